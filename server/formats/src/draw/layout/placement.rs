//! Proposes arrangements of the states.

use super::columns::columns;
use super::graph::Graph;
use super::grid::{Cell, Grid, Lines, Random};
use super::lattice::lattice;
use crate::draw::Diagram;
use crate::draw::geometry::Point;
use crate::sort::sort_by_key;

/// The work shared by all the searches of one diagram, in pairs of things compared.
const SEARCH_WORK: usize = 60_000_000;
/// For each state, how much more a chain may cost and stay in columns, or on a single row.
const CHAIN_BONUS: f64 = 3.0;
const ROW_BONUS: f64 = 14.0;
const TALLEST_CHAIN: usize = 12;
/// How much worse a move may make an arrangement, on average, when a search begins.
const HEAT: f64 = 35.0;
/// From this many states, a search only folds a chain up.
const LONG_CHAIN: usize = 10;

/// How many arrangements are searched for, and how many of those are routed.
#[derive(Clone, Copy)]
pub struct Effort {
    searches: usize,
    proposals: usize,
}

impl Effort {
    pub const FULL: Effort = Effort { searches: 14, proposals: 5 };
    /// For pictures by the thousand. They are as clear of collisions, and may have more crossings.
    pub const QUICK: Effort = Effort { searches: 2, proposals: 2 };
}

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
pub(super) fn proposals(
    diagram: &Diagram,
    graph: &Graph,
    lines: Lines,
    effort: Effort,
) -> Vec<Placement> {
    let lattice = lattice(diagram).filter(|(_, is_plain)| *is_plain || lines == Lines::Curved);
    if let Some((cells, true)) = lattice {
        return vec![Placement { spots: Spots::Grid(cells), cost: 0.0 }];
    }
    if let Some(order) = ring(graph) {
        return vec![Placement { spots: Spots::Ring(order), cost: 0.0 }];
    }
    let columns = Grid { graph, cells: columns(graph), lines };
    // Textbooks use columns for a chain of states, or for a few branches that split and join.
    let height = graph.tallest_column();
    let has_branches = graph.is_sparse() && graph.len() >= 4 && graph.common_sink().is_none();
    let is_chain = lines == Lines::Curved && height <= if has_branches { TALLEST_CHAIN } else { 1 };
    if is_chain && graph.len() >= LONG_CHAIN && !columns.has_crossing() {
        return vec![Placement { spots: Spots::Grid(columns.into_cells()), cost: 0.0 }];
    }
    let mut placements = search(graph, &columns, effort);
    if let Some((cells, _)) = lattice {
        let cost = placements[0].cost - ROW_BONUS * graph.len() as f64;
        placements.insert(0, Placement { spots: Spots::Grid(cells), cost });
    } else if is_chain {
        let bonus = if height == 1 { ROW_BONUS } else { CHAIN_BONUS };
        let cost = placements[0].cost - bonus * graph.len() as f64;
        placements.insert(0, Placement { spots: Spots::Grid(columns.into_cells()), cost });
    }
    placements
}

fn search(graph: &Graph, start: &Grid, effort: Effort) -> Vec<Placement> {
    let (states, links) = (graph.len(), graph.links.len());
    let work_per_move = 1 + 4 * states + 8 * links * (links + states) / states.max(1);
    let affordable = SEARCH_WORK / work_per_move;
    let moves = (50 * states * states).min(affordable);
    let searches = (affordable / moves.max(1)).min(effort.searches);

    let mut random = Random::default();
    let mut anneal = |moves, heat| {
        let grid = start.clone().annealed(moves, heat, &mut random);
        Placement { cost: grid.cost(), spots: Spots::Grid(grid.into_cells()) }
    };
    let mut placements = vec![anneal(moves / 8, 0.0)];
    for _ in 0..searches {
        placements.push(anneal(moves, HEAT));
        let least = placements.iter().map(|found| found.cost).fold(f64::INFINITY, f64::min);
        // What three searches agree on is unlikely to be beaten.
        if placements.iter().filter(|found| found.cost < least + 0.5).count() >= 3 {
            break;
        }
    }
    sort_by_key(&mut placements, |placement| placement.cost);
    placements.dedup_by(|a, b| a.spots == b.spots);
    placements.truncate(effort.proposals);
    placements
}

/// A counter is drawn as a circle. So is a diagram where nearly all pairs of states are joined.
fn ring(graph: &Graph) -> Option<Vec<usize>> {
    let count = graph.len();
    let mut order = graph.flow_order();
    let is_counter = graph.links.len() == count
        && (0..count).all(|at| graph.successors[order[at]].contains(&order[(at + 1) % count]));
    let must_cross = graph.links.len() + 6 > 3 * count;
    let is_dense = must_cross && 5 * graph.links.len() >= 2 * count * count.saturating_sub(1);
    let first = order.iter().position(|&state| graph.initial[state]);
    order.rotate_left(first.unwrap_or(0));
    (count >= 4 && (is_counter || is_dense)).then_some(order)
}
