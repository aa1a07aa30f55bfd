//! C type support for Cyclone DDS, from the sources to a linked library.

mod idlc;

use std::env;
use std::path::{Path, PathBuf};

use idlc::Idlc;

use super::config::Config;
use super::convert::Conversion;
use super::read;
use super::report::{OnError, or_exit, report};
use super::{Build, Generated, Output, cargo};
use crate::back::idl::Dialect;
use crate::diagnostic::{Diagnostic, Error, Place, problem};
use crate::link::TypeSet;
use crate::output::{Plan, scratch};
use crate::workspace::Log;

const CYCLONEDDS_HOME: &str = "CYCLONEDDS_HOME";

/// The one header of Cyclone DDS that the generated C includes.
const HEADER: &str = "dds/ddsc/dds_public_impl.h";

/// # C for Cyclone DDS
impl Build {
    /// Converts the package and all that it needs in the [`Dds`](Dialect::Dds) dialect, runs
    /// Cyclone DDS's `idlc` on the result, and compiles and links the C.
    ///
    /// The IDL goes to `OUT/cyclonedds/idl` and the C to `OUT/cyclonedds/c`, each an include root.
    /// The topic descriptor of `pkg/msg/Name` is the symbol `pkg_msg_dds__Name__desc`. `libddsc`
    /// itself is not linked.
    ///
    /// `idlc` is the program that the variable `IDLC` names, else the one under `CYCLONEDDS_HOME`,
    /// else the one on `PATH`. On an error, this ends the process as [`generate`](Self::generate)
    /// does. It needs the `cyclonedds` feature.
    ///
    /// ```no_run
    /// msg2idl::Build::new().include("vendor").compile_cyclonedds();
    /// ```
    pub fn compile_cyclonedds(&self) -> Output {
        or_exit(self.cargo, self.for_cyclonedds().compile_c(OnError::Exit))
    }

    /// As [`compile_cyclonedds`](Self::compile_cyclonedds), but returns an error.
    ///
    /// This needs the `cyclonedds` feature.
    ///
    /// # Errors
    ///
    /// With every mistake in the sources, with the tool or header that is missing, or with what
    /// `idlc` or the C compiler refused.
    pub fn try_compile_cyclonedds(&self) -> Result<Output, Error> {
        self.for_cyclonedds().compile_c(OnError::Return)
    }

    fn for_cyclonedds(&self) -> Build {
        let mut build = self.clone();
        build.outputs.rust = false;
        build.dialect(Dialect::Dds).with_dependencies(true);
        build
    }

    fn compile_c(&self, on_error: OnError) -> Result<Output, Error> {
        let config = self.configure()?;
        let root = config.output_root()?.join("cyclonedds");
        if config.cargo.prints_metadata {
            cargo::watch_variable(idlc::VARIABLE);
            cargo::watch_variable(CYCLONEDDS_HOME);
        }
        let (set, mut log) = read::for_writing(&config);
        let mut interfaces = Vec::new();
        if !log.has_errors() {
            let compiled = compile(&config, &set, &root, &mut log);
            interfaces = log.ok(compiled).unwrap_or_default();
        }
        Ok(report(&config, &[&set], log, on_error)?.into_output(interfaces))
    }
}

/// Writes the IDL and the C below `root`, and compiles the C.
fn compile(
    config: &Config,
    set: &TypeSet,
    root: &Path,
    log: &mut Log,
) -> Result<Vec<Generated>, Diagnostic> {
    let (idl_root, c_root) = (root.join("idl"), root.join("c"));
    let home = env::var_os(CYCLONEDDS_HOME).filter(|home| !home.is_empty()).map(PathBuf::from);
    let idlc = Idlc::find(home.as_deref())?;
    let conversion = Conversion::new(config, set, &idl_root);
    conversion.store(config, log)?;
    let interfaces = conversion.interfaces();

    // The library is named after the run's first package.
    let package = interfaces.first().map_or("", |interface| &interface.package);
    let objects = root.join("lib").join(package);
    let mut compiler = compiler(&objects, home.as_deref().or(idlc.prefix()))?;
    let mut files = Vec::new();
    for (id, _) in set.converted() {
        files.extend(idlc.translate(set, id, &idl_root, &objects)?);
    }
    let sources = files.iter().filter(|file| file.path.ends_with(".c"));
    compiler.files(sources.map(|file| c_root.join(&file.path))).include(&c_root);
    Plan { root: &c_root, set, files: files.iter().collect() }.store()?;

    compiler.cargo_metadata(config.cargo.prints_metadata).cargo_warnings(true);
    compiler.try_compile(&format!("{package}_cyclonedds")).map_err(compiler_failed)?;
    Ok(interfaces)
}

/// A C compiler that is known to find Cyclone DDS's header.
fn compiler(objects: &Path, prefix: Option<&Path>) -> Result<cc::Build, Diagnostic> {
    let mut compiler = cc::Build::new();
    compiler.out_dir(objects).warnings(false).cargo_warnings(false).cargo_metadata(false);
    // The host's own headers would mislead a cross compiler, and a native compiler finds them
    // anyway.
    let prefix = prefix.filter(|prefix| *prefix != Path::new("/usr"));
    let folders = prefix
        .into_iter()
        .flat_map(|prefix| ["include", "include/CycloneDDS"].map(|folder| prefix.join(folder)));
    compiler.includes(folders.filter(|folder| folder.join(HEADER).is_file()));

    let probe = objects.join("probe.c");
    let preprocess = |text: &str| {
        scratch::put(&probe, text)?;
        Ok(compiler.clone().file(&probe).try_expand())
    };
    if preprocess(&format!("#include \"{HEADER}\"\n"))?.is_err() {
        preprocess("\n")?.map_err(compiler_failed)?;
        return Err(Place::Nowhere.report(problem::no_cyclone_header(HEADER)));
    }
    Ok(compiler)
}

fn compiler_failed(error: cc::Error) -> Diagnostic {
    Place::Nowhere.report(problem::compiler_failed(error.to_string()))
}
