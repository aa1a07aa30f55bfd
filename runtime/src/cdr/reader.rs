//! Gives bytes by their offset, and never more than there are.

use core::cell::Cell;

use super::{HEADER, aligned};
use crate::{Error, ErrorKind};

pub struct Reader<'a> {
    /// The bytes after the header.
    pub(crate) body: &'a [u8],
    pub(crate) is_big_endian: bool,
    /// How many bytes of the input are not yet counted toward the elements of some sequence.
    pub(crate) unclaimed: &'a Cell<usize>,
}

impl<'a> Reader<'a> {
    /// `length` bytes from the next multiple of `alignment` on, and the offset after them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn take(
        &self,
        at: usize,
        alignment: usize,
        length: usize,
    ) -> Result<(&'a [u8], usize), Error> {
        let start = aligned(at, alignment);
        match self.body.get(start..start + length) {
            Some(bytes) => Ok((bytes, start + length)),
            None => Err(error(ErrorKind::Truncated, at)),
        }
    }

    /// Reads a number, and gives the offset after it. `from` has two conversions: from
    /// little-endian bytes, and from big-endian bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn number<T, const N: usize>(
        &self,
        at: usize,
        from: (impl Fn([u8; N]) -> T, impl Fn([u8; N]) -> T),
    ) -> Result<(T, usize), Error> {
        let (bytes, end) = self.take(at, N.min(8), N)?;
        let bytes = bytes.try_into().unwrap_or([0; N]);
        Ok((if self.is_big_endian { from.1(bytes) } else { from.0(bytes) }, end))
    }

    /// Counts the bytes that the elements of a sequence at `at` need. Each byte counts only once,
    /// or nested sequences would all reserve memory for the same bytes.
    #[inline]
    pub(super) fn claim(&self, at: usize, length: usize) -> Result<(), Error> {
        let rest = self.unclaimed.get().checked_sub(length);
        self.unclaimed.set(rest.ok_or_else(|| error(ErrorKind::Truncated, at - 4))?);
        Ok(())
    }

    /// Reads a count. It fails if `check` does, or if the input cannot hold that many items of
    /// `size` bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn count(
        &self,
        at: usize,
        size: usize,
        check: impl Fn(usize) -> Result<(), ErrorKind>,
    ) -> Result<(usize, usize), Error> {
        let (count, end) = self.number(at, (u32::from_le_bytes, u32::from_be_bytes))?;
        let count = count as usize;
        match check(count) {
            Ok(()) if count <= (self.body.len() - end) / size => Ok((count, end)),
            checked => Err(error(checked.err().unwrap_or(ErrorKind::Truncated), end - 4)),
        }
    }
}

#[cold]
pub(crate) fn error(kind: ErrorKind, at: usize) -> Error {
    Error::new(kind, Some(HEADER.len() + at))
}
