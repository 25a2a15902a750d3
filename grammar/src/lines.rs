//! The parsed lines of a file, stored in shared chunks.

use std::ops::{Index, Range};
use std::sync::Arc;

use nerode_base::split_lines;

use crate::line::Line;

/// An edit copies the chunks that it touches, and a snapshot copies the list of chunks.
const CHUNK: usize = if cfg!(test) { 4 } else { 512 };

/// The parsed lines of a file. A clone is a cheap snapshot.
#[derive(Clone, Debug)]
pub struct Lines {
    chunks: Vec<Chunk>,
    line_ending: &'static str,
}

#[derive(Clone, Debug)]
struct Chunk {
    first: usize,
    /// Never empty.
    lines: Arc<Vec<Line>>,
}

impl Lines {
    /// Lines end at LF, CRLF or CR, as in LSP. There is one more line than there are line ends.
    pub fn parse(text: &str) -> Lines {
        Lines { chunks: chunks(split_lines(text).map(Line::parse)), line_ending: line_ending(text) }
    }

    #[expect(clippy::len_without_is_empty, reason = "even an empty file has a line")]
    pub fn len(&self) -> usize {
        self.chunks.last().map_or(0, Chunk::end)
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<&Line> {
        let chunk = &self.chunks[self.chunk_of(index)];
        chunk.lines.get(index - chunk.first)
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &Line> + Clone {
        self.range(0..self.len())
    }

    /// The lines of `range` that exist.
    pub fn range(&self, range: Range<usize>) -> impl DoubleEndedIterator<Item = &Line> + Clone {
        let (start, end) = (range.start, range.end.max(range.start));
        self.chunks[self.chunk_of(start)..=self.chunk_of(end)].iter().flat_map(move |chunk| {
            let within = |index: usize| index.clamp(chunk.first, chunk.end()) - chunk.first;
            &chunk.lines[within(start)..within(end)]
        })
    }

    /// The file's first line end, or `"\n"`.
    pub fn line_ending(&self) -> &'static str {
        self.line_ending
    }

    pub fn text(&self) -> String {
        Vec::from_iter(self.iter().map(Line::text)).join(self.line_ending())
    }

    pub fn set(&mut self, index: usize, line: Line) {
        self.splice(index..index + 1, vec![line], self.line_ending());
    }

    pub(crate) fn splice(&mut self, old: Range<usize>, new: Vec<Line>, line_ending: &'static str) {
        let first = self.chunk_of(old.start);
        let mut last = self.chunk_of(old.end);
        // Taking in a small neighbour keeps the number of chunks in proportion to the file.
        if self.chunks.get(last + 1).is_some_and(|next| next.lines.len() < CHUNK / 2) {
            last += 1;
        }
        let before = self.range(self.chunks[first].first..old.start).cloned();
        let after = self.range(old.end..self.chunks[last].end()).cloned();
        let rebuilt = chunks(before.chain(new).chain(after));
        self.chunks.splice(first..=last, rebuilt);
        let mut next = 0;
        for chunk in &mut self.chunks {
            chunk.first = next;
            next = chunk.end();
        }
        self.line_ending = line_ending;
    }

    /// The last chunk, for an index past the end.
    #[inline]
    fn chunk_of(&self, index: usize) -> usize {
        match self.chunks.get(index / CHUNK) {
            Some(chunk) if (chunk.first..chunk.end()).contains(&index) => index / CHUNK,
            _ => self.chunks.partition_point(|chunk| chunk.first <= index) - 1,
        }
    }
}

impl Chunk {
    #[inline]
    fn end(&self) -> usize {
        self.first + self.lines.len()
    }
}

impl Default for Lines {
    fn default() -> Lines {
        Lines::parse("")
    }
}

impl Index<usize> for Lines {
    type Output = Line;

    #[inline]
    fn index(&self, index: usize) -> &Line {
        let chunk = &self.chunks[self.chunk_of(index)];
        &chunk.lines[index - chunk.first]
    }
}

impl PartialEq for Lines {
    fn eq(&self, other: &Lines) -> bool {
        self.len() == other.len()
            && self.line_ending == other.line_ending
            && self.iter().eq(other.iter())
    }
}

impl Eq for Lines {}

fn chunks(mut lines: impl Iterator<Item = Line>) -> Vec<Chunk> {
    let mut chunks = Vec::new();
    loop {
        let mut chunk = Vec::with_capacity(CHUNK);
        chunk.extend(lines.by_ref().take(CHUNK));
        if chunk.is_empty() {
            return chunks;
        }
        chunk.shrink_to_fit();
        chunks.push(Chunk { first: chunks.len() * CHUNK, lines: Arc::new(chunk) });
    }
}

pub(crate) fn line_ending(text: &str) -> &'static str {
    let rest = &text[split_lines(text).next().map_or(0, str::len)..];
    ["\r\n", "\r"].into_iter().find(|ending| rest.starts_with(ending)).unwrap_or("\n")
}
