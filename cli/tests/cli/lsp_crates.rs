//! The editor in a Cargo workspace.

use pretty_assertions::assert_eq;
use serde_json::json;

use crate::crates::{VENDORED, cargo_toml, write_chain, write_two_crates};
use crate::lsp::count;
use crate::lsp_client::{Client, FOLDER, capabilities, uri};
use crate::support::{Tree, assert_has, manifest};

fn open_folder<'a>(tree: &'a Tree, folder: &str) -> Client<'a> {
    Client::with(tree, "", json!({ "rootUri": uri(tree, folder), "capabilities": capabilities() }))
}

#[test]
fn a_type_from_an_indirect_dependency_is_found() {
    let tree = Tree::new(&[]);
    write_chain(&tree, FOLDER);
    let mut client = open_folder(&tree, "top");
    let target = client.uri("base/msg/Base.msg");
    assert_eq!(client.ask("definition", "top/msg/Top.msg", 0, 6)["uri"], target);
}

#[test]
fn each_crate_leads_to_its_own_copy() {
    let tree = Tree::new(&[]);
    write_two_crates(&tree, FOLDER, "string x\n");
    let mut client = Client::start(&tree);
    for name in ["a", "b"] {
        let (holder, copy) =
            (format!("{name}/msg/T.msg"), format!("{name}/ros_deps/dep/msg/D.msg"));
        assert_eq!(client.ask("definition", &holder, 0, 4)["uri"], client.uri(&copy));
        let references = client.ask("references", &holder, 0, 4);
        assert_eq!(references.as_array().unwrap().len(), 1);
        assert_eq!(references[0]["uri"], client.uri(&holder));
    }
    let (published, _) = client.until("b/ros_deps/dep/msg/D.msg", |found| count(found) == 1);
    assert_eq!(published["diagnostics"][0]["code"], "two-definitions");
}

#[test]
fn vendored_types_are_completed_and_offered_as_a_fix() {
    let tree = Tree::new(&[]);
    write_two_crates(&tree, FOLDER, "");
    tree.write(format!("{FOLDER}/b/ros_deps/geometry/msg/Pose.msg"), "");
    let mut client = Client::start(&tree);
    for (file, has_pose) in [("a/msg/T.msg", false), ("b/msg/T.msg", true)] {
        client.open(file, "Pose pose\n");
        let items = client.ask("completion", file, 0, 0).to_string();
        assert_has(&items, &["dep/D", "std_msgs/Header"]);
        assert_eq!(items.contains("geometry/Pose"), has_pose);
        let fixes = client.ask("codeAction", file, 0, 0).to_string();
        assert_eq!(fixes.contains("geometry/Pose"), has_pose);
    }
}

#[test]
fn one_vendored_package_leads_to_another() {
    for (include, folder) in [("ros_deps", "c/ros_deps"), ("../shared", "shared")] {
        let tree = Tree::new(&[]);
        let (holder, target) =
            (format!("{folder}/dep/msg/D.msg"), format!("{folder}/deep/msg/E.msg"));
        for (file, text) in [
            ("c/Cargo.toml", &*cargo_toml("c", &VENDORED.replace("ros_deps", include))),
            ("c/msg/T.msg", "dep/D d\n"),
            (&format!("{folder}/COLCON_IGNORE"), ""),
            (&format!("{folder}/dep/package.xml"), &manifest("dep")),
            (&holder, "deep/E e\n"),
            (&target, ""),
        ] {
            tree.write(format!("{FOLDER}/{file}"), text);
        }
        for root in ["", "c"] {
            let mut client = open_folder(&tree, root);
            client.open(&holder, "deep/E e\n");
            assert_eq!(client.ask("definition", &holder, 0, 5)["uri"], client.uri(&target));
        }
    }
}

#[test]
fn a_crates_copy_wins_over_a_neighbouring_checkout() {
    let tree = Tree::new(&[(&format!("{FOLDER}/src/dep/msg/D.msg"), "")]);
    write_two_crates(&tree, &format!("{FOLDER}/src"), "");
    for root in ["src/a", "src"] {
        let mut client = open_folder(&tree, root);
        let copy = client.uri("src/a/ros_deps/dep/msg/D.msg");
        assert_eq!(client.ask("definition", "src/a/msg/T.msg", 0, 4)["uri"], copy);
    }
}
