//! The settings for other generators and IDL compilers.

use super::Build;

/// # For other generators
impl Build {
    /// Also writes `OUT/msg2idl.bundle.idl`: the run's types and all that they need in one file,
    /// for IDL compilers that have no include path, such as `dust_dds_gen`. The types have the
    /// names and the bytes of [`Dialect::Dds`](crate::Dialect::Dds). This implies
    /// [`with_dependencies`](Self::with_dependencies), and needs the `bundle` feature. Off by
    /// default.
    #[cfg(feature = "bundle")]
    pub fn bundle(&mut self, enabled: bool) -> &mut Build {
        self.outputs.bundle = enabled;
        self
    }

    /// Also writes each package that is converted as an ordinary ROS package, to
    /// `OUT/msg2idl.plain/<package>/`, for generators such as `roslibrust_codegen` that read no
    /// page. This needs the `plain-packages` feature. Off by default.
    #[cfg(feature = "plain-packages")]
    pub fn plain_packages(&mut self, enabled: bool) -> &mut Build {
        self.outputs.plain_packages = enabled;
        self
    }
}
