//! Arrays and sequences. An array of any length is a tuple, which has no count on the wire.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use serde_core::de::{Error, SeqAccess, Visitor};
use serde_core::ser::SerializeTuple;
use serde_core::{Deserializer, Serializer};

use super::{In, Serde, Slot};

/// The most memory that is reserved for a count that has not been verified.
const TRUSTED_BYTES: usize = 64 << 10;

impl<T: Serde, const N: usize> Serde for [T; N] {
    fn put<S: Serializer>(&self, serializer: S, slot: Slot) -> Result<S::Ok, S::Error> {
        let mut tuple = serializer.serialize_tuple(N)?;
        self.iter().try_for_each(|item| tuple.serialize_element(&In(item, slot)))?;
        tuple.end()
    }

    fn get<'de, D: Deserializer<'de>>(
        &mut self,
        deserializer: D,
        slot: Slot,
    ) -> Result<(), D::Error> {
        deserializer.deserialize_tuple(N, Array(self, slot))
    }
}

struct Array<'a, T>(&'a mut [T], Slot);

impl<'de, T: Serde> Visitor<'de> for Array<'_, T> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the {} elements of `{}`", self.0.len(), self.1.name)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<(), A::Error> {
        for index in 0..self.0.len() {
            if access.next_element_seed(In(&mut self.0[index], self.1))?.is_none() {
                return Err(A::Error::invalid_length(index, &self));
            }
        }
        Ok(())
    }
}

impl<T: Serde + Default> Serde for Vec<T> {
    fn put<S: Serializer>(&self, serializer: S, slot: Slot) -> Result<S::Ok, S::Error> {
        slot.form.check_elements(self.len()).map_err(|kind| slot.unwritable(kind))?;
        T::put_all(self, serializer, slot)
    }

    fn get<'de, D: Deserializer<'de>>(
        &mut self,
        deserializer: D,
        slot: Slot,
    ) -> Result<(), D::Error> {
        *self = T::get_all(deserializer, slot)?;
        slot.form.check_elements(self.len()).map_err(|kind| slot.unreadable(kind))
    }
}

pub(super) struct Sequence<T>(Slot, PhantomData<T>);

impl<T> Sequence<T> {
    pub fn new(slot: Slot) -> Sequence<T> {
        Sequence(slot, PhantomData)
    }
}

impl<'de, T: Serde + Default> Visitor<'de> for Sequence<T> {
    type Value = Vec<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the elements of `{}`", self.0.name)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Vec<T>, A::Error> {
        let mut items = Vec::with_capacity(
            access.size_hint().unwrap_or(0).min(TRUSTED_BYTES / size_of::<T>().max(1)),
        );
        loop {
            let mut item = T::default();
            match access.next_element_seed(In(&mut item, self.0))? {
                Some(()) => items.push(item),
                None => return Ok(items),
            }
        }
    }
}
