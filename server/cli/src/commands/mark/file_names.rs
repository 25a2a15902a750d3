//! Which exercise a file is for, from its name.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// A number after one of these is that of an exercise, whereas the 2 of `hw2_ex1` is not.
const BEFORE_NUMBERS: [&str; 10] =
    ["e", "ex", "exo", "exercise", "exercice", "q", "question", "p", "problem", "probleme"];

/// In lower case, without accents.
pub(super) fn folded(text: &str) -> String {
    text.nfd().filter(|&c| !is_combining_mark(c)).flat_map(char::to_lowercase).collect()
}

/// Runs of letters and runs of digits. Numbers lose their leading zeros.
fn words(text: &str) -> Vec<String> {
    let letters = Vec::from_iter(folded(text).chars());
    let kind = |c: &char| (c.is_alphabetic(), c.is_ascii_digit());
    let runs =
        letters.chunk_by(|a, b| kind(a) == kind(b)).filter(|run| kind(&run[0]) != (false, false));
    runs.map(String::from_iter)
        .map(|run| run.parse::<u64>().map_or(run, |number| number.to_string()))
        .collect()
}

/// The ranks of the exercises that `stem` names: by their names, or else by their numbers.
pub(super) fn exercises_of(stem: &str, names: &[&str]) -> Vec<usize> {
    let (words, names) = (words(stem), Vec::from_iter(names.iter().map(|name| words(name))));
    let stretches =
        (0..words.len()).flat_map(|start| (start + 1..=words.len()).map(move |end| start..end));
    let mut named = Vec::new();
    for stretch in stretches {
        let text = words[stretch.clone()].concat();
        named.extend(
            (0..names.len())
                .filter(|&rank| names[rank].concat() == text)
                .map(|rank| (rank, stretch.clone())),
        );
    }
    // `even_odd` is for `EvenOdd`, and not for `Even` too.
    let is_longest = |(_, own): &&(_, std::ops::Range<usize>)| {
        !named
            .iter()
            .any(|(_, other)| other != own && other.start <= own.start && own.end <= other.end)
    };
    let by_name = Vec::from_iter(named.iter().filter(is_longest).map(|(rank, _)| *rank));
    let numbers = numbers(&names);
    let by_number = |is_place: &dyn Fn(usize) -> bool| {
        let places = (0..words.len()).filter(|&place| is_place(place));
        Vec::from_iter(
            places.filter_map(|place| numbers.iter().position(|number| *number == words[place])),
        )
    };
    let is_announced = |place: usize| {
        place > 0
            && BEFORE_NUMBERS.contains(&&*words[place - 1])
            && words[place].parse::<u64>().is_ok()
    };
    let has_announced = (0..words.len()).any(is_announced);
    let mut found = if by_name.is_empty() {
        by_number(&|place| !has_announced || is_announced(place))
    } else {
        by_name
    };
    found.sort_unstable();
    found.dedup();
    found
}

/// Those that the names end with, if each has its own. Otherwise their ranks, from 1.
fn numbers(names: &[Vec<String>]) -> Vec<String> {
    let own = Vec::from_iter(
        names.iter().filter_map(|name| name.last().filter(|it| it.parse::<u64>().is_ok()).cloned()),
    );
    let are_distinct = std::collections::BTreeSet::from_iter(&own).len() == names.len();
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
        assert_eq!(exercises_of(stem, &names), expected, "{stem}");
    }
    assert_eq!(exercises_of("q4", &["Ex4", "Ex5"]), [0]);
    assert_eq!(exercises_of("ex1", &["Ex4", "Ex5"]), [0usize; 0]);
}
