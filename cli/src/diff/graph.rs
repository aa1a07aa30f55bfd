//! Follows each change to the interfaces that hold the changed type.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use msg2idl::model::TypeName;
use msg2idl::resolved::{Interface, Resolved};

use super::change::{Change, Verdict};
use super::members::{self, Differences};

/// Of a longer path to a cause, only the first fields are named.
const LONGEST_PATH: usize = 12;

type Pair<'a> = [Interface<'a>; 2];

/// An interface that differs.
pub struct Changed<'a> {
    pub name: String,
    /// The worst of its own changes and those that reach it.
    pub verdict: Verdict,
    pub changes: Vec<Change<'a>>,
    pub reached: Vec<Reach<'a>>,
}

/// A change in a nested type.
#[derive(Clone)]
pub struct Reach<'a> {
    /// The fields that lead to it.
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

struct Graph<'a> {
    sides: [Option<&'a Resolved>; 2],
    done: HashMap<Pair<'a>, (Vec<Change<'a>>, Vec<Reach<'a>>)>,
    by_name: BTreeSet<&'a str>,
}

pub fn compare<'a>(old: Option<&'a Resolved>, new: Option<&'a Resolved>) -> Comparison<'a> {
    let mut graph = Graph { sides: [old, new], done: HashMap::new(), by_name: BTreeSet::new() };
    let mut all: BTreeMap<String, [Option<Interface<'a>>; 2]> = BTreeMap::new();
    for (side, resolved) in graph.sides.into_iter().enumerate() {
        for interface in
            resolved.iter().flat_map(|one| one.interfaces()).filter(|one| !one.is_dependency())
        {
            all.entry(interface.full_name()).or_default()[side] = Some(interface);
        }
    }
    let mut interfaces = Vec::new();
    for (name, [old, new]) in all {
        let (changes, reached) = if let (Some(old), Some(new)) = (old, new) {
            graph.visit([old, new]);
            graph.done[&[old, new]].clone()
        } else {
            let (verdict, what) = if old.is_some() {
                (Verdict::Removed, "was removed")
            } else {
                (Verdict::Added, "is new")
            };
            let [old, new] = [old, new].map(|side| side.map(|interface| (interface, None)));
            (
                vec![Change { verdict, message: format!("the interface {what}"), old, new }],
                Vec::new(),
            )
        };
        let verdicts = changes.iter().chain(reached.iter().map(|reach| &reach.change));
        if let Some(verdict) = verdicts.map(|change| change.verdict).max() {
            interfaces.push(Changed { name, verdict, changes, reached });
        }
    }
    Comparison { interfaces, by_name: graph.by_name }
}

impl<'a> Graph<'a> {
    fn lookup(&self, types: [&TypeName; 2]) -> [Option<Interface<'a>>; 2] {
        [0, 1].map(|side| self.sides[side]?.interface(&types[side].to_string()))
    }

    /// Compares a pair after all that it holds. The path is kept on the heap, for long chains.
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
        let mut reached = Vec::new();
        for nested in nested {
            let [Some(old), Some(new)] = self.lookup(nested.types) else {
                changes.extend(
                    nested.retyped.map(|change| Change { verdict: Verdict::Wire, ..change }),
                );
                self.by_name.insert(
                    &nested.types[usize::from(self.lookup(nested.types)[0].is_some())].package,
                );
                continue;
            };
            let worst = self.worst([old, new]);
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
            }
        }
        self.done.insert(pair, (changes, reached));
    }

    /// The worst change in a type or below it, as seen from that type. A new constant reaches nothing.
    fn worst(&self, pair: Pair<'a>) -> Option<Reach<'a>> {
        let (changes, reached) = &self.done[&pair];
        let own = changes.iter().rev().max_by_key(|change| change.verdict);
        let below = reached.iter().rev().max_by_key(|reach| reach.change.verdict);
        match own.filter(|own| own.verdict > Verdict::Added) {
            Some(own) if below.is_none_or(|below| own.verdict >= below.change.verdict) => {
                Some(Reach { path: Vec::new(), cause: pair[1].full_name(), change: own.clone() })
            }
            _ => below.cloned(),
        }
    }
}
