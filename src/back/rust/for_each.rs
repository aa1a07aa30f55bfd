//! The macros `for_each_message!`, `for_each_service!` and `for_each_action!`.

use super::code::Code;
use super::spelling::identifier;
use crate::link::{StructId, TypeSet};
use crate::model::Kind;
use crate::model::implied::Purpose;
use crate::workspace::record::fingerprint;

/// `own` are the types that this crate declares.
pub(super) fn write(code: &mut Code, set: &TypeSet, own: &[StructId]) {
    let mut lists = [("message", Vec::new()), ("service", Vec::new()), ("action", Vec::new())];
    for &id in own {
        let (package, source) = set.origin(id.interface);
        let name = &set.message(id).name;
        let list = match set.purpose(id) {
            Some(Purpose::Group) if source.kind == Kind::Action && *name == source.name => 2,
            Some(Purpose::Group) => 1,
            _ => 0,
        };
        lists[list].1.push(format!(
            "{}::{}::{}",
            identifier(&package.name),
            source.kind,
            identifier(name)
        ));
    }
    // The macros are in a module of their own and are imported by a glob. So they clash neither
    // with the macros of another run in the same module, nor with a user's macros.
    let module = format!("__msg2idl_{:016x}", fingerprint(format!("{lists:?}").as_bytes()));
    code.gap();
    put!(code, "#[allow(unused_imports, unused_macros)]");
    put!(open code, "mod {module}");
    for (what, mut paths) in lists {
        paths.sort();
        code.gap();
        put!(
            code,
            "/// Calls a macro with each {what} that this crate generated. From another module, also give the path to this one."
        );
        put!(open code, "macro_rules! for_each_{what}");
        put!(open code, "($m:path $(, $($root:ident)::+)?) =>");
        for path in paths {
            put!(code, "$m!($($($root::)+)? {path});");
        }
        code.close();
        code.close();
        put!(code, "pub(crate) use for_each_{what};");
    }
    code.close();
    put!(code, "#[allow(unused_imports, clippy::wildcard_imports)]");
    put!(code, "pub(crate) use self::{module}::*;");
}
