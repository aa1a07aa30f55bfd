//! The builder: settings, and the calls that start a run.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::cargo;
use crate::convert::{Output, convert, plan};
use crate::definition::Options;
use crate::diagnostic::{self, Diagnostic, Error, Place, Problem};
use crate::idl::Dialect;
use crate::log::Log;
use crate::package::{Excludes, Packages, SearchPath, Selection};
use crate::parse::Units;
use crate::resolve::Graph;

const AMENT_PREFIX_PATH: &str = "AMENT_PREFIX_PATH";

/// Converts the interface files of a package. Its defaults suit a build script.
///
/// ```no_run
/// msg2idl::Build::new()
///     .prose(true)
///     .exclude("msg/drafts")
///     .include("vendor/common_interfaces")
///     .with_dependencies(true)
///     .generate();
/// ```
#[derive(Clone, Debug)]
pub struct Build {
    paths: Vec<PathBuf>,
    package: Option<String>,
    out_dir: Option<PathBuf>,
    excludes: Vec<String>,
    includes: Vec<PathBuf>,
    options: Options,
    with_dependencies: bool,
    dialect: Dialect,
    pub(crate) cargo_metadata: bool,
    /// Whether Cargo's variables speak of this run.
    pub(crate) build_script: bool,
}

impl Default for Build {
    fn default() -> Build {
        Build::new()
    }
}

impl Build {
    /// A builder for a build script, which converts the crate's own package into `OUT_DIR`.
    pub fn new() -> Build {
        Build { cargo_metadata: true, build_script: true, ..Build::standalone() }
    }

    /// A builder for any other program. It reads none of Cargo's variables, prints no `cargo:`
    /// lines and writes no `<package>.rs`, so it needs [`package_dir`](Self::package_dir) and, to
    /// write, [`out_dir`](Self::out_dir).
    pub fn standalone() -> Build {
        Build {
            paths: Vec::new(),
            package: None,
            out_dir: None,
            excludes: Vec::new(),
            includes: Vec::new(),
            options: Options::new(),
            with_dependencies: false,
            dialect: Dialect::Ros,
            cargo_metadata: false,
            build_script: false,
        }
    }

    /// Adds a package, a folder of packages or one file to the run. With no call, the run
    /// converts the package in `CARGO_MANIFEST_DIR`.
    pub fn package_dir(&mut self, path: impl AsRef<Path>) -> &mut Build {
        self.paths.push(path.as_ref().to_owned());
        self
    }

    /// Sets the ROS package name. The default is `<name>` in package.xml, else the crate's name,
    /// else the folder's, with `_` for `-`.
    pub fn package(&mut self, name: impl AsRef<str>) -> &mut Build {
        self.package = Some(name.as_ref().to_owned());
        self
    }

    /// Sets the output root, which is the include root of the IDL. The default is `OUT_DIR`.
    pub fn out_dir(&mut self, path: impl AsRef<Path>) -> &mut Build {
        self.out_dir = Some(path.as_ref().to_owned());
        self
    }

    /// Leaves out the files and folders that match a glob, relative to the package.
    ///
    /// `*` stops at a `/` and `**` does not. A pattern with no `/` matches a name at any depth.
    pub fn exclude(&mut self, pattern: impl AsRef<str>) -> &mut Build {
        self.excludes.push(pattern.as_ref().to_owned());
        self
    }

    /// Sets which `[...]` in a comment becomes `@unit`. The default is [`Units::Strict`].
    pub fn units(&mut self, units: Units) -> &mut Build {
        self.options.units = units;
        self
    }

    /// Adds a place to look for other packages: a package, a source tree, an install prefix or
    /// its `share` folder.
    pub fn include(&mut self, path: impl AsRef<Path>) -> &mut Build {
        self.includes.push(path.as_ref().to_owned());
        self
    }

    /// Also converts every type that is needed from other packages, which makes the output a
    /// complete include tree. A type that cannot be found is then an error. Off by default.
    pub fn with_dependencies(&mut self, enabled: bool) -> &mut Build {
        self.with_dependencies = enabled;
        self
    }

    /// Sets the flavour of IDL. The default is [`Dialect::Ros`].
    pub fn dialect(&mut self, dialect: Dialect) -> &mut Build {
        self.dialect = dialect;
        self
    }

    /// Turns the prose of literate files into documentation. Off by default.
    pub fn prose(&mut self, enabled: bool) -> &mut Build {
        self.options.prose = enabled;
        self
    }

    /// Prints the `cargo:` lines that ask for reruns, show warnings and inform dependent crates.
    /// On by default.
    pub fn cargo_metadata(&mut self, enabled: bool) -> &mut Build {
        self.cargo_metadata = enabled;
        self
    }

    /// Converts the package and writes the result.
    ///
    /// On an error, this prints the diagnostics and ends the process with status 1, which fails
    /// the build. [`try_generate`](Self::try_generate) returns them instead.
    pub fn generate(&self) -> Output {
        self.or_exit(self.try_generate())
    }

    /// Converts the package and writes the result.
    ///
    /// # Errors
    ///
    /// With every mistake in the sources, in which case nothing is written, or with the file
    /// operation that failed.
    pub fn try_generate(&self) -> Result<Output, Error> {
        let root = self.output_root()?;
        let (interfaces, warnings) = self.run(&mut |graph, _| {
            let interfaces = convert(graph, &root);
            plan(graph, &interfaces, &root, self.build_script).store()?;
            Ok(interfaces)
        })?;
        Ok(Output { interfaces, warnings, notes: Vec::new() })
    }

    pub(crate) fn or_exit(&self, result: Result<Output, Error>) -> Output {
        // There is nowhere else to report that standard error is closed.
        match result {
            Ok(output) if self.cargo_metadata => output,
            Ok(output) => {
                let _ = write!(io::stderr(), "{}", diagnostic::render(&output.warnings, false));
                output
            }
            Err(error) => {
                let _ = writeln!(io::stderr(), "{error}");
                std::process::exit(1)
            }
        }
    }

    pub(crate) fn output_root(&self) -> Result<PathBuf, Diagnostic> {
        let root = self.out_dir.clone().or_else(|| cargo::out_dir().filter(|_| self.build_script));
        root.ok_or_else(|| {
            Place::Nowhere.error(Problem::Unset { variable: "OUT_DIR", method: "out_dir" })
        })
    }

    /// Reads the sources, calls `finish` if all are valid, and tells Cargo either way.
    pub(crate) fn run<T>(&self, finish: &mut Finish<'_, T>) -> Result<(T, Vec<Diagnostic>), Error> {
        let mut log = Log::default();
        let mut graph = self.load(&mut log)?;
        let result = (!log.has_errors())
            .then(|| finish(&mut graph, &mut log))
            .and_then(|result| log.ok(result));
        if self.cargo_metadata {
            cargo::watch_variable(AMENT_PREFIX_PATH);
            cargo::watch_inputs(&mut log);
            cargo::export(&graph.packages, &mut log);
        }
        let Some(result) = result else {
            return Err(Error::new(log.diagnostics));
        };
        let warnings = Error::check(log.diagnostics)?;
        if self.cargo_metadata {
            cargo::warn(&warnings);
        }
        Ok((result, warnings))
    }

    fn load(&self, log: &mut Log) -> Result<Graph, Diagnostic> {
        let own = cargo::manifest_dir().filter(|_| self.build_script);
        let unset = Problem::Unset { variable: "CARGO_MANIFEST_DIR", method: "package_dir" };
        let paths = match (&self.paths[..], &own) {
            ([], None) => return Err(Place::Nowhere.error(unset)),
            ([], Some(own)) => std::slice::from_ref(own),
            (paths, _) => paths,
        };
        let crate_name = cargo::crate_name().filter(|_| self.build_script);
        let selection = Selection {
            paths,
            search_below: !self.paths.is_empty(),
            name: self.package.as_deref(),
            crate_name: crate_name.as_deref(),
            options: self.options,
            excludes: Excludes::new(&self.excludes)?,
        };

        let prefixes = std::env::var_os(AMENT_PREFIX_PATH).unwrap_or_default();
        let mut search_path =
            SearchPath { includes: self.includes.clone(), ..SearchPath::default() };
        for prefix in std::env::split_paths(&prefixes) {
            if !prefix.as_os_str().is_empty() {
                search_path.ament_prefixes.push(prefix);
            }
        }
        if self.build_script {
            cargo::import(&mut search_path);
        }
        let packages = Packages::new(selection.packages(log), search_path, self.options, log);
        Ok(Graph::resolve(packages, self.dialect, self.with_dependencies, log))
    }
}

/// What a run does once its sources are known to be valid.
type Finish<'a, T> = dyn FnMut(&mut Graph, &mut Log) -> Result<T, Diagnostic> + 'a;
