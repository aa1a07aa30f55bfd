//! Finds the sources of one package.

#[cfg(feature = "load")]
pub(super) mod computed;
pub(crate) mod list;
pub(super) mod named;
#[cfg(any(feature = "check", feature = "load"))]
pub(crate) mod orphan;
pub(super) mod tree;
pub(super) mod unconverted;
