//! The page of one message, service or action.

use askama::Template;
use msg2idl::cli_support::without_label;
use msg2idl::resolved::Interface;
use msg2idl::{Diagnostic, Kind};

use super::file::File;
use super::markup::{Authored, Renderer};
use super::members::{self, Table};
use super::site::{self, Head, Site, UP};
use super::text::{breakable, escaped, first_sentence};
use super::{highlight, nested, yaml};
use crate::Failure;
use crate::spelling::part_name;

/// A page, and what the indexes need of it.
pub struct Rendered {
    /// The page and its images.
    pub files: Vec<File>,
    pub sentence: String,
    pub warnings: Vec<Diagnostic>,
}

#[derive(Template)]
#[template(path = "type.html", config = "src/doc/askama.toml")]
struct TypePage<'a> {
    head: Head,
    interface: Interface<'a>,
    kind: &'static str,
    summary: String,
    licence: String,
    source_url: Option<String>,
    /// The start of a `ros2` command that sends the type, and the whole command.
    command: Option<(&'static str, String)>,
    authored: Authored,
    parts: Vec<Part<'a>>,
    /// By package, each with its link.
    users: Vec<(&'a str, Vec<(&'a str, String)>)>,
    hash: Option<&'a str>,
    definition: Option<String>,
    idl: String,
}

struct Part<'a> {
    /// Empty for a message.
    name: &'a str,
    html: String,
    tables: Vec<Table<'a>>,
}

pub fn kind_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Msg => "Message",
        Kind::Srv => "Service",
        Kind::Action => "Action",
    }
}

pub fn render<'a>(site: &Site<'a>, interface: Interface<'a>) -> Result<Rendered, Failure> {
    let mut renderer = Renderer::new(site, interface);
    let mut authored = renderer.page(interface);
    let (mut summary, mut licence) =
        (std::mem::take(&mut authored.lead), std::mem::take(&mut authored.licence));
    let sentence_of = |lines: &[String]| first_sentence(without_label(interface, lines));
    let mut sentence = sentence_of(&authored.first_paragraph);
    let fields: Vec<_> = interface.parts().flat_map(|part| part.fields()).collect();
    let mut nested = nested::open(site, &fields).into_iter();
    let mut parts = Vec::new();
    for (index, part) in site.parts(interface).iter().enumerate() {
        let (outline, name) = (&part.outline, part_name(part.outline.part));
        let mut html = renderer.comment(&outline.summary);
        if index > 0 {
            html.insert_str(0, &renderer.prose(&outline.prose));
        } else {
            if summary.is_empty() {
                summary = renderer.prose(&outline.prose);
            }
            // The comment that opens a service or action is the summary of the whole interface.
            if !without_label(interface, &outline.summary).is_empty() {
                summary += &std::mem::take(&mut html);
                sentence = sentence_of(&outline.summary);
            } else if !outline.prose.is_empty() {
                sentence = sentence_of(&outline.prose);
            }
        }
        if index > 0 || licence.is_empty() {
            licence += &renderer.comment(&outline.licence);
        }
        let tables = members::tables(site, part, &mut renderer, &mut nested);
        if tables.is_empty() {
            for item in &outline.items {
                html += &renderer.comment(&item.comment);
            }
        }
        parts.push(Part { name, html, tables });
    }
    let (command, target) = match interface.kind() {
        Kind::Msg => ("ros2 topic pub", "/topic"),
        Kind::Srv => ("ros2 service call", "/service"),
        Kind::Action => ("ros2 action send_goal", "/action"),
    };
    let whole_command =
        |part| format!("{command} {target} {} '{}'", interface.full_name(), yaml::of(part));
    let mut users: Vec<(&str, Vec<_>)> = Vec::new();
    for (user, link) in interface.used_by().filter_map(|user| Some((user, site.link(user)?))) {
        match users.last_mut().filter(|(package, _)| *package == user.package().name()) {
            Some((_, names)) => names.push((user.name(), link)),
            None => users.push((user.package().name(), vec![(user.name(), link)])),
        }
    }

    let (path, name, kind) =
        (site::path(interface), interface.full_name(), kind_name(interface.kind()));
    let description =
        format!("ROS 2 {} {name}. {sentence}", kind.to_lowercase()).trim_end().to_owned();
    let page = TypePage {
        head: site.head(&path, name, description),
        interface,
        kind,
        summary,
        licence,
        source_url: site.source_url(interface.path()),
        command: interface.parts().next().map(|part| (command, whole_command(part))),
        authored,
        parts,
        users,
        hash: interface.hash()?,
        definition: interface.definition().map(|text| {
            highlight::definition(site, UP, interface.package().name(), text.trim_end())
        }),
        idl: interface.idl(),
    };
    let (mut files, warnings) = renderer.finish();
    files.push(File::render(&path, &page)?);
    Ok(Rendered { files, sentence, warnings })
}
