//! The index of each package and of the site, and the sitemap.

use askama::Template;
use msg2idl::resolved::Interface;

use super::site::{File, Head, Site};
use super::text::{escaped, first_sentence};
use super::type_page::{Rendered, kind_name};
use crate::Failure;
use crate::console::count;

/// A longer list is split by the first word of each name.
const LONGEST_LIST: usize = 40;
const SMALLEST_GROUP: usize = 3;

/// A type, and its first sentence.
type Entry<'a> = (Interface<'a>, &'a str);

struct Package<'a> {
    name: &'a str,
    description: String,
    version: String,
    licences: String,
    /// Such as "3 messages, 1 service".
    counts: String,
}

struct Section<'a> {
    title: String,
    /// Each with its title, which is empty if there is only one.
    groups: Vec<(String, Vec<Entry<'a>>)>,
}

#[derive(Template)]
#[template(path = "package.html", config = "src/doc/askama.toml")]
struct PackagePage<'a> {
    head: Head,
    package: &'a Package<'a>,
    sections: Vec<Section<'a>>,
}

#[derive(Template)]
#[template(path = "front.html", config = "src/doc/askama.toml")]
struct FrontPage<'a> {
    head: Head,
    packages: Vec<Package<'a>>,
    /// The types of a site that has only one package.
    sections: Vec<Section<'a>>,
}

/// `pages` are those of `site.interfaces`.
pub fn render<'a>(site: &Site<'a>, pages: &'a [Rendered]) -> Result<Vec<File>, Failure> {
    let entries: Vec<Entry<'_>> = site
        .interfaces
        .iter()
        .zip(pages)
        .map(|(&interface, page)| (interface, &*page.sentence))
        .collect();
    let (mut files, mut packages) = (Vec::new(), Vec::new());
    for entries in entries.chunk_by(|a, b| a.0.package().name() == b.0.package().name()) {
        let source = entries[0].0.package();
        let counts = by_kind(entries)
            .map(|same| count(same.len(), &kind_name(same[0].0.kind()).to_lowercase()));
        let package = Package {
            name: source.name(),
            description: source.manifest("description").join(" "),
            version: source.manifest("version").join(" "),
            licences: source.manifest("license").join(", "),
            counts: counts.collect::<Vec<_>>().join(", "),
        };
        let path = format!("{}/index.html", package.name);
        let description = format!(
            "ROS 2 package {}: {}. {}",
            package.name,
            package.counts,
            first_sentence(std::slice::from_ref(&package.description))
        );
        let head = site.head(
            &path,
            format!("{} package", package.name),
            description.trim_end().to_owned(),
        );
        files.push(File::render(
            &path,
            &PackagePage { head, package: &package, sections: sections(entries) },
        )?);
        packages.push(package);
    }
    let description = format!(
        "{} in {}.",
        count(entries.len(), "ROS 2 interface"),
        count(packages.len(), "package")
    );
    let sections = if packages.len() == 1 && entries.len() <= LONGEST_LIST {
        sections(&entries)
    } else {
        Vec::new()
    };
    let head = site.head("index.html", "ROS 2 interfaces".to_owned(), description);
    files.push(File::render("index.html", &FrontPage { head, packages, sections })?);
    Ok(files)
}

/// The first fields, for a type that has no text to show.
fn field_names(interface: &Interface<'_>) -> String {
    const MOST: usize = 5;
    let mut names =
        interface.parts().flat_map(|part| &part.model().fields).map(|field| field.name.as_str());
    let shown: Vec<&str> = names.by_ref().take(MOST).collect();
    shown.join(", ") + if names.next().is_some() { ", \u{2026}" } else { "" }
}

fn by_kind<'e, 'a>(entries: &'e [Entry<'a>]) -> impl Iterator<Item = &'e [Entry<'a>]> {
    entries.chunk_by(|a, b| a.0.kind() == b.0.kind())
}

fn sections<'a>(entries: &[Entry<'a>]) -> Vec<Section<'a>> {
    by_kind(entries)
        .map(|same| Section {
            title: format!("{}s", kind_name(same[0].0.kind())),
            groups: groups(same),
        })
        .collect()
}

fn groups<'a>(entries: &[Entry<'a>]) -> Vec<(String, Vec<Entry<'a>>)> {
    let (mut groups, mut others) = (Vec::new(), Vec::new());
    let mut sorted = entries.to_vec();
    sorted.sort_by_key(|entry| first_word(entry.0.name()).to_lowercase());
    for same in
        sorted.chunk_by(|a, b| first_word(a.0.name()).eq_ignore_ascii_case(first_word(b.0.name())))
    {
        if entries.len() > LONGEST_LIST && same.len() >= SMALLEST_GROUP {
            groups.push((first_word(same[0].0.name()).to_owned(), same.to_vec()));
        } else {
            others.extend_from_slice(same);
        }
    }
    others.sort_by_key(|entry| entry.0.name());
    if !others.is_empty() {
        groups.push((if groups.is_empty() { "" } else { "All others" }.to_owned(), others));
    }
    groups
}

/// `Vehicle` for `VehicleStatus`, and `GPS` for `GPSFix`.
fn first_word(name: &str) -> &str {
    let bytes = name.as_bytes();
    let starts_word = |&at: &usize| {
        bytes[at].is_ascii_uppercase()
            && (!bytes[at - 1].is_ascii_uppercase()
                || bytes.get(at + 1).is_some_and(u8::is_ascii_lowercase))
    };
    &name[..(2..bytes.len()).find(starts_word).unwrap_or(bytes.len())]
}

pub fn sitemap(site: &Site<'_>, files: &[File]) -> Option<File> {
    let base = escaped(site.base_url.as_ref()?);
    let mut xml =
        String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- generated by msg2idl -->\n");
    xml += "<urlset xmlns=\"http://www.sitemaps.org/schemas/sitemap/0.9\">\n";
    for file in files.iter().filter(|file| file.path.ends_with(".html")) {
        xml += &format!("<url><loc>{base}{}</loc></url>\n", file.path);
    }
    Some(File::new("sitemap.xml", xml + "</urlset>\n"))
}
