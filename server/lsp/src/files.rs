//! The few places where the server touches the disk.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{fs, io};

use lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use tempfile::TempDir;
use walkdir::{DirEntry, WalkDir};

const MOST_ENTRIES: usize = 50_000;
const LARGEST_SOURCE: u64 = 16 << 20;
const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b':').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// `None` for anything but a local file.
pub(crate) fn path(uri: &Uri) -> Option<PathBuf> {
    let rest = uri.0.strip_prefix("file:").filter(|rest| rest.starts_with('/'))?;
    let encoded = match rest.strip_prefix("//localhost").or(rest.strip_prefix("//")) {
        Some(local) if local.starts_with('/') => local,
        // `//host/share` is a path on Windows alone.
        Some(_) if !cfg!(windows) => return None,
        _ => rest,
    };
    let path = percent_decode_str(encoded).decode_utf8().ok()?;
    let has_drive =
        matches!(path.as_bytes(), [b'/', letter, b':', ..] if letter.is_ascii_alphabetic());
    Some(path[usize::from(has_drive)..].into())
}

pub(crate) fn uri(path: &Path) -> Uri {
    let path = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    let no_host = if cfg!(windows) && path.starts_with("//") { "" } else { "/" };
    Uri(format!("file://{no_host}{}", utf8_percent_encode(path.trim_start_matches('/'), ESCAPED)))
}

/// The file's name, to stand in a command line.
pub(crate) fn display(uri: &Uri) -> String {
    let name = path(uri).and_then(|path| Some(path.file_name()?.to_string_lossy().into_owned()));
    name.unwrap_or_else(|| "FILE".to_owned())
}

/// The `.auto` files in `folders`, with their text. A huge tree or file is not read to its end.
pub(crate) fn sources(folders: Vec<PathBuf>) -> impl Iterator<Item = (PathBuf, String)> {
    let is_searched = |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy();
        entry.depth() == 0 || !(name.starts_with('.') || name == "node_modules" || name == "target")
    };
    let is_source = |entry: &DirEntry| {
        entry.path().extension().is_some_and(|extension| extension == "auto")
            && entry.metadata().is_ok_and(|file| file.is_file() && file.len() <= LARGEST_SOURCE)
    };
    let walk = |folder| WalkDir::new(folder).into_iter().filter_entry(is_searched).flatten();
    let entries = folders.into_iter().flat_map(walk).take(MOST_ENTRIES);
    let files: BTreeSet<PathBuf> = entries.filter(is_source).map(DirEntry::into_path).collect();
    files.into_iter().filter_map(|path| {
        let text = nerode_formats::decode(fs::read(&path).ok()?).ok()?.text;
        Some((path, text))
    })
}

/// A private folder for the files that a client is asked to open. It is made when first needed.
#[derive(Default)]
pub(crate) struct Scratch(Mutex<Option<TempDir>>);

impl Scratch {
    pub(crate) fn write(&self, name: &str, text: &str) -> io::Result<Uri> {
        let mut folder = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let folder = match &mut *folder {
            Some(folder) => folder,
            none => none.insert(TempDir::with_prefix("nerode-")?),
        };
        let path = folder.path().join(name);
        fs::write(&path, text).map(|()| uri(&path))
    }

    pub(crate) fn clear(&self) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).take();
    }
}

#[test]
fn paths_and_uris() {
    let path_of = |text: &str| path(&Uri(text.to_owned()));
    assert_eq!(path_of("file:///c%3A/a%20b/é.auto"), Some("c:/a b/é.auto".into()));
    assert_eq!(
        ["file:/a", "file://localhost/a"].map(path_of),
        [Some("/a".into()), Some("/a".into())]
    );
    assert_eq!(path_of("untitled:Untitled-1"), None);
    assert_eq!(uri(Path::new("/a b/é#.auto")).0, "file:///a%20b/%C3%A9%23.auto");
    assert_eq!(display(&Uri("file:///x/a%20b.auto".to_owned())), "a b.auto");
}
