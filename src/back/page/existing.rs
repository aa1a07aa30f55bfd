//! What turning `prose` on does to a page that was written with it off.

use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Place, problem};
use crate::front::Definition;
use crate::model::Interface;
use crate::model::file_name::Markup;
use crate::model::options::{Options, Units};
use crate::text::{SourceText, Span};

/// A part or member: its name, comment and unit, and the span of its name.
type Documented<'a> = (&'a str, &'a [String], Option<&'a str>, Span);

/// An error for each unit or comment that would be lost, or else a warning if the IDL changes.
pub(crate) fn effect_of_prose(
    source: Arc<SourceText>,
    markup: Markup,
    interface: &Interface,
    units: Units,
) -> Vec<Diagnostic> {
    let read = |prose| {
        Definition::read(
            source.clone(),
            Some(markup),
            interface.clone(),
            Options { units, prose },
            &mut Vec::new(),
        )
    };
    let (Some(before), Some(after)) = (read(false), read(true)) else {
        return Vec::new();
    };
    let (mut found, mut changes) = (Vec::new(), false);
    for ((name, comment, unit, span), new) in
        documented(&before).into_iter().zip(documented(&after))
    {
        changes |= (comment, unit) != (new.1, new.2);
        let mut kept = new.1.iter().flat_map(|line| line.split_whitespace());
        let mut words = comment.iter().flat_map(|line| line.split_whitespace());
        let lost = match unit {
            Some(unit) if new.2 != Some(unit) => format!("its unit `{unit}`"),
            _ if !words.all(|word| kept.any(|other| other == word)) => {
                "some of its comment".to_owned()
            }
            _ => continue,
        };
        found.push(before.tangle.input.place(span).report(problem::lost_with_prose(name, &lost)));
    }
    if changes && found.is_empty() {
        found.push(Place::path(&source.path).report(problem::changed_by_prose()));
    }
    found
}

fn documented(definition: &Definition) -> Vec<Documented<'_>> {
    let mut all = Vec::new();
    for (index, message) in definition.interface.messages.iter().enumerate() {
        all.push((&*message.name, &*message.comment, None, Span::empty(0)));
        for (field, &span) in message.fields.iter().zip(&definition.spans.fields[index]) {
            all.push((&field.name, &field.comment, field.unit.as_deref(), span));
        }
        for (constant, &span) in message.constants.iter().zip(&definition.spans.constants[index]) {
            all.push((&constant.name, &constant.comment, constant.unit.as_deref(), span));
        }
    }
    all
}
