//! The command line.

use std::path::PathBuf;

use clap::{Arg, Args, Parser, Subcommand, ValueEnum};
use msg2idl::Build;

/// Converts ROS 2 interface files (.msg, .srv, .action), plain or literate, to OMG IDL
#[derive(Parser)]
#[command(
    name = "msg2idl",
    version,
    after_help = "Exit status: 0 done, 1 bad input or a difference, 2 bad usage."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Convert a file, a package or a folder of packages to IDL
    Convert(Convert),
    /// Print the definition that a literate file holds
    Tangle(Tangle),
    /// Validate sources and give advice on their comments, writing nothing
    Check(Check),
    /// Write packages again as literate Markdown that gives the same IDL with --prose
    Migrate(Migrate),
    /// Write a plain copy beside each page, for ROS's own tools
    Sync(Sync),
    /// Compare two versions of some interfaces, and fail if one is removed or changed
    Diff(Diff),
    /// Write a static site that documents the interfaces
    Doc(Doc),
    /// Run a language server for editors, on standard input and output
    Lsp(Lsp),
    /// Print the name and the hash of each type, with a tab between them
    Hash(Hash),
    /// Print the CMake module that defines msg2idl_generate_interfaces()
    Cmake,
}

#[derive(Args)]
#[command(mut_arg("paths", unless_named))]
pub struct Convert {
    #[command(flatten)]
    pub sources: Sources,
    /// Write to DIR/<package>/<kind>/<Name>.idl [default: print the IDL of one file]
    #[arg(short, long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// Write nothing; show a diff and fail if DIR is not up to date
    #[arg(long, requires = "out")]
    pub check: bool,
    /// Print a line for each interface: the paths of its IDL, source and plain text, with tabs
    #[arg(long, requires = "out", conflicts_with = "check")]
    pub list: bool,
    /// Also write each definition as a plain file that ROS's own parser reads, to DIR/<package>.share/
    #[arg(long, requires = "out")]
    pub portable: bool,
    /// Print a line for each file and folder that was read
    #[arg(long, requires = "out", conflicts_with = "check")]
    pub list_inputs: bool,
    #[command(flatten)]
    pub conversion: Conversion,
}

#[derive(Args)]
pub struct Tangle {
    /// A file such as Name.msg.md or Name.srv.rst
    pub file: PathBuf,
    #[command(flatten)]
    pub prose: Prose,
}

#[derive(Args)]
#[command(mut_arg("paths", unless_named))]
pub struct Check {
    #[command(flatten)]
    pub sources: Sources,
    /// Fail on a warning; notes never fail
    #[arg(long)]
    pub deny_warnings: bool,
    /// Run as a commit hook: take a package.xml or CMakeLists.txt for its package
    #[arg(long)]
    pub hook: bool,
    #[command(flatten)]
    pub conversion: Conversion,
}

#[derive(Args)]
pub struct Migrate {
    #[command(flatten)]
    pub sources: Sources,
    /// Write to DIR/<package>/; no file is ever overwritten
    #[arg(short, long, value_name = "DIR", required_unless_present = "in_place")]
    pub out: Option<PathBuf>,
    /// Put each page where its source was, and turn prose on in package.xml
    #[arg(long, conflicts_with = "out")]
    pub in_place: bool,
    /// Leave a plain copy where each original was, so that CMakeLists.txt stays as it is
    #[arg(long, requires = "in_place", conflicts_with = "out")]
    pub keep_plain: bool,
}

#[derive(Args)]
#[command(mut_arg("paths", |paths| paths.required(false).required_unless_present("hook")))]
pub struct Sync {
    #[command(flatten)]
    pub sources: Sources,
    /// Write nothing; show a diff and fail if a copy is not up to date, or its page is gone
    #[arg(long)]
    pub check: bool,
    /// Also replace a copy that was edited, or another file that is in the way
    #[arg(long, conflicts_with = "check")]
    pub force: bool,
    /// Keep @optional, which only ROS from Lyrical on reads [default: from the package's settings]
    #[arg(long)]
    pub keep_optional: bool,
    /// Fail if a copy was written, as a commit hook should
    #[arg(long, conflicts_with = "check")]
    pub exit_code: bool,
    /// Run as a commit hook: take a package.xml for its package, and fail if a page was deleted without its copy
    #[arg(long)]
    pub hook: bool,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
#[command(
    override_usage = "msg2idl diff [OPTIONS] <OLD> <NEW>\n       msg2idl diff [OPTIONS] --against <REV> <PATH>..."
)]
pub struct Diff {
    #[command(flatten)]
    pub sources: Sources,
    /// Take the old side of each PATH from this git revision; REV... is its merge base with HEAD
    #[arg(long, value_name = "REV")]
    pub against: Option<String>,
    /// Report the edits of the interfaces that match GLOB, as in 'pkg/msg/Name', and do not fail on them; repeatable
    #[arg(long, value_name = "GLOB")]
    pub accept: Vec<glob::Pattern>,
    /// The mildest verdict that fails
    #[arg(long, value_enum, default_value = "meaning")]
    pub fail_on: FailOn,
    /// How to print the report
    #[arg(long, value_enum, default_value = "text")]
    pub format: Format,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
#[command(mut_arg("paths", unless_named))]
pub struct Doc {
    #[command(flatten)]
    pub sources: Sources,
    /// Write to DIR/<package>/<kind>/<Name>.html
    #[arg(short, long, value_name = "DIR")]
    pub out: PathBuf,
    /// Show the site in a browser
    #[arg(long)]
    pub open: bool,
    /// Where the site will be published; adds a sitemap and canonical links
    #[arg(long, value_name = "URL", value_parser = web_address)]
    pub base_url: Option<String>,
    /// The name of the site [default: ROS 2 interfaces]
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
    /// Link each type to its file; URL shows the folder PATH, or the folder that holds every PATH
    #[arg(long, value_name = "URL", value_parser = web_address)]
    pub source_url: Option<String>,
    /// Also document every type that is needed from other packages, and fail if one is missing
    #[arg(long)]
    pub with_dependencies: bool,
    /// Fail on a warning, such as a broken link, and write nothing
    #[arg(long)]
    pub deny_warnings: bool,
    #[command(flatten)]
    pub named: Named,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum FailOn {
    Wire,
    Hash,
    Meaning,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Text,
    Json,
}

#[derive(Args)]
#[command(mut_arg("paths", unless_named))]
pub struct Hash {
    #[command(flatten)]
    pub sources: Sources,
    #[command(flatten)]
    pub conversion: Conversion,
}

#[derive(Args)]
pub struct Lsp {
    #[command(flatten)]
    pub reading: Reading,
    /// Has no effect; some editors pass it
    #[arg(long, hide = true)]
    stdio: bool,
}

#[derive(Args)]
pub struct Sources {
    /// A package, a folder of packages, or one file
    #[arg(value_name = "PATH", required = true)]
    pub paths: Vec<PathBuf>,
    /// The ROS package name [default: from package.xml, else Cargo.toml, else the folder]
    #[arg(long, value_name = "NAME")]
    pub package: Option<String>,
    /// Leave out what matches GLOB, relative to the package, or the package that it names; repeatable
    #[arg(long, value_name = "GLOB")]
    exclude: Vec<String>,
    /// Also convert what matches GLOB, relative to the package; repeatable
    #[arg(long, value_name = "GLOB")]
    source: Vec<String>,
    /// Take FILE, relative to the package, as if CMakeLists.txt listed it; repeatable
    #[arg(long, value_name = "FILE")]
    listed: Vec<PathBuf>,
    /// Silence the warning with this name; repeatable
    #[arg(long, value_name = "NAME")]
    pub allow: Vec<String>,
}

#[derive(Args)]
pub struct Named {
    /// Also take a type (geometry_msgs/Twist) or a package from the search path, with all that it needs; repeatable
    #[arg(long = "interface", value_name = "NAME")]
    pub interfaces: Vec<String>,
}

#[derive(Args)]
pub struct Reading {
    /// Look for other packages in DIR, a source tree or an installation; repeatable
    #[arg(short = 'I', long, value_name = "DIR")]
    pub include: Vec<PathBuf>,
    #[command(flatten)]
    prose: Prose,
    /// Which [...] in a comment becomes @unit [default: from package.xml, else strict]
    #[arg(long, value_enum)]
    units: Option<Units>,
}

#[derive(Args)]
pub struct Conversion {
    #[command(flatten)]
    pub named: Named,
    #[command(flatten)]
    reading: Reading,
    /// Take in every type that is needed from other packages, and fail if one is missing
    #[arg(long)]
    pub with_dependencies: bool,
    /// The flavour of IDL
    #[arg(long, value_enum, default_value = "ros")]
    dialect: Dialect,
    /// Also write Rust types, to DIR/msg2idl.types.rs; implies --with-dependencies
    #[arg(long)]
    pub rust: bool,
    /// Make the Rust types Serialize and Deserialize
    #[arg(long, requires = "rust")]
    serde: bool,
    /// As --serde, but a missing field and a null are errors
    #[arg(long, requires = "rust")]
    serde_strict: bool,
    /// Use another crate's Rust types for a package, as in std_msgs=::base::std_msgs; repeatable
    #[arg(long = "extern", value_name = "PACKAGE=MODULE", requires = "rust", value_parser = pair)]
    externs: Vec<(String, String)>,
    /// Derive Copy, Eq, Hash, PartialOrd and Ord where the fields allow
    #[arg(long, requires = "rust")]
    extra_traits: bool,
    /// Put an attribute on the Rust structs that match, as in 'std_msgs/*=#[derive(X)]'; repeatable
    #[arg(long, value_name = "GLOB=ATTRIBUTE", requires = "rust", value_parser = pair)]
    type_attribute: Vec<(String, String)>,
    /// Put an attribute on the fields that match, as in '*.covariance=#[x]'; repeatable
    #[arg(long, value_name = "GLOB=ATTRIBUTE", requires = "rust", value_parser = pair)]
    field_attribute: Vec<(String, String)>,
    /// Also write a Rust struct whose bytes borrow from the input, as ImageRef for sensor_msgs/Image; repeatable
    #[arg(long, value_name = "GLOB", requires = "rust")]
    borrowed: Vec<String>,
}

#[derive(Args)]
pub struct Prose {
    /// Turn the prose of literate files into documentation [default: from package.xml]
    #[arg(long)]
    prose: bool,
    /// Leave the prose out, whatever package.xml says
    #[arg(long, conflicts_with = "prose")]
    no_prose: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Units {
    /// Not ranges, tags or links
    Strict,
    /// Exactly what ROS's converter takes
    Rosidl,
}

#[derive(Clone, Copy, ValueEnum)]
enum Dialect {
    /// For ROS 2's generators
    Ros,
    /// For Cyclone DDS's idlc and for fastddsgen
    Dds,
}

fn web_address(text: &str) -> Result<String, &'static str> {
    let is_web = text.starts_with("https://") || text.starts_with("http://");
    is_web.then(|| text.to_owned()).ok_or("expected a URL that starts with https:// or http://")
}

fn pair(text: &str) -> Result<(String, String), &'static str> {
    let (key, value) = text.split_once('=').ok_or("expected two parts with `=` between them")?;
    Ok((key.to_owned(), value.to_owned()))
}

fn unless_named(paths: Arg) -> Arg {
    paths.required(false).required_unless_present("interfaces")
}

impl Named {
    pub fn apply(&self, build: &mut Build) {
        for name in &self.interfaces {
            build.interface(name);
        }
    }
}

impl Sources {
    pub fn build(&self) -> Build {
        self.build_of(&self.paths)
    }

    pub fn build_of(&self, paths: &[PathBuf]) -> Build {
        let mut build = Build::standalone();
        for path in paths {
            build.package_dir(path);
        }
        for pattern in &self.exclude {
            build.exclude(pattern);
        }
        for pattern in &self.source {
            build.source(pattern);
        }
        for file in &self.listed {
            build.listed(file);
        }
        for name in &self.allow {
            build.allow(name);
        }
        if let Some(name) = &self.package {
            build.package(name);
        }
        build
    }
}

impl Prose {
    pub fn apply(&self, build: &mut Build) {
        if self.prose || self.no_prose {
            build.prose(self.prose);
        }
    }
}

impl Reading {
    pub fn apply(&self, build: &mut Build) {
        self.apply_with(build, &self.include);
    }

    /// `includes` take the place of the `-I` folders.
    pub fn apply_with(&self, build: &mut Build, includes: &[PathBuf]) {
        for folder in includes {
            build.include(folder);
        }
        self.prose.apply(build);
        if let Some(units) = self.units {
            build.units(match units {
                Units::Strict => msg2idl::Units::Strict,
                Units::Rosidl => msg2idl::Units::Rosidl,
            });
        }
    }
}

impl Conversion {
    pub fn build(&self, sources: &Sources) -> Build {
        let mut build = sources.build();
        self.reading.apply(&mut build);
        build
            .with_dependencies(self.with_dependencies)
            .rust(self.rust)
            .serde(self.serde)
            .serde_strict(self.serde_strict);
        self.named.apply(build.extra_traits(self.extra_traits));
        for pattern in &self.borrowed {
            build.borrowed(pattern);
        }
        for (pattern, attribute) in &self.type_attribute {
            build.type_attribute(pattern, attribute);
        }
        for (pattern, attribute) in &self.field_attribute {
            build.field_attribute(pattern, attribute);
        }
        for (package, module) in &self.externs {
            build.extern_package(package, module);
        }
        build.dialect(match self.dialect {
            Dialect::Ros => msg2idl::Dialect::Ros,
            Dialect::Dds => msg2idl::Dialect::Dds,
        });
        build
    }
}
