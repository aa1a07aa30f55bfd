//! The interface files that a CMakeLists.txt names. It is read, and never evaluated.

use std::collections::{HashMap, HashSet};

use crate::model::file_name::FileName;
use crate::text::{Slice, Span};

pub(crate) const CMAKE_LISTS: &str = "CMakeLists.txt";

/// The variables that hold the package's folder.
const ROOTS: [&str; 5] = [
    "${CMAKE_CURRENT_SOURCE_DIR}",
    "${CMAKE_CURRENT_LIST_DIR}",
    "${PROJECT_SOURCE_DIR}",
    "${${PROJECT_NAME}_SOURCE_DIR}",
    "${CMAKE_SOURCE_DIR}",
];

#[derive(Default)]
pub(crate) struct CmakeList {
    /// Each path, relative to the package, and where it is named.
    pub files: Vec<(String, Span)>,
    /// Whether these are surely all the files that ROS is given.
    pub is_literal: bool,
}

struct Command<'a> {
    name: String,
    arguments: Vec<Slice<'a>>,
}

impl CmakeList {
    pub fn read(text: &str) -> CmakeList {
        let commands = commands(text);
        let mut files = Vec::new();
        // ROS 1's commands name files within a folder of their own.
        for command in commands.iter().filter(|command| {
            !(command.name.starts_with("add_") && command.name.ends_with("_files"))
        }) {
            files.extend(
                command
                    .arguments
                    .iter()
                    .filter_map(|argument| Some((path(argument.text)?, argument.span()))),
            );
        }
        CmakeList { is_literal: !files.is_empty() && is_literal(&commands), files }
    }
}

/// Whether it calls `rosidl_generate_interfaces`, which reads no page.
#[cfg(feature = "migrate")]
pub(crate) fn calls_rosidl(text: &str) -> bool {
    commands(text).iter().any(|command| command.name == "rosidl_generate_interfaces")
}

/// The file that an argument names, if it is an interface file's path or ROS's `folder:path`.
fn path(argument: &str) -> Option<String> {
    let within = ROOTS
        .iter()
        .find_map(|root| argument.strip_prefix(root)?.strip_prefix(['/', ':']))
        .unwrap_or(argument);
    if within.contains(['$', '*', '?', '\n']) || within.starts_with('/') {
        return None;
    }
    let names: Vec<&str> =
        within.split(['/', ':']).filter(|name| !matches!(*name, "" | ".")).collect();
    // ROS tells the kind of an `.idl` by its folder. Any other is for some other compiler.
    let is_idl =
        matches!(names[..], [.., "msg" | "srv" | "action", file] if file.ends_with(".idl"));
    (is_idl || FileName::parse(names.last()?).is_some()).then(|| names.join("/"))
}

/// Whether every file that ROS's generator is given is a path, or a variable that only holds such.
fn is_literal(commands: &[Command<'_>]) -> bool {
    let mut values: HashMap<&str, Vec<&str>> = HashMap::new();
    let mut computed = HashSet::new();
    let mut open = Vec::new();
    for Command { name, arguments } in commands {
        let words: Vec<&str> = arguments.iter().map(|argument| argument.text).collect();
        match (name.as_str(), &words[..]) {
            (
                "rosidl_generate_interfaces" | "msg2idl_generate_interfaces",
                [_target, rest @ ..],
            ) => {
                let is_keyword =
                    |word: &str| word.bytes().all(|byte| byte.is_ascii_uppercase() || byte == b'_');
                open.extend(
                    rest.iter()
                        .copied()
                        .skip_while(|word| *word == "PROSE")
                        .take_while(|word| !is_keyword(word)),
                );
            }
            ("set", [variable, rest @ ..])
            | ("list", ["APPEND" | "PREPEND", variable, rest @ ..]) => {
                values.entry(variable).or_default().extend(rest);
            }
            ("list", ["SORT" | "REMOVE_DUPLICATES", ..]) | ("if" | "elseif" | "message", _) => {}
            ("include" | "add_subdirectory", [file, ..])
                if !file.contains("msg2idl") && file.contains(['.', '/']) =>
            {
                return false;
            }
            // Any other command may set a variable that it is given by name.
            _ => computed.extend(words),
        }
    }
    let mut followed = HashSet::new();
    let mut has_path = false;
    while let Some(word) = open.pop() {
        match word.strip_prefix("${").and_then(|rest| rest.strip_suffix('}')) {
            Some(variable) if computed.contains(variable) || !values.contains_key(variable) => {
                return false;
            }
            Some(variable) if followed.insert(variable) => open.extend(&values[variable]),
            Some(_) => {}
            None if path(word).is_some() => has_path = true,
            None => return false,
        }
    }
    has_path
}

/// Each command with its arguments, unquoted and split at `;`.
fn commands(text: &str) -> Vec<Command<'_>> {
    let mut commands: Vec<Command<'_>> = Vec::new();
    let (mut rest, mut depth) = (Slice::new(text, 0), 0_usize);
    loop {
        rest = rest.trim_start();
        let (argument, length) = match rest.text.as_bytes().first() {
            None => return commands,
            Some(b'#') => {
                let line = || rest.text.find('\n').unwrap_or(rest.text.len());
                (None, bracketed(rest.skip(1)).map_or_else(line, |(_, length)| length + 1))
            }
            Some(&mark @ (b'(' | b')')) => {
                depth = if mark == b'(' { depth + 1 } else { depth.saturating_sub(1) };
                (None, 1)
            }
            Some(b'"') => {
                let mut escaped = false;
                let end = rest.text.bytes().skip(1).position(|byte| {
                    let closes = byte == b'"' && !escaped;
                    escaped = byte == b'\\' && !escaped;
                    closes
                });
                end.map_or((None, rest.text.len()), |end| (Some(rest.skip(1).take(end)), end + 2))
            }
            Some(_) => {
                let word = rest.split(|c| c.is_whitespace() || "()#\"".contains(c)).0;
                bracketed(rest).map_or((Some(word), word.text.len()), |(inside, length)| {
                    (Some(inside), length)
                })
            }
        };
        match (argument, commands.last_mut()) {
            (Some(name), _) if depth == 0 => commands
                .push(Command { name: name.text.to_ascii_lowercase(), arguments: Vec::new() }),
            (Some(mut list), Some(command)) => {
                while !list.is_empty() {
                    let (item, after) = list.split(|c| c == ';');
                    command.arguments.extend(Some(item.trim()).filter(|item| !item.is_empty()));
                    list = after.skip(usize::from(!after.is_empty()));
                }
            }
            _ => {}
        }
        rest = rest.skip(length);
    }
}

/// What the `[==[ ... ]==]` that starts the text holds, and its whole length.
fn bracketed(text: Slice<'_>) -> Option<(Slice<'_>, usize)> {
    let after = text.text.strip_prefix('[')?;
    let signs = &after[..after.len() - after.trim_start_matches('=').len()];
    let inside = text.skip(text.text.len() - after[signs.len()..].strip_prefix('[')?.len());
    let end = inside.text.find(&format!("]{signs}]"));
    Some(
        end.map_or((inside, text.text.len()), |end| {
            (inside.take(end), end + 2 * (signs.len() + 2))
        }),
    )
}
