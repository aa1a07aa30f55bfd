//! Arrays and sequences.

use alloc::vec::Vec;

use super::{Cdr, Element, Reader, Write, Writer, aligned};
use crate::Error;
use crate::array::array_of;
use crate::form::Form;

impl<T: Element, const N: usize> Write for [T; N] {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn measure(&self, at: usize, form: Form) -> usize {
        T::measure_all(self, at, form)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(
        &self,
        writer: &mut (impl Writer + ?Sized),
        at: usize,
        form: Form,
    ) -> Result<usize, Error> {
        T::write_all(self, writer, at, form)
    }
}

impl<T: Element, const N: usize> Cdr for [T; N] {
    #[inline]
    fn blank() -> Self {
        array_of(T::blank)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&mut self, reader: &Reader<'_>, at: usize, form: Form) -> Result<usize, Error> {
        T::read_all(self, reader, at, form)
    }
}

/// A sequence.
impl<T: Element> Write for [T] {
    #[inline]
    fn measure(&self, at: usize, form: Form) -> usize {
        T::measure_all(self, aligned(at, 4) + 4, form)
    }

    #[inline]
    fn write(
        &self,
        writer: &mut (impl Writer + ?Sized),
        at: usize,
        form: Form,
    ) -> Result<usize, Error> {
        form.check_elements(self.len()).map_err(|kind| Error::new(kind, None))?;
        let at = writer.number(at, (self.len() as u32).to_le_bytes())?;
        T::write_all(self, writer, at, form)
    }
}

impl<T: Element> Write for Vec<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn measure(&self, at: usize, form: Form) -> usize {
        self.as_slice().measure(at, form)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(
        &self,
        writer: &mut (impl Writer + ?Sized),
        at: usize,
        form: Form,
    ) -> Result<usize, Error> {
        self.as_slice().write(writer, at, form)
    }
}

impl<T: Element> Cdr for Vec<T> {
    #[inline]
    fn blank() -> Self {
        Vec::new()
    }

    #[inline]
    fn read(&mut self, reader: &Reader<'_>, at: usize, form: Form) -> Result<usize, Error> {
        let (count, at) = reader.count(at, T::MIN_SIZE, |count| form.check_elements(count))?;
        T::read_vec(self, count, reader, at, form)
    }
}
