//! Keeps the editor's diagnostics up to date.
//!
//! An edit changes no other file's diagnostics, unless it makes or breaks a cycle of types. So an
//! edit checks its own file, and anything else checks the whole workspace.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use gen_lsp_types as lsp;
use msg2idl::cli_support::{finds_no_sources, plain_name, without_markup};
use msg2idl::{Diagnostic, Severity};

use super::disk::Stamps;
use super::document::is_page;
use super::workspace::Workspace;

/// The most diagnostics of one file that are sent.
pub const MOST_PER_FILE: usize = 1000;
/// The least time between two looks at the disk.
const PAUSE: Duration = Duration::from_millis(250);

type ByFile = BTreeMap<PathBuf, Vec<Diagnostic>>;

/// What to tell the editor.
#[derive(Default)]
pub struct Updates {
    pub files: Vec<lsp::PublishDiagnosticsParams>,
    /// The new problems that have no file to stand in.
    pub messages: Vec<lsp::ShowMessageParams>,
    /// Whether more may have changed than the files that were edited.
    pub is_of_all: bool,
}

#[derive(Default)]
pub struct Diagnostics {
    /// The diagnostics that the editor has been sent, and under which URI. A file without
    /// diagnostics has no entry.
    published: BTreeMap<PathBuf, (lsp::Uri, Vec<lsp::Diagnostic>)>,
    /// The messages that have been shown and still hold.
    shown: BTreeSet<String>,
    edited: BTreeSet<PathBuf>,
    is_all_due: bool,
    has_cycle: bool,
    /// The files and folders that the last check of the whole workspace read.
    stamps: Stamps,
    looked_at: Option<Instant>,
}

/// The key of the diagnostics that have no file.
const NOWHERE: &str = "";

/// Groups diagnostics by file. A diagnostic about a package's folder is shown on its package.xml. A
/// Markdown file that is not a source gets no diagnostics, and neither does a folder with no
/// sources.
fn by_file(diagnostics: Vec<Diagnostic>) -> ByFile {
    let mut files = ByFile::new();
    for diagnostic in diagnostics {
        let path = diagnostic.path().unwrap_or(Path::new(NOWHERE));
        let path = if path.is_dir() { path.join("package.xml") } else { path.to_owned() };
        let is_prose = without_markup(&path) != path;
        if is_page(&path).is_some() || (!is_prose && path.is_file()) {
            files.entry(path).or_default().push(diagnostic);
        } else if !is_prose && !finds_no_sources(&diagnostic) {
            files.entry(NOWHERE.into()).or_default().push(diagnostic);
        }
    }
    files
}

impl Diagnostics {
    pub fn recheck(&mut self, path: PathBuf) {
        self.edited.insert(path);
    }

    pub fn recheck_all(&mut self, workspace: &mut Workspace) {
        self.is_all_due = true;
        workspace.forget_packages();
    }

    pub fn is_due(&self) -> bool {
        self.is_all_due || !self.edited.is_empty()
    }

    /// Has all checked again if a file or a folder has changed.
    pub fn notice_disk(&mut self, workspace: &mut Workspace) {
        if self.is_all_due || self.looked_at.is_some_and(|time| time.elapsed() < PAUSE) {
            return;
        }
        self.looked_at = Some(Instant::now());
        if self.stamps.have_changed() {
            self.recheck_all(workspace);
        }
    }

    /// Runs the checks that are due, and gives the updates to send to the editor.
    pub fn update(&mut self, workspace: &mut Workspace) -> Updates {
        self.notice_disk(workspace);
        let edited = std::mem::take(&mut self.edited);
        let (mut found, mut is_all_due) = (ByFile::new(), std::mem::take(&mut self.is_all_due));
        for path in &edited {
            let has_cycle = || {
                workspace
                    .load_file(path)
                    .is_some_and(|file| file.errors().iter().any(Diagnostic::is_cycle))
            };
            is_all_due = is_all_due || self.has_cycle || has_cycle();
            if !is_all_due {
                found.append(&mut check_file(workspace, path));
            }
        }
        if is_all_due {
            found = self.check_all(workspace);
        }

        let mut updates = Updates { is_of_all: is_all_due, ..Updates::default() };
        let homeless = found.remove(Path::new(NOWHERE)).unwrap_or_default();
        let messages: Vec<_> = homeless.iter().map(as_message).collect();
        if is_all_due {
            self.shown.retain(|shown| messages.iter().any(|one| one.message == *shown));
        }
        updates
            .messages
            .extend(messages.into_iter().filter(|one| self.shown.insert(one.message.clone())));
        for (path, diagnostics) in found {
            let (diagnostics, document) =
                (converted(workspace, &path, &diagnostics), workspace.documents.get(&path));
            let (old_uri, mut old) = self.published.remove(&path).unzip();
            let uri = document.map(|open| open.uri.clone()).or(old_uri.clone());
            let Some(uri) = uri.or_else(|| workspace.uri(&path)) else { continue };
            // The editor has opened the file under another spelling, and may take it for another.
            if let Some(uri) = old_uri.filter(|old| *old != uri) {
                updates.files.push(lsp::PublishDiagnosticsParams {
                    uri,
                    version: None,
                    diagnostics: Vec::new(),
                });
                old = None;
            }
            if !diagnostics.is_empty() {
                self.published.insert(path.clone(), (uri.clone(), diagnostics.clone()));
            }
            if edited.contains(&path) || old.unwrap_or_default() != diagnostics {
                let version = document.map(|document| document.version);
                updates.files.push(lsp::PublishDiagnosticsParams { uri, version, diagnostics });
            }
        }
        updates
    }

    /// The result has an entry for each file that is open, or that had diagnostics.
    fn check_all(&mut self, workspace: &Workspace) -> ByFile {
        self.stamps = Stamps::default();
        self.stamps.add_trees(workspace.folders.iter().cloned().chain(workspace.surroundings()));
        self.stamps.add(workspace.other_folders());
        let (mut diagnostics, mut inputs) = (Vec::new(), BTreeSet::new());
        if !workspace.folders.is_empty() {
            let checked = workspace.build_of_folders().check_partial();
            (diagnostics, inputs) = (checked.diagnostics, BTreeSet::from_iter(checked.inputs));
        }
        self.has_cycle = diagnostics.iter().any(Diagnostic::is_cycle);

        let mut found = by_file(diagnostics);
        // An open file may be outside the folders. And a run on those skips a file that has errors
        // if ROS does not build that file, but its author still needs to see the errors.
        for path in workspace.documents.keys() {
            if found.get(path).is_some_and(|own| own.iter().any(Diagnostic::is_cycle)) {
                continue;
            }
            let checked = workspace.build_of_file(path).check_partial();
            inputs.extend(checked.inputs);
            let mut alone = by_file(checked.diagnostics);
            let mut own = alone.remove(path).unwrap_or_default();
            // The run on the folders shows each of their cycles once.
            let is_inside = workspace.folders.iter().any(|folder| path.starts_with(folder));
            own.retain(|diagnostic| !(is_inside && diagnostic.is_cycle()));
            self.has_cycle |= own.iter().any(Diagnostic::is_cycle);
            found.insert(path.clone(), own);
            // What stops the check of the file may stand in its package.xml, or in no file.
            for (other, diagnostics) in
                alone.into_iter().filter(|(other, _)| is_page(other).is_none())
            {
                let all = found.entry(other.clone()).or_default();
                if all.is_empty() || other == Path::new(NOWHERE) {
                    all.extend(diagnostics);
                }
            }
        }
        self.stamps.add(inputs);
        for path in self.published.keys() {
            found.entry(path.clone()).or_default();
        }
        found
    }
}

/// The diagnostics of one source. For a page, they include the diagnostics of its plain copy.
pub fn check_file(workspace: &Workspace, path: &Path) -> ByFile {
    let checked = workspace.build_of_file(path).check_partial();
    let mut found = by_file(checked.diagnostics);
    let is_copy = |other: &Path| {
        (is_page(path), is_page(other)) == (Some(true), Some(false))
            && other.parent() == path.parent()
            && plain_name(other) == plain_name(path)
    };
    let mut own = ByFile::from([(path.to_owned(), found.remove(path).unwrap_or_default())]);
    for input in checked.inputs.into_iter().chain(workspace.documents.keys().cloned()) {
        if is_copy(&input) {
            let diagnostics = found.remove(&input).unwrap_or_default();
            own.entry(input).or_insert(diagnostics);
        }
    }
    own
}

fn as_message(diagnostic: &Diagnostic) -> lsp::ShowMessageParams {
    let place = diagnostic.path().map_or(String::new(), |path| format!("{}: ", path.display()));
    let help = diagnostic.help().map_or(String::new(), |help| format!("; {help}"));
    let is_error = diagnostic.severity() == Severity::Error;
    lsp::ShowMessageParams {
        kind: if is_error { lsp::MessageType::Error } else { lsp::MessageType::Warning },
        message: format!("msg2idl: {place}{}{help}", diagnostic.message()),
    }
}

/// The diagnostics of one file, as the protocol has them.
pub fn converted(
    workspace: &Workspace,
    path: &Path,
    diagnostics: &[Diagnostic],
) -> Vec<lsp::Diagnostic> {
    let text = workspace
        .as_shown(path, diagnostics.iter().find_map(Diagnostic::source_text).unwrap_or(""));
    let mut all = Vec::new();
    for diagnostic in diagnostics.iter().take(MOST_PER_FILE) {
        let severity = match diagnostic.severity() {
            Severity::Error => lsp::DiagnosticSeverity::Error,
            Severity::Warning => lsp::DiagnosticSeverity::Warning,
            _ => lsp::DiagnosticSeverity::Information,
        };
        let help = diagnostic.help().map_or(String::new(), |help| format!("\nhelp: {help}"));
        all.push(lsp::Diagnostic {
            range: text.range(diagnostic.range().unwrap_or(0..0)),
            severity: Some(severity),
            code: diagnostic.name().map(|name| lsp::Code::String(name.to_owned())),
            code_description: None,
            source: Some("msg2idl".to_owned()),
            message: lsp::Message::String(diagnostic.message() + &help),
            tags: None,
            related_information: None,
            data: None,
        });
    }
    all
}
