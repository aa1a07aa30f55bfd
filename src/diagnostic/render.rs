//! Diagnostics as text for a person.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Patch, Renderer, Snippet};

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
    if let Some(path) = diagnostic.path() {
        let mut origin = Origin::path(printable(&path.to_string_lossy()));
        if let (Some(line), Some(column)) = (diagnostic.line(), diagnostic.column()) {
            origin = origin.line(line).char_column(column);
        }
        group = group.element(origin);
    }

    let mut help = wording.help.as_deref().map(printable);
    let mut fix = None;
    if let Some((source, span)) = diagnostic.text() {
        let marks = [
            details.first.map(|span| (AnnotationKind::Context, span, Some("first defined here"))),
            Some((AnnotationKind::Primary, span, None)),
        ];
        for (kind, span, label) in marks.into_iter().flatten() {
            let Window { line, text, span } = Window::around(source, span);
            let mark = kind.span(span.start..span.end).label(label);
            group = group.element(Snippet::source(text).line_start(line).annotation(mark));
        }
        if let Some((span, replacement)) = details.edit.as_deref() {
            let Window { line, text, span } = Window::around(source, *span);
            let patch = Patch::new(span.start..span.end, replacement);
            let title = Level::HELP.secondary_title(help.take().unwrap_or_default());
            fix = Some(title.element(Snippet::source(text).line_start(line).patch(patch)));
        }
    }
    if let Some(help) = help {
        group = group.element(Level::HELP.message(help));
    }

    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    let groups: Vec<Group<'_>> = [Some(group), fix].into_iter().flatten().collect();
    // `Window` has cut the line already.
    renderer.term_width(usize::MAX / 4).render(&groups)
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
