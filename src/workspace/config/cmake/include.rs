//! Reads a CMakeLists.txt together with the files of the package that it includes.

use std::collections::HashSet;
use std::path::Path;

use super::syntax::{Command, commands};
use crate::diagnostic::{Place, problem};
use crate::workspace::{Log, disk};

pub(crate) const CMAKE_LISTS: &str = "CMakeLists.txt";

/// The folder of the file that is being read, which may be an included one.
const LIST_DIR: &str = "${CMAKE_CURRENT_LIST_DIR}";

/// The variables that hold the package's folder.
const ROOTS: [&str; 4] = [
    "${CMAKE_CURRENT_SOURCE_DIR}",
    "${PROJECT_SOURCE_DIR}",
    "${${PROJECT_NAME}_SOURCE_DIR}",
    "${CMAKE_SOURCE_DIR}",
];

/// The path that an argument spells out, relative to the package. ROS's `folder:path` counts too.
pub(super) fn literal_path(argument: &str) -> Option<String> {
    if argument.contains(['*', '?']) { None } else { path_or_glob(argument) }
}

/// As [`literal_path`], but the path may have wildcards.
pub(super) fn path_or_glob(argument: &str) -> Option<String> {
    let within = ROOTS
        .iter()
        .find_map(|root| argument.strip_prefix(root)?.strip_prefix(['/', ':']))
        .unwrap_or(argument);
    if within.contains(['$', '\n']) || within.starts_with('/') {
        return None;
    }
    let mut names = Vec::new();
    for name in within.split(['/', ':']) {
        match name {
            "" | "." => {}
            ".." if names.last().is_some_and(|last| *last != "..") => drop(names.pop()),
            _ => names.push(name),
        }
    }
    Some(names.join("/"))
}

/// The commands of the package's CMakeLists.txt. Each literal `include` of a file in the package is
/// replaced by that file's commands, the first time only, which also ends a circle.
pub(super) fn all_commands(root: &Path, log: &mut Log) -> Vec<Command> {
    let mut all = Vec::new();
    let mut seen = HashSet::new();
    // The next command is the last.
    let mut waiting = read(root, CMAKE_LISTS, log).unwrap_or_default();
    while let Some(command) = waiting.pop() {
        let file = if command.name == "include" { literal_path(command.word(0)) } else { None };
        // A name without a folder or an extension is one of CMake's own modules.
        if let Some(file) = file.filter(|file| file.contains(['.', '/']) && !file.starts_with(".."))
        {
            let path = root.join(&file);
            if seen.is_empty() {
                seen.insert(disk::real_path(&root.join(CMAKE_LISTS)));
            }
            if !seen.insert(disk::real_path(&path)) && path.exists() {
                continue;
            }
            if let Some(mut included) = read(root, &file, log) {
                waiting.append(&mut included);
                continue;
            }
        }
        all.push(command);
    }
    all
}

/// The commands of one file, in reverse order.
fn read(root: &Path, relative: &str, log: &mut Log) -> Option<Vec<Command>> {
    let path = root.join(relative);
    if !path.exists() {
        log.depend_on_absent(&path);
        return None;
    }
    let mut commands = match log.read_text(&path) {
        Ok(source) => commands(&source),
        Err(error) => {
            log.report(Place::Path(path).report(problem::unread_cmake(error.message())));
            return None;
        }
    };
    let folder = relative.rsplit_once('/').map_or(".", |(folder, _)| folder);
    for command in &mut commands {
        for argument in &mut command.arguments {
            if let Some(rest) = argument.text.strip_prefix(LIST_DIR) {
                argument.text = format!("{}/{folder}{rest}", ROOTS[0]);
            }
        }
    }
    commands.reverse();
    Some(commands)
}
