use std::fmt;
use std::str::FromStr;

use nerode_grammar::Function;
use nerode_grammar::ast::Span;

use super::append::Addition;
use super::{ActionError, Rewrite};

/// Names an action in one version of one file, as text that can go to a client and back.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ActionId {
    pub(super) line: u32,
    pub(super) recipe: Recipe,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Recipe {
    Rewrite(Rewrite),
    Append(Addition),
    /// A definition's own automaton, or a function of it.
    Construct(Option<Function>),
    Replace(Span, String),
}

impl fmt::Display for ActionId {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.recipe {
            Recipe::Replace(span, text) => {
                write!(f, "{} replace {} {} {text}", self.line, span.start, span.end)
            }
            recipe => write!(f, "{} {recipe:?}", self.line),
        }
    }
}

impl FromStr for ActionId {
    type Err = ActionError;

    fn from_str(text: &str) -> Result<ActionId, ActionError> {
        parse(text).ok_or(ActionError::NotApplicable)
    }
}

fn parse(text: &str) -> Option<ActionId> {
    let (line, rest) = text.split_once(' ')?;
    let recipe = match rest.splitn(4, ' ').collect::<Vec<_>>()[..] {
        ["replace", start, end, text] => Recipe::Replace(
            Span { start: start.parse().ok()?, end: end.parse().ok()? },
            text.into(),
        ),
        _ => (Rewrite::ALL.into_iter().map(Recipe::Rewrite))
            .chain(Addition::ALL.map(Recipe::Append))
            .chain(Function::all().map(Some).chain([None]).map(Recipe::Construct))
            .find(|recipe| format!("{recipe:?}") == rest)?,
    };
    Some(ActionId { line: line.parse().ok()?, recipe })
}
