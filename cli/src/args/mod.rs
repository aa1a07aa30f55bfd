//! The commands, each with its own flags.

mod settings;

use std::path::PathBuf;

use clap::{Arg, Args, Parser, Subcommand, ValueEnum};

pub use settings::Reading;
use settings::{Conversion, Named, Prose, Sources};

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
    /// Copy the packages that a package needs into its ros_deps folder, to be checked in
    Vendor(Vendor),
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
    /// Also write each definition as a plain file that ROS's own parser reads, to
    /// DIR/<package>.share/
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
    /// Run as a commit hook: take a package.xml for its package, and fail if a page was deleted
    /// without its copy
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
    /// Report the edits of the interfaces that match GLOB, as in 'pkg/msg/Name', and do not fail on
    /// them; repeatable
    #[arg(long, value_name = "GLOB")]
    pub accept: Vec<glob::Pattern>,
    /// The mildest verdict that fails
    #[arg(long, value_enum, default_value = "meaning")]
    pub fail_on: FailOn,
    /// Also fail if an interface could not be compared in full
    #[arg(long)]
    pub deny_unchecked: bool,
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
pub struct Vendor {
    /// A crate, a package, or the root of a virtual Cargo workspace
    #[arg(value_name = "PATH", default_value = ".")]
    pub path: PathBuf,
    /// Copy to DIR [default: the crate's folder of copies, else PATH/ros_deps]
    #[arg(short, long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// Copy the packages for every member of the Cargo workspace around PATH
    #[arg(long)]
    pub workspace: bool,
    /// Write and fetch nothing; fail if a type is missing, or a copy is edited, incomplete or no
    /// longer needed
    #[arg(long)]
    pub check: bool,
    /// Fetch from this branch, tag or commit of a git repository; repeatable
    // clap would print an invalid value, which may contain a password.
    #[arg(long, value_name = "URL#REF")]
    pub from: Vec<String>,
    /// Fetch from this branch of ROS 2's common_interfaces, rcl_interfaces and geometry2, as in
    /// jazzy
    #[arg(long, value_name = "DISTRO")]
    pub ros: Option<String>,
    /// Look for packages in DIR first, a source tree or an installation; repeatable
    #[arg(short = 'I', long, value_name = "DIR")]
    pub include: Vec<PathBuf>,
    #[command(flatten)]
    pub named: Named,
}

#[derive(Args)]
pub struct Lsp {
    #[command(flatten)]
    pub reading: Reading,
    /// Has no effect; some editors pass it
    #[arg(long, hide = true)]
    stdio: bool,
}

fn web_address(text: &str) -> Result<String, &'static str> {
    let is_web = text.starts_with("https://") || text.starts_with("http://");
    is_web.then(|| text.to_owned()).ok_or("expected a URL that starts with https:// or http://")
}

fn unless_named(paths: Arg) -> Arg {
    paths.required(false).required_unless_present("interfaces")
}
