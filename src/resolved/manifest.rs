//! The texts in a package.xml that only documentation needs.

use std::path::Path;

use crate::workspace::config::package_xml::{PACKAGE_XML, after_declaration, parse};
use crate::workspace::disk;

/// The text of each top-level element that has this name, with its white space folded.
pub(super) fn texts(root: &Path, name: &str) -> Vec<String> {
    let mut texts = Vec::new();
    let Ok(source) = disk::read_text(&root.join(PACKAGE_XML)) else { return texts };
    let Ok(document) = parse(after_declaration(&source.text).text) else { return texts };
    for element in document.root_element().children().filter(|node| node.has_tag_name(name)) {
        let mut text = String::new();
        for node in element.descendants().filter(|node| node.is_text()) {
            text += node.text().unwrap_or("");
        }
        texts.push(text.split_whitespace().collect::<Vec<_>>().join(" "));
    }
    texts
}
