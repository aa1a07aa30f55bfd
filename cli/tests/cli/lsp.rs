//! `lsp`, through its protocol.

use pretty_assertions::assert_eq;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

use crate::lsp_client::{Client, FOLDER, framed};
use crate::support::{Tree, assert_has, manifest};

pub const CAR: &str = "car/msg/Car.msg";
pub const PAGE: &str = "car/msg/Wheel.msg.md";
const WHEEL: &str = "# Wheel\n\nOne wheel,\nof four.\n\n## Fields\n\n```msg\nfloat32 speed\nint8 turns\n\n```\n\n- `speed`: At the \u{1f6de} rim [m/s].\n";

pub fn workspace() -> Tree {
    let tree = Tree::new(&[("install/share/far/msg/Lamp.msg", "# A lamp.\n\nbool on\n")]);
    for (file, text) in [
        ("car/package.xml", &*manifest("car")),
        (CAR, "Wheel[4] wheels\nparts/Horn horn\nfar/Lamp lamp\n"),
        (PAGE, WHEEL),
        ("parts/msg/Horn.msg", "int8 level\n"),
    ] {
        tree.write(format!("{FOLDER}/{file}"), text);
    }
    tree
}

pub fn count(publication: &Value) -> usize {
    publication["diagnostics"].as_array().unwrap().len()
}

pub fn range(line: usize, start: usize, end: usize) -> Value {
    json!({ "start": { "line": line, "character": start }, "end": { "line": line, "character": end } })
}

#[test]
fn an_unsaved_error_is_shown_with_its_fix_in_utf16_and_crlf() {
    let tree = workspace();
    let mut client = Client::start(&tree);
    client.open(CAR, "int8 delete\r\nflaot32 b\r\nstring[] c [\"\u{1f697}\", \"\\0\" x,,]\r\n");
    let (found, _) = client.until(CAR, |found| count(found) == 3);
    let found = &found["diagnostics"];
    assert_eq!((&found[0]["range"], &found[0]["severity"]), (&range(1, 0, 7), &json!(1)));
    assert_eq!(
        (&found[1]["range"], &found[2]["code"]),
        (&range(2, 25, 26), &json!("reserved-name"))
    );

    for (version, (text, place, new)) in [
        ("flaot32 b", range(0, 0, 7), "float32"),
        ("parts/Hron b", range(0, 6, 10), "Horn"),
        ("time b", range(0, 0, 4), "builtin_interfaces/Time"),
        ("int8 topSpeed", range(0, 5, 13), "top_speed"),
        ("int8 b 200", range(0, 0, 4), "int16"),
        ("int8 b # \u{1f697} [kg-m]", range(0, 12, 18), "[kg*m]"),
    ]
    .into_iter()
    .enumerate()
    {
        client.write(&client.change(CAR, version + 1, json!({ "text": text })));
        let edit = &client.ask("codeAction", CAR, 0, 0)[0]["edit"]["changes"][client.uri(CAR)];
        assert_eq!(*edit, json!([{ "range": place, "newText": new }]), "{text}");
    }
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": client.uri(CAR) } }));
    client.until(CAR, |found| count(found) == 0);
}

#[test]
fn types_are_found_in_a_file_with_errors() {
    let tree = workspace();
    let mut client = Client::start(&tree);
    client.open(CAR, "Wheel[4] wheels\n??\nfar/Lamp\n@key parts/H\nint8 a # Wheel\n");
    assert_eq!(client.ask("definition", CAR, 0, 2)["uri"], client.uri(PAGE));
    assert_has(
        client.ask("definition", CAR, 2, 5)["uri"].as_str().unwrap(),
        &["install/share/far/msg/Lamp.msg"],
    );
    assert_has(client.ask("hover", CAR, 2, 5).to_string(), &["A lamp.", "bool on"]);
    assert_has(
        client.ask("hover", CAR, 0, 0).to_string(),
        &["One wheel,", "float32 speed # [m/s]"],
    );

    let items = client.ask("completion", CAR, 3, 12);
    assert_has(
        items.to_string(),
        &["\"parts/Horn\"", "\"far/Lamp\"", "\"Wheel\"", "\"std_msgs/Header\"", "\"float64\""],
    );
    assert_eq!(items[0]["textEdit"]["range"], range(3, 5, 12));
    for (file, line, character, is_offered) in [
        (CAR, 4, 6, false),
        (CAR, 4, 12, false),
        (CAR, 5, 0, true),
        (PAGE, 10, 0, true),
        (PAGE, 2, 2, false),
        (PAGE, 7, 0, false),
        (PAGE, 11, 0, false),
        (PAGE, 12, 0, false),
    ] {
        assert_eq!(
            client.ask("completion", file, line, character).is_array(),
            is_offered,
            "{file}:{line}"
        );
    }
    assert_eq!(
        client.ask("references", PAGE, 0, 3),
        json!([{ "uri": client.uri(CAR), "range": range(0, 0, 5) }])
    );
    let symbols = client.request("workspace/symbol", json!({ "query": "hrn" }))["result"].clone();
    assert_eq!((symbols.as_array().unwrap().len(), &symbols[0]["name"]), (1, &json!("Horn")));
}

#[test]
fn a_page_shows_where_its_text_lands() {
    let tree = workspace();
    let mut client = Client::start(&tree);
    client.open(PAGE, &WHEEL.replace('\n', "\r\n"));
    let hints = client.ask("inlayHint", PAGE, 0, 0);
    let hints: Vec<_> = hints
        .as_array()
        .unwrap()
        .iter()
        .map(|hint| {
            format!(
                "{}:{} {}",
                hint["position"]["line"], hint["position"]["character"], hint["label"]
            )
        })
        .collect();
    assert_eq!(hints, ["3:8 \"\u{2192} Wheel\"", "13:31 \"\u{2192} speed [m/s]\""]);
    assert_has(client.ask("hover", PAGE, 8, 10).to_string(), &["At the", "Unit: `m/s`"]);
    assert_has(client.ask("hover", PAGE, 9, 6).to_string(), &["no description"]);
    let symbols = client.ask("documentSymbol", PAGE, 0, 0);
    assert_eq!(
        (&symbols[0]["name"], &symbols[0]["children"][1]["range"]),
        (&json!("Wheel"), &range(9, 0, 10))
    );

    client.open("car/msg/Notes.md", "```msg\nWheel?\n```\n");
    for method in [
        "hover",
        "completion",
        "definition",
        "documentSymbol",
        "inlayHint",
        "codeAction",
        "references",
    ] {
        assert_eq!(client.ask(method, "car/msg/Notes.md", 1, 1), Value::Null);
    }
}

#[test]
fn other_files_follow_an_edit_a_new_file_and_the_disk() {
    let tree = workspace();
    let (mut client, horn) = (Client::start(&tree), "parts/msg/Horn.msg");
    client.open(CAR, "parts/Horn horn\n");
    client.until(CAR, |found| count(found) == 0);
    client.open(horn, "car/Car owner\n");
    client.until(horn, |found| found.to_string().contains("contains itself"));
    client.write(&client.change(CAR, 1, json!({ "text": "Seat seat\n" })));
    client.until(horn, |found| count(found) == 0);
    client.write(&client.change(CAR, 2, json!({ "text": "Seat seat\nparts/Horn horn\n" })));
    client.until(horn, |found| count(found) == 1);
    client.until(CAR, |found| found.to_string().contains("unknown type `Seat`"));

    client.open("car/msg/Seat.msg", "u8 height\n");
    client.until(CAR, |found| count(found) == 0);
    client.until("car/msg/Seat.msg", |found| count(found) == 1);
    tree.write(format!("{FOLDER}/added/srv/Go.srv"), "int8 a\n");
    client.until("added/srv/Go.srv", |found| count(found) == 1);
    assert!(!tree.path(format!("{FOLDER}/car/msg/Seat.msg")).exists());
}

#[test]
fn a_burst_of_keystrokes_is_not_answered_key_by_key() {
    let tree = workspace();
    let mut client = Client::start(&tree);
    client.open(CAR, "");
    let (_, before) = client.until(CAR, |_| true);
    let burst: String =
        (1..=40).map(|n| client.change(CAR, n, json!({ "text": "x".repeat(n) }))).collect();
    client.write(&burst);
    // How often the burst is split depends on the machine's load.
    assert!(client.until(CAR, |found| found["version"] == 40).1 <= before + 20);
}

#[test]
fn no_message_ends_the_server_and_a_client_that_goes_away_does() {
    let tree = workspace();
    let mut client = Client::start(&tree);
    for garbage in [
        "Content-Length: 3\r\n\r\n{]x",
        "nonsense\n",
        "Content-Length: 99999999999999\r\n\r\n{}",
        &framed(&json!([1])),
    ] {
        client.write(garbage);
    }
    client.notify("textDocument/didOpen", json!({ "textDocument": 1 }));
    client.write(&client.change("car/msg/Closed.msg", 1, json!({ "text": "" })));
    assert_eq!(client.request("textDocument/hover", json!(7))["error"]["code"], -32602);
    assert_eq!(client.request("what/else", json!({}))["error"]["code"], -32601);
    assert_eq!(client.ask("hover", CAR, 999, 999), Value::Null);

    // The requests before it keep the server busy until the cancellation has arrived.
    let request =
        |id| framed(&json!({ "id": id, "method": "workspace/symbol", "params": { "query": "" } }));
    let cancel = framed(&json!({ "method": "$/cancelRequest", "params": { "id": 900 } }));
    let cancelled = (0..50).any(|_| {
        client.write(&[request(899).repeat(20), request(900), cancel.clone()].concat());
        client.response(900)["error"]["code"] == -32800
    });
    assert!(cancelled);
    drop(client.server.stdin.take());
    assert_eq!(client.server.wait().unwrap().code(), Some(0));

    let mut client = Client::start(&tree);
    client.request("shutdown", Value::Null);
    assert_eq!(client.request("workspace/symbol", json!({ "query": "" }))["error"]["code"], -32600);
    client.notify("exit", Value::Null);
    assert_eq!(client.server.wait().unwrap().code(), Some(0));
}

const KEYS: [&str; 16] = [
    "\n",
    " ",
    "#",
    "```",
    "```msg\n",
    "Car c\n",
    "car/Wheel w\n",
    "int8 ",
    "x",
    "[m]",
    "\u{1f697}",
    "---\n",
    "- `turns`: ",
    "\"",
    "=",
    "@key ",
];

proptest! {
    #![proptest_config(Config { cases: 24, rng_seed: RngSeed::Fixed(27), failure_persistence: None, ..Config::default() })]

    #[test]
    fn after_random_typing_the_diagnostics_are_those_of_check(
        edits in prop::collection::vec((any::<bool>(), any::<Index>(), 0..4_usize, select(&KEYS[..]), any::<bool>()), 1..12),
    ) {
        let tree = workspace();
        let mut client = Client::start(&tree);
        let mut files = [CAR, PAGE].map(|file| (file, tree.read(format!("{FOLDER}/{file}")), 0));
        for (file, text, _) in &files {
            client.open(file, text);
        }
        for (is_page, at, deleted, key, waits) in edits {
            let (file, text, version) = &mut files[usize::from(is_page)];
            let offsets: Vec<usize> = text.char_indices().map(|(at, _)| at).chain([text.len()]).collect();
            let first = at.index(offsets.len());
            let (start, end) = (offsets[first], offsets[(first + deleted).min(offsets.len() - 1)]);
            let place = |at: usize| (text[..at].matches('\n').count(), text[..at].rsplit('\n').next().unwrap().encode_utf16().count());
            let [from, to] = [start, end].map(place);
            let range = json!({ "start": { "line": from.0, "character": from.1 }, "end": { "line": to.0, "character": to.1 } });
            text.replace_range(start..end, key);
            *version += 1;
            client.write(&client.change(file, *version, json!({ "range": range, "text": key })));
            for method in ["hover", "completion", "definition", "inlayHint", "documentSymbol", "codeAction"] {
                client.ask(method, file, from.0, from.1);
            }
            if waits {
                client.until(file, |found| found["version"] == *version);
            }
        }
        for (file, _, version) in &files {
            client.until(file, |found| found["version"].as_u64() >= Some(*version as u64));
        }
        // The answer comes after all that the last check published.
        client.ask("hover", CAR, 0, 0);
        let shown = files.each_ref().map(|(file, ..)| client.diagnostics(file));
        drop(client);

        for (file, text, _) in &files {
            tree.write(format!("{FOLDER}/{file}"), text);
        }
        let mut build = msg2idl::Build::standalone();
        let checked = match build.package_dir(tree.path(FOLDER)).include(tree.path("install")).prose(true).check() {
            Ok(output) => [output.warnings, output.notes].concat(),
            Err(error) => error.diagnostics().to_vec(),
        };
        let has_errors = checked.iter().any(|one| one.severity() == msg2idl::Severity::Error);
        for ((file, ..), shown) in files.iter().zip(shown) {
            // An error anywhere costs `check` all its notes.
            let shown = shown.iter().filter(|one| !has_errors || one["severity"] != 3);
            let shown: Vec<_> = shown.map(|one| (one["range"]["start"]["line"].as_u64().unwrap() as usize + 1, one["message"].as_str().unwrap().to_owned())).collect();
            let wanted = checked.iter().filter(|one| one.path().unwrap().ends_with(file));
            let wanted: Vec<_> = wanted.map(|one| (one.line().unwrap_or(1), one.message() + &one.help().map_or(String::new(), |help| format!("\nhelp: {help}")))).collect();
            prop_assert_eq!(shown, wanted);
        }
    }
}
