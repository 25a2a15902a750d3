//! The expressions R(i,j,k) of Kleene's theorem.

use nerode_automata::expression::algebra::{product, star, sum};
use nerode_automata::expression::simplify;

use super::elimination::Solution;
use super::prelude::*;

pub(super) static KLEENE: Method = Method {
    name: "kleene",
    aliases: "mcnaughton-yamada",
    synonyms: "regex rijk",
    topic: Topic::ToExpression,
    titles: ["Kleene's algorithm", "Algorithme de McNaughton et Yamada"],
    example: &["a*b"],
    record,
    ..Method::DEFAULT
};

#[derive(Serialize)]
struct Kleene {
    /// The state that has the number `i` is at index `i - 1`.
    states: Vec<String>,
    /// `steps[k][i - 1][j - 1]` is R(i,j,k), simplified.
    steps: Vec<Vec<Vec<Expression>>>,
    result: Solution,
}

fn record(task @ &Task { automaton, budget, .. }: &Task) -> Result<Box<dyn Record>> {
    let (nfa, count) = (&automaton.nfa, automaton.nfa.state_count());
    limits::check_steps(count * count * (count + 1))?;
    let table = |entry: &dyn Fn(State, State) -> Result<Regex>| -> Result<Vec<Vec<Expression>>> {
        let cell = |i, j| {
            let regex = entry(i, j)?;
            limits::check_built_letters(regex.letters())?;
            Ok(automaton.expression(&regex))
        };
        nfa.states().map(|i| nfa.states().map(|j| cell(i, j)).collect()).collect()
    };
    let mut steps = vec![table(&|i, j| {
        let direct = nfa.edges(i).iter().filter(|edge| edge.target == j);
        let labels = direct.map(|edge| {
            if edge.symbol.is_epsilon() { Regex::epsilon() } else { Regex::symbol(edge.symbol) }
        });
        Ok(sum(&Vec::from_iter((i == j).then(Regex::epsilon).into_iter().chain(labels)))?)
    })?];
    for k in nfa.states() {
        let before = |i: State, j: State| &steps[k.index()][i.index()][j.index()].regex;
        let next = table(&|i, j| {
            let through = product([before(i, k), &star(before(k, k))?, before(k, j)])?;
            Ok(simplify(&sum([before(i, j), &through])?, budget)?)
        })?;
        steps.push(next);
    }
    let terms = map_vec(ends(nfa), |(i, j)| steps[count][i - 1][j - 1].regex.clone());
    Ok(Box::new(Kleene {
        states: automaton.all_names(),
        result: Solution::new(task, &sum(&terms)?)?,
        steps,
    }))
}

/// The numbers of each initial state and each final state.
fn ends(nfa: &Nfa) -> impl Iterator<Item = (usize, usize)> {
    nfa.initial().iter().flat_map(|i| nfa.finals().map(|j| (i.index() + 1, j.index() + 1)))
}

impl Record for Kleene {
    fn write(&self, sheet: &mut Sheet, inputs: &[Input]) {
        let count = self.states.len();
        sheet.method(message!(
            "We number the states from 1. `R(i,j,k)` is an expression for the words that lead from state `i` to state `j` without passing through a state whose number is greater than `k`. For `k = 0` these are the labels from `i` to `j`, and `ε` if `i = j`. After that, a path either avoids state `k` or returns to it any number of times:",
            "On numérote les états à partir de 1. `R(i,j,k)` est une expression des mots qui mènent de l'état `i` à l'état `j` sans traverser d'état de numéro supérieur à `k`. Pour `k = 0`, ce sont les étiquettes de `i` à `j`, et `ε` si `i = j`. Ensuite, un chemin évite l'état `k` ou y repasse un nombre quelconque de fois :"
        ));
        sheet.formula("R(i,j,k) = R(i,j,k−1) + R(i,k,k−1) R(k,k,k−1)* R(k,j,k−1)".to_owned());
        sheet.steps();
        if !self.states.iter().cloned().eq((1..=count).map(|number| number.to_string())) {
            let numbers = inline_list(self.states.iter().zip(1..), |(name, number)| {
                format!("{} ↦ {number}", state(name))
            });
            sheet.paragraph(message!(
                "The states are numbered {numbers}.",
                "Les états sont numérotés {numbers}."
            ));
        }
        for (k, table) in self.steps.iter().enumerate().filter(|_| count > 0) {
            sheet.subheading(message!("`k = {k}`", "`k = {k}`"));
            let pairs = (0..count).flat_map(|i| (0..count).map(move |j| (i, j)));
            let rows = map_vec(pairs, |(i, j)| {
                let formula = k.checked_sub(1).map(|k| {
                    let before = |i: usize, j: usize| &self.steps[k][i][j];
                    format!(
                        "{} + {}({})*{}",
                        expression(before(i, j)),
                        factor(before(i, k)),
                        expression(before(k, k)),
                        factor(before(k, j))
                    )
                });
                let cells = [
                    Some(format!("R({},{},{k})", i + 1, j + 1)),
                    formula,
                    Some(expression(&table[i][j])),
                ];
                inline_all(&Vec::from_iter(cells.into_iter().flatten()))
            });
            let header = if k == 0 {
                message!(" | Expression", " | Expression")
            } else {
                message!(" | By the formula | Simplified", " | Par la formule | Simplifiée")
            };
            sheet.table(1, header, rows);
        }
        sheet.paragraph(message!(
            "The language is the sum over the initial states `i` and the final states `j`:",
            "Le langage est la somme sur les états initiaux `i` et les états finaux `j` :"
        ));
        sheet.formula(format!(
            "L = {}",
            sum_of(&map_vec(ends(&inputs[0].automaton.nfa), |(i, j)| format!(
                "R({i},{j},{count})"
            )))
        ));
        self.result.write(sheet);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::*;

    #[test]
    fn keeps_the_language() {
        for_all(nfa(3, 2), |nfa| {
            let found: Kleene = Case::nfa(&nfa).record(&KLEENE);
            assert_denote(&[found.result.expression, found.result.simplified], &nfa);
        });
    }

    #[test]
    fn output() {
        Case::cycle().shows(&KLEENE, &["`0 ↦ 1`", "R(1,2,1)", "L = R(1,3,3)"]);
        Case::dense().exceeds(&KLEENE, "1000 steps");
    }
}
