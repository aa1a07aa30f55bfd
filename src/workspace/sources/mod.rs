//! Finds the sources of one package.

pub(super) mod list;
pub(super) mod named;
pub(super) mod tree;
pub(super) mod unconverted;
