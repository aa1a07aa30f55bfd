//! The rules of `docs/development.md`, tested against the library's own source.

use regex::Regex;

use crate::support::{Tree, blocks, repository};

/// Each file's top-level module, path and code, without its comments.
fn sources() -> Vec<(String, String, String)> {
    let (tree, src) = (Tree::new(&[]), repository().join("src"));
    let comment = Regex::new(r"(?m)^\s*//.*").unwrap();
    let source = |path: String| {
        let code = comment.replace_all(&tree.read(src.join(&path)), "").into_owned();
        (path.split(['/', '.']).next().unwrap().to_owned(), path, code)
    };
    tree.files(&src).into_iter().filter(|path| path != "lib.rs").map(source).collect()
}

#[test]
fn a_module_imports_only_those_before_it() {
    let order = blocks("docs/development.md", "text").remove(0);
    let order: Vec<&str> = order.split('<').map(str::trim).collect();
    let rank = |module: &str| order.iter().position(|one| *one == module).expect(module);
    let import = Regex::new(r"crate::(\{|\w+)").unwrap();
    for (module, path, code) in sources() {
        for found in import.captures_iter(&code) {
            assert!(rank(&found[1]) <= rank(&module), "{path} imports {}", &found[1]);
        }
    }
}

#[test]
fn one_module_reads_the_disk_and_one_writes_it() {
    let reading = Regex::new(r"fs::(read|metadata|canonicalize)|File::open").unwrap();
    let writing = Regex::new(r"fs::(write|create|remove|rename|symlink\()|File::create").unwrap();
    let asking = Regex::new(r"\.(exists|is_dir|is_file)\(\)|std::(env|fs)").unwrap();
    for (module, path, code) in sources() {
        assert!(module == "workspace" || !reading.is_match(&code), "{path} reads");
        assert!(module == "output" || !writing.is_match(&code), "{path} writes");
        let is_outer = ["workspace", "output", "driver"].contains(&module.as_str());
        assert!(is_outer || !asking.is_match(&code), "{path} looks outside");
    }
}
