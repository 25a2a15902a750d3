//! Chooses the shape of each arrow and the place of its label, among states that do not move.
//!
//! Each arrow in turn takes what costs least given the others, and the turns are repeated.

use super::Connection;
use super::canvas::{Canvas, FORBIDDEN};
use super::shape::{LOOPS, LabelSpot, Menu, ONE_WAY, STARTS, Shape, Stroke, TWO_WAY};
use crate::draw::geometry::{Circle, Point, Rect};
use crate::sort::sort_by_key;

const MOST_ROUNDS: usize = 4;
/// The pixels visited for one diagram: about a second. A clock would make pictures depend on the
/// machine.
pub(super) const MOST_WORK: usize = 70_000_000;
/// How much unusual shapes count beside clutter, when arrangements are compared.
const UNUSUAL_SHARE: f64 = 0.2;
/// Where along an arc its label is tried.
const LABEL_STOPS: [f64; 11] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.45, 0.55, 0.2, 0.8, 0.15, 0.85];

/// A stroke for each connection, and their cost: [`FORBIDDEN`] or more when something touches what
/// it must not.
pub(super) fn route(
    circles: &[Circle],
    connections: &[Connection],
    work: &mut usize,
) -> Option<(f64, Vec<Stroke>)> {
    let extent = Rect::around(circles.iter().map(|circle| circle.bounds()));
    let largest_label = connections.iter().map(|c| c.label.size.length()).fold(0.0, f64::max);
    let margin = 100.0 + largest_label + (0.2 * extent.size().length()).min(500.0);
    let canvas = Canvas::new(circles, margin)?;
    let mut router = Router { circles, connections, canvas, centre: extent.centre() };
    let routed = router.run(*work);
    *work += router.canvas.work;
    routed
}

/// One connection, or two opposite ones, and the shapes that they choose from.
struct Job {
    /// The lowest is routed first.
    turn: f64,
    members: Vec<usize>,
    menu: &'static Menu,
    strokes: Vec<Stroke>,
}

struct Router<'a> {
    circles: &'a [Circle],
    connections: &'a [Connection],
    canvas: Canvas,
    centre: Point,
}

impl Router<'_> {
    fn run(&mut self, earlier_work: usize) -> Option<(f64, Vec<Stroke>)> {
        let mut jobs = self.jobs();
        let mut last_total = f64::INFINITY;
        for round in 0..MOST_ROUNDS {
            let mut total = 0.0;
            for job in &mut jobs {
                if earlier_work + self.canvas.work > MOST_WORK {
                    return None;
                }
                job.strokes.iter().for_each(|stroke| self.canvas.erase(stroke));
                let (cost, strokes) = self.best_strokes(job)?;
                strokes.iter().for_each(|stroke| self.canvas.draw(stroke));
                job.strokes = strokes;
                total += cost;
            }
            // A few things that touch can still be moved apart.
            let is_hopeless = round > 0 && total > 6.0 * FORBIDDEN;
            if std::mem::replace(&mut last_total, total) == total || is_hopeless {
                break;
            }
        }
        let mut strokes = vec![None; self.connections.len()];
        for job in &jobs {
            for (&member, &stroke) in job.members.iter().zip(&job.strokes) {
                strokes[member] = Some(stroke);
            }
        }
        let strokes: Vec<Stroke> = strokes.into_iter().flatten().collect();
        let clutter: f64 =
            (0..strokes.len()).map(|index| self.clutter(index, &strokes[index])).sum();
        let cost = clutter + UNUSUAL_SHARE * (last_total % FORBIDDEN);
        Some((cost, strokes))
    }

    /// Start arrows, then arcs from the shortest, then loops, which take the sides left free.
    fn jobs(&self) -> Vec<Job> {
        let mut jobs = Vec::new();
        for (index, &Connection { source, target, .. }) in self.connections.iter().enumerate() {
            let is_opposite = |c: &Connection| c.source == Some(target) && Some(c.target) == source;
            let [from, to] = self.ends(index).map(|state| self.circles[state].centre);
            let length = (to - from).length();
            let (turn, members, menu) = match self.connections.iter().position(is_opposite) {
                _ if source.is_none() => (0.0, vec![index], STARTS),
                None => (length, vec![index], &ONE_WAY[..]),
                Some(other) if other == index => (f64::INFINITY, vec![index], LOOPS),
                Some(other) if other > index => (length, vec![index, other], &TWO_WAY[..]),
                Some(_) => continue,
            };
            jobs.push(Job { turn, members, menu, strokes: Vec::new() });
        }
        sort_by_key(&mut jobs, |job| job.turn);
        jobs
    }

    fn ends(&self, member: usize) -> [usize; 2] {
        let connection = &self.connections[member];
        [connection.source.unwrap_or(connection.target), connection.target]
    }

    fn best_strokes(&mut self, job: &Job) -> Option<(f64, Vec<Stroke>)> {
        let mut best = None;
        let mut least = f64::INFINITY;
        for &(mut cost, shape) in job.menu {
            let mut strokes = Vec::new();
            for &member in &job.members {
                if cost < least {
                    let (more, stroke) = self.try_shape(member, shape, job, least - cost);
                    cost += more;
                    strokes.push(stroke);
                }
            }
            if cost < least - 1e-6 {
                (least, best) = (cost, Some(strokes));
            }
        }
        Some((least, best?))
    }

    /// Gives up on the label once the cost is `enough` to lose.
    fn try_shape(&mut self, member: usize, shape: Shape, job: &Job, enough: f64) -> (f64, Stroke) {
        let ends = self.ends(member);
        let curve = shape.curve(self.circles[ends[0]], self.circles[ends[1]]);
        let mut stroke = Stroke { shape, curve, label: None };
        let apex = curve.at(0.5);
        let base = (curve.0[0] + curve.0[3]) * 0.5;
        let bulge = (apex - base).length();
        let inward =
            (apex - self.centre).length() < (base - self.centre).length() - 0.4 * bulge - 0.1;
        let mut cost = 0.03 * bulge + if inward { 3.5 } else { 0.0 };
        cost += self.canvas.line_cost(&stroke, ends, enough - cost);

        let size = self.connections[member].label.size;
        if cost < enough && size.x > 0.0 {
            let (more, spot) = self.best_label(&stroke, size, job);
            cost += more;
            stroke.label = spot;
        }
        (cost, stroke)
    }

    fn best_label(&mut self, stroke: &Stroke, size: Point, job: &Job) -> (f64, Option<LabelSpot>) {
        let curve = &stroke.curve;
        let line: Vec<Point> = curve.points(3.0).collect();
        let is_loop = matches!(stroke.shape, Shape::Loop { .. });
        let stops = if is_loop { &[0.5] } else { &LABEL_STOPS[..] };
        let (mut least, mut best) = (f64::INFINITY, None);
        for &along in stops {
            for turn in if job.members.len() > 1 { &[90.0][..] } else { &[90.0, -90.0] } {
                let normal = curve.heading(along) + turn;
                let eighths = normal / 45.0;
                for eighth in [eighths.round(), 2.0 * (eighths / 2.0).floor() + 1.0] {
                    let mut cost = 10.0 * (along - 0.5).abs()
                        + (eighth - eighths).abs() * if is_loop { 12.0 } else { 1.0 }
                        + self.side_cost(stroke, *turn, normal);
                    if cost >= least {
                        continue;
                    }
                    let spot =
                        LabelSpot::new(curve, along, (eighth as i32 * 45).rem_euclid(360), size);
                    cost += self.canvas.label_cost(spot.rect);
                    if cost < least && self.touches_own(spot.rect, &line) {
                        cost += 2.0 * FORBIDDEN;
                    }
                    if cost < least {
                        (least, best) = (cost, Some(spot));
                    }
                }
            }
        }
        (least, best)
    }

    /// A label belongs outside a bend; beside a straight line, it goes away from the middle or above.
    fn side_cost(&self, stroke: &Stroke, turn: f64, normal: f64) -> f64 {
        match stroke.shape {
            Shape::Arc { leave, .. } if leave != 0 => {
                if (leave > 0) == (turn > 0.0) {
                    0.0
                } else {
                    2.5
                }
            }
            Shape::Arc { .. } => {
                let (toward, from_centre) =
                    (Point::polar(normal, 1.0), stroke.curve.at(0.5) - self.centre);
                let inward = (from_centre + toward).length() < from_centre.length();
                let is_level = toward.x.abs() < 0.01;
                let downward = if is_level { 0.8 } else { 0.2 };
                (if inward { 0.5 } else { 0.0 }) + if toward.y < -0.01 { downward } else { 0.0 }
            }
            _ if turn > 0.0 => 0.0,
            _ => f64::INFINITY,
        }
    }

    /// What the canvas does not know exactly: the states, and the line that is being tried.
    fn touches_own(&self, label: Rect, line: &[Point]) -> bool {
        let padded = label.grown(0.9);
        line.iter().any(|&point| padded.contains(point))
            || self.circles.iter().any(|circle| label.distance(circle.centre) < circle.radius + 3.0)
    }

    /// How much a stroke that is drawn is in the way of the others.
    fn clutter(&mut self, member: usize, stroke: &Stroke) -> f64 {
        self.canvas.erase(stroke);
        let mut cost = self.canvas.line_cost(stroke, self.ends(member), FORBIDDEN);
        if let Some(LabelSpot { rect, .. }) = stroke.label {
            let line: Vec<Point> = stroke.curve.points(3.0).collect();
            cost += if self.touches_own(rect, &line) {
                FORBIDDEN
            } else {
                self.canvas.label_cost(rect)
            };
        }
        self.canvas.draw(stroke);
        cost
    }
}
