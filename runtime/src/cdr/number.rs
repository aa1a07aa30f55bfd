//! Numbers and `bool`.

use alloc::vec::Vec;

use super::{Cdr, Element, Reader, Writer, aligned, read_one_by_one};
use crate::binary128;
use crate::form::Form;
use crate::{Error, ErrorKind};

/// `$is_long` tells of a form whether the number takes 16 bytes in it, as only an `f64` can.
macro_rules! numbers {
    ($($number:ty: $is_long:expr),*) => {$(
        impl Cdr for $number {
            #[inline(always)]
            fn measure(&self, at: usize, form: Form) -> Result<usize, Error> {
                Self::measure_all(core::slice::from_ref(self), at, form)
            }

            #[inline(always)]
            fn write(&self, writer: &mut Writer<'_>, form: Form) {
                let bytes = writer.aligned(size_of::<Self>());
                if $is_long && form.is_wide {
                    bytes.extend_from_slice(&binary128::from_f64(*self as f64).to_le_bytes());
                } else {
                    bytes.extend_from_slice(&self.to_le_bytes());
                }
            }

            #[inline(always)]
            fn read(&mut self, reader: &mut Reader<'_>, form: Form) -> Result<(), Error> {
                *self = if $is_long && form.is_wide {
                    binary128::to_f64(u128::from_le_bytes(reader.number()?)) as Self
                } else {
                    Self::from_le_bytes(reader.number()?)
                };
                Ok(())
            }
        }

        impl Element for $number {
            const MIN_SIZE: usize = size_of::<Self>();

            #[inline(always)]
            fn measure_all(items: &[Self], at: usize, form: Form) -> Result<usize, Error> {
                let size = size_of_val(items) << u8::from($is_long && form.is_wide);
                Ok(if items.is_empty() { at } else { aligned(at, size_of::<Self>()) + size })
            }

            #[inline]
            fn write_all(items: &[Self], writer: &mut Writer<'_>, form: Form) {
                if $is_long && form.is_wide {
                    items.iter().for_each(|item| item.write(writer, form));
                } else if !items.is_empty() {
                    writer.aligned(size_of::<Self>()).extend(items.iter().flat_map(|item| item.to_le_bytes()));
                }
            }

            #[inline]
            fn read_all(items: &mut [Self], reader: &mut Reader<'_>, form: Form) -> Result<(), Error> {
                if reader.is_big_endian || ($is_long && form.is_wide) {
                    return items.iter_mut().try_for_each(|item| item.read(reader, form));
                }
                let bytes = reader.take(size_of::<Self>(), size_of_val(items))?;
                for (item, bytes) in items.iter_mut().zip(pieces(bytes)) {
                    *item = Self::from_le_bytes(bytes);
                }
                Ok(())
            }

            #[inline]
            fn read_vec(count: usize, reader: &mut Reader<'_>, form: Form) -> Result<Vec<Self>, Error> {
                if count == 0 || reader.is_big_endian || ($is_long && form.is_wide) {
                    return read_one_by_one(count, reader, form);
                }
                let bytes = reader.take(size_of::<Self>(), count * size_of::<Self>())?;
                Ok(pieces(bytes).map(Self::from_le_bytes).collect())
            }
        }
    )*};
}

numbers!(i8: false, u16: false, i16: false, u32: false, i32: false, u64: false, i64: false, f32: false, f64: true);

#[inline(always)]
fn pieces<const N: usize>(bytes: &[u8]) -> impl Iterator<Item = [u8; N]> {
    bytes.chunks_exact(N).map(|piece| piece.try_into().unwrap_or([0; N]))
}

impl Cdr for u8 {
    #[inline(always)]
    fn measure(&self, at: usize, _: Form) -> Result<usize, Error> {
        Ok(at + 1)
    }

    #[inline(always)]
    fn write(&self, writer: &mut Writer<'_>, _: Form) {
        writer.aligned(1).push(*self);
    }

    #[inline(always)]
    fn read(&mut self, reader: &mut Reader<'_>, _: Form) -> Result<(), Error> {
        [*self] = reader.number()?;
        Ok(())
    }
}

impl Element for u8 {
    const MIN_SIZE: usize = 1;

    #[inline(always)]
    fn measure_all(items: &[u8], at: usize, _: Form) -> Result<usize, Error> {
        Ok(at + items.len())
    }

    #[inline]
    fn write_all(items: &[u8], writer: &mut Writer<'_>, _: Form) {
        writer.aligned(1).extend_from_slice(items);
    }

    #[inline]
    fn read_all(items: &mut [u8], reader: &mut Reader<'_>, _: Form) -> Result<(), Error> {
        items.copy_from_slice(reader.take(1, items.len())?);
        Ok(())
    }

    #[inline]
    fn read_vec(count: usize, reader: &mut Reader<'_>, _: Form) -> Result<Vec<u8>, Error> {
        Ok(reader.take(1, count)?.to_vec())
    }
}

impl Cdr for bool {
    #[inline(always)]
    fn measure(&self, at: usize, _: Form) -> Result<usize, Error> {
        Ok(at + 1)
    }

    #[inline(always)]
    fn write(&self, writer: &mut Writer<'_>, _: Form) {
        writer.aligned(1).push(u8::from(*self));
    }

    #[inline(always)]
    fn read(&mut self, reader: &mut Reader<'_>, _: Form) -> Result<(), Error> {
        let [byte] = reader.number()?;
        *self = byte == 1;
        if byte > 1 { Err(reader.error(ErrorKind::Bool(byte), 1)) } else { Ok(()) }
    }
}

impl Element for bool {
    const MIN_SIZE: usize = 1;
}
