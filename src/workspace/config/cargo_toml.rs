//! What a Cargo.toml says: the crate's name, and `[package.metadata.msg2idl]`.

use std::path::Path;
use std::sync::Arc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::glob::Glob;
use super::settings::{Settings, unknown};
use crate::diagnostic::{Place, problem};
use crate::model::names::Naming;
use crate::text::{SourceText, Span};
use crate::workspace::Log;

pub(crate) const CARGO_TOML: &str = "Cargo.toml";

const KEYS: [&str; 9] = [
    "prose",
    "units",
    "keep_optional",
    "source",
    "exclude",
    "allow",
    "package",
    "include",
    "interface",
];

#[derive(Default)]
pub(crate) struct CargoToml {
    pub crate_name: Option<String>,
    /// Whether it has the table of settings.
    pub has_settings: bool,
    /// Whether it has such a table in a place where it is not read.
    pub has_misplaced_settings: bool,
    pub settings: Settings,
    /// Each key of the table, and where it stands.
    keys: Vec<(String, Place)>,
}

impl CargoToml {
    /// It says nothing if the folder has no Cargo.toml. One that does not parse gets a warning, and
    /// gives only the crate's name.
    pub fn of(root: &Path, log: &mut Log) -> CargoToml {
        let (path, mut cargo) = (root.join(CARGO_TOML), CargoToml::default());
        if !path.exists() {
            log.depend_on_absent(&path);
            return cargo;
        }
        let source = match log.read_text(&path) {
            Ok(source) => source,
            Err(error) => {
                log.report(Place::Path(path).report(problem::unread_cargo_toml(&error.message())));
                return cargo;
            }
        };
        let (document, errors) = DeTable::parse_recoverable(&source.text);
        let package = document.get_ref().get("package");
        let name = child(package, "name").and_then(|name| name.get_ref().as_str());
        cargo.crate_name = name.map(str::to_owned);
        let mut reader = Reader { source: &source, log };
        if let Some(error) = errors.first() {
            let place = reader.place(error.span().unwrap_or_default());
            reader.log.report(place.report(problem::unread_cargo_toml(error.message())));
            return cargo;
        }
        let top = document.get_ref();
        for metadata in [child(top.get("workspace"), "metadata"), top.get("metadata")] {
            if let Some(table) = child(metadata, "msg2idl") {
                let why = "they belong in `[package.metadata.msg2idl]` of each crate";
                reader.log.report(reader.place(table.span()).report(problem::unread_settings(why)));
                cargo.has_misplaced_settings = true;
            }
        }
        let Some(table) = child(child(package, "metadata"), "msg2idl") else { return cargo };
        cargo.has_settings = true;
        match table.get_ref().as_table() {
            Some(table) => {
                for (key, value) in table {
                    cargo.set(key.get_ref(), reader.place(key.span()), value, &mut reader);
                }
            }
            None => reader.wrong_type("msg2idl", table, "a table"),
        }
        for folder in &mut cargo.settings.includes {
            *folder = root.join(&folder);
        }
        cargo
    }

    /// Whether the file describes a crate, and not only a workspace.
    pub fn is_crate(&self) -> bool {
        self.crate_name.is_some() || self.has_settings
    }

    /// Where a key of the table stands.
    pub fn place_of(&self, key: &str) -> Place {
        let found = self.keys.iter().find(|(own, _)| own == key);
        found.map_or(Place::Nowhere, |(_, place)| place.clone())
    }

    fn set(&mut self, key: &str, place: Place, value: &Value<'_>, reader: &mut Reader<'_>) {
        let settings = &mut self.settings;
        match key {
            "prose" => settings.prose = reader.boolean(key, value),
            "keep_optional" => settings.keep_optional = reader.boolean(key, value),
            "units" => {
                if let Some((text, place)) = reader.string(key, value) {
                    settings.set_units(&text, place, reader.log);
                }
            }
            "package" => match reader.string(key, value) {
                Some((name, _)) if Naming::Package.accepts(&name) => settings.package = Some(name),
                Some((name, place)) => {
                    let within = match &place {
                        Place::Text(source, span) => span.words(&source.text, &name).next(),
                        _ => None,
                    };
                    let problem =
                        problem::bad_name(Naming::Package, name.as_str().into()).fixed_at(within);
                    reader.log.report(place.report(problem));
                }
                None => {}
            },
            "source" | "exclude" | "allow" | "include" | "interface" => {
                for (text, place) in reader.strings(key, value) {
                    let log = &mut *reader.log;
                    match key {
                        "source" => {
                            settings.sources.extend(log.ok(Glob::new("source", &text, place)))
                        }
                        "exclude" => {
                            settings.excludes.extend(log.ok(Glob::new("exclude", &text, place)))
                        }
                        "allow" => settings.allow(&text, place, log),
                        "include" => settings.includes.push(text.into()),
                        _ => settings.interfaces.push((text, place)),
                    }
                }
            }
            _ => return reader.log.report(unknown("key", key, &KEYS, place)),
        }
        self.keys.push((key.to_owned(), place));
    }
}

pub(crate) type Value<'i> = Spanned<DeValue<'i>>;

pub(crate) fn child<'a, 'i>(table: Option<&'a Value<'i>>, key: &str) -> Option<&'a Value<'i>> {
    table?.get_ref().as_table()?.get(key)
}

/// Reads values, and warns of those that have the wrong type.
struct Reader<'a> {
    source: &'a Arc<SourceText>,
    log: &'a mut Log,
}

impl Reader<'_> {
    fn place(&self, range: std::ops::Range<usize>) -> Place {
        match self.source.text.get(range.clone()) {
            Some(_) => Place::Text(self.source.clone(), Span::from(range)),
            None => Place::path(&self.source.path),
        }
    }

    fn wrong_type(&mut self, key: &str, value: &Value<'_>, expected: &str) {
        self.log
            .report(self.place(value.span()).report(problem::wrong_setting_type(key, expected)));
    }

    fn boolean(&mut self, key: &str, value: &Value<'_>) -> Option<bool> {
        if !value.get_ref().is_bool() {
            self.wrong_type(key, value, "`true` or `false`, without quotes");
        }
        value.get_ref().as_bool()
    }

    fn string(&mut self, key: &str, value: &Value<'_>) -> Option<(String, Place)> {
        if !value.get_ref().is_str() {
            self.wrong_type(key, value, "a string");
        }
        Some((value.get_ref().as_str()?.to_owned(), self.place(value.span())))
    }

    fn strings(&mut self, key: &str, value: &Value<'_>) -> Vec<(String, Place)> {
        let mut strings = Vec::new();
        match value.get_ref().as_array() {
            Some(array) => {
                for element in array {
                    strings.extend(self.string(key, element));
                }
            }
            None => self.wrong_type(key, value, "an array of strings"),
        }
        strings
    }
}
