//! What a package.xml says.

use std::path::Path;

use roxmltree::{Document, Node};

use super::glob::Glob;
use super::settings::{Settings, unknown};
use crate::diagnostic::{Diagnostic, Place, problem};
use crate::model::names::Naming;
use crate::text::{Slice, Span};
use crate::workspace::Log;

pub(crate) const PACKAGE_XML: &str = "package.xml";

pub(crate) struct Manifest {
    /// An error only matters to a run that is not given the name.
    pub name: Result<String, Diagnostic>,
    pub settings: Settings,
    /// The packages that package.xml names as dependencies.
    pub depends: Vec<String>,
    /// Whether catkin builds the package, and ROS 2's tools do not.
    pub is_ros1: bool,
}

impl Manifest {
    /// `None` if the folder has no package.xml.
    pub fn of(root: &Path, log: &mut Log) -> Option<Manifest> {
        let path = root.join(PACKAGE_XML);
        let unread = |error| Manifest {
            name: Err(error),
            settings: Settings::default(),
            depends: Vec::new(),
            is_ros1: false,
        };
        path.exists().then(|| Manifest::read(&path, log).unwrap_or_else(unread))
    }

    fn read(path: &Path, log: &mut Log) -> Result<Manifest, Diagnostic> {
        // The encoding can only matter to other elements, so its warning is not passed on.
        let source = log.read_text(path)?;
        let xml = after_declaration(&source.text);
        let at = |offset: usize| Place::Text(source.clone(), Span::empty(xml.start + offset));
        let document = parse(xml.text).map_err(|error| {
            let (row, column) = (error.pos().row as usize, error.pos().col as usize);
            let line = Slice::new(xml.text, 0)
                .lines()
                .nth(row.saturating_sub(1))
                .unwrap_or(Slice::new("", 0));
            let offset =
                line.text.char_indices().nth(column.saturating_sub(1)).map_or(0, |(at, _)| at);
            let message = error.to_string();
            let reason = message.strip_suffix(&format!(" at {}", error.pos())).unwrap_or(&message);
            if source.text.contains("<msg2idl") {
                log.report(
                    at(line.start + offset)
                        .report(problem::unread_settings("the XML is malformed")),
                );
            }
            at(line.start + offset).report(problem::bad_manifest(reason.to_owned()))
        })?;

        let package = document.root_element();
        let mut settings = Settings::default();
        for element in package.descendants() {
            if !element.has_tag_name("msg2idl") {
                continue;
            }
            if element.parent().is_some_and(|parent| parent.has_tag_name("export")) {
                read_settings(&mut settings, element, &at, log);
            } else {
                log.report(
                    at(element.range().start)
                        .report(problem::unread_settings("they belong in `<export>`")),
                );
            }
        }
        let mut depends = Vec::new();
        for node in package.children() {
            if node.tag_name().name().ends_with("depend") {
                depends.push(text_of(node));
            }
        }
        let name = name_in(package, &at);
        settings.package = name.clone().ok();
        Ok(Manifest { name, settings, depends, is_ros1: is_ros1(package) })
    }
}

/// Reads an `<msg2idl>` element. `at` returns the place of an offset in the document.
fn read_settings(
    settings: &mut Settings,
    element: Node<'_, '_>,
    at: &dyn Fn(usize) -> Place,
    log: &mut Log,
) {
    for attribute in element.attributes() {
        let (place, value) = (at(attribute.range().start), attribute.value().trim());
        match (attribute.name(), &*value.to_ascii_lowercase()) {
            ("prose", "true" | "1") => settings.prose = Some(true),
            ("prose", "false" | "0") => settings.prose = Some(false),
            ("keep_optional", "true" | "1") => settings.keep_optional = Some(true),
            ("keep_optional", "false" | "0") => settings.keep_optional = Some(false),
            (name @ ("prose" | "keep_optional"), _) => {
                let what = format!("value of `{name}`");
                log.report(unknown(&what, value, &["true", "false"], place))
            }
            ("units", _) => settings.set_units(value, place, log),
            (name, _) => {
                log.report(unknown("attribute", name, &["prose", "units", "keep_optional"], place))
            }
        }
    }
    for child in element.children() {
        if !child.is_element() {
            continue;
        }
        let (place, text) = (at(child.range().start), text_of(child));
        match child.tag_name().name() {
            "source" => settings.sources.extend(log.ok(Glob::new("source", &text, place))),
            "exclude" => settings.excludes.extend(log.ok(Glob::new("exclude", &text, place))),
            "allow" => settings.allow(&text, place, log),
            name => log.report(unknown("element", name, &["source", "exclude", "allow"], place)),
        }
    }
}

/// An element's own text, without the comments in it and the spaces around it.
pub(crate) fn text_of(element: Node<'_, '_>) -> String {
    let mut text = String::new();
    for node in element.children() {
        if node.is_text() {
            text += node.text().unwrap_or("");
        }
    }
    text.trim().to_owned()
}

fn is_ros1(package: Node<'_, '_>) -> bool {
    let mut has_catkin = false;
    for element in package.descendants() {
        let tag = element.tag_name().name();
        if tag.ends_with("depend") || tag == "build_type" {
            let name = text_of(element);
            if name.starts_with("ament_") || name.starts_with("rosidl_") {
                return false;
            }
            has_catkin |= name == "catkin" && tag.starts_with("build");
        }
    }
    has_catkin
}

/// The text after `<?xml ... ?>`. ROS's own tools accept blank lines before that declaration and
/// line breaks within it, but `roxmltree` does not.
pub(crate) fn after_declaration(text: &str) -> Slice<'_> {
    let xml = Slice::new(text, 0).split(|c| !c.is_whitespace() && c != '\u{feff}').1;
    let is_declaration =
        xml.text.strip_prefix("<?xml").is_some_and(|rest| rest.starts_with(char::is_whitespace));
    match xml.text.find("?>") {
        Some(end) if is_declaration => xml.skip(end + "?>".len()),
        _ => xml,
    }
}

pub(crate) fn parse(xml: &str) -> Result<Document<'_>, roxmltree::Error> {
    Document::parse_with_options(
        xml,
        roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() },
    )
}

fn name_in(package: Node<'_, '_>, at: &dyn Fn(usize) -> Place) -> Result<String, Diagnostic> {
    let Some(element) = package.children().find(|node| node.has_tag_name("name")) else {
        let problem = problem::bad_manifest("there is no `<name>` element".to_owned());
        return Err(at(package.range().start).report(problem));
    };
    let name = text_of(element);
    if !Naming::Package.accepts(&name) {
        return Err(at(element.range().start)
            .report(problem::bad_name(Naming::Package, name.as_str().into()).fixed_at(None)));
    }
    Ok(name)
}
