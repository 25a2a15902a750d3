//! A picture that needs no other program.

use std::io::Write;

use html_escape::encode_text;
use nerode_base::{Coordinates, Lang, Noun, Result, STATE, say};

use super::Diagram;
use super::geometry::{Curve, PIXELS_PER_CM, Point, Rect, rounded};
use super::layout::{Connection, Effort, Layout, RING_GAP, Stroke};
use super::text::{self, Block, FONT_SIZE, LINE_HEIGHT};
use crate::Format;

pub static SVG: Format = Format {
    takes_classes: |_| true,
    ..Format::new("svg", ["SVG picture", "Image SVG"], &["svg"], |automaton, output| {
        Ok(output.out.write_all(svg(&output.diagram(automaton))?.as_bytes())?)
    })
};

const MARGIN: f64 = 14.0;
const ARROW: Noun = Noun(["arrow", "arrows"], ["flèche", "flèches"]);
const HEAD_LENGTH: f64 = 10.0;
const FONTS: &str = "'STIX Two Text', Cambria, 'Times New Roman', 'Liberation Serif', serif";

/// The picture has its own background, since inside `<img>` it cannot know the colour of the page.
/// This swaps its colours on a dark screen.
const DARK_STYLE: &str = "@media screen and (prefers-color-scheme: dark) { \
    svg.nerode { color: #e8e8e8 } svg.nerode > rect { fill: #1e1e1e } }";

/// The same picture as [`svg`] gives, for a page that styles it and lets people point at it.
#[derive(Debug)]
pub struct Drawing {
    /// State 3 is the group `s3`, its start arrow is `i3`, and its arrow to state 4 is `e3_4`.
    pub svg: String,
    /// Where the place (0, 0) is in the picture.
    pub origin: [f64; 2],
    /// How long a centimetre is in the picture.
    pub unit: f64,
    /// Of every state.
    pub places: Vec<Coordinates>,
}

pub fn svg(diagram: &Diagram) -> Result<String> {
    svg_with(diagram, Effort::FULL)
}

pub fn svg_with(diagram: &Diagram, effort: Effort) -> Result<String> {
    let layout = Layout::after(&[], diagram, text::serif_width, effort)?;
    let page = Page(layout.bounds().grown(MARGIN));
    let mut lines = vec![page.opening(r##" class="nerode" role="img" color="#111""##)];
    lines.extend(description(diagram));
    lines.push(format!("<style>{DARK_STYLE}</style>"));
    lines.push(r##"<rect width="100%" height="100%" rx="8" fill="#fff"/>"##.to_owned());
    // Ids would clash when pictures share a page.
    lines.push(page.content(diagram, &layout, &|_, _| "<g>".to_owned()));
    Ok(lines.join("\n"))
}

/// `earlier` has the places that the states had in the drawing before this one.
pub fn drawing(diagram: &Diagram, earlier: &[Option<Coordinates>]) -> Result<Drawing> {
    let layout = Layout::after(earlier, diagram, text::serif_width, Effort::FULL)?;
    let page = Page(layout.bounds().grown(MARGIN));
    let content =
        page.content(diagram, &layout, &|id, class| format!(r#"<g id="{id}" class="{class}">"#));
    Ok(Drawing {
        svg: page.opening("") + &content,
        origin: page.place(Point::default()).into(),
        unit: PIXELS_PER_CM * layout.spread,
        places: layout.circles.iter().map(|circle| layout.place(circle.centre)).collect(),
    })
}

/// For screen readers: a title in each language, then the automaton in notation that needs none.
fn description(diagram: &Diagram) -> Vec<String> {
    let arrows = diagram.merged_arrows();
    let title = |(code, lang): (&str, Lang)| {
        let (states, arrows) =
            (lang.count(diagram.states.len(), STATE), lang.count(arrows.len(), ARROW));
        let title = say!(
            lang,
            "Finite automaton with {states} and {arrows}",
            "Automate fini à {states} et {arrows}"
        );
        format!(r#"<title lang="{code}">{title}</title>"#)
    };
    let name = |state: usize| diagram.states[state].name.as_str();
    let states = diagram.states.iter();
    let mut facts: Vec<String> =
        states.clone().filter(|s| s.initial).map(|s| format!("initial {}", s.name)).collect();
    facts.extend(states.filter(|s| s.is_final).map(|s| format!("final {}", s.name)));
    facts.extend(
        arrows.iter().map(|a| format!("{} → {}: {}", name(a.source), name(a.target), a.label)),
    );

    let mut lines = Vec::from([("en", Lang::En), ("fr", Lang::Fr)].map(title));
    lines.push(format!("<desc>{}</desc>", encode_text(&text::visible(&facts.join("; ")))));
    lines
}

/// The part of the plane that is shown.
struct Page(Rect);

impl Page {
    fn opening(&self, attributes: &str) -> String {
        let (width, height) = (self.0.size().x.ceil(), self.0.size().y.ceil());
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg"{attributes} width="{width}" height="{height}" viewBox="0 0 {width} {height}">"#
        )
    }

    /// To the end of the picture. `group` opens a state or an arrow, given its id and its class.
    fn content(
        &self,
        diagram: &Diagram,
        layout: &Layout,
        group: &dyn Fn(String, &str) -> String,
    ) -> String {
        let mut lines = vec![format!(
            r#"<g fill="none" stroke="currentColor" stroke-width="1.2" font-family="{FONTS}" font-size="{FONT_SIZE}" text-anchor="middle">"#
        )];
        for (index, (circle, name)) in layout.circles.iter().zip(&layout.names).enumerate() {
            let (mut parts, (x, y)) =
                (vec![group(format!("s{index}"), "state")], self.place(circle.centre));
            let inner = diagram.states[index].is_final.then_some(circle.radius - RING_GAP);
            let radii = [circle.radius].into_iter().chain(inner);
            parts
                .extend(radii.map(|radius| format!(r#"<circle cx="{x}" cy="{y}" r="{radius}"/>"#)));
            let indexed = match &name.lines[..] {
                [line] if layout.subscripts => text::indexed(line),
                _ => None,
            };
            parts.extend(self.text(name, circle.centre, layout.name_scale, indexed));
            lines.push(parts.concat() + "</g>");
        }
        for (Connection { source, target, label }, stroke) in &layout.arrows {
            let opening = match source {
                Some(source) => group(format!("e{source}_{target}"), "transition"),
                None => group(format!("i{target}"), "start"),
            };
            let texts = stroke
                .label
                .iter()
                .flat_map(|spot| self.text(label, spot.rect.centre(), 1.0, None));
            lines.push(format!("{opening}{}{}</g>", self.arrow(stroke), String::from_iter(texts)));
        }
        lines.push("</g>\n</svg>\n".to_owned());
        lines.join("\n")
    }

    fn place(&self, point: Point) -> (f64, f64) {
        (rounded(point.x - self.0.min.x, 1), rounded(self.0.max.y - point.y, 1))
    }

    fn list(&self, points: &[Point]) -> String {
        let pairs = points.iter().map(|&point| self.place(point)).map(|(x, y)| format!("{x},{y}"));
        pairs.collect::<Vec<_>>().join(" ")
    }

    /// The head is a polygon, since markers need ids, which clash when pictures share a page.
    fn arrow(&self, stroke: &Stroke) -> String {
        let tip = stroke.curve.0[3];
        let Curve(shaft) =
            stroke.curve.until(parameter_before_end(&stroke.curve, 0.75 * HEAD_LENGTH));
        let path = if stroke.shape.is_straight() {
            format!("M{} L{}", self.list(&shaft[..1]), self.list(&shaft[3..]))
        } else {
            format!("M{} C{}", self.list(&shaft[..1]), self.list(&shaft[1..]))
        };
        let back = (shaft[3] - tip).angle();
        let barb = |turn: f64| tip + Point::polar(back + turn, HEAD_LENGTH);
        let head = self.list(&[tip, barb(21.0), shaft[3] + Point::polar(back, 0.3), barb(-21.0)]);
        format!(r#"<path d="{path}"/><polygon points="{head}" fill="currentColor" stroke="none"/>"#)
    }

    /// `indexed` is a letter and its subscript, to show in place of the only line.
    fn text(
        &self,
        block: &Block,
        centre: Point,
        scale: f64,
        indexed: Option<(&str, &str)>,
    ) -> Vec<String> {
        let top = block.size.y / 2.0;
        let size = if scale < 1.0 {
            format!(r#" font-size="{}""#, rounded(scale * FONT_SIZE, 1))
        } else {
            String::new()
        };
        let line = |(index, line): (usize, &String)| {
            let (lift, content) = match indexed {
                Some((letter, number)) => {
                    let letter = styled(letter);
                    (1.5, format!(r#"{letter}<tspan dy="3.5" font-size="72%">{number}</tspan>"#))
                }
                None => (0.0, styled(line)),
            };
            let baseline = top - LINE_HEIGHT * (index as f64 + 0.78) + lift;
            let (x, y) = self.place(centre + Point::new(0.0, scale * baseline));
            format!(
                r#"<text x="{x}" y="{y}" fill="currentColor" stroke="none"{size} xml:space="preserve">{content}</text>"#
            )
        };
        block.lines.iter().enumerate().map(line).collect()
    }
}

/// Where the curve comes within `distance` of its end for good.
fn parameter_before_end(curve: &Curve, distance: f64) -> f64 {
    let (mut far, mut near) = (0.5, 1.0);
    for _ in 0..20 {
        let middle = (far + near) / 2.0;
        if (curve.at(middle) - curve.0[3]).length() > distance {
            far = middle
        } else {
            near = middle
        }
    }
    near
}

/// Letters in italics and all else upright, as in a formula.
fn styled(line: &str) -> String {
    let is_letter =
        |c: char| matches!(c, '\u{300}'..='\u{36f}') || (c.is_alphabetic() && c < '\u{530}');
    let chars: Vec<char> = line.chars().collect();
    let run = |run: &[char]| {
        let escaped = encode_text(&String::from_iter(run)).into_owned();
        if is_letter(run[0]) {
            format!(r#"<tspan font-style="italic">{escaped}</tspan>"#)
        } else {
            escaped
        }
    };
    chars.chunk_by(|&a, &b| is_letter(a) == is_letter(b)).map(run).collect()
}
