//! The footer by which a plain copy of a page is recognised.
//!
//! The last line has two fingerprints. The first covers all other lines of the copy, and shows an
//! edit. The second covers the page's tangled text, and shows that the copy is stale.

use super::record::fingerprint;

pub(crate) const MARK: &str = "# msg2idl copy ";

/// A file that has the footer.
pub(crate) struct Footer {
    pub is_edited: bool,
    /// Whether git has marked a conflict between two fingerprints.
    pub has_conflict: bool,
    page: String,
}

impl Footer {
    pub fn of(text: &str) -> Option<Footer> {
        let start = text.rfind(MARK).filter(|&at| at == 0 || text[..at].ends_with('\n'))?;
        let (line, after) = text[start..].split_once('\n').unwrap_or((&text[start..], ""));
        let (own, page) = line[MARK.len()..].trim_end().split_once(' ').unwrap_or_default();
        let first = text.find(&format!("\n{MARK}")).map_or(start, |at| at + 1);
        let has_conflict =
            first < start && text[first..start].contains("\n=======") && after.contains(">>>>>>>");
        Some(Footer {
            has_conflict,
            is_edited: !after.trim().is_empty() || own != digest(&text[..start]),
            page: page.to_owned(),
        })
    }

    /// Whether the copy was written from a page with this tangled text.
    pub fn is_from(&self, tangled: &str) -> bool {
        self.page == digest(tangled)
    }
}

/// ROS drops a comment at the end of a file, after an empty line.
pub(crate) fn with_footer(body: &str, page_name: &str, tangled: &str) -> String {
    let body = body.trim_end_matches('\n');
    let gap = if body.is_empty() { "\n" } else { "\n\n" };
    let text = format!(
        "{body}{gap}# Written by `msg2idl sync` from {page_name}. Edit that file, not this one.\n"
    );
    format!("{text}{MARK}{} {}\n", digest(&text), digest(tangled))
}

/// The fingerprint of a text. It ignores what git and hooks change: line ends, trailing spaces and
/// empty lines at the end.
fn digest(text: &str) -> String {
    let mut trimmed = String::with_capacity(text.len());
    for line in text.trim_end().split('\n') {
        trimmed += line.trim_end();
        trimmed.push('\n');
    }
    format!("{:016x}", fingerprint(trimmed.as_bytes()))
}
