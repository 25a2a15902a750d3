//! The arrangement with a column for each rank. Branches are centred on the state that
//! they leave, and meet again on its row, as in the drawings of Thompson's construction.

use std::iter::successors;

use super::graph::Graph;
use super::grid::Cell;
use crate::sort::sort_by_key;

pub(super) fn columns(graph: &Graph) -> Vec<Cell> {
    let order = graph.by_rank();
    let forks = Forks::of(graph, &order);

    let mut cells = vec![Cell::default(); graph.len()];
    let mut wanted_rows: Vec<Option<i32>> = vec![None; graph.len()];
    for column in order.chunk_by(|&p, &q| graph.ranks[p] == graph.ranks[q]) {
        let mut column: Vec<(usize, i32)> =
            column.iter().map(|&state| (state, wanted_rows[state].unwrap_or(0))).collect();
        sort_by_key(&mut column, |&(_, wanted)| (-wanted).into());
        let (mut ceiling, mut sag) = (i32::MAX, 0);
        for &(state, wanted) in &column {
            cells[state] = Cell { x: 2 * graph.ranks[state] as i32, y: wanted.min(ceiling) };
            ceiling = cells[state].y - 2;
            sag += wanted - cells[state].y;
        }
        for &(state, _) in &column {
            cells[state].y += sag / column.len() as i32;
            if let Some(join) = forks.joins[state] {
                wanted_rows[join].get_or_insert(cells[state].y);
            }
            let mut top = cells[state].y + forks.branch_rows(state).sum::<i32>();
            for (&branch, rows) in forks.branches[state].iter().zip(forks.branch_rows(state)) {
                wanted_rows[branch].get_or_insert(top - rows);
                top -= 2 * rows;
            }
        }
    }
    if let Some(sink) = graph.common_sink() {
        let sources: Vec<i32> = graph.predecessors(sink).map(|state| cells[state].x).collect();
        let count = sources.len() as i32;
        let bottom = order.iter().map(|&state| cells[state].y).min().unwrap_or(0);
        cells[sink] =
            Cell { x: sources.iter().sum::<i32>() / count, y: bottom - (count / 2).max(3) };
    }
    cells
}

struct Forks {
    /// The successors of higher rank, without the shortcuts, which are drawn as arcs.
    branches: Vec<Vec<usize>>,
    /// The first state that all the branches go through.
    joins: Vec<Option<usize>>,
    /// The rows that a state needs until its branches join.
    rows: Vec<i32>,
}

impl Forks {
    fn of(graph: &Graph, order: &[usize]) -> Forks {
        let count = graph.len();
        let mut forks = Forks {
            branches: vec![Vec::new(); count],
            joins: vec![None; count],
            rows: vec![1; count],
        };
        let mut reaches = vec![vec![false; count]; count];
        for &state in order.iter().rev() {
            let mut ahead = graph.successors[state].clone();
            ahead.retain(|&next| graph.ranks[next] > graph.ranks[state] && order.contains(&next));
            reaches[state] = (0..count)
                .map(|far| ahead.iter().any(|&next| next == far || reaches[next][far]))
                .collect();
            let mut branches = ahead.clone();
            branches.retain(|&far| !ahead.iter().any(|&next| reaches[next][far]));
            let has_shortcut = branches.len() < ahead.len();

            let is_on_all =
                |&far: &usize| branches.iter().all(|&b| forks.trunk(b).any(|s| s == far));
            forks.joins[state] =
                branches.first().and_then(|&first| forks.trunk(first).find(is_on_all));
            forks.branches[state] = branches;
            let rows = forks.branch_rows(state).sum::<i32>().max(1) + i32::from(has_shortcut);
            forks.rows[state] = rows.min(count as i32);
        }
        forks
    }

    /// `state`, and the states that every path from it goes through.
    fn trunk(&self, state: usize) -> impl Iterator<Item = usize> {
        successors(Some(state), |&state| self.joins[state])
    }

    fn branch_rows(&self, state: usize) -> impl Iterator<Item = i32> {
        self.branches[state].iter().map(move |&branch| {
            let own = self.trunk(branch).take_while(|&far| Some(far) != self.joins[state]);
            own.map(|far| self.rows[far]).max().unwrap_or(1)
        })
    }
}
