//! Takes the sources of a revision out of git, without touching the work tree or the index.

use std::ffi::OsStr;
use std::io::Write;
use std::path::{Component, Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fs, io, thread};

use tempfile::TempDir;

use crate::Failure;

/// The files that a run can read, besides interface files.
const CONFIGURATION: [&str; 7] = [
    "package.xml",
    "CMakeLists.txt",
    "Cargo.toml",
    "COLCON_IGNORE",
    "AMENT_IGNORE",
    "CATKIN_IGNORE",
    "CACHEDIR.TAG",
];

/// A revision's interface files and configuration, in a temporary folder.
pub struct Snapshot {
    revision: String,
    /// The repository's top folder, and its twin in the temporary folder. A package may take its
    /// name from that folder, so the two have the same name.
    top: PathBuf,
    root: PathBuf,
    _folder: TempDir,
}

impl Snapshot {
    pub fn of(revision: &str, paths: &[PathBuf]) -> Result<Snapshot, Failure> {
        let first = real_path(&paths[0]);
        let within = first.ancestors().find(|folder| folder.is_dir()).unwrap_or(&first);
        let top = git(within, &["rev-parse", "--show-toplevel"], &[])?.map_err(|said| {
            Failure::Other(format!(
                "`--against` needs a git repository around {}: {said}",
                paths[0].display()
            ))
        })?;
        let top = real_path(&path_of(top.strip_suffix(b"\n").unwrap_or(&top)));
        if let Some(outside) = paths.iter().find(|path| !real_path(path).starts_with(&top)) {
            return Err(Failure::Other(format!(
                "{} is not in the repository {}; compare one repository at a time",
                outside.display(),
                top.display()
            )));
        }
        let commit = commit(&top, revision)?;
        let folder = tempfile::Builder::new().prefix("msg2idl").tempdir().map_err(cannot_write)?;
        let root = folder.path().join(top.file_name().unwrap_or(OsStr::new("repository")));
        let wanted: Vec<PathBuf> = paths.iter().map(|path| real_path(path)).collect();
        extract(&top, &commit, &root, &wanted)?;
        Ok(Snapshot { revision: revision.to_owned(), top, root, _folder: folder })
    }

    /// The old version of a path, if the revision has one. That of a page may be a plain file.
    pub fn find(&self, path: &Path) -> Option<PathBuf> {
        let old = self.root.join(real_path(path).strip_prefix(&self.top).ok()?);
        let is_page =
            old.extension().is_some_and(|extension| extension == "md" || extension == "rst");
        let plain = if is_page { old.with_extension("") } else { old.clone() };
        let page = |extension: &str| {
            PathBuf::from([plain.as_os_str(), OsStr::new(extension)].join(OsStr::new(".")))
        };
        [old, page("md"), page("rst"), plain.clone()].into_iter().find(|path| path.exists())
    }

    /// The text with `REV:` in place of the temporary folder.
    pub fn with_revision(&self, text: &str) -> String {
        text.replace(&*self.root.join("").to_string_lossy(), &format!("{}:", self.revision))
    }
}

/// The absolute path with its links resolved, although its last parts may not exist.
fn real_path(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let real = |folder: &Path| {
        let (real, rest) = (fs::canonicalize(folder).ok()?, path.strip_prefix(folder).ok()?);
        Some(if rest.as_os_str().is_empty() { real } else { real.join(rest) })
    };
    path.ancestors().find_map(real).unwrap_or(path.clone())
}

fn commit(top: &Path, revision: &str) -> Result<String, Failure> {
    let arguments =
        ["rev-parse", "--verify", "--quiet", "--end-of-options", &format!("{revision}^{{commit}}")];
    if let Ok(commit) = git(top, &arguments, &[])? {
        return Ok(String::from_utf8_lossy(&commit).trim().to_owned());
    }
    let is_shallow = git(top, &["rev-parse", "--is-shallow-repository"], &[])?
        .is_ok_and(|said| said.starts_with(b"true"));
    let help = if is_shallow {
        "this clone is shallow, so fetch it: `git fetch --unshallow`, `git fetch origin BRANCH`, or `fetch-depth: 0` in GitHub Actions"
    } else {
        "check its spelling, or fetch it with `git fetch`"
    };
    Err(Failure::Other(format!("git does not know the revision `{revision}`; {help}")))
}

/// Writes a commit's files that a run can read under `root`, with those of its submodules.
fn extract(
    repository: &Path,
    commit: &str,
    root: &Path,
    wanted: &[PathBuf],
) -> Result<(), Failure> {
    let failed = |said| {
        Failure::Other(format!(
            "git cannot read {commit} in {}: {said}; try `git fetch` there",
            repository.display()
        ))
    };
    let listing =
        git(repository, &["ls-tree", "-r", "-z", "--full-tree", commit], &[])?.map_err(failed)?;
    let (mut files, mut requests) = (Vec::new(), String::new());
    for entry in listing.split(|&byte| byte == 0) {
        let Some(tab) = entry.iter().position(|&byte| byte == b'\t') else {
            continue;
        };
        let (details, path) = (String::from_utf8_lossy(&entry[..tab]), path_of(&entry[tab + 1..]));
        let is_inside = path.components().all(|part| matches!(part, Component::Normal(_)));
        match details.split(' ').collect::<Vec<_>>()[..] {
            // A submodule that is not checked out has no new side either.
            [_, "commit", id] if is_inside && repository.join(&path).join(".git").exists() => {
                let submodule = repository.join(&path);
                let extracted = extract(&submodule, id, &root.join(&path), wanted);
                if wanted.iter().any(|wanted| submodule.starts_with(wanted)) {
                    extracted?;
                }
            }
            [mode, "blob", id] if is_inside && (mode == "120000" || is_read(&path)) => {
                requests += &format!("{id}\n");
                files.push((root.join(path), mode == "120000"));
            }
            _ => {}
        }
    }

    let output = git(repository, &["cat-file", "--batch"], requests.as_bytes())?.map_err(failed)?;
    let (mut rest, mut links) = (&output[..], Vec::new());
    for (path, is_link) in files {
        let content;
        (content, rest) =
            next_object(rest).ok_or_else(|| failed("a file is missing".to_owned()))?;
        path.parent().map_or(Ok(()), fs::create_dir_all).map_err(cannot_write)?;
        if is_link {
            links.push((path, path_of(content)));
        } else {
            fs::write(path, content).map_err(cannot_write)?;
        }
    }
    // Links come last, so that no file is written through one.
    links.iter().try_for_each(|(path, target)| symlink(target, path)).map_err(cannot_write)
}

/// The content of the first object that `git cat-file --batch` printed, and what follows it.
fn next_object(output: &[u8]) -> Option<(&[u8], &[u8])> {
    let (header, rest) = output.split_at(output.iter().position(|&byte| byte == b'\n')? + 1);
    let size = std::str::from_utf8(header).ok()?.split_whitespace().nth(2)?.parse().ok()?;
    Some((rest.get(..size)?, rest.get(size + 1..)?))
}

fn is_read(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let mut extensions = name.rsplit('.').take(2);
    CONFIGURATION.contains(&&*name)
        || extensions.any(|extension| matches!(extension, "msg" | "srv" | "action" | "idl"))
}

/// What git printed, or if it failed, its message.
fn git(
    folder: &Path,
    arguments: &[&str],
    input: &[u8],
) -> Result<Result<Vec<u8>, String>, Failure> {
    let cannot_run =
        |error| Failure::Other(format!("`--against` needs git, which cannot be run: {error}"));
    let mut command = Command::new("git");
    // A hook's variables name its own repository, by paths that may be relative.
    command.env_remove("GIT_DIR").env_remove("GIT_WORK_TREE").env_remove("GIT_INDEX_FILE");
    command.arg("-C").arg(folder).args(arguments);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .map_err(cannot_run)?;
    let stdin = child.stdin.take();
    let output = thread::scope(|scope| {
        // If git stops reading, its exit status says why.
        scope.spawn(|| stdin.map(|mut stdin| stdin.write_all(input)));
        child.wait_with_output()
    });
    let output = output.map_err(cannot_run)?;
    Ok(if output.status.success() {
        Ok(output.stdout)
    } else {
        Err(String::from_utf8_lossy(&output.stderr).trim().to_owned())
    })
}

fn cannot_write(error: io::Error) -> Failure {
    Failure::Other(format!("cannot write the revision's files to a temporary folder: {error}"))
}

#[cfg(unix)]
fn path_of(bytes: &[u8]) -> PathBuf {
    <OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into()
}

#[cfg(not(unix))]
fn path_of(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}

#[cfg(unix)]
fn symlink(target: &Path, path: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(target, path)
}

/// Git does not make links there either, by default.
#[cfg(not(unix))]
fn symlink(_target: &Path, _path: &Path) -> io::Result<()> {
    Ok(())
}
