//! Good and bad lines, damaged at random.

use nerode_base::Lang;
use nerode_grammar::ast::Statement;
use nerode_grammar::{Line, parse_word};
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
    #![proptest_config(crate::config(3000))]

    #[test]
    fn any_line_is_read_or_explained(text in line()) {
        let line = Line::parse(&text);
        prop_assert_eq!(line.error().is_some(), matches!(*line.statement(), Statement::Unreadable(_)));
        for error in line.error().into_iter().chain(&parse_word(&text).err()) {
            prop_assert!(text.get(error.span.range()).is_some_and(|marked| !marked.is_empty()));
            prop_assert!(!error.message(Lang::En).contains("expected ,"));
            prop_assert!(error.fixes.iter().all(|fix| fix.apply(&text) != text));
        }
        for habit in line.habits() {
            prop_assert!(text.get(habit.span.range()).is_some());
            for fixed in habit.fixes.iter().map(|fix| fix.apply(&text)) {
                prop_assert!(fixed.lines().all(|line| Line::parse(line).error().is_none()));
            }
        }
    }
}
