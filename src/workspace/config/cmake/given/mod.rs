//! Follows a CMakeLists.txt far enough to tell which files ROS's generator is given.
//!
//! `diff` needs that. Conversion does not: it takes every file that is named. Variables, loops,
//! globs, macros and included files are followed. No condition is decided, and nothing is run.

mod commands;
mod values;

use std::collections::{HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::rc::Rc;

use values::{ANY, Item, Variables};

use super::syntax::Command;

/// Whether the generator is given a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Listing {
    /// The package has no CMakeLists.txt.
    NoCmake,
    /// The generator is given the file.
    Given,
    /// It is given the file under some condition, of which this is a digest.
    GivenIf(u64),
    /// It cannot be told. This is a digest of all commands.
    Unknown(u64),
    /// The generator is not given the file.
    NotGiven,
}

/// The most values that are copied or compared. Past that, nothing can be told.
const BUDGET: usize = 5_000_000;
/// Of blocks, macros and included files within each other.
const DEEPEST: usize = 64;

/// The listing of each of the package's sources, which are given as paths within it.
pub(crate) fn listings(root: &Path, sources: &[String]) -> Vec<Listing> {
    follow(root, sources, true)
}

/// The same for files that are not sources.
pub(crate) fn listings_of_others(root: &Path, files: &[String]) -> Vec<Listing> {
    follow(root, files, false)
}

fn follow(root: &Path, files: &[String], are_sources: bool) -> Vec<Listing> {
    if !root.join(super::CMAKE_LISTS).exists() {
        return vec![Listing::NoCmake; files.len()];
    }
    let mut reader = Reader {
        root,
        files,
        are_sources,
        variables: Variables::new(),
        macros: HashMap::new(),
        open_files: HashSet::new(),
        condition: 0,
        depth: 0,
        steps: 0,
        digest: DefaultHasher::new(),
        given: Vec::new(),
        maybe_given: Vec::new(),
        has_generator: false,
        has_unread_file: false,
    };
    reader.include(super::CMAKE_LISTS);
    let is_lost = reader.is_over_budget() || (reader.has_unread_file && !reader.has_generator);
    let unknown = Listing::Unknown(reader.digest.finish());

    let (mut known, mut endings) = (HashMap::new(), HashSet::new());
    for Item { text, condition } in &reader.given {
        match (text.rsplit_once(ANY), condition) {
            (Some((_, ending)), _) => drop(endings.insert(values::within_package(ending))),
            (None, 0) => drop(known.insert(values::within_package(text), Listing::Given)),
            (None, _) => drop(
                known.entry(values::within_package(text)).or_insert(Listing::GivenIf(*condition)),
            ),
        }
    }
    for Item { text, .. } in &reader.maybe_given {
        known.entry(values::within_package(text)).or_insert(unknown);
    }
    let listing = |file: &String| match known.get(file) {
        _ if is_lost => unknown,
        Some(&listing) => listing,
        // What a value of which only the end is known may be: `${DIR}/msg/A.msg`, `${NAME}.msg` or
        // anything.
        None if endings.iter().any(|ending| file.ends_with(ending) || ending.ends_with(file)) => {
            unknown
        }
        None => Listing::NotGiven,
    };
    files.iter().map(listing).collect()
}

/// A macro or a function: its parameters, its file's commands, and the range of its body.
type Macro = (Vec<String>, Rc<[Command]>, std::ops::Range<usize>);

struct Reader<'a> {
    root: &'a Path,
    files: &'a [String],
    /// Whether `files` are sources even if CMakeLists.txt does not list them.
    are_sources: bool,
    variables: Variables,
    macros: HashMap<String, Macro>,
    open_files: HashSet<String>,
    /// A digest of the conditions that the current command stands under, or 0.
    condition: u64,
    depth: usize,
    steps: usize,
    digest: DefaultHasher,
    given: Vec<Item>,
    /// The arguments of unknown commands, which may wrap the generator.
    maybe_given: Vec<Item>,
    has_generator: bool,
    has_unread_file: bool,
}

impl Reader<'_> {
    fn is_over_budget(&self) -> bool {
        self.steps + self.variables.copied > BUDGET
    }

    /// Runs a range of commands, and follows their blocks.
    fn block(&mut self, commands: &Rc<[Command]>, range: std::ops::Range<usize>) {
        if self.depth == DEEPEST {
            self.steps += BUDGET;
        }
        self.depth += 1;
        // The condition around each open `if`, and a digest of its branches so far.
        let mut open: Vec<(u64, u64)> = Vec::new();
        let (outer, mut at) = (self.condition, range.start);
        while at < range.end && !self.is_over_budget() {
            let command = &commands[at];
            (&command.name, command.words()).hash(&mut self.digest);
            let arguments = self.variables.expand_all(command);
            self.steps += 1;
            at += 1;
            match command.name.as_str() {
                name @ ("if" | "while" | "elseif" | "else") => {
                    if matches!(name, "if" | "while") {
                        open.push((self.condition, self.condition));
                    }
                    if let Some((_, branches)) = open.last_mut() {
                        *branches = self.variables.digest(*branches, &arguments);
                        self.condition = *branches;
                    }
                }
                "endif" | "endwhile" => {
                    self.condition = open.pop().map_or(self.condition, |(around, _)| around)
                }
                "return" | "break" | "continue" if open.is_empty() => break,
                // All that follows runs only if this branch was not taken.
                "return" | "break" | "continue" => {
                    for (around, _) in &mut open {
                        *around = values::both(*around, self.condition);
                    }
                }
                name @ ("foreach" | "macro" | "function") => {
                    let body = at..end_of(name, &commands[..range.end], at);
                    self.steps += body.len();
                    at = body.end + 1;
                    if name == "foreach" {
                        self.foreach(arguments, commands, body);
                    } else if let Some((name, parameters)) = arguments.split_first() {
                        let parameters = parameters.iter().map(|one| one.text.clone()).collect();
                        self.macros.insert(
                            name.text.to_ascii_lowercase(),
                            (parameters, commands.clone(), body),
                        );
                    }
                }
                _ => self.command(command, arguments),
            }
        }
        (self.condition, self.depth) = (outer, self.depth - 1);
    }

    fn foreach(
        &mut self,
        arguments: Vec<Item>,
        commands: &Rc<[Command]>,
        body: std::ops::Range<usize>,
    ) {
        let Some((variable, rest)) = arguments.split_first() else { return };
        let mut items = Vec::new();
        match rest.first().map(|first| first.text.as_str()) {
            Some("RANGE") => items.push(Item::unknown()),
            Some("IN") => {
                let mut is_list = false;
                for item in &rest[1..] {
                    match item.text.as_str() {
                        "LISTS" | "ITEMS" => is_list = item.text == "LISTS",
                        name if is_list => items.append(&mut self.variables.get(name)),
                        _ => items.push(item.clone()),
                    }
                }
            }
            _ => items.extend_from_slice(rest),
        }
        let outer = self.condition;
        for item in items {
            self.condition = values::both(outer, item.condition);
            self.variables.set(&variable.text, vec![item], 0);
            self.block(commands, body.clone());
        }
        self.condition = outer;
    }
}

/// The index of the command that ends a block, whose body starts at `start`.
fn end_of(name: &str, commands: &[Command], start: usize) -> usize {
    let mut depth = 0_usize;
    for (at, command) in commands.iter().enumerate().skip(start) {
        if command.name == name {
            depth += 1;
        } else if command.name.strip_prefix("end") == Some(name) {
            let Some(outer) = depth.checked_sub(1) else { return at };
            depth = outer;
        }
    }
    commands.len()
}
