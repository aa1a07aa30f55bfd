//! Chooses the comments that become prose.

use crate::front::msg::comment;
use crate::front::msg::layout::{Member, Part};
use crate::text::{Slice, line_start};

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
    /// It stays a comment.
    Block,
}

/// The choices for one part.
pub(super) struct Choices {
    pub opening: Placement,
    pub members: Vec<Placement>,
}

impl Choices {
    pub fn of(part: &Part<'_>, is_message: bool, source: &str) -> Choices {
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
        let placement = |index| {
            if is_worth_an_item(&part.members, index, source) {
                Placement::Prose
            } else {
                Placement::Block
            }
        };
        Choices {
            opening: if stays { Placement::Block } else { Placement::Prose },
            members: (0..part.members.len()).map(placement).collect(),
        }
    }
}

/// A comment's lines as the IDL has them, but with the unit still in place.
pub(super) fn text(comments: &[Slice<'_>]) -> Vec<String> {
    comment::tidy(comment::lines(&[], comments))
}

/// Whether a member's comment is long, and about that member alone.
fn is_worth_an_item(members: &[Member<'_>], index: usize, source: &str) -> bool {
    let member = &members[index];
    let lines = text(&member.comments);
    let is_long = lines.len() > 1 || lines.iter().any(|line| line.chars().count() > LONGEST_SHORT);
    let above = &member.comments[..member.above];
    // A banner stands apart from the definition, or is a row of `#`.
    let has_banner = source[member.top()..member.start]
        .lines()
        .any(|line| line.trim().is_empty() || line.starts_with("####"));
    let heads_group = members.get(index + 1).is_some_and(|next| {
        let touches = !source[line_start(source, next.start - 1)..next.start].trim().is_empty();
        next.above == 0 && touches && next.declaration.constant == member.declaration.constant
    });
    is_long && (above.is_empty() || !(has_banner || heads_group))
}
