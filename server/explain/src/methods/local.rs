//! Whether first letters, last letters and factors of two letters decide a language.

use super::prelude::*;

pub(super) static LOCAL: Method = Method {
    name: "local",
    topic: Topic::FromExpression,
    titles: ["Local language", "Langage local"],
    example: &["a*(ab)*"],
    form: Form::Language,
    record,
    ..Method::DEFAULT
};

#[derive(Serialize)]
struct Local {
    /// `P`, `S`, `F` and `N`.
    steps: Vec<WordSet>,
    result: Outcome,
}

#[derive(Serialize)]
struct WordSet {
    name: &'static str,
    words: Vec<Word>,
}

#[derive(Serialize)]
struct Outcome {
    local: bool,
    nullable: bool,
    /// The first word that the sets allow but that is not in the language.
    counterexample: Option<Word>,
    /// It accepts what the sets allow.
    automaton: Automaton,
}

fn record(&Task { automaton, budget, .. }: &Task) -> Result<Box<dyn Record>> {
    let sets = engine::local_sets(&automaton.nfa, budget)?;
    let symbols = || automaton.alphabet.symbols();
    let pairs = symbols().flat_map(|x| symbols().map(move |y| (x, y)));
    let forbidden = pairs.filter(|pair| sets.factors.binary_search(pair).is_err());
    let letter = |&x: &Symbol| automaton.word(&[x]);
    let steps = vec![
        WordSet { name: "P", words: map_vec(&sets.first, letter) },
        WordSet { name: "S", words: map_vec(&sets.last, letter) },
        WordSet { name: "F", words: map_vec(&sets.factors, |&(x, y)| automaton.word(&[x, y])) },
        WordSet { name: "N", words: map_vec(forbidden, |(x, y)| automaton.word(&[x, y])) },
    ];

    let mut names = engine::NameTable::default();
    for name in std::iter::once("ε").chain(automaton.alphabet.names()) {
        names.fresh(name);
    }
    let local = automaton.with(names.into_names(), sets.automaton(automaton.alphabet.len()));
    let counterexample = engine::word_outside(&local.nfa, &automaton.nfa, budget)?;
    let result = Outcome {
        local: counterexample.is_none(),
        nullable: sets.has_epsilon,
        counterexample: counterexample.map(|word| automaton.word(&word)),
        automaton: local.restricted(&engine::accessible(&local.nfa)),
    };
    Ok(Box::new(Local { steps, result }))
}

impl Record for Local {
    fn write(&self, sheet: &mut Sheet, _: &[Input]) {
        sheet.method(message!(
            "Let `P` be the set of first letters of the words of the language `L`, `S` that of their last letters, `F` that of their two-letter factors, and `N` that of the other two-letter words. Every non-empty word of `L` starts with a letter of `P`, ends with a letter of `S` and has no factor in `N`. The language is local when the converse holds too:",
            "`P` contient les premières lettres des mots du langage `L`, `S` leurs dernières lettres, `F` leurs facteurs de deux lettres, et `N` les autres mots de deux lettres. Tout mot de `L` autre que `ε` commence par une lettre de `P`, finit par une lettre de `S` et n'a aucun facteur dans `N`. Le langage est local quand la réciproque est vraie :"
        ));
        sheet.formula("L ∖ {ε} = (PΣ* ∩ Σ*S) ∖ Σ*NΣ*".to_owned());
        sheet.steps();
        let line = |set: &WordSet| format!("{} = {}", set.name, braces(&map_vec(&set.words, word)));
        sheet.formulas(map_vec(&self.steps, line));
        if let Some(word) = self.result.counterexample.as_ref().map(word) {
            return sheet.result(message!(
                "The language is not local. The word `{word}` starts with a letter of `P`, ends with a letter of `S` and has no factor in `N`, but it is not in `L`.",
                "Le langage n'est pas local. Le mot `{word}` commence par une lettre de `P`, finit par une lettre de `S` et n'a aucun facteur dans `N`, mais il n'est pas dans `L`."
            ));
        }
        sheet.result(message!(
            |lang| "The language is local: it is accepted by the local automaton, whose state is the last letter read. The initial state leads to each letter of `P`, each factor of `F` is a transition, and the letters of `S` are final. {epsilon}",
            "Le langage est local : il est reconnu par l'automate local, dont l'état est la dernière lettre lue. L'état initial mène à chaque lettre de `P`, chaque facteur de `F` est une transition, et les lettres de `S` sont finales. {epsilon}",
            epsilon = empty_word_sentence(&self.result.automaton).text(lang)
        ));
        sheet.automaton(&self.result.automaton);
    }
}

/// Says why the initial state of a local automaton, which is its first, is final or not.
pub(super) fn empty_word_sentence(local: &Automaton) -> Message {
    if local.nfa.is_final(State(0)) {
        message!(
            "The language contains the empty word, so the initial state is final too.",
            "Le langage contient le mot vide, donc l'état initial est aussi final."
        )
    } else {
        message!(
            "The language does not contain the empty word, so the initial state is not final.",
            "Le langage ne contient pas le mot vide, donc l'état initial n'est pas final."
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::*;

    #[test]
    fn agrees_with_the_engine() {
        for_all(nfa(3, 2), |nfa| {
            let result = Case::nfa(&nfa).record::<Local>(&LOCAL).result;
            let expected = engine::nonlocal_word(&nfa, &budget()).unwrap();
            assert_eq!(result.counterexample.as_ref().map(symbols), expected);
            assert_eq!(result.local, is_equivalent(&result.automaton.nfa, &nfa));
        });
    }

    #[test]
    fn output() {
        Case::example(&LOCAL).shows(&LOCAL, &["N = {bb}", "`aba`"]);
        assert_keys(&LOCAL, " | name words | automaton counterexample local nullable");
    }
}
