//! Names the type that was probably meant.

use crate::diagnostic::limits::MAX_SHOWN;
use crate::diagnostic::{self, Diagnostic, Problem};
use crate::front::msg::nearest_primitive;
use crate::model::names::nearest;
use crate::workspace::Packages;

/// A suggestion costs a look at every type, so only the diagnostics that are shown get one.
pub(crate) fn suggest(diagnostics: &mut [Diagnostic], packages: &Packages) {
    diagnostic::sort(diagnostics);
    let within = |package: &str, name: &str| {
        let package = &packages[packages.named(package)?];
        nearest(name, &package.message_names().collect::<Vec<_>>()).map(str::to_owned)
    };
    let elsewhere = |name: &str| {
        let package = packages
            .iter()
            .map(|(_, package)| package)
            .find(|package| package.message(name).is_some());
        let builtin = matches!(name, "Time" | "Duration").then_some("builtin_interfaces");
        Some(format!("{}/{name}", package.map(|package| package.name.as_str()).or(builtin)?))
    };
    for diagnostic in diagnostics.iter_mut().take(MAX_SHOWN) {
        match diagnostic.problem_mut() {
            Problem::UnknownType { package, name, nearest } => {
                let primitive = || nearest_primitive(&name.0).map(str::to_owned);
                let message = || within(package, &name.0);
                *nearest = if name.0.starts_with(char::is_uppercase) {
                    elsewhere(&name.0).or_else(message).or_else(primitive)
                } else {
                    primitive().or_else(message)
                };
            }
            Problem::AbsentType { ty, nearest } => {
                *nearest = within(&ty.package, &ty.name).or_else(|| elsewhere(&ty.name));
            }
            _ => {}
        }
    }
}
