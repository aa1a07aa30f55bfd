//! Completion, definitions, references and the symbols of the workspace.

use std::collections::HashSet;
use std::path::Path;

use gen_lsp_types::{self as lsp, Location, TextDocumentPositionParams};
use msg2idl::Kind;
use msg2idl::cli_support::{PRIMITIVES, load_groups, real_path};
use msg2idl::model::Element;
use msg2idl::resolved::{Format, Interface};

use super::cursor::{Cursor, type_on_line};
use super::outline::flat_symbol;
use super::workspace::Workspace;

fn start_of(workspace: &Workspace, path: &Path) -> Option<Location> {
    Some(Location { uri: workspace.uri(path)?, range: lsp::Range::default() })
}

pub fn completion(
    workspace: &Workspace,
    at: &TextDocumentPositionParams,
) -> Option<Vec<lsp::CompletionItem>> {
    let cursor = Cursor::at(workspace, at)?;
    let (range, interface) = (cursor.text.range(cursor.type_range()?), cursor.interface()?);
    let (mut items, own) = (Vec::new(), interface.package());
    let mut add = |package: &str, name: &str| {
        // The primitives come first, then the package's own types.
        let (label, kind, rank) = match package {
            "" => (name.to_owned(), lsp::CompletionItemKind::Keyword, 0),
            _ if package == own.name()
                && name == interface.name()
                && interface.kind() == Kind::Msg =>
            {
                return;
            }
            _ if package == own.name() => (name.to_owned(), lsp::CompletionItemKind::Struct, 1),
            _ => (format!("{package}/{name}"), lsp::CompletionItemKind::Struct, 2),
        };
        items.push(lsp::CompletionItem {
            kind: Some(kind),
            sort_text: Some(format!("{rank}{label}")),
            text_edit: Some(lsp::CompletionItemTextEdit::TextEdit(lsp::TextEdit {
                range,
                new_text: label.clone(),
            })),
            label,
            ..Default::default()
        });
    };
    for primitive in PRIMITIVES {
        add("", primitive.as_str());
    }
    for (package, name) in workspace.messages(&cursor.path, own.root()).iter() {
        add(package, name);
    }
    Some(items)
}

/// A built-in type has no file to go to.
pub fn definition(workspace: &Workspace, at: &TextDocumentPositionParams) -> Option<Location> {
    let cursor = Cursor::at(workspace, at)?;
    let name = cursor.type_name()?;
    if let Some(target) = cursor.resolved.interface(&name) {
        return if target.is_built_in() { None } else { start_of(workspace, target.path()) };
    }
    // The line is not a whole definition yet, so its type was not loaded.
    let resolved = workspace.build_of_file(&cursor.path).interface(&name).load_partial().ok()?;
    start_of(workspace, resolved.interface(&name).filter(|target| !target.is_built_in())?.path())
}

/// The fields that hold the type at the cursor, or else the file's own type.
pub fn references(workspace: &Workspace, params: &lsp::ReferenceParams) -> Option<Vec<Location>> {
    let cursor = Cursor::at(workspace, &params.text_document_position_params)?;
    let own = cursor.interface().filter(|own| own.kind() == Kind::Msg);
    let name =
        cursor.type_name().or(own.map(|own| format!("{}/{}", own.package().name(), own.name())))?;
    let groups = load_groups(&workspace.build_of_packages()).ok()?;
    let target = cursor
        .resolved
        .interface(&name)
        .or_else(|| groups.iter().find_map(|group| group.resolved.interface(&name)));
    let mut locations = Vec::new();
    if let Some(target) =
        target.filter(|target| params.context.include_declaration && !target.is_built_in())
    {
        locations.extend(start_of(workspace, target.path()));
    }
    let file = |interface: Interface<'_>| real_path(interface.path());
    let (mut holders, mut seen) = (Vec::new(), HashSet::new());
    for group in &groups {
        // A crate with its own copy of the type does not refer to this definition.
        let own = group.resolved.interface(&name).zip(target);
        if group.of_crate.is_none() || own.is_none_or(|(own, target)| file(own) == file(target)) {
            holders.extend(
                group
                    .resolved
                    .interfaces()
                    .filter(|one| !one.is_built_in() && seen.insert(one.path())),
            );
        }
    }
    for holder in holders {
        let mut fields: Vec<_> = holder.parts().flat_map(|part| part.fields()).collect();
        fields.retain(|field| matches!(&field.model().ty.element, Element::Message(ty) if ty.to_string() == name));
        if fields.is_empty() {
            continue;
        }
        let text = workspace.as_shown(holder.path(), holder.text());
        for at in fields.iter().filter_map(|field| field.position()) {
            let range = if holder.format() == Format::Idl {
                at.offset..at.offset
            } else {
                type_on_line(&text, at.offset)
            };
            locations
                .push(Location { uri: workspace.uri(holder.path())?, range: text.range(range) });
        }
    }
    Some(locations)
}

/// The interfaces whose full name has the query's letters in order.
pub fn symbols(
    workspace: &Workspace,
    params: &lsp::WorkspaceSymbolParams,
) -> Vec<lsp::SymbolInformation> {
    let (mut symbols, query) = (Vec::new(), params.query.to_lowercase());
    for package in workspace.packages().all() {
        for (kind, name, path) in &package.interfaces {
            let (container, mut unmatched) = (format!("{}/{kind}", package.name), query.as_str());
            let searched =
                if query.contains('/') { format!("{container}/{name}") } else { name.clone() };
            for c in searched.to_lowercase().chars() {
                unmatched = unmatched.strip_prefix(c).unwrap_or(unmatched);
            }
            if let (Some(location), "") = (start_of(workspace, path), unmatched) {
                symbols.push(flat_symbol(name, lsp::SymbolKind::Struct, Some(container), location));
            }
        }
    }
    symbols
}
