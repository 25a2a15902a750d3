//! The run of a word, and the loop in it that the pumping lemma repeats.

use super::prelude::*;

pub(super) static RUN: Method = Method {
    name: "run",
    synonyms: "trace simulate",
    topic: Topic::Words,
    titles: ["Run of a word", "Lecture d'un mot"],
    needs_word: true,
    example: &["(ab)*a"],
    example_word: "ababa",
    record: run,
    ..Method::DEFAULT
};

pub(super) static PUMPING: Method = Method {
    name: "pumping",
    synonyms: "pump",
    titles: ["Pumping lemma", "Lemme d'itération"],
    record: pumping,
    ..RUN
};

#[derive(Serialize)]
struct Run {
    word: Word,
    /// Before each letter and at the end, or until no state is left.
    steps: Vec<Step>,
    result: Outcome,
}

#[derive(Serialize)]
struct Step {
    read: Word,
    states: Set,
    rest: Word,
}

#[derive(Serialize)]
struct Outcome {
    accepted: bool,
    /// An accepting one, or a DFA's only one. Otherwise it is empty.
    derivation: Vec<Configuration>,
}

#[derive(Serialize)]
struct Configuration {
    state: String,
    rest: Word,
}

fn run(task @ &Task { automaton, word, budget, .. }: &Task) -> Result<Box<dyn Record>> {
    let mut sets = engine::trace(&automaton.nfa, word, budget)?;
    sets.truncate(sets.iter().position(Vec::is_empty).map_or(usize::MAX, |dead| dead + 1));
    let steps = map_vec(sets.iter().enumerate(), |(count, states)| Step {
        read: automaton.word(&word[..count]),
        states: automaton.set(states),
        rest: automaton.word(&word[count..]),
    });
    let path = engine::accepting_path(&automaton.nfa, word, budget)?;
    let visits = match &path {
        Some(path) => visits(path.start, &path.edges),
        None if automaton.nfa.is_deterministic() => sets.concat().into_iter().zip(0..).collect(),
        None => Vec::new(),
    };
    let result = Outcome { accepted: path.is_some(), derivation: derivation(task, &visits) };
    Ok(Box::new(Run { word: automaton.word(word), steps, result }))
}

impl Record for Run {
    fn write(&self, sheet: &mut Sheet, inputs: &[Input]) {
        let (automaton, whole) = (&inputs[0].automaton, word(&self.word));
        let derivation = &self.result.derivation;
        sheet.method(message!(
            "A configuration `(q, u)` is a state and what is left to read, and `⊢` follows one transition. The word `{whole}` is accepted when a derivation reads all of it from an initial state and ends in a final state.",
            "Une configuration `(q, u)` est formée d'un état et de ce qui reste à lire, et `⊢` suit une transition. Le mot `{whole}` est accepté quand une dérivation le lit en entier depuis un état initial et se termine dans un état final."
        ));
        sheet.steps();
        if !automaton.nfa.is_deterministic() || derivation.is_empty() {
            sheet.paragraph(message!(
                "We follow all the derivations at once, with the set of states that they can be in:",
                "On suit toutes les dérivations à la fois, avec l'ensemble des états où elles peuvent se trouver :"
            ));
            let header = message!("Read | States | Remaining", "Lu | États | Reste");
            let row =
                |step: &Step| inline_all(&[word(&step.read), set(&step.states), word(&step.rest)]);
            sheet.table(1, header, map_vec(&self.steps, row));
        }
        if let Some(last) = derivation.last() {
            write_derivation(sheet, derivation, automaton);
            if self.result.accepted {
                return sheet.result(message!(
                    "The word `{whole}` is accepted: it leads to the final state `{end}`.",
                    "Le mot `{whole}` est accepté : il mène à l'état final `{end}`.",
                    end = state(&last.state)
                ));
            }
        }
        let reason = match &self.steps[..] {
            [.., stuck, last] if last.states.is_empty() => message!(
                "after `{read}`, no transition on `{next}` leaves `{states}`",
                "après `{read}`, aucune transition par `{next}` ne part de `{states}`",
                read = word(&stuck.read),
                next = symbol(&stuck.rest.symbols[0]),
                states = set(&stuck.states)
            ),
            [.., last] if !last.states.is_empty() => message!(
                "it ends in `{states}`, where no state is final",
                "il se termine dans `{states}`, où aucun état n'est final",
                states = set(&last.states)
            ),
            _ => message!("there is no initial state", "il n'y a pas d'état initial"),
        };
        sheet.result(message!(
            |lang| "The word `{whole}` is rejected: {reason}.",
            "Le mot `{whole}` est rejeté : {reason}.",
            reason = reason.text(lang)
        ));
    }
}

#[derive(Serialize)]
struct Pumping {
    word: Word,
    steps: Vec<Configuration>,
    /// None when the path visits no state twice.
    result: Option<Cut>,
}

#[derive(Serialize)]
struct Cut {
    u: Word,
    v: Word,
    w: Word,
    r#loop: Path,
}

fn pumping(task @ &Task { automaton, word, budget, .. }: &Task) -> Result<Box<dyn Record>> {
    let Some(engine::Path { start, edges }) = engine::accepting_path(&automaton.nfa, word, budget)?
    else {
        return Err(rejected());
    };
    let visits = visits(start, &edges);
    let result = visits.iter().enumerate().find_map(|(second, &(state, to))| {
        let first = visits[..second].iter().position(|&(seen, from)| seen == state && from < to)?;
        let from = visits[first].1;
        Some(Cut {
            u: automaton.word(&word[..from]),
            v: automaton.word(&word[from..to]),
            w: automaton.word(&word[to..]),
            r#loop: automaton.path(state, &edges[first..second]),
        })
    });
    Ok(Box::new(Pumping { word: automaton.word(word), steps: derivation(task, &visits), result }))
}

pub(super) fn rejected() -> Error {
    Error::invalid(message!(
        "the word is rejected, and only a word of the language can be pumped; `nerode run` tests words",
        "le mot est rejeté, et seul un mot du langage peut être itéré ; `nerode run` teste des mots"
    ))
}

impl Record for Pumping {
    fn write(&self, sheet: &mut Sheet, inputs: &[Input]) {
        let (automaton, whole) = (&inputs[0].automaton, word(&self.word));
        let count = automaton.nfa.state_count();
        sheet.method(message!(
            |lang| "The automaton has {states}, so a path that reads at least {symbols} visits some state twice. This splits an accepted word into `u·v·w`, where `v` is not empty and is read on a loop. The loop can be skipped or repeated, so `uvᵏw` is accepted for every `k ≥ 0`.",
            "L'automate a {states} : un chemin qui lit au moins {symbols} passe donc deux fois par un même état. Cela découpe un mot accepté en `u·v·w`, où `v` n'est pas vide et se lit sur une boucle. La boucle peut être évitée ou répétée, donc `uvᵏw` est accepté pour tout `k ≥ 0`.",
            states = lang.count(count, STATE),
            symbols = lang.count(count, SYMBOL)
        ));
        sheet.steps();
        write_derivation(sheet, &self.steps, automaton);
        let Some(cut) = &self.result else {
            return sheet.result(message!(
                |lang| "This derivation of `{whole}` has no loop, so it gives no decomposition. The lemma guarantees one only for a word of at least {least}.",
                "Cette dérivation de `{whole}` n'a pas de boucle et ne donne donc aucun découpage. Le lemme n'en garantit un que pour un mot d'au moins {least}.",
                least = lang.count(count, SYMBOL)
            ));
        };
        sheet.paragraph(message!(
            "The first state to be repeated is `{again}`, by the loop `{looped}`.",
            "Le premier état qui revient est `{again}`, par la boucle `{looped}`.",
            again = state(&cut.r#loop.states[0]),
            looped = path(&cut.r#loop)
        ));
        let (u, v, w) = (word(&cut.u), word(&cut.v), word(&cut.w));
        let words = inline_list(0..4, |times| {
            let pieces = [vec![&cut.u], vec![&cut.v; times], vec![&cut.w]].concat();
            let symbols = map_vec(pieces, |piece| piece.symbols.clone()).concat();
            word(&Word { symbols, is_spaced: cut.v.is_spaced })
        });
        sheet.result(message!(
            "The word splits as `{u}·{v}·{w}`, with `u = {u}`, `v = {v}` and `w = {w}`. For `k = 0, 1, 2, 3` this gives the accepted words {words}.",
            "Le mot se découpe en `{u}·{v}·{w}`, avec `u = {u}`, `v = {v}` et `w = {w}`. Pour `k = 0, 1, 2, 3`, on obtient les mots acceptés {words}."
        ));
    }
}

/// Each state of a path, with the number of letters read on reaching it.
fn visits(start: State, edges: &[Edge]) -> Vec<(State, usize)> {
    let (mut visits, mut read) = (vec![(start, 0)], 0);
    for edge in edges {
        read += usize::from(!edge.symbol.is_epsilon());
        visits.push((edge.target, read));
    }
    visits
}

fn derivation(task: &Task, visits: &[(State, usize)]) -> Vec<Configuration> {
    map_vec(visits, |&(state, read)| Configuration {
        state: task.automaton.state(state),
        rest: task.automaton.word(&task.word[read..]),
    })
}

fn write_derivation(sheet: &mut Sheet, steps: &[Configuration], automaton: &Automaton) {
    const CONFIGURATIONS_PER_LINE: usize = 5;
    sheet.paragraph(if automaton.nfa.is_deterministic() {
        message!("The derivation is:", "La dérivation est :")
    } else {
        message!("One accepting derivation is:", "Une dérivation acceptante est :")
    });
    let mut pairs = map_vec(steps, |c| format!(" ⊢ ({}, {})", state(&c.state), word(&c.rest)));
    pairs[0] = pairs[0].replacen(" ⊢ ", "", 1);
    sheet.formulas(map_vec(pairs.chunks(CONFIGURATIONS_PER_LINE), |line| line.concat()));
    let states = map_vec(steps, |c| state(&c.state)).join(" ");
    sheet.paragraph(message!("It visits `{states}`.", "Elle passe par `{states}`."));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::*;

    #[test]
    fn agrees_with_the_engine() {
        for_all((nfa(4, 2), any_word(6)), |(nfa, word)| {
            let case = Case::nfa(&nfa).word(word.clone());
            assert_eq!(case.record::<Run>(&RUN).result.accepted, accepts(&nfa, &word));
            if accepts(&nfa, &word) {
                let Some(cut) = case.record::<Pumping>(&PUMPING).result else {
                    return assert!(word.len() < nfa.state_count());
                };
                let [u, v, w] = [&cut.u, &cut.v, &cut.w].map(symbols);
                assert!(!v.is_empty() && is_path(&nfa, &cut.r#loop));
                assert_eq!([&u[..], &v, &w].concat(), word);
                assert!((0..4).all(|k| accepts(&nfa, &[&u[..], &v.repeat(k), &w].concat())));
            }
        });
    }

    #[test]
    fn output() {
        let reading = |word| Case::with_inaccessible_state().reading(word);
        reading("abab").shows(&RUN, &["(0, abab) ⊢ (1, bab)", "0 1 3 3 1"]);
        reading("ababa").shows(&PUMPING, &["ab·a·ba", "3 -a-> 3"]);
        assert_keys(&RUN, "word | read rest states | accepted derivation");
        assert_keys(&PUMPING, "word | rest state | loop u v w");
    }

    #[test]
    fn bad_words() {
        Case::parse("ab").is_invalid(&RUN, "`run` needs a word");
        Case::parse("ab").reading("ac").is_invalid(&RUN, "the word has a symbol that is not in");
        Case::parse("ab").reading("a").is_invalid(&PUMPING, "the word is rejected");
        Case::dense().reading(&"a".repeat(201)).exceeds(&RUN, "200 symbols");
    }
}
