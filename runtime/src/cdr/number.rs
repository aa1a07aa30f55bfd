//! Numbers and `bool`.

use alloc::vec::Vec;

use super::reader::error;
use super::{Cdr, Element, Reader, Writer, aligned, push_each, read_each};
use crate::form::Form;
use crate::{Error, ErrorKind, binary128};

/// `$can_be_long` tells whether the wide form is a `long double`, as it is for an `f64` alone.
macro_rules! numbers {
    ($($number:ty: $can_be_long:literal),*) => {$(
        impl Cdr for $number {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn measure(&self, at: usize, form: Form) -> Result<usize, Error> {
                Self::measure_all(core::slice::from_ref(self), at, form)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn write(&self, writer: &mut (impl Writer + ?Sized), at: usize, form: Form) -> usize {
                if $can_be_long && form.is_wide {
                    return writer.number(at, binary128::from_f64(*self as f64).to_le_bytes());
                }
                writer.number(at, self.to_le_bytes())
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
            fn measure_all(items: &[Self], at: usize, form: Form) -> Result<usize, Error> {
                let size = size_of_val(items) << u8::from($can_be_long && form.is_wide);
                Ok(if items.is_empty() { at } else { aligned(at, size_of::<Self>()) + size })
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn write_all(items: &[Self], writer: &mut (impl Writer + ?Sized), at: usize, form: Form) -> usize {
                if items.is_empty() || ($can_be_long && form.is_wide) {
                    return items.iter().fold(at, |at, item| item.write(writer, at, form));
                }
                writer.pieces(aligned(at, size_of::<Self>()), items.iter().map(|item| item.to_le_bytes()))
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
                    return push_each(items, count, reader, at, form);
                }
                let (bytes, end) = reader.take(at, size_of::<Self>(), count * size_of::<Self>())?;
                *items = pieces(bytes).map(Self::from_le_bytes).collect();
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

impl Cdr for u8 {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn measure(&self, at: usize, _: Form) -> Result<usize, Error> {
        Ok(at + 1)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, writer: &mut (impl Writer + ?Sized), at: usize, _: Form) -> usize {
        writer.number(at, [*self])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&mut self, reader: &Reader<'_>, at: usize, _: Form) -> Result<usize, Error> {
        *self = reader.take(at, 1, 1)?.0[0];
        Ok(at + 1)
    }
}

impl Element for u8 {
    const MIN_SIZE: usize = 1;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn measure_all(items: &[u8], at: usize, _: Form) -> Result<usize, Error> {
        Ok(at + items.len())
    }

    #[inline]
    fn write_all(items: &[u8], writer: &mut (impl Writer + ?Sized), at: usize, _: Form) -> usize {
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
        *items = reader.take(at, 1, count)?.0.to_vec();
        Ok(at + count)
    }
}

impl Cdr for bool {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn measure(&self, at: usize, _: Form) -> Result<usize, Error> {
        Ok(at + 1)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, writer: &mut (impl Writer + ?Sized), at: usize, _: Form) -> usize {
        writer.number(at, [u8::from(*self)])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&mut self, reader: &Reader<'_>, at: usize, _: Form) -> Result<usize, Error> {
        let byte = reader.take(at, 1, 1)?.0[0];
        *self = byte == 1;
        if byte > 1 { Err(error(ErrorKind::Bool(byte), at)) } else { Ok(at + 1) }
    }
}

impl Element for bool {
    const MIN_SIZE: usize = 1;
}
