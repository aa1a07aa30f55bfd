//! The data that all pages share: which types are in the site, and where the page of each type is.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use msg2idl::cli_support::without_markup;
use msg2idl::resolved::{Interface, Resolved, Struct};

use super::part::Part;
use super::readme::Readme;
use crate::args::Doc;
use crate::spelling::part_name;

/// The way from a type's page to the site's root.
pub const UP: &str = "../../";

/// The ids in the site's own layout. The ids that are numbered start with one of `OWN_ID_PREFIXES`.
const OWN_IDS: &str = "site-main site-results site-fields site-constants site-guide site-used-by site-source site-types site-yaml site-readme";
const OWN_ID_PREFIXES: [&str; 2] = ["site-result-", "site-note-"];

pub fn is_own_id(id: &str) -> bool {
    OWN_IDS.split(' ').any(|own| own == id)
        || OWN_ID_PREFIXES.iter().any(|prefix| id.starts_with(prefix))
}

/// What the layout needs to know of a page.
pub struct Head {
    pub title: String,
    /// The name of the site, in the header.
    pub site: String,
    pub description: String,
    /// The way to the site's root.
    pub root: &'static str,
    pub canonical: Option<String>,
}

pub struct Site<'a> {
    pub resolved: &'a Resolved,
    /// The interfaces that get a page, sorted by package, kind and name.
    pub interfaces: Vec<Interface<'a>>,
    /// With a closing `/`.
    pub base_url: Option<String>,
    pub title: Option<String>,
    /// The real path of the folder that holds all given paths.
    pub common_folder: Option<PathBuf>,
    /// The URL that shows that folder, with a closing `/`.
    source_url: Option<String>,
    /// By the path of the index that shows each.
    pub readmes: HashMap<String, Readme>,
    parts: HashMap<Interface<'a>, OnceLock<Vec<Part<'a>>>>,
    /// The real paths of the folders that images may come from.
    pub folders: Vec<PathBuf>,
    /// The anchors of each page, found when a link first needs them.
    pub anchors: HashMap<Interface<'a>, OnceLock<HashSet<String>>>,
    by_source: OnceLock<HashMap<PathBuf, Interface<'a>>>,
}

impl<'a> Site<'a> {
    #[allow(clippy::mutable_key_type, reason = "an interface is hashed by its id alone")]
    pub fn new(resolved: &'a Resolved, args: &Doc) -> Site<'a> {
        let mut shown: Vec<_> = resolved.interfaces().filter(|one| !one.is_dependency()).collect();
        let mut anchors: HashMap<_, _> = shown.iter().map(|&one| (one, OnceLock::new())).collect();
        if args.with_dependencies || !args.named.interfaces.is_empty() {
            while let Some(interface) = shown.pop() {
                for used in interface.uses() {
                    if anchors.insert(used, OnceLock::new()).is_none() {
                        shown.push(used);
                    }
                }
            }
        }
        let mut folders = args.sources.paths.clone();
        folders.extend_from_slice(&args.reading.include);
        // A single file stands for its package.
        let is_given =
            |one: &Interface<'_>| args.sources.paths.iter().any(|path| path == one.path());
        folders.extend(
            resolved.interfaces().filter(is_given).map(|one| one.package().root().to_owned()),
        );
        let mut common: Option<PathBuf> = None;
        for path in args.sources.paths.iter().filter_map(|path| fs::canonicalize(path).ok()) {
            let within = common.unwrap_or(path.clone());
            common = within
                .ancestors()
                .find(|folder| folder.is_dir() && path.starts_with(folder))
                .map(Path::to_owned);
        }
        let as_folder = |url: &String| format!("{}/", url.trim_end_matches('/'));
        let folders: Vec<_> =
            folders.iter().filter_map(|folder| fs::canonicalize(folder).ok()).collect();
        let interfaces: Vec<_> =
            resolved.interfaces().filter(|one| anchors.contains_key(one)).collect();
        Site {
            resolved,
            title: args.title.clone(),
            readmes: readmes(&interfaces, common.as_deref(), &folders),
            common_folder: common,
            source_url: args.source_url.as_ref().map(as_folder),
            parts: resolved.interfaces().map(|one| (one, OnceLock::new())).collect(),
            interfaces,
            base_url: args.base_url.as_ref().map(as_folder),
            folders,
            anchors,
            by_source: OnceLock::new(),
        }
    }

    pub fn parts(&self, interface: Interface<'a>) -> &[Part<'a>] {
        self.parts[&interface]
            .get_or_init(|| interface.outlines().into_iter().map(Part::new).collect())
    }

    /// The URL of a file under `--source-url`. `None` without that flag, or for a file outside both
    /// its folder and the repository around that folder.
    pub fn source_url(&self, file: &Path) -> Option<String> {
        let (mut folder, mut url) = (self.common_folder.as_deref()?, self.source_url.clone()?);
        let file = fs::canonicalize(file).ok()?;
        while !file.starts_with(folder) {
            // The URL leads up as long as it ends in the names of the folders.
            let name = format!("/{}/", folder.file_name()?.to_str()?);
            url = url.strip_suffix(&name)?.to_owned() + "/";
            folder =
                folder.parent().filter(|_| repository(folder).is_some_and(|top| top != folder))?;
        }
        for &byte in file.strip_prefix(folder).ok()?.as_os_str().as_encoded_bytes() {
            match char::from(byte) {
                std::path::MAIN_SEPARATOR => url.push('/'),
                c if c.is_ascii_alphanumeric() || "-_.".contains(c) => url.push(c),
                _ => url += &format!("%{byte:02X}"),
            }
        }
        Some(url)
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
        let title = match &self.title {
            Some(site) if *site != title => format!("{title} - {site}"),
            _ => title,
        };
        Head {
            title,
            site: self.title.clone().unwrap_or("Interfaces".to_owned()),
            description,
            root,
            canonical: self.base_url.as_ref().map(|url| format!("{url}{path}")),
        }
    }

    /// The interface whose source this is. A plain file's name also stands for its page.
    pub fn with_source(&self, file: &Path) -> Option<Interface<'a>> {
        let key = |file: &Path| {
            let folder = fs::canonicalize(file.with_file_name(".")).ok()?;
            Some(folder.join(without_markup(file).file_name()?))
        };
        let all = self.by_source.get_or_init(|| {
            self.interfaces.iter().filter_map(|&one| Some((key(one.path())?, one))).collect()
        });
        all.get(&key(file)?).copied()
    }
}

/// The README of each package, and that of the folder of packages.
fn readmes(
    interfaces: &[Interface<'_>],
    common: Option<&Path>,
    allowed: &[PathBuf],
) -> HashMap<String, Readme> {
    let mut all = HashMap::new();
    for same in interfaces.chunk_by(|a, b| a.package().name() == b.package().name()) {
        let package = same[0].package();
        all.extend(
            Readme::of(package.root(), allowed)
                .map(|readme| (format!("{}/index.html", package.name()), readme)),
        );
    }
    let front = common.and_then(|folder| Readme::of(folder, allowed));
    let front = front.filter(|front| all.values().all(|own| own.real_path != front.real_path));
    all.extend(front.map(|readme| ("index.html".to_owned(), readme)));
    all
}

/// The top of the git repository that holds a real path.
pub fn repository(path: &Path) -> Option<&Path> {
    path.ancestors().find(|folder| folder.join(".git").exists())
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
