//! A whole message: the header, then the body. Writing goes over the message once.

use alloc::vec::Vec;
use core::cell::Cell;

use crate::cdr::reader::{Reader, error};
use crate::cdr::writer::Appending;
use crate::cdr::{Cdr, HEADER, Write};
use crate::form::Form;
use crate::{Error, ErrorKind, Message};

#[inline]
pub(crate) fn size(message: &impl Write) -> usize {
    HEADER.len() + message.measure(0, Form::PLAIN)
}

#[inline]
pub(crate) fn append<M: Message>(message: &impl Write, bytes: &mut Vec<u8>) -> Result<(), Error> {
    // Measuring the message first is quicker than growing an empty `Vec`.
    if bytes.capacity() == 0 {
        *bytes = Vec::with_capacity(size(message));
    }
    let before = bytes.len();
    bytes.extend_from_slice(&HEADER);
    let origin = bytes.len();
    let written = message.write(&mut Appending::new(bytes), 0, Form::PLAIN);
    bytes.truncate(written.as_ref().map_or(before, |end| origin + end));
    written.map(drop).map_err(|error| error.in_type(M::TYPE_NAME))
}

#[inline]
pub(crate) fn fill<M: Message>(message: &impl Write, bytes: &mut [u8]) -> Result<usize, Error> {
    let length = bytes.len();
    if let Some((header, body)) = bytes.split_first_chunk_mut() {
        *header = HEADER;
        match message.write(body, 0, Form::PLAIN) {
            Ok(end) => return Ok(HEADER.len() + end),
            Err(error) if error.kind() != ErrorKind::Truncated => {
                return Err(error.in_type(M::TYPE_NAME));
            }
            Err(_) => {}
        }
    }
    Err(Error::new(ErrorKind::ShortBuffer { length, needed: size(message) }, None)
        .in_type(M::TYPE_NAME))
}

#[inline]
pub(crate) fn read_new<M: Message>(bytes: &[u8]) -> Result<M, Error> {
    check_length::<M>(bytes)?;
    let mut message = <M as Cdr>::blank();
    read_into(&mut message, bytes)?;
    Ok(message)
}

#[inline]
pub(crate) fn read_into<M: Message>(message: &mut M, bytes: &[u8]) -> Result<(), Error> {
    with_reader::<M>(bytes, |reader| message.read(reader, 0, Form::PLAIN))
}

#[inline]
pub(super) fn with_reader<M: Message>(
    bytes: &[u8],
    read: impl FnOnce(&Reader<'_>) -> Result<usize, Error>,
) -> Result<(), Error> {
    let (body, is_big_endian) = body::<M>(bytes)?;
    let reader = Reader { body, is_big_endian, unclaimed: &Cell::new(body.len()) };
    read(&reader).map(drop).map_err(|error| error.in_type(M::TYPE_NAME))
}

/// The bytes after the header, and whether they are big-endian.
#[inline]
pub(super) fn body<M: Message>(bytes: &[u8]) -> Result<(&[u8], bool), Error> {
    let kind = match bytes {
        [0, order @ (0 | 1), _, _, body @ ..] => return Ok((body, *order == 0)),
        [a, b, _, _, ..] => ErrorKind::Header([*a, *b]),
        _ => ErrorKind::Truncated,
    };
    Err(Error::new(kind, Some(0)).in_type(M::TYPE_NAME))
}

/// Refuses input that is too short for a type with large arrays, before the arrays are allocated.
#[inline]
pub(super) fn check_length<M: Message>(bytes: &[u8]) -> Result<(), Error> {
    let length = body::<M>(bytes)?.0.len();
    let Some(index) = M::MIN_ENDS.iter().position(|&end| end > length) else {
        return Ok(());
    };
    Err(error(ErrorKind::Truncated, length).in_field(M::NAMES[index]).in_type(M::TYPE_NAME))
}
