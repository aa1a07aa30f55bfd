//! Users' text as HTML: comments, and the author's page.

mod formula;
mod links;
mod markdown;
mod outline;
mod rst;
mod sanitise;

use std::collections::HashMap;
use std::ops::Range;

use msg2idl::Diagnostic;
use msg2idl::resolved::{Format, Interface, comment_markdown};
use outline::Outline;
use pulldown_cmark::{Event, Tag};

use super::site::{File, Site, member_anchors};
use super::text::escaped;

/// The author's page, split where the tables of members go.
#[derive(Default)]
pub struct Authored {
    /// The title, if it is not just the type's name.
    pub title: String,
    /// The anchor of the title.
    pub title_anchor: String,
    /// The text under the title.
    pub lead: String,
    pub rest: String,
    /// Whether `rest` has anything that the tables do not show.
    pub has_more: bool,
    /// The lines of the first paragraph of `lead`.
    pub first_paragraph: Vec<String>,
}

/// Renders the text of one interface, and collects its images and warnings.
pub struct Renderer<'s, 'a> {
    site: &'s Site<'a>,
    interface: Interface<'a>,
    /// For each image's address, its address in the site or why it has none.
    images: HashMap<String, Result<String, &'static str>>,
    files: Vec<File>,
    warnings: Vec<Diagnostic>,
    /// While the page is rendered, maps a range of its Markdown to the source. A comment repeats the
    /// page's text, so it gives no warnings.
    origin: Option<Origin>,
}

/// Pairs of offsets in the Markdown and in the source. With none, the two are the same text.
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
    let page = interface.page()?;
    let (text, origin) = match interface.format() {
        Format::Rst => rst::to_markdown(interface.text(), &page),
        // Empty lines in place of the front matter keep all offsets.
        _ => {
            ("\n".repeat(page.body_start) + &interface.text()[page.body_start..], Origin::default())
        }
    };
    Some((page, text, origin))
}

/// The anchors that the author's page defines.
pub fn anchors(interface: Interface<'_>) -> Vec<String> {
    let Some((_, text, _)) = as_markdown(interface) else {
        return Vec::new();
    };
    let events = markdown::parse(&text);
    let mut anchors: Vec<String> =
        markdown::heading_anchors(&events, member_anchors(interface)).into_values().collect();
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

/// The lines without the right edge of a box of `#`. A centred line in one becomes a bold title.
fn unframed(lines: &[String]) -> Vec<String> {
    let unframe = |line: &String| match line.strip_suffix('#').filter(|_| line.len() > 40) {
        Some(text)
            if text.starts_with("        ")
                && text.ends_with("    ")
                && !text.trim().is_empty() =>
        {
            format!("**{}**", text.trim())
        }
        Some(text) => text.trim_end().to_owned(),
        None => line.clone(),
    };
    lines.iter().map(unframe).collect()
}

impl<'s, 'a> Renderer<'s, 'a> {
    pub fn new(site: &'s Site<'a>, interface: Interface<'a>) -> Renderer<'s, 'a> {
        Renderer {
            site,
            interface,
            images: HashMap::new(),
            files: Vec::new(),
            warnings: Vec::new(),
            origin: None,
        }
    }

    pub fn finish(self) -> (Vec<File>, Vec<Diagnostic>) {
        (self.files, self.warnings)
    }

    /// A comment keeps its lists and drawings. One that came from a page keeps its markup too.
    pub fn comment(&mut self, lines: &[String]) -> String {
        if let [line] = lines {
            if line.chars().all(|c| c.is_alphanumeric() || " .,;()'/%=-".contains(c)) {
                return format!("<p>{}</p>", escaped(line));
            }
        }
        let has =
            |marks: &[&str]| lines.iter().any(|line| marks.iter().any(|mark| line.contains(mark)));
        let text = match self.interface.format() {
            _ if lines.is_empty() => return String::new(),
            Format::Markdown if has(&["](", "$", "|-", "| -", "|:", "```", "[!", "<br", "</"]) => {
                lines.join("\n")
            }
            Format::Rst if has(&[">`_", ":`"]) => rst::inline(&lines.join("\n")),
            _ => comment_markdown(&unframed(lines)),
        };
        // One line is not a drawing, however many bars or spaces it has, and so may wrap.
        let text = match lines {
            [line] if text.starts_with("```") => return format!("<p>{}</p>", escaped(line)),
            _ => text,
        };
        self.html(&markdown::parse(&text), &HashMap::new())
    }

    /// It is empty if the source is not a page.
    pub fn page(&mut self) -> Authored {
        let Some((page, text, origin)) = as_markdown(self.interface) else {
            return Authored::default();
        };
        let events = markdown::parse(&text);
        let anchors = markdown::heading_anchors(&events, member_anchors(self.interface));
        let outline = Outline::of(&page, self.interface);

        // The events of the title, and the first of those after the lead.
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
        let name = markdown::text(&events[title.clone()]);
        let is_name =
            name.trim_end_matches(&format!(".{}", self.interface.kind())).rsplit('/').next()
                == Some(self.interface.name());
        let has_html = events[rest..]
            .iter()
            .any(|(event, _)| matches!(event, Event::Html(_) | Event::Start(Tag::Image { .. })));
        let anchor = events[title].first().and_then(|(_, range)| anchors.get(&range.start));
        let authored = Authored {
            title: if is_name { String::new() } else { name },
            title_anchor: anchor.cloned().unwrap_or_default(),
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
        if let Some(origin) = &self.origin {
            let range = origin.in_source(range.start)..origin.in_source(range.end);
            self.warnings.extend(self.interface.warning(range, name, message, None));
        }
    }
}
