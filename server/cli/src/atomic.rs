//! Writing a file so that it is either the old one or the new one, never a part of one.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::interrupt::Delay;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// A file being written. Dropped before [`NewFile::commit`], it leaves no trace.
pub(crate) enum NewFile {
    /// A pipe or a device, which cannot be replaced.
    Stream(File),
    Replacement {
        target: PathBuf,
        old: Option<Box<Metadata>>,
        /// Made with the first byte, so that Ctrl-C need not wait for whatever comes before it.
        draft: Option<Draft>,
    },
}

pub(crate) struct Draft {
    /// Removed before `delay` lets a signal end the process: fields drop in order.
    file: NamedTempFile,
    delay: Delay,
}

/// Rewrites someone's source file. It is on the disk before the only other copy goes.
pub(crate) fn rewrite(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut file = NewFile::open(path)?;
    file.write_all(bytes)?;
    if let NewFile::Replacement { draft: Some(draft), .. } = &file {
        draft.file.as_file().sync_all()?;
    }
    file.commit()
}

impl NewFile {
    pub(crate) fn open(path: &Path) -> io::Result<NewFile> {
        // Opening it finds a file that we may not change, which a rename would replace all the same.
        let old = match OpenOptions::new().append(true).open(path) {
            Ok(file) => Some((file.metadata()?, file)),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let target = behind_links(path);
        Ok(match old {
            Some((old, file)) if !old.is_file() || is_descriptor(&target) => NewFile::Stream(file),
            old => {
                NewFile::Replacement { target, old: old.map(|(old, _)| old.into()), draft: None }
            }
        })
    }

    pub(crate) fn commit(self) -> io::Result<()> {
        let NewFile::Replacement { target, old, draft } = self else { return Ok(()) };
        let draft = draft.map_or_else(|| Draft::new(&target, old.as_deref()), Ok)?;
        draft.file.persist(target).map(drop).map_err(|failure| failure.error)
    }
}

impl Write for NewFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            NewFile::Stream(file) => file.write(bytes),
            NewFile::Replacement { target, old, draft } => {
                let draft = match draft {
                    Some(draft) => draft,
                    None => draft.insert(Draft::new(target, old.as_deref())?),
                };
                if draft.delay.is_interrupted() {
                    return Err(io::Error::other(io::ErrorKind::Interrupted.to_string()));
                }
                draft.file.as_file_mut().write(bytes)
            }
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Draft {
    fn new(target: &Path, old: Option<&Metadata>) -> io::Result<Draft> {
        let delay = Delay::new();
        let folder = target.parent().unwrap_or(target);
        // Unlike `tempfile_in`, this gives the permissions of any new file.
        let file = tempfile::Builder::new()
            .prefix(".nerode-")
            .make_in(folder, |path| File::create_new(path))?;
        if let Some(old) = old {
            #[cfg(unix)]
            keep_owner(file.as_file(), old);
            file.as_file().set_permissions(old.permissions())?;
        }
        Ok(Draft { file, delay })
    }
}

/// As far as we are allowed to.
#[cfg(unix)]
fn keep_owner(file: &File, old: &Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(file, None, Some(old.gid()));
    let _ = fchown(file, Some(old.uid()), None);
}

/// The file that a path's symbolic links lead to, whether or not it exists.
fn behind_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        match fs::read_link(&path) {
            Ok(next) if !is_descriptor(&path) => path = path.with_file_name("").join(next),
            _ => break,
        }
    }
    path
}

/// Such a path stands for something that the shell has opened, and must not be replaced.
fn is_descriptor(path: &Path) -> bool {
    path.starts_with("/dev/fd") || path.starts_with("/proc") || path == Path::new("/dev/stderr")
}
