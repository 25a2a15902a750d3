//! Plane geometry in pixels. As in TikZ, y goes up and angles are degrees counterclockwise.

use std::ops::{Add, Mul, Sub};

use nerode_base::Coordinates;

pub(crate) const PIXELS_PER_CM: f64 = 40.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub(super) fn new(x: f64, y: f64) -> Point {
        Point { x, y }
    }

    pub(super) fn of(place: Coordinates) -> Point {
        let [x, y] = place.centimetres();
        Point { x, y } * PIXELS_PER_CM
    }

    /// The nearest hundredth of a centimetre.
    pub(super) fn coordinates(self) -> Coordinates {
        let hundredths = |pixels: f64| (100.0 * pixels / PIXELS_PER_CM).round() as i32;
        Coordinates { x: hundredths(self.x), y: hundredths(self.y) }
    }

    /// The nearest point whose coordinates are multiples of `unit`.
    pub(super) fn snapped(self, unit: f64) -> Point {
        Point::new((self.x / unit).round(), (self.y / unit).round()) * unit
    }

    pub(super) fn dot(self, other: Point) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Positive when `other` turns to the left.
    pub(super) fn cross(self, other: Point) -> f64 {
        self.x * other.y - self.y * other.x
    }

    pub(super) fn polar(degrees: f64, length: f64) -> Point {
        let (sin, cos) = degrees.to_radians().sin_cos();
        Point::new(cos, sin) * length
    }

    pub(super) fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    pub(super) fn angle(self) -> f64 {
        self.y.atan2(self.x).to_degrees()
    }
}

impl Add for Point {
    type Output = Point;

    fn add(self, other: Point) -> Point {
        Point { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Point {
    type Output = Point;

    fn sub(self, other: Point) -> Point {
        Point { x: self.x - other.x, y: self.y - other.y }
    }
}

impl Mul<f64> for Point {
    type Output = Point;

    fn mul(self, factor: f64) -> Point {
        Point { x: self.x * factor, y: self.y * factor }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Circle {
    pub centre: Point,
    pub radius: f64,
}

impl Circle {
    pub(super) fn rim(self, degrees: f64) -> Point {
        self.centre + Point::polar(degrees, self.radius)
    }

    pub(super) fn bounds(self) -> Rect {
        Rect::at(self.centre).grown(self.radius)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    pub(super) fn at(point: Point) -> Rect {
        Rect { min: point, max: point }
    }

    pub(super) fn centred(centre: Point, size: Point) -> Rect {
        Rect { min: centre - size * 0.5, max: centre + size * 0.5 }
    }

    pub(super) fn around(rects: impl IntoIterator<Item = Rect>) -> Rect {
        let union = |a: Rect, b: Rect| Rect {
            min: Point::new(a.min.x.min(b.min.x), a.min.y.min(b.min.y)),
            max: Point::new(a.max.x.max(b.max.x), a.max.y.max(b.max.y)),
        };
        rects.into_iter().reduce(union).unwrap_or_default()
    }

    pub(super) fn grown(self, margin: f64) -> Rect {
        let margin = Point::new(margin, margin);
        Rect { min: self.min - margin, max: self.max + margin }
    }

    pub(super) fn size(self) -> Point {
        self.max - self.min
    }

    pub(super) fn centre(self) -> Point {
        (self.min + self.max) * 0.5
    }

    pub(super) fn contains(self, Point { x, y }: Point) -> bool {
        self.min.x <= x && x <= self.max.x && self.min.y <= y && y <= self.max.y
    }

    /// Zero inside.
    pub(super) fn distance(self, point: Point) -> f64 {
        let x = point.x.clamp(self.min.x, self.max.x);
        let y = point.y.clamp(self.min.y, self.max.y);
        (point - Point::new(x, y)).length()
    }
}

/// A cubic Bézier curve.
#[derive(Clone, Copy, Debug)]
pub(super) struct Curve(pub [Point; 4]);

impl Curve {
    pub(super) fn line(from: Point, to: Point) -> Curve {
        let third = (to - from) * (1.0 / 3.0);
        Curve([from, from + third, to - third, to])
    }

    pub(super) fn at(&self, t: f64) -> Point {
        let [p, q, r, s] = self.0;
        let u = 1.0 - t;
        let (a, b, c, d) = (u * u * u, 3.0 * u * u * t, 3.0 * u * t * t, t * t * t);
        Point { x: a * p.x + b * q.x + c * r.x + d * s.x, y: a * p.y + b * q.y + c * r.y + d * s.y }
    }

    /// The direction of travel at `t`, in degrees.
    pub(super) fn heading(&self, t: f64) -> f64 {
        (self.at(t + 1e-3) - self.at(t - 1e-3)).angle()
    }

    /// The part from the start to `t`.
    pub(super) fn until(&self, t: f64) -> Curve {
        let [p, q, r, _] = self.0;
        let between = |a: Point, b: Point| a + (b - a) * t;
        Curve([p, between(p, q), between(between(p, q), between(q, r)), self.at(t)])
    }

    /// Points from end to end, about `step` apart.
    pub(super) fn points(self, step: f64) -> impl Iterator<Item = Point> {
        let [p, q, r, s] = self.0;
        let length = (q - p).length() + (r - q).length() + (s - r).length();
        let count = (length / step).ceil().max(1.0) as u32;
        (0..=count).map(move |index| self.at(f64::from(index) / f64::from(count)))
    }
}

/// `value` with at most `places` decimals, and never `-0`.
pub(super) fn rounded(value: f64, places: i32) -> f64 {
    let unit = 10f64.powi(places);
    (value * unit).round() / unit + 0.0
}
