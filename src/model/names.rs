//! ROS 2's naming rules, and the valid spelling of a name that breaks them.

use crate::text::split_words;

/// The kinds of name, each with its own rule.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Naming {
    Package,
    Type,
    Field,
    Constant,
}

impl Naming {
    pub fn accepts(self, name: &str) -> bool {
        match self {
            Naming::Package | Naming::Field => is_underscored(name, u8::is_ascii_lowercase),
            Naming::Constant => is_underscored(name, u8::is_ascii_uppercase),
            Naming::Type => {
                let name = without_part_affixes(name);
                name.starts_with(|c: char| c.is_ascii_uppercase())
                    && name.bytes().all(|byte| byte.is_ascii_alphanumeric())
            }
        }
    }

    /// The same words under this rule, if they can be spelt that way.
    pub fn respell(self, name: &str) -> Option<String> {
        if name.chars().any(|c| c.is_alphanumeric() && !c.is_ascii()) {
            return None;
        }
        let words = words(name);
        let spelling = match self {
            Naming::Package | Naming::Field => words.join("_").to_ascii_lowercase(),
            Naming::Constant => words.join("_").to_ascii_uppercase(),
            Naming::Type => {
                let mut name = String::new();
                for word in &words {
                    name += &word[..1].to_ascii_uppercase();
                    name += &word[1..];
                }
                name
            }
        };
        self.accepts(&spelling).then_some(spelling)
    }
}

/// The type that a file with this stem defines.
pub(crate) fn type_of_stem(stem: &str) -> Option<String> {
    if Naming::Type.accepts(stem) {
        Some(stem.to_owned())
    } else if Naming::Field.accepts(stem) {
        Naming::Type.respell(stem)
    } else {
        None
    }
}

fn is_underscored(name: &str, is_letter: fn(&u8) -> bool) -> bool {
    let bytes = name.as_bytes();
    let mut previous = b'_';
    for byte in bytes {
        if !(is_letter(byte) || byte.is_ascii_digit() || (*byte == b'_' && previous != b'_')) {
            return false;
        }
        previous = *byte;
    }
    previous != b'_' && is_letter(&bytes[0])
}

/// ROS lets a message carry the affixes that its own tools give to the parts of an interface.
fn without_part_affixes(name: &str) -> &str {
    let mut name = name.strip_prefix("Sample_").unwrap_or(name);
    for suffix in &["_Request", "_Response", "_Goal", "_Result", "_Feedback"] {
        name = name.strip_suffix(suffix).unwrap_or(name);
    }
    name
}

/// Where the words after the first start in a CamelCase name, by the rule that ROS names headers
/// with. In `GPSFix2D`, they start at `F` and at `D`.
pub fn word_starts(name: &str) -> Vec<usize> {
    let bytes = name.as_bytes();
    let mut starts = Vec::new();
    for at in 1..bytes.len() {
        let follows_word = bytes[at - 1].is_ascii_lowercase() || bytes[at - 1].is_ascii_digit();
        let opens_word = bytes.get(at + 1).is_some_and(u8::is_ascii_lowercase);
        if bytes[at].is_ascii_uppercase() && (follows_word || opens_word) {
            starts.push(at);
        }
    }
    starts
}

/// Splits at punctuation and at humps: `maxRPMLimit` gives `max`, `RPM` and `Limit`.
pub(crate) fn words(name: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for run in split_words(name, |c| !c.is_ascii_alphanumeric()) {
        let bytes = run.as_bytes();
        let lower = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_lowercase);
        let mut start = 0;
        for at in word_starts(run) {
            // A person would split neither `IDs` nor `2D`.
            if lower(at - 1) || (lower(at + 1) && lower(at + 2)) {
                words.push(&run[start..at]);
                start = at;
            }
        }
        words.push(&run[start..]);
    }
    words
}

/// The candidate that `name` most likely misspells.
pub(crate) fn nearest<'a>(name: &str, candidates: &[&'a str]) -> Option<&'a str> {
    nearest_within(name, candidates, (name.replace('_', "").len() / 3).clamp(1, 4))
}

/// The nearest candidate within `allowed` edits. Underscores and letter case make no difference.
pub(crate) fn nearest_within<'a>(
    name: &str,
    candidates: &[&'a str],
    mut allowed: usize,
) -> Option<&'a str> {
    const LONGEST: usize = 100;
    let fold = |name: &str| name.replace('_', "").to_ascii_lowercase().into_bytes();
    if name.len() > LONGEST {
        return None;
    }
    let name = fold(name);
    let mut best = None;
    for candidate in candidates {
        let Some(distance) = distance_within(&name, &fold(candidate), allowed) else {
            continue;
        };
        best = Some(*candidate);
        if distance == 0 {
            break;
        }
        allowed = distance - 1;
    }
    best
}

/// The edit distance, where swapping two neighbours is one edit, unless it exceeds `limit`.
fn distance_within(a: &[u8], b: &[u8], limit: usize) -> Option<usize> {
    let mut same = 0;
    while same < a.len().min(b.len()) && a[same] == b[same] {
        same += 1;
    }
    let (a, b) = (&a[same..], &b[same..]);
    if a.len().abs_diff(b.len()) > limit {
        return None;
    }
    if a.is_empty() || b.is_empty() {
        return Some(a.len().max(b.len()));
    }
    let limit = limit.checked_sub(1)?;
    let swapped = a.len() > 1 && b.len() > 1 && a[0] == b[1] && a[1] == b[0];
    let edits = [(1, 1), (1, 0), (0, 1), (2, 2)];
    let mut best = None;
    for &(i, j) in &edits[..3 + usize::from(swapped)] {
        if let Some(rest) = distance_within(&a[i..], &b[j..], limit) {
            best = Some(best.unwrap_or(usize::MAX).min(rest + 1));
        }
    }
    best
}
