//! Fixes within one line. A `\n` in one stands for the file's line end.

use nerode_base::{Edit, Span};

/// The line once `fix` is made in it.
pub(crate) fn apply(fix: &Edit, line: &str) -> String {
    let range = fix.place().span.range();
    [&line[..range.start], &fix.text, &line[range.end..]].concat()
}

/// One fix that makes all of `fixes`, which are in order and apart.
pub(crate) fn merge(line: &str, fixes: impl IntoIterator<Item = Edit>) -> Option<Edit> {
    fixes.into_iter().reduce(|mut all, next| {
        all.text.push_str(&line[all.range.end.byte as usize..next.range.start.byte as usize]);
        all.text.push_str(&next.text);
        all.range.end = next.range.end;
        all
    })
}

/// How many times a line may be parsed again, to try out fixes or to recover from errors.
pub(crate) fn affordable_parses(line: &str) -> usize {
    const BYTES: usize = 1 << 16;
    (BYTES / (line.len() + 1)).clamp(1, 32)
}

/// The smallest fix that turns `old` into `new`.
pub fn difference(old: &str, new: &str) -> Edit {
    fn common(left: impl Iterator<Item = char>, right: impl Iterator<Item = char>) -> usize {
        left.zip(right).take_while(|(a, b)| a == b).map(|(c, _)| c.len_utf8()).sum()
    }
    let head = common(old.chars(), new.chars());
    let tail = common(old[head..].chars().rev(), new[head..].chars().rev());
    Edit::replace(Span::new(head, old.len() - tail), &new[head..new.len() - tail])
}

/// An item of a list with one of its separators, unless it is the only item.
pub fn item_span(items: &[Span], position: usize) -> Option<Span> {
    let item = items[position];
    match items.get(position + 1) {
        Some(next) => Some(Span { end: next.start, ..item }),
        None => Some(Span { start: items[position.checked_sub(1)?].end, ..item }),
    }
}
