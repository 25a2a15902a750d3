//! The parts of an automaton that every version of JFLAP writes alike.

use nerode_automata::State;
use nerode_base::{Message, message};
use roxmltree::Node;

use super::xml::{self, child};
use crate::draw::PIXELS_PER_CM;
use crate::read::{Builder, ParseError, ParseResult, is_space};

/// `point` has an `<x>` and a `<y>`, in pixels from the top left.
pub(super) fn place(state: State, point: Node, builder: &mut Builder) -> Option<()> {
    let pixels = |name| xml::text(child(point, name)?).trim().parse::<f64>().ok();
    builder.place(state, pixels("x")? / PIXELS_PER_CM, -pixels("y")? / PIXELS_PER_CM);
    Some(())
}

/// Ids are integers, so `01` is `1`.
pub(super) fn normal_id(id: &str) -> String {
    let id = id.trim_matches(is_space);
    id.parse::<i64>().map_or_else(|_| id.to_owned(), |number| number.to_string())
}

pub(super) fn required<'a, 'x>(
    parent: Node<'a, 'x>,
    name: &'static str,
) -> ParseResult<Node<'a, 'x>> {
    child(parent, name).ok_or_else(|| missing(parent, name))
}

pub(super) fn error(element: Node, message: Message) -> ParseError {
    ParseError::new(element.range(), message)
}

pub(super) fn missing(element: Node, part: &str) -> ParseError {
    error(element, message!("this element has no `{part}`", "il manque `{part}` à cet élément"))
}
