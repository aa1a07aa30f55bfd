//! What `lsp` sees, wherever it is started, and what it notices on the disk.

use pretty_assertions::assert_eq;
use serde_json::json;

use crate::lsp::{CAR, PAGE, count, workspace};
use crate::lsp_client::{Client, FOLDER, capabilities, uri};
use crate::support::{Tree, assert_has, manifest};

const ROVER: &str = "src/rover/msg/Rover.msg";
const HORN: &str = "src/common/parts/msg/Horn.msg";

fn colcon() -> Tree {
    let tree = Tree::new(&[]);
    for (file, text) in [
        (ROVER, "parts/Horn horn\n"),
        (HORN, "int8 level\n"),
        ("src/rover/package.xml", &manifest("rover")),
        ("src/common/parts/package.xml", &manifest("parts")),
        ("install/COLCON_IGNORE", ""),
        ("install/rover/share/rover/package.xml", &manifest("rover")),
    ] {
        tree.write(format!("{FOLDER}/{file}"), text);
    }
    tree
}

#[test]
fn the_whole_colcon_workspace_is_seen_from_anywhere_in_it() {
    let tree = colcon();
    for root in [
        json!({ "rootUri": uri(&tree, "src/rover") }),
        json!({ "rootUri": null, "rootPath": tree.path(FOLDER) }),
        json!({ "rootUri": null }),
    ] {
        let mut client = Client::with(&tree, "", root);
        client.open(ROVER, "parts/Horn horn\n");
        assert_eq!(client.ask("definition", ROVER, 0, 7)["uri"], client.uri(HORN));
        assert_eq!(client.ask("references", HORN, 0, 0)[0]["uri"], client.uri(ROVER));
    }
}

#[test]
fn a_copy_of_a_package_is_no_duplicate() {
    let tree = colcon();
    tree.write(format!("{FOLDER}/other/rover/package.xml"), manifest("rover"));
    let mut client = Client::with(&tree, "", json!({ "rootPath": tree.path(FOLDER).join("src") }));
    for root in ["install/rover/share/rover", "other/rover"] {
        let file = format!("{root}/msg/Rover.msg");
        tree.write(format!("{FOLDER}/{file}"), "");
        client.open(&file, "parts/Hron horn\n");
        assert_has(client.until(&file, |found| count(found) == 1).0.to_string(), &["`Horn`"]);
        for root in [root, "src/rover"] {
            assert_eq!(client.diagnostics(&format!("{root}/package.xml")).len(), 0);
        }
    }
}

#[test]
fn a_stray_file_is_checked_and_a_problem_with_no_file_is_a_message() {
    let tree = Tree::new(&[(&format!("{FOLDER}/Downloads/Foo.msg"), "")]);
    let mut client = Client::with(&tree, "-I gone", json!({}));
    client.open("Downloads/Foo.msg", "flaot32 x\n");
    assert_has(
        client.until("Downloads/Foo.msg", |found| count(found) == 1).0.to_string(),
        &["`float32`"],
    );
    assert_has(client.receive("window/showMessage").to_string(), &["gone", "does not exist"]);
}

#[test]
fn a_new_package_and_a_removed_marker_are_noticed() {
    let tree = Tree::new(&[
        (&format!("{FOLDER}/old/COLCON_IGNORE"), ""),
        (&format!("{FOLDER}/old/msg/A.msg"), "u8 a"),
    ]);
    std::fs::create_dir(tree.path(FOLDER).join("src")).unwrap();
    let mut client = Client::start(&tree);
    client.receive("workspace/inlayHint/refresh");
    tree.write(format!("{FOLDER}/src/new/msg/B.msg"), "u8 b");
    client.until("src/new/msg/B.msg", |found| count(found) == 1);
    std::fs::remove_file(tree.path(FOLDER).join("old/COLCON_IGNORE")).unwrap();
    client.until("old/msg/A.msg", |found| count(found) == 1);
}

#[test]
fn hints_follow_the_setting() {
    let tree = workspace();
    let mut client = Client::with(
        &tree,
        "",
        json!({ "rootUri": uri(&tree, ""), "capabilities": capabilities() }),
    );
    client.receive("workspace/inlayHint/refresh");
    assert_eq!(client.ask("inlayHint", PAGE, 0, 0), json!([]));
    let xml = "<package><name>car</name><export><msg2idl prose=\"true\"/></export></package>";
    tree.write(format!("{FOLDER}/car/package.xml"), xml);
    client.receive("workspace/inlayHint/refresh");
    assert_eq!(client.ask("inlayHint", PAGE, 0, 0).as_array().unwrap().len(), 2);
}

#[test]
fn another_spelling_of_a_uri_is_the_same_file() {
    let tree = workspace();
    tree.write(format!("{FOLDER}/{CAR}"), "u8 a\n");
    let mut client = Client::start(&tree);
    client.until(CAR, |found| count(found) == 1);
    let uri = client.uri(CAR).replace("Car.msg", "%43ar.msg");
    let document = json!({ "uri": uri, "languageId": "rosmsg", "version": 0, "text": "u8 a\n" });
    client.notify("textDocument/didOpen", json!({ "textDocument": document }));
    client.until(CAR, |found| count(found) == 0);
}

#[test]
#[cfg(unix)]
fn a_root_that_is_a_link_has_the_same_files() {
    let tree = workspace();
    std::os::unix::fs::symlink(tree.path(FOLDER), tree.path("link")).unwrap();
    let mut client = Client::with(&tree, "", json!({ "rootPath": tree.path("link") }));
    client.open(CAR, "parts/Horn horn\n");
    client.open("parts/msg/Horn.msg", "int8 unsaved\n");
    assert_has(client.ask("hover", CAR, 0, 7).to_string(), &["unsaved"]);
    assert_eq!(client.ask("references", CAR, 0, 7).as_array().unwrap().len(), 1);
    assert_eq!(client.ask("definition", CAR, 0, 7)["uri"], client.uri("parts/msg/Horn.msg"));
}
