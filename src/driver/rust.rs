//! The settings for Rust types.

use super::Build;

/// # Rust types
impl Build {
    /// Also writes Rust types, for `msg2idl_runtime::include_types!`. This implies
    /// [`with_dependencies`](Self::with_dependencies), and needs the `rust` feature. Off by
    /// default.
    pub fn rust(&mut self, enabled: bool) -> &mut Build {
        self.outputs.rust = enabled;
        self
    }

    /// Makes the Rust types `Serialize` and `Deserialize`, for which `msg2idl-runtime` needs its
    /// feature `serde`. Off by default.
    ///
    /// In a readable format, a missing field takes its default and `null` is NaN. That misreads a
    /// type in an `untagged` enum or under `flatten`, and hides a typo in a settings file, with no
    /// error. Use [`serde_strict`](Self::serde_strict) for those.
    ///
    /// This needs the `rust` feature.
    pub fn serde(&mut self, enabled: bool) -> &mut Build {
        self.outputs.rust_settings.serde = enabled;
        self
    }

    /// As [`serde`](Self::serde), but a missing field and a `null` are errors, as with serde's
    /// derive. That also applies to nested types that come from other crates. Off by default.
    ///
    /// This needs the `rust` feature.
    pub fn serde_strict(&mut self, enabled: bool) -> &mut Build {
        self.outputs.rust_settings.serde_strict = enabled;
        self
    }

    /// Uses every Rust type that the direct dependency `name` has at `module`, such as `::base`,
    /// and generates only the other types. The dependency's types are re-exported, so that a path
    /// reads alike in each crate.
    ///
    /// The dependency needs a `links` key in its Cargo.toml. The run fails if a type of the
    /// dependency has another hash than this run's definitions give that type. If the dependency's
    /// build script makes several runs, `name/folder` chooses the run whose `out_dir` is that
    /// folder of its `OUT_DIR`.
    ///
    /// This needs the `rust` feature.
    pub fn extern_crate(&mut self, name: impl AsRef<str>, module: impl AsRef<str>) -> &mut Build {
        self.outputs
            .rust_settings
            .crates
            .push((name.as_ref().to_owned(), module.as_ref().to_owned()));
        self
    }

    /// Takes a package's Rust types from `module`, such as `::base::std_msgs`, and does not
    /// generate them. This is for a crate that [`extern_crate`](Self::extern_crate) cannot use.
    ///
    /// The package's definitions must still be on the search path. If a type in the module has
    /// another hash than those definitions give, the generated code does not compile.
    ///
    /// This needs the `rust` feature.
    pub fn extern_package(
        &mut self,
        package: impl AsRef<str>,
        module: impl AsRef<str>,
    ) -> &mut Build {
        self.outputs
            .rust_settings
            .packages
            .insert(package.as_ref().to_owned(), module.as_ref().to_owned());
        self
    }

    /// Derives `Copy`, `Eq`, `Hash`, `PartialOrd` and `Ord` where a struct's fields allow, and
    /// `Copy` only up to 128 bytes. `Time` and `Duration` also get `TryFrom`, to and from
    /// [`core::time::Duration`]. Off by default, since a crate may have written these itself.
    ///
    /// This needs the `rust` feature.
    pub fn extra_traits(&mut self, enabled: bool) -> &mut Build {
        self.outputs.rust_settings.extra_traits = enabled;
        self
    }

    /// Puts an attribute, such as `#[non_exhaustive]`, on the structs that match a
    /// glob: `geometry_msgs/*`, `geometry_msgs/msg/Point`, or `*` for all. The name of a service
    /// or an action matches each of its structs.
    ///
    /// This needs the `rust` feature.
    pub fn type_attribute(
        &mut self,
        pattern: impl AsRef<str>,
        attribute: impl AsRef<str>,
    ) -> &mut Build {
        let pair = (pattern.as_ref().to_owned(), attribute.as_ref().to_owned());
        self.outputs.rust_settings.attributes.push(pair);
        self
    }

    /// Puts an attribute on the fields that match `STRUCT.FIELD`. The first part is a glob as for
    /// [`type_attribute`](Self::type_attribute), and the second a glob for the field's name.
    ///
    /// This needs the `rust` feature.
    ///
    /// ```no_run
    /// // schemars has no schema for an array of more than 32 elements.
    /// msg2idl::Build::new()
    ///     .rust(true)
    ///     .type_attribute("*", "#[derive(schemars::JsonSchema)]")
    ///     .field_attribute("*.covariance", "#[schemars(with = \"Vec<f64>\")]")
    ///     .generate();
    /// ```
    pub fn field_attribute(
        &mut self,
        pattern: impl AsRef<str>,
        attribute: impl AsRef<str>,
    ) -> &mut Build {
        let pair = (pattern.as_ref().to_owned(), attribute.as_ref().to_owned());
        self.outputs.rust_settings.field_attributes.push(pair);
        self
    }

    /// Gives an enum to each integer field that has values, in the structs that match a glob as for
    /// [`type_attribute`](Self::type_attribute).
    ///
    /// A field's values are the constants that its `[@enum MODE]` tag names, or else two or more
    /// that have its name as their prefix, or else all constants if it is the only field. The field
    /// stays an integer: `DriveState.mode` gets `DriveState_Mode`, `mode()` and `set_mode`.
    ///
    /// This needs the `rust` feature.
    pub fn enums(&mut self, pattern: impl AsRef<str>) -> &mut Build {
        self.outputs.rust_settings.enums.push(pattern.as_ref().to_owned());
        self
    }

    /// Gives the fields that match `STRUCT.FIELD` an enum of the constants that match a glob such as
    /// `*_LIST`, or of a range in the order of the file that includes both ends, as in
    /// `enum_values("visualization_msgs/Marker.type", "ARROW..TRIANGLE_LIST")`. Calls for one field add up, and
    /// replace what [`enums`](Self::enums) would choose.
    ///
    /// This needs the `rust` feature.
    pub fn enum_values(
        &mut self,
        field: impl AsRef<str>,
        constants: impl AsRef<str>,
    ) -> &mut Build {
        let pair = (field.as_ref().to_owned(), constants.as_ref().to_owned());
        self.outputs.rust_settings.enum_values.push(pair);
        self
    }

    /// Also writes a `Ref` type, such as `ImageRef<'a>` for `sensor_msgs/Image`. Its byte sequences
    /// borrow from the input, so reading costs the same at any size. The name may be a glob, as for
    /// [`type_attribute`](Self::type_attribute).
    ///
    /// This needs the `rust` feature.
    pub fn borrowed(&mut self, pattern: impl AsRef<str>) -> &mut Build {
        self.outputs.rust_settings.borrowed.push(pattern.as_ref().to_owned());
        self
    }
}
