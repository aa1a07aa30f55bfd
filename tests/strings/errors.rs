//! What is said about bad definitions, and where.

use msg2idl::Options;
use pretty_assertions::assert_eq;

use crate::support::assert_has;
use crate::{assert_one, diagnostics};

fn rendered(file: &str, text: &str) -> String {
    msg2idl::parse("rover", file, text, Options::new()).unwrap_err().to_string()
}

#[test]
fn each_mistake_has_its_place_and_its_fix() {
    for (text, position, words) in [
        ("flaot32 x", "1:1", "did you mean `float32`?"),
        ("double x", "1:1", "did you mean `float64`?"),
        ("f32 x", "1:1", "did you mean `float32`?"),
        ("u8 x", "1:1", "did you mean `uint8`?"),
        ("i64[] x", "1:1", "did you mean `int64`?"),
        ("uint16_t x", "1:1", "did you mean `uint16`?"),
        ("float32 x [m/s]", "1:11", "put `#` before"),
        ("float32 x 0.5 [m]", "1:11", "put `#` before"),
        ("float32[3] x [m]", "1:14", "put `#` before"),
        ("int8[] x [1 2 3]", "1:10", "put commas"),
        ("time x", "1:1", "`builtin_interfaces/Time`"),
        ("duration x", "1:1", "`builtin_interfaces/Duration`"),
        ("int8 maxRPMLimit", "1:6", "write `max_rpm_limit`"),
        ("int8 a__b", "1:6", "write `a_b`"),
        ("int8 größe", "1:6", "use ASCII"),
        ("int8 limit=3", "1:6", "write `LIMIT`"),
        ("int8 LIMIT 3", "1:6", "put `=` after `LIMIT`"),
        ("Base/Wheel x", "1:1", "write `base`"),
        ("base/wheel x", "1:6", "write `Wheel`"),
        ("base::Wheel x", "1:1", "not a valid type"),
        ("base/srv/Go x", "1:1", "not a message"),
        ("int8", "1:1", "a type and a name"),
        ("int8 x[3]", "1:7", "belong to the type"),
        ("int8[2][2] x", "1:1", "not a valid type"),
        ("int8[0] x", "1:6", "from 1 to 4294967295"),
        ("string<=4294967296 x", "1:9", "from 1 to 4294967295"),
        ("int8 x 128", "1:8", "`int16` can hold it"),
        ("uint8 x 256", "1:9", "`uint16` can hold it"),
        ("uint8 x -1", "1:9", "`int16` can hold it"),
        ("int64 x 9223372036854775808", "1:9", "`uint64` can hold it"),
        ("uint64 x -1", "1:10", "`int64` can hold it"),
        ("uint64 X=-1", "1:10", "out of range"),
        ("int8 x 1.5", "1:8", "a whole number"),
        ("bool x yes", "1:8", "`true`"),
        ("int8 X=", "1:8", "expected a value"),
        ("int8[] X=[1]", "1:1", "a constant must"),
        ("int8[2] x [1]", "1:11", "exactly 2"),
        ("int8[<=1] x [1, 2]", "1:13", "at most 1"),
        ("int8[] x [1,,2]", "1:13", "expected a value"),
        ("int8[] x 1", "1:10", "expected an array"),
        ("string<=2 x \"éèê\"", "1:13", "3 characters"),
        ("string x \"a\"b\"", "1:12", "ends the string early"),
        ("string x \"\\0\"", "1:10", "NUL"),
        ("Wheel x 1", "1:9", "cannot have a default"),
        ("int8 a\nint8 a", "2:6", "defined twice"),
        ("T inner", "1:1", "contains itself"),
        ("int8 a\n---", "2:1", "a message has no `---`"),
        ("// note", "1:1", "write `#`"),
        ("@optinal int8 x", "1:1", "did you mean `@optional`?"),
        ("@key int8 X=1", "1:1", "before a field"),
        ("int8 x\n@key", "2:1", "before a field"),
    ] {
        assert_one("T.msg", text, position, words);
        assert!(msg2idl::parse("rover", "T.msg", text, Options::new()).is_err(), "{text}");
    }
}

#[test]
fn a_name_that_c_or_cpp_reserves_gets_a_warning_with_a_name() {
    for (text, position) in [("bool delete", "1:6"), ("int8 errno", "1:6"), ("uint8 EOF=1", "1:7")]
    {
        assert_one("T.msg", text, position, "of C or C++");
        let warnings = msg2idl::parse("rover", "T.msg", text, Options::new()).unwrap().warnings;
        assert_eq!(warnings[0].name(), Some("reserved-name"));
        assert_has(warnings[0].to_string(), &["[reserved-name]\n"]);
    }
    assert_eq!(
        diagnostics("T.msg", "bool concept\nbool stdin\nbool match\nint8 NAN=1\nint8 DELETE=2"),
        [""; 0]
    );
}

#[test]
fn the_separators_are_counted() {
    assert_one("T.srv", "int8 a", "1:1", "needs one `---`");
    assert_one("T.srv", "---\nint8 a\n---\n", "3:1", "this has 2");
    assert_one("T.action", "---\n", "1:1", "needs two `---`");
}

#[test]
fn one_run_reports_every_error_in_order() {
    let found = diagnostics("T.msg", "flaot32 Speed\nint8 ok\nuint8 x 256\n");
    let positions: Vec<&str> = found.iter().map(|one| &one[..3]).collect();
    assert_eq!(positions, ["1:1", "1:9", "3:9"]);
}

#[test]
fn an_error_looks_like_rustcs() {
    let expected = "\
error: unknown type `flaot32`
 --> msg/T.msg.md:4:3
  |
4 | > flaot32 speed
  |   ^^^^^^^
  |
  = help: did you mean `float32`?";
    assert_eq!(rendered("msg/T.msg.md", "# T\n\n> ```msg\n> flaot32 speed\n> ```\n"), expected);
}

#[test]
fn a_duplicate_shows_both_places() {
    assert_has(
        rendered("T.msg", "int8 a\nbool a"),
        &["T.msg:2:6\n  |\n1 | int8 a\n  |      - first defined here\n2 | bool a\n  |      ^\n"],
    );
}

#[test]
fn a_long_line_is_cut_and_keeps_its_column() {
    let text = rendered("T.msg", &format!("int8[] a [{}x]", "1,".repeat(5000)));
    assert_has(&text, &["T.msg:1:10011", "...", "1,x]"]);
    assert!(text.len() < 500, "{text}");
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    let text = rendered("T.msg", "string<=1\u{1b} Bad");
    assert_has(&text, &["\\u{1b}", "T.msg:1:12"]);
    assert!(!text.contains('\u{1b}'));
}

#[test]
fn a_hundred_are_shown_and_the_rest_counted() {
    let error =
        msg2idl::parse("rover", "T.msg", &"oops\n".repeat(130), Options::new()).unwrap_err();
    assert_eq!(error.diagnostics().len(), 130);
    assert_eq!(error.to_string().matches("error: ").count(), 100);
    assert!(error.to_string().ends_with("and 30 more not shown"));
}

#[test]
fn the_names_given_are_checked_too() {
    assert_has(rendered("T.txt", ""), &["not the name of an interface file"]);
    assert_has(rendered("my-type.msg", ""), &["write `MyType`"]);
    assert!(msg2idl::parse("Rover", "T.msg", "", Options::new()).unwrap_err().is_usage());
}

#[test]
fn the_caret_allows_for_tabs_and_wide_characters() {
    assert_has(
        rendered("T.msg", "string[]\tx [\"速度\",,]"),
        &["1 | string[]    x [\"速度\",,]\n  |                       ^"],
    );
}

#[test]
fn colour_adds_nothing_but_escape_codes() {
    let error = msg2idl::parse("rover", "T.msg", "int8 a\n\nint8 a", Options::new()).unwrap_err();
    let [plain, coloured] =
        [false, true].map(|colour| msg2idl::render(error.diagnostics(), colour));
    assert_ne!(plain, coloured);
    assert_eq!(regex::Regex::new("\u{1b}\\[[0-9;]*m").unwrap().replace_all(&coloured, ""), plain);
}
