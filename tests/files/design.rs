//! The rules of `docs/development.md`, tested against the library's own source.

use std::collections::{BTreeMap, BTreeSet};

use regex::Regex;

use crate::support::{Tree, blocks, repository};

/// The top-level module, the path and the code of each file in a folder, without its comments.
fn sources_in(folder: &str) -> Vec<(String, String, String)> {
    let (tree, src) = (Tree::new(&[]), repository().join(folder));
    let comment = Regex::new(r"(?m)^\s*//.*").unwrap();
    let mut sources = Vec::new();
    for path in tree.files(&src) {
        if path.ends_with(".rs") && path != "lib.rs" && path != "main.rs" {
            let code = comment.replace_all(&tree.read(src.join(&path)), "").into_owned();
            sources.push((path.split(['/', '.']).next().unwrap().to_owned(), path, code));
        }
    }
    sources
}

fn sources() -> Vec<(String, String, String)> {
    sources_in("src")
}

/// Each path in the code that starts with `first`, with the braces of a `use` multiplied out.
fn paths_from(first: &str, code: &str) -> Vec<String> {
    let path = Regex::new(&format!(r"\b({first})((?:::\w+)*)(?:::\{{([^}}]*)\}})?")).unwrap();
    let mut paths = Vec::new();
    for found in path.captures_iter(code) {
        for item in found.get(3).map_or("", |items| items.as_str()).split(',') {
            paths.push(format!("{}{}::{}", &found[1], &found[2], item.trim()));
        }
    }
    paths
}

/// For each module, its siblings that it imports from. `a/b` stands for `a::b`.
fn imports_between_siblings(folder: &str) -> BTreeMap<String, BTreeSet<String>> {
    let mut modules = BTreeMap::new();
    for (_, path, code) in sources_in(folder) {
        modules.insert(path.trim_end_matches(".rs").trim_end_matches("/mod").to_owned(), code);
    }
    // A name that a module takes from a child is the child's.
    let mut owners = BTreeMap::new();
    for child in modules.keys() {
        owners.insert(child.clone(), child);
        let Some((parent, name)) = child.rsplit_once('/') else { continue };
        for path in paths_from(&format!("use {name}"), &modules[parent]) {
            let item = path.trim_end_matches(':').rsplit(':').next().unwrap();
            owners.entry(format!("{parent}/{item}")).or_insert(child);
        }
    }
    let mut imports: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for (module, code) in &modules {
        let own: Vec<&str> = module.split('/').collect();
        for path in paths_from("crate|super", code) {
            let mut target = own.clone();
            for name in path.split("::") {
                match (name, owners.get(&[&target[..], &[name]].concat().join("/"))) {
                    ("crate", _) => target.clear(),
                    ("super", _) => drop(target.pop()),
                    (_, Some(owner)) => target = owner.split('/').collect(),
                    (_, None) => break,
                }
            }
            if let Some(at) = own.iter().zip(&target).position(|(a, b)| a != b) {
                imports.entry(own[..=at].join("/")).or_default().insert(target[..=at].join("/"));
            }
        }
    }
    imports
}

#[test]
fn no_modules_import_each_other() {
    for folder in ["src", "cli/src", "runtime/src"] {
        let mut imports = imports_between_siblings(folder);
        assert!(imports.len() > 3, "{folder}: {imports:?}");
        // Taking away each module that imports none of the others leaves only circles.
        while let Some(leaf) = imports
            .keys()
            .find(|one| imports[*one].iter().all(|other| !imports.contains_key(other)))
        {
            imports.remove(&leaf.clone());
        }
        assert!(imports.is_empty(), "{folder}: {imports:#?}");
    }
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
