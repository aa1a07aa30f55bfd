//! `doc`.

use pretty_assertions::assert_eq;

use crate::crawl::assert_sound;
use crate::run;
use crate::support::{Tree, assert_has};

const BLOCK: &str = "```msg\nint8 speed\n```\n";

#[test]
fn a_plain_package_gets_linked_pages() {
    let tree = Tree::new(&[
        (
            "p/package.xml",
            "<package><name>p</name><version>1.2.3</version><license>MIT</license><description>Wheels &amp; more.</description></package>",
        ),
        (
            "p/msg/Wheel.msg",
            "# One wheel. It turns:\n# - left\n# - right\n#\n#   o--o\n\nstd_msgs/Header header\nint8 speed 3 # At the rim [m/s].\nint8 MAX=9\n",
        ),
        ("p/srv/Spin.srv", "Wheel[<=4] wheels\n---\n"),
        ("p/msg/Odd.idl", "enum E { A };"),
    ]);
    run(&tree, "doc p -o site", 0);
    assert_sound(&tree, "site");
    let wheel = tree.read("site/p/msg/Wheel.html");
    assert_has(
        &wheel,
        &[
            "<li>left</li>",
            "<code>  o--o",
            "id=\"MAX\"",
            ">m/s<",
            ">3<",
            "p/srv/Spin.html",
            "RIHS01_",
            "<b>nanosec</b>",
        ],
    );
    assert_has(
        tree.read("site/p/srv/Spin.html"),
        &["id=\"request.wheels\"", "Wheel</a>[&lt;=4]", "No fields."],
    );
    assert_has(tree.read("site/p/msg/Odd.html"), &["enum E { A };"]);
    assert_has(
        tree.read("site/p/index.html"),
        &["1.2.3", "MIT", "Wheels &#38; more.", "<dd>One wheel.</dd>"],
    );
    assert!(!wheel.contains("Header.html"));

    run(&tree, "doc p -o site --with-dependencies --base-url https://example.org/a", 0);
    assert_sound(&tree, "site");
    assert_has(
        tree.read("site/sitemap.xml"),
        &["<loc>https://example.org/a/builtin_interfaces/msg/Time.html</loc>"],
    );
}

#[test]
fn a_page_has_its_description_and_its_blocks_link_their_types() {
    let page = "# T\n\nOne wheel.\n\n```msg\nU load # Heavy.\n```\n\n## Use\n\nWith care.\n";
    let tree = Tree::new(&[("p/msg/T.msg.md", page), ("p/msg/U.msg", "")]);
    run(&tree, "doc p -o site --prose", 0);
    let html = tree.read("site/p/msg/T.html");
    assert_has(&html, &["name=\"description\" content=\"ROS 2 message p/msg/T. One wheel.\""]);
    let guide = html.split("id=\"site-guide\"").nth(1).unwrap().split("</pre>").next().unwrap();
    assert_has(guide, &["U.html\">U</a>", "class=\"comment\"># Heavy."]);
}

#[test]
#[cfg(unix)]
fn open_gives_the_front_page_to_the_browser() {
    use crate::command;
    use crate::support::Ran;

    let tree = Tree::new(&[("p/msg/T.msg", "")]);
    let open =
        |browser: &str| Ran::of(command(&tree, "doc p -o site --open").env("BROWSER", browser));
    assert_has(open("echo").exits(0).stdout, &["/site/index.html\n"]);
    assert_has(open("no-such-browser").exits(1).stderr, &["set `BROWSER`"]);
}

#[test]
fn a_page_is_shown_whole_and_its_summary_once() {
    let page = format!(
        "---\ntitle: x\n---\n# T\n\nThe summary.\n\n{BLOCK}\n- `speed`: Fast.\n\n## Use {{#how}}\n\n> [!TIP]\n> A vector<int>, $x^2$, [u](U.msg#load) and [here](#how).\n\n![A dot](a%20b.png) <img src=\"a b.png\" alt=\"b\">\n\na | b\n-|-\n1 | 2\n"
    );
    let rst = "U\n=\n\nSee `T <T.msg.md#how>`_ and ``a<b``.\n\n.. code:: msg\n\n   T load\n\n:load: Heavy.\n\n.. graphviz::\n\n   a -> b\n";
    let tree = Tree::new(&[
        ("p/msg/T.msg.md", &page),
        ("p/msg/U.msg.rst", rst),
        ("p/msg/a b.png", "png"),
        ("p/msg/unused.png", "x"),
    ]);
    assert_eq!(run(&tree, "doc p -o site --prose", 0).stderr, "");
    assert_sound(&tree, "site");
    let html = tree.read("site/p/msg/T.html");
    let shown = html.split("<main").nth(1).unwrap().split("id=\"site-source\"").next().unwrap();
    assert_has(
        shown,
        &[
            "class=\"alert tip\"",
            "vector&lt;int&gt;",
            "<msup>",
            "U.html#load",
            "id=\"how\">Use </h3>",
            "<td>2</td>",
        ],
    );
    assert_eq!(
        (
            shown.matches("The summary.").count(),
            shown.matches("<img src").count(),
            shown.contains("title: x")
        ),
        (1, 2, false)
    );
    assert_has(
        tree.read("site/p/msg/U.html"),
        &["T.html#how\">T</a>", "<code>a&lt;b</code>", "<p>Heavy.</p>", "a -&gt; b"],
    );
    assert_eq!(tree.files("site/p/images").len(), 1);
}

#[test]
fn no_source_puts_a_script_or_an_outside_file_into_the_site() {
    let script = "<script>evil()</script>";
    let page = format!(
        "# {script}\n\n{script}\n\n<img src=x onerror=evil()> <a href=\"javascript:evil()\">a</a> [b](JavaScript:evil()) $\\text{{{script}}}$\n\n\
         ![c](../../secret.png) ![d](../package.xml) ![e](https://example.org/e.png) <img src=\"//example.org/f.png\"> ![g](g.svg)\n\n\
         <svg onload=evil()><iframe src=x></iframe>\n\n```msg\nstring a \"{script}\" # {script} [\"><b>]\n```\n"
    );
    let svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' onload='evil()'>{script}<a href='javascript:evil()'><set attributeName='href' to='javascript:evil()'/><rect width='3'/></a></svg>"
    );
    let xml =
        "<package><name>p</name><description>&lt;script>evil()&lt;/script></description></package>";
    let tree = Tree::new(&[
        ("p/msg/T.msg.md", &page),
        ("p/msg/g.svg", &svg),
        ("secret.png", "x"),
        ("p/README.md", &page),
        ("p/package.xml", xml),
        ("p/msg/U.msg", &format!("# {script}\n")),
    ]);
    assert_has(
        run(&tree, "doc p -o site --prose", 0).stderr,
        &["T.msg.md:7:1", "outside the folders", "[broken-link]"],
    );
    assert_sound(&tree, "site");
    for file in tree.files("site") {
        let text = tree.read(format!("site/{file}"));
        let mut tags = text
            .split('<')
            .skip(1)
            .filter(|tag| !tag.starts_with("meta name"))
            .map(|tag| tag.split('>').next().unwrap());
        assert_eq!(
            tags.find(|tag| tag.contains("evil(")
                || ["script", "iframe", "b"].contains(tag)
                    && (file.contains("T.") || file.contains("index.h"))),
            None,
            "{file}"
        );
    }
    let [image] = &tree.files("site/p/images")[..] else { panic!() };
    assert_eq!(
        tree.read(format!("site/p/images/{image}")),
        "<svg xmlns=\"http://www.w3.org/2000/svg\"><a><rect width=\"3\"></rect></a></svg>"
    );
}

#[test]
fn a_broken_link_or_formula_gets_a_warning_with_its_position() {
    let tree = Tree::new(&[(
        "p/msg/T.msg.md",
        &format!("{BLOCK}\nSee [a](Gone.msg.md), [b](#nothing)\nand $\\frac{{1}}$.\n"),
    )]);
    assert_has(
        run(&tree, "doc p -o site", 0).stderr,
        &["T.msg.md:5:5", "T.msg.md:5:23", "T.msg.md:6:5", "[bad-formula]"],
    );
    assert_sound(&tree, "site");
    run(&tree, "doc p -o site --deny-warnings", 1);
    assert_eq!(run(&tree, "doc p -o site --allow broken-link --allow bad-formula", 0).stderr, "");
}

#[test]
fn only_stale_pages_are_removed_and_only_own_files_replaced() {
    let tree = Tree::new(&[
        ("p/msg/A.msg", ""),
        ("p/srv/B.srv", "---"),
        ("site/CNAME", "mine"),
        ("other/index.html", "mine"),
    ]);
    run(&tree, "doc p -o site", 0);
    let (before, modified) = (tree.files("site"), || {
        tree.path("site/p/msg/A.html").metadata().unwrap().modified().unwrap()
    });
    let time = modified();
    tree.write("p/srv/B.srv", "bad");
    run(&tree, "doc p -o site", 1);
    assert_eq!(tree.files("site"), before);
    tree.remove("p/srv/B.srv");
    run(&tree, "doc p -o site", 0);
    assert_eq!(
        (tree.files("site").len(), tree.path("site/p/srv").exists(), modified()),
        (before.len() - 1, false, time)
    );
    assert_has(run(&tree, "doc p -o other", 1).stderr, &["index.html is in the way"]);
    assert_eq!(tree.files("other"), ["index.html"]);
}

#[test]
fn a_type_that_doubles_at_each_level_has_a_small_page() {
    let tree = Tree::new(&[("p/msg/T0.msg", "int8 a")]);
    (1..40).for_each(|n| tree.write(format!("p/msg/T{n}.msg"), format!("T{0} a\nT{0} b", n - 1)));
    run(&tree, "doc p -o site", 0);
    assert!(tree.read("site/p/msg/T39.html").len() < 40_000);
}
