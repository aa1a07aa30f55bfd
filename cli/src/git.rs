//! Runs git.

use std::collections::HashSet;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::thread;

use msg2idl::cli_support::real_path;

/// What git printed, or why it failed.
pub type Said<T> = Result<T, String>;

pub struct Repository {
    /// The top of the work tree, or for a submodule that has none, its git folder.
    pub folder: PathBuf,
    is_bare: bool,
}

/// A file or a submodule in a commit or the index.
pub struct Entry {
    pub mode: String,
    pub id: String,
    pub path: PathBuf,
    /// Whether a sparse checkout leaves it out of the work tree.
    pub is_sparse: bool,
}

impl Entry {
    pub fn is_link(&self) -> bool {
        self.mode == "120000"
    }

    pub fn is_submodule(&self) -> bool {
        self.mode == "160000"
    }
}

impl Repository {
    /// The repository that git finds from a folder.
    pub fn at(folder: &Path) -> Repository {
        Repository { folder: folder.to_owned(), is_bare: false }
    }

    pub fn bare(folder: PathBuf) -> Repository {
        Repository { folder, is_bare: true }
    }

    /// Creates a repository whose object format is `sha1` or `sha256`, whatever the user's default is.
    pub fn init(&self, object_format: &str) -> Said<()> {
        // Versions of git before 2.29 ignore the variable, but would refuse the flag.
        let mut command = self.command();
        command.env("GIT_DEFAULT_HASH", object_format).args(["init", "--quiet", "--template="]);
        output(&mut command, &[]).map(drop)
    }

    pub fn run(&self, arguments: &[&str], input: &[u8]) -> Said<Vec<u8>> {
        output(self.command().args(arguments), input)
    }

    fn command(&self) -> Command {
        let mut command = Command::new("git");
        // In a hook, these variables name the hook's repository. They may be relative paths, which
        // `-C` would break.
        command.env_remove("GIT_DIR").env_remove("GIT_WORK_TREE").env_remove("GIT_INDEX_FILE");
        command.arg("-C").arg(&self.folder);
        if self.is_bare {
            // Its configuration may name a work tree that is gone.
            command.args(["--git-dir=.", "--work-tree=."]);
        }
        command
    }

    /// The output of a command that prints one line.
    pub fn line(&self, arguments: &[&str]) -> Said<String> {
        Ok(String::from_utf8_lossy(&self.run(arguments, &[])?).trim().to_owned())
    }

    /// The output of a command that prints one path.
    pub fn path(&self, arguments: &[&str]) -> Said<PathBuf> {
        let printed = self.run(arguments, &[])?;
        Ok(self.folder.join(path_of(printed.strip_suffix(b"\n").unwrap_or(&printed))))
    }

    /// The commit that a revision names. `REV...` is the merge base with `HEAD`, as in `git diff`.
    pub fn commit(&self, revision: &str) -> Said<String> {
        let advice = |branch: &str| {
            if self.line(&["rev-parse", "--is-shallow-repository"]).as_deref() != Ok("true") {
                return "check its spelling, or fetch it with `git fetch`".to_owned();
            }
            let refspec = match branch.strip_prefix("origin/") {
                Some(name) => format!(" origin +{name}:refs/remotes/origin/{name}"),
                None => String::new(),
            };
            format!(
                "this clone is shallow, so run `git fetch --unshallow{refspec}`, or set `fetch-depth: 0` in GitHub Actions"
            )
        };
        let verify = |name: &str| {
            let commit = format!("{}^{{commit}}", if name.is_empty() { "HEAD" } else { name });
            self.line(&["rev-parse", "--verify", "--quiet", "--end-of-options", &commit])
                .map_err(|_| format!("git does not know the revision `{name}`; {}", advice(name)))
        };
        match revision.split_once("...") {
            Some((base, tip)) => self
                .line(&["merge-base", &verify(base)?, &verify(tip)?])
                .map_err(|_| format!("git finds no merge base for `{revision}`; {}", advice(base))),
            None if revision.is_empty() => Err("the revision is empty".to_owned()),
            None => verify(revision),
        }
    }

    pub fn tree(&self, commit: &str) -> Said<Vec<Entry>> {
        Ok(entries(&self.run(&["ls-tree", "-r", "-z", "--full-tree", commit], &[])?, 0, 2))
    }

    pub fn index(&self) -> Said<Vec<Entry>> {
        Ok(entries(&self.run(&["ls-files", "-z", "-t", "--stage"], &[])?, 1, 2))
    }

    /// The top of the work tree around a path, which need not exist.
    pub fn around(path: &Path) -> Said<Repository> {
        let path = real_path(path);
        let within =
            Repository::at(path.ancestors().find(|folder| folder.is_dir()).unwrap_or(&path));
        Ok(Repository::at(&real_path(&within.path(&["rev-parse", "--show-toplevel"])?)))
    }

    /// Whether this repository is a submodule of `outer`, at any depth.
    pub fn is_within(&self, outer: &Repository) -> bool {
        let above = self
            .path(&["rev-parse", "--show-superproject-working-tree"])
            .map(|path| real_path(&path));
        match above {
            Ok(above) if above != self.folder => {
                above == outer.folder || Repository::at(&above).is_within(outer)
            }
            _ => false,
        }
    }

    /// The folders that git ignores, also within submodules.
    pub fn ignored_folders(&self) -> Said<Vec<PathBuf>> {
        let listing = self.run(
            &["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"],
            &[],
        )?;
        let names = listing.split(|&byte| byte == 0).filter(|name| name.ends_with(b"/"));
        let mut folders: Vec<PathBuf> = names.map(|name| self.folder.join(path_of(name))).collect();
        for entry in self.index()?.iter().filter(|entry| entry.is_submodule()) {
            let submodule = Repository::at(&self.folder.join(&entry.path));
            if submodule.folder.join(".git").exists() {
                folders.append(&mut submodule.ignored_folders()?);
            }
        }
        Ok(folders)
    }

    /// In a partial clone, fetches the `wanted` files of `commits` that are missing, in a single
    /// request. Git itself would make a request for each file, and still does for any file that
    /// this fails to fetch.
    pub fn prefetch(&self, commits: &[&str], wanted: &[&Entry]) {
        let remotes = self
            .line(&["config", "--get-regexp", r"^remote\..*\.promisor$", "true"])
            .unwrap_or_default();
        let Some((remote, _)) =
            remotes.strip_prefix("remote.").and_then(|rest| rest.split_once(".promisor"))
        else {
            return;
        };
        let objects =
            [&["rev-list", "--objects", "--no-walk", "--missing=print"], commits].concat();
        let objects = self.line(&objects).unwrap_or_default();
        let missing: HashSet<&str> =
            objects.lines().filter_map(|line| line.strip_prefix('?')).collect();
        let mut request = String::new();
        for entry in wanted.iter().filter(|entry| missing.contains(entry.id.as_str())) {
            request += &format!("{}\n", entry.id);
        }
        if !request.is_empty() {
            let fetch = "-c fetch.negotiationAlgorithm=noop fetch --no-tags --no-write-fetch-head --recurse-submodules=no --filter=blob:none --stdin";
            let _ =
                self.run(&fetch.split(' ').chain([remote]).collect::<Vec<_>>(), request.as_bytes());
        }
    }

    /// The content of each of these files.
    pub fn contents(&self, files: &[&Entry]) -> Said<Vec<Vec<u8>>> {
        let request: String = files.iter().map(|file| format!("{}\n", file.id)).collect();
        let output = self.run(&["cat-file", "--batch"], request.as_bytes())?;
        let (mut rest, mut contents) = (&output[..], Vec::new());
        for file in files {
            let content;
            (content, rest) =
                next_object(rest).ok_or_else(|| format!("{} is missing", file.path.display()))?;
            contents.push(content.to_vec());
        }
        Ok(contents)
    }
}

/// The files whose deletion is staged, relative to the current folder. A rename counts as a
/// deletion.
pub fn staged_deletions() -> Said<Vec<PathBuf>> {
    if Repository::at(Path::new(".")).line(&["rev-parse", "--git-dir"]).is_err() {
        return Ok(Vec::new());
    }
    // This keeps a hook's variables, since `git commit -a` stages into an index of its own.
    let arguments =
        ["diff", "--cached", "--name-only", "--relative", "--no-renames", "--diff-filter=D", "-z"];
    let printed = output(Command::new("git").args(arguments), &[])?;
    Ok(printed.split(|&byte| byte == 0).filter(|path| !path.is_empty()).map(path_of).collect())
}

/// Our and their version of a file that has a conflict, and their common ancestor, which is empty
/// if both added the file. Git also remembers them for a while after the file is staged.
pub fn merged_versions(file: &Path) -> Option<Vec<String>> {
    let (repository, name) =
        (Repository::at(&file.with_file_name(".")), file.file_name()?.to_str()?);
    let list = |kind: &str| repository.line(&["ls-files", kind, "--", name]).unwrap_or_default();
    let listing = list("--unmerged") + "\n" + &list("--resolve-undo");
    let version = |stage: &str| {
        let mut entries = listing.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
        let entry = entries.find(|words| words.get(2) == Some(&stage))?;
        let content = repository.run(&["cat-file", "blob", entry[1]], &[]).ok()?;
        Some(String::from_utf8_lossy(&content).into_owned())
    };
    Some(vec![version("2")?, version("3")?, version("1").unwrap_or_default()])
}

fn output(command: &mut Command, input: &[u8]) -> Said<Vec<u8>> {
    let cannot_run = |error| format!("git cannot be run: {error}");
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
    if output.status.success() {
        Ok(output.stdout)
    } else {
        Err(String::from_utf8_lossy(&output.stderr).trim().to_owned())
    }
}

/// Reads records of words, a tab and a path. `mode` and `id` are indexes among the words.
fn entries(listing: &[u8], mode: usize, id: usize) -> Vec<Entry> {
    let mut entries = Vec::new();
    for record in listing.split(|&byte| byte == 0) {
        let Some(tab) = record.iter().position(|&byte| byte == b'\t') else { continue };
        let (details, path) =
            (String::from_utf8_lossy(&record[..tab]), path_of(&record[tab + 1..]));
        let words: Vec<&str> = details.split(' ').collect();
        let is_inside =
            path.components().all(|part| matches!(part, std::path::Component::Normal(_)));
        if is_inside && words.len() > id {
            entries.push(Entry {
                mode: words[mode].to_owned(),
                id: words[id].to_owned(),
                path,
                is_sparse: words[0] == "S",
            });
        }
    }
    entries
}

/// The content of the first object that `git cat-file --batch` printed, and what follows it.
fn next_object(output: &[u8]) -> Option<(&[u8], &[u8])> {
    let (header, rest) = output.split_at(output.iter().position(|&byte| byte == b'\n')? + 1);
    let size = std::str::from_utf8(header).ok()?.split_whitespace().nth(2)?.parse().ok()?;
    Some((rest.get(..size)?, rest.get(size + 1..)?))
}

#[cfg(unix)]
pub fn path_of(bytes: &[u8]) -> PathBuf {
    <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into()
}

#[cfg(not(unix))]
pub fn path_of(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}
