//! The table of pairs of states, marked round by round.

use super::partition::{Partition, Quotient, write_pairs};
use super::prelude::*;

pub(super) static TABLE_FILLING: Method = Method {
    name: "table-filling",
    synonyms: "minimize minimise minimiser minimal minimization marking pairs",
    topic: Topic::Minimization,
    titles: ["Table-filling algorithm", "Marquage des paires d'états"],
    example: &["(a+b)*ab"],
    form: Form::WholeDfa,
    record,
    ..Method::DEFAULT
};

#[derive(Serialize)]
struct Filling {
    /// In the order of their rounds.
    steps: Vec<Mark>,
    inaccessible: Set,
    result: Quotient,
}

#[derive(Serialize)]
struct Mark {
    states: [String; 2],
    round: usize,
    /// After round 0, a letter and the marked pair that it leads to.
    through: Option<(String, [String; 2])>,
}

fn record(&Task { automaton, inputs, .. }: &Task) -> Result<Box<dyn Record>> {
    let (nfa, names) = (&automaton.nfa, |pair: [State; 2]| pair.map(|it| automaton.state(it)));
    let rounds = Partition::rounds(nfa);
    let mut steps = Vec::new();
    for pair in nfa.states().flat_map(|p| nfa.states().skip(p.index() + 1).map(move |q| [p, q])) {
        let Some(round) = rounds.iter().position(|it| it.of(pair[0]) != it.of(pair[1])) else {
            continue;
        };
        let edges =
            round.checked_sub(1).and_then(|before| rounds[before].separating_edges(nfa, pair));
        let through = edges.map(|(p, q)| {
            (automaton.alphabet.name(p.symbol).to_owned(), names([p.target, q.target]))
        });
        steps.push(Mark { states: names(pair), round, through });
    }
    steps.sort_by_key(|mark| mark.round);
    let is_accessible = engine::accessible(nfa);
    let inaccessible =
        automaton.set(&automaton.states_where(&|state| !is_accessible[state.index()]));
    Ok(Box::new(Filling {
        steps,
        inaccessible,
        result: rounds[rounds.len() - 1].quotient(&inputs[0]),
    }))
}

impl Record for Filling {
    fn write(&self, sheet: &mut Sheet, inputs: &[Input]) {
        let automaton = &inputs[0].automaton;
        sheet.method(message!(
            "We mark the pairs of states that some word distinguishes. Round 0 marks each pair of a final and a non-final state. Each later round marks a pair when some letter takes it to a pair that is already marked. We stop when a round marks nothing. The pairs that are left are the equivalent ones.",
            "On marque les paires d'états qu'un mot distingue. Le tour 0 marque chaque paire formée d'un état final et d'un état non final. Chaque tour suivant marque une paire lorsqu'une lettre l'envoie sur une paire déjà marquée. On s'arrête quand un tour ne marque plus rien. Les paires restantes sont celles des états équivalents."
        ));
        sheet.steps();
        for marks in self.steps.chunk_by(|a, b| a.round == b.round) {
            let round = marks[0].round;
            sheet.subheading(message!("Round {round}", "Tour {round}"));
            if round == 0 {
                let pairs = inline_list(marks, |mark| set(&mark.states));
                sheet.paragraph(message!(
                    "Exactly one state is final in {pairs}.",
                    "Un seul des deux états est final dans {pairs}."
                ));
            }
            let rows = marks.iter().filter_map(|mark| {
                let (letter, marked) = mark.through.as_ref()?;
                Some(inline_all(&[set(&mark.states), symbol(letter), set(marked)]))
            });
            sheet.table(
                1,
                message!("Pair | Letter | Marked pair", "Paire | Lettre | Paire marquée"),
                rows.collect(),
            );
        }
        let last = self.steps.last().map_or(0, |mark| mark.round + 1);
        sheet.paragraph(message!("Round {last} marks nothing.", "Le tour {last} ne marque rien."));
        if automaton.states.len() > 1 {
            sheet.paragraph(message!(
                "The table gives the round that marks each pair, and `≡` for equivalent states:",
                "La table donne le tour qui marque chaque paire, et `≡` pour les états équivalents :"
            ));
            let names = automaton.all_names();
            write_pairs(sheet, &map_vec(&names, |name| state(name)), &|p, q| {
                let mark = self
                    .steps
                    .iter()
                    .find(|mark| mark.states[0] == names[p] && mark.states[1] == names[q]);
                mark.map_or("≡".to_owned(), |mark| mark.round.to_string())
            });
        }
        self.result.write(sheet);
        let is_accessible = engine::accessible(&self.result.automaton.nfa);
        let useless = self
            .result
            .automaton
            .set(&self.result.automaton.states_where(&|it| !is_accessible[it.index()]));
        if !useless.is_empty() && !automaton.nfa.initial().is_empty() {
            sheet.paragraph(message!(
                "No word reaches `{useless}`. The minimal automaton is what is left without these states.",
                "Aucun mot n'atteint `{useless}`. L'automate minimal est ce qui reste une fois ces états supprimés.",
                useless = set(&useless)
            ));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::*;

    #[test]
    fn marks_the_pairs_that_the_engine_tells_apart() {
        for_all(engine::testing::dfa(6, 2), |dfa| {
            let input = &Case::nfa(&dfa).run(&TABLE_FILLING).unwrap().inputs[0].automaton;
            assert!(input.states.len() >= dfa.state_count());
            let classes =
                engine::classes(&input.nfa.clone().try_into().unwrap(), &budget()).unwrap();
            let marks = Case::nfa(&dfa).record::<Filling>(&TABLE_FILLING).steps;
            for (p, q) in input
                .nfa
                .states()
                .flat_map(|q| input.nfa.states().take(q.index()).map(move |p| (p, q)))
            {
                let is_marked =
                    marks.iter().any(|mark| mark.states == [input.state(p), input.state(q)]);
                assert_eq!(is_marked, classes.of(p) != classes.of(q));
            }
        });
    }

    #[test]
    fn output() {
        Case::with_inaccessible_state().shows(&TABLE_FILLING, &["{0,4}", "`{4}`"]);
        assert_keys(
            &TABLE_FILLING,
            "inaccessible | round states through | automaton classes partition",
        );
    }
}
