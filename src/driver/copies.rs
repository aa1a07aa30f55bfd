//! Checks that `X.msg` matches `X.msg.md`.

use std::path::Path;

use crate::diagnostic::{Diagnostic, Place, problem};
use crate::front::{Definition, Tangle};
use crate::model::file_name::Markup;
use crate::resolve::{Content, InterfaceId, TypeSet};
use crate::text::{Slice, Span};
use crate::workspace::{Format, Log, decode};

pub(super) fn check_all(set: &TypeSet, log: &mut Log) {
    for (id, _) in set.converted() {
        let checked = check(set, id, log);
        log.ok(checked);
    }
}

pub(super) fn check(set: &TypeSet, id: InterfaceId, log: &mut Log) -> Result<(), Diagnostic> {
    let source = set.origin(id).1;
    match (&source.tangled_copy, source.format, &set[id].parsed.content) {
        (Some(copy), Format::Definition(markup), Content::Definition(page)) => {
            check_tangled_copy(copy, page, markup, log)
        }
        _ => Ok(()),
    }
}

/// A plain file may stand beside a literate one if it is its tangled text, with prose or without.
fn check_tangled_copy(
    path: &Path,
    literate: &Definition,
    markup: Option<Markup>,
    log: &mut Log,
) -> Result<(), Diagnostic> {
    let copy = decode(path, &log.read(path)?, &mut Vec::new())?;
    let input = &literate.tangle.input;
    let with_prose =
        || Tangle::of(input.source.clone(), literate.interface.kind, markup, true, &mut Vec::new());
    if input.text() == copy.text
        || with_prose().is_some_and(|tangle| tangle.plain_text() == copy.text)
    {
        return Ok(());
    }
    let expected = literate.tangle.plain_text();
    let mut expected = expected.split_terminator('\n');
    let differing =
        Slice::new(&copy.text, 0).lines().find(|line| expected.next() != Some(line.text));
    let span = differing.map_or(Span::empty(copy.text.trim_end().len()), Slice::span);
    Err(Place::Text(copy, span).report(problem::stale_tangle(input.source.path.clone())))
}
