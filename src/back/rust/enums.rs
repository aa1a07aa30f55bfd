//! An enum for the values of an integer field. The field stays an integer, since any value can
//! arrive.

use std::collections::{HashMap, HashSet};

use super::code::Code;
use super::enum_choice::{choose, integer_type};
use super::enum_names::{self, camel_case, free};
use super::rustdoc::Docs;
use super::settings::Settings;
use super::spelling::identifier;
use crate::back::closure::full_name;
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::link::{StructId, TypeSet};
use crate::model::{Constant, Message, Value};

/// The lints that ROS's names would trigger.
const ALLOWED: &str = "#[allow(clippy::enum_variant_names, clippy::len_without_is_empty, \
    clippy::new_ret_no_self, clippy::should_implement_trait, clippy::wrong_self_convention)]";

pub(super) struct Enum {
    pub name: String,
    field: usize,
    /// The field's type.
    integer: &'static str,
    getter: String,
    setter: String,
    variants: Vec<Variant>,
}

struct Variant {
    name: String,
    constant: usize,
    value: i128,
}

/// The enums of the structs `sent`. No enum has the name of one of `own`.
pub(super) fn enums(
    set: &TypeSet,
    own: &[StructId],
    sent: &[StructId],
    settings: &Settings,
    warnings: &mut Vec<Diagnostic>,
) -> Result<HashMap<StructId, Vec<Enum>>, Diagnostic> {
    let chosen = choose(set, sent, settings, warnings)?;
    let mut taken: HashSet<String> = own.iter().map(|&id| full_name(set, id)).collect();
    let mut all = HashMap::new();
    for (id, fields) in chosen {
        let message = set.message(id);
        let names: Vec<&str> = fields.keys().map(|&field| &*message.fields[field].name).collect();
        let accessors = enum_names::accessors(message, &names);
        let mut enums = Vec::new();
        for ((index, constants), (getter, setter)) in fields.into_iter().zip(accessors) {
            let field = &message.fields[index];
            let Some((integer, range)) = integer_type(field) else { continue };
            let mut held = Vec::new();
            for index in constants {
                let constant = &message.constants[index];
                match constant.value {
                    Value::Integer(value) if range.contains(&value) => held.push((index, value)),
                    _ => warnings.push(Place::path(&set.origin(id.interface).1.path).report(
                        problem::unfit_value(
                            constant.name.as_str().into(),
                            field.name.as_str().into(),
                        ),
                    )),
                }
            }
            if held.is_empty() {
                continue;
            }
            let constants: Vec<&Constant> =
                held.iter().map(|&(index, _)| &message.constants[index]).collect();
            let variants = enum_names::variants(&field.name, &constants).into_iter().zip(held);
            let variants = variants
                .map(|(name, (constant, value))| Variant { name, constant, value })
                .collect();
            let path =
                free(format!("{}_{}", full_name(set, id), camel_case(&field.name)), &mut taken);
            let name = path.rsplit('/').next().unwrap_or_default().to_owned();
            enums.push(Enum { name, field: index, integer, getter, setter, variants });
        }
        all.insert(id, enums);
    }
    Ok(all)
}

impl Enum {
    /// `owner` is the name of the struct of `message`.
    pub fn write(
        &self,
        code: &mut Code,
        docs: &Docs<'_>,
        (id, message): (StructId, &Message),
        owner: &str,
    ) {
        let Enum { name, integer, getter, setter, .. } = self;
        let field = &message.fields[self.field].name;
        let doc = |code: &mut Code, variant: &Variant| {
            let constant = &message.constants[variant.constant];
            let fact = format!("ROS's `{}`.", constant.name);
            code.doc(&docs.of_constant(id, constant, vec![fact]));
        };
        let mut first = HashMap::new();
        let (variants, aliases): (Vec<&Variant>, Vec<&Variant>) = self
            .variants
            .iter()
            .partition(|one| *first.entry(one.value).or_insert(&one.name) == &one.name);

        code.gap();
        put!(code, "/// The values of the field `{field}` of `{}`.", message.name);
        put!(code, "#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]");
        put!(code, "#[repr({integer})]");
        put!(code, "{ALLOWED}");
        put!(open code, "pub enum {name}");
        for variant in &variants {
            doc(code, variant);
            put!(code, "{} = {},", variant.name, variant.value);
        }
        code.close();

        code.gap();
        put!(open code, "impl {name}");
        let all: Vec<String> = variants.iter().map(|one| format!("Self::{}", one.name)).collect();
        put!(code, "/// Each value once, in the order of the source.");
        put!(code, "pub const ALL: [Self; {}] = [{}];", all.len(), all.join(", "));
        for alias in aliases {
            doc(code, alias);
            put!(code, "pub const {}: Self = Self::{};", alias.name, first[&alias.value]);
        }
        code.gap();
        put!(code, "/// The name of the constant.");
        put!(open code, "pub const fn name(self) -> &'static str");
        put!(open code, "match self");
        for variant in &variants {
            put!(
                code,
                "Self::{} => \"{}\",",
                variant.name,
                message.constants[variant.constant].name
            );
        }
        for _ in 0..3 {
            code.close();
        }

        code.gap();
        put!(open code, "impl ::core::convert::TryFrom<{integer}> for {name}");
        put!(code, "type Error = {integer};");
        code.gap();
        put!(code, "#[allow(unreachable_patterns)]");
        put!(open code, "fn try_from(value: {integer}) -> ::core::result::Result<Self, {integer}>");
        put!(open code, "match value");
        for variant in &variants {
            put!(
                code,
                "{} => ::core::result::Result::Ok({name}::{}),",
                variant.value,
                variant.name
            );
        }
        put!(code, "_ => ::core::result::Result::Err(value),");
        for _ in 0..3 {
            code.close();
        }

        code.gap();
        put!(open code, "impl ::core::convert::From<{name}> for {integer}");
        put!(open code, "fn from(value: {name}) -> {integer}");
        put!(code, "value as {integer}");
        code.close();
        code.close();

        code.gap();
        put!(code, "{ALLOWED}");
        put!(open code, "impl {owner}");
        put!(code, "/// The field `{field}` as its enum. The error is a value that has no name.");
        put!(open code, "pub fn {getter}(&self) -> ::core::result::Result<{name}, {integer}>");
        put!(code, "::core::convert::TryFrom::try_from(self.{})", identifier(field));
        code.close();
        code.gap();
        put!(code, "/// Sets the field `{field}`.");
        put!(open code, "pub fn {setter}(&mut self, value: {name})");
        put!(code, "self.{} = value as {integer};", identifier(field));
        code.close();
        code.close();
    }
}
