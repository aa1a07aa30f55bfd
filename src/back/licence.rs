//! Tells a licence notice from the description that may share its comment.

/// Phrases that mark a whole paragraph as part of one of the common licences, in lower case.
const PHRASES: [&str; 20] = [
    "licensed under",
    "software license agreement",
    "apache.org/licenses",
    "gnu.org/licenses",
    "opensource.org/licenses",
    "unless required by applicable law",
    "redistribution and use",
    "redistributions of source",
    "redistributions in binary",
    "neither the name of",
    "software is provided",
    "permission is hereby granted",
    "above copyright notice",
    "public license",
    "without any warranty",
    "use of this source code is governed",
    "is free software",
    "mit license",
    "bsd license",
    "apache license",
];

/// Whether a line is a notice on its own, such as `Copyright 2020 Someone`.
fn is_dated_notice(line: &str) -> bool {
    let line = line.trim_start_matches([' ', '*', '/', '#']).to_lowercase();
    let is_dated =
        line.contains(|c: char| c.is_ascii_digit() || c == '\u{a9}') || line.contains("(c)");
    (line.starts_with("copyright") && is_dated)
        || ["\u{a9}", "spdx-", "all rights reserved", "license:", "licence:"]
            .iter()
            .any(|start| line.starts_with(start))
}

/// Splits a comment into the lines of its licence notice and all other lines. A comment without a
/// licence is returned as it is.
pub fn split_licence(comment: &[String]) -> (Vec<String>, Vec<String>) {
    // `Copyright Some Institute` has a name next, and `Copyright notice of the map` has not.
    let names_holder = |line: &str| {
        let mut words = line.trim_start_matches([' ', '*', '/', '#']).split_whitespace();
        words
            .next()
            .is_some_and(|word| word.trim_end_matches(':').eq_ignore_ascii_case("copyright"))
            && words
                .find(|word| !matches!(*word, "by" | "the"))
                .is_some_and(|word| !word.starts_with(char::is_lowercase))
    };
    let is_text = |line: &String| line.contains(char::is_alphanumeric);
    let (mut licence, mut rest) = (Vec::new(), Vec::new());
    let mut in_licence = false;
    for paragraph in comment.chunk_by(|a, b| is_text(a) == is_text(b)) {
        let words =
            paragraph.iter().map(|line| line.trim()).collect::<Vec<_>>().join(" ").to_lowercase();
        let is_whole = PHRASES.iter().any(|phrase| words.contains(phrase));
        for line in paragraph {
            // An empty line or a rule goes with the text above it.
            if is_text(line) {
                in_licence = is_whole || is_dated_notice(line) || names_holder(line);
            }
            if in_licence { &mut licence } else { &mut rest }.push(line.clone());
        }
    }
    if !licence.is_empty() {
        rest.drain(..rest.iter().position(is_text).unwrap_or(rest.len()));
    }
    (licence, rest)
}
