//! Replaces the links in prose with their text. ROS would take a link's brackets for a unit.

use pulldown_cmark::{Event, LinkType, Parser, Tag};

use crate::front::msg::code_spans::backtick_spans;
use crate::front::msg::layout::ProseLine;

pub(super) fn keep_text(prose: &mut [ProseLine]) {
    if !prose.iter().any(|line| line.text.contains("](") || line.text.contains(">`_")) {
        return;
    }
    // All lines have the same margin, of one space or none, so joined they are Markdown again.
    let text = prose.iter().map(|line| line.text.as_str()).collect::<Vec<_>>().join("\n");
    let mut keep = vec![true; text.len()];
    for (event, range) in Parser::new(&text).into_offset_iter() {
        if let Event::Start(
            Tag::Link { link_type: LinkType::Inline, .. }
            | Tag::Image { link_type: LinkType::Inline, .. },
        ) = event
        {
            let link = &text[range.clone()];
            if let Some((open, close)) = link.find('[').zip(link.rfind("](")) {
                keep[range.start..=range.start + open].fill(false);
                keep[range.start + close..range.end].fill(false);
            }
        }
    }
    // reStructuredText's `text <url>`_.
    for span in backtick_spans(&[&text]) {
        let (start, end) = (span.start.1, span.end.1);
        if !text[..end].ends_with(">`") || !text[end..].starts_with('_') {
            continue;
        }
        if let Some(target) = text[start..end].rfind(" <") {
            keep[start] = false;
            keep[start + target..end + if text[end..].starts_with("__") { 2 } else { 1 }]
                .fill(false);
        }
    }
    let kept: String =
        text.char_indices().filter(|&(at, c)| keep[at] || c == '\n').map(|(_, c)| c).collect();
    for (line, text) in prose.iter_mut().zip(kept.split('\n')) {
        line.text = text.to_owned();
    }
}
