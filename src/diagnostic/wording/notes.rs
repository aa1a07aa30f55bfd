//! The words for the advice of `check`.

use super::Wording;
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
        Note::DashedUnit(unit) => say!(
            "`{unit}` does not become `@unit`, because a dash marks a range",
            "spell the unit without a dash"
        ),
    }
}
