//! Which of a block's statements are still true of its new automaton.

use foldhash::{HashMap, HashSet};
use nerode_analysis::{Model, label_symbols};
use nerode_automata::{Automaton, Edge, NfaBuilder, State};
use nerode_grammar::ast::{Label, LabelKind, Statement, Transition};
use nerode_grammar::{Line, LineKind};

use super::Plan;

pub(super) struct Kept {
    /// For each member of the block.
    pub(super) lines: Vec<bool>,
    /// The result's transitions that kept lines say.
    said: HashSet<(State, Edge)>,
    /// A kept `Σ` or `[^…]` reads symbols without naming them.
    has_wildcard: bool,
}

impl Kept {
    pub(super) fn new(old: &[&Line], model: &Model, plan: &Plan) -> Kept {
        let mut kept = Kept { lines: Vec::new(), said: HashSet::default(), has_wildcard: false };
        if plan.keeps_statements {
            kept.lines = vec![true; old.len()];
            return kept;
        }
        let result = &plan.result;
        let states: HashMap<_, State> =
            result.states.iter().zip(result.nfa.states()).filter(|_| plan.keeps_names).collect();
        let find = |name: &str| states.get(name).copied();
        // A list stays when the old one was exactly the new one.
        let is_same = |is_listed: fn(&Automaton, State) -> bool| {
            let old = &*model.automaton;
            let mut listed =
                old.nfa.states().take(model.written_states()).filter(|&s| is_listed(old, s));
            plan.keeps_names
                && listed.clone().count()
                    == result.nfa.states().filter(|&s| is_listed(result, s)).count()
                && listed
                    .all(|s| find(&old.states.name(s)).is_some_and(|new| is_listed(result, new)))
        };
        // Marks in a table are not lists.
        let has_lists = !plan.as_table && !old.iter().any(|line| line.kind() == LineKind::TableRow);
        let same_states = is_same(|_, _| true);
        let same_initial = has_lists && is_same(|automaton, state| automaton.nfa.is_initial(state));
        let same_finals = has_lists && is_same(|automaton, state| automaton.nfa.is_final(state));

        for line in old {
            let stays = match &*line.statement() {
                Statement::Header(_) | Statement::Alphabet(_) | Statement::Place(_) => true,
                Statement::States(_) => same_states,
                Statement::Initial(_) => same_initial,
                Statement::Final(_) => same_finals,
                Statement::Transition(transition) => {
                    !plan.as_table && kept.keep(transition, result, find)
                }
                _ => false,
            };
            kept.lines.push(stays);
        }
        kept
    }

    /// The result without the transitions that kept lines say, if they say any.
    pub(super) fn remainder(&self, result: &Automaton) -> Option<Automaton> {
        if self.said.is_empty() {
            return None;
        }
        let mut nfa = NfaBuilder::with_states(result.nfa.state_count());
        for (source, edge) in result.nfa.transitions().filter(|arrow| !self.said.contains(arrow)) {
            nfa.add_transition(source, edge.symbol, edge.target);
        }
        Some(Automaton { nfa: nfa.build(result.alphabet.len()), ..result.clone() })
    }

    /// Whether the new text might not name every symbol.
    pub(super) fn loses_a_symbol(&self, result: &Automaton) -> bool {
        self.has_wildcard || nerode_formats::auto::needs_alphabet(result)
    }

    fn keep(
        &mut self,
        transition: &Transition,
        result: &Automaton,
        find: impl Fn(&str) -> Option<State>,
    ) -> bool {
        let Some(arrows) = arrows(transition, result, find) else { return false };
        let is_true =
            |(source, edge): &(State, Edge)| result.nfa.edges(*source).binary_search(edge).is_ok();
        if !arrows.iter().all(is_true) {
            return false;
        }
        self.said.extend(arrows);
        self.has_wildcard |= transition.steps.iter().flat_map(|step| &step.labels).any(is_wildcard);
        true
    }
}

/// What a line says, unless it names a state that is gone or has an expression.
fn arrows(
    transition: &Transition,
    result: &Automaton,
    find: impl Fn(&str) -> Option<State>,
) -> Option<Vec<(State, Edge)>> {
    let mut arrows = Vec::new();
    for (source, step) in transition.arrows() {
        let source = find(&source.text)?;
        let mut symbols = Vec::new();
        for label in &step.labels {
            if matches!(label.kind, LabelKind::Expression(_)) {
                return None;
            }
            symbols.extend(label_symbols(&label.kind, &result.alphabet));
        }
        for name in &step.targets {
            let target = find(&name.text)?;
            arrows.extend(symbols.iter().map(|&symbol| (source, Edge { symbol, target })));
        }
    }
    Some(arrows)
}

fn is_wildcard(label: &Label) -> bool {
    matches!(&label.kind, LabelKind::Any)
        || matches!(&label.kind, LabelKind::Class(class) if class.negated)
}
