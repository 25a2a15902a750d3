//! The subset construction.

use super::epsilon::{Closure, closure_summary, closures};
use super::prelude::*;

pub(super) static DETERMINIZE: Method = Method {
    name: "determinize",
    synonyms: "subset subsets powerset determinise determiniser",
    topic: Topic::Determinization,
    titles: ["Subset construction", "Déterminisation"],
    example: &["(a+b)*ab"],
    applies: |subject| !subject.automaton.nfa.is_deterministic(),
    record,
    ..Method::DEFAULT
};

#[derive(Serialize)]
struct Subsets {
    closures: Vec<Closure>,
    /// In order of discovery, which is that of the result's states.
    steps: Vec<Row>,
    result: Automaton,
}

#[derive(Serialize)]
struct Row {
    subset: Set,
    initial: bool,
    r#final: bool,
    /// For each symbol of the alphabet, where its members go.
    moves: Vec<Set>,
    /// The ε-closure of each move.
    targets: Vec<Set>,
}

fn record(&Task { automaton, .. }: &Task) -> Result<Box<dyn Record>> {
    let nfa = &automaton.nfa;
    let mut subsets = vec![engine::closure(nfa, nfa.initial())];
    let mut dfa = NfaBuilder::default();
    dfa.set_initial(State(0));
    let mut steps = Vec::new();
    while let Some(subset) = subsets.get(steps.len()).cloned() {
        let source = dfa.add_state();
        let mut moves = Vec::new();
        let targets = map_vec(automaton.alphabet.symbols(), |symbol| {
            let reached = map_vec(&subset, |&member| automaton.targets(member, symbol)).concat();
            moves.push(automaton.set(&reached));
            let index = index_or_push(&mut subsets, engine::closure(nfa, &reached));
            dfa.add_transition(source, symbol, State(index as u32));
            automaton.set(&subsets[index])
        });
        limits::check_built_states(subsets.len())?;
        let r#final = subset.iter().any(|&member| nfa.is_final(member));
        if r#final {
            dfa.set_final(source);
        }
        let initial = steps.is_empty();
        steps.push(Row { subset: automaton.set(&subset), initial, r#final, moves, targets });
    }
    let names = steps.iter().map(|row| spelling::set(&row.subset)).collect();
    let result = automaton.with(names, dfa.build(nfa.symbol_count()));
    Ok(Box::new(Subsets { closures: closures(automaton), steps, result }))
}

impl Record for Subsets {
    fn write(&self, sheet: &mut Sheet, inputs: &[Input]) {
        sheet.method(message!(
            "Each new state is a set of old states. We start from the set of initial states. On a letter, a set moves to the set of all the states that its members move to. Each new set gets a row in the table. A set is final when it contains a final state.",
            "Chaque nouvel état est un ensemble d'anciens états. On part de l'ensemble des états initiaux. Une lettre envoie un ensemble sur l'ensemble des états qu'elle permet d'atteindre depuis ses éléments. Chaque nouvel ensemble a sa ligne dans la table. Un ensemble est final quand il contient un état final."
        ));
        let has_closures = self.closures.iter().any(|step| step.closure.len() > 1);
        if has_closures {
            sheet.paragraph(message!(
                |lang| "After each move we take the ε-closure, and we start from that of the initial states. {summary}",
                "Après chaque lettre on prend l'ε-clôture, et on part de celle des états initiaux. {summary}",
                summary = closure_summary(&self.closures).text(lang)
            ));
        }
        sheet.steps();
        if has_closures {
            self.write_moves(sheet, &inputs[0].automaton);
        }
        let rows = map_vec(self.result.nfa.states().zip(&self.steps), |(source, row)| {
            let keys = vec![mark(&self.result.nfa, source), inline(set(&row.subset))];
            [keys, map_vec(&row.targets, |target| inline(set(target)))].concat()
        });
        let header = message!(" | Subset", " | Partie");
        sheet.wide_table(2, header, symbol_headers(&self.result), rows);

        sheet.result(message!(
            |lang| "The table is a complete deterministic automaton with {count}. In a file, its states are written:",
            "La table est un automate déterministe complet à {count}. Dans un fichier, ses états s'écrivent :",
            count = state_count(&self.result, lang)
        ));
        sheet.formula(map_vec(self.result.states.iter(), |name| state(&name)).join(" "));
        if self.steps.iter().any(|row| row.subset.is_empty()) {
            sheet.paragraph(message!(
                "The empty set is the sink: no word is accepted from it.",
                "L'ensemble vide est le puits : il ne mène à aucun état final."
            ));
        }
        let mut diagram = Diagram::of(&self.result);
        for (drawn, row) in diagram.states.iter_mut().zip(&self.steps) {
            drawn.name = braces(&row.subset);
        }
        sheet.picture(diagram, Vec::new());
    }
}

impl Subsets {
    fn write_moves(&self, sheet: &mut Sheet, automaton: &Automaton) {
        sheet.paragraph(message!(
            "The ε-closure of `{initial}` is `{first}`. Each set then moves as follows:",
            "L'ε-clôture de `{initial}` est `{first}`. On calcule ensuite, pour chaque ensemble et chaque lettre :",
            initial = set(&automaton.set(automaton.nfa.initial())),
            first = set(&self.steps[0].subset)
        ));
        let rows = self.steps.iter().flat_map(|row| {
            let moves = automaton.alphabet.names().zip(row.moves.iter().zip(&row.targets));
            moves.map(|(letter, (moved, closed))| {
                inline_all(&[set(&row.subset), symbol(letter), set(moved), set(closed)])
            })
        });
        sheet.table(
            2,
            message!(
                "Subset | Letter | Move | ε-closure",
                "Partie | Lettre | États atteints | ε-clôture"
            ),
            rows.collect(),
        );
        sheet.paragraph(message!("This gives the table:", "On obtient la table :"));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::*;

    #[test]
    fn agrees_with_the_engine() {
        for_all(nfa(6, 2), |nfa| {
            let expected = engine::determinize(&nfa, Sink::With, &budget()).unwrap();
            assert_eq!(Case::nfa(&nfa).record::<Subsets>(&DETERMINIZE).result.nfa, *expected);
        });
    }

    #[test]
    fn output() {
        let subsets = "[0,1] [1,2,3] [3] [0,1,2,3,4] [0,1,3,4] [] [0,1,4]";
        Case::with_closures().shows(&DETERMINIZE, &[subsets, "{0,1,3,4}", "| {1,2,3,4} "]);
        assert_keys(&DETERMINIZE, "closures | final initial moves subset targets | AUTOMATON");
        Case::exponential().exceeds(&DETERMINIZE, "200 states");

        let nfa = build(2, &[0], &[1], &[(0, 'a', 0), (0, 'a', 1), (0, 'b', 0)]);
        expect_test::expect![[r#"
            # Subset construction: `A`

            ## Input

            The automaton `A` has 2 states, over the alphabet `Σ = {a,b}`.

            In a table, `→` marks an initial state, `←` a final state, and `↔` a state that is both.

            |   | State | a     | b   |
            |---|-------|-------|-----|
            | → | 0     | {0,1} | {0} |
            | ← | 1     | –     | –   |

            ## Method

            Each new state is a set of old states. We start from the set of initial states. On a letter, a set
            moves to the set of all the states that its members move to. Each new set gets a row in the table. A
            set is final when it contains a final state.

            ## Steps

            |   | Subset | a     | b   |
            |---|--------|-------|-----|
            | → | {0}    | {0,1} | {0} |
            | ← | {0,1}  | {0,1} | {0} |

            ## Result

            The table is a complete deterministic automaton with 2 states. In a file, its states are written:

            ```text
            [0] [0,1]
            ```
        "#]]
        .assert_eq(&Case::nfa(&nfa).run(&DETERMINIZE).unwrap().markdown(Lang::En));
    }
}
