//! Types, and the declarators that make arrays of them.

use std::collections::HashMap;
use std::num::NonZeroU32;

use super::lexer::Class;
use super::literal::{self, Numbers};
use super::tokens::{Parsed, Tokens, unsupported_at};
use crate::diagnostic::problem;
use crate::model::names::Naming;
use crate::model::{Element, Primitive, Shape, Type, TypeName, Value};
use crate::text::{Slice, Span};

const NESTED: &str = "an array or sequence within another";

/// The longer spellings come first.
const PRIMITIVES: [(&[&str], Primitive); 13] = [
    (&["unsigned", "long", "long"], Primitive::Uint64),
    (&["unsigned", "long"], Primitive::Uint32),
    (&["unsigned", "short"], Primitive::Uint16),
    (&["long", "long"], Primitive::Int64),
    (&["long", "double"], Primitive::LongDouble),
    (&["long"], Primitive::Int32),
    (&["short"], Primitive::Int16),
    (&["float"], Primitive::Float32),
    (&["double"], Primitive::Float64),
    (&["boolean"], Primitive::Bool),
    (&["octet"], Primitive::Byte),
    (&["char"], Primitive::IdlChar),
    (&["wchar"], Primitive::WChar),
];

/// The typedefs and constants declared so far.
pub(super) struct Scope<'a> {
    pub package: &'a str,
    /// Each with the span of its element type.
    pub typedefs: HashMap<&'a str, (Type, Span)>,
    pub numbers: Numbers<'a>,
}

impl Scope<'_> {
    /// A type, and the place where it names its element.
    pub fn read(&self, tokens: &mut Tokens<'_>) -> Parsed<(Type, Span)> {
        if !(tokens.peek(0).is("sequence") && tokens.peek(1).is("<")) {
            return self.simple(tokens);
        }
        tokens.advance();
        tokens.advance();
        let nested = tokens.unsupported(NESTED);
        if tokens.peek(0).is("sequence") && tokens.peek(1).is("<") {
            return Err(nested);
        }
        let (Type { element, shape: Shape::Single }, span) = self.simple(tokens)? else {
            return Err(nested);
        };
        let shape = if tokens.eat(",") {
            Shape::BoundedSequence(self.bound(tokens)?)
        } else {
            Shape::Sequence
        };
        tokens.expect(">")?;
        Ok((Type { element, shape }, span))
    }

    /// Reads a declarator such as `name[3]`. It gives the name, and `ty` made into an array if
    /// there are brackets.
    pub fn declarator<'t>(&self, tokens: &mut Tokens<'t>, ty: &Type) -> Parsed<(Slice<'t>, Type)> {
        let (name, mut ty) = (tokens.name()?, ty.clone());
        while tokens.peek(0).is("[") {
            if ty.shape != Shape::Single {
                return Err(tokens.unsupported(NESTED));
            }
            tokens.advance();
            ty.shape = Shape::Array(self.bound(tokens)?);
            tokens.expect("]")?;
        }
        Ok((name, ty))
    }

    fn simple(&self, tokens: &mut Tokens<'_>) -> Parsed<(Type, Span)> {
        let first = tokens.peek(0);
        let single = |element| Ok((Type { element, shape: Shape::Single }, first.slice.span()));
        // ROS lets a field or a package have a keyword for its name.
        let spells = |words: &[&str]| {
            let after = tokens.peek(words.len());
            words.iter().enumerate().all(|(ahead, word)| tokens.peek(ahead).is(word))
                && (after.class == Class::Word || after.is(",") || after.is(">"))
        };
        if let Some((words, primitive)) = PRIMITIVES.iter().find(|(words, _)| spells(words)) {
            for _ in 0..words.len() {
                tokens.advance();
            }
            return single(Element::Primitive(*primitive));
        }
        let sized = Primitive::named(first.slice.text).filter(|primitive| {
            primitive.as_str().contains("int") || primitive.as_str().contains("string")
        });
        match (sized, first.slice.text) {
            _ if tokens.peek(1).is("::") => {}
            (Some(primitive), _) => {
                tokens.advance();
                let is_string = matches!(primitive, Primitive::String | Primitive::WString);
                if !is_string || !tokens.eat("<") {
                    return single(Element::Primitive(primitive));
                }
                let bound = self.bound(tokens)?;
                tokens.expect(">")?;
                return single(if primitive == Primitive::String {
                    Element::BoundedString(bound)
                } else {
                    Element::BoundedWString(bound)
                });
            }
            (_, word @ ("map" | "set" | "fixed" | "any" | "struct" | "enum" | "union")) => {
                return Err(tokens.unsupported(&format!("`{word}`")));
            }
            _ if first.class != Class::Word && !first.is("::") => {
                return Err(tokens.unexpected("a type"));
            }
            _ => {}
        }

        let (names, span) = tokens.scoped_name()?;
        let (package, name) = match names[..] {
            [name] | ["msg" | "srv" | "action", name] => (self.package, name),
            [package, "msg" | "srv" | "action", name] => (package, name),
            _ => {
                return Err(unsupported_at(
                    span,
                    problem::idl_construct("a type that is not `package::msg::Name`".into()),
                ));
            }
        };
        let typedef = if package == self.package { self.typedefs.get(name) } else { None };
        match typedef {
            Some(known) => Ok(known.clone()),
            None if matches!(names[..], [.., "srv" | "action", _]) => Err(unsupported_at(
                span,
                problem::not_a_message_type(names.join("::").as_str().into()),
            )),
            None if !Naming::Package.accepts(package) => {
                Err(unsupported_at(span, problem::bad_name(Naming::Package, package.into())))
            }
            None if !Naming::Type.accepts(name) => Err(unsupported_at(
                span,
                problem::idl_syntax("a type".into(), format!("`{name}`").as_str().into()),
            )),
            None => Ok((
                Type {
                    element: Element::Message(TypeName::new(package, name)),
                    shape: Shape::Single,
                },
                span,
            )),
        }
    }

    fn bound(&self, tokens: &mut Tokens<'_>) -> Parsed<NonZeroU32> {
        let spelling = tokens.peek(0).slice.text;
        let literal = literal::read(tokens, &self.numbers)?;
        let bound = match literal.value {
            Value::Integer(bound) => bound.try_into().ok().and_then(NonZeroU32::new),
            _ => None,
        };
        bound.ok_or_else(|| unsupported_at(literal.span, problem::bad_bound(spelling.into())))
    }
}
