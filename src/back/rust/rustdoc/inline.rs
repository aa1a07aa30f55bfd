//! Writes the content of a paragraph, a heading or a table cell as Markdown for rustdoc.
//!
//! All text is escaped, so the only markup in the result is the markup that is written here.

use crate::back::comment_markdown::{is_smart_punctuation, is_unsafe, leading_url, may_emphasize};

/// Stands for a hard line break until the lines are finished. Text never contains this character.
const HARD_BREAK: char = '\r';

/// Each span copies its content once, so this limit keeps the time linear.
const MAX_DEPTH: usize = 16;

pub(super) enum Span {
    /// The Markdown delimiter, and the HTML element for where the delimiter would be ambiguous.
    Style(&'static str, &'static str),
    /// A link to a URL or a Rust path.
    Link(String),
    /// An element of which only the text is shown.
    Plain,
}

#[derive(Default)]
pub(super) struct Inline {
    markdown: String,
    /// Text that is not escaped yet. The parser splits text at some characters, even inside a URL.
    pending: String,
    /// The open spans, each with the offset of its content in `markdown`.
    open: Vec<(Span, usize)>,
    /// The number of open spans beyond [`MAX_DEPTH`].
    ignored: usize,
}

impl Inline {
    /// A line feed is a soft line break.
    pub fn text(&mut self, text: &str) {
        self.pending.extend(text.chars().map(|c| if c != '\n' && is_unsafe(c) { ' ' } else { c }));
    }

    pub fn hard_break(&mut self) {
        self.pending.push(HARD_BREAK);
    }

    /// A `|` must be escaped in a table, even in code.
    pub fn code(&mut self, code: &str, is_in_table: bool) {
        let mut code = code.replace(is_unsafe, " ").trim().to_owned();
        if code.is_empty() {
            return self.text(" ");
        }
        if is_in_table {
            code = code.replace('|', "\\|");
        }
        self.flush();
        let longest = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
        let (ticks, pad) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
        if self.markdown.ends_with('`') {
            self.markdown.push(' ');
        }
        self.markdown += &format!("{ticks}{pad}{code}{pad}{ticks}");
    }

    pub fn footnote(&mut self, number: usize) {
        self.flush();
        self.push_bracketed(&format!("[^{number}]"));
    }

    pub fn is_in_span(&self) -> bool {
        !self.open.is_empty()
    }

    pub fn is_in_link(&self) -> bool {
        self.open.iter().any(|(span, _)| matches!(span, Span::Link(_)))
    }

    pub fn open(&mut self, span: Span) {
        if self.open.len() == MAX_DEPTH {
            self.ignored += 1;
            return;
        }
        if !matches!(span, Span::Plain) {
            self.flush();
        }
        self.open.push((span, self.markdown.len()));
    }

    pub fn close(&mut self) {
        if self.ignored > 0 {
            self.ignored -= 1;
            return;
        }
        if !matches!(self.open.last(), Some((Span::Plain, _))) {
            self.flush();
        }
        let (span, start) = match self.open.pop() {
            None | Some((Span::Plain, _)) => return,
            Some(open) => open,
        };
        // Markdown allows no space between a delimiter and its content.
        let whole = self.markdown.split_off(start);
        let content = whole.trim();
        self.markdown += &whole[..whole.len() - whole.trim_start().len()];
        if content.is_empty() {
            return;
        }
        match span {
            Span::Link(target) => self.push_link(content, &target),
            Span::Style(delimiter, element) => {
                let is_plain = content.starts_with(char::is_alphanumeric)
                    && content.ends_with(char::is_alphanumeric)
                    && !self.markdown.ends_with(['*', '~']);
                self.markdown += &if is_plain {
                    format!("{delimiter}{content}{delimiter}")
                } else {
                    format!("<{element}>{content}</{element}>")
                };
            }
            Span::Plain => {}
        }
        self.markdown += &whole[whole.trim_end().len()..];
    }

    /// Returns the content as the lines of a paragraph. With `is_joined`, there is at most one line.
    pub fn take_lines(&mut self, is_joined: bool) -> Vec<String> {
        let (mut lines, mut content) = (Vec::new(), self.take().trim().to_owned());
        if is_joined {
            content = content.replace('\n', " ").replace(HARD_BREAK, "<br>");
        }
        for line in content.split_inclusive(['\n', HARD_BREAK]) {
            let mut text = line.trim().to_owned();
            if text.is_empty() {
                continue;
            }
            // The line must not start a heading, a quote, a list or an underline.
            let digits = text.bytes().take_while(u8::is_ascii_digit).count();
            let marks: &[char] =
                if digits == 0 { &['#', '>', '-', '+', '=', ':'] } else { &['.', ')'] };
            if text[digits..].starts_with(marks) {
                text.insert(digits, '\\');
            }
            if line.ends_with(HARD_BREAK) {
                text.push('\\');
            }
            lines.push(text);
        }
        lines
    }

    /// Returns the content as a single line.
    pub fn take_line(&mut self) -> String {
        self.take().trim().replace(['\n', HARD_BREAK], " ")
    }

    fn take(&mut self) -> String {
        self.flush();
        std::mem::take(self).markdown
    }

    /// Escapes the pending text, and turns each bare URL into a link.
    fn flush(&mut self) {
        let (pending, is_in_link) = (std::mem::take(&mut self.pending), self.is_in_link());
        let (mut rest, mut previous) = (pending.as_str(), ' ');
        while let Some(c) = rest.chars().next() {
            let mut length = c.len_utf8();
            match leading_url(rest) {
                Some(url) if !is_in_link => {
                    self.push_url(url);
                    length = url.len();
                }
                _ => {
                    let is_after_footnote = self.ends_with_footnote() && "(:".contains(c);
                    let is_reference = c == '&' && !rest[1..].starts_with(char::is_whitespace);
                    let is_footnote = c == '^' && rest.len() == pending.len();
                    if "\\`[]<|~".contains(c)
                        || is_after_footnote
                        || is_reference
                        || is_footnote
                        || may_emphasize(previous, rest)
                        || is_smart_punctuation(previous, rest)
                    {
                        self.markdown.push('\\');
                    }
                    self.markdown.push(c);
                }
            }
            (rest, previous) = (&rest[length..], if length == c.len_utf8() { c } else { ' ' });
        }
    }

    fn ends_with_footnote(&self) -> bool {
        self.markdown.ends_with(']') && !self.markdown.ends_with("\\]")
    }

    fn push_url(&mut self, url: &str) {
        if url.contains(['|', '\\']) {
            self.open(Span::Link(url.to_owned()));
            self.text(url);
            self.close();
        } else {
            self.markdown += &format!("<{url}>");
        }
    }

    fn push_link(&mut self, content: &str, target: &str) {
        let mut encoded = String::new();
        for c in target.chars() {
            if c.is_whitespace() || is_unsafe(c) || "<>()|\\`".contains(c) {
                for byte in c.encode_utf8(&mut [0; 4]).bytes() {
                    encoded += &format!("%{byte:02X}");
                }
            } else {
                encoded.push(c);
            }
        }
        self.push_bracketed(&format!("[{}]({encoded})", content.replace(['\n', HARD_BREAK], " ")));
    }

    /// Adds a link or a footnote, so that the text before it does not change its meaning.
    fn push_bracketed(&mut self, markdown: &str) {
        if self.markdown.ends_with('!') {
            self.markdown.insert(self.markdown.len() - 1, '\\');
        } else if self.ends_with_footnote() {
            self.markdown.push(' ');
        }
        self.markdown += markdown;
    }
}
