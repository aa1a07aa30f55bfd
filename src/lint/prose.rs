//! Advice on the text of a page that probably misses its member.

use std::collections::HashSet;

use super::Notes;
use crate::diagnostic::Note;
use crate::diagnostic::limits::MAX_SHOWN;
use crate::front::literate::Doubt;
use crate::front::msg::unit::{self, Bracket};
use crate::model::Interface;
use crate::model::names::{Naming, nearest};

impl Notes<'_> {
    pub(super) fn prose(&mut self, doubts: Vec<Doubt>, interface: &Interface) {
        let mut names = Vec::new();
        for message in &interface.messages {
            names.extend(message.fields.iter().map(|field| field.name.as_str()));
            names.extend(message.constants.iter().map(|constant| constant.name.as_str()));
        }
        let known: HashSet<&str> = names.iter().copied().collect();
        // A suggestion costs a look at every member, so only as many are sought as can be shown.
        let mut searches = 0..MAX_SHOWN;
        let mut noted = HashSet::new();
        for doubt in doubts {
            let (span, note) = match doubt {
                Doubt::UnknownName { span, name, excused } => {
                    let nearest = searches.next().and_then(|_| nearest(&name, &names));
                    // Any two short names are near.
                    if excused && (nearest.is_none() || name.len() < 4) {
                        continue;
                    }
                    (
                        span,
                        Note::UnknownMember {
                            name: name.as_str().into(),
                            nearest: nearest.map(str::to_owned),
                        },
                    )
                }
                Doubt::OtherMember { span, name } => {
                    (span, Note::MissedMember(name.as_str().into()))
                }
                Doubt::Unattached { span, lines, heading } => {
                    let respelt = heading.and_then(|(text, span)| {
                        let mut spellings = [Naming::Field, Naming::Constant]
                            .into_iter()
                            .filter_map(|naming| naming.respell(&text));
                        let nearest = Some(spellings.find(|name| known.contains(name.as_str()))?);
                        Some((span, Note::UnknownMember { name: text.as_str().into(), nearest }))
                    });
                    let has_unit = unit::brackets(&lines)
                        .iter()
                        .any(|(.., bracket)| *bracket == Bracket::Unit);
                    match respelt {
                        Some(note) => note,
                        None if has_unit => (span, Note::UnattachedUnit),
                        None => continue,
                    }
                }
                Doubt::Column { span, name } => {
                    self.add(span, Note::UnreadColumn(name.as_str().into()), Vec::new());
                    continue;
                }
                Doubt::Unread(span) => (span, Note::Unread),
            };
            if noted.insert(span.start) {
                self.add(span, note, Vec::new());
            }
        }
    }
}
