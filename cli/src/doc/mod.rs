//! `msg2idl doc`.
//!
//! All files are rendered in memory before any is written, so bad input leaves the old site whole.

mod field_html;
mod file;
mod highlight;
mod images;
mod index;
mod markup;
mod members;
mod nested;
mod part;
mod readme;
mod search;
mod site;
mod store;
mod svg;
mod text;
mod type_page;
mod yaml;

use std::env;
use std::path::Path;
use std::process::{Command, Stdio};

use file::File;
use msg2idl::cli_support::parallel_map;
use site::Site;

use crate::Failure;
use crate::args::Doc;
use crate::console::{count, print, show};

pub fn run(args: &Doc) -> Result<(), Failure> {
    let mut build = args.sources.build();
    args.reading.apply(&mut build);
    args.named.apply(&mut build);
    let resolved = build.with_dependencies(args.with_dependencies).load()?;
    let site = Site::new(&resolved, args);
    let pages = parallel_map(&site.interfaces, |&interface| type_page::render(&site, interface));
    let mut pages = pages.into_iter().collect::<Result<Vec<_>, _>>()?;

    let mut files = vec![
        File::new("site.css", include_str!("assets/site.css")),
        File::new("site.js", include_str!("assets/site.js")),
    ];
    let mut warnings = resolved.warnings().to_vec();
    for page in &mut pages {
        files.append(&mut page.files);
        warnings.append(&mut page.warnings);
    }
    files.extend(index::render(&site, &pages)?);
    files.push(search::index(&site, &pages));
    files.extend(index::sitemap(&site, &files));
    show(&warnings);
    if args.deny_warnings && !warnings.is_empty() {
        return Err(Failure::Other(format!(
            "stopped by {}, with `--deny-warnings`",
            count(warnings.len(), "warning")
        )));
    }
    store::update(&args.out, files)?;

    let front = args.out.join("index.html");
    print(&format!("documented {} in {}\n", count(pages.len(), "interface"), front.display()))?;
    if args.open { open(&front) } else { Ok(()) }
}

/// Shows a page in `BROWSER`, or else in the system's browser.
fn open(page: &Path) -> Result<(), Failure> {
    let system = match env::consts::OS {
        "windows" => "explorer",
        "macos" => "open",
        _ => "xdg-open",
    };
    let program = env::var_os("BROWSER").filter(|name| !name.is_empty()).unwrap_or(system.into());
    let started = std::path::absolute(page)
        .and_then(|page| Command::new(&program).arg(page).stdin(Stdio::null()).spawn());
    started.map(drop).map_err(|error| {
        Failure::Other(format!(
            "cannot run {}: {error}; set `BROWSER`, or open the page yourself",
            Path::new(&program).display()
        ))
    })
}
