//! Builds one message from its members.

use std::collections::HashMap;

use super::comment::{Documentation, Subject, document};
use super::layout::{Member, Part, ProseLine};
use super::line::{Declaration, word};
use super::{Mention, Reported, Reporter, Units, types, value};
use crate::diagnostic::{Problem, problem};
use crate::model::names::Naming;
use crate::model::reserved::reserved;
use crate::model::{Constant, Element, Field, Message, Shape, Type};
use crate::text::{Slice, Span};

pub(super) struct MessageReader<'a, 'r> {
    pub package: &'a str,
    pub units: Units,
    pub reporter: &'a mut Reporter<'r>,
    pub mentions: &'a mut Vec<Mention>,
}

impl MessageReader<'_, '_> {
    /// A definition with an error is reported and left out. The spans are the names of the
    /// fields, and of the constants.
    pub fn read(&mut self, name: String, part: &Part<'_>) -> (Message, [Vec<Span>; 2]) {
        let mut constant_spans = Vec::new();
        let mut field_spans = Vec::with_capacity(part.members.len());
        let comment = self.document(&part.prose, &part.opening, Subject::Message).lines;
        let fields = Vec::with_capacity(part.members.len());
        let mut message = Message { name, comment, constants: Vec::new(), fields };
        let mut seen = HashMap::with_capacity(part.members.len());
        for (index, member) in part.members.iter().enumerate() {
            let definition = &member.declaration;
            if let Some((text, problem)) = malformed_line(definition, self.reporter.input.text()) {
                self.reporter.report(text, problem);
                continue;
            }
            let first = *seen.entry(definition.name.text).or_insert(index);
            if first != index {
                self.reporter.duplicate(definition.name, part.members[first].declaration.name);
            }
            if let Some(what) = reserved(definition.name.text) {
                self.reporter.report(
                    definition.name,
                    problem::reserved_name(definition.name.text.into(), what),
                );
            }
            if definition.constant {
                if let Ok(constant) = self.constant(member) {
                    message.constants.push(constant);
                    constant_spans.push(definition.name.span());
                }
            } else if let Ok(field) = self.field(member) {
                message.fields.push(field);
                field_spans.push(definition.name.span());
            }
        }
        self.refuse_annotations(&part.dangling);
        (message, [field_spans, constant_spans])
    }

    fn field(&mut self, member: &Member<'_>) -> Result<Field, Reported> {
        let Declaration { name, value, .. } = member.declaration;
        let (mut optional, mut key) = (false, false);
        for &annotation in &member.annotation_words() {
            match annotation.text {
                "@optional" => optional = true,
                "@key" => key = true,
                other => {
                    self.reporter.report(annotation, problem::unknown_annotation(other.into()));
                    break;
                }
            }
        }
        let named = if !value.is_empty() && Naming::Constant.accepts(name.text) {
            Err(self.reporter.report(name, problem::value_after_name(name.text.into())))
        } else {
            self.reporter.check_name(name, Naming::Field)
        };
        let ty = types::read(member.declaration.ty, self.package, self.reporter)?;
        if let Element::Message(name) = &ty.element {
            let span = types::split_brackets(member.declaration.ty).0.span();
            self.mentions.push(Mention { ty: name.clone(), span });
        }
        let default = if value.is_empty() {
            None
        } else {
            Some(value::value(value, (&ty, member.declaration.ty), self.reporter)?)
        };
        named?;
        let Documentation { lines: comment, unit } =
            self.document(&member.prose, &member.comments, Subject::Field);
        Ok(Field { name: name.text.to_owned(), ty, default, comment, unit, optional, key })
    }

    fn constant(&mut self, member: &Member<'_>) -> Result<Constant, Reported> {
        let Declaration { name, value, .. } = member.declaration;
        let annotations = member.annotation_words();
        if let Some(&other) = annotations.iter().find(|annotation| annotation.text != "@optional") {
            self.refuse_annotations(&[other]);
        }
        let named = self.reporter.check_name(name, Naming::Constant);
        let ty = types::read(member.declaration.ty, self.package, self.reporter)?;
        let Type { element: Element::Primitive(primitive), shape: Shape::Single } = ty else {
            return Err(self.reporter.report(member.declaration.ty, problem::constant_type()));
        };
        let value = value::value(value, (&ty, member.declaration.ty), self.reporter)?;
        named?;
        let Documentation { lines: comment, unit } =
            self.document(&member.prose, &member.comments, Subject::Constant);
        Ok(Constant {
            name: name.text.to_owned(),
            ty: primitive,
            value,
            comment,
            unit,
            optional: !annotations.is_empty(),
        })
    }

    fn refuse_annotations(&mut self, lines: &[Slice<'_>]) {
        if let Some(&line) = lines.first().filter(|line| !line.is_empty()) {
            let annotation = word(line).0;
            self.reporter.report(annotation, problem::misplaced_annotation(annotation.text.into()));
        }
    }

    fn document(
        &self,
        prose: &[ProseLine],
        comments: &[Slice<'_>],
        subject: Subject,
    ) -> Documentation {
        document(prose, comments, subject, self.units)
    }
}

/// Detects a line that is not a definition at all, so that the line gets a single error.
fn malformed_line<'a>(definition: &Declaration<'a>, text: &'a str) -> Option<(Slice<'a>, Problem)> {
    let Declaration { ty, name, .. } = *definition;
    if ty.text.starts_with("```") || ty.text.starts_with("~~~") {
        Some((ty, problem::fence_in_definition()))
    } else if ty.text.starts_with("--") {
        let is_alone =
            name.is_empty() && !definition.constant && ty.text.trim_matches('-').is_empty();
        Some((ty, problem::bad_separator(is_alone)))
    } else if ty.text.starts_with("//") {
        Some((ty.take(2), problem::slash_comment()))
    } else if name.is_empty() {
        Some((ty, problem::missing_name()))
    } else if let Some((words, meant)) = types::of_several_words(Slice::new(
        &text[ty.start..definition.value.end().max(name.end())],
        ty.start,
    )) {
        Some((words, problem::type_of_several_words(words.text.into(), meant)))
    } else if name.text.starts_with('<') || ty.text.ends_with(['[', '=']) {
        Some((ty, problem::bad_type_syntax(format!("{} {}", ty.text, name.text).as_str().into())))
    } else if name.text.contains('[') {
        Some((types::split_brackets(name).1, problem::brackets_after_name()))
    } else {
        None
    }
}
