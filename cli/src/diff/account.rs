//! Gives each interface of the old side one outcome: compared, removed or unchecked.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use msg2idl::cli_support::{Listing, left_out, resolved_of};
use msg2idl::resolved::{Interface, Package};

use super::change::{Change, Verdict};
use super::graph::{Gap, Graph, Input, Outcome, Reach};
use super::pairs::{Entry, entries, pairs};
use super::side::Twins;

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

#[derive(Default)]
pub struct Account<'a> {
    /// The interfaces that differ, by name.
    pub interfaces: Vec<Changed<'a>>,
    /// How many interfaces of the old side were compared in full.
    pub compared: usize,
    pub removed: usize,
    /// By name. What could be compared of them is in `interfaces` too.
    pub unchecked: Vec<(String, Gap)>,
}

pub struct Sides<'a> {
    /// What ROS builds on each side.
    pub built: &'a Input<'a>,
    /// The same with pages in place of copies, if the new side has a page that differs from its
    /// copy.
    pub pages: Option<&'a Input<'a>>,
    /// For each side, the packages that were loaded only to pair single files. An interface of such
    /// a package is never reported as added or removed.
    pub for_pairing: [&'a HashSet<String>; 2],
    pub twins: &'a Twins,
}

/// The comparison of what ROS builds, and that of the pages if there is one.
type Graphs<'a> = (Graph<'a, 'a>, Option<Graph<'a, 'a>>);

/// What becomes of an interface of the old side.
enum Fate {
    Compared,
    Removed(&'static str),
    Unchecked(Gap),
}

impl<'a> Sides<'a> {
    pub fn account(&self) -> Result<Account<'a>, String> {
        let input = self.built;
        let [mut old, mut new] = input.sides.map(entries);
        let namesakes = self.namesakes();
        let mut account = Account::default();
        let mut graphs = (Graph::new(input), self.pages.map(Graph::new));

        for (name, gap) in self.unread() {
            old.remove(&name);
            new.remove(&name);
            account.unchecked.push((name, gap));
        }
        for name in BTreeSet::from_iter(input.sides[0].missing_interfaces()) {
            let reason = "`interface` names it, but it was not found on the old side; `-I` adds a folder to the search path";
            account.unchecked.push((name.to_owned(), input.gap(name, reason)));
        }
        for (name, old) in old {
            let mut new = new.remove(&name).unwrap_or_default();
            new.retain(|now| !namesakes.contains(now.interface.package().name()));
            for (was, now) in pairs(&old, &new) {
                self.add_pair(&mut account, &mut graphs, was, now)?;
            }
        }
        for (name, entries) in new {
            let now = entries[0].interface;
            let package = now.package().name();
            if !self.for_pairing[1].contains(package) && !namesakes.contains(package) {
                let mut outcome = Outcome::default();
                self.add(&mut outcome, Verdict::Added, "is new", [None, Some(now)]);
                account.report(name, outcome);
            }
        }
        account.interfaces.sort_by(|a, b| a.name.cmp(&b.name));
        account.unchecked.sort_by(|a, b| a.0.cmp(&b.0));
        Ok(account)
    }

    /// Compares an interface of the old side, and records its outcome.
    fn add_pair(
        &self,
        account: &mut Account<'a>,
        graphs: &mut Graphs<'a>,
        was: Entry<'a>,
        now: Option<Entry<'a>>,
    ) -> Result<(), String> {
        let (name, sides) =
            (was.interface.full_name(), [Some(was.interface), now.map(|now| now.interface)]);
        if now.is_none() && self.for_pairing[0].contains(was.interface.package().name()) {
            return Ok(());
        }
        let (mut outcome, mut fate) = (Outcome::default(), Fate::Removed("was removed"));
        if let Some(now) = now {
            outcome = self.compare(graphs, [was, now])?;
            fate = self.fate(&name, [was.listing, now.listing], outcome.gap.take());
            if was.listing == Listing::NotGiven && is_given(now.listing) {
                self.add(&mut outcome, Verdict::Added, "is now listed in CMakeLists.txt", sides);
            }
        }
        match fate {
            Fate::Compared => account.compared += 1,
            Fate::Unchecked(gap) => account.unchecked.push((name.clone(), gap)),
            Fate::Removed(what) => {
                account.removed += 1;
                self.add(&mut outcome, Verdict::Removed, what, sides);
            }
        }
        account.report(name, outcome);
        Ok(())
    }

    /// The interfaces of the old side that could not be read.
    fn unread(&self) -> BTreeMap<String, Gap> {
        let (input, mut unread) = (self.built, BTreeMap::new());
        let old = input.sides[0];
        for group in old.groups() {
            let dependencies: HashSet<&str> =
                group.packages().filter(|one| one.is_dependency()).map(Package::name).collect();
            for name in group.broken() {
                if !dependencies.contains(name.split('/').next().unwrap_or(&name)) {
                    unread.insert(name.clone(), input.gap(&name, "it has errors on the old side"));
                }
            }
        }
        for (name, reason) in old.groups().take(1).flat_map(left_out) {
            if old.groups().all(|group| group.interface(name).is_none()) {
                unread.insert(name.clone(), input.gap(name, format!("on the old side, {reason}")));
            }
        }
        unread
    }

    /// The names of the packages that are gone, although the new side has one of that name.
    fn namesakes(&self) -> HashSet<&'a str> {
        let [old, new] = self.built.sides.map(|side| side.own_packages());
        let new: HashMap<&str, Package<'_>> = new.map(|one| (one.name(), one)).collect();
        let is_gone = |old: &Package<'_>| {
            new.get(old.name()).is_some_and(|&new| self.twins.is_namesake(*old, new))
        };
        old.filter(is_gone).map(Package::name).collect()
    }

    /// Compares what ROS builds. A page that differs from its copy adds what it would change.
    fn compare(
        &self,
        (built, pages): &mut Graphs<'a>,
        entries: [Entry<'a>; 2],
    ) -> Result<Outcome<'a>, String> {
        let pair = entries.map(|entry| entry.interface);
        let mut outcome = built.compare(pair)?;
        let (Some(graph), Some(input)) = (pages, self.pages) else { return Ok(outcome) };
        let name = pair[0].full_name();
        let page =
            |side: usize| input.sides[side].0.get(entries[side].group)?.resolved.interface(&name);
        let (Some(old), Some(new)) = (page(0), page(1)) else {
            return Ok(outcome);
        };
        let mut more = graph.compare([old, new])?;
        let differs =
            |name: &str| resolved_of(pair[1]).interface(name).is_some_and(Interface::is_from_copy);
        let known: HashSet<String> =
            outcome.changes.iter().map(|change| change.message.clone()).collect();
        more.changes.retain(|change| pair[1].is_from_copy() && !known.contains(&change.message));
        let known: HashSet<_> = outcome
            .reached
            .iter()
            .map(|reach| (reach.path.clone(), reach.change.verdict.as_str()))
            .collect();
        more.reached.retain(|reach| {
            differs(&reach.cause)
                && !known.contains(&(reach.path.clone(), reach.change.verdict.as_str()))
        });
        if !more.changes.is_empty() || !more.reached.is_empty() {
            outcome.unaccepted = outcome.unaccepted.max(more.unaccepted);
        }
        outcome.changes.append(&mut more.changes);
        outcome.reached.append(&mut more.reached);
        Ok(outcome)
    }

    /// `gap` is what the comparison of its types left open.
    fn fate(&self, name: &str, [old, new]: [Listing; 2], gap: Option<Gap>) -> Fate {
        let reason = match (old, new) {
            (_, Listing::NotGiven) if is_given(old) => {
                return Fate::Removed("is no longer listed in CMakeLists.txt");
            }
            (Listing::NotGiven | Listing::NoCmake, _) | (_, Listing::Given) => None,
            _ if old == new => None,
            (_, Listing::NoCmake) => Some("the new side has no CMakeLists.txt"),
            _ => Some("it cannot be told whether CMakeLists.txt still gives it to the generator"),
        };
        reason
            .map(|reason| self.built.gap(name, reason))
            .or(gap)
            .map_or(Fate::Compared, Fate::Unchecked)
    }

    /// Adds a change of the whole interface.
    fn add(
        &self,
        outcome: &mut Outcome<'a>,
        verdict: Verdict,
        what: &str,
        sides: [Option<Interface<'a>>; 2],
    ) {
        if !sides.iter().flatten().any(|interface| self.built.is_accepted(&interface.full_name())) {
            outcome.unaccepted = outcome.unaccepted.max(Some(verdict));
        }
        let [old, new] = sides.map(|side| side.map(|interface| (interface, None)));
        outcome
            .changes
            .insert(0, Change { verdict, message: format!("the interface {what}"), old, new });
    }
}

impl<'a> Account<'a> {
    fn report(&mut self, name: String, Outcome { changes, reached, unaccepted, .. }: Outcome<'a>) {
        let all = changes.iter().chain(reached.iter().map(|reach| &reach.change));
        if let Some(verdict) = all.map(|change| change.verdict).max() {
            self.interfaces.push(Changed { name, verdict, unaccepted, changes, reached });
        }
    }
}

fn is_given(listing: Listing) -> bool {
    matches!(listing, Listing::Given | Listing::GivenIf(_))
}
