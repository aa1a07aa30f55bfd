//! Advice on the text of a page that probably misses its member.

use std::collections::HashSet;

use super::Notes;
use crate::diagnostic::limits::MAX_SHOWN;
use crate::diagnostic::problem;
use crate::front::literate::ProseNote;
use crate::front::msg::unit::{self, Bracket};
use crate::model::Interface;
use crate::model::names::{Naming, nearest};

impl Notes<'_> {
    pub(super) fn prose(&mut self, prose_notes: Vec<ProseNote>, interface: &Interface) {
        let mut names = Vec::new();
        for message in &interface.messages {
            names.extend(message.fields.iter().map(|field| field.name.as_str()));
            names.extend(message.constants.iter().map(|constant| constant.name.as_str()));
        }
        let known: HashSet<&str> = names.iter().copied().collect();
        // A suggestion costs a look at every member, so only as many are sought as can be shown.
        let mut searches = 0..MAX_SHOWN;
        let mut noted = HashSet::new();
        for prose_note in prose_notes {
            let (span, note) = match prose_note {
                ProseNote::UnknownName { span, name, excused } => {
                    let nearest = searches.next().and_then(|_| nearest(&name, &names));
                    // Any two short names are near.
                    if excused && (nearest.is_none() || name.len() < 4) {
                        continue;
                    }
                    (
                        span,
                        problem::unknown_member(name.as_str().into(), nearest.map(str::to_owned)),
                    )
                }
                ProseNote::OtherMember { span, name } => {
                    (span, problem::missed_member(name.as_str().into()))
                }
                ProseNote::Unattached { span, lines, heading } => {
                    let respelt = heading.and_then(|(text, span)| {
                        let mut spellings = [Naming::Field, Naming::Constant]
                            .into_iter()
                            .filter_map(|naming| naming.respell(&text));
                        let nearest = Some(spellings.find(|name| known.contains(name.as_str()))?);
                        Some((span, problem::unknown_member(text.as_str().into(), nearest)))
                    });
                    let has_unit = unit::brackets(&lines)
                        .iter()
                        .any(|(.., bracket)| *bracket == Bracket::Unit);
                    match respelt {
                        Some(note) => note,
                        None if has_unit => (span, problem::unattached_unit()),
                        None => continue,
                    }
                }
                ProseNote::Column { span, name } => {
                    self.add(span, problem::unread_column(name.as_str().into()), Vec::new());
                    continue;
                }
                ProseNote::Unread(span) => (span, problem::unread()),
            };
            if noted.insert(span.start) {
                self.add(span, note, Vec::new());
            }
        }
    }
}
