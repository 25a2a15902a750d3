//! Characters sorted into classes, as a list of ranges.

use std::ops::RangeInclusive;

use foldhash::HashMap;

use crate::Symbol;

/// There are no characters at these 2,048 code points, so ranges are kept without the gap.
const SURROGATES: std::ops::Range<u32> = 0xD800..0xE000;
const CHARACTERS: u32 = char::MAX as u32 + 1 - (SURROGATES.end - SURROGATES.start);

/// Disjoint spans, in order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Characters(Vec<Span>);

/// The characters whose ranks are `start..end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Span {
    start: u32,
    end: u32,
    class: u32,
}

impl Characters {
    /// A class for each of the distinct `letters`.
    pub(super) fn of_letters(letters: impl Iterator<Item = char>) -> Characters {
        let mut ranks = Vec::from_iter(letters.map(rank));
        ranks.sort_unstable();
        let span = |(start, class)| Span { start, end: start + 1, class };
        Characters(ranks.into_iter().zip(0..).map(span).collect())
    }

    /// Two characters share a class when they are in the same sets.
    pub(super) fn of_sets(sets: &[Vec<RangeInclusive<char>>]) -> Characters {
        let span = |it: RangeInclusive<char>| Span {
            start: rank(*it.start()),
            end: rank(*it.end()) + 1,
            class: 0,
        };
        match sets {
            [] => Characters::default(),
            [only] => Characters(joined(only.iter().cloned()).into_iter().map(span).collect()),
            _ => {
                let (first, second) = sets.split_at(sets.len() / 2);
                Characters::of_sets(first).overlay(&Characters::of_sets(second))
            }
        }
    }

    /// The characters of both. Two share a class when neither tells them apart.
    pub(super) fn overlay(&self, other: &Characters) -> Characters {
        self.cut(other, |own, other| own.or(other).is_some())
    }

    /// The same, but only its own characters.
    pub(super) fn split_by(&self, other: &Characters) -> Characters {
        self.cut(other, |own, _| own.is_some())
    }

    /// Numbers the classes from 0, with no gap.
    fn cut(&self, other: &Characters, is_kept: fn(Option<u32>, Option<u32>) -> bool) -> Characters {
        let spans = self.0.iter().chain(&other.0);
        let mut bounds = Vec::from_iter(spans.flat_map(|span| [span.start, span.end]));
        bounds.sort();
        bounds.dedup();
        let mut rest = [&self.0[..], &other.0[..]];
        let (mut classes, mut spans) = (HashMap::default(), Vec::new());
        for &[start, end] in bounds.array_windows() {
            let [own, other] = rest.each_mut().map(|rest| {
                *rest = &rest[usize::from(rest.first().is_some_and(|it| it.end <= start))..];
                rest.first().filter(|it| it.start <= start).map(|it| it.class)
            });
            if is_kept(own, other) {
                let fresh = classes.len() as u32;
                spans.push(Span {
                    start,
                    end,
                    class: *classes.entry((own, other)).or_insert(fresh),
                });
            }
        }
        Characters(spans)
    }

    pub(super) fn renumber(&mut self, numbers: &[u32]) {
        self.0.iter_mut().for_each(|span| span.class = numbers[span.class as usize]);
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn count(&self) -> usize {
        self.0.iter().map(|span| (span.end - span.start) as usize).sum()
    }

    pub(super) fn is_unicode(&self) -> bool {
        self.count() == CHARACTERS as usize
    }

    /// For each class, how many characters it has.
    pub(super) fn sizes(&self) -> Vec<u128> {
        let mut sizes = vec![0; self.class_count()];
        self.0.iter().for_each(|it| sizes[it.class as usize] += u128::from(it.end - it.start));
        sizes
    }

    /// For each class, its first `most` characters.
    pub(super) fn first_members(&self, most: usize, has_readable_order: bool) -> Vec<Vec<char>> {
        let mut members = vec![Vec::new(); self.class_count()];
        let mut ascii = Vec::from_iter('\0'..='\x7f');
        if has_readable_order {
            ascii.sort_by_key(|&c| readability(c));
        }
        for range in ascii.into_iter().map(|c| c..=c).chain(['\u{80}'..=char::MAX]) {
            for (part, symbol) in self.within(&range) {
                let members = &mut members[symbol.index()];
                members.extend(part.take(most - members.len()));
            }
        }
        members
    }

    pub(super) fn find(&self, character: char) -> Option<Symbol> {
        self.within(&(character..=character)).next().map(|(_, symbol)| symbol)
    }

    /// The parts of `range` that it has, each with its class.
    pub(super) fn within(
        &self,
        range: &RangeInclusive<char>,
    ) -> impl Iterator<Item = (RangeInclusive<char>, Symbol)> + use<'_> {
        let (first, last) = (rank(*range.start()), rank(*range.end()));
        let spans = &self.0[self.0.partition_point(|span| span.end <= first)..];
        spans.iter().take_while(move |span| span.start <= last).map(move |span| {
            (
                character(span.start.max(first))..=character(last.min(span.end - 1)),
                Symbol(span.class),
            )
        })
    }

    pub(super) fn first_missing_in(&self, range: &RangeInclusive<char>) -> Option<char> {
        let mut next = rank(*range.start());
        for (part, _) in self.within(range) {
            if rank(*part.start()) == next {
                next = rank(*part.end()) + 1;
            }
        }
        (next <= rank(*range.end())).then(|| character(next))
    }

    fn class_count(&self) -> usize {
        self.0.iter().map(|span| span.class as usize + 1).max().unwrap_or(0)
    }
}

/// The same characters in order, in ranges that do not touch.
pub(super) fn joined(
    ranges: impl Iterator<Item = RangeInclusive<char>>,
) -> Vec<RangeInclusive<char>> {
    let mut ranges = Vec::from_iter(ranges);
    ranges.sort_by_key(|range| *range.start());
    ranges.dedup_by(|next, kept| {
        let touches = rank(*next.start()) <= rank(*kept.end()) + 1;
        if touches {
            *kept = *kept.start()..=*kept.end().max(next.end());
        }
        touches
    });
    ranges
}

/// The lower it is, the easier the character is to read in a counterexample.
pub(super) fn readability(character: char) -> u8 {
    match character {
        '0'..='9' | 'A'..='Z' | 'a'..='z' => 0,
        ' '..='~' => 1,
        _ => 2,
    }
}

fn rank(character: char) -> u32 {
    let code = u32::from(character);
    if code < SURROGATES.start { code } else { code - SURROGATES.len() as u32 }
}

fn character(rank: u32) -> char {
    let code = if rank < SURROGATES.start { rank } else { rank + SURROGATES.len() as u32 };
    char::from_u32(code).expect("it is the rank of a character")
}
