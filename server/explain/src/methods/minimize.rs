//! Two ways to find the Nerode classes of a complete, accessible DFA.

use super::partition::{Partition, Quotient, write_pairs};
use super::prelude::*;

pub(super) static MOORE: Method = Method {
    name: "moore",
    synonyms: "minimize minimise minimiser minimal minimization",
    topic: Topic::Minimization,
    titles: ["Moore's algorithm", "Minimisation de Moore"],
    example: &["(a+b)*ab"],
    form: Form::CompleteDfa,
    record: moore,
    ..Method::DEFAULT
};

pub(super) static REFINE: Method = Method {
    name: "refine",
    synonyms: "minimize minimise minimiser minimal minimization hopcroft partition",
    titles: ["Minimization by partition refinement", "Minimisation par raffinements"],
    record: refine,
    ..MOORE
};

#[derive(Serialize)]
struct Moore {
    /// From `β₀` to the first round that splits nothing.
    steps: Vec<Round>,
    /// Each state paired with each earlier one.
    separations: Vec<Separation>,
    result: Quotient,
}

#[derive(Serialize)]
struct Round {
    partition: Vec<Set>,
}

#[derive(Serialize)]
struct Separation {
    states: [String; 2],
    /// The first word that only one of them accepts. Equivalent states have none.
    word: Option<Word>,
}

fn moore(&Task { automaton, inputs, .. }: &Task) -> Result<Box<dyn Record>> {
    let nfa = &automaton.nfa;
    let rounds = Partition::rounds(nfa);
    let pairs = nfa.states().flat_map(|q| nfa.states().take(q.index()).map(move |p| (p, q)));
    let separations = map_vec(pairs, |(p, q)| Separation {
        states: [automaton.state(p), automaton.state(q)],
        word: separating_word(nfa, &rounds, [p, q]).map(|word| automaton.word(&word)),
    });
    let steps = map_vec(&rounds, |round| Round { partition: round.sets(automaton) });
    let result = rounds[rounds.len() - 1].quotient(&inputs[0]);
    Ok(Box::new(Moore { steps, separations, result }))
}

/// A pair that round `k` separates has a letter that leads to a pair that round `k - 1` separates.
fn separating_word(nfa: &Nfa, rounds: &[Partition], mut pair: [State; 2]) -> Option<Vec<Symbol>> {
    let length = rounds.iter().position(|round| round.of(pair[0]) != round.of(pair[1]))?;
    let mut word = Vec::new();
    for round in rounds[..length].iter().rev() {
        let (p, q) = round.separating_edges(nfa, pair)?;
        word.push(p.symbol);
        pair = [p.target, q.target];
    }
    Some(word)
}

impl Record for Moore {
    fn write(&self, sheet: &mut Sheet, inputs: &[Input]) {
        let automaton = &inputs[0].automaton;
        sheet.method(message!(
            "Two states are in the same class of `βᵢ` when no word of at most `i` letters distinguishes them. `β₀` separates the final states from the others. Two states stay together in `βᵢ₊₁` when they are together in `βᵢ` and each letter takes them to the same class of `βᵢ`. We stop when a round splits nothing.",
            "Deux états sont dans la même classe de `βᵢ` quand aucun mot d'au plus `i` lettres ne les distingue. `β₀` sépare les états finaux des autres. Deux états restent ensemble dans `βᵢ₊₁` quand ils le sont dans `βᵢ` et que chaque lettre les mène dans une même classe de `βᵢ`. On s'arrête quand un tour ne sépare plus rien."
        ));
        sheet.steps();
        for (rank, round) in self.steps.iter().enumerate() {
            sheet.subheading(message!("Round {rank}", "Tour {rank}"));
            if rank > 0 {
                sheet.paragraph(message!(
                    "We number the classes of `{previous}` I, II, … from left to right, and note the class that each letter leads to:",
                    "On numérote les classes de `{previous}` I, II, … de gauche à droite, et on note la classe où mène chaque lettre :",
                    previous = subscripted("β", rank - 1)
                ));
                write_targets(sheet, &self.steps[rank - 1].partition, automaton);
            }
            sheet.formula(partition("β", rank, &round.partition));
        }
        sheet.paragraph(message!(
            "This round splits nothing, so its classes are the classes of equivalent states.",
            "Ce tour ne sépare plus rien : ses classes sont celles de l'équivalence de Nerode."
        ));
        if !self.separations.is_empty() {
            write_separations(sheet, &self.separations, automaton);
        }
        self.result.write(sheet);
    }
}

/// For each state, class by class, the class that each letter leads to.
fn write_targets(sheet: &mut Sheet, classes: &[Set], automaton: &Automaton) {
    let names = automaton.all_names();
    let class_of = map_vec(&names, |name| classes.iter().take_while(|c| !c.contains(name)).count());
    let mut rows = Vec::new();
    for class in 0..classes.len() {
        for source in automaton.states_where(&|state| class_of[state.index()] == class) {
            let keys = vec![roman(class + 1), inline(state(&names[source.index()]))];
            let target = |edge: &Edge| roman(class_of[edge.target.index()] + 1);
            rows.push([keys, map_vec(automaton.nfa.edges(source), target)].concat());
        }
    }
    let header = message!("Class | State", "Classe | État");
    sheet.wide_table(2, header, symbol_headers(automaton), rows);
}

/// Up to 89, which is more than the limit on states.
fn roman(number: usize) -> String {
    const TENS: [&str; 9] = ["", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX"];
    const UNITS: [&str; 10] = ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"];
    [TENS[number / 10], UNITS[number % 10]].concat()
}

/// The triangular table of all pairs.
fn write_separations(sheet: &mut Sheet, pairs: &[Separation], automaton: &Automaton) {
    sheet.heading(message!("Distinguishing words", "Mots séparateurs"));
    sheet.paragraph(message!(
        "For each pair of states, the table gives a shortest word that is accepted from one and not from the other. `≡` marks equivalent states.",
        "Pour chaque paire d'états, la table donne un plus court mot accepté depuis l'un et non depuis l'autre. `≡` marque les états équivalents."
    ));
    let cell =
        |p: usize, q: usize| pairs[q * (q - 1) / 2 + p].word.as_ref().map_or("≡".to_owned(), word);
    write_pairs(sheet, &map_vec(automaton.all_names(), |name| state(&name)), &cell);
}

#[derive(Serialize)]
struct Refinement {
    start: Vec<Set>,
    steps: Vec<Split>,
    result: Quotient,
}

#[derive(Serialize)]
struct Split {
    splitter: Set,
    symbol: String,
    /// The states that go into `splitter` on `symbol`.
    preimage: Set,
    class: Set,
    partition: Vec<Set>,
}

fn refine(&Task { automaton, inputs, .. }: &Task) -> Result<Box<dyn Record>> {
    let nfa = &automaton.nfa;
    let mut partition = Partition::new(nfa, &|p, q| nfa.is_final(p) == nfa.is_final(q));
    let start = partition.sets(automaton);
    let mut steps = Vec::new();
    while let Some((split, finer)) = first_split(automaton, &partition) {
        steps.push(split);
        partition = finer;
    }
    Ok(Box::new(Refinement { start, steps, result: partition.quotient(&inputs[0]) }))
}

fn first_split(automaton: &Automaton, partition: &Partition) -> Option<(Split, Partition)> {
    let (nfa, of) = (&automaton.nfa, |state| partition.of(state));
    for splitter in partition.classes(automaton) {
        for symbol in automaton.alphabet.symbols() {
            let enters = |state| of(nfa.edges(state)[symbol.index()].target) == splitter;
            // A class is split when one of its states does not behave like its first state.
            let Some(class) = nfa.states().find(|&s| enters(s) != enters(of(s))).map(of) else {
                continue;
            };
            let together = |p, q| of(p) == of(q) && (of(p) != class || enters(p) == enters(q));
            let finer = Partition::new(nfa, &together);
            let split = Split {
                splitter: partition.members(splitter, automaton),
                symbol: automaton.alphabet.name(symbol).to_owned(),
                preimage: automaton.set(&automaton.states_where(&enters)),
                class: partition.members(class, automaton),
                partition: finer.sets(automaton),
            };
            return Some((split, finer));
        }
    }
    None
}

impl Record for Refinement {
    fn write(&self, sheet: &mut Sheet, _: &[Input]) {
        sheet.method(message!(
            "The partition `Π` starts by separating the final states from the others. For a class `T` and a letter `x`, `T·x⁻¹` is the set of states that `x` takes into `T`. When a class `S` has states both inside and outside `T·x⁻¹`, we split it into those two parts. We stop when no class can be split in this way.",
            "La partition `Π` sépare d'abord les états finaux des autres. Pour une classe `T` et une lettre `x`, `T·x⁻¹` est l'ensemble des états que `x` envoie dans `T`. Quand une classe `S` a des états dans `T·x⁻¹` et d'autres en dehors, on la remplace par ces deux parties. On s'arrête quand plus aucune classe ne peut être coupée ainsi."
        ));
        sheet.steps();
        sheet.formula(partition("Π", 0, &self.start));
        for (rank, split) in self.steps.iter().enumerate() {
            let (inside, outside): (Set, Set) =
                split.class.iter().cloned().partition(|member| split.preimage.contains(member));
            sheet.paragraph(message!(
                "`{splitter}·{letter}⁻¹ = {preimage}` splits `{class}` into `{inside}` and `{outside}`:",
                "`{splitter}·{letter}⁻¹ = {preimage}` coupe `{class}` en `{inside}` et `{outside}` :",
                splitter = set(&split.splitter),
                letter = symbol(&split.symbol),
                preimage = set(&split.preimage),
                class = set(&split.class),
                inside = set(&inside),
                outside = set(&outside)
            ));
            sheet.formula(partition("Π", rank + 1, &split.partition));
        }
        sheet.paragraph(message!(
            "No class can be split any further.",
            "Plus aucune classe ne peut être coupée."
        ));
        self.result.write(sheet);
    }
}

/// `β₁ = {0} {1,2}`
fn partition(letter: &str, rank: usize, classes: &[Set]) -> String {
    format!("{} = {}", subscripted(letter, rank), map_vec(classes, |class| set(class)).join(" "))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::*;

    #[test]
    fn agrees_with_the_engine() {
        for_all(nfa(5, 2), |nfa| {
            let case = Case::nfa(&nfa);
            let input = &case.run(&MOORE).unwrap().inputs[0].automaton;
            let dfa = engine::Dfa::try_from(input.nfa.clone()).unwrap();
            let minimal = engine::minimize(&dfa, Sink::With, &budget()).unwrap().dfa;
            assert!(is_equivalent(&minimal, &nfa));
            let moore: Moore = case.record(&MOORE);
            assert_eq!(moore.result.automaton.nfa, *minimal);
            assert_eq!(case.record::<Refinement>(&REFINE).result.automaton.nfa, *minimal);

            let words = words_up_to(2, 4);
            for separation in moore.separations.iter().take(10) {
                let [p, q] = separation.states.each_ref().map(|name| input.find(name).unwrap());
                let accepted = |from, w| reached(&dfa, &[from], w).iter().any(|&s| dfa.is_final(s));
                let first = words.iter().find(|w| accepted(p, w) != accepted(q, w)).cloned();
                assert_eq!(separation.word.as_ref().map(symbols).filter(|w| w.len() <= 4), first);
            }
        });
    }

    #[test]
    fn a_class_is_named_after_its_first_member_in_the_subject() {
        let case = Case::dfa(&[(1, 2), (3, 3), (3, 3), (3, 3)], &[3]).named(&["0", "3", "1", "2"]);
        for method in [&MOORE, &REFINE] {
            case.shows(method, &["{1,3}", "`3 ↦ 3`, `1 ↦ 3`"]);
            let result = &case.json(method)["result"];
            assert_eq!(result["classes"], json!({"0": "0", "1": "3", "2": "2", "3": "3"}));
            assert_eq!(result["automaton"]["states"], json!(["0", "2", "3"]));
        }
    }

    #[test]
    fn output() {
        let case = Case::dfa(&[(1, 3), (0, 2), (0, 0), (0, 4), (0, 5), (0, 0)], &[0]);
        let rounds = ["β₀ = {0} {1,2,3,4,5}", "β₁ = {0} {1,3,4} {2,5}", "β₃ = {0} {1,4} {2,5} {3}"];
        case.shows(&MOORE, &rounds);
        case.shows(&REFINE, &["{0}·b⁻¹ = {2,5}", "4 ↦ 1"]);
        assert_keys(&MOORE, "separations | partition | automaton classes partition");
        let step = "class partition preimage splitter symbol";
        assert_keys(&REFINE, &format!("start | {step} | automaton classes partition"));
        Case::exponential().exceeds(&MOORE, "once determinized");
    }
}
