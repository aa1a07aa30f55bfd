//! Writes reStructuredText's links by reference inline.

use std::collections::HashMap;

use super::Line;
use crate::front::msg::code_spans::backtick_spans;

pub(super) struct Links {
    /// By name, in lower case.
    targets: HashMap<String, String>,
    /// How many more bytes of addresses may be written, which keeps the text linear in its page.
    budget: usize,
}

impl Links {
    pub fn of(lines: &[Line<'_>], page_length: usize) -> Links {
        let mut targets = HashMap::new();
        for line in lines {
            let Some(target) = line.text.text.strip_prefix(".. _") else { continue };
            if let Some((name, url)) = target.split_once(": ") {
                targets.insert(name.trim_matches('`').to_lowercase(), url.trim().to_owned());
            }
        }
        Links { targets, budget: page_length.max(100_000) }
    }

    /// The line with its brackets unescaped, and each link by reference as `` `text <url>`_ ``.
    pub fn written_inline(&mut self, line: &str) -> String {
        let (mut text, mut copied) = (String::new(), 0);
        for span in backtick_spans(&[line]) {
            let (start, end) = (span.start.1, span.end.1);
            self.push_plain(&line[copied..start], &mut text);
            let link = if line[end..].starts_with('_') {
                self.link(line[start..end].trim_matches('`'))
            } else {
                None
            };
            text += link.as_deref().unwrap_or(&line[start..end]);
            copied = end;
        }
        self.push_plain(&line[copied..], &mut text);
        text
    }

    fn push_plain(&mut self, plain: &str, text: &mut String) {
        for word in plain.replace("\\[", "[").replace("\\]", "]").split_inclusive([' ', '(']) {
            let name =
                word.trim_end_matches([' ', '.', ',', ';', ':', ')', '!', '?']).strip_suffix('_');
            match name.and_then(|name| Some((self.link(name)?, &word[name.len()..]))) {
                Some((link, rest)) => *text += &(link + rest),
                None => *text += word,
            }
        }
    }

    fn link(&mut self, name: &str) -> Option<String> {
        let url = self.targets.get(&name.to_lowercase())?;
        self.budget = self.budget.checked_sub(url.len())?;
        Some(format!("`{name} <{url}>`"))
    }
}
