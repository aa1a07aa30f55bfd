//! Edits the text of a package.xml to set an attribute of `<msg2idl>`, and changes nothing else.

use std::ops::Range;

use roxmltree::Node;

use super::package_xml::{after_declaration, parse};

/// The new content, in the encoding and with the line ends of the old. `None` if that is not XML.
pub(crate) fn set_attribute(setting: &str, value: &str, bytes: &[u8]) -> Option<Vec<u8>> {
    let edited = |text: &str| edited(setting, value, text);
    let utf16 = |read: fn([u8; 2]) -> u16, write: fn(u16) -> [u8; 2]| {
        let units: Vec<u16> = bytes.chunks_exact(2).map(|pair| read([pair[0], pair[1]])).collect();
        Some(edited(&String::from_utf16(&units).ok()?)?.encode_utf16().flat_map(write).collect())
    };
    match (bytes, std::str::from_utf8(bytes)) {
        ([0xff, 0xfe, ..], _) => utf16(u16::from_le_bytes, u16::to_le_bytes),
        ([0xfe, 0xff, ..], _) => utf16(u16::from_be_bytes, u16::to_be_bytes),
        (_, Ok(text)) => edited(text).map(String::into_bytes),
        // Taken for Latin-1, the bytes of any code page come back as they were.
        _ => edited(&bytes.iter().copied().map(char::from).collect::<String>())?
            .chars()
            .map(|c| u8::try_from(c).ok())
            .collect(),
    }
}

fn edited(setting: &str, value: &str, text: &str) -> Option<String> {
    let element = &format!("<msg2idl {setting}=\"{value}\"/>");
    let xml = after_declaration(text);
    let document = parse(xml.text).ok()?;
    let package = document.root_element();
    let exports = || package.children().filter(|node| node.has_tag_name("export"));
    let own =
        exports().flat_map(|export| export.children()).rfind(|node| node.has_tag_name("msg2idl"));
    let (range, new) = match (own, exports().next()) {
        (Some(own), _) => match own.attributes().find(|attribute| attribute.name() == setting) {
            Some(attribute) => (attribute.range_value(), value.to_owned()),
            None => {
                let at = own.range().start + "<msg2idl".len();
                (at..at, format!(" {setting}=\"{value}\""))
            }
        },
        (None, Some(export)) => last_child(xml.text, export, &[(0, element)])?,
        (None, None) => {
            last_child(xml.text, package, &[(0, "<export>"), (1, element), (0, "</export>")])?
        }
    };
    let mut text = text.to_owned();
    text.replace_range(xml.start + range.start..xml.start + range.end, &new);
    Some(text)
}

/// The edit that ends `parent` with these lines, each at its depth, laid out as the file is.
fn last_child(
    xml: &str,
    parent: Node<'_, '_>,
    lines: &[(usize, &str)],
) -> Option<(Range<usize>, String)> {
    let (range, name) = (parent.range(), parent.tag_name().name());
    let in_a_row: String = lines.iter().map(|(_, line)| *line).collect();
    if xml[range.clone()].ends_with("/>") {
        return Some((range.end - "/>".len()..range.end, format!(">{in_a_row}</{name}>")));
    }
    let close = range.start + xml[range].rfind("</")?;
    let Some(outer) = indent(xml, close) else {
        return Some((close..close, in_a_row));
    };
    let top = parent.document().root_element().first_element_child();
    let step = top.and_then(|first| indent(xml, first.range().start)).unwrap_or("  ");
    let line_end = if xml.contains("\r\n") { "\r\n" } else { "\n" };
    let new =
        lines.iter().map(|(depth, line)| [outer, &step.repeat(depth + 1), line, line_end].concat());
    Some((close - outer.len()..close - outer.len(), new.collect()))
}

/// The spaces before `offset`, if there is nothing else before it on its line.
fn indent(xml: &str, offset: usize) -> Option<&str> {
    let (_, before) = xml[..offset].rsplit_once('\n')?;
    before.trim().is_empty().then_some(before)
}
