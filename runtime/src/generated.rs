//! The items that generated code uses. They are not for use by hand.

pub use alloc::boxed::Box;
pub use alloc::string::String;
pub use alloc::vec::Vec;
pub use core::clone::Clone;
pub use core::convert::From;
pub use core::default::Default;
pub use core::option::Option::{self, Some};

pub use crate::array::{array, boxed_clone, boxed_of, boxed_texts, boxed_zeros, unboxed};
pub use crate::form::Form;
pub use crate::message::{Fields, Value, Visit, VisitMut};
pub use crate::{
    __borrowed_methods as borrowed_methods, __serde_for as serde_for,
    __time_conversions as time_conversions, Action, Interface, Message, Service,
};

/// See [`Fields::blank`].
#[inline]
pub fn blank<T: Value>() -> T {
    T::blank()
}

pub mod borrowed {
    pub use crate::message::borrowed::*;
}

/// Whether a type from another crate is the version that the generator read.
pub const fn has_hash<T: Interface>(hash: &str) -> bool {
    let (mut theirs, mut ours) = (T::TYPE_HASH.as_bytes(), hash.as_bytes());
    while let ([a, other_theirs @ ..], [b, other_ours @ ..]) = (theirs, ours) {
        if *a != *b {
            return false;
        }
        (theirs, ours) = (other_theirs, other_ours);
    }
    theirs.is_empty() && ours.is_empty()
}

#[doc(hidden)]
#[macro_export]
macro_rules! __time_conversions {
    ($time:ident) => {
        /// Fails from 2^31 seconds on.
        impl ::core::convert::TryFrom<::core::time::Duration> for $time {
            type Error = ::core::num::TryFromIntError;

            fn try_from(
                duration: ::core::time::Duration,
            ) -> ::core::result::Result<Self, Self::Error> {
                let sec = ::core::convert::TryFrom::try_from(duration.as_secs());
                sec.map(|sec| Self { sec, nanosec: duration.subsec_nanos() })
            }
        }

        /// Fails if it is negative.
        impl ::core::convert::TryFrom<$time> for ::core::time::Duration {
            type Error = ::core::num::TryFromIntError;

            fn try_from(time: $time) -> ::core::result::Result<Self, Self::Error> {
                let nanos = i64::from(time.sec) * 1_000_000_000 + i64::from(time.nanosec);
                ::core::convert::TryFrom::try_from(nanos).map(Self::from_nanos)
            }
        }
    };
}

#[cfg(feature = "serde")]
pub use crate::message::serde::{deserialize, serialize};
#[cfg(feature = "serde")]
pub use serde_core;

#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! __serde_for {
    ($($message:ident),*) => {$(
        impl $crate::generated::serde_core::Serialize for $message {
            fn serialize<__S>(&self, serializer: __S) -> ::core::result::Result<__S::Ok, __S::Error>
            where
                __S: $crate::generated::serde_core::Serializer,
            {
                $crate::generated::serialize(self, serializer)
            }
        }

        impl<'de> $crate::generated::serde_core::Deserialize<'de> for $message {
            fn deserialize<__D>(deserializer: __D) -> ::core::result::Result<Self, __D::Error>
            where
                __D: $crate::generated::serde_core::Deserializer<'de>,
            {
                $crate::generated::deserialize(deserializer)
            }
        }
    )*};
}

#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __serde_for {
    ($($message:ident),*) => {
        ::core::compile_error!(
            "`serde(true)` in the build script needs the feature `serde` of msg2idl-runtime"
        );
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __borrowed_methods {
    ($borrowed:ident, $owned:ty) => {
        impl<'a> $borrowed<'a> {
            /// Reads CDR as `Message::from_cdr` does, but borrows each sequence of bytes.
            pub fn from_cdr(bytes: &'a [u8]) -> ::core::result::Result<Self, $crate::Error> {
                $crate::generated::borrowed::from_cdr(bytes)
            }

            /// The bytes that ROS sends and records.
            pub fn to_cdr(
                &self,
            ) -> ::core::result::Result<$crate::generated::Vec<u8>, $crate::Error> {
                let mut bytes = $crate::generated::Vec::new();
                self.write_cdr(&mut bytes).map(|()| bytes)
            }

            /// Appends what `to_cdr` gives.
            pub fn write_cdr(
                &self,
                bytes: &mut $crate::generated::Vec<u8>,
            ) -> ::core::result::Result<(), $crate::Error> {
                $crate::generated::borrowed::write_cdr(self, bytes)
            }

            /// The length of what `to_cdr` gives.
            pub fn cdr_size(&self) -> usize {
                $crate::generated::borrowed::cdr_size(self)
            }

            /// Writes what `to_cdr` gives to the front of a buffer, and returns its length.
            pub fn write_cdr_to(
                &self,
                bytes: &mut [u8],
            ) -> ::core::result::Result<usize, $crate::Error> {
                $crate::generated::borrowed::write_cdr_to(self, bytes)
            }
        }

        impl $crate::Interface for $borrowed<'_> {
            const TYPE_NAME: &'static str = <$owned as $crate::Interface>::TYPE_NAME;
            const DDS_NAME: &'static str = <$owned as $crate::Interface>::DDS_NAME;
            const TYPE_HASH: &'static str = <$owned as $crate::Interface>::TYPE_HASH;
        }

        impl ::core::convert::From<$borrowed<'_>> for $owned {
            fn from(borrowed: $borrowed<'_>) -> Self {
                ::core::convert::From::from(&borrowed)
            }
        }
    };
}
