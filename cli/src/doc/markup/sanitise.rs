//! Keeps the harmless part of an author's own HTML.

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, LazyLock, Mutex};

use ammonia::Builder;

use crate::doc::site::is_own_id;

const MATHML: [&str; 22] = [
    "math",
    "mi",
    "mn",
    "mo",
    "mrow",
    "mfrac",
    "msqrt",
    "mroot",
    "msub",
    "msup",
    "msubsup",
    "munder",
    "mover",
    "munderover",
    "mtable",
    "mtr",
    "mtd",
    "mtext",
    "mspace",
    "mstyle",
    "mpadded",
    "mphantom",
];
const MATHML_ATTRIBUTES: [&str; 16] = [
    "display",
    "displaystyle",
    "scriptlevel",
    "mathvariant",
    "stretchy",
    "symmetric",
    "largeop",
    "movablelimits",
    "minsize",
    "maxsize",
    "lspace",
    "rspace",
    "linethickness",
    "accent",
    "width",
    "height",
];

/// The classes that the site itself puts into a page's HTML.
const CLASSES: [&str; 11] = [
    "alert",
    "alert-title",
    "note",
    "tip",
    "important",
    "warning",
    "caution",
    "footnote",
    "type",
    "value",
    "comment",
];

static TAGS: LazyLock<HashSet<&str>> = LazyLock::new(|| builder().clone_tags());

fn builder() -> Builder<'static> {
    let mut builder = Builder::default();
    builder
        .add_tags(MATHML)
        .add_tags(["tfoot"])
        .rm_tags(["area", "map", "nav", "header", "footer"])
        .link_rel(None);
    builder
        .add_url_schemes(["data"])
        .add_generic_attributes(["id", "align"])
        .add_tag_attributes("a", ["name"])
        .add_tag_attributes("details", ["open"]);
    builder.filter_style_properties(["text-align"].into());
    for tag in ["td", "th"] {
        builder.add_tag_attributes(tag, ["style"]);
    }
    for tag in MATHML {
        builder.add_tag_attributes(tag, MATHML_ATTRIBUTES);
    }
    for tag in ["blockquote", "p", "div", "span"] {
        builder.add_allowed_classes(tag, CLASSES);
    }
    builder
}

/// Whether the text after a `<` opens or closes a tag that is kept.
fn is_known(tag: &str) -> bool {
    let name = tag
        .trim_start_matches('/')
        .split(|c: char| !c.is_ascii_alphanumeric())
        .next()
        .unwrap_or("");
    tag.starts_with("!--") || TAGS.contains(&*name.to_ascii_lowercase())
}

/// The sanitiser would drop `<frame>` or a script without a word, so they are shown as typed.
pub fn with_unknown_tags_as_text(html: &str) -> String {
    with_other_tags_as_text(html, is_known)
}

/// Escapes each `<` unless `is_kept` accepts the text after it.
fn with_other_tags_as_text(html: &str, is_kept: fn(&str) -> bool) -> String {
    let mut pieces = html.split('<');
    let first = pieces.next().unwrap_or("").to_owned();
    pieces.fold(first, |html, piece| html + if is_kept(piece) { "<" } else { "&lt;" } + piece)
}

/// The name and value of each attribute that may be kept.
pub fn attributes(html: &str) -> Vec<(String, String)> {
    if !html.contains('=') {
        return Vec::new();
    }
    let found = Arc::new(Mutex::new(Vec::new()));
    let sink = Arc::clone(&found);
    let mut builder = builder();
    builder.attribute_filter(move |_, name, value| {
        sink.lock().ok()?.push((name.to_owned(), value.to_owned()));
        None
    });
    builder.clean(&with_unknown_tags_as_text(html));
    found.lock().map(|found| found.clone()).unwrap_or_default()
}

/// `addresses` has the replacement for each `src` and `href` that the author wrote in HTML, and
/// `images` the addresses that an image may have.
pub fn page(
    html: &str,
    addresses: HashMap<(String, String), Option<String>>,
    images: HashSet<String>,
) -> String {
    let mut builder = builder();
    builder.attribute_filter(move |_, name, value| {
        let value = addresses
            .get(&(name.to_owned(), value.to_owned()))
            .cloned()
            .unwrap_or(Some(value.to_owned()))?;
        let is_kept = match name {
            "src" => images.contains(&value),
            "href" => ["#", "./", "../", "http:", "https:", "ftp:", "mailto:"]
                .iter()
                .any(|start| value.to_ascii_lowercase().starts_with(start)),
            "id" | "name" => !is_own_id(&value) || value.starts_with("site-note-"),
            _ => true,
        };
        is_kept.then(|| value.into())
    });
    builder.clean(html).to_string()
}

/// The formula renderer does not escape the text in a formula.
pub fn formula(mathml: &str) -> String {
    let mut builder = builder();
    builder
        .tags(MATHML.into())
        .generic_attributes(HashSet::new())
        .clean_content_tags(HashSet::new());
    let is_mathml =
        |piece: &str| piece.trim_start_matches('/').starts_with('m') && piece.contains('>');
    builder.clean(&with_other_tags_as_text(mathml, is_mathml)).to_string()
}
