//! Finds the sources of one package.

pub(crate) mod list;
pub(super) mod named;
#[cfg(any(feature = "check", feature = "load"))]
pub(crate) mod orphan;
pub(super) mod tree;
pub(super) mod unconverted;
