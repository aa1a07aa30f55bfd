//! The two kinds of buffer that the body of a message is written into, from front to back.

use alloc::vec::Vec;

use super::aligned;
use crate::{Error, ErrorKind};

/// A run of bytes that is shorter than this is copied into the room that the buffer has. A longer
/// run is appended.
const BULK: usize = 256;

/// How many numbers are appended at a time.
const PIECE: usize = 256;

/// Each method takes the offset at which the last value ended, and fills any padding after it with
/// zeros.
pub trait Writer {
    /// The `length` bytes from `start` on, all of which the caller fills.
    fn room(&mut self, at: usize, start: usize, length: usize) -> Result<&mut [u8], Error>;

    #[inline]
    fn bytes(&mut self, at: usize, bytes: &[u8]) -> Result<usize, Error> {
        self.room(at, at, bytes.len())?.copy_from_slice(bytes);
        Ok(at + bytes.len())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn numbers<T: Copy, const N: usize>(
        &mut self,
        at: usize,
        numbers: &[T],
        to_bytes: impl Fn(T) -> [u8; N],
    ) -> Result<usize, Error> {
        put_numbers(self, at, numbers, to_bytes)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn number<const N: usize>(&mut self, at: usize, bytes: [u8; N]) -> Result<usize, Error> {
        let start = aligned(at, N.min(8));
        self.room(at, start, N)?.copy_from_slice(&bytes);
        Ok(start + N)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn put_numbers<T: Copy, const N: usize>(
    writer: &mut (impl Writer + ?Sized),
    at: usize,
    numbers: &[T],
    to_bytes: impl Fn(T) -> [u8; N],
) -> Result<usize, Error> {
    let (start, length) = (aligned(at, N), numbers.len() * N);
    store(writer.room(at, start, length)?, numbers, to_bytes);
    Ok(start + length)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn store<T: Copy, const N: usize>(room: &mut [u8], numbers: &[T], to_bytes: impl Fn(T) -> [u8; N]) {
    room.chunks_exact_mut(N)
        .zip(numbers)
        .for_each(|(room, number)| room.copy_from_slice(&to_bytes(*number)));
}

/// A buffer of a fixed size, which may hold any bytes at the start.
impl Writer for [u8] {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn room(&mut self, at: usize, start: usize, length: usize) -> Result<&mut [u8], Error> {
        let Some(all) = self.get_mut(at..start + length) else {
            return Err(Error::new(ErrorKind::Truncated, None));
        };
        if start != at {
            // Padding is shorter than 8 bytes, and one store is quicker than a call to `memset`.
            match all.first_chunk_mut() {
                Some(first) => *first = [0_u8; 8],
                None => all.fill(0),
            }
        }
        Ok(&mut all[start - at..][..length])
    }
}

/// A `Vec` that is filled with zeros a little ahead of the offset. The caller cuts off the rest.
pub(crate) struct Appending<'a> {
    bytes: &'a mut Vec<u8>,
    /// The end of the header.
    origin: usize,
    /// How many bytes to add to the buffer next time. The step doubles as long as it fits in the
    /// CPU's nearest cache.
    step: usize,
}

impl Appending<'_> {
    /// The first step holds a small message.
    #[inline]
    pub fn new(bytes: &mut Vec<u8>) -> Appending<'_> {
        let origin = bytes.len();
        bytes.resize((origin + 384).min(bytes.capacity()), 0);
        Appending { bytes, origin, step: 512 }
    }

    #[cold]
    fn grow(&mut self, end: usize) {
        self.bytes.resize((end + self.step).min(self.bytes.capacity()).max(end), 0);
        self.step = (2 * self.step).min(4096);
    }

    /// Prepares to append a long array. Another array often follows, so the buffer is then filled
    /// with only a few zeros ahead.
    #[inline]
    fn ending_at(&mut self, start: usize) -> &mut Vec<u8> {
        self.step = 16;
        self.bytes.resize(self.origin + start, 0);
        self.bytes
    }
}

impl Writer for Appending<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn room(&mut self, _: usize, start: usize, length: usize) -> Result<&mut [u8], Error> {
        let start = self.origin + start;
        if start + length > self.bytes.len() {
            self.grow(start + length);
        }
        Ok(&mut self.bytes[start..][..length])
    }

    #[inline]
    fn bytes(&mut self, at: usize, bytes: &[u8]) -> Result<usize, Error> {
        if bytes.len() < BULK {
            self.room(at, at, bytes.len())?.copy_from_slice(bytes);
        } else {
            self.ending_at(at).extend_from_slice(bytes);
        }
        Ok(at + bytes.len())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn numbers<T: Copy, const N: usize>(
        &mut self,
        at: usize,
        numbers: &[T],
        to_bytes: impl Fn(T) -> [u8; N],
    ) -> Result<usize, Error> {
        let (start, length) = (aligned(at, N), numbers.len() * N);
        if length < BULK {
            return put_numbers(self, at, numbers, to_bytes);
        }
        append(self.ending_at(start), numbers, to_bytes);
        Ok(start + length)
    }
}

/// Safe code cannot view numbers as bytes, so they go through an array. In a function of its own,
/// the compiler sees through that and appends each piece with one `memcpy`.
#[inline(never)]
fn append<T: Copy, const N: usize>(
    bytes: &mut Vec<u8>,
    numbers: &[T],
    to_bytes: impl Fn(T) -> [u8; N],
) {
    bytes.reserve(numbers.len() * N);
    let mut pieces = numbers.chunks_exact(PIECE);
    for piece in &mut pieces {
        let mut array = [[0; N]; PIECE];
        store(array.as_flattened_mut(), piece, &to_bytes);
        bytes.extend_from_slice(array.as_flattened());
    }
    bytes.extend(pieces.remainder().iter().flat_map(|&number| to_bytes(number)));
}
