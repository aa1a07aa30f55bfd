//! The stand-in for `rust.rs` when the `rust` feature is off.

use super::Build;
use super::run::Run;
use crate::back::File;
use crate::diagnostic::Diagnostic;
use crate::resolve::TypeSet;
use crate::workspace::Log;

#[derive(Clone, Debug, Default)]
pub(super) struct Settings {}

impl Build {
    pub(super) fn check_for_rust(&self, _: &mut Run<'_>) {}

    pub(super) fn rust_file(&self, _: &TypeSet, _: &mut Log) -> Result<Option<File>, Diagnostic> {
        Ok(None)
    }
}
