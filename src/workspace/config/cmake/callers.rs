//! Finds how a package's CMakeLists.txt builds its interfaces, for the advice of `migrate`.

use std::path::{Path, PathBuf};

use super::include::all_commands;
use crate::workspace::Log;

/// The commands that build interfaces and read no page.
#[derive(Default)]
pub(crate) struct Callers {
    /// The file that calls `rosidl_generate_interfaces`.
    pub rosidl: Option<PathBuf>,
    /// The file that calls `rosidl_auto_generate_interfaces`.
    pub auto: Option<PathBuf>,
    /// Whether catkin builds them, or some command that is not known.
    pub other: bool,
}

impl Callers {
    pub fn of(root: &Path) -> Callers {
        let commands = all_commands(root, &mut Log::default());
        let caller = |name: &str| {
            let call = commands.iter().find(|command| command.name == name)?;
            Some(call.file.path.clone())
        };
        let rosidl = caller("rosidl_generate_interfaces");
        let auto = caller("rosidl_auto_generate_interfaces");
        let is_known =
            rosidl.is_some() || auto.is_some() || caller("msg2idl_generate_interfaces").is_some();
        let is_catkin = caller("generate_messages").is_some();
        Callers { rosidl, auto, other: is_catkin || (!is_known && !commands.is_empty()) }
    }
}
