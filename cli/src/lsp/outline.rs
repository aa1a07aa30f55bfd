//! The parts and members of one file, as symbols and as hints after the text that documents them.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use gen_lsp_types::{self as lsp, DocumentSymbol, SymbolKind};
use msg2idl::resolved::{Position, Struct};

use super::text::Text;
use super::workspace::{Workspace, interface_of};
use crate::spelling;

/// A field or a constant, with what the IDL gets for it.
pub struct Member<'a> {
    pub name: &'a str,
    /// Where its name is.
    pub range: Range<usize>,
    pub ty: String,
    pub comment: &'a [String],
    pub unit: Option<&'a str>,
    kind: SymbolKind,
}

/// In the order of the source.
pub fn members(part: Struct<'_>) -> Vec<Member<'_>> {
    let range =
        |at: Option<Position>, name: &str| at.map_or(0..0, |at| at.offset..at.offset + name.len());
    let mut members = Vec::new();
    for field in part.fields() {
        let (model, kind) = (field.model(), SymbolKind::Field);
        let (name, ty, unit) = (&model.name, model.ty.to_string(), model.unit.as_deref());
        members.push(Member {
            name,
            range: range(field.position(), name),
            ty,
            comment: &model.comment,
            unit,
            kind,
        });
    }
    for constant in part.constants() {
        let (model, kind) = (constant.model(), SymbolKind::Constant);
        let (name, ty, unit) = (&model.name, model.ty.as_str().to_owned(), model.unit.as_deref());
        members.push(Member {
            name,
            range: range(constant.position(), name),
            ty,
            comment: &model.comment,
            unit,
            kind,
        });
    }
    members.sort_by_key(|member| member.range.start);
    members
}

#[allow(deprecated, reason = "the struct has no default")]
fn symbol(
    name: &str,
    kind: SymbolKind,
    range: lsp::Range,
    selection_range: lsp::Range,
) -> DocumentSymbol {
    DocumentSymbol {
        name: name.to_owned(),
        detail: None,
        kind,
        tags: None,
        deprecated: None,
        range,
        selection_range,
        children: None,
    }
}

/// A symbol for a client that takes no nested ones.
#[allow(deprecated, reason = "the struct has no default")]
pub fn flat_symbol(
    name: &str,
    kind: SymbolKind,
    container: Option<String>,
    location: lsp::Location,
) -> lsp::SymbolInformation {
    let base = lsp::BaseSymbolInformation {
        name: name.to_owned(),
        kind,
        tags: None,
        container_name: container,
    };
    lsp::SymbolInformation { deprecated: None, location, base_symbol_information: base }
}

/// The definition that has a name at this offset, without the indentation or the marks of a quote.
fn whole_definition(text: &Text, offset: usize) -> Range<usize> {
    let line = text.line(offset);
    let words = text.text[line.clone()].trim_start_matches([' ', '\t', '>']);
    let start = line.end - words.len();
    start..start + words.trim_end().len()
}

pub fn symbols(
    workspace: &Workspace,
    params: &lsp::DocumentSymbolParams,
) -> Option<Vec<DocumentSymbol>> {
    let path = workspace.path(&params.text_document.uri)?;
    let resolved = workspace.load_file(&path)?;
    let interface = interface_of(&resolved).filter(|interface| interface.path() == path)?;
    let (text, mut parts, mut end) = (workspace.as_shown(&path, interface.text()), Vec::new(), 0);
    for part in interface.parts() {
        let members = members(part);
        let start = members.first().map_or(end, |first| text.line(first.range.start).start);
        end = members.last().map_or(end, |last| text.line(last.range.start).end);
        let children = members.into_iter().map(|one| {
            let range = text.range(whole_definition(&text, one.range.start));
            DocumentSymbol {
                detail: Some(one.ty),
                ..symbol(one.name, one.kind, range, text.range(one.range))
            }
        });
        let range = text.range(start..end);
        parts.push(DocumentSymbol {
            children: Some(children.collect()),
            ..symbol(&part.model().name, SymbolKind::Struct, range, range)
        });
    }
    Some(parts)
}

pub fn flat_symbols(
    workspace: &Workspace,
    params: &lsp::DocumentSymbolParams,
) -> Option<Vec<lsp::SymbolInformation>> {
    let flat = |one: &DocumentSymbol, parent: Option<&DocumentSymbol>| {
        let location = lsp::Location { uri: params.text_document.uri.clone(), range: one.range };
        flat_symbol(&one.name, one.kind, parent.map(|parent| parent.name.clone()), location)
    };
    let mut all = Vec::new();
    for part in &symbols(workspace, params)? {
        all.push(flat(part, None));
        all.extend(part.children.iter().flatten().map(|member| flat(member, Some(part))));
    }
    Some(all)
}

/// The inlay hints of a page. Each passage ends in the member that it documents, as in
/// `→ speed [m/s]`.
pub fn hints(workspace: &Workspace, params: &lsp::InlayHintParams) -> Option<Vec<lsp::InlayHint>> {
    let path = workspace.path(&params.text_document.uri)?;
    let resolved = workspace.load_file(&path)?;
    let interface = interface_of(&resolved).filter(|interface| interface.path() == path)?;
    let (page, text) = (interface.page()?, workspace.as_shown(&path, interface.text()));
    let parts: Vec<Struct<'_>> = interface.parts().collect();
    let units: Vec<HashMap<&str, Option<&str>>> = parts
        .iter()
        .map(|&part| members(part).into_iter().map(|member| (member.name, member.unit)).collect())
        .collect();

    // The ends of the passages of each part and member. Only empty lines and marks stand within a
    // passage.
    let mut passages: BTreeMap<(usize, Option<&str>), Vec<usize>> = BTreeMap::new();
    for line in page.prose.iter().filter(|line| line.part < parts.len()) {
        let ends = passages.entry((line.part, line.member.as_deref())).or_default();
        if ends.last().is_some_and(|&end| {
            !text.text.get(end..line.range.start).unwrap_or("").contains(char::is_alphabetic)
        }) {
            ends.pop();
        }
        ends.push(text.line(line.range.end).end);
    }
    let mut labels: BTreeMap<usize, Vec<String>> = BTreeMap::new();
    for ((part, member), ends) in passages {
        let label = match (spelling::part_name(parts[part]), member) {
            ("", None) => interface.name().to_owned(),
            (name, None) | ("", Some(name)) => name.to_owned(),
            (part, Some(member)) => format!("{part}.{member}"),
        };
        let unit = member
            .and_then(|member| *units[part].get(member)?)
            .map_or(String::new(), |unit| format!(" [{unit}]"));
        for end in ends {
            labels.entry(end).or_default().push(format!("{label}{unit}"));
        }
    }

    let mut hints = Vec::new();
    let (first, last) = (text.offset(params.range.start), text.offset(params.range.end));
    for (&end, labels) in labels.range(first..=last.max(first)) {
        hints.push(lsp::InlayHint {
            position: text.position(end),
            label: lsp::Label::String(format!("\u{2192} {}", labels.join(", "))),
            kind: None,
            text_edits: None,
            tooltip: None,
            padding_left: Some(true),
            padding_right: None,
            data: None,
        });
    }
    Some(hints)
}
