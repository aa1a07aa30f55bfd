//! Follows every link of a site.

use std::collections::{HashMap, HashSet};

use crate::support::Tree;

fn attributes<'a>(html: &'a str, name: &str) -> Vec<&'a str> {
    html.split(&format!(" {name}=\"")).skip(1).map(|rest| rest.split('"').next().unwrap()).collect()
}

/// No link or anchor is dead, no id or title is used twice, and nothing is loaded from elsewhere.
#[track_caller]
pub fn assert_sound(tree: &Tree, site: &str) {
    let files = tree.files(site);
    let pages = files.iter().filter(|file| file.ends_with(".html"));
    let pages: HashMap<&str, String> =
        pages.map(|file| (file.as_str(), tree.read(format!("{site}/{file}")))).collect();
    let ids: HashMap<&str, HashSet<&str>> = pages
        .iter()
        .map(|(file, html)| (*file, attributes(html, "id").into_iter().collect()))
        .collect();
    let mut titles = HashSet::new();
    for (file, html) in &pages {
        assert_eq!(ids[file].len(), attributes(html, "id").len(), "{file}");
        assert!(titles.insert(html.split("<title>").nth(1).unwrap().lines().next()), "{file}");
        assert!(!html.contains(tree.root().to_str().unwrap()), "{file}");
        let is_internal = |link: &&str| {
            !["http", "ftp:", "mailto:", "data:,"].iter().any(|scheme| link.starts_with(scheme))
        };
        for link in
            attributes(html, "href").into_iter().filter(is_internal).chain(attributes(html, "src"))
        {
            let (path, anchor) = link.split_once('#').unwrap_or((link, ""));
            let mut target: Vec<&str> = file.split('/').collect();
            for name in [".."].into_iter().chain(path.split('/')).filter(|_| !path.is_empty()) {
                if name == ".." {
                    assert!(target.pop().is_some(), "{link}")
                } else if name != "." {
                    target.push(name)
                }
            }
            let target = target.join("/");
            assert!(files.binary_search(&target).is_ok(), "{file}: {link}");
            assert!(anchor.is_empty() || ids[&*target].contains(anchor), "{file}: {link}");
        }
    }
}
