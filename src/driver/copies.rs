//! Checks that `X.msg` matches `X.msg.md`, or reads it in place of that page.

use std::collections::HashMap;

use crate::back::plain;
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::front::{Definition, Tangle};
use crate::link::{Content, InterfaceId, ParsedSource, Role, TypeSet};
use crate::model::file_name::Markup;
use crate::model::{Field, Interface};
use crate::text::{Slice, Span};
use crate::workspace::copy::Footer;
use crate::workspace::{Format, Log, Package, Scope, decode};

/// What becomes of a copy that no one edited, and of which only the comments are out of date. A
/// newer msg2idl may write comments differently, and that must not stop a build.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum OldComments {
    Warn,
    Refuse,
}

pub(super) fn check_all(set: &TypeSet, old_comments: OldComments, log: &mut Log) {
    for (id, _) in set.converted() {
        let checked = check(set, id, old_comments, log);
        log.ok(checked);
    }
}

/// A plain file may stand beside a page if it is the tangled text or an up-to-date copy, with prose
/// or without.
pub(super) fn check(
    set: &TypeSet,
    id: InterfaceId,
    old_comments: OldComments,
    log: &mut Log,
) -> Result<(), Diagnostic> {
    let (package, source) = set.origin(id);
    let (Some(path), Format::Definition(markup), Content::Definition(page)) =
        (&source.tangled_copy, source.format, &set[id].parsed.content)
    else {
        return Ok(());
    };
    let copy = decode(path, &package.settings.unsaved.read(path, log)?, &mut Vec::new())?;
    if is_current(&copy.text, page, markup) {
        return Ok(());
    }
    let footer = Footer::of(&copy.text);
    let expected = page.tangle.plain_text();
    let mut expected = expected.split_terminator('\n');
    let differing = Slice::new(&copy.text, 0)
        .lines()
        .find(|line| expected.next().map(str::trim_end) != Some(line.text.trim_end()));
    let span = differing.map_or(Span::empty(copy.text.trim_end().len()), Slice::span);
    let keeps_optional = package.settings.keeps_optional();
    let problem = match footer {
        None => problem::stale_tangle(&source.path),
        Some(footer) if footer.has_conflict => problem::conflicted_copy(&source.path),
        Some(footer) if footer.is_edited => problem::edited_copy(&source.path),
        Some(_)
            if plain::has_definitions_of(&copy.text, page.tangle.input.text(), keeps_optional) =>
        {
            problem::stale_comments(&source.path).error_if(old_comments == OldComments::Refuse)
        }
        Some(_) => problem::stale_copy(&source.path),
    };
    let diagnostic = Place::Text(copy, span).report(problem);
    if diagnostic.is_error() {
        return Err(diagnostic);
    }
    // The user cannot fix another package, so its warnings are dropped.
    if set[id].parsed.role == Role::Selected && package.scope != Scope::Named {
        log.report(diagnostic);
    }
    Ok(())
}

/// Whether the text is the page's tangled text or an up-to-date copy.
fn is_current(copy: &str, page: &Definition, markup: Option<Markup>) -> bool {
    let (input, footer) = (&page.tangle.input, Footer::of(copy));
    let matches = |tangled: &str| {
        copy == tangled
            || footer.as_ref().is_some_and(|footer| !footer.is_edited && footer.is_from(tangled))
    };
    if page.tangle.page.is_some() {
        return matches(&page.tangle.plain_text()) || matches(input.text());
    }
    let with_prose =
        || Tangle::of(input.source.clone(), page.interface.kind, markup, true, &mut Vec::new());
    matches(input.text()) || with_prose().is_some_and(|tangle| matches(&tangle.plain_text()))
}

/// What is read where a page and its copy differ.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Prefer {
    Pages,
    EditedCopies,
    /// Edited and stale copies alike.
    Copies,
}

/// Replaces the content of a page with that of its copy, if that is preferred.
pub(super) fn substitute(
    package: &Package,
    parsed: &mut ParsedSource,
    prefer: Prefer,
    log: &mut Log,
) {
    let source = &package[parsed.source];
    let (Some(path), Format::Definition(markup), Content::Definition(page), false) =
        (&source.tangled_copy, source.format, &parsed.content, prefer == Prefer::Pages)
    else {
        return;
    };
    let copy = log.read_text(path);
    let Some(copy) = log.ok(copy) else { return };
    let problem = match Footer::of(&copy.text) {
        Some(footer) if footer.has_conflict => return,
        Some(footer) if footer.is_edited => problem::copy_counts(&source.path),
        Some(_) if prefer == Prefer::EditedCopies => return,
        _ if is_current(&copy.text, page, markup) => return,
        Some(_) => problem::stale_copy_counts(&source.path),
        None => problem::copy_counts(&source.path),
    };
    log.report(Place::path(path).report(problem));
    let blank = Interface::named(&package.name, source.kind, &source.name, &source.relative);
    let options = package.settings.options();
    let Some(mut copy) = Definition::read(copy, None, blank, options, &mut log.diagnostics) else {
        return;
    };
    if prefer == Prefer::Copies {
        take_annotations(&mut copy.interface, &page.interface);
    }
    parsed.content = Content::Definition(Box::new(copy));
}

/// A copy cannot hold `@key`, and mostly not `@optional`, so their absence there says nothing.
fn take_annotations(copy: &mut Interface, page: &Interface) {
    for (copy, page) in copy.messages.iter_mut().zip(&page.messages) {
        let by_name: HashMap<&str, &Field> =
            page.fields.iter().map(|field| (&*field.name, field)).collect();
        for field in &mut copy.fields {
            if let Some(own) = by_name.get(&*field.name) {
                field.key |= own.key;
                field.optional |= own.optional;
            }
        }
    }
}
