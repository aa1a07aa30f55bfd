//! Constants' values and fields' defaults, checked against their types.

use super::line::quoted_length;
use super::{Reported, Reporter, number, string, types};
use crate::diagnostic::{Problem, problem};
use crate::model::{Primitive, Shape, Type, Value};
use crate::text::{Slice, Span, split_words};

pub(super) fn value(
    text: Slice<'_>,
    (ty, spelt): (&Type, Slice<'_>),
    reporter: &mut Reporter<'_>,
) -> Result<Value, Reported> {
    if reporter.input.source.is_garbled && !text.text.is_ascii() {
        return Err(reporter.report(text, problem::garbled_value()));
    }
    let Some(primitive) = ty.element.primitive() else {
        return Err(reporter.report(text, problem::default_for_message()));
    };
    let bound = ty.element.string_bound().unwrap_or(u32::MAX);
    let type_span = reporter.input.source_span(types::split_brackets(spelt).0.span());
    let mut scalars =
        Scalars { primitive, type_span, bound, in_array: ty.shape != Shape::Single, warned: false };
    let (bound, exact) = match ty.shape {
        Shape::Single if !is_text(primitive) && ends_in_unit(text.text) => {
            return Err(reporter.report(text, problem::unit_as_value(text.text.into())));
        }
        Shape::Single => return scalars.read(text, reporter),
        Shape::Array(length) => (length.get(), true),
        Shape::BoundedSequence(bound) => (bound.get(), false),
        Shape::Sequence => (u32::MAX, false),
    };
    let mut values = Vec::new();
    let elements = elements(text, reporter)?;
    if let Some(problem) = misread_array(text, &elements, primitive) {
        return Err(reporter.report(text, problem));
    }
    for &element in &elements {
        values.push(scalars.read(element, reporter)?);
    }
    let found = values.len();
    if found > bound as usize || (exact && found < bound as usize) {
        return Err(reporter.report(text, problem::element_count(found, bound, exact)));
    }
    Ok(Value::Array(values))
}

fn is_text(primitive: Primitive) -> bool {
    matches!(primitive, Primitive::String | Primitive::WString)
}

fn is_scalar(word: &str) -> bool {
    number::integer(word).is_some()
        || number::float(word).is_some()
        || ["true", "false"].iter().any(|truth| word.eq_ignore_ascii_case(truth))
}

/// Whether the text ends in brackets that hold no value, as in `[m/s]` or `0.5 [m/s]`.
fn ends_in_unit(text: &str) -> bool {
    let last = text.strip_suffix(']').and_then(|text| text.rsplit_once('['));
    last.is_some_and(|(_, inside)| {
        inside.starts_with(|c: char| !c.is_ascii_digit() && !"+-. ".contains(c))
            && !inside.contains(',')
            && !inside.split_whitespace().all(is_scalar)
    })
}

/// The problem with an array whose author meant a unit, as in `[m]`, or left out the commas, as in
/// `[1 2]`.
fn misread_array(
    array: Slice<'_>,
    elements: &[Slice<'_>],
    primitive: Primitive,
) -> Option<Problem> {
    let is_several = |element: &Slice<'_>| {
        let words = split_words(element.text, |c| " \t;".contains(c));
        words.len() > 1 && words.iter().all(|word| is_scalar(word))
    };
    if is_text(primitive) {
        None
    } else if ends_in_unit(array.text) {
        Some(problem::unit_as_value(array.text.into()))
    } else {
        elements.iter().any(is_several).then_some(problem::missing_commas())
    }
}

fn elements<'a>(array: Slice<'a>, reporter: &mut Reporter<'_>) -> Result<Vec<Slice<'a>>, Reported> {
    if !(array.text.starts_with('[') && array.text.ends_with(']')) {
        return Err(reporter.report(array, problem::not_an_array()));
    }
    let mut elements = Vec::new();
    let mut rest = array.take(array.text.len() - 1).skip(1).trim();
    while !rest.is_empty() {
        let length = match rest.text.as_bytes()[0] {
            b',' => return Err(reporter.report(rest.take(1), problem::missing_value())),
            b'"' | b'\'' => quoted_length(rest.text)
                .ok_or_else(|| reporter.report(rest, problem::unclosed_quote()))?,
            _ => rest.text.find(',').unwrap_or(rest.text.len()),
        };
        elements.push(rest.take(length).trim_end());
        rest = rest.skip(length).trim_start();
        rest = rest.skip(usize::from(rest.text.starts_with(','))).trim_start();
    }
    Ok(elements)
}

/// Reads the one value of a definition, or each element of its array.
struct Scalars {
    primitive: Primitive,
    /// Where the file names that type, for a fix that widens it.
    type_span: Span,
    /// The most characters that a string may have.
    bound: u32,
    in_array: bool,
    /// One warning is enough for a whole array.
    warned: bool,
}

impl Scalars {
    fn read(&mut self, text: Slice<'_>, reporter: &mut Reporter<'_>) -> Result<Value, Reported> {
        let primitive = self.primitive;
        let invalid = || problem::bad_value(primitive, text.text.into());
        let value = match primitive {
            Primitive::String | Primitive::WString if self.in_array => {
                self.string(string::element(text.text))
            }
            Primitive::String | Primitive::WString => self.string(string::single(text, reporter)?),
            _ if text.is_empty() => Err(problem::missing_value()),
            Primitive::Bool => match text.text.to_ascii_lowercase().as_str() {
                "true" | "1" => Ok(Value::Bool(true)),
                "false" | "0" => Ok(Value::Bool(false)),
                _ => Err(invalid()),
            },
            Primitive::Float32 | Primitive::Float64 => {
                let value = number::float(text.text).ok_or_else(invalid);
                value.inspect(|&value| self.warn_of(value, text, reporter)).map(Value::Float)
            }
            _ => match (number::integer(text.text), primitive.range()) {
                (Some(value), Some((least, greatest))) if value < least || value > greatest => {
                    Err(problem::out_of_range(primitive, text.text.into(), value)
                        .fixed_at(Some(self.type_span)))
                }
                (value, _) => value.map(Value::Integer).ok_or_else(invalid),
            },
        };
        value.map_err(|problem| reporter.report(text, problem))
    }

    fn string(&self, value: String) -> Result<Value, Problem> {
        let length = value.chars().count();
        if value.contains('\0') {
            Err(problem::nul_in_string())
        } else if length > self.bound as usize {
            Err(problem::string_too_long(length, self.bound))
        } else {
            Ok(Value::String(value))
        }
    }

    fn warn_of(&mut self, value: f64, text: Slice<'_>, reporter: &mut Reporter<'_>) {
        let problem = if !value.is_finite() {
            problem::not_finite
        } else if self.primitive == Primitive::Float32 && (value as f32).is_infinite() {
            problem::float32_overflow
        } else {
            return;
        };
        if !std::mem::replace(&mut self.warned, true) {
            reporter.report(text, problem(text.text.into()).fixed_at(Some(self.type_span)));
        }
    }
}
