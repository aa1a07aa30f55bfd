//! A part as its author laid it out: comments and definitions in the order of the source.

use std::collections::HashMap;

use super::summary::without_label;
use super::{Constant, Field, Interface, Struct};
use crate::back::licence::split_licence;
use crate::front::msg::comment::{self, Documentation, Subject, document};
use crate::front::msg::layout::{Part, ProseLine};
use crate::front::msg::{outline, unit};
use crate::link::Content;
use crate::model::options::Units;
use crate::text::{Mapped, Slice};

/// The comments and definitions of one part. See [`Interface::outlines`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outline<'a> {
    /// The part.
    pub part: Struct<'a>,
    /// A licence notice above the first definition.
    pub licence: Vec<String>,
    /// What a page says of the part.
    pub prose: Vec<String>,
    /// The opening comment. If that is a licence, the next comment is the summary. A part with
    /// prose has no summary, and neither has one whose opening comment is its first field's.
    pub summary: Vec<String>,
    /// All else, in order.
    pub items: Vec<Item<'a>>,
}

/// A definition with its own text, or a comment that belongs to no definition.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Item<'a> {
    /// The definition, if it is a field.
    pub field: Option<Field<'a>>,
    /// The definition, if it is a constant.
    pub constant: Option<Constant<'a>>,
    /// What a page says of the definition, without the unit unless the sentence needs it.
    pub prose: Vec<String>,
    /// The comment, without the unit unless the sentence needs it. A definition has the comment
    /// beside it and the comments indented below it. It also has the comment right above it, unless
    /// that comment heads a group of definitions.
    pub comment: Vec<String>,
    /// The unit in that prose or comment, by the strict rule.
    pub unit: Option<String>,
    /// The value or the default as it is typed, such as `0xF0`. Of handwritten IDL, only an integer
    /// constant has it.
    pub value: Option<String>,
    /// Whether it starts on the line after the item before it.
    pub touches_previous: bool,
}

impl<'a> Item<'a> {
    fn of_comment(comment: Vec<String>) -> Item<'a> {
        Item {
            field: None,
            constant: None,
            prose: Vec::new(),
            comment,
            unit: None,
            value: None,
            touches_previous: false,
        }
    }

    /// The name of the field or constant, or `None` for a comment on its own.
    pub fn name(&self) -> Option<&'a str> {
        self.field
            .map(|field| &*field.model().name)
            .or(self.constant.map(|constant| &*constant.model().name))
    }
}

impl<'a> Interface<'a> {
    /// Each part as its author laid it out. The model follows ROS's rules, which move some comments
    /// and drop others, but an outline keeps every comment in place. An outline has a page's prose
    /// unless `prose` is turned off explicitly.
    pub fn outlines(self) -> Vec<Outline<'a>> {
        let Content::Definition(definition) = &self.parsed().content else {
            return self.parts().map(of_model).collect();
        };
        let with_prose = self.tangle_with_prose();
        let tangle = with_prose.as_ref().unwrap_or(&definition.tangle);
        self.parts()
            .zip(tangle.parts())
            .map(|(part, layout)| of_layout(part, &tangle.input, &layout))
            .collect()
    }
}

fn lines(prose: &[ProseLine], comments: &[Slice<'_>]) -> Vec<String> {
    document(prose, comments, Subject::Message, Units::Strict).lines
}

/// Whether a unit follows a word such as "in", which cannot stand without it.
fn needs_unit(lines: &[String]) -> bool {
    unit::brackets(lines).into_iter().any(|(index, pair, bracket)| {
        let above = index.checked_sub(1).map_or("", |above| &lines[above]);
        let mut before =
            above.split_whitespace().chain(lines[index][..pair.start].split_whitespace());
        bracket == unit::Bracket::Unit && before.next_back().is_some_and(unit::is_joining_word)
    })
}

/// Whether the comment `all[index]`, which opens its part, documents the field below it. That is
/// so if the author puts a comment above each field.
fn opens_first_field(all: &[outline::Item<'_>], index: usize, layout: &Part<'_>) -> bool {
    let is_field = |at: &usize| {
        all[*at].member.is_some_and(|member| !layout.members[member].declaration.constant)
    };
    let mut fields = (index + 1..all.len()).filter(is_field);
    let (Some(first), Some(second)) = (fields.next(), fields.next()) else { return false };
    let has_prose =
        all[first].member.is_some_and(|member| !layout.members[member].prose.is_empty());
    first == index + 1
        && all[first].touches_previous
        && all[first].comments.is_empty()
        && !has_prose
        && all[second].touches_previous
        && all[second - 1].member.is_none()
}

fn of_layout<'a>(part: Struct<'a>, input: &Mapped, layout: &Part<'_>) -> Outline<'a> {
    let (mut licence, prose) = split_licence(&lines(&layout.prose, &[]));

    // The summary is set apart before the first definition can take it.
    let (mut summary, mut summary_end) = (Vec::new(), 0);
    let (all, mut may_touch) =
        (outline::items(input, layout, usize::MAX), !layout.opening.is_empty());
    for (index, item) in all.iter().enumerate().take_while(|(_, item)| item.member.is_none()) {
        let (notice, rest) = split_licence(&lines(&[], &item.comments));
        let stands_apart = all.get(index + 1).is_none_or(|next| !next.touches_previous);
        let is_summary = prose.is_empty()
            && summary.is_empty()
            && (may_touch || stands_apart || !notice.is_empty());
        if !is_summary && (notice.is_empty() || !rest.is_empty()) {
            break;
        }
        let is_paragraph = notice.is_empty()
            && rest.iter().all(|line| line.contains(char::is_alphanumeric))
            && without_label(part.interface(), &rest).len() == rest.len();
        if is_summary && is_paragraph && opens_first_field(&all, index, layout) {
            break;
        }
        may_touch = true;
        summary_end = item.comments[item.comments.len() - 1].end();
        licence.extend(notice);
        if is_summary {
            summary = rest;
        }
    }

    let fields: HashMap<&str, Field<'a>> =
        part.fields().map(|field| (&*field.model().name, field)).collect();
    let constants: HashMap<&str, Constant<'a>> =
        part.constants().map(|one| (&*one.model().name, one)).collect();
    let mut items = Vec::new();
    for own in outline::items(input, layout, summary_end) {
        let mut item =
            Item { touches_previous: own.touches_previous, ..Item::of_comment(Vec::new()) };
        if let Some(member) = own.member.map(|index| &layout.members[index]) {
            let (name, value) = (member.declaration.name.text, member.declaration.value.text);
            (item.field, item.constant) = (fields.get(name).copied(), constants.get(name).copied());
            if !value.is_empty() {
                item.value = Some(value.to_owned());
            }
            let Documentation { lines: all, unit } =
                document(&member.prose, &own.comments, Subject::Field, Units::Strict);
            let text = |prose: &[ProseLine], comments: &[Slice<'_>]| {
                let half = document(prose, comments, Subject::Field, Units::Strict);
                let is_cut = half.unit == unit && !needs_unit(&comment::lines(prose, comments));
                if half.unit.is_none() || is_cut { half.lines } else { lines(prose, comments) }
            };
            item.prose = text(&member.prose, &[]);
            item.comment = if unit.is_none() && member.prose.is_empty() {
                all
            } else {
                text(&[], &own.comments)
            };
            item.unit = unit;
        } else if own.comments[0].start >= summary_end {
            item.comment = lines(&[], &own.comments);
        }
        if item.name().is_some() || !item.comment.is_empty() {
            items.push(item);
        }
    }
    Outline { part, licence, prose, summary, items }
}

/// Handwritten IDL says with `@verbatim` what each text belongs to.
fn of_model(part: Struct<'_>) -> Outline<'_> {
    let mut items = Vec::new();
    for constant in part.constants() {
        let model = constant.model();
        let after_name = constant.position().map_or("", |at| &part.interface().text()[at.offset..]);
        let typed =
            after_name.split_once(';').and_then(|(declaration, _)| declaration.split_once('='));
        let typed = typed
            .map(|(_, value)| value.trim())
            .filter(|value| value.starts_with("0x") || value.starts_with("0X"));
        let (unit, value) = (model.unit.clone(), typed.map(str::to_owned));
        items.push(Item {
            constant: Some(constant),
            unit,
            value,
            ..Item::of_comment(model.comment.clone())
        });
    }
    for field in part.fields() {
        let model = field.model();
        items.push(Item {
            field: Some(field),
            unit: model.unit.clone(),
            ..Item::of_comment(model.comment.clone())
        });
    }
    let (licence, summary) = split_licence(&part.model().comment);
    Outline { part, licence, prose: Vec::new(), summary, items }
}
