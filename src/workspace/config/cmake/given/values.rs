//! CMake's variables, as far as their values can be known.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use crate::workspace::config::cmake::syntax::{Command, variable_in};

/// Stands for any text, in a value that is not known in full. No file has this character.
pub(super) const ANY: char = '\0';

/// Stands for the package's folder.
pub(super) const ROOT: &str = "/<package>";

/// One element of a list.
#[derive(Clone, Hash)]
pub(super) struct Item {
    pub text: String,
    /// A digest of the conditions under which it is in the list, or 0.
    pub condition: u64,
}

impl Item {
    pub fn new(text: impl Into<String>) -> Item {
        Item { text: text.into(), condition: 0 }
    }

    pub fn unknown() -> Item {
        Item::new(ANY)
    }
}

/// The digest of two conditions together.
pub(super) fn both(first: u64, second: u64) -> u64 {
    if first == 0 || first == second {
        return second;
    }
    if second == 0 { first } else { digest_of((first, second)) }
}

fn digest_of(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish() | 1
}

/// A path relative to the package, without `.` and `..` where they can go. ROS's `folder:path`
/// counts too.
pub(super) fn within_package(path: &str) -> String {
    let mut names = Vec::new();
    for name in path.strip_prefix(ROOT).unwrap_or(path).split(['/', ':']) {
        match name {
            "" | "." => {}
            ".." if names.last().is_some_and(|last| *last != "..") => drop(names.pop()),
            _ => names.push(name),
        }
    }
    names.join("/")
}

pub(super) struct Variables {
    values: HashMap<String, Vec<Item>>,
    /// How many items, and how many hundreds of bytes, have been copied out.
    pub copied: usize,
}

impl Variables {
    pub fn new() -> Variables {
        let mut variables = Variables { values: HashMap::new(), copied: 0 };
        variables.set("PROJECT_NAME", vec![Item::new("project")], 0);
        for name in [
            "CMAKE_CURRENT_SOURCE_DIR",
            "CMAKE_SOURCE_DIR",
            "PROJECT_SOURCE_DIR",
            "project_SOURCE_DIR",
        ] {
            variables.set(name, vec![Item::new(ROOT)], 0);
        }
        variables
    }

    /// A variable that is not set here may be set by a parent project, or on the command line.
    pub fn get(&mut self, name: &str) -> Vec<Item> {
        match self.values.get(name) {
            Some(items) if self.copied <= super::BUDGET => {
                self.copied += items.iter().map(|item| 1 + item.text.len() / 100).sum::<usize>();
                items.clone()
            }
            _ => vec![Item::unknown()],
        }
    }

    /// A list to change in place. One that is not set starts empty.
    pub fn list(&mut self, name: &str) -> &mut Vec<Item> {
        self.values.entry(name.to_owned()).or_default()
    }

    /// Under a condition, the old items stay for the case that it does not hold.
    pub fn set(&mut self, name: &str, items: Vec<Item>, condition: u64) {
        let mut old = self.values.remove(name).unwrap_or_default();
        old.retain(|item| condition != 0 && item.condition != condition);
        self.copied += old.len();
        for item in &mut old {
            item.condition = both(item.condition, !condition);
        }
        self.values.insert(name.to_owned(), old);
        self.append(name, items, condition);
    }

    pub fn append(&mut self, name: &str, items: Vec<Item>, condition: u64) {
        let items = items
            .into_iter()
            .map(|item| Item { condition: both(item.condition, condition), ..item });
        self.list(name).extend(items);
    }

    /// If there is such a variable, any value may now be in it.
    pub fn forget(&mut self, name: &str) {
        if let Some(items) = self.values.get_mut(name) {
            *items = vec![Item::unknown()];
        }
    }

    /// A file that cannot be read may have added to any list of interface files.
    pub fn doubt_lists(&mut self) {
        self.copied += self.values.len();
        for items in self.values.values_mut() {
            if items
                .last()
                .is_none_or(|last| last.text.contains('.') && !last.text.starts_with(ROOT))
            {
                items.push(Item::unknown());
            }
        }
    }

    /// A digest of a condition, with the values of the variables that it names.
    pub fn digest(&mut self, before: u64, words: &[Item]) -> u64 {
        let values: Vec<_> = words.iter().map(|word| self.get(&word.text)).collect();
        digest_of((before, words, values))
    }

    pub fn expand_all(&mut self, command: &Command) -> Vec<Item> {
        let mut items = Vec::new();
        for argument in &command.arguments {
            items.append(&mut self.expand(&argument.text));
        }
        items
    }

    /// A whole `${name}` gives its list. Within other text, only a single value is known.
    fn expand(&mut self, argument: &str) -> Vec<Item> {
        if let Some(name) = variable_in(argument).filter(|name| !name.contains(['$', '}'])) {
            return self.get(name);
        }
        // The text before each `${` that is still open.
        let mut outer: Vec<String> = Vec::new();
        let mut item = Item::new("");
        let mut rest = argument;
        while let Some(c) = rest.chars().next() {
            rest = &rest[c.len_utf8()..];
            match (c, outer.last()) {
                ('$', _) if rest.starts_with('{') => {
                    outer.push(std::mem::take(&mut item.text));
                    rest = &rest[1..];
                }
                // `$ENV{name}` or `$<expression>`.
                ('$', _) => return vec![Item::unknown()],
                ('}', Some(_)) => {
                    let values = self.get(&item.text);
                    item.text = outer.pop().unwrap_or_default();
                    match &values[..] {
                        _ if item.text.is_empty() && outer.is_empty() && rest.is_empty() => {
                            return values;
                        }
                        [] => {}
                        [only] => {
                            item.text += &only.text;
                            item.condition = both(item.condition, only.condition);
                        }
                        _ => return vec![Item::unknown()],
                    }
                }
                _ => item.text.push(c),
            }
        }
        vec![item]
    }
}
