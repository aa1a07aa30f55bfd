//! Why a message could not be written or read, and where.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use core::fmt;

/// A message that breaks its type, or bytes that are no message of that type.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    type_name: &'static str,
    field: String,
    offset: Option<usize>,
}

/// What is wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The bytes end before the message does.
    Truncated,
    /// The first two bytes name another encoding than plain CDR.
    Header([u8; 2]),
    /// A sequence has too many elements, or a string too many characters.
    TooLong {
        /// The number of elements or characters that the value has.
        length: usize,
        /// The most that its type allows.
        bound: usize,
    },
    /// Never given, since any byte is read as a `bool`.
    Bool(u8),
    /// A unit of a `wstring` has more than 16 bits.
    Text,
    /// Never given, since a NUL in a string is written like any other character.
    Nul,
    /// The buffer that was given to `write_cdr_to` cannot hold the message.
    ShortBuffer {
        /// The length of the input in bytes.
        length: usize,
        /// How many the message takes.
        needed: usize,
    },
}

impl Error {
    /// What is wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The path to the field, such as `poses[3].header.frame_id`. It is empty for the header.
    pub fn field(&self) -> &str {
        &self.0.field
    }

    /// Where the error is, counted from the first byte. An error in writing has no offset.
    pub fn offset(&self) -> Option<usize> {
        self.0.offset
    }

    #[cold]
    pub(crate) fn new(kind: ErrorKind, offset: Option<usize>) -> Error {
        Error(Box::new(Details { kind, type_name: "", field: String::new(), offset }))
    }

    #[cold]
    pub(crate) fn in_field(self, name: &str) -> Error {
        self.within(name)
    }

    #[cold]
    pub(crate) fn in_element(self, index: usize) -> Error {
        self.within(&format!("[{index}]"))
    }

    #[cold]
    pub(crate) fn in_type(mut self, type_name: &'static str) -> Error {
        self.0.type_name = type_name;
        self
    }

    fn within(mut self, outer: &str) -> Error {
        let inner = &self.0.field;
        let dot = if inner.is_empty() || inner.starts_with('[') { "" } else { "." };
        self.0.field = format!("{outer}{dot}{inner}");
        self
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            ErrorKind::Truncated => f.write_str("the bytes end too early"),
            ErrorKind::Header([a, b]) => {
                write!(f, "the header {a:02x} {b:02x} is not that of plain CDR")
            }
            ErrorKind::TooLong { length, bound } => {
                write!(f, "the length {length} is over the bound of {bound}")
            }
            ErrorKind::Bool(byte) => write!(f, "a bool is 0 or 1, not {byte}"),
            ErrorKind::Nul => f.write_str("the string has a NUL in it, where ROS would cut it"),
            ErrorKind::ShortBuffer { length, needed } => {
                write!(f, "the buffer has {length} bytes, and the message takes {needed}")
            }
            ErrorKind::Text => f.write_str("the string is not valid UTF-16"),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { kind, type_name, field, offset } = &*self.0;
        f.write_str(type_name)?;
        if !field.is_empty() {
            write!(f, ", field `{field}`")?;
        }
        if let Some(offset) = offset {
            write!(f, ", at byte {offset}")?;
        }
        write!(f, ": {kind}")
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for Error {}
