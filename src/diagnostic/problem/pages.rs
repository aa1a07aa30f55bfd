//! Problems with the code blocks of a literate file.

use super::{Excerpt, Problem, Severity};
use crate::model::Kind;
use crate::model::file_name::Markup;

/// Why a block that was probably meant is not part of the definition.
#[derive(Clone, Copy)]
pub(crate) enum LeftOut {
    Spelling,
    NoLanguage,
    OtherKind,
    BesideOwnKind,
    Indented,
    AfterText,
    AfterOpenFence,
    InDirective,
    InHtml,
    InOpenComment,
    FenceInRst,
    NotIndented,
}

problems! {
    Error fn no_block(kind: Kind, markup: Markup) {
        let opener = markup.block_opener();
        say!(
            "this file has no `{kind}` code block",
            "open the definition with {opener}{kind}; an empty block defines an empty message"
        )
    }
    Warning "left-out-block" fn near_language(language: Excerpt, kind: Kind) {
        say!("this `{language}` block is left out of the definition", "did you mean `{kind}`?").replacing(Some(kind.as_str()))
    }
    Warning "left-out-block" fn left_out(kind: Kind, reason: LeftOut) {
        let relabel = "make it a `KIND` block, or a `text` block if it is an example";
        let (why, fix) = match reason {
            LeftOut::Spelling => ("CommonMark does not read this as its start", "open it with ```KIND"),
            LeftOut::NoLanguage => ("it reads as definitions, but does not name their language", relabel),
            LeftOut::OtherKind => ("it is in another language, and leaves a part empty", relabel),
            LeftOut::BesideOwnKind => ("`rosmsg` counts only in a page that has no block of its own kind", relabel),
            LeftOut::Indented => {
                ("its fence is indented too far", "indent the block no further than the text above it")
            }
            LeftOut::AfterText => ("its fence follows text", "start a new line with ```KIND"),
            LeftOut::AfterOpenFence => ("the block above it is still open", "close that block first"),
            LeftOut::InDirective => ("it is inside another fence", "move it out of the directive"),
            LeftOut::InHtml => {
                ("the HTML above swallows its fence", "leave an empty line above the fence")
            }
            LeftOut::InOpenComment => {
                ("the comment above it is never closed", "end the comment with `-->`")
            }
            LeftOut::FenceInRst => {
                ("reStructuredText has no fences", "indent it under `.. code-block:: KIND`")
            }
            LeftOut::NotIndented => ("it is not inside its directive", "indent it further than the `..`"),
        };
        let fix = fix.replace("KIND", kind.as_str());
        say!("this block is left out of the definition: {why}", "{fix}")
    }
    Warning "left-out-block" fn bad_directive(fix: &str) {
        say!("reStructuredText does not read this as a code block", "{fix}")
    }
    /// `part` is where the block's first definition goes.
    Warning "wrong-part" fn wrong_part(heading: Excerpt, kind: Kind, part: usize) {
        let name = kind.part_suffixes()[part][1..].to_ascii_lowercase();
        let order = if kind == Kind::Srv { "request, response" } else { "goal, result, feedback" };
        say!(
            "this block stands under the heading `{heading}`, but it defines the {name}",
            "each `---` starts the next part, in the order {order}; put the blocks in that order"
        )
    }
    Warning "example-block" fn example_block(heading: Excerpt) {
        say!(
            "this block stands under the heading `{heading}`, but it is part of the definition",
            "if it is an example, make it a `text` block"
        )
    }
    Error fn conflict() {
        say!(
            "git has marked a conflict here",
            "keep the lines that you want, and remove the markers"
        )
    }
    Warning "unclosed-fence" fn unclosed_fence() {
        say!(
            "this code fence is never closed",
            "end the block with a matching fence, at the same indentation"
        )
    }
    Error fn fence_in_definition() {
        say!(
            "a code fence is not a definition",
            "close the block before this one; a file with code blocks must end in `.md`"
        )
    }
    Error fn nested_too_deep() {
        say!(
            "lists and quotes are nested too deeply, over too many lines",
            "end them with an empty line"
        )
    }
}
