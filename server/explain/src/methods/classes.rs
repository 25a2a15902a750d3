//! The Myhill-Nerode classes of words, which are the states of the minimal automaton.

use nerode_automata::expression::{simplify, to_regex};
use nerode_functions::textbook::with_marks;

use super::partition::Partition;
use super::prelude::*;

pub(super) static CLASSES: Method = Method {
    name: "classes",
    aliases: "myhill-nerode",
    synonyms: "nerode congruence",
    topic: Topic::Minimization,
    titles: ["Myhill-Nerode classes", "Classes de Myhill-Nerode"],
    example: &["(a+b)*ab"],
    form: Form::CompleteDfa,
    record,
    ..Method::DEFAULT
};

#[derive(Serialize)]
struct Classes {
    /// In the order of their first words, which is that of the result's states.
    steps: Vec<Class>,
    result: Automaton,
}

#[derive(Serialize)]
struct Class {
    word: Word,
    expression: Expression,
    accepted: bool,
    /// The states of the input that its words lead to.
    states: Set,
}

fn record(&Task { automaton, budget, .. }: &Task) -> Result<Box<dyn Record>> {
    let (nfa, rounds) = (&automaton.nfa, Partition::rounds(&automaton.nfa));
    let partition = &rounds[rounds.len() - 1];
    let mut by_word = map_vec(nfa.states(), |state| {
        (engine::shortest_word_to(nfa, state).unwrap_or_default(), state)
    });
    by_word.sort_by_key(|(word, _)| (word.len(), word.clone()));
    let (mut kept, mut words) = (Vec::new(), Vec::new());
    for (word, state) in by_word {
        if index_or_push(&mut kept, partition.of(state)) == words.len() {
            words.push(automaton.word(&word));
        }
    }
    let mut result = automaton.mapped(kept.clone(), &|state| partition.of(state));
    let mut steps = Vec::new();
    for ((state, class), word) in result.nfa.states().zip(kept).zip(words) {
        let regex = to_regex(&with_marks(&result.nfa, result.nfa.initial(), [state]), budget)?;
        limits::check_built_letters(regex.letters())?;
        let (expression, states) =
            (automaton.expression(&simplify(&regex, budget)?), partition.members(class, automaton));
        steps.push(Class { word, expression, accepted: result.nfa.is_final(state), states });
    }
    let mut names = engine::NameTable::default();
    steps.iter().for_each(|class| _ = names.fresh(&spelling::set([class.word.name()])));
    result.0.states = names.into_names();
    Ok(Box::new(Classes { steps, result }))
}

impl Record for Classes {
    fn write(&self, sheet: &mut Sheet, _: &[Input]) {
        const CLASS: Noun = Noun(["class", "classes"], ["classe", "classes"]);
        sheet.method(message!(
            "Two words `u` and `v` are equivalent when no suffix distinguishes them: for every word `w`, `uw` is in the language exactly when `vw` is. This is the case exactly when `u` and `v` lead to equivalent states. So each class of equivalent states gives one class of words, which we name `[u]` after its shortest word `u`.",
            "Deux mots `u` et `v` sont équivalents lorsqu'aucun suffixe ne les distingue : pour tout mot `w`, `uw` est dans le langage si et seulement si `vw` y est. C'est le cas si et seulement si `u` et `v` mènent à des états équivalents. Chaque classe d'états équivalents donne donc une classe de mots, que l'on note `[u]` d'après son plus court mot `u`."
        ));
        sheet.steps();
        let names = map_vec(self.result.all_names(), |name| state(&name));
        let rows = map_vec(self.steps.iter().zip(&names), |(class, name)| {
            let cells =
                inline_all(&[name.clone(), expression(&class.expression), set(&class.states)]);
            [cells, vec![yes_or_no(class.accepted, sheet.lang)]].concat()
        });
        sheet.table(
            1,
            message!(
                "Class | Its words | They lead to | In the language",
                "Classe | Ses mots | Ils mènent à | Dans le langage"
            ),
            rows,
        );
        let morphism = map_vec(self.steps.iter().zip(&names), |(class, name)| {
            inline_list(&class.states, |q| format!("{} ↦ {name}", state(q)))
        });
        sheet.result(message!(
            |lang| "There are {count}. They are the states of the minimal complete automaton: it starts in `[ε]`, and a letter `x` takes `[u]` to `[ux]`. The morphism onto it is {morphism}.",
            "Il y a {count}. Ce sont les états de l'automate minimal complet : il part de `[ε]`, et une lettre `x` mène de `[u]` à `[ux]`. Le morphisme vers cet automate est {morphism}.",
            count = lang.count(self.steps.len(), CLASS),
            morphism = morphism.join(", ")
        ));
        sheet.automaton(&self.result);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::*;

    #[test]
    fn each_word_is_in_the_class_that_it_leads_to() {
        for_all(nfa(3, 2), |nfa| {
            let Classes { steps, result } = Case::nfa(&nfa).record(&CLASSES);
            assert_eq!(result.nfa, *engine::minimal_dfa(&nfa, Sink::With, &budget()).unwrap());
            for (state, class) in result.nfa.states().zip(&steps) {
                let words = nfa_of(&class.expression.regex);
                assert_eq!(engine::shortest_word(&words), Some(symbols(&class.word)));
                assert!(
                    words_up_to(2, 4).iter().all(|w| accepts(&words, w)
                        == reached(&result.nfa, &[State(0)], w).contains(&state))
                );
            }
        });
    }

    #[test]
    fn output() {
        Case::example(&CLASSES).shows(&CLASSES, &["`0 ↦ [ε]`", "[ab]"]);
        assert_keys(&CLASSES, " | accepted expression states word | AUTOMATON");
    }
}
