//! One student's files, in memory. They are all that the student's imports can reach.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;
use std::sync::{Arc, PoisonError};

use nerode_base::{Error, MEGABYTE, Result, message};
use nerode_formats::{Format, Reader};
use nerode_workspace::{FileSource, Listing, Stamp, cannot_read, extension, quoted_path};

use super::archive::Archive;
use super::class::identify;
use super::class::{Class, Source, Student};
use crate::disk::is_clutter;

/// Of all the files that may hold work. Once parsed, text can take fifty times its size.
const MOST_TEXT: u64 = 16 * MEGABYTE as u64;
const MOST_FILES: usize = 10_000;
const DEEPEST_ARCHIVE: usize = 3;

/// Each file with its path. One that is of no readable format has no bytes.
type Files = Vec<(String, Option<Result<Vec<u8>>>)>;

#[derive(Clone)]
pub(super) struct Submission(pub(super) Arc<Files>);

struct Gatherer {
    files: Files,
    text_left: u64,
    /// What archives may still take, packed and unpacked.
    room: u64,
    max_file_bytes: usize,
}

/// Reads at most so many bytes, and one more.
type Fetch<'a> = &'a mut dyn FnMut(u64) -> Result<Vec<u8>>;

impl Submission {
    /// An error is a refusal of all the student's files.
    pub(super) fn read(
        class: &Class,
        student: &Student,
        max_file_bytes: usize,
    ) -> Result<Submission> {
        let room = max_file_bytes as u64;
        let mut gatherer =
            Gatherer { files: Vec::new(), text_left: MOST_TEXT.min(room), room, max_file_bytes };
        for (name, source) in &student.files {
            match source {
                Source::Disk(path) => gatherer.add(
                    name,
                    path.metadata().map_or(0, |it| it.len()),
                    0,
                    &mut |most| {
                        let mut bytes = Vec::new();
                        let read = File::open(path)
                            .and_then(|file| file.take(most + 1).read_to_end(&mut bytes));
                        read.map(|_| bytes).map_err(|cause| cannot_read(name, cause))
                    },
                )?,
                Source::Zipped(index, size) => gatherer.add(name, *size, 0, &mut |most| {
                    let archive = class.archive.as_ref().expect("the class came as an archive");
                    archive.lock().unwrap_or_else(PoisonError::into_inner).read(*index, name, most)
                })?,
                Source::Unreadable(error) => {
                    gatherer.add(name, 0, 0, &mut |_| Err(error.clone()))?
                }
                Source::Refused(error) => return Err(error.clone()),
                Source::Folder | Source::Link(_) => {}
            }
        }
        let parts = gatherer.files.iter().flat_map(|(path, _)| path.split('/'));
        if BTreeSet::from_iter(parts.filter_map(|part| identify(part, false).1)).len() > 1 {
            return Err(Error::invalid(message!(
                "this holds the files of several students; mark it by itself, or unpack it into the class's folder",
                "ceci contient les fichiers de plusieurs étudiants ; notez-le à part, ou décompressez-le dans le dossier de la classe"
            )));
        }
        Ok(Submission(Arc::new(gatherer.files)))
    }

    fn bytes(&self, path: &Path) -> io::Result<&[u8]> {
        let file = self.0.iter().find(|(own, _)| Path::new(own) == path);
        file.and_then(|(_, bytes)| bytes.as_ref()?.as_deref().ok())
            .ok_or(io::ErrorKind::NotFound.into())
    }
}

impl Gatherer {
    fn add(&mut self, path: &str, size: u64, depth: usize, fetch: Fetch) -> Result<()> {
        self.check_count(1)?;
        let extension = extension(Path::new(path));
        if extension == "zip" {
            return self.add_archive(path, size, depth + 1, fetch);
        }
        let is_readable = Format::from_extension(&extension)
            .map_or(["", "txt"].contains(&&*extension), |it| !matches!(it.reader, Reader::None));
        let bytes = is_readable.then(|| {
            let bytes = (size <= self.text_left).then(|| fetch(size)).transpose()?;
            self.text_left -= bytes.as_ref().map_or(0, |_| size);
            bytes.filter(|bytes| bytes.len() as u64 <= size).ok_or_else(|| {
                Error::too_large(message!(
                    "{path} is too large: a student's automata may take {most} MB in all",
                    "{path} est trop gros : les automates d'un étudiant peuvent occuper {most} Mo en tout",
                    path = quoted_path(path),
                    most = (MOST_TEXT as usize).min(self.max_file_bytes) / MEGABYTE
                ))
            })
        });
        self.files.push((path.to_owned(), bytes));
        Ok(())
    }

    fn add_archive(&mut self, path: &str, size: u64, depth: usize, fetch: Fetch) -> Result<()> {
        if depth > DEEPEST_ARCHIVE {
            return Err(Error::too_large(message!(
                "the archive is refused, since it nests more than {DEEPEST_ARCHIVE} deep at {path}",
                "l'archive est refusée, car elle en contient d'autres sur plus de {DEEPEST_ARCHIVE} niveaux, en {path}",
                path = quoted_path(path)
            )));
        }
        self.reserve(path, size)?;
        let bytes = fetch(size)?;
        // An archive that gives a false size is refused as the worst that it could be.
        self.reserve(path, if bytes.len() as u64 > size { u64::MAX } else { 0 })?;
        let mut archive = Archive::open(Cursor::new(bytes), path)?;
        self.check_count(archive.len())?;
        let members =
            (0..archive.len()).map(|index| archive.member(index)).collect::<Result<Vec<_>>>()?;
        for member in &members {
            self.reserve(path, member.size)?;
            member.refusal.clone().map_or(Ok(()), Err)?;
        }
        for member in members
            .iter()
            .filter(|it| !it.is_folder && !it.path.iter().any(|part| is_clutter(part)))
        {
            let inner = format!("{path}/{}", member.path.join("/"));
            self.add(&inner, member.size, depth, &mut |most| {
                archive.read(member.index, &inner, most)
            })?;
        }
        Ok(())
    }

    fn reserve(&mut self, archive: &str, size: u64) -> Result<()> {
        self.room = self.room.checked_sub(size).ok_or_else(|| {
            Error::too_large(message!(
                "the archive {archive} is refused, since it unpacks to more than {most} MB; `--max-file-size` raises that",
                "l'archive {archive} est refusée, car son contenu dépasse {most} Mo ; `--max-file-size` augmente cette limite",
                archive = quoted_path(archive),
                most = self.max_file_bytes / MEGABYTE
            ))
        })?;
        Ok(())
    }

    fn check_count(&self, more: usize) -> Result<()> {
        (self.files.len() + more <= MOST_FILES).then_some(()).ok_or_else(|| {
            Error::too_large(message!(
                "the submission is refused, since it has more than {MOST_FILES} files",
                "la copie est refusée, car elle a plus de {MOST_FILES} fichiers"
            ))
        })
    }
}

impl FileSource for Submission {
    fn open(&self, path: &Path) -> io::Result<(Box<dyn Read + '_>, u64)> {
        self.bytes(path).map(|bytes| (Box::new(bytes) as _, bytes.len() as u64))
    }

    fn stamp(&self, path: &Path) -> io::Result<Stamp> {
        self.bytes(path).map(|bytes| Stamp {
            real_path: path.to_owned(),
            size: bytes.len() as u64,
            modified: None,
        })
    }

    fn files_in(&self, _: &Path, _: &'static [&str]) -> Option<Listing> {
        None
    }
}
