//! serde, in a shape that gives ROS's bytes under a CDR format and plain values under a readable
//! one.

mod composite;
mod float;
mod scalar;

use serde_core::de::DeserializeSeed;
use serde_core::{Deserializer, Serialize, Serializer, de, ser};

use crate::ErrorKind;
use crate::form::Form;

/// The field that a value is in.
#[derive(Clone, Copy)]
pub struct Slot {
    pub(crate) name: &'static str,
    pub(crate) form: Form,
    /// Whether a struct that holds this field, at any depth, was generated with `serde_strict`.
    pub(crate) is_strict: bool,
}

impl Slot {
    pub(crate) const TOP: Slot = Slot { name: "", form: Form::PLAIN, is_strict: false };

    fn unwritable<E: ser::Error>(self, kind: ErrorKind) -> E {
        E::custom(format_args!("field `{}`: {kind}", self.name))
    }

    fn unreadable<E: de::Error>(self, kind: ErrorKind) -> E {
        E::custom(format_args!("field `{}`: {kind}", self.name))
    }
}

/// Whether serde itself has buffered the value, as it does for a tagged enum or a flattened field.
///
/// Serde's buffer always claims to be a readable format, even if a binary format filled it. Only
/// the name of its type tells the buffer apart. If serde changes that name, reading such a value
/// becomes an error, and a test fails.
fn is_buffered<D>() -> bool {
    let name = core::any::type_name::<D>().split('<').next().unwrap_or("");
    name.starts_with("serde") && name.contains("::Content")
}

pub trait Serde {
    fn put<S: Serializer>(&self, serializer: S, slot: Slot) -> Result<S::Ok, S::Error>;
    fn get<'de, D: Deserializer<'de>>(
        &mut self,
        deserializer: D,
        slot: Slot,
    ) -> Result<(), D::Error>;

    /// Writes a sequence. Bytes have a quicker way.
    fn put_all<S: Serializer>(items: &[Self], serializer: S, slot: Slot) -> Result<S::Ok, S::Error>
    where
        Self: Sized,
    {
        serializer.collect_seq(items.iter().map(|item| In(item, slot)))
    }

    /// Reads a sequence. Bytes have a quicker way.
    fn get_all<'de, D: Deserializer<'de>>(
        deserializer: D,
        slot: Slot,
    ) -> Result<alloc::vec::Vec<Self>, D::Error>
    where
        Self: Sized + Default,
    {
        deserializer.deserialize_seq(composite::Sequence::new(slot))
    }
}

/// A reference to a value, in its slot.
pub(crate) struct In<T>(pub T, pub Slot);

impl<T: Serde> Serialize for In<&T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.put(serializer, self.1)
    }
}

impl<'de, T: Serde> DeserializeSeed<'de> for In<&mut T> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.0.get(deserializer, self.1)
    }
}
