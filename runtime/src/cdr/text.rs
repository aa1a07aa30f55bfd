//! Strings. A `string` is a count, UTF-8 and a NUL. A `wstring`, as Fast DDS writes it for ROS, is
//! a count and four bytes for each unit of UTF-16.

use alloc::string::String;

use super::{Cdr, Element, Reader, Writer, aligned};
use crate::form::Form;
use crate::{Error, ErrorKind};

impl Cdr for String {
    #[inline]
    fn measure(&self, at: usize, form: Form) -> Result<usize, Error> {
        let (count, size) =
            if form.is_wide { (self.encode_utf16().count(), 4) } else { (self.len() + 1, 1) };
        let checked = form.check_text(self).and(Form::PLAIN.check_elements(count));
        checked.map_err(|kind| Error::new(kind, None))?;
        Ok(aligned(at, 4) + 4 + count * size)
    }

    #[inline]
    fn write(&self, writer: &mut Writer<'_>, form: Form) {
        if form.is_wide {
            writer.count(self.encode_utf16().count());
            self.encode_utf16().for_each(|unit| writer.count(unit.into()));
        } else {
            writer.count(self.len() + 1);
            let bytes = writer.aligned(1);
            bytes.extend_from_slice(self.as_bytes());
            bytes.push(0);
        }
    }

    #[inline]
    fn read(&mut self, reader: &mut Reader<'_>, form: Form) -> Result<(), Error> {
        let (count, size) = (reader.count()?, if form.is_wide { 4 } else { 1 });
        reader.expect(count, size)?;
        let bytes = reader.take(1, count * size)?;
        let text = match bytes {
            _ if form.is_wide => wide(bytes, reader.is_big_endian),
            // Some DDS implementations give an empty string no NUL.
            [] | [0] => Some(String::new()),
            [text @ .., 0] => core::str::from_utf8(text).ok().map(String::from),
            _ => None,
        };
        *self = text.ok_or_else(|| reader.error(ErrorKind::Text, bytes.len()))?;
        form.check_text(self).map_err(|kind| reader.error(kind, 4 + bytes.len()))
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
