//! Several initial states, an ε or expression label, or two targets for one state and symbol.

use foldhash::{HashMap, HashSet};
use nerode_automata::{Automaton, Limit, State, Symbol};
use nerode_base::{Code, Diagnostic, Message, Place, Severity, code, message};
use nerode_grammar::ast::{Claim, Kind};

use super::check::{Check, Run};
use super::context::AutomatonContext;
use super::context::Written;
use crate::{Facts, WrittenTransition, state_text, symbol_text};

pub const CODE: Code = Code("nondeterministic");

pub(super) const CHECK: Check = Check::warning(CODE, "0 -a-> 0, 1", Run::Automaton(run));

const BYTES_PER_ENTRY: usize = 64;

#[derive(Clone, Copy)]
enum Conflict {
    TwoInitial(State, State),
    Epsilon { source: State, target: State },
    Expression,
    TwoTargets { source: State, symbol: Symbol, targets: [State; 2] },
}

fn run(context: &mut AutomatonContext) -> Result<(), Limit> {
    let claims_minimal = context.written.is_some_and(|it| it.block().claims(Claim::Minimal));
    let severity = match context.kind() {
        _ if context.facts.is_deterministic => return Ok(()),
        _ if claims_minimal => Severity::Error,
        Kind::Dfa => Severity::Error,
        Kind::Automaton => Severity::Info,
        Kind::Nfa => return Ok(()),
    };
    if let Some(written) = context.written {
        return report_all(context, written, severity);
    }
    // The transitions of another format have no places, so one message stands for all.
    if let Some((state, why)) = first_conflict(context.automaton, context.facts) {
        let place = (context.home)(state).unwrap_or(context.title);
        context.report((CODE, place.line), &[state], &mut || diagnostic(severity, place, &why));
    }
    Ok(())
}

/// Reports each conflict where it is written, with the earlier place that it conflicts with.
fn report_all(
    context: &mut AutomatonContext,
    written: Written,
    severity: Severity,
) -> Result<(), Limit> {
    let (automaton, budget) = (context.automaton, context.budget);
    let mut report = |states: &[State], place: Place, conflict: Conflict, other: Option<Place>| {
        context.report((CODE, place.line), states, &mut || {
            let label = match conflict {
                Conflict::TwoInitial(..) => {
                    message!("the other initial state", "l'autre état initial")
                }
                _ => message!("the other transition", "l'autre transition"),
            };
            let related = Vec::from_iter(other.map(|other| (other, label)));
            Diagnostic { related, ..diagnostic(severity, place, &conflict.why(automaton)) }
        });
    };
    if let [(first, other), rest @ ..] = &written.model.initial[..] {
        for &(state, place) in rest.iter().filter(|(state, _)| state != first) {
            report(&[*first, state], place, Conflict::TwoInitial(*first, state), Some(*other));
        }
    }
    // A state and a symbol get one message, after which their entry is `None`.
    let mut first_targets: HashMap<(State, Symbol), Option<(State, Place)>> = HashMap::default();
    let mut epsilons = HashSet::default();
    written.transitions(&mut |WrittenTransition { source, symbols, target, place, .. }| {
        let mut found = symbols.is_none().then_some((Conflict::Expression, None));
        for &symbol in symbols.unwrap_or_default() {
            if symbol.is_epsilon() {
                let is_new = epsilons.insert((source, target));
                found = is_new.then_some((Conflict::Epsilon { source, target }, None));
            } else if automaton.nfa.edges_on(source, symbol).len() > 1 {
                let first = first_targets.entry((source, symbol)).or_insert(Some((target, place)));
                if let Some((first, other)) = first.take_if(|first| first.0 != target) {
                    let conflict =
                        Conflict::TwoTargets { source, symbol, targets: [first, target] };
                    found = found.or(Some((conflict, Some(other))));
                }
            }
        }
        if let Some((conflict, other)) = found {
            report(&[source], place, conflict, other);
        }
        budget.check_cancelled()?;
        budget.check_bytes(BYTES_PER_ENTRY * (first_targets.len() + epsilons.len()))
    })
}

/// The first reason why an automaton is not deterministic, and the state where it shows.
pub(crate) fn first_conflict(automaton: &Automaton, facts: &Facts) -> Option<(State, Message)> {
    let nfa = &automaton.nfa;
    let leaving = |source| {
        if let Some(edge) = nfa.epsilon_edges(source).first() {
            return Some((source, Conflict::Epsilon { source, target: edge.target }));
        }
        let pair = nfa.edges(source).windows(2).find(|pair| pair[0].symbol == pair[1].symbol)?;
        let (symbol, targets) = (pair[0].symbol, [pair[0].target, pair[1].target]);
        Some((source, Conflict::TwoTargets { source, symbol, targets }))
    };
    let expression = (State(0), Conflict::Expression);
    let (state, conflict) = match *nfa.initial() {
        _ if facts.is_deterministic => return None,
        _ if nfa.state_count() > facts.written_states => expression,
        [first, second, ..] => (second, Conflict::TwoInitial(first, second)),
        _ => nfa.states().find_map(leaving).unwrap_or(expression),
    };
    Some((state, conflict.why(automaton)))
}

fn diagnostic(severity: Severity, place: Place, why: &Message) -> Diagnostic {
    let message = message!(
        |lang| "not deterministic: {why}",
        "non déterministe : {why}",
        why = why.text(lang)
    );
    Diagnostic::new(CODE, severity, place, message)
}

impl Conflict {
    fn why(self, automaton: &Automaton) -> Message {
        let name = |state| code(state_text(automaton, state));
        match self {
            Conflict::TwoInitial(first, second) => message!(
                "{first} and {second} are both initial",
                "{first} et {second} sont tous deux initiaux",
                first = name(first),
                second = name(second)
            ),
            Conflict::Epsilon { source, target } => message!(
                "{source} can go to {target} by an ε-transition, without reading a symbol",
                "{source} peut aller en {target} par une ε-transition, sans lire de symbole",
                source = name(source),
                target = name(target)
            ),
            Conflict::Expression => message!(
                "a transition is labelled with an expression, where a DFA reads one symbol at a time",
                "une transition porte une expression, alors qu'un automate déterministe lit un symbole à la fois"
            ),
            Conflict::TwoTargets { source, symbol, targets } => {
                let [source, first, second] = [source, targets[0], targets[1]].map(name);
                message!(
                    "on {symbol}, {source} goes both to {first} and to {second}",
                    "en lisant {symbol}, {source} va à la fois en {first} et en {second}",
                    symbol = code(symbol_text(automaton, symbol))
                )
            }
        }
    }
}

#[test]
fn nondeterminism_points_at_both_places() {
    let body = "A {\n  allow incomplete\n  initial 0, 1\n  final 1\n  0 -a-> 0\n  0 -[a-b]-> 1\n  1 -ε-> 0 -(ab)-> 1\n}";
    crate::tests::check(
        &format!("dfa {body}"),
        expect_test::expect![[r#"
        3«1» error nondeterministic: not deterministic: `0` and `1` are both initial | see 3«0»
        6«-[a-b]-> 1» error nondeterministic: not deterministic: on `a`, `0` goes both to `0` and to `1` | see 5«-a-> 0»
        7«-ε-> 0» error nondeterministic: not deterministic: `1` can go to `0` by an ε-transition, without reading a symbol
        7«-(ab)-> 1» error nondeterministic: not deterministic: a transition is labelled with an expression, where a DFA reads one symbol at a time
    "#]],
    );
    assert_eq!(crate::tests::codes(&format!("nfa {body}")), [""; 0]);
}
