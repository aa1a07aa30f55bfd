//! Every error, warning and note, each defined once with its severity, name, message and help.
//!
//! To add a problem, add an entry to the file for its topic. A warning or note also needs a row in
//! `docs/warnings.md`. Users' settings hold the names, so no release may drop or change a name.

/// `say!("message")` or `say!("message", "help")`, with both as format strings.
macro_rules! say {
    ($message:literal) => {
        Problem::new(format_args!($message), None)
    };
    ($message:literal, $help:literal) => {
        Problem::new(format_args!($message), Some(format_args!($help)))
    };
}

/// Defines a function for each entry, and `NAMES`, which lists their names.
macro_rules! problems {
    ($(
        $(#[$attribute:meta])*
        $severity:ident $($name:literal)? fn $function:ident($($argument:ident: $ty:ty),*) $body:block
    )*) => {
        pub(super) const NAMES: &[(&str, Severity)] = &[$($(($name, Severity::$severity),)?)*];
        $(
            $(#[$attribute])*
            pub(crate) fn $function($($argument: $ty),*) -> Problem {
                Problem::classify($body, Severity::$severity, concat!($($name)?))
            }
        )*
    };
}

mod crates;
mod definitions;
mod files;
mod idl;
mod notes;
mod pages;
mod rust;
mod settings;
mod types;

use std::fmt;

use crate::text::Span;

#[cfg(feature = "load")]
pub(crate) use crates::*;
pub(crate) use definitions::*;
pub(crate) use files::*;
pub(crate) use idl::*;
pub(crate) use notes::*;
pub(crate) use pages::*;
#[cfg(feature = "hash")]
pub(crate) use rust::*;
pub(crate) use settings::*;
pub(crate) use types::*;

use super::limits::MAX_SHOWN;
use crate::model::TypeName;
use crate::sort::sort_unique;

/// How much a [`Diagnostic`](crate::Diagnostic) matters. The most serious sorts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// The run fails.
    Error,
    /// The run succeeds, but the result may not be what was meant.
    Warning,
    /// Advice on comments and prose, which only `Build::check` gives.
    Note,
}

/// A diagnostic without its position.
#[derive(Clone)]
pub(crate) struct Problem(Box<Description>);

#[derive(Clone)]
pub(crate) struct Description {
    pub severity: Severity,
    /// Empty for a problem that is always an error.
    pub name: &'static str,
    pub message: String,
    pub help: Option<String>,
    /// The fix that the help describes: a span of the file, and the text to put there. `None`
    /// stands for the span that the diagnostic points at.
    pub replacement: Option<(Option<Span>, String)>,
    pub tag: Tag,
}

/// Marks the problems that a later step treats specially.
#[derive(Clone)]
pub(crate) enum Tag {
    None,
    /// A setting is wrong.
    Usage,
    /// A file that the run was given is not a source.
    NotASource,
    /// A folder that the run was given has no sources.
    NoSources,
    /// A type is excluded from its package.
    ExcludedType,
    /// A type's package, which has this name, was not found.
    MissingPackage(String),
    /// What `interface` names is not available, or only in part.
    MissingInterface {
        name: String,
        is_package_found: bool,
    },
    /// A type's package was found, but lacks the type.
    AbsentType(TypeName),
    /// The source's own package has no such type.
    UnknownType(TypeName),
    /// A type contains itself.
    Cycle,
}

impl Problem {
    fn new(message: fmt::Arguments<'_>, help: Option<fmt::Arguments<'_>>) -> Problem {
        let (message, help) = (fmt::format(message), help.map(fmt::format));
        let (severity, name, tag) = (Severity::Error, "", Tag::None);
        Problem(Box::new(Description { severity, name, message, help, replacement: None, tag }))
    }

    fn classify(mut self, severity: Severity, name: &'static str) -> Problem {
        (self.0.severity, self.0.name) = (severity, name);
        self
    }

    /// A warning that a tool outside the library defines.
    pub fn custom(name: &'static str, message: &str, help: Option<&str>) -> Problem {
        say!("{message}").help_if(help.map(str::to_owned)).classify(Severity::Warning, name)
    }

    /// Replaces the help, if there is a better one.
    fn help_if(mut self, help: Option<String>) -> Problem {
        self.0.help = help.or(self.0.help);
        self
    }

    /// Sets the fix, if there is one: `new` in place of what the diagnostic points at.
    pub fn replacing(mut self, new: Option<&str>) -> Problem {
        self.0.replacement = new.map(|new| (None, new.to_owned()));
        self
    }

    /// Has the fix replace this span of the file. With no span, there is no fix.
    pub fn fixed_at(mut self, span: Option<Span>) -> Problem {
        self.0.replacement =
            self.0.replacement.take().and_then(|(_, new)| Some((Some(span?), new)));
        self
    }

    /// Makes "did you mean `new`?" the help, and the fix.
    fn suggesting(self, new: Option<&str>) -> Problem {
        self.help_if(did_you_mean(new)).replacing(new)
    }

    pub fn tagged(mut self, tag: Tag) -> Problem {
        self.0.tag = tag;
        self
    }

    /// Makes a warning an error, where the run cannot go on without what is missing.
    pub fn error_if(mut self, is_error: bool) -> Problem {
        if is_error {
            self.0.severity = Severity::Error;
        }
        self
    }

    pub(super) fn into_description(self) -> Description {
        *self.0
    }
}

/// A problem displays as its message, so that another one can quote it.
impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

/// Text from the user, cut short so that a huge token cannot make a huge diagnostic.
pub(crate) struct Excerpt(Box<str>);

impl From<&str> for Excerpt {
    fn from(text: &str) -> Excerpt {
        match text.char_indices().nth(120) {
            Some((cut, _)) => Excerpt(format!("{}...", &text[..cut]).into()),
            None => Excerpt(text.into()),
        }
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// The items with commas between them. Of a long list, the rest is counted.
fn listing(items: &[String]) -> String {
    let shown = items[..items.len().min(MAX_SHOWN)].join(", ");
    if items.len() > MAX_SHOWN {
        format!("{shown} and {} more", items.len() - MAX_SHOWN)
    } else {
        shown
    }
}

pub(super) fn did_you_mean(name: Option<&str>) -> Option<String> {
    name.map(|name| format!("did you mean `{name}`?"))
}

/// The warnings whose wording is in the command's crate. They are listed here so that `allow` knows
/// their names.
const COMMAND_NAMES: &[(&str, Severity)] = &[
    ("bad-formula", Severity::Warning),
    ("broken-link", Severity::Warning),
    ("lost-label", Severity::Warning),
    ("old-side-error", Severity::Warning),
];

const ALL_NAMES: [&[(&str, Severity)]; 10] = [
    COMMAND_NAMES,
    crates::NAMES,
    definitions::NAMES,
    files::NAMES,
    idl::NAMES,
    notes::NAMES,
    pages::NAMES,
    rust::NAMES,
    settings::NAMES,
    types::NAMES,
];

/// The names that `allow` takes, sorted.
pub(crate) fn names() -> Vec<String> {
    let mut names = Vec::new();
    for topic in &ALL_NAMES {
        for (name, _) in *topic {
            names.push((*name).to_owned());
        }
    }
    sort_unique(&mut names);
    names
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn the_manual_lists_every_name_under_its_severity() {
        let page = include_str!("../../../docs/warnings.md");
        let (warnings, notes) = page.split_once("## Notes").unwrap();
        let rows = |text: &'static str, severity| {
            let names = text.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next());
            names.map(move |name| (severity, name))
        };
        let listed: Vec<_> =
            rows(warnings, Severity::Warning).chain(rows(notes, Severity::Note)).collect();
        let defined: BTreeSet<_> =
            ALL_NAMES.concat().into_iter().map(|(name, severity)| (severity, name)).collect();
        assert_eq!(listed, Vec::from_iter(defined));
    }
}
