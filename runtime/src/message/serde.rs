//! Messages, as serde's structs. A message with no fields has a dummy byte, except in a readable
//! format.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec;
use core::fmt;

use serde_core::de::{DeserializeSeed, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_core::ser::SerializeStruct;
use serde_core::{Deserializer, Serializer};

use super::{Value, Visit, VisitMut};
use crate::Message;
use crate::array::LARGE;
use crate::form::Form;
use crate::serde::{In, Serde, Slot};

const DUMMY: &str = "structure_needs_at_least_one_member";

/// The name of the struct and the names of its fields, as the format sees them.
fn shape<M: Message>(is_readable: bool) -> (&'static str, &'static [&'static str]) {
    let name = M::TYPE_NAME.rsplit('/').next().unwrap_or(M::TYPE_NAME);
    (name, if M::NAMES.is_empty() && !is_readable { &[DUMMY] } else { M::NAMES })
}

impl<M: Message> Serde for M {
    fn put<S: Serializer>(&self, serializer: S, _: Slot) -> Result<S::Ok, S::Error> {
        let (name, fields) = shape::<M>(serializer.is_human_readable());
        let mut putting =
            Putting { access: serializer.serialize_struct(name, fields.len())?, outcome: Ok(()) };
        if fields.len() > M::NAMES.len() {
            putting.field(DUMMY, &0_u8);
        }
        self.visit(&mut putting);
        putting.outcome?;
        putting.access.end()
    }

    fn get<'de, D: Deserializer<'de>>(
        &mut self,
        deserializer: D,
        slot: Slot,
    ) -> Result<(), D::Error> {
        let is_readable = deserializer.is_human_readable();
        let (name, fields) = shape::<M>(is_readable);
        let is_strict = slot.is_strict || M::SERDE_STRICT;
        deserializer.deserialize_struct(
            name,
            fields,
            Struct { message: self, is_readable, is_strict },
        )
    }
}

struct Putting<S: SerializeStruct> {
    access: S,
    outcome: Result<(), S::Error>,
}

impl<S: SerializeStruct> Visit for Putting<S> {
    fn field_in<T: Value>(&mut self, name: &'static str, value: &T, form: Form) {
        if self.outcome.is_ok() {
            self.outcome = self
                .access
                .serialize_field(name, &In(value, Slot { name, form, is_strict: false }));
        }
    }
}

/// Reads a key as an identifier, which RON tells from a string.
struct Key;

impl<'de> DeserializeSeed<'de> for Key {
    type Value = String;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<String, D::Error> {
        deserializer.deserialize_identifier(self)
    }
}

impl Visitor<'_> for Key {
    type Value = String;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name of a field")
    }

    fn visit_str<E>(self, name: &str) -> Result<String, E> {
        Ok(name.into())
    }

    fn visit_bytes<E>(self, name: &[u8]) -> Result<String, E> {
        Ok(String::from_utf8_lossy(name).into_owned())
    }
}

/// `message` starts as the default value, so a missing field keeps its default.
struct Struct<'a, M> {
    message: &'a mut M,
    is_readable: bool,
    is_strict: bool,
}

impl<'de, M: Message> Visitor<'de> for Struct<'_, M> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(M::TYPE_NAME)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<(), A::Error> {
        if M::NAMES.is_empty() {
            return access.next_element::<u8>().map(drop);
        }
        let mut in_order = InOrder { access, is_strict: self.is_strict, outcome: Ok(()) };
        self.message.visit_mut(&mut in_order);
        in_order.outcome
    }

    /// Unless the struct is strict, a readable format may leave fields out. An unknown key is
    /// ignored, since a newer version of the type may have added that field. But an unknown key
    /// together with a missing field is taken for a typo, and is an error.
    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<(), A::Error> {
        let (mut seen, mut unknown) = (vec![false; M::NAMES.len()], None);
        while let Some(key) = access.next_key_seed(Key)? {
            let Some(index) = M::NAMES.iter().position(|name| *name == key) else {
                access.next_value::<IgnoredAny>()?;
                unknown.get_or_insert(key);
                continue;
            };
            if core::mem::replace(&mut seen[index], true) {
                return Err(A::Error::duplicate_field(M::NAMES[index]));
            }
            let mut by_name = ByName {
                access: &mut access,
                name: &key,
                is_strict: self.is_strict,
                outcome: Ok(()),
            };
            self.message.visit_mut(&mut by_name);
            by_name.outcome?;
        }
        match (seen.iter().position(|seen| !seen), unknown) {
            (Some(index), _) if self.is_strict => Err(A::Error::missing_field(M::NAMES[index])),
            (Some(_), Some(key)) => Err(A::Error::unknown_field(&key, M::NAMES)),
            (Some(index), None) if !self.is_readable => {
                Err(A::Error::missing_field(M::NAMES[index]))
            }
            _ => Ok(()),
        }
    }
}

struct InOrder<'de, A: SeqAccess<'de>> {
    access: A,
    is_strict: bool,
    outcome: Result<(), A::Error>,
}

impl<'de, A: SeqAccess<'de>> VisitMut for InOrder<'de, A> {
    fn field_in<T: Value>(&mut self, name: &'static str, value: &mut T, form: Form) {
        if self.outcome.is_ok() {
            let read = self
                .access
                .next_element_seed(In(value, Slot { name, form, is_strict: self.is_strict }));
            self.outcome =
                read.and_then(|found| found.ok_or_else(|| A::Error::missing_field(name)));
        }
    }
}

struct ByName<'a, 'de, A: MapAccess<'de>> {
    access: &'a mut A,
    name: &'a str,
    is_strict: bool,
    outcome: Result<(), A::Error>,
}

impl<'de, A: MapAccess<'de>> VisitMut for ByName<'_, 'de, A> {
    fn field_in<T: Value>(&mut self, name: &'static str, value: &mut T, form: Form) {
        if name == self.name {
            self.outcome = self
                .access
                .next_value_seed(In(value, Slot { name, form, is_strict: self.is_strict }));
        }
    }
}

#[doc(hidden)]
pub fn serialize<M: Message, S: Serializer>(message: &M, serializer: S) -> Result<S::Ok, S::Error> {
    message.put(serializer, Slot::TOP)
}

#[doc(hidden)]
pub fn deserialize<'de, M: Message, D: Deserializer<'de>>(deserializer: D) -> Result<M, D::Error> {
    // Unoptimised, a format keeps several copies of the message on the stack already.
    if size_of::<M>() > LARGE { through_heap(deserializer) } else { on_stack(deserializer) }
}

fn on_stack<'de, M: Message, D: Deserializer<'de>>(deserializer: D) -> Result<M, D::Error> {
    let mut message = M::default();
    message.get(deserializer, Slot::TOP)?;
    Ok(message)
}

fn through_heap<'de, M: Message, D: Deserializer<'de>>(deserializer: D) -> Result<M, D::Error> {
    // `Box::default` takes more of the stack on Rust 1.85.
    let mut message = Box::new(M::default());
    let read = M::get(&mut message, deserializer, Slot::TOP);
    read.map(move |()| *message)
}
