//! The helpers that the `msg2idl` command shares with this library.
//!
//! They are not part of the API, and may change in any release. The command depends on one exact
//! version of the library.

use crate::model::{self, Primitive};

pub use crate::front::msg::code_spans::fence_around;
pub use crate::model::file_name::{FileName, page_paths, plain_name, without_markup};
pub use crate::model::names::word_starts;
pub use crate::output::folder::{Failed, RecordChange, unchanged_files, update_folder};
pub use crate::workspace::disk::folder::IGNORE_MARKERS;
pub use crate::workspace::disk::{content, real_path};
pub use crate::workspace::packages::builtin::built_in_packages;
pub use crate::workspace::record::Record;

/// The name of the one field that ROS gives an empty message.
pub const PLACEHOLDER: &str = model::PLACEHOLDER;
/// The primitive types that a `.msg` file can have.
pub const PRIMITIVES: &[Primitive] = &Primitive::ALL;
/// The most threads that a command uses. A build script uses two, since Cargo has other work too.
const MOST_THREADS: usize = 8;

/// The results of `job` for all items, in order. The jobs are shared between all cores.
pub fn parallel_map<T: Sync, R: Send + Sync>(items: &[T], job: impl Fn(&T) -> R + Sync) -> Vec<R> {
    crate::workspace::parallel::map_on(MOST_THREADS, items.len(), &|index| job(&items[index]))
}
