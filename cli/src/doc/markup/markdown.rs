//! Markdown as HTML, with GitHub's tables, alerts and formulas.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use msg2idl::resolved::leading_url;
use pulldown_cmark::{CodeBlockKind, Event, LinkType, Options, Parser, Tag, TagEnd, html};

use super::{Renderer, formula, sanitise};
use crate::doc::highlight;
use crate::doc::site::is_own_id;
use crate::doc::text::escaped;

pub type Spanned<'t> = (Event<'t>, Range<usize>);

/// The sanitiser's time grows with the square of the nesting, so a page with more than this many
/// tags, or with deeper nesting, shows its HTML as text.
const MOST_TAGS: usize = 5000;
const DEEPEST: usize = 100;

pub fn parse(text: &str) -> Vec<Spanned<'_>> {
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_GFM
        | Options::ENABLE_MATH
        | Options::ENABLE_DEFINITION_LIST;
    let mut events: Vec<Spanned<'_>> = Vec::new();
    // The text that has yet to be appended to the last event.
    let mut pieces = String::new();
    for (event, range) in Parser::new_ext(text, options).into_offset_iter() {
        // A tag may span lines, so a block of HTML becomes one event. So does a run of text, which
        // the parser cuts at marks such as the `_` in a URL.
        match (&event, events.last_mut()) {
            (Event::Html(_), Some((Event::Html(_), block))) => block.end = range.end,
            (Event::Text(more), Some((Event::Text(_), run))) => {
                pieces += more;
                run.end = range.end;
            }
            (_, last) => {
                if let (Some((Event::Text(text), _)), false) = (last, pieces.is_empty()) {
                    *text = format!("{text}{}", std::mem::take(&mut pieces)).into();
                }
                events.push((event, range));
            }
        }
    }
    for (event, range) in &mut events {
        if let Event::Html(html) = event {
            *html = text[range.clone()].into();
        }
    }
    events
}

/// How many events make up the element that the first event starts.
pub fn length(events: &[Spanned<'_>]) -> usize {
    let mut depth = 0;
    let end = events.iter().position(|(event, _)| {
        depth +=
            i64::from(matches!(event, Event::Start(_))) - i64::from(matches!(event, Event::End(_)));
        depth == 0
    });
    end.map_or(events.len(), |end| end + 1)
}

/// The text without its markup.
pub fn text(events: &[Spanned<'_>]) -> String {
    let texts = events.iter().filter_map(|(event, _)| match event {
        Event::Text(text) | Event::Code(text) | Event::InlineMath(text) => Some(&**text),
        Event::SoftBreak => Some(" "),
        _ => None,
    });
    texts.collect()
}

/// The text before a closing `{#anchor}`, and that anchor.
fn split_anchor(heading: &str) -> Option<(&str, &str)> {
    let (text, inside) = heading.strip_suffix('}')?.rsplit_once('{')?;
    Some((
        text,
        inside.trim_start_matches([':', ' ']).strip_prefix('#')?.split_whitespace().next()?,
    ))
}

/// The anchors of each heading, by the heading's offset. They are made as on GitHub, and avoid the
/// ids in `taken`.
///
/// The site's own ids start with `site-`, so "Site plan" is `site_plan-1`. It is also `site-plan`,
/// unless the site has that very id.
pub fn heading_anchors(
    events: &[Spanned<'_>],
    mut taken: HashSet<String>,
) -> HashMap<usize, Vec<String>> {
    let (mut anchors, mut repeats) = (HashMap::new(), HashMap::new());
    for (index, (event, range)) in events.iter().enumerate() {
        if let Event::Start(Tag::Heading { .. }) = event {
            let heading = text(&events[index..index + length(&events[index..])]);
            let slug = split_anchor(&heading)
                .map_or(heading.to_lowercase(), |(_, anchor)| anchor.to_owned());
            let slug = slug
                .trim()
                .replace(' ', "-")
                .replace(|c: char| !c.is_alphanumeric() && c != '-' && c != '_', "");
            let mut anchor = slug.clone();
            while anchor.is_empty() || anchor.starts_with("site-") || !taken.insert(anchor.clone())
            {
                let count: &mut usize = repeats.entry(slug.clone()).or_default();
                *count += 1;
                anchor = format!("{slug}-{count}").replace("site-", "site_");
            }
            let mut own = vec![anchor];
            if slug.starts_with("site-") && !is_own_id(&slug) && taken.insert(slug.clone()) {
                own.push(slug);
            }
            anchors.insert(range.start, own);
        }
    }
    anchors
}

/// Whether the page's own HTML is little enough to sanitise.
pub fn has_tame_html(events: &[Spanned<'_>]) -> bool {
    let (mut tags, mut depth) = (0, 0);
    events.iter().all(|(event, _)| {
        match event {
            Event::Html(html) | Event::InlineHtml(html) => tags += html.matches('<').count(),
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            _ => {}
        }
        tags <= MOST_TAGS && depth <= DEEPEST
    })
}

/// The text as HTML, with each bare URL as a link.
fn with_links(text: &str) -> String {
    let (mut html, mut copied) = (String::new(), 0);
    for (start, _) in text.match_indices(['h', 'w']) {
        if start < copied || text[..start].ends_with(char::is_alphanumeric) {
            continue;
        }
        // GitHub also links an address that starts with `www.`.
        let is_www = text[start..].starts_with("www.");
        let scheme = if is_www { "http://" } else { "" };
        let word = if is_www {
            scheme.to_owned() + &text[start..].chars().take(2000).collect::<String>()
        } else {
            String::new()
        };
        if let Some(url) = leading_url(if is_www { &word } else { &text[start..] })
            .filter(|url| *url != "http://www")
        {
            let shown = escaped(&url[scheme.len()..]);
            html += &format!(
                "{}<a href=\"{scheme}{shown}\">{shown}</a>",
                escaped(&text[copied..start])
            );
            copied = start + url.len() - scheme.len();
        }
    }
    html + &escaped(&text[copied..])
}

impl Renderer<'_, '_> {
    /// `anchors` has the anchors of each heading, by the heading's offset.
    pub(super) fn html(
        &mut self,
        events: &[Spanned<'_>],
        anchors: &HashMap<usize, Vec<String>>,
    ) -> String {
        let is_tame = has_tame_html(events);
        // For each address in the author's own HTML, the address to use in the site.
        let (mut addresses, mut has_html) = (HashMap::new(), false);
        let (mut out, mut closers) = (Vec::with_capacity(events.len()), Vec::new());
        let (mut index, mut in_html_link) = (0, false);
        while let Some((event, range)) = events.get(index) {
            let element = || &events[index..index + length(&events[index..])];
            let mut consumed = 1;
            let html = match event {
                Event::Start(Tag::CodeBlock(kind)) => {
                    consumed = element().len();
                    let language = if let CodeBlockKind::Fenced(info) = kind {
                        info.split_whitespace().next()
                    } else {
                        None
                    };
                    self.code(&language.unwrap_or("").to_lowercase(), &text(element()), range)
                }
                Event::Start(Tag::Image { dest_url, .. }) => {
                    consumed = element().len();
                    let in_link = closers.contains(&"</a>");
                    self.image_html(dest_url, &text(element()), in_link, range)
                }
                // The author's headings are one level lower than the site's own headings.
                Event::Start(Tag::Heading { level, .. }) => {
                    let mut ids = anchors
                        .get(&range.start)
                        .into_iter()
                        .flatten()
                        .map(|id| format!(" id=\"{}\"", escaped(id)));
                    let heading = format!(
                        "<h{}{}>",
                        (*level as usize + 1).clamp(3, 6),
                        ids.next().unwrap_or_default()
                    );
                    heading + &ids.next().map_or(String::new(), |id| format!("<span{id}></span>"))
                }
                Event::End(TagEnd::Heading(level)) => {
                    if let Some(Event::Text(last)) = out.last_mut() {
                        *last =
                            split_anchor(last).map_or(&**last, |(text, _)| text).to_owned().into();
                    }
                    format!("</h{}>", (*level as usize + 1).clamp(3, 6))
                }
                Event::Start(Tag::Link { link_type, dest_url, .. }) => {
                    let scheme = if *link_type == LinkType::Email { "mailto:" } else { "" };
                    let link = self.link(&format!("{scheme}{dest_url}"), range);
                    closers.push(if link.is_some() { "</a>" } else { "" });
                    link.map_or(String::new(), |link| format!("<a href=\"{}\">", escaped(&link)))
                }
                Event::End(TagEnd::Link) => closers.pop().unwrap_or("").to_owned(),
                Event::Start(Tag::BlockQuote(Some(kind))) => {
                    format!(
                        "<blockquote class=\"alert {}\"><p class=\"alert-title\">{kind:?}</p>",
                        format!("{kind:?}").to_lowercase()
                    )
                }
                Event::FootnoteReference(name) => self
                    .footnotes
                    .reference(name)
                    .unwrap_or_else(|| format!("<sup>{}</sup>", escaped(name))),
                Event::Start(Tag::FootnoteDefinition(name)) => self.footnotes.opening(name),
                Event::Text(text)
                    if self.origin.is_none() && closers.is_empty() && text.contains("[^") =>
                {
                    self.footnotes.in_text(text, with_links)
                }
                Event::TaskListMarker(is_done) => {
                    if *is_done { "\u{2611} " } else { "\u{2610} " }.to_owned()
                }
                Event::InlineMath(latex) => {
                    // GitHub also takes a code span between the dollar signs.
                    let inside = latex.strip_prefix('`').and_then(|rest| rest.strip_suffix('`'));
                    self.formula(inside.unwrap_or(latex), false, range)
                }
                Event::DisplayMath(latex) => self.formula(latex, true, range),
                Event::Html(html) | Event::InlineHtml(html) if is_tame => {
                    has_html = true;
                    in_html_link =
                        html.starts_with("<a ") || (in_html_link && !html.contains("</a"));
                    for (name, address) in sanitise::attributes(html) {
                        let resolved = match &*name {
                            "src" => self.image(&address, range),
                            "href" => self.link(&address, range),
                            _ => continue,
                        };
                        addresses.insert((name, address), resolved);
                    }
                    sanitise::with_unknown_tags_as_text(html)
                }
                Event::Html(html) | Event::InlineHtml(html) => escaped(html),
                Event::Text(text)
                    if closers.is_empty()
                        && !in_html_link
                        && (text.contains("://") || text.contains("www.")) =>
                {
                    with_links(text)
                }
                // With its quotes escaped, no link checker takes `href="x"` in a comment for a
                // link.
                Event::Text(text) if text.contains("=\"") => escaped(text),
                other => {
                    out.push(other.clone());
                    index += 1;
                    continue;
                }
            };
            out.push(Event::InlineHtml(html.into()));
            index += consumed;
        }
        let mut html = String::new();
        html::push_html(&mut html, out.into_iter());
        if has_html {
            html =
                sanitise::page(&html, addresses, self.images.values().flatten().cloned().collect());
        }
        // Tables and code can scroll sideways, so the keyboard must be able to reach them.
        html.replace("<table>", "<table tabindex=\"0\">")
            .replace("<pre>", "<pre tabindex=\"0\">")
            .trim_end()
            .to_owned()
    }

    fn code(&mut self, language: &str, code: &str, range: &Range<usize>) -> String {
        let code = match language {
            "math" => return self.formula(code, true, range),
            "msg" | "srv" | "action" | "rosmsg" => {
                highlight::definition(self.site, self.root, self.package.name(), code)
            }
            _ => escaped(code),
        };
        format!("<pre><code>{code}</code></pre>")
    }

    fn formula(&mut self, latex: &str, is_block: bool, range: &Range<usize>) -> String {
        formula::mathml(latex, is_block).unwrap_or_else(|why| {
            self.warn(range, "bad-formula", &format!("this formula is shown as typed: {why}"));
            format!("<code>${}$</code>", escaped(latex))
        })
    }
}
