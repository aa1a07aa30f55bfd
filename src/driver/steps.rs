//! Tangling and parsing one file, with no Cargo and no package around it.

use std::path::Path;

use super::Build;
use crate::diagnostic::{Diagnostic, Error, Place, problem};
use crate::front::idl::Handwritten;
use crate::front::{Definition, Tangle};
use crate::link;
use crate::model::file_name::{self, FileName};
use crate::model::names::{Naming, type_of_stem};
use crate::model::options::Options;
use crate::model::{Interface, Kind, TypeName};
use crate::text::SourceText;
use crate::workspace::{Log, Packages, decode, disk, settings_around};

/// The result of [`tangle`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tangled {
    /// The definition, as a plain interface file would hold it.
    pub text: String,
    /// Warnings, such as for a fence that is never closed.
    pub warnings: Vec<Diagnostic>,
}

/// The result of [`parse`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed {
    /// The message, service or action.
    pub interface: Interface,
    /// Warnings from tangling and parsing.
    pub warnings: Vec<Diagnostic>,
}

/// Joins the code blocks of a literate source. A plain source is its own tangled text.
///
/// `path` is never opened. Its file name tells the kind and the markup, and diagnostics cite it.
///
/// ```
/// let page = "# Wheel\n\n```msg\nfloat32 speed\n```\n";
/// let tangled = msg2idl::tangle("Wheel.msg.md", page, msg2idl::Options::new())?;
/// assert_eq!(tangled.text, "float32 speed\n");
/// # Ok::<(), msg2idl::Error>(())
/// ```
///
/// # Errors
///
/// If `path` is not an interface file's name, or the text has no block of that kind.
pub fn tangle(path: impl AsRef<Path>, text: &str, options: Options) -> Result<Tangled, Error> {
    let path = path.as_ref();
    tangle_text(name_of(path)?, SourceText::new(path, text.to_owned()), options, Vec::new())
}

/// Reads a file in any supported encoding, and [tangles](tangle()) it.
///
/// # Errors
///
/// As for [`tangle`], and if the file cannot be read.
pub fn tangle_file(path: impl AsRef<Path>, options: Options) -> Result<Tangled, Error> {
    let path = path.as_ref();
    let name = name_of(path)?;
    let mut diagnostics = Vec::new();
    let source = decode(path, &disk::read(path)?, &mut diagnostics)?;
    tangle_text(name, source, options, diagnostics)
}

/// # Tangling one file
impl Build {
    /// As [`tangle_file`], with the settings of this builder and of the package around the file.
    ///
    /// # Errors
    ///
    /// As for [`tangle_file`].
    pub fn tangle(&self, path: impl AsRef<Path>) -> Result<Tangled, Error> {
        let mut log = Log::default();
        let settings =
            settings_around(path.as_ref(), &self.selection(&mut log)?.settings, &mut log);
        let Tangled { text, mut warnings } = tangle_file(path, settings.options())?;
        warnings.append(&mut log.diagnostics);
        warnings.retain(|warning| !settings.allows(warning));
        Ok(Tangled { text, warnings: Error::check(warnings)? })
    }
}

/// Parses a plain or literate source of the ROS package `package`. It also parses IDL in ROS's
/// subset, and takes the kind from the folder in `path`, such as `srv/`.
///
/// `path` is never opened. Its file name tells the type, the kind and the markup. Diagnostics and
/// the IDL's header cite it, so give it relative to the package. With one source to go by, other
/// message types are not checked.
///
/// ```
/// use msg2idl::{Dialect, Options};
///
/// let text = "float32 speed  # Rim speed [m/s]\n";
/// let wheel = msg2idl::parse("rover_msgs", "msg/Wheel.msg", text, Options::new())?.interface;
/// assert_eq!(wheel.messages[0].fields[0].unit.as_deref(), Some("m/s"));
/// assert!(msg2idl::write_idl(&wheel, Dialect::Ros).contains("float speed;"));
/// # Ok::<(), msg2idl::Error>(())
/// ```
///
/// # Errors
///
/// With every mistake in the source.
pub fn parse(
    package: &str,
    path: impl AsRef<Path>,
    text: &str,
    options: Options,
) -> Result<Parsed, Error> {
    parse_text(package, path.as_ref(), text, options)
}

fn parse_text(package: &str, path: &Path, text: &str, options: Options) -> Result<Parsed, Error> {
    if !Naming::Package.accepts(package) {
        return Err(Place::Nowhere.report(problem::bad_package_option(package.into())).into());
    }
    if path.extension().is_some_and(|extension| extension == "idl") {
        return parse_idl(package, path, text);
    }
    let FileName { stem, kind, markup } = name_of(path)?;
    let name = type_of_stem(stem)
        .ok_or_else(|| Place::path(path).report(problem::bad_name(Naming::Type, stem.into())))?;
    let own = TypeName::new(package, &name);
    let interface = Interface::named(package, kind, &name, &file_name::portable(path));

    let mut diagnostics = Vec::new();
    let source = SourceText::new(path, text.to_owned());
    let Some(definition) = Definition::read(source, markup, interface, options, &mut diagnostics)
    else {
        return Err(Error::new(diagnostics));
    };
    for mention in &definition.spans.mentions {
        if kind == Kind::Msg && mention.ty == own {
            let cycle = problem::cycle(vec![own.to_string(), own.to_string()]);
            diagnostics.push(definition.tangle.input.place(mention.span).report(cycle));
        }
    }
    link::suggest(&mut diagnostics, &Packages::default());
    Ok(Parsed { interface: definition.interface, warnings: Error::check(diagnostics)? })
}

fn parse_idl(package: &str, path: &Path, text: &str) -> Result<Parsed, Error> {
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    if !Naming::Type.accepts(&name) {
        return Err(Place::path(path)
            .report(problem::bad_name(Naming::Type, (*name).into()))
            .into());
    }
    let kind = path
        .ancestors()
        .find_map(|folder| Kind::named(folder.file_name()?.to_str()?))
        .unwrap_or(Kind::Msg);
    let interface = Interface::named(package, kind, &name, &file_name::portable(path));
    let Handwritten { model, input, .. } =
        Handwritten::read(Vec::new(), SourceText::new(path, text.to_owned()), interface);
    let (interface, _) = model.map_err(|error| input.place(error.span).report(error.problem))?;
    Ok(Parsed { interface, warnings: Vec::new() })
}

fn name_of(path: &Path) -> Result<FileName<'_>, Diagnostic> {
    FileName::of(path).ok_or_else(|| Place::path(path).report(problem::not_a_source()))
}

fn tangle_text(
    name: FileName<'_>,
    source: std::sync::Arc<SourceText>,
    options: Options,
    mut diagnostics: Vec<Diagnostic>,
) -> Result<Tangled, Error> {
    match Tangle::of(source, name.kind, name.markup, options.prose, &mut diagnostics) {
        Some(tangle) => {
            Ok(Tangled { text: tangle.plain_text(), warnings: Error::check(diagnostics)? })
        }
        None => Err(Error::new(diagnostics)),
    }
}
