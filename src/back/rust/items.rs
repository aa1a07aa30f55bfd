//! The struct of each message, the marker of each service and action, and their traits.

use std::collections::{BTreeSet, HashMap};

use super::code::Code;
use super::constructor::{put_constructor, put_impl};
use super::enums::Enum;
use super::externs::Externs;
use super::rustdoc::Docs;
use super::settings::Settings;
use super::size::Size;
use super::spelling::{self, identifier};
use super::traits::Traits;
use crate::back::closure::full_name;
use crate::link::{StructId, TypeSet};
use crate::model::implied::Purpose;
use crate::model::{Field, Primitive, Shape, Value};

/// The longest array that has a `Default` of its own.
const LONGEST_DERIVED: u32 = 32;

/// A struct with no more fields is always inlined, which keeps the codec's offset in a register.
const MOST_INLINED: usize = 32;

pub(super) struct Items<'a> {
    pub set: &'a TypeSet,
    pub settings: &'a Settings,
    pub externs: &'a Externs,
    pub docs: Docs<'a>,
    pub sizes: HashMap<StructId, Size>,
    pub traits: HashMap<StructId, Traits>,
    /// The structs that also have a borrowed form.
    pub twins: BTreeSet<StructId>,
    pub attributes: HashMap<StructId, Vec<&'a str>>,
    /// By the struct and the index of its field.
    pub field_attributes: HashMap<(StructId, usize), Vec<&'a str>>,
    pub enums: HashMap<StructId, Vec<Enum>>,
    pub hashes: HashMap<StructId, String>,
    pub schemas: HashMap<StructId, String>,
}

impl Items<'_> {
    pub fn write(&self, code: &mut Code, id: StructId) {
        let message = self.set.message(id);
        let name = identifier(&message.name);
        code.gap();
        code.doc(&self.docs.of_struct(id));
        if self.set.purpose(id) == Some(Purpose::Group) {
            self.marker(code, id, &name);
        } else {
            self.structure(code, id, &name);
            self.constants(code, id, &name);
            for one in self.enums.get(&id).into_iter().flatten() {
                one.write(code, &self.docs, (id, message), &name);
            }
            self.codec(code, id, &name);
            if self.settings.extra_traits && self.is_time(id) {
                code.gap();
                put!(code, "rt::time_conversions!({name});");
            }
        }

        let (package, source) = self.set.origin(id.interface);
        code.gap();
        put!(open code, "impl rt::Interface for {name}");
        put!(code, "const TYPE_NAME: &'static str = \"{}\";", full_name(self.set, id));
        put!(
            code,
            "const DDS_NAME: &'static str = \"{}::{}::dds_::{}_\";",
            package.name,
            source.kind,
            message.name
        );
        put!(code, "const TYPE_HASH: &'static str = \"{}\";", self.hashes[&id]);
        code.close();
    }

    /// Makes the compiler check that another crate's struct is the version that this run read.
    pub fn assert_hash(&self, code: &mut Code, id: StructId) {
        let Some(module) = self.externs.module(self.set, id.interface) else {
            return;
        };
        let (path, name, hash) = (self.path(id, id), full_name(self.set, id), &self.hashes[&id]);
        code.gap();
        put!(code, "const _: () = ::core::assert!(");
        put!(code, "    rt::has_hash::<{path}>(\"{hash}\"),");
        put!(
            code,
            "    \"`{module}` has another version of `{name}` than this crate's build script read: give both crates the same definitions, and compare them with `msg2idl diff`\""
        );
        put!(code, ");");
    }

    fn is_time(&self, id: StructId) -> bool {
        let fields = self.set.message(id).fields.iter();
        let fields =
            fields.map(|field| (field.name.as_str(), field.ty.element.primitive(), field.ty.shape));
        let usual = [("sec", Primitive::Int32), ("nanosec", Primitive::Uint32)];
        matches!(
            full_name(self.set, id).strip_prefix("builtin_interfaces/msg/"),
            Some("Time" | "Duration")
        ) && fields.eq(usual.map(|(name, ty)| (name, Some(ty), Shape::Single)))
    }

    /// The fields of a group are the associated types of its trait.
    fn marker(&self, code: &mut Code, id: StructId, name: &str) {
        let (trait_name, types): (_, &[&str]) = match self.set.links(id).len() {
            3 => ("Service", &["Request", "Response", "Event"]),
            _ => (
                "Action",
                &["Goal", "Result", "Feedback", "SendGoal", "GetResult", "FeedbackMessage"],
            ),
        };
        let extra = if self.settings.extra_traits { ", Hash, PartialOrd, Ord" } else { "" };
        put!(code, "#[derive(Clone, Copy, Debug, Default, PartialEq, Eq{extra})]");
        put!(code, "pub struct {name};");
        code.gap();
        put!(open code, "impl rt::{trait_name} for {name}");
        for (ty, held) in types.iter().zip(self.set.links(id).iter().flatten()) {
            put!(code, "type {ty} = {};", self.path(*held, id));
        }
        code.close();
    }

    fn structure(&self, code: &mut Code, id: StructId, name: &str) {
        let (fields, boxed) = (&self.set.message(id).fields, &self.sizes[&id].boxed);
        let is_derivable = |field: &Field| {
            field.default.is_none()
                && !matches!(field.ty.shape, Shape::Array(length) if length.get() > LONGEST_DERIVED)
        };
        // A derived `Clone` or `Default` would keep copies of a large array on the stack.
        let derives_clone = self.derives_clone(id);
        let derives_default = boxed.is_empty() && fields.iter().all(is_derivable);
        let usual = [
            ("Clone", derives_clone),
            ("Debug", true),
            ("Default", derives_default),
            ("PartialEq", true),
        ];
        let mut derives: Vec<&str> =
            usual.iter().filter_map(|(name, has)| has.then_some(*name)).collect();
        derives.extend(self.traits.get(&id).into_iter().flat_map(|traits| traits.names()));
        put!(code, "#[derive({})]", derives.join(", "));
        for attribute in self.attributes.get(&id).into_iter().flatten() {
            put!(code, "{attribute}");
        }
        put!(open code, "pub struct {name}");
        for (index, field) in fields.iter().enumerate() {
            code.doc(&self.docs.of_field(id, field));
            for attribute in self.field_attributes.get(&(id, index)).into_iter().flatten() {
                put!(code, "{attribute}");
            }
            put!(code, "pub {}: {},", identifier(&field.name), self.field_type(id, index));
        }
        code.close();
        if !derives_default {
            let header = format!("impl rt::Default for {name}");
            put_impl(code, &header, "default()", fields, &|index| {
                spelling::default(&fields[index], boxed.contains(&index))
            });
        }
        if !derives_clone {
            let header = format!("impl rt::Clone for {name}");
            put_impl(code, &header, "clone(&self)", fields, &|index| {
                self.clone_of(id, index, "self")
            });
        }
    }

    pub fn derives_clone(&self, id: StructId) -> bool {
        self.sizes[&id].boxed.is_empty() && self.sizes[&id].made_on_heap.is_empty()
    }

    /// The expression that clones a field of the variable `owner`.
    pub fn clone_of(&self, id: StructId, index: usize, owner: &str) -> String {
        let (field, size) = (&self.set.message(id).fields[index], &self.sizes[&id]);
        let member = format!("&{owner}.{}", identifier(&field.name));
        if size.boxed.contains(&index) && field.ty.shape != Shape::Single {
            format!("rt::boxed_clone({member})")
        } else if size.made_on_heap.contains(&index) {
            format!("rt::unboxed(rt::boxed_clone({member}))")
        } else {
            format!("rt::Clone::clone({member})")
        }
    }

    pub fn field_type(&self, id: StructId, index: usize) -> String {
        let field = &self.set.message(id).fields[index];
        let element = match self.set.links(id)[index] {
            Some(held) => self.path(held, id),
            None => {
                field.ty.element.primitive().map(spelling::primitive).unwrap_or_default().to_owned()
            }
        };
        let ty = match field.ty.shape {
            Shape::Single => element,
            Shape::Array(length) => format!("[{element}; {length}]"),
            Shape::BoundedSequence(_) | Shape::Sequence => format!("rt::Vec<{element}>"),
        };
        if self.sizes[&id].boxed.contains(&index) { format!("rt::Box<{ty}>") } else { ty }
    }

    fn codec(&self, code: &mut Code, id: StructId, name: &str) {
        let fields = &self.set.message(id).fields;
        code.gap();
        put!(open code, "impl rt::Fields for {name}");
        put!(
            code,
            "const NAMES: &'static [&'static str] = &{:?};",
            fields.iter().map(|field| &field.name).collect::<Vec<_>>()
        );
        put!(code, "const MIN_SIZE: usize = {};", self.sizes[&id].wire);
        let size = &self.sizes[&id];
        if let Some(packed) = size.packed {
            put!(code, "const PACKED: rt::Option<(usize, usize)> = rt::Some({packed:?});");
        }
        if size.allocates {
            put!(code, "const MIN_ENDS: &'static [usize] = &{:?};", size.ends);
        }
        if self.settings.serde_strict {
            put!(code, "const SERDE_STRICT: bool = true;");
        }
        if size.has_heap_default {
            code.gap();
            put_constructor(code, "blank()", fields, &|index| {
                spelling::blank(&fields[index], size.boxed.contains(&index)).to_owned()
            });
        }
        for (function, visitor, borrow) in
            [("visit", "Visit", "&"), ("visit_mut", "VisitMut", "&mut ")]
        {
            code.gap();
            match size.packed.is_some() || size.leaves <= MOST_INLINED {
                true => put!(code, "#[cfg_attr(not(debug_assertions), inline(always))]"),
                false => put!(code, "#[inline]"),
            }
            put!(open code, "fn {function}({borrow}self, {}: &mut impl rt::{visitor})", if fields.is_empty() { "_" } else { "v" });
            for (index, field) in fields.iter().enumerate() {
                let (name, member) = (&field.name, identifier(&field.name));
                let borrow = format!(
                    "{borrow}{}",
                    if self.sizes[&id].boxed.contains(&index) { "*" } else { "" }
                );
                match spelling::form(field) {
                    Some(form) => {
                        put!(code, "v.field_in(\"{name}\", {borrow}self.{member}, {form});")
                    }
                    None => put!(code, "v.field(\"{name}\", {borrow}self.{member});"),
                }
            }
            code.close();
        }
        code.close();
        code.gap();
        put!(open code, "impl rt::Message for {name}");
        put!(code, "const SCHEMA: &'static str = {:?};", self.schemas[&id]);
        code.close();
    }

    /// The path of a struct, from the module of `from`.
    pub fn path(&self, id: StructId, from: StructId) -> String {
        let name = identifier(&self.set.message(id).name);
        match self.externs.module(self.set, id.interface) {
            Some(module) => format!("{module}::{}::{name}", self.set.origin(id.interface).1.kind),
            None => self.own_path(&name, id, from),
        }
    }

    /// The path of an item in this crate's module for `id`, from the module of `from`.
    pub fn own_path(&self, name: &str, id: StructId, from: StructId) -> String {
        let [(package, source), (own_package, own)] =
            [id, from].map(|id| self.set.origin(id.interface));
        if package.name != own_package.name {
            format!("super::super::{}::{}::{name}", identifier(&package.name), source.kind)
        } else if source.kind != own.kind {
            format!("super::{}::{name}", source.kind)
        } else {
            name.to_owned()
        }
    }

    fn constants(&self, code: &mut Code, id: StructId, name: &str) {
        let message = self.set.message(id);
        if message.constants.is_empty() {
            return;
        }
        code.gap();
        put!(open code, "impl {name}");
        for constant in &message.constants {
            code.doc(&self.docs.of_constant(id, constant, Vec::new()));
            let ty = if matches!(constant.value, Value::String(_)) {
                "&'static str"
            } else {
                spelling::primitive(constant.ty)
            };
            put!(
                code,
                "pub const {}: {ty} = {};",
                identifier(&constant.name),
                spelling::literal(&constant.value, constant.ty)
            );
        }
        code.close();
    }
}
