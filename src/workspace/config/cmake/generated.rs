//! Finds the interface files that CMake itself writes before it hands them to ROS.

use std::collections::HashSet;

use super::syntax::Command;
use crate::diagnostic::Place;
use crate::model::file_name::FileName;

/// The name of each such file, and where it is first listed.
pub(super) fn generated_files(commands: &[Command]) -> Vec<(String, Place)> {
    let (mut written, mut build_folders) = (HashSet::new(), HashSet::new());
    for command in commands {
        let writes = match command.name.as_str() {
            "configure_file" | "add_custom_command" | "execute_process" => true,
            "file" => matches!(
                command.word(0),
                "WRITE" | "APPEND" | "GENERATE" | "CONFIGURE" | "DOWNLOAD"
            ),
            _ => false,
        };
        if writes {
            for argument in &command.arguments {
                written.insert(file_name(&argument.text));
            }
        } else if command.name == "set" && command.word(1).contains("BINARY_DIR}") {
            build_folders.insert(command.word(0));
        }
    }
    let (mut files, mut seen) = (Vec::new(), HashSet::new());
    for command in commands {
        if !matches!(&*command.name, "set" | "list") && !command.name.contains("interfaces") {
            continue;
        }
        for argument in &command.arguments {
            let name = file_name(&argument.text);
            let variable = argument.text.strip_prefix("${").and_then(|rest| rest.split('}').next());
            let is_generated = written.contains(name)
                || argument.text.contains("BINARY_DIR}")
                || variable.is_some_and(|variable| build_folders.contains(variable));
            if is_generated
                && FileName::parse(name).is_some()
                && !name.contains('$')
                && seen.insert(name)
            {
                files.push((name.to_owned(), argument.place.clone()));
            }
        }
    }
    files
}

fn file_name(path: &str) -> &str {
    path.rsplit(['/', ':']).next().unwrap_or(path)
}
