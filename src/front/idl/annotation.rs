//! The annotations before a declaration. As in ROS, an unknown annotation is ignored.

use super::lexer::Class;
use super::literal::{self, Literal, Numbers};
use super::tokens::{Parsed, Tokens, unsupported_at};
use crate::diagnostic::problem;
use crate::model::Value;
use crate::text::ends_in_splice;

#[derive(Default)]
pub(super) struct Annotations {
    pub comment: Vec<String>,
    pub unit: Option<String>,
    pub default: Option<Literal>,
    pub key: bool,
    pub optional: bool,
}

pub(super) fn read(tokens: &mut Tokens<'_>, numbers: &Numbers<'_>) -> Parsed<Annotations> {
    let mut found = Annotations::default();
    while tokens.eat("@") {
        let name = tokens.name()?;
        // In `@key ::base::msg::Id id`, the `::` belongs to the type.
        let mut end = name.end();
        while tokens.peek(0).is("::") && tokens.peek(0).slice.start == end {
            tokens.advance();
            end = tokens.name()?.end();
        }
        if end > name.end()
            || !matches!(name.text, "verbatim" | "unit" | "default" | "key" | "optional")
        {
            skip_arguments(tokens)?;
            continue;
        }
        let mut arguments = arguments(tokens, numbers)?;
        let mut take = |wanted: &str| {
            Some(arguments.swap_remove(arguments.iter().position(|(name, _)| *name == wanted)?).1)
        };
        let missing = |what: &str| {
            unsupported_at(name.span(), problem::idl_syntax(what.into(), "none".into()))
        };
        let text = |literal: Option<Literal>| match literal.map(|literal| literal.value) {
            Some(Value::String(text)) => Ok(text),
            _ => Err(missing("a string for this annotation")),
        };
        match name.text {
            "verbatim" => {
                if text(take("language")).is_ok_and(|language| language == "comment") {
                    for line in text(take("text"))?.split('\n') {
                        found.comment.push(spliced(line));
                    }
                }
            }
            "unit" => found.unit = Some(text(take("value"))?),
            "default" => {
                found.default =
                    Some(take("value").ok_or_else(|| missing("a value for this annotation"))?)
            }
            flag => {
                let is_on = take("value").is_none_or(|literal| {
                    !matches!(literal.value, Value::Bool(false) | Value::Integer(0))
                });
                *(if flag == "key" { &mut found.key } else { &mut found.optional }) = is_on;
            }
        }
    }
    Ok(found)
}

/// The line without the ` #` that the back ends put after a closing backslash.
fn spliced(line: &str) -> String {
    match line.strip_suffix(" #") {
        Some(before) if ends_in_splice(before) => before.to_owned(),
        _ => line.to_owned(),
    }
}

/// An argument without a name is called `value`.
fn arguments<'a>(
    tokens: &mut Tokens<'a>,
    numbers: &Numbers<'_>,
) -> Parsed<Vec<(&'a str, Literal)>> {
    let mut arguments = Vec::new();
    if !tokens.eat("(") || tokens.eat(")") {
        return Ok(arguments);
    }
    loop {
        let mut name = "value";
        if tokens.peek(1).is("=") {
            name = tokens.name()?.text;
            tokens.advance();
        }
        if name == "placement" {
            tokens.advance();
        } else {
            arguments.push((name, literal::read(tokens, numbers)?));
        }
        if !tokens.eat(",") {
            return tokens.expect(")").map(|()| arguments);
        }
    }
}

fn skip_arguments(tokens: &mut Tokens<'_>) -> Parsed<()> {
    let mut depth = usize::from(tokens.eat("("));
    while depth > 0 {
        if tokens.peek(0).class == Class::End {
            return tokens.expect(")");
        }
        let token = tokens.advance();
        depth = depth + usize::from(token.is("(")) - usize::from(token.is(")"));
    }
    Ok(())
}
