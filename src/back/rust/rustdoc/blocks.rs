//! Writes lines of Markdown inside quotes, lists and footnotes.

use crate::back::comment_markdown::is_unsafe;
use crate::front::msg::code_spans::fence_around;

/// Deeper containers are not indented further, so the output stays linear in the input.
const MAX_DEPTH: usize = 12;

/// The text of a container that would otherwise be empty.
const PLACEHOLDER: &str = "&nbsp;";

/// What has to separate the last block from the next one.
#[derive(Clone, Copy, Default, PartialEq)]
enum Gap {
    #[default]
    None,
    /// An empty line, unless the next block is a list item.
    UnlessItem,
    Always,
}

struct Container {
    /// What precedes the container's first line, until that line is written.
    marker: Option<String>,
    /// What precedes its other lines.
    margin: String,
    /// The box of a task.
    task: Option<&'static str>,
}

#[derive(Default)]
pub(super) struct Blocks {
    pub lines: Vec<String>,
    containers: Vec<Container>,
    gap: Gap,
}

impl Blocks {
    pub fn block(&mut self, lines: &[String]) {
        if !lines.is_empty() {
            self.write(lines);
            self.gap = Gap::Always;
        }
    }

    /// The text of an item in a list that has no empty lines.
    pub fn tight_text(&mut self, lines: &[String]) {
        if !lines.is_empty() {
            self.write(lines);
            self.gap = Gap::UnlessItem;
        }
    }

    /// Every block is labelled `text`, because rustdoc would run any other block as a doctest.
    pub fn code(&mut self, code: &str) {
        let fence = fence_around(code);
        let mut lines = vec![format!("{fence}text")];
        for line in code.lines() {
            lines.push(line.replace('\t', "    ").replace(is_unsafe, " "));
        }
        lines.push(fence);
        self.block(&lines);
    }

    pub fn open_quote(&mut self) {
        self.separate();
        self.containers.push(Container { marker: None, margin: "> ".to_owned(), task: None });
    }

    /// `marker` is a bullet or a number, followed by a space.
    pub fn open_item(&mut self, marker: String) {
        if self.gap == Gap::UnlessItem && self.containers.len() < MAX_DEPTH {
            self.gap = Gap::None;
        }
        self.separate();
        self.containers.push(Container {
            margin: " ".repeat(marker.len()),
            marker: Some(marker),
            task: None,
        });
    }

    pub fn open_footnote(&mut self, number: usize) {
        self.containers.push(Container {
            marker: Some(format!("[^{number}]: ")),
            margin: " ".repeat(4),
            task: None,
        });
    }

    /// Fills a task that has no text yet, because its box can only be followed by text.
    pub fn end_task_text(&mut self) {
        if self.is_at_marker() && self.containers.last().is_some_and(|last| last.task.is_some()) {
            self.tight_text(&[PLACEHOLDER.to_owned()]);
        }
    }

    /// Makes the next block start after an empty line, unless it is the first in its container.
    pub fn require_gap(&mut self) {
        if self.gap == Gap::UnlessItem {
            self.gap = Gap::Always;
        }
    }

    pub fn close(&mut self) {
        // An empty item keeps its place in the list, and an empty footnote stays defined.
        if self.is_at_marker() {
            self.tight_text(&[PLACEHOLDER.to_owned()]);
        }
        if self.containers.pop().is_some_and(|container| container.margin.starts_with('>')) {
            self.require_gap();
        }
    }

    /// Makes the open list item a task, unless it already has content.
    pub fn make_task(&mut self, is_done: bool) {
        if let Some(Container { marker: Some(_), task, .. }) = self.containers.last_mut() {
            *task = Some(if is_done { "[x] " } else { "[ ] " });
        }
    }

    pub fn is_in_task(&self) -> bool {
        self.containers.iter().take(MAX_DEPTH).any(|container| container.task.is_some())
    }

    /// Whether the next line is the first line of a list item or a footnote.
    pub fn is_at_marker(&self) -> bool {
        self.containers.len() <= MAX_DEPTH
            && self.containers.last().is_some_and(|last| last.marker.is_some())
    }

    fn write(&mut self, lines: &[String]) {
        self.separate();
        for line in lines {
            self.push(line);
        }
    }

    fn separate(&mut self) {
        if std::mem::take(&mut self.gap) != Gap::None {
            self.push("");
        }
    }

    fn push(&mut self, text: &str) {
        let mut line = String::new();
        for container in self.containers.iter_mut().take(MAX_DEPTH) {
            match container.marker.take() {
                Some(marker) => line += &(marker + container.task.unwrap_or("")),
                None => line += &container.margin,
            }
        }
        self.lines.push((line + text).trim_end().to_owned());
    }
}
