//! Finds git's conflict markers in a page, whose blocks would otherwise be those of both branches.

use super::document::Document;
use crate::model::Kind;
use crate::text::{Slice, Span};

/// The line that opens the first conflict. An example block may show the markers.
pub(super) fn first(document: &Document, text: &str, kind: Kind) -> Option<Span> {
    if !text.contains("\n>>>>>>> ") {
        return None;
    }
    let mut examples = Vec::new();
    for code in document.code_blocks() {
        if code.language != kind.as_str() {
            examples.push(code.span);
        }
    }
    let mut opening = None;
    for line in Slice::new(text, 0).lines() {
        if line.span().starts_in(&examples) {
            continue;
        }
        if opening.is_none() && line.text.starts_with("<<<<<<< ") {
            opening = Some(line.span());
        } else if opening.is_some() && line.text.starts_with(">>>>>>> ") {
            return opening;
        }
    }
    None
}
