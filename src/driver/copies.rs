//! Checks that `X.msg` matches `X.msg.md`.

use crate::back::plain;
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::front::{Definition, Tangle};
use crate::link::{Content, InterfaceId, Role, TypeSet};
use crate::model::file_name::Markup;
use crate::text::{Slice, Span};
use crate::workspace::copy::Footer;
use crate::workspace::{Format, Log, Scope, decode};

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
pub(super) fn is_current(copy: &str, page: &Definition, markup: Option<Markup>) -> bool {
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
