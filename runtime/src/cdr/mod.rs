//! Plain CDR, as ROS 2 has it on the wire.
//!
//! A number is aligned to its size, counted from the end of the header. Each method takes the
//! offset at which the value starts, and returns the offset after the value. An offset that is
//! passed like this stays in a register.

mod composite;
mod number;
pub(crate) mod reader;
mod short_text;
mod text;
pub(crate) mod writer;

use alloc::vec::Vec;

pub(crate) use reader::Reader;
pub(crate) use writer::Writer;

use crate::Error;
use crate::form::Form;

pub(crate) const HEADER: [u8; 4] = [0, 1, 0, 0];

pub trait Write {
    fn measure(&self, at: usize, form: Form) -> usize;
    fn write(
        &self,
        writer: &mut (impl Writer + ?Sized),
        at: usize,
        form: Form,
    ) -> Result<usize, Error>;
}

pub trait Cdr: Write + Sized {
    /// A value to read into. Unlike a default, it owns no text and no elements of a sequence.
    fn blank() -> Self;
    /// Replaces the whole value, and keeps its memory.
    fn read(&mut self, reader: &Reader<'_>, at: usize, form: Form) -> Result<usize, Error>;
}

/// What an array or a sequence can hold. Numbers are taken in bulk.
pub trait Element: Cdr {
    /// The fewest bytes that an element takes. It is never 0.
    const MIN_SIZE: usize;

    #[inline]
    fn measure_all(items: &[Self], at: usize, form: Form) -> usize {
        items.iter().fold(at, |at, item| item.measure(at, form))
    }

    #[inline]
    fn write_all(
        items: &[Self],
        writer: &mut (impl Writer + ?Sized),
        at: usize,
        form: Form,
    ) -> Result<usize, Error> {
        write_each(items, writer, at, form)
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

    /// Leaves `count` items in the `Vec`. The bytes that are left can hold that many.
    #[inline]
    fn read_vec(
        items: &mut Vec<Self>,
        count: usize,
        reader: &Reader<'_>,
        at: usize,
        form: Form,
    ) -> Result<usize, Error> {
        refill(items, count, reader, at, form)
    }
}

#[inline]
fn write_each<T: Write>(
    items: &[T],
    writer: &mut (impl Writer + ?Sized),
    mut at: usize,
    form: Form,
) -> Result<usize, Error> {
    for (index, item) in items.iter().enumerate() {
        at = item.write(writer, at, form).map_err(|error| error.in_element(index))?;
    }
    Ok(at)
}

#[inline]
fn read_each<T: Cdr>(
    items: &mut [T],
    reader: &Reader<'_>,
    mut at: usize,
    form: Form,
) -> Result<usize, Error> {
    for (index, item) in items.iter_mut().enumerate() {
        at = item.read(reader, at, form).map_err(|error| error.in_element(index))?;
    }
    Ok(at)
}

#[inline]
fn refill<T: Element>(
    items: &mut Vec<T>,
    count: usize,
    reader: &Reader<'_>,
    mut at: usize,
    form: Form,
) -> Result<usize, Error> {
    reader.claim(at, count * T::MIN_SIZE)?;
    items.truncate(count);
    items.reserve_exact(count - items.len());
    for index in 0..count {
        if index == items.len() {
            items.push(T::blank());
        }
        at = items[index].read(reader, at, form).map_err(|error| error.in_element(index))?;
    }
    Ok(at)
}

/// The first offset from `at` on that is a multiple of `size`, a power of two.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn aligned(at: usize, size: usize) -> usize {
    // In this form, the compiler sees that a number needs no padding after another number of the
    // same size.
    at + (at.wrapping_neg() & (size - 1))
}
