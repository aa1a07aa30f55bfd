//! Random pages, as `cargo doc` shows them.

use std::collections::BTreeSet;

use proptest::prelude::RngCore;
use proptest::test_runner::{RngAlgorithm, TestRng};
use pulldown_cmark::{Event, Options, Parser};

use crate::support::{Tree, assert_has};
use crate::{scratch_crate, shell};

/// Each `@` becomes a new word.
#[rustfmt::skip]
const INLINE: &[&str] = &[
    "@", "@", "@ @", " ", " ", "\n", "*@*", "**@**", "_@_", "***@ @***", "~~@~~", "`@`", "`` `@` ``", "`@|[x]`", "*", "_", "`", "**",
    "[@]", "[x]", "[", "]", "(", ")", "!", ":", "^", "|", "\\", "\\[@\\](y)", "<T>", "Vec<@>", "<", ">", "&", "&amp;", "&#9;", "&#10;",
    "--@", "...", "\"@\"", "\t", "\u{202e}", "$@_1$", "$$@$$", "https://example.org/@", "<https://example.org/@>", "<@>",
    "[@](https://example.org/a_(b))", "[@](T0.msg.md)", "[`T1`](../msg/T1.msg#x)", "[@](other.md)", "[@](#x)", "[@][ref]",
    "[@](mailto:a@b)", "![@](a.png)", "[![@](b.svg)](https://example.org)", "[^a]", "[^B]", "[^none]", "<b>@</b>", "<kbd>", "</div>",
    "<br>", "<!-- hidden -->", "  \n", "\\\n", "#", "-", "1.", "=", "{#id}",
];

/// Each `%` becomes some inline text.
#[rustfmt::skip]
const BLOCKS: &[&str] = &[
    "%", "%", "## %", "#### %", "%\n---", "***", "    @\n\t@", "```\n@\n```", "```rust\nfn main() { @ }\n```", "```ignore\n@\n```",
    "````{.python}\n```\n\t@\n````", "$$\n@\n$$", "| % | @ |\n|:-|-:|\n| @ | % |\n| @ |", "<details>\n<summary>@</summary>\n@ &lt; <img alt='@'>\n</details>",
    "<!--\nhidden\n-->", "[ref]: https://example.org/ref", "- %\n- %", "- [x] %\n- [ ] %\n-", "7. %\n8. %", "* %\n      %\nlazy @",
];

/// The first line's prefix, and that of the other lines.
const CONTAINERS: &[(&str, &str)] = &[
    ("> ", "> "),
    ("> [!NOTE]\n> ", "> "),
    ("- ", "  "),
    ("10) ", "    "),
    ("- @\n  - ", "    "),
    ("[^a]: ", "    "),
    ("[^b]: ", "    "),
];

struct Generator {
    random: TestRng,
    words: usize,
}

impl Generator {
    fn below(&mut self, limit: usize) -> usize {
        self.random.next_u32() as usize % limit
    }

    fn inline(&mut self) -> String {
        (0..1 + self.below(6)).map(|_| INLINE[self.below(INLINE.len())]).collect()
    }

    fn blocks(&mut self, depth: usize) -> String {
        let mut text = String::new();
        for _ in 0..1 + self.below(if depth == 0 { 12 } else { 3 }) {
            if depth < 3 && self.below(4) == 0 {
                let (first, other) = CONTAINERS[self.below(CONTAINERS.len())];
                text += first;
                text += &self.blocks(depth + 1).trim_end().replace('\n', &format!("\n{other}"));
            } else {
                for (index, piece) in BLOCKS[self.below(BLOCKS.len())].split('%').enumerate() {
                    text += &if index > 0 { self.inline() + piece } else { piece.to_owned() };
                }
            }
            text += if self.below(5) == 0 { "\n" } else { "\n\n" };
        }
        text
    }

    fn with_words(&mut self, text: &str) -> String {
        let mut result = String::new();
        for (index, piece) in text.replace("a@b", "a\0b").split('@').enumerate() {
            if index > 0 {
                self.words += 1;
                result += &format!("word{}x", self.words);
            }
            result += piece;
        }
        result.replace('\0', "@")
    }
}

fn words_in(text: &str) -> BTreeSet<String> {
    let numbers = text.split("word").skip(1).filter_map(|rest| rest.split_once('x'));
    numbers
        .filter(|(number, _)| number.parse::<u32>().is_ok())
        .map(|(number, _)| number.to_owned())
        .collect()
}

/// The text that a reader of the Markdown sees.
fn shown_text(markdown: &str) -> String {
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_GFM
        | Options::ENABLE_MATH;
    let mut shown = String::new();
    for event in Parser::new_ext(markdown, options) {
        match event {
            Event::Text(text)
            | Event::Code(text)
            | Event::InlineMath(text)
            | Event::DisplayMath(text) => shown += &text,
            Event::Html(html) if html.starts_with("<summary>") => shown += &html,
            _ => {}
        }
    }
    shown
}

/// The documentation of the page's own item, without the tags.
fn text_of(html: &str) -> String {
    let (body, _) = html[html.find("top-doc").unwrap()..].split_once("</details>").unwrap();
    body.split('<').map(|piece| piece.split_once('>').map_or("", |(_, text)| text)).collect()
}

#[test]
#[ignore = "needs clippy, and compiles the runtime once more"]
fn random_pages_are_shown_whole_and_without_a_warning() {
    let mut generator =
        Generator { random: TestRng::from_seed(RngAlgorithm::ChaCha, &[1; 32]), words: 0 };
    let root = "//! Pages.\n#![forbid(missing_docs)]\n#![warn(unused_qualifications, clippy::derive_partial_eq_without_eq)]\nmsg2idl_runtime::include_types!();";
    let tree = Tree::new(&[("pages/src/lib.rs", root)]);
    let mut pages = Vec::new();
    for index in 0..150 {
        let kind = ["msg", "msg", "srv", "action"][index % 4];
        let separators = "---\n".repeat([0, 0, 1, 2][index % 4]);
        let member = generator.inline().replace('\n', "\n  ");
        let body = format!(
            "```{kind}\nint8 a\nint8 B=1\n{separators}```\n\n- `a`: {member}\n\n## More\n\n{}",
            generator.blocks(0)
        );
        let body = generator.with_words(&body);
        tree.write(
            format!("p/{kind}/T{index}.{kind}.md"),
            format!("---\nkey: hidden\n---\n# hidden\n\n{body}"),
        );
        pages.push((format!("p/{kind}/struct.T{index}.html"), body));
    }
    shell(&tree, "msg2idl convert p --prose --rust --out out").exits(0);
    let runtime = "[dependencies]\nmsg2idl-runtime.path = \"../msg2idl/runtime\"";
    let cargo = format!(
        "export OUT_DIR=$PWD/out RUSTDOCFLAGS=-Dwarnings; {}",
        scratch_crate(&tree, "pages", runtime)
    );
    shell(&tree, &format!("{cargo} clippy -- -D warnings")).exits(0);
    assert_has(shell(&tree, &format!("{cargo} test --doc")).exits(0).stdout, &["running 0 tests"]);
    shell(&tree, &format!("{cargo} doc --no-deps; cp -r $CARGO_TARGET_DIR/doc/pages ../html"))
        .exits(0);

    let (mut count, mut links) = (0, 0);
    for (path, page) in pages {
        let html = tree.read(format!("html/{path}"));
        let (shown, text) = (shown_text(&page), text_of(&html));
        let expected = words_in(&shown);
        let missing = Vec::from_iter(expected.difference(&words_in(&text)).cloned());
        assert!(missing.is_empty(), "{path} lacks the words {missing:?}:\n{page}");
        // In a code block, an HTML comment is text.
        assert!(!text.contains("hidden") || shown.contains("hidden"), "{path}:\n{page}");
        count += expected.len();
        links += html.matches("struct.T0.html\" title=\"struct pages::p::msg::T0\">word").count();
    }
    assert!(count > 2000 && links > 10, "{count} {links}");
}
