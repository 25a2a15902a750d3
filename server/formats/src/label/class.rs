//! `[a-z0-9]` and `[^a]`.

use std::ops::RangeInclusive;

use super::range::is_dash;
use super::rules::Rules;
use crate::read::Ambiguity;

pub(super) struct Class {
    ranges: Vec<RangeInclusive<char>>,
    pub(super) is_negated: bool,
    pub(super) ambiguity: Option<Ambiguity>,
}

impl Class {
    pub(super) fn find(text: &str, rules: &Rules) -> Option<Class> {
        let (before, rest) = text.split_once('[')?;
        // A `]` that comes first is a member. JFLAP does not look for the closing one.
        let first = rest.chars().next()?.len_utf8();
        let (inside, after) = match rest[first..].find(']') {
            Some(index) => (&rest[..first + index], &rest[first + index + 1..]),
            None if rest.chars().nth(1) == Some('-') && !rules.keeps_whole => (rest, ""),
            None => return None,
        };
        let has_more = !(before.is_empty() && after.is_empty());
        if has_more && (rules.keeps_whole || rules.is_drawing) {
            return None;
        }
        let negated = inside
            .strip_prefix('^')
            .filter(|members| !members.is_empty() && !members.starts_with('-'));
        let ranges = ranges(negated.unwrap_or(inside));
        let has_range = inside.chars().count() > ranges.len();
        let ambiguity = if has_more {
            Some(Ambiguity::AroundClass)
        } else if ranges.iter().any(RangeInclusive::is_empty) {
            Some(Ambiguity::BackwardRange)
        } else if negated.is_some() {
            Some(Ambiguity::OverAlphabet)
        } else if !has_range || inside.contains([',', ' ', '|']) {
            Some(Ambiguity::OddClass)
        } else {
            (ranges.len() > 1 && !rules.is_drawing).then_some(Ambiguity::WholeClass)
        };
        Some(Class { ranges, is_negated: negated.is_some(), ambiguity })
    }

    pub(super) fn len(&self) -> usize {
        self.ranges.iter().map(|range| range.size_hint().0).sum()
    }

    pub(super) fn members(&self) -> impl Iterator<Item = char> {
        self.ranges.iter().cloned().flatten()
    }
}

fn ranges(members: &str) -> Vec<RangeInclusive<char>> {
    let members: Vec<char> = members.chars().collect();
    let mut rest = &members[..];
    let mut ranges = Vec::new();
    loop {
        let (range, length) = match *rest {
            [first, dash, last, ..] if is_dash(dash) => (first..=last, 3),
            [only, ..] => (only..=only, 1),
            [] => return ranges,
        };
        ranges.push(range);
        rest = &rest[length..];
    }
}
