//! The file of `--words`, read a little at a time: it has no limit on its size.

use std::io::{ErrorKind, Read};
use std::mem;
use std::path::Path;

use nerode_base::{FileId, Result, Severity, split_lines};
use nerode_formats::{Decoded, Encoding, decode};
use nerode_workspace::{Loader, cannot_read, quoted_path};

use crate::args::Reading;
use crate::context::Context;

const CHUNK: usize = 1 << 16;

pub(super) struct WordList<'a> {
    reader: Box<dyn Read + 'a>,
    file: String,
    /// What was read after the last line end.
    pending: Vec<u8>,
    is_started: bool,
    /// Whether the last batch ended in CR, so that a LF ends no line.
    follows_return: bool,
    encoding: Encoding,
    loader: Loader<'a>,
    context: &'a Context,
}

impl<'a> WordList<'a> {
    pub(super) fn open(path: &Path, context: &'a Context) -> Result<WordList<'a>> {
        let (loader, file) =
            (context.loader(&Reading::default(), [])?, context.workspace.source.name(path));
        let (reader, _) =
            context.workspace.source.open(path).map_err(|cause| cannot_read(&file, cause))?;
        let (pending, is_started, follows_return, encoding) = Default::default();
        Ok(WordList {
            reader,
            file,
            pending,
            is_started,
            follows_return,
            encoding,
            loader,
            context,
        })
    }

    /// Some whole lines, as soon as there are any.
    pub(super) fn next_batch(&mut self) -> Result<Option<String>> {
        let mut bytes = self.read_lines()?;
        if bytes.is_empty() {
            return Ok(None);
        }
        let is_first = !mem::replace(&mut self.is_started, true);
        if is_first && (bytes.contains(&0) || bytes.starts_with(b"\xFF\xFE")) {
            // UTF-16 cannot be cut at a byte, so it is read like any other file.
            let whole = bytes.chain(&self.pending[..]).chain(&mut self.reader);
            let whole = self.loader.read_all(whole, 0, &self.file)?;
            self.pending.clear();
            return Ok(Some(self.decode(whole)?.text));
        }
        if mem::replace(&mut self.follows_return, bytes.ends_with(b"\r")) && bytes[0] == b'\n' {
            bytes.remove(0);
        }
        let bytes = match String::from_utf8(bytes) {
            Ok(text) if !(is_first && text.starts_with('\u{feff}')) => return Ok(Some(text)),
            Ok(text) => text.into_bytes(),
            Err(error) => error.into_bytes(),
        };
        let decoded = self.decode(bytes)?;
        if mem::replace(&mut self.encoding, decoded.encoding) != decoded.encoding
            && let Some(note) = decoded.note(FileId::default())
        {
            self.context
                .tell(Severity::Info, note.message.labelled(&self.file).text(self.context.lang));
        }
        Ok(Some(decoded.text))
    }

    fn decode(&self, bytes: Vec<u8>) -> Result<Decoded> {
        decode(bytes).map_err(|error| error.labelled(&quoted_path(&self.file)))
    }

    /// Up to the last line end that has come, or to the end of the file.
    fn read_lines(&mut self) -> Result<Vec<u8>> {
        let mut chunk = vec![0; CHUNK];
        loop {
            let read = match self.reader.read(&mut chunk) {
                Ok(0) => return Ok(mem::take(&mut self.pending)),
                Ok(count) => &chunk[..count],
                Err(cause) if cause.kind() == ErrorKind::Interrupted => continue,
                Err(cause) => return Err(cannot_read(&self.file, cause)),
            };
            if let Some(end) = memchr::memrchr2(b'\n', b'\r', read) {
                self.pending.extend(&read[..=end]);
                return Ok(mem::replace(&mut self.pending, read[end + 1..].to_vec()));
            }
            self.pending.extend(read);
            self.loader.check_size(self.pending.len() as u64, &self.file)?;
        }
    }
}

/// An empty line is the empty word. The last line end starts no line.
pub(super) fn lines(batch: &str) -> impl Iterator<Item = &str> {
    let mut lines = split_lines(batch).peekable();
    std::iter::from_fn(move || lines.next().filter(|it| !it.is_empty() || lines.peek().is_some()))
}
