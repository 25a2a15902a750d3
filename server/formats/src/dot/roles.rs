//! Tells a drawing's states from the nodes that only anchor an arrow in or out.

use nerode_automata::{Budget, Limit};
use nerode_base::{code, message, shorten};

use super::graph::{Attributes, Graph, Key, ValueId};
use crate::read::anchors::{ANCHOR_NAMES, END_NAMES, START_NAMES, is_among};
use crate::read::{Diagnostics, TextSpan, is_epsilon, is_space};

/// A longer value is no shape, style or state's name, and is not worth reading for each node.
const LONGEST_VALUE: usize = 1000;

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
pub(super) struct Appearance {
    /// `None` until an arrow or [`assign`] decides it.
    pub(super) role: Option<Role>,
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
    pub(super) span: TextSpan,
}

pub(super) fn appearances(graph: &Graph, budget: &Budget) -> Result<Vec<Appearance>, Limit> {
    let (mut nodes, mut label_bytes) = (Vec::with_capacity(graph.nodes.len()), 0);
    for node in &graph.nodes {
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
        let label = label.map(|label| {
            let text = label.shown(&id);
            text.split(is_space).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
        });
        // One default label is copied to every node.
        label_bytes += label.as_ref().map_or(0, String::len);
        budget.check_bytes(label_bytes)?;
        nodes.push(Appearance {
            role: None,
            label,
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
        });
    }
    Ok(nodes)
}

pub(super) fn arrows(graph: &Graph, diagnostics: &mut Diagnostics) -> Vec<Arrow> {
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
            let message = message!(
                "this edge has several labels, and only one is read: {label} is left out",
                "cet arc a plusieurs étiquettes, et une seule est lue : {label} est laissée de côté",
                label = code(shorten(&other.text))
            );
            diagnostics.warning(edge.span.clone(), message);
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

/// A node is an anchor if it looks like one at each of its arrows.
pub(super) fn assign(graph: &Graph, nodes: &mut [Appearance], arrows: &[Arrow]) {
    for arrow in arrows {
        let entry_names: &[&[&str]] = &[&START_NAMES, &ANCHOR_NAMES];
        for (role, index, other, names) in [
            (Role::Entry, arrow.source, arrow.target, entry_names),
            (Role::Exit, arrow.target, arrow.source, &[&END_NAMES]),
        ] {
            let is_caption =
                |text: &str| is_epsilon(text) || names.iter().any(|names| is_among(text, names));
            let (node, other) = (&nodes[index], &nodes[other]);
            let is_anchor = match arrow.label.map(|id| graph.value(id)) {
                _ if node.is_final && !node.is_marker() => false,
                None => {
                    // One end of an arrow is a state, even if it is called `final`.
                    let is_called = names.iter().any(|names| node.is_called(names));
                    node.stands_out_from(other) || (is_called && !other.is_invisible)
                }
                Some(label) if label.text.len() > LONGEST_VALUE => false,
                Some(label) => {
                    node.is_marker() && node.stands_out_from(other) && is_caption(&label.shown(""))
                }
            };
            let agrees = is_anchor && node.role.is_none_or(|earlier| earlier == role);
            nodes[index].role = Some(if agrees { role } else { Role::State });
        }
    }
    for node in nodes {
        let is_marked = node.is_final || node.is_initial == Some(true);
        let is_decoration = node.is_invisible || (node.is_marker() && !is_marked);
        node.role.get_or_insert(if is_decoration { Role::Decoration } else { Role::State });
    }
}

/// For a drawing with no initial arrow: the one state that a name or a style sets apart.
pub(super) fn guess_initial(nodes: &[Appearance]) -> Option<usize> {
    let signs: [fn(&Appearance) -> bool; 3] =
        [|node| node.is_root, |node| node.is_called(&START_NAMES), |node| node.is_bold];
    let is_candidate =
        |node: &Appearance| node.role == Some(Role::State) && node.is_initial.is_none();
    signs.into_iter().find_map(|has_sign| {
        let mut found =
            (0..nodes.len()).filter(|&at| is_candidate(&nodes[at]) && has_sign(&nodes[at]));
        found.next().filter(|_| found.next().is_none())
    })
}

impl Appearance {
    pub(super) fn text(&self) -> &str {
        self.label.as_ref().unwrap_or(&self.id)
    }

    /// Whether it is drawn otherwise than as a state: invisible, a point, or without an outline.
    fn is_marker(&self) -> bool {
        self.is_invisible || self.outline.is_some()
    }

    fn is_blank(&self) -> bool {
        self.text().chars().all(is_space)
    }

    fn stands_out_from(&self, other: &Appearance) -> bool {
        self.is_invisible
            || (self.outline.is_some() && self.outline != other.outline)
            || (self.is_blank() && !other.is_blank())
    }

    fn is_called(&self, names: &[&str]) -> bool {
        is_among(&self.id, names) || self.label.as_ref().is_some_and(|label| is_among(label, names))
    }
}

/// An attribute's value in lower case, or nothing.
fn setting(graph: &Graph, attributes: &Attributes, key: Key) -> String {
    let text = attributes.get(key).map(|id| &*graph.value(id).text);
    text.filter(|text| text.len() <= LONGEST_VALUE).unwrap_or("").trim().to_lowercase()
}
