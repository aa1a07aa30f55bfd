//! Copies and compares the bytes of a string. Most strings are short names of frames. For those,
//! two overlapping 8-byte moves are quicker than a call to `memcpy` or `memcmp`.

/// The first 8 bytes and the last 8 bytes, if together they cover the whole text.
#[cfg_attr(not(debug_assertions), inline(always))]
fn words(text: &[u8]) -> Option<[u64; 2]> {
    let words = [*text.first_chunk()?, *text.last_chunk()?];
    (text.len() <= 16).then(|| words.map(u64::from_ne_bytes))
}

/// Copies `text` into `room`, which is as long.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn copy(text: &[u8], room: &mut [u8]) {
    if let Some([first, last]) = words(text) {
        room[..8].copy_from_slice(&first.to_ne_bytes());
        room[text.len() - 8..][..8].copy_from_slice(&last.to_ne_bytes());
    } else {
        room.copy_from_slice(text);
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn are_equal(one: &[u8], other: &[u8]) -> bool {
    one.len() == other.len()
        && words(one).map_or_else(|| one == other, |own| Some(own) == words(other))
}
