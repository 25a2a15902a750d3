//! Prefixes that suffixes tell apart, two by two: a lower bound on the states of any DFA.

use nerode_functions::textbook::with_marks;

use super::partition::write_pairs;
use super::prelude::*;

pub(super) static DISTINGUISH: Method = Method {
    name: "distinguish",
    synonyms: "fooling nonregular distinguer",
    topic: Topic::Words,
    titles: ["Distinguishable prefixes", "Préfixes distinguables"],
    example: &["(a+b)*ab"],
    form: Form::Words,
    record,
    ..Method::DEFAULT
};

const MOST_PREFIXES: usize = 12;
/// The search for a language that is known only by its words tries about this many of each.
const PREFIXES_TRIED: usize = 150;
const MEMBERS_TRIED: usize = 60;
const SYMBOLS_TRIED: usize = 3;

#[derive(Serialize)]
struct Distinction {
    prefixes: Vec<Word>,
    /// Each prefix with each earlier one.
    steps: Vec<Pair>,
    result: Outcome,
}

#[derive(Serialize)]
struct Pair {
    prefixes: [usize; 2],
    suffix: Word,
    /// The one of the two that the suffix takes into the language.
    accepted: usize,
}

#[derive(Serialize)]
struct Outcome {
    at_least: usize,
    /// The size of the minimal complete DFA, when the language has a known one.
    minimal: Option<usize>,
}

type Words = Vec<engine::Word>;

fn record(task @ &Task { automaton, inputs, budget, .. }: &Task) -> Result<Box<dyn Record>> {
    let dfa = inputs[0]
        .has_automaton()
        .then(|| engine::minimal_dfa(&automaton.nfa, Sink::With, budget))
        .transpose()?;
    let (families, mut suffixes) =
        dfa.as_ref().map_or_else(|| candidates(task), |dfa| from_states(dfa, budget))?;
    suffixes.sort_by_key(|word| (word.len(), word.clone()));
    suffixes.dedup();
    let mut best = (Vec::new(), Vec::new());
    for family in families {
        let found = choose(task, family, &suffixes)?;
        best = if found.0.len() > best.0.len() { found } else { best };
        if best.0.len() == MOST_PREFIXES {
            break;
        }
    }
    let result = Outcome { at_least: best.0.len(), minimal: dfa.map(|dfa| dfa.state_count()) };
    Ok(Box::new(Distinction {
        prefixes: map_vec(&best.0, |word| automaton.word(word)),
        steps: best.1,
        result,
    }))
}

/// Takes each prefix of `family` that some suffix tells from each one already taken.
fn choose(task: &Task, family: Words, suffixes: &[engine::Word]) -> Result<(Words, Vec<Pair>)> {
    // Each row says, for as many suffixes as have been needed, whether they take its prefix into the language.
    let (mut rows, mut pairs): (Vec<(engine::Word, Vec<bool>)>, _) = (Vec::new(), Vec::new());
    for prefix in family {
        let (new, before) = (rows.len(), pairs.len());
        rows.push((prefix, Vec::new()));
        for old in 0..new {
            let mut cell = |row: usize, column: usize| -> Result<bool> {
                let (prefix, known) = &mut rows[row];
                if known.len() == column {
                    known.push(task.accepts(&[&prefix[..], &suffixes[column]].concat())?);
                }
                Ok(known[column])
            };
            let mut column = 0;
            while column < suffixes.len() && cell(old, column)? == cell(new, column)? {
                column += 1;
            }
            let Some(suffix) = suffixes.get(column) else { break };
            let accepted = if cell(old, column)? { old } else { new };
            pairs.push(Pair {
                prefixes: [old, new],
                suffix: task.automaton.word(suffix),
                accepted,
            });
        }
        if pairs.len() - before < new {
            pairs.truncate(before);
            rows.pop();
        } else if rows.len() == MOST_PREFIXES {
            break;
        }
    }
    Ok((map_vec(rows, |(prefix, _)| prefix), pairs))
}

/// The first word of each of the first states, and a shortest suffix for each pair of them.
fn from_states(dfa: &Nfa, budget: &Budget) -> Result<(Vec<Words>, Words)> {
    let (states, mut suffixes) = (Vec::from_iter(dfa.states().take(MOST_PREFIXES)), Vec::new());
    let from = |state| with_marks(dfa, &[state], dfa.finals());
    for (p, q) in states.iter().flat_map(|q| states[..q.index()].iter().map(move |p| (*p, *q))) {
        suffixes.extend(engine::compare(&from(p), &from(q), budget)?.map(|found| found.word));
    }
    Ok((
        vec![map_vec(states, |state| engine::shortest_word_to(dfa, state).unwrap_or_default())],
        suffixes,
    ))
}

/// The powers of a short word come first, since they show a pattern that a proof can follow.
fn candidates(task: &Task) -> Result<(Vec<Words>, Words)> {
    let letters =
        map_vec(task.automaton.alphabet.symbols().take(SYMBOLS_TRIED), |symbol| vec![symbol]);
    let pairs = letters
        .iter()
        .flat_map(|x| letters.iter().filter(move |y| x != *y).map(move |y| [&x[..], y].concat()));
    let (roots, ends) = (
        Vec::from_iter(letters.iter().cloned().chain(pairs)),
        [vec![Vec::new()], letters.clone()].concat(),
    );
    let mut families =
        map_vec(&roots, |root| map_vec(0..MOST_PREFIXES, |times| root.repeat(times)));
    let (mut prefixes, mut suffixes) = (families.concat(), Vec::new());
    for (root, times) in roots
        .iter()
        .flat_map(|root| (0..=3 * MOST_PREFIXES / root.len()).map(move |times| (root, times)))
    {
        for (before, after) in
            ends.iter().flat_map(|before| ends.iter().map(move |after| (before, after)))
        {
            suffixes.push([&before[..], &root.repeat(times), after].concat());
        }
    }
    for member in task.first_words(MEMBERS_TRIED).iter().filter(|word| word.len() <= 200) {
        prefixes.extend((1..=member.len()).map(|cut| member[..cut].to_vec()));
        suffixes.extend((0..member.len()).map(|cut| member[cut..].to_vec()));
    }
    prefixes.push(Vec::new());
    prefixes.sort_by_key(|word| (word.len(), word.clone()));
    prefixes.dedup();
    prefixes.truncate(PREFIXES_TRIED);
    families.push(prefixes);
    Ok((families, suffixes))
}

impl Record for Distinction {
    fn write(&self, sheet: &mut Sheet, _: &[Input]) {
        sheet.method(message!(
            "A suffix `w` distinguishes two words `u` and `v` when exactly one of `uw` and `vw` is in the language. A deterministic automaton must then be in different states after `u` and after `v`. So a complete one needs at least as many states as there are words that can be distinguished two by two.",
            "Un suffixe `w` distingue deux mots `u` et `v` lorsqu'un seul des mots `uw` et `vw` est dans le langage. Un automate déterministe est alors dans des états différents après `u` et après `v`. S'il est complet, il a donc au moins autant d'états qu'il y a de mots distinguables deux à deux."
        ));
        sheet.steps();
        let prefixes = inline_list(&self.prefixes, powers);
        sheet.paragraph(if self.steps.is_empty() {
            message!("No word was found that can be distinguished from `ε`.", "On n'a trouvé aucun mot qui se distingue de `ε`.")
        } else {
            message!(
                "We take the words {prefixes}. The table gives a suffix that distinguishes each pair:",
                "On prend les mots {prefixes}. La table donne un suffixe qui distingue chaque paire :"
            )
        });
        write_pairs(sheet, &map_vec(&self.prefixes, powers), &|p, q| {
            powers(&self.steps[q * (q - 1) / 2 + p].suffix)
        });
        if let Some(Pair { prefixes: [p, q], suffix, accepted }) = self.steps.last() {
            let [yes, no] = [*accepted, p + q - accepted]
                .map(|it| format!("{}·{}", powers(&self.prefixes[it]), powers(suffix)));
            sheet.paragraph(message!(
                "For example, `{yes}` is in the language, and `{no}` is not.",
                "Par exemple, `{yes}` est dans le langage, et `{no}` n'y est pas."
            ));
        }
        sheet.result(message!(
            |lang| "Any DFA needs at least {count}, counting its sink if it has one.",
            "Tout AFD a au moins {count}, en comptant son puits s'il en a un.",
            count = lang.count(self.result.at_least, STATE)
        ));
        sheet.paragraph(match self.result.minimal {
            Some(minimal) => message!(
                |lang| "The language is regular, and its minimal complete DFA has {count}.",
                "Le langage est régulier, et son AFD complet minimal a {count}.",
                count = lang.count(minimal, STATE)
            ),
            None => message!(
                "This is evidence, and no proof, that the language is not regular. A proof must show that such a list of words goes on for ever.",
                "C'est un indice, et non une preuve, que le langage n'est pas régulier. Une preuve doit montrer qu'une telle liste de mots se prolonge indéfiniment."
            ),
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::*;

    #[test]
    fn each_suffix_tells_its_pair_apart() {
        for_all(nfa(4, 2), |nfa| {
            let found: Distinction = Case::nfa(&nfa).record(&DISTINGUISH);
            let minimal = engine::minimal_dfa(&nfa, Sink::With, &budget()).unwrap().state_count();
            assert_eq!(found.prefixes.len(), minimal.min(MOST_PREFIXES));
            assert_eq!(found.steps.len(), found.prefixes.len() * (found.prefixes.len() - 1) / 2);
            for Pair { prefixes, suffix, accepted } in &found.steps {
                let is_in = |it: usize| {
                    accepts(&nfa, &[symbols(&found.prefixes[it]), symbols(suffix)].concat())
                };
                assert_eq!(prefixes.map(is_in), prefixes.map(|it| it == *accepted));
            }
        });
    }

    #[test]
    fn output() {
        Case::balanced().shows(&DISTINGUISH, &["`a¹¹`", "b¹⁰", "12"]);
        assert_keys(&DISTINGUISH, "prefixes | accepted prefixes suffix | at_least minimal");
    }
}
