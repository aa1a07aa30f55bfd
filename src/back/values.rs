//! Finds the constants that are the values of a field, for the site, the editor and Rust's enums.
//!
//! A wrong link is worse than none, and so is a list that looks whole and is not. The rules are in
//! `docs/values.md`.

use std::collections::{HashMap, HashSet};

use crate::front::msg::tags::{self, prefixes};
use crate::front::msg::{comment, outline};
use crate::link::{Content, StructId, TypeSet};
use crate::model::{Constant, Element, Field, Message, Primitive, Shape};

/// The values of all fields of one struct.
#[derive(Clone, Debug, Default)]
pub(crate) struct Values {
    /// Lists of indexes of constants. Many fields may share a list.
    lists: Vec<Vec<usize>>,
    /// For each field, the indexes of its lists.
    of_field: Vec<Vec<usize>>,
    /// The fields whose values rule 2 has chosen.
    by_name: HashSet<usize>,
    /// The runs of constants that have no field and no empty line between them.
    groups: Vec<Vec<usize>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Member {
    Field(usize),
    Constant(usize),
}

/// What the source says beyond the model.
struct Layout {
    /// The text of each field.
    texts: Vec<Vec<String>>,
    /// The runs of definitions that have no empty line between them.
    paragraphs: Vec<Vec<Member>>,
}

impl Layout {
    fn of(set: &TypeSet, id: StructId) -> Layout {
        let message = set.message(id);
        let texts = message.fields.iter().map(|field| field.comment.clone()).collect();
        let mut layout = Layout { texts, paragraphs: Vec::new() };
        let Content::Definition(definition) = &set[id.interface].parsed.content else {
            return layout;
        };
        let with_prose = set.tangle_with_prose(id.interface);
        let tangle = with_prose.as_ref().unwrap_or(&definition.tangle);
        let parts = tangle.parts();
        let Some(part) = set.part_index(id).and_then(|index| parts.get(index)) else {
            return layout;
        };
        let mut members: HashMap<&str, Member> = HashMap::new();
        members.extend(message.fields.iter().map(|one| &*one.name).zip((0..).map(Member::Field)));
        members.extend(
            message.constants.iter().map(|one| &*one.name).zip((0..).map(Member::Constant)),
        );
        for item in outline::items(&tangle.input, part, 0) {
            if !item.touches_previous {
                layout.paragraphs.push(Vec::new());
            }
            let Some(own) = item.member.map(|index| &part.members[index]) else { continue };
            let member = members.get(own.declaration.name.text).copied();
            if let Some(Member::Field(index)) = member {
                layout.texts[index] = comment::lines(&own.prose, &item.comments);
            }
            if let Some(paragraph) = layout.paragraphs.last_mut() {
                paragraph.extend(member);
            }
        }
        layout
    }
}

impl Values {
    /// Without `by_place`, only rules 1 to 3 apply, whose result does not depend on empty lines.
    pub fn of(set: &TypeSet, id: StructId, by_place: bool) -> Values {
        let message = set.message(id);
        let mut values =
            Values { of_field: vec![Vec::new(); message.fields.len()], ..Values::default() };
        if message.fields.is_empty() || message.constants.is_empty() {
            return values;
        }
        let layout = Layout::of(set, id);
        let mut by_prefix: HashMap<&str, Vec<usize>> = HashMap::new();
        for (index, constant) in message.constants.iter().enumerate() {
            for prefix in prefixes(&constant.name) {
                by_prefix.entry(prefix).or_default().push(index);
            }
        }
        for run in layout
            .paragraphs
            .iter()
            .flat_map(|members| members.split(|one| matches!(one, Member::Field(_))))
        {
            values.groups.push(
                run.iter().map(|&(Member::Field(index) | Member::Constant(index))| index).collect(),
            );
        }
        values.by_tag(&layout.texts, &by_prefix);
        values.by_name(message);
        values.for_only_field(message);
        if by_place {
            values.by_place(message, &layout.paragraphs, &by_prefix);
        }
        values
    }

    /// The indexes of the constants.
    pub fn of_field(&self, field: usize) -> impl Iterator<Item = usize> {
        self.lists_of(field).flatten().copied()
    }

    pub fn lists_of(&self, field: usize) -> impl Iterator<Item = &Vec<usize>> {
        self.of_field.get(field).into_iter().flatten().map(|&list| &self.lists[list])
    }

    /// For each field that has its values by rule 2, a constant that may be a value too: it is in
    /// the group of one of those values, has the same type, and belongs to no field.
    /// `is_taken` says whether the caller has given a constant to some field.
    #[cfg(feature = "rust")]
    pub fn left_over(
        &self,
        message: &Message,
        is_taken: &dyn Fn(usize) -> bool,
    ) -> Vec<(usize, usize)> {
        let owned: HashSet<usize> = self.lists.iter().flatten().copied().collect();
        // For each constant, the first unowned constant of its group and type.
        let mut neighbours = HashMap::new();
        for group in &self.groups {
            let mut unowned = HashMap::new();
            for &index in group.iter().filter(|&&index| !owned.contains(&index) && !is_taken(index))
            {
                unowned.entry(message.constants[index].ty.as_str()).or_insert(index);
            }
            neighbours.extend(group.iter().filter_map(|&index| {
                Some((index, *unowned.get(message.constants[index].ty.as_str())?))
            }));
        }
        let fields = (0..message.fields.len()).filter(|field| self.by_name.contains(field));
        fields
            .filter_map(|field| {
                Some((field, *self.of_field(field).find_map(|value| neighbours.get(&value))?))
            })
            .collect()
    }

    /// Returns whether the field got these constants. An earlier rule wins.
    fn link(&mut self, field: usize, constants: Vec<usize>) -> bool {
        let is_linked = constants.len() >= 2 && self.of_field[field].is_empty();
        if is_linked {
            self.of_field[field].push(self.lists.len());
            self.lists.push(constants);
        }
        is_linked
    }

    /// Rule 1: `[@enum MODE]` names the prefix.
    fn by_tag(&mut self, texts: &[Vec<String>], by_prefix: &HashMap<&str, Vec<usize>>) {
        let mut known = HashMap::new();
        for (field, text) in texts.iter().enumerate() {
            let tags = text.iter().flat_map(|line| tags::in_line(line));
            let named: Vec<&str> = tags.flat_map(|tag| tag.enum_prefixes()).collect();
            let (all, mut seen): (HashSet<&str>, _) =
                (named.iter().copied().collect(), HashSet::new());
            for prefix in named {
                let is_new = seen.insert(prefix) && !prefixes(prefix).any(|one| all.contains(one));
                if let (Some(constants), true) = (by_prefix.get(prefix), is_new) {
                    self.of_field[field].push(*known.entry(prefix).or_insert_with(|| {
                        self.lists.push(constants.clone());
                        self.lists.len() - 1
                    }));
                }
            }
        }
    }

    /// Rule 2: `MODE_IDLE` is a value of `mode`.
    fn by_name(&mut self, message: &Message) {
        let names: HashMap<String, usize> =
            message.fields.iter().map(|field| field.name.to_uppercase()).zip(0..).collect();
        let mut found = vec![Vec::new(); message.fields.len()];
        for (index, constant) in message.constants.iter().enumerate() {
            let longest = prefixes(&constant.name).filter_map(|prefix| names.get(prefix)).last();
            let Some(&field) = longest else { continue };
            let fits =
                |ty: Primitive| ty == constant.ty || ty.range().and(constant.ty.range()).is_some();
            if single_type(&message.fields[field]).is_some_and(fits) {
                found[field].push(index);
            }
        }
        for (field, constants) in found.into_iter().enumerate() {
            if self.link(field, constants) {
                self.by_name.insert(field);
            }
        }
    }

    /// Rule 3: the only field has all constants.
    fn for_only_field(&mut self, message: &Message) {
        let mut fields = message.fields.iter().enumerate().filter(|(_, field)| !is_stamp(field));
        if let (Some((index, field)), None) = (fields.next(), fields.next()) {
            if message.constants.iter().all(|constant| single_type(field) == Some(constant.ty)) {
                self.link(index, (0..message.constants.len()).collect());
            }
        }
    }

    /// Rule 4: a field has the group of constants that touches it.
    fn by_place(
        &mut self,
        message: &Message,
        paragraphs: &[Vec<Member>],
        by_prefix: &HashMap<&str, Vec<usize>>,
    ) {
        let taken: HashSet<usize> = self.lists.iter().flatten().copied().collect();
        let mut found = vec![Vec::new(); message.fields.len()];
        let is_field = |member: &Member| matches!(member, Member::Field(_));
        let index = |&(Member::Field(index) | Member::Constant(index)): &Member| index;
        for paragraph in paragraphs {
            let runs: Vec<&[Member]> =
                paragraph.chunk_by(|a, b| is_field(a) == is_field(b)).collect();
            for (at, run) in runs.iter().enumerate().filter(|(_, run)| !is_field(&run[0])) {
                let group: Vec<usize> = run.iter().map(index).collect();
                let constants: Vec<&Constant> =
                    group.iter().map(|&one| &message.constants[one]).collect();
                let ty = constants[0].ty;
                let is_whole = shared_prefix(&constants)
                    .and_then(|prefix| by_prefix.get(prefix))
                    .is_none_or(|family| family.len() == group.len());
                if group.len() < 2
                    || !is_whole
                    || constants.iter().any(|constant| constant.ty != ty)
                    || group.iter().any(|one| taken.contains(one))
                {
                    continue;
                }
                let above = at.checked_sub(1).map_or(&[][..], |at| runs[at]);
                let below = runs.get(at + 1).copied().unwrap_or_default();
                let has_type =
                    |member: &&Member| element(&message.fields[index(member)]) == Some(ty);
                let mut rivals = above.iter().chain(below).filter(has_type);
                if let (Some(field), None) = (rivals.next(), rivals.next()) {
                    let touches = [above.last(), below.first()].contains(&Some(field));
                    if touches && message.fields[index(field)].ty.shape == Shape::Single {
                        found[index(field)].push(group);
                    }
                }
            }
        }
        // With a group on each side, the source does not say which one is meant.
        for (field, mut groups) in found.into_iter().enumerate() {
            if groups.len() == 1 {
                self.link(field, groups.remove(0));
            }
        }
    }
}

/// The most words that all names start with, short of a whole name.
pub(super) fn shared_prefix<'a>(constants: &[&'a Constant]) -> Option<&'a str> {
    let is_shared = |prefix: &&str| {
        constants
            .iter()
            .all(|one| one.name.strip_prefix(prefix).is_some_and(|rest| rest.starts_with('_')))
    };
    prefixes(&constants.first()?.name).take_while(is_shared).last()
}

fn element(field: &Field) -> Option<Primitive> {
    field.ty.element.primitive()
}

/// The type of a field that is no array and no message.
pub(super) fn single_type(field: &Field) -> Option<Primitive> {
    element(field).filter(|_| field.ty.shape == Shape::Single)
}

/// Whether the field is a header or a time stamp.
fn is_stamp(field: &Field) -> bool {
    match &field.ty.element {
        Element::Message(ty) => matches!(
            (&*ty.package, &*ty.name, field.ty.shape),
            ("std_msgs", "Header", Shape::Single) | ("builtin_interfaces", "Time", Shape::Single)
        ),
        _ => matches!(field.name.split('_').next(), Some("stamp" | "timestamp")),
    }
}
