//! Replaces the links in prose with their text. ROS would take a link's brackets for a unit.
//!
//! Prose has lost its escapes and the fences of its `text` blocks, so what reads as a link there is
//! held against the page.

use std::cell::OnceCell;
use std::ops::Range;

use pulldown_cmark::{Event, LinkType, Parser, Tag};

use crate::front::literate::Page;
use crate::front::msg::code_spans::backtick_spans;
use crate::front::msg::layout::ProseLine;
use crate::model::file_name::Markup;
use crate::text::Span;

pub(super) struct Links<'a> {
    page: &'a Page,
    source: &'a str,
    /// For Markdown, the target of each link or image and the offset where it ends, sorted.
    targets: OnceCell<Vec<(String, usize)>>,
    code: Vec<Span>,
}

impl<'a> Links<'a> {
    pub fn new(page: &'a Page, source: &'a str) -> Links<'a> {
        let code = page.document.code_blocks().map(|code| code.span).collect();
        Links { page, source, targets: OnceCell::new(), code }
    }

    pub fn keep_text(&self, prose: &mut [ProseLine]) {
        let sign = if self.page.markup == Markup::Markdown { "](" } else { ">`_" };
        if !prose.iter().any(|line| line.text.contains(sign)) {
            return;
        }
        // All lines have the same margin, of one space or none, so joined they are markup again.
        let text = prose.iter().map(|line| line.text.as_str()).collect::<Vec<_>>().join("\n");
        let breaks: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
        let line_at = |offset: usize| prose[breaks.partition_point(|&at| at < offset)].span;
        let marks = match self.page.markup {
            Markup::Markdown => self.markdown_marks(&text, &line_at),
            Markup::Rst => self.rst_marks(&text, &line_at),
        };
        let mut keep = vec![true; text.len()];
        for range in marks {
            keep[range].fill(false);
        }
        let kept: String =
            text.char_indices().filter(|&(at, c)| keep[at] || c == '\n').map(|(_, c)| c).collect();
        for (line, text) in prose.iter_mut().zip(kept.split('\n')) {
            line.text = text.to_owned();
        }
    }

    /// What stands around the text of each `[text](url)`. `line_at` gives the line of the page that
    /// an offset comes from.
    fn markdown_marks(&self, text: &str, line_at: &dyn Fn(usize) -> Span) -> Vec<Range<usize>> {
        let on_page = self.targets.get_or_init(|| {
            let links = markdown_links(self.source).into_iter();
            let mut targets: Vec<_> = links.map(|(url, range)| (url, range.end)).collect();
            targets.sort();
            targets
        });
        let mut marks = Vec::new();
        for (url, range) in markdown_links(text) {
            let line = line_at(range.end);
            let next = on_page.partition_point(|(own, end)| (own, *end) <= (&url, line.start));
            let is_link =
                on_page.get(next).is_some_and(|(own, end)| *own == url && *end <= line.end);
            let typed = &text[range.clone()];
            if let (true, Some(open), Some(close)) = (is_link, typed.find('['), typed.rfind("](")) {
                marks.push(range.start..range.start + open + 1);
                marks.push(range.start + close..range.end);
            }
        }
        marks
    }

    /// The same for `` `text <url>`_ ``.
    fn rst_marks(&self, text: &str, line_at: &dyn Fn(usize) -> Span) -> Vec<Range<usize>> {
        let mut marks = Vec::new();
        for span in backtick_spans(&[text]) {
            let (start, end) = (span.start.1, span.end.1);
            let is_link = text[..end].ends_with(">`")
                && text[end..].starts_with('_')
                && !line_at(start).starts_in(&self.code);
            if let (true, Some(target)) = (is_link, text[start..end].rfind(" <")) {
                marks.push(start..start + 1);
                marks.push(start + target..end + if text[end..].starts_with("__") { 2 } else { 1 });
            }
        }
        marks
    }
}

/// The target and the range of each link and image.
fn markdown_links(text: &str) -> Vec<(String, Range<usize>)> {
    let mut links = Vec::new();
    for (event, range) in Parser::new(text).into_offset_iter() {
        match event {
            Event::Start(Tag::Link { link_type: LinkType::Autolink, .. }) => {}
            // Prose has a link by reference inline, with its spaces escaped.
            Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                links.push((dest_url.replace(' ', "%20"), range));
            }
            _ => {}
        }
    }
    links
}
