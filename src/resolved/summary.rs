//! Tells a summary from a label, which only repeats a name.

use super::Interface;
use crate::model::Kind;

/// The words that a label may have around its name.
const FILLERS: [&str; 16] = [
    "action",
    "define",
    "definition",
    "file",
    "filename",
    "for",
    "idl",
    "md",
    "message",
    "msg",
    "name",
    "of",
    "ros",
    "service",
    "srv",
    "the",
];

/// The comment without its first lines, as far as those only repeat the name of the file, the
/// type or a part.
pub fn without_label<'c>(interface: Interface<'_>, comment: &'c [String]) -> &'c [String] {
    let mut names = vec![
        letters(interface.name()),
        letters(&interface.full_name()),
        letters(interface.relative_path()),
        letters(&format!("{} {}", interface.package().name(), interface.name())),
    ];
    if interface.kind() != Kind::Msg {
        for part in ["request", "response", "goal", "result", "feedback"] {
            names.extend([part.to_owned(), letters(interface.name()) + part]);
        }
    }
    let is_label = |line: &str| {
        let (own, all) = (letters(line), words(line).collect::<String>());
        own.is_empty() || names.contains(&own) || all == interface.name().to_lowercase()
    };
    let count = comment.iter().take_while(|line| is_label(line)).count();
    let is_text = |line: &String| line.contains(char::is_alphanumeric);
    // A name may also be the first word of a sentence.
    let goes_on = comment.get(count).is_some_and(|next| {
        count > 0
            && is_text(&comment[count - 1])
            && next.trim_start().starts_with(char::is_lowercase)
    });
    if goes_on || !comment[..count].iter().any(is_text) { comment } else { &comment[count..] }
}

fn words(text: &str) -> impl Iterator<Item = String> {
    text.split(|c: char| !c.is_alphanumeric()).map(str::to_lowercase)
}

/// The letters and digits of all words but the fillers.
fn letters(text: &str) -> String {
    words(text).filter(|word| !FILLERS.contains(&word.as_str())).collect()
}
