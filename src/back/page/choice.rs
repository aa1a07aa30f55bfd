//! Chooses the comments that become prose.

use crate::front::msg::comment;
use crate::front::msg::layout::{Member, Part};
use crate::front::msg::outline;
use crate::text::{Mapped, Slice};

/// A comment of one line with more characters than this no longer fits beside its definition.
const LONGEST_SHORT: usize = 80;

/// Words of a comment that only names its part, such as "goal definition".
const LABELS: &str =
    "goal result feedback request response definition definitions fields define the";

/// Where a comment goes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Placement {
    Prose,
    /// A `text` block.
    Drawing,
    /// The comment stays in the code block.
    Block,
}

/// The choices for one part.
pub(super) struct Choices {
    pub opening: Placement,
    pub members: Vec<Placement>,
}

impl Choices {
    pub fn of(part: &Part<'_>, is_message: bool, input: &Mapped) -> Choices {
        let lines = text(&part.opening);
        let is_label = |line: &String| {
            let mut words = line.split(|c: char| !c.is_alphanumeric());
            words.all(|word| {
                word.is_empty() || LABELS.split(' ').any(|label| word.eq_ignore_ascii_case(label))
            })
        };
        let is_short = part.separator.is_some()
            && matches!(&lines[..], [line] if line.chars().count() <= LONGEST_SHORT);
        let stays =
            !is_message && !part.members.is_empty() && (is_short || lines.iter().all(is_label));
        let mut members = Vec::new();
        for item in outline::items(input, part, part.opening.last().map_or(0, |last| last.end())) {
            if let Some(index) = item.member {
                let is_worth = is_worth_an_item(&part.members[index], &item.comments);
                members.push(if is_worth { Placement::Prose } else { Placement::Block });
            }
        }
        Choices { opening: if stays { Placement::Block } else { Placement::Prose }, members }
    }
}

/// A comment's lines as the IDL has them, but with the unit still in place.
pub(super) fn text(comments: &[Slice<'_>]) -> Vec<String> {
    comment::tidy(comment::lines(&[], comments))
}

/// Whether a member's comment is long, and has no heading or banner above it. `own` are the
/// comments that touch the member.
fn is_worth_an_item(member: &Member<'_>, own: &[Slice<'_>]) -> bool {
    let lines = text(&member.comments);
    let is_long = lines.len() > 1 || lines.iter().any(|line| line.chars().count() > LONGEST_SHORT);
    is_long
        && (member.above == 0
            || own.first().is_some_and(|first| first.start <= member.comments[0].start))
}
