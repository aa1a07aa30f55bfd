//! The sizes past which input is refused. `docs/limits.md` lists them for users.

pub(crate) const MAX_SOURCE_BYTES: usize = 4 << 20;

pub(crate) const MAX_FOLDER_DEPTH: usize = 32;

/// Lists and quotes within one another, in a literate file.
pub(crate) const MAX_NESTING: usize = 100;

/// Diagnostics that are rendered. The rest are counted.
pub(crate) const MAX_SHOWN: usize = 100;
