//! The items that generated code uses. They are not for use by hand.
//!
//! A struct only shows its fields to a visitor. Measuring, writing, reading and serde are all
//! visitors, so that a crate compiles little for each type, and no codec for one it never sends.

pub use alloc::boxed::Box;
pub use alloc::string::String;
pub use alloc::vec::Vec;
pub use core::clone::Clone;
pub use core::convert::From;
pub use core::default::Default;
pub use core::option::Option::{self, Some};

pub use crate::array::{array, boxed_clone, boxed_of, boxed_texts, boxed_zeros, unboxed};
use crate::cdr::Cdr;
pub use crate::form::Form;
pub use crate::{
    __borrowed_methods as borrowed_methods, __serde_for as serde_for,
    __time_conversions as time_conversions, Action, Interface, Message, Service,
};

#[cfg(feature = "serde")]
use crate::serde::Serde;

#[cfg(not(feature = "serde"))]
pub trait Serde {}
#[cfg(not(feature = "serde"))]
impl<T> Serde for T {}

/// A primitive, a string, a message, or an array or a `Vec` of one of those.
pub trait Value: Cdr + Serde {}

impl<T: Cdr + Serde> Value for T {}

pub trait Fields: Default {
    const NAMES: &'static [&'static str];
    /// The fewest bytes that it can take on the wire, which is never 0.
    const MIN_SIZE: usize;
    /// Not read. Code that other releases generated sets it.
    const HAS_BULK: bool = false;
    /// The size and the alignment of a struct of numbers whose padding is the same at any offset.
    const PACKED: Option<(usize, usize)> = None;
    /// For each field, the fewest bytes up to its end. It is empty unless `blank` allocates.
    const MIN_ENDS: &'static [usize] = &[];

    /// Whether serde refuses a missing field and a `null`, in this struct and in all that it holds.
    const SERDE_STRICT: bool = false;

    /// A value to read into. Unlike the default, it owns no text and no elements of a sequence.
    #[inline]
    fn blank() -> Self {
        Self::default()
    }

    fn visit(&self, visitor: &mut impl Visit);
    fn visit_mut(&mut self, visitor: &mut impl VisitMut);
}

pub trait Visit {
    fn field_in<T: Value>(&mut self, name: &'static str, value: &T, form: Form);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field<T: Value>(&mut self, name: &'static str, value: &T) {
        self.field_in(name, value, Form::PLAIN);
    }
}

pub trait VisitMut {
    fn field_in<T: Value>(&mut self, name: &'static str, value: &mut T, form: Form);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field<T: Value>(&mut self, name: &'static str, value: &mut T) {
        self.field_in(name, value, Form::PLAIN);
    }
}

/// See [`Fields::blank`].
#[inline]
pub fn blank<T: Value>() -> T {
    T::blank()
}

pub mod borrowed {
    pub use crate::cdr::borrowed::*;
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
pub use crate::serde::{deserialize, serialize};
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
