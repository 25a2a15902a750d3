//! Writes lines in pieces of fixed size, which cost one move each.

use std::io::{self, Write};

const MOST_BUFFERED: usize = 4096;
/// The bytes of a usual line.
const LINE: usize = 16;
/// Two numbers, a tab, and what a piece may write past its end.
const NUMBERS: usize = 48;

pub(super) struct Lines<'a> {
    out: &'a mut dyn Write,
    buffer: Vec<u8>,
    length: usize,
}

/// Up to sixteen bytes, copied whole and then cut.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    bytes: [u8; 16],
    length: usize,
}

impl Piece {
    const TAB: Piece = Piece { bytes: [b'\t'; 16], length: 1 };
    pub(super) const LINE_END: Piece = Piece { bytes: [b'\n'; 16], length: 1 };

    pub(super) fn all_of(text: &str) -> Vec<Piece> {
        text.as_bytes().chunks(16).map(Piece::new).collect()
    }

    #[inline]
    pub(super) fn number(value: u32) -> Piece {
        if value >= 100_000_000 {
            return Piece::new(itoa::Buffer::new().format(value).as_bytes());
        }
        // Halved into numbers of four digits, then two, then one, the first in the lowest byte.
        let fours = u64::from(value / 10_000) | u64::from(value % 10_000) << 32;
        let hundreds = ((fours * 10_486) >> 20) & 0x7F_0000_007F;
        let twos = (fours - 100 * hundreds) << 16 | hundreds;
        let tens = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
        let digits = (twos - 10 * tens) << 8 | tens;
        let zeros = (digits | 1 << 56).trailing_zeros() as usize / 8;
        let text = (digits | u64::from_le_bytes([b'0'; 8])) >> (8 * zeros);
        Piece { bytes: u128::from(text).to_le_bytes(), length: 8 - zeros }
    }

    fn new(text: &[u8]) -> Piece {
        let mut bytes = [0; 16];
        bytes[..text.len()].copy_from_slice(text);
        Piece { bytes, length: text.len() }
    }
}

impl<'a> Lines<'a> {
    /// `count` is about how many lines will come. A small file is spared the clearing of a large buffer.
    pub(super) fn new(out: &'a mut dyn Write, count: usize) -> Lines<'a> {
        Lines { out, buffer: vec![0; count.min(MOST_BUFFERED) * LINE + NUMBERS], length: 0 }
    }

    #[inline(always)]
    pub(super) fn arc(&mut self, source: Piece, target: Piece, tail: &[Piece]) -> io::Result<()> {
        self.put(&[source, Piece::TAB, target])?;
        tail.iter().try_for_each(|&piece| self.put(&[piece]))
    }

    #[inline]
    pub(super) fn put<const N: usize>(&mut self, pieces: &[Piece; N]) -> io::Result<()> {
        if self.length + NUMBERS > self.buffer.len() {
            self.flush()?;
        }
        let mut end = self.length;
        for piece in pieces {
            self.buffer[end..end + 16].copy_from_slice(&piece.bytes);
            end += piece.length;
        }
        self.length = end;
        Ok(())
    }

    pub(super) fn flush(&mut self) -> io::Result<()> {
        self.out.write_all(&self.buffer[..std::mem::take(&mut self.length)])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_are_those_that_format_gives() {
        let edges = (0..10).flat_map(|power| [10u32.pow(power) - 1, 10u32.pow(power)]);
        let scattered = (0..20_000u32).map(|n| n.wrapping_mul(2_654_435_761) >> (n % 32));
        let tail = "\ta label of more than sixteen bytes\n";
        let numbers = Vec::from_iter(edges.chain(scattered).chain((0..10_000).map(|n| n * 10_001)));
        for announced in [0, 1, numbers.len()] {
            let (mut written, mut expected) = (Vec::new(), String::new());
            let mut lines = Lines::new(&mut written, announced);
            for &number in &numbers {
                lines
                    .arc(Piece::number(number), Piece::number(!number), &Piece::all_of(tail))
                    .unwrap();
                expected += &format!("{number}\t{}{tail}", !number);
            }
            lines.flush().unwrap();
            assert!(written == expected.as_bytes());
        }
    }
}
