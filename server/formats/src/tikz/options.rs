//! What the options of a node or a line say about the automaton.

use super::cursor::keys;
use super::definitions::Definitions;

/// Styles may name each other, even in a circle.
const DEEPEST_STYLE: usize = 8;
const MOST_KEYS: usize = 2000;

#[derive(Clone, Default)]
pub(super) struct Options<'a> {
    is_state: bool,
    is_round: bool,
    /// `None` unless an option says so.
    pub(super) is_drawn: Option<bool>,
    pub(super) is_initial: bool,
    pub(super) is_final: bool,
    pub(super) has_output: bool,
    /// Whether there is an arrowhead at the start, and at the end. `None` unless an option says so.
    pub(super) heads: Option<[bool; 2]>,
    /// Those of the `quotes` library and of `edge label`.
    pub(super) labels: Vec<&'a str>,
    /// The first key that matters and is not followed.
    pub(super) unread: Option<&'a str>,
    pub(super) position: super::position::Position<'a>,
    keys: usize,
}

pub(super) fn makes_state(key: &str) -> bool {
    matches!(key, "state" | "state without output" | "state with output")
        || is_mark(key, "initial")
        || is_mark(key, "accepting")
}

/// `initial` or `initial above`, but not `initial text`.
fn is_mark(key: &str, mark: &str) -> bool {
    let ways = ["", "by arrow", "by diamond", "by double", "above", "below", "left", "right"];
    key.strip_prefix(mark).is_some_and(|way| ways.contains(&way.trim()))
}

/// `->`, `<-`, `-latex`, `{Stealth}-`, …
fn heads(key: &str) -> Option<[bool; 2]> {
    let is_head = |tip: &str| {
        let name = tip.trim_matches([' ', '{']).to_lowercase();
        let heads = ["<", ">", "latex", "stealth", "to", "triangle", "angle", "open", "straight"];
        let is_mark = name.chars().all(|c| "|*o".contains(c));
        Some(heads.iter().any(|head| name.starts_with(head))).filter(|&is_head| is_head || is_mark)
    };
    let (start, end) = key.split_once('-')?;
    Some([is_head(start)?, is_head(end)?])
}

impl<'a> Options<'a> {
    /// Whether the node is drawn as a state is.
    pub(super) fn is_state(&self) -> bool {
        self.is_state || (self.is_round && self.is_drawn == Some(true))
    }

    pub(super) fn add(&mut self, list: &'a str, definitions: &Definitions<'a>) {
        self.add_at(0, list, definitions);
    }

    fn add_at(&mut self, depth: usize, list: &'a str, definitions: &Definitions<'a>) {
        for (key, value) in keys(list) {
            self.keys += 1;
            if self.keys > MOST_KEYS || depth > DEEPEST_STYLE {
                self.unread = Some(key);
                return;
            }
            // The library's own styles keep their meaning, however they are made to look.
            let style = definitions.styles.get(key).filter(|_| !makes_state(key));
            for list in style.into_iter().flatten() {
                self.add_at(depth + 1, list, definitions);
            }
            self.position.add(key, value);
            self.is_state |= makes_state(key);
            self.is_initial |= is_mark(key, "initial");
            self.is_final |= is_mark(key, "accepting");
            match key {
                "circle" | "ellipse" => self.is_round = true,
                "shape" => self.is_round = matches!(value, "circle" | "ellipse"),
                "double" | "double distance" | "double circle" => self.is_final |= value != "none",
                "draw" => self.is_drawn = Some(value != "none"),
                "opacity" if value.parse() == Ok(0.0) => self.is_drawn = Some(false),
                "state with output" => self.has_output = true,
                "style" => self.add_at(depth + 1, value, definitions),
                "pre" => self.heads = Some([true, false]),
                "post" => self.heads = Some([false, true]),
                "arrows" => self.heads = heads(value).or(self.heads),
                "edge label" | "edge label'" => self.labels.push(value),
                "edge node" | "name prefix" | "name suffix" | "join" | "alias" => {
                    self.unread = Some(key)
                }
                _ if key.starts_with('"') => {
                    self.labels.extend(key[1..].rsplit_once('"').map(|it| it.0))
                }
                _ => self.heads = heads(key).or(self.heads),
            }
        }
    }
}
