//! Finds the member that a label names.
//!
//! A label is a heading, a table cell, a term, a reST field or the opening of a list item. It names
//! a member if the name is what remains without markup and without a type, a value or a unit.

mod markup;
mod words;

pub(super) use markup::{is_marked, openings, plain};
pub(super) use words::{is_among, is_history, letters};
use words::{is_filler, is_type, is_value};

use super::members::{Located, Members};
use crate::front::msg::number;
use crate::front::msg::symbols::reads_as_unit;
use crate::front::msg::unit::{self, Bracket, DASHES};
use crate::text::split_words;

/// Each name gets a copy of the text, so their number is bounded.
const MOST_NAMES: usize = 16;

#[derive(Default)]
pub(super) struct Label {
    /// The members' names. "`x`, `y`" has two.
    pub names: Vec<String>,
    /// The part that the label names too, as in `Response.name`.
    pub part: Option<usize>,
    pub unit: Option<String>,
    /// Any other text in the label's brackets, such as "(left wheel only)". It becomes part of the
    /// member's description.
    pub remark: String,
    /// The words outside brackets that are not a name, a part, a type or a value.
    pub others: Vec<String>,
}

impl Label {
    /// The label, if it names a member.
    pub fn naming(text: &str, members: &Members<'_>) -> Option<Label> {
        Label::read(text, members).filter(|label| {
            label.others.is_empty() && (1..=MOST_NAMES).contains(&label.names.len())
        })
    }

    /// The label that a line opens with, and the text after its colon or dash.
    pub fn opening<'t>(line: &'t str, members: &Members<'_>) -> Option<(Label, &'t str)> {
        for &(label, rest) in &openings(line) {
            if let Some(label) = Label::naming(label, members) {
                return Some((label, rest));
            }
        }
        None
    }

    /// The part that the text names, as "Response" and "Request fields:" do.
    pub fn part(text: &str, members: &Members<'_>) -> Option<usize> {
        // Most lines are asked, and sorting their words is the slow step of reading a page.
        if !members.mentions_part(text) {
            return None;
        }
        let label = Label::read(text, members)?;
        let is_filler =
            |word: &String| is_among(word, "message part definition data section service action");
        if label.names.is_empty() && label.others.iter().all(is_filler) { label.part } else { None }
    }

    /// Sorts the words of any short text.
    pub fn read(text: &str, members: &Members<'_>) -> Option<Label> {
        if text.len() > markup::LONGEST_LABEL {
            return None;
        }
        let (plain, mut label) = (plain(text), Label::default());
        let (mut outside, mut rest) = (String::new(), plain.as_str());
        let mut groups = Vec::new();
        while let Some(start) = rest.find(['(', '[']) {
            let group = group_at(&rest[start..])?;
            outside += &rest[..start];
            outside.push(' ');
            groups.push(group);
            rest = &rest[start + group.len()..];
        }
        outside += rest;
        label.add_words(&outside.replace("<=", "<").replace(markup::is_ornament, " "), members);
        for group in groups {
            label.add_group(group, members);
        }
        Some(label)
    }

    fn add_words(&mut self, text: &str, members: &Members<'_>) {
        // The value is on the right of `=`, or as in "0 = IDLE", on the left.
        let (mut words, value) = text.split_once('=').unwrap_or((text, ""));
        if is_value(words.trim()) && !value.is_empty() {
            words = value;
        } else if !value.trim().starts_with(['"', '\'']) {
            if let Some(word) = value.split_whitespace().nth(1) {
                self.others.push(word.to_owned());
            }
        }
        for word in
            split_words(&words.replace("::", "."), |c| c.is_whitespace() || ",:;|".contains(c))
        {
            let word = word.trim_matches(DASHES).trim_matches('/');
            // After a name, a word in quotes is its value.
            let name = if self.names.is_empty() { word.trim_matches(['"', '\'']) } else { word };
            if !word.is_empty()
                && !self.add_name(name, members)
                && !is_filler(word)
                && !is_definition_word(word, members)
            {
                match members.part_named(word) {
                    Some(part) => self.part = Some(part),
                    None => self.others.push(word.to_owned()),
                }
            }
        }
        // In `string data`, the first word is the type even if some member has that name.
        if matches!(&self.names[..], [first, _] if is_type(first) || is_filler(first))
            && !text.contains(',')
        {
            self.names.remove(0);
        }
    }

    /// Takes `name`, `x/y/z`, and a name after its type or part, as in `Wheel.speed`.
    fn add_name(&mut self, word: &str, members: &Members<'_>) -> bool {
        let (owner, word) =
            word.trim_end_matches('.').rsplit_once('.').unwrap_or(("", word.trim_end_matches('.')));
        let owner = owner.rsplit('.').next().unwrap_or("");
        let part = members.part_named(owner);
        let is_owner = matches!(owner, "" | "msg" | "self")
            || part.is_some()
            || (owner.starts_with(char::is_uppercase) && !members.has_type(owner));
        if !is_owner || !word.split('/').all(|name| members.has(name)) {
            return false;
        }
        self.part = part.or(self.part);
        for name in word.split('/') {
            if !self.names.iter().any(|known| known == name) {
                self.names.push(name.to_owned());
            }
        }
        true
    }

    /// `group` has its brackets.
    fn add_group(&mut self, group: &str, members: &Members<'_>) {
        let inside = group[1..group.len() - 1].trim();
        // As in "0 (`IDLE`)", or "Wheel speed (`speed`)", where the words outside are a title.
        if self.names.is_empty() && group.starts_with('(') && members.has(inside) {
            self.others.clear();
            return self.names.push(inside.to_owned());
        }
        let mut remarks = Vec::new();
        for piece in inside.split([',', ';']).map(str::trim) {
            let is_square = group.starts_with('[') && piece == inside;
            let bare = piece.strip_prefix('[').and_then(|piece| piece.strip_suffix(']'));
            let unit = bare.or(piece.strip_prefix("in ")).unwrap_or(piece);
            let words = split_words(piece, |c| " =:".contains(c));
            let mut first = words.iter().position(|word| *word != "<").unwrap_or(0);
            let is_default = first < words.len() && is_among(words[first], "default type value");
            if is_default {
                first += 1;
            }
            let is_range = group.starts_with('[') && !is_square && is_value(piece);
            if let Some(part) = members.part_named(piece) {
                self.part = Some(part);
            } else if !is_range
                && words[first..].iter().all(|word| {
                    *word == "<"
                        || is_definition_word(word, members)
                        || (is_default && members.has(word))
                })
            {
                continue;
            } else if self.unit.is_none() && is_unit(unit, is_square || bare.is_some()) {
                self.unit = Some(unit.to_owned());
            } else {
                remarks.push(piece);
            }
        }
        if !remarks.is_empty() {
            self.remark +=
                &[&group[..1], &remarks.join(", "), &group[group.len() - 1..], " "].concat();
        }
    }
}

/// The `(...)` or `[...]` that the text starts with.
fn group_at(text: &str) -> Option<&str> {
    let mut depth = 0;
    let end = text.bytes().position(|byte| {
        depth += i32::from(matches!(byte, b'(' | b'[')) - i32::from(matches!(byte, b')' | b']'));
        depth == 0
    })?;
    Some(&text[..=end])
}

/// Whether the word is a type or a value.
fn is_definition_word(word: &str, members: &Members<'_>) -> bool {
    is_type(word) || is_value(word) || members.has_type(word)
}

/// Square brackets follow the rule for comments. Anything else must read as unit symbols.
fn is_unit(text: &str, is_bracketed: bool) -> bool {
    let by_rule = matches!(
        unit::brackets(&[format!("[{text}]")])[..],
        [(_, _, Bracket::Unit | Bracket::Words)]
    );
    by_rule
        && (reads_as_unit(text)
            || (is_bracketed && !is_among(text, "optional required deprecated in out n i")))
}

/// Whether a table cell only repeats the type or the value of a definition.
pub(super) fn repeats(cell: &str, member: &Located<'_>, members: &Members<'_>) -> bool {
    if cell.len() > markup::LONGEST_LABEL {
        return false;
    }
    let cell = plain(cell);
    cell.trim_matches(['"', '\'']) == member.value
        || (member.number.is_some() && number::float(&cell) == member.number)
        || (!cell.contains(' ') && (is_type(&cell) || members.has_type(&cell)))
}
