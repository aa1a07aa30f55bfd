//! Advice on brackets that were probably meant as a unit, and do not become one.

use super::Notes;
use crate::diagnostic::problem;
use crate::front::msg::comment;
use crate::front::msg::layout::Member;
use crate::front::msg::symbols::mentions_unit;
use crate::front::msg::unit::{self, Bracket, DASHES};
use crate::text::Span;

impl Notes<'_> {
    pub(super) fn units(&mut self, member: &Member<'_>) {
        let lines = comment::lines(&member.prose, &member.comments);
        let brackets = unit::brackets(&lines);
        if unit::offers_choice(&lines, &brackets) {
            return;
        }
        let of = |wanted| {
            let found = brackets.iter().filter(move |(.., bracket)| *bracket == wanted);
            found.map(|&(line, pair, _)| {
                (line, pair.of(&lines[line]), unit::inside(&lines[line], pair))
            })
        };
        let (line, bracket, note, fixed) = match of(Bracket::Unit).take(3).collect::<Vec<_>>()[..] {
            [first, second] if looks_like_unit(first.2) || looks_like_unit(second.2) => {
                // With one bracket gone the other is the unit, which is right only if it alone
                // names one.
                let (keeps_first, keeps_second) = (mentions_unit(first.2), mentions_unit(second.2));
                let (line, bracket, inside) =
                    if keeps_second && !keeps_first { first } else { second };
                let fixed = (keeps_first != keeps_second).then(|| format!("({inside})"));
                (line, bracket, problem::two_units(first.1.into(), second.1.into()), fixed)
            }
            [] => {
                let mut dashed = of(Bracket::Dashed);
                let Some((line, bracket, unit)) = dashed
                    .find_map(|(line, bracket, inside)| Some((line, bracket, undashed(inside)?)))
                else {
                    return;
                };
                (line, bracket, problem::dashed_unit(bracket.into()), Some(format!("[{unit}]")))
            }
            _ => return,
        };
        let whole = match member.prose.get(line) {
            Some(prose) => prose.span,
            None => self.input.source_span(member.comments[line - member.prose.len()].span()),
        };
        // A page can spell the brackets otherwise, as a table's column of units does.
        match whole.of(&self.input.source.text).rfind(bracket) {
            Some(at) => {
                let span = Span::new(whole.start + at, whole.start + at + bracket.len());
                self.add(span, note, Vec::from_iter(fixed.map(|fixed| (span, fixed))));
            }
            None => self.add(whole, note, Vec::new()),
        }
    }
}

/// Whether the text is short and has a name in it, unlike an index or a row of a matrix.
fn looks_like_unit(text: &str) -> bool {
    text.len() <= 16
        && text.split_whitespace().count() <= 2
        && text.starts_with(|c: char| !c.is_ascii_digit())
}

/// The unit without its dashes: `kg*m^2` for `kg-m^2`, and `m/s^2` for `m s^-2`. A range has none.
fn undashed(text: &str) -> Option<String> {
    let text = text.replace(DASHES, "-").replace("^-", "-");
    let mut unit = String::new();
    let mut factors = text
        .split(['-', ' ', '*', '\u{b7}'])
        .zip(text.matches(['-', ' ', '*', '\u{b7}']).chain([""]))
        .peekable();
    while let Some((factor, after)) = factors.next() {
        if !factor.starts_with(char::is_alphabetic)
            || factor.chars().take_while(|c| c.is_alphabetic()).count() > 4
        {
            return None;
        }
        let is_power =
            |(next, _): &(&str, &str)| after == "-" && matches!(*next, "1" | "2" | "3" | "4");
        unit += &match (factors.next_if(is_power), unit.is_empty()) {
            (Some((power, _)), first) => {
                let power = if power == "1" { String::new() } else { format!("^{power}") };
                format!("{}/{factor}{power}", if first { "1" } else { "" })
            }
            (None, true) => factor.to_owned(),
            (None, false) => format!("*{factor}"),
        };
    }
    let is_range =
        matches!(text.to_ascii_lowercase().as_str(), "a-z" | "a-f" | "min-max" | "low-high");
    (!is_range).then_some(unit)
}
