//! The figures in the docs that are measured on 601 public interface files.

use std::collections::HashSet;
use std::fs;

use crate::dds::assert_fastddsgen_accepts;
use crate::shell;
use crate::support::{Tree, assert_has, body, required};

fn converted(flags: &str) -> Tree {
    let tree = Tree::new(&[]);
    shell(&tree, &format!("msg2idl convert {:?} --out idl {flags}", required("MSG2IDL_CORPUS")))
        .exits(0);
    assert_eq!(tree.files("idl").len(), 601);
    tree
}

#[test]
#[ignore = "needs MSG2IDL_CORPUS and idlc"]
fn idlc_accepts_all_but_six() {
    let tree = converted("--dialect dds");
    let mut refused = tree.files("idl");
    refused.retain(|file| {
        shell(&tree, &format!("mkdir -p c; idlc -I idl -o c idl/{file}")).status != Some(0)
    });
    assert!(refused.len() <= 6, "{refused:?}");
    assert_has(tree.read("c/Imu.c"), &["\"sensor_msgs::msg::dds_::Imu_\""]);
}

#[test]
#[ignore = "needs MSG2IDL_CORPUS and fastddsgen"]
fn fastddsgen_accepts_five_packages() {
    let tree = converted("--dialect dds");
    let packages =
        ["std_msgs/", "sensor_msgs/", "nav_msgs/", "action_msgs/", "test_interface_files/"];
    let mut files = tree.files("idl");
    files.retain(|file| packages.iter().any(|package| file.starts_with(package)));
    assert_eq!(files.len(), 87);
    for file in files {
        assert_fastddsgen_accepts(&tree, &file);
    }
}

#[test]
#[ignore = "needs MSG2IDL_CORPUS"]
fn migrated_pages_give_the_same_idl_and_are_short_and_tidy() {
    let (tree, corpus) = (converted(""), required("MSG2IDL_CORPUS"));
    let script = format!(
        "msg2idl migrate {corpus:?} --out pages; msg2idl convert pages --prose --out again"
    );
    shell(&tree, &script).exits(0);
    for file in tree.files("idl") {
        let [old, new] = ["idl", "again"].map(|root| tree.read(format!("{root}/{file}")));
        assert_eq!(body(&old), body(&new), "{file}");
    }
    let (mut before, mut after) = (0, 0);
    for file in tree.files("pages").iter().filter_map(|file| file.strip_suffix(".md")) {
        let (original, page) =
            (fs::read_to_string(corpus.join(file)).unwrap(), tree.read(format!("pages/{file}.md")));
        assert!(!page.contains(" \n") && !page.contains("```\n\n```"), "{file}");
        let words = |text: &str| {
            text.split(|c: char| !c.is_alphanumeric()).map(str::to_owned).collect::<HashSet<_>>()
        };
        assert!(words(&original).is_subset(&words(&page)), "{file}");
        if ["std_msgs/", "sensor_msgs/", "geometry_msgs/", "nav2_msgs/", "px4_msgs/"]
            .iter()
            .any(|package| file.starts_with(package))
        {
            before += original.lines().count();
            after += page.lines().count();
        }
    }
    assert!(after * 10 <= before * 17, "{after} lines for {before}");
}
