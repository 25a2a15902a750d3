//! Shortest words. Among words of one length, the first in alphabetical order wins.

use crate::closure::{close, targets};
use crate::rows::Rows;
use crate::{Edge, Nfa, State, Symbol, Word};

pub fn shortest_word(nfa: &Nfa) -> Option<Word> {
    Some(search(nfa, nfa.initial(), |state| nfa.is_final(state))?.0)
}

/// The first word that leads from `source` to a final state.
pub fn shortest_word_from(nfa: &Nfa, source: State) -> Option<Word> {
    Some(search(nfa, &[source], |state| nfa.is_final(state))?.0)
}

/// The first word that leads from an initial state to `target`.
pub fn shortest_word_to(nfa: &Nfa, target: State) -> Option<Word> {
    Some(search(nfa, nfa.initial(), |state| state == target)?.0)
}

/// The first word from `sources` to a goal, and that goal.
///
/// States that share their first word move together, or their successors would be out of order.
pub(crate) fn search(
    nfa: &Nfa,
    sources: &[State],
    is_goal: impl Fn(State) -> bool,
) -> Option<(Word, State)> {
    let mut seen = vec![false; nfa.state_count()];
    let mut is_new = |state: State| !std::mem::replace(&mut seen[state.index()], true);
    let mut words = WordTree::default();
    let mut groups = Rows::default();
    let mut group = sources.to_vec();
    close(nfa, &mut group, &mut is_new);
    groups.push(&group);
    let mut moves: Vec<Edge> = Vec::new();
    let mut next = 0;
    while next < groups.len() {
        if let Some(&goal) = groups.row(next).iter().find(|&&state| is_goal(state)) {
            return Some((words.word(next), goal));
        }
        moves.clear();
        moves.extend(groups.row(next).iter().flat_map(|&state| nfa.letter_edges(state)));
        moves.sort_unstable();
        for edges in moves.chunk_by(|a, b| a.symbol == b.symbol) {
            group.clear();
            group.extend(targets(edges));
            close(nfa, &mut group, &mut is_new);
            if !group.is_empty() {
                groups.push(&group);
                words.push(next, edges[0].symbol);
            }
        }
        next += 1;
    }
    None
}

/// The words of a search, each an earlier one and a letter. Word 0 is ε.
#[derive(Default)]
pub(crate) struct WordTree(Vec<(u32, Symbol)>);

impl WordTree {
    pub(crate) fn push(&mut self, parent: usize, symbol: Symbol) {
        self.0.push((parent as u32, symbol));
    }

    pub(crate) fn word(&self, mut index: usize) -> Word {
        let mut word = Word::new();
        while index > 0 {
            let (parent, symbol) = self.0[index - 1];
            word.push(symbol);
            index = parent as usize;
        }
        word.reverse();
        word
    }
}
