//! A field's bounds and wire form, which its Rust type does not show.

use crate::ErrorKind;

/// The bounds of a field, and which of two ROS types its Rust type stands for.
#[derive(Clone, Copy)]
pub struct Form {
    pub(crate) elements: usize,
    pub(crate) characters: usize,
    /// A `String` is a `wstring`, and an `f64` a `long double`.
    pub(crate) is_wide: bool,
}

impl Form {
    /// The form of a field that has no bound, except that a count must fit in 32 bits.
    pub const PLAIN: Form =
        Form { elements: u32::MAX as usize, characters: u32::MAX as usize, is_wide: false };
    /// The same, for a `wstring` or a `long double`.
    pub const WIDE: Form = Form { is_wide: true, ..Form::PLAIN };

    /// With a bound on the sequence.
    #[inline]
    pub const fn elements(self, bound: u32) -> Form {
        Form { elements: bound as usize, ..self }
    }

    /// With a bound on each string.
    #[inline]
    pub const fn characters(self, bound: u32) -> Form {
        Form { characters: bound as usize, ..self }
    }

    #[inline]
    pub(crate) fn check_elements(self, length: usize) -> Result<(), ErrorKind> {
        if length > self.elements {
            Err(ErrorKind::TooLong { length, bound: self.elements })
        } else {
            Ok(())
        }
    }

    /// A bound counts characters, as it does for a default and in ROS's Python.
    #[inline]
    pub(crate) fn check_text(self, text: &str) -> Result<(), ErrorKind> {
        if text.len() <= self.characters {
            return Ok(());
        }
        let length = text.chars().count();
        if length > self.characters {
            Err(ErrorKind::TooLong { length, bound: self.characters })
        } else {
            Ok(())
        }
    }
}

/// Decodes a `wstring`, in which each unit of UTF-16 takes 32 bits. A value over 16 bits is
/// refused, as it is by ROS.
pub(crate) fn from_units(
    units: impl Iterator<Item = u32> + Clone,
) -> Option<impl Iterator<Item = char>> {
    let fit = units.clone().all(|unit| unit <= u16::MAX.into());
    let decoded = char::decode_utf16(units.map(|unit| unit as u16));
    fit.then(|| decoded.map(|one| one.unwrap_or(char::REPLACEMENT_CHARACTER)))
}
