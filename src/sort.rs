//! A stable sort that is compiled only once.
//!
//! `slice::sort_by` is compiled anew for each call, and those copies were an eighth of the code
//! that a user's first build generates for this library. Code behind a feature need not use this.

use std::cmp::Ordering;

/// As `slice::sort_by`.
pub(crate) fn sort_by<T>(items: &mut [T], compare: fn(&T, &T) -> Ordering) {
    for &(a, b) in &sorting_swaps(items.len(), &|a, b| compare(&items[a], &items[b])) {
        items.swap(a, b);
    }
}

/// Sorts the items, and removes the repeated ones.
pub(crate) fn sort_unique<T: Ord>(items: &mut Vec<T>) {
    sort_by(items, T::cmp);
    items.dedup();
}

/// The swaps that sort a list. `compare` takes the indexes of two items.
fn sorting_swaps(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    // For each place, the index of the item that belongs there.
    let mut order = Vec::from_iter(0..length);
    order.sort_by(|a, b| compare(*a, *b));
    let mut swaps = Vec::new();
    for start in 0..length {
        // The item at `start` is passed along, until it reaches its own place.
        let mut place = start;
        while order[place] != start {
            let from = std::mem::replace(&mut order[place], place);
            swaps.push((place, from));
            place = from;
        }
        order[place] = place;
    }
    swaps
}

#[cfg(test)]
mod tests {
    proptest::proptest! {
        #[test]
        fn it_agrees_with_the_standard_sort(mut items: Vec<(bool, bool, u8)>) {
            let mut expected = items.clone();
            expected.sort_by_key(|item| (item.0, item.1));
            super::sort_by(&mut items, |a, b| (a.0, a.1).cmp(&(b.0, b.1)));
            assert_eq!(items, expected);
        }
    }
}
