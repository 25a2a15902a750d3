//! `*` and `?` in paths, which the shells of Windows leave to the program.
//!
//! Only arguments that name files come here, so `-e a*` is never taken for the files that start with `a`.

use std::path::{Path, PathBuf};

use glob::MatchOptions;

/// A path that matches nothing stays, and gets its error when it is read.
pub(crate) fn expanded(path: &Path) -> Vec<PathBuf> {
    let found = if cfg!(windows) { matches(path) } else { None };
    found.filter(|found| !found.is_empty()).unwrap_or_else(|| vec![path.to_owned()])
}

fn matches(path: &Path) -> Option<Vec<PathBuf>> {
    let text =
        path.to_str().filter(|text| text.trim_start_matches(r"\\?\").contains(['*', '?']))?;
    let options = MatchOptions {
        case_sensitive: false,
        require_literal_separator: true,
        require_literal_leading_dot: true,
    };
    // Brackets are ordinary in a name on Windows.
    let found = glob::glob_with(&text.replace('[', "[[]"), options).ok()?;
    let found = found.map(|entry| entry.unwrap_or_else(|error| error.path().to_owned()));
    Some(
        found
            .filter(|path| {
                !crate::disk::is_clutter(&path.file_name().unwrap_or_default().to_string_lossy())
            })
            .collect(),
    )
}

#[test]
fn wildcards_match_as_on_windows() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["a [1].auto", "B.AUTO", "c.jff", "desktop.ini", ".hidden.auto"] {
        std::fs::write(folder.path().join(name), "").unwrap();
    }
    let names = |pattern| {
        let found = matches(&folder.path().join(pattern)).unwrap();
        Vec::from_iter(found.iter().map(|path| path.file_name().unwrap().to_str().unwrap()))
            .join("|")
    };
    assert_eq!(
        ["*", "*.auto", "? [1].*", "*.dot"].map(names),
        ["B.AUTO|a [1].auto|c.jff", "B.AUTO|a [1].auto", "a [1].auto", ""]
    );
}
