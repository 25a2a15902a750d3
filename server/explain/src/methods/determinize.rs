//! The subset construction.

use super::epsilon::{Closure, closure_summary, closures};
use super::prelude::*;

pub(super) static DETERMINIZE: Method = Method {
    name: "determinize",
    synonyms: "subset subsets powerset determinise determiniser",
    titles: ["Determinization", "Déterminisation"],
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
    /// One for each symbol of the alphabet.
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
        let targets = map_vec(automaton.alphabet.symbols(), |symbol| {
            let reached = map_vec(&subset, |&member| automaton.targets(member, symbol)).concat();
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
        steps.push(Row { subset: automaton.set(&subset), initial, r#final, targets });
    }
    let names = steps.iter().map(|row| spelling::set(&row.subset)).collect();
    let result = automaton.with(names, dfa.build(nfa.symbol_count()));
    Ok(Box::new(Subsets { closures: closures(automaton), steps, result }))
}

impl Record for Subsets {
    fn write(&self, sheet: &mut Sheet, _: &[Input]) {
        sheet.method(message!(
            "Each new state is a set of old states. The first is the set of initial states. On a letter, a set goes to all the states that its members go to, and each set that is new gets a row. A set is final when it holds a final state.",
            "Chaque nouvel état est un ensemble d'anciens états. Le premier est l'ensemble des états initiaux. Par une lettre, un ensemble mène à tous les états où mènent ses éléments, et chaque ensemble nouveau reçoit une ligne. Un ensemble est final quand il contient un état final."
        ));
        if self.closures.iter().any(|step| step.closure.len() > 1) {
            sheet.paragraph(message!(
                |lang| "Every set, the first included, is extended to its ε-closure. {summary}",
                "Tout ensemble, y compris le premier, est étendu à son ε-clôture. {summary}",
                summary = closure_summary(&self.closures).text(lang)
            ));
        }
        sheet.steps();
        let rows = map_vec(self.result.nfa.states().zip(&self.steps), |(source, row)| {
            let keys = vec![mark(&self.result.nfa, source), inline(set(&row.subset))];
            [keys, map_vec(&row.targets, |target| inline(set(target)))].concat()
        });
        let header = message!(" | Subset", " | Partie");
        sheet.wide_table(2, header, symbol_headers(&self.result), rows);

        sheet.result(message!(
            |lang| "The table is a complete deterministic automaton with {count}. As names of states, the subsets are written:",
            "La table est un automate déterministe complet à {count}. Comme noms d'états, les parties s'écrivent :",
            count = state_count(&self.result, lang)
        ));
        sheet.formula(map_vec(self.result.states.iter(), |name| state(&name)).join(" "));
        if self.steps.iter().any(|row| row.subset.is_empty()) {
            sheet.paragraph(message!(
                "The empty set is the sink: no word is accepted from it.",
                "L'ensemble vide est le puits : aucun mot n'est accepté à partir de lui."
            ));
        }
        sheet.picture(Diagram::of(&self.result), Vec::new());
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
        Case::with_closures().shows(&DETERMINIZE, &[subsets, "{0,1,3,4}"]);
        assert_keys(&DETERMINIZE, "closures | final initial subset targets | AUTOMATON");
        Case::exponential().exceeds(&DETERMINIZE, "200 states");

        let nfa = build(2, &[0], &[1], &[(0, 'a', 0), (0, 'a', 1), (0, 'b', 0)]);
        expect_test::expect![[r#"
            # Determinization: `A`

            ## Input

            The automaton `A` has 2 states, over the alphabet `Σ = {a,b}`.

            In a table, `→` marks an initial state, `←` a final state, and `↔` a state that is both.

            |   | State | a     | b   |
            |---|-------|-------|-----|
            | → | 0     | {0,1} | {0} |
            | ← | 1     | –     | –   |

            ## Method

            Each new state is a set of old states. The first is the set of initial states. On a letter, a set
            goes to all the states that its members go to, and each set that is new gets a row. A set is final
            when it holds a final state.

            ## Steps

            |   | Subset | a     | b   |
            |---|--------|-------|-----|
            | → | {0}    | {0,1} | {0} |
            | ← | {0,1}  | {0,1} | {0} |

            ## Result

            The table is a complete deterministic automaton with 2 states. As names of states, the subsets are
            written:

            ```text
            [0] [0,1]
            ```
        "#]]
        .assert_eq(&Case::nfa(&nfa).run(&DETERMINIZE).unwrap().markdown(Lang::En));
    }
}
