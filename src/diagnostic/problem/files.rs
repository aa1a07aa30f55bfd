//! Problems with finding, reading and writing files.

use std::path::{Path, PathBuf};

use super::{Excerpt, Problem, Severity, Tag, listing};
use crate::diagnostic::limits::{MAX_FOLDER_DEPTH, MAX_SOURCE_BYTES};

problems! {
    /// `action` completes "cannot ...".
    Error fn io(action: &str, error: &std::io::Error) {
        say!("cannot {action}: {error}")
    }
    Error fn not_a_file() {
        say!("this is a pipe, a device or a folder, not a regular file")
    }
    Error fn too_large() {
        let limit = MAX_SOURCE_BYTES >> 20;
        say!("this file is larger than the limit of {limit} MiB")
    }
    Error fn too_deep() {
        say!("folders are nested deeper than the limit of {MAX_FOLDER_DEPTH}")
    }
    Error fn symlink_loop() {
        say!("symlink loop: this link points to a folder that contains it", "remove the link")
    }
    Error fn binary() {
        say!(
            "this is a binary file: it contains a NUL byte",
            "save it as UTF-8 text; UTF-16 needs a byte-order mark"
        )
    }
    Error fn bad_utf16() {
        say!("this file is marked as UTF-16 but is damaged", "save it as UTF-8")
    }
    Warning "not-utf8" fn not_utf8(byte: u8) {
        say!("byte 0x{byte:02X} is not UTF-8, and was read as Windows-1252", "save the file as UTF-8")
    }
    Warning "not-utf8" fn other_code_page() {
        say!(
            "this text is not UTF-8, but in a code page such as GBK or Shift-JIS, so its comments are garbled",
            "save the file as UTF-8, as with `iconv -f GBK -t UTF-8`"
        )
    }
    Error fn not_a_source() {
        say!(
            "this is not the name of an interface file",
            "expected `Name.msg`, `Name.srv` or `Name.action`, alone or followed by `.md` or `.rst`"
        )
        .tagged(Tag::NotASource)
    }
    /// `markers` are the files that hid a folder from the search.
    Error fn no_sources(searched_below: bool, excluded: usize, markers: &[String]) {
        let below = if searched_below { " and every package below it" } else { "" };
        let mut reasons = Vec::new();
        if excluded > 0 {
            reasons.push(format!("the exclude patterns left out all {excluded}"));
        }
        if !markers.is_empty() {
            reasons.push(format!("a folder with a marker is skipped: {}", listing(markers)));
        }
        say!("no interface files found: looked in `msg/`, `srv/` and `action/` of this folder{below}")
            .help_if((!reasons.is_empty()).then(|| reasons.join("; ")))
    }
    Warning "skipped-file" fn skipped(proper: String) {
        say!(
            "this file looks like an interface, but is skipped",
            "rename it to `{proper}`, or exclude it"
        )
    }
    /// `error` is the first error of a file that ROS does not build.
    Warning "skipped-file" fn skipped_unlisted(error: &str) {
        say!(
            "this file is skipped, as CMakeLists.txt leaves it out and it has errors: {error}",
            "fix, remove or exclude it"
        )
    }
    Error fn skipped_type(name: String) {
        say!("`{name}` is skipped")
    }
    /// `losers` are the `files` that define a type for which CMakeLists.txt lists another file.
    Warning "unconverted-file" fn unconverted(files: &[String], losers: &[String]) {
        let (count, shown) = (files.len(), listing(files));
        let are = if count == 1 { "file is" } else { "files are" };
        let usual = "in CMakeLists.txt or add it with `source`, or else `exclude` it";
        let lost = "CMakeLists.txt lists another file for the type of";
        let help = match losers.len() {
            0 => format!("list each {usual}"),
            all if all == count => format!("{lost} each, so `exclude` it to silence this"),
            _ => format!("{lost} {}, so `exclude` that; list each other file {usual}", listing(losers)),
        };
        say!("{count} interface {are} in this package, but not converted: {shown}", "{help}")
    }

    Warning "listed-file" fn generated_by_cmake(name: Excerpt) {
        say!(
            "`{name}` is not converted, because CMake generates it and msg2idl does not run CMake",
            "add the generated file with `source`, or check a copy of it in"
        )
    }
    Warning "listed-file" fn listed_idl(path: Excerpt) {
        say!(
            "ROS builds `{path}`, but it is not converted: an `.idl` counts only in a folder `msg`, `srv` or `action`",
            "move it into such a folder, add it as a message with `source`, or `exclude` it"
        )
    }
    Warning "listed-file" fn listed_but_absent() {
        say!("this file is listed, but neither it nor a page for it exists")
    }
    Warning "listed-file" fn unread_cmake(why: String) {
        say!("cannot look for the files that this lists: {why}")
    }
    Error fn two_sources(name: String, other: PathBuf) {
        let other = other.display();
        say!("`{name}` is defined both here and in {other}", "rename, remove or exclude one of them")
    }
    Error fn stale_tangle(page: &Path) {
        let page = page.display();
        say!(
            "this file differs from the tangled text of {page}",
            "remove it, or make it a copy of the page with `msg2idl sync --force`"
        )
    }
    Error fn stale_copy(page: &Path) {
        let page = page.display();
        say!("this copy is stale: its definitions are not those of {page}", "run `msg2idl sync`")
    }
    Warning "stale-copy" fn stale_comments(page: &Path) {
        let page = page.display();
        say!("this copy is stale: its comments are not those that {page} gives", "run `msg2idl sync`")
    }
    Error fn edited_copy(page: &Path) {
        let page = page.display();
        say!(
            "this copy of {page} was edited",
            "run `msg2idl sync`; if it shows an edit, move that into the page, then run `msg2idl sync --force`"
        )
    }

    Error fn conflicted_copy(page: &Path) {
        let page = page.display();
        say!("git has marked a conflict in this copy of {page}", "resolve any conflict in the page, then run `msg2idl sync`")
    }

    Warning "edited-copy" fn copy_counts(page: &Path) {
        let page = page.display();
        say!(
            "this copy of {page} was edited, and is read in place of the page because ROS builds it",
            "move the edit into the page, then run `msg2idl sync --force`"
        )
    }
    Warning "stale-copy" fn stale_copy_counts(page: &Path) {
        let page = page.display();
        say!("this copy of {page} is stale, and is read in place of the page because ROS builds it", "run `msg2idl sync`")
    }
    Error fn missing_copy() {
        say!("this page has no plain copy, although others in its package do", "run `msg2idl sync`")
    }
    Warning "orphaned-copy" fn orphaned_copy() {
        say!(
            "this file is a copy of a page that is gone",
            "remove it, or keep it as a source by deleting its last two lines"
        )
    }
    Warning "not-in-copy" fn not_in_copy(what: &str) {
        say!(
            "ROS's syntax cannot hold {what}, so the plain copy leaves it out",
            "if ROS's code needs it, build the package with the CMake module"
        )
    }
    Warning "not-in-copy" fn optional_not_in_copy() {
        say!(
            "only ROS from Lyrical on reads `@optional`, so the plain copy leaves it out",
            "if the package needs no older ROS, turn on the setting `keep_optional`"
        )
    }
    Error fn overlap(sources: PathBuf) {
        let sources = sources.display();
        say!("this output would overlap the sources in {sources}", "choose another output folder")
    }
    Error fn foreign_definition() {
        say!(
            "the output would overwrite this source, which msg2idl did not write",
            "choose another output folder"
        )
    }
    Error fn in_the_way() {
        say!(
            "this file exists already, and `migrate` overwrites nothing",
            "choose another output folder"
        )
    }
    Error fn migrated_link() {
        say!(
            "this source is a link, and `migrate --in-place` would leave it behind or dangling",
            "put a file in its place, or exclude both the link and its target"
        )
    }
    Error fn migrated_twice(other: &Path) {
        let other = other.display();
        say!(
            "{other} leads to this file too, and would dangle after `migrate --in-place`",
            "give each package a file of its own, or exclude this file"
        )
    }
    Error fn lost_with_prose(name: &str, lost: &str) {
        say!(
            "`migrate --in-place` turns `prose` on for the package, and `{name}` would then lose {lost}",
            "compare `msg2idl convert --prose` on this page and edit its text, or turn `prose` on in package.xml yourself to accept that"
        )
    }
    Warning "prose-turned-on" fn changed_by_prose() {
        say!("`prose` is now on for this package, so the text of this page becomes documentation in its IDL")
    }
    Error fn unmigratable() {
        say!(
            "no page within the size limit gives the same IDL as this file",
            "exclude it, and copy it as it is"
        )
    }
}
