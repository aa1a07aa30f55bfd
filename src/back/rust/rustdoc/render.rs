//! Turns the events of the Markdown parser into Markdown that rustdoc shows without a warning.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use pulldown_cmark::{Alignment, Event, LinkType, Tag, TagEnd};

use super::blocks::Blocks;
use super::html;
use super::inline::{Inline, Span};

/// What rendering needs to know about the whole page.
pub(super) struct Context<'a> {
    /// The number of each footnote that the page uses, by its label in lower case.
    pub footnotes: HashMap<String, usize>,
    /// The highest level of a heading. It becomes level 1.
    pub top_level: usize,
    /// Returns the Rust path of the type that a relative link leads to.
    pub rust_path: &'a dyn Fn(&str) -> Option<String>,
}

#[derive(Default)]
pub(super) struct Rendered {
    pub lines: Vec<String>,
    /// Whether the first block is a paragraph with text, and so can serve as a summary.
    pub opens_with_text: bool,
    /// The numbers of the footnotes that are used.
    pub references: BTreeSet<usize>,
    /// The definitions of footnotes, by their numbers.
    pub footnotes: BTreeMap<usize, Rendered>,
}

struct List {
    /// The number of the next item, in an ordered list.
    number: Option<u64>,
    /// Whether it uses `*` or `)`, so that it does not continue the list just above it.
    has_other_marker: bool,
}

struct Renderer<'a> {
    context: &'a Context<'a>,
    result: Rendered,
    blocks: Blocks,
    inline: Inline,
    lists: Vec<List>,
    /// The number of lines at the end of the last list, and `has_other_marker` of that list.
    list_above: Option<(usize, bool)>,
    /// The content of the open code block or HTML block.
    raw: Option<String>,
    /// The rows of the open table, and the cells of its open row.
    table: Option<(Vec<String>, Vec<String>)>,
    is_in_heading: bool,
    images: usize,
    /// Whether the open paragraph has text that is not an image's.
    has_text: bool,
}

pub(super) fn render(events: &[Event<'_>], context: &Context<'_>) -> Rendered {
    render_in(events, context, Blocks::default())
}

fn render_in(mut events: &[Event<'_>], context: &Context<'_>, blocks: Blocks) -> Rendered {
    let is_footnote = blocks.is_at_marker();
    let mut renderer = Renderer {
        context,
        result: Rendered::default(),
        blocks,
        inline: Inline::default(),
        lists: Vec::new(),
        list_above: None,
        raw: None,
        table: None,
        is_in_heading: false,
        images: 0,
        has_text: false,
    };
    while let [event, rest @ ..] = events {
        events = rest;
        // A footnote that is not used is shown in place, as ordinary text.
        if let (Event::Start(Tag::FootnoteDefinition(label)), false) = (event, is_footnote) {
            let number = context.footnotes.get(&label.to_lowercase());
            if let Some(&number) =
                number.filter(|number| !renderer.result.footnotes.contains_key(number))
            {
                let end =
                    rest.iter().position(|event| *event == Event::End(TagEnd::FootnoteDefinition));
                let (body, after) = rest.split_at(end.unwrap_or(rest.len()));
                let mut blocks = Blocks::default();
                blocks.open_footnote(number);
                renderer.result.footnotes.insert(number, render_in(body, context, blocks));
                events = after;
                continue;
            }
        }
        renderer.event(event);
    }
    renderer.end_text(false);
    renderer.blocks.close();
    Rendered { lines: renderer.blocks.lines, ..renderer.result }
}

impl Renderer<'_> {
    fn event(&mut self, event: &Event<'_>) {
        let is_in_table = self.table.is_some();
        match (event, &mut self.raw) {
            (Event::Text(text) | Event::Html(text), Some(raw)) => *raw += text,
            (Event::Start(tag), _) => self.start(tag),
            (Event::End(tag), _) => self.end(*tag),
            (Event::Text(text), _) => {
                self.has_text |= self.images == 0 && text.contains(char::is_alphanumeric);
                self.inline.text(text);
            }
            (Event::Html(html) | Event::InlineHtml(html), _) => self.inline.text(&html::text(html)),
            (Event::DisplayMath(formula), _)
                if !(is_in_table || self.is_in_heading || self.inline.is_in_span()) =>
            {
                self.end_text(false);
                self.blocks.code(formula.trim_matches('\n'));
            }
            (Event::Code(code) | Event::InlineMath(code) | Event::DisplayMath(code), _) => {
                self.has_text |= self.images == 0;
                self.inline.code(code, is_in_table);
            }
            (Event::FootnoteReference(label), _) => {
                match self.context.footnotes.get(&label.to_lowercase()) {
                    Some(&number) if !self.inline.is_in_link() => {
                        self.result.references.insert(number);
                        self.inline.footnote(number);
                    }
                    _ => self.inline.text(&format!("[^{label}]")),
                }
            }
            (Event::SoftBreak, _) => self.inline.text("\n"),
            (Event::HardBreak, _) => self.inline.hard_break(),
            (Event::Rule, _) => {
                self.end_text(true);
                self.blocks.block(&["___".to_owned()]);
            }
            (Event::TaskListMarker(is_done), _) => self.blocks.make_task(*is_done),
        }
    }

    fn start(&mut self, tag: &Tag<'_>) {
        let span = match tag {
            Tag::Emphasis => Span::Style("*", "em"),
            Tag::Strong => Span::Style("**", "strong"),
            Tag::Strikethrough => Span::Style("~~", "del"),
            Tag::Link { link_type, dest_url, .. } => self.link(*link_type, dest_url),
            Tag::Image { .. } => {
                self.images += 1;
                Span::Plain
            }
            _ => return self.start_block(tag),
        };
        self.inline.open(span);
    }

    fn link(&self, link_type: LinkType, target: &str) -> Span {
        let is_url = ["http://", "https://", "ftp://"].iter().any(|scheme| {
            target.get(..scheme.len()).is_some_and(|start| start.eq_ignore_ascii_case(scheme))
        });
        let address = if link_type == LinkType::Email {
            Some(target)
        } else {
            target.strip_prefix("mailto:")
        };
        match address {
            _ if self.inline.is_in_link() => Span::Plain,
            // Without a dot, rustdoc would take the address for the path of an item.
            Some(address) if address.contains('.') => Span::Link(format!("mailto:{address}")),
            _ if is_url => Span::Link(target.to_owned()),
            _ => (self.context.rust_path)(target).map_or(Span::Plain, Span::Link),
        }
    }

    fn start_block(&mut self, tag: &Tag<'_>) {
        self.end_text(true);
        match tag {
            Tag::Heading { .. } => self.is_in_heading = true,
            Tag::BlockQuote(alert) => {
                self.blocks.open_quote();
                if let Some(alert) = alert {
                    self.blocks.block(&[format!("**{alert:?}**")]);
                }
            }
            Tag::CodeBlock(_) | Tag::HtmlBlock => self.raw = Some(String::new()),
            Tag::List(number) => {
                // Only a list that starts at 1 may directly follow a line of text.
                if number.is_some_and(|number| number != 1) {
                    self.blocks.require_gap();
                }
                let has_other_marker = self.list_above == Some((self.blocks.lines.len(), false));
                self.lists.push(List { number: *number, has_other_marker });
            }
            Tag::Item => {
                let Some(list) = self.lists.last_mut() else { return };
                self.blocks.open_item(match (list.number, list.has_other_marker) {
                    (None, false) => "- ".to_owned(),
                    (None, true) => "* ".to_owned(),
                    (Some(number), false) => format!("{number}. "),
                    (Some(number), true) => format!("{number}) "),
                });
                // A marker has at most nine digits.
                list.number = list.number.map(|number| (number + 1).min(999_999_999));
            }
            Tag::Table(alignments) => {
                let rule = alignments.iter().map(|alignment| match alignment {
                    Alignment::None => "---",
                    Alignment::Left => ":--",
                    Alignment::Center => ":-:",
                    Alignment::Right => "--:",
                });
                self.table =
                    Some((vec![format!("|{}|", Vec::from_iter(rule).join("|"))], Vec::new()));
            }
            _ => {}
        }
    }

    fn end(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough | TagEnd::Link => {
                self.inline.close()
            }
            TagEnd::Image => {
                self.images -= 1;
                self.inline.close();
            }
            TagEnd::Paragraph => self.end_text(false),
            TagEnd::Heading(level) => self.end_heading(level as usize),
            TagEnd::CodeBlock => self.blocks.code(&self.raw.take().unwrap_or_default()),
            TagEnd::HtmlBlock => {
                self.inline.text(&html::text(&self.raw.take().unwrap_or_default()));
                self.end_text(false);
            }
            TagEnd::BlockQuote(_) | TagEnd::Item => {
                self.end_text(true);
                self.blocks.close();
            }
            TagEnd::List(_) => {
                self.list_above =
                    self.lists.pop().map(|list| (self.blocks.lines.len(), list.has_other_marker));
                if self.lists.is_empty() {
                    self.blocks.require_gap();
                }
            }
            TagEnd::TableCell | TagEnd::TableHead | TagEnd::TableRow | TagEnd::Table => {
                self.end_in_table(tag)
            }
            _ => {}
        }
    }

    /// Writes the text that has been collected. The text of a tight list item has no paragraph
    /// around it, so it ends at the next block.
    fn end_text(&mut self, is_tight: bool) {
        // Clippy expects the lines of a task to be indented as if its box were part of the marker.
        let lines = self.inline.take_lines(self.blocks.is_in_task());
        let has_text = std::mem::take(&mut self.has_text);
        if lines.is_empty() {
            return self.blocks.end_task_text();
        }
        let is_first = self.blocks.lines.is_empty();
        if is_tight {
            self.blocks.tight_text(&lines);
        } else {
            self.blocks.block(&lines);
        }
        self.result.opens_with_text |= is_first && has_text && self.blocks.lines[0] == lines[0];
    }

    fn end_heading(&mut self, level: usize) {
        (self.is_in_heading, self.has_text) = (false, false);
        let mut text = self.inline.take_line();
        // rustdoc would show the id in `Heading {#id}` as text.
        if let Some(start) = text
            .rfind(" {#")
            .filter(|&start| text.ends_with('}') && !text[start + 1..].contains([' ', '`']))
        {
            text.truncate(start);
        }
        if text.ends_with('#') {
            text.insert(text.len() - 1, '\\');
        }
        if !text.is_empty() {
            let marks = "#".repeat(level.saturating_sub(self.context.top_level) + 1);
            self.blocks.block(&[format!("{marks} {text}")]);
        }
    }

    fn end_in_table(&mut self, tag: TagEnd) {
        let Some((rows, cells)) = &mut self.table else { return };
        self.has_text = false;
        let mut row = || format!("| {} |", std::mem::take(cells).join(" | "));
        match tag {
            TagEnd::TableHead => rows.insert(0, row()),
            TagEnd::TableRow => rows.push(row()),
            TagEnd::TableCell => cells.push(self.inline.take_line()),
            _ => {
                self.blocks.block(rows);
                self.table = None;
            }
        }
    }
}
