//! Between URIs and paths.

use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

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

pub(crate) fn of_path(path: &Path) -> Uri {
    let path = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    let no_host = if cfg!(windows) && path.starts_with("//") { "" } else { "/" };
    Uri(format!("file://{no_host}{}", utf8_percent_encode(path.trim_start_matches('/'), ESCAPED)))
}

/// The file's name, to stand in a command line.
pub(crate) fn file_name(uri: &Uri) -> String {
    let name = path(uri).and_then(|path| Some(path.file_name()?.to_string_lossy().into_owned()));
    name.unwrap_or_else(|| "FILE".to_owned())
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
    assert_eq!(of_path(Path::new("/a b/é#.auto")).0, "file:///a%20b/%C3%A9%23.auto");
    assert_eq!(file_name(&Uri("file:///x/a%20b.auto".to_owned())), "a b.auto");
}

/// What its imports are relative to. A document that is no local file can import other open ones.
pub(crate) fn path_for_imports(uri: &Uri) -> PathBuf {
    path(uri).unwrap_or_else(|| percent_decode_str(&uri.0).decode_utf8_lossy().into_owned().into())
}
