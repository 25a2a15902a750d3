//! The shape of a diagram without its text, and its reading order from left to right.

use std::collections::VecDeque;

use crate::draw::Diagram;
use crate::sort::sort_by_key;

pub(super) struct Graph {
    pub initial: Vec<bool>,
    pub is_final: Vec<bool>,
    /// Without loops.
    pub successors: Vec<Vec<usize>>,
    pub links: Vec<Link>,
    /// The column of each state when the diagram is read in order.
    pub ranks: Vec<usize>,
}

/// Two states with an arrow between them, or one each way. `from` has the lower rank, if any does.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub from: usize,
    pub to: usize,
    /// Whether an arrow should point to the right: it goes to a higher rank, and not to a sink.
    pub advances: bool,
    pub two_way: bool,
}

impl Graph {
    pub(super) fn of(diagram: &Diagram) -> Graph {
        let mut successors = vec![Vec::new(); diagram.states.len()];
        for arrow in diagram.arrows.iter().filter(|arrow| arrow.source != arrow.target) {
            if !successors[arrow.source].contains(&arrow.target) {
                successors[arrow.source].push(arrow.target);
            }
        }
        let mut graph = Graph {
            initial: diagram.states.iter().map(|state| state.initial).collect(),
            is_final: diagram.states.iter().map(|state| state.is_final).collect(),
            successors,
            links: Vec::new(),
            ranks: Vec::new(),
        };
        graph.ranks = if graph.is_sparse() { graph.longest_paths() } else { graph.distances() };
        graph.links = graph.find_links();
        graph
    }

    pub(super) fn len(&self) -> usize {
        self.successors.len()
    }

    pub(super) fn tallest_column(&self) -> usize {
        let order = self.by_rank();
        order.chunk_by(|&p, &q| self.ranks[p] == self.ranks[q]).map(<[_]>::len).max().unwrap_or(0)
    }

    /// The states from left to right, without the common sink, which goes below them.
    pub(super) fn by_rank(&self) -> Vec<usize> {
        let sink = self.common_sink();
        let mut order: Vec<usize> = (0..self.len()).filter(|&state| Some(state) != sink).collect();
        sort_by_key(&mut order, |&state| self.ranks[state] as f64);
        order
    }

    pub(super) fn common_sink(&self) -> Option<usize> {
        (0..self.len()).find(|&state| self.is_sink(state) && self.predecessors(state).count() >= 3)
    }

    pub(super) fn predecessors(&self, state: usize) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(move |&other| self.successors[other].contains(&state))
    }

    fn is_sink(&self, state: usize) -> bool {
        self.successors[state].is_empty() && !self.is_final[state]
    }

    pub(super) fn is_sparse(&self) -> bool {
        2 * self.successors.iter().map(Vec::len).sum::<usize>() < 3 * self.len()
    }

    /// The states in depth-first order, reversed after the visit: only cycles go backwards in it.
    pub(super) fn flow_order(&self) -> Vec<usize> {
        let mut seen = vec![false; self.len()];
        let mut order = Vec::new();
        for root in self.roots() {
            let mut path = vec![root];
            if std::mem::replace(&mut seen[root], true) {
                continue;
            }
            while let Some(&state) = path.last() {
                match self.successors[state].iter().find(|&&next| !seen[next]) {
                    Some(&next) => {
                        seen[next] = true;
                        path.push(next);
                    }
                    None => order.extend(path.pop()),
                }
            }
        }
        order.reverse();
        order
    }

    /// Every state: first the initial ones, then those that nothing enters.
    fn roots(&self) -> Vec<usize> {
        let entered = |state| self.predecessors(state).next().is_some();
        let mut roots: Vec<usize> = (0..self.len()).collect();
        sort_by_key(&mut roots, |&state| entered(state).into());
        sort_by_key(&mut roots, |&state| (!self.initial[state]).into());
        roots
    }

    fn longest_paths(&self) -> Vec<usize> {
        let mut ranks = vec![0; self.len()];
        let mut done = self.initial.clone();
        for state in self.flow_order() {
            done[state] = true;
            for &next in self.successors[state].iter().filter(|&&next| !done[next]) {
                ranks[next] = ranks[next].max(ranks[state] + 1);
            }
        }
        // A short branch runs level until it is about to join a longer one.
        for state in (0..self.len()).filter(|&state| !self.initial[state]) {
            if let [next] = self.successors[state][..]
                && ranks[next] > ranks[state]
                && self
                    .predecessors(state)
                    .all(|p| self.successors[p].len() == 1 && ranks[p] < ranks[state])
            {
                ranks[state] = ranks[next] - 1;
            }
        }
        ranks
    }

    fn distances(&self) -> Vec<usize> {
        let mut ranks = vec![0; self.len()];
        let mut seen = self.initial.clone();
        let mut queue: VecDeque<usize> = (0..self.len()).filter(|&state| seen[state]).collect();
        for root in self.roots() {
            if !std::mem::replace(&mut seen[root], true) {
                queue.push_back(root);
            }
            while let Some(state) = queue.pop_front() {
                for &next in &self.successors[state] {
                    if !std::mem::replace(&mut seen[next], true) {
                        ranks[next] = ranks[state] + 1;
                        queue.push_back(next);
                    }
                }
            }
        }
        ranks
    }

    fn find_links(&self) -> Vec<Link> {
        let mut links = Vec::new();
        for (source, targets) in self.successors.iter().enumerate() {
            for &target in targets {
                let two_way = self.successors[target].contains(&source);

                let advances = self.ranks[source] < self.ranks[target] && !self.is_sink(target);
                if (self.ranks[source], source) < (self.ranks[target], target) {
                    links.push(Link { from: source, to: target, advances, two_way });
                } else if !two_way {
                    links.push(Link { from: target, to: source, advances, two_way });
                }
            }
        }
        links
    }
}
