//! Finds text that is headed by a member's name in a form that no rule takes as a label.

use super::Notes;
use crate::diagnostic::problem;
use crate::front::literate::document::TextLine;
use crate::front::literate::prose::Rule;
use crate::front::literate::prose::label::{Label, is_marked, openings, plain};
use crate::front::literate::prose::passage::{Form, Text};
use crate::front::msg::code_spans::fence;
use crate::text::Slice;

impl Text {
    /// Whether only its position decided where it goes.
    fn is_loose(&self) -> bool {
        matches!(self.rule, Rule::Lead | Rule::None | Rule::FirstSection)
    }
}

/// The runs of characters that a member's name can have.
fn identifiers(word: &str) -> impl Iterator<Item = &str> {
    word.split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
}

impl Notes<'_> {
    /// Whether the text reaches nothing, while nothing reaches the member that it mentions.
    fn is_lost(&self, text: &Text, name: &str) -> bool {
        text.target.is_none() && self.is_undocumented(name)
    }

    /// The member that a label of a few words mentions, if the label's text is lost to it. With
    /// `must_stand_out`, the name has to differ from a word in a phrase such as "Sending the data".
    pub(super) fn lost_in(&self, label: &str, text: &Text, must_stand_out: bool) -> Option<String> {
        const MOST_WORDS: usize = 8;
        if label.len() > 200 || label.split_whitespace().nth(MOST_WORDS).is_some() {
            return None;
        }
        label.split_whitespace().find_map(|word| {
            let bare = word.trim_end_matches(['.', ',', '?', '!']);
            let name = identifiers(bare).find(|name| self.is_lost(text, name))?;
            let before = label.strip_suffix(word).and_then(|rest| rest.strip_suffix(' '));
            let is_set_off =
                before.is_some_and(|rest| rest.ends_with([':', '-', '\u{2013}', '\u{2014}']));
            let stands_out = is_set_off || (name != bare && !bare.contains(['-', '/', '.']));
            (stands_out || !must_stand_out).then(|| name.to_owned())
        })
    }

    fn named_by(&self, label: &str) -> Option<String> {
        Label::naming(label, self.members)?.names.into_iter().next()
    }

    /// Notes the name of an undocumented member in a title that is not read as prose: that of an
    /// HTML element, an admonition or a directive.
    pub(super) fn in_titles(&mut self) {
        for line in Slice::new(self.source, 0).lines().map(Slice::trim) {
            let title = match line.text.get(..3) {
                Some("!!!" | "???" | ":::") => line.text.split(['"', '[', ']', '}']).nth(1),
                Some(".. ") => line
                    .text
                    .split_once("::")
                    .map(|(_, argument)| argument)
                    .filter(|_| !line.text.contains("code")),
                _ => Some(line.text)
                    .filter(|text| text.starts_with('<') && !text.starts_with("<!--")),
            };
            if let Some(name) = title
                .and_then(|title| self.named_by(title))
                .filter(|name| self.is_undocumented(name))
            {
                self.add(line.span(), problem::missed_member(name.as_str().into()));
            }
        }
    }

    /// Notes each line that is headed by a member's name. `same` is one text with each of its targets.
    pub(super) fn text(&mut self, same: &[&Text]) {
        let text = same[0];
        let is_example = text.form == Form::Code
            && (text.target.is_some() || fence(&text.lines[0].text).is_some());
        if text.form == Form::Heading || is_example {
            return;
        }
        let mut opens = true;
        for TextLine { text: line, span, .. } in &text.lines {
            let marker = text.marker.map(|(marker, _)| marker.of(self.source));
            let named = match (text.form, marker.filter(|marker| opens && marker.starts_with(':')))
            {
                (Form::Table | Form::Code, _) => {
                    let mut cells =
                        line.split('|').flat_map(|cell| cell.split("  ")).take(32).map(str::trim);
                    cells.find_map(|cell| {
                        let name = self
                            .named_by(cell)
                            .or_else(|| self.first_name(cell).filter(|_| is_marked(cell)))
                            .or_else(|| self.lost_in(cell, text, true))?;
                        (text.is_loose()
                            || (text.rule == Rule::Summary && self.is_undocumented(&name)))
                        .then_some(name)
                    })
                }
                (_, Some(field)) => Label::read(field, self.members)
                    .and_then(|label| label.names.into_iter().next()),
                _ => self.headed_by(line, text, opens),
            };
            let missed = named.filter(|name| !same.iter().any(|text| self.documents(text, name)));
            // The text of an alert or an admonition starts on its second line.
            opens &= ["[!", "!!!", "???", ":::"].iter().any(|mark| line.starts_with(mark));
            if let Some(name) = missed {
                self.add(*span, problem::missed_member(name.as_str().into()));
                // The paragraph may have a line for each member.
                opens |= text.target.is_none();
            }
        }
    }

    /// The name that heads a line of `text`. `opens` tells whether it is the first line.
    fn headed_by(&self, line: &str, text: &Text, opens: bool) -> Option<String> {
        // Text that was placed on purpose may well mention another member. That is only a mistake
        // if it is set off as a label, or if the member has no text of its own.
        let is_likely = |name: &String| {
            text.is_loose() || (text.rule != Rule::Label && opens && self.is_undocumented(name))
        };
        let label = Label::opening(line, self.members)
            .and_then(|(label, _)| label.names.into_iter().next());
        if let Some(name) =
            label.or_else(|| self.named_by(line).filter(|_| opens || line.starts_with("**")))
        {
            return Some(name).filter(|name| is_marked(line) || is_likely(name));
        }
        let sentence = line.strip_prefix("The ").unwrap_or(line);
        let Some(name) = opens.then(|| self.first_name(sentence)).flatten() else {
            let Some(&(label, rest)) = openings(line).first() else {
                return self.lost_in(line, text, true).filter(|_| opens && line.ends_with("**"));
            };
            // The name may also come last, as in "Angle of the back: `tilt`".
            let last = self.named_by(rest).filter(|name| self.is_lost(text, name));
            return last.or_else(|| self.lost_in(label, text, text.marker.is_none()));
        };
        let is_item = text.marker.is_some() && text.rule != Rule::Label;
        // Without markup, a sentence may start with a word that happens to be a name.
        let is_meant = if is_marked(sentence) {
            text.is_loose() || is_item
        } else if text.is_loose() {
            let is_label = !line.starts_with("The ") || line.contains(&format!("{name} field"));
            name.contains('_') || (is_label && (is_item || self.is_lost(text, &name)))
        } else {
            is_item && is_likely(&name) && line.starts_with(&name)
        };
        is_meant.then_some(name)
    }

    /// The member's name that the text opens with, after any symbols, type or tag such as `@param`.
    fn first_name(&self, text: &str) -> Option<String> {
        let start = &text[..text.char_indices().nth(200).map_or(text.len(), |(at, _)| at)];
        let plain = plain(start);
        let mut words = plain.split_whitespace().skip_while(|word| {
            word.starts_with('@')
                || !word.contains(char::is_alphanumeric)
                || Label::read(word, self.members).is_some_and(|label| {
                    label.names.is_empty() && label.others.is_empty() && label.remark.is_empty()
                })
        });
        let word = words.next()?.trim_start_matches(|c: char| !c.is_alphanumeric());
        let name = identifiers(word).next()?;
        self.members.has(name).then(|| name.to_owned())
    }
}
