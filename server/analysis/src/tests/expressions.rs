//! Every operator against its definition, word by word.

use std::collections::BTreeSet;

use nerode_automata::testing::{accepts, word};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::tests::automaton;

const LONGEST: usize = 4;

/// A language, cut at `LONGEST` letters.
type Words = BTreeSet<String>;

fn set(words: &[&str]) -> Words {
    words.iter().map(|&word| word.to_owned()).collect()
}

fn product(left: &Words, right: &Words) -> Words {
    let all = left.iter().flat_map(|u| right.iter().map(move |v| format!("{u}{v}")));
    all.filter(|word| word.len() <= LONGEST).collect()
}

fn powers(words: &Words, min: usize, max: usize) -> Words {
    let all = std::iter::successors(Some(set(&[""])), |power| Some(product(power, words)));
    all.take(max + 1).skip(min).flatten().collect()
}

fn everything() -> Words {
    powers(&set(&["a", "b"]), 0, LONGEST)
}

const PRELUDE: &str =
    "alphabet a, b\nD = ab + b\nnfa B {\n  initial 0\n  final 0, 1\n  0 -a-> 1 -b-> 0\n}\n";

fn expression() -> impl Strategy<Value = (String, Words)> {
    let block = product(&powers(&set(&["ab"]), 0, LONGEST), &set(&["", "a"]));
    let atoms = [
        ("a", set(&["a"])),
        ("b", set(&["b"])),
        ("ε", set(&[""])),
        ("∅", set(&[])),
        ("Σ", set(&["a", "b"])),
        ("[^a]", set(&["b"])),
        ("D", set(&["ab", "b"])),
        ("B", block),
    ];
    let atom = select(atoms.map(|(text, words)| (text.to_owned(), words)).to_vec());
    atom.prop_recursive(4, 16, 3, |inner| {
        (0..16, inner.clone(), inner.clone(), inner).prop_map(
            |(operator, (e, l), (f, m), (g, n))| match operator {
                0 | 1 => (format!("({e} {f})"), product(&l, &m)),
                2 => (format!("({e} + {f})"), &l | &m),
                3 => (format!("{{{e}, {f}, {g}}}"), &(&l | &m) | &n),
                4 => (format!("({e} & {f})"), &l & &m),
                5 => (format!("({e} - {f} + {g})"), &(&l - &m) | &n),
                6 => (format!("({e} + {f} - {g})"), &(&l | &m) - &n),
                7 => (format!("(~{e})"), &everything() - &l),
                8 => (format!("({e}*)"), powers(&l, 0, LONGEST)),
                9 => (format!("({e}^+)"), powers(&l, 1, LONGEST + 1)),
                10 => (format!("({e}?)"), powers(&l, 0, 1)),
                11 => (format!("({e}^{{1,3}})"), powers(&l, 1, 3)),
                12 => (format!("({e}^{{2,}})"), powers(&l, 2, LONGEST + 2)),
                13 => (format!("({e}^0)"), set(&[""])),
                14 => (format!("({e}^2)"), powers(&l, 2, 2)),
                _ => (
                    format!("@reverse({e})"),
                    l.iter().map(|word| word.chars().rev().collect()).collect(),
                ),
            },
        )
    })
}

fn words_of(text: &str, name: &str) -> Words {
    let nfa = automaton(&format!("{PRELUDE}{text}"), name).nfa;
    everything().into_iter().filter(|letters| accepts(&nfa, &word(letters))).collect()
}

const FORMS: [&str; 14] = [
    "determinize",
    "minimize",
    "complete",
    "trim",
    "accessible",
    "productive",
    "remove_epsilon",
    "remove_epsilon_forward",
    "normalize",
    "thompson",
    "glushkov",
    "antimirov",
    "residuals",
    "special",
];

proptest! {
    #[test]
    fn operators((text, words) in expression()) {
        prop_assert_eq!(words_of(&format!("L = {text}"), "L"), words.clone());
        let labelled = format!("nfa L {{\n  initial p\n  final q\n  p -({text})-> q -b-> p\n}}");
        let looped = product(&words, &powers(&product(&set(&["b"]), &words), 0, LONGEST));
        prop_assert_eq!(words_of(&labelled, "L"), looped);
    }

    #[test]
    fn forms_and_constructions_keep_the_language((text, words) in expression(), form in select(&FORMS[..])) {
        prop_assert_eq!(words_of(&format!("L = @{form}({text})"), "L"), words);
    }

    #[test]
    fn systems_have_the_least_solution(parts in vec(expression(), 6), is_left in any::<bool>()) {
        let term = |index: usize, name: &str| match is_left {
            true => format!("{name} {}", parts[index].0),
            false => format!("{} {name}", parts[index].0),
        };
        let times = |index: usize, words: &Words| match is_left {
            true => product(words, &parts[index].1),
            false => product(&parts[index].1, words),
        };
        let (mut x, mut y) = (Words::new(), Words::new());
        loop {
            let next = (&(&times(0, &x) | &times(1, &y)) | &parts[2].1, &(&times(3, &x) | &times(4, &y)) | &parts[5].1);
            if next == (x.clone(), y.clone()) {
                break;
            }
            (x, y) = next;
        }
        let text = format!(
            "L = X Y + (a X)*\nX = {} + {} + {}\nY = {} + {} + {}",
            term(0, "X"), term(1, "Y"), parts[2].0, term(3, "X"), term(4, "Y"), parts[5].0
        );
        prop_assert_eq!(words_of(&text, "L"), &product(&x, &y) | &powers(&product(&set(&["a"]), &x), 0, LONGEST));
    }
}
