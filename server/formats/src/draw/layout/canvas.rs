//! A coarse bitmap of what has been drawn, so that trying a curve costs only its length.

use super::shape::{Shape, Stroke};
use crate::draw::geometry::{Circle, Curve, Point, Rect};

/// The cost of what a picture must not have. All other costs together stay below it.
pub(super) const FORBIDDEN: f64 = 1e7;

const PIXEL: f64 = 4.0;
const MOST_PIXELS: f64 = 12e6;
/// No line passes nearer to a state that it does not join, and it would rather stay past the second.
const STATE_MARGINS: [f64; 2] = [8.0, 18.0];
const LABEL_MARGIN: f64 = 3.0;
const LABEL_CROWDING_MARGIN: f64 = 9.0;
/// Makes a square crossing cost about 14; a shallow one, or running alongside, costs more.
const CROWDING_COST: f64 = 0.4;
/// Lines that fan out from one state cannot help being this close.
const FAN_CROWDING: i16 = 6;

#[derive(Clone, Copy, Default)]
struct Pixel {
    /// Grows with the lines and the labels that are within two pixels.
    crowding: i16,
    lines: i16,
    labels: i16,
    /// One more than the number of the state that is near, or 0.
    state: u8,
    is_on_state: bool,
}

pub(super) struct Canvas {
    area: Rect,
    width: usize,
    pixels: Vec<Pixel>,
    /// The pixels visited so far.
    pub work: usize,
}

impl Canvas {
    /// `None` when it would take too much memory.
    pub(super) fn new(circles: &[Circle], margin: f64) -> Option<Canvas> {
        let area = Rect::around(circles.iter().map(|circle| circle.bounds())).grown(margin);
        let size = area.size() * (1.0 / PIXEL) + Point::new(6.0, 6.0);
        if size.x * size.y > MOST_PIXELS {
            return None;
        }
        let width = size.x as usize;
        let pixels = vec![Pixel::default(); width * size.y as usize];
        let mut canvas = Canvas { area, width, work: pixels.len() / 8, pixels };
        for (state, circle) in circles.iter().enumerate() {
            for index in canvas.covering(circle.bounds().grown(STATE_MARGINS[1])) {
                let gap = (canvas.middle(index) - circle.centre).length() - circle.radius;
                if gap < STATE_MARGINS[1] {
                    canvas.pixels[index].state = state as u8 + 1;
                    canvas.pixels[index].is_on_state = gap < STATE_MARGINS[0];
                }
            }
        }
        Some(canvas)
    }

    /// The cost of a line between the states `ends`, or anything past `enough` if it is more.
    pub(super) fn line_cost(&mut self, stroke: &Stroke, ends: [usize; 2], enough: f64) -> f64 {
        let crowding_cost = CROWDING_COST * f64::from(boldness(stroke.shape));
        let (mut cost, mut was_blocked) = (0.0, false);
        for point in stroke.curve.points(PIXEL) {
            if !self.area.contains(point) {
                return f64::INFINITY;
            }
            self.work += 1;
            let pixel = self.pixels[self.index(point)];
            let near_state = pixel.state != 0 && !ends.contains(&(usize::from(pixel.state) - 1));
            let is_blocked = pixel.labels > 0 || (near_state && pixel.is_on_state);
            if is_blocked && !was_blocked {
                // A label can still move out of the way, and a state cannot.
                cost += if pixel.labels > 0 { FORBIDDEN } else { 8.0 * FORBIDDEN };
            }
            was_blocked = is_blocked;
            let is_at_own_state = pixel.state != 0 && !near_state;
            let crowding = if is_at_own_state {
                (pixel.crowding - FAN_CROWDING).max(0)
            } else {
                pixel.crowding
            };
            cost += crowding_cost * f64::from(crowding) + if near_state { 0.6 } else { 0.0 };
            if cost >= enough {
                break;
            }
        }
        cost
    }

    /// A label must touch nothing, and should not seem to belong to another line.
    pub(super) fn label_cost(&mut self, rect: Rect) -> f64 {
        let reach = rect.grown(LABEL_CROWDING_MARGIN);
        if !self.area.contains(reach.min) || !self.area.contains(reach.max) {
            return f64::INFINITY;
        }
        let mut crowding = 0.0;
        for index in self.covering(rect.grown(LABEL_MARGIN)) {
            self.work += 1;
            let pixel = self.pixels[index];
            if pixel.lines > 0 || pixel.labels > 0 {
                return FORBIDDEN;
            }
            crowding += f64::from(pixel.crowding);
        }
        (0.25 * crowding).min(16.0)
    }

    pub(super) fn draw(&mut self, stroke: &Stroke) {
        self.add(stroke, 1);
    }

    pub(super) fn erase(&mut self, stroke: &Stroke) {
        self.add(stroke, -1);
    }

    fn add(&mut self, stroke: &Stroke, sign: i16) {
        let weight = sign * boldness(stroke.shape);
        for point in stroke.curve.points(PIXEL).chain(head(&stroke.curve)) {
            let centre = self.index(point);
            self.work += 8;
            self.pixels[centre].lines += sign;
            for row in 0..5usize {
                let start = centre + row * self.width - 2 * self.width - 2;
                for (column, pixel) in self.pixels[start..start + 5].iter_mut().enumerate() {
                    pixel.crowding += weight * (3 - row.abs_diff(2).max(column.abs_diff(2)) as i16);
                }
            }
        }
        if let Some(label) = stroke.label {
            for index in self.covering(label.rect.grown(LABEL_MARGIN)) {
                self.work += 1;
                self.pixels[index].labels += sign;
            }
            for index in self.covering(label.rect.grown(LABEL_CROWDING_MARGIN)) {
                self.pixels[index].crowding += sign;
            }
        }
    }

    /// A border of two pixels takes the crowding of lines at the edge.
    fn index(&self, point: Point) -> usize {
        let column = ((point.x - self.area.min.x) / PIXEL) as usize;
        let row = ((point.y - self.area.min.y) / PIXEL) as usize;
        (row + 2) * self.width + column + 2
    }

    fn middle(&self, index: usize) -> Point {
        let (column, row) = (index % self.width, index / self.width);
        self.area.min + Point::new(column as f64 - 1.5, row as f64 - 1.5) * PIXEL
    }

    fn covering(&self, rect: Rect) -> impl Iterator<Item = usize> + use<> {
        let (first, last) = (self.index(rect.min), self.index(rect.max));
        let span = last % self.width - first % self.width;
        (first..=last).step_by(self.width).flat_map(move |start| start..=start + span)
    }
}

/// Loops and start arrows are small, and hard to read once crossed.
fn boldness(shape: Shape) -> i16 {
    if matches!(shape, Shape::Arc { .. }) { 1 } else { 2 }
}

/// The back corners of the arrowhead.
fn head(curve: &Curve) -> [Point; 2] {
    [160.0, 200.0].map(|turn| curve.0[3] + Point::polar(curve.heading(1.0) + turn, 9.0))
}
