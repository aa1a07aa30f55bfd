//! What each command does to the variables, and to the files that the generator is given.

use std::collections::HashSet;
use std::rc::Rc;

use glob::{MatchOptions, Pattern};

use super::Reader;
use super::values::{ANY, Item, ROOT, both, within_package};
use crate::model::file_name::folder_of;
use crate::workspace::config::cmake::CMAKE_LISTS;
use crate::workspace::config::cmake::syntax::{Command, commands};
use crate::workspace::disk;

const SOURCE_DIR: &str = "CMAKE_CURRENT_SOURCE_DIR";
const LIST_DIR: &str = "CMAKE_CURRENT_LIST_DIR";

/// These have `interfaces` in their names, and generate none.
const NO_GENERATORS: [&str; 2] = ["rosidl_target_interfaces", "ament_export_interfaces"];

impl Reader<'_> {
    pub(super) fn command(&mut self, command: &Command, mut arguments: Vec<Item>) {
        let word =
            |index: usize| arguments.get(index).map_or(String::new(), |item| item.text.clone());
        let (first, second) = (word(0), word(1));
        let name = command.name.as_str();
        match name {
            _ if self.macros.contains_key(name) => self.call(name, arguments),
            "set" | "unset" | "option" if !arguments.is_empty() => {
                arguments.remove(0);
                let end =
                    arguments.iter().position(|one| matches!(&*one.text, "CACHE" | "PARENT_SCOPE"));
                arguments.truncate(end.unwrap_or(arguments.len()));
                self.variables.set(&first, arguments, self.condition);
            }
            "project" => {
                self.variables.set(&format!("{first}_SOURCE_DIR"), vec![Item::new(ROOT)], 0);
                self.variables.set("PROJECT_NAME", vec![Item::new(first)], 0);
            }
            "list" if arguments.len() >= 2 => self.list(&first, &second, arguments.split_off(2)),
            "file" if matches!(&*first, "GLOB" | "GLOB_RECURSE") && arguments.len() >= 2 => {
                let files = self.glob(&arguments[2..], first == "GLOB_RECURSE");
                self.variables.set(&second, files, self.condition);
            }
            // A name without a folder or an extension is one of CMake's own modules.
            "include" if first.contains(['.', '/', ANY]) && !first.ends_with("msg2idl.cmake") => {
                let path = self.relative(&first);
                self.include(&path);
            }
            "add_subdirectory" => {
                let folder = self.relative(&first);
                if self.root.join(&folder).join(CMAKE_LISTS).exists() {
                    let outer = self.variables.get(SOURCE_DIR);
                    self.variables.set(SOURCE_DIR, vec![Item::new(format!("{ROOT}/{folder}"))], 0);
                    self.include(&format!("{folder}/{CMAKE_LISTS}"));
                    self.variables.set(SOURCE_DIR, outer, 0);
                }
            }
            "rosidl_generate_interfaces" => {
                let is_keyword = |item: &Item| {
                    item.text.bytes().all(|byte| byte.is_ascii_uppercase() || byte == b'_')
                };
                // A lone variable that is not known may hold the target and the files.
                let files = arguments.iter().skip(usize::from(arguments.len() > 1));
                self.give(
                    files
                        .take_while(|item| item.text.is_empty() || !is_keyword(item))
                        .cloned()
                        .collect(),
                );
            }
            "rosidl_auto_generate_interfaces" => {
                let patterns = [
                    "msg/*.msg",
                    "msg/*.idl",
                    "srv/*.srv",
                    "srv/*.idl",
                    "action/*.action",
                    "action/*.idl",
                ];
                let files = self.glob(&patterns.map(Item::new), false);
                self.give(files);
            }
            "msg2idl_generate_interfaces" if !self.are_sources => {
                // Another file counts only if it is listed.
                let mut takes_files = true;
                arguments.retain(|item| {
                    match &*item.text {
                        "EXCLUDE" | "DEPENDENCIES" | "LIBRARY_NAME" => takes_files = false,
                        "PROSE" | "UNITS" | "ADD_LINTER_TESTS" => takes_files = true,
                        text if text.starts_with("SKIP_") => takes_files = true,
                        _ => {}
                    }
                    takes_files
                });
                self.give(arguments.split_off(usize::from(arguments.len() > 1)));
            }
            "msg2idl_generate_interfaces" => {
                // It takes every source that its patterns leave.
                let excludes = arguments.iter().position(|item| item.text == "EXCLUDE");
                let condition = excludes.map_or(0, |at| self.variables.digest(0, &arguments[at..]));
                self.give(
                    self.files
                        .iter()
                        .map(|file| Item { text: format!("{ROOT}/{file}"), condition })
                        .collect(),
                );
            }
            "message" | "include" => {}
            _ => self.unknown(command, arguments),
        }
    }

    /// Any other command may set a variable that it is given by name, and may wrap the generator.
    fn unknown(&mut self, command: &Command, mut arguments: Vec<Item>) {
        for argument in &command.arguments {
            self.variables.forget(&argument.text);
        }
        if NO_GENERATORS.contains(&&*command.name) || !command.may_list() {
            return;
        }
        if command.name.contains("interfaces") {
            self.give(vec![Item::unknown()]);
        }
        arguments.retain(|item| !item.text.contains(ANY));
        self.maybe_given.append(&mut arguments);
    }

    fn give(&mut self, files: Vec<Item>) {
        self.has_generator = true;
        self.steps += files.len();
        for Item { text, condition } in files {
            let text = if text.contains(ANY) { text } else { self.relative(&text) };
            self.given.push(Item { text, condition: both(condition, self.condition) });
        }
    }

    fn call(&mut self, name: &str, arguments: Vec<Item>) {
        let (parameters, commands, body) = self.macros[name].clone();
        for (parameter, argument) in parameters.iter().zip(&arguments) {
            self.variables.set(parameter, vec![argument.clone()], 0);
        }
        self.variables.set(
            "ARGN",
            arguments.get(parameters.len()..).unwrap_or_default().to_vec(),
            0,
        );
        self.variables.set("ARGV", arguments, 0);
        self.block(&commands, body);
    }

    fn list(&mut self, operation: &str, name: &str, mut items: Vec<Item>) {
        let condition = self.condition;
        match operation {
            "APPEND" | "PREPEND" | "INSERT" => self.variables.append(name, items, condition),
            "REMOVE_ITEM"
                if !items.iter().any(|item| item.text.contains(ANY) || item.condition != 0) =>
            {
                let removed: HashSet<String> = items.into_iter().map(|item| item.text).collect();
                let list = self.variables.list(name);
                self.steps += list.len();
                list.retain_mut(|item| {
                    if !removed.contains(&item.text) {
                        return true;
                    }
                    let is_gone = condition == 0 || item.condition == condition;
                    item.condition = both(item.condition, !condition);
                    !is_gone
                });
            }
            "SORT" | "REVERSE" | "REMOVE_DUPLICATES" => {}
            "LENGTH" | "GET" | "FIND" | "JOIN" | "SUBLIST" => {
                self.variables.forget(&items.pop().map(|output| output.text).unwrap_or_default());
            }
            _ => self.variables.forget(name),
        }
    }

    /// The package's sources that `file(GLOB)` finds.
    fn glob(&mut self, arguments: &[Item], is_recursive: bool) -> Vec<Item> {
        let (mut found, mut base) = (Vec::new(), None);
        let mut arguments = arguments.iter();
        while let Some(Item { text, condition }) = arguments.next() {
            let path = self.relative(text);
            let (folder, name) = path.split_at(path.rfind('/').map_or(0, |at| at + 1));
            match (
                text.as_str(),
                Pattern::new(&[folder, if is_recursive { "**/" } else { "" }, name].concat()),
            ) {
                ("RELATIVE", _) => {
                    base = arguments.next().map(|folder| self.relative(&folder.text))
                }
                ("LIST_DIRECTORIES", _) => drop(arguments.next()),
                ("CONFIGURE_DEPENDS" | "FOLLOW_SYMLINKS", _) => {}
                (_, Ok(pattern)) if !text.contains(ANY) => {
                    let options =
                        MatchOptions { require_literal_separator: true, ..MatchOptions::new() };
                    self.steps += self.files.len();
                    for file in self.files.iter().filter(|file| pattern.matches_with(file, options))
                    {
                        let text = match base.as_deref() {
                            None => format!("{ROOT}/{file}"),
                            Some("") => file.clone(),
                            Some(base) => file
                                .strip_prefix(&format!("{base}/"))
                                .map_or(ANY.into(), str::to_owned),
                        };
                        found.push(Item { text, condition: *condition });
                    }
                }
                _ => found.push(Item::unknown()),
            }
        }
        found
    }

    /// Runs a file, which may be outside the package.
    pub(super) fn include(&mut self, relative: &str) {
        if !self.open_files.insert(relative.to_owned()) {
            return;
        }
        match disk::read_text(&self.root.join(relative)) {
            Ok(source) => {
                let outer = self.variables.get(LIST_DIR);
                let folder = folder_of(relative);
                self.variables.set(LIST_DIR, vec![Item::new(format!("{ROOT}/{folder}"))], 0);
                let commands: Rc<[Command]> = commands(&source).into();
                self.steps += source.text.len() / 100;
                self.block(&commands, 0..commands.len());
                self.variables.set(LIST_DIR, outer, 0);
            }
            Err(_) => {
                self.has_unread_file = true;
                self.variables.doubt_lists();
            }
        }
        self.open_files.remove(relative);
    }

    /// A path as CMake takes it, relative to the package.
    fn relative(&mut self, path: &str) -> String {
        match &self.variables.get(SOURCE_DIR)[..] {
            [folder] if !path.starts_with('/') => {
                within_package(&format!("{}/{path}", folder.text))
            }
            _ => within_package(path),
        }
    }
}
