//! What a single line of reStructuredText can start.

use crate::front::literate::document::is_definition_language;
use crate::model::Kind;
use crate::model::names::nearest;
use crate::text::Slice;

pub(super) const CODE_DIRECTIVES: [&str; 3] = ["code-block", "code", "sourcecode"];

/// Directives whose first line is already content.
pub(super) const ADMONITIONS: [&str; 14] = [
    "attention",
    "caution",
    "danger",
    "error",
    "hint",
    "important",
    "note",
    "tip",
    "warning",
    "seealso",
    "compound",
    "epigraph",
    "highlights",
    "pull-quote",
];

/// Directives whose content is not reStructuredText. Any other is searched for code blocks,
/// because Sphinx extensions add containers, such as tabs, without end.
pub(super) const VERBATIM_DIRECTIVES: [&str; 20] = [
    "code-tab",
    "contents",
    "csv-table",
    "doctest",
    "graphviz",
    "highlight",
    "image",
    "include",
    "index",
    "line-block",
    "literalinclude",
    "math",
    "mermaid",
    "meta",
    "parsed-literal",
    "raw",
    "testcode",
    "testoutput",
    "toctree",
    "uml",
];

/// Whether a directive is one of Sphinx's for an object, such as `py:attribute` or `describe`.
pub(super) fn describes_object(directive: &str) -> bool {
    let name = directive.rsplit(':').next().unwrap_or("");
    matches!(name, "attribute" | "data" | "describe" | "object" | "member" | "var" | "confval")
}

/// The length of `marker` if the text starts with it as a word of its own.
pub(super) fn word(text: &str, marker: &str) -> Option<usize> {
    let rest = text.strip_prefix(marker)?;
    (rest.is_empty() || rest.starts_with([' ', '\t'])).then_some(marker.len())
}

pub(super) fn bullet(text: &str) -> Option<usize> {
    ["*", "+", "-", "\u{2022}", "\u{2023}", "\u{2043}"].iter().find_map(|marker| word(text, marker))
}

/// The length of `1.`, `#.`, `a)` or `(iv)`.
pub(super) fn enumerator(text: &str) -> Option<usize> {
    let marker = text.split([' ', '\t']).next()?;
    let ordinal = match marker.strip_prefix('(') {
        Some(rest) => rest.strip_suffix(')')?,
        None => marker.strip_suffix(['.', ')'])?,
    };
    let made_of = |set: &str| !ordinal.is_empty() && ordinal.chars().all(|c| set.contains(c));
    let letter =
        ordinal.len() == 1 && ordinal.starts_with(|c: char| c == '#' || c.is_ascii_alphabetic());
    (letter || made_of("0123456789") || made_of("ivxlcdm") || made_of("IVXLCDM"))
        .then_some(marker.len())
}

/// The length of a leading `:name:`. A role, as in ``:ref:`text` ``, is not a field marker.
pub(super) fn field_marker(text: &str) -> Option<usize> {
    let name = text.strip_prefix(':').filter(|name| !name.starts_with([':', ' ']))?;
    let (end, _) = name
        .match_indices(':')
        .find(|(at, _)| matches!(name.as_bytes().get(at + 1), None | Some(b' ' | b'\t' | b'`')))?;
    word(text, &text[..end + 2])
}

/// Whether the line repeats one punctuation mark, as those around a title do.
pub(super) fn is_adornment(text: &str) -> bool {
    let bytes = text.as_bytes();
    bytes
        .first()
        .is_some_and(|first| first.is_ascii_punctuation() && bytes.iter().all(|byte| byte == first))
}

pub(super) fn is_simple_table_border(text: &str) -> bool {
    text.starts_with('=')
        && text.bytes().all(|byte| matches!(byte, b'=' | b' '))
        && text.contains(' ')
}

/// Splits what follows `..` into a directive's name and the rest of its line.
pub(super) fn directive(text: Slice<'_>) -> Option<(String, Slice<'_>)> {
    let (head, _) = text.split(|c| !(c.is_alphanumeric() || "-_.+:".contains(c)));
    let name = head.text.strip_suffix("::").unwrap_or(head.text);
    let rest = text.skip(name.len());
    let rest = rest.skip(usize::from(rest.text.starts_with(' ')));
    if !name.starts_with(char::is_alphanumeric) {
        return None;
    }
    let length = word(rest.text, "::")?;
    Some((name.to_lowercase(), rest.skip(length).trim_start()))
}

/// Whether the line was meant to open a block of this kind, however it is spaced or spelt.
pub(crate) fn resembles_code_directive(text: &str, kind: Kind) -> bool {
    let Some((name, language)) = text.strip_prefix("..").and_then(|rest| rest.split_once(':'))
    else {
        return false;
    };
    is_definition_language(language.trim_start_matches([':', ' ']), kind)
        && !name.contains('.')
        && nearest(name.trim(), &CODE_DIRECTIVES).is_some()
}
