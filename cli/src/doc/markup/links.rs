//! Turns the addresses in a page into addresses in the site.

use std::collections::HashSet;
use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use msg2idl::resolved::Interface;

use super::{Renderer, markdown};
use crate::doc::images;
use crate::doc::site::{self, member_anchor};
use crate::doc::text::escaped;

/// The address, if it leads to the web or to mail.
fn external(address: &str) -> Option<String> {
    let scheme = address.split_once(':').map(|(scheme, _)| scheme.to_ascii_lowercase());
    match scheme.as_deref() {
        _ if address.starts_with("//") => Some(format!("https:{address}")),
        Some("http" | "https" | "ftp" | "mailto") => Some(address.to_owned()),
        _ => None,
    }
}

fn percent_decoded(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut bytes = pieces.next().unwrap_or("").as_bytes().to_vec();
    for piece in pieces {
        match piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].into_iter().chain(piece.bytes().skip(2))),
            None => bytes.extend([b'%'].into_iter().chain(piece.bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// The first line that a fragment such as `L3` or `L3-L5` names.
fn line_of(fragment: &str) -> Option<usize> {
    fragment.strip_prefix('L')?.split(['-', 'C']).next()?.parse().ok()
}

/// The anchor of the member on a line of the source, or else that of the source.
fn anchor_of_line(interface: Interface<'_>, line: usize) -> String {
    for part in interface.parts() {
        let fields = part.fields().map(|one| (one.position(), &one.model().name));
        let constants = part.constants().map(|one| (one.position(), &one.model().name));
        let mut members = fields.chain(constants);
        if let Some((_, name)) = members.find(|(at, _)| at.is_some_and(|at| at.line == line)) {
            return member_anchor(part, name);
        }
    }
    "site-source".to_owned()
}

impl<'a> Renderer<'_, 'a> {
    /// The file that an address names. One that starts with `/` is relative to the repository, as
    /// on GitHub. Failing that, it is relative to the package, or to the folder of the packages.
    fn file(&self, address: &str) -> PathBuf {
        let path = percent_decoded(address.split(['?', '#']).next().unwrap_or(""));
        let Some(path) = path.strip_prefix('/') else { return self.path.with_file_name(path) };
        let real = fs::canonicalize(&self.path).unwrap_or_default();
        let roots = [
            site::repository(&real),
            Some(self.package.root()),
            self.site.common_folder.as_deref(),
        ];
        let mut files = roots.into_iter().flatten().map(|root| root.join(path));
        let found = files.find(|file| file.exists() || self.site.with_source(file).is_some());
        found.unwrap_or_else(|| self.package.root().join(path))
    }

    /// The link to a file that is no source: a README in the site, or else the file's own URL.
    fn file_link(&self, file: &Path, address: &str) -> Result<String, &'static str> {
        let real = fs::canonicalize(file).map_err(|_| "there is no such file")?;
        let fragment = address.split_once('#').map_or("", |(_, fragment)| fragment);
        let url = self.source_link(file, address);
        let shown = self.site.readmes.iter().filter(|(_, readme)| {
            readme.real_path == real || readme.real_path.parent() == Some(&real)
        });
        let Some((page, readme)) = shown.min_by_key(|(page, _)| *page) else {
            return url.ok_or("that file has no page in the site; link to it by its URL");
        };
        let anchors = readme.anchors.get_or_init(|| {
            let events = markdown::parse(if readme.is_markdown() { &readme.text } else { "" });
            markdown::heading_anchors(&events, HashSet::new()).into_values().flatten().collect()
        });
        match percent_decoded(fragment).to_lowercase() {
            anchor if anchors.contains(&anchor) => Ok(format!("{}{page}#{anchor}", self.root)),
            _ if real.is_dir() && fragment.is_empty() => Ok(format!("{}{page}", self.root)),
            anchor if matches!(&*anchor, "" | "readme") => {
                Ok(format!("{}{page}#site-readme", self.root))
            }
            _ => url.ok_or("that README has no such heading"),
        }
    }

    /// The URL of a file, with the query and the fragment of `address`.
    fn source_link(&self, file: &Path, address: &str) -> Option<String> {
        Some(self.site.source_url(file)? + address.find(['?', '#']).map_or("", |at| &address[at..]))
    }

    /// `None` means that the link has no target in the site, and its text is shown alone.
    pub(super) fn link(&mut self, address: &str, range: &Range<usize>) -> Option<String> {
        let link = external(address).map_or_else(|| self.internal_link(address), Ok);
        link.map_err(|why| {
            self.warn(range, "broken-link", &format!("the link to `{address}` is broken: {why}"))
        })
        .ok()
    }

    fn internal_link(&self, address: &str) -> Result<String, &'static str> {
        let (path, fragment) = address.split_once('#').unwrap_or((address, ""));
        let file = self.file(address);
        let target =
            match if path.is_empty() { self.interface } else { self.site.with_source(&file) } {
                Some(target) => target,
                None if path.is_empty() && self.readme_anchors.contains(fragment) => {
                    return Ok(address.to_owned());
                }
                None if path.is_empty() => return Err("there is no such heading"),
                None if path.contains(':') => {
                    return Err("only `http`, `https`, `ftp` and `mailto` links are kept");
                }
                None => return self.file_link(&file, address),
            };
        let page = if Some(target) == self.interface {
            String::new()
        } else {
            [self.root, &site::path(target)].concat()
        };
        if fragment.is_empty() {
            return Ok(if page.is_empty() { "#site-main".to_owned() } else { page });
        }
        match (self.anchor(target, &percent_decoded(fragment)), line_of(fragment)) {
            (Some(anchor), _) => Ok(format!("{page}#{anchor}")),
            (None, Some(line)) => Ok(self
                .source_link(&file, address)
                .filter(|_| !path.is_empty())
                .unwrap_or_else(|| {
                    // The lines of a plain copy are not those of its page.
                    let is_source =
                        path.is_empty() || file.file_name() == target.path().file_name();
                    format!("{page}#{}", anchor_of_line(target, if is_source { line } else { 0 }))
                })),
            (None, None) => Err("that page has no such heading or member"),
        }
    }

    /// The anchor on an interface's page that a link's `#fragment` means.
    fn anchor(&self, interface: Interface<'a>, fragment: &str) -> Option<String> {
        let anchors = self.site.anchors.get(&interface)?.get_or_init(|| super::anchors(interface));
        let mut spellings = vec![fragment.to_owned(), fragment.to_lowercase()];
        spellings.extend(interface.parts().map(|part| member_anchor(part, fragment)));
        // A heading that is spelt like one of the site's own ids has another anchor.
        if site::is_own_id(fragment) {
            spellings.push(format!("{fragment}-1").replace("site-", "site_"));
        }
        spellings.into_iter().find(|anchor| anchors.contains(anchor))
    }

    /// Copies an image, and gives its address in the site. An image on the web gives `None`,
    /// because the site loads nothing from elsewhere.
    pub(super) fn image(&mut self, address: &str, range: &Range<usize>) -> Option<String> {
        if external(address).is_some() {
            return None;
        }
        if ["png", "jpeg", "gif", "webp"]
            .iter()
            .any(|kind| address.starts_with(&format!("data:image/{kind};")))
        {
            self.images.insert(address.to_owned(), Ok(address.to_owned()));
        } else if !self.images.contains_key(address) {
            let copy = images::copy(&self.file(address), &self.site.folders, self.package.name());
            let link = copy.as_ref().map(|(file, _)| [self.root, &file.path].concat());
            self.images.insert(address.to_owned(), link.map_err(|why| *why));
            if let Ok((file, lost_text)) = copy {
                self.files.push(file);
                if lost_text {
                    let message = format!(
                        "the drawing `{address:.100}` loses labels that are embedded HTML; export it with plain SVG text, or as PNG"
                    );
                    self.warn(range, "lost-label", &message);
                }
            }
        }
        let copied = self.images[address].clone();
        copied
            .map_err(|why| {
                self.warn(
                    range,
                    "broken-link",
                    &format!("the image `{address:.100}` is left out: {why}"),
                )
            })
            .ok()
    }

    /// An `<img>` element. If the image cannot be shown, this gives its text, which links to the
    /// image if that is on the web.
    pub(super) fn image_html(
        &mut self,
        address: &str,
        alt: &str,
        in_link: bool,
        range: &Range<usize>,
    ) -> String {
        let text = escaped(if alt.is_empty() { "image" } else { alt });
        match (self.image(address, range), external(address)) {
            (Some(source), _) => format!(
                "<img src=\"{}\" alt=\"{}\">",
                escaped(&source),
                if in_link { text } else { escaped(alt) }
            ),
            (None, Some(link)) if !in_link => format!("<a href=\"{}\">{text}</a>", escaped(&link)),
            (None, _) => text,
        }
    }
}
