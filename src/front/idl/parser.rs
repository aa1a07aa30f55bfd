//! ROS's subset of IDL: in `module <package> { module <kind> { ... }; };`, the structs of one
//! interface, their modules of constants, and typedefs.

use std::collections::{HashMap, HashSet};

use super::annotation::{self, Annotations};
use super::lexer::{Class, Token};
use super::literal;
use super::tokens::{Parsed, Tokens, unsupported_at};
use super::types::Scope;
use crate::diagnostic::problem;
use crate::front::msg::{Mention, Spans};
use crate::model::{
    Constant, Element, Field, Interface, Message, PLACEHOLDER, Primitive, Shape, Type, Value,
};
use crate::text::{Slice, SourceText, Span};

/// Each name of one declaration gets its own copy of the annotations.
const MOST_ANNOTATED_NAMES: usize = 16;

struct Parser<'a> {
    source: &'a SourceText,
    tokens: Tokens<'a>,
    scope: Scope<'a>,
    kind: &'static str,
    /// The names of the open modules.
    modules: Vec<Slice<'a>>,
    messages: Vec<Message>,
    /// Which of the messages have been declared.
    declared: Vec<bool>,
    /// For each message, the names of its fields and those of its constants.
    names: Vec<[HashSet<&'a str>; 2]>,
    spans: Spans,
}

pub(super) fn parse(
    source: &SourceText,
    mut tokens: Vec<Token<'_>>,
    mut interface: Interface,
) -> Parsed<(Interface, Spans)> {
    let guard =
        tokens.iter().find_map(|token| token.slice.text.strip_prefix("#ifndef")).map(str::trim);
    let is_harmless = |token: &Token<'_>| {
        let words: Vec<&str> = token.slice.text[1..].split_whitespace().collect();
        match words[..] {
            ["ifndef" | "define", name] => Some(name) == guard,
            ["endif"] | ["pragma", "once"] => true,
            [first, ..] => first.starts_with("include"),
            [] => false,
        }
    };
    tokens.retain(|token| token.class != Class::Directive || !is_harmless(token));

    let (mut messages, mut names) = (Vec::new(), Vec::new());
    for suffix in interface.kind.part_suffixes() {
        names.push([HashSet::new(), HashSet::new()]);
        let name = [&interface.name, *suffix].concat();
        messages.push(Message {
            name,
            comment: Vec::new(),
            constants: Vec::new(),
            fields: Vec::new(),
        });
    }
    let mut parser = Parser {
        source,
        tokens: Tokens::new(tokens, source.text.trim_end().len()),
        scope: Scope {
            package: &interface.package,
            typedefs: HashMap::new(),
            numbers: HashMap::new(),
        },
        kind: interface.kind.as_str(),
        modules: Vec::new(),
        declared: vec![false; messages.len()],
        names,
        spans: Spans {
            mentions: Vec::new(),
            fields: vec![Vec::new(); messages.len()],
            constants: vec![Vec::new(); messages.len()],
        },
        messages,
    };
    while parser.tokens.peek(0).class != Class::End || !parser.modules.is_empty() {
        parser.definition()?;
    }
    if let Some(missing) = parser.declared.iter().position(|declared| !declared) {
        return Err(parser
            .tokens
            .unexpected(&format!("`struct {}`", parser.messages[missing].name)));
    }
    let Parser { messages, spans, .. } = parser;
    interface.messages = messages;
    Ok((interface, spans))
}

impl<'a> Parser<'a> {
    fn definition(&mut self) -> Parsed<()> {
        let annotations = annotation::read(&mut self.tokens, &self.scope.numbers)?;
        let first = self.tokens.peek(0);
        match first.slice.text {
            "module" => return self.open_module(),
            "}" if self.modules.pop().is_some() => _ = self.tokens.advance(),
            "const" => self.constant(annotations)?,
            "typedef" => self.typedef()?,
            "struct" => self.structure(annotations)?,
            word @ ("enum" | "union" | "bitmask" | "bitset" | "interface" | "exception"
            | "valuetype" | "native") => {
                return Err(self.tokens.unsupported(&format!("`{word}`")));
            }
            _ if first.class == Class::Directive => {
                return Err(self.tokens.unsupported("this directive"));
            }
            _ => return Err(self.tokens.unexpected("`module`, `struct`, `const` or `typedef`")),
        }
        self.tokens.expect(";")
    }

    fn open_module(&mut self) -> Parsed<()> {
        self.tokens.advance();
        let name = self.tokens.name()?;
        let expected = match self.modules.len() {
            0 => self.scope.package.to_owned(),
            1 => self.kind.to_owned(),
            2 if self.constants_of(name.text).is_some() => name.text.to_owned(),
            _ => {
                return Err(unsupported_at(
                    name.span(),
                    problem::idl_construct(format!("the module `{}`", name.text).as_str().into()),
                ));
            }
        };
        if name.text != expected {
            return Err(self.misnamed(name, &format!("the module `{expected}`")));
        }
        self.modules.push(name);
        self.tokens.expect("{")
    }

    /// The message whose constants a module holds.
    fn constants_of(&self, module: &str) -> Option<usize> {
        self.messages
            .iter()
            .position(|message| module.strip_suffix("_Constants") == Some(&message.name))
    }

    fn misnamed(&self, name: Slice<'_>, expected: &str) -> super::UnsupportedIdl {
        unsupported_at(
            name.span(),
            problem::idl_syntax(expected.into(), format!("`{}`", name.text).as_str().into()),
        )
    }

    fn declare(&mut self, message: usize, is_constant: bool, name: Slice<'a>) -> Parsed<()> {
        if self.names[message][usize::from(is_constant)].insert(name.text) {
            Ok(())
        } else {
            Err(unsupported_at(name.span(), problem::duplicate(name.text.into())))
        }
    }

    /// `spelt` is where the source names the type, for a fix that widens it.
    fn typed(&self, literal: &literal::Literal, ty: &Type, spelt: Option<Span>) -> Parsed<Value> {
        if self.source.is_garbled && !literal.span.of(&self.source.text).is_ascii() {
            return Err(unsupported_at(literal.span, problem::garbled_value()));
        }
        let value = literal.typed(ty, &self.source.text);
        value.map_err(|error| unsupported_at(error.span, error.problem.fixed_at(spelt)))
    }

    /// Reads a constant. A constant outside any `_Constants` module belongs to the first struct.
    fn constant(&mut self, annotations: Annotations) -> Parsed<()> {
        self.tokens.advance();
        let (ty, span) = self.scope.read(&mut self.tokens)?;
        let (Some(primitive), Shape::Single) = (ty.element.primitive(), ty.shape) else {
            return Err(unsupported_at(
                span,
                problem::idl_construct("a constant of this type".into()),
            ));
        };
        let name = self.tokens.name()?;
        self.tokens.expect("=")?;
        let literal = literal::read(&mut self.tokens, &self.scope.numbers)?;
        let value = self.typed(&literal, &ty, Some(span))?;
        if !matches!(value, Value::String(_)) {
            self.scope.numbers.insert(name.text, value.clone());
        }
        let message =
            self.modules.get(2).and_then(|module| self.constants_of(module.text)).unwrap_or(0);
        self.declare(message, true, name)?;
        self.spans.constants[message].push(name.span());
        let Annotations { comment, unit, optional, .. } = annotations;
        self.messages[message].constants.push(Constant {
            name: name.text.to_owned(),
            ty: primitive,
            value,
            comment,
            unit,
            optional,
        });
        Ok(())
    }

    fn typedef(&mut self) -> Parsed<()> {
        self.tokens.advance();
        let (ty, span) = self.scope.read(&mut self.tokens)?;
        loop {
            let (name, ty) = self.scope.declarator(&mut self.tokens, &ty)?;
            self.scope.typedefs.insert(name.text, (ty, span));
            if !self.tokens.eat(",") {
                return Ok(());
            }
        }
    }

    fn structure(&mut self, annotations: Annotations) -> Parsed<()> {
        if self.modules.len() != 2 {
            return Err(self.tokens.unsupported(&format!(
                "a struct outside `{}::{}`",
                self.scope.package, self.kind
            )));
        }
        self.tokens.advance();
        let name = self.tokens.name()?;
        // A forward declaration is ignored.
        if self.tokens.peek(0).is(";") {
            return Ok(());
        }
        let Some(index) = self.messages.iter().position(|message| message.name == name.text) else {
            let mut names = Vec::new();
            for message in &self.messages {
                names.push(message.name.as_str());
            }
            return Err(self
                .misnamed(name, &format!("no struct in this file but `{}`", names.join("`, `"))));
        };
        if std::mem::replace(&mut self.declared[index], true) {
            return Err(unsupported_at(name.span(), problem::duplicate(name.text.into())));
        }
        if self.tokens.peek(0).is(":") {
            return Err(self.tokens.unsupported("inheritance"));
        }
        self.tokens.expect("{")?;
        while !self.tokens.eat("}") {
            self.members(index)?;
        }
        let message = &mut self.messages[index];
        message.comment = annotations.comment;
        if message.fields == [Field::bare(PLACEHOLDER, Element::Primitive(Primitive::Uint8))] {
            message.fields.clear();
        }
        Ok(())
    }

    /// One declaration, which can have several names.
    fn members(&mut self, index: usize) -> Parsed<()> {
        let Annotations { comment, unit, default, key, optional } =
            annotation::read(&mut self.tokens, &self.scope.numbers)?;
        let (ty, span) = self.scope.read(&mut self.tokens)?;
        if let Element::Message(name) = &ty.element {
            self.spans.mentions.push(Mention { ty: name.clone(), span });
        }
        for count in 1.. {
            if count > MOST_ANNOTATED_NAMES
                && (!comment.is_empty() || unit.is_some() || default.is_some())
            {
                return Err(self.tokens.unsupported("an annotation on over 16 names"));
            }
            let (name, ty) = self.scope.declarator(&mut self.tokens, &ty)?;
            self.declare(index, false, name)?;
            let default =
                default.as_ref().map(|literal| self.typed(literal, &ty, None)).transpose()?;
            let (comment, unit) = (comment.clone(), unit.clone());
            self.messages[index].fields.push(Field {
                name: name.text.to_owned(),
                ty,
                default,
                comment,
                unit,
                optional,
                key,
            });
            self.spans.fields[index].push(name.span());
            if !self.tokens.eat(",") {
                break;
            }
        }
        self.tokens.expect(";")
    }
}
