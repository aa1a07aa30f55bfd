//! Tells a copy that git has merged from one that someone edited during the merge.

use std::collections::HashMap;

use crate::workspace::copy::{Footer, MARK};

/// Whether the file has nothing to lose, as far as it shows by itself. `new` is the copy that would
/// replace it. Each side of its conflicts must be that copy, or a side that matches its
/// fingerprint.
pub(super) fn is_untouched(current: &str, new: &str) -> bool {
    let sides = conflict_sides(current);
    let mut known = vec![body(new)];
    for side in &sides {
        if is_unedited(side) {
            known.push(body(side));
        }
    }
    sides.iter().all(|side| known.contains(&body(side)))
}

/// Whether the file can be git's merge of two unedited copies: each side of its conflicts is its
/// own version, with some of the changes that the other version made to `base`.
pub(super) fn is_merge_of(
    current: &str,
    new: &str,
    versions: [&str; 2],
    base: Option<&str>,
) -> bool {
    if !versions.into_iter().all(is_unedited) {
        return false;
    }
    let (versions, base, new) = (versions.map(Lines::of), base.map(Lines::of), Lines::of(new));
    for (index, side) in conflict_sides(current).iter().enumerate() {
        let (side, own, other) = (Lines::of(side), &versions[index], &versions[1 - index]);
        for line in side.order.iter().chain(&own.order).chain(&other.order) {
            let (count, before) = (side.count(line), own.count(line));
            let change = other.count(line) - base.as_ref().unwrap_or(own).count(line);
            let possible = before + change.min(0)..=before + change.max(0);
            if !possible.contains(&count) && count != new.count(line) {
                return false;
            }
        }
        // A line that moved is an edit too.
        let places = |line: &&str| Some([own.place(line)?, other.place(line)?]);
        let places: Vec<[usize; 2]> = side.order.iter().filter_map(places).collect();
        if places.windows(2).any(|pair| pair[0][0] > pair[1][0] && pair[0][1] > pair[1][1]) {
            return false;
        }
    }
    true
}

/// The lines of a copy that are not empty.
struct Lines<'a> {
    order: Vec<&'a str>,
    /// The indexes of each line in `order`.
    places: HashMap<&'a str, Vec<usize>>,
}

impl<'a> Lines<'a> {
    fn of(text: &'a str) -> Lines<'a> {
        let mut order = body(text);
        order.retain(|line| !line.is_empty());
        let mut places: HashMap<&str, Vec<usize>> = HashMap::new();
        for (index, line) in order.iter().enumerate() {
            places.entry(line).or_default().push(index);
        }
        Lines { order, places }
    }

    fn count(&self, line: &str) -> isize {
        self.places.get(line).map_or(0, |places| places.len() as isize)
    }

    /// The index of a line that occurs once.
    fn place(&self, line: &str) -> Option<usize> {
        match self.places.get(line)?[..] {
            [only] => Some(only),
            _ => None,
        }
    }
}

fn is_unedited(text: &str) -> bool {
    Footer::of(text).is_some_and(|footer| !footer.is_edited)
}

/// The lines of a copy without its fingerprints and trailing spaces.
fn body(text: &str) -> Vec<&str> {
    text.trim_end().lines().map(str::trim_end).filter(|line| !line.starts_with(MARK)).collect()
}

/// A text that may have git's conflict markers as two: with our side of each conflict, and with
/// their side.
fn conflict_sides(text: &str) -> [String; 2] {
    const BOTH: &[usize] = &[0, 1];
    let (mut sides, mut takers) = (<[String; 2]>::default(), BOTH);
    for line in text.split_inclusive('\n') {
        match line.get(..7) {
            Some("<<<<<<<") => takers = &[0],
            Some("|||||||") => takers = &[],
            Some("=======") => takers = &[1],
            Some(">>>>>>>") => takers = BOTH,
            _ => {
                for &side in takers {
                    sides[side] += line;
                }
            }
        }
    }
    sides
}
