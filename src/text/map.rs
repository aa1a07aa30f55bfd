//! A definition's text, with a map back to positions in the user's file.

use std::sync::Arc;

use super::{SourceText, Span};

pub(crate) struct Mapped {
    pub source: Arc<SourceText>,
    /// `None` for a plain file, which is its own definition.
    tangled: Option<String>,
    /// Each run of the tangled text: its offset, and the source that it stands for.
    runs: Vec<(usize, Span)>,
}

impl Mapped {
    pub fn plain(source: Arc<SourceText>) -> Mapped {
        Mapped { source, tangled: None, runs: Vec::new() }
    }

    /// An empty tangled text, whose start stands for `origin`.
    pub fn literate(source: Arc<SourceText>, origin: usize) -> Mapped {
        let runs = vec![(0, Span::empty(origin))];
        Mapped { source, tangled: Some(String::new()), runs }
    }

    /// Appends a line: `prefix`, which the source does not hold, and then `span` of the source.
    pub fn push_line(&mut self, prefix: &str, span: Span) {
        let tangled = self.tangled.get_or_insert_default();
        if !prefix.is_empty() {
            self.runs.push((tangled.len(), Span::empty(span.start)));
            *tangled += prefix;
        }
        self.runs.push((tangled.len(), span));
        *tangled += span.of(&self.source.text);
        tangled.push('\n');
    }

    pub fn text(&self) -> &str {
        self.tangled.as_deref().unwrap_or(&self.source.text)
    }

    pub fn is_literate(&self) -> bool {
        self.tangled.is_some()
    }

    /// Where in the file a span of [`text`](Self::text) comes from.
    pub fn source_span(&self, span: Span) -> Span {
        if !self.is_literate() {
            return span;
        }
        let locate = |offset: usize| {
            let (start, run) = self.runs[self.runs.partition_point(|run| run.0 <= offset) - 1];
            run.end.min(run.start + offset - start)
        };
        let start = locate(span.start);
        Span::new(start, locate(span.end).max(start))
    }
}
