//! Diagnostics as text for a person, in the layout of `rustc`.

use std::path::Path;

use unicode_width::UnicodeWidthStr;

use super::window::{Window, printable};
use super::{Diagnostic, Severity};
use crate::diagnostic::limits::MAX_SHOWN;
use crate::text::{SourceText, Span};

/// ANSI styles.
const BOLD: &str = "1";
const RED: &str = "1;91";
const GREEN: &str = "1;92";
const YELLOW: &str = "1;33";
const BLUE: &str = "1;94";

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
    let problem = &details.problem;
    let (level, style) = match problem.severity {
        Severity::Error => ("error", RED),
        Severity::Warning => ("warning", YELLOW),
        Severity::Note => ("note", GREEN),
    };
    let mut last_line = diagnostic.line().unwrap_or(0);
    if let (Some((source, _)), Some((span, _))) = (diagnostic.text(), details.edits.last()) {
        // An edit may add a line.
        last_line = last_line.max(source.line_at(span.start).0 + 1);
    }
    let mut printer = Printer { text: String::new(), colour, margin: last_line.to_string().len() };
    printer.paint(style, level);
    printer.paint(BOLD, &format!(": {}", printable(&problem.message)));
    if let Some(name) = diagnostic.name() {
        printer.text += &format!(" [{name}]");
    }

    if let Some((source, span)) = diagnostic.text() {
        let (line, column) = (source.line_at(span.start).0, source.column_at(span.start));
        printer.origin(&source.path, &format!(":{line}:{column}"));
        printer.gutter("", "|");
        if let Some(first) = details.first {
            if printer.excerpt(source, first, (BLUE, "-"), " first defined here") + 1 < line {
                printer.text.push('\n');
                printer.paint(BLUE, "...");
            }
        }
        printer.excerpt(source, span, (style, "^"), "");
    } else if let Some(path) = diagnostic.path() {
        printer.origin(path, "");
    }
    if let Some(help) = &problem.help {
        printer.gutter("", "|");
        printer.gutter("", "= ");
        printer.paint(BOLD, "help");
        printer.text += &format!(": {}", printable(help));
    }
    if let Some(package) = &details.excludable {
        printer.gutter("", "= ");
        printer.paint(BOLD, "note");
        printer.text += &format!(
            ": `--exclude {0}` or `exclude(\"{0}\")` leaves this package out",
            printable(package)
        );
    }
    if let (Some((source, _)), [_, ..]) = (diagnostic.text(), &details.edits[..]) {
        printer.gutter("", "|");
        printer.diff(source, &details.edits);
    }
    printer.text
}

struct Printer {
    text: String,
    colour: bool,
    /// The width of the line numbers.
    margin: usize,
}

impl Printer {
    fn paint(&mut self, style: &str, text: &str) {
        if self.colour {
            self.text += &format!("\u{1b}[{style}m{text}\u{1b}[0m");
        } else {
            self.text += text;
        }
    }

    /// Starts a line.
    fn gutter(&mut self, number: &str, mark: &str) {
        self.text.push('\n');
        self.paint(BLUE, &format!("{number:>0$} {mark}", self.margin));
    }

    fn origin(&mut self, path: &Path, position: &str) {
        self.text += &format!("\n{:1$}", "", self.margin);
        self.paint(BLUE, "--> ");
        self.text += &printable(&path.to_string_lossy());
        self.text += position;
    }

    /// Shows a line with the span underlined, and returns its number.
    fn excerpt(
        &mut self,
        source: &SourceText,
        span: Span,
        (style, mark): (&str, &str),
        label: &str,
    ) -> usize {
        let Window { line, text, span } = Window::around(source, span);
        self.gutter(&line.to_string(), "|");
        self.text += format!(" {text}").trim_end();
        self.gutter("", "| ");
        self.text += &" ".repeat(text[..span.start].width());
        self.paint(style, &(mark.repeat(span.of(&text).width().max(1)) + label));
        line
    }

    /// Shows each edited line before and after.
    fn diff(&mut self, source: &SourceText, edits: &[(Span, String)]) {
        const MOST_SHOWN: usize = 5;
        for (span, replacement) in edits.iter().take(MOST_SHOWN) {
            let Window { line, text: old, span } = Window::around(source, *span);
            let new = [&old[..span.start], replacement, &old[span.end..]].concat();
            // A line that only moves down is not a change.
            let inserted = new.strip_suffix(&old).and_then(|above| above.strip_suffix('\n'));
            if inserted.is_none() {
                self.gutter(&line.to_string(), "");
                self.paint(RED, format!("- {old}").trim_end());
            }
            for (index, text) in new.split('\n').enumerate() {
                let number = line + index;
                let mark = if inserted.is_some() && number > line { '|' } else { '+' };
                self.gutter(&number.to_string(), "");
                self.paint(GREEN, format!("{mark} {}", printable(text)).trim_end());
            }
        }
        if edits.len() > MOST_SHOWN {
            self.gutter("", "= ");
            self.text += &format!("and likewise on {} more", edits.len() - MOST_SHOWN);
        }
    }
}
