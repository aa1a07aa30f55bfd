//! A crate's name, so that the command and the crate's build script agree on the package's.

/// The value of `package.name`, in any of TOML's spellings.
pub(crate) fn package_name(toml: &str) -> Option<String> {
    let mut rest = toml;
    // `table` has the keys of the open table, and `keys` the keys that start the statement.
    let (mut table, mut keys): (Vec<&str>, Vec<&str>) = (Vec::new(), Vec::new());
    let (mut in_value, mut depth, mut recent) = (false, 0_usize, ["", ""]);
    while let Some((token, is_string)) = next_token(&mut rest) {
        let path = || table.iter().chain(&keys).copied();
        match token {
            _ if in_value && is_string => {
                let inline = depth == 1 && recent == ["name", "="] && path().eq(["package"]);
                if inline || (depth == 0 && path().eq(["package", "name"])) {
                    return Some(token.to_owned());
                }
            }
            _ if is_string => keys.push(token),
            "\n" if depth == 0 => (in_value, keys) = (false, Vec::new()),
            "[" | "{" if in_value => depth += 1,
            "]" | "}" if in_value => depth = depth.saturating_sub(1),
            _ if in_value => {}
            "]" if !keys.is_empty() => table = std::mem::take(&mut keys),
            "=" => in_value = true,
            "[" | "]" | "." => {}
            key => keys.push(key),
        }
        recent = [recent[1], token];
    }
    None
}

/// The next token: a word, a mark, a line break or the content of a string. The flag says whether
/// the token is a string.
fn next_token<'a>(rest: &mut &'a str) -> Option<(&'a str, bool)> {
    let mut text = rest.trim_start_matches([' ', '\t']);
    if text.starts_with('#') {
        text = &text[text.find('\n')?..];
    }
    if let Some(quote) =
        ["\"\"\"", "'''", "\"", "'"].into_iter().find(|quote| text.starts_with(quote))
    {
        let inside = &text[quote.len()..];
        let mut end = 0;
        while !inside.as_bytes().get(end..)?.starts_with(quote.as_bytes()) {
            end += if inside.as_bytes().get(end) == Some(&b'\\') && quote.starts_with('"') {
                2
            } else {
                1
            };
        }
        // A long string may end in quotes of its own.
        *rest = inside[end..].trim_start_matches(&quote[..1]);
        return Some((&inside[..end], true));
    }
    let word =
        text.find(|c: char| !c.is_alphanumeric() && c != '_' && c != '-').unwrap_or(text.len());
    let (token, after) = text.split_at(word.max(text.chars().next()?.len_utf8()));
    *rest = after;
    Some((token, false))
}
