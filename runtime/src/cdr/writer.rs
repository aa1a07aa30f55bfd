//! The two ways in which the body of a message is filled, from its front to its measured end.

use alloc::vec::Vec;

use super::aligned;

/// Each method puts bytes at the offset `at`, and returns the offset after them. Padding is zero.
pub trait Writer {
    fn bytes(&mut self, at: usize, bytes: &[u8]) -> usize;
    fn pieces<const N: usize>(
        &mut self,
        at: usize,
        pieces: impl ExactSizeIterator<Item = [u8; N]>,
    ) -> usize;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn number<const N: usize>(&mut self, at: usize, bytes: [u8; N]) -> usize {
        self.bytes(aligned(at, N.min(8)), &bytes)
    }

    /// `count` has been measured, and so fits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn count(&mut self, at: usize, count: usize) -> usize {
        self.number(at, (count as u32).to_le_bytes())
    }
}

/// A body that was zeroed first. A value then takes no more than a bounds check and a store.
impl Writer for [u8] {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bytes(&mut self, at: usize, bytes: &[u8]) -> usize {
        self[at..at + bytes.len()].copy_from_slice(bytes);
        at + bytes.len()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pieces<const N: usize>(
        &mut self,
        at: usize,
        pieces: impl ExactSizeIterator<Item = [u8; N]>,
    ) -> usize {
        let end = at + pieces.len() * N;
        self[at..end]
            .chunks_exact_mut(N)
            .zip(pieces)
            .for_each(|(room, piece)| room.copy_from_slice(&piece));
        end
    }
}

/// A body that grows, so that an image or a scan is gone over only once.
pub(super) struct Appending<'a> {
    pub bytes: &'a mut Vec<u8>,
    /// The end of the header.
    pub origin: usize,
}

impl Appending<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn padded_to(&mut self, at: usize) -> &mut Vec<u8> {
        if self.bytes.len() != self.origin + at {
            self.bytes.resize(self.origin + at, 0);
        }
        self.bytes
    }
}

impl Writer for Appending<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bytes(&mut self, at: usize, bytes: &[u8]) -> usize {
        self.padded_to(at).extend_from_slice(bytes);
        at + bytes.len()
    }

    #[inline]
    fn pieces<const N: usize>(
        &mut self,
        at: usize,
        pieces: impl ExactSizeIterator<Item = [u8; N]>,
    ) -> usize {
        let end = at + pieces.len() * N;
        self.padded_to(at).extend(pieces.flatten());
        end
    }
}
