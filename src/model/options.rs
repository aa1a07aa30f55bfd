//! The settings that affect how a source is parsed.

/// Which `[...]` in a comment becomes `@unit`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Units {
    /// Ranges, `[@tags]`, URLs and links are not units, and no text is ever lost.
    #[default]
    Strict,
    /// Exactly as ROS's converter. Any lone bracket without a comma is a unit. In the comment of a
    /// constant or a message, that bracket is dropped.
    Rosidl,
}

/// How a source is read. [`Build`](crate::Build) has the same two settings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub(crate) units: Units,
    pub(crate) prose: bool,
}

impl Options {
    /// Strict units, and no prose.
    pub fn new() -> Options {
        Options::default()
    }

    /// Sets which `[...]` in a comment becomes `@unit`.
    #[must_use]
    pub fn units(self, units: Units) -> Options {
        Options { units, ..self }
    }

    /// Sets whether a literate file's prose becomes documentation.
    #[must_use]
    pub fn prose(self, prose: bool) -> Options {
        Options { prose, ..self }
    }
}
