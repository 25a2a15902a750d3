//! Lays a diagram out as a person would: states on a grid, joined by lines and plain arcs.
//!
//! [`placement`] proposes a few arrangements of the states, [`spacing`] gives them room for their
//! text, and [`routing`] picks each arrow's arc and label. An arrangement that leaves anything
//! touching is spread out and routed again, by [`search`]. States that have a place keep it, and the
//! others go [`around`] them. Every step does a bounded amount of work.

mod around;
mod canvas;
mod columns;
mod graph;
mod grid;
mod lattice;
mod placement;
mod routing;
mod search;
mod shape;
mod spacing;

use nerode_base::{Coordinates, Error, Message, Result, message};

use graph::Graph;
use grid::Lines;
pub use placement::Effort;
use search::{Routed, Search};
pub(super) use shape::{Shape, Stroke};

use super::Diagram;
use super::geometry::{Circle, Point, Rect};
use super::text::{Block, Measure};

const MOST_STATES: usize = 60;
const MOST_ARROWS: usize = 150;
const LONGEST_TEXT: usize = 300;

/// The space between the two circles of a final state.
pub(super) const RING_GAP: f64 = 3.5;
const SMALLEST_RADIUS: f64 = 20.0;
/// States up to this size are all drawn alike.
const LARGEST_SHARED_RADIUS: f64 = 44.0;
const LONGEST_FULL_SIZE_NAME: f64 = 52.0;
/// The ratio of `\footnotesize`.
const SMALL_PRINT: f64 = 0.8;

pub(super) struct Layout {
    pub circles: Vec<Circle>,
    /// The centres are the places, multiplied by this to make room.
    pub spread: f64,
    pub names: Vec<Block>,
    /// Less than 1 when long names would make the states too large.
    pub name_scale: f64,
    /// Whether names like `q0` may be printed as q₀, which no other state is then called.
    pub subscripts: bool,
    pub arrows: Vec<(Connection, Stroke)>,
}

/// An arrow to draw. A start arrow has no source, and an empty label.
#[derive(Clone, Debug)]
pub(super) struct Connection {
    pub source: Option<usize>,
    pub target: usize,
    pub label: Block,
}

impl Layout {
    pub(super) fn of(diagram: &Diagram, measure: Measure) -> Result<Layout> {
        Layout::after(&[], diagram, measure, Effort::FULL)
    }

    /// A state that has no place stays where `earlier` has it, unless that makes a poor picture.
    pub(super) fn after(
        earlier: &[Option<Coordinates>],
        diagram: &Diagram,
        measure: Measure,
        effort: Effort,
    ) -> Result<Layout> {
        check_counts(diagram)?;
        check_texts(diagram)?;
        let states = &diagram.states;
        let names: Vec<Block> = states.iter().map(|s| Block::name(&s.name, measure)).collect();
        let is_long = |name: &Block| name.lines.len() > 1 || name.size.x > LONGEST_FULL_SIZE_NAME;
        let name_scale = if names.iter().any(is_long) { SMALL_PRINT } else { 1.0 };
        let radii = radii(diagram, &names, name_scale);
        let connections = connections(diagram, measure);

        let search =
            Search { diagram, graph: Graph::of(diagram), effort, radii, connections: &connections };
        let earlier = Vec::from_iter(earlier.iter().map(|place| place.map(Point::of)));
        let Routed { circles, strokes, spread, .. } =
            search.best(&earlier).ok_or_else(too_crowded)?;
        let indexed =
            Vec::from_iter(states.iter().filter_map(|state| super::text::indexed(&state.name)));
        let subscripts = !states.iter().any(|s| s.name.contains(|c| matches!(c, '₀'..='₉')))
            && (0..indexed.len()).all(|index| !indexed[..index].contains(&indexed[index]));
        let arrows = connections.into_iter().zip(strokes).collect();
        Ok(Layout { circles, spread, names, name_scale, subscripts, arrows })
    }

    pub(super) fn place(&self, point: Point) -> Coordinates {
        (point * (1.0 / self.spread)).coordinates()
    }

    pub(super) fn bounds(&self) -> Rect {
        let strokes = self.arrows.iter().map(|(_, stroke)| stroke);
        let lines = strokes.clone().flat_map(|stroke| stroke.curve.points(4.0)).map(Rect::at);
        let labels = strokes.filter_map(|stroke| Some(stroke.label?.rect));
        Rect::around(self.circles.iter().map(|circle| circle.bounds()).chain(lines).chain(labels))
    }
}

/// The centres of the states in pixels, with y going down, for a program such as JFLAP that joins
/// them by straight lines. Past the size limits, those that have no place fill a square below.
pub fn positions(diagram: &Diagram) -> Vec<(f64, f64)> {
    const MARGIN: f64 = 100.0;
    const STEP: f64 = 140.0;
    let given = Vec::from_iter(diagram.states.iter().map(|state| state.place.map(Point::of)));
    let bounds_of =
        |points: &mut dyn Iterator<Item = &Point>| Rect::around(points.copied().map(Rect::at));
    let points: Vec<Point> = if check_counts(diagram).is_err() {
        let (columns, above) =
            ((given.len() as f64).sqrt().ceil() as usize, bounds_of(&mut given.iter().flatten()));
        let in_square = |state| {
            above.min + Point::new((state % columns) as f64, -1.0 - (state / columns) as f64) * STEP
        };
        given
            .iter()
            .enumerate()
            .map(|(state, point)| point.unwrap_or_else(|| in_square(state)))
            .collect()
    } else if given.iter().any(Option::is_some) {
        around::centres(&Graph::of(diagram), &vec![2.0 * SMALLEST_RADIUS; given.len()], &given, &[])
    } else {
        let spots =
            placement::proposals(diagram, &Graph::of(diagram), Lines::Straight, Effort::FULL)
                .swap_remove(0)
                .spots;
        spots.points().iter().map(|&point| point * STEP).collect()
    };
    let (bounds, pixels) = (bounds_of(&mut points.iter()), |offset: f64| (MARGIN + offset).round());
    points.iter().map(|p| (pixels(p.x - bounds.min.x), pixels(bounds.max.y - p.y))).collect()
}

fn check_counts(diagram: &Diagram) -> Result<()> {
    let count = diagram.states.len();
    if count > MOST_STATES {
        return Err(too_large(message!(
            "it has {count} states, and the limit is {MOST_STATES}",
            "il a {count} états, et la limite est de {MOST_STATES}"
        )));
    }
    let count = diagram.merged_arrows().len();
    if count > MOST_ARROWS {
        return Err(too_large(message!(
            "it has {count} arrows, and the limit is {MOST_ARROWS}",
            "il a {count} flèches, et la limite est de {MOST_ARROWS}"
        )));
    }
    Ok(())
}

fn check_texts(diagram: &Diagram) -> Result<()> {
    let arrows = diagram.merged_arrows();
    let texts = diagram.states.iter().map(|s| &s.name).chain(arrows.iter().map(|a| &a.label));
    match texts.map(|text| text.chars().count()).max() {
        Some(length) if length > LONGEST_TEXT => Err(too_large(message!(
            "a name or a label has {length} characters, and the limit is {LONGEST_TEXT}",
            "un nom ou une étiquette a {length} caractères, et la limite est de {LONGEST_TEXT}"
        ))),
        _ => Ok(()),
    }
}

/// Within the limits, many arrows with long labels may still leave no clear layout.
pub(super) fn too_crowded() -> Error {
    too_large(message!(
        "its labels cannot all be kept clear of its arrows",
        "ses étiquettes ne peuvent pas toutes être écartées de ses flèches"
    ))
}

fn too_large(reason: Message) -> Error {
    Error::too_large(message!(
        |lang| "this automaton is too large to draw: {reason}; use `--to dot` and let Graphviz lay it out",
        "cet automate est trop grand pour être dessiné : {reason} ; utilisez `--to dot` et confiez le dessin à Graphviz",
        reason = reason.text(lang)
    ))
}

fn radii(diagram: &Diagram, names: &[Block], name_scale: f64) -> Vec<f64> {
    let needed = diagram.states.iter().zip(names).map(|(state, name)| {
        (name_scale * name.size.length() / 2.0 + 1.5 + if state.is_final { RING_GAP } else { 0.0 })
            .ceil()
    });
    let shared =
        needed.clone().filter(|&r| r <= LARGEST_SHARED_RADIUS).fold(SMALLEST_RADIUS, f64::max);
    needed.map(|radius| radius.max(shared)).collect()
}

fn connections(diagram: &Diagram, measure: Measure) -> Vec<Connection> {
    let initial = (0..diagram.states.len()).filter(|&state| diagram.states[state].initial);
    let starts = initial.map(|state| (None, state, String::new()));
    let arrows = diagram.merged_arrows().into_iter().map(|a| (Some(a.source), a.target, a.label));
    let connect = |(source, target, label): (_, _, String)| Connection {
        source,
        target,
        label: Block::label(&label, measure),
    };
    starts.chain(arrows).map(connect).collect()
}
