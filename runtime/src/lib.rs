//! The traits and the CDR codec of the Rust types that `msg2idl` generates from ROS 2 interfaces.
//!
//! A build script that calls `msg2idl::Build::new().rust(true).generate()` writes the types, and
//! [`include_types!`] puts them into the crate. Each message is a plain struct and a [`Message`]:
//!
//! ```
//! use msg2idl_runtime::{Error, Message};
//!
//! fn through_the_wire<M: Message>(message: &M) -> Result<M, Error> {
//!     let bytes: Vec<u8> = message.to_cdr()?;
//!     M::from_cdr(&bytes)
//! }
//! ```
//!
//! The crate needs only `core` and `alloc`. Its feature `serde` is for types that were generated
//! with `serde(true)`.

#![no_std]

extern crate alloc;

mod array;
mod binary128;
mod cdr;
mod error;
mod form;
#[doc(hidden)]
pub mod generated;
#[doc(hidden)]
mod message;
#[cfg(feature = "serde")]
mod serde;

use alloc::vec::Vec;
use core::fmt::Debug;

pub use error::{Error, ErrorKind};
use message::whole;

/// Declares `pub mod <package> { pub mod msg; pub mod srv; pub mod action }` for each package that
/// the build script generated.
///
/// Beside those modules stand the macros `for_each_message!`, `for_each_service!` and
/// `for_each_action!`. `for_each_message!(m)` calls `m!(Type)` for each message struct that this
/// crate generated. From another module, also give the path to the types:
/// `for_each_message!(m, crate)`.
///
/// For a run whose `out_dir` is a folder within `OUT_DIR`, give that folder:
/// `include_types!("base")`.
#[macro_export]
macro_rules! include_types {
    ($($folder:literal)?) => {
        ::core::include!(::core::concat!(::core::env!("OUT_DIR"), $("/", $folder,)? "/msg2idl.types.rs"));
    };
}

/// Any type that ROS 2 knows by name: a message, a service, an action or one of their parts.
pub trait Interface {
    /// See [`type_name`](Self::type_name).
    const TYPE_NAME: &'static str;
    /// See [`dds_name`](Self::dds_name).
    const DDS_NAME: &'static str;
    /// See [`type_hash`](Self::type_hash).
    const TYPE_HASH: &'static str;
    /// The 32 bytes that the digits of [`type_hash`](Self::type_hash) spell.
    const TYPE_HASH_BYTES: [u8; 32] = hash_bytes(Self::TYPE_HASH);

    /// The name in ROS, such as `sensor_msgs/msg/Imu`.
    fn type_name() -> &'static str {
        Self::TYPE_NAME
    }

    /// The first part of [`type_name`](Self::type_name), such as `sensor_msgs`.
    fn package_name() -> &'static str {
        Self::TYPE_NAME.split_once('/').map_or("", |(package, _)| package)
    }

    /// The last part of [`type_name`](Self::type_name), such as `Imu`.
    fn short_name() -> &'static str {
        Self::TYPE_NAME.rsplit_once('/').map_or(Self::TYPE_NAME, |(_, name)| name)
    }

    /// The name on the wire, such as `sensor_msgs::msg::dds_::Imu_`.
    fn dds_name() -> &'static str {
        Self::DDS_NAME
    }

    /// The hash by which ROS tells versions of a type apart: `RIHS01_` and 64 hexadecimal digits.
    fn type_hash() -> &'static str {
        Self::TYPE_HASH
    }
}

/// Reads the last 64 digits of a hash. Any other character counts as 0.
const fn hash_bytes(hash: &str) -> [u8; 32] {
    let (mut bytes, mut rest, mut count) = ([0; 32], hash.as_bytes(), 0);
    while let ([before @ .., last], ..64) = (rest, count) {
        if let Some(digit) = (*last as char).to_digit(16) {
            bytes[31 - count / 2] |= (digit as u8) << (4 * (count % 2));
        }
        (rest, count) = (before, count + 1);
    }
    bytes
}

/// A struct that can be sent: a message, or a part of a service or action.
pub trait Message:
    Interface + generated::Fields + Clone + Debug + PartialEq + Send + Sync + 'static
{
    /// See [`schema`](Self::schema).
    const SCHEMA: &'static str;

    /// The definition, followed by the definitions of all nested messages, in MCAP's `ros2msg`
    /// encoding.
    fn schema() -> &'static str {
        Self::SCHEMA
    }

    /// The bytes that ROS sends and records: a 4-byte header, then little-endian CDR.
    ///
    /// # Errors
    ///
    /// If a string or a sequence is longer than its bound.
    fn to_cdr(&self) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        self.write_cdr(&mut bytes)?;
        Ok(bytes)
    }

    /// Appends what [`to_cdr`](Self::to_cdr) gives.
    ///
    /// # Errors
    ///
    /// As for `to_cdr`. Nothing is appended then.
    fn write_cdr(&self, bytes: &mut Vec<u8>) -> Result<(), Error> {
        whole::append::<Self>(self, bytes)
    }

    /// The length of what [`to_cdr`](Self::to_cdr) gives, with the header. It checks no bound.
    fn cdr_size(&self) -> usize {
        whole::size(self)
    }

    /// Writes what [`to_cdr`](Self::to_cdr) gives to the front of a buffer, and returns its length.
    /// Padding is zeroed, and the rest of the buffer is left as it is.
    ///
    /// # Errors
    ///
    /// As for `to_cdr`, or if the buffer is shorter than [`cdr_size`](Self::cdr_size). It may then
    /// hold a part of the message.
    fn write_cdr_to(&self, bytes: &mut [u8]) -> Result<usize, Error> {
        whole::fill::<Self>(self, bytes)
    }

    /// Reads CDR of either byte order. What is in the padding, or after the end, is ignored.
    ///
    /// Bytes that are not UTF-8 become U+FFFD, any byte but 0 is `true`, and a string may be over
    /// its bound.
    ///
    /// # Errors
    ///
    /// If the bytes are cut short or are not plain CDR, or a sequence is over its bound.
    fn from_cdr(bytes: &[u8]) -> Result<Self, Error> {
        whole::read_new(bytes)
    }

    /// Reads as [`from_cdr`](Self::from_cdr) does, into the strings and vectors that this message
    /// has. If none of them has to grow, nothing is allocated.
    ///
    /// # Errors
    ///
    /// As for `from_cdr`. After an error, the fields before the field that the error names have
    /// their new values, and the fields after it have their old values. The named field may be
    /// partly new. The message can be read into again.
    fn read_cdr(&mut self, bytes: &[u8]) -> Result<(), Error> {
        whole::read_into(self, bytes)
    }
}

/// A service, such as `std_srvs/srv/SetBool`.
pub trait Service: Interface {
    /// What a client sends.
    type Request: Message;
    /// What the server answers.
    type Response: Message;
    /// The record of one step in a call, as service introspection publishes it.
    type Event: Message;
}

/// An action, such as `nav2_msgs/action/Spin`.
pub trait Action: Interface {
    /// What a client asks for.
    type Goal: Message;
    /// How the goal ended.
    type Result: Message;
    /// What the server reports on the way.
    type Feedback: Message;
    /// The service that carries a goal.
    type SendGoal: Service;
    /// The service that carries a result.
    type GetResult: Service;
    /// The message that carries feedback.
    type FeedbackMessage: Message;
}
