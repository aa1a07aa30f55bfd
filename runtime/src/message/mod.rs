//! Reads and writes the generated structs.
//!
//! A struct only passes its fields to a visitor. Measuring, writing, reading and serde are all
//! visitors. So a crate compiles little code for each type, and no codec for a type that it never
//! sends.

pub(crate) mod borrowed;
mod cdr;
#[cfg(feature = "serde")]
pub(crate) mod serde;
pub(crate) mod whole;

use crate::cdr::Cdr;
use crate::form::Form;
#[cfg(feature = "serde")]
use crate::serde::Serde;

#[cfg(not(feature = "serde"))]
pub trait Serde {}
#[cfg(not(feature = "serde"))]
impl<T> Serde for T {}

/// The type of a field: a primitive, a string or a message, or an array or a `Vec` of such a type.
pub trait Value: Cdr + Serde {}

impl<T: Cdr + Serde> Value for T {}

pub trait Fields: Default {
    const NAMES: &'static [&'static str];
    /// The fewest bytes that the struct can take on the wire. It is never 0.
    const MIN_SIZE: usize;
    /// This is not read. It exists because code that other releases generated sets it.
    const HAS_BULK: bool = false;
    /// The size and the alignment of a struct of numbers whose padding is the same at any offset.
    const PACKED: Option<(usize, usize)> = None;
    /// For each field, the fewest bytes from the start of the struct to the end of that field. The
    /// list is empty unless `blank` allocates.
    const MIN_ENDS: &'static [usize] = &[];

    /// Whether serde refuses a missing field and a `null`, in this struct and in all nested
    /// structs.
    const SERDE_STRICT: bool = false;

    /// A value to read into. Unlike the default, it owns no text and no elements of a sequence.
    #[inline]
    fn blank() -> Self {
        Self::default()
    }

    fn visit(&self, visitor: &mut impl Visit);
    fn visit_mut(&mut self, visitor: &mut impl VisitMut);
}

pub trait Visit {
    fn field_in<T: Value>(&mut self, name: &'static str, value: &T, form: Form);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field<T: Value>(&mut self, name: &'static str, value: &T) {
        self.field_in(name, value, Form::PLAIN);
    }
}

pub trait VisitMut {
    fn field_in<T: Value>(&mut self, name: &'static str, value: &mut T, form: Form);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field<T: Value>(&mut self, name: &'static str, value: &mut T) {
        self.field_in(name, value, Form::PLAIN);
    }
}
