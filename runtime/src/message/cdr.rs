//! Messages, and the visitors of their fields.
//!
//! A struct of numbers takes one check of the buffer's length. Its fields then go into a slice of
//! their own, in which the compiler knows every offset.

use super::{Fields, Value, Visit, VisitMut};
use crate::cdr::{Cdr, Element, Reader, Write, Writer, aligned};
use crate::form::Form;
use crate::{Error, Message};

/// IDL has no empty struct, so a message with no fields takes one byte that means nothing.
impl<M: Message> Write for M {
    #[inline]
    fn measure(&self, at: usize, _: Form) -> usize {
        if let Some((size, alignment)) = M::PACKED {
            return aligned(at, alignment) + size;
        }
        let mut measuring = Measuring(at + usize::from(M::NAMES.is_empty()));
        self.visit(&mut measuring);
        measuring.0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(
        &self,
        writer: &mut (impl Writer + ?Sized),
        at: usize,
        form: Form,
    ) -> Result<usize, Error> {
        if M::NAMES.is_empty() {
            return 0_u8.write(writer, at, form);
        }
        let Some((size, alignment)) = M::PACKED else {
            return write_fields(self, writer, at);
        };
        let start = aligned(at, alignment);
        write_fields(self, writer.room(at, start, size)?, 0)?;
        Ok(start + size)
    }
}

impl<M: Message> Cdr for M {
    #[inline]
    fn blank() -> M {
        <M as Fields>::blank()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&mut self, reader: &Reader<'_>, at: usize, form: Form) -> Result<usize, Error> {
        if M::NAMES.is_empty() {
            return 0_u8.read(reader, at, form);
        }
        let Some((size, alignment)) = M::PACKED else {
            return read_fields(self, reader, at);
        };
        let start = aligned(at, alignment);
        match reader.body.get(start..).and_then(|rest| rest.get(..size)) {
            Some(body) if !reader.is_big_endian => {
                read_fields(self, &Reader { body, is_big_endian: false, ..*reader }, 0)?;
                Ok(start + size)
            }
            _ => read_slowly(self, reader, at),
        }
    }
}

impl<M: Message> Element for M {
    const MIN_SIZE: usize = <M as Fields>::MIN_SIZE;
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn write_fields(
    message: &impl Message,
    writer: &mut (impl Writer + ?Sized),
    at: usize,
) -> Result<usize, Error> {
    let mut writing = Writing { writer, at: Ok(at) };
    message.visit(&mut writing);
    writing.at
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn read_fields(message: &mut impl Message, reader: &Reader<'_>, at: usize) -> Result<usize, Error> {
    let mut reading = Reading { reader, at: Ok(at) };
    message.visit_mut(&mut reading);
    reading.at
}

/// The slow way, field by field. It reads big-endian bytes, and names the field in which bytes run
/// out.
#[cold]
#[inline(never)]
fn read_slowly(message: &mut impl Message, reader: &Reader<'_>, at: usize) -> Result<usize, Error> {
    read_fields(message, reader, at)
}

/// A visitor that only writes. Its fields need not be readable, so they can be borrowed.
pub trait VisitWritten {
    /// Takes the next field.
    fn written<T: Write + ?Sized>(&mut self, name: &'static str, value: &T, form: Form);
}

/// The offset so far.
pub(super) struct Measuring(pub usize);

impl VisitWritten for Measuring {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn written<T: Write + ?Sized>(&mut self, _: &'static str, value: &T, form: Form) {
        self.0 = value.measure(self.0, form);
    }
}

impl Visit for Measuring {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field_in<T: Value>(&mut self, name: &'static str, value: &T, form: Form) {
        self.written(name, value, form);
    }
}

/// After an error, the other fields are passed over.
pub(super) struct Writing<'w, W: ?Sized> {
    pub writer: &'w mut W,
    pub at: Result<usize, Error>,
}

impl<W: Writer + ?Sized> VisitWritten for Writing<'_, W> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn written<T: Write + ?Sized>(&mut self, name: &'static str, value: &T, form: Form) {
        if let Ok(at) = self.at {
            self.at = value.write(self.writer, at, form).map_err(|error| error.in_field(name));
        }
    }
}

impl<W: Writer + ?Sized> Visit for Writing<'_, W> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field_in<T: Value>(&mut self, name: &'static str, value: &T, form: Form) {
        self.written(name, value, form);
    }
}

pub(super) struct Reading<'r> {
    pub reader: &'r Reader<'r>,
    pub at: Result<usize, Error>,
}

impl VisitMut for Reading<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field_in<T: Value>(&mut self, name: &'static str, value: &mut T, form: Form) {
        if let Ok(at) = self.at {
            self.at = value.read(self.reader, at, form).map_err(|error| error.in_field(name));
        }
    }
}
