//! Plain CDR, as ROS 2 has it on the wire.
//!
//! A number is aligned to its size, counted from the end of the header. A message is measured
//! before it is written, which finds any broken bound and takes one allocation.

mod composite;
mod number;
mod reader;
mod text;
mod writer;

use alloc::vec::Vec;

use reader::Reader;
use writer::{Appending, Writer};

use crate::form::Form;
use crate::{Error, ErrorKind, Message};

const HEADER: [u8; 4] = [0, 1, 0, 0];

/// Each method is given the offset that the value comes at, and returns the one after it. Passed
/// like that, the offset stays in a register.
pub trait Cdr: Sized {
    fn measure(&self, at: usize, form: Form) -> Result<usize, Error>;
    fn write(&self, writer: &mut (impl Writer + ?Sized), at: usize, form: Form) -> usize;
    fn read(&mut self, reader: &Reader<'_>, at: usize, form: Form) -> Result<usize, Error>;
}

/// What an array or a sequence can hold. Numbers are taken in bulk.
pub trait Element: Cdr + Default {
    /// The fewest bytes that one takes, which is never 0.
    const MIN_SIZE: usize;

    #[inline]
    fn measure_all(items: &[Self], at: usize, form: Form) -> Result<usize, Error> {
        let mut items = items.iter().enumerate();
        items.try_fold(at, |at, (index, item)| {
            item.measure(at, form).map_err(|error| error.in_element(index))
        })
    }

    #[inline]
    fn write_all(
        items: &[Self],
        writer: &mut (impl Writer + ?Sized),
        at: usize,
        form: Form,
    ) -> usize {
        items.iter().fold(at, |at, item| item.write(writer, at, form))
    }

    #[inline]
    fn read_all(
        items: &mut [Self],
        reader: &Reader<'_>,
        at: usize,
        form: Form,
    ) -> Result<usize, Error> {
        read_each(items, reader, at, form)
    }

    /// Fills an empty `Vec`. The bytes that are left can hold `count` of them.
    #[inline]
    fn read_vec(
        items: &mut Vec<Self>,
        count: usize,
        reader: &Reader<'_>,
        at: usize,
        form: Form,
    ) -> Result<usize, Error> {
        push_each(items, count, reader, at, form)
    }
}

#[inline]
fn read_each<T: Cdr>(
    items: &mut [T],
    reader: &Reader<'_>,
    at: usize,
    form: Form,
) -> Result<usize, Error> {
    let mut items = items.iter_mut().enumerate();
    items.try_fold(at, |at, (index, item)| {
        item.read(reader, at, form).map_err(|error| error.in_element(index))
    })
}

#[inline]
fn push_each<T: Element>(
    items: &mut Vec<T>,
    count: usize,
    reader: &Reader<'_>,
    mut at: usize,
    form: Form,
) -> Result<usize, Error> {
    items.reserve_exact(count);
    for index in 0..count {
        // A default may own memory, so no more than one is made ahead of the bytes.
        items.push(T::default());
        at = items[index].read(reader, at, form).map_err(|error| error.in_element(index))?;
    }
    Ok(at)
}

/// The first offset from `at` on that is a multiple of `size`, a power of two.
#[cfg_attr(not(debug_assertions), inline(always))]
fn aligned(at: usize, size: usize) -> usize {
    // In this form, the compiler sees that a number after one of its size needs no padding.
    at + (at.wrapping_neg() & (size - 1))
}

#[inline]
pub(crate) fn write<M: Message>(message: &M, bytes: &mut Vec<u8>) -> Result<(), Error> {
    let size = message.measure(0, Form::PLAIN).map_err(|error| error.in_type(M::TYPE_NAME))?;
    // A first allocation is quicker than growing from nothing.
    if bytes.capacity() == 0 {
        *bytes = Vec::with_capacity(HEADER.len() + size);
    }
    bytes.reserve(HEADER.len() + size);
    bytes.extend_from_slice(&HEADER);
    let origin = bytes.len();
    if M::HAS_BULK {
        message.write(&mut Appending { bytes, origin }, 0, Form::PLAIN);
    } else {
        bytes.resize(origin + size, 0);
        message.write(&mut bytes[origin..], 0, Form::PLAIN);
    }
    Ok(())
}

#[inline]
pub(crate) fn read<M: Message>(bytes: &[u8]) -> Result<M, Error> {
    let failed = |kind| Error::new(kind, Some(0)).in_type(M::TYPE_NAME);
    let reader = match bytes {
        [0, order @ (0 | 1), _, _, body @ ..] => Reader { body, is_big_endian: *order == 0 },
        [a, b, _, _, ..] => return Err(failed(ErrorKind::Header([*a, *b]))),
        _ => return Err(failed(ErrorKind::Truncated)),
    };
    let mut message = M::default();
    match message.read(&reader, 0, Form::PLAIN) {
        Ok(_) => Ok(message),
        Err(error) => Err(error.in_type(M::TYPE_NAME)),
    }
}
