//! Calls the back ends that a conversion needs.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::{Build, Generated, cargo};
use crate::back::{self, File, Owner, idl, index, tangled};
use crate::diagnostic::Diagnostic;
use crate::output::Plan;
use crate::resolve::{Role, TypeSet};
use crate::workspace::{Format, Log, Origin, parallel};

/// The files of a conversion, in memory.
pub(super) struct Conversion<'a> {
    set: &'a TypeSet,
    root: &'a Path,
    idl: Vec<File>,
    others: Vec<File>,
    /// The plain texts that are written, and not found among the sources.
    plain_paths: HashMap<Owner, PathBuf>,
}

impl<'a> Conversion<'a> {
    pub fn new(build: &Build, set: &'a TypeSet, root: &'a Path) -> Conversion<'a> {
        let others = tangled::files(set);
        let (mut plain_paths, mut ids) = (HashMap::new(), Vec::new());
        for file in &others {
            plain_paths.insert(file.owner, root.join(&file.path));
        }
        for (id, _) in set.converted() {
            ids.push(id);
        }
        let idl = parallel::map(ids.len(), &|index| idl::file(set, ids[index], build.dialect));
        Conversion { set, root, idl, others, plain_paths }
    }

    /// Adds the files that the settings ask for beside the IDL.
    pub fn with_extras(
        mut self,
        build: &Build,
        log: &mut Log,
    ) -> Result<Conversion<'a>, Diagnostic> {
        if build.build_script {
            self.others.append(&mut index::files(self.set, &self.idl));
        }
        if let Some(file) = build.rust_file(self.set, log)? {
            self.others.push(file);
        }
        if let Some(plain_files) = build.portable {
            let mut files = plain_files(self.set);
            for file in &files {
                self.plain_paths.insert(file.owner, self.root.join(&file.path));
            }
            self.others.append(&mut files);
        }
        Ok(self)
    }

    pub fn plan(&self) -> Plan<'_> {
        let mut files = Vec::from_iter(&self.others);
        files.extend(&self.idl);
        Plan { root: self.root, set: self.set, files }
    }

    pub fn store(&self, build: &Build, log: &mut Log) -> Result<(), Diagnostic> {
        let plan = self.plan();
        let removed = plan.store()?;
        cargo::note_outputs(build, &plan, &removed, log);
        Ok(())
    }

    pub fn interfaces(&self) -> Vec<Generated> {
        let set = self.set;
        let mut interfaces = Vec::with_capacity(self.idl.len());
        for &(id, text) in &idl::texts(set, &self.idl) {
            let (parsed, (package, source)) = (&set[id].parsed, set.origin(id));
            let is_plain_file =
                source.format != Format::Idl && !matches!(source.origin, Origin::BuiltIn(_));
            let plain_path = match self.plain_paths.get(&Owner::Interface(id)) {
                Some(written) => Some(written.clone()),
                None if is_plain_file => Some(source.path.clone()),
                None => None,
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
