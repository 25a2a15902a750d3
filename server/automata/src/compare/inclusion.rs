//! Inclusion by breadth-first search with antichains (De Wulf, Doyen, Henzinger and Raskin).
//!
//! The search looks for a word that the left automaton accepts and the right one rejects. Among the
//! words of one length, it keeps those that reach the smallest right sets, which can be
//! exponentially faster than keeping the first ones. The counterexample is then a shortest one, and
//! [`Inclusion::first_counterexample`] makes it the first, letter by letter.

use super::antichain::Antichain;
use crate::closure::Marks;
use crate::moves::Moves;
use crate::rows::Rows;
use crate::shortest::WordTree;
use crate::{Budget, Limit, Meter, Nfa, State, Symbol, Word, reverse};

pub(super) enum Progress {
    Holds,
    Fails(Word),
    Undecided,
}

pub(super) struct Inclusion<'a> {
    left: Walker<'a>,
    right: Walker<'a>,
    antichain: Antichain,
    meter: Meter<'a>,
    /// The words of the current length that are still worth extending, in order.
    level: Level,
    /// Emptied and reused for the next length.
    next_level: Level,
    /// The current length, once the empty word has been tried.
    depth: Option<u32>,
    words: WordTree,
    /// Whether no word was dropped in favour of a later one.
    is_in_order: bool,
    /// A guess at the steps that the next length will take.
    next_steps: u64,
}

/// Words, each with the left and right states that it reaches.
#[derive(Default)]
struct Level {
    nodes: Vec<Node>,
    lefts: Rows<State>,
    rights: Rows<State>,
}

#[derive(Clone, Copy)]
struct Node {
    /// The word's parent in the word tree and its last letter, unless it is the tree's root.
    parent: Option<(usize, Symbol)>,
    /// How many of its left states, at the front of their row, are not subsumed.
    kept: usize,
}

impl<'a> Inclusion<'a> {
    pub(super) fn new(left: &'a Nfa, right: &'a Nfa, budget: &'a Budget) -> Inclusion<'a> {
        Inclusion {
            left: Walker::new(left),
            right: Walker::new(right),
            antichain: Antichain::new(left, right),
            meter: budget.meter(),
            level: Level::default(),
            next_level: Level::default(),
            depth: None,
            words: WordTree::default(),
            is_in_order: true,
            next_steps: 0,
        }
    }

    /// Tries the words of the next length.
    pub(super) fn advance(&mut self) -> Result<Progress, Limit> {
        if self.depth.is_some() {
            let (steps, words) = (self.meter.steps(), self.level.open_words());
            let progress = self.extend(Symbol::EPSILON)?;
            let steps_per_word = (self.meter.steps() - steps) / words.max(1);
            self.next_steps = steps_per_word * self.level.open_words();
            return Ok(progress);
        }
        self.left.start();
        self.right.start();
        self.restart(0);
        if self.is_counterexample() {
            return Ok(Progress::Fails(Word::new()));
        }
        Ok(Progress::Undecided)
    }

    /// No counterexample is shorter than this.
    pub(super) fn lengths_tried(&self) -> usize {
        self.depth.map_or(0, |depth| depth as usize + 1)
    }

    /// About the steps that it will have taken once it has advanced again.
    pub(super) fn steps_after_next(&self) -> u64 {
        self.meter.steps().saturating_add(self.next_steps)
    }

    /// Among the counterexamples of this shortest `length`, the one whose mirror image is first, as
    /// that image.
    ///
    /// The image is built from its start, by reading the automata against their arrows. A letter
    /// can come next if what it leads to fits one of the pairs that were kept at the length that
    /// remains. Such a pair may have been dropped only for a better one of the same length.
    pub(super) fn first_mirror_image(&mut self, length: usize) -> Result<Word, Limit> {
        let mirrors = [self.left.nfa, self.right.nfa].map(reverse);
        let [mut left, mut right] = mirrors.each_ref().map(Walker::new);
        let mut word = Word::new();
        left.start();
        right.start();
        for remaining in (0..length as u32).rev() {
            let steps = left.moves.gather(left.nfa, &left.reached);
            self.meter.spend(steps + right.moves.gather(right.nfa, &right.reached))?;
            for rank in 0.. {
                let symbol = left.moves.symbols()[rank];
                self.meter.spend(left.step(symbol) + right.step(symbol))?;
                let mut can_end = remaining == 0 && left.accepts() && !right.accepts();
                for (states, set) in self.antichain.pairs_at(remaining) {
                    self.meter.spend(states.len())?;
                    can_end = can_end
                        || (left.marks.contains_any(states) && !right.marks.contains_any(set));
                }
                if can_end {
                    word.push(symbol);
                    break;
                }
            }
        }
        Ok(word)
    }

    /// The first counterexample, given the shortest one that [`Inclusion::advance`] found.
    pub(super) fn first_counterexample(&mut self, mut word: Word) -> Result<Word, Limit> {
        if self.is_in_order {
            return Ok(word);
        }
        // No counterexample is shorter, so a pair met so far rules out those met deeper.
        self.antichain.deepen_from(0);
        self.left.start();
        self.right.start();
        for position in 0..word.len() {
            let (lefts, rights) = (self.left.reached.clone(), self.right.reached.clone());
            loop {
                let first_set = self.antichain.set_count();
                let suffix = self.earlier_suffix(position, &word)?;
                self.left.reached.clone_from(&lefts);
                self.right.reached.clone_from(&rights);
                let Some(suffix) = suffix else { break };
                word[position..].copy_from_slice(&suffix);
                if self.is_in_order {
                    return Ok(word);
                }
                self.antichain.deepen_from(first_set);
            }
            self.meter.spend(self.left.gather(&lefts) + self.right.gather(&rights))?;
            self.meter.spend(self.left.step(word[position]) + self.right.step(word[position]))?;
        }
        Ok(word)
    }

    pub(super) fn bytes(&self) -> usize {
        self.antichain.bytes() + self.level.bytes() + self.next_level.bytes()
    }

    /// A suffix that turns `word[..position]` into a counterexample no longer than `word`, and
    /// starts with an earlier letter than `word[position]`. The walkers must have read that prefix.
    fn earlier_suffix(&mut self, position: usize, word: &[Symbol]) -> Result<Option<Word>, Limit> {
        self.restart(position);
        for depth in position..word.len() {
            match self.extend(if depth == position { word[position] } else { Symbol::EPSILON })? {
                Progress::Fails(suffix) => return Ok(Some(suffix)),
                Progress::Holds => break,
                Progress::Undecided => {}
            }
        }
        Ok(None)
    }

    /// Starts a search from the states that the walkers have reached.
    fn restart(&mut self, depth: usize) {
        self.level.clear();
        self.level.push(None, &self.left, &self.right);
        self.depth = Some(depth as u32);
        self.words = WordTree::default();
        self.is_in_order = true;
    }

    /// Extends each word by each letter before `bound`. ε sorts last, so it allows every letter.
    fn extend(&mut self, bound: Symbol) -> Result<Progress, Limit> {
        self.next_level.clear();
        for (index, node) in self.level.nodes.iter().enumerate().filter(|(_, node)| node.kept > 0) {
            let word = node.parent.map_or(0, |(parent, last)| self.words.push(parent, last));
            self.meter.spend(self.left.gather(&self.level.lefts.row(index)[..node.kept]))?;
            self.meter.spend(self.right.gather(self.level.rights.row(index)))?;
            for rank in 0..self.left.moves.symbols().partition_point(|&symbol| symbol < bound) {
                let symbol = self.left.moves.symbols()[rank];
                self.meter.spend(self.left.step(symbol) + self.right.step(symbol))?;
                if self.is_counterexample() {
                    let failing = self.words.push(word, symbol);
                    return Ok(Progress::Fails(self.words.word(failing)));
                }
                self.next_level.push(Some((word, symbol)), &self.left, &self.right);
                self.meter.budget().check_bytes(self.bytes())?;
            }
        }
        std::mem::swap(&mut self.level, &mut self.next_level);
        self.prune()?;
        Ok(if self.level.nodes.is_empty() { Progress::Holds } else { Progress::Undecided })
    }

    /// Drops the subsumed pairs of a new level, and records the others.
    fn prune(&mut self) -> Result<(), Limit> {
        let depth = self.depth.map_or(0, |depth| depth + 1);
        self.depth = Some(depth);
        let Level { nodes, lefts, rights } = &mut self.level;
        let mut by_size: Vec<usize> = (0..nodes.len()).collect();
        by_size.sort_by_key(|&index| rights.row(index).len());
        // The node of each set that this level adds.
        let (first_set, mut owners) = (self.antichain.set_count(), Vec::new());
        let input_states = self.left.nfa.state_count() + self.right.nfa.state_count();
        for index in by_size {
            let added = self.antichain.add(lefts.row_mut(index), rights.row(index), depth, |set| {
                self.is_in_order &= set < first_set || owners[set - first_set] < index;
            });
            nodes[index].kept = added.kept;
            if added.kept > 0 {
                owners.push(index);
            }
            self.meter.spend(added.steps)?;
            let budget = self.meter.budget();
            budget.check_states(self.antichain.set_count().saturating_sub(input_states))?;
            budget.check_bytes(self.antichain.bytes())?;
        }
        Ok(())
    }

    fn is_counterexample(&self) -> bool {
        self.left.accepts() && !self.right.accepts()
    }
}

impl Level {
    fn clear(&mut self) {
        self.nodes.clear();
        self.lefts.clear();
        self.rights.clear();
    }

    fn push(&mut self, parent: Option<(usize, Symbol)>, left: &Walker, right: &Walker) {
        self.lefts.push_all(left.important_states());
        self.rights.push_all(right.important_states());
        self.nodes.push(Node { parent, kept: self.lefts.row(self.nodes.len()).len() });
    }

    /// How many of its words are still to be extended.
    fn open_words(&self) -> u64 {
        self.nodes.iter().filter(|node| node.kept > 0).count() as u64
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.nodes[..]) + self.lefts.bytes() + self.rights.bytes()
    }
}

/// Simulates an NFA one letter at a time. `gather` and `step` return the steps to charge.
struct Walker<'a> {
    nfa: &'a Nfa,
    moves: Moves,
    marks: Marks,
    reached: Vec<State>,
}

impl<'a> Walker<'a> {
    fn new(nfa: &'a Nfa) -> Walker<'a> {
        let (moves, marks) = (Moves::new(nfa.symbol_count()), Marks::new(nfa.state_count()));
        Walker { nfa, moves, marks, reached: Vec::new() }
    }

    fn start(&mut self) {
        self.reached = self.nfa.initial().to_vec();
        self.marks.close(self.nfa, &mut self.reached);
    }

    fn gather(&mut self, states: &[State]) -> usize {
        self.moves.gather(self.nfa, states)
    }

    /// Moves to the closed successors, on `symbol`, of the states last passed to `gather`.
    fn step(&mut self, symbol: Symbol) -> usize {
        self.reached.clear();
        self.reached.extend_from_slice(self.moves.on(symbol));
        self.marks.close(self.nfa, &mut self.reached)
    }

    fn accepts(&self) -> bool {
        self.nfa.has_final(&self.reached)
    }

    /// The reached states that can read a letter: the others have no bearing on longer words.
    fn important_states(&self) -> impl Iterator<Item = State> {
        let reads = |&state: &State| !self.nfa.letter_edges(state).is_empty();
        self.reached.iter().copied().filter(reads)
    }
}
