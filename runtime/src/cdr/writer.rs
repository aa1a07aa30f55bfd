//! Appends aligned bytes.

use alloc::vec::Vec;

pub struct Writer<'a> {
    bytes: &'a mut Vec<u8>,
    /// The end of the header.
    origin: usize,
}

impl<'a> Writer<'a> {
    #[inline]
    pub(super) fn new(bytes: &'a mut Vec<u8>) -> Writer<'a> {
        Writer { origin: bytes.len(), bytes }
    }

    /// Pads to a multiple of `size`, and hands over the buffer.
    #[inline(always)]
    pub(super) fn aligned(&mut self, size: usize) -> &mut Vec<u8> {
        let padding = self.origin.wrapping_sub(self.bytes.len()) & (size - 1);
        if padding != 0 {
            self.bytes.resize(self.bytes.len() + padding, 0);
        }
        self.bytes
    }

    /// `count` has been measured, and so fits.
    #[inline(always)]
    pub(super) fn count(&mut self, count: usize) {
        self.aligned(4).extend_from_slice(&(count as u32).to_le_bytes());
    }
}
