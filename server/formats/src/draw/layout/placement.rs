//! Proposes arrangements of the states.

use super::graph::Graph;
use super::grid::{Cell, Grid, Lines, Random};
use crate::draw::geometry::Point;

/// The work shared by all the searches of one diagram, in pairs of things compared.
const SEARCH_WORK: usize = 60_000_000;
const MOST_SEARCHES: usize = 6;
const MOST_PROPOSALS: usize = 4;

pub(super) struct Placement {
    pub spots: Spots,
    pub cost: f64,
}

#[derive(PartialEq)]
pub(super) enum Spots {
    Grid(Vec<Cell>),
    /// The states clockwise round a circle, from its left.
    Ring(Vec<usize>),
}

impl Spots {
    /// The centre of each state, when neighbours are 1 apart.
    pub(super) fn points(&self) -> Vec<Point> {
        match self {
            Spots::Grid(cells) => {
                cells.iter().map(|cell| Point::new(cell.x.into(), cell.y.into()) * 0.5).collect()
            }
            Spots::Ring(order) => {
                let step = 360.0 / order.len() as f64;
                let radius = 0.5 / (step / 2.0).to_radians().sin();
                let mut points = vec![Point::default(); order.len()];
                for (index, &state) in order.iter().enumerate() {
                    points[state] = Point::polar(180.0 - step * index as f64, radius);
                }
                points
            }
        }
    }
}

/// At least one arrangement, the most promising first.
pub(super) fn proposals(graph: &Graph, lines: Lines) -> Vec<Placement> {
    if let Some(order) = ring(graph) {
        return vec![Placement { spots: Spots::Ring(order), cost: 0.0 }];
    }
    let columns = Grid::new(graph, columns(graph), lines);
    let work_per_move =
        1 + 8 * graph.links.len() * (graph.links.len() + graph.len()) / graph.len().max(1);
    let affordable = SEARCH_WORK / work_per_move;
    let moves = (50 * graph.len() * graph.len()).min(affordable);
    let searches = (affordable / moves.max(1)).min(MOST_SEARCHES);

    let mut random = Random::default();
    let mut found = vec![columns.clone().annealed(moves / 8, 0.0, &mut random)];
    for _ in 0..searches {
        found.push(columns.clone().annealed(moves, 22.0, &mut random));
    }
    let mut placements: Vec<Placement> = found
        .into_iter()
        .map(|grid| Placement { cost: grid.cost(), spots: Spots::Grid(grid.into_cells()) })
        .collect();
    placements.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    placements.dedup_by(|a, b| a.spots == b.spots);
    placements.truncate(MOST_PROPOSALS);
    placements
}

/// A counter is drawn as a circle. So is a diagram where nearly all pairs of states are joined.
fn ring(graph: &Graph) -> Option<Vec<usize>> {
    let count = graph.len();
    let mut order = graph.flow_order();
    let is_counter = graph.links.len() == count
        && (0..count).all(|at| graph.successors[order[at]].contains(&order[(at + 1) % count]));
    let is_dense = 5 * graph.links.len() >= 2 * count * count.saturating_sub(1);
    let first = order.iter().position(|&state| graph.initial[state]);
    order.rotate_left(first.unwrap_or(0));
    (count >= 5 && (is_counter || is_dense)).then_some(order)
}

/// A column for each rank, with each state as level as can be with those that lead to it.
fn columns(graph: &Graph) -> Vec<Cell> {
    let mut cells = vec![Cell::default(); graph.len()];
    for rank in 0..graph.len() {
        let wish = |state: usize| {
            let entering = graph.links.iter().filter(|link| link.to == state && link.advances);
            let levels: Vec<i32> = entering.map(|link| cells[link.from].y).collect();
            levels.iter().sum::<i32>() / levels.len().max(1) as i32
        };
        let states = (0..graph.len()).filter(|&state| graph.ranks[state] == rank);
        let mut column: Vec<(usize, i32)> = states.map(|state| (state, wish(state))).collect();
        column.sort_by_key(|&(_, wish)| -wish);

        let (mut ceiling, mut sag) = (i32::MAX, 0);
        for &(state, wish) in &column {
            cells[state] = Cell { x: 2 * rank as i32, y: wish.min(ceiling) };
            ceiling = cells[state].y - 2;
            sag += wish - cells[state].y;
        }
        for &(state, _) in &column {
            cells[state].y += sag / column.len() as i32;
        }
    }
    cells
}
