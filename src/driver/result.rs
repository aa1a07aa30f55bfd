//! The result of a conversion.

use std::path::PathBuf;

use crate::diagnostic::Diagnostic;
use crate::model::Kind;

/// The result of a run that had no errors.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Output {
    /// The interfaces that were asked for, sorted by package, kind and name, followed by the
    /// interfaces that they need.
    pub interfaces: Vec<Generated>,
    /// The warnings.
    pub warnings: Vec<Diagnostic>,
    /// Advice on comments, which only `Build::check` gives.
    pub notes: Vec<Diagnostic>,
    /// The files and folders that were read, for a build system to watch.
    pub inputs: Vec<PathBuf>,
}

/// One converted interface.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The ROS package, such as `sensor_msgs`.
    pub package: String,
    /// Message, service or action.
    pub kind: Kind,
    /// The CamelCase name, such as `Imu`.
    pub name: String,
    /// The file that defines it.
    pub source: PathBuf,
    /// `OUT/<package>/<kind>/<Name>.idl`.
    pub idl_path: PathBuf,
    /// The plain `.msg`, `.srv` or `.action`: the source itself, or the tangled text beside the
    /// IDL. Handwritten IDL and the built-in types have none.
    pub plain_path: Option<PathBuf>,
    /// The text of the IDL.
    pub idl: String,
    /// Whether the interface is converted only because another type needs it.
    pub is_dependency: bool,
}
