//! The verb of a build script: convert, and write.

use std::io::{self, Write};

use super::convert::Conversion;
use super::copies::OldComments;
use super::run::{Report, Run};
use super::{Build, Generated, Output, copies};
use crate::diagnostic::{self, Diagnostic, Error};

/// A run that has done its work or has errors, and has yet to report.
pub(super) type Converted<'a> = (Run<'a>, Vec<Generated>);

impl Build {
    pub(super) fn convert(&self) -> Result<Converted<'_>, Diagnostic> {
        let root = self.output_root()?;
        let mut run = self.read_for_conversion()?;
        let interfaces = run.if_valid(&mut |set, log| {
            let conversion = Conversion::new(self, set, &root).with_extras(self, log)?;
            conversion.store(self, log)?;
            Ok(conversion.interfaces())
        });
        Ok((run, interfaces))
    }

    /// Loads, and makes the checks that every conversion needs.
    pub(super) fn read_for_conversion(&self) -> Result<Run<'_>, Diagnostic> {
        self.read_with_copies(OldComments::Warn)
    }

    pub(super) fn read_with_copies(
        &self,
        old_comments: OldComments,
    ) -> Result<Run<'_>, Diagnostic> {
        let mut run = self.read(self.requirements())?;
        copies::check_all(&run.set, old_comments, &mut run.log);
        self.check_for_rust(&mut run);
        Ok(run)
    }
}

pub(super) fn output((mut run, interfaces): Converted<'_>) -> Result<Output, Error> {
    let Report { warnings, notes, inputs } = run.finish()?;
    Ok(Output { interfaces, warnings, notes, inputs })
}

/// Ends the process on an error. Cargo always reruns a script that failed, so no `cargo:` lines are
/// printed then.
pub(super) fn or_exit(converted: Result<Converted<'_>, Diagnostic>) -> Output {
    // There is nowhere else to report that standard error is closed.
    let exit = |error: Error| -> Output {
        let _ = writeln!(io::stderr(), "{error}");
        std::process::exit(1)
    };
    let (mut run, interfaces) = match converted {
        Ok(converted) => converted,
        Err(error) => return exit(error.into()),
    };
    if run.log.has_errors() {
        if let Err(error) = run.diagnostics() {
            return exit(error);
        }
    }
    let cargo_shows_warnings = run.build.cargo_metadata;
    let output = output((run, interfaces)).unwrap_or_else(exit);
    if !cargo_shows_warnings {
        let _ = write!(io::stderr(), "{}", diagnostic::render(&output.warnings, false));
    }
    output
}
