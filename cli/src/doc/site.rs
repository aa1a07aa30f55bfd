//! What all pages share: which types are in the site, and where each one is.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use askama::Template;
use msg2idl::resolved::{Format, Interface, Resolved, Struct};

use super::markup;
use crate::Failure;
use crate::args::Doc;
use crate::spelling::part_name;

/// The way from a type's page to the site's root.
pub const UP: &str = "../../";

pub struct File {
    /// Relative to the site's root, with `/` between folders.
    pub path: String,
    pub content: Vec<u8>,
}

impl File {
    pub fn new(path: impl Into<String>, content: impl Into<Vec<u8>>) -> File {
        File { path: path.into(), content: content.into() }
    }

    pub fn render(path: &str, page: &impl Template) -> Result<File, Failure> {
        let html = page
            .render()
            .map_err(|error| Failure::Other(format!("cannot render {path}: {error}")))?;
        Ok(File::new(path, html))
    }
}

/// What the layout needs to know of a page.
pub struct Head {
    pub title: String,
    pub description: String,
    /// The way to the site's root.
    pub root: &'static str,
    pub canonical: Option<String>,
}

pub struct Site<'a> {
    pub resolved: &'a Resolved,
    /// Those that get a page, sorted by package, kind and name.
    pub interfaces: Vec<Interface<'a>>,
    /// With a closing `/`.
    pub base_url: Option<String>,
    /// The real paths of the folders that images may come from.
    pub folders: Vec<PathBuf>,
    /// The anchors of each page, found when a link first needs them.
    anchors: HashMap<Interface<'a>, OnceLock<HashSet<String>>>,
    by_source: OnceLock<HashMap<PathBuf, Interface<'a>>>,
}

impl<'a> Site<'a> {
    #[allow(clippy::mutable_key_type, reason = "an interface is hashed by its id alone")]
    pub fn new(resolved: &'a Resolved, args: &Doc) -> Site<'a> {
        let mut shown: Vec<_> = resolved.interfaces().filter(|one| !one.is_dependency()).collect();
        let mut anchors: HashMap<_, _> = shown.iter().map(|&one| (one, OnceLock::new())).collect();
        while let Some(interface) =
            shown.pop().filter(|_| args.with_dependencies || !args.named.interfaces.is_empty())
        {
            shown.extend(
                interface.uses().filter(|&used| anchors.insert(used, OnceLock::new()).is_none()),
            );
        }
        let mut folders = args.sources.paths.clone();
        folders.extend_from_slice(&args.reading.include);
        // A single file stands for its package.
        let is_given =
            |one: &Interface<'_>| args.sources.paths.iter().any(|path| path == one.path());
        folders.extend(
            resolved.interfaces().filter(is_given).map(|one| one.package().root().to_owned()),
        );
        Site {
            resolved,
            interfaces: resolved.interfaces().filter(|one| anchors.contains_key(one)).collect(),
            base_url: args.base_url.as_ref().map(|url| format!("{}/", url.trim_end_matches('/'))),
            folders: folders.iter().filter_map(|folder| fs::canonicalize(folder).ok()).collect(),
            anchors,
            by_source: OnceLock::new(),
        }
    }

    pub fn has(&self, interface: Interface<'a>) -> bool {
        self.anchors.contains_key(&interface)
    }

    /// The link from a type's page to another, if that is in the site.
    pub fn link(&self, interface: Interface<'a>) -> Option<String> {
        self.has(interface).then(|| format!("{UP}{}", path(interface)))
    }

    pub fn head(&self, path: &str, title: String, description: String) -> Head {
        let root = &UP[..3 * path.matches('/').count()];
        Head {
            title,
            description,
            root,
            canonical: self.base_url.as_ref().map(|url| format!("{url}{path}")),
        }
    }

    /// The interface whose source this is. A plain file's name also stands for its page.
    pub fn with_source(&self, file: &Path) -> Option<Interface<'a>> {
        let key = |file: &Path| {
            let is_page =
                file.extension().is_some_and(|extension| extension == "md" || extension == "rst");
            let folder = fs::canonicalize(file.with_file_name(".")).ok()?;
            Some(folder.join(if is_page { file.file_stem()? } else { file.file_name()? }))
        };
        let all = self.by_source.get_or_init(|| {
            self.interfaces.iter().filter_map(|&one| Some((key(one.path())?, one))).collect()
        });
        all.get(&key(file)?).copied()
    }

    /// The anchor on an interface's page that a link's `#fragment` means.
    pub fn anchor(&self, interface: Interface<'a>, fragment: &str) -> Option<String> {
        let anchors = self.anchors.get(&interface)?.get_or_init(|| {
            let mut anchors = member_anchors(interface);
            if matches!(interface.format(), Format::Markdown | Format::Rst) {
                anchors.extend(markup::anchors(interface));
            }
            anchors
        });
        let in_parts = interface.parts().map(|part| member_anchor(part, fragment));
        [fragment.to_owned(), fragment.to_lowercase()]
            .into_iter()
            .chain(in_parts)
            .find(|anchor| anchors.contains(anchor))
    }
}

/// `package/kind/Name.html`.
pub fn path(interface: Interface<'_>) -> String {
    interface.full_name() + ".html"
}

/// `speed`, or in a service `request.speed`.
pub fn member_anchor(part: Struct<'_>, member: &str) -> String {
    match part_name(part) {
        "" => member.to_owned(),
        name => format!("{}.{member}", name.to_lowercase()),
    }
}

/// The anchors of an interface's parts and members.
pub fn member_anchors(interface: Interface<'_>) -> HashSet<String> {
    let mut anchors = HashSet::new();
    for part in interface.parts() {
        let message = part.model();
        let names = message
            .fields
            .iter()
            .map(|field| &field.name)
            .chain(message.constants.iter().map(|constant| &constant.name));
        anchors.extend(names.map(|name| member_anchor(part, name)));
        anchors.insert(part_name(part).to_lowercase());
    }
    anchors
}
