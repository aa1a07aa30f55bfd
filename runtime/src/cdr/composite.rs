//! Arrays, sequences and messages.

use alloc::vec::Vec;

use super::{Cdr, Element, Reader, Writer, aligned};
use crate::form::Form;
use crate::generated::{Fields, Value, Visit, VisitMut};
use crate::{Error, Message};

impl<T: Element, const N: usize> Cdr for [T; N] {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn measure(&self, at: usize, form: Form) -> Result<usize, Error> {
        T::measure_all(self, at, form)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, writer: &mut (impl Writer + ?Sized), at: usize, form: Form) -> usize {
        T::write_all(self, writer, at, form)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&mut self, reader: &Reader<'_>, at: usize, form: Form) -> Result<usize, Error> {
        T::read_all(self, reader, at, form)
    }
}

impl<T: Element> Cdr for Vec<T> {
    #[inline]
    fn measure(&self, at: usize, form: Form) -> Result<usize, Error> {
        form.check_elements(self.len()).map_err(|kind| Error::new(kind, None))?;
        T::measure_all(self, aligned(at, 4) + 4, form)
    }

    #[inline]
    fn write(&self, writer: &mut (impl Writer + ?Sized), at: usize, form: Form) -> usize {
        let at = writer.count(at, self.len());
        T::write_all(self, writer, at, form)
    }

    #[inline]
    fn read(&mut self, reader: &Reader<'_>, at: usize, form: Form) -> Result<usize, Error> {
        let (count, at) = reader.count(at, T::MIN_SIZE, |count| form.check_elements(count))?;
        *self = Vec::new();
        T::read_vec(self, count, reader, at, form)
    }
}

/// IDL has no empty struct, so a message with no fields takes one byte that means nothing.
impl<M: Message> Cdr for M {
    #[inline]
    fn measure(&self, at: usize, _: Form) -> Result<usize, Error> {
        let mut measuring = Measuring(Ok(at + usize::from(M::NAMES.is_empty())));
        self.visit(&mut measuring);
        measuring.0
    }

    #[inline]
    fn write(&self, writer: &mut (impl Writer + ?Sized), at: usize, form: Form) -> usize {
        if M::NAMES.is_empty() {
            return 0_u8.write(writer, at, form);
        }
        let mut writing = Writing { writer, at };
        self.visit(&mut writing);
        writing.at
    }

    #[inline]
    fn read(&mut self, reader: &Reader<'_>, at: usize, form: Form) -> Result<usize, Error> {
        if M::NAMES.is_empty() {
            return 0_u8.read(reader, at, form);
        }
        let mut reading = Reading { reader, at: Ok(at) };
        self.visit_mut(&mut reading);
        reading.at
    }
}

impl<M: Message> Element for M {
    const MIN_SIZE: usize = <M as Fields>::MIN_SIZE;
}

/// The offset so far. After an error, the other fields are passed over.
struct Measuring(Result<usize, Error>);

impl Visit for Measuring {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field_in<T: Value>(&mut self, name: &'static str, value: &T, form: Form) {
        if let Ok(at) = self.0 {
            self.0 = value.measure(at, form).map_err(|error| error.in_field(name));
        }
    }
}

struct Writing<'w, W: ?Sized> {
    writer: &'w mut W,
    at: usize,
}

impl<W: Writer + ?Sized> Visit for Writing<'_, W> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field_in<T: Value>(&mut self, _: &'static str, value: &T, form: Form) {
        self.at = value.write(self.writer, self.at, form);
    }
}

struct Reading<'r> {
    reader: &'r Reader<'r>,
    at: Result<usize, Error>,
}

impl VisitMut for Reading<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field_in<T: Value>(&mut self, name: &'static str, value: &mut T, form: Form) {
        if let Ok(at) = self.at {
            self.at = value.read(self.reader, at, form).map_err(|error| error.in_field(name));
        }
    }
}
