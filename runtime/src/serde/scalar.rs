//! Integers and strings.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use serde_core::de::{SeqAccess, Visitor};
use serde_core::{Deserialize, Deserializer, Serialize, Serializer};

use super::composite::Sequence;
use super::{Serde, Slot, is_buffered};
use crate::ErrorKind;
use crate::form::from_units;

macro_rules! as_itself {
    () => {
        fn put<S: Serializer>(&self, serializer: S, _: Slot) -> Result<S::Ok, S::Error> {
            self.serialize(serializer)
        }

        fn get<'de, D: Deserializer<'de>>(&mut self, deserializer: D, _: Slot) -> Result<(), D::Error> {
            *self = Self::deserialize(deserializer)?;
            Ok(())
        }
    };
    ($($scalar:ty),+) => {$(
        impl Serde for $scalar {
            as_itself!();
        }
    )+};
}

as_itself!(bool, i8, u16, i16, u32, i32, u64, i64);

impl Serde for u8 {
    as_itself!();

    fn put_all<S: Serializer>(items: &[u8], serializer: S, _: Slot) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            serializer.collect_seq(items)
        } else {
            serializer.serialize_bytes(items)
        }
    }

    fn get_all<'de, D: Deserializer<'de>>(
        deserializer: D,
        slot: Slot,
    ) -> Result<Vec<u8>, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(Bytes(slot))
        } else {
            deserializer.deserialize_byte_buf(Bytes(slot))
        }
    }
}

struct Bytes(Slot);

impl<'de> Visitor<'de> for Bytes {
    type Value = Vec<u8>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the bytes of `{}`", self.0.name)
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Vec<u8>, E> {
        Ok(bytes.to_vec())
    }

    fn visit_byte_buf<E>(self, bytes: Vec<u8>) -> Result<Vec<u8>, E> {
        Ok(bytes)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, access: A) -> Result<Vec<u8>, A::Error> {
        Sequence::new(self.0).visit_seq(access)
    }
}

impl Serde for String {
    fn put<S: Serializer>(&self, serializer: S, slot: Slot) -> Result<S::Ok, S::Error> {
        slot.form.check_text(self).map_err(|kind| slot.unwritable(kind))?;
        if !slot.form.is_wide || serializer.is_human_readable() {
            return serializer.serialize_str(self);
        }
        self.encode_utf16().map(u32::from).collect::<Vec<_>>().serialize(serializer)
    }

    fn get<'de, D: Deserializer<'de>>(
        &mut self,
        deserializer: D,
        slot: Slot,
    ) -> Result<(), D::Error> {
        let is_readable = deserializer.is_human_readable();
        *self = if slot.form.is_wide && is_buffered::<D>() {
            deserializer.deserialize_any(WideText(slot))?
        } else if slot.form.is_wide && !is_readable {
            deserializer.deserialize_seq(WideText(slot))?
        } else {
            String::deserialize(deserializer)?
        };
        // As in `from_cdr`, a string may be longer than its bound. Only a strict struct in a
        // readable format, such as a settings file, checks the bound.
        if slot.is_strict && is_readable {
            slot.form.check_text(self).map_err(|kind| slot.unreadable(kind))?;
        }
        Ok(())
    }
}

/// Reads a `wstring` as its units, or as text.
struct WideText(Slot);

impl<'de> Visitor<'de> for WideText {
    type Value = String;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the text of `{}`", self.0.name)
    }

    fn visit_str<E>(self, text: &str) -> Result<String, E> {
        Ok(text.into())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, access: A) -> Result<String, A::Error> {
        let units: Vec<u32> = Sequence::new(self.0).visit_seq(access)?;
        Ok(from_units(units.into_iter())
            .ok_or_else(|| self.0.unreadable(ErrorKind::Text))?
            .collect())
    }
}
