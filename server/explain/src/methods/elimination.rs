//! State elimination on a generalized automaton.

use nerode_automata::expression::{Generalized, simplify};
use nerode_formats::draw::{Arrow, DiagramState};

use super::prelude::*;

pub(super) static ELIMINATION: Method = Method {
    name: "elimination",
    synonyms: "regex gnfa state-elimination brzozowski-mccluskey",
    topic: Topic::ToExpression,
    titles: ["State elimination", "Élimination d'états"],
    takes_order: true,
    example: &["(ab)*a"],
    record,
    ..Method::DEFAULT
};

#[derive(Serialize)]
struct Elimination {
    start: Snapshot,
    steps: Vec<Step>,
    result: Solution,
}

/// A generalized automaton. Its first state is the initial one, and its last the final one.
#[derive(Serialize)]
struct Snapshot {
    states: Vec<String>,
    transitions: Vec<(String, Expression, String)>,
}

#[derive(Serialize)]
struct Step {
    state: String,
    /// ∅ when there is none.
    r#loop: Expression,
    paths: Vec<Bypass>,
    automaton: Snapshot,
}

/// `source -entry-> state -exit-> target`, and the label from `source` to `target` afterwards.
#[derive(Serialize)]
struct Bypass {
    source: String,
    entry: Expression,
    exit: Expression,
    target: String,
    label: Expression,
}

/// The expression found for an automaton's language.
#[derive(Serialize)]
pub(super) struct Solution {
    pub expression: Expression,
    pub simplified: Expression,
}

fn record(task @ &Task { automaton, budget, .. }: &Task) -> Result<Box<dyn Record>> {
    let order = order(task, &[])?;
    let mut current = Generalized::new(&automaton.nfa, limits::MOST_BUILT_LETTERS, budget)?;
    let mut named = automaton.clone();
    named.0.states.push_fresh("i");
    named.0.states.push_fresh("t");
    let all = automaton.states_where(&|_| true);
    let mut remaining = [vec![current.start()], all, vec![current.end()]].concat();
    let start = Snapshot::new(&current, &remaining, &named)?;

    let (mut steps, mut path_count) = (Vec::new(), 0);
    for state in order {
        let before = current.clone();
        current.eliminate(state, budget)?;
        remaining.retain(|&other| other != state);
        let label = |of: &Generalized, p, q| of.label(p, q).map(|label| named.expression(&label));
        let mut paths = Vec::new();
        for &source in remaining.iter().filter(|other| before.sources(state).contains(other)) {
            for target in before.targets(state) {
                paths.push(Bypass {
                    source: named.state(source),
                    entry: label(&before, source, state)?,
                    exit: label(&before, state, target)?,
                    target: named.state(target),
                    label: label(&current, source, target)?,
                });
            }
        }
        path_count += paths.len();
        limits::check_steps(path_count)?;
        let r#loop = label(&before, state, state)?;
        let automaton = Snapshot::new(&current, &remaining, &named)?;
        steps.push(Step { state: named.state(state), r#loop, paths, automaton });
    }
    let result = Solution::new(task, &current.label(current.start(), current.end())?)?;
    Ok(Box::new(Elimination { start, steps, result }))
}

/// The order of elimination: the states that the user named, then the cheapest one each time,
/// keeping `last` for the end.
pub(super) fn order(task: &Task, last: &[State]) -> Result<Vec<State>> {
    let &Task { automaton, options, budget, .. } = task;
    let mut order = find_states(automaton, &options.order)?;
    // The cost of a state depends on those already eliminated, so we eliminate on a copy.
    let mut copy = Generalized::new(&automaton.nfa, limits::MOST_BUILT_LETTERS, budget)?;
    for &state in &order {
        copy.eliminate(state, budget)?;
    }
    for is_last in [false, true] {
        let is_candidate = |state| !order.contains(&state) && last.contains(&state) == is_last;
        let mut candidates = automaton.states_where(&is_candidate);
        while let Some(state) = copy.cheapest(&candidates) {
            copy.eliminate(state, budget)?;
            candidates.retain(|&other| other != state);
            order.push(state);
        }
    }
    Ok(order)
}

pub(super) fn find_states(automaton: &Automaton, names: &[String]) -> Result<Vec<State>> {
    let mut found = Vec::new();
    for name in names {
        let name = spelling::nfc(name);
        let (state, name) = (automaton.find(&name), code(&name));
        let message = match state {
            Some(state) if !found.contains(&state) => {
                found.push(state);
                continue;
            }
            Some(_) => message!(
                "`--order` names the state {name} twice",
                "`--order` nomme deux fois l'état {name}"
            ),
            None if automaton.states.is_empty() => message!(
                "`--order` names {name}, but the automaton has no state",
                "`--order` nomme {name}, mais l'automate n'a aucun état"
            ),
            None => message!(
                |lang| "`--order` names {name}, which is not a state; choose among {states}",
                "`--order` nomme {name}, qui n'est pas un état ; choisissez parmi {states}",
                states = lang.and_list(map_vec(automaton.all_names(), code))
            ),
        };
        return Err(Error::invalid(message));
    }
    Ok(found)
}

impl Record for Elimination {
    fn write(&self, sheet: &mut Sheet, _: &[Input]) {
        let states = &self.start.states;
        let (start, end) = (state(&states[0]), state(&states[states.len() - 1]));
        sheet.method(message!(
            "In a generalized automaton, labels are expressions. We add an initial state `{start}` and a final state `{end}`, then remove the other states one by one. To remove a state whose loop is `Z`, each path `{through}` through it becomes `{bypass}`, which is added to any label from `p` to `q`. The last label from `{start}` to `{end}` describes the language.",
            "Dans un automate généralisé, les étiquettes sont des expressions. On ajoute un état initial `{start}` et un état final `{end}`, puis on élimine un à un les autres états. Pour éliminer un état dont la boucle est `Z`, chaque chemin `{through}` qui le traverse devient `{bypass}`, qui s'ajoute à l'étiquette éventuelle de `p` à `q`. La dernière étiquette de `{start}` à `{end}` décrit le langage.",
            through = format!("p{}r{}q", arrow("X"), arrow("Y")),
            bypass = format!("p{}q", arrow("XZ*Y"))
        ));
        sheet.steps();
        sheet.paragraph(message!(
            "With its two new states, the automaton is:",
            "Avec ses deux nouveaux états, l'automate est :"
        ));
        self.start.write(sheet);
        for step in &self.steps {
            let (name, looped) = (state(&step.state), expression(&step.r#loop));
            sheet.subheading(message!("Removing `{name}`", "Élimination de `{name}`"));
            sheet.paragraph(match (step.paths.is_empty(), step.r#loop.regex.terms().is_empty()) {
                (true, _) => message!("No path goes through it.", "Aucun chemin ne le traverse."),
                (_, true) => message!("It has no loop.", "Il n'a pas de boucle."),
                _ => message!("Its loop is `Z = {looped}`.", "Sa boucle est `Z = {looped}`."),
            });
            let header =
                message!("Path | `X` | `Y` | New label", "Chemin | `X` | `Y` | Nouvelle étiquette");
            let rows = map_vec(&step.paths, |Bypass { source, entry, exit, target, label }| {
                let through = format!("{} → {name} → {}", state(source), state(target));
                inline_all(&[through, expression(entry), expression(exit), expression(label)])
            });
            sheet.table(1, header, rows);
            step.automaton.write(sheet);
        }
        self.result.write(sheet);
    }
}

impl Snapshot {
    fn new(current: &Generalized, states: &[State], named: &Automaton) -> Result<Snapshot> {
        let mut transitions = Vec::new();
        for &p in states {
            for &q in states {
                let label = current.label(p, q)?;
                if !label.terms().is_empty() {
                    transitions.push((named.state(p), named.expression(&label), named.state(q)));
                }
            }
        }
        Ok(Snapshot { states: named.names(states), transitions })
    }

    fn write(&self, sheet: &mut Sheet) {
        const LONGEST_ARROW_LABEL: usize = 80;
        let index = |name: &String| self.states.iter().take_while(|known| *known != name).count();
        let states = map_vec(&self.states, |name| DiagramState {
            place: None,
            name: name.clone(),
            initial: index(name) == 0,
            is_final: index(name) == self.states.len() - 1,
        });
        let arrows = map_vec(&self.transitions, |(source, label, target)| Arrow {
            source: index(source),
            target: index(target),
            label: label.text(),
        });
        let lines = map_vec(&self.transitions, |(source, label, target)| {
            let (source, target) = (state(source), state(target));
            match expression(label) {
                text if text.len() > LONGEST_ARROW_LABEL => format!("{source} → {target}: {text}"),
                text if label.regex.depth() > 1 => source + &arrow(&format!("({text})")) + &target,
                text => source + &arrow(&text) + &target,
            }
        });
        sheet.picture(Diagram { states, arrows }, lines);
    }
}

impl Solution {
    pub(super) fn new(task: &Task, regex: &Regex) -> Result<Solution> {
        limits::check_built_letters(regex.letters())?;
        let simplified = task.automaton.expression(&simplify(regex, task.budget)?);
        Ok(Solution { expression: task.automaton.expression(regex), simplified })
    }

    pub(super) fn write(&self, sheet: &mut Sheet) {
        self.write_as(
            "L",
            sheet,
            message!("The language of the automaton is:", "Le langage de l'automate est :"),
        );
    }

    pub(super) fn write_as(&self, name: &str, sheet: &mut Sheet, introduction: Message) {
        sheet.result(introduction);
        let (found, simplified) = (expression(&self.expression), expression(&self.simplified));
        sheet.formula(format!("{name} = {found}"));
        if simplified != found {
            sheet.paragraph(message!(
                "With `E⁺ = EE*` and `E? = ε + E`, simplifying gives:",
                "Avec `E⁺ = EE*` et `E? = ε + E`, on obtient en simplifiant :"
            ));
            sheet.formula(format!("{name} = {simplified}"));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::*;

    #[test]
    fn follows_the_order_and_keeps_the_language() {
        for_all(nfa_and_order(), |(nfa, order)| {
            let found: Elimination = Case::nfa(&nfa).order(&order).record(&ELIMINATION);
            assert!(map_vec(found.steps, |step| step.state).starts_with(&order));
            assert_denote(&[found.result.expression, found.result.simplified], &nfa);
        });
    }

    #[test]
    fn output() {
        Case::cycle().order(&["1"]).shows(&ELIMINATION, &["0 -(aa*b)-> 2"]);
        assert_keys(&ELIMINATION, "start | automaton loop paths state | expression simplified");
        Case::dense().exceeds(&ELIMINATION, "1000 letters");
    }
}
