//! Finds the packages that a run was given, and the packages on its search path.

pub(crate) mod builtin;
pub(super) mod by_name;
mod candidate;
mod discover;
pub(crate) mod include;
pub(super) mod lookup;
pub(super) mod search_path;
pub(super) mod select;
