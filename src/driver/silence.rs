//! Removes the diagnostics that the settings silence.

use super::config::Config;
use crate::diagnostic::Diagnostic;
use crate::link::TypeSet;
use crate::sort::sort_unique;
use crate::workspace::{Owners, Settings};

/// A package's `allow` applies to the warnings about its own files, and to the warnings that have
/// no file.
pub(super) fn silence(config: &Config, sets: &[&TypeSet], diagnostics: &mut Vec<Diagnostic>) {
    #[cfg(feature = "check")]
    if config.tools.skip_other_files {
        diagnostics.retain(|one| !matches!(one.tag(), crate::diagnostic::Tag::NotASource));
    }
    // Several groups may have read the same file.
    #[cfg(feature = "load")]
    if config.tools.splitting.is_some() {
        remove_repeated(diagnostics);
    }
    let (mut packages, mut of_any_package) = (Vec::new(), Settings::default());
    for set in sets {
        packages.push(set.packages());
        for (_, package) in set.packages().of_run() {
            of_any_package.allowed.extend_from_slice(&package.settings.allowed);
        }
    }
    sort_unique(&mut of_any_package.allowed);
    let mut owners = None;
    diagnostics.retain(|diagnostic| {
        if config.settings().allows(diagnostic) {
            return false;
        }
        if !of_any_package.allows(diagnostic) {
            return true;
        }
        let Some(path) = diagnostic.path() else { return false };
        let owner = owners.get_or_insert_with(|| Owners::new(&packages)).of(path);
        owner.is_none_or(|package| !package.settings.allows(diagnostic))
    });
}

#[cfg(feature = "load")]
fn remove_repeated(diagnostics: &mut Vec<Diagnostic>) {
    let mut seen = std::collections::HashSet::new();
    diagnostics
        .retain(|one| seen.insert((one.path().map(ToOwned::to_owned), one.range(), one.message())));
}
