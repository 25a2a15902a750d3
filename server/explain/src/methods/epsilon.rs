//! ε-closures, and the removal of ε-transitions.

use super::prelude::*;
use crate::ClosureSide;

pub(super) static CLOSURES: Method = Method {
    name: "closures",
    synonyms: "closure epsilon-closure",
    topic: Topic::Determinization,
    titles: ["ε-closures", "ε-clôtures"],
    example: &["a*b"],
    form: Form::EpsilonNfa,
    applies: |subject| subject.automaton.nfa.has_epsilon(),
    record: |task| {
        let steps = closures(task.automaton);
        let result = task.automaton.state_map(|state| steps[state.index()].closure.clone());
        Ok(Box::new(Closures { steps, result }))
    },
    ..Method::DEFAULT
};

pub(super) static REMOVE_EPSILON: Method = Method {
    name: "remove-epsilon",
    synonyms: "epsilon",
    titles: ["Removal of ε-transitions", "Élimination des ε-transitions"],
    choice: Some(Choice {
        option: "closure",
        question: ["Where is the ε-closure taken?", "Où prendre l'ε-clôture ?"],
        values: &[
            (Some("before"), ["Before the letter", "Avant la lettre"]),
            (Some("after"), ["After the letter", "Après la lettre"]),
            (Some("both"), ["Before and after", "Avant et après"]),
        ],
    }),
    record: remove_epsilon,
    ..CLOSURES
};

#[derive(Serialize)]
struct Closures {
    steps: Vec<Closure>,
    result: StateMap<Set>,
}

#[derive(Serialize)]
pub(super) struct Closure {
    state: String,
    /// After exactly one ε-transition.
    next: Set,
    /// After one or more.
    plus: Set,
    pub closure: Set,
}

pub(super) fn closures(automaton: &Automaton) -> Vec<Closure> {
    let next = |state| automaton.targets(state, Symbol::EPSILON);
    map_vec(automaton.nfa.states(), |state| {
        let members = map_vec(epsilon_paths(&automaton.nfa, state), |(end, _)| end);
        Closure {
            state: automaton.state(state),
            next: automaton.set(&next(state)),
            plus: automaton.set(&map_vec(members.clone(), next).concat()),
            closure: automaton.set(&members),
        }
    })
}

/// Each state of the closure of `start`, nearest first, with a shortest path to it.
fn epsilon_paths(nfa: &Nfa, start: State) -> Vec<(State, Vec<Edge>)> {
    let mut paths = vec![(start, Vec::new())];
    let mut done = 0;
    while let Some((state, path)) = paths.get(done).cloned() {
        for &edge in nfa.epsilon_edges(state) {
            if paths.iter().all(|known| known.0 != edge.target) {
                paths.push((edge.target, [&path[..], &[edge]].concat()));
            }
        }
        done += 1;
    }
    paths
}

impl Record for Closures {
    fn write(&self, sheet: &mut Sheet, _: &[Input]) {
        sheet.method(message!(
            "`ε⁺(q)` is the set of states that can be reached from `q` by one or more ε-transitions. We start from the states one step away, and follow ε-transitions until nothing is added. The ε-closure of `q` is `ε⁺(q)` together with `q` itself. Note that `q` is in `ε⁺(q)` only when it is on a cycle of ε-transitions.",
            "`ε⁺(q)` est l'ensemble des états atteints depuis `q` par une ε-transition ou plus : on part de ceux qui sont à un pas, et on suit les ε-transitions jusqu'à ce que rien ne s'ajoute. L'ε-clôture de `q` est `ε⁺(q)` augmenté de `q`. Ainsi `q` n'est dans `ε⁺(q)` que s'il est sur un cycle d'ε-transitions."
        ));
        sheet.steps();
        let header =
            message!("State | One step | `ε⁺` | ε-closure", "État | Un pas | `ε⁺` | ε-clôture");
        let rows = map_vec(&self.steps, |step| {
            inline_all(&[state(&step.state), set(&step.next), set(&step.plus), set(&step.closure)])
        });
        sheet.table(1, header, rows);
        sheet.result(closure_summary(&self.steps));
    }
}

pub(super) fn closure_summary(closures: &[Closure]) -> Message {
    let large = closures.iter().filter(|c| c.closure.len() > 1);
    let arrows = inline_list(large, |c| format!("{} → {}", state(&c.state), set(&c.closure)));
    if arrows.is_empty() {
        message!(
            "The ε-closure of each state contains only that state.",
            "L'ε-clôture de chaque état est réduite à cet état."
        )
    } else if closures.iter().all(|c| c.closure.len() > 1) {
        message!("The ε-closures are {arrows}.", "Les ε-clôtures sont {arrows}.")
    } else {
        message!(
            "The ε-closures are {arrows}. That of any other state contains only that state.",
            "Les ε-clôtures sont {arrows}. Celle de tout autre état est réduite à cet état."
        )
    }
}

#[derive(Serialize)]
struct Removal {
    #[serde(skip)]
    side: ClosureSide,
    /// The name of `side`.
    closure: &'static str,
    closures: Vec<Closure>,
    steps: Vec<Addition>,
    result: Automaton,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
enum Addition {
    Transition { transition: Transition, path: Path },
    Initial { state: String, path: Path },
    Final { state: String, path: Path },
}

fn remove_epsilon(&Task { automaton, options, .. }: &Task) -> Result<Box<dyn Record>> {
    let (nfa, side) = (&automaton.nfa, options.closure);
    let all_paths = map_vec(nfa.states(), |state| epsilon_paths(nfa, state));
    let empty_paths = map_vec(nfa.states(), |state| vec![(state, Vec::new())]);
    // The ε-paths that may come before a letter, after a letter, and after an initial state.
    let (before, after, at_start) = match side {
        ClosureSide::Before => (&all_paths, &empty_paths, &empty_paths),
        ClosureSide::After => (&empty_paths, &all_paths, &all_paths),
        ClosureSide::Both => (&all_paths, &all_paths, &empty_paths),
    };
    let mut result = NfaBuilder::with_states(nfa.state_count());
    let mut steps = Vec::new();

    for source in nfa.states() {
        let mut is_known = vec![false; nfa.symbol_count() * nfa.state_count()];
        for (middle, head) in &before[source.index()] {
            for &letter in nfa.letter_edges(*middle) {
                for (target, tail) in &after[letter.target.index()] {
                    let index = letter.symbol.index() * nfa.state_count() + target.index();
                    if std::mem::replace(&mut is_known[index], true) {
                        continue;
                    }
                    result.add_transition(source, letter.symbol, *target);
                    let edge = Edge { target: *target, ..letter };
                    if !nfa.edges(source).contains(&edge) {
                        let path = automaton.path(source, &[head, &[letter][..], tail].concat());
                        let transition = automaton.transition(source, edge);
                        steps.push(Addition::Transition { transition, path });
                    }
                }
            }
            limits::check_steps(steps.len())?;
        }
    }

    let mut initial = nfa.initial().to_vec();
    for &start in nfa.initial() {
        for (state, path) in &at_start[start.index()] {
            result.set_initial(*state);
            if !initial.contains(state) {
                initial.push(*state);
                let (state, path) = (automaton.state(*state), automaton.path(start, path));
                steps.push(Addition::Initial { state, path });
            }
        }
    }
    for state in nfa.states() {
        if let Some((_, path)) = before[state.index()].iter().find(|(end, _)| nfa.is_final(*end)) {
            result.set_final(state);
            if !path.is_empty() {
                let (path, state) = (automaton.path(state, path), automaton.state(state));
                steps.push(Addition::Final { state, path });
            }
        }
    }
    let result = automaton.with(automaton.states.clone(), result.build(nfa.symbol_count()));
    let closure = side.keyword();
    Ok(Box::new(Removal { side, closure, closures: closures(automaton), steps, result }))
}

impl Record for Removal {
    fn write(&self, sheet: &mut Sheet, _: &[Input]) {
        sheet.method(match self.side {
            ClosureSide::Before => message!(
                "We take the closure before the letter. Each path from `p` to `q` made of ε-transitions and then one letter gives a transition from `p` to `q` on that letter. A state becomes final when its ε-closure contains a final state.",
                "On prend la clôture avant la lettre. Tout chemin de `p` à `q` formé d'ε-transitions puis d'une lettre donne une transition de `p` à `q` par cette lettre. Un état devient final quand son ε-clôture contient un état final."
            ),
            ClosureSide::After => message!(
                "We take the closure after the letter. Each path from `p` to `q` made of one letter and then ε-transitions gives a transition from `p` to `q` on that letter. A state becomes initial when it is in the ε-closure of an initial state.",
                "On prend la clôture après la lettre. Tout chemin de `p` à `q` formé d'une lettre puis d'ε-transitions donne une transition de `p` à `q` par cette lettre. Un état devient initial quand il est dans l'ε-clôture d'un état initial."
            ),
            ClosureSide::Both => message!(
                "We take the closure on both sides of the letter. Each path from `p` to `q` with one letter among its ε-transitions gives a transition from `p` to `q` on that letter. A state becomes final when its ε-closure contains a final state.",
                "On prend la clôture des deux côtés de la lettre. Tout chemin de `p` à `q` qui porte une seule lettre parmi ses ε-transitions donne une transition de `p` à `q` par cette lettre. Un état devient final quand son ε-clôture contient un état final."
            ),
        });
        sheet.steps();
        sheet.paragraph(closure_summary(&self.closures));
        let row = |added: String, reason: &Path| vec![added, inline(path(reason))];
        let rows = map_vec(&self.steps, |step| match step {
            Addition::Transition { transition: new, path } => row(inline(transition(new)), path),
            Addition::Initial { state: q, path } => {
                row(say!(sheet.lang, "`{q}` is initial", "`{q}` est initial", q = state(q)), path)
            }
            Addition::Final { state: q, path } => {
                row(say!(sheet.lang, "`{q}` is final", "`{q}` est final", q = state(q)), path)
            }
        });
        let header = message!("Added | Because of the path", "Ajout | Chemin qui le justifie");
        sheet.table(1, header, rows);
        if self.steps.is_empty() {
            sheet.paragraph(message!("There is nothing to add.", "Il n'y a rien à ajouter."));
        }
        sheet.result(message!(
            "We remove the ε-transitions and keep all the others. The states and the language do not change.",
            "On supprime les ε-transitions et on garde toutes les autres. Les états et le langage sont inchangés."
        ));
        sheet.automaton(&self.result);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::*;

    #[test]
    fn agrees_with_the_engine() {
        for_all(nfa(6, 2), |nfa| {
            for step in Case::nfa(&nfa).record::<Closures>(&CLOSURES).steps {
                assert_eq!(states(&step.closure), engine::closure(&nfa, &states(&[step.state])));
                assert_eq!(states(&step.plus), engine::closure(&nfa, &states(&step.next)));
            }
            for side in ClosureSide::ALL {
                let removal: Removal = Case::nfa(&nfa).closure(side).record(&REMOVE_EPSILON);
                assert_eq!(Ok(removal.result.0.nfa), engine::remove_epsilon(&nfa, side, &budget()));
                for step in &removal.steps {
                    let (Addition::Transition { path, .. }
                    | Addition::Initial { path, .. }
                    | Addition::Final { path, .. }) = step;
                    assert!(is_path(&nfa, path));
                }
            }
        });
    }

    #[test]
    fn output() {
        Case::with_closures().shows(&CLOSURES, &["0 → {0,1}", "4 → {0,1,4}"]);
        let both = Case::with_closures().closure(ClosureSide::Both);
        both.shows(&REMOVE_EPSILON, &["2 -ε-> 3 -b-> 4 -ε-> 0"]);
        assert_keys(&CLOSURES, " | closure next plus state | 0 1 2 3 4");
        assert_keys(&REMOVE_EPSILON, "closure closures | kind path state transition | AUTOMATON");
    }
}
