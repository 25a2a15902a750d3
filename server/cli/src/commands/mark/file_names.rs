//! Which exercise a file is for, from its name.

use std::collections::BTreeSet;
use std::ops::Range;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// A number after one of these is that of an exercise, whereas the 2 of `hw2_ex1` is not.
const BEFORE_NUMBERS: [&str; 10] =
    ["e", "ex", "exo", "exercise", "exercice", "q", "question", "p", "problem", "probleme"];

/// In lower case, without accents.
pub(super) fn folded(text: &str) -> String {
    text.nfd().filter(|&c| !is_combining_mark(c)).flat_map(char::to_lowercase).collect()
}

/// The exercises that a file's name is for.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Guess {
    pub(super) ranks: Vec<usize>,
    /// It rests on a number that may be there for another reason, as in `mult3` or `dfa (1)`.
    pub(super) is_doubtful: bool,
}

/// A run of letters, or a run of digits without its leading zeros.
struct Word {
    text: String,
    follows: Option<char>,
}

fn words(text: &str) -> Vec<Word> {
    let letters = Vec::from_iter(folded(text).chars());
    let kind = |c: &char| (c.is_alphabetic(), c.is_ascii_digit());
    let (mut words, mut follows) = (Vec::new(), None);
    for run in letters.chunk_by(|a, b| kind(a) == kind(b)) {
        if kind(&run[0]) != (false, false) {
            let text = String::from_iter(run);
            words.push(Word {
                text: text.parse::<u64>().map_or(text, |it| it.to_string()),
                follows,
            });
        }
        follows = run.last().copied();
    }
    words
}

fn is_number(word: &Word) -> bool {
    word.text.starts_with(|c: char| c.is_ascii_digit())
}

fn joined(words: &[Word]) -> String {
    let mut text = String::new();
    for (at, word) in words.iter().enumerate() {
        // `1_2` is not 12.
        let is_second = at > 0 && is_number(&words[at - 1]) && is_number(word);
        text.extend([if is_second { "." } else { "" }, &word.text]);
    }
    text
}

/// By the names of the exercises, or else by their numbers, from the surest to the most doubtful.
pub(super) fn exercises_of(stem: &str, names: &[&str]) -> Guess {
    let (words, names) = (words(stem), Vec::from_iter(names.iter().map(|name| words(name))));
    let by_name = find(&words, &Vec::from_iter(names.iter().map(|name| joined(name))), &|_| true);
    if !by_name.is_empty() {
        return Guess { ranks: by_name, is_doubtful: false };
    }
    let is_announced = |at: usize| at > 0 && BEFORE_NUMBERS.contains(&&*words[at - 1].text);
    let stands_alone = |at: usize| words[at].follows.is_none_or(|c| !c.is_alphabetic() && c != '(');
    let levels: [(&dyn Fn(usize) -> bool, bool); 3] =
        [(&is_announced, false), (&stands_alone, false), (&|_| true, true)];
    for (is_wanted, is_doubtful) in levels {
        let is_place = |at: usize| is_number(&words[at]) && is_wanted(at);
        let ranks = find(&words, &numbers(&names), &is_place);
        // `ex7_v2` is for an exercise 7 or for none.
        if !ranks.is_empty() || (0..words.len()).any(|at| is_number(&words[at]) && is_announced(at))
        {
            return Guess { ranks, is_doubtful };
        }
    }
    Guess::default()
}

/// The ranks of the `keys` that some words spell, from a place that passes `is_start`.
fn find(words: &[Word], keys: &[String], is_start: &dyn Fn(usize) -> bool) -> Vec<usize> {
    let mut found = Vec::new();
    for start in (0..words.len()).filter(|&start| is_start(start)) {
        for end in start + 1..=words.len() {
            let text = joined(&words[start..end]);
            found.extend(
                (0..keys.len()).filter(|&rank| keys[rank] == text).map(|rank| (rank, start..end)),
            );
        }
    }
    // `even_odd` is for `EvenOdd`, and not for `Even` too.
    let is_longest = |(_, own): &&(_, Range<usize>)| {
        !found
            .iter()
            .any(|(_, other)| other != own && other.start <= own.start && own.end <= other.end)
    };
    BTreeSet::from_iter(found.iter().filter(is_longest).map(|(rank, _)| *rank))
        .into_iter()
        .collect()
}

/// What each name ends with from its last number on, as `4` or `1b`, if each has its own. Otherwise
/// their ranks, from 1.
fn numbers(names: &[Vec<Word>]) -> Vec<String> {
    let own = Vec::from_iter(
        names.iter().filter_map(|name| Some(joined(&name[name.iter().rposition(is_number)?..]))),
    );
    let are_distinct = BTreeSet::from_iter(&own).len() == names.len();
    if are_distinct { own } else { (1..=names.len()).map(|rank| rank.to_string()).collect() }
}

#[test]
fn a_name_or_a_number_must_be_a_word_of_its_own() {
    let names = ["Even", "EvenOdd", "Déterminisé"];
    for (stem, expected) in [
        ("even", &[0][..]),
        ("my EVEN (2)", &[0]),
        ("even_odd", &[1]),
        ("determinise", &[2]),
        ("hw3-1", &[0]),
        ("uneven", &[]),
        ("ex1", &[0]),
        ("Q02", &[1]),
        ("3", &[2]),
        ("ex10", &[]),
        ("hw2_ex1", &[0]),
        ("hw2_ex7", &[]),
        ("ex2-1", &[1]),
        ("1-2", &[0, 1]),
    ] {
        assert_eq!(
            exercises_of(stem, &names),
            Guess { ranks: expected.into(), is_doubtful: false },
            "{stem}"
        );
    }
    assert_eq!(exercises_of("q4", &["Ex4", "Ex5"]).ranks, [0]);
    assert_eq!(exercises_of("ex1", &["Ex4", "Ex5"]).ranks, [0usize; 0]);
    for (stem, rank) in [("1a", 0), ("q1_b", 1), ("2", 2)] {
        assert_eq!(exercises_of(stem, &["Ex1a", "Ex1b", "Ex2"]).ranks, [rank], "{stem}");
    }
    for stem in ["mult3", "dfa (3)"] {
        assert_eq!(
            exercises_of(stem, &names),
            Guess { ranks: vec![2], is_doubtful: true },
            "{stem}"
        );
    }
}
