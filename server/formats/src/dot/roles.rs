//! Tells a drawing's states from the nodes that only anchor an arrow in or out.

use nerode_automata::{Budget, Limit};

use super::graph::{Attributes, Graph, Key, Node, ValueId};
use crate::label::is_epsilon;
use crate::read::Span;
use crate::read::note::{Notes, Remark};
use crate::read::text::is_space;

/// A longer value is no shape, style or state's name, and is not worth reading for each node.
const LONGEST_VALUE: usize = 1000;

const START_NAMES: [&str; 6] = ["start", "initial", "init", "début", "debut", "départ"];
/// With [`START_NAMES`], what people call the other end of the initial arrow, or write on it.
const ANCHOR_NAMES: [&str; 14] = [
    "in",
    "entry",
    "begin",
    "qi",
    "fake",
    "dummy",
    "null",
    "nil",
    "none",
    "nowhere",
    "hidden",
    "invisible",
    "phantom",
    "inicio",
];
const END_NAMES: [&str; 7] = ["final", "end", "fin", "out", "exit", "accept", "stop"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    State,
    /// Where an initial arrow starts.
    Entry,
    /// Where a final state's arrow ends.
    Exit,
    /// A title, a legend, or a node that only shapes the layout.
    Decoration,
}

/// What a person sees of a node.
pub(super) struct Look {
    pub(super) id: String,
    /// `None` when the node shows its id.
    pub(super) label: Option<String>,
    /// What an attribute says, if one does.
    pub(super) is_initial: Option<bool>,
    pub(super) is_final: bool,
    is_root: bool,
    is_bold: bool,
    is_invisible: bool,
    /// `Some` for a shape that is not drawn as a state is.
    outline: Option<Outline>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Outline {
    Point,
    Missing,
    Note,
}

/// A visible edge, in the direction of its arrowhead.
pub(super) struct Arrow {
    pub(super) source: usize,
    pub(super) target: usize,
    /// `None` when nothing is written on it.
    pub(super) label: Option<ValueId>,
    pub(super) span: Span,
}

pub(super) fn looks(graph: &Graph, budget: &Budget) -> Result<Vec<Look>, Limit> {
    let look = |node: &Node| {
        let word = |key| setting(graph, &node.attributes, key);
        let flag = |key| match word(key).as_str() {
            "" => None,
            value => Some(matches!(value, "true" | "yes" | "1")),
        };
        let (shape, style) = (word(Key::Shape), word(Key::Style));
        let peripheries = word(Key::Peripheries).parse::<f64>().ok();
        let is_double = shape.starts_with("double") || shape.starts_with("triple");
        let says_start = style.contains("initial") || is_among(&word(Key::Xlabel), &START_NAMES);
        let label = node.attributes.get(Key::Label).map(|id| graph.value(id));
        let label = label.filter(|label| label.text.len() <= LONGEST_VALUE && label.text != "\\N");
        let id = node.id.shown("");
        let one_line = |text: String| {
            text.split(is_space).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
        };
        Look {
            label: label.map(|label| one_line(label.shown(&id))),
            id,
            is_initial: flag(Key::Initial).or(says_start.then_some(true)),
            is_final: peripheries.map_or(is_double, |count| count >= 2.0)
                || style.contains("accepting")
                || flag(Key::Final) == Some(true),
            is_root: flag(Key::Root) == Some(true),
            is_bold: style.contains("bold"),
            is_invisible: style.contains("invis"),
            outline: match shape.as_str() {
                "point" => Some(Outline::Point),
                "none" | "plain" | "plaintext" => Some(Outline::Missing),
                "note" => Some(Outline::Note),
                _ => (peripheries == Some(0.0)).then_some(Outline::Missing),
            },
        }
    };
    // One default label is copied to every node.
    let mut label_bytes = 0;
    let counted = |look: Look| {
        label_bytes += look.label.as_ref().map_or(0, String::len);
        budget.check_bytes(label_bytes).map(|()| look)
    };
    graph.nodes.iter().map(look).map(counted).collect()
}

pub(super) fn arrows(graph: &Graph, notes: &mut Notes) -> Vec<Arrow> {
    let is_written = |&id: &ValueId| {
        let value = graph.value(id);
        value.text.len() > LONGEST_VALUE || !value.shown("").chars().all(is_space)
    };
    let mut arrows = Vec::with_capacity(graph.edges.len());
    for edge in &graph.edges {
        if setting(graph, &edge.attributes, Key::Style).contains("invis") {
            continue;
        }
        let keys = [Key::Label, Key::Xlabel, Key::Taillabel, Key::Headlabel];
        let mut labels =
            keys.into_iter().filter_map(|key| edge.attributes.get(key)).filter(is_written);
        let label = labels.next();
        if let Some(other) = labels.next().map(|id| graph.value(id)) {
            notes.add(edge.span.clone(), Remark::SecondLabel(nerode_base::shorten(&other.text)));
        }
        let arrow = |source, target| Arrow { source, target, label, span: edge.span.clone() };
        let is_drawn = |key| setting(graph, &edge.attributes, key) != "none";
        let (forward, back) = match &*setting(graph, &edge.attributes, Key::Dir) {
            "back" => (false, true),
            "both" => {
                (is_drawn(Key::Arrowhead) || !is_drawn(Key::Arrowtail), is_drawn(Key::Arrowtail))
            }
            _ => (true, false),
        };
        arrows.extend(forward.then(|| arrow(edge.tail, edge.head)));
        arrows.extend(back.then(|| arrow(edge.head, edge.tail)));
    }
    arrows
}

pub(super) fn roles(graph: &Graph, looks: &[Look], arrows: &[Arrow]) -> Vec<Role> {
    // A node is an anchor if each of its arrows agrees that it is.
    let mut roles: Vec<Option<Role>> = vec![None; looks.len()];
    let mut vote = |node: usize, is_anchor: bool, role: Role| {
        let agreed = is_anchor && roles[node].is_none_or(|earlier| earlier == role);
        roles[node] = Some(if agreed { role } else { Role::State });
    };
    for arrow in arrows {
        let (source, target) = (&looks[arrow.source], &looks[arrow.target]);
        let is_anchor = |node: &Look, other: &Look, names: &[&[&str]]| {
            let is_caption = |id| {
                let value = graph.value(id);
                let text =
                    if value.text.len() > LONGEST_VALUE { return false } else { value.shown("") };
                is_epsilon(&text) || names.iter().any(|names| is_among(&text, names))
            };
            let stands_out = node.stands_out_from(other);
            (node.is_ghost() || !node.is_final)
                && match arrow.label {
                    None => stands_out || names.iter().any(|names| node.is_called(names)),
                    Some(label) => stands_out && node.is_ghost() && is_caption(label),
                }
        };
        vote(arrow.source, is_anchor(source, target, &[&START_NAMES, &ANCHOR_NAMES]), Role::Entry);
        vote(arrow.target, is_anchor(target, source, &[&END_NAMES]), Role::Exit);
    }
    let alone = |look: &Look| {
        let is_marked = look.is_final || look.is_initial == Some(true);
        if look.is_invisible || (look.is_ghost() && !is_marked) {
            Role::Decoration
        } else {
            Role::State
        }
    };
    roles.into_iter().zip(looks).map(|(role, look)| role.unwrap_or_else(|| alone(look))).collect()
}

/// For a drawing with no initial arrow: the one state that a name or a look sets apart.
pub(super) fn guess_initial(looks: &[Look], roles: &[Role]) -> Option<usize> {
    let signs: [fn(&Look) -> bool; 3] =
        [|look| look.is_root, |look| look.is_called(&START_NAMES), |look| look.is_bold];
    signs.into_iter().find_map(|has_sign| {
        let mut found = (0..looks.len()).filter(|&node| {
            roles[node] == Role::State && looks[node].is_initial.is_none() && has_sign(&looks[node])
        });
        found.next().filter(|_| found.next().is_none())
    })
}

impl Look {
    fn is_ghost(&self) -> bool {
        self.is_invisible || self.outline.is_some()
    }

    fn is_blank(&self) -> bool {
        self.label.as_ref().unwrap_or(&self.id).chars().all(is_space)
    }

    fn stands_out_from(&self, other: &Look) -> bool {
        self.is_invisible
            || (self.outline.is_some() && self.outline != other.outline)
            || (self.is_blank() && !other.is_blank())
    }

    fn is_called(&self, names: &[&str]) -> bool {
        is_among(&self.id, names) || self.label.as_ref().is_some_and(|label| is_among(label, names))
    }
}

/// `__start0` and `Start` count as `start`.
fn is_among(text: &str, names: &[&str]) -> bool {
    text.len() <= LONGEST_VALUE
        && names.contains(&text.trim_matches(|c: char| !c.is_alphabetic()).to_lowercase().as_str())
}

/// An attribute's value in lower case, or nothing.
fn setting(graph: &Graph, attributes: &Attributes, key: Key) -> String {
    let text = attributes.get(key).map(|id| &*graph.value(id).text);
    text.filter(|text| text.len() <= LONGEST_VALUE).unwrap_or("").trim().to_lowercase()
}
