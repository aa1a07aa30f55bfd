//! Problems with the names, types and values in a definition.

use super::{Excerpt, Problem, Severity};
use crate::model::names::{Naming, nearest};
use crate::model::{Kind, Primitive};

problems! {
    Error fn bad_name(naming: Naming, name: Excerpt) {
        let (what, rule) = match naming {
            Naming::Package => ("package", "small letters, digits and single underscores"),
            Naming::Type => ("type", "letters and digits in CamelCase"),
            Naming::Field => ("field", "small letters, digits and single underscores"),
            Naming::Constant => ("constant", "capitals, digits and single underscores"),
        };
        let valid = naming.respell(&name.0);
        let mut fix = match &valid {
            Some(valid) => format!("write `{valid}`"),
            None => format!("use ASCII {rule}, starting with a letter"),
        };
        if naming == Naming::Constant && Naming::Field.accepts(&name.0) {
            fix += "; for a field with a default, leave out the `=`";
        }
        say!("`{name}` is not a valid {what} name", "{fix}").replacing(valid.as_deref())
    }
    Warning "reserved-name" fn reserved_name(name: Excerpt, what: &str) {
        say!("`{name}` is {what}, so the code that ROS generates for it does not compile", "rename it")
    }
    Warning "wstring-sequence" fn wstring_sequence(bound: u32) {
        say!(
            "ROS's parser reads `wstring<={bound}[]` as `wstring<={bound}[<={bound}]`, and so does the type hash",
            "give the sequence a bound, or the string none"
        )
    }
    Error fn value_after_name(name: Excerpt) {
        let constant = format!("; for a constant, put `=` after `{name}`");
        let mut problem = bad_name(Naming::Field, name);
*problem.0.help.get_or_insert_default() += &constant;
        problem
    }
    Error fn missing_name() {
        say!("expected a type and a name", "a field looks like `float32 speed`")
    }
    Error fn brackets_after_name() {
        say!(
            "array brackets belong to the type",
            "write them right after it, as in `float32[3] position`"
        )
    }
    Error fn bad_type_syntax(ty: Excerpt) {
        say!(
            "`{ty}` is not a valid type",
            "types look like `int32`, `string<=8`, `pkg/Name`, `T[]`, `T[3]` or `T[<=3]`, with no spaces"
        )
    }
    Error fn scoped_type(ty: Excerpt, meant: &str) {
        bad_type_syntax(ty).suggesting(Some(meant))
    }
    Error fn not_a_message_type(ty: Excerpt) {
        say!("`{ty}` is not a message, so it cannot be the type of a field")
    }
    Error fn bad_bound(bound: Excerpt) {
        say!("the bound `{bound}` is not a whole number from 1 to 4294967295")
    }
    Error fn constant_type() {
        say!(
            "a constant must have a primitive type, with no array and no bound",
            "to give a field a default, leave out the `=`"
        )
    }
    Error fn duplicate(name: Excerpt) {
        say!("`{name}` is defined twice", "rename or remove one of them")
    }
    Error fn separators(kind: Kind, found: usize, literate: bool) {
        let outside = literate && found + 1 < kind.part_suffixes().len();
        match kind {
            Kind::Msg => say!(
                "a message has no `---`",
                "a service belongs in `srv/`, and an action in `action/`"
            ),
            Kind::Srv => {
                say!("a service needs one `---`, between request and response, but this has {found}")
            }
            Kind::Action => {
                say!("an action needs two `---`, between goal, result and feedback, but this has {found}")
            }
        }
        .help_if(outside.then(|| format!("a `---` counts only inside a `{kind}` block")))
    }
/// A fix would lose the words on a line that has more than dashes.
    Error fn bad_separator(is_alone: bool) {
        say!("a separator is exactly three dashes", "write `---` on a line of its own").replacing(is_alone.then_some("---"))
    }
    Error fn slash_comment() {
        say!("`//` does not start a comment", "write `#`").replacing(Some("#"))
    }
    Error fn unknown_annotation(name: Excerpt) {
        say!("unknown annotation `{name}`", "the annotations are `@optional` and `@key`")
            .suggesting(nearest(&name.0, &["@optional", "@key"]))
    }
    Error fn misplaced_annotation(name: Excerpt) {
        say!("`{name}` must come before a field")
    }

    Error fn missing_value() {
        say!("expected a value")
    }
    Error fn unit_as_value(value: Excerpt) {
        say!(
            "`{value}` is not a valid value",
            "a unit belongs in a comment: put `#` before its brackets"
        )
    }
    Error fn missing_commas() {
        say!("the elements of this array run together", "put commas between them, as in `[1, 2, 3]`")
    }
    Error fn garbled_value() {
        say!(
            "this value is not UTF-8, but in a code page such as GBK or Shift-JIS",
            "save the file as UTF-8, as with `iconv -f GBK -t UTF-8`"
        )
    }
    Error fn bad_value(ty: Primitive, value: Excerpt) {
        let expected = match ty {
            Primitive::Bool => "`true`, `false`, `1` or `0`",
            Primitive::Float32 | Primitive::Float64 => "a number such as `1.5` or `2e-3`",
            _ => "a whole number such as `42`, `-7` or `0x2A`",
        };
        let is_comment = value.0.contains("//") || value.0.contains(char::is_whitespace);
        let (ty, hint) = (ty.as_str(), if is_comment { "; a comment starts with `#`" } else { "" });
        say!("`{value}` is not a valid `{ty}`", "expected {expected}{hint}")
    }
    Error fn out_of_range(ty: Primitive, text: Excerpt, value: i128) {
        let (least, greatest) = ty.range().unwrap_or_default();
        let (wider, ty) = (wider_type(ty, value), ty.as_str());
        say!("`{text}` is out of range: `{ty}` holds {least} to {greatest}")
            .help_if(wider.map(|wider| format!("`{wider}` can hold it")))
.replacing(wider)
    }
    Warning "not-finite" fn not_finite(value: Excerpt) {
        say!(
            "IDL has no literal for `{value}`",
            "DDS compilers refuse it, and `rosidl_parser` drops the sign of `-inf`; a finite value is safe"
        )
    }
    Warning "float-overflow" fn float32_overflow(value: Excerpt) {
        say!("`{value}` is too large for `float32`", "`float64` can hold it").replacing(Some("float64"))
    }
    Error fn string_too_long(length: usize, bound: u32) {
        say!("this string has {length} characters, but its type allows {bound}")
    }
    Error fn nul_in_string() {
        say!("an IDL string cannot hold a NUL character", "for a backslash, write `\\\\`")
    }
    Error fn inner_quote(quote: char) {
        say!("this quote ends the string early", "write it as `\\{quote}`").replacing(Some(&format!("\\{quote}")))
    }
    Error fn unclosed_quote() {
        say!("this string is never closed")
    }
    Warning "stray-quote" fn stray_quote() {
        say!(
            "this quote does not enclose the whole value, so it is part of the text",
            "close the string at the end of the value"
        )
    }
    Error fn not_an_array() {
        say!("expected an array value", "list the elements in brackets, as in `[1, 2, 3]`")
    }
    Error fn element_count(found: usize, bound: u32, exact: bool) {
        let limit = if exact { "exactly" } else { "at most" };
        say!("the type takes {limit} {bound} elements, but this array has {found}")
    }
    Error fn default_for_message() {
        say!(
            "a field of a message type cannot have a default",
            "if this is a comment, start it with `#`"
        )
    }
}

/// The narrowest integer type that can hold `value` and every value of `declared`. If there is no
/// such type, this gives the 64-bit type that can hold `value`.
fn wider_type(declared: Primitive, value: i128) -> Option<&'static str> {
    use Primitive::{Int16, Int32, Int64, Uint16, Uint32, Uint64};

    let (least, greatest) = declared.range()?;
    let holds =
        |ty: Primitive, n: i128| matches!(ty.range(), Some((low, high)) if low <= n && n <= high);
    for ty in [Uint16, Int16, Uint32, Int32, Uint64, Int64] {
        if holds(ty, least) && holds(ty, greatest) && holds(ty, value) {
            return Some(ty.as_str());
        }
    }
    let widest = if holds(Int64, value) { Int64 } else { Uint64 };
    if holds(widest, value) { Some(widest.as_str()) } else { None }
}
