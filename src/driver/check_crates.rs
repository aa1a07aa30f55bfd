//! What the command `check` adds for the crates of a workspace.

use super::config::Config;
use super::read;
use crate::diagnostic::Diagnostic;
use crate::groups::{LinkedGroup, conflicts, missing};
use crate::workspace::{Log, Scope};

/// Warns of the types that have two definitions. Returns the note about the packages that were not
/// found.
pub(super) fn check(config: &Config, groups: &[LinkedGroup], log: &mut Log) -> Option<Diagnostic> {
    config.tools.splitting.as_ref()?;
    warn_of_two_definitions(config, groups, log);
    missing::note(groups).filter(|note| !config.settings().allows(note))
}

/// A check does not read the types of other packages unless it has to. So this loads the crates
/// again with all the types that they need, and loads their dependency crates too.
fn warn_of_two_definitions(config: &Config, groups: &[LinkedGroup], log: &mut Log) {
    let mut dependencies = Vec::new();
    for LinkedGroup { group, set, .. } in groups {
        // The editor checks a single file after every edit, which has to be quick.
        if set.packages().iter().all(|(_, package)| package.scope != Scope::Files) {
            dependencies.extend(group.crates.iter().flat_map(|one| one.dependencies.clone()));
        }
    }
    if groups.len() < 2 && dependencies.is_empty() {
        return;
    }
    dependencies.sort();
    dependencies.dedup();
    let mut config = config.clone();
    config.selection.paths.append(&mut dependencies);
    config.selection.settings.package = None;
    let mut requirements = config.outputs.dialect.requirements(true).with_hashes();
    requirements.tolerates_missing = true;
    let (groups, mut own_log) = read::read(&config, requirements);
    log.inputs.append(&mut own_log.inputs);
    log.diagnostics.append(&mut conflicts::warnings(&groups));
}
