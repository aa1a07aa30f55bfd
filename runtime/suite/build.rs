//! Generates the types that the tests use.

use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() {
    generate_twins();
    let made = PathBuf::from(env::var_os("OUT_DIR").unwrap()).join("sources/costly");
    write_costly(&made.join("msg"));
    msg2idl::Build::new()
        .package_dir("packages")
        .package_dir(made)
        .rust(true)
        .serde(true)
        .extra_traits(true)
        .borrowed("kit/Album")
        .borrowed("kit/Frame")
        .allow("reserved-name")
        .allow("not-finite")
        .generate();
}

/// The same package in `OUT_DIR/lenient` and, with `serde_strict`, in `OUT_DIR/strict`.
fn generate_twins() {
    for folder in ["lenient", "strict"] {
        let out = PathBuf::from(env::var_os("OUT_DIR").unwrap()).join(folder);
        msg2idl::Build::new()
            .package_dir("turns")
            .package("turns")
            .out_dir(out)
            .rust(true)
            .serde(true)
            .serde_strict(folder == "strict")
            .generate();
    }
}

/// Types on which a careless reader spends memory. They are too long or too many to keep as files.
fn write_costly(folder: &Path) {
    let long = "a".repeat(200_000);
    let mut sources = vec![
        ("Wordy".to_owned(), format!("string text \"{long}\"\nint64[] list [1, 2, 3]")),
        ("Wordier".to_owned(), "Wordy[2] pair".to_owned()),
        ("Wordiest".to_owned(), "Wordier[] list\nWordy one".to_owned()),
        ("Level0".to_owned(), "string text".to_owned()),
    ];
    sources.extend((1..=30).map(|n| (format!("Level{n}"), format!("Level{}[] inner", n - 1))));
    fs::create_dir_all(folder).unwrap();
    for (name, text) in sources {
        // A file that is written anew would make Cargo run this script again.
        let path = folder.join(name + ".msg");
        if !fs::read_to_string(&path).is_ok_and(|old| old == text) {
            fs::write(path, text).unwrap();
        }
    }
}
