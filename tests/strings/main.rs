//! Tangling, parsing and writing IDL, on strings alone.

mod comments;
mod dds;
mod definitions;
mod errors;
mod handwritten;
mod markdown;
mod properties;
mod prose;
mod rst;
mod sections;
#[path = "../support/mod.rs"]
mod support;

use msg2idl::model::{Interface, Message};
use msg2idl::{Diagnostic, Dialect, Options};

#[track_caller]
fn interface(file: &str, text: &str, options: Options) -> Interface {
    msg2idl::parse("rover", file, text, options).unwrap().interface
}

#[track_caller]
fn message(text: &str) -> Message {
    interface("T.msg", text, Options::new()).messages.remove(0)
}

#[track_caller]
fn idl(file: &str, text: &str) -> String {
    let idl = msg2idl::write_idl(&interface(file, text, Options::new()), Dialect::Ros);
    support::body(&idl).to_owned()
}

#[track_caller]
fn tangled(file: &str, text: &str) -> String {
    msg2idl::tangle(file, text, Options::new()).unwrap().text
}

/// Errors and warnings, each as `line:column message; help`.
fn diagnostics(file: &str, text: &str) -> Vec<String> {
    let brief = |diagnostic: &Diagnostic| {
        let (line, column) = (diagnostic.line().unwrap(), diagnostic.column().unwrap());
        format!(
            "{line}:{column} {}; {}",
            diagnostic.message(),
            diagnostic.help().unwrap_or_default()
        )
    };
    match msg2idl::parse("rover", file, text, Options::new()) {
        Ok(parsed) => parsed.warnings.iter().map(brief).collect(),
        Err(error) => error.diagnostics().iter().map(brief).collect(),
    }
}

/// There is one diagnostic, which is at `position` and says `words`.
#[track_caller]
fn assert_one(file: &str, text: &str, position: &str, words: &str) {
    let found = diagnostics(file, text);
    let fits = matches!(&found[..], [one] if one.starts_with(&format!("{position} ")) && one.contains(words));
    assert!(fits, "wanted {position} {words:?} for {text:.200}, found {found:#?}");
}
