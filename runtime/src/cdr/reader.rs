//! Takes aligned bytes, and never more than there are.

use super::{HEADER, aligned};
use crate::{Error, ErrorKind};

pub struct Reader<'a> {
    /// All that follows the header.
    body: &'a [u8],
    at: usize,
    pub(super) is_big_endian: bool,
}

impl<'a> Reader<'a> {
    #[inline]
    pub(super) fn new(body: &'a [u8], is_big_endian: bool) -> Reader<'a> {
        Reader { body, at: 0, is_big_endian }
    }

    /// The next `length` bytes from a multiple of `alignment` on.
    #[inline(always)]
    pub(super) fn take(&mut self, alignment: usize, length: usize) -> Result<&'a [u8], Error> {
        let start = aligned(self.at, alignment);
        match self.body.get(start..).and_then(|rest| rest.get(..length)) {
            Some(bytes) => {
                self.at = start + length;
                Ok(bytes)
            }
            None => Err(self.error(ErrorKind::Truncated, 0)),
        }
    }

    /// The bytes of a number, with the least significant first.
    #[inline(always)]
    pub(super) fn number<const N: usize>(&mut self) -> Result<[u8; N], Error> {
        let mut bytes = [0; N];
        bytes.copy_from_slice(self.take(N.min(8), N)?);
        if self.is_big_endian {
            bytes.reverse();
        }
        Ok(bytes)
    }

    #[inline(always)]
    pub(super) fn count(&mut self) -> Result<usize, Error> {
        Ok(u32::from_le_bytes(self.number()?) as usize)
    }

    /// Refuses the count just read unless the bytes that are left can hold that many of `size`.
    #[inline(always)]
    pub(super) fn expect(&self, count: usize, size: usize) -> Result<(), Error> {
        if count > (self.body.len() - self.at) / size {
            Err(self.error(ErrorKind::Truncated, 4))
        } else {
            Ok(())
        }
    }

    /// An error that starts `back` bytes before the next one.
    #[inline(always)]
    pub(super) fn error(&self, kind: ErrorKind, back: usize) -> Error {
        Error::new(kind, Some(HEADER.len() + self.at - back))
    }
}
