//! Helpers that the tests of the library and of the CLI share.

// Each test program uses its own part.
#![allow(dead_code)]

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use tempfile::TempDir;

/// A scratch folder.
pub struct Tree(TempDir);

impl Tree {
    pub fn new(files: &[(&str, &str)]) -> Tree {
        // The temporary folder is behind a link on macOS, and may have a short name on Windows.
        let real = fs::canonicalize(std::env::temp_dir()).unwrap();
        let real = real.to_str().unwrap().trim_start_matches(r"\\?\");
        let tree = Tree(tempfile::Builder::new().prefix("msg2idl").tempdir_in(real).unwrap());
        for (path, text) in files {
            tree.write(path, text);
        }
        tree
    }

    pub fn root(&self) -> &Path {
        self.0.path()
    }

    pub fn path(&self, path: impl AsRef<Path>) -> PathBuf {
        self.root().join(path)
    }

    pub fn write(&self, path: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        let path = self.path(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    #[track_caller]
    pub fn read(&self, path: impl AsRef<Path>) -> String {
        fs::read_to_string(self.path(path)).unwrap()
    }

    pub fn remove(&self, path: &str) {
        fs::remove_file(self.path(path)).unwrap();
    }

    /// Every file below a folder with its text, and every folder with `None`.
    pub fn snapshot(&self, folder: &str) -> BTreeMap<String, Option<String>> {
        let mut all = BTreeMap::new();
        let mut unvisited = vec![String::new()];
        while let Some(within) = unvisited.pop() {
            for entry in fs::read_dir(self.path(folder).join(&within)).unwrap().flatten() {
                let name = format!("{within}{}", entry.file_name().to_string_lossy());
                if entry.path().is_dir() {
                    unvisited.push(format!("{name}/"));
                }
                all.insert(name, fs::read_to_string(entry.path()).ok());
            }
        }
        all
    }

    /// The files below a folder, sorted, without msg2idl's record of them.
    pub fn files(&self, folder: impl AsRef<Path>) -> Vec<String> {
        let mut files = Vec::new();
        let top = self.path(folder);
        let mut folders = vec![top.clone()];
        while let Some(folder) = folders.pop() {
            for path in
                fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path())
            {
                if !path.is_dir() {
                    files.push(
                        path.strip_prefix(&top).unwrap().to_string_lossy().replace('\\', "/"),
                    );
                } else if !path.ends_with(".msg2idl") {
                    folders.push(path);
                }
            }
        }
        files.sort();
        files
    }
}

pub fn manifest(name: &str) -> String {
    format!("<?xml version=\"1.0\"?>\n<package format=\"3\"><name>{name}</name></package>\n")
}

/// The IDL after its opening `//` lines.
pub fn body(idl: &str) -> &str {
    idl.split_once("\n\n").unwrap().1
}

/// On Windows, a `/` in a part also stands for a `\`.
#[track_caller]
pub fn assert_has(text: impl AsRef<str>, parts: &[&str]) {
    let text = text.as_ref();
    let with_slashes = text.replace(std::path::MAIN_SEPARATOR, "/");
    for part in parts {
        assert!(text.contains(part) || with_slashes.contains(part), "{part:?} is not in:\n{text}");
    }
}

/// A program that has ended.
pub struct Ran {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Ran {
    #[track_caller]
    pub fn of(command: &mut Command) -> Ran {
        let output = match command.output() {
            Ok(output) => output,
            Err(error) => panic!("cannot run {command:?}: {error}"),
        };
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Ran {
            status: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Ran {
        assert_eq!(self.status, Some(status), "{}\n{}", self.stdout, self.stderr);
        assert!(!self.stderr.contains("panicked"), "{}", self.stderr);
        self
    }
}

/// The root of the workspace.
pub fn repository() -> &'static Path {
    // Under Wine, the path that the compiler saw lacks a drive.
    static CRATE: LazyLock<PathBuf> =
        LazyLock::new(|| std::path::absolute(env!("CARGO_MANIFEST_DIR")).unwrap());
    CRATE.ancestors().find(|folder| folder.join("demo_package").is_dir()).unwrap()
}

/// The fenced blocks of a page of the manual that have this language.
pub fn blocks(page: &str, language: &str) -> Vec<String> {
    let page = fs::read_to_string(repository().join(page)).unwrap();
    let (mut lines, mut blocks) = (page.lines(), Vec::new());
    while let Some(line) = lines.by_ref().find(|line| line.starts_with("```")) {
        let (fence, info) = line.split_at(line.len() - line.trim_start_matches('`').len());
        let block = lines.by_ref().take_while(|line| *line != fence);
        let block: String = block.flat_map(|line| [line, "\n"]).collect();
        blocks.extend((info.split(',').next() == Some(language)).then_some(block));
    }
    blocks
}

/// A manifest from the manual, with the clone that it names at this repository.
pub fn localised(manifest: &str) -> String {
    manifest.replace("\"../msg2idl", format!("{:?}", repository()).trim_end_matches('"'))
}

/// The path in a variable that an ignored test needs.
#[track_caller]
pub fn required(variable: &str) -> PathBuf {
    std::env::var_os(variable).unwrap_or_else(|| panic!("set {variable}")).into()
}
