//! Literals, and the values that they give a type.

use std::collections::HashMap;

use super::lexer::Class;
use super::tokens::{Parsed, Tokens, unsupported_at};
use crate::diagnostic::{Problem, problem};
use crate::front::msg::line::quoted_length;
use crate::front::msg::number;
use crate::front::msg::string::unescape;
use crate::model::{Primitive, Shape, Type, Value};
use crate::text::Span;

/// The constants so far that are numbers, by name.
pub(super) type Numbers<'a> = HashMap<&'a str, Value>;

/// A value whose type is not yet known.
pub(super) struct Literal {
    pub value: Value,
    pub span: Span,
}

/// A literal or the name of a number, with any signs and parentheses. ROS reads no arithmetic.
pub(super) fn read(tokens: &mut Tokens<'_>, numbers: &Numbers<'_>) -> Parsed<Literal> {
    let start = tokens.peek(0).slice.start;
    let (mut negative, mut parentheses) = (false, 0_usize);
    while matches!(tokens.peek(0).slice.text, "-" | "+" | "(") {
        let mark = tokens.advance();
        negative ^= mark.is("-");
        parentheses += usize::from(mark.is("("));
    }
    let (token, unexpected) = (tokens.peek(0), tokens.unexpected("a value"));
    let inside = |literal: &str| {
        let quoted = literal.trim_start_matches('L');
        unescape(&quoted[1..quoted.len() - 1], true)
    };
    let mut end = token.slice.end();
    let value = match token.class {
        Class::String => {
            let mut text = String::new();
            while tokens.peek(0).class == Class::String {
                let piece = tokens.advance().slice;
                text += &inside(piece.text);
                end = piece.end();
            }
            Some(Value::String(text))
        }
        Class::Character => Some(Value::String(inside(tokens.advance().slice.text))),
        Class::Number => idl_number(tokens.advance().slice.text),
        _ if token.is("~") => return Err(tokens.unsupported("arithmetic")),
        _ => {
            let (names, span) = tokens.scoped_name().map_err(|_| unexpected.clone())?;
            end = span.end;
            names.last().and_then(|name| numbers.get(name).cloned().or_else(|| word(name)))
        }
    };
    let value = match value {
        Some(Value::Integer(value)) if negative => Value::Integer(-value),
        Some(Value::Float(value)) if negative => Value::Float(-value),
        Some(value) if !negative => value,
        _ => return Err(unexpected),
    };
    loop {
        // A `>` may close a bound, so `>>` is a shift only if a number follows.
        let is_shift = tokens.peek(0).is(">")
            && tokens.peek(1).is(">")
            && tokens.peek(2).class == Class::Number;
        if is_shift
            || matches!(
                tokens.peek(0).slice.text,
                "+" | "-" | "*" | "/" | "%" | "|" | "&" | "^" | "<"
            )
        {
            return Err(tokens.unsupported("arithmetic"));
        }
        if parentheses == 0 {
            return Ok(Literal { value, span: Span::new(start, end) });
        }
        tokens.expect(")")?;
        parentheses -= 1;
    }
}

/// IDL's words for the truth values, Python's, and those that ROS's converter writes for floats.
fn word(text: &str) -> Option<Value> {
    match text {
        "TRUE" | "True" | "true" => Some(Value::Bool(true)),
        "FALSE" | "False" | "false" => Some(Value::Bool(false)),
        "inf" | "nan" => text.parse().ok().map(Value::Float),
        _ => None,
    }
}

fn idl_number(text: &str) -> Option<Value> {
    let integer = match text.strip_prefix('0') {
        Some(octal) if !octal.is_empty() && octal.bytes().all(|byte| byte.is_ascii_digit()) => {
            return number::integer(&format!("0o{octal}")).map(Value::Integer);
        }
        _ => number::integer(text),
    };
    integer
        .map(Value::Integer)
        .or_else(|| number::float(text.trim_end_matches(['d', 'D'])).map(Value::Float))
}

impl Literal {
    /// The value as one of type `ty`. `text` is the file's.
    pub fn typed(&self, ty: &Type, text: &str) -> Parsed<Value> {
        let spelling = self.span.of(text);
        let Some(primitive) = ty.element.primitive() else {
            let problem = problem::idl_construct("a default for a struct".into());
            return Err(unsupported_at(self.span, problem));
        };
        let bound = ty.element.string_bound().unwrap_or(u32::MAX);
        let scalar = |value: &Value| scalar(value, primitive, bound, spelling);
        let (bound, exact) = match ty.shape {
            Shape::Single => {
                return scalar(&self.value).map_err(|problem| unsupported_at(self.span, problem));
            }
            Shape::Array(length) => (length.get(), true),
            Shape::BoundedSequence(bound) => (bound.get(), false),
            Shape::Sequence => (u32::MAX, false),
        };
        let elements = match &self.value {
            Value::String(tuple) => python_tuple(tuple),
            _ => None,
        };
        let refuse = |problem| unsupported_at(self.span, problem);
        let Some(mut values) = elements else {
            let expected = "an array in a string, such as \"(1, 2)\"";
            return Err(refuse(problem::idl_syntax(expected.into(), spelling.into())));
        };
        if values.len() > bound as usize || (exact && values.len() < bound as usize) {
            return Err(refuse(problem::element_count(values.len(), bound, exact)));
        }
        for value in &mut values {
            *value = scalar(value).map_err(refuse)?;
        }
        Ok(Value::Array(values))
    }
}

fn scalar(
    value: &Value,
    primitive: Primitive,
    bound: u32,
    spelling: &str,
) -> Result<Value, Problem> {
    use Primitive::{Bool, Float32, Float64, IdlChar, LongDouble, String, WChar, WString};

    let number = match (value, primitive) {
        (Value::String(text), String | WString) => {
            return match text.chars().count() {
                _ if text.contains('\0') => Err(problem::nul_in_string()),
                length if length > bound as usize => Err(problem::string_too_long(length, bound)),
                _ => Ok(value.clone()),
            };
        }
        (Value::Bool(_), Bool) | (Value::Float(_), Float32 | Float64 | LongDouble) => {
            return Ok(value.clone());
        }
        (&Value::Integer(number @ (0 | 1)), Bool) => return Ok(Value::Bool(number == 1)),
        (&Value::Integer(number), Float32 | Float64 | LongDouble) => {
            return Ok(Value::Float(number as f64));
        }
        (&Value::Integer(number), _) => Some(number),
        (Value::String(text), IdlChar | WChar) => {
            text.parse::<char>().ok().map(|c| u32::from(c).into())
        }
        _ => None,
    };
    match number.zip(primitive.range()) {
        Some((number, (least, greatest))) if (least..=greatest).contains(&number) => {
            Ok(Value::Integer(number))
        }
        Some((value, _)) => Err(problem::out_of_range(primitive, spelling.into(), value)),
        None => Err(problem::idl_syntax(
            format!("a `{}`", primitive.as_str()).as_str().into(),
            spelling.into(),
        )),
    }
}

/// IDL has no array literal, so ROS holds a Python tuple or list in a string.
fn python_tuple(text: &str) -> Option<Vec<Value>> {
    let mut rest = text.trim().strip_prefix(['(', '['])?.strip_suffix([')', ']'])?.trim_start();
    let mut values = Vec::new();
    while !rest.is_empty() {
        let quoted = quoted_length(rest);
        let (element, after) =
            rest.split_at(quoted.or_else(|| rest.find(',')).unwrap_or(rest.len()));
        let element = element.trim_end();
        values.push(match quoted {
            Some(length) => Value::String(unescape(&element[1..length - 1], false)),
            None => word(element)
                .or(number::integer(element).map(Value::Integer))
                .or(number::float(element).map(Value::Float))?,
        });
        rest = after.trim_start();
        rest = if rest.is_empty() { rest } else { rest.strip_prefix(',')?.trim_start() };
    }
    Some(values)
}
