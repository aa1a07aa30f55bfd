//! A fix changes only what it names, and each client gets what it can take.

use pretty_assertions::assert_eq;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

use crate::lsp::{CAR, PAGE, count, range, workspace};
use crate::lsp_client::{Client, uri};
use crate::support::assert_has;

/// Lines with one mistake, each with the line that its fix gives.
const DEFINITIONS: [(&str, &str); 14] = [
    ("unsigned int a # unsigned int", "uint32 a # unsigned int"),
    ("unsigned  long long[2] b", "uint64[2] b"),
    ("flaot32 flaot32_c", "float32 flaot32_c"),
    ("int8 int8_d 200 # int8", "int16 int8_d 200 # int8"),
    ("@optional uint8[] e [1, 256]", "@optional uint16[] e [1, 256]"),
    ("float32 float32_f 1e50", "float64 float32_f 1e50"),
    ("parts/Hron[] g # Hron", "parts/Horn[] g # Hron"),
    ("std_mgss/Header std_mgss", "std_msgs/Header std_mgss"),
    ("Lamp h # \u{1f697} Lamp", "far/Lamp h # \u{1f697} Lamp"),
    ("parts::msg::Horn[<=2] i", "parts/Horn[<=2] i"),
    ("int8 topSpeed # topSpeed", "int8 top_speed # topSpeed"),
    ("@optinal int8 j", "@optional int8 j"),
    ("// k // k", "# k // k"),
    ("time time_l", "builtin_interfaces/Time time_l"),
];
const LABELS: [(&str, &str); 4] = [
    ("- `temp`: The temperature.", "- `temps`: The temperature."),
    ("- `temp`: The temp of a temp.", "- `temps`: The temp of a temp."),
    ("- **tmeps** (int8): No tmeps.", "- **temps** (int8): No tmeps."),
    ("### `temp`\n\nThe temp.", "### `temps`\n\nThe temp."),
];

fn applied(text: &str, edit: &Value) -> String {
    let offset = |position: &Value| {
        let [line, units] =
            ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
        let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
        let before: Vec<u16> = text[start..].encode_utf16().take(units).collect();
        start + String::from_utf16(&before).unwrap().len()
    };
    let (start, end) = (offset(&edit["range"]["start"]), offset(&edit["range"]["end"]));
    [&text[..start], edit["newText"].as_str().unwrap(), &text[end..]].concat()
}

proptest! {
    #![proptest_config(Config { cases: 24, rng_seed: RngSeed::Fixed(35), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_fix_removes_its_diagnostic_and_changes_nothing_else(
        lines in subsequence(&DEFINITIONS[..], 0..5).prop_shuffle(),
        label in select(&LABELS[..]),
        is_page in any::<bool>(),
        indent in select(&["", "  "][..]),
        ending in select(&["\n", "\r\n"][..]),
        mark in select(&["", "\u{feff}"][..]),
    ) {
        let file = if is_page { PAGE } else { CAR };
        let source = |lines: Vec<&str>, label: &str| {
            let block: String = lines.iter().map(|line| format!("{indent}{line}\n")).collect();
            let page = format!("# Wheel\n\n## Fields\n\n```msg\n{block}int8 temps\n```\n\n{label}\n");
            mark.to_owned() + &if is_page { page } else { block }.replace('\n', ending)
        };
        let (wrong, right) = lines.iter().copied().unzip();
        let (mut text, tree) = (source(wrong, label.0), workspace());
        let mut client = Client::start(&tree);
        client.open(file, &text);
        let mut gone = Vec::new();
        while let Some(fix) = client.ask("codeAction", file, 0, 0).get(0).cloned() {
            prop_assert!(!gone.contains(&fix["diagnostics"][0]), "{fix}");
            gone.push(fix["diagnostics"][0].clone());
            text = applied(&text, &fix["edit"]["changes"][client.uri(file)][0]);
            client.write(&client.change(file, gone.len(), json!({ "text": text })));
        }
        prop_assert_eq!(text, source(right, label.1));
    }
}

#[test]
fn no_fix_is_offered_that_does_nothing_or_makes_a_cycle() {
    let tree = workspace();
    let mut client = Client::start(&tree);
    for (file, text) in [("car/srv/Go.srv", "--- response\n"), ("car/msg/A.msg", "B b\n")] {
        client.open(file, text);
        client.until(file, |found| count(found) > 0);
        assert_eq!(client.ask("codeAction", file, 0, 0), json!([]));
    }
}

#[test]
fn a_client_gets_only_what_it_asks_for() {
    let tree = workspace();
    let mut client =
        Client::with(&tree, "", json!({ "rootUri": uri(&tree, ""), "capabilities": {} }));
    client.open(CAR, "\u{feff}flaot32 a\nint8 b 1\n");
    assert_eq!(
        client.until(CAR, |found| count(found) == 1).0["diagnostics"][0]["range"],
        range(0, 1, 8)
    );
    let member = &client.ask("documentSymbol", CAR, 0, 0)[1];
    assert_eq!(
        (&member["containerName"], &member["location"]["range"]),
        (&json!("Car"), &range(1, 0, 8))
    );

    let command = client.ask("codeAction", CAR, 0, 0)[0].clone();
    assert!(command["edit"].is_null());
    client.request("workspace/executeCommand", command);
    assert_eq!(
        client.receive("workspace/applyEdit")["edit"]["changes"][client.uri(CAR)][0]["newText"],
        "float32"
    );
    for (only, count) in [("quickfix", 1), ("source.organizeImports", 0)] {
        let context = json!({ "diagnostics": [], "only": [only] });
        let params = json!({ "textDocument": { "uri": client.uri(CAR) }, "range": range(0, 0, 0), "context": context });
        assert_eq!(
            client.request("textDocument/codeAction", params)["result"].as_array().unwrap().len(),
            count
        );
    }
}

#[test]
fn hover_shows_constants_and_values() {
    let tree = workspace();
    let mut client = Client::start(&tree);
    client.open("parts/msg/Horn.msg", "int8 LOW=0x01\nint8 HIGH=2\nint8 level\n");
    assert_has(client.ask("hover", CAR, 1, 7).to_string(), &["int8 level", "int8 HIGH=2"]);
    assert_has(client.ask("hover", "parts/msg/Horn.msg", 0, 6).to_string(), &["int8 LOW=0x01"]);
    assert_has(
        client.ask("hover", "parts/msg/Horn.msg", 2, 6).to_string(),
        &["Values:", "LOW=0x01\\nint8 HIGH=2"],
    );
}
