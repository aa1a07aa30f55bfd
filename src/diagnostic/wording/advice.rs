//! The words that depend on what the user wrote.

use super::Wording;
use crate::diagnostic::problem::{Excerpt, Slip};
use crate::model::names::Naming;
use crate::model::{Kind, Primitive};

pub(super) fn did_you_mean(name: Option<&str>) -> Option<String> {
    name.map(|name| format!("did you mean `{name}`?"))
}

pub(super) fn from_ros1(name: &str) -> Option<&'static str> {
    match name {
        "time" => Some("builtin_interfaces/Time"),
        "duration" => Some("builtin_interfaces/Duration"),
        "Header" => Some("std_msgs/Header"),
        _ => None,
    }
}

pub(super) fn bad_name(naming: Naming, name: &Excerpt) -> Wording {
    let (what, rule) = match naming {
        Naming::Package => ("package", "small letters, digits and single underscores"),
        Naming::Type => ("type", "letters and digits in CamelCase"),
        Naming::Field => ("field", "small letters, digits and single underscores"),
        Naming::Constant => ("constant", "capitals, digits and single underscores"),
    };
    let mut fix = match naming.respell(&name.0) {
        Some(valid) => format!("write `{valid}`"),
        None => format!("use ASCII {rule}, starting with a letter"),
    };
    if naming == Naming::Constant && Naming::Field.accepts(&name.0) {
        fix += "; for a field with a default, leave out the `=`";
    }
    say!("`{name}` is not a valid {what} name", "{fix}")
}

pub(super) fn separators(kind: Kind, found: usize, literate: bool) -> Wording {
    let wording = match kind {
        Kind::Msg => {
            return say!(
                "a message has no `---`",
                "a service belongs in `srv/`, and an action in `action/`"
            );
        }
        Kind::Srv => {
            say!("a service needs one `---`, between request and response, but this has {found}")
        }
        Kind::Action => {
            say!(
                "an action needs two `---`, between goal, result and feedback, but this has {found}"
            )
        }
    };
    let outside = literate && found + 1 < kind.part_suffixes().len();
    wording.help_if(outside.then(|| format!("a `---` counts only inside a `{kind}` block")))
}

pub(super) fn left_out(kind: Kind, slip: Slip) -> Wording {
    let (why, fix) = match slip {
        Slip::Spelling => {
            ("CommonMark does not read this as its start", format!("open it with ```{kind}"))
        }
        Slip::NoLanguage => (
            "it reads as definitions, but does not name their language",
            format!("make it a `{kind}` block, or a `text` block if it is an example"),
        ),
        Slip::OtherKind => (
            "it is in another language, and leaves a part empty",
            format!("make it a `{kind}` block, or a `text` block if it is an example"),
        ),
        Slip::Indented => (
            "its fence is indented too far",
            "indent the block no further than the text above it".to_owned(),
        ),
        Slip::AfterText => ("its fence follows text", format!("start a new line with ```{kind}")),
        Slip::AfterOpenFence => {
            ("the block above it is still open", "close that block first".to_owned())
        }
        Slip::InDirective => {
            ("it is inside another fence", "move it out of the directive".to_owned())
        }
        Slip::InHtml => {
            ("the HTML above swallows its fence", "leave an empty line above the fence".to_owned())
        }
        Slip::InOpenComment => {
            ("the comment above it is never closed", "end the comment with `-->`".to_owned())
        }
        Slip::FenceInRst => {
            ("reStructuredText has no fences", format!("indent it under `.. code-block:: {kind}`"))
        }
        Slip::NotIndented => {
            ("it is not inside its directive", "indent it further than the `..`".to_owned())
        }
    };
    say!("this block is left out of the definition: {why}", "{fix}")
}

pub(super) fn bad_value(ty: Primitive, value: &Excerpt) -> Wording {
    let expected = match ty {
        Primitive::Bool => "`true`, `false`, `1` or `0`",
        Primitive::Float32 | Primitive::Float64 => "a number such as `1.5` or `2e-3`",
        _ => "a whole number such as `42`, `-7` or `0x2A`",
    };
    let ty = ty.as_str();
    let comment = value.0.contains("//") || value.0.contains(char::is_whitespace);
    say!("`{value}` is not a valid `{ty}`", "expected {expected}")
        .help_if(comment.then(|| format!("expected {expected}; a comment starts with `#`")))
}

/// The narrowest integer type that holds `value` and all that `declared` holds. Where there is
/// none, the 64-bit type that holds `value`.
pub(super) fn wider_type(declared: Primitive, value: i128) -> Option<&'static str> {
    use Primitive::{Int16, Int32, Int64, Uint16, Uint32, Uint64};

    let (least, greatest) = declared.range()?;
    let holds =
        |ty: &Primitive, n: i128| ty.range().is_some_and(|(low, high)| (low..=high).contains(&n));
    [Uint16, Int16, Uint32, Int32, Uint64, Int64]
        .into_iter()
        .find(|ty| [least, greatest, value].into_iter().all(|n| holds(ty, n)))
        .or_else(|| [Int64, Uint64].into_iter().find(|ty| holds(ty, value)))
        .map(Primitive::as_str)
}
