//! Errors, warnings and notes, tied to the text that the user wrote.

#[cfg(feature = "load")]
pub(crate) mod fix;
pub(crate) mod limits;
pub(crate) mod problem;
mod render;
mod window;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, io};

use problem::Description;
pub use problem::Severity;
pub(crate) use problem::{Dropped, LeftOut, Problem, Tag};
pub use render::render;

use crate::sort::sort_by;
use crate::text::{Mapped, SourceText, Span};

/// One error, warning or note. It displays as `rustc` would show it, with the source line.
#[derive(Clone)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone)]
struct Details {
    problem: Description,
    place: Place,
    /// An earlier definition of the same name, in the same file.
    first: Option<Span>,
    /// The fix: texts to put in place of spans of the same file, at most one on a line.
    edits: Vec<(Span, String)>,
    /// The package to name in a hint that it can be excluded.
    excludable: Option<String>,
}

#[derive(Clone)]
pub(crate) enum Place {
    /// The problem lies in the settings or the environment.
    Nowhere,
    Path(PathBuf),
    Text(Arc<SourceText>, Span),
}

impl Place {
    pub fn path(path: &Path) -> Place {
        Place::Path(path.to_owned())
    }

    /// `path:line:column`, or as much of that as the place has.
    pub fn location(&self) -> String {
        match self {
            Place::Nowhere => String::new(),
            Place::Path(path) => path.display().to_string(),
            Place::Text(source, span) => {
                format!(
                    "{}:{}:{}",
                    source.path.display(),
                    source.line_at(span.start).0,
                    source.column_at(span.start)
                )
            }
        }
    }

    pub fn report(self, problem: Problem) -> Diagnostic {
        let problem = problem.into_description();
        Diagnostic(Box::new(Details {
            problem,
            place: self,
            first: None,
            edits: Vec::new(),
            excludable: None,
        }))
    }
}

impl Mapped {
    /// The place in the user's file of a span of the definition.
    pub fn place(&self, span: Span) -> Place {
        Place::Text(self.source.clone(), self.source_span(span))
    }
}

impl Diagnostic {
    /// Error, warning or note.
    pub fn severity(&self) -> Severity {
        self.0.problem.severity
    }

    /// The stable name of a warning or note, such as `reserved-name`, which
    /// [`Build::allow`](crate::Build::allow) takes. An error has no name.
    pub fn name(&self) -> Option<&'static str> {
        (!self.is_error()).then_some(self.0.problem.name)
    }

    /// The file or folder concerned. It is `None` for a mistake in the settings.
    pub fn path(&self) -> Option<&Path> {
        match &self.0.place {
            Place::Nowhere => None,
            Place::Path(path) => Some(path),
            Place::Text(source, _) => Some(&source.path),
        }
    }

    /// The line, from 1, in the file that the user wrote. It is `None` for a problem with a whole
    /// file.
    pub fn line(&self) -> Option<usize> {
        self.text().map(|(source, span)| source.line_at(span.start).0)
    }

    /// The column, in characters from 1. It is there whenever [`line`](Self::line) is.
    pub fn column(&self) -> Option<usize> {
        self.text().map(|(source, span)| source.column_at(span.start))
    }

    /// What is wrong.
    pub fn message(&self) -> String {
        self.0.problem.message.clone()
    }

    /// The likely fix, if there is one.
    pub fn help(&self) -> Option<String> {
        self.0.problem.help.clone()
    }

    /// A failed file operation. `action` completes "cannot ...".
    pub(crate) fn io(action: &'static str, path: &Path, error: &io::Error) -> Diagnostic {
        Place::path(path).report(problem::io(action, error))
    }

    pub(crate) fn with_first_definition(mut self, span: Span) -> Diagnostic {
        self.0.first = Some(span);
        self
    }

    pub(crate) fn with_edits(mut self, edits: Vec<(Span, String)>) -> Diagnostic {
        self.0.edits = edits;
        self
    }

    /// Adds the hint that the run can go on without this package.
    pub(crate) fn suggest_excluding(&mut self, package: &str) {
        self.0.excludable = Some(package.to_owned());
    }

    /// Whether it says that a type from another package is not available.
    pub(crate) fn is_missing_type(&self) -> bool {
        matches!(self.tag(), Tag::ExcludedType | Tag::MissingPackage(_) | Tag::AbsentType(_))
    }

    /// The warning that its file is skipped because of this error.
    pub(crate) fn into_skipped(self) -> Diagnostic {
        self.0.place.report(problem::skipped_unlisted(&self.0.problem.message))
    }

    pub(crate) fn tag(&self) -> &Tag {
        &self.0.problem.tag
    }

    /// Makes "did you mean `name`?" the help.
    pub(crate) fn suggest(&mut self, name: &str) {
        self.0.problem.help = problem::did_you_mean(Some(name));
        let Some((source, span)) = self.text() else { return };
        let replaced = match self.tag() {
            // A name without a package replaces only the last part of `package/Name`.
            Tag::AbsentType(ty) | Tag::UnknownType(ty) if !name.contains('/') => {
                span.words(&source.text, &ty.name).last()
            }
            // IDL spells a package in another way.
            _ => Some(span).filter(|_| source.path.extension().is_none_or(|own| own != "idl")),
        };
        self.0.problem.replacement = replaced.map(|span| (Some(span), name.to_owned()));
    }

    pub(crate) fn is_error(&self) -> bool {
        self.0.problem.severity == Severity::Error
    }

    fn text(&self) -> Option<(&SourceText, Span)> {
        match &self.0.place {
            Place::Text(source, span) => Some((source, *span)),
            _ => None,
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&render::one(self, false))
    }
}

impl fmt::Debug for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Sorts by severity, so that a flood of warnings cannot hide an error, and then by file and
/// position.
pub(crate) fn sort(diagnostics: &mut [Diagnostic]) {
    fn key(diagnostic: &Diagnostic) -> (Severity, Option<&std::ffi::OsStr>, Option<usize>) {
        let offset = diagnostic.text().map(|(_, span)| span.start);
        (diagnostic.severity(), diagnostic.path().map(Path::as_os_str), offset)
    }
    sort_by(diagnostics, |a, b| key(a).cmp(&key(b)));
}

/// A failed run. It displays its diagnostics, and so does its `Debug` form, for `unwrap` and `?`.
#[derive(Clone)]
pub struct Error {
    diagnostics: Vec<Diagnostic>,
}

impl Error {
    /// All errors, followed by the warnings and notes of the same run.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether the settings are at fault, as with a malformed exclude pattern, and not the files.
    pub fn is_usage(&self) -> bool {
        let is_usage = |one: &Diagnostic| one.path().is_none() && matches!(one.tag(), Tag::Usage);
        self.diagnostics.iter().any(is_usage)
    }

    /// Whether the only error is that the folders hold no interface files.
    pub fn found_no_sources(&self) -> bool {
        self.diagnostics.iter().all(|one| !one.is_error() || matches!(one.tag(), Tag::NoSources))
    }

    pub(crate) fn new(mut diagnostics: Vec<Diagnostic>) -> Error {
        sort(&mut diagnostics);
        Error { diagnostics }
    }

    /// Fails if any of the diagnostics is an error, and hands them back in order otherwise.
    pub(crate) fn check(diagnostics: Vec<Diagnostic>) -> Result<Vec<Diagnostic>, Error> {
        let error = Error::new(diagnostics);
        if error.diagnostics.first().is_some_and(Diagnostic::is_error) {
            Err(error)
        } else {
            Ok(error.diagnostics)
        }
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Error {
        Error { diagnostics: vec![diagnostic] }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(render(&self.diagnostics, false).trim_end())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
