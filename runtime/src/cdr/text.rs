//! Strings. A `string` is a count, UTF-8 and a NUL. A `wstring`, as Fast DDS writes it for ROS, is
//! a count and four bytes for each unit of UTF-16.

use alloc::string::String;

use super::reader::error;
use super::{Cdr, Element, Reader, Writer, aligned};
use crate::form::Form;
use crate::{Error, ErrorKind};

impl Cdr for String {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn measure(&self, at: usize, form: Form) -> Result<usize, Error> {
        let (count, size) =
            if form.is_wide { (self.encode_utf16().count(), 4) } else { (self.len() + 1, 1) };
        let checked = form.check_text(self).and(Form::PLAIN.check_elements(count));
        checked.map_err(|kind| Error::new(kind, None))?;
        Ok(aligned(at, 4) + 4 + count * size)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, writer: &mut (impl Writer + ?Sized), at: usize, form: Form) -> usize {
        if form.is_wide {
            let at = writer.count(at, self.encode_utf16().count());
            return self.encode_utf16().fold(at, |at, unit| writer.count(at, unit.into()));
        }
        let at = writer.count(at, self.len() + 1);
        let at = writer.bytes(at, self.as_bytes());
        writer.number(at, [0])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&mut self, reader: &Reader<'_>, at: usize, form: Form) -> Result<usize, Error> {
        let size = if form.is_wide { 4 } else { 1 };
        let (count, start) = reader.count(at, size, |_| Ok(()))?;
        let (bytes, end) = reader.take(start, 1, count * size)?;
        let text = match bytes {
            _ if form.is_wide => wide(bytes, reader.is_big_endian),
            // Some DDS implementations give an empty string no NUL.
            [] | [0] => Some(String::new()),
            [text @ .., 0] => core::str::from_utf8(text).ok().map(String::from),
            _ => None,
        };
        *self = text.ok_or_else(|| error(ErrorKind::Text, start))?;
        form.check_text(self).map_err(|kind| error(kind, start - 4))?;
        Ok(end)
    }
}

impl Element for String {
    const MIN_SIZE: usize = 4;
}

fn wide(bytes: &[u8], is_big_endian: bool) -> Option<String> {
    let read = if is_big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
    crate::form::from_units(
        bytes.chunks_exact(4).map(|unit| read([unit[0], unit[1], unit[2], unit[3]])),
    )
}
