//! What the caller chose for Rust types.

use std::collections::BTreeMap;

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub serde: bool,
    pub serde_strict: bool,
    pub extra_traits: bool,
    /// The packages whose types are another crate's, each with the path of its module.
    pub packages: BTreeMap<String, String>,
    /// The dependencies whose types are used, each with the path of the module that has them.
    pub crates: Vec<(String, String)>,
    /// Patterns, each with the attribute for the structs that match.
    pub attributes: Vec<(String, String)>,
    /// The same for fields.
    pub field_attributes: Vec<(String, String)>,
    /// The patterns of the structs that also get a borrowed form.
    pub borrowed: Vec<String>,
    /// The patterns of the structs whose fields get enums.
    pub enums: Vec<String>,
    /// Patterns for fields, each with a pattern for the constants of their enum.
    pub enum_values: Vec<(String, String)>,
}
