//! The documentation that a Markdown page gives to its type, its parts and its members.

use std::collections::{BTreeMap, HashMap, HashSet};

use pulldown_cmark::{CowStr, Event, Options, Parser, Tag, TagEnd};

use super::render::{Context, Rendered, render};
use crate::back::comment_markdown::{Marks, markdown};
use crate::back::licence::split_licence;
use crate::front::Tangle;
use crate::front::literate::document::Code;
use crate::front::literate::{Page, prose};
use crate::front::msg::code_spans::fence_around;
use crate::front::msg::comment::{self, Subject};
use crate::front::msg::layout::ProseLine;
use crate::model::Interface;
use crate::model::options::Units;
use crate::text::Slice;

/// GitHub's extensions of CommonMark.
const OPTIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_GFM)
    .union(Options::ENABLE_MATH);

/// A longer footnote is shown only on the page, and is not repeated with each member that uses it.
const MAX_REPEATED_FOOTNOTE: usize = 2000;

/// Lines of Markdown for rustdoc.
pub(super) struct PageDocs {
    /// The whole page.
    pub page: Vec<String>,
    /// Whether `page` starts with a summary.
    pub has_summary: bool,
    pub parts: Vec<Vec<String>>,
    /// By the index of the part and the name of the member.
    pub members: HashMap<(usize, String), Vec<String>>,
}

/// Renders the text of one part or member.
struct Passages<'a> {
    /// Knows only the footnotes that may be repeated.
    context: Context<'a>,
    footnotes: &'a BTreeMap<usize, Rendered>,
    /// The target of each link on the page.
    targets: HashSet<CowStr<'a>>,
    code_blocks: Vec<&'a Code>,
    units: Units,
}

impl PageDocs {
    pub fn new(
        tangle: &Tangle,
        page: &Page,
        model: &Interface,
        units: Units,
        rust_path: &dyn Fn(&str) -> Option<String>,
    ) -> PageDocs {
        let parts = tangle.parts();
        let events = shown_events(
            &tangle.input.source.text,
            page.document.body_start,
            prose::title(page, &tangle.input, &parts),
        );
        let (mut context, mut targets) = (
            Context { footnotes: HashMap::new(), top_level: usize::MAX, rust_path },
            HashSet::new(),
        );
        for event in &events {
            match event {
                Event::FootnoteReference(label) => {
                    let next = context.footnotes.len() + 1;
                    context.footnotes.entry(label.to_lowercase()).or_insert(next);
                }
                Event::Start(Tag::Heading { level, .. }) => {
                    context.top_level = context.top_level.min(*level as usize)
                }
                Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                    targets.insert(dest_url.clone());
                }
                _ => {}
            }
        }
        let Rendered { mut lines, opens_with_text, footnotes, .. } = render(&events, &context);
        for footnote in footnotes.values() {
            append(&mut lines, &footnote.lines);
        }
        context.footnotes.retain(|_, number| {
            footnotes.get(number).is_some_and(|footnote| {
                footnote.references.is_empty()
                    && footnote.lines.concat().len() <= MAX_REPEATED_FOOTNOTE
            })
        });
        let code_blocks = page.document.code_blocks().collect();
        let passages = Passages { context, footnotes: &footnotes, targets, code_blocks, units };

        let has_summary = opens_with_text && !opens_with_licence(&lines);
        let mut docs =
            PageDocs { page: lines, has_summary, parts: Vec::new(), members: HashMap::new() };
        for (index, (part, message)) in parts.iter().zip(&model.messages).enumerate() {
            let fields = message
                .fields
                .iter()
                .map(|one| (&*one.name, (Subject::Field, one.unit.as_deref())));
            let constants = message
                .constants
                .iter()
                .map(|one| (&*one.name, (Subject::Constant, one.unit.as_deref())));
            let subjects: HashMap<&str, _> = fields.chain(constants).collect();
            for member in &part.members {
                let name = member.declaration.name.text;
                if let Some(&(subject, unit)) = subjects.get(name) {
                    let lines = passages.of_member(&member.prose, &member.comments, subject, unit);
                    docs.members.insert((index, name.to_owned()), lines);
                }
            }
            let (lines, has_summary) = passages.of_part(&part.prose, &part.opening);
            if index == 0 && has_summary && !docs.has_summary {
                let mut page =
                    Vec::from_iter(lines.iter().take_while(|line| !line.is_empty()).cloned());
                append(&mut page, &docs.page);
                (docs.page, docs.has_summary) = (page, true);
            }
            docs.parts.push(lines);
        }
        docs
    }
}

/// The events of the page, without its front matter and its title.
fn shown_events(text: &str, body_start: usize, title: Option<usize>) -> Vec<Event<'_>> {
    let (mut events, mut is_in_title) = (Vec::new(), false);
    for (event, range) in Parser::new_ext(&text[body_start..], OPTIONS).into_offset_iter() {
        match event {
            Event::Start(Tag::Heading { .. }) if title == Some(body_start + range.start) => {
                is_in_title = true
            }
            Event::End(TagEnd::Heading(_)) if is_in_title => is_in_title = false,
            _ if is_in_title => {}
            event => events.push(event),
        }
    }
    events
}

impl Passages<'_> {
    /// Also returns whether the result starts with a summary. A licence is moved to the end.
    fn of_part(&self, prose: &[ProseLine], comments: &[Slice<'_>]) -> (Vec<String>, bool) {
        let (prose_licence, prose) =
            split_licence(&comment::tidy(comment::lines(&self.with_fences(prose), &[])));
        let (comment_licence, comments) =
            split_licence(&comment::tidy(comment::lines(&[], comments)));
        let (mut lines, mut has_summary) = self.render(&prose);
        let comments = markdown(&comments, Marks::RustdocText);
        has_summary |= lines.is_empty()
            && comments.first().is_some_and(|line| line.starts_with(char::is_alphanumeric));
        append(&mut lines, &comments);
        if !lines.is_empty() {
            append(
                &mut lines,
                &markdown(&[prose_licence, comment_licence].concat(), Marks::RustdocText),
            );
        }
        (lines, has_summary)
    }

    /// The prose is Markdown, and the comments are plain text. `unit` is the member's unit in the
    /// IDL, which is taken out of the text here too.
    fn of_member(
        &self,
        prose: &[ProseLine],
        comments: &[Slice<'_>],
        subject: Subject,
        unit: Option<&str>,
    ) -> Vec<String> {
        let text = |prose: &[ProseLine], comments: &[Slice<'_>]| {
            let documentation = comment::document(prose, comments, subject, self.units);
            if unit.is_some() && documentation.unit.as_deref() == unit {
                documentation.lines
            } else {
                comment::tidy(comment::lines(prose, comments))
            }
        };
        let (mut lines, _) = self.render(&text(&self.with_fences(prose), &[]));
        append(&mut lines, &markdown(&text(&[], comments), Marks::RustdocText));
        lines
    }

    /// Puts back the fences that a `text` block loses in the IDL.
    fn with_fences(&self, prose: &[ProseLine]) -> Vec<ProseLine> {
        let block_of = |line: &ProseLine| {
            let index = self.code_blocks.partition_point(|code| code.span.end <= line.span.start);
            let code =
                self.code_blocks.get(index).filter(|code| code.span.start < line.span.end)?;
            Some((index, code.language_span.start))
        };
        let mut fenced = Vec::new();
        for run in prose.chunk_by(|a, b| block_of(a) == block_of(b)) {
            match block_of(&run[0]) {
                Some((_, opening))
                    if run[0].span.start != opening
                        || !run[0].text.trim_start().starts_with(['`', '~']) =>
                {
                    let texts = Vec::from_iter(run.iter().map(|line| line.text.as_str()));
                    let indent =
                        texts.iter().filter_map(|text| text.find(|c| c != ' ')).min().unwrap_or(0);
                    let fence = ProseLine {
                        text: " ".repeat(indent) + &fence_around(&texts.join("\n")),
                        span: run[0].span,
                    };
                    fenced.extend(
                        [std::slice::from_ref(&fence), run, std::slice::from_ref(&fence)].concat(),
                    );
                }
                _ => fenced.extend_from_slice(run),
            }
        }
        fenced
    }

    /// Also returns whether the result starts with a paragraph of text.
    fn render(&self, lines: &[String]) -> (Vec<String>, bool) {
        let text = lines.join("\n");
        // The text has no definitions of footnotes. Only the older syntax accepts references to
        // footnotes that are not defined.
        let mut parser =
            Parser::new_ext(&text, OPTIONS | Options::ENABLE_OLD_FOOTNOTES).into_offset_iter();
        let mut events = Vec::new();
        while let Some((event, range)) = parser.next() {
            match &event {
                // The page has `K\[r\](t)`, which is no link, and the text has lost the backslashes.
                Event::Start(tag @ (Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }))
                    if !self.targets.contains(dest_url) =>
                {
                    parser.find(|(other, own)| *other == Event::End(tag.to_end()) && *own == range);
                    events.push(Event::Text(text[range].into()));
                }
                _ => events.push(event),
            }
        }
        let mut rendered = render(&events, &self.context);
        for footnote in rendered.references.iter().filter_map(|number| self.footnotes.get(number)) {
            append(&mut rendered.lines, &footnote.lines);
        }
        (rendered.lines, rendered.opens_with_text)
    }
}

fn opens_with_licence(lines: &[String]) -> bool {
    let paragraph = lines.split(String::is_empty).next().unwrap_or_default();
    !split_licence(paragraph).0.is_empty()
}

/// Adds more blocks, after an empty line.
pub(super) fn append(lines: &mut Vec<String>, more: &[String]) {
    if !lines.is_empty() && !more.is_empty() {
        lines.push(String::new());
    }
    lines.extend_from_slice(more);
}
