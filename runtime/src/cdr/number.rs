//! Numbers and `bool`.

use alloc::vec::Vec;

use super::{Cdr, Element, Reader, Write, Writer, aligned, read_each, refill, write_each};
use crate::form::Form;
use crate::{Error, binary128};

/// `$can_be_long` tells whether the wide form is a `long double`, as it is for an `f64` alone.
macro_rules! numbers {
    ($($number:ty: $can_be_long:literal),*) => {$(
        impl Write for $number {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn measure(&self, at: usize, form: Form) -> usize {
                Self::measure_all(core::slice::from_ref(self), at, form)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn write(
                &self, writer: &mut (impl Writer + ?Sized), at: usize, form: Form,
            ) -> Result<usize, Error> {
                if $can_be_long && form.is_wide {
                    return writer.number(at, binary128::from_f64(*self as f64).to_le_bytes());
                }
                writer.number(at, self.to_le_bytes())
            }
        }

        impl Cdr for $number {
            #[inline]
            fn blank() -> Self {
                Self::default()
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn read(&mut self, reader: &Reader<'_>, at: usize, form: Form) -> Result<usize, Error> {
                if $can_be_long && form.is_wide {
                    let from = (u128::from_le_bytes, u128::from_be_bytes);
                    let (bits, end) = reader.number(at, from)?;
                    *self = binary128::to_f64(bits) as Self;
                    return Ok(end);
                }
                let (number, end) = reader.number(at, (Self::from_le_bytes, Self::from_be_bytes))?;
                *self = number;
                Ok(end)
            }
        }

        impl Element for $number {
            const MIN_SIZE: usize = size_of::<Self>();

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn measure_all(items: &[Self], at: usize, form: Form) -> usize {
                let size = size_of_val(items) << u8::from($can_be_long && form.is_wide);
                if items.is_empty() { at } else { aligned(at, size_of::<Self>()) + size }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn write_all(
                items: &[Self], writer: &mut (impl Writer + ?Sized), at: usize, form: Form,
            ) -> Result<usize, Error> {
                if items.is_empty() || ($can_be_long && form.is_wide) {
                    return write_each(items, writer, at, form);
                }
                writer.numbers(at, items, Self::to_le_bytes)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn read_all(
                items: &mut [Self], reader: &Reader<'_>, at: usize, form: Form,
            ) -> Result<usize, Error> {
                if reader.is_big_endian || ($can_be_long && form.is_wide) {
                    return read_each(items, reader, at, form);
                }
                let (bytes, end) = reader.take(at, size_of::<Self>(), size_of_val(items))?;
                for (item, bytes) in items.iter_mut().zip(pieces(bytes)) {
                    *item = Self::from_le_bytes(bytes);
                }
                Ok(end)
            }

            #[inline]
            fn read_vec(
                items: &mut Vec<Self>, count: usize, reader: &Reader<'_>, at: usize, form: Form,
            ) -> Result<usize, Error> {
                if count == 0 || reader.is_big_endian || ($can_be_long && form.is_wide) {
                    return refill(items, count, reader, at, form);
                }
                let (bytes, end) = reader.take(at, size_of::<Self>(), count * size_of::<Self>())?;
                if items.capacity() < count {
                    *items = pieces(bytes).map(Self::from_le_bytes).collect();
                } else {
                    items.resize(count, Self::default());
                    copy(items, bytes, Self::from_le_bytes);
                }
                Ok(end)
            }
        }
    )*};
}

numbers!(i8: false, u16: false, i16: false, u32: false, i32: false, u64: false, i64: false);
numbers!(f32: false, f64: true);

#[cfg_attr(not(debug_assertions), inline(always))]
fn pieces<const N: usize>(bytes: &[u8]) -> impl Iterator<Item = [u8; N]> {
    bytes.chunks_exact(N).map(|piece| piece.try_into().unwrap_or([0; N]))
}

/// In a separate function, the compiler knows that the slices do not overlap, and turns the loop
/// into a `memcpy`.
#[inline(never)]
fn copy<T, const N: usize>(items: &mut [T], bytes: &[u8], from: impl Fn([u8; N]) -> T) {
    items.iter_mut().zip(pieces(bytes)).for_each(|(item, bytes)| *item = from(bytes));
}

/// `$from` makes the value from its byte.
macro_rules! one_byte {
    ($byte:ty, $from:expr) => {
        impl Write for $byte {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn measure(&self, at: usize, _: Form) -> usize {
                at + 1
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn write(
                &self,
                writer: &mut (impl Writer + ?Sized),
                at: usize,
                _: Form,
            ) -> Result<usize, Error> {
                writer.number(at, [u8::from(*self)])
            }
        }

        impl Cdr for $byte {
            #[inline]
            fn blank() -> Self {
                Self::default()
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn read(&mut self, reader: &Reader<'_>, at: usize, _: Form) -> Result<usize, Error> {
                *self = $from(reader.take(at, 1, 1)?.0[0]);
                Ok(at + 1)
            }
        }
    };
}

one_byte!(u8, u8::from);
one_byte!(bool, |byte| byte != 0);

impl Element for u8 {
    const MIN_SIZE: usize = 1;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn measure_all(items: &[u8], at: usize, _: Form) -> usize {
        at + items.len()
    }

    #[inline]
    fn write_all(
        items: &[u8],
        writer: &mut (impl Writer + ?Sized),
        at: usize,
        _: Form,
    ) -> Result<usize, Error> {
        writer.bytes(at, items)
    }

    #[inline]
    fn read_all(items: &mut [u8], reader: &Reader<'_>, at: usize, _: Form) -> Result<usize, Error> {
        items.copy_from_slice(reader.take(at, 1, items.len())?.0);
        Ok(at + items.len())
    }

    #[inline]
    fn read_vec(
        items: &mut Vec<u8>,
        count: usize,
        reader: &Reader<'_>,
        at: usize,
        _: Form,
    ) -> Result<usize, Error> {
        let (bytes, _) = reader.take(at, 1, count)?;
        // A new `Vec` is quicker, because growing this one would copy its old bytes.
        if items.capacity() < count {
            *items = bytes.to_vec();
        } else {
            items.clear();
            items.extend_from_slice(bytes);
        }
        Ok(at + count)
    }
}

impl Element for bool {
    const MIN_SIZE: usize = 1;
}
