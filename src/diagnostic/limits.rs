//! The sizes past which input is refused. `docs/limits.md` lists them for users.

pub(crate) const MAX_SOURCE_BYTES: usize = 4 << 20;

pub(crate) const MAX_FOLDER_DEPTH: usize = 32;

/// The sum, over the lines of a Markdown file, of the lists and quotes that may be open there.
pub(crate) const MAX_NESTED_LINES: usize = 20_000_000;

/// Diagnostics that are rendered. The rest are counted.
pub(crate) const MAX_SHOWN: usize = 100;

/// The text that a run hashes or writes as schemas. A type's text includes the text of all its
/// nested types.
pub(crate) const MAX_DESCRIBED_BYTES: usize = 256 << 20;

/// Messages within messages. `rustc` takes several of its 128 levels of recursion for each.
pub(crate) const MAX_RUST_DEPTH: usize = 32;

/// The size of a struct, plus the size of its largest nested struct, and so on down. Unoptimised
/// code keeps a few copies of each on the stack at once, and a thread has 2 MiB.
pub(crate) const MAX_RUST_STACK_BYTES: u64 = 256 << 10;
