//! Finds the fences that were meant to open a block, and that CommonMark takes for something else.

use crate::diagnostic::{LeftOut, problem};
use crate::front::literate::document::{Code, Document, is_definition_language};
use crate::front::literate::left_out::{names_kind, opens_block};
use crate::front::literate::rst::resembles_code_directive;
use crate::front::msg::code_spans::fence;
use crate::model::Kind;
use crate::text::{Slice, Span, split_words};

fn warn(document: &mut Document, at: Span, kind: Kind, reason: LeftOut) {
    document.warnings.push((at, problem::left_out(kind, reason)));
}

/// The line without the marks of lists and quotes.
fn unmarked(line: Slice<'_>) -> Slice<'_> {
    line.split(|c| !c.is_ascii_digit() && !" \t>-+*.)".contains(c)).1
}

pub(super) fn in_paragraph(line: Slice<'_>, kind: Kind, document: &mut Document) {
    let text = unmarked(line);
    let (marks, info) = text.split(|c| !"`~':\u{b4}\u{2018}\u{2019}".contains(c));
    let reason = if opens_block(text.text, kind) {
        LeftOut::Indented
    } else if (marks.text.chars().count() >= 2 && is_definition_language(info.text.trim(), kind))
        || (marks.text.starts_with(":::") && info.text.contains('{') && names_kind(info.text, kind))
        || (text.text.starts_with("{%") || text.text.starts_with("{{"))
            && text.text.contains("highlight")
            && names_kind(text.text, kind)
        || resembles_code_directive(line.text, kind)
    {
        LeftOut::Spelling
    } else if ["```", "~~~"].iter().any(|fence| {
        line.text.rsplit_once(fence).is_some_and(|(before, info)| {
            is_definition_language(info.trim(), kind) && before.matches('`').count() % 2 == 0
        })
    }) {
        LeftOut::AfterText
    } else {
        return;
    };
    warn(document, line.span(), kind, reason);
}

/// `code` is a block in another language, or a block that names no language.
pub(super) fn in_code(code: &Code, text: &str, kind: Kind, document: &mut Document) {
    let opening = code.opening.map(|opening| opening.of(text));
    let info = opening.unwrap_or("").to_lowercase();
    if split_words(&info, |c| !c.is_alphanumeric())
        .iter()
        .any(|word| matches!(*word, "markdown" | "md" | "mdx"))
    {
        return;
    }
    let is_directive = code.language.starts_with('{')
        && !code.language.contains("code")
        && !code.language.contains('.');
    let mut in_example = false;
    for line in &code.lines {
        let line = unmarked(Slice::new(line.span.of(text), line.span.start));
        in_example |= line.text.starts_with("````") && !opens_block(line.text, kind);
        let reason = match opening.and_then(fence) {
            _ if is_directive
                && line
                    .text
                    .strip_prefix("code")
                    .is_some_and(|rest| rest.contains("::") && names_kind(rest, kind)) =>
            {
                LeftOut::Spelling
            }
            _ if in_example || !opens_block(line.text, kind) => continue,
            None => LeftOut::Indented,
            Some(_) if is_directive => LeftOut::InDirective,
            // If this fence were meant as an example, the outer fence would be longer, or would use
            // the other character.
            Some(outer) if line.text.starts_with(outer) => LeftOut::AfterOpenFence,
            Some(_) => continue,
        };
        warn(document, line.span(), kind, reason);
    }
}

/// Also records the block's text as unread.
pub(super) fn in_html(block: Slice<'_>, kind: Kind, document: &mut Document) {
    let mut rest = block;
    while !rest.is_empty() {
        let start = rest.text.find("<!--").unwrap_or(rest.text.len());
        let comment = rest.skip(start);
        let end = comment.text.find("-->").map(|end| start + end + "-->".len());
        let (shown, reason) = match end {
            None if !comment.is_empty() => (rest, LeftOut::InOpenComment),
            _ => (rest.take(start), LeftOut::InHtml),
        };
        for line in shown.lines() {
            let after_tags = line.skip(line.text.rfind('>').map_or(0, |at| at + 1));
            let (whole, after_tags) = (unmarked(line), unmarked(after_tags));
            if opens_block(whole.text, kind) {
                warn(document, whole.span(), kind, reason);
            } else if opens_block(after_tags.text, kind) {
                warn(document, after_tags.span(), kind, reason);
            } else if ["language-", "lang-", "lang=\""]
                .iter()
                .any(|class| line.text.contains(&[class, kind.as_str()].concat()))
            {
                warn(document, line.trim().span(), kind, LeftOut::Spelling);
            }
        }
        for part in rest.take(start).text.split('<') {
            let text = part.rsplit('>').next().unwrap_or("");
            if !part.starts_with("summary") && text.trim().contains(char::is_whitespace) {
                document.unread.push(rest.trim().span());
                break;
            }
        }
        rest = rest.skip(end.unwrap_or(rest.text.len()));
    }
}
