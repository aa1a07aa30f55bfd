//! Splits a CMake file into commands and their arguments.

use std::sync::Arc;

use crate::diagnostic::Place;
use crate::text::{Slice, SourceText};

pub(super) struct Command {
    /// In lower case.
    pub name: String,
    pub arguments: Vec<Argument>,
    pub file: Arc<SourceText>,
}

pub(super) struct Argument {
    pub text: String,
    pub place: Place,
}

impl Command {
    /// The text of each argument.
    pub fn words(&self) -> Vec<&str> {
        let mut words = Vec::new();
        for argument in &self.arguments {
            words.push(argument.text.as_str());
        }
        words
    }

    /// The argument with this index, or an empty string.
    pub fn word(&self, index: usize) -> &str {
        self.arguments.get(index).map_or("", |argument| &argument.text)
    }
}

/// If the argument is `${variable}`, the name of the variable.
pub(super) fn variable_in(argument: &str) -> Option<&str> {
    argument.strip_prefix("${")?.strip_suffix('}')
}

/// Each command with its arguments, unquoted and split at `;`.
pub(super) fn commands(source: &Arc<SourceText>) -> Vec<Command> {
    let mut commands: Vec<Command> = Vec::new();
    let (mut rest, mut depth) = (Slice::new(&source.text, 0), 0_usize);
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
                let end = rest.text.as_bytes()[1..].iter().position(|&byte| {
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
            (Some(name), _) if depth == 0 => commands.push(Command {
                name: name.text.to_ascii_lowercase(),
                arguments: Vec::new(),
                file: source.clone(),
            }),
            (Some(mut list), Some(command)) => {
                while !list.is_empty() {
                    let (item, after) = list.split(|c| c == ';');
                    let item = item.trim();
                    if !item.is_empty() {
                        let place = Place::Text(source.clone(), item.span());
                        command.arguments.push(Argument { text: item.text.to_owned(), place });
                    }
                    list = after.skip(usize::from(!after.is_empty()));
                }
            }
            _ => {}
        }
        rest = rest.skip(length);
    }
}

/// If the text starts with `[==[ ... ]==]`, the text between the brackets, and the length with the
/// brackets.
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
