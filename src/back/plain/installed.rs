//! The plain files that the CMake module installs.

use super::text::{self, Keep};
use crate::back::{File, Owner};
use crate::link::{Content, TypeSet};

pub(crate) fn files(set: &TypeSet) -> Vec<File> {
    let mut files = Vec::new();
    for (id, linked) in set.converted() {
        let Content::Definition(definition) = &linked.parsed.content else { continue };
        let (package, source) = set.origin(id);
        let keep = Keep { optional: package.settings.keeps_optional(), ..Keep::default() };
        files.push(File {
            path: format!(
                "{}.share/{kind}/{}.{kind}",
                package.name,
                source.name,
                kind = source.kind
            ),
            content: text::write(&definition.tangle, definition.tangle.parts(), keep).into_bytes(),
            owner: Owner::Interface(id),
        });
    }
    files
}
