//! Thompson's construction, from the inside out.

use nerode_automata::expression::thompson;

use super::prelude::*;

pub(super) static THOMPSON: Method = Method {
    name: "thompson",
    topic: Topic::FromExpression,
    titles: ["Thompson's construction", "Construction de Thompson"],
    example: &["(ab+ba)*"],
    form: Form::Expression,
    record,
    ..Method::DEFAULT
};

#[derive(Serialize)]
struct Thompson {
    steps: Vec<Step>,
    result: Automaton,
}

#[derive(Serialize)]
struct Step {
    expression: Expression,
    rule: Rule,
    /// The transitions that none of its parts has.
    added: Vec<Transition>,
    /// Its states have the numbers that they keep in the result.
    automaton: Automaton,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Rule {
    Empty,
    Letter,
    Product,
    Sum,
    Star,
    Plus,
    Optional,
}

fn record(task: &Task) -> Result<Box<dyn Record>> {
    let whole = task.expression();
    let nfa = thompson(&whole.regex, whole.alphabet.len(), task.budget)?;
    limits::check_built_states(nfa.state_count())?;
    let mut steps = Vec::new();
    walk(task, &whole.regex, 0, &mut steps)?;
    let result = task.automaton.with(StateNames::numbered(nfa.state_count()), nfa);
    Ok(Box::new(Thompson { steps, result }))
}

/// Records the parts of `regex` and then itself, numbered from `start`. Returns its last state.
fn walk(task: &Task, regex: &Regex, start: u32, steps: &mut Vec<Step>) -> Result<u32> {
    let (rule, parts) = split(regex)?;
    // A product shares a state between two parts. Every other rule puts a new one before each.
    let gap = u32::from(rule != Rule::Product);
    let (mut end, mut inherited) = (start, Vec::new());
    for part in parts {
        end = walk(task, &part, end + gap, steps)?;
        inherited.append(&mut steps[steps.len() - 1].automaton.transitions());
    }
    let nfa = thompson(regex, task.automaton.alphabet.len(), task.budget)?;
    let end = start + nfa.state_count() as u32 - 1;
    let mut automaton = task.automaton.with(StateNames::numbers((start..=end).collect()), nfa);
    automaton.0.name.clear();
    let mut added = automaton.transitions();
    added.retain(|transition| !inherited.contains(transition));
    steps.push(Step { expression: automaton.expression(regex), rule, added, automaton });
    Ok(end)
}

fn split(regex: &Regex) -> Result<(Rule, Vec<Regex>)> {
    let rule = match regex.kind() {
        RegexKind::Empty => Rule::Empty,
        RegexKind::Epsilon | RegexKind::Symbol(_) | RegexKind::Class(_) => Rule::Letter,
        RegexKind::Concat(_) => Rule::Product,
        RegexKind::Star(_) => Rule::Star,
        RegexKind::Plus(_) => Rule::Plus,
        RegexKind::Optional(_) => Rule::Optional,
        RegexKind::Union(terms) => {
            let (first, last) = terms.split_at(terms.len() - 1);
            return Ok((Rule::Sum, vec![Regex::union(first.to_vec())?, last[0].clone()]));
        }
    };
    Ok((rule, regex.kind().children().to_vec()))
}

impl Record for Thompson {
    fn write(&self, sheet: &mut Sheet, _: &[Input]) {
        const TRANSITIONS_PER_LINE: usize = 6;
        sheet.method(message!(
            "Each sub-expression gets an automaton with a single initial state, with no incoming transition, and a single final state, with no outgoing transition. We build these from the inside out. The states are numbered from left to right, as they will be in the whole automaton.",
            "Chaque sous-expression reçoit un automate ayant un seul état initial, sans transition entrante, et un seul état final, sans transition sortante. On les construit de l'intérieur vers l'extérieur. Les états portent déjà le numéro qu'ils gardent dans l'automate entier, de gauche à droite."
        ));
        sheet.steps();
        sheet.paragraph(message!(
            "A letter or `ε` is one transition between two states, and `∅` is two states with none:",
            "Une lettre ou `ε` donne une transition entre deux états, et `∅` deux états sans transition :"
        ));
        let is_leaf = |step: &&Step| step.expression.regex.depth() == 1;
        let rows = map_vec(self.steps.iter().filter(is_leaf), |step| {
            let ((start, end), added) = (step.ends(), inline_list(&step.added, transition));
            vec![inline(expression(&step.expression)), inline(start), inline(end), added]
        });
        let header = Message::new(|_| "Expression | Initial | Final | Transitions".to_owned());
        sheet.table(1, header, rows);
        for step in self.steps.iter().filter(|step| !is_leaf(step)) {
            let part = expression(&step.expression);
            sheet.subheading(message!("Automaton of `{part}`", "Automate de `{part}`"));
            sheet.paragraph(step.describe());
            let transitions = map_vec(&step.automaton.transitions(), transition);
            let lines = map_vec(transitions.chunks(TRANSITIONS_PER_LINE), |line| line.join(",  "));
            sheet.picture(Diagram::of(&step.automaton), lines);
        }
        sheet.result(message!(
            |lang| "Thompson's automaton has {count}.",
            "L'automate de Thompson a {count}.",
            count = state_count(&self.result, lang)
        ));
        sheet.transition_table(&self.result);
    }
}

impl Step {
    /// Its initial state and its final state.
    fn ends(&self) -> (String, String) {
        let names = self.automaton.all_names();
        (names[0].clone(), names[names.len() - 1].clone())
    }

    fn describe(&self) -> Message {
        let ((start, end), added) = (self.ends(), inline_list(&self.added, transition));
        let reason = match self.rule {
            Rule::Empty | Rule::Letter | Rule::Product => {
                return message!(
                    "Concatenation: the final state of each factor is the initial state of the next. The automaton goes from `{start}` to `{end}`.",
                    "Produit : l'état final de chaque facteur est l'état initial du suivant. L'automate va de `{start}` à `{end}`."
                );
            }
            Rule::Sum => {
                message!("Union: either term can be read", "Somme : on lit l'un ou l'autre terme")
            }
            Rule::Star => message!(
                "Star: the inner automaton can be skipped or repeated",
                "Étoile : l'automate intérieur peut être évité ou répété"
            ),
            Rule::Plus => message!(
                "One or more: the inner automaton can be repeated",
                "Une fois ou plus : l'automate intérieur peut être répété"
            ),
            Rule::Optional => message!(
                "Optional: the inner automaton can be skipped",
                "Option : l'automate intérieur peut être évité"
            ),
        };
        message!(
            |lang| "{reason}. We add the initial state `{start}`, the final state `{end}`, and {added}.",
            "{reason}. On ajoute l'état initial `{start}`, l'état final `{end}`, et {added}.",
            reason = reason.text(lang)
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::*;

    #[test]
    fn agrees_with_the_engine() {
        for_all(regex(3, 2), |regex| {
            let Thompson { steps, result } = Case::regex(&regex).record(&THOMPSON);
            assert_eq!(result.nfa, thompson(&regex, 2, &budget()).unwrap());
            let mut added = map_vec(steps, |step| step.added).concat();
            let mut all = result.transitions();
            added.sort();
            all.sort();
            assert_eq!(added, all);
        });
    }

    #[test]
    fn output() {
        Case::example(&THOMPSON).shows(&THOMPSON, &["8 -ε-> 1", "0 -ε-> 9"]);
        assert_keys(&THOMPSON, " | added automaton expression rule | AUTOMATON");
    }
}
