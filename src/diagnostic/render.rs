//! Diagnostics as text for a person.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::wording::wording;
use super::{Diagnostic, Severity};
use crate::limits::MAX_SHOWN;
use crate::text::{SourceText, Span};

/// Lays out diagnostics as `rustc` does: the first 100, then a count of the rest.
///
/// With `colour`, the text holds ANSI escape codes. It is empty if there are no diagnostics.
pub fn render(diagnostics: &[Diagnostic], colour: bool) -> String {
    let mut text = String::new();
    for diagnostic in diagnostics.iter().take(MAX_SHOWN) {
        text += &one(diagnostic, colour);
        text += "\n\n";
    }
    if diagnostics.len() > MAX_SHOWN {
        text += &format!("... and {} more not shown\n", diagnostics.len() - MAX_SHOWN);
    }
    text
}

pub(super) fn one(diagnostic: &Diagnostic, colour: bool) -> String {
    let details = &diagnostic.0;
    let wording = wording(&details.problem);
    let level = match details.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let mut group = Group::with_title(level.primary_title(printable(&wording.message)));
    let path = diagnostic.path().map(|path| printable(&path.to_string_lossy()));
    let mut help = wording.help.as_deref().map(printable);
    let mut groups = Vec::new();
    // The renderer counts columns in the text that it is shown, which may be cut or spelt out.
    let mut origins = Vec::new();

    if let (Some((source, span)), Some(path)) = (diagnostic.text(), &path) {
        let mut marked = |kind: AnnotationKind, at: Span| {
            let Window { line, text, span } = Window::around(source, at);
            let shown = text[..span.start].chars().count() + 1;
            origins.push([shown, source.column_at(at.start)].map(|n| format!("{path}:{line}:{n}")));
            let mark = kind.span(span.start..span.end);
            Snippet::source(text).path(path).line_start(line).annotation(mark)
        };
        group = group.element(marked(AnnotationKind::Primary, span));
        if let Some(first) = details.first {
            let title = Level::NOTE.secondary_title("first defined here");
            groups.push(title.element(marked(AnnotationKind::Context, first)));
        }
        if let Some(help) = help.as_mut().filter(|_| !details.edits.is_empty()) {
            *help += &diff(source, &details.edits);
        }
    } else if let Some(path) = &path {
        group = group.element(Origin::path(path));
    }
    if let Some(help) = help {
        group = group.element(Level::HELP.message(help));
    }
    groups.insert(0, group);

    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    // `Window` has cut the line already.
    let text = renderer.term_width(usize::MAX / 4).render(&groups);
    origins.iter().fold(text, |text, [shown, real]| text.replacen(shown, real, 1))
}

/// Each edited line before and after. The renderer's own patches cannot show a change of spacing.
fn diff(source: &SourceText, edits: &[(Span, String)]) -> String {
    const MOST_SHOWN: usize = 5;
    let mut diff = String::new();
    for (span, replacement) in edits.iter().take(MOST_SHOWN) {
        let Window { line, mut text, span } = Window::around(source, *span);
        diff += &format!("\n{line} - {}", text.trim_end());
        text.replace_range(span.start..span.end, replacement);
        for (number, new) in (line..).zip(text.lines()) {
            diff += format!("\n{number} + {}", printable(new)).trim_end();
        }
    }
    if edits.len() > MOST_SHOWN {
        diff += &format!("\nand likewise on {} more", edits.len() - MOST_SHOWN);
    }
    diff
}

/// The part of one line that is worth showing, with the span relative to it.
struct Window {
    line: usize,
    text: String,
    span: Span,
}

impl Window {
    const REACH: usize = 80;

    fn around(source: &SourceText, span: Span) -> Window {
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
        // The renderer shows no line at all for empty text.
        text.push('\n');
        Window { line: number, text, span }
    }

    /// Returns whether all of `part` had room.
    fn push_start_of(part: &str, text: &mut String) -> bool {
        let cut = part.char_indices().nth(Self::REACH).map(|(cut, _)| cut);
        *text += &printable(&part[..cut.unwrap_or(part.len())]);
        if cut.is_some() {
            *text += "...";
        }
        cut.is_none()
    }
}

/// Spells out what would be invisible, break the line or drive the terminal.
fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        let invisible = matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}');
        if invisible || (c.is_control() && c != '\t') {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}
