//! Finds the types that have different definitions in two groups.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use super::group::LinkedGroup;
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::link::{InterfaceId, Role};
use crate::workspace::Origin;

/// An interface, as one group has it.
#[derive(Clone, Copy)]
struct Definition<'a> {
    linked: &'a LinkedGroup,
    id: InterfaceId,
}

/// An error for each type that two groups would write differently.
pub(crate) fn errors(groups: &[LinkedGroup]) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    for (name, [here, there]) in conflicts(groups) {
        errors.push(Place::path(here.path()).report(problem::two_outputs(&name, there.path())));
    }
    errors
}

/// A warning for each type that two groups define differently, unless one of the two crates allows
/// it.
#[cfg(feature = "check")]
pub(crate) fn warnings(groups: &[LinkedGroup]) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for (name, pair @ [here, there]) in conflicts(groups) {
        let problem = problem::two_definitions(&name, there.path(), [&here.user(), &there.user()]);
        let warning = Place::path(here.path()).report(problem);
        if !pair.iter().any(|definition| definition.linked.group.stated.allows(&warning)) {
            warnings.push(warning);
        }
    }
    warnings
}

/// Returns each type's name with two different definitions. If only one of the two is a file of a
/// package from the search path, that definition comes first, since it is probably an old copy.
fn conflicts(groups: &[LinkedGroup]) -> Vec<(String, [Definition<'_>; 2])> {
    let (mut first_by_name, mut reported, mut conflicts) =
        (HashMap::new(), HashSet::new(), Vec::new());
    if groups.len() < 2 {
        return conflicts;
    }
    for linked in groups {
        for (id, _) in linked.set.iter().filter(|(_, one)| one.parsed.role != Role::CheckOnly) {
            let (package, source) = linked.set.origin(id);
            let name = format!("{}/{}", package.name, source.name_with_kind());
            let later = Definition { linked, id };
            let first = *first_by_name.entry(name.clone()).or_insert(later);
            if first.path() != later.path()
                && first.signature() != later.signature()
                && reported.insert((name.clone(), later.signature()))
            {
                let pair = if later.is_copy() || !first.is_copy() {
                    [later, first]
                } else {
                    [first, later]
                };
                conflicts.push((name, pair));
            }
        }
    }
    conflicts
}

impl<'a> Definition<'a> {
    fn path(self) -> &'a Path {
        &self.linked.set.origin(self.id).1.path
    }

    fn is_copy(self) -> bool {
        let (package, source) = self.linked.set.origin(self.id);
        !package.scope.is_given() && !matches!(source.origin, Origin::BuiltIn(_))
    }

    #[cfg(feature = "check")]
    fn user(self) -> String {
        match &self.linked.group.crates[..] {
            [only] if self.linked.group.is_separate => format!("the crate `{}`", only.name),
            _ => "the other packages".to_owned(),
        }
    }

    /// The members as text, without their comments and units. Two versions of a ROS package often
    /// differ in their comments alone, and are still compatible.
    fn signature(self) -> String {
        let parsed = &self.linked.set[self.id].parsed;
        let Some(interface) = parsed.interface() else { return parsed.input().text().to_owned() };
        let mut text = String::new();
        for message in &interface.messages {
            for field in &message.fields {
                let annotations = (field.key, field.optional);
                text +=
                    &format!("{} {} {:?} {annotations:?}\n", field.ty, field.name, field.default);
            }
            let mut constants = Vec::from_iter(&message.constants);
            constants.sort_by_key(|constant| &constant.name);
            for constant in constants {
                text += &format!("{:?} {}={:?}\n", constant.ty, constant.name, constant.value);
            }
            text += "---\n";
        }
        text
    }
}
