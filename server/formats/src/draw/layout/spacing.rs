//! From an arrangement to pixels, with room for the names and the labels.

use super::Connection;
use super::grid::Cell;
use super::placement::Spots;
use crate::draw::geometry::Point;

/// The shortest arrow between two states.
pub(super) const GAP: f64 = 56.0;
/// The length of arrow that shows beside a label.
const LABEL_ROOM: f64 = 36.0;
/// Half a centimetre, so that the states can be given places without moving.
pub(super) const GRID_UNIT: f64 = 20.0;

/// The first state is at the origin.
pub(super) fn centres(
    spots: &Spots,
    radii: &[f64],
    connections: &[Connection],
    spread: f64,
) -> Vec<Point> {
    let centres = match spots {
        Spots::Grid(cells) => on_grid(cells, radii, connections, spread),
        Spots::Ring(_) => {
            let label = connections.iter().map(|c| c.label.size.x).fold(0.0, f64::max);
            let radius = radii.iter().copied().fold(0.0, f64::max);
            on_ring(&spots.points(), spread * (2.0 * radius + GAP.max(0.6 * label + LABEL_ROOM)))
        }
    };
    centres.iter().map(|&centre| centre - centres[0]).collect()
}

/// Takes the size, from `step` up, at which the grid spoils the circle least.
fn on_ring(points: &[Point], step: f64) -> Vec<Point> {
    let error = |step: f64| {
        points
            .iter()
            .map(|&it| ((it * step).snapped(GRID_UNIT) - it * step).length())
            .fold(0.0, f64::max)
    };
    let steps = (0..=15).map(|more| step * (1.0 + 0.02 * f64::from(more)));
    let step = steps.min_by(|&a, &b| error(a).total_cmp(&error(b))).unwrap_or(step);
    points.iter().map(|&point| (point * step).snapped(GRID_UNIT)).collect()
}

fn on_grid(cells: &[Cell], radii: &[f64], connections: &[Connection], spread: f64) -> Vec<Point> {
    let smallest = radii.iter().copied().fold(f64::INFINITY, f64::min);
    let half_step = smallest + GAP / 2.0;
    let mut columns = Axis::new(cells.iter().map(|cell| cell.x), half_step);
    let mut rows = Axis::new(cells.iter().map(|cell| cell.y), half_step);
    let mut separate = |p: usize, q: usize, room: Point| {
        let (a, b) = (cells[p], cells[q]);
        if (a.x - b.x).abs() >= (a.y - b.y).abs() {
            columns.stretch(a.x, b.x, radii[p] + radii[q] + room.x);
        } else {
            rows.stretch(a.y, b.y, radii[p] + radii[q] + room.y);
        }
    };
    for p in 0..cells.len() {
        (0..p).for_each(|q| separate(p, q, Point::new(GAP, GAP)));
    }
    for connection in connections {
        if let Some(source) = connection.source.filter(|&source| source != connection.target) {
            let room = connection.label.size + Point::new(LABEL_ROOM, LABEL_ROOM);
            separate(source, connection.target, room);
        }
    }
    let centre = |cell: &Cell| Point::new(columns.at(cell.x, spread), rows.at(cell.y, spread));
    cells.iter().map(centre).collect()
}

struct Axis {
    /// The width of each half step.
    steps: Vec<f64>,
    /// 2 where no state stands between two whole steps, and otherwise 1.
    stride: usize,
}

impl Axis {
    fn new(mut coordinates: impl Iterator<Item = i32> + Clone, half_step: f64) -> Axis {
        let steps = vec![half_step; coordinates.clone().max().unwrap_or(0) as usize];
        Axis { steps, stride: if coordinates.all(|it| it % 2 == 0) { 2 } else { 1 } }
    }

    fn stretch(&mut self, a: i32, b: i32, distance: f64) {
        let steps = &mut self.steps[a.min(b) as usize..a.max(b) as usize];
        let missing = (distance - steps.iter().sum::<f64>()).max(0.0) / steps.len() as f64;
        steps.iter_mut().for_each(|step| *step += missing);
    }

    fn at(&self, coordinate: i32, spread: f64) -> f64 {
        let snap = |steps: &[f64]| {
            (steps.iter().sum::<f64>() * spread / GRID_UNIT - 0.25).ceil() * GRID_UNIT
        };
        self.steps[..coordinate as usize].chunks(self.stride).map(snap).sum()
    }
}
