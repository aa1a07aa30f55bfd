//! Calls the back ends that a conversion needs.

use std::ops::Range;
use std::path::Path;

use super::config::Config;
use super::{Generated, cargo};
use crate::back::{self, File, Owner, idl, index, tangled};
use crate::diagnostic::Diagnostic;
use crate::link::{Role, TypeSet};
use crate::output::Plan;
use crate::workspace::{Format, Log, Origin, parallel};

/// The files of a conversion, in memory.
pub(super) struct Conversion<'a> {
    set: &'a TypeSet,
    root: &'a Path,
    idl: Vec<File>,
    others: Vec<File>,
    /// The plain texts among `others`, which are in the order of their interfaces.
    plain: Range<usize>,
}

impl<'a> Conversion<'a> {
    /// Renders all files that the settings ask for. Returns `None` if the log has an error, or if
    /// rendering adds one.
    pub fn render(
        config: &Config,
        set: &'a TypeSet,
        root: &'a Path,
        log: &mut Log,
    ) -> Option<Conversion<'a>> {
        if log.has_errors() {
            return None;
        }
        let conversion = Conversion::new(config, set, root).with_extras(config, log);
        log.ok(conversion)
    }

    /// Renders only the IDL and the tangled texts.
    pub fn new(config: &Config, set: &'a TypeSet, root: &'a Path) -> Conversion<'a> {
        let others = tangled::files(set);
        let (dialect, mut ids) = (config.outputs.dialect, Vec::new());
        for (id, _) in set.converted() {
            ids.push(id);
        }
        let idl = parallel::map(ids.len(), &|index| idl::file(set, ids[index], dialect));
        Conversion { set, root, idl, plain: 0..others.len(), others }
    }

    /// Adds the files that the settings ask for beside the IDL.
    #[allow(unused_variables, reason = "only some features have anything to report")]
    fn with_extras(mut self, config: &Config, log: &mut Log) -> Result<Conversion<'a>, Diagnostic> {
        if config.cargo.is_build_script {
            self.others.append(&mut index::files(self.set, &self.idl));
        }
        #[cfg(feature = "rust")]
        self.others.extend(super::rust_file::render(config, self.set, log)?);
        #[cfg(feature = "bundle")]
        if config.outputs.bundle {
            self.others.push(idl::bundle::file(self.set, &mut log.diagnostics)?);
        }
        #[cfg(feature = "plain-packages")]
        if config.outputs.plain_packages {
            use back::plain::packages::{MARKER, files};

            self.others.append(&mut files(self.set, &mut log.diagnostics));
            // The user may already have put a marker file there.
            if self.root.join(MARKER).is_file() {
                self.others.retain(|file| !file.path.starts_with(MARKER));
            }
        }
        #[cfg(feature = "ament")]
        if config.tools.portable {
            let start = self.others.len();
            self.others.append(&mut back::plain::installed::files(self.set));
            self.plain = start..self.others.len();
        }
        Ok(self)
    }

    pub fn plan(&self) -> Plan<'_> {
        let mut files = Vec::from_iter(&self.others);
        files.extend(&self.idl);
        Plan { root: self.root, set: self.set, files }
    }

    pub fn store(&self, config: &Config, log: &mut Log) -> Result<(), Diagnostic> {
        let plan = self.plan();
        let removed = plan.store()?;
        if config.cargo.is_build_script {
            cargo::note_outputs(config.fingerprint, &plan, &removed, log);
        }
        Ok(())
    }

    pub fn interfaces(&self) -> Vec<Generated> {
        let (set, mut plain) = (self.set, &self.others[self.plain.clone()]);
        let mut interfaces = Vec::with_capacity(self.idl.len());
        for &(id, text) in &idl::texts(set, &self.idl) {
            let (parsed, (package, source)) = (&set[id].parsed, set.origin(id));
            let is_plain_file =
                source.format != Format::Idl && !matches!(source.origin, Origin::BuiltIn(_));
            let plain_path = match plain {
                [written, rest @ ..] if written.owner == Owner::Interface(id) => {
                    plain = rest;
                    Some(self.root.join(&written.path))
                }
                _ if is_plain_file => Some(source.path.clone()),
                _ => None,
            };
            interfaces.push(Generated {
                package: package.name.clone(),
                kind: source.kind,
                name: source.name.clone(),
                source: source.path.clone(),
                idl_path: self.root.join(back::path(set, id, "idl")),
                plain_path,
                idl: text.to_owned(),
                is_dependency: parsed.role == Role::Needed,
            });
        }
        interfaces
    }
}
