//! Writes an SVG again, with only the elements that draw. An SVG that is opened on its own could
//! otherwise run a script.

use roxmltree::{Document, Node, ParsingOptions};

use super::text::push_escaped;

const SVG: &str = "http://www.w3.org/2000/svg";
const XLINK: &str = "http://www.w3.org/1999/xlink";
const XML: &str = "http://www.w3.org/XML/1998/namespace";

/// Filters, whose names start with `fe`, are kept too.
const ELEMENTS: &str = "svg g a defs symbol use switch title desc style path rect circle ellipse line polyline polygon \
    text tspan textPath image marker clipPath mask pattern linearGradient radialGradient stop filter";

/// The parser recurses once for each level.
const DEEPEST: usize = 200;

pub struct Drawing {
    pub text: String,
    /// Whether a label was embedded HTML, with no SVG text to show in its place.
    pub lost_text: bool,
}

pub fn sanitise(text: &str) -> Option<Drawing> {
    let mut depth = 0_usize;
    for tag in text.split('<').skip(1).filter(|tag| !tag.starts_with(['!', '?'])) {
        let is_empty = tag
            .rsplit_once('>')
            .is_some_and(|(inside, _)| inside.ends_with('/') && !inside.contains("/>"));
        depth = if tag.starts_with('/') {
            depth.saturating_sub(1)
        } else {
            depth + usize::from(!is_empty)
        };
        if depth > DEEPEST {
            return None;
        }
    }
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document =
        Document::parse_with_options(text.trim_start_matches('\u{feff}').trim_start(), options)
            .ok()?;
    let mut svg = String::new();
    element(Some(document.root_element()).filter(|root| root.has_tag_name("svg"))?, 0, &mut svg);
    let is_lost = |node: Node<'_, '_>| {
        let has_text = || {
            node.descendants().any(|inner| {
                inner.is_text() && inner.text().is_some_and(|text| !text.trim().is_empty())
            })
        };
        let in_switch = node.parent().is_some_and(|parent| parent.has_tag_name("switch"));
        let has_fallback = in_switch && node.next_sibling_element().is_some();
        matches!(node.tag_name().name(), "foreignObject" | "flowRoot")
            && !has_fallback
            && has_text()
    };
    Some(Drawing { text: svg, lost_text: document.descendants().any(is_lost) })
}

fn element(node: Node<'_, '_>, depth: usize, svg: &mut String) {
    let name = node.tag_name().name();
    let is_drawing =
        ELEMENTS.split_whitespace().any(|known| known == name) || name.starts_with("fe");
    let is_svg = node.tag_name().namespace().is_none_or(|namespace| namespace == SVG);
    let is_remote_style = name == "style"
        && loads_something(&node.children().filter_map(|child| child.text()).collect::<String>());
    if !is_drawing || !is_svg || is_remote_style || depth > DEEPEST {
        return;
    }
    svg.extend(["<", name]);
    if depth == 0 {
        svg.extend([" xmlns=\"", SVG, "\""]);
    }
    let mut has_href = false;
    for attribute in node.attributes() {
        let (name, value) = (attribute.name(), attribute.value());
        let (prefix, is_kept) = match (attribute.namespace(), name) {
            (None | Some(XLINK), "href") => {
                let is_local =
                    ["#", "data:image/png", "data:image/jpeg", "data:image/gif", "data:image/webp"]
                        .iter()
                        .any(|start| value.starts_with(start));
                ("", is_local && !std::mem::replace(&mut has_href, true))
            }
            (Some(XML), "space") => ("xml:", true),
            (None, _) => (
                "",
                !name.to_lowercase().starts_with("on")
                    && name != "content"
                    && !loads_something(value),
            ),
            _ => ("", false),
        };
        if is_kept {
            svg.extend([" ", prefix, name, "=\""]);
            push_escaped(svg, value);
            svg.push('"');
        }
    }
    svg.push('>');
    for child in node.children() {
        if child.is_text() {
            push_escaped(svg, child.text().unwrap_or(""));
        } else if child.is_element() {
            element(child, depth + 1, svg);
        }
    }
    svg.extend(["</", name, ">"]);
}

/// Whether CSS may refer to anything outside the file. A backslash could hide that.
fn loads_something(css: &str) -> bool {
    let css = css.to_lowercase();
    let is_local = |url: &str| {
        url.trim_start_matches([' ', '"', '\'']).starts_with('#')
            || url.trim_start_matches([' ', '"', '\'']).starts_with("data:font")
    };
    ["\\", "@import", "image-set", "javascript:"].iter().any(|mark| css.contains(mark))
        || !css.split("url(").skip(1).all(is_local)
}
