//! The words for the advice of `check`.

use super::Wording;
use super::advice::did_you_mean;
use crate::diagnostic::{Dropped, Note};

pub(super) fn wording(note: &Note) -> Wording {
    match note {
        Note::Dropped(Dropped::OnSeparator) => say!(
            "a comment beside `---` does not reach the IDL",
            "move it to the next line, to document the part that follows"
        ),
        Note::Dropped(Dropped::IndentedBeforeFirst) => say!(
            "this comment does not reach the IDL: it is indented, and no definition comes before it",
            "start each of its lines in column 1"
        ),
        Note::Dropped(Dropped::AfterLast) => say!(
            "this comment does not reach the IDL: no definition follows it",
            "indent each of its lines, to document the definition above"
        ),
        Note::OpeningTouches(name) => say!(
            "this opening comment documents the whole message, not `{name}`",
            "if it is about `{name}`, put an empty line above it; if not, put one below it"
        ),
        Note::TwoUnits(first, second) => say!(
            "both `{first}` and `{second}` look like units, so neither becomes `@unit`",
            "keep square brackets for the unit alone"
        ),
        Note::UnknownMember { name, nearest } => say!(
            "no field or constant is named `{name}`, so this text does not reach one by name",
            "write the member's name, letter for letter"
        )
        .help_if(did_you_mean(nearest.as_deref())),
        Note::MissedMember(name) => say!(
            "this text opens with `{name}`, but does not document it",
            "make it a list item that opens with `{name}` as code and a colon"
        ),
        Note::UnattachedUnit => say!(
            "this text gives a unit, but documents nothing",
            "move it above its member's block, or make it a list item that names the member"
        ),
        Note::UnreadColumn(name) => say!(
            "the column `{name}` does not reach the IDL",
            "a row gives its member a description and a unit; move the text into the description"
        ),
        Note::Unread => say!(
            "text in an HTML block does not reach the IDL",
            "write it as Markdown, after an empty line"
        ),
        Note::DashedUnit(unit) => say!(
            "`{unit}` does not become `@unit`, because a dash marks a range",
            "spell the unit without a dash"
        ),
    }
}
