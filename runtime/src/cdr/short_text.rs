//! Copies and compares the bytes of a string. Most are names of frames, for which a call to
//! `memcpy`, `memchr` or `memcmp` costs more than two words that overlap.

/// The first 8 bytes and the last 8, if those are all.
#[cfg_attr(not(debug_assertions), inline(always))]
fn words(text: &[u8]) -> Option<[u64; 2]> {
    let words = [*text.first_chunk()?, *text.last_chunk()?];
    (text.len() <= 16).then(|| words.map(u64::from_ne_bytes))
}

/// Copies `text` into `room`, which is as long, and tells whether it has a NUL.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn copy_finding_nul(text: &[u8], room: &mut [u8]) -> bool {
    if let Some([first, last]) = words(text) {
        room[..8].copy_from_slice(&first.to_ne_bytes());
        room[text.len() - 8..][..8].copy_from_slice(&last.to_ne_bytes());
        // To take 1 from each byte sets a top bit anew only if a byte is 0.
        let zeros =
            |word: u64| word.wrapping_sub(0x0101_0101_0101_0101) & !word & 0x8080_8080_8080_8080;
        return zeros(first) | zeros(last) != 0;
    }
    // With no early exit, a long text is taken in vectors.
    room.iter_mut().zip(text).fold(false, |found, (room, &byte)| {
        *room = byte;
        found | (byte == 0)
    })
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn are_equal(one: &[u8], other: &[u8]) -> bool {
    one.len() == other.len()
        && words(one).map_or_else(|| one == other, |own| Some(own) == words(other))
}
