//! The tangled text of each literate source.

use super::File;
use crate::link::{Content, TypeSet};

pub(crate) fn files(set: &TypeSet) -> Vec<File> {
    let mut files = Vec::new();
    for (id, linked) in set.converted() {
        match &linked.parsed.content {
            Content::Definition(definition) if definition.tangle.input.is_literate() => {
                let extension = definition.interface.kind.as_str();
                files.push(File::of(set, id, extension, definition.tangle.plain_text()));
            }
            _ => {}
        }
    }
    files
}
