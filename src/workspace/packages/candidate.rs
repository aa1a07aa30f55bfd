//! A folder that may be a package, before its name is known.

use crate::diagnostic::Diagnostic;
use crate::workspace::config::package_xml::PACKAGE_XML;
use crate::workspace::config::stated::Stated;
use crate::workspace::disk::folder::Folder;
use crate::workspace::sources::list::SourceList;
use crate::workspace::sources::named::is_installed;
use crate::workspace::{Log, Package, Scope, Settings, Status};

pub(crate) struct Candidate {
    pub root: Folder<'static>,
    pub stated: Stated,
    pub listing: SourceList,
    pub scope: Scope,
    /// The path to the package from the folder that was searched. The path is empty if the run was
    /// given the package's own folder.
    pub found_at: String,
    /// The diagnostics about the package. They are reported unless the package is left out.
    pub diagnostics: Vec<Diagnostic>,
}

impl Candidate {
    /// `given` are the run's settings, which apply on top of its own, and `listed` its further
    /// files.
    pub fn read(
        root: &Folder<'_>,
        scope: Scope,
        given: &Settings,
        listed: &[String],
        log: &mut Log,
    ) -> Candidate {
        let stated = Stated::of(&root.path, log);
        let mut own = stated.settings.clone();
        if stated.manifest.is_none() {
            log.depend_on_absent(&root.path.join(PACKAGE_XML));
        } else if is_installed(root) {
            // The patterns apply to the source tree, not to an installation.
            (own.sources, own.excludes) = (Vec::new(), Vec::new());
        }
        let listing = SourceList::of_package(root, own.with(given), listed, log)
            .merged(scope == Scope::Dependency);
        Candidate {
            root: root.detached(),
            stated,
            listing,
            scope,
            found_at: String::new(),
            diagnostics: Vec::new(),
        }
    }

    /// Lists the files of a folder that is not a package. If the folder is inside a package, `own`
    /// has that package's settings.
    pub fn loose(
        folder: Folder<'static>,
        own: Settings,
        given: &Settings,
        log: &mut Log,
    ) -> Candidate {
        let listing = SourceList::of_loose_files(&folder, own.with(given), log).merged(false);
        Candidate {
            stated: Stated::of(&folder.path, &mut Log::default()),
            root: folder,
            listing,
            scope: Scope::Files,
            found_at: String::new(),
            diagnostics: Vec::new(),
        }
    }

    /// Adds the files that ROS builds by a computed path. `given` and `listed` are as for
    /// [`read`](Self::read), which has made all the reports.
    #[cfg(feature = "load")]
    pub fn take_computed(
        &mut self,
        given: &Settings,
        listed: &[String],
        includes: &[std::path::PathBuf],
    ) {
        use crate::workspace::sources::computed::Computed;

        let computed = Computed::of(&self.root, &mut self.listing, includes);
        if !computed.given.is_empty() {
            let listed = [listed, &computed.given].concat();
            *self = Candidate::read(&self.root, self.scope, given, &listed, &mut Log::default());
        }
        for name in computed.unknown {
            self.listing
                .left_out
                .push((name, "it is no source, and CMakeLists.txt may give it to the generator"));
        }
    }

    /// Whether there is anything to convert or to refuse.
    pub fn is_active(&self) -> bool {
        let selected = self.listing.sources.iter().any(|source| source.status == Status::Selected);
        selected
            || (self.scope == Scope::Whole
                && self.listing.misnamed.iter().any(Diagnostic::is_error))
    }

    pub fn name(&self, crate_name: Option<&str>, log: &mut Log) -> Result<String, Diagnostic> {
        self.stated.name(&self.root, crate_name, self.listing.named.project.as_ref(), log)
    }

    /// The name to show or to match a pattern against. If the package has no valid name, this is
    /// the folder's name.
    pub fn label(&self) -> String {
        let folder = self.root.real.file_name().unwrap_or_default();
        self.name(None, &mut Log::default())
            .unwrap_or_else(|_| folder.to_string_lossy().into_owned())
    }

    pub fn is_ros1(&self) -> bool {
        self.stated.is_ros1()
    }

    pub fn into_package(self, name: String) -> Package {
        let is_ros1 = self.is_ros1();
        let SourceList { settings, sources, source_paths, named, .. } = self.listing;
        let depends = self.stated.manifest.map(|manifest| manifest.depends).unwrap_or_default();
        Package {
            name,
            root: self.root.path,
            scope: self.scope,
            settings,
            depends,
            sources,
            source_paths,
            is_partial: false,
            is_ros1,
            cmake: named.coverage,
        }
    }
}
