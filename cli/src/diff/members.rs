//! Compares the fields and constants of two versions of an interface, without nested types.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::time::{Duration, Instant};

use msg2idl::cli_support::PLACEHOLDER;
use msg2idl::cli_support::tags_in_line;
use msg2idl::model::{self, Element, Primitive, Shape, Type, TypeName, Value};
use msg2idl::resolved::{Constant, Field, Interface, Position, Struct};
use similar::{Algorithm, DiffOp};

use super::change::{Change, Verdict};
use crate::spelling;

/// A name or a value for a message. Every holder of a type repeats the message, so it has a bound.
fn shortened(text: &str) -> String {
    spelling::cut_short(text, "...")
}

/// A field that holds a message on both sides.
pub struct Nested<'a> {
    /// Such as `pose`, or `Request.poses[]`.
    pub field: String,
    pub types: [&'a TypeName; 2],
    /// The change to report if the field's message type has another name now. The verdict becomes
    /// `wire` if the two types have different bytes.
    pub retyped: Option<Change<'a>>,
}

#[derive(Default)]
pub struct Differences<'a> {
    pub changes: Vec<Change<'a>>,
    pub nested: Vec<Nested<'a>>,
}

pub fn compare<'a>(old: Interface<'a>, new: Interface<'a>) -> Differences<'a> {
    let mut comparer =
        Comparer { sides: [old, new], part: String::new(), found: Differences::default() };
    if old.model().is_none() || new.model().is_none() {
        if !declarations(old.text()).eq(declarations(new.text())) {
            let message =
                "the handwritten IDL changed, and is outside the subset that can be compared";
            comparer.add(Verdict::Wire, message.to_owned(), [Some(None), Some(None)]);
        }
        return comparer.found;
    }
    for (old_part, new_part) in old.parts().zip(new.parts()) {
        let part = spelling::part_name(new_part);
        comparer.part = if part.is_empty() { String::new() } else { format!("{part}.") };
        comparer.fields(fields(old_part), fields(new_part));
        comparer.constants(old_part, new_part);
    }
    comparer.found
}

/// The words of IDL, without its lines of `//` comments.
fn declarations(idl: &str) -> impl Iterator<Item = &str> {
    idl.lines().filter(|line| !line.trim_start().starts_with("//")).flat_map(str::split_whitespace)
}

/// ROS gives an empty message this one field, so a message that spells it out is empty too.
pub fn fields(part: Struct<'_>) -> Vec<Field<'_>> {
    let is_placeholder = matches!(&part.model().fields[..], [only] if only.name == PLACEHOLDER && hashed(&only.ty) == "uint8");
    if is_placeholder { Vec::new() } else { part.fields().collect() }
}

/// Spells a type as the type hash sees it. For example, `char` is `uint8` there.
fn hashed(ty: &Type) -> String {
    match (&ty.element, ty.shape) {
        (Element::Primitive(Primitive::Char), shape) => format!("uint8{shape}"),
        (Element::BoundedWString(bound), Shape::Sequence) => format!("wstring<={bound}[<={bound}]"),
        _ => ty.to_string(),
    }
}

/// The part of a type that decides how its bytes are read. All message types are equal here.
pub fn on_wire(ty: &Type) -> (&'static str, Shape) {
    let element = match ty.element {
        Element::Primitive(Primitive::Byte | Primitive::Char | Primitive::IdlChar) => "uint8",
        Element::Primitive(Primitive::WChar) => "uint16",
        Element::Primitive(primitive) => primitive.as_str(),
        Element::BoundedString(_) => "string",
        Element::BoundedWString(_) => "wstring",
        _ => "message",
    };
    (
        element,
        if matches!(ty.shape, Shape::BoundedSequence(_)) { Shape::Sequence } else { ty.shape },
    )
}

/// The field's default. A default such as `0` or `""` gives `None`, because a field starts with
/// that value anyway.
fn default(field: &model::Field) -> Option<String> {
    fn is_zero(value: &Value, shape: Shape) -> bool {
        match value {
            Value::Array(values) if matches!(shape, Shape::Array(_)) => {
                values.iter().all(|value| is_zero(value, Shape::Single))
            }
            other => matches!(&*spelling::value(other), "0" | "0.0" | "false" | "\"\"" | "[]"),
        }
    }
    field.default.as_ref().filter(|value| !is_zero(value, field.ty.shape)).map(spelling::value)
}

struct Comparer<'a> {
    sides: [Interface<'a>; 2],
    /// What comes before a member's name, such as `Request.`.
    part: String,
    found: Differences<'a>,
}

/// For each side, whether the member is there, and then its position.
type Positions = [Option<Option<Position>>; 2];

impl<'a> Comparer<'a> {
    fn change(&self, verdict: Verdict, message: String, [old, new]: Positions) -> Change<'a> {
        Change {
            verdict,
            message,
            old: old.map(|at| (self.sides[0], at)),
            new: new.map(|at| (self.sides[1], at)),
        }
    }

    fn add(&mut self, verdict: Verdict, message: String, positions: Positions) {
        self.found.changes.push(self.change(verdict, message, positions));
    }

    /// Reports a property of `member` that is not the same on both sides.
    fn meaning(
        &mut self,
        member: &str,
        what: &str,
        [old, new]: [Option<String>; 2],
        positions: Positions,
    ) {
        if old != new {
            let [old, new] = [old, new].map(|value| {
                value.map_or("none".to_owned(), |value| format!("`{}`", shortened(&value)))
            });
            self.add(
                Verdict::Meaning,
                format!("the {what} of {member} changed from {old} to {new}"),
                positions,
            );
        }
    }

    /// Compares the units and the tags of a member. A unit or tag that only one side states is new
    /// documentation, and not a change.
    fn stated(
        &mut self,
        member: &str,
        units: [&Option<String>; 2],
        comments: [&[String]; 2],
        positions: Positions,
    ) {
        if units.iter().all(|unit| unit.is_some()) {
            self.meaning(member, "unit", units.map(Option::clone), positions);
        }
        let mut by_name: BTreeMap<&str, [Vec<&str>; 2]> = BTreeMap::new();
        for (side, comment) in comments.into_iter().enumerate() {
            for tag in comment.iter().flat_map(|line| tags_in_line(line)) {
                by_name.entry(tag.name).or_default()[side].push(tag.value);
            }
        }
        for (name, [old, new]) in by_name {
            let words = |values: &[&str]| {
                values.iter().map(|value| value.replace(' ', "")).collect::<HashSet<_>>()
            };
            if !words(&old).is_subset(&words(&new)) && !words(&new).is_subset(&words(&old)) {
                self.meaning(
                    member,
                    &format!("tag `@{name}`"),
                    [Some(old.join("; ")), Some(new.join("; "))],
                    positions,
                );
            }
        }
    }

    fn fields(&mut self, old: Vec<Field<'a>>, new: Vec<Field<'a>>) {
        let names = [&old, &new]
            .map(|side| side.iter().map(|field| field.model().name.as_str()).collect::<Vec<_>>());
        let [in_old, in_new] = [&names[0], &names[1]]
            .map(|names| names.iter().copied().zip(0..).collect::<HashMap<_, usize>>());
        let is_renamed = |at: usize| {
            old.len() == new.len()
                && !in_new.contains_key(names[0][at])
                && !in_old.contains_key(names[1][at])
        };
        let moved = if old.len() == new.len()
            && (0..old.len()).all(|at| names[0][at] == names[1][at] || is_renamed(at))
        {
            HashSet::new()
        } else {
            moved(&names, &in_old, &in_new)
        };
        let name = |field: Field<'_>, part: &str| {
            format!("field `{part}{}`", shortened(&field.model().name))
        };
        for (at, &field) in old.iter().enumerate() {
            if !in_new.contains_key(names[0][at]) && !is_renamed(at) {
                self.add(
                    Verdict::Wire,
                    format!("{} was removed", name(field, &self.part)),
                    [Some(field.position()), None],
                );
            }
        }
        for (at, &field) in new.iter().enumerate() {
            let name = name(field, &self.part);
            let Some(was) = in_old.get(names[1][at]).copied().or(is_renamed(at).then_some(at))
            else {
                let ty = &field.model().ty;
                self.add(
                    Verdict::Wire,
                    format!("{name} was added, as `{ty}`"),
                    [None, Some(field.position())],
                );
                continue;
            };
            let positions = [Some(old[was].position()), Some(field.position())];
            if is_renamed(at) {
                self.add(
                    Verdict::Hash,
                    format!("{name} was renamed from `{}`", names[0][at]),
                    positions,
                );
            } else if moved.contains(names[1][at]) {
                self.add(
                    Verdict::Wire,
                    format!("{name} moved from place {} to {}", was + 1, at + 1),
                    positions,
                );
            }
            self.field(&name, [old[was].model(), field.model()], positions);
        }
    }

    fn field(
        &mut self,
        name: &str,
        sides @ [old, new]: [&'a model::Field; 2],
        positions: Positions,
    ) {
        let is_same_hash =
            hashed(&old.ty) == hashed(&new.ty) && is_idl_char(&old.ty) == is_idl_char(&new.ty);
        let reads_the_same = on_wire(&old.ty) == on_wire(&new.ty);
        let mut retyped = (!is_same_hash).then(|| {
            let message = format!("{name} changed from `{}` to `{}`", old.ty, new.ty);
            self.change(
                if reads_the_same { Verdict::Hash } else { Verdict::Wire },
                message,
                positions,
            )
        });
        if let (Element::Message(old_type), Element::Message(new_type)) =
            (&old.ty.element, &new.ty.element)
        {
            self.found.nested.push(Nested {
                field: format!(
                    "{}{}{}",
                    self.part,
                    new.name,
                    if new.ty.shape == Shape::Single { "" } else { "[]" }
                ),
                types: [old_type, new_type],
                retyped: if old_type == new_type { None } else { retyped.take() },
            });
        }
        self.found.changes.extend(retyped);
        self.meaning(name, "default", sides.map(default), positions);
        self.stated(
            name,
            sides.map(|field| &field.unit),
            sides.map(|field| &*field.comment),
            positions,
        );
        self.meaning(
            name,
            "annotation",
            sides.map(|field| field.key.then(|| "@key".to_owned())),
            positions,
        );
        self.meaning(
            name,
            "annotation",
            sides.map(|field| field.optional.then(|| "@optional".to_owned())),
            positions,
        );
    }

    fn constants(&mut self, old: Struct<'a>, new: Struct<'a>) {
        let mut added: HashMap<&str, Constant<'a>> =
            new.constants().map(|constant| (constant.model().name.as_str(), constant)).collect();
        for was in old.constants() {
            let name = format!("constant `{}{}`", self.part, was.model().name);
            let Some(now) = added.remove(was.model().name.as_str()) else {
                self.add(
                    Verdict::Meaning,
                    format!("{name} was removed"),
                    [Some(was.position()), None],
                );
                continue;
            };
            let (sides, positions) =
                ([was.model(), now.model()], [Some(was.position()), Some(now.position())]);
            let ty = |one: &model::Constant| {
                if one.ty == Primitive::Char { "uint8" } else { one.ty.as_str() }.to_owned()
            };
            self.meaning(
                &name,
                "value",
                sides.map(|one| Some(spelling::value(&one.value))),
                positions,
            );
            self.meaning(&name, "type", sides.map(|one| Some(ty(one))), positions);
            self.stated(
                &name,
                sides.map(|one| &one.unit),
                sides.map(|one| &*one.comment),
                positions,
            );
        }
        for now in new.constants().filter(|now| added.contains_key(now.model().name.as_str())) {
            self.add(
                Verdict::Added,
                format!("constant `{}{}` was added", self.part, now.model().name),
                [None, Some(now.position())],
            );
        }
    }
}

/// IDL's `char` is spelt like that of a `.msg`, and has another hash.
fn is_idl_char(ty: &Type) -> bool {
    ty.element == Element::Primitive(Primitive::IdlChar)
}

/// The fewest fields whose moving explains the new order.
fn moved<'n>(
    names: &[Vec<&'n str>; 2],
    in_old: &HashMap<&str, usize>,
    in_new: &HashMap<&str, usize>,
) -> HashSet<&'n str> {
    let [old, new] = [0, 1].map(|side| {
        names[side]
            .iter()
            .copied()
            .filter(|name| in_old.contains_key(name) && in_new.contains_key(name))
            .collect::<Vec<_>>()
    });
    let mut moved: HashSet<&str> = new.iter().copied().collect();
    // Finding the shortest diff of two huge lists takes quadratic time. After the deadline, more
    // fields are reported as moved than need be.
    let deadline = Instant::now() + Duration::from_secs(1);
    for op in similar::capture_diff_slices_deadline(Algorithm::Myers, &old, &new, Some(deadline)) {
        if let DiffOp::Equal { new_index, len, .. } = op {
            for name in &new[new_index..new_index + len] {
                moved.remove(name);
            }
        }
    }
    moved
}
