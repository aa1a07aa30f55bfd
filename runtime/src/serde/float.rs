//! Floats. JSON writes `null` for a float that is not finite, and `null` is read as NaN.

use alloc::string::String;
use core::fmt;

use serde_core::de::{Error, MapAccess, SeqAccess, Unexpected, Visitor};
use serde_core::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Serde, Slot};
use crate::binary128;

impl Serde for f32 {
    fn put<S: Serializer>(&self, serializer: S, _: Slot) -> Result<S::Ok, S::Error> {
        self.serialize(serializer)
    }

    fn get<'de, D: Deserializer<'de>>(
        &mut self,
        deserializer: D,
        slot: Slot,
    ) -> Result<(), D::Error> {
        *self = if deserializer.is_human_readable() && !slot.is_strict {
            deserializer.deserialize_any(Readable(slot))? as f32
        } else {
            f32::deserialize(deserializer)?
        };
        Ok(())
    }
}

/// A `long double` is two halves, of which little-endian CDR has the lower first.
impl Serde for f64 {
    fn put<S: Serializer>(&self, serializer: S, slot: Slot) -> Result<S::Ok, S::Error> {
        if !slot.form.is_wide || serializer.is_human_readable() {
            return self.serialize(serializer);
        }
        let bits = binary128::from_f64(*self);
        (bits as u64, (bits >> 64) as u64).serialize(serializer)
    }

    fn get<'de, D: Deserializer<'de>>(
        &mut self,
        deserializer: D,
        slot: Slot,
    ) -> Result<(), D::Error> {
        let is_readable = deserializer.is_human_readable();
        *self = if is_readable && !slot.is_strict {
            deserializer.deserialize_any(Readable(slot))?
        } else if slot.form.is_wide && !is_readable {
            let (lower, upper) = <(u64, u64)>::deserialize(deserializer)?;
            binary128::to_f64(u128::from(upper) << 64 | u128::from(lower))
        } else {
            f64::deserialize(deserializer)?
        };
        Ok(())
    }
}

struct Readable(Slot);

impl<'de> Visitor<'de> for Readable {
    type Value = f64;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a number for `{}`", self.0.name)
    }

    fn visit_f64<E>(self, number: f64) -> Result<f64, E> {
        Ok(number)
    }

    fn visit_i64<E>(self, number: i64) -> Result<f64, E> {
        Ok(number as f64)
    }

    fn visit_u64<E>(self, number: u64) -> Result<f64, E> {
        Ok(number as f64)
    }

    fn visit_i128<E>(self, number: i128) -> Result<f64, E> {
        Ok(number as f64)
    }

    fn visit_u128<E>(self, number: u128) -> Result<f64, E> {
        Ok(number as f64)
    }

    fn visit_unit<E>(self) -> Result<f64, E> {
        Ok(f64::NAN)
    }

    fn visit_none<E>(self) -> Result<f64, E> {
        Ok(f64::NAN)
    }

    /// A format with no types of its own gives text. This also lets JSON say `"inf"`.
    fn visit_str<E: Error>(self, text: &str) -> Result<f64, E> {
        text.parse().map_err(|_| E::invalid_value(Unexpected::Str(text), &self))
    }

    /// A `long double` from a binary format, by way of serde's buffer.
    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<f64, A::Error> {
        if self.0.form.is_wide {
            if let (Some(lower), Some(upper)) =
                (access.next_element::<u64>()?, access.next_element::<u64>()?)
            {
                return Ok(binary128::to_f64(u128::from(upper) << 64 | u128::from(lower)));
            }
        }
        Err(A::Error::invalid_type(Unexpected::Seq, &self))
    }

    /// With its feature `arbitrary_precision`, `serde_json` gives a number as a map with one text.
    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<f64, A::Error> {
        match access.next_key::<String>()? {
            Some(key) if key.starts_with('$') => self.visit_str(&access.next_value::<String>()?),
            _ => Err(A::Error::invalid_type(Unexpected::Map, &self)),
        }
    }
}
