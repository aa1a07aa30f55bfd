//! The advice of `check` on comments and prose.

use super::{Excerpt, Problem, Severity};

/// Why a comment documents nothing.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Dropped {
    OnSeparator,
    IndentedBeforeFirst,
    AfterLast,
}

problems! {
    Note "dropped-comment" fn dropped(why: Dropped) {
        match why {
            Dropped::OnSeparator => say!(
                "a comment beside `---` does not reach the IDL",
                "move it to the next line, to document the part that follows"
            ),
            Dropped::IndentedBeforeFirst => say!(
                "this comment does not reach the IDL: it is indented, and no definition comes before it",
                "start each of its lines in column 1"
            ),
            Dropped::AfterLast => say!(
                "this comment does not reach the IDL: no definition follows it",
                "indent each of its lines, to document the definition above"
            ),
        }
    }
    Note "opening-comment" fn opening_touches(name: Excerpt) {
        say!(
            "this opening comment documents the whole message, not `{name}`",
            "if it is about `{name}`, put an empty line above it; if not, put one below it"
        )
    }
    Note "two-units" fn two_units(first: Excerpt, second: Excerpt) {
        say!(
            "both `{first}` and `{second}` look like units, so neither becomes `@unit`",
"if one of them is the unit of the whole value, keep square brackets for that one alone"
        )
    }
    Note "dashed-unit" fn dashed_unit(unit: Excerpt) {
        say!(
            "`{unit}` does not become `@unit`, because a dash marks a range",
            "spell the unit without a dash"
        )
    }
    Note "unknown-member" fn unknown_member(name: Excerpt, nearest: Option<String>) {
        say!(
            "no field or constant is named `{name}`, so this text does not reach one by name",
            "write the member's name exactly as it is defined"
        )
        .suggesting(nearest.as_deref())
    }
    Note "unknown-enum" fn unknown_enum(tag: Excerpt) {
        say!(
            "`{tag}` names no constants",
            "write the prefix that the constants share, as in `[@enum MODE]` for `MODE_IDLE` and `MODE_DRIVE`"
        )
    }
    Note "missed-member" fn missed_member(name: Excerpt) {
        say!(
            "this text names `{name}`, but does not document it",
            "make it a list item that opens with `{name}` and a colon"
        )
    }
    Note "first-of-several" fn first_of_several(name: Excerpt) {
        say!(
            "this text documents only `{name}`, the first of the definitions in the block below it",
            "if it is about `{name}`, name that member in it; if not, put a heading between the text and the block"
        )
    }

    Note "guessed-part" fn guessed_part(name: Excerpt, part: &str) {
        say!(
            "more than one part has a member `{name}`; this text went to the one in `{part}`",
            "name the part above it, in a heading or on a line of its own"
        )
    }
    Note "text-below-block" fn text_below_block() {
        say!(
            "this text stands below a block, but text documents the block that follows it",
            "move each text above its block, or make it a list item that names its member"
        )
    }
    Note "unattached-unit" fn unattached_unit() {
        say!(
            "this text gives a unit, but documents nothing",
            "move it above its member's block, or make it a list item that names the member"
        )
    }
    Note "unread-column" fn unread_column(name: Excerpt) {
        say!(
            "the column `{name}` does not reach the IDL",
            "a row gives its member a description and a unit; move the text into the description"
        )
    }
    Note "unset-prose" fn unset_prose(package: &str) {
        say!(
            "the text of the pages of `{package}` does not reach the IDL, because nothing says whether `prose` is on",
            "write `prose = true` or `false` under `[package.metadata.msg2idl]` in Cargo.toml, or `<msg2idl prose=\"true\"/>` under `<export>` in package.xml"
        )
    }
    Note "unread-html" fn unread() {
        say!(
            "text in an HTML block does not reach the IDL",
            "write it as Markdown, after an empty line"
        )
    }
}
