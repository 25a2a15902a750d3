//! The special automaton, a dual of Glushkov's built from the same positions.
//!
//! In Glushkov's automaton a state is the letter just read. Here it is the letter about to be read.

use super::linearize;
use crate::{Budget, Limit, Nfa, NfaBuilder, Regex, State};

/// The special automaton: its last state is the only final one, has no transition, and is initial
/// only for ε. Each other state is a letter of the expression about to be read, and reads only it.
pub fn special(regex: &Regex, symbol_count: usize, budget: &Budget) -> Result<Nfa, Limit> {
    let linearized = linearize(regex, budget)?;
    let position_count = linearized.letters.len() + 1;

    // A letter before ∅ leads nowhere, and would be a state that reads nothing.
    let mut previous = vec![Vec::new(); position_count];
    for &(source, target) in &linearized.factors {
        previous[target.index()].push(source);
    }
    let mut widths = vec![0; position_count];
    let mut pending = linearized.last.clone();
    while let Some(position) = pending.pop() {
        widths[position.index()] = linearized.letter(position).letter_symbols().len();
        pending.append(&mut previous[position.index()]);
    }

    // A class is one position, but has a state for each of its symbols.
    let mut starts = vec![0];
    for width in &widths {
        starts.push(starts[starts.len() - 1] + width);
    }
    budget.check_states(starts[position_count] + 1)?;
    let end = State(starts[position_count] as u32);
    let states = |position: State| {
        (starts[position.index()] as u32..starts[position.index() + 1] as u32).map(State)
    };
    let counts = linearized.factors.iter().map(|(p, q)| widths[p.index()] * widths[q.index()]);
    budget.check_transitions(counts.fold(end.index(), usize::saturating_add))?;

    let mut nfa = NfaBuilder::with_states(end.index() + 1);
    nfa.set_final(end);
    let initial = linearized.first.iter().flat_map(|&first| states(first));
    initial.for_each(|state| nfa.set_initial(state));
    if regex.is_nullable() {
        nfa.set_initial(end);
    }
    let pairs = linearized.factors.iter().flat_map(|&(p, q)| states(q).map(move |to| (p, to)));
    for (position, target) in pairs.chain(linearized.last.iter().map(|&last| (last, end))) {
        for (source, &symbol) in states(position).zip(linearized.letter(position).letter_symbols())
        {
            nfa.add_transition(source, symbol, target);
        }
    }
    Ok(nfa.build(symbol_count))
}
