//! The advice of `check`.

use pretty_assertions::assert_eq;

use crate::build;
use crate::support::{Tree, assert_has};

fn notes(file: &str, text: &str) -> String {
    let kind = file.split('.').nth(1).unwrap();
    let tree = Tree::new(&[(&format!("rover/{kind}/{file}"), text)]);
    let notes = build(&tree).prose(true).check().unwrap().notes;
    assert!(!tree.path("out").exists());
    let built = build(&tree).try_generate().unwrap();
    assert!(built.notes.is_empty() && built.warnings.is_empty());
    msg2idl::render(&notes, false)
}

#[test]
fn each_note_shows_the_edit_that_silences_it() {
    for (file, before, shown, after) in [
        (
            "T.msg",
            "int8 a\n# Lost\n# words\n",
            "3 +     # words",
            "int8 a\n    # Lost\n    # words\n",
        ),
        ("T.msg", "  # Lost words\n\nint8 a\n", "1 + # Lost words", "# Lost words\n\nint8 a\n"),
        ("T.srv", "--- # Lost words\n", "2 + # Lost words", "---\n# Lost words\n"),
        (
            "T.msg",
            "# In metres.\nint8 depth\n",
            "1 +\n2 | # In metres.",
            "\n# In metres.\nint8 depth\n",
        ),
        ("T.msg", "int8 a # [left] [m]\n", "1 + int8 a # (left) [m]", "int8 a # (left) [m]\n"),
        ("T.msg", "int8 a # [kg-m^2]\n", "1 + int8 a # [kg*m^2]", "int8 a # [kg*m^2]\n"),
        ("T.msg", "int8 a # [m s^-2]\n", "1 + int8 a # [m/s^2]", "int8 a # [m/s^2]\n"),
        (
            "T.srv.md",
            "> ```srv\n> --- # Lost words\n> ```\n",
            "3 + > # Lost words",
            "> ```srv\n> ---\n> # Lost words\n> ```\n",
        ),
    ] {
        let said = notes(file, before);
        assert_eq!(said.matches("note: ").count(), 1, "{said}");
        assert_has(said, &[shown]);
        assert_eq!(notes(file, after), "");
    }
}

#[test]
fn no_edit_chooses_between_two_units() {
    for comment in ["East [m], heading [rad]", "[left] [front]"] {
        let said = notes("T.msg", &format!("int8 a # {comment}\n"));
        assert!(said.contains("[two-units]") && !said.contains(" + "), "{said}");
    }
    assert_eq!(notes("T.msg", "int8 a # [m] or [ft]\n"), "");
}

#[test]
fn what_an_author_would_not_act_on_gets_no_note() {
    for text in [
        "# This holds a position.\nint8 x\nint8 y\n",
        "# A wheel with a stamp.\nint8 x\n",
        "# The message of the day.\nint8 x\n",
        "int8 a\n# Its aliases:\n# TOPICS one two\n",
        "int8 a\n#int8 switched_off\n",
        "int8 a\n##########\n",
        "int8 a # Level [0-255], letter [a-z]\n",
        "int8 a # From q[0] to q[1]\n",
        "int8 A=1 # |[m] Height|[s] Time|Unused|\n",
    ] {
        assert_eq!(notes("Wheel.msg", text), "");
    }
}

#[test]
fn text_that_probably_misses_its_member_gets_a_note() {
    let page = |text: &str| format!("# T\n\n## Fields\n\n```msg\nint8 speed\n```\n\n{text}\n");
    for (text, words) in [
        ("- `sped`: Fast.", "did you mean `speed`?"),
        ("- `velocity`: Fast.", "named `velocity`"),
        ("Field | About\n-|-\nspeed | Fast.\nturns | Many.", "named `turns`"),
        ("Field | Range | Description\n-|-|-\nspeed | 0..9 | Fast.", "the column `Range`"),
        ("## `sped`\n\nFast.", "did you mean `speed`?"),
        ("## Speed\n\nFast.", "did you mean `speed`?"),
        ("- `speed` is fast.", "names `speed`"),
        ("`speed` is fast.\n\n```msg\nint8 turns\n```", "names `speed`"),
        ("At the rim [m/s].", "gives a unit"),
        ("<p>At the rim.</p>", "HTML"),
    ] {
        let said = notes("T.msg.md", &page(text));
        assert_eq!(said.matches("note: ").count(), 1, "{text}\n{said}");
        assert_has(said, &[words]);
    }
    for text in [
        "- `speed`: Fast.\n  - `low`: crawling",
        "## See also\n\nThe manual.",
        "One of:\n\n- `map`: fixed\n\n```msg\nstring frame\n```",
    ] {
        assert_eq!(notes("T.msg.md", &page(text)), "", "{text}");
    }
}
