//! One source, read from disk.

use std::path::Path;

use crate::definition::Definition;
use crate::diagnostic::{Diagnostic, Place, Problem};
use crate::idl::{Dialect, dds, write_idl};
use crate::log::Log;
use crate::model::{Interface, TypeName};
use crate::names::Naming;
use crate::package::{Format, Package, Source, decode};
use crate::parse::Mention;
use crate::tangle::{self, Mapped, Markup};
use crate::text::{Slice, Span};

pub(crate) enum Content {
    Definition(Box<Definition>),
    Handwritten {
        bytes: Vec<u8>,
        input: Mapped,
        /// Whether it declares the `dds_::Name_` that the `dds` dialect refers to.
        has_dds_name: bool,
    },
}

impl Content {
    /// `None` follows an error.
    pub(super) fn read(
        package: &Package,
        source: &Source,
        dialect: Dialect,
        log: &mut Log,
    ) -> Option<Content> {
        for rival in &source.rivals {
            log.depend_on(rival);
            let problem =
                Problem::TwoSources { name: source.name.clone(), other: source.path.clone() };
            log.report(Place::path(rival).error(problem));
        }
        let bytes = log.read(&source.path);
        let bytes = log.ok(bytes)?;
        let Format::Definition(markup) = source.format else {
            // The bytes are copied as they are, so their encoding needs no warning.
            let text = log.ok(decode(&source.path, &bytes, &mut Vec::new()))?;
            let has_dds_name = has_dds_name(&text.text, &source.name);
            return Some(Content::Handwritten { bytes, input: Mapped::plain(text), has_dds_name });
        };
        let text = decode(&source.path, &bytes, &mut log.diagnostics);
        let text = log.ok(text)?;
        let interface = Interface {
            package: package.name.clone(),
            kind: source.kind,
            name: source.name.clone(),
            source: source.relative.clone(),
            messages: Vec::new(),
        };
        let mut definition =
            Definition::read(text, markup, interface, package.options, &mut log.diagnostics)?;
        if let Some(twin) = &source.twin {
            let checked = check_twin(twin, &definition, markup, log);
            log.ok(checked);
        }
        if dialect == Dialect::Dds {
            adapt_to_dds(&mut definition, log);
        }
        Some(Content::Definition(Box::new(definition)))
    }

    pub fn input(&self) -> &Mapped {
        match self {
            Content::Definition(definition) => &definition.input,
            Content::Handwritten { input, .. } => input,
        }
    }

    /// The IDL. A definition's members are dropped for it: they are most of a run's memory.
    pub(super) fn take_idl(&mut self, dialect: Dialect) -> String {
        match self {
            Content::Definition(definition) => {
                let mut idl = write_idl(&definition.interface, dialect);
                definition.interface.messages = Vec::new();
                idl.shrink_to_fit();
                idl
            }
            Content::Handwritten { input, .. } => input.text().to_owned(),
        }
    }

    /// The message types that this source needs. They are handed over, and so given only once.
    pub(super) fn take_mentions(&mut self) -> Vec<Mention> {
        match self {
            Content::Definition(definition) => std::mem::take(&mut definition.spans.mentions),
            Content::Handwritten { input, .. } => {
                let mut mentions = Vec::new();
                for line in Slice::new(input.text(), 0).lines() {
                    if let Some(mention) = include(line) {
                        mentions.push(mention);
                    }
                }
                mentions
            }
        }
    }
}

fn has_dds_name(idl: &str, name: &str) -> bool {
    let mut words = idl.split(|c: char| !(c.is_ascii_alphanumeric() || c == '_'));
    words.any(|word| word == "dds_")
        && words.any(|word| word.starts_with(name) && word.ends_with('_'))
}

/// The message that a line such as `#include "std_msgs/msg/Header.idl"` names.
fn include(line: Slice<'_>) -> Option<Mention> {
    let line = line.trim();
    let argument = line.text.strip_prefix('#')?.trim_start().strip_prefix("include")?;
    let (package, name) =
        argument.split(['"', '<', '>']).nth(1)?.strip_suffix(".idl")?.split_once("/msg/")?;
    let valid = Naming::Package.accepts(package) && Naming::Type.accepts(name);
    valid.then(|| Mention { ty: TypeName::new(package, name), span: line.span() })
}

/// A plain file may stand beside a literate one if it is its tangled text, with prose or without.
fn check_twin(
    path: &Path,
    literate: &Definition,
    markup: Option<Markup>,
    log: &mut Log,
) -> Result<(), Diagnostic> {
    let twin = decode(path, &log.read(path)?, &mut Vec::new())?;
    let source = &literate.input.source;
    let tangled = |prose| {
        tangle::tangle(source.clone(), literate.interface.kind, markup, prose, &mut Vec::new())
    };
    let equals = |prose| tangled(prose).is_some_and(|tangled| tangled.text() == twin.text);
    if equals(false) || equals(true) {
        return Ok(());
    }
    let mut expected = literate.input.text().split_terminator('\n');
    let differing =
        Slice::new(&twin.text, 0).lines().find(|line| expected.next() != Some(line.text));
    let span = differing.map_or(Span::empty(twin.text.trim_end().len()), Slice::span);
    Err(Place::Text(twin, span).error(Problem::StaleTangle { literate: source.path.clone() }))
}

fn adapt_to_dds(definition: &mut Definition, log: &mut Log) {
    let Definition { interface, input, spans } = definition;
    for ty in &dds::implied_types(interface.kind) {
        spans.mentions.push(Mention { ty: ty.clone(), span: Span::empty(0) });
    }
    let mut first_field = 0;
    for message in &interface.messages {
        dds::hazards(message, &mut |field, problem| {
            log.report(input.place(spans.fields[first_field + field]).warning(problem));
        });
        first_field += message.fields.len();
    }
}
