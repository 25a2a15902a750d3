//! Good and bad lines, damaged at random.

use nerode_base::{Edit, Lang};
use nerode_grammar::{Line, TokenKind, parse_word};
use proptest::prelude::*;
use proptest::sample::{Index, select};

const SEEDS: [&str; 3] =
    [include_str!("statements.in"), include_str!("errors.in"), include_str!("habits.in")];
const DAMAGE: &str = "( | | |\t|\u{a0}|\u{200b}|\u{301}|[-,:|#{}()\\[\\]\"\\\\+*^=.>@~'aX1é→’–«»“εΣØ²漢]|->|or| is ){0,2}";

pub(crate) fn line() -> impl Strategy<Value = String> {
    let seeds: Vec<&str> = SEEDS.iter().flat_map(|seeds| seeds.lines()).collect();
    let edits = prop::collection::vec((any::<Index>(), 0..2usize, crate::matching(DAMAGE)), 0..4);
    (select(seeds), edits).prop_map(|(seed, edits)| {
        let mut line = seed.to_owned();
        for (at, removed, inserted) in edits {
            let start = line.floor_char_boundary(at.index(line.len() + 1));
            let end = line.ceil_char_boundary(start + removed);
            line.replace_range(start..end, &inserted);
        }
        line
    })
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(3000))]

    #[test]
    fn any_line_is_read_or_explained(text in line()) {
        let line = Line::parse(&text);
        prop_assert_eq!(line.error().is_none(), line.is_readable());
        for error in line.error().into_iter().chain(parse_word(&text).err().as_deref()) {
            prop_assert!(text.get(error.place.span.range()).is_some_and(|marked| !marked.is_empty()));
            prop_assert!(!error.message.text(Lang::En).contains("expected ,"));
            prop_assert!(error.fixes.chunks(1).all(|fix| Edit::apply(fix, &text) != text));
        }
        for habit in line.habits() {
            prop_assert!(text.get(habit.place.span.range()).is_some());
            for fixed in habit.fixes.chunks(1).map(|fix| Edit::apply(fix, &text)) {
                prop_assert!(fixed.lines().all(|line| Line::parse(line).is_readable()));
            }
        }
    }

    #[test]
    fn tokens_cover_any_line(text in line(), cursor in any::<Index>()) {
        let (line, mut end) = (Line::parse(&text), 0);
        let is_blank = |gap: &str| gap.chars().all(|c| c.is_whitespace() || c == '\u{200b}');
        for token in line.tokens() {
            let range = token.span.range();
            prop_assert!(!range.is_empty() && is_blank(&text[end..range.start]), "{:?}", token);
            prop_assert!(token.kind != TokenKind::Error || !line.is_readable());
            end = range.end;
        }
        prop_assert!(is_blank(&text[end..]));
        let byte = cursor.index(text.len() + 1);
        prop_assert!(line.cursor(byte).is_none_or(|cursor| cursor.word_start <= byte));
    }
}
