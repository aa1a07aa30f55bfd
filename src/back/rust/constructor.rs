//! Functions that make a struct, from an expression for each field.

use super::code::Code;
use super::spelling::identifier;
use crate::model::Field;

/// Gives the expression for the field with an index.
type Value<'a> = dyn Fn(usize) -> String + 'a;

/// Writes the `impl` of a trait whose only function makes the struct, such as `Default`.
pub(super) fn put_impl(
    code: &mut Code,
    header: &str,
    function: &str,
    fields: &[Field],
    value: &Value<'_>,
) {
    code.gap();
    put!(open code, "{header}");
    put_constructor(code, function, fields, value);
    code.close();
}

pub(super) fn put_constructor(
    code: &mut Code,
    function: &str,
    fields: &[Field],
    value: &Value<'_>,
) {
    put!(code, "#[inline]");
    put!(open code, "fn {function} -> Self");
    put!(open code, "Self");
    for (index, field) in fields.iter().enumerate() {
        put!(code, "{}: {},", identifier(&field.name), value(index));
    }
    code.close();
    code.close();
}
