//! Highlights a definition, and links its types.

use super::site::{self, Site};
use super::text::push_escaped;

/// The HTML inside the `<code>` element. `root` is the relative path from the page to the site's
/// root.
pub fn definition(site: &Site<'_>, root: &str, package: &str, text: &str) -> String {
    let mut html = String::with_capacity(2 * text.len());
    for line in text.split_inclusive('\n') {
        let (mut code, comment) = line.split_at(comment_start(line));
        // Annotations, then the type, the name and the value.
        let mut has_type = false;
        while !code.is_empty() {
            let rest = code.trim_start_matches(|c: char| c.is_whitespace() || c == '=');
            html += &code[..code.len() - rest.len()];
            let end = rest
                .find(|c: char| c.is_whitespace() || (has_type && c == '='))
                .unwrap_or(rest.len());
            let word;
            (word, code) = rest.split_at(end);
            if has_type {
                push_escaped(&mut html, word);
                span(&mut html, "value", std::mem::take(&mut code));
            } else if word.starts_with(['@', '-']) {
                span(&mut html, "value", word);
            } else {
                has_type = true;
                ty(&mut html, site, root, package, word);
            }
        }
        span(&mut html, "comment", comment);
    }
    html
}

/// A `#` inside a quoted value starts no comment.
fn comment_start(line: &str) -> usize {
    let (mut quote, mut previous) = (None, ' ');
    for (at, c) in line.char_indices() {
        match (quote, c) {
            (None, '#') => return at,
            (None, '"' | '\'') if " =[,".contains(previous) => quote = Some(c),
            (Some(open), _) if c == open && previous != '\\' => quote = None,
            _ => {}
        }
        previous = c;
    }
    line.len()
}

fn ty(html: &mut String, site: &Site<'_>, root: &str, package: &str, word: &str) {
    let (name, brackets) = word.split_at(word.find('[').unwrap_or(word.len()));
    let target = match name.contains('/') {
        true => site.resolved.interface(name),
        false if name.starts_with(char::is_uppercase) => {
            site.resolved.interface(&format!("{package}/{name}"))
        }
        false => None,
    };
    match target.filter(|target| site.has(*target)) {
        Some(target) => {
            html.extend(["<a href=\"", root, &site::path(target), "\">"]);
            push_escaped(html, name);
            *html += "</a>";
            span(html, "type", brackets);
        }
        None => span(html, "type", word),
    }
}

fn span(html: &mut String, class: &str, text: &str) {
    if text.trim().is_empty() {
        return *html += text;
    }
    html.extend(["<span class=\"", class, "\">"]);
    push_escaped(html, text.trim_end());
    html.extend(["</span>", &text[text.trim_end().len()..]]);
}
