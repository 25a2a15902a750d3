//! Lays a diagram out as a person would: states on a grid, joined by lines and plain arcs.
//!
//! [`placement`] proposes a few arrangements of the states, [`spacing`] gives them room for their
//! text, and [`routing`] picks each arrow's arc and label. An arrangement that leaves anything
//! touching is spread out and routed again. Every step does a bounded amount of work.

mod canvas;
mod columns;
mod graph;
mod grid;
mod placement;
mod routing;
mod shape;
mod spacing;

use nerode_base::{Error, Message, Result, message};

use graph::Graph;
use grid::Lines;
pub(super) use shape::{Shape, Stroke};

use super::Diagram;
use super::geometry::{Circle, Rect};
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
const SPREADS: [f64; 9] = [1.0, 1.2, 1.4, 1.7, 2.0, 2.5, 3.2, 4.0, 5.0];
/// What spreading a picture to twice its size costs for each arrow.  A crossing costs about 30.
const SPREAD_COST: f64 = 12.0;

pub(super) struct Layout {
    pub circles: Vec<Circle>,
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
        check_counts(diagram)?;
        check_texts(diagram)?;
        let states = &diagram.states;
        let names: Vec<Block> = states.iter().map(|s| Block::name(&s.name, measure)).collect();
        let is_long = |name: &Block| name.lines.len() > 1 || name.size.x > LONGEST_FULL_SIZE_NAME;
        let name_scale = if names.iter().any(is_long) { SMALL_PRINT } else { 1.0 };
        let radii = radii(diagram, &names, name_scale);
        let connections = connections(diagram, measure);

        let mut best: Option<(f64, Vec<Circle>, Vec<Stroke>)> = None;
        let mut work = 0;
        for placement in placement::proposals(&Graph::of(diagram), Lines::Curved) {
            let mut tighter = f64::INFINITY;
            for spread in SPREADS {
                let cost = placement.cost + (spread - 1.0) * SPREAD_COST * connections.len() as f64;
                if work > routing::MOST_WORK || best.as_ref().is_some_and(|best| best.0 <= cost) {
                    break;
                }
                let circles = spacing::circles(&placement.spots, &radii, &connections, spread);
                let routed = routing::route(&circles, &connections, &mut work);
                let Some((clutter, strokes)) = routed else { continue };
                if cost + clutter >= tighter {
                    break;
                }
                tighter = cost + clutter;
                if best.as_ref().is_none_or(|best| tighter < best.0) {
                    best = Some((tighter, circles, strokes));
                }
            }
        }
        let (_, circles, strokes) = best.ok_or_else(too_crowded)?;
        let subscripts = !states.iter().any(|s| s.name.contains(|c| matches!(c, '₀'..='₉')));
        let arrows = connections.into_iter().zip(strokes).collect();
        Ok(Layout { circles, names, name_scale, subscripts, arrows })
    }

    pub(super) fn bounds(&self) -> Rect {
        let strokes = self.arrows.iter().map(|(_, stroke)| stroke);
        let lines = strokes.clone().flat_map(|stroke| stroke.curve.points(4.0)).map(Rect::at);
        let labels = strokes.filter_map(|stroke| Some(stroke.label?.rect));
        Rect::around(self.circles.iter().map(|circle| circle.bounds()).chain(lines).chain(labels))
    }
}

/// The centres of the states in pixels, with y going down, for a program such as JFLAP that joins
/// them by straight lines. Past the size limits they fill a square, row by row.
pub fn positions(diagram: &Diagram) -> Vec<(f64, f64)> {
    const MARGIN: f64 = 100.0;
    const STEP: f64 = 140.0;
    let count = diagram.states.len();
    if check_counts(diagram).is_err() {
        let columns = (count as f64).sqrt().ceil() as usize;
        let at = |index: usize| MARGIN + STEP * index as f64;
        return (0..count).map(|state| (at(state % columns), at(state / columns))).collect();
    }
    let spots = placement::proposals(&Graph::of(diagram), Lines::Straight).swap_remove(0).spots;
    let points = spots.points();
    let bounds = Rect::around(points.iter().copied().map(Rect::at));
    let pixels = |steps: f64| (MARGIN + STEP * steps).round();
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
