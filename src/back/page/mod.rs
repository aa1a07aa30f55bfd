//! Plain definitions, written again as literate Markdown.

mod choice;
mod existing;
mod layout;
mod markdown;

use choice::{Choices, Placement};
pub(crate) use existing::effect_of_prose;
pub(crate) use layout::Page;

use crate::diagnostic::limits::MAX_SOURCE_BYTES;
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::front::Definition;
use crate::front::msg::layout::{Part, layout};
use crate::model::file_name::Markup;
use crate::model::options::{Options, Units};
use crate::model::{Interface, Kind, Message};
use crate::text::{Mapped, SourceText};

/// A comment has three placements to try, and a fourth round verifies the last.
const ROUNDS: usize = 4;

/// The parsed messages under each rule for units.
type Readings = [Vec<Message>; 2];

/// The best page that gives the original's IDL, whichever rule for units is in force.
///
/// `interface` gives the name and the kind. With `for_copy`, the page's plain copy has every word
/// of the original too: no comment becomes a link, or text that documents nothing.
pub(crate) fn verified(
    interface: &Interface,
    original: &SourceText,
    for_copy: bool,
) -> Result<Page, Diagnostic> {
    let refuse = |problem| Place::path(&original.path).report(problem);
    if original.is_garbled {
        return Err(refuse(problem::other_code_page().error_if(true)));
    }
    let source = &original.text;
    let wanted = read(interface, source, None).ok_or_else(|| refuse(problem::unmigratable()))?;
    let read_page = |page: &Page| read(interface, &page.text, Some(Markup::Markdown));
    // `nan` differs from itself, but its spelling does not.
    let is_same =
        |found: &Readings| *found == wanted || format!("{found:?}") == format!("{wanted:?}");

    let parts = layout(source);
    let input = Mapped::plain(SourceText::new(&original.path, source.clone()));
    let mut choices: Vec<_> =
        parts.iter().map(|part| Choices::of(part, interface.kind == Kind::Msg, &input)).collect();
    for _ in 0..ROUNDS {
        let page = layout::write(interface, source, &parts, &choices, for_copy);
        match read_page(&page) {
            Some(found) if is_same(&found) => return Ok(page),
            Some(found) => fall_back(&parts, &wanted, &found, &mut choices),
            None => break,
        }
    }
    let page = layout::verbatim(interface, source);
    read_page(&page).filter(is_same).map(|_| page).ok_or_else(|| refuse(problem::unmigratable()))
}

fn read(interface: &Interface, text: &str, markup: Option<Markup>) -> Option<Readings> {
    let source = SourceText::new(interface.source.as_ref(), text.to_owned());
    let read = |units| {
        let blank = Interface::named(&interface.package, interface.kind, &interface.name, "");
        let mut diagnostics = Vec::new();
        let definition = Definition::read(
            source.clone(),
            markup,
            blank,
            Options { units, prose: true },
            &mut diagnostics,
        )?;
        (!diagnostics.iter().any(Diagnostic::is_error)).then_some(definition.interface.messages)
    };
    (text.len() <= MAX_SOURCE_BYTES).then(|| Some([read(Units::Strict)?, read(Units::Rosidl)?]))?
}

/// Moves each comment that parsed differently to the next safer placement.
fn fall_back(parts: &[Part<'_>], wanted: &Readings, found: &Readings, choices: &mut [Choices]) {
    let safer = |placement: &mut Placement| {
        *placement =
            if *placement == Placement::Prose { Placement::Drawing } else { Placement::Block }
    };
    for (index, (part, choices)) in parts.iter().zip(choices).enumerate() {
        let of_part =
            |readings: &Readings| [0, 1].map(|rule| documentation(part, &readings[rule][index]));
        let (wanted, found) = (of_part(wanted), of_part(found));
        for (at, placement) in
            std::iter::once(&mut choices.opening).chain(&mut choices.members).enumerate()
        {
            if (0..2).any(|rule| wanted[rule].get(at) != found[rule].get(at)) {
                safer(placement);
            }
        }
    }
}

/// The comment and the unit of a message, then of each of its members in the order of `part`.
fn documentation(part: &Part<'_>, message: &Message) -> Vec<(Vec<String>, Option<String>)> {
    let mut fields = message.fields.iter().map(|field| (field.comment.clone(), field.unit.clone()));
    let mut constants =
        message.constants.iter().map(|constant| (constant.comment.clone(), constant.unit.clone()));
    let members = part.members.iter().filter_map(|member| {
        if member.declaration.constant { constants.next() } else { fields.next() }
    });
    std::iter::once((message.comment.clone(), None)).chain(members).collect()
}
