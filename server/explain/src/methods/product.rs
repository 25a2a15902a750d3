//! Two complete DFAs over one alphabet, run side by side.

use nerode_functions::textbook::with_marks;

use super::prelude::*;
use crate::Operation;

pub(super) static PRODUCT: Method = Method {
    name: "product",
    synonyms: "intersection produit",
    topic: Topic::Operations,
    titles: ["Product automaton", "Automate produit"],
    needs_other: true,
    choice: Some(Choice {
        option: "operation",
        question: ["What is the product for?", "Que doit donner le produit ?"],
        values: &[
            (None, ["Comparing the two languages", "La comparaison des deux langages"]),
            (Some("intersection"), ["Their intersection", "Leur intersection"]),
            (Some("union"), ["Their union", "Leur union"]),
            (Some("difference"), ["Their difference", "Leur différence"]),
        ],
    }),
    example: &["a*b*", "(ab)*"],
    form: Form::CompleteDfa,
    record,
    ..Method::DEFAULT
};

#[derive(Serialize)]
struct Product {
    #[serde(skip)]
    operation: Option<Operation>,
    /// Breadth first.
    steps: Vec<Row>,
    result: Outcome,
}

#[derive(Clone, Serialize)]
struct Row {
    pair: [String; 2],
    /// The first word that leads to it.
    word: Word,
    r#final: [bool; 2],
    /// One for each symbol of the alphabet.
    targets: Vec<[String; 2]>,
}

#[derive(Serialize)]
struct Outcome {
    equivalent: bool,
    /// The first step with one final state and one that is not.
    difference: Option<Row>,
    /// With an operation.
    #[serde(skip_serializing_if = "Option::is_none")]
    automaton: Option<Automaton>,
}

fn record(task: &Task) -> Result<Box<dyn Record>> {
    let (left, right) = (task.automaton, &task.inputs[1].automaton);
    let small = task.budget.at_most(limits::MOST_BUILT_STATES);
    let (both, pairs) = engine::language::product(&left.nfa, &right.nfa, &small)
        .map_err(|limit| limits::exceeded(limit, limits::check_built_states))?;
    let names = |(p, q): (State, State)| [left.state(p), right.state(q)];
    let steps = map_vec(both.states().zip(&pairs), |(state, &(p, q))| Row {
        pair: names((p, q)),
        word: left.word(&engine::shortest_word_to(&both, state).unwrap_or_default()),
        r#final: [left.nfa.is_final(p), right.nfa.is_final(q)],
        targets: map_vec(both.edges(state), |edge| names(pairs[edge.target.index()])),
    });
    let difference = steps.iter().find(|row| row.r#final[0] != row.r#final[1]).cloned();
    let automaton = task.options.operation.map(|operation| {
        let is_final = |state: &State| match (operation, steps[state.index()].r#final) {
            (Operation::Intersection, [p, q]) => p && q,
            (Operation::Union, [p, q]) => p || q,
            (Operation::Difference, [p, q]) => p && !q,
        };
        let names = steps.iter().map(|row| spelling::tuple(&row.pair)).collect();
        left.with(names, with_marks(&both, both.initial(), both.states().filter(is_final)))
    });
    let result = Outcome { equivalent: difference.is_none(), difference, automaton };
    Ok(Box::new(Product { operation: task.options.operation, steps, result }))
}

impl Record for Product {
    fn write(&self, sheet: &mut Sheet, inputs: &[Input]) {
        let (left, right) = (state(&inputs[0].name), state(&inputs[1].name));
        let purpose = match self.operation {
            None => message!(
                "The languages differ exactly when some pair has one final and one non-final state.",
                "Les langages diffèrent si et seulement si un couple a un état final et un état non final."
            ),
            Some(Operation::Intersection) => message!(
                "For the intersection, a pair is final when both its states are.",
                "Pour l'intersection, un couple est final lorsque ses deux états le sont."
            ),
            Some(Operation::Union) => message!(
                "For the union, a pair is final when at least one of its states is.",
                "Pour l'union, un couple est final lorsque l'un au moins de ses états l'est."
            ),
            Some(Operation::Difference) => message!(
                "For the difference, a pair is final when its first state is final and its second is not.",
                "Pour la différence, un couple est final lorsque son premier état est final et que le second ne l'est pas."
            ),
        };
        sheet.method(message!(
            |lang| "We run `{left}` and `{right}` in parallel. A state of the product is a pair of their states, and we list the pairs breadth first from the initial one. {purpose}",
            "On fait fonctionner `{left}` et `{right}` en parallèle. Un état du produit est un couple de leurs états, et on énumère les couples en largeur depuis le couple initial. {purpose}",
            purpose = purpose.text(lang)
        ));
        sheet.steps();
        let pair = |[p, q]: &[String; 2]| format!("({},{})", state(p), state(q));
        let rows = map_vec(&self.steps, |row| {
            let final_in = match row.r#final {
                [true, true] => say!(sheet.lang, "both", "les deux"),
                [false, false] => say!(sheet.lang, "neither", "aucun"),
                [true, false] => say!(sheet.lang, "`{left}` only", "`{left}` seul"),
                [false, true] => say!(sheet.lang, "`{right}` only", "`{right}` seul"),
            };
            let keys = vec![inline(pair(&row.pair)), inline(word(&row.word)), final_in];
            [keys, inline_all(&map_vec(&row.targets, pair))].concat()
        });
        let header = message!("Pair | Reached by | Final in", "Couple | Atteint par | Final dans");
        sheet.wide_table(1, header, symbol_headers(&inputs[0].automaton), rows);
        if let Some(automaton) = &self.result.automaton {
            sheet.result(message!(
                |lang| "The product automaton has {count}.",
                "L'automate produit a {count}.",
                count = state_count(automaton, lang)
            ));
            return sheet.automaton(automaton);
        }
        sheet.result(match &self.result.difference {
            None => message!(
                "No pair distinguishes them: `{left}` and `{right}` have the same language.",
                "Aucun couple ne les distingue : `{left}` et `{right}` ont le même langage."
            ),
            Some(row) => message!(
                "The languages differ. The first pair that distinguishes them is `{pair}`: the word `{word}` is accepted by `{yes}` but not by `{no}`.",
                "Les langages diffèrent. Le premier couple qui les distingue est `{pair}` : le mot `{word}` est accepté par `{yes}` mais pas par `{no}`.",
                pair = pair(&row.pair),
                word = word(&row.word),
                yes = if row.r#final[0] { &left } else { &right },
                no = if row.r#final[0] { &right } else { &left }
            ),
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::*;

    #[test]
    fn agrees_with_the_engine() {
        for_all((nfa(3, 2), nfa(3, 2)), |(left, right)| {
            let product: Product = Case::nfa(&left).and(Case::nfa(&right)).record(&PRODUCT);
            let expected = engine::compare(&left, &right, &budget()).unwrap();
            assert_eq!(
                product.result.difference.map(|row| (symbols(&row.word), row.r#final[0])),
                expected.map(|found| (found.word, found.accepted_by == engine::Side::Left))
            );
            use engine::language::{difference, intersection, union};
            for (operation, build) in
                Operation::ALL.into_iter().zip([intersection, union, difference])
            {
                let product: Product =
                    Case::nfa(&left).and(Case::nfa(&right)).operation(operation).record(&PRODUCT);
                assert!(is_equivalent(
                    &product.result.automaton.unwrap().nfa,
                    &build(&left, &right, &budget()).unwrap()
                ));
            }
        });
    }

    #[test]
    fn output() {
        assert_keys(&PRODUCT, " | final pair targets word | difference equivalent");
        let alone = Case::parse("ab").run(&PRODUCT).err().unwrap();
        assert_eq!(alone.message.text(Lang::Fr), "`product` prend deux entrées, et non 1");
    }
}
