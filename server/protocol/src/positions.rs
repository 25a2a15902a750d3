//! Between the client's columns and our byte offsets.

use std::cell::Cell;
use std::ops::Range;

use lsp_types as lsp;
use nerode_base::{Place, Position};
use nerode_grammar::Lines;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    #[default]
    Utf16,
}

impl Encoding {
    /// What is past the end of `line` goes back to that end, and what is inside a character to its start.
    pub(crate) fn read(self, position: lsp::Position, line: &str) -> Position {
        let (column, mut units) = (position.character as usize, 0);
        let passes = |c: char| {
            units += c.len_utf16();
            units > column
        };
        let byte = if self == Encoding::Utf8 || line.is_ascii() {
            line.floor_char_boundary(column)
        } else {
            line.find(passes).unwrap_or(line.len())
        };
        Position { line: position.line, byte: byte as u32 }
    }
}

pub(crate) struct Positions<'a> {
    lines: &'a Lines,
    encoding: Encoding,
    /// The last conversion. Counting from it keeps a line of many tokens linear.
    last: Cell<(Position, u32)>,
}

impl<'a> Positions<'a> {
    pub(crate) fn new(lines: &'a Lines, encoding: Encoding) -> Positions<'a> {
        Positions { lines, encoding, last: Cell::default() }
    }

    /// For a place of another file, whose line is `text`.
    pub(crate) fn in_line(text: &str, encoding: Encoding, place: Place) -> lsp::Range {
        let at = |byte: u32| {
            let before = &text[..text.floor_char_boundary(byte as usize)];
            let character = if encoding == Encoding::Utf8 {
                before.len()
            } else {
                before.encode_utf16().count()
            };
            lsp::Position { line: place.line, character: character as u32 }
        };
        lsp::Range { start: at(place.span.start), end: at(place.span.end) }
    }

    /// What is past the end of the text goes back to that end.
    pub(crate) fn read(&self, position: lsp::Position) -> Position {
        let Some(line) = self.lines.get(position.line as usize) else {
            let last = self.lines.len() - 1;
            return Position { line: last as u32, byte: self.lines[last].text().len() as u32 };
        };
        self.encoding.read(position, line.text())
    }

    pub(crate) fn read_range(&self, range: lsp::Range) -> Range<Position> {
        let (start, end) = (self.read(range.start), self.read(range.end));
        start.min(end)..start.max(end)
    }

    pub(crate) fn position(&self, position: Position) -> lsp::Position {
        let Position { line, byte } = position;
        if self.encoding == Encoding::Utf8 {
            return lsp::Position { line, character: byte };
        }
        let text = self.lines.get(line as usize).map_or("", |line| line.text());
        let units = |from: u32, to: u32| {
            let [from, to] = [from, to].map(|byte| text.floor_char_boundary(byte as usize));
            text[from..to].encode_utf16().count() as u32
        };
        let character = match self.last.get() {
            (last, _) if last.line != line => units(0, byte),
            (last, column) if last.byte <= byte => column + units(last.byte, byte),
            (last, column) => column - units(byte, last.byte),
        };
        self.last.set((position, character));
        lsp::Position { line, character }
    }

    pub(crate) fn range(&self, range: &Range<Position>) -> lsp::Range {
        lsp::Range { start: self.position(range.start), end: self.position(range.end) }
    }

    pub(crate) fn place(&self, place: Place) -> lsp::Range {
        self.range(&place.range())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn columns_count_units_in_any_order(text in "[aé→𝜀]{0,12}", cuts in prop::collection::vec(0..50usize, 0..9)) {
            let lines = Lines::parse(&format!("𝜀\n{text}"));
            let positions = Positions::new(&lines, Encoding::Utf16);
            for byte in cuts.into_iter().map(|cut| text.floor_char_boundary(cut)) {
                let ours = Position { line: 1, byte: byte as u32 };
                let character = text[..byte].encode_utf16().count() as u32;
                prop_assert_eq!(positions.position(ours), lsp::Position { line: 1, character });
                prop_assert_eq!(positions.read(lsp::Position { line: 1, character }), ours);
            }
        }
    }

    #[test]
    fn a_position_that_does_not_exist_goes_back() {
        let lines = Lines::parse("a𝜀\nb");
        for encoding in [Encoding::Utf8, Encoding::Utf16] {
            let read = |line, character| {
                let at = Positions::new(&lines, encoding).read(lsp::Position { line, character });
                (at.line, at.byte)
            };
            assert_eq!([read(0, 2), read(0, 99), read(7, 0)], [(0, 1), (0, 5), (1, 1)]);
        }
    }
}
