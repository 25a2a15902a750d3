//! The growing sets of accessible or productive states.

use super::prelude::*;

pub(super) static ACCESSIBLE: Method = Method {
    name: "accessible",
    synonyms: "trim reachable",
    topic: Topic::Reach,
    titles: ["Accessible states", "États accessibles"],
    example: &["ab + ∅a"],
    is_preliminary: true,
    record: |task| Ok(Box::new(reach(task.automaton, Direction::Forward))),
    ..Method::DEFAULT
};

pub(super) static PRODUCTIVE: Method = Method {
    name: "productive",
    synonyms: "trim coaccessible",
    titles: ["Productive states", "États productifs"],
    example: &["ab + a∅"],
    record: |task| Ok(Box::new(reach(task.automaton, Direction::Backward))),
    ..ACCESSIBLE
};

/// Its lists of states are in the automaton's order, as `tests/compatibility` requires of the JSON.
#[derive(Serialize)]
struct Reach {
    #[serde(skip)]
    direction: Direction,
    /// From `U₀` to the first set that adds nothing.
    steps: Vec<Step>,
    result: Outcome,
}

/// Forward from the initial states, or backward from the final ones.
#[derive(Clone, Copy)]
enum Direction {
    Forward,
    Backward,
}

#[derive(Serialize)]
struct Step {
    states: Vec<String>,
    /// One transition for each state that is new in this set.
    through: Vec<Transition>,
}

#[derive(Serialize)]
struct Outcome {
    states: Vec<String>,
    removed: Vec<String>,
    automaton: Automaton,
}

fn reach(automaton: &Automaton, direction: Direction) -> Reach {
    let nfa = match direction {
        Direction::Forward => &automaton.nfa,
        Direction::Backward => &engine::reverse(&automaton.nfa),
    };
    let names = |keep: &dyn Fn(State) -> bool| automaton.names(&automaton.states_where(keep));
    let mut reached = nfa.initial().to_vec();
    let mut steps = vec![Step { states: automaton.names(&reached), through: Vec::new() }];
    while steps.len() == 1 || steps.last().is_some_and(|step| !step.through.is_empty()) {
        let mut through = Vec::new();
        for state in reached.clone() {
            for &edge in nfa.edges(state) {
                if !reached.contains(&edge.target) {
                    reached.push(edge.target);
                    let (source, label, target) = automaton.transition(state, edge);
                    through.push(match direction {
                        Direction::Forward => (source, label, target),
                        Direction::Backward => (target, label, source),
                    });
                }
            }
        }
        steps.push(Step { states: names(&|state| reached.contains(&state)), through });
    }
    let automaton = automaton.restricted(&map_vec(nfa.states(), |state| reached.contains(&state)));
    let (states, removed) = (automaton.all_names(), names(&|state| !reached.contains(&state)));
    Reach { direction, steps, result: Outcome { states, removed, automaton } }
}

impl Record for Reach {
    fn write(&self, sheet: &mut Sheet, _: &[Input]) {
        use Direction::{Backward, Forward};
        let as_set = |names: &[String]| sorted(names.to_vec(), spelling::compare_states);
        sheet.method(match self.direction {
            Forward => message!(
                "A state is accessible when a path leads to it from an initial state. `U₀` is the set of initial states, and `Uᵢ₊₁` is `Uᵢ` together with the states that one transition reaches from `Uᵢ`. We stop when `U₀ ⊆ U₁ ⊆ …` stops growing.",
                "Un état est accessible quand un chemin y mène depuis un état initial. `U₀` est l'ensemble des états initiaux, et `Uᵢ₊₁` s'obtient en ajoutant à `Uᵢ` les états atteints par une transition depuis `Uᵢ`. On s'arrête quand la suite `U₀ ⊆ U₁ ⊆ …` ne croît plus."
            ),
            Backward => message!(
                "A state is productive (or co-accessible) when a path leads from it to a final state. `U₀` is the set of final states, and `Uᵢ₊₁` is `Uᵢ` together with the states that have a transition into `Uᵢ`. We stop when `U₀ ⊆ U₁ ⊆ …` stops growing.",
                "Un état est productif (ou co-accessible) quand un chemin en part vers un état final. `U₀` est l'ensemble des états finaux, et `Uᵢ₊₁` s'obtient en ajoutant à `Uᵢ` les états d'où une transition mène dans `Uᵢ`. On s'arrête quand la suite `U₀ ⊆ U₁ ⊆ …` ne croît plus."
            ),
        });
        sheet.steps();
        sheet.list(map_vec(self.steps.iter().enumerate(), |(rank, step)| {
            let value = format!("{} = {}", subscripted("U", rank), set(&as_set(&step.states)));
            let through = inline_list(&step.through, transition);
            match rank {
                0 => message!("`{value}`", "`{value}`"),
                _ if through.is_empty() => message!(
                    "`{value} = {previous}`: nothing is added",
                    "`{value} = {previous}` : rien ne s'ajoute",
                    previous = subscripted("U", rank - 1)
                ),
                _ => message!("`{value}`, by {through}", "`{value}`, par {through}"),
            }
        }));

        let (kept, removed) = (set(&as_set(&self.result.states)), as_set(&self.result.removed));
        sheet.result(match self.direction {
            Forward => message!(
                "The accessible states are `{kept}`.",
                "Les états accessibles sont `{kept}`."
            ),
            Backward => message!(
                "The productive states are `{kept}`.",
                "Les états productifs sont `{kept}`."
            ),
        });
        if removed.is_empty() {
            return sheet
                .paragraph(message!("No state can be removed.", "Aucun état n'est à supprimer."));
        }
        let names = inline_list(&removed, |name| state(name));
        let verdict = match (self.direction, removed.len()) {
            (Forward, 1) => {
                message!("State {names} is inaccessible", "L'état {names} est inaccessible")
            }
            (Backward, 1) => {
                message!("State {names} is unproductive", "L'état {names} est improductif")
            }
            (Forward, _) => {
                message!("States {names} are inaccessible", "Les états {names} sont inaccessibles")
            }
            (Backward, _) => {
                message!("States {names} are unproductive", "Les états {names} sont improductifs")
            }
        };
        sheet.paragraph(message!(
            |lang| "{verdict}. Without `{removed}`, the automaton accepts the same words.",
            "{verdict}. Privé de `{removed}`, l'automate accepte les mêmes mots.",
            verdict = verdict.text(lang),
            removed = set(&removed)
        ));
        sheet.automaton(&self.result.automaton);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::*;

    #[test]
    fn agrees_with_the_engine() {
        for_all(nfa(6, 2), |nfa| {
            let (forward, backward) = (engine::accessible(&nfa), engine::productive(&nfa));
            for (method, keep) in [(&ACCESSIBLE, forward), (&PRODUCTIVE, backward)] {
                let reach: Reach = Case::nfa(&nfa).record(method);
                assert_eq!(reach.result.automaton.nfa, engine::restrict(&nfa, &keep));
                assert_eq!(reach.steps.last().unwrap().states, reach.result.states);
            }
        });
    }

    #[test]
    fn output() {
        let sets = ["U₀ = {0}", "U₁ = {0,1}", "U₃ = {0,1,2,3} = U₂", "`{4}`"];
        Case::with_inaccessible_state().shows(&ACCESSIBLE, &sets);
        assert_keys(&ACCESSIBLE, " | states through | automaton removed states");
        assert_keys(&PRODUCTIVE, " | states through | automaton removed states");
    }
}
