//! Messages whose sequences of bytes borrow from the input.

use alloc::vec::Vec;

pub use super::cdr::VisitWritten;
use super::cdr::{Measuring, Reading, Writing};
use super::{Value, VisitMut, whole};
use crate::cdr::{Write, Writer};
use crate::form::Form;
use crate::{Error, Message};

/// A struct such as `ImageRef`.
pub trait Borrowed<'a>: Sized {
    /// The struct with the same fields, such as `Image`.
    type Owned: Message;

    /// A value to read into.
    fn blank() -> Self;
    /// Shows each field to be measured or written.
    fn visit(&self, visitor: &mut impl VisitWritten);
    /// Shows each field to be read.
    fn visit_mut(&mut self, visitor: &mut Lending<'a, '_>);
}

/// Lets a borrowed message be written like any value.
pub struct Nested<'b, B>(pub &'b B);

impl<'a, B: Borrowed<'a>> Write for Nested<'_, B> {
    fn measure(&self, at: usize, _: Form) -> usize {
        let mut measuring = Measuring(at);
        self.0.visit(&mut measuring);
        measuring.0
    }

    fn write(
        &self,
        writer: &mut (impl Writer + ?Sized),
        at: usize,
        _: Form,
    ) -> Result<usize, Error> {
        let mut writing = Writing { writer, at: Ok(at) };
        self.0.visit(&mut writing);
        writing.at
    }
}

/// Reads fields from a body that lives for `'a`.
pub struct Lending<'a, 'r> {
    body: &'a [u8],
    reading: Reading<'r>,
}

impl<'a> Lending<'a, '_> {
    /// A field that borrows nothing.
    #[inline]
    pub fn owned(&mut self, name: &'static str, value: &mut impl Value, form: Form) {
        self.reading.field_in(name, value, form);
    }

    /// A sequence of bytes.
    #[inline]
    pub fn bytes(&mut self, name: &'static str, value: &mut &'a [u8], form: Form) {
        if let Ok(at) = self.reading.at {
            let counted = self.reading.reader.count(at, 1, |count| form.check_elements(count));
            self.reading.at =
                counted.map_err(|error| error.in_field(name)).map(|(count, start)| {
                    *value = &self.body[start..start + count];
                    start + count
                });
        }
    }

    /// A message that borrows.
    #[inline]
    pub fn nested(&mut self, name: &'static str, value: &mut impl Borrowed<'a>) {
        if self.reading.at.is_ok() {
            value.visit_mut(self);
            let at = core::mem::replace(&mut self.reading.at, Ok(0));
            self.reading.at = at.map_err(|error| error.in_field(name));
        }
    }
}

/// As [`Message::from_cdr`].
pub fn from_cdr<'a, B: Borrowed<'a>>(bytes: &'a [u8]) -> Result<B, Error> {
    whole::check_length::<B::Owned>(bytes)?;
    let (body, _) = whole::body::<B::Owned>(bytes)?;
    let mut message = B::blank();
    whole::with_reader::<B::Owned>(bytes, |reader| {
        let mut lending = Lending { body, reading: Reading { reader, at: Ok(0) } };
        message.visit_mut(&mut lending);
        lending.reading.at
    })?;
    Ok(message)
}

/// As [`Message::cdr_size`].
pub fn cdr_size<'a>(message: &impl Borrowed<'a>) -> usize {
    whole::size(&Nested(message))
}

/// As [`Message::write_cdr`].
pub fn write_cdr<'a, B: Borrowed<'a>>(message: &B, bytes: &mut Vec<u8>) -> Result<(), Error> {
    whole::append::<B::Owned>(&Nested(message), bytes)
}

/// As [`Message::write_cdr_to`].
pub fn write_cdr_to<'a, B: Borrowed<'a>>(message: &B, bytes: &mut [u8]) -> Result<usize, Error> {
    whole::fill::<B::Owned>(&Nested(message), bytes)
}
