//! Users' text as HTML: comments, and the author's page.

mod comment;
mod footnotes;
mod formula;
mod links;
mod markdown;
mod outline;
mod rst;
mod sanitise;

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::path::{Path, PathBuf};

use footnotes::Footnotes;
use msg2idl::Diagnostic;
use msg2idl::resolved::{
    Format, Interface, Package, comment_markdown, literal_markdown, split_licence,
};
use outline::Outline;
use pulldown_cmark::{Event, Tag};

use super::file::File;
use super::site::{Site, UP, member_anchors};
use super::text::escaped;

/// The author's page, split where the tables of members go.
#[derive(Default)]
pub struct Authored {
    /// The title, if it is not just the type's name.
    pub title: String,
    pub title_anchors: Vec<String>,
    /// A licence notice that stood under the title.
    pub licence: String,
    /// The text under the title.
    pub lead: String,
    pub rest: String,
    /// Whether `rest` has anything that the tables do not show.
    pub has_more: bool,
    /// The lines of the first paragraph of `lead`.
    pub first_paragraph: Vec<String>,
}

/// Renders the text of one interface or README, and collects its images and warnings.
pub struct Renderer<'s, 'a> {
    site: &'s Site<'a>,
    package: Package<'a>,
    /// The file that links are relative to.
    path: PathBuf,
    /// `None` for a README, which gets no warnings: its links are made for its repository.
    interface: Option<Interface<'a>>,
    readme_anchors: HashSet<String>,
    /// The way from the page to the site's root.
    root: &'static str,
    footnotes: Footnotes,
    /// For each image's address, its address in the site or why it has none.
    images: HashMap<String, Result<String, &'static str>>,
    files: Vec<File>,
    warnings: Vec<Diagnostic>,
    /// Maps a range of the page's Markdown to the source. It is `None` while a comment is rendered:
    /// the comment repeats text of the page, whose warnings are given only once.
    origin: Option<Origin>,
}

/// Pairs of an offset in the Markdown and an offset in the source. The list is empty if the source
/// is itself Markdown.
#[derive(Clone, Default)]
struct Origin(Vec<(usize, usize)>);

impl Origin {
    fn in_source(&self, offset: usize) -> usize {
        self.0[..self.0.partition_point(|pair| pair.0 <= offset)]
            .last()
            .map_or(offset, |pair| pair.1)
    }
}

/// A page as Markdown, with the offset at which its text starts.
fn as_markdown(interface: Interface<'_>) -> Option<(msg2idl::resolved::Page, String, Origin)> {
    let page = interface.page_with_prose()?;
    let (text, origin) = match interface.format() {
        Format::Rst => rst::to_markdown(interface.text(), &page),
        // Empty lines in place of the front matter keep all offsets.
        _ => {
            ("\n".repeat(page.body_start) + &interface.text()[page.body_start..], Origin::default())
        }
    };
    Some((page, text, origin))
}

/// The anchors of an interface's members, and those that its author's page defines.
fn anchors(interface: Interface<'_>) -> HashSet<String> {
    let mut anchors = member_anchors(interface);
    let Some((_, text, _)) = as_markdown(interface) else { return anchors };
    let events = markdown::parse(&text);
    anchors.extend(markdown::heading_anchors(&events, anchors.clone()).into_values().flatten());
    if !markdown::has_tame_html(&events) {
        return anchors;
    }
    for (event, _) in &events {
        if let Event::Html(html) | Event::InlineHtml(html) = event {
            anchors.extend(
                sanitise::attributes(html)
                    .into_iter()
                    .filter(|(name, _)| name == "id" || name == "name")
                    .map(|(_, value)| value),
            );
        }
    }
    anchors
}

/// The events of the blocks that are a licence notice, and those of the other blocks.
fn without_licence<'t>(
    mut events: &[markdown::Spanned<'t>],
    text: &str,
) -> [Vec<markdown::Spanned<'t>>; 2] {
    let (mut licence, mut others) = (Vec::new(), Vec::new());
    while let Some((_, range)) = events.first() {
        let lines = text[range.clone()].lines().filter(|line| !line.starts_with("```"));
        let (notice, rest) = split_licence(&lines.map(str::to_owned).collect::<Vec<_>>());
        let block;
        (block, events) = events.split_at(markdown::length(events));
        if !notice.is_empty() && rest.is_empty() { &mut licence } else { &mut others }
            .extend_from_slice(block);
    }
    [licence, others]
}

impl<'s, 'a> Renderer<'s, 'a> {
    pub fn new(site: &'s Site<'a>, interface: Interface<'a>) -> Renderer<'s, 'a> {
        Renderer {
            interface: Some(interface),
            ..Renderer::for_readme(site, interface.package(), interface.path(), UP)
        }
    }

    pub fn for_readme(
        site: &'s Site<'a>,
        package: Package<'a>,
        path: &Path,
        root: &'static str,
    ) -> Renderer<'s, 'a> {
        Renderer {
            root,
            footnotes: Footnotes::default(),
            site,
            package,
            path: path.to_owned(),
            interface: None,
            readme_anchors: HashSet::new(),
            images: HashMap::new(),
            files: Vec::new(),
            warnings: Vec::new(),
            origin: None,
        }
    }

    /// `taken` are the ids that the page has already.
    pub fn readme(&mut self, text: &str, taken: HashSet<String>) -> String {
        let events = markdown::parse(text);
        let anchors = markdown::heading_anchors(&events, taken.clone());
        self.footnotes = Footnotes::of(events.iter().map(|(event, _)| event));
        self.readme_anchors = taken;
        self.readme_anchors.extend(anchors.values().flatten().cloned());
        self.origin = Some(Origin::default());
        self.html(&events, &anchors)
    }

    pub fn finish(self) -> (Vec<File>, Vec<Diagnostic>) {
        (self.files, self.warnings)
    }

    /// A comment keeps its lists and drawings, and every character that was typed.
    pub fn comment(&mut self, lines: &[String]) -> String {
        self.lines(lines, &|| literal_markdown(&comment::as_prose(lines)))
    }

    /// Text from a page keeps its markup too.
    pub fn prose(&mut self, lines: &[String]) -> String {
        let has =
            |marks: &[&str]| lines.iter().any(|line| marks.iter().any(|mark| line.contains(mark)));
        let format = self.interface.map(Interface::format);
        self.lines(lines, &|| match format {
            Some(Format::Markdown)
                if has(&["](", "$", "|-", "| -", "|:", "```", "[!", "<br", "</"]) =>
            {
                lines.join("\n")
            }
            Some(Format::Rst) if has(&[">`_", ":`"]) => rst::inline(&lines.join("\n")),
            _ => comment_markdown(&comment::as_prose(lines)),
        })
    }

    fn lines(&mut self, lines: &[String], as_markdown: &dyn Fn() -> String) -> String {
        match lines {
            [] => return String::new(),
            [line] if line.chars().all(|c| c.is_alphanumeric() || " .,;()'/%=-".contains(c)) => {
                return format!("<p>{}</p>", escaped(line));
            }
            _ => {}
        }
        let text = as_markdown();
        // One line is not a drawing, however many bars or spaces it has, and so may wrap.
        let text = match lines {
            [line] if text.starts_with("```") => return format!("<p>{}</p>", escaped(line)),
            _ => text,
        };
        self.html(&markdown::parse(&text), &HashMap::new())
    }

    /// Renders the author's page. The result is empty if the source is not a page.
    pub fn page(&mut self, interface: Interface<'a>) -> Authored {
        let Some((page, text, origin)) = as_markdown(interface) else {
            return Authored::default();
        };
        let events = markdown::parse(&text);
        let anchors = markdown::heading_anchors(&events, member_anchors(interface));
        let outline = Outline::of(&page, interface);
        self.footnotes = Footnotes::of(events.iter().map(|(event, _)| event));

        // `title` is the range of the title's events, and `rest` the index of the first event after
        // the lead.
        let (mut title, mut rest, mut depth) = (0..0, events.len(), 0_usize);
        for (index, (event, range)) in events.iter().enumerate() {
            let is_heading = matches!(event, Event::Start(Tag::Heading { .. }));
            if depth == 0
                && is_heading
                && title.is_empty()
                && outline.title == Some(origin.in_source(range.start))
            {
                title = index..index + markdown::length(&events[index..]);
            } else if depth == 0
                && (is_heading || origin.in_source(range.end.saturating_sub(1)) >= outline.lead_end)
            {
                rest = index;
                break;
            }
            depth = depth + usize::from(matches!(event, Event::Start(_)))
                - usize::from(matches!(event, Event::End(_)));
        }

        self.origin = Some(origin);
        let lead = [&events[..title.start], &events[title.end..rest]].concat();
        let [licence, lead] = without_licence(&lead, &text);
        let name = markdown::text(&events[title.clone()]);
        let is_name = name.trim_end_matches(&format!(".{}", interface.kind())).rsplit('/').next()
            == Some(interface.name());
        let has_html = events[rest..]
            .iter()
            .any(|(event, _)| matches!(event, Event::Html(_) | Event::Start(Tag::Image { .. })));
        let anchor = events[title].first().and_then(|(_, range)| anchors.get(&range.start));
        let authored = Authored {
            title: if is_name { String::new() } else { name },
            title_anchors: anchor.cloned().unwrap_or_default(),
            licence: self.html(&licence, &anchors),
            has_more: has_html || outline.has_more(!lead.is_empty()),
            lead: self.html(&lead, &anchors),
            rest: self.html(&events[rest..], &anchors),
            first_paragraph: outline.first_paragraph,
        };
        self.origin = None;
        authored
    }

    /// `range` is in the page's Markdown.
    fn warn(&mut self, range: &Range<usize>, name: &'static str, message: &str) {
        if let (Some(origin), Some(interface)) = (&self.origin, self.interface) {
            let range = origin.in_source(range.start)..origin.in_source(range.end);
            self.warnings.extend(interface.warning(range, name, message, None));
        }
    }
}
