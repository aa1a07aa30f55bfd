//! Splits a CMake file into commands and their arguments.

use crate::text::Slice;

pub(super) struct Command<'a> {
    pub name: String,
    pub arguments: Vec<Slice<'a>>,
}

/// Each command with its arguments, unquoted and split at `;`.
pub(super) fn commands(text: &str) -> Vec<Command<'_>> {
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
