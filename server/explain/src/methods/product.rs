//! Two complete DFAs over one alphabet, run side by side.

use super::prelude::*;

pub(super) static PRODUCT: Method = Method {
    name: "product",
    synonyms: "intersection produit",
    titles: ["Product automaton", "Automate produit"],
    needs_other: true,
    example: &["a*b*", "(ab)*"],
    form: Form::CompleteDfa,
    record,
    ..Method::DEFAULT
};

#[derive(Serialize)]
struct Product {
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
    let result = Outcome { equivalent: difference.is_none(), difference };
    Ok(Box::new(Product { steps, result }))
}

impl Record for Product {
    fn write(&self, sheet: &mut Sheet, inputs: &[Input]) {
        let (left, right) = (state(&inputs[0].name), state(&inputs[1].name));
        sheet.method(message!(
            "We run `{left}` and `{right}` side by side. A state of the product is a pair of their states, and we list the pairs breadth first from the initial one. The languages differ exactly when some pair has one state that is final and one that is not.",
            "On fait fonctionner `{left}` et `{right}` en parallèle. Un état du produit est un couple de leurs états, et on énumère les couples en largeur depuis le couple initial. Les langages diffèrent exactement quand un couple a un état final et un état non final."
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
        sheet.result(match &self.result.difference {
            None => message!(
                "No pair tells them apart: `{left}` and `{right}` have the same language.",
                "Aucun couple ne les distingue : `{left}` et `{right}` ont le même langage."
            ),
            Some(row) => message!(
                "The languages differ. The first pair that tells them apart is `{pair}`: the word `{word}` is accepted by `{yes}` but not by `{no}`.",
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
        });
    }

    #[test]
    fn output() {
        assert_keys(&PRODUCT, " | final pair targets word | difference equivalent");
        let alone = Case::parse("ab").run(&PRODUCT).err().unwrap();
        assert_eq!(alone.message.text(Lang::Fr), "`product` compare deux entrées, et non 1");
    }
}
