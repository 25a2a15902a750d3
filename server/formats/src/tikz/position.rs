//! Where the options of a node put it, in centimetres.

/// TikZ's usual size for a state.
const DIAMETER: f64 = 0.9;

pub(super) type Point = [f64; 2];

#[derive(Clone)]
pub(super) struct Position<'a> {
    /// The inside of the parentheses after `at`.
    pub(super) at: Option<&'a str>,
    beside: Option<Beside<'a>>,
    shift: Point,
    /// Vertical then horizontal, where it is written `1cm and 2cm`.
    node_distance: &'a str,
    is_on_grid: bool,
    /// The lengths of the two unit vectors.
    units: Point,
    scale: f64,
    /// With `transform shape` the states are scaled too, so the picture keeps its proportions.
    scales_states: bool,
}

/// `right of=p`, or with the `positioning` library `right=2cm of p`.
#[derive(Clone)]
struct Beside<'a> {
    direction: Point,
    node: &'a str,
    distance: &'a str,
    is_between_borders: bool,
}

impl Default for Position<'_> {
    fn default() -> Self {
        let (at, beside, shift, is_on_grid, scales_states) = Default::default();
        Position {
            at,
            beside,
            shift,
            is_on_grid,
            scales_states,
            node_distance: "1cm",
            units: [1.0; 2],
            scale: 1.0,
        }
    }
}

impl<'a> Position<'a> {
    pub(super) fn add(&mut self, key: &'a str, value: &'a str) -> Option<()> {
        match key {
            "at" => self.at = value.strip_prefix('(')?.strip_suffix(')'),
            "xshift" => self.shift[0] += length(value, POINT)?,
            "yshift" => self.shift[1] += length(value, POINT)?,
            "x" => self.units[0] = length(value, POINT)?,
            "y" => self.units[1] = length(value, POINT)?,
            "scale" => self.scale *= value.parse::<f64>().ok()?,
            "transform shape" => self.scales_states = true,
            "node distance" => self.node_distance = value,
            "on grid" => self.is_on_grid = value != "false",
            _ => {
                let (side, (distance, node)) = match key.strip_suffix(" of") {
                    Some(side) => (side, ("", value)),
                    None => (key, value.split_once("of ")?),
                };
                let (direction, is_between_borders) = (direction(side)?, side == key);
                self.beside = Some(Beside {
                    direction,
                    node: node.trim(),
                    distance: distance.trim(),
                    is_between_borders,
                });
            }
        }
        Some(())
    }

    /// `find` gives the centre of an earlier node. `None` when it takes more than is read here.
    pub(super) fn centre(&self, find: &dyn Fn(&str) -> Option<Point>) -> Option<Point> {
        let find = |name: &str| find(name).or_else(|| find(name.rsplit_once('.')?.0));
        let [x, y] = match (&self.beside, self.at) {
            (Some(beside), _) => {
                let (from, [dx, dy]) = (find(beside.node)?, self.offset(beside)?);
                [from[0] + dx, from[1] + dy]
            }
            (None, Some(at)) => self.point(at).or_else(|| find(at.trim()))?,
            (None, None) => [0.0; 2],
        };
        Some([x + self.shift[0], y + self.shift[1]])
    }

    fn offset(&self, beside: &Beside) -> Option<Point> {
        let Beside { direction: [dx, dy], distance, is_between_borders, .. } = *beside;
        let distance = if distance.is_empty() { self.node_distance } else { distance };
        let border = if is_between_borders && !self.is_on_grid { DIAMETER } else { 0.0 };
        let slant = dx.hypot(dy);
        let [across, up] = match distance.split_once("and") {
            Some((up, across)) => [length(across, 1.0)?, length(up, 1.0)?],
            None => [length(distance, 1.0)? / slant; 2],
        };
        Some([dx * (across + border / slant), dy * (up + border / slant)])
    }

    /// `2, -1cm`, or `60:2`.
    fn point(&self, text: &str) -> Option<Point> {
        let [x, y] = match text.split_once(',') {
            Some((x, y)) => [length(x, self.units[0])?, length(y, self.units[1])?],
            None => {
                let (angle, radius) = text.split_once(':')?;
                let (sine, cosine) = angle.trim().parse::<f64>().ok()?.to_radians().sin_cos();
                [cosine * length(radius, self.units[0])?, sine * length(radius, self.units[1])?]
            }
        };
        Some([x, y].map(|it| if self.scales_states { it } else { it * self.scale }))
    }
}

const POINT: f64 = 2.54 / 72.27;

/// In centimetres. A bare number counts `unit`s.
fn length(text: &str, unit: f64) -> Option<f64> {
    const UNITS: [(&str, f64); 6] = [
        ("cm", 1.0),
        ("mm", 0.1),
        ("pt", POINT),
        ("in", 2.54),
        ("em", 10.0 * POINT),
        ("ex", 4.3 * POINT),
    ];
    let text = text.trim();
    let named = UNITS.iter().find_map(|&(name, size)| Some((text.strip_suffix(name)?, size)));
    let (number, unit) = named.unwrap_or((text, unit));
    Some(number.trim().parse::<f64>().ok()? * unit)
}

fn direction(side: &str) -> Option<Point> {
    let mut direction = [0.0; 2];
    for word in side.split_whitespace() {
        match word {
            "right" => direction[0] = 1.0,
            "left" => direction[0] = -1.0,
            "above" => direction[1] = 1.0,
            "below" => direction[1] = -1.0,
            _ => return None,
        }
    }
    Some(direction).filter(|it| *it != [0.0; 2])
}
