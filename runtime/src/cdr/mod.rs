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
use writer::Writer;

use crate::form::Form;
use crate::{Error, ErrorKind, Message};

const HEADER: [u8; 4] = [0, 1, 0, 0];

pub trait Cdr: Sized {
    /// The offset after the value, if it comes at the offset `at`.
    fn measure(&self, at: usize, form: Form) -> Result<usize, Error>;
    fn write(&self, writer: &mut Writer<'_>, form: Form);
    fn read(&mut self, reader: &mut Reader<'_>, form: Form) -> Result<(), Error>;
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
    fn write_all(items: &[Self], writer: &mut Writer<'_>, form: Form) {
        items.iter().for_each(|item| item.write(writer, form));
    }

    #[inline]
    fn read_all(items: &mut [Self], reader: &mut Reader<'_>, form: Form) -> Result<(), Error> {
        let mut items = items.iter_mut().enumerate();
        items.try_for_each(|(index, item)| {
            item.read(reader, form).map_err(|error| error.in_element(index))
        })
    }

    /// The bytes that are left can hold `count` of them.
    #[inline]
    fn read_vec(count: usize, reader: &mut Reader<'_>, form: Form) -> Result<Vec<Self>, Error> {
        read_one_by_one(count, reader, form)
    }
}

#[inline]
fn read_one_by_one<T: Element>(
    count: usize,
    reader: &mut Reader<'_>,
    form: Form,
) -> Result<Vec<T>, Error> {
    let mut items = Vec::with_capacity(count);
    for index in 0..count {
        // A default may own memory, so no more than one is made ahead of the bytes.
        items.push(T::default());
        items[index].read(reader, form).map_err(|error| error.in_element(index))?;
    }
    Ok(items)
}

/// The first offset from `at` on that is a multiple of `size`, a power of two.
#[inline(always)]
fn aligned(at: usize, size: usize) -> usize {
    (at + size - 1) & !(size - 1)
}

pub(crate) fn write<M: Message>(message: &M, bytes: &mut Vec<u8>) -> Result<(), Error> {
    let size = message.measure(0, Form::PLAIN).map_err(|error| error.in_type(M::TYPE_NAME))?;
    bytes.reserve(HEADER.len() + size);
    bytes.extend_from_slice(&HEADER);
    message.write(&mut Writer::new(bytes), Form::PLAIN);
    Ok(())
}

pub(crate) fn read<M: Message>(bytes: &[u8]) -> Result<M, Error> {
    let failed = |kind| Error::new(kind, Some(0)).in_type(M::TYPE_NAME);
    let mut reader = match bytes {
        [0, order @ (0 | 1), _, _, body @ ..] => Reader::new(body, *order == 0),
        [a, b, _, _, ..] => return Err(failed(ErrorKind::Header([*a, *b]))),
        _ => return Err(failed(ErrorKind::Truncated)),
    };
    let mut message = M::default();
    match message.read(&mut reader, Form::PLAIN) {
        Ok(()) => Ok(message),
        Err(error) => Err(error.in_type(M::TYPE_NAME)),
    }
}
