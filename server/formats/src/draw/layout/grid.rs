//! States on a grid: what an arrangement costs, and the search for a cheaper one.

use super::graph::{Graph, Link};

/// Coordinates count half steps, so that a state can face the gap between two others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Cell {
    pub x: i32,
    pub y: i32,
}

/// Whether an arrow can bend round a state that is in its way.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Lines {
    Curved,
    Straight,
}

// The costs were set by looking at pictures. Lengths are in half steps.
const CROSSING: f64 = 20.0;
const SHARP_ANGLE: f64 = 6.0;
const LENGTH: f64 = 3.5;
const RETURN_LENGTH: f64 = 1.6;
const SQUARED_RISE: f64 = 0.2;
const SLANT: f64 = 1.5;
const ODD_SLANT: f64 = 1.5;
const UPRIGHT: f64 = 7.0;
const BACKWARDS: f64 = 18.0;
const DETOUR: f64 = 6.0;
const THROUGH_STATE: f64 = 60.0;
const LEFT_OF_START: f64 = 60.0;
const LEVEL_WITH_START: f64 = 2.0;
const RIGHT_OF_END: f64 = 3.0;
const OFF_AXIS: f64 = 0.3;

#[derive(Clone)]
pub(super) struct Grid<'a> {
    pub graph: &'a Graph,
    pub cells: Vec<Cell>,
    pub lines: Lines,
}

impl<'a> Grid<'a> {
    /// Tries random moves, and keeps those that cost less than a tolerance falling from `heat` to 0.
    pub(super) fn annealed(mut self, moves: usize, heat: f64, random: &mut Random) -> Grid<'a> {
        for left in (0..moves).rev() {
            let Some((states, cells)) = self.pick_move(random) else { continue };
            let cooling = left as f64 / moves as f64;
            let tolerance = heat * cooling * cooling * random.below(200) as f64 / 100.0;
            let is_moved = |state| states.contains(&state);
            let old: Vec<Cell> = states.iter().map(|&state| self.cells[state]).collect();
            let old_length = self.length_of(is_moved);

            // Most moves fail one of these tests, which take far less time than the cost.
            self.put(&states, &cells);
            let collides = |&state: &usize| self.occupant(self.cells[state], state).is_some();
            let is_plausible = !states.iter().any(collides)
                && self.length_of(is_moved) < old_length + tolerance + CROSSING;
            let new_cost = is_plausible.then(|| self.cost_of(is_moved));
            self.put(&states, &old);
            if new_cost.is_some_and(|cost| cost < self.cost_of(is_moved) + tolerance - 1e-6) {
                self.put(&states, &cells);
            }
        }
        self
    }

    pub(super) fn cost(&self) -> f64 {
        self.cost_of(|_| true)
    }

    /// Links along a row do not count: they can arch over what is in their way.
    pub(super) fn has_crossing(&self) -> bool {
        let slants = |link: &&Link| self.cells[link.from].y != self.cells[link.to].y;
        let links = || self.graph.links.iter().filter(slants);
        links().any(|link| links().any(|other| self.interference(link, other) >= CROSSING))
    }

    /// The cells from (0, 0) up, turned over if that puts earlier states higher.
    pub(super) fn into_cells(mut self) -> Vec<Cell> {
        let first = self.cells.first().map_or(0, |cell| cell.y);
        let mut rises = self.cells.iter().map(|cell| cell.y - first).filter(|&rise| rise != 0);
        let straddles = rises.clone().any(|rise| rise > 0) && rises.clone().any(|rise| rise < 0);
        if rises.next().is_some_and(|rise| (rise < 0) == straddles) {
            self.cells.iter_mut().for_each(|cell| cell.y = -cell.y);
        }
        let left = self.cells.iter().map(|cell| cell.x).min().unwrap_or(0);
        let bottom = self.cells.iter().map(|cell| cell.y).min().unwrap_or(0);
        self.cells.iter().map(|cell| Cell { x: cell.x - left, y: cell.y - bottom }).collect()
    }

    fn put(&mut self, states: &[usize], cells: &[Cell]) {
        states.iter().zip(cells).for_each(|(&state, &cell)| self.cells[state] = cell);
    }

    /// A state other than `except` that is less than a whole step from `cell`.
    fn occupant(&self, cell: Cell, except: usize) -> Option<usize> {
        let near = |other: Cell| (other.x - cell.x).abs() < 2 && (other.y - cell.y).abs() < 2;
        (0..self.cells.len()).find(|&state| state != except && near(self.cells[state]))
    }

    /// A state steps aside, jumps next to a neighbour or swaps with what is there; or a group slides.
    fn pick_move(&self, random: &mut Random) -> Option<(Vec<usize>, Vec<Cell>)> {
        let state = random.below(self.cells.len());
        let here = self.cells[state];
        let step = Cell { x: random.below(5) as i32 - 2, y: random.below(5) as i32 - 2 };
        let stepped = |cell: Cell| Cell { x: cell.x + step.x, y: cell.y + step.y };
        let slide = |group: Vec<usize>| {
            let cells = group.iter().map(|&member| stepped(self.cells[member])).collect();
            Some((group, cells))
        };
        let successors = &self.graph.successors[state];
        let neighbour = successors.get(random.below(successors.len().max(1))).copied();
        let all = 0..self.cells.len();
        let goal = match random.below(32) {
            0 => return slide(all.filter(|&other| self.cells[other].x >= here.x).collect()),
            1..=5 => return slide(vec![state, neighbour?]),
            6..=12 => stepped(self.cells[neighbour?]),
            13..=17 => stepped(self.cells[random.below(all.len())]),
            _ => stepped(here),
        };
        Some(match self.occupant(goal, state) {
            Some(other) => (vec![state, other], vec![self.cells[other], here]),
            None => (vec![state], vec![goal]),
        })
    }

    /// What the links of the `chosen` states would cost if nothing were in their way.
    fn length_of(&self, chosen: impl Fn(usize) -> bool) -> f64 {
        let links = self.graph.links.iter().filter(|link| chosen(link.from) || chosen(link.to));
        // Past a dozen states, an untangled picture matters more than its direction.
        let flow = (12.0 / self.cells.len() as f64).min(1.0);
        links.map(|link| link_cost(link, self.cells[link.from], self.cells[link.to], flow)).sum()
    }

    /// The part of the cost that depends on where the `chosen` states are.
    fn cost_of(&self, chosen: impl Fn(usize) -> bool) -> f64 {
        let (graph, cells) = (self.graph, &self.cells[..]);
        let states: Vec<usize> = (0..cells.len()).filter(|&state| chosen(state)).collect();
        let (moved, still): (Vec<&Link>, Vec<&Link>) =
            graph.links.iter().partition(|link| chosen(link.from) || chosen(link.to));
        let mut cost = self.length_of(&chosen);
        for (index, link) in moved.iter().enumerate() {
            for other in moved[..index].iter().chain(&still) {
                cost += self.interference(link, other);
            }
            cost += cells.iter().map(|&cell| self.obstruction(link, cell)).sum::<f64>();
        }
        for link in still {
            cost += states.iter().map(|&state| self.obstruction(link, cells[state])).sum::<f64>();
        }
        cost + self.reading_cost()
    }

    /// What it costs that two links cross, or leave a state side by side. When a state of one is on
    /// the line of the other, they cross only if the arc goes that way, which counts for a half.
    fn interference(&self, link: &Link, other: &Link) -> f64 {
        let [a, b, c, d] =
            [link.from, link.to, other.from, other.to].map(|state| self.cells[state]);
        if a == c || a == d || b == c || b == d {
            let (corner, p) = if a == c || a == d { (a, b) } else { (b, a) };
            let q = if c == corner { d } else { c };
            let (sine, cosine) = (turn(corner, p, q).abs(), dot(corner, p, q));
            // The tangents of 20°, 50° and 70°: opposite arrows take a wider angle.
            let pairs = usize::from(link.two_way) + usize::from(other.two_way);
            let is_sharp =
                sine > 0 && f64::from(sine) < [0.37, 1.2, 2.7][pairs] * f64::from(cosine);
            return if is_sharp { SHARP_ANGLE * weight(link) * weight(other) } else { 0.0 };
        }
        let sides = turn(a, b, c).signum() * turn(a, b, d).signum();
        if sides > 0 {
            return 0.0;
        }
        let other_sides = turn(c, d, a).signum() * turn(c, d, b).signum();
        let count = match sides + other_sides {
            _ if other_sides > 0 => return 0.0,
            -2 => 1.0,
            -1 => 0.5,
            _ if is_between(a, b, c) != is_between(a, b, d) => 0.5,
            _ => return 0.0,
        };
        CROSSING * count * weight(link) * weight(other)
    }

    /// What it costs that a state at `cell` is in the way of `link`, if it is.
    fn obstruction(&self, link: &Link, cell: Cell) -> f64 {
        let (a, b) = (self.cells[link.from], self.cells[link.to]);
        if !is_between(a, b, cell) {
            return 0.0;
        }
        let (area, dx, dy) = (turn(a, b, cell), b.x - a.x, b.y - a.y);
        if 5 * area * area >= 4 * (dx * dx + dy * dy) {
            0.0
        } else if self.lines == Lines::Straight {
            THROUGH_STATE
        } else if dy == 0 && !link.two_way {
            // An arc over a row is usual, and hardly worse for passing more states.
            DETOUR * 2.0 / f64::from(dx.abs() - 2)
        } else {
            1.8 * DETOUR
        }
    }

    /// A picture starts at its initial states, stays near their row, and ends at a final state.
    fn reading_cost(&self) -> f64 {
        let (graph, cells) = (self.graph, &self.cells[..]);
        let states = 0..cells.len();
        let starts = states.clone().filter(|&state| graph.initial[state]);
        let start = starts.map(|state| cells[state]).max_by_key(|cell| cell.x);
        let end = states.clone().filter(|&state| graph.is_final[state]).map(|s| cells[s].x).max();
        let origin = start.or(cells.first().copied()).unwrap_or_default();
        let cost = |state: usize| {
            let Cell { x, y } = cells[state];
            let lead = start.filter(|_| !graph.initial[state]).map_or(2, |start| x - start.x);
            let before_start = match lead {
                ..0 => LEFT_OF_START,
                0 => LEVEL_WITH_START,
                _ => 0.0,
            };
            let past_end = if end.is_some_and(|end| x > end) { RIGHT_OF_END } else { 0.0 };
            let drift = f64::from((y - origin.y).abs()) + 0.2 * f64::from((x - origin.x).abs());
            before_start + past_end + OFF_AXIS * drift
        };
        states.map(cost).sum()
    }
}

fn link_cost(link: &Link, from: Cell, to: Cell, flow: f64) -> f64 {
    let (dx, dy) = (to.x - from.x, to.y - from.y);
    let length = f64::from(dx * dx + dy * dy).sqrt();
    let per_length = if dy == 0 && !link.two_way && length > 4.0 { RETURN_LENGTH } else { LENGTH };
    let slant = match (dx.abs(), dy.abs()) {
        (0, _) | (_, 0) => 0.0,
        (2, 1 | 2) | (1, 2) => SLANT,
        _ => SLANT + ODD_SLANT,
    };
    let direction = match dx {
        ..0 if link.advances => BACKWARDS,
        0 | 1 if link.advances => UPRIGHT,
        _ => 0.0,
    };
    let stretch = LENGTH * length.min(4.0) + per_length * (length - 4.0).max(0.0);
    weight(link) * (stretch + SQUARED_RISE * f64::from(dy * dy).min(16.0) + slant)
        + flow * direction
}

fn weight(link: &Link) -> f64 {
    if link.two_way { 1.5 } else { 1.0 }
}

/// Twice the area of the triangle, positive when `c` is left of the line from `a` to `b`.
fn turn(a: Cell, b: Cell, c: Cell) -> i32 {
    (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)
}

/// Whether `c` is inside the circle whose diameter is from `a` to `b`.
fn is_between(a: Cell, b: Cell, c: Cell) -> bool {
    dot(c, a, b) < 0
}

fn dot(corner: Cell, a: Cell, b: Cell) -> i32 {
    (a.x - corner.x) * (b.x - corner.x) + (a.y - corner.y) * (b.y - corner.y)
}

/// Knuth's linear congruential generator. It is ours so that no upgrade can change a picture.
#[derive(Default)]
pub(super) struct Random(u64);

impl Random {
    pub(super) fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }
}
