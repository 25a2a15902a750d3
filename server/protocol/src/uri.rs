//! Between URIs and paths.

use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b':').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// `None` for anything but a local file.
fn path(uri: &Uri) -> Option<PathBuf> {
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

/// What a document's imports are relative to. Where that is no local file, `scheme://host/a` is
/// `scheme:host/a`, which no disk has, and which [`uri_of_path`] turns back.
pub fn path_of_uri(uri: &str) -> PathBuf {
    let elsewhere =
        || percent_decode_str(&uri.replacen("://", ":", 1)).decode_utf8_lossy().into_owned().into();
    path(&Uri(uri.to_owned())).unwrap_or_else(elsewhere)
}

pub(crate) fn of_path(path: &Path) -> Uri {
    Uri(uri_of_path(path))
}

pub fn uri_of_path(path: &Path) -> String {
    let path = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    // One letter is a drive.
    if let Some((scheme, rest)) =
        path.split_once(':').filter(|(it, _)| it.len() > 1 && !it.contains('/'))
    {
        return format!("{scheme}://{}", utf8_percent_encode(rest, ESCAPED));
    }
    let no_host = if cfg!(windows) && path.starts_with("//") { "" } else { "/" };
    format!("file://{no_host}{}", utf8_percent_encode(path.trim_start_matches('/'), ESCAPED))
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
    for uri in [
        "vscode-vfs://github/a/b%20c.auto",
        "memory:///a.auto",
        "file://host/share/a.auto",
        "file:///c:/a.auto",
    ] {
        assert_eq!(uri_of_path(&path_of_uri(uri)), uri);
    }
    assert_eq!(file_name(&Uri("file:///x/a%20b.auto".to_owned())), "a b.auto");
}
