//! The file of `--words`, read a little at a time: it has no limit on its size.

use std::io::{ErrorKind, Read};
use std::mem;
use std::path::Path;

use nerode_formats::{Decoded, Encoding, decode};

use crate::context::Context;
use crate::error::{Error, Result};
use crate::findings::Level;
use crate::input::{self, Source, file_label};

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
    context: &'a Context,
}

impl<'a> WordList<'a> {
    pub(super) fn open(path: &Path, context: &'a Context) -> Result<WordList<'a>> {
        let (reader, file) = (input::open(path, context)?, file_label(path));
        let (pending, is_started, follows_return, encoding) = Default::default();
        Ok(WordList { reader, file, pending, is_started, follows_return, encoding, context })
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
            let text = Source::read_from(whole, 0, self.file.clone(), self.context)?.text;
            self.pending.clear();
            return Ok(Some(text));
        }
        if mem::replace(&mut self.follows_return, bytes.ends_with(b"\r")) && bytes[0] == b'\n' {
            bytes.remove(0);
        }
        let bytes = match String::from_utf8(bytes) {
            Ok(text) if !(is_first && text.starts_with('\u{feff}')) => return Ok(Some(text)),
            Ok(text) => text.into_bytes(),
            Err(error) => error.into_bytes(),
        };
        let Decoded { text, encoding } =
            decode(bytes).map_err(|cause| Error::Decode { file: self.file.clone(), cause })?;
        if mem::replace(&mut self.encoding, encoding) != encoding
            && let Some(note) = encoding.note(self.context.lang)
        {
            self.context.tell(Level::Info, &format!("{}: {note}", self.file));
        }
        Ok(Some(text))
    }

    /// Up to the last line end that has come, or to the end of the file.
    fn read_lines(&mut self) -> Result<Vec<u8>> {
        let mut chunk = vec![0; CHUNK];
        loop {
            let read = match self.reader.read(&mut chunk) {
                Ok(0) => return Ok(mem::take(&mut self.pending)),
                Ok(count) => &chunk[..count],
                Err(cause) if cause.kind() == ErrorKind::Interrupted => continue,
                Err(cause) => return Err(Error::Read { file: self.file.clone(), cause }),
            };
            if let Some(end) = memchr::memrchr2(b'\n', b'\r', read) {
                self.pending.extend(&read[..=end]);
                return Ok(mem::replace(&mut self.pending, read[end + 1..].to_vec()));
            }
            self.pending.extend(read);
            let max_bytes = self.context.max_file_bytes;
            if self.pending.len() > max_bytes {
                return Err(Error::FileTooLarge { file: self.file.clone(), max_bytes });
            }
        }
    }
}

/// An empty line is the empty word. The last line end starts no line.
pub(super) fn lines(mut batch: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let end = memchr::memchr2(b'\n', b'\r', batch.as_bytes());
        let (line, rest) = batch.split_at(end.or((!batch.is_empty()).then_some(batch.len()))?);
        batch = rest.strip_prefix("\r\n").or(rest.get(1..)).unwrap_or_default();
        Some(line)
    })
}
