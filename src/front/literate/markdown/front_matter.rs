//! The YAML or TOML that site generators read at the top of a page.

/// The length of the front matter in bytes, or 0 if there is no front matter. A page may also just
/// open with a `---` rule.
pub(super) fn length(text: &str) -> usize {
    let mut lines = text.split_inclusive('\n');
    let opening = lines.next().unwrap_or("");
    let (closers, sign): (&[&str], _) = match opening.trim_end() {
        "---" => (&["---", "..."], ':'),
        "+++" => (&["+++"], '='),
        _ => return 0,
    };
    let (mut length, mut has_key) = (opening.len(), false);
    for line in lines {
        length += line.len();
        let line = line.trim_end();
        if closers.contains(&line) {
            return if has_key { length } else { 0 };
        }
        let is_key = line.split_once(sign).is_some_and(|(key, _)| is_key(key));
        let continues = line.is_empty() || line.starts_with([' ', '\t', '#', '-', '[', ']', '}']);
        // TOML's strings of several lines can hold anything, and no rule looks like `+++`.
        if !is_key && !continues && sign == ':' {
            return 0;
        }
        has_key |= is_key;
    }
    0
}

pub(super) fn has_title(front_matter: &str) -> bool {
    front_matter.lines().any(|line| {
        line.split([':', '='])
            .next()
            .is_some_and(|key| key.trim_end().eq_ignore_ascii_case("title"))
    })
}

fn is_key(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphanumeric() || "_\"'".contains(c))
        && text.split_whitespace().nth(3).is_none()
}
