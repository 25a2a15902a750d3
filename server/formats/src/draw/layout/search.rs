//! Tries arrangements, each at several sizes, and keeps the clearest.

use super::canvas::FORBIDDEN;
use super::graph::Graph;
use super::grid::Lines;
use super::spacing::{self, GAP, GRID_UNIT};
use super::{Connection, Stroke, around, placement, routing};
use crate::draw::Diagram;
use crate::draw::geometry::{Circle, Point};

const SPREADS: [f64; 9] = [1.0, 1.2, 1.4, 1.7, 2.0, 2.5, 3.2, 4.0, 5.0];
/// What spreading a picture to twice its size costs for each arrow. A crossing costs about 30.
const SPREAD_COST: f64 = 12.0;
/// How much clearer a picture must become, for each state, before states leave their last places.
const MOVE_COST: f64 = 12.0;
/// For each pixel of an arrow past the usual length.
const LENGTH_COST: f64 = 0.07;
/// The least room for an arrow between two states that their author has placed.
const SMALLEST_GAP: f64 = 28.0;

pub(super) struct Routed {
    pub circles: Vec<Circle>,
    pub strokes: Vec<Stroke>,
    /// By how much the distances between places were multiplied, to make room.
    pub spread: f64,
    clutter: f64,
}

impl Routed {
    /// For arrangements that no search has given a cost, long arrows count too.
    fn cost(&self) -> f64 {
        let excess = |stroke: &Stroke| {
            ((stroke.curve.0[3] - stroke.curve.0[0]).length() - 2.0 * GAP).max(0.0)
        };
        self.clutter + LENGTH_COST * self.strokes.iter().map(excess).sum::<f64>()
    }
}

pub(super) struct Search<'a> {
    pub diagram: &'a Diagram,
    pub graph: Graph,
    pub effort: placement::Effort,
    pub radii: Vec<f64>,
    pub connections: &'a [Connection],
}

impl Search<'_> {
    /// `earlier` has the centres that states had in the picture before this one.
    pub(super) fn best(&self, earlier: &[Option<Point>]) -> Option<Routed> {
        let given =
            Vec::from_iter(self.diagram.states.iter().map(|state| state.place.map(Point::of)));
        let around = |wished: &[Option<Point>]| {
            self.at(&around::centres(&self.graph, &self.radii, &given, wished))
        };
        if given.iter().all(Option::is_some) {
            return around(&[]);
        }
        let cost_of_moving = MOVE_COST * given.len().max(4) as f64;
        let kept = earlier.iter().any(Option::is_some).then(|| around(earlier)).flatten();
        if kept.as_ref().is_some_and(|kept| kept.cost() <= cost_of_moving) {
            return kept;
        }
        let mut fresh = self.free();
        if let Some((state, centre)) =
            given.iter().enumerate().find_map(|(state, it)| Some((state, (*it)?)))
        {
            let moved = |free: Routed| {
                let shift = (centre - free.circles[state].centre).snapped(GRID_UNIT);
                around(&Vec::from_iter(free.circles.iter().map(|it| Some(it.centre + shift))))
            };
            fresh = clearer(fresh.and_then(moved), around(&[]), 0.0);
        }
        clearer(kept, fresh, cost_of_moving)
    }

    /// The best picture when no state has a place.
    fn free(&self) -> Option<Routed> {
        let (mut best, mut least, mut work) = (None, f64::INFINITY, 0);
        for placement in placement::proposals(self.diagram, &self.graph, Lines::Curved, self.effort)
        {
            let mut tighter = f64::INFINITY;
            for spread in SPREADS {
                let cost = placement.cost + self.cost_of(spread);
                if work > routing::MOST_WORK || least <= cost {
                    break;
                }
                let centres =
                    spacing::centres(&placement.spots, &self.radii, self.connections, spread);
                let Some(routed) =
                    self.route(&centres, 1.0, &mut work).filter(|it| it.clutter < FORBIDDEN)
                else {
                    continue;
                };
                if cost + routed.clutter >= tighter {
                    break;
                }
                tighter = cost + routed.clutter;
                if tighter < least {
                    (least, best) = (tighter, Some(routed));
                }
            }
        }
        best
    }

    /// Spreads the states no more than it takes for nothing to touch. Where nothing is enough, as
    /// with two states in one place, the picture is still drawn, so that its author can mend it.
    fn at(&self, centres: &[Point]) -> Option<Routed> {
        let pairs = (0..centres.len()).flat_map(|p| (0..p).map(move |q| (p, q)));
        let needed = pairs.map(|(p, q)| {
            (self.radii[p] + self.radii[q] + SMALLEST_GAP) / (centres[p] - centres[q]).length()
        });
        let needed =
            needed.filter(|&spread| spread <= SPREADS[SPREADS.len() - 1]).fold(1.0, f64::max);
        let (mut best, mut work) = (None, 0);
        for spread in SPREADS.into_iter().filter(|&spread| spread >= needed) {
            best = clearer(best, self.route(centres, spread, &mut work), FORBIDDEN / 2.0);
            if best.as_ref().is_some_and(|best| best.clutter < FORBIDDEN) {
                break;
            }
        }
        best
    }

    fn route(&self, centres: &[Point], spread: f64, work: &mut usize) -> Option<Routed> {
        let circle =
            |(&centre, &radius): (&Point, &f64)| Circle { centre: centre * spread, radius };
        let circles = Vec::from_iter(centres.iter().zip(&self.radii).map(circle));
        let (clutter, strokes) = routing::route(&circles, self.connections, work)?;
        Some(Routed { circles, strokes, spread, clutter: clutter + self.cost_of(spread) })
    }

    fn cost_of(&self, spread: f64) -> f64 {
        (spread - 1.0) * SPREAD_COST * self.connections.len() as f64
    }
}

/// `first`, unless `second` beats it by more than `margin`.
fn clearer(first: Option<Routed>, second: Option<Routed>, margin: f64) -> Option<Routed> {
    match (first, second) {
        (Some(first), Some(second)) if second.cost() + margin < first.cost() => Some(second),
        (first, second) => first.or(second),
    }
}
