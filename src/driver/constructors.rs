//! The two ways to create a builder.

use super::config::Outputs;
use super::{Build, cargo};

/// # Creating a builder
impl Build {
    /// A builder for a build script, which converts the crate's own package into `OUT_DIR`.
    pub fn new() -> Build {
        let mut build = Build::standalone();
        build.cargo.is_build_script = true;
        build.cargo.prints_metadata = true;
        build
    }

    /// A builder for any other program. It reads none of Cargo's variables, prints no `cargo:`
    /// lines and writes no `<package>.rs`, so it needs [`package_dir`](Self::package_dir) and, to
    /// write, [`out_dir`](Self::out_dir).
    pub fn standalone() -> Build {
        Build {
            paths: Vec::new(),
            package: None,
            interfaces: Vec::new(),
            excludes: Vec::new(),
            includes: Vec::new(),
            sources: Vec::new(),
            allowed: Vec::new(),
            prose: None,
            units: None,
            with_dependencies: false,
            outputs: Outputs::default(),
            cargo: cargo::Settings {
                is_build_script: false,
                prints_metadata: false,
                watches_missing_paths: true,
            },
            #[cfg(any(feature = "ament", feature = "check", feature = "load"))]
            tools: Default::default(),
        }
    }
}

impl Default for Build {
    fn default() -> Build {
        Build::new()
    }
}
