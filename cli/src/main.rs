//! The `msg2idl` command.

mod args;
mod console;
mod convert;
mod diff;
mod doc;
mod git;
mod git_files;
mod lsp;
mod migrate;
mod spelling;
mod sync;
mod vendor;

use std::process::ExitCode;

use args::{Check, Cli, Command, Hash, Tangle};
use clap::Parser;
use console::{count, print, show, tell};
use msg2idl::{Build, Severity};

enum Failure {
    /// The diagnostics as they are to be shown, and their error.
    Shown(String, msg2idl::Error),
    Usage(&'static str),
    Other(String),
}

impl From<msg2idl::Error> for Failure {
    fn from(error: msg2idl::Error) -> Failure {
        Failure::Shown(console::render(error.diagnostics()), error)
    }
}

impl From<String> for Failure {
    fn from(message: String) -> Failure {
        Failure::Other(message)
    }
}

fn main() -> ExitCode {
    let result = match Cli::parse().command {
        Command::Convert(args) => convert::run(&args),
        Command::Tangle(args) => tangle(&args),
        Command::Check(args) => check(&args),
        Command::Migrate(args) => migrate::run(&args),
        Command::Sync(args) => sync::run(args),
        Command::Diff(args) => diff::run(&args),
        Command::Doc(args) => doc::run(&args),
        Command::Lsp(args) => lsp::run(&args),
        Command::Vendor(args) => vendor::run(&args),
        Command::Hash(args) => hash(&args),
        Command::Cmake => print(include_str!("msg2idl.cmake")),
    };
    let (message, status) = match result {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Usage(message)) => (message.to_owned(), 2),
        Err(Failure::Other(message)) => (message, 1),
        Err(Failure::Shown(text, error)) => {
            tell(&text);
            let errors = error
                .diagnostics()
                .iter()
                .filter(|diagnostic| diagnostic.severity() == Severity::Error);
            (
                format!("stopped by {}", count(errors.count(), "error")),
                if error.is_usage() { 2 } else { 1 },
            )
        }
    };
    tell(&format!("msg2idl: {message}\n"));
    ExitCode::from(status)
}

fn tangle(args: &Tangle) -> Result<(), Failure> {
    let mut build = Build::standalone();
    args.prose.apply(&mut build);
    let tangled = build.tangle(&args.file)?;
    show(&tangled.warnings);
    print(&tangled.text)
}

fn check(args: &Check) -> Result<(), Failure> {
    let output = args
        .conversion
        .build(&args.sources)
        .skip_other_files(true)
        .take_manifests(args.hook)
        .check()?;
    let warnings = output.warnings.len();
    // A note about the whole command comes last, even if the other diagnostics are cut short.
    let (general, in_files): (Vec<_>, Vec<_>) =
        output.notes.into_iter().partition(|note| note.path().is_none());
    show(&[output.warnings, in_files].concat());
    show(&general);
    if args.deny_warnings && warnings > 0 {
        return Err(Failure::Other(format!(
            "stopped by {}, with `--deny-warnings`",
            count(warnings, "warning")
        )));
    }
    Ok(())
}

fn hash(args: &Hash) -> Result<(), Failure> {
    let hashes = args.conversion.build(&args.sources).hash()?;
    show(&[&hashes.missing[..], &hashes.warnings].concat());
    print(
        &hashes.types.iter().map(|(name, hash)| format!("{name}\t{hash}\n")).collect::<String>(),
    )?;
    match hashes.missing.len() {
        0 => Ok(()),
        errors => Err(Failure::Other(format!(
            "some types have no hash, because of {}",
            count(errors, "error")
        ))),
    }
}
