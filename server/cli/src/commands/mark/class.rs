//! Who has handed in what. Only names are read here.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use nerode_base::{Error, Result, message};
use nerode_grammar::spelling::nfc;
use nerode_workspace::{cannot_read, extension, quoted_path};
use walkdir::WalkDir;

use super::archive::Archive;
use super::file_names::folded;
use crate::disk::is_clutter;

pub(super) struct Class {
    /// In the order of their names.
    pub(super) students: Vec<Student>,
    /// When the class came as one.
    pub(super) archive: Option<Mutex<Archive<BufReader<File>>>>,
}

pub(super) struct Student {
    pub(super) name: String,
    pub(super) id: Option<String>,
    /// Each with its path among the student's files.
    pub(super) files: Vec<(String, Source)>,
}

pub(super) enum Source {
    Disk(PathBuf),
    /// An index in the class's archive, and the size that it gives.
    Zipped(usize, u64),
    Folder,
    Link(PathBuf),
    Unreadable(Error),
    /// None of the student's files is to be read.
    Refused(Error),
}

/// With its folders, from the top of the class.
type Entry = (Vec<String>, Source);

impl Class {
    /// One folder or archive holds the students. Otherwise each path is a student.
    pub(super) fn read(paths: &[PathBuf]) -> Result<Class> {
        let (mut entries, mut archive) = (Vec::new(), None);
        match paths {
            [folder] if folder.is_dir() && identify(&name_of(folder), false).1.is_none() => {
                entries = unwrapped(walk(folder, &[])?)
            }
            [zip] if extension(zip) == "zip" => {
                let name = zip.display().to_string();
                let opened = Archive::open(
                    BufReader::new(File::open(zip).map_err(|cause| cannot_read(&name, cause))?),
                    &name,
                )?;
                for index in 0..opened.len() {
                    let member = opened.member(index)?;
                    let source = if member.is_folder {
                        Source::Folder
                    } else {
                        Source::Zipped(index, member.size)
                    };
                    if !member.path.is_empty()
                        && (member.refusal.is_some()
                            || !member.path.iter().any(|part| is_clutter(part)))
                    {
                        entries.push((member.path, member.refusal.map_or(source, Source::Refused)));
                    }
                }
                (entries, archive) = (unwrapped(entries), Some(Mutex::new(opened)));
            }
            _ => {
                let mut names = Vec::from_iter(paths.iter().map(|path| name_of(path)));
                if BTreeSet::from_iter(&names).len() < names.len() {
                    names = paths.iter().map(|path| path.display().to_string()).collect();
                }
                for (path, name) in paths
                    .iter()
                    .zip(names)
                    .filter(|(_, name)| name.contains('/') || !is_clutter(name))
                {
                    entries.extend(walk(path, &[name])?);
                }
            }
        }
        let mut students: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (path, source) in entries {
            let is_file = path.len() == 1 && !matches!(source, Source::Folder);
            let (name, id, file) = identify(&path[0], is_file);
            let own = if is_file { file.to_owned() } else { path[1..].join("/") };
            let source = resolved(source, path.len() - 1);
            students
                .entry((folded(name), name.to_owned(), id.map(str::to_owned)))
                .or_default()
                .push((own, source));
        }
        if students.is_empty() {
            let path = quoted_path(&paths[0].display().to_string());
            return Err(Error::invalid(message!(
                "there is no submission in {path}",
                "il n'y a aucune copie dans {path}"
            )));
        }
        let students =
            students.into_iter().map(|((_, name, id), files)| Student { name, id, files });
        Ok(Class { students: students.collect(), archive })
    }

    pub(super) fn of_one(paths: &[PathBuf]) -> Result<Class> {
        let (mut files, top) = (Vec::new(), name_of(&paths[0]));
        for path in paths {
            let prefix = if path.is_dir() { Vec::new() } else { vec![name_of(path)] };
            files.extend(
                walk(path, &prefix)?
                    .into_iter()
                    .map(|(path, source)| (path.join("/"), resolved(source, path.len()))),
            );
        }
        let (name, id, _) = identify(&top, !paths[0].is_dir());
        Ok(Class {
            students: vec![Student { name: name.to_owned(), id: id.map(str::to_owned), files }],
            archive: None,
        })
    }
}

fn name_of(path: &Path) -> String {
    let whole = path.canonicalize().unwrap_or_default();
    nfc(&path.file_name().or(whole.file_name()).unwrap_or_default().to_string_lossy()).into_owned()
}

/// `root` and all that is under it, each with `prefix` before its path.
fn walk(root: &Path, prefix: &[String]) -> Result<Vec<Entry>> {
    root.metadata().map_err(|cause| cannot_read(&root.display().to_string(), cause))?;
    let walker = WalkDir::new(root).sort_by_file_name().into_iter();
    let mut entries = Vec::new();
    for found in
        walker.filter_entry(|it| it.depth() == 0 || !is_clutter(&it.file_name().to_string_lossy()))
    {
        let path = found
            .as_ref()
            .map_or_else(|error| error.path().unwrap_or(root), |it| it.path())
            .to_owned();
        let inside = path
            .strip_prefix(root)
            .unwrap_or(&path)
            .iter()
            .map(|part| nfc(&part.to_string_lossy()).into_owned());
        let parts = Vec::from_iter(prefix.iter().cloned().chain(inside));
        let source = match found {
            Err(error) => Source::Refused(cannot_read(&parts.join("/"), error.into())),
            Ok(found) if found.depth() > 0 && found.path_is_symlink() => Source::Link(path),
            Ok(_) if path.is_dir() => Source::Folder,
            Ok(_) if path.is_file() => Source::Disk(path),
            // Reading a pipe would hang.
            Ok(_) => Source::Unreadable(cannot_read(
                &parts.join("/"),
                std::io::ErrorKind::NotSeekable.into(),
            )),
        };
        entries.extend((!parts.is_empty()).then_some((parts, source)));
    }
    Ok(entries)
}

/// A link is followed only to a file in the student's own folder, which is `depth` levels up.
fn resolved(source: Source, depth: usize) -> Source {
    let Source::Link(link) = source else { return source };
    let own = link
        .ancestors()
        .nth(depth)
        .filter(|_| depth > 0)
        .and_then(|folder| folder.canonicalize().ok());
    match link.canonicalize() {
        Ok(target) if target.is_file() && own.is_some_and(|own| target.starts_with(own)) => {
            Source::Disk(target)
        }
        _ => Source::Unreadable(Error::invalid(message!(
            "{name} is a link to something that is not among this student's files",
            "{name} est un lien vers autre chose qu'un fichier de cet étudiant",
            name = quoted_path(&link.file_name().unwrap_or_default().to_string_lossy())
        ))),
    }
}

/// Without the folder that holds all the others, for as long as there is one.
fn unwrapped(mut entries: Vec<Entry>) -> Vec<Entry> {
    // A path that leads out of an archive must not change how the other students are found.
    let is_honest = |(_, source): &&Entry| !matches!(source, Source::Refused(_));
    while let Some(top) = entries.iter().find(is_honest).map(|(path, _)| path[0].clone())
        && identify(&top, false).1.is_none()
        && entries.iter().filter(is_honest).all(|(path, source)| {
            path[0] == top && (path.len() > 1 || matches!(source, Source::Folder))
        })
        && entries.iter().any(|(path, _)| path[0] == top && path.len() > 1)
    {
        entries.retain_mut(|(path, _)| {
            path.drain(..usize::from(path[0] == top));
            !path.is_empty()
        });
    }
    entries
}

/// The student's name and id, and the name that they gave to the file.
pub(super) fn identify(top: &str, is_file: bool) -> (&str, Option<&str>, &str) {
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    // Moodle: `First Last_123_assignsubmission_file`, and then perhaps `_ex1.jff`.
    if let Some((student, rest)) = top.split_once("_assignsubmission_")
        && let Some((name, id)) = student.rsplit_once('_').filter(|(_, id)| is_number(id))
    {
        return (
            name,
            Some(id),
            rest.split_once('_')
                .map(|(_, file)| file)
                .filter(|it| it.contains('.'))
                .unwrap_or(rest),
        );
    }
    // Canvas: `lastfirst_123_456_ex1.jff`, with `LATE_` after the name when it is late.
    if let Some((name, rest)) = top.split_once('_')
        && let [id, file_id, file] = Vec::from_iter(
            rest.strip_prefix("LATE_")
                .or(rest.strip_prefix("late_"))
                .unwrap_or(rest)
                .splitn(3, '_'),
        )[..]
        && is_file
        && is_number(id)
        && is_number(file_id)
    {
        return (name, Some(id), file);
    }
    let stem = top
        .rsplit_once('.')
        .map(|(stem, _)| stem)
        .filter(|stem| is_file && !stem.is_empty() && top != "..");
    (stem.unwrap_or(top), None, top)
}
