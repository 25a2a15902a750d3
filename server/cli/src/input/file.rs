//! A file's text, within the limit on its size.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use nerode_base::Lang;
use nerode_formats::{Decoded, Encoding, Place};

use crate::atomic;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::findings::{Finding, Findings, Level, START};

#[derive(Debug, Default)]
pub(crate) struct Source {
    /// Its name in messages.
    pub(crate) label: String,
    pub(crate) text: String,
    pub(crate) encoding: Encoding,
}

impl Source {
    /// `-` is standard input.
    pub(crate) fn read(path: &Path, context: &Context) -> Result<Source> {
        let size = path.metadata().map_or(0, |metadata| metadata.len());
        Source::read_from(open(path, context)?, size, file_label(path), context)
    }

    /// `size` is zero when it is not known, as for a pipe or a device.
    pub(crate) fn read_from(
        reader: impl Read,
        size: u64,
        label: String,
        context: &Context,
    ) -> Result<Source> {
        let max_bytes = context.max_file_bytes;
        if size > max_bytes as u64 {
            return Err(Error::FileTooLarge { file: label, max_bytes });
        }
        let mut bytes = Vec::with_capacity(size as usize);
        if let Err(cause) =
            reader.take((max_bytes as u64).saturating_add(1)).read_to_end(&mut bytes)
        {
            return Err(Error::Read { file: label, cause });
        }
        if bytes.len() > max_bytes {
            return Err(Error::FileTooLarge { file: label, max_bytes });
        }
        match nerode_formats::decode(bytes) {
            Ok(Decoded { text, encoding }) => Ok(Source { label, text, encoding }),
            Err(cause) => Err(Error::Decode { file: label, cause }),
        }
    }

    /// `text` as the bytes of a file that is saved the way this one was.
    pub(crate) fn encode(&self, text: &str) -> Result<Vec<u8>> {
        self.encoding
            .encode(text)
            .map_err(|cause| Error::Encode { file: self.label.clone(), cause })
    }

    /// Replaces the file that this was read from.
    pub(crate) fn rewrite(&self, path: &Path, text: &str) -> Result<()> {
        atomic::rewrite(path, &self.encode(text)?)
            .map_err(|cause| Error::Write { file: self.label.clone(), cause })
    }

    pub(crate) fn findings(&self, list: Vec<Finding>) -> Findings {
        Findings::new(&self.label, list, self.lines())
    }

    /// It points at the first character that the guess of an encoding decided.
    pub(crate) fn encoding_note(&self, lang: Lang) -> Option<Finding> {
        let message = self.encoding.note(lang)?;
        let place = (1..).zip(self.lines()).find_map(|(line, text)| {
            let column = text.find(|c: char| !c.is_ascii())? + 1;
            Some(Place { line, column, end_column: column + 1 })
        });
        Some(Finding::new(place.unwrap_or(START), Level::Info, "encoding", message))
    }

    /// Frees the text.
    pub(crate) fn into_label(self) -> String {
        self.label
    }

    /// They end at LF, CRLF or CR.
    fn lines(&self) -> impl Iterator<Item = &str> {
        self.text.lines().flat_map(|line| line.split('\r'))
    }
}

/// A file, or standard input for `-`.
pub(crate) fn open<'a>(path: &Path, context: &'a Context) -> Result<Box<dyn Read + 'a>> {
    if is_stdin(path) {
        return Ok(Box::new(Stdin(context)));
    }
    match File::open(path) {
        Ok(file) => Ok(Box::new(file)),
        Err(cause) => Err(Error::Read { file: file_label(path), cause }),
    }
}

/// Someone may be typing it, so no progress shows meanwhile.
struct Stdin<'a>(&'a Context);

impl Read for Stdin<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.console.aside(|| io::stdin().read(buffer))
    }
}

pub(crate) fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub(crate) fn file_label(path: &Path) -> String {
    if is_stdin(path) { "<stdin>".into() } else { path.display().to_string() }
}

/// In lower case, without its dot.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}
