//! Cuts and escapes source lines for display.

use crate::text::{SourceText, Span};

/// The part of one line that is shown, with the span relative to it.
pub(super) struct Window {
    pub line: usize,
    pub text: String,
    pub span: Span,
}

impl Window {
    const REACH: usize = 80;

    pub fn around(source: &SourceText, span: Span) -> Window {
        let (number, line) = source.line_at(span.start);
        let (before, rest) = line.text.split_at(span.start - line.start);
        let (marked, after) = rest.split_at(rest.len().min(span.end - span.start));

        let mut text = match before.char_indices().nth_back(Self::REACH) {
            Some((cut, _)) => format!("...{}", printable(&before[cut..])),
            None => printable(before),
        };
        let start = text.len();
        let whole = Self::push_start_of(marked, &mut text);
        let span = Span::new(start, text.len());
        if whole {
            Self::push_start_of(after, &mut text);
        }
        Window { line: number, text, span }
    }

    /// Returns whether all of `part` fitted.
    fn push_start_of(part: &str, text: &mut String) -> bool {
        let cut = part.char_indices().nth(Self::REACH).map(|(cut, _)| cut);
        *text += &printable(&part[..cut.unwrap_or(part.len())]);
        if cut.is_some() {
            *text += "...";
        }
        cut.is_none()
    }
}

/// Escapes invisible characters, line breaks and terminal control codes.
pub(super) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        let invisible = matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}');
        if c == '\t' {
            shown += "    ";
        } else if invisible || c.is_control() {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}
