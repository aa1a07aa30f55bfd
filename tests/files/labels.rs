//! Text that is headed by a member's name reaches that member, or gets a note.

use msg2idl::model::Message;
use pretty_assertions::assert_eq;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::build;
use crate::support::{Tree, assert_has};

/// The parts, and the lines and names of the notes.
fn read(file: &str, page: &str) -> (Vec<Message>, Vec<(usize, &'static str)>) {
    let kind = file.split('.').nth(1).unwrap();
    let tree = Tree::new(&[(&format!("rover/{kind}/{file}"), page)]);
    let notes = build(&tree).prose(true).check().unwrap().notes;
    let parsed = msg2idl::parse("rover", file, page, msg2idl::Options::new().prose(true)).unwrap();
    (
        parsed.interface.messages,
        notes.iter().map(|note| (note.line().unwrap(), note.name().unwrap())).collect(),
    )
}

/// The comment and unit of `member` or `Part.member`, or with `-` of the message.
fn documentation(parts: &[Message], name: &str) -> (String, Option<String>) {
    let (suffix, name) = name.split_once('.').unwrap_or(("", name));
    let mut found = parts.iter().filter(|part| part.name.ends_with(suffix)).flat_map(|part| {
        let fields = part.fields.iter().map(|one| (&*one.name, &one.comment, one.unit.clone()));
        let constants =
            part.constants.iter().map(|one| (&*one.name, &one.comment, one.unit.clone()));
        fields.chain(constants).chain([("-", &part.comment, None)])
    });
    found.find(|one| one.0 == name).map(|(_, comment, unit)| (comment.join("\n"), unit)).unwrap()
}

#[test]
fn pages_in_the_styles_of_real_readmes_land_or_are_noted() {
    let mut wrong = Vec::new();
    for case in include_str!("readme_pages.txt").split("\n=== ").skip(1) {
        let [title, wanted, page] = case.splitn(3, '\n').collect::<Vec<_>>()[..] else {
            panic!("{case}")
        };
        let (file, outcome) = title.split_once(' ').unwrap();
        let (parts, notes) = read(file, &format!("{page}\n"));
        let lands = wanted.split("; ").all(|one| match one.split_once('=') {
            Some((name, words)) => documentation(&parts, name).0.contains(words),
            None => one
                .split_once('@')
                .is_some_and(|(name, unit)| documentation(&parts, name).1.as_deref() == Some(unit)),
        });
        if (lands, notes.is_empty()) != (outcome == "lands", outcome == "lands") {
            wrong.push(format!("{file}: lands {lands}, notes {notes:?}"));
        }
    }
    assert_eq!(wrong, [""; 0]);
}

const NAMES: [&str; 12] = [
    "N",
    "`N`",
    "**N**",
    "*N*",
    "**`N`**",
    "[N](#N)",
    "`int8 N`",
    "N (int8)",
    "`N` [m]",
    "`N = 1`",
    "<code>N</code>",
    "`N` (only indoors)",
];

/// `L` is the label and `D` the description.
const MARKDOWN: [&str; 13] = [
    "- L: D",
    "1. L - D",
    "* L\u{ff1a}D",
    "- L \u{2014} D",
    "### L\n\nD",
    "L\n: D",
    "L: D",
    "> L - D",
    "- L is D",
    "- L\n\n  D",
    "| Name | Text |\n|---|---|\n| L | D |",
    "| No | Text | Name |\n|---|---|---|\n| 1 | D | L |",
    "L\n\nD",
];

const RST: [&str; 6] = [
    "- L: D",
    "L\n   D",
    ":L: D",
    ":param L: D",
    "L\n~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~\n\nD",
    "L - D",
];

proptest! {
    #![proptest_config(Config { cases: 400, rng_seed: RngSeed::Fixed(16), failure_persistence: None, ..Config::default() })]

    #[test]
    fn each_description_lands_on_its_member_or_is_noted(
        is_rst: bool,
        block_at in 0..5_usize,
        forms in prop::collection::vec((0..NAMES.len(), 0..MARKDOWN.len() * RST.len()), 4),
    ) {
        let members = ["gear", "top_speed", "x", "load"];
        let block = members.map(|name| format!("{}int8 {name}\n", if is_rst { "   " } else { "" })).concat();
        let (file, mut page, block) = if is_rst {
            ("T.msg.rst", "T\n=\n\nAll.\n\n".to_owned(), format!(".. code-block:: msg\n\n{block}\n"))
        } else {
            ("T.msg.md", "# T\n\nAll.\n\n".to_owned(), format!("```msg\n{block}```\n\n"))
        };
        let mut lines = Vec::new();
        for (index, (name, form)) in forms.iter().enumerate() {
            page += if index == block_at { &block } else { "" };
            let form = if is_rst { RST[form % RST.len()] } else { MARKDOWN[form % MARKDOWN.len()] };
            // A bare word in a sentence is neither a label nor markup, so such forms get code
            // marks.
            let is_bare = NAMES[*name].starts_with('N') && matches!(form, "- L is D" | "- L\n\n  D" | "L\n\nD");
            let label = NAMES[if is_bare { 1 } else { *name }].replace('N', members[index]);
            let label = if is_rst { label.replace('`', "``") } else { label };
            let first = page.lines().count() + 1;
            page += &(form.replace('D', &format!("text{index}")).replace('L', &label) + "\n\n");
            lines.push(first..=page.lines().count());
        }
        page += if block_at == members.len() { &block } else { "" };
        let (parts, notes) = read(file, &page);
        for (index, name) in members.iter().enumerate() {
            let lands = documentation(&parts, name).0.contains(&format!("text{index}"));
            prop_assert!(lands || notes.iter().any(|(line, _)| lines[index].contains(line)), "{name} in:\n{page}");
        }
    }
}

#[test]
fn a_guess_between_two_parts_and_text_below_each_block_are_noted() {
    let both = "```srv\nint8 v\n---\nint8 v\n```\n\n";
    assert_eq!(read("T.srv.md", &format!("{both}- `v`: Asked.\n")).1, [(7, "guessed-part")]);
    for above in ["Response:\n\n- ", "**Response**\n\n- ", "- Response\n  - "] {
        let (parts, notes) = read("T.srv.md", &format!("{both}{above}`v`: Given.\n"));
        assert_eq!((documentation(&parts, "Response.v").0.as_str(), notes), ("Given.", vec![]));
    }
    let page = "```msg\nint8 a\n```\n\nFirst.\n\n```msg\nint8 b\n```\n\nSecond.\n";
    assert_eq!(read("T.msg.md", page).1, [(5, "text-below-block")]);
}

#[test]
fn a_plain_list_in_a_migrated_comment_stays_with_its_member() {
    let constant = "# T\n\n```msg\nint8 JAM=1\n";
    for page in [
        format!("{constant}string why\n```\n\n- `why`: Such as:\n  - JAM: which roller\n"),
        format!("{constant}```\n\nSuch as:\n- JAM: which roller\n\n```msg\nstring why\n```\n"),
    ] {
        assert_has(documentation(&read("T.msg.md", &page).0, "why").0, &["- JAM: which roller"]);
    }
}

#[test]
fn a_unit_in_a_label_and_in_a_comment_is_one_unit() {
    let (parts, notes) = read("T.msg.md", "```msg\nint8 a # [m]\n```\n\n- `a` [m]: Ahead.\n");
    assert_eq!((documentation(&parts, "a"), notes), (("Ahead.".into(), Some("m".into())), vec![]));
}

#[test]
fn a_unit_cell_gives_a_whole_unit_or_none() {
    for (cell, text, unit) in [
        ("`m/s`", "Rate", Some("m/s")),
        ("[m/s]", "Rate", Some("m/s")),
        ("None", "Rate", None),
        ("(n/a)", "Rate", None),
        ("/", "Rate", None),
        ("无", "Rate", None),
        ("m/s [body]", "Rate (`m/s [body]`)", None),
        ("[m/s] `signed`", "Rate (`[m/s] signed`)", None),
    ] {
        let page =
            format!("```msg\nint8 a\n```\n\nName | Unit | Meaning\n-|-|-\na | {cell} | Rate\n");
        assert_eq!(
            documentation(&read("T.msg.md", &page).0, "a"),
            (text.to_owned(), unit.map(str::to_owned))
        );
    }
}

#[test]
fn text_above_several_definitions_is_noted_unless_it_names_the_first() {
    let notes = |text: &str, block: &str| {
        read("T.msg.md", &format!("# T\n\n## Fields\n\n{text}\n\n```msg\n{block}```\n")).1
    };
    let two = "int8 gear\nint8 load\n";
    assert_eq!(notes("These are all:\n\nReally.", two), [(5, "first-of-several")]);
    assert_eq!(notes("Gears differ.", two), [(5, "first-of-several")]);
    assert_eq!(notes("These are all:", "int8 gear\n"), []);
    assert_eq!(notes("First.\n\nThe `gear` in use.", two), []);
    assert_eq!(notes("Gear in use.", two), []);
}

#[test]
fn a_member_without_text_is_noted_where_the_page_names_it() {
    let notes = |summary: &str, comment: &str, rest: &str| {
        read(
            "T.msg.md",
            &format!(
                "# T\n\n{summary}\n\n## Fields\n\n```msg\nint8 load{comment}\n```\n\n{rest}\n"
            ),
        )
        .1
    };
    for marked in ["`load`", "`int8 load`", "*load*", "__load__", "[load](#x)", "<b>load</b>"] {
        assert_eq!(
            notes(&format!("Has a {marked} only."), "", ""),
            [(3, "missed-member")],
            "{marked}"
        );
        assert_eq!(notes(&format!("Has a {marked} only."), " # Told.", ""), []);
    }
    assert_eq!(notes("Has a load only.", "", "Loads and overload."), []);
    assert_eq!(notes("All.", "", "Mind the load.\nThe load again."), [(11, "missed-member")]);
    assert_eq!(notes("All.", "", "```python\nprint(load)\n```"), []);
}
