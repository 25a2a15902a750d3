//! From an arrangement to pixels, with room for the names and the labels.

use super::Connection;
use super::grid::Cell;
use super::placement::Spots;
use crate::draw::geometry::{Circle, Point};

/// The shortest arrow between two states.
const GAP: f64 = 56.0;
/// The length of arrow that shows beside a label.
const LABEL_ROOM: f64 = 36.0;
/// A quarter of a centimetre in TikZ.
const GRID_UNIT: f64 = 10.0;
/// A millimetre.
const RING_UNIT: f64 = 4.0;

pub(super) fn circles(
    spots: &Spots,
    radii: &[f64],
    connections: &[Connection],
    spread: f64,
) -> Vec<Circle> {
    let centres = match spots {
        Spots::Grid(cells) => on_grid(cells, radii, connections, spread),
        Spots::Ring(_) => {
            let label = connections.iter().map(|c| c.label.size.x).fold(0.0, f64::max);
            let radius = radii.iter().copied().fold(0.0, f64::max);
            let step = spread * (2.0 * radius + GAP.max(0.6 * label + LABEL_ROOM));
            let snap = |value: f64| (value * step / RING_UNIT).round() * RING_UNIT;
            spots.points().iter().map(|point| Point::new(snap(point.x), snap(point.y))).collect()
        }
    };
    centres.into_iter().zip(radii).map(|(centre, &radius)| Circle { centre, radius }).collect()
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

/// The width of each half step along one axis.
struct Axis(Vec<f64>);

impl Axis {
    fn new(coordinates: impl Iterator<Item = i32>, half_step: f64) -> Axis {
        Axis(vec![half_step; coordinates.max().unwrap_or(0) as usize])
    }

    fn stretch(&mut self, a: i32, b: i32, distance: f64) {
        let steps = &mut self.0[a.min(b) as usize..a.max(b) as usize];
        let missing = (distance - steps.iter().sum::<f64>()).max(0.0) / steps.len() as f64;
        steps.iter_mut().for_each(|step| *step += missing);
    }

    fn at(&self, coordinate: i32, spread: f64) -> f64 {
        let snap = |step: &f64| (step * spread / GRID_UNIT - 0.25).ceil() * GRID_UNIT;
        self.0[..coordinate as usize].iter().map(snap).sum()
    }
}
