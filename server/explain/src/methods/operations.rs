//! Union, concatenation, star and complement, done on automata.

use nerode_functions::textbook;

use super::prelude::*;

pub(super) static UNION: Method = Method {
    name: "union",
    topic: Topic::Operations,
    titles: ["Union of two automata", "Union de deux automates"],
    needs_other: true,
    example: &["ab", "b*"],
    is_preliminary: true,
    record: |task| record(task, Operation::Union),
    ..Method::DEFAULT
};

pub(super) static CONCATENATION: Method = Method {
    name: "concatenation",
    synonyms: "concat",
    titles: ["Concatenation of two automata", "Concaténation de deux automates"],
    record: |task| record(task, Operation::Concatenation),
    ..UNION
};

pub(super) static STAR: Method = Method {
    name: "star",
    synonyms: "etoile",
    titles: ["Star of an automaton", "Étoile d'un automate"],
    needs_other: false,
    example: &["ab"],
    record: |task| record(task, Operation::Star),
    ..UNION
};

pub(super) static COMPLEMENT: Method = Method {
    name: "complement",
    synonyms: "complementaire",
    titles: ["Complement of an automaton", "Complémentaire d'un automate"],
    form: Form::WholeDfa,
    record: |task| record(task, Operation::Complement),
    ..STAR
};

#[derive(Clone, Copy, PartialEq)]
enum Operation {
    Union,
    Concatenation,
    Star,
    Complement,
}

#[derive(Serialize)]
struct Construction {
    #[serde(skip)]
    operation: Operation,
    /// The states of the second automaton that had the name of one of the first.
    renamed: Vec<[String; 2]>,
    /// The transitions that are added.
    steps: Vec<Transition>,
    result: Automaton,
}

fn record(
    &Task { automaton, inputs, budget, .. }: &Task,
    operation: Operation,
) -> Result<Box<dyn Record>> {
    let (first, second) = (automaton.0.clone(), &inputs[inputs.len() - 1].automaton);
    let result = Automaton(match operation {
        Operation::Union => textbook::union(first, second, budget)?,
        Operation::Concatenation => textbook::concatenation(first, second, budget)?,
        Operation::Star => textbook::star(first, budget)?,
        Operation::Complement => textbook::complement(first, budget)?,
    });
    let (mut inherited, mut renamed) = (automaton.transitions(), Vec::new());
    if inputs.len() > 1 {
        let shifted =
            second.nfa.states().map(|state| State(state.0 + automaton.states.len() as u32));
        let primed = second.with(result.states.select(shifted), second.nfa.clone());
        inherited.extend(primed.transitions());
        renamed.extend(
            second
                .all_names()
                .into_iter()
                .zip(primed.all_names())
                .filter(|(old, new)| old != new)
                .map(<[_; 2]>::from),
        );
    }
    let mut steps = result.transitions();
    steps.retain(|transition| !inherited.contains(transition));
    Ok(Box::new(Construction { operation, renamed, steps, result }))
}

impl Record for Construction {
    fn write(&self, sheet: &mut Sheet, inputs: &[Input]) {
        let (a, b) = (state(&inputs[0].name), state(&inputs[inputs.len() - 1].name));
        sheet.method(match self.operation {
            Operation::Union => message!(
                "We put `{a}` and `{b}` side by side, and add a new initial state with an ε-transition to each of their initial states. The final states stay final. A word is then accepted when `{a}` or `{b}` accepts it.",
                "On juxtapose `{a}` et `{b}`, et on ajoute un nouvel état initial, relié par une ε-transition à chacun de leurs états initiaux. Les états finaux le restent. Un mot est alors accepté lorsque `{a}` ou `{b}` l'accepte."
            ),
            Operation::Concatenation => message!(
                "We add an ε-transition from each final state of `{a}` to each initial state of `{b}`. Only the initial states of `{a}` stay initial, and only the final states of `{b}` stay final. An accepting path then reads a word of `{a}` followed by a word of `{b}`.",
                "On ajoute une ε-transition de chaque état final de `{a}` vers chaque état initial de `{b}`. Seuls les états initiaux de `{a}` restent initiaux, et seuls les états finaux de `{b}` restent finaux. Un chemin acceptant lit alors un mot de `{a}` suivi d'un mot de `{b}`."
            ),
            Operation::Star => message!(
                "We add a new initial state, which is final so that `ε` is accepted. From it, and from each final state, an ε-transition goes to each old initial state, so that another word of `{a}` can begin. Making an old initial state final instead could accept too many words, if a transition enters it.",
                "On ajoute un nouvel état initial, qui est final pour que `ε` soit accepté. De cet état et de chaque état final, une ε-transition mène à chaque ancien état initial, pour qu'un autre mot de `{a}` puisse commencer. Rendre final un ancien état initial risquerait d'accepter trop de mots, si une transition y arrive."
            ),
            Operation::Complement => message!(
                "In a complete deterministic automaton, each word has exactly one path. Swapping the final and the non-final states therefore swaps the accepted and the rejected words. This fails for an automaton that is nondeterministic or incomplete.",
                "Dans un automate déterministe complet, chaque mot a exactement un chemin. Échanger les états finaux et non finaux échange donc les mots acceptés et les mots rejetés. Ce n'est plus vrai si l'automate est non déterministe ou incomplet."
            ),
        });
        sheet.steps();
        let (result, mut steps) = (&self.result, Vec::new());
        if !self.renamed.is_empty() {
            let renamed =
                inline_list(&self.renamed, |[old, new]| format!("{} ↦ {}", state(old), state(new)));
            steps.push(message!(
                "To keep the states apart, we rename those of `{b}`: {renamed}.",
                "Pour ne pas confondre les états, on renomme ceux de `{b}` : {renamed}."
            ));
        }
        if matches!(self.operation, Operation::Union | Operation::Star) {
            let new = state(&result.state(result.nfa.initial()[0]));
            steps.push(message!(
                "The new initial state is `{new}`.",
                "Le nouvel état initial est `{new}`."
            ));
        }
        if !self.steps.is_empty() {
            let added = inline_list(&self.steps, transition);
            steps.push(message!("We add {added}.", "On ajoute {added}."));
        }
        let finals = set(&result.set(&result.states_where(&|state| result.nfa.is_final(state))));
        steps.push(message!(
            "The set of final states is `{finals}`.",
            "L'ensemble des états finaux est `{finals}`."
        ));
        sheet.list(steps);
        sheet.result(message!(
            |lang| "The automaton has {count}.",
            "L'automate a {count}.",
            count = state_count(result, lang)
        ));
        sheet.automaton(result);
    }
}

#[test]
fn output() {
    use crate::tests::*;
    Case::cycle()
        .and(Case::cycle())
        .shows(&UNION, &["`0 ↦ 0'`", "`i -ε-> 0`, `i -ε-> 0'`", "`{2,2'}`"]);
    Case::cycle().and(Case::cycle()).shows(&CONCATENATION, &["`2 -ε-> 0'`", "`{2'}`"]);
    Case::cycle().shows(&STAR, &["`2 -ε-> 0`, `i -ε-> 0`", "`{2,i}`"]);
    Case::cycle().shows(&COMPLEMENT, &["`{0,1,⊥}`"]);
    assert_keys(&COMPLEMENT, "renamed |  | AUTOMATON");
}
