//! Reduces the HTML in a page to its text.

use pulldown_cmark::{Event, Parser};

/// The elements that separate the text on their two sides.
const BLOCKS: &str = "address article aside audio blockquote body br caption center col colgroup dd details div dl dt \
    figcaption figure footer form h1 h2 h3 h4 h5 h6 head header hr html iframe input li link main meta nav ol p picture \
    pre section source summary table tbody td tfoot th thead tr ul video";
const SPANS: &str = "a abbr b bdo big cite code del dfn em font i img ins kbd mark q rp rt ruby s samp small span strike \
    strong sub sup time tt u var wbr";
/// The elements whose content a browser does not show.
const HIDDEN: [&str; 2] = ["script", "style"];

/// Removes comments and tags. An image is replaced by its `alt` text. Angle brackets that are not
/// an HTML element, as in `Vec<T>`, are kept.
pub(super) fn text(html: &str) -> String {
    let (mut text, mut rest) = (String::new(), html);
    while let Some(start) = rest.find('<') {
        text += &decode(&rest[..start]);
        rest = &rest[start..];
        if rest.starts_with("<!--") {
            rest = rest[2..].split_once("-->").map_or("", |(_, after)| after);
            continue;
        }
        let name = rest[1..].trim_start_matches('/');
        let name = &name[..name
            .find(|c: char| !c.is_ascii_alphanumeric() && !"_-:".contains(c))
            .unwrap_or(name.len())];
        // `<A>` and `<U>` are type parameters more often than they are elements.
        let name = if name.len() == 1 { name.to_owned() } else { name.to_ascii_lowercase() };
        let is_in = |names: &str| names.split(' ').any(|known| known == name);
        if !is_in(BLOCKS) && !is_in(SPANS) && !HIDDEN.contains(&&*name) {
            text.push('<');
            rest = &rest[1..];
            continue;
        }
        let Some(length) = tag_length(rest) else { break };
        let tag;
        (tag, rest) = rest.split_at(length);
        if HIDDEN.contains(&&*name) && !tag.starts_with("</") {
            rest = &rest[rest.find(&format!("</{name}")).unwrap_or(0)..];
        } else if name == "img" {
            text += &decode(attribute(tag, "alt"));
        } else if is_in(BLOCKS) {
            text.push('\n');
        }
    }
    text + &decode(rest)
}

/// The length of the tag that the text starts with. A `>` in a quoted value does not end the tag.
fn tag_length(text: &str) -> Option<usize> {
    let (mut quote, mut previous) = (None, ' ');
    for (index, c) in text.char_indices() {
        match (quote, c) {
            (None, '>') => return Some(index + 1),
            (None, '"' | '\'') if previous == '=' => quote = Some(c),
            (Some(open), _) if c == open => quote = None,
            _ => {}
        }
        previous = c;
    }
    None
}

fn attribute<'a>(tag: &'a str, name: &str) -> &'a str {
    let key = format!("{name}=");
    let start = tag.match_indices(&key).find(|(at, _)| tag[..*at].ends_with(char::is_whitespace));
    let Some((start, _)) = start else { return "" };
    let value = &tag[start + key.len()..];
    match value.chars().next() {
        Some(quote @ ('"' | '\'')) => value[1..].split(quote).next().unwrap_or(""),
        _ => value.split([' ', '\n', '>']).next().unwrap_or(""),
    }
}

/// Replaces character references such as `&lt;`. The Markdown parser has the table of their names.
fn decode(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut decoded = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        match piece.split_once(';') {
            Some((name, after)) if name.chars().all(|c| c.is_ascii_alphanumeric() || c == '#') => {
                for event in Parser::new(&format!("&{name};")) {
                    if let Event::Text(text) = event {
                        decoded += &text;
                    }
                }
                decoded += after;
            }
            _ => decoded += &format!("&{piece}"),
        }
    }
    decoded
}
