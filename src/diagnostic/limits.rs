//! The sizes past which input is refused. `docs/limits.md` lists them for users.

pub(crate) const MAX_SOURCE_BYTES: usize = 4 << 20;

pub(crate) const MAX_FOLDER_DEPTH: usize = 32;

/// The sum, over the lines of a Markdown file, of the lists and quotes that may be open there.
pub(crate) const MAX_NESTED_LINES: usize = 20_000_000;

/// Diagnostics that are rendered. The rest are counted.
pub(crate) const MAX_SHOWN: usize = 100;
