//! Builds one message from its entries.

use std::collections::HashMap;

use super::comment::{Documentation, Owner, document};
use super::layout::{Entry, Part};
use super::line::{Definition, word};
use super::{Mention, Reported, Reporter, Units, types, value};
use crate::diagnostic::Problem;
use crate::model::{Constant, Element, Field, Message, Shape, Type};
use crate::names::Naming;
use crate::text::{Slice, Span};

pub(super) struct MessageReader<'a, 'r> {
    pub package: &'a str,
    pub units: Units,
    pub reporter: &'a mut Reporter<'r>,
    pub mentions: &'a mut Vec<Mention>,
    /// Where each field that was read is named.
    pub field_spans: &'a mut Vec<Span>,
}

impl MessageReader<'_, '_> {
    /// A definition with an error is reported and left out.
    pub fn read(&mut self, name: String, part: &Part<'_>) -> Message {
        let comment = self.document(&part.opening, Owner::Message).lines;
        let fields = Vec::with_capacity(part.entries.len());
        let mut message = Message { name, comment, constants: Vec::new(), fields };
        let mut seen = HashMap::with_capacity(part.entries.len());
        for entry in &part.entries {
            let definition = &entry.definition;
            if let Some((text, problem)) = misshapen(definition) {
                self.reporter.error(text, problem);
                continue;
            }
            let first = *seen.entry(definition.name.text).or_insert(definition.name);
            if first.start != definition.name.start {
                self.reporter.duplicate(definition.name, first);
            }
            if definition.constant {
                if let Ok(constant) = self.constant(entry) {
                    message.constants.push(constant);
                }
            } else if let Ok(field) = self.field(entry) {
                message.fields.push(field);
                self.field_spans.push(definition.name.span());
            }
        }
        self.refuse_annotations(&part.dangling);
        message
    }

    fn field(&mut self, entry: &Entry<'_>) -> Result<Field, Reported> {
        let Definition { name, value, .. } = entry.definition;
        let (mut optional, mut key) = (false, false);
        for annotation in words(&entry.annotations, entry.definition.annotations) {
            match annotation.text {
                "@optional" => optional = true,
                "@key" => key = true,
                other => {
                    self.reporter.error(annotation, Problem::UnknownAnnotation(other.into()));
                    break;
                }
            }
        }
        let named = if !value.is_empty() && Naming::Constant.accepts(name.text) {
            Err(self.reporter.error(name, Problem::ValueAfterName(name.text.into())))
        } else {
            self.reporter.check_name(name, Naming::Field)
        };
        let ty = types::read(entry.definition.ty, self.package, self.reporter)?;
        if let Element::Message(name) = &ty.element {
            let span = types::split_brackets(entry.definition.ty).0.span();
            self.mentions.push(Mention { ty: name.clone(), span });
        }
        let default =
            (!value.is_empty()).then(|| value::value(value, &ty, self.reporter)).transpose()?;
        named?;
        let Documentation { lines: comment, unit } = self.document(&entry.comments, Owner::Field);
        Ok(Field { name: name.text.to_owned(), ty, default, comment, unit, optional, key })
    }

    fn constant(&mut self, entry: &Entry<'_>) -> Result<Constant, Reported> {
        let Definition { name, value, .. } = entry.definition;
        self.refuse_annotations(&entry.annotations);
        self.refuse_annotations(&[entry.definition.annotations]);
        let named = self.reporter.check_name(name, Naming::Constant);
        let ty = types::read(entry.definition.ty, self.package, self.reporter)?;
        let Type { element: Element::Primitive(primitive), shape: Shape::Single } = ty else {
            return Err(self.reporter.error(entry.definition.ty, Problem::ConstantType));
        };
        let value = value::value(value, &ty, self.reporter)?;
        named?;
        let Documentation { lines: comment, unit } =
            self.document(&entry.comments, Owner::Constant);
        Ok(Constant { name: name.text.to_owned(), ty: primitive, value, comment, unit })
    }

    fn refuse_annotations(&mut self, lines: &[Slice<'_>]) {
        if let Some(&line) = lines.first().filter(|line| !line.is_empty()) {
            let annotation = word(line).0;
            self.reporter.error(annotation, Problem::MisplacedAnnotation(annotation.text.into()));
        }
    }

    fn document(&self, comments: &[Slice<'_>], owner: Owner) -> Documentation {
        document(comments, owner, self.units, &self.reporter.input.link_labels)
    }
}

/// Catches a line that is no definition at all, which deserves one error and not one per word.
fn misshapen<'a>(definition: &Definition<'a>) -> Option<(Slice<'a>, Problem)> {
    let Definition { ty, name, .. } = *definition;
    if ty.text.starts_with("```") || ty.text.starts_with("~~~") {
        Some((ty, Problem::FenceInDefinition))
    } else if ty.text.starts_with("--") {
        Some((ty, Problem::BadSeparator))
    } else if ty.text.starts_with("//") {
        Some((ty.take(2), Problem::SlashComment))
    } else if name.is_empty() {
        Some((ty, Problem::MissingName))
    } else if name.text.starts_with('<') || ty.text.ends_with(['[', '=']) {
        Some((ty, Problem::BadTypeSyntax(format!("{} {}", ty.text, name.text).as_str().into())))
    } else if name.text.contains('[') {
        Some((types::split_brackets(name).1, Problem::BracketsAfterName))
    } else {
        None
    }
}

fn words<'a>(above: &[Slice<'a>], beside: Slice<'a>) -> Vec<Slice<'a>> {
    let mut words = Vec::new();
    for mut rest in above.iter().copied().chain([beside]) {
        while !rest.is_empty() {
            let (first, after) = word(rest);
            words.push(first);
            rest = after;
        }
    }
    words
}
