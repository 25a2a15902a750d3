//! Where files come from, and how their paths are told.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use nerode_base::{Error, message};

pub trait FileSource: Send + Sync {
    /// A file's bytes, with their number when it is known and otherwise zero.
    fn open(&self, path: &Path) -> io::Result<(Box<dyn Read + '_>, u64)>;

    /// An error for anything but a regular file.
    fn stamp(&self, _: &Path) -> io::Result<Stamp> {
        Err(io::ErrorKind::NotFound.into())
    }

    /// What messages call a file.
    fn name(&self, path: &Path) -> String {
        path.display().to_string()
    }

    /// The files under `folder` at any depth, in order, or `None` if it is no folder. Hidden names
    /// are left out, and so are the folders in `skipped`.
    fn files_in(&self, folder: &Path, skipped: &'static [&str]) -> Option<Listing>;
}

/// What tells that a file has changed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stamp {
    /// With links resolved.
    pub real_path: PathBuf,
    pub size: u64,
    pub modified: Option<SystemTime>,
}

pub type Listing = Box<dyn Iterator<Item = nerode_base::Result<PathBuf>>>;

/// A source with no files.
impl FileSource for () {
    fn open(&self, _: &Path) -> io::Result<(Box<dyn Read + '_>, u64)> {
        Err(io::ErrorKind::NotFound.into())
    }

    fn files_in(&self, _: &Path, _: &'static [&str]) -> Option<Listing> {
        None
    }
}

/// A file's name in a message. Unlike other quoted text, a long one keeps its end.
pub fn quoted_path(file: &str) -> String {
    const LONGEST: usize = 200;
    match file.char_indices().rev().nth(LONGEST) {
        Some((start, _)) => format!("`…{}`", &file[start..]),
        None => format!("`{file}`"),
    }
}

pub fn cannot_read(file: &str, cause: io::Error) -> Error {
    let (cause, file) = (Error::from(cause), quoted_path(file));
    let message = message!(
        |lang| "cannot read {file}: {why}",
        "impossible de lire {file} : {why}",
        why = cause.message.text(lang)
    );
    Error { message, ..cause }
}

/// In lower case, without its dot.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}
