//! Problems with the references between types.

use super::{Excerpt, Problem, Severity, Tag, did_you_mean};
use crate::model::TypeName;

const HOW_TO_FIND: &str = "copy it into the crate with `msg2idl vendor --ros DISTRO`, or `--from URL#REF` for any other repository; or give its folder to `Build::include` or `-I`, depend on its crate, or set `AMENT_PREFIX_PATH`";

const HOW_TO_FIND_NAMED: &str = "copy it into the crate with `msg2idl vendor --interface NAME --ros DISTRO`; or give its folder to `Build::include` or `-I`, depend on its crate, or set `AMENT_PREFIX_PATH`";

problems! {
    /// `link::suggest` replaces the help where it finds a similar name.
    Error fn unknown_type(package: &str, name: Excerpt) {
        let problem =
            say!("unknown type `{name}`", "a type from another package is written `package/Name`");
        let ros2 = match &*name.0 {
            "time" => "builtin_interfaces/Time",
            "duration" => "builtin_interfaces/Duration",
            "Header" => "std_msgs/Header",
            other => return problem.tagged(Tag::UnknownType(TypeName::new(package, other))),
        };
        problem.help_if(Some(format!("ROS 1's `{name}` is `{ros2}` in ROS 2"))).replacing(Some(ros2))
    }
    /// `words` are a type of C or IDL, such as `unsigned int`.
    Error fn type_of_several_words(words: Excerpt, meant: &str) {
        say!("unknown type `{words}`").suggesting(Some(meant))
    }
    Warning "absent-type" fn absent_type(ty: TypeName) {
        let (package, name) = (&ty.package, &ty.name);
        say!("the package `{package}` has no message `{name}`").tagged(Tag::AbsentType(ty))
    }
    Error fn absent_package(ty: TypeName) {
        let package = &ty.package;
        say!("`{ty}` is needed, but the package `{package}` was not found", "{HOW_TO_FIND}")
            .tagged(Tag::MissingPackage(package.clone()))
    }
    Error fn bad_interface_option(text: Excerpt) {
        say!(
            "`{text}` is not the name of an interface or a package",
            "write `package/Name`, `package/srv/Name` or `package`"
        )
        .tagged(Tag::Usage)
    }
    Error fn interface_not_found(text: Excerpt, package: &str, meant: Option<&str>) {
        say!("`{text}` was asked for, but the package `{package}` was not found", "{HOW_TO_FIND_NAMED}")
            .help_if(did_you_mean(meant))
            .tagged(Tag::MissingInterface { name: text.to_string(), is_package_found: false })
    }
    Error fn no_such_interface(text: Excerpt, package: &str, meant: Option<&str>) {
        say!("`{text}` was asked for, but the package `{package}` has no such interface")
            .help_if(did_you_mean(meant))
            .tagged(Tag::MissingInterface { name: text.to_string(), is_package_found: true })
    }
    Warning "partial-package" fn partial_package(package: &str) {
        say!("the package `{package}` was not found, so only its built-in types are converted", "{HOW_TO_FIND_NAMED}")
            .tagged(Tag::MissingInterface { name: package.to_owned(), is_package_found: false })
    }
    Warning "misspelt-package" fn misspelt_package(ty: TypeName, nearest: &str) {
        let (package, name) = (&ty.package, &ty.name);
        say!("the package `{package}` was not found", "did you mean `{nearest}/{name}`?")
            .replacing(Some(nearest))
            .tagged(Tag::MissingPackage(package.clone()))
    }
    Warning "excluded-type" fn excluded_type(ty: TypeName) {
        say!("`{ty}` is excluded, so its IDL is not written").tagged(Tag::ExcludedType)
    }
    /// `header` is the name of the C header that the two types share, if they share a header.
    Warning "name-clash" fn name_clash(names: [String; 2], header: Option<String>) {
        let [first, second] = names;
        match header {
            Some(header) => say!(
                "`{first}` and `{second}` share the header `{header}.h` that ROS generates",
                "rename one of them"
            ),
            None => say!(
                "`{first}` and `{second}` differ only in case, which Windows and macOS do not tell apart",
                "rename one of them"
            ),
        }
    }
    Error fn cycle(names: Vec<String>) {
        let (first, chain) = (&names[0], names.join(" -> "));
        say!(
            "`{first}` contains itself: {chain}",
            "keep the items in an array and refer to them by index"
        )
        .tagged(Tag::Cycle)
    }
}
