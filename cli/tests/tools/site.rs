//! The site of the corpus and the demo, crawled and in a browser.

use crate::crawl::assert_sound;
use crate::html::assert_follows;
use crate::shell;
use crate::support::{Tree, assert_has, repository, required};

#[test]
#[ignore = "needs MSG2IDL_CORPUS"]
fn the_site_of_the_corpus_has_every_page_and_no_dead_link() {
    let (tree, corpus) = (Tree::new(&[]), required("MSG2IDL_CORPUS"));
    shell(&tree, &format!("msg2idl doc {corpus:?} -o plain; msg2idl migrate {corpus:?} -o pages; msg2idl doc pages --prose -o literate")).exits(0);
    for file in tree.files(&corpus) {
        if let [package, .., name] = file.split('/').collect::<Vec<_>>()[..] {
            if let Some((name, kind @ ("msg" | "srv" | "action"))) = name.split_once('.') {
                assert_follows(
                    &tree.read(corpus.join(&file)),
                    &tree.read(format!("plain/{package}/{kind}/{name}.html")),
                );
            }
        }
    }
    for (page, prose) in
        [("NavSatFix", "usually the location"), ("CameraInfo", "the baseline between")]
    {
        let html = tree.read(format!("plain/sensor_msgs/msg/{page}.html"));
        let before = html.split(prose).next().unwrap();
        assert!(before.rfind("<p>") > before.rfind("<pre"), "{page}");
    }
    for site in ["plain", "literate"] {
        assert_eq!(
            tree.files(site).iter().filter(|file| file.matches('/').count() == 2).count(),
            601
        );
        assert_sound(&tree, site);
        for (page, drawing) in [
            ("sensor_msgs/msg/CameraInfo", "K = [ 0 fy cy]"),
            ("geometry_msgs/msg/Inertia", "| ixx ixy ixz |"),
        ] {
            let html = tree.read(format!("{site}/{page}.html"));
            let mut blocks = html
                .split("<pre tabindex")
                .skip(1)
                .map(|rest| rest.split("</pre>").next().unwrap());
            assert!(blocks.any(|block| block.contains(drawing)), "{site}/{page}");
        }
    }
}

#[test]
#[ignore = "needs MSG2IDL_CORPUS, chromium, Node.js, and MSG2IDL_BROWSER, a folder with .ci/browser-package.json installed"]
fn the_site_of_the_corpus_works_in_a_browser() {
    let (tree, corpus, modules) = (
        Tree::new(&[]),
        required("MSG2IDL_CORPUS"),
        required("MSG2IDL_BROWSER").join("node_modules"),
    );
    let (demo, script) =
        (repository().join("demo_package"), repository().join("cli/tests/tools/browser.js"));
    let commands = format!(
        "msg2idl doc {corpus:?} {demo:?} -o site --title Rover --source-url https://example.org; NODE_PATH={modules:?} node {script:?} $(command -v chromium) $PWD/site"
    );
    assert_has(shell(&tree, &commands).exits(0).stdout, &["36 views are sound"]);
}
