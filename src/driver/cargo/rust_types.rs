//! Tells dependent crates which Rust types this crate has.
//!
//! A value of `DEP_<LINKS>_MSG2IDL_TYPES_<KEY>` has the syntax that `links.rs` describes. Its
//! fields are `crate`, `links`, `run` for the run's folder in `OUT_DIR`, and for each struct
//! `type=<name> <hash> <traits> <the crate that declares it>`.

use std::collections::BTreeMap;
use std::env;
use std::path::Path;

use super::links::{field, fields, received};
use super::{crate_name, out_dir, say};
use crate::back::rust::{SharedRun, SharedType, Traits};
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::model::file_name::portable;
use crate::workspace::record::fingerprint;

/// This keeps a value under the 32 KiB that Windows allows a variable.
const TYPES_IN_A_VALUE: usize = 150;

/// The runs of the direct dependency that has this name or `links` key, sorted by their folders.
pub(crate) fn import_types(
    name: &str,
    is_build_script: bool,
) -> Result<Vec<SharedRun>, Diagnostic> {
    let values = if is_build_script { received("_MSG2IDL_TYPES_") } else { Vec::new() };
    let (mut runs, mut known) = (BTreeMap::<String, Vec<SharedType>>::new(), Vec::new());
    for value in values {
        let (mut is_meant, mut folder, mut types) = (false, String::new(), Vec::new());
        for (key, text) in fields(&value) {
            is_meant |= matches!(key, "crate" | "links")
                && text.replace('-', "_") == name.replace('-', "_");
            match key {
                "crate" if !known.contains(&text) => known.push(text),
                "run" => folder = text,
                "type" => types.extend(read_type(&text)),
                _ => {}
            }
        }
        if is_meant {
            runs.entry(folder).or_default().append(&mut types);
        }
    }
    if runs.is_empty() {
        return Err(Place::Nowhere.report(problem::no_extern_crate(name.into(), &known)));
    }
    Ok(runs.into_iter().map(|(folder, types)| SharedRun { folder, types }).collect())
}

fn read_type(text: &str) -> Option<SharedType> {
    let mut words = text.split(' ').map(str::to_owned);
    let (name, hash, traits) = (words.next()?, words.next()?, Traits::read(&words.next()?));
    Some(SharedType { name, hash, traits, declared_in: words.next() })
}

/// `root` is the run's output root.
pub(crate) fn export_types(types: &[SharedType], root: &Path) {
    let folder = portable(root.strip_prefix(out_dir().unwrap_or_default()).unwrap_or(root));
    let (Ok(links), Some(own)) = (env::var("CARGO_MANIFEST_LINKS"), crate_name()) else {
        return;
    };
    // A crate with no types says that too.
    let chunks =
        if types.is_empty() { vec![types] } else { types.chunks(TYPES_IN_A_VALUE).collect() };
    for chunk in chunks {
        let mut value = field("crate", &own) + &field("links", &links) + &field("run", &folder);
        for SharedType { name, hash, traits, declared_in } in chunk {
            let declared_in = declared_in.as_ref().unwrap_or(&own);
            value += &field("type", &format!("{name} {hash} {traits} {declared_in}"));
        }
        say(&format!("msg2idl_types_{:016x}", fingerprint(value.as_bytes())), &value);
    }
}
