//! `is isomorphic to` and `is identical to`.

use std::collections::BTreeSet;

use compact_str::CompactString;
use nerode_automata::{self as engine, Automaton, Budget, Dfa, Limit, Mismatch, State};
use nerode_base::{Detail, Diagnostic, Message, code, message};
use nerode_grammar::ast::{Expr, Likeness, Property};

use super::{Decider, properties};
use crate::eval::{Evaluator, Scope};
use crate::source_line::SourceLine;
use crate::{Value, state_text, symbol_text};

/// An automaton, and what a message calls it.
type Named<'a> = (&'a Automaton, &'a str);

impl Decider<'_> {
    pub(super) fn likeness(
        &mut self,
        is_negated: bool,
        likeness: Likeness,
        other: &Expr,
    ) -> Result<(), Limit> {
        let (subject, budget) = (&self.assertion.subject, self.evaluator.budget);
        let automaton = |expr| self.evaluator.value(expr, &self.scope.alphabet)?.automaton(budget);
        let (left, right) = (self.name(subject), self.name(other));
        let both = [(&*automaton(subject)?, &*left), (&*automaton(other)?, &*right)];
        let (difference, french) = match likeness {
            Likeness::Isomorphic => (isomorphism(both).err(), "isomorphe à"),
            Likeness::Identical => (first_difference(both), "identique à"),
        };
        let english = likeness.keyword();
        let message = match (difference, is_negated) {
            (Some(why), false) => message!(
                |lang| "{left} is not {english} {right}: {why}",
                "{left} n'est pas {french} {right} : {why}",
                why = why.text(lang)
            ),
            (None, true) if likeness == Likeness::Isomorphic => message!(
                "{left} is {english} {right}: they differ at most by the names of their states",
                "{left} est {french} {right} : ils diffèrent au plus par le nom de leurs états"
            ),
            (None, true) => message!(
                "{left} is {english} {right}: they have the same states, marks and transitions",
                "{left} est {french} {right} : ils ont les mêmes états, marques et transitions"
            ),
            _ => return Ok(()),
        };
        self.fail(subject.span.to(other.span), message, Detail::None);
        Ok(())
    }
}

impl Evaluator<'_> {
    /// An error unless `expr` is accessible and deterministic.
    pub(super) fn needs_accessible_dfa(
        self,
        line: SourceLine,
        expr: &Expr,
        scope: &Scope,
    ) -> Result<Option<Diagnostic>, Limit> {
        let defect = first_defect(&self.value(expr, &scope.alphabet)?, self.budget)?;
        Ok(defect.map(|why| {
            let message = message!(
                |lang| "`isomorphic` is for accessible deterministic automata, and in {name}, {why}",
                "`isomorphic` porte sur des automates déterministes accessibles, et dans {name}, {why}",
                name = code(line.text(expr.span)),
                why = why.text(lang)
            );
            Diagnostic::syntax(line.place(expr.span), message)
        }))
    }
}

fn first_defect(value: &Value, budget: &Budget) -> Result<Option<Message>, Limit> {
    let automaton = value.automaton(budget)?;
    let facts = value.facts(&automaton, budget)?;
    Ok([Property::Deterministic, Property::Accessible]
        .into_iter()
        .find_map(|it| properties::first_defect(it, &automaton, &facts)))
}

/// The states that correspond, or why none do. Both are accessible, and over one alphabet.
pub fn isomorphism(both: [Named; 2]) -> Result<Vec<[State; 2]>, Message> {
    let [(left, left_name), (right, right_name)] = both;
    let [Ok(first), Ok(second)] = [left, right].map(|it| Dfa::try_from(it.nfa.clone())) else {
        return Err(message!(
            "one of them is not deterministic",
            "l'un des deux n'est pas déterministe"
        ));
    };
    let states =
        |pair: [State; 2]| [code(state_text(left, pair[0])), code(state_text(right, pair[1]))];
    engine::isomorphism(&first, &second).map_err(|mismatch| match mismatch {
        Mismatch::Start => message!("only one of them has an initial state", "un seul des deux a un état initial"),
        Mismatch::Final(pair) => {
            let [p, q] = states(pair);
            message!(
                "{p} of {left_name} would be {q} of {right_name}, but only one of them is final",
                "{p} de {left_name} serait {q} de {right_name}, mais un seul des deux est final"
            )
        }
        Mismatch::Symbol(pair, symbol) => {
            let ([p, q], symbol) = (states(pair), code(symbol_text(left, symbol)));
            message!(
                "{p} of {left_name} would be {q} of {right_name}, but only one of them reads {symbol}",
                "{p} de {left_name} serait {q} de {right_name}, mais un seul des deux lit {symbol}"
            )
        }
        Mismatch::Split(one, other) => {
            let (shared, split) = if one[0] == other[0] { (0, 1) } else { (1, 0) };
            let (one, other, own, theirs) = (states(one), states(other), both[shared].1, both[split].1);
            let (p, q, r) = (&one[shared], &one[split], &other[split]);
            message!("{p} of {own} would be both {q} and {r} of {theirs}", "{p} de {own} serait à la fois {q} et {r} de {theirs}")
        }
    })
}

/// A state, a mark or a transition that only one of them has.
pub(crate) fn first_difference(both: [Named; 2]) -> Option<Message> {
    let [left, right] = both.map(|(automaton, _)| features(automaton));
    let feature = left.symmetric_difference(&right).next()?;
    let [(_, has), (_, lacks)] = if left.contains(feature) { both } else { [both[1], both[0]] };
    let text = code(&feature.1);
    Some(match feature.0 {
        Feature::State => message!(
            "{has} has the state {text}, and {lacks} does not",
            "{has} a l'état {text}, et pas {lacks}"
        ),
        Feature::Initial => message!(
            "{text} is initial in {has}, and not in {lacks}",
            "{text} est initial dans {has}, et pas dans {lacks}"
        ),
        Feature::Final => message!(
            "{text} is final in {has}, and not in {lacks}",
            "{text} est final dans {has}, et pas dans {lacks}"
        ),
        Feature::Transition => message!(
            "{has} has the transition {text}, and {lacks} does not",
            "{has} a la transition {text}, et pas {lacks}"
        ),
    })
}

/// The seals of handouts hash these in this order, with their spelling.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Feature {
    State,
    Initial,
    Final,
    Transition,
}

pub(crate) fn features(automaton: &Automaton) -> BTreeSet<(Feature, CompactString)> {
    let (nfa, text) = (&automaton.nfa, |state| state_text(automaton, state));
    let transitions = nfa.transitions().map(|(source, edge)| {
        (
            Feature::Transition,
            format!(
                "{} -{}-> {}",
                text(source),
                symbol_text(automaton, edge.symbol),
                text(edge.target)
            )
            .into(),
        )
    });
    (nfa.states().map(|state| (Feature::State, text(state))))
        .chain(nfa.initial().iter().map(|&state| (Feature::Initial, text(state))))
        .chain(nfa.finals().map(|state| (Feature::Final, text(state))))
        .chain(transitions)
        .collect()
}
