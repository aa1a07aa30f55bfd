//! Strings. A `string` is a count, UTF-8 and a NUL. A `wstring`, as Fast DDS writes it for ROS, is
//! a count and four bytes for each unit of UTF-16.

use alloc::string::String;

use super::reader::error;
use super::short_text::{are_equal, copy};
use super::{Cdr, Element, Reader, Write, Writer, aligned};
use crate::form::{Form, from_units};
use crate::{Error, ErrorKind};

impl Write for String {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn measure(&self, at: usize, form: Form) -> usize {
        aligned(at, 4)
            + 4
            + if form.is_wide { 4 * self.encode_utf16().count() } else { self.len() + 1 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(
        &self,
        writer: &mut (impl Writer + ?Sized),
        at: usize,
        form: Form,
    ) -> Result<usize, Error> {
        let checked = form.check_text(self).and(Form::PLAIN.check_elements(self.len() + 1));
        checked.map_err(|kind| Error::new(kind, None))?;
        if form.is_wide {
            return write_wide(self, writer, at);
        }
        let (start, length) = (aligned(at, 4), self.len());
        let (count, rest) = writer.room(at, start, length + 5)?.split_at_mut(4);
        count.copy_from_slice(&(length as u32 + 1).to_le_bytes());
        rest[length] = 0;
        copy(self.as_bytes(), &mut rest[..length]);
        Ok(start + length + 5)
    }
}

fn write_wide(text: &str, writer: &mut (impl Writer + ?Sized), at: usize) -> Result<usize, Error> {
    let at = writer.number(at, (text.encode_utf16().count() as u32).to_le_bytes())?;
    text.encode_utf16().try_fold(at, |at, unit| writer.number(at, u32::from(unit).to_le_bytes()))
}

/// As in ROS, a string may be over its bound, and may lack its NUL.
impl Cdr for String {
    #[inline]
    fn blank() -> String {
        String::new()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&mut self, reader: &Reader<'_>, at: usize, form: Form) -> Result<usize, Error> {
        let size = if form.is_wide { 4 } else { 1 };
        let (count, start) = reader.count(at, size, |_| Ok(()))?;
        let (bytes, end) = reader.take(start, 1, count * size)?;
        match bytes {
            _ if form.is_wide => read_wide(self, bytes, reader.is_big_endian)
                .ok_or_else(|| error(ErrorKind::Text, start))?,
            // A message that is read into again often has this text already, which is known to be
            // UTF-8.
            [text @ .., 0] if are_equal(self.as_bytes(), text) => {}
            [text @ .., 0] | text => replace(self, text),
        }
        Ok(end)
    }
}

impl Element for String {
    const MIN_SIZE: usize = 4;
}

#[inline]
fn replace(string: &mut String, bytes: &[u8]) {
    string.clear();
    match core::str::from_utf8(bytes) {
        // A first allocation is quicker than growing from nothing.
        Ok(text) if string.capacity() == 0 => *string = text.into(),
        Ok(text) => string.push_str(text),
        Err(_) => push_lossy(string, bytes),
    }
}

#[cold]
fn push_lossy(string: &mut String, bytes: &[u8]) {
    let pieces = || {
        bytes.utf8_chunks().flat_map(|chunk| {
            [chunk.valid(), if chunk.invalid().is_empty() { "" } else { "\u{fffd}" }]
        })
    };
    string.reserve_exact(pieces().map(str::len).sum());
    string.extend(pieces());
}

fn read_wide(string: &mut String, bytes: &[u8], is_big_endian: bool) -> Option<()> {
    let read = if is_big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
    let units = bytes.chunks_exact(4).map(|unit| read([unit[0], unit[1], unit[2], unit[3]]));
    string.clear();
    string.extend(from_units(units)?);
    Some(())
}
