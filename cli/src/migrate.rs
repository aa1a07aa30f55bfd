//! `msg2idl migrate`.

use std::collections::HashMap;

use msg2idl::Migration;

use crate::args::Migrate;
use crate::console::{count, print, show};
use crate::{Failure, sync};

const CMAKE_CHANGE: &str = "\
  execute_process(COMMAND msg2idl cmake OUTPUT_FILE ${CMAKE_BINARY_DIR}/msg2idl.cmake COMMAND_ERROR_IS_FATAL ANY)
  include(${CMAKE_BINARY_DIR}/msg2idl.cmake)
";

const AUTO_CHANGE: &str =
    "  msg2idl_generate_interfaces(${PROJECT_NAME} DEPENDENCIES ${${PROJECT_NAME}_BUILD_DEPENDS})
  ament_export_dependencies(rosidl_default_runtime)
";

pub fn run(args: &Migrate) -> Result<(), Failure> {
    let mut build = args.sources.build();
    build.keep_plain(args.keep_plain);
    let migration = match &args.out {
        Some(out) => build.out_dir(out).migrate()?,
        None => build.migrate_in_place()?,
    };
    show(&[&migration.warnings[..], &migration.notes].concat());
    let pages = count(migration.pages.len(), "page");
    let with_prose = migration.pages.iter().filter(|page| page.has_prose).count();
    if let Some(out) = &args.out {
        let out = out.display();
        return print(&format!(
            "wrote {pages} to {out}, {with_prose} with prose; convert them with `--prose`\n"
        ));
    }

    let mut report = format!("wrote {pages} in place, {with_prose} with prose\n");
    for package in &migration.without_manifest {
        let package = package.display();
        report += &format!(
            "{package} has no package.xml to turn prose on in: convert it with `--prose`, or write `prose = true` under `[package.metadata.msg2idl]` in its Cargo.toml\n"
        );
    }
    for package in &migration.needs_keep_optional {
        let package = package.display();
        report +=
            &format!("{package} has `@optional`: give `msg2idl sync` the flag `--keep-optional`\n");
    }
    if args.keep_plain {
        return print(&format!(
            "{report}wrote {} beside them\n",
            count(keep_plain(args, &migration)?, "plain file")
        ));
    }
    for file in &migration.cmake_lists {
        report += &format!(
            "in {}, change `rosidl_generate_interfaces` to `msg2idl_generate_interfaces`, keep its arguments, and add above it:\n  {CMAKE_CHANGE}",
            file.display()
        );
    }
    for file in &migration.auto_cmake_lists {
        report += &format!(
            "in {}, `rosidl_auto_generate_interfaces` finds no page. Run `msg2idl sync`, or replace the call with:\n  {CMAKE_CHANGE}{AUTO_CHANGE}",
            file.display()
        );
    }
    for package in &migration.needs_copies {
        let package = package.display();
        report += &format!("the build of {package} reads no page: run `msg2idl sync {package}`\n");
    }
    print(&report)
}

/// Writes a copy where each original was, and any that an interrupted run did not get to.
fn keep_plain(args: &Migrate, migration: &Migration) -> Result<usize, Failure> {
    let pages: HashMap<_, _> =
        migration.pages.iter().map(|page| (&page.source, &page.path)).collect();
    let paths =
        args.sources.paths.iter().map(|path| pages.get(path).copied().unwrap_or(path).clone());
    let mut build = args.sources.build_of(&paths.collect::<Vec<_>>());
    if !migration.needs_keep_optional.is_empty() {
        build.keep_optional(true);
    }
    // The migration has shown these already.
    for name in migration.warnings.iter().filter_map(|warning| warning.name()) {
        build.allow(name);
    }
    let originals =
        migration.pages.iter().map(|page| (page.path.as_path(), &page.source)).collect();
    let (copies, _) = sync::outdated(&mut build, &originals)?;
    sync::write(&copies, false)?;
    Ok(copies.len())
}
