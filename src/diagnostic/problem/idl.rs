//! Problems with handwritten IDL, the `dds` dialect and Cyclone DDS's tools.

use super::{Excerpt, Problem, Severity};
use crate::model::{Element, TypeName};

problems! {
    Error fn idl_syntax(expected: Excerpt, found: Excerpt) {
        say!("expected {expected}, and found {found}")
    }
    Error fn idl_construct(construct: Excerpt) {
        say!("{construct} is outside the subset of IDL that ROS reads")
    }
    /// `at` is the position of the unsupported construct, and `why` its problem.
    Warning "dds-handwritten" fn handwritten_needed(ty: TypeName, at: String, why: &Problem) {
        let (package, name) = (&ty.package, &ty.name);
        say!(
            "`{ty}` is handwritten IDL that has no `dds` form: at {at}, {why}",
            "keep to ROS's subset, or declare `{package}::msg::dds_::{name}_` there"
        )
    }
    Warning "dds-handwritten" fn handwritten_copied(why: &Problem) {
        say!(
            "this file has no `dds` form, and is copied unchanged: {why}",
            "its type lacks the name `dds_::Name_` that ROS 2 uses on the wire"
        )
    }
    Warning "dds-hidden-name" fn hides(field: Excerpt, hidden: String) {
        say!(
            "for `idlc`, the earlier field `{field}` hides the `{hidden}` that this field needs",
            "rename `{field}`, or move it below this field"
        )
    }
    Warning "dds-hidden-name" fn unnameable_package(name: String) {
        say!(
            "DDS compilers cannot refer to the package `{name}` from here, as IDL has another use for that name",
            "rename the package"
        )
    }
    Warning "dds-key" fn unsupported_key() {
        say!(
            "`idlc` refuses a key that is, or holds, a sequence or an array of strings or messages",
            "key on other fields; in a message that is a key, mark those that count with `@key`"
        )
    }
    Warning "dds-type" fn not_in_idlc(ty: &str) {
        say!(
            "`idlc` 0.10 has no `{ty}`, and refuses this file",
            "use another type, or allow this warning if `idlc` is not your compiler"
        )
    }
    Error fn not_in_bundle(why: &Problem) {
        say!("this file cannot be part of the bundle: {why}", "keep to ROS's subset, or exclude the file")
    }
    Warning "bundle-type" fn bundle_bytes(ty: &Element) {
        say!(
            "`dust_dds_gen` cannot give a `{ty}` ROS's bytes, so its Rust for this type does not talk to ROS",
            "use another type, or allow this warning if you send no such message"
        )
    }
    Warning "bundle-type" fn bundle_package(name: &str) {
        say!(
            "`{name}` is a keyword of IDL or Rust, so `dust_dds_gen` does not give its types ROS's names",
            "rename the package"
        )
    }
    Warning "bundle-order" fn bundle_order(first: &str, second: &str) {
        say!(
            "`{first}` and `{second}` need each other's types, so in the bundle a type stands before one that it holds",
            "`dust_dds_gen` takes that, and `idlc` does not"
        )
    }
    Warning "not-in-plain-package" fn not_in_plain_package(why: &str) {
        say!("this file has no form in ROS's own syntax, so the plain package lacks it: {why}")
    }
    Error fn no_idlc(named: Option<std::path::PathBuf>) {
        let place = match named {
            Some(named) => format!("at {}, where `IDLC` points", named.display()),
            None => "on `PATH`".to_owned(),
        };
        say!(
            "Cyclone DDS's `idlc` was not found {place}",
            "install it (Debian and Ubuntu: `apt install cyclonedds-tools`), or set `IDLC` to its path"
        )
    }
    Error fn idlc_failed(said: Vec<String>, wide: bool) {
        let said = said.join(" | ");
        let help = "`idlc` 0.10 has no `wstring`: use `string`, or exclude the file";
        say!("`idlc` refused the IDL of this file: {said}").help_if(wide.then(|| help.to_owned()))
    }
    Error fn no_cyclone_header(header: &str) {
        say!(
            "the C compiler cannot find Cyclone DDS's header `{header}`",
            "install it (Debian and Ubuntu: `apt install cyclonedds-dev`), or set `CYCLONEDDS_HOME` to its prefix"
        )
    }
    Error fn compiler_failed(error: String) {
        say!(
            "cannot compile the C that `idlc` generates: {error}",
            "this needs a C compiler (Debian and Ubuntu: `apt install gcc`), and no field named like a C keyword"
        )
    }
}
