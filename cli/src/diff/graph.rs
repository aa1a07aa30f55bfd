//! Follows each change to the interfaces that hold the changed type.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use glob::Pattern;

use msg2idl::model::TypeName;
use msg2idl::resolved::{Interface, Resolved};

use super::change::{Change, Verdict};
use super::members::{self, Differences};

/// Of a longer path to a cause, only the first fields are named.
const LONGEST_PATH: usize = 12;

type Pair<'a> = [Interface<'a>; 2];

pub struct Input<'a> {
    /// The old side and the new.
    pub sides: [Option<&'a Resolved>; 2],
    /// For each side, the packages that were loaded only to pair single files. An interface of such
    /// a package is never reported as added or removed.
    pub for_pairing: [&'a HashSet<String>; 2],
    /// The interfaces that have errors on the old side, and so are not compared.
    pub broken: HashSet<String>,
    /// The interfaces whose edits are intended.
    pub accepted: &'a [Pattern],
}

/// Whether a pattern names `package/kind/Name`: in full, without the kind, or by its package.
pub fn matches(pattern: &Pattern, full_name: &str) -> bool {
    let names: Vec<&str> = full_name.split('/').collect();
    let short = [names[0], names[names.len() - 1]].join("/");
    [full_name, &short, names[0]].iter().any(|name| pattern.matches(name))
}

/// An interface that differs.
pub struct Changed<'a> {
    pub name: String,
    /// The worst verdict of the interface's own changes and of the changes in its nested types.
    pub verdict: Verdict,
    /// The worst verdict among the changes that `--accept` does not cover.
    pub unaccepted: Option<Verdict>,
    pub changes: Vec<Change<'a>>,
    pub reached: Vec<Reach<'a>>,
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

pub struct Comparison<'a> {
    /// By name.
    pub interfaces: Vec<Changed<'a>>,
    /// The packages whose types are compared by name, because a side does not have them.
    pub by_name: BTreeSet<&'a str>,
}

/// The comparison of one pair.
#[derive(Clone, Default)]
struct Outcome<'a> {
    changes: Vec<Change<'a>>,
    reached: Vec<Reach<'a>>,
    /// The worst change in this type or in a nested type. It is what the holders of this type
    /// report. A new constant is left out, since it does not affect a holder.
    worst: Option<Reach<'a>>,
    unaccepted: Option<Verdict>,
}

struct Graph<'a, 'i> {
    input: &'i Input<'a>,
    done: HashMap<Pair<'a>, Outcome<'a>>,
    by_name: BTreeSet<&'a str>,
}

impl Input<'_> {
    fn is_accepted(&self, name: &str) -> bool {
        self.accepted.iter().any(|pattern| matches(pattern, name))
    }
}

pub fn compare<'a>(input: &Input<'a>) -> Comparison<'a> {
    let mut graph = Graph { input, done: HashMap::new(), by_name: BTreeSet::new() };
    let mut all: BTreeMap<String, [Option<Interface<'a>>; 2]> = BTreeMap::new();
    for (side, resolved) in input.sides.into_iter().enumerate() {
        for interface in
            resolved.iter().flat_map(|one| one.interfaces()).filter(|one| !one.is_dependency())
        {
            all.entry(interface.full_name()).or_default()[side] = Some(interface);
        }
    }
    let mut interfaces = Vec::new();
    for (name, [old, new]) in all {
        if input.broken.contains(&name) {
            continue;
        }
        let mut outcome = Outcome::default();
        let whole = match (old, new) {
            (Some(old), Some(new)) => {
                graph.visit([old, new]);
                outcome = graph.done[&[old, new]].clone();
                match (old.is_built_by_cmake(), new.is_built_by_cmake()) {
                    (Some(true), Some(false)) => {
                        Some((Verdict::Removed, "is no longer listed in CMakeLists.txt"))
                    }
                    (Some(false), Some(true)) => {
                        Some((Verdict::Added, "is now listed in CMakeLists.txt"))
                    }
                    _ => None,
                }
            }
            (Some(old), None) if !input.for_pairing[0].contains(old.package().name()) => {
                Some((Verdict::Removed, "was removed"))
            }
            (None, Some(new)) if !input.for_pairing[1].contains(new.package().name()) => {
                Some((Verdict::Added, "is new"))
            }
            _ => None,
        };
        let Outcome { mut changes, reached, mut unaccepted, .. } = outcome;
        if let Some((verdict, what)) = whole {
            let [old, new] = [old, new].map(|side| side.map(|interface| (interface, None)));
            changes
                .insert(0, Change { verdict, message: format!("the interface {what}"), old, new });
            if !input.is_accepted(&name) {
                unaccepted = unaccepted.max(Some(verdict));
            }
        }
        let verdicts = changes.iter().chain(reached.iter().map(|reach| &reach.change));
        if let Some(verdict) = verdicts.map(|change| change.verdict).max() {
            interfaces.push(Changed { name, verdict, unaccepted, changes, reached });
        }
    }
    Comparison { interfaces, by_name: graph.by_name }
}

impl<'a> Graph<'a, '_> {
    fn lookup(&self, types: [&TypeName; 2]) -> [Option<Interface<'a>>; 2] {
        if self.is_broken(types[0]) {
            return [None, None];
        }
        [0, 1].map(|side| self.input.sides[side]?.interface(&types[side].to_string()))
    }

    fn is_broken(&self, ty: &TypeName) -> bool {
        self.input.broken.contains(&format!("{}/msg/{}", ty.package, ty.name))
    }

    /// Compares a pair of interfaces, after comparing their nested types. The path is kept on the
    /// heap, so that a long chain of types cannot overflow the stack.
    fn visit(&mut self, start: Pair<'a>) {
        let mut path: Vec<(Pair<'a>, Option<Differences<'a>>)> = vec![(start, None)];
        while let Some((pair, differences)) = path.pop() {
            match differences {
                Some(differences) => self.finish(pair, differences),
                None if self.done.contains_key(&pair) => {}
                None => {
                    let differences = members::compare(pair[0], pair[1]);
                    let nested = differences.nested.iter().filter_map(|nested| {
                        match self.lookup(nested.types) {
                            [Some(old), Some(new)] => Some(([old, new], None)),
                            _ => None,
                        }
                    });
                    let nested: Vec<_> = nested.collect();
                    // A cycle among types from elsewhere ends here.
                    self.done.insert(pair, Default::default());
                    path.push((pair, Some(differences)));
                    path.extend(nested);
                }
            }
        }
    }

    fn finish(&mut self, pair: Pair<'a>, Differences { mut changes, nested }: Differences<'a>) {
        let (mut reached, mut unaccepted) = (Vec::new(), None);
        for nested in nested {
            let [Some(old), Some(new)] = self.lookup(nested.types) else {
                changes.extend(
                    nested.retyped.map(|change| Change { verdict: Verdict::Wire, ..change }),
                );
                if !self.is_broken(nested.types[0]) {
                    let lacking = usize::from(self.lookup(nested.types)[0].is_some());
                    self.by_name.insert(&nested.types[lacking].package);
                }
                continue;
            };
            let below = &self.done[&[old, new]];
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
        let worst = match own.filter(|own| own.verdict > Verdict::Added) {
            Some(own) if below.is_none_or(|below| own.verdict >= below.change.verdict) => {
                Some(Reach { path: Vec::new(), cause: name, change: own.clone() })
            }
            _ => below.cloned(),
        };
        self.done.insert(pair, Outcome { changes, reached, worst, unaccepted });
    }
}
