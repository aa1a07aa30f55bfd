//! Tells the crates that depend on this one which Rust types it has.
//!
//! A value of `DEP_<LINKS>_MSG2IDL_TYPES_<KEY>` has the syntax of those in `links`. Its fields are
//! `crate`, `links`, and for each struct `type=<name> <hash> <traits> <the crate that declares it>`.

use std::env;

use super::links::{field, fields, received};
use super::{crate_name, say};
use crate::back::rust::{SharedType, Traits};
use crate::workspace::record::fingerprint;

/// This keeps a value under the 32 KiB that Windows allows a variable.
const TYPES_IN_A_VALUE: usize = 150;

/// The types of the direct dependency that has this name or `links` key, if it tells of any.
pub(crate) fn import_types(name: &str) -> Option<Vec<SharedType>> {
    let is_meant = |(key, text): (&str, String)| {
        matches!(key, "crate" | "links") && text.replace('-', "_") == name.replace('-', "_")
    };
    let mut values = received("_MSG2IDL_TYPES_");
    values.retain(|value| fields(value).any(is_meant));
    let read = |text: String| {
        let mut words = text.split(' ').map(str::to_owned);
        let (name, hash, traits) = (words.next()?, words.next()?, Traits::read(&words.next()?));
        Some(SharedType { name, hash, traits, declared_in: words.next() })
    };
    let types = values.iter().flat_map(|value| fields(value)).filter(|(key, _)| *key == "type");
    (!values.is_empty()).then(|| types.filter_map(|(_, text)| read(text)).collect())
}

pub(crate) fn export_types(types: &[SharedType]) {
    let (Ok(links), Some(own)) = (env::var("CARGO_MANIFEST_LINKS"), crate_name()) else {
        return;
    };
    // A crate with no types says that too.
    for chunk in types.chunks(TYPES_IN_A_VALUE).chain(types.is_empty().then_some(types)) {
        let mut value = field("crate", &own) + &field("links", &links);
        for SharedType { name, hash, traits, declared_in } in chunk {
            let declared_in = declared_in.as_ref().unwrap_or(&own);
            value += &field("type", &format!("{name} {hash} {traits} {declared_in}"));
        }
        say(&format!("msg2idl_types_{:016x}", fingerprint(value.as_bytes())), &value);
    }
}
