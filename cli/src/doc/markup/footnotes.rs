//! Numbers a page's footnotes as GitHub does, in the order in which the text refers to them.

use std::collections::HashMap;

use pulldown_cmark::{Event, Tag};

use crate::doc::text::escaped;

/// By the name in lower case: the footnote's number, and its name as the definition spells it.
#[derive(Default)]
pub struct Footnotes(HashMap<String, (usize, String)>);

impl Footnotes {
    pub fn of<'e>(events: impl Iterator<Item = &'e Event<'e>> + Clone) -> Footnotes {
        let mut all = HashMap::new();
        for is_reference in [true, false] {
            for event in events.clone() {
                let name = match event {
                    Event::FootnoteReference(name) if is_reference => name,
                    Event::Start(Tag::FootnoteDefinition(name)) if !is_reference => name,
                    _ => continue,
                };
                let number = all.len() + 1;
                all.entry(name.to_lowercase()).or_insert((number, String::new())).1 =
                    name.to_string();
            }
        }
        Footnotes(all)
    }

    /// The prefix keeps a footnote's id apart from the ids of members.
    pub fn reference(&self, name: &str) -> Option<String> {
        let (number, name) = self.0.get(&name.to_lowercase())?;
        Some(format!("<sup><a href=\"#site-note-{}\">{number}</a></sup>", escaped(name)))
    }

    /// The start of the footnote itself.
    pub fn opening(&self, name: &str) -> String {
        let label =
            self.0.get(&name.to_lowercase()).map_or(escaped(name), |found| found.0.to_string());
        format!("<div class=\"footnote\" id=\"site-note-{}\"><sup>{label}</sup>", escaped(name))
    }

    /// Text as HTML, with a link for each `[^name]`. A passage in a table comes without the
    /// definitions, so the parser leaves its references as text.
    pub fn in_text(&self, text: &str, as_html: fn(&str) -> String) -> String {
        let mut pieces = text.split("[^");
        let mut html = as_html(pieces.next().unwrap_or(""));
        for piece in pieces {
            let found =
                piece.split_once(']').and_then(|(name, rest)| Some((self.reference(name)?, rest)));
            html += &match found {
                Some((link, rest)) => link + &as_html(rest),
                None => as_html(&format!("[^{piece}")),
            };
        }
        html
    }
}
