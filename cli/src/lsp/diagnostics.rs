//! Keeps the editor's diagnostics up to date, and turns their fixes into code actions.
//!
//! An edit changes no other file's diagnostics, unless it makes or breaks a cycle of types. So an edit
//! checks its own file, and anything else checks the whole workspace.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use gen_lsp_types as lsp;
use msg2idl::cli_support::{plain_name, without_markup};
use msg2idl::{Diagnostic, Severity};

use super::text::{Text, path_of};
use super::workspace::{Workspace, is_page};

/// The most diagnostics of one file that are sent.
const MOST_PER_FILE: usize = 1000;
/// The least time between two looks at the disk.
const PAUSE: Duration = Duration::from_millis(250);

type ByFile = BTreeMap<PathBuf, Vec<Diagnostic>>;

/// A file's or a folder's time of change and length, if it exists.
type Stamp = Option<(SystemTime, u64)>;

#[derive(Default)]
pub struct Diagnostics {
    /// The diagnostics that the editor has been sent. A file without diagnostics has no entry.
    published: BTreeMap<PathBuf, Vec<lsp::Diagnostic>>,
    edited: BTreeSet<PathBuf>,
    is_all_due: bool,
    has_cycle: bool,
    /// The files and folders that the last check of the whole workspace read.
    stamps: Vec<(PathBuf, Stamp)>,
    looked_at: Option<Instant>,
}

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

/// Groups diagnostics by file. A diagnostic about a package's folder is shown on its package.xml. A
/// Markdown file that is not a source gets no diagnostics.
fn by_file(diagnostics: Vec<Diagnostic>) -> ByFile {
    let mut files = ByFile::new();
    for diagnostic in diagnostics {
        let Some(path) = diagnostic.path() else { continue };
        let path = if path.is_dir() { path.join("package.xml") } else { path.to_owned() };
        let is_prose = without_markup(&path) != path;
        if is_page(&path).is_some() || (!is_prose && path.is_file()) {
            files.entry(path).or_default().push(diagnostic);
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
        if self.stamps.iter().any(|(path, old)| stamp(path) != *old) {
            self.recheck_all(workspace);
        }
    }

    /// Runs the checks that are due, and gives the updates to send to the editor.
    pub fn update(&mut self, workspace: &mut Workspace) -> Vec<lsp::PublishDiagnosticsParams> {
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

        let mut updates = Vec::new();
        for (path, diagnostics) in found {
            let diagnostics = converted(&diagnostics);
            let old = if diagnostics.is_empty() {
                self.published.remove(&path)
            } else {
                self.published.insert(path.clone(), diagnostics.clone())
            };
            if let (Some(uri), true) = (
                workspace.uri(&path),
                edited.contains(&path) || old.unwrap_or_default() != diagnostics,
            ) {
                let version = workspace.documents.get(&path).map(|document| document.version);
                updates.push(lsp::PublishDiagnosticsParams { uri, version, diagnostics });
            }
        }
        updates
    }

    /// The result has an entry for each file that is open, or that had diagnostics.
    fn check_all(&mut self, workspace: &Workspace) -> ByFile {
        let checked = workspace.build_of_all().check_partial();
        self.has_cycle = checked.diagnostics.iter().any(Diagnostic::is_cycle);
        let mut watched = BTreeSet::from_iter(checked.inputs);
        watched.extend(workspace.folders.iter().chain(&workspace.search_path).cloned());
        // A new package changes the folder that holds it.
        for package in workspace.own_packages() {
            let holders = package.root.ancestors().take_while(|holder| {
                workspace.folders.iter().any(|folder| holder.starts_with(folder))
            });
            watched.extend(holders.map(Path::to_owned));
        }
        self.stamps = watched.into_iter().map(|path| (path.clone(), stamp(&path))).collect();

        let mut found = by_file(checked.diagnostics);
        // A run on the whole workspace skips a file that has errors if ROS does not build that
        // file. Its author still needs to see the errors.
        for path in workspace.documents.keys() {
            let own = found.entry(path.clone()).or_default();
            if !own.iter().any(Diagnostic::is_cycle) {
                *own = check_file(workspace, path).remove(path).unwrap_or_default();
                own.retain(|diagnostic| !diagnostic.is_cycle());
            }
        }
        for path in self.published.keys() {
            found.entry(path.clone()).or_default();
        }
        found
    }
}

/// The diagnostics of one source. For a page, they include the diagnostics of its plain copy.
fn check_file(workspace: &Workspace, path: &Path) -> ByFile {
    let checked = workspace.build_of(&[path.to_owned()]).check_partial();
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

/// The diagnostics of one file, as the protocol has them.
fn converted(diagnostics: &[Diagnostic]) -> Vec<lsp::Diagnostic> {
    let text = Text::new(diagnostics.iter().find_map(Diagnostic::source_text).unwrap_or(""));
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

/// The fixes of the diagnostics that start on the lines of a range.
pub fn code_actions(
    workspace: &Workspace,
    params: &lsp::CodeActionParams,
) -> Option<Vec<lsp::CodeAction>> {
    let path = path_of(&params.text_document.uri)?;
    let text = workspace.text(&path)?;
    let mut actions = Vec::new();
    for diagnostic in check_file(workspace, &path).remove(&path)?.into_iter().take(MOST_PER_FILE) {
        let (edits, range) = (diagnostic.fix(), text.range(diagnostic.range().unwrap_or(0..0)));
        if edits.is_empty()
            || range.end.line < params.range.start.line
            || range.start.line > params.range.end.line
        {
            continue;
        }
        let edits = edits
            .into_iter()
            .map(|edit| lsp::TextEdit { range: text.range(edit.range), new_text: edit.text });
        let changes = HashMap::from([(params.text_document.uri.clone(), edits.collect())]);
        actions.push(lsp::CodeAction {
            title: diagnostic.help().unwrap_or_default(),
            kind: Some(lsp::CodeActionKind::QuickFix),
            edit: Some(lsp::WorkspaceEdit { changes: Some(changes), ..Default::default() }),
            diagnostics: Some(converted(&[diagnostic])),
            ..Default::default()
        });
    }
    Some(actions)
}
