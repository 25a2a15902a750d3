//! The files that the command line and the server read: those on disk, and `-` for standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use nerode_workspace::{FileSource, Listing, Stamp, cannot_read};
use walkdir::{DirEntry, WalkDir};

use crate::console::Console;

pub(crate) struct Disk(pub(crate) Console);

impl FileSource for Disk {
    fn open(&self, path: &Path) -> io::Result<(Box<dyn Read + '_>, u64)> {
        if is_stdin(path) {
            return Ok((Box::new(Stdin(&self.0)), 0));
        }
        Ok((Box::new(File::open(path)?), path.metadata().map_or(0, |metadata| metadata.len())))
    }

    fn stamp(&self, path: &Path) -> io::Result<Stamp> {
        let found = path.metadata()?;
        if !found.is_file() {
            return Err(if found.is_dir() {
                io::ErrorKind::IsADirectory
            } else {
                io::ErrorKind::NotSeekable
            }
            .into());
        }
        Ok(Stamp {
            real_path: path.canonicalize()?,
            size: found.len(),
            modified: found.modified().ok(),
        })
    }

    fn name(&self, path: &Path) -> String {
        if is_stdin(path) { "<stdin>".into() } else { path.display().to_string() }
    }

    /// Links to folders are not followed, since they may loop.
    fn files_in(&self, folder: &Path, skipped: &'static [&str]) -> Option<Listing> {
        if is_stdin(folder) || !folder.is_dir() {
            return None;
        }
        let is_searched = |entry: &DirEntry| {
            let name = entry.file_name().to_string_lossy();
            entry.depth() == 0 || !(is_clutter(&name) || skipped.contains(&&*name))
        };
        // Reading a pipe would hang. A broken link or one to a folder is kept, to get its message.
        let is_file = |path: &Path| {
            path.metadata()
                .map_or(true, |found| found.is_file() || (found.is_dir() && path.is_symlink()))
        };
        let entries = WalkDir::new(folder)
            .min_depth(1)
            .sort_by_file_name()
            .into_iter()
            .filter_entry(is_searched);
        let folder = folder.to_owned();
        Some(Box::new(entries.filter_map(move |entry| match entry.map(DirEntry::into_path) {
            Ok(file) => is_file(&file).then_some(Ok(file)),
            Err(error) => {
                let file = error.path().unwrap_or(&folder).display().to_string();
                Some(Err(cannot_read(&file, error.into())))
            }
        })))
    }
}

/// Whether a file is hidden, or is one that a system leaves in folders.
pub(crate) fn is_clutter(name: &str) -> bool {
    name.starts_with('.')
        || ["__MACOSX", "desktop.ini", "Thumbs.db"].iter().any(|it| it.eq_ignore_ascii_case(name))
}

/// Someone may be typing it, so no progress shows meanwhile.
struct Stdin<'a>(&'a Console);

impl Read for Stdin<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.aside(|| io::stdin().read(buffer))
    }
}

pub(crate) fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}
