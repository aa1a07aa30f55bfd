//! The four comment rules, and units.

use msg2idl::{Options, Units};
use pretty_assertions::assert_eq;

use crate::support::assert_has;
use crate::{idl, interface, message};

#[test]
fn each_comment_goes_to_its_owner() {
    let read = message(
        "# whole\n# message\n\n  # dropped\n# above\n\nint8 a # beside\n  # below\nint8 b\n# lost\n",
    );
    assert_eq!(read.comment, ["whole", "message"]);
    assert_eq!(read.fields[0].comment, ["above", "beside", "below"]);
    assert!(read.fields[1].comment.is_empty());
}

#[test]
fn an_opening_comment_is_the_messages_even_where_it_touches_a_field() {
    assert_eq!(message("# note\nint8 a").comment, ["note"]);
    assert_eq!(message("\n# note\nint8 a").fields[0].comment, ["note"]);
}

#[test]
fn each_part_is_read_like_a_message() {
    let parts = interface("T.srv", "# asks\nint8 a\n---\n# answers\n\n# b\nint8 b", Options::new())
        .messages;
    assert_eq!([&parts[0].comment, &parts[1].comment], [&["asks"], &["answers"]]);
    assert_eq!(parts[1].fields[0].comment, ["b"]);
}

#[test]
fn comments_are_trimmed_and_dedented() {
    let read = message("####\n##  top\n#\n#\n#    inner\n#\n");
    assert_eq!(read.comment, ["top", "", "  inner"]);
}

#[test]
fn text_is_escaped() {
    let text = "int8 a # say \"hi\" \\n é \u{7}\nint8 b # ends in \\";
    assert_has(idl("T.msg", text), &[r#""say \"hi\" \\n é \007")"#, r#""ends in \\ #")"#]);
}

fn field(comment: &str, units: Units) -> (String, Option<String>) {
    let mut read = interface("T.msg", &format!("int8 a # {comment}"), Options::new().units(units));
    let field = read.messages[0].fields.remove(0);
    (field.comment.join("\n"), field.unit)
}

#[test]
fn one_unit_leaves_the_comment() {
    for (comment, rest, unit) in [
        ("Speed [m/s]", "Speed", "m/s"),
        ("[rad] Heading", "Heading", "rad"),
        ("[m]", "", "m"),
        ("Bearing[rad]", "Bearing", "rad"),
        ("Rate[km/h] of q[0]", "Rate of q[0]", "km/h"),
        ("Load[%]", "Load", "%"),
        ("速度[米每秒]", "速度", "米每秒"),
        ("Step [0.1 mm]", "Step", "0.1 mm"),
        ("Rate [1/s]", "Rate", "1/s"),
        ("In `v[m]`, a lone ` and [ticks per turn]", "In `v[m]`, a lone ` and", "ticks per turn"),
        ("Depth [m], if known", "Depth, if known", "m"),
        ("[m] [@range 0, 9] Depth [0-9]", "[@range 0, 9] Depth [0-9]", "m"),
        ("See [this](https://example.com) [Hz]", "See [this](https://example.com)", "Hz"),
    ] {
        assert_eq!(field(comment, Units::Strict), (rest.into(), Some(unit.into())));
    }
}

#[test]
fn other_brackets_stay() {
    for comment in [
        "Level [0-255]",
        "Level [0, 1]",
        "Level [0..1]",
        "[@enum STATE] State",
        "See [https://example.com]",
        "See [the manual](manual.md)",
        "See [the manual][docs]",
        "Either [m] or [ft]",
        "Empty []",
        "Duty [0 to 1] or [0~1]",
        "q[0] is the scalar",
        "data[i] and cells[row]",
        "As in [1], [0x1F] or [2 3]",
        "As in [Kalman 1960]",
        "See [FIX_TYPE]",
        "Stored as `cells[m]`",
        "[!NOTE] Noisy",
        "- [x] Calibrated",
        "See [[Wheel]]",
        "A footnote[^a]",
    ] {
        assert_eq!(field(comment, Units::Strict), (comment.into(), None));
    }
}

#[test]
fn code_over_several_lines_holds_no_unit() {
    let read =
        message("\n# Speed [m/s], as in\n# ```yaml\n# v: [a]\n# ```\n# or `v:\n# [b]`\nint8 v\n");
    assert_eq!(read.fields[0].unit.as_deref(), Some("m/s"));
}

#[test]
fn no_comment_can_end_the_c_comment_that_ros_copies_it_into() {
    let text = "# *left*/*right*\n\nint8 A=1 # a */ b\nint8 a # c */ d\nint8 b # why??/\n";
    assert_has(idl("T.msg", text), &["*left* /*right*", "a * / b", "c */ d", "why??/ #\""]);
}

#[test]
fn rosidl_takes_any_lone_bracket_without_a_comma() {
    assert_eq!(field("Level [0-255]", Units::Rosidl), ("Level".into(), Some("0-255".into())));
    assert_eq!(field("Level [0, 1]", Units::Rosidl), ("Level [0, 1]".into(), None));
    assert_eq!(field("[m] [@tag]", Units::Rosidl), ("[m] [@tag]".into(), None));
}

#[test]
fn only_rosidl_loses_the_unit_of_a_constant_or_a_message() {
    let text = "# Range [m]\n\nint8 MAX=9 # Limit [m]";
    let strict = message(text);
    assert_eq!(strict.comment, ["Range [m]"]);
    assert_eq!(strict.constants[0].unit.as_deref(), Some("m"));
    let rosidl = interface("T.msg", text, Options::new().units(Units::Rosidl)).messages.remove(0);
    assert_eq!([rosidl.comment, rosidl.constants[0].comment.clone()], [["Range"], ["Limit"]]);
    assert_eq!(rosidl.constants[0].unit, None);
}

#[test]
fn words_and_cells_in_brackets_stay_in_the_comment() {
    let read = |comment: &str| {
        let text = format!("int8 a # {}\n", comment.replace('\n', "\n  # "));
        let parsed = msg2idl::parse("rover", "T.msg", &text, msg2idl::Options::new()).unwrap();
        let field = &parsed.interface.messages[0].fields[0];
        (field.comment.join("\n"), field.unit.clone())
    };
    for text in [
        "Press the [STOP] key",
        "Press the [STOP]\nkey",
        "Press the\n[STOP] key",
        "Press [STOP], then wait",
        "Press the \"[STOP]\" key",
        "Press \u{201c}[STOP]\u{201d}, then wait",
        "Set [only in the simulator]",
        "Turn. |Spare|[rad] Angle|",
    ] {
        assert_eq!(read(text), (text.to_owned(), None));
    }
    for (text, unit) in [
        ("[widgets] Number made", "widgets"),
        ("Made [widgets]. Never negative", "widgets"),
        ("Made [widgets]\nnever negative", "widgets"),
        ("Width [cells] of the map", "cells"),
        ("Width [cells], rounded up", "cells"),
        ("Made [widgets] (never negative)", "widgets"),
        ("Noise [LSB/g] at rest", "LSB/g"),
        ("Rate [degrees per second]", "degrees per second"),
        ("Norm |v| [m/s]", "m/s"),
    ] {
        assert_eq!(read(text).1.as_deref(), Some(unit), "{text}");
    }
}

#[test]
fn quoted_text_and_a_choice_are_no_unit() {
    let field = |comment: &str| crate::message(&format!("int8 a # {comment}")).fields.remove(0);
    for comment in [
        "Such as [\"radar\"]",
        "Such as ['left']",
        "[km] or [rad / 1e-6]",
        "[1e-6 rad] when global, or in [km]",
    ] {
        assert_eq!((field(comment).comment, field(comment).unit), (vec![comment.to_owned()], None));
    }
    for (comment, unit) in [
        ("Bore [\"]", "\""),
        ("Height [m] or [0-1] if scaled", "m"),
        ("Height [m], or NaN. Usually [0-5 m]", "m"),
    ] {
        assert_eq!(field(comment).unit.as_deref(), Some(unit), "{comment}");
    }
}
