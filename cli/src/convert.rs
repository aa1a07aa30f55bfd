//! `msg2idl convert`.

use std::path::Path;

use msg2idl::{Build, Change, Generated};

use crate::Failure;
use crate::args::Convert;
use crate::console::{count, print, show, unified_diff};

pub fn run(args: &Convert) -> Result<(), Failure> {
    let mut build = args.conversion.build(&args.sources);
    let Some(out) = &args.out else {
        return print_one(args, &build);
    };
    build.out_dir(out).portable(args.portable);
    if args.check {
        return compare(&build, out);
    }
    let output = build.try_generate()?;
    show(&output.warnings);
    if args.list {
        print(&output.interfaces.iter().map(row).collect::<Result<String, _>>()?)?;
    }
    if args.list_inputs {
        let lines = output.inputs.iter().map(|path| Ok(cell(path)? + "\n"));
        print(&lines.collect::<Result<String, Failure>>()?)?;
    }
    Ok(())
}

fn print_one(args: &Convert, build: &Build) -> Result<(), Failure> {
    if !matches!(&args.sources.paths[..], [path] if !path.is_dir())
        || args.conversion.with_dependencies
        || args.conversion.rust
        || args.conversion.bundle
        || args.conversion.plain_packages
        || !args.conversion.named.interfaces.is_empty()
    {
        return Err(Failure::Usage(
            "only one file's IDL can be printed; give `--out DIR` to convert more",
        ));
    }
    let output = build.dry_run()?;
    show(&output.warnings);
    for interface in output.interfaces.iter().filter(|interface| !interface.is_dependency) {
        print(&interface.idl)?;
    }
    Ok(())
}

fn row(interface: &Generated) -> Result<String, Failure> {
    let plain = interface.plain_path.as_deref().unwrap_or(Path::new(""));
    Ok(format!("{}\t{}\t{}\n", cell(&interface.idl_path)?, cell(&interface.source)?, cell(plain)?))
}

fn cell(path: &Path) -> Result<String, Failure> {
    let text = path.to_str().filter(|text| !text.contains(['\t', '\n', '\r'])).map(str::to_owned);
    text.ok_or_else(|| {
        Failure::Other(format!(
            "cannot list {path:?}: it is not UTF-8, or holds a tab or a line break"
        ))
    })
}

fn compare(build: &Build, out: &Path) -> Result<(), Failure> {
    let comparison = build.compare()?;
    show(&comparison.warnings);
    if comparison.changes.is_empty() {
        return Ok(());
    }
    for change in &comparison.changes {
        print(&diff(change))?;
    }
    let files = count(comparison.changes.len(), "file");
    Err(Failure::Other(format!(
        "{} is not up to date: a run without `--check` would change {files}",
        out.display()
    )))
}

fn diff(change: &Change) -> String {
    let [old, new] =
        [&change.old, &change.new].map(|side| side.as_deref().map(String::from_utf8_lossy));
    unified_diff(&change.path, old.as_deref(), new.as_deref())
}
