//! Where something stands in a file. Lines count from 0, and columns are bytes of UTF-8.

use std::ops::Range;

/// A file of the workspace. The default one is for text that is read alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(pub u32);

/// Byte offsets within a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

/// A point in a text, such as a cursor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    pub line: u32,
    pub byte: u32,
}

/// A stretch of one line of one file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    pub file: FileId,
    pub line: u32,
    pub span: Span,
}

impl Span {
    #[inline]
    pub fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    /// Whether a cursor at `offset` is inside, or at either end.
    pub fn touches(self, offset: u32) -> bool {
        self.start <= offset && offset <= self.end
    }
}

impl Place {
    /// The start of a file, for what concerns all of it.
    pub fn start_of(file: FileId) -> Place {
        Place { file, ..Place::default() }
    }

    /// Another stretch of the same line.
    pub fn with(self, span: Span) -> Place {
        Place { span, ..self }
    }

    pub fn range(self) -> Range<Position> {
        let at = |byte| Position { line: self.line, byte };
        at(self.span.start)..at(self.span.end)
    }
}

/// A line that is parsed alone is the first line of the default file.
impl From<Span> for Place {
    fn from(span: Span) -> Place {
        Place { span, ..Place::default() }
    }
}

/// The lines without their ends, which are LF, CRLF or CR as in LSP. There is always one more line
/// than there are line ends.
#[inline]
pub fn split_lines(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest.take()?;
        let Some(end) = memchr::memchr2(b'\n', b'\r', text.as_bytes()) else { return Some(text) };
        rest = Some(&text[end + if text[end..].starts_with("\r\n") { 2 } else { 1 }..]);
        Some(&text[..end])
    })
}
