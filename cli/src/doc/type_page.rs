//! The page of one message, service or action.

use askama::Template;
use msg2idl::resolved::{Interface, Struct};
use msg2idl::{Diagnostic, Kind};

use super::highlight;
use super::markup::{Authored, Renderer};
use super::members::{self, Table, breakable};
use super::site::{self, File, Head, Site};
use super::text::{escaped, first_sentence};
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

/// Whether a comment only says which part it opens, as "goal definition" does.
fn only_names_part(part: Struct<'_>) -> bool {
    let is_label = |word: &str| {
        word.eq_ignore_ascii_case(part_name(part))
            || matches!(&*word.to_lowercase(), "" | "definition" | "define" | "the")
    };
    part.model().comment.iter().all(|line| line.split(|c: char| !c.is_alphanumeric()).all(is_label))
}

pub fn render<'a>(site: &Site<'a>, interface: Interface<'a>) -> Result<Rendered, Failure> {
    let mut renderer = Renderer::new(site, interface);
    let mut authored = renderer.page();
    // The comment that opens a service or action speaks for all of it.
    let opening = interface
        .parts()
        .next()
        .filter(|&first| !only_names_part(first))
        .map_or(&[][..], |first| &first.model().comment);
    let mut summary = std::mem::take(&mut authored.lead);
    if summary.is_empty() {
        summary = renderer.comment(opening);
    }
    let sentence =
        first_sentence(if opening.is_empty() { &authored.first_paragraph } else { opening });

    let (mut parts, mut budget) = (Vec::new(), members::MOST_PER_PAGE);
    for (index, part) in interface.parts().enumerate() {
        let html = if index == 0 || only_names_part(part) {
            String::new()
        } else {
            renderer.comment(&part.model().comment)
        };
        parts.push(Part {
            name: part_name(part),
            html,
            tables: members::tables(site, part, &mut renderer, &mut budget),
        });
    }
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
        authored,
        parts,
        users,
        hash: interface.hash()?,
        definition: interface
            .definition()
            .map(|text| highlight::definition(site, interface, text.trim_end())),
        idl: interface.idl(),
    };
    let (mut files, warnings) = renderer.finish();
    files.push(File::render(&path, &page)?);
    Ok(Rendered { files, sentence, warnings })
}
