//! Problems that a command finds among the crates of a workspace.

#[cfg(feature = "load")]
use std::path::Path;

use super::Severity;
#[cfg(feature = "load")]
use super::{Problem, listing};

problems! {
    /// `users` describes who uses this definition and who uses the one in `other`.
    #[cfg(feature = "load")]
    Warning "two-definitions" fn two_definitions(name: &str, other: &Path, users: [&str; 2]) {
        let (other, [here, there]) = (other.display(), users);
        say!(
            "`{name}` has two different definitions: this one for {here}, and {other} for {there}",
            "make both use the same definition, for example by running `msg2idl vendor` with the same flags for each crate"
        )
    }
    #[cfg(feature = "load")]
    Error fn two_outputs(name: &str, other: &Path) {
        let other = other.display();
        say!(
            "`{name}` has two different definitions, here and in {other}, and one output folder cannot contain both",
            "make the definitions equal, or run the command for each crate with a separate `--out` folder"
        )
    }
    /// `advice` has a sentence for each package whose absence can be explained.
    #[cfg(feature = "load")]
    Note "missing-package" fn unchecked_packages(names: &[String], advice: &[String]) {
        let (shown, advice) = (listing(names), advice.join("; "));
        let problem = say!(
            "the types from these packages were not checked, because the packages were not found: {shown}",
            "copy them with `msg2idl vendor`, or give their folder to `-I`; `--with-dependencies` makes this an error"
        );
        if advice.is_empty() { problem } else { problem.help_if(Some(advice)) }
    }
}

/// The help for a missing package that a dependency without `links` has, or depends on.
#[cfg(feature = "load")]
pub(crate) fn add_links_key(package: &str, manifest: &Path) -> String {
    let manifest = manifest.display();
    format!(
        "`{package}` is among the dependencies, but only a crate with a `links` key passes packages on: add `links` under `[package]` in {manifest}"
    )
}

/// The help for a missing package that has the name of a git or registry dependency.
#[cfg(feature = "load")]
pub(crate) fn include_remote_crate(package: &str) -> String {
    format!(
        "`{package}` is a git or registry dependency, and commands follow only `path` dependencies: give the folder of its sources to `-I`"
    )
}
