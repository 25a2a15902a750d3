//! The lines that tools write by the million, read eight bytes at a time.
//!
//! A plain line is a state, or two states and a short tail that an earlier line already had. Any
//! other line is left to [`scan`](super::scan), which alone decides what is right.

const ONES: u64 = u64::from_le_bytes([1; 8]);
/// Two numbers of up to seven digits, a separator, and a tail with its line end.
const WINDOW: usize = 32;
const TAIL_BITS: u32 = 11;

pub(super) enum Plain {
    Final(u32),
    Arc { source: u32, target: u32, tail: u32 },
}

/// Short tails, as numbers, with their ranks. A tail takes the place of any other of its hash.
pub(super) struct PlainLines {
    tails: Vec<(u64, u32)>,
}

impl PlainLines {
    pub(super) fn new() -> PlainLines {
        // No tail is all ones, since that is not UTF-8.
        PlainLines { tails: vec![(u64::MAX, 0); 1 << TAIL_BITS] }
    }

    /// The line that `bytes` starts with, and its length with one byte of line end.
    #[inline]
    pub(super) fn read(&self, bytes: &[u8]) -> Option<(Plain, usize)> {
        let window: &[u8; WINDOW] = bytes.first_chunk()?;
        let word = |at: usize| Some(u64::from_le_bytes(*window.get(at..)?.first_chunk()?));
        let (source, source_end) = number(word(0)?)?;
        match window[source_end] {
            b'\n' | b'\r' => return Some((Plain::Final(source), source_end + 1)),
            b'\t' | b' ' => {}
            _ => return None,
        }
        let (target, digits) = number(word(source_end + 1)?)?;
        let tail_start = source_end + 1 + digits;
        let (key, length) = until_line_end(word(tail_start)?)?;
        let (known, tail) = self.tails[slot(key)];
        (known == key).then_some((Plain::Arc { source, target, tail }, tail_start + length + 1))
    }

    /// From now on, `tail` after two states is an arc of that rank.
    pub(super) fn learn(&mut self, tail: &str, rank: u32) {
        let mut bytes = [0; 8];
        if tail.len() < bytes.len() {
            bytes[..tail.len()].copy_from_slice(tail.as_bytes());
            bytes[7] = tail.len() as u8;
            let key = u64::from_le_bytes(bytes);
            self.tails[slot(key)] = (key, rank);
        }
    }
}

#[inline]
fn slot(key: u64) -> usize {
    (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - TAIL_BITS)) as usize
}

/// The value and the length of the one to seven digits that `word` starts with.
#[inline]
fn number(word: u64) -> Option<(u32, usize)> {
    let values = word ^ (0x30 * ONES);
    let not_digits = (values | values.wrapping_add(6 * ONES)) & (0xF0 * ONES);
    let length = not_digits.trailing_zeros() as usize / 8;
    if !(1..8).contains(&length) {
        return None;
    }
    // Neighbours are joined into numbers of two digits, then four, then eight.
    let ones = values << (64 - 8 * length);
    let twos = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (twos.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    Some(((fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32, length))
}

/// The bytes before the first line end, with their count in the last byte, and that count.
#[inline]
fn until_line_end(word: u64) -> Option<(u64, usize)> {
    let first = |byte: u8| {
        let zero_there = word ^ (u64::from(byte) * ONES);
        zero_there.wrapping_sub(ONES) & !zero_there & (0x80 * ONES)
    };
    let length = (first(b'\n') | first(b'\r')).trailing_zeros() as usize / 8;
    (length < 8).then(|| (word & !(u64::MAX << (8 * length)) | (length as u64) << 56, length))
}

#[cfg(test)]
mod tests {

    use proptest::prelude::*;

    use super::super::scan::{self, Line};
    use super::*;

    const TAILS: [&str; 6] = ["\t1", " 1", "\t12\t12", "\té\té", "\t1\0", "\t@0@\t@0@"];
    const OTHERS: [&str; 10] = ["", "", "\t", " ", "\t2", ":", "/", "é", "\u{FF}", "0"];

    fn line() -> impl Strategy<Value = String> {
        let number = || (0..1_000_000_000u32, 0..9u32).prop_map(|(n, cut)| n / 10u32.pow(cut));
        let other = || prop::sample::select(&OTHERS[..]);
        let tail = prop::sample::select([&TAILS[..], &OTHERS].concat());
        prop_oneof![
            (number(), other()).prop_map(|(state, rest)| format!("{state}{rest}")),
            (number(), other(), number(), tail)
                .prop_map(|(p, gap, q, tail)| format!("{p}{gap}{q}{tail}")),
        ]
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(5000))]

        #[test]
        fn a_plain_line_is_what_the_scanner_reads(line in line(), is_crlf: bool) {
            let mut plain = PlainLines::new();
            TAILS.iter().zip(0..).for_each(|(tail, rank)| plain.learn(tail, rank));
            let text = format!("{line}{}{}", if is_crlf { "\r\n" } else { "\n" }, "1\n".repeat(20));
            let fast = plain.read(text.as_bytes());
            prop_assert!(fast.as_ref().is_none_or(|(_, length)| *length == line.len() + 1));
            match (fast, scan::line(&text, &text[..line.len()])) {
                (Some((Plain::Final(fast), _)), Ok(Line::State { state, weight: "" })) => {
                    prop_assert_eq!(fast, state.value);
                }
                (Some((Plain::Arc { source: p, target: q, tail: rank }, _)), Ok(Line::Arc { source, target, tail })) => {
                    prop_assert_eq!((p, q, TAILS[rank as usize]), (source.value, target.value, tail));
                }
                (None, Ok(Line::Arc { source, target, tail })) => {
                    let is_short = source.digits.len() < 8 && target.digits.len() < 8;
                    prop_assert!(!(is_short && TAILS[..5].contains(&tail)), "it should be plain");
                }
                (fast, _) => prop_assert!(fast.is_none()),
            }
        }
    }
}
