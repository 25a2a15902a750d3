//! The files in a folder.

use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::{extension, file_label, is_stdin};
use crate::error::{Error, Result};

/// Each path that is not a folder, and the files with one of `extensions` in those that are.
pub(crate) fn files_named(paths: &[PathBuf], extensions: &[&str]) -> Vec<Result<PathBuf>> {
    let is_wanted = |file: &Path| extensions.contains(&extension(file).as_str());
    let files =
        |path: &PathBuf| files_in(path, is_wanted).unwrap_or_else(|| vec![Ok(path.clone())]);
    paths.iter().flat_map(files).collect()
}

/// `None` unless `path` is a folder. The files are sorted, at any depth; hidden ones are left out,
/// and links to folders are not followed, since they may loop.
pub(crate) fn files_in(
    path: &Path,
    is_wanted: impl Fn(&Path) -> bool,
) -> Option<Vec<Result<PathBuf>>> {
    if is_stdin(path) || !path.is_dir() {
        return None;
    }
    let is_shown = |entry: &DirEntry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    // Reading a pipe would hang. A broken link or one to a folder is kept, to get its message.
    let is_file = |path: &Path| {
        path.metadata()
            .map_or(true, |found| found.is_file() || (found.is_dir() && path.is_symlink()))
    };
    let entries =
        WalkDir::new(path).min_depth(1).sort_by_file_name().into_iter().filter_entry(is_shown);
    let files = entries.filter_map(|entry| match entry.map(DirEntry::into_path) {
        Ok(file) => (is_wanted(&file) && is_file(&file)).then_some(Ok(file)),
        Err(error) => {
            let file = file_label(error.path().unwrap_or(path));
            Some(Err(Error::Read { file, cause: error.into() }))
        }
    });
    Some(files.collect())
}
