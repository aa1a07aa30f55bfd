//! The notes of `check`, on text that is probably not read as its author meant.

mod comments;
mod enum_tags;
mod units;

use std::collections::HashSet;
use std::path::PathBuf;

use crate::diagnostic::{Diagnostic, Place, Problem, problem};
use crate::front::literate::prose;
use crate::link::{Content, TypeSet};
use crate::model::Kind;
use crate::model::options::Units;
use crate::text::{Mapped, Span};
use crate::workspace::Scope;

/// A file that has an error among the `diagnostics` gets no notes.
pub(crate) fn report(set: &TypeSet, diagnostics: &mut Vec<Diagnostic>) {
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    let broken: HashSet<PathBuf> =
        errors.filter_map(|error| Some(error.path()?.to_owned())).collect();
    for (id, linked) in set.selected().filter(|(id, _)| !broken.contains(&set.origin(*id).1.path)) {
        let Content::Definition(definition) = &linked.parsed.content else {
            continue;
        };
        let interface = &definition.interface;
        let mut notes = Notes { input: &definition.tangle.input, diagnostics };
        for (part, message) in definition.tangle.parts().into_iter().zip(&interface.messages) {
            notes.enum_tags(&part, message);
            notes.dropped(&part);
            notes.opening(&part, if interface.kind == Kind::Msg { &interface.name } else { "" });
            if set.origin(id).0.settings.options().units == Units::Strict {
                for member in &part.members {
                    notes.units(member);
                }
            }
        }
        if let Some(page) = &definition.tangle.page {
            for (span, note) in prose::notes::find(page, &definition.tangle.input) {
                notes.add(span, note, Vec::new());
            }
        }
    }
}

/// One note for each package whose pages have text, where nothing says whether `prose` is on.
pub(crate) fn report_unset_prose(set: &TypeSet, diagnostics: &mut Vec<Diagnostic>) {
    let mut noted = HashSet::new();
    for (id, linked) in set.selected() {
        let package = set.origin(id).0;
        if package.scope == Scope::Named || noted.contains(&package.name) {
            continue;
        }
        let Some(tangle) = set.tangle_with_prose(id) else { continue };
        let parts = tangle.parts();
        let mut prose = parts.iter().flat_map(|part| {
            part.prose.iter().chain(part.members.iter().flat_map(|member| &member.prose))
        });
        if let Some(line) = prose.next() {
            noted.insert(&package.name);
            let place = Place::Text(linked.parsed.input().source.clone(), line.span);
            diagnostics.push(place.report(problem::unset_prose(&package.name)));
        }
    }
}

/// The notes on one source.
struct Notes<'a> {
    input: &'a Mapped,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Notes<'_> {
    /// Adds a note whose fix puts each text in place of its span. The spans are the file's.
    fn add(&mut self, at: Span, note: Problem, edits: Vec<(Span, String)>) {
        let place = Place::Text(self.input.source.clone(), at);
        self.diagnostics.push(place.report(note).with_edits(edits));
    }
}
