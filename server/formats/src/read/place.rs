/// Bytes of the text.
pub(crate) type Span = std::ops::Range<usize>;

/// A stretch of one line. Lines and columns count from 1, and columns are characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub line: usize,
    pub column: usize,
    /// Just past the last character.
    pub end_column: usize,
}

/// The place of each span, in one pass over the text.
pub(super) fn locate_all(text: &str, spans: &[Span]) -> Vec<Place> {
    let mut order: Vec<usize> = (0..spans.len()).collect();
    order.sort_by_key(|&index| spans[index].start);
    let mut locator = Locator::new(text);
    let mut places = vec![locator.place(0..0); spans.len()];
    for index in order {
        places[index] = locator.place(spans[index].clone());
    }
    places
}

/// Walks forward through a text whose lines end in LF, CRLF or CR.
pub(crate) struct Locator<'a> {
    text: &'a str,
    offset: usize,
    line: usize,
    column: usize,
}

impl Locator<'_> {
    pub(crate) fn new(text: &str) -> Locator<'_> {
        Locator { text, offset: 0, line: 1, column: 1 }
    }

    /// `span` must not start before the previous one.
    pub(crate) fn place(&mut self, span: Span) -> Place {
        let start = self.text.floor_char_boundary(span.start);
        for (index, c) in self.text[self.offset..start].char_indices() {
            match c {
                '\n' if self.text[..self.offset + index].ends_with('\r') => {}
                '\n' | '\r' => (self.line, self.column) = (self.line + 1, 1),
                _ => self.column += 1,
            }
        }
        self.offset = start;
        let covered = &self.text[start..self.text.ceil_char_boundary(span.end).max(start)];
        let width = covered.chars().take_while(|c| !matches!(c, '\n' | '\r')).count();
        Place { line: self.line, column: self.column, end_column: self.column + width }
    }
}
