//! Advice on comments that the rules read otherwise than their author probably meant.

use crate::diagnostic::{Diagnostic, Dropped, Note, Problem, Severity};
use crate::front::msg::layout::{Member, Part};
use crate::front::msg::line::{Body, Line};
use crate::front::msg::unit::{self, Bracket, DASHES};
use crate::model::names;
use crate::model::options::Units;
use crate::model::{Kind, Primitive};
use crate::resolve::{Content, TypeSet};
use crate::text::Mapped;
use crate::text::{Slice, Span, line_start};

/// Words by which an opening comment shows that it speaks of the whole message.
const ABOUT_THE_WHOLE: &str = "message messages msg service action request response goal result \
    feedback topic definition represents copyright https";

pub(crate) fn report(set: &TypeSet, diagnostics: &mut Vec<Diagnostic>) {
    for (id, resolved) in set.selected() {
        let Content::Definition(definition) = &resolved.unit.content else {
            continue;
        };
        let interface = &definition.interface;
        let mut notes = Notes { input: &definition.tangle.input, diagnostics };
        for part in definition.tangle.parts() {
            notes.dropped(&part);
            notes.opening(&part, if interface.kind == Kind::Msg { &interface.name } else { "" });
            if set.origin(id).0.options.units == Units::Strict {
                part.members.iter().for_each(|member| notes.units(member));
            }
        }
    }
}

struct Notes<'a> {
    input: &'a Mapped,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Notes<'_> {
    /// Adds a note whose fix puts each text in place of its span.
    fn add(&mut self, at: Span, note: Note, mut edits: Vec<(Span, String)>) {
        for (span, _) in &mut edits {
            *span = self.input.source_span(*span);
        }
        self.diagnostics.push(
            self.input.place(at).report(Severity::Note, Problem::Note(note)).with_edits(edits),
        );
    }

    /// A line break, and the marks that the containers of a literate file need after it.
    fn line_break(&self, start: usize) -> String {
        let at = self.input.source_span(Span::empty(start)).start;
        let (_, line) = self.input.source.line_at(at);
        format!("\n{}", line.take(at - line.start).text)
    }

    /// One note for each run of comment lines that document nothing.
    fn dropped(&mut self, part: &Part<'_>) {
        let text = self.input.text();
        let follows = |(why, above): &(Dropped, Slice<'_>),
                       (next, below): &(Dropped, Slice<'_>)| {
            why == next && above.end() + 1 >= line_start(text, below.start)
        };
        for run in part.dropped.chunk_by(follows) {
            let Some(&(why, noted)) = run.iter().find(|(_, line)| is_documentation(line.text))
            else {
                continue;
            };
            // PX4's own tools read `# TOPICS a b`, and the lines around it explain that.
            let for_a_tool = run.iter().any(|(_, line)| line.text.starts_with("# TOPICS "));
            // With no definition to document, no edit of the comment would help.
            if for_a_tool || (why != Dropped::OnSeparator && part.members.is_empty()) {
                continue;
            }
            let edit = |(_, comment): &(Dropped, Slice<'_>)| {
                let start = line_start(text, comment.start);
                match (why, part.separator) {
                    (Dropped::OnSeparator, Some(dashes)) => {
                        (Span::new(dashes.end(), comment.start), self.line_break(start))
                    }
                    (Dropped::AfterLast, _) => (Span::empty(start), "    ".to_owned()),
                    _ => (Span::new(start, comment.start), String::new()),
                }
            };
            self.add(noted.span(), Note::Dropped(why), run.iter().map(edit).collect());
        }
    }

    /// `type_name` is that of a message, and empty for the parts of a service or action.
    fn opening(&mut self, part: &Part<'_>, type_name: &str) {
        let (Some(last), Some(first)) = (part.opening.last(), part.members.first()) else {
            return;
        };
        if last.end() + 1 != first.start || !first.comments.is_empty() || !first.prose.is_empty() {
            return;
        }
        // After an empty comment line, the last paragraph alone may be meant for the field.
        let gap = part
            .opening
            .iter()
            .rposition(|line| line.text.trim_start_matches('#').trim().is_empty());
        let paragraph = &part.opening[gap.map_or(0, |at| at + 1)..];
        let name = first.declaration.name.text;
        if let Some(line) = paragraph.first().filter(|_| may_be_about(name, paragraph, type_name)) {
            let note = Note::OpeningTouches(name.into());
            let edit = (Span::empty(line.start), self.line_break(line.start));
            self.add(line.span(), note, vec![edit]);
        }
    }

    fn units(&mut self, member: &Member<'_>) {
        let (mut units, mut dashed) = (Vec::new(), Vec::new());
        // The cells of a table each have a unit of their own.
        if member.comments.iter().any(|line| line.text.matches('|').count() > 2) {
            return;
        }
        for line in &member.comments {
            for (pair, bracket) in unit::brackets(line.text, &self.input.link_labels) {
                let whole = line.take(pair.end).skip(pair.start);
                match bracket {
                    Bracket::Unit => units.push(whole),
                    Bracket::Dashed => dashed.push(whole),
                    Bracket::Other => {}
                }
            }
        }
        match units[..] {
            [first, second]
                if looks_like_unit(inside(first)) || looks_like_unit(inside(second)) =>
            {
                let other = if looks_like_unit(inside(first)) { second } else { first };
                let note = Note::TwoUnits(first.text.into(), second.text.into());
                self.add(other.span(), note, vec![(other.span(), format!("({})", inside(other)))]);
            }
            [] => {
                if let Some((bracket, unit)) =
                    dashed.iter().find_map(|&bracket| Some((bracket, undashed(inside(bracket))?)))
                {
                    let edit = (bracket.span(), format!("[{unit}]"));
                    self.add(bracket.span(), Note::DashedUnit(bracket.text.into()), vec![edit]);
                }
            }
            _ => {}
        }
    }
}

/// Whether an opening comment may be meant for the definition `member`, and not for its type.
fn may_be_about(member: &str, comment: &[Slice<'_>], type_name: &str) -> bool {
    let mut words = Vec::new();
    for line in comment {
        for word in line.text.split(|c: char| !c.is_alphanumeric()) {
            if !word.is_empty() {
                words.push(word.to_lowercase());
            }
        }
    }
    let has = |wanted: &str| {
        let wanted = wanted.to_lowercase();
        words.iter().any(|word| *word == wanted || word.strip_suffix('s') == Some(&wanted))
    };
    if ABOUT_THE_WHOLE.split(' ').any(has) {
        return false;
    }
    let names_the_type =
        names::words(type_name).first().is_some_and(|word| word.len() > 2 && has(word));
    let points_at_itself = words.first().is_some_and(|word| word == "this");
    has("field") || member.split('_').take(8).all(has) || !(names_the_type || points_at_itself)
}

fn inside(bracket: Slice<'_>) -> &str {
    &bracket.text[1..bracket.text.len() - 1]
}

/// Whether a comment is meant for readers: not a rule, a reminder or a definition switched off.
pub(crate) fn is_documentation(comment: &str) -> bool {
    let text = comment.trim_start_matches('#').trim();
    let switched_off = match Line::read(Slice::new(text, 0)).body {
        Body::Declaration(definition) => {
            let ty = definition.ty.split(|c| c == '[' || c == '<').0.text;
            let bare = definition.value.is_empty() && ty.contains('/');
            bare || Primitive::named(ty).is_some()
        }
        _ => false,
    };
    text.contains(char::is_alphabetic) && !switched_off && !text.starts_with("TODO")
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
