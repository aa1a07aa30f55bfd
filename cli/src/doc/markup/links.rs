//! Turns the addresses in a page into addresses in the site.

use std::ops::Range;
use std::path::PathBuf;

use msg2idl::resolved::Interface;

use super::Renderer;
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

impl<'a> Renderer<'_, 'a> {
    /// The file that an address names. An address that starts with `/` is relative to the package.
    fn file(&self, address: &str) -> PathBuf {
        let path = percent_decoded(address.split(['?', '#']).next().unwrap_or(""));
        match path.strip_prefix('/') {
            Some(path) => self.package.root().join(path),
            None => self.path.with_file_name(path),
        }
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
                None if file.exists() => {
                    return self
                        .site
                        .source_url(&file)
                        .ok_or("that file has no page in the site; link to it by its URL");
                }
                None => return Err("there is no such file"),
            };
        let page = if Some(target) == self.interface {
            String::new()
        } else {
            [self.root(), &site::path(target)].concat()
        };
        if fragment.is_empty() {
            return Ok(if page.is_empty() { "#site-main".to_owned() } else { page });
        }
        let anchor = self
            .anchor(target, &percent_decoded(fragment))
            .ok_or("that page has no such heading or member")?;
        Ok(format!("{page}#{anchor}"))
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
            let link = copy.as_ref().map(|(file, _)| [self.root(), &file.path].concat());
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
