//! Handwritten IDL.

use std::sync::Arc;

use super::msg::Mention;
use crate::model::TypeName;
use crate::model::names::Naming;
use crate::text::{Mapped, Slice, SourceText};

pub(crate) struct Handwritten {
    /// The file as it is on disk.
    pub bytes: Vec<u8>,
    pub input: Mapped,
    /// The messages whose files it includes.
    pub includes: Vec<Mention>,
    /// Whether it declares `dds_::Name_`, the name that ROS 2 uses on the wire.
    pub has_dds_name: bool,
}

impl Handwritten {
    pub fn read(bytes: Vec<u8>, source: Arc<SourceText>, name: &str) -> Handwritten {
        let includes = Slice::new(&source.text, 0).lines().filter_map(include).collect();
        let has_dds_name = has_dds_name(&source.text, name);
        Handwritten { bytes, input: Mapped::plain(source), includes, has_dds_name }
    }
}

fn has_dds_name(idl: &str, name: &str) -> bool {
    let mut words = idl.split(|c: char| !(c.is_ascii_alphanumeric() || c == '_'));
    words.any(|word| word == "dds_")
        && words.any(|word| word.starts_with(name) && word.ends_with('_'))
}

/// The message that a line such as `#include "std_msgs/msg/Header.idl"` names.
fn include(line: Slice<'_>) -> Option<Mention> {
    let line = line.trim();
    let argument = line.text.strip_prefix('#')?.trim_start().strip_prefix("include")?;
    let (package, name) =
        argument.split(['"', '<', '>']).nth(1)?.strip_suffix(".idl")?.split_once("/msg/")?;
    let valid = Naming::Package.accepts(package) && Naming::Type.accepts(name);
    valid.then(|| Mention { ty: TypeName::new(package, name), span: line.span() })
}
