//! Problems with hashes and Rust types.

use super::{Excerpt, Problem, Severity, Tag, did_you_mean};
use crate::diagnostic::limits;

problems! {
    Error fn too_much_text() {
        let limit = limits::MAX_DESCRIBED_BYTES >> 20;
        say!(
            "with this type, the descriptions that are hashed pass the limit of {limit} MiB",
            "each type is described with all that it holds, so shorten long chains of types"
        )
    }
    /// `why` is the first construct of a handwritten file that is not supported.
    Error fn no_model(why: &Problem) {
        say!(
            "this file can have no hash and no Rust type: {why}",
            "keep to ROS's subset, or exclude the file"
        )
    }
    Error fn bad_extern(path: Excerpt) {
        say!(
            "`{path}` is not the path of a Rust module",
            "a path looks like `::base` or `::base::std_msgs`"
        )
        .tagged(Tag::Usage)
    }
    Error fn rust_too_deep() {
        let limit = limits::MAX_RUST_DEPTH;
        say!(
            "messages are nested here deeper than the limit of {limit} for Rust types",
            "the Rust compiler has a limit of its own; flatten them"
        )
    }
    Error fn rust_too_large(name: String) {
        say!(
            "`{name}` is too large for a Rust type",
            "a message can take 4 GiB on the wire at most; make a large array a sequence, as in `uint8[<=N]`"
        )
    }
    /// `known` are the package names of the dependencies that do describe their Rust types.
    Error fn no_extern_crate(name: Excerpt, known: &[String]) {
        let mut help = "it must be in `[dependencies]`, have a `links` key in its Cargo.toml, and call `rust(true)` with a msg2idl that has `extern_crate`".to_owned();
        if !known.is_empty() {
            help += &format!("; for a renamed dependency, give its package's name and not its key: `{}`", known.join("` or `"));
        }
        say!("no direct dependency named `{name}` tells of its Rust types", "{help}")
    }

    Warning "unclear-extern" fn which_run(name: &str, module: &str, runs: &[String]) {
        let runs = runs.join(" or ");
        say!(
            "it is not known which run of the build script of `{name}` has its types at `{module}`",
            "name the run by its folder in `OUT_DIR`, as the first argument of `extern_crate`: {runs}"
        )
    }

    Warning "unmatched-pattern" fn unmatched_field(setting: &str, pattern: Excerpt) {
        say!(
            "the {setting} pattern `{pattern}` matches no field that this run generates",
            "a pattern looks like `geometry_msgs/Point.x` or `*.covariance`"
        )
    }
    Warning "unmatched-pattern" fn unmatched_values(fields: Excerpt, pattern: Excerpt) {
        say!(
            "the enum_values pattern `{pattern}` matches no constant beside a single integer field `{fields}`",
            "a pattern looks like `MODE_*`, or `FIRST..LAST` in the order of the file; an array or a field of another type gets no enum"
        )
    }
    Warning "enum-value" fn unfit_value(constant: Excerpt, field: Excerpt) {
        say!(
            "the enum of `{field}` lacks `{constant}`, which that field cannot hold",
            "give the constant the field's type, or choose the constants with `enum_values`"
        )
    }
    /// `example` is a call of `enum_values`.
    Warning "no-enum" fn no_enum(pattern: Excerpt, example: &str) {
        say!(
            "the enums pattern `{pattern}` produces no enum, because no names or tags link constants to a field",
            "choose the constants of each field yourself, for example with `{example}`"
        )
    }
    Warning "partial-enum" fn partial_enum(field: &str, other: Excerpt, example: &str) {
        say!(
            "the enum of `{field}` has only the constants that are named after the field, and lacks others of their group, such as `{other}`",
            "choose its constants yourself, for example with `{example}`"
        )
    }
    Warning "enum-of-flags" fn enum_of_flags(field: &str) {
        say!(
            "the values of `{field}` are single bits, so they are probably flags, and its enum cannot represent 0 or a combination",
            "use the constants as masks, and narrow the enums pattern; if they are not flags, choose them with `enum_values`"
        )
    }
    /// `theirs` is `None` if the crate lacks this part of an interface.
    Error fn skew(name: &str, owner: &str, theirs: Option<&str>, ours: &str) {
        let theirs = theirs.unwrap_or("none");
        say!(
            "the crate `{owner}` has another version of `{name}`: its hash is {theirs} there, and {ours} here",
            "give both crates the same definitions: an `include` folder of this crate is searched before those of its dependencies"
        )
    }
    Warning "duplicate-type" fn duplicate_type(name: &str, others: usize, owners: [&str; 2]) {
        let [first, second] = owners;
        let more = if others == 0 { String::new() } else { format!(" and {others} more") };
        say!(
            "the crates `{first}` and `{second}` each have their own `{name}`{more}, and this crate uses that of `{first}`",
            "generate it once: call `interface(\"{name}\")` in a crate that both depend on, and name that crate in their `extern_crate`"
        )
    }
    Warning "unused-extern" fn unused_extern(package: &str, meant: Option<&str>) {
        say!("no type of the extern package `{package}` is used", "remove it").help_if(did_you_mean(meant))
    }
    Warning "unmatched-pattern" fn unmatched_type(setting: &str, pattern: Excerpt, meant: Option<&str>) {
        let which = if setting == "borrowed" { "of this run that has a sequence of bytes" } else { "that this run generates" };
        say!(
            "the {setting} pattern `{pattern}` matches no struct {which}",
            "a pattern looks like `geometry_msgs/Point` or `geometry_msgs/*`"
        )
        .help_if(did_you_mean(meant))
    }
    Error fn rust_same_name(name: String) {
        say!("two items would have the name `{name}` in Rust", "rename one of them")
    }
}
