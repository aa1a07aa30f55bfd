//! Opens the types of a page's fields in place, breadth first.

use std::collections::VecDeque;

use msg2idl::resolved::Field;

use super::field_html;
use super::part::Part;
use super::site::Site;
use super::text::{breakable, escaped, shortened};

/// The bounds that keep a page linear in its source: how deep nested types open, how many lines
/// they may add below one field, and how many on a whole page.
const DEEPEST: usize = 8;
const MOST_PER_FIELD: usize = 100;
const MOST_PER_PAGE: usize = 600;

/// A struct that is shown in place.
struct Node<'s, 'a> {
    part: &'s Part<'a>,
    /// For each field that is shown, the index of the node of its type if that is open too.
    children: Vec<Option<usize>>,
}

/// For each field, the HTML that shows the fields of its type. A primitive field gets an empty
/// string.
pub fn open<'a>(site: &Site<'a>, fields: &[Field<'a>]) -> Vec<String> {
    let mut nodes: Vec<Node<'_, 'a>> = Vec::new();
    let (mut roots, mut spent, mut left) =
        (vec![None; fields.len()], vec![0; fields.len()], MOST_PER_PAGE);
    // An entry has a field to open, the index of the page's own field that it is nested in, its
    // depth, and its position in its parent node.
    let mut queue: VecDeque<_> = fields
        .iter()
        .enumerate()
        .map(|(root, &field)| (field, root, 0, None::<(usize, usize)>))
        .collect();
    while let Some((field, root, depth, parent)) = queue.pop_front() {
        let Some(part) = field.target().and_then(|target| site.parts(target.interface()).first())
        else {
            continue;
        };
        let count = if depth == 0 { part.fields.len().min(left) } else { part.fields.len() };
        let fits = depth == 0
            || (depth < DEEPEST && count <= left && spent[root] + count <= MOST_PER_FIELD);
        if count == 0 || !fits {
            continue;
        }
        match parent {
            Some((parent, place)) => nodes[parent].children[place] = Some(nodes.len()),
            None => roots[root] = Some(nodes.len()),
        }
        for (place, (index, _)) in part.fields[..count].iter().enumerate() {
            queue.extend(
                part.outline.items[*index]
                    .field
                    .map(|field| (field, root, depth + 1, Some((nodes.len(), place)))),
            );
        }
        (spent[root], left) = (spent[root] + count, left - count);
        nodes.push(Node { part, children: vec![None; count] });
    }

    let mut all = Vec::new();
    for root in roots {
        let mut html = String::new();
        if let Some(node) = root.map(|root| &nodes[root]) {
            let (count, name) =
                (node.part.fields.len(), shortened(&node.part.outline.part.model().name));
            let plural = if count == 1 { "" } else { "s" };
            html += &format!(
                "<details class=\"nested\"><summary>{count} field{plural} of {name}</summary><ul>"
            );
            write(site, &nodes, node, 0, &mut html);
            if node.children.len() < count {
                html += &format!(
                    "<li><small>{} more are on the type's own page.</small></li>",
                    count - node.children.len()
                );
            }
            html += "</ul></details>";
        }
        all.push(html);
    }
    all
}

fn write<'a>(
    site: &Site<'a>,
    nodes: &[Node<'_, 'a>],
    node: &Node<'_, 'a>,
    depth: usize,
    html: &mut String,
) {
    let outline = &node.part.outline;
    let has_constants = outline.part.constants().len() > 0;
    let page = if has_constants { site.link(outline.part.interface()) } else { None };
    for ((index, sentence), child) in node.part.fields.iter().zip(&node.children) {
        let item = &outline.items[*index];
        let Some(field) = item.field else { continue };
        let name = breakable(&shortened(&field.model().name));
        *html += &format!(
            "<li style=\"--depth:{depth}\"><b>{name}</b> {}",
            field_html::ty(site, outline.part, field)
        );
        if let Some(unit) = &item.unit {
            *html += &format!(" <span class=\"tag\">{}</span>", escaped(&shortened(unit)));
        }
        if !sentence.is_empty() {
            *html += &format!(" <small>{}</small>", escaped(sentence));
        }
        *html += &field_html::values(node.part, field, page.as_deref());
        *html += "</li>";
        if let Some(child) = child {
            write(site, nodes, &nodes[*child], depth + 1, html);
        }
    }
}
