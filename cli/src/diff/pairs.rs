//! Pairs the interfaces of the old side with those of the new side.

use std::collections::{BTreeMap, HashSet};

use msg2idl::cli_support::{Listing, is_named_by_interface, listings, parallel_map, real_path};
use msg2idl::resolved::Interface;

use super::loaded::Loaded;

/// An interface that a side was asked for.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub interface: Interface<'a>,
    /// Whether its CMakeLists.txt gives it to the generator.
    pub listing: Listing,
    /// The index of its group.
    pub group: usize,
    /// The name of the crate that asks for it with `interface`, unless it is a source of the side.
    named_by: Option<&'a str>,
}

/// The interfaces by full name. A name has several entries if crates name it with `interface`,
/// because each crate may have a different copy.
pub type Entries<'a> = BTreeMap<String, Vec<Entry<'a>>>;

pub fn entries(side: &Loaded) -> Entries<'_> {
    let mut all = Entries::new();
    for (group, loaded) in side.0.iter().enumerate() {
        let packages: Vec<_> =
            loaded.resolved.packages().filter(|one| !one.is_dependency()).collect();
        for (&package, listings) in
            packages.iter().zip(parallel_map(&packages, |package| listings(*package)))
        {
            let named_by = match &loaded.of_crate {
                Some(of_crate) if is_named_by_interface(package) => Some(of_crate.name.as_str()),
                _ => None,
            };
            for (interface, listing) in package.interfaces().zip(listings) {
                if !interface.is_dependency() {
                    // A crate uses what it names, whether or not ROS builds it.
                    let listing = if named_by.is_some() { Listing::NoCmake } else { listing };
                    let entry = Entry { interface, listing, group, named_by };
                    all.entry(interface.full_name()).or_default().push(entry);
                }
            }
        }
    }
    all
}

/// Pairs each old entry of one name with the new entry of the same crate, or else with the first
/// new entry. If several crates have the same pair of types, that pair is returned once.
pub fn pairs<'a>(old: &[Entry<'a>], new: &[Entry<'a>]) -> Vec<(Entry<'a>, Option<Entry<'a>>)> {
    let mut pairs = Vec::new();
    for &was in old {
        let now = new.iter().find(|now| now.named_by == was.named_by).or(new.first());
        pairs.push((was, now.copied()));
    }
    if pairs.len() > 1 {
        let identity =
            |entry: Entry<'a>| (real_path(entry.interface.path()), entry.interface.hash().ok());
        let mut seen = HashSet::new();
        pairs.sort_by_key(|(was, _)| was.named_by);
        pairs.retain(|&(was, now)| seen.insert((identity(was), now.map(identity))));
    }
    pairs
}
