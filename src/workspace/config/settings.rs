//! The settings of a package, and the rules for combining them.

use std::path::PathBuf;

use super::glob::Glob;
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::model::options::{Options, Units};
use crate::sort::sort_unique;
use crate::workspace::{Log, Unsaved};

#[derive(Clone, Default)]
pub(crate) struct Settings {
    /// The name of the ROS package.
    pub package: Option<String>,
    pub prose: Option<bool>,
    pub units: Option<Units>,
    /// Whether plain copies and installed files keep `@optional`.
    pub keep_optional: Option<bool>,
    pub sources: Vec<Glob>,
    pub excludes: Vec<Glob>,
    /// The names of the warnings that are not shown.
    pub allowed: Vec<String>,
    /// The folders that contain other packages.
    pub includes: Vec<PathBuf>,
    /// The types and packages to take from the search path, each with the place that names it.
    pub interfaces: Vec<(String, Place)>,
    /// The unsaved texts. They come from the run's settings, which pass them on to each package.
    pub unsaved: Unsaved,
}

impl Settings {
    pub fn options(&self) -> Options {
        Options { units: self.units.unwrap_or_default(), prose: self.prose.unwrap_or_default() }
    }

    pub fn keeps_optional(&self) -> bool {
        self.keep_optional.unwrap_or(false)
    }

    /// These settings, with `given` overriding the values and adding to the lists.
    pub(crate) fn with(mut self, given: &Settings) -> Settings {
        self.package = given.package.clone().or(self.package);
        self.prose = given.prose.or(self.prose);
        self.units = given.units.or(self.units);
        self.keep_optional = given.keep_optional.or(self.keep_optional);
        self.sources.extend_from_slice(&given.sources);
        self.excludes.extend_from_slice(&given.excludes);
        self.allowed.extend_from_slice(&given.allowed);
        self.includes.extend_from_slice(&given.includes);
        self.interfaces.extend_from_slice(&given.interfaces);
        self.unsaved = given.unsaved.clone();
        self
    }

    /// Adds the settings of the package's other manifest. Returns the keys to which the two
    /// manifests give different values.
    pub fn merge(&mut self, other: &Settings) -> Vec<&'static str> {
        let mut differing = Vec::new();
        for ((key, own), (_, theirs)) in self.values().into_iter().zip(other.values()) {
            if !own.is_empty() && !theirs.is_empty() && own != theirs {
                differing.push(key);
            }
        }
        // A list that both state is taken once.
        if !other.sources.is_empty() {
            self.sources.clear();
        }
        if !other.excludes.is_empty() {
            self.excludes.clear();
        }
        *self = std::mem::take(self).with(other);
        differing
    }

    /// Each key with its values, of which a setting that is not stated has none.
    fn values(&self) -> [(&'static str, Vec<String>); 7] {
        let one = |value: Option<bool>| Vec::from_iter(value.map(|value| value.to_string()));
        let texts = |globs: &[Glob]| globs.iter().map(|glob| glob.text().to_owned()).collect();
        let mut values = [
            ("prose", one(self.prose)),
            ("units", one(self.units.map(|units| units == Units::Strict))),
            ("keep_optional", one(self.keep_optional)),
            ("source", texts(&self.sources)),
            ("exclude", texts(&self.excludes)),
            ("allow", self.allowed.clone()),
            ("package", Vec::from_iter(self.package.clone())),
        ];
        for (_, list) in &mut values {
            sort_unique(list);
        }
        values
    }

    /// Whether `allow` silences the diagnostic.
    pub fn allows(&self, diagnostic: &Diagnostic) -> bool {
        diagnostic.name().is_some_and(|name| self.allowed.iter().any(|allowed| allowed == name))
    }

    pub(super) fn set_units(&mut self, value: &str, place: Place, log: &mut Log) {
        match &*value.to_ascii_lowercase() {
            "strict" => self.units = Some(Units::Strict),
            "rosidl" => self.units = Some(Units::Rosidl),
            _ => log.report(unknown("value of `units`", value, &["strict", "rosidl"], place)),
        }
    }

    /// Silences the warning with this name. An unknown name gets a warning itself.
    pub fn allow(&mut self, name: &str, place: Place, log: &mut Log) {
        let names = problem::names();
        if !names.iter().any(|known| known == name) {
            let mut known = Vec::new();
            for name in &names {
                known.push(name.as_str());
            }
            log.report(unknown("warning", name, &known, place));
        }
        self.allowed.push(name.to_owned());
    }
}

pub(super) fn unknown(what: &str, name: &str, known: &[&str], place: Place) -> Diagnostic {
    place.report(problem::unknown_setting(what, name.into(), known))
}
