//! The shape of a diagram without its text, and its reading order from left to right.

use std::collections::VecDeque;

use crate::draw::Diagram;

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
    /// Whether an arrow goes from a rank to a higher one, and so should point to the right.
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

    /// Made of chains that part and meet, like Thompson's automata.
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
        let entered = |state| self.successors.iter().any(|targets| targets.contains(&state));
        let mut roots: Vec<usize> = (0..self.len()).collect();
        roots.sort_by_cached_key(|&state| (!self.initial[state], entered(state)));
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
                let advances = self.ranks[source] < self.ranks[target];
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
