//! The interface files that a CMakeLists.txt names. It is read, and never evaluated.

#[cfg(feature = "migrate")]
pub(crate) mod callers;
mod generated;
#[cfg(feature = "load")]
pub(crate) mod given;
mod include;
mod other_idl;
mod syntax;

use std::collections::{HashMap, HashSet};
use std::path::Path;

use crate::diagnostic::Place;
use crate::model::file_name::FileName;
use crate::workspace::Log;
pub(crate) use include::CMAKE_LISTS;
use include::{all_commands, literal_path};
use syntax::{Command, variable_in};

/// Which of a package's sources its CMakeLists.txt has ROS build.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Coverage {
    /// There is no CMakeLists.txt.
    #[default]
    Absent,
    /// ROS builds exactly the files that CMakeLists.txt lists.
    Listed,
    /// CMakeLists.txt computes its list, so ROS may build any source that is not removed from the
    /// list.
    Computed,
    /// All, through `msg2idl_generate_interfaces`.
    All,
}

#[derive(Default)]
pub(crate) struct CmakeList {
    pub coverage: Coverage,
    /// Each path, relative to the package, and where it is named.
    pub files: Vec<(String, Place)>,
    /// The name of each listed file that CMake generates, and where it is listed.
    pub generated: Vec<(String, Place)>,
    /// Each `.idl` that ROS's generator is given, as a path or a glob, and where.
    pub idl: Vec<(String, Place)>,
    /// The name that `project` spells out, and where.
    pub project: Option<(String, Place)>,
    /// The paths that are only removed from a list.
    pub removed: HashSet<String>,
    /// Whether `files` are surely all the files that ROS is given.
    pub is_literal: bool,
}

impl Command {
    /// The variable that the command sets or changes.
    fn variable(&self) -> Option<&str> {
        match self.name.as_str() {
            "set" => Some(self.word(0)),
            "list" => Some(self.word(1)),
            _ => None,
        }
    }

    /// Whether a file among the command's arguments may be meant for ROS's generator. An unknown
    /// command may be a wrapper of the generator. So this lists the commands that are known to use
    /// a file for something else.
    fn may_list(&self) -> bool {
        let name = self.name.as_str();
        let is_test = name.split('_').any(|word| word.ends_with("test") || word.ends_with("tests"));
        match name {
            _ if name.contains("interfaces") => true,
            "list" => matches!(self.word(0), "APPEND" | "PREPEND" | "INSERT"),
            "file" => self.word(0).starts_with("COPY") || self.word(0).starts_with("GLOB"),
            "install"
            | "if"
            | "elseif"
            | "while"
            | "message"
            | "string"
            | "set_property"
            | "add_custom_target"
            | "set_source_files_properties"
            | "target_compile_definitions"
            | "add_compile_definitions" => false,
            // ROS 1's commands name files within a folder of their own.
            _ if name.starts_with("add_") && name.ends_with("_files") => false,
            _ => !is_test && !name.contains("install") && !name.starts_with("ament_lint"),
        }
    }
}

/// Each path that is removed from a list whatever the conditions, after the list's name and a
/// space.
fn removed(commands: &[Command]) -> HashSet<String> {
    let mut values: HashMap<&str, Vec<&str>> = HashMap::new();
    let (mut removed, mut depth) = (HashSet::new(), 0_usize);
    for command in commands {
        let words = command.words();
        let after = |count: usize| words.get(count..).unwrap_or_default();
        match (command.name.as_str(), command.word(0)) {
            ("if", _) => depth += 1,
            ("endif", _) => depth = depth.saturating_sub(1),
            ("set", variable) => drop(values.insert(variable, after(1).to_vec())),
            ("list", "REMOVE_ITEM") if depth == 0 => {
                for &word in after(2) {
                    let items = variable_in(word).and_then(|variable| values.remove(variable));
                    for item in items.unwrap_or(vec![word]) {
                        if let Some(path) = path(item) {
                            removed.insert([command.word(1), " ", &path].concat());
                        }
                    }
                }
            }
            _ => {}
        }
    }
    removed
}

/// The variables that are used, but only by commands that list no sources.
fn unbuilt_variables(commands: &[Command]) -> HashSet<&str> {
    let (mut unbuilt, mut built) = (HashSet::new(), Vec::new());
    let mut copied_from: HashMap<&str, Vec<&str>> = HashMap::new();
    for command in commands {
        if matches!(&*command.name, "if" | "elseif" | "message") {
            continue;
        }
        for argument in &command.arguments {
            let Some(used) = variable_in(&argument.text) else { continue };
            match (command.may_list(), command.variable()) {
                (true, Some(target)) => copied_from.entry(target).or_default().push(used),
                (true, None) => built.push(used),
                (false, _) => drop(unbuilt.insert(used)),
            }
        }
    }
    // A list that is copied into another list is used in the same way as that list. A list that is
    // never used may be meant for a parent project.
    for target in copied_from.keys() {
        if !unbuilt.contains(target) {
            built.push(target);
        }
    }
    let mut open = Vec::new();
    for variable in &unbuilt {
        open.push(*variable);
    }
    while let Some(variable) = open.pop() {
        let Some(sources) = copied_from.get(variable) else { continue };
        for source in sources {
            if unbuilt.insert(source) {
                open.push(source);
            }
        }
    }
    while let Some(variable) = built.pop() {
        unbuilt.remove(variable);
        built.append(&mut copied_from.remove(variable).unwrap_or_default());
    }
    unbuilt
}

impl CmakeList {
    /// The list is empty if the package has no CMakeLists.txt.
    pub fn read(root: &Path, log: &mut Log) -> CmakeList {
        let commands = all_commands(root, log);
        let removed = removed(&commands);
        let unbuilt = unbuilt_variables(&commands);
        let mut files = Vec::new();
        for command in &commands {
            let variable = command.variable().unwrap_or("");
            if !command.may_list() || unbuilt.contains(variable) {
                continue;
            }
            for argument in &command.arguments {
                let Some(path) = path(&argument.text) else { continue };
                if !removed.contains(&[variable, " ", &path].concat()) {
                    files.push((path, argument.place.clone()));
                }
            }
        }
        // A file that is removed from one list may still be in another list.
        let mut dropped = HashSet::new();
        for entry in &removed {
            if let Some((_, path)) = entry.split_once(' ') {
                dropped.insert(path.to_owned());
            }
        }
        for (path, _) in &files {
            dropped.remove(path);
        }
        let project = commands
            .iter()
            .find(|command| command.name == "project" && !command.word(0).contains('$'));
        let project = project.and_then(|command| command.arguments.first());
        let literal_paths = literal_paths(&commands);
        let has_wrapper = commands.iter().any(|command| {
            command.name.contains("interfaces") && command.name != "rosidl_generate_interfaces"
        });
        let coverage = match literal_paths {
            _ if commands.is_empty() => Coverage::Absent,
            _ if commands.iter().any(|command| command.name == "msg2idl_generate_interfaces") => {
                Coverage::All
            }
            Some(_) if !has_wrapper => Coverage::Listed,
            _ => Coverage::Computed,
        };
        CmakeList {
            coverage,
            is_literal: !files.is_empty() && literal_paths.is_some_and(|count| count > 0),
            generated: generated::generated_files(&commands),
            idl: other_idl::given_idl(&commands),
            project: project.map(|name| (name.text.clone(), name.place.clone())),
            files,
            removed: dropped,
        }
    }
}

/// Whether the folder has a CMakeLists.txt that calls `project`.
pub(crate) fn is_project(folder: &Path, log: &mut Log) -> bool {
    all_commands(folder, log).iter().any(|command| command.name == "project")
}

/// The file that an argument names, if it is an interface file's path or ROS's `folder:path`.
fn path(argument: &str) -> Option<String> {
    let path = literal_path(argument)?;
    let names: Vec<&str> = path.split('/').collect();
    // ROS tells the kind of an `.idl` by its folder. Any other is for some other compiler.
    let is_idl =
        matches!(names[..], [.., "msg" | "srv" | "action", file] if file.ends_with(".idl"));
    (is_idl || FileName::parse(names.last()?).is_some()).then_some(path)
}

/// How many paths ROS's generator is given, if each is spelt out, directly or through variables.
fn literal_paths(commands: &[Command]) -> Option<usize> {
    let mut values: HashMap<&str, Vec<&str>> = HashMap::new();
    let mut computed = HashSet::new();
    let mut open = Vec::new();
    for command in commands {
        let words = command.words();
        match (command.name.as_str(), &words[..]) {
            (
                "rosidl_generate_interfaces" | "msg2idl_generate_interfaces",
                [_target, rest @ ..],
            ) => {
                let mut rest = rest;
                while let ["PROSE", after @ ..] = rest {
                    rest = after;
                }
                for word in rest {
                    // A keyword, such as `DEPENDENCIES`, ends the list of files.
                    if word.bytes().all(|byte| byte.is_ascii_uppercase() || byte == b'_') {
                        break;
                    }
                    open.push(*word);
                }
            }
            ("set", [variable, rest @ ..])
            | ("list", ["APPEND" | "PREPEND", variable, rest @ ..]) => {
                values.entry(variable).or_default().extend_from_slice(rest);
            }
            ("list", ["SORT" | "REMOVE_DUPLICATES" | "REMOVE_ITEM", ..])
            | ("if" | "elseif" | "message", _) => {}
            ("include" | "add_subdirectory", [file, ..])
                if !file.contains("msg2idl") && file.contains(['.', '/']) =>
            {
                return None;
            }
            // Any other command may set a variable that it is given by name.
            _ => {
                for word in &words {
                    computed.insert(*word);
                }
            }
        }
    }
    let mut followed = HashSet::new();
    let mut count = 0;
    while let Some(word) = open.pop() {
        match variable_in(word) {
            Some(variable) if computed.contains(variable) || !values.contains_key(variable) => {
                return None;
            }
            Some(variable) if followed.insert(variable) => {
                open.extend_from_slice(&values[variable])
            }
            Some(_) => {}
            None if path(word).is_some() => count += 1,
            None => return None,
        }
    }
    Some(count)
}
