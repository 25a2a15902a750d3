//! The forms that an arrow can take. They are those that TikZ has a short name for.

use std::sync::LazyLock;

use crate::draw::geometry::{Circle, Curve, Point, Rect};
use crate::sort::sort_by_key;

/// How far TikZ puts control points, as a share of the distance between the ends.
const TIKZ_REACH: f64 = 0.3915;
const START_LENGTH: f64 = 28.0;
const LOOP_REACH: f64 = 46.0;

/// An arrow as it is drawn.
#[derive(Clone, Copy, Debug)]
pub(in crate::draw) struct Stroke {
    pub shape: Shape,
    pub curve: Curve,
    pub label: Option<LabelSpot>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::draw) enum Shape {
    /// Comes from nowhere, on that side of the state.
    Start {
        side: i32,
    },
    Loop {
        side: i32,
    },
    /// Bulges to the left by these angles at each end, or to the right when they are negative.
    Arc {
        leave: i32,
        enter: i32,
        looseness: f64,
    },
}

#[derive(Clone, Copy, Debug)]
pub(in crate::draw) struct LabelSpot {
    /// The curve's parameter at the point that the label is beside.
    pub along: f64,
    /// Where the label is from that point: a multiple of 45°.
    pub side: i32,
    pub rect: Rect,
}

/// Shapes with what each costs for being unusual, cheapest first.
pub(super) type Menu = [(f64, Shape)];

pub(super) const STARTS: &Menu = &[
    (0.0, Shape::Start { side: 180 }),
    (25.0, Shape::Start { side: 90 }),
    (26.0, Shape::Start { side: 270 }),
    (60.0, Shape::Start { side: 0 }),
];

pub(super) const LOOPS: &Menu = &[
    (0.0, Shape::Loop { side: 90 }),
    (0.5, Shape::Loop { side: 270 }),
    (1.5, Shape::Loop { side: 0 }),
    (2.5, Shape::Loop { side: 180 }),
    (4.0, Shape::Loop { side: 45 }),
    (4.0, Shape::Loop { side: 135 }),
    (4.5, Shape::Loop { side: 315 }),
    (4.5, Shape::Loop { side: 225 }),
];

pub(super) static ONE_WAY: LazyLock<Vec<(f64, Shape)>> = LazyLock::new(|| {
    let mut menu = vec![(0.0, Shape::Arc { leave: 0, enter: 0, looseness: 1.0 })];
    for bend in BENDS.into_iter().flat_map(|bend| [bend, -bend]) {
        let cost = 9.0 + f64::from((bend.abs() - 30).abs()) / 12.0;
        menu.extend(even_arcs(bend, cost));
        if matches!(bend.abs(), 30 | 40 | 60) {
            let skewed =
                |skew| Shape::Arc { leave: bend + skew, enter: bend - skew, looseness: 1.0 };
            menu.extend([-15, 15].map(|skew| (cost + 6.0, skewed(skew))));
        }
    }
    cheapest_first(menu)
});

/// Two opposite arrows take the same shape, and so mirror each other.
pub(super) static TWO_WAY: LazyLock<Vec<(f64, Shape)>> = LazyLock::new(|| {
    let arcs = |&bend: &i32| even_arcs(bend, f64::from((bend - 20).abs()) / 2.0);
    cheapest_first(BENDS[1..].iter().flat_map(arcs).collect())
});

const BENDS: [i32; 9] = [10, 15, 20, 30, 40, 50, 60, 75, 90];

/// A round arc, and flatter ones for long distances.
fn even_arcs(bend: i32, cost: f64) -> [(f64, Shape); 3] {
    let arc = |looseness| Shape::Arc { leave: bend, enter: bend, looseness };
    [(cost, arc(1.0)), (cost + 2.0, arc(0.6)), (cost + 5.0, arc(0.3))]
}

fn cheapest_first(mut menu: Vec<(f64, Shape)>) -> Vec<(f64, Shape)> {
    sort_by_key(&mut menu, |(cost, _)| *cost);
    menu
}

impl Shape {
    pub(super) fn curve(self, from: Circle, to: Circle) -> Curve {
        match self {
            Shape::Start { side } => {
                let tip = to.rim(side.into());
                Curve::line(tip + Point::polar(side.into(), START_LENGTH), tip)
            }
            Shape::Loop { side } => {
                let side = f64::from(side);
                let opening = (7.5 / to.radius).asin().to_degrees();
                let (start, end) = (to.rim(side + opening), to.rim(side - opening));
                let reach = |turn: f64| Point::polar(side + turn, LOOP_REACH);
                Curve([start, start + reach(26.0), end + reach(-26.0), end])
            }
            Shape::Arc { leave, enter, looseness } => {
                let (leave, enter) = (f64::from(leave), f64::from(180 - enter));
                let axis = (to.centre - from.centre).angle();
                let (start, end) = (from.rim(axis + leave), to.rim(axis + enter));
                let chord = end - start;
                let reach = |turn| {
                    Point::polar(chord.angle() + turn, TIKZ_REACH * looseness * chord.length())
                };
                Curve([start, start + reach(leave), end + reach(enter), end])
            }
        }
    }

    pub(in crate::draw) fn is_straight(self) -> bool {
        matches!(self, Shape::Start { .. } | Shape::Arc { leave: 0, enter: 0, .. })
    }
}

impl LabelSpot {
    /// Puts a side or a corner of the label next to the curve, as a TikZ anchor does.
    pub(super) fn new(curve: &Curve, along: f64, side: i32, size: Point) -> LabelSpot {
        let toward = Point::polar(side.into(), 1.0);
        let gap = if side % 90 == 0 { 4.0 } else { 2.0 };
        let offset = Point::new(
            toward.x.round() * (size.x / 2.0 + gap + 1.0),
            toward.y.round() * (size.y / 2.0 + gap - 1.0),
        );
        LabelSpot { along, side, rect: Rect::centred(curve.at(along) + offset, size) }
    }
}
