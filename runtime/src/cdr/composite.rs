//! Arrays, sequences and messages.

use alloc::vec::Vec;

use super::{Cdr, Element, Reader, Writer, aligned};
use crate::form::Form;
use crate::generated::{Fields, Value, Visit, VisitMut};
use crate::{Error, Message};

impl<T: Element, const N: usize> Cdr for [T; N] {
    #[inline]
    fn measure(&self, at: usize, form: Form) -> Result<usize, Error> {
        T::measure_all(self, at, form)
    }

    #[inline]
    fn write(&self, writer: &mut Writer<'_>, form: Form) {
        T::write_all(self, writer, form);
    }

    #[inline]
    fn read(&mut self, reader: &mut Reader<'_>, form: Form) -> Result<(), Error> {
        T::read_all(self, reader, form)
    }
}

impl<T: Element> Cdr for Vec<T> {
    #[inline]
    fn measure(&self, at: usize, form: Form) -> Result<usize, Error> {
        form.check_elements(self.len()).map_err(|kind| Error::new(kind, None))?;
        T::measure_all(self, aligned(at, 4) + 4, form)
    }

    #[inline]
    fn write(&self, writer: &mut Writer<'_>, form: Form) {
        writer.count(self.len());
        T::write_all(self, writer, form);
    }

    #[inline]
    fn read(&mut self, reader: &mut Reader<'_>, form: Form) -> Result<(), Error> {
        let count = reader.count()?;
        form.check_elements(count).map_err(|kind| reader.error(kind, 4))?;
        reader.expect(count, T::MIN_SIZE)?;
        *self = T::read_vec(count, reader, form)?;
        Ok(())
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
    fn write(&self, writer: &mut Writer<'_>, form: Form) {
        if M::NAMES.is_empty() {
            0_u8.write(writer, form);
        }
        self.visit(writer);
    }

    #[inline]
    fn read(&mut self, reader: &mut Reader<'_>, form: Form) -> Result<(), Error> {
        if M::NAMES.is_empty() {
            return 0_u8.read(reader, form);
        }
        let mut reading = Reading { reader, outcome: Ok(()) };
        self.visit_mut(&mut reading);
        reading.outcome
    }
}

impl<M: Message> Element for M {
    const MIN_SIZE: usize = <M as Fields>::MIN_SIZE;
}

/// The offset so far. After an error, the other fields are passed over.
struct Measuring(Result<usize, Error>);

impl Visit for Measuring {
    #[inline(always)]
    fn field_in<T: Value>(&mut self, name: &'static str, value: &T, form: Form) {
        if let Ok(at) = self.0 {
            self.0 = value.measure(at, form).map_err(|error| error.in_field(name));
        }
    }
}

impl Visit for Writer<'_> {
    #[inline(always)]
    fn field_in<T: Value>(&mut self, _: &'static str, value: &T, form: Form) {
        value.write(self, form);
    }
}

struct Reading<'r, 'a> {
    reader: &'r mut Reader<'a>,
    outcome: Result<(), Error>,
}

impl VisitMut for Reading<'_, '_> {
    #[inline(always)]
    fn field_in<T: Value>(&mut self, name: &'static str, value: &mut T, form: Form) {
        if self.outcome.is_ok() {
            self.outcome = value.read(self.reader, form).map_err(|error| error.in_field(name));
        }
    }
}
