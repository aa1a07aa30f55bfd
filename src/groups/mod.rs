//! Groups of packages. The packages of a group share a search path, and are linked together.
//!
//! The packages of a build script are always a single group. A command makes a separate group for
//! each crate that has a search path of its own, so that it finds the same types as that crate's
//! build script.

#[cfg(feature = "load")]
pub(crate) mod conflicts;
#[cfg(feature = "load")]
pub(crate) mod crates;
mod group;
#[cfg(feature = "load")]
mod manifest;
#[cfg(feature = "load")]
pub(crate) mod merge;
#[cfg(feature = "load")]
pub(crate) mod missing;
#[cfg(feature = "load")]
pub(crate) mod split;

pub(crate) use group::{Group, LinkedGroup, sets};
