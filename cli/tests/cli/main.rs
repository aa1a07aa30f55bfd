//! The command, with no other tool.

mod commands;
mod crates;
#[path = "../common/crawl.rs"]
mod crawl;
mod diff;
mod diff_edits;
mod doc;
mod doc_layout;
mod enums;
#[cfg(unix)]
mod faults;
#[path = "../common/html.rs"]
mod html;
mod limits;
mod lsp;
mod lsp_client;
mod lsp_crates;
mod lsp_fixes;
mod lsp_workspace;
mod migrate;
mod random_workspaces;
#[path = "../../../tests/support/mod.rs"]
mod support;
mod sync;
mod vendor;
mod vendor_workspace;

use std::process::Command;

use support::{Ran, Tree};

fn command(tree: &Tree, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_msg2idl"));
    command
        .args(arguments.split_whitespace())
        .current_dir(tree.root())
        .env_remove("AMENT_PREFIX_PATH");
    command
}

#[track_caller]
fn run(tree: &Tree, arguments: &str, status: i32) -> Ran {
    Ran::of(&mut command(tree, arguments)).exits(status)
}
