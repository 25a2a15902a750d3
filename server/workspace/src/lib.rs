//! Files, and the one loader that turns them into automata for the command line and the server.
//!
//! Nothing here touches a disk, since a browser has none: a [`FileSource`] is passed in.

mod check;
mod choose;
mod diagram;
mod expression;
mod file;
mod imports;
mod loaded;
mod loader;

use std::collections::HashMap;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::SystemTime;

use nerode_base::{Error, FileId, message};

pub use self::choose::choose;
pub use self::diagram::generalized_diagram;
pub use self::file::{File, Input, Text};
pub use self::imports::Dependencies;
pub use self::loaded::Loaded;
pub use self::loader::{Loader, MAX_FILE_BYTES};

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

/// Gives each file that is mentioned an id, which is what places hold.
pub struct Workspace {
    pub source: Box<dyn FileSource>,
    files: Mutex<(Vec<String>, HashMap<String, FileId>)>,
    imported: imports::Imported,
}

impl Workspace {
    pub fn new(source: impl FileSource + 'static) -> Workspace {
        Workspace {
            source: Box::new(source),
            files: Mutex::default(),
            imported: Default::default(),
        }
    }

    /// Frees the files that were kept because something imported them.
    pub fn forget_imports(&self) {
        self.imported.clear();
    }

    /// `name` is a path on the command line, and a URI in the server.
    pub fn id(&self, name: &str) -> FileId {
        let (names, ids) = &mut *self.files.lock().unwrap_or_else(PoisonError::into_inner);
        *ids.entry(name.to_owned()).or_insert_with(|| {
            names.push(name.to_owned());
            // The default id is for texts that are in no workspace.
            FileId(names.len() as u32)
        })
    }

    pub fn name(&self, id: FileId) -> String {
        let (names, _) = &*self.files.lock().unwrap_or_else(PoisonError::into_inner);
        id.0.checked_sub(1).map_or_else(String::new, |index| names[index as usize].clone())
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
