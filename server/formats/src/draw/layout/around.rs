//! Finds room for the states that have no place, among those that have one.

use super::graph::Graph;
use super::spacing::{GAP, GRID_UNIT};
use crate::draw::geometry::Point;

// The costs are in steps of distance.
const THROUGH_STATE: f64 = 3.0;
const CROSSING: f64 = 2.0;
const BACKWARDS: f64 = 0.6;
const OFF_ROW: f64 = 0.3;

/// Each state takes its `given` centre, else its `wished` one if that is free, else the best spot
/// beside its neighbours.
pub(super) fn centres(
    graph: &Graph,
    radii: &[f64],
    given: &[Option<Point>],
    wished: &[Option<Point>],
) -> Vec<Point> {
    let mut plan = Plan { graph, radii, centres: given.to_vec() };
    for (state, &wish) in wished.iter().enumerate().filter(|(state, _)| given[*state].is_none()) {
        plan.centres[state] = wish.filter(|&wish| plan.is_free(state, wish, GAP / 4.0));
    }
    let order = graph.flow_order();
    loop {
        let mut waiting = order.iter().copied().filter(|&state| plan.centres[state].is_none());
        let attached = waiting.clone().find(|&state| plan.neighbours(state).next().is_some());
        let Some(state) = attached.or(waiting.next()) else { break };
        plan.centres[state] = Some(plan.best_spot(state));
    }
    plan.centres.into_iter().flatten().collect()
}

struct Plan<'a> {
    graph: &'a Graph,
    radii: &'a [f64],
    centres: Vec<Option<Point>>,
}

impl Plan<'_> {
    fn placed(&self) -> impl Iterator<Item = (usize, Point)> {
        self.centres.iter().enumerate().filter_map(|(state, centre)| Some((state, (*centre)?)))
    }

    /// Those that are placed, each with whether `state` should be to its right.
    fn neighbours(&self, state: usize) -> impl Iterator<Item = (Point, bool)> {
        self.graph.links.iter().filter_map(move |link| match state {
            _ if link.to == state => Some((self.centres[link.from]?, true)),
            _ if link.from == state => Some((self.centres[link.to]?, false)),
            _ => None,
        })
    }

    fn is_free(&self, state: usize, spot: Point, gap: f64) -> bool {
        self.placed().all(|(other, centre)| {
            (centre - spot).length() >= self.radii[state] + self.radii[other] + gap
        })
    }

    fn best_spot(&self, state: usize) -> Point {
        let largest = self.radii.iter().copied().fold(0.0, f64::max);
        let step = ((self.radii[state] + largest + GAP) / GRID_UNIT).ceil() * GRID_UNIT;
        let neighbours = Vec::from_iter(self.neighbours(state));
        let Some(rightmost) =
            self.placed().map(|(_, centre)| centre).max_by(|p, q| p.x.total_cmp(&q.x))
        else {
            return Point::default();
        };
        // This one is always free.
        let mut best = (rightmost + Point::new(step, 0.0)).snapped(GRID_UNIT);
        let mut least = self.cost(best, &neighbours, step);
        for &(centre, _) in &neighbours {
            for (x, y) in (-4..=4).flat_map(|x| (-2..=2).map(move |y| (x, y))) {
                let spot =
                    (centre + Point::new(f64::from(x) / 2.0, y.into()) * step).snapped(GRID_UNIT);
                let cost = if self.is_free(state, spot, GAP - 1.0) {
                    self.cost(spot, &neighbours, step)
                } else {
                    least
                };
                if cost < least {
                    (least, best) = (cost, spot);
                }
            }
        }
        best
    }

    fn cost(&self, spot: Point, neighbours: &[(Point, bool)], step: f64) -> f64 {
        let links = self
            .graph
            .links
            .iter()
            .filter_map(|link| Some((self.centres[link.from]?, self.centres[link.to]?)));
        let is_on = |point: Point, (a, b): (Point, Point)| {
            (point - a).dot(b - a) > 0.0
                && (point - b).dot(a - b) > 0.0
                && (b - a).cross(point - a).abs() < 0.35 * step * (b - a).length()
        };
        let parts = |(a, b): (Point, Point), (c, d): (Point, Point)| {
            (b - a).cross(c - a) * (b - a).cross(d - a) < 0.0
        };
        let mut cost =
            THROUGH_STATE * links.clone().filter(|&link| is_on(spot, link)).count() as f64;
        for &(centre, comes_after) in neighbours {
            let own = (centre, spot);
            cost += (spot - centre).length() / step
                + if (spot.x > centre.x) == comes_after { 0.0 } else { BACKWARDS }
                + if spot.y == centre.y { 0.0 } else { OFF_ROW }
                + THROUGH_STATE
                    * self.placed().filter(|&(_, other)| is_on(other, own)).count() as f64
                + CROSSING
                    * links.clone().filter(|&link| parts(own, link) && parts(link, own)).count()
                        as f64;
        }
        cost
    }
}
