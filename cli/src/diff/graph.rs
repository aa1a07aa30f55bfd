//! Follows each change to the interfaces that hold the changed type.

use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::ptr;

use glob::Pattern;
use msg2idl::cli_support::{is_named_by_interface, real_path, resolved_of};
use msg2idl::model::TypeName;
use msg2idl::resolved::{Interface, Resolved};

use super::change::{Change, Verdict};
use super::loaded::Loaded;
use super::members::{self, Differences, Nested};
use super::shapes::Shapes;

/// Of a longer path to a cause, only the first fields are named.
const LONGEST_PATH: usize = 12;

/// The most members that are compared in pairs of types with different names. Types with the same
/// layout can make the number of such pairs quadratic.
const MOST_RETYPED: usize = 1_000_000;

type Pair<'a> = [Interface<'a>; 2];

pub struct Input<'a> {
    /// The old side and the new.
    pub sides: [&'a Loaded; 2],
    /// For each group of the old side, the interfaces that have errors and so are not compared.
    broken: HashMap<*const Resolved, HashSet<String>>,
    /// The interfaces whose edits are intended.
    pub accepted: &'a [Pattern],
    /// With `--against`, the real path of the folder that holds the revision's files.
    pub revision: Option<&'a Path>,
}

/// Whether a pattern names `package/kind/Name`: in full, without the kind, or by its package.
pub fn matches(pattern: &Pattern, full_name: &str) -> bool {
    let names: Vec<&str> = full_name.split('/').collect();
    let short = [names[0], names[names.len() - 1]].join("/");
    [full_name, &short, names[0]].iter().any(|name| pattern.matches(name))
}

/// A change in a nested type.
#[derive(Clone)]
pub struct Reach<'a> {
    /// The names of the fields that lead to the changed type.
    pub path: Vec<String>,
    /// The type that was edited.
    pub cause: String,
    /// The worst change there.
    pub change: Change<'a>,
}

/// Why a pair could not be compared in full.
#[derive(Clone)]
pub struct Gap {
    pub reason: String,
    /// Whether `--accept` names the type that could not be compared, or one on the way to it.
    pub is_accepted: bool,
}

/// The comparison of one pair.
#[derive(Clone, Default)]
pub struct Outcome<'a> {
    pub changes: Vec<Change<'a>>,
    pub reached: Vec<Reach<'a>>,
    /// The worst change in this type or in a nested type. It is what the holders of this type
    /// report. A new constant is left out, since it does not affect a holder.
    worst: Option<Reach<'a>>,
    /// The worst verdict among the changes that `--accept` does not cover.
    pub unaccepted: Option<Verdict>,
    pub gap: Option<Gap>,
}

pub struct Graph<'a, 'i> {
    input: &'i Input<'a>,
    done: HashMap<Pair<'a>, Outcome<'a>>,
    shapes: Shapes<'a>,
    retyped_members: usize,
}

impl<'a> Input<'a> {
    pub fn new(
        sides: [&'a Loaded; 2],
        accepted: &'a [Pattern],
        revision: Option<&'a Path>,
    ) -> Input<'a> {
        let broken = sides[0]
            .groups()
            .map(|group| (ptr::from_ref(group), HashSet::from_iter(group.broken())));
        Input { sides, broken: broken.collect(), accepted, revision }
    }

    /// Whether a type that an interface of the old side uses has errors.
    fn is_broken(&self, holder: Interface<'_>, ty: &TypeName) -> bool {
        let name = format!("{}/msg/{}", ty.package, ty.name);
        self.broken
            .get(&ptr::from_ref(resolved_of(holder)))
            .is_some_and(|broken| broken.contains(&name))
    }

    pub fn is_accepted(&self, name: &str) -> bool {
        self.accepted.iter().any(|pattern| matches(pattern, name))
    }

    pub fn gap(&self, name: &str, reason: impl Into<String>) -> Gap {
        Gap { reason: reason.into(), is_accepted: self.is_accepted(name) }
    }
}

impl<'a, 'i> Graph<'a, 'i> {
    pub fn new(input: &'i Input<'a>) -> Graph<'a, 'i> {
        Graph { input, done: HashMap::new(), shapes: Shapes::default(), retyped_members: 0 }
    }

    /// Finds the types of a field. Each is looked up in the group of the interface that has the
    /// field, since two crates can have different types of one name.
    fn lookup(&self, holders: Pair<'a>, types: [&TypeName; 2]) -> [Option<Interface<'a>>; 2] {
        if self.input.is_broken(holders[0], types[0]) {
            return [None, None];
        }
        [0, 1].map(|side| resolved_of(holders[side]).interface(&types[side].to_string()))
    }

    /// Compares a pair of interfaces, after comparing their nested types. The path is kept on the
    /// heap, so that a long chain of types cannot overflow the stack.
    pub fn compare(&mut self, start: Pair<'a>) -> Result<Outcome<'a>, String> {
        let mut path: Vec<(Pair<'a>, Option<Differences<'a>>)> = vec![(start, None)];
        while let Some((pair, differences)) = path.pop() {
            match differences {
                Some(differences) => self.finish(pair, differences),
                None if self.done.contains_key(&pair) => {}
                None => {
                    let differences = members::compare(pair[0], pair[1]);
                    if pair[0].name() != pair[1].name()
                        || pair[0].package().name() != pair[1].package().name()
                    {
                        self.retyped_members += pair[0]
                            .parts()
                            .map(|part| 4 + part.fields().len() + part.constants().len())
                            .sum::<usize>();
                    }
                    if self.retyped_members > MOST_RETYPED {
                        return Err(format!(
                            "stopped at {}: the fields that changed their message type pass the limit of {MOST_RETYPED} members to compare; compare fewer packages at a time",
                            start[0].full_name()
                        ));
                    }
                    let nested: Vec<_> = differences
                        .nested
                        .iter()
                        .filter_map(|nested| Some((self.held_pair(pair, nested)?, None)))
                        .collect();
                    // A cycle among types from elsewhere ends here.
                    self.done.insert(pair, Default::default());
                    path.push((pair, Some(differences)));
                    path.extend(nested);
                }
            }
        }
        Ok(self.done[&start].clone())
    }

    /// The two types of a field, unless one is not found, or the field has another type now whose
    /// layout differs.
    fn held_pair(&mut self, holders: Pair<'a>, nested: &Nested<'a>) -> Option<Pair<'a>> {
        let [old, new] = self.lookup(holders, nested.types);
        let pair = [old?, new?];
        if nested.retyped.is_some() && self.shapes.differ(pair) { None } else { Some(pair) }
    }

    /// Why the pair itself cannot be compared in full.
    fn own_gap(&self, [old, new]: Pair<'a>) -> Option<Gap> {
        let name = old.full_name();
        if old.model().is_none() || new.model().is_none() {
            return Some(
                self.input.gap(&name, format!("`{name}` is IDL outside the subset that ROS reads")),
            );
        }
        let is_shared = match self.input.revision {
            _ if old.is_built_in() => false,
            Some(revision) => !real_path(old.path()).starts_with(revision),
            None => {
                (old.is_dependency() || is_named_by_interface(old.package()))
                    && real_path(old.path()) == real_path(new.path())
            }
        };
        let package = old.package().name();
        is_shared.then(|| {
            self.input.gap(
                &name,
                format!("types from `{package}` come from a folder that serves both sides"),
            )
        })
    }

    /// Why the types of a field cannot be compared at all, if a side lacks its type.
    fn missing(&self, holders: Pair<'a>, types: [&TypeName; 2]) -> Option<Gap> {
        let ty = types[self.lookup(holders, types).iter().position(Option::is_none)?];
        let TypeName { package, name, .. } = ty;
        let reason = if self.input.is_broken(holders[0], types[0]) {
            format!("`{ty}` has errors on the old side")
        } else {
            format!(
                "types from `{package}` were not found, and are compared by name only; `-I` adds a folder to the search path"
            )
        };
        Some(self.input.gap(&format!("{package}/msg/{name}"), reason))
    }

    fn finish(&mut self, pair: Pair<'a>, Differences { mut changes, nested }: Differences<'a>) {
        let (mut reached, mut unaccepted) = (Vec::new(), None);
        let mut gaps = Vec::from_iter(self.own_gap(pair));
        for nested in nested {
            let Some(held) = self.held_pair(pair, &nested) else {
                gaps.extend(self.missing(pair, nested.types));
                changes.extend(
                    nested.retyped.map(|change| Change { verdict: Verdict::Wire, ..change }),
                );
                continue;
            };
            let below = &self.done[&held];
            gaps.extend(below.gap.clone());
            let worst = below.worst.clone();
            if let Some(mut change) = nested.retyped {
                change.verdict =
                    change.verdict.max(worst.map_or(Verdict::Hash, |reach| reach.change.verdict));
                changes.push(change);
            } else if let Some(mut reach) = worst {
                if reach.path.len() >= LONGEST_PATH {
                    reach.path.truncate(LONGEST_PATH - 1);
                    reach.path[LONGEST_PATH - 2] = "..".to_owned();
                }
                reach.path.insert(0, nested.field);
                reached.push(reach);
                unaccepted = unaccepted.max(below.unaccepted);
            }
        }
        let name = pair[1].full_name();
        let own = changes.iter().rev().max_by_key(|change| change.verdict);
        let below = reached.iter().rev().max_by_key(|reach| reach.change.verdict);
        unaccepted = if self.input.is_accepted(&name) {
            None
        } else {
            unaccepted.max(own.map(|own| own.verdict))
        };
        let mut gap = gaps.into_iter().min_by_key(|gap| gap.is_accepted);
        if let Some(gap) = &mut gap {
            gap.is_accepted |= self.input.is_accepted(&name);
        }
        let worst = match own.filter(|own| own.verdict > Verdict::Added) {
            Some(own) if below.is_none_or(|below| own.verdict >= below.change.verdict) => {
                Some(Reach { path: Vec::new(), cause: name, change: own.clone() })
            }
            _ => below.cloned(),
        };
        self.done.insert(pair, Outcome { changes, reached, worst, unaccepted, gap });
    }
}
