//! Names the type that was probably meant.

use std::path::Path;

use crate::diagnostic::limits::MAX_SHOWN;
use crate::diagnostic::{self, Diagnostic, Tag};
use crate::front::msg::nearest_primitive;
use crate::model::TypeName;
use crate::model::names::nearest;
use crate::workspace::Packages;

/// A suggestion costs a look at every type, so no more are made than can be shown.
pub(crate) fn suggest(diagnostics: &mut [Diagnostic], packages: &Packages) {
    diagnostic::sort(diagnostics);
    // A type cannot hold itself.
    let within = |package: &str, name: &str, file: Option<&Path>| {
        let package = &packages[packages.named(package)?];
        let mut names = package.message_names();
        names.retain(|name| {
            package.message(name).is_none_or(|one| Some(&*package[one].path) != file)
        });
        nearest(name, &names).map(str::to_owned)
    };
    let elsewhere = |name: &str| {
        for (_, package) in packages.iter() {
            if package.message(name).is_some() {
                return Some(format!("{}/{name}", package.name));
            }
        }
        if matches!(name, "Time" | "Duration") {
            Some(format!("builtin_interfaces/{name}"))
        } else {
            None
        }
    };
    let mut count = 0;
    for diagnostic in diagnostics {
        let found = match diagnostic.tag() {
            Tag::UnknownType(TypeName { package, name, .. }) => {
                let primitive = || nearest_primitive(name).map(str::to_owned);
                let message = || within(package, name, diagnostic.path());
                if name.starts_with(char::is_uppercase) {
                    elsewhere(name).or_else(message).or_else(primitive)
                } else {
                    primitive().or_else(message)
                }
            }
            Tag::AbsentType(ty) => {
                within(&ty.package, &ty.name, diagnostic.path()).or_else(|| elsewhere(&ty.name))
            }
            _ => continue,
        };
        if let Some(name) = found {
            diagnostic.suggest(&name);
        }
        count += 1;
        if count == MAX_SHOWN {
            break;
        }
    }
}
