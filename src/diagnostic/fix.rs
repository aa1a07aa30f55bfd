//! What tools need of a diagnostic: its range and its fix as data, and an error as a warning.

use std::ops::Range;

use super::{Diagnostic, Severity, Tag};

/// A part of a fix. See [`Diagnostic::fix`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// The bytes to replace, in [`Diagnostic::source_text`].
    pub range: Range<usize>,
    /// The text that replaces those bytes.
    pub text: String,
}

impl Diagnostic {
    /// The text of the file that the diagnostic points into, decoded and with line feeds only. It
    /// is `None` for a problem with a whole file. This needs the `load` feature, as do the next
    /// three methods.
    pub fn source_text(&self) -> Option<&str> {
        self.text().map(|(source, _)| source.text.as_str())
    }

    /// The bytes of [`source_text`](Self::source_text) that the diagnostic points at.
    pub fn range(&self) -> Option<Range<usize>> {
        self.text().map(|(_, span)| span.start..span.end)
    }

    /// The edits that carry out the [`help`](Self::help), in order. The list is empty if the help
    /// leaves a choice, or needs more than an edit of this file.
    pub fn fix(&self) -> Vec<Edit> {
        let mut edits = Vec::new();
        for (span, text) in &self.0.edits {
            edits.push(Edit { range: span.start..span.end, text: text.clone() });
        }
        if let (Some((at, new)), Some((_, span))) = (&self.0.problem.replacement, self.text()) {
            let at = at.unwrap_or(span);
            edits.push(Edit { range: at.start..at.end, text: new.clone() });
        }
        edits
    }

    /// Whether the diagnostic says that a type contains itself. An edit of any type in that cycle
    /// can move or remove the diagnostic.
    pub fn is_cycle(&self) -> bool {
        matches!(self.tag(), Tag::Cycle)
    }

    /// The same diagnostic as a warning with this name, for a tool that goes on after an error.
    /// This needs the `load` feature.
    #[must_use]
    pub fn to_warning(&self, name: &'static str) -> Diagnostic {
        let mut warning = self.clone();
        (warning.0.problem.severity, warning.0.problem.name) = (Severity::Warning, name);
        warning.0.excludable = None;
        warning
    }

    /// The package, if the diagnostic says that a package was not found.
    pub(crate) fn missing_package(&self) -> Option<&str> {
        match self.tag() {
            Tag::MissingPackage(package) => Some(package),
            Tag::MissingInterface { name, is_package_found: false } => name.split('/').next(),
            _ => None,
        }
    }

    /// Replaces the help, and removes the fix that belonged to the old help.
    pub(crate) fn set_help(&mut self, help: String) {
        self.0.problem.help = Some(help);
        self.0.problem.replacement = None;
    }

    /// Undoes `Problem::error_if`. `None` for a problem that is always an error.
    pub(crate) fn into_warning(mut self) -> Option<Diagnostic> {
        self.0.problem.severity = Severity::Warning;
        if self.0.problem.name.is_empty() { None } else { Some(self) }
    }
}
