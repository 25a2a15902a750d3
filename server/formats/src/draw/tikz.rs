//! A `tikzpicture` written as a person would write it, so that a person can change it.

use nerode_base::Result;

use super::geometry::{PIXELS_PER_CM, Point, rounded};
use super::layout::{Connection, Layout, Shape, Stroke, too_crowded};
use super::text::{self, Block};
use super::{Diagram, latex};

/// A larger picture is scaled down to this many centimetres, to fit on a page.
const PAGE: Point = Point { x: 15.0, y: 20.0 };
/// Smaller print cannot be read, so a picture that needs it overflows the page instead.
const SMALLEST_SCALE: f64 = 0.45;
/// TeX cannot count past 575 cm, and TikZ needs some of that to compute curves.
const LARGEST_CM: f64 = 250.0;
/// `bend` overflows TeX's arithmetic from 36 cm, so a longer arc is given by its control points.
const LONGEST_BEND_CM: f64 = 35.0;
/// TikZ's names for the directions, every 45° from the right.
const SIDES: [&str; 8] =
    ["right", "above right", "above", "above left", "left", "below left", "below", "below right"];

pub fn tikz(diagram: &Diagram) -> Result<String> {
    let layout = Layout::of(diagram, latex::width)?;
    let size = layout.bounds().size() * (1.0 / PIXELS_PER_CM);
    let farthest = layout.circles.iter().map(|circle| circle.centre.length()).fold(0.0, f64::max);
    if size.length().max(farthest / PIXELS_PER_CM) > LARGEST_CM {
        return Err(too_crowded());
    }
    let ids = node_ids(diagram);
    let smallest =
        layout.circles.iter().map(|circle| circle.radius).reduce(f64::min).unwrap_or(0.0);
    let scale =
        (((PAGE.x / size.x).min(PAGE.y / size.y) * 100.0).floor() / 100.0).max(SMALLEST_SCALE);
    let fit = if scale < 1.0 {
        format!("scale={scale}, transform shape")
    } else {
        "semithick".to_owned()
    };
    let units = if layout.spread > 1.0 {
        format!(", x={0}cm, y={0}cm", layout.spread)
    } else {
        String::new()
    };
    let font = if layout.name_scale < 1.0 { r", font=\footnotesize" } else { "" };

    let mut lines = vec![
        r"% Preamble: \usepackage{tikz} \usetikzlibrary{automata}".to_owned(),
        format!(
            r"\begin{{tikzpicture}}[>=latex, auto, inner sep=3pt, initial text={{}}, {fit}{units},"
        ),
        format!("    every state/.style={{inner sep=0pt, {}{font}}},", minimum_size(smallest)),
        "    every loop/.append style={distance=1cm}]".to_owned(),
    ];
    lines.extend((0..ids.len()).map(|state| node(diagram, &layout, state, &ids[state], smallest)));
    for (connection, stroke) in &layout.arrows {
        lines.extend(edge(&layout, connection, stroke, &ids));
    }
    lines.push("\\end{tikzpicture}\n".to_owned());
    Ok(lines.join("\n"))
}

/// A state's own name where TikZ can take it, and otherwise `s-3`, which is no such name.
fn node_ids(diagram: &Diagram) -> Vec<String> {
    let names = || diagram.states.iter().map(|state| &state.name);
    let id = |(index, name): (usize, &String)| {
        let is_plain =
            (1..=16).contains(&name.len()) && name.bytes().all(|b| b.is_ascii_alphanumeric());
        let is_unique = names().filter(|&other| other == name).count() == 1;
        if is_plain && is_unique { name.clone() } else { format!("s-{index}") }
    };
    names().enumerate().map(id).collect()
}

fn node(diagram: &Diagram, layout: &Layout, state: usize, id: &str, usual_radius: f64) -> String {
    let (circle, name) = (layout.circles[state], &layout.names[state]);
    let mut options = vec!["state".to_owned()];
    options.extend(layout.arrows.iter().find_map(|(connection, stroke)| match stroke.shape {
        _ if connection.target != state => None,
        Shape::Start { side: 180 } => Some("initial".to_owned()),
        Shape::Start { side } => Some(format!("initial {}", side_name(side))),
        _ => None,
    }));
    options.extend(diagram.states[state].is_final.then(|| "accepting".to_owned()));
    options.extend((circle.radius > usual_radius).then(|| minimum_size(circle.radius)));
    let content = match text::indexed(&diagram.states[state].name) {
        Some((letter, number)) if layout.subscripts => format!("${letter}_{{{number}}}$"),
        _ => formula(name, &mut options),
    };
    let place = layout.place(circle.centre);
    format!(r"  \node{} ({id}) at {place} {{{content}}};", bracketed(&options))
}

fn edge(
    layout: &Layout,
    connection: &Connection,
    stroke: &Stroke,
    ids: &[String],
) -> Option<String> {
    let (source, target) = (&ids[connection.source?], &ids[connection.target]);
    let mut label = String::new();
    if let Some(spot) = stroke.label {
        let mut options = Vec::new();
        options.extend((spot.along != 0.5).then(|| format!("pos={}", spot.along)));
        let automatic = automatic_side(stroke.curve.heading(spot.along));
        match stroke.shape {
            Shape::Loop { side } if side % 90 == 0 && side == spot.side => {}
            Shape::Arc { .. } if spot.side == automatic => {}
            Shape::Arc { .. } if spot.side == (automatic + 180) % 360 => {
                options.push("swap".into())
            }
            _ => options.push(side_name(spot.side).to_owned()),
        }
        let content = formula(&connection.label, &mut options);
        label = format!(" node{} {{{content}}}", bracketed(&options));
    }
    let [start, first, second, end] = stroke.curve.0;
    if !stroke.shape.is_straight() && centimetres((end - start).length()) > LONGEST_BEND_CM {
        let [first, second] = [first, second].map(|control| layout.place(control));
        return Some(format!(
            r"  \draw[->] ({source}) .. controls {first} and {second} ..{label} ({target});"
        ));
    }
    let shape = bracketed(&shape_options(stroke.shape));
    Some(format!(r"  \path[->] ({source}) edge{shape}{label} ({target});"))
}

fn shape_options(shape: Shape) -> Vec<String> {
    match shape {
        Shape::Loop { side } if side % 90 == 0 => vec![format!("loop {}", side_name(side))],
        Shape::Loop { side } => vec![format!("out={}, in={}, loop", side + 15, side - 15)],
        Shape::Arc { leave, enter, looseness } if !shape.is_straight() => {
            let way = if leave > 0 { "left" } else { "right" };
            let bend = match leave.abs() {
                _ if leave != enter => format!("relative, out={leave}, in={}", 180 - enter),
                30 => format!("bend {way}"),
                angle => format!("bend {way}={angle}"),
            };
            if looseness == 1.0 { vec![bend] } else { vec![bend, format!("looseness={looseness}")] }
        }
        _ => Vec::new(),
    }
}

/// The side on which TikZ's `auto` puts the label of a line with that heading.
fn automatic_side(heading: f64) -> i32 {
    let left = Point::polar(heading + 90.0, 1.0);
    let sign = |value: f64| if value.abs() > 0.05 { value.signum() } else { 0.0 };
    (Point::new(sign(left.x), sign(left.y)).angle().round() as i32).rem_euclid(360)
}

/// The text of a node, adding the option that several lines need.
fn formula(block: &Block, options: &mut Vec<String>) -> String {
    options.extend((block.lines.len() > 1).then(|| "align=center".to_owned()));
    let (mut latex, mut rest) = (String::new(), block.text.as_str());
    for line in block.lines.iter().filter(|line| !line.is_empty()) {
        // A plain break separates symbols, so the others say what they stand for.
        latex += match rest.strip_prefix(' ') {
            _ if latex.is_empty() => "",
            Some(_) if latex.ends_with(",$") => r" \\ ",
            Some(_) => r" \\\space ",
            None => r" \\\relax ",
        };
        latex += &format!("${}$", latex::math(line));
        rest = rest.split_once(line.as_str()).map_or("", |(_, after)| after);
    }
    latex
}

fn side_name(side: i32) -> &'static str {
    SIDES[side as usize / 45]
}

fn minimum_size(radius: f64) -> String {
    format!("minimum size={}cm", centimetres(2.0 * radius))
}

fn centimetres(pixels: f64) -> f64 {
    rounded(pixels / PIXELS_PER_CM, 2)
}

fn bracketed(options: &[String]) -> String {
    if options.is_empty() { String::new() } else { format!("[{}]", options.join(", ")) }
}
