//! Copies the images that a page shows.

use std::fs;
use std::path::{Path, PathBuf};

use super::file::{File, fingerprint};
use super::svg;

const LARGEST: u64 = 32 << 20;

/// Reads an image, and gives it as a file of the site. The error says why the image cannot be
/// shown.
///
/// The flag says whether the image is a drawing that has lost text. The image must be in one of
/// `folders`, which are real paths. A link to a file outside them is refused too.
pub fn copy(
    image: &Path,
    folders: &[PathBuf],
    package: &str,
) -> Result<(File, bool), &'static str> {
    let real = fs::canonicalize(image).map_err(|_| "there is no such file")?;
    if !folders.iter().any(|folder| real.starts_with(folder)) {
        return Err("it is outside the folders that were given");
    }
    let extension = real.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    if !matches!(&*extension, "svg" | "png" | "jpg" | "jpeg" | "gif" | "webp" | "avif" | "bmp") {
        return Err("it is not a PNG, JPEG, GIF, WebP, AVIF, BMP or SVG file");
    }
    if !fs::metadata(&real).is_ok_and(|file| file.is_file() && file.len() <= LARGEST) {
        return Err("it is not a regular file of at most 32 MiB");
    }
    let mut content = fs::read(&real).map_err(|_| "it cannot be read")?;
    let mut lost_text = false;
    if extension == "svg" {
        let drawing =
            svg::sanitise(&String::from_utf8_lossy(&content)).ok_or("it is not well-formed SVG")?;
        (content, lost_text) = (drawing.text.into_bytes(), drawing.lost_text);
    }
    let stem = real.file_stem().unwrap_or_default().to_string_lossy();
    let stem: String =
        stem.chars().filter(|c| c.is_ascii_alphanumeric() || "-_".contains(*c)).take(64).collect();
    let path = format!("{package}/images/{:016x}-{stem}.{extension}", fingerprint(&content));
    Ok((File::new(path, content), lost_text))
}
