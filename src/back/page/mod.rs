//! Plain definitions, written again as literate Markdown.

mod layout;
mod prose;

pub(crate) use layout::Page;

use crate::back::idl::{Dialect, write_idl};
use crate::diagnostic::limits::MAX_SOURCE_BYTES;
use crate::diagnostic::{Diagnostic, Place, Problem};
use crate::front::Definition;
use crate::model::Interface;
use crate::model::file_name::Markup;
use crate::model::options::{Options, Units};
use crate::text::SourceText;

const ALL_UNITS: [Units; 2] = [Units::Strict, Units::Rosidl];

/// The best page that gives the original's IDL, whichever rule for units is in force.
pub(crate) fn verified(original: &Definition) -> Result<Page, Diagnostic> {
    let (interface, source) = (&original.interface, &original.tangle.input.source);
    let idl = |text: &str, markup, units| {
        let blank = Interface { messages: Vec::new(), ..interface.clone() };
        let (text, mut diagnostics) = (SourceText::new(&source.path, text.to_owned()), Vec::new());
        let read =
            Definition::read(text, markup, blank, Options { units, prose: true }, &mut diagnostics);
        let valid = read.filter(|_| !diagnostics.iter().any(Diagnostic::is_error));
        valid.map(|definition| write_idl(&definition.interface, Dialect::Ros))
    };
    let is_faithful = |page: &Page| {
        let same = |units| {
            idl(&page.text, Some(Markup::Markdown), units) == idl(&source.text, None, units)
        };
        page.text.len() <= MAX_SOURCE_BYTES && ALL_UNITS.into_iter().all(same)
    };
    let mut pages = [layout::with_prose, layout::verbatim]
        .into_iter()
        .map(|write| write(interface, &source.text));
    pages.find(is_faithful).ok_or_else(|| Place::path(&source.path).error(Problem::Unmigratable))
}
