//! A source that is open in the editor.

use std::path::{Path, PathBuf};

use gen_lsp_types::Uri;
use msg2idl::cli_support::{FileName, real_path};

use super::text::Text;

pub struct Document {
    /// The URI as the editor spells it.
    pub uri: Uri,
    pub version: i32,
    pub text: Text,
    /// The path with no link in its folders.
    pub real_path: PathBuf,
}

/// Whether a file is a page: `None` if its name is not that of a source.
pub fn is_page(path: &Path) -> Option<bool> {
    if path.file_name()?.to_str()?.ends_with(".idl") {
        return Some(false);
    }
    FileName::of(path).map(FileName::is_page)
}

/// A file keeps its own name, since an installation may hold links to the sources.
pub fn with_real_folder(file: &Path) -> PathBuf {
    real_path(file.parent().unwrap_or(file)).join(file.file_name().unwrap_or_default())
}
