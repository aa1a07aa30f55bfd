//! Converts a reStructuredText page to Markdown. Text that the front end does not read becomes
//! preformatted text.

use msg2idl::cli_support::fence_around;
use msg2idl::resolved::{BlockKind, Page};

use super::Origin;

/// Deeper lists are not indented further, which keeps the text linear in its page.
const DEEPEST: usize = 16;

#[derive(Default)]
struct Writer {
    markdown: String,
    origin: Origin,
    depth: usize,
    /// The marks of the items that the next block opens.
    marker: String,
}

pub(super) fn to_markdown(source: &str, page: &Page) -> (String, Origin) {
    let (mut writer, mut read) = (Writer::default(), 0);
    for block in &page.blocks {
        if block.kind != BlockKind::ItemEnd {
            writer.unread(source.get(read..block.range.start).unwrap_or(""), read);
            read = read.max(block.range.end);
        }
        let markdown = match &block.kind {
            BlockKind::Heading(level, text) => {
                format!("{} {}", "#".repeat(*level.min(&6)), inline(text))
            }
            BlockKind::Paragraph(text) => inline(text),
            BlockKind::Code(language, text) => fenced(language, text),
            BlockKind::Table(header, rows) => table(header, rows),
            BlockKind::ItemStart => {
                writer.start_item(&source[block.range.clone()], block.range.start);
                continue;
            }
            _ => {
                writer.depth = writer.depth.saturating_sub(1);
                writer.marker.clear();
                continue;
            }
        };
        writer.block(&markdown, block.range.start);
    }
    writer.unread(&source[read..], read);
    (writer.markdown, writer.origin)
}

impl Writer {
    fn start_item(&mut self, marker: &str, offset: usize) {
        if !self.marker.is_empty() {
            self.block("", offset);
        }
        self.depth += 1;
        self.marker = match marker.strip_prefix(':') {
            Some(field) => format!("-   **{}** ", inline(field)),
            None if marker.starts_with(|c: char| c.is_alphanumeric() || c == '#' || c == '(') => {
                "1.  ".to_owned()
            }
            None => "-   ".to_owned(),
        };
    }

    /// `offset` is where the block is in the source.
    fn block(&mut self, markdown: &str, offset: usize) {
        self.origin.0.push((self.markdown.len(), offset));
        let (mut marker, depth) = (std::mem::take(&mut self.marker), self.depth.min(DEEPEST));
        if marker.len() > 4 && markdown.starts_with(['`', '|']) && markdown.contains('\n') {
            marker = format!("{marker}\n\n{}", "    ".repeat(depth));
        }
        for line in markdown.split('\n') {
            let indent = "    ".repeat(depth - usize::from(!marker.is_empty()));
            self.markdown.extend([&indent, &std::mem::take(&mut marker), line, "\n"]);
        }
        self.markdown.push('\n');
    }

    /// Text between blocks. Adornments and link targets show nothing, and an image shows itself.
    fn unread(&mut self, text: &str, offset: usize) {
        let is_shown = |line: &&str| {
            line.contains(char::is_alphanumeric) && !line.trim_start().starts_with(".. _")
        };
        let (mut kept, start) = (String::new(), offset + text.len() - text.trim_start().len());
        for line in text.lines().filter(is_shown) {
            let directive = line.trim().strip_prefix(".. ").and_then(|rest| rest.split_once("::"));
            let markdown = match directive.map(|(name, argument)| (name, argument.trim())) {
                Some(("image" | "figure", address)) => format!("![](<{address}>)"),
                Some((name, ""))
                    if name.chars().all(|c| c.is_ascii_lowercase()) && !name.is_empty() =>
                {
                    if name == "math" || name.ends_with("table") {
                        continue;
                    }
                    format!("**{}{}**", name[..1].to_uppercase(), &name[1..])
                }
                _ => {
                    kept.extend([line, "\n"]);
                    continue;
                }
            };
            self.preformatted(&std::mem::take(&mut kept), offset);
            self.block(&markdown, start);
        }
        self.preformatted(&kept, offset);
    }

    fn preformatted(&mut self, text: &str, offset: usize) {
        if !text.is_empty() {
            self.block(&fenced("text", text), offset);
        }
    }
}

fn fenced(language: &str, text: &str) -> String {
    let fence = fence_around(text);
    format!("{fence}{}\n{text}{fence}", language.replace('`', ""))
}

fn table(header: &[String], rows: &[Vec<String>]) -> String {
    let width = rows.iter().map(Vec::len).chain([header.len(), 1]).max().unwrap_or(1);
    let row = |cells: &[String]| {
        cells
            .iter()
            .fold("|".to_owned(), |row, cell| row + &inline(&cell.replace('\n', " ")) + " |")
    };
    let top = row(header) + &" |".repeat(width - header.len());
    let lines =
        [top, "|-".repeat(width) + "|"].into_iter().chain(rows.iter().map(|cells| row(cells)));
    lines.collect::<Vec<_>>().join("\n")
}

/// Inline markup. Emphasis is spelt alike in both languages.
pub fn inline(text: &str) -> String {
    let (mut markdown, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once('`') {
        let mark = if after.starts_with('`') { "``" } else { "`" };
        let Some((inside, after)) = after[mark.len() - 1..].split_once(mark) else {
            break;
        };
        let role = before
            .strip_suffix(':')
            .and_then(|before| before.rsplit_once(':'))
            .filter(|(_, role)| mark == "`" && role.chars().all(|c| c.is_ascii_alphabetic()));
        plain(role.map_or(before, |(before, _)| before), &mut markdown);
        rest = after;
        markdown += &match (
            role.map(|(_, role)| role),
            inside.strip_suffix('>').and_then(|inside| inside.rsplit_once('<')),
        ) {
            (Some("math"), _) => format!("${}$", inside.trim()),
            (None, Some((text, address))) if after.starts_with('_') => {
                rest = after.trim_start_matches('_');
                let mut link = String::from("[");
                plain(if text.is_empty() { address } else { text.trim() }, &mut link);
                format!("{link}](<{address}>)")
            }
            _ => format!("`` {} ``", inside.replace('\n', " ")),
        };
    }
    plain(rest, &mut markdown);
    markdown
}

fn plain(text: &str, markdown: &mut String) {
    for c in text.chars() {
        if "<[]$|#`&~_".contains(c) {
            markdown.push('\\');
        }
        markdown.push(c);
    }
}
