//! Reads a plain copy in place of its page, for a tool that needs what ROS would build.

use std::collections::HashMap;

use super::copies::is_current;
use crate::diagnostic::{Place, problem};
use crate::front::Definition;
use crate::link::{Content, ParsedSource};
use crate::model::{Field, Interface};
use crate::workspace::copy::Footer;
use crate::workspace::{Format, Log, Package};

/// What is read where a page and its copy differ.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Prefer {
    #[default]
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
