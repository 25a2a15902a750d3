//! Which automaton or definition of a `.auto` file is meant.

use nerode_analysis::{Analysis, Item, ItemId, Undecided, Value};
use nerode_base::{Budget, Error, Reason, Result, code, message, shorten};
use nerode_grammar::spelling;

use crate::quoted_path;

/// `nerode check` lists them all.
const MOST_ERRORS: usize = 10;

/// The item of that name, or the only one. It has a value, whatever errors stand elsewhere.
pub fn choose(
    analysis: &Analysis,
    file: &str,
    name: Option<&str>,
    budget: &Budget,
) -> Result<(ItemId, Value)> {
    let name = name.map(spelling::nfc);
    let has_own_item = analysis.items().any(|(_, item)| item.import.is_none());
    let is_wanted = |item: &Item| {
        name.as_deref().map_or(item.import.is_none() || !has_own_item, |name| name == item.name)
    };
    let mut wanted = analysis.items().filter(|(_, item)| is_wanted(item));
    let errors = |id| reading_errors(analysis, id, budget).unwrap_or_else(|| no_automaton(file));
    let is_unreadable = |item: &Item| !analysis.line(item.place.line).is_readable();
    let names = Vec::from_iter(analysis.items().map(|(_, item)| item.name.as_str()));
    Err(match (wanted.next(), wanted.next(), &name) {
        (Some((id, _)), None, _) => match analysis.value(id, budget) {
            Ok(value) => return Ok((id, value)),
            Err(Undecided::TooLarge(limit)) => limit.into(),
            Err(Undecided::Broken) => errors(Some(id)),
        },
        (_, Some((id, _)), Some(_)) => errors(Some(id)),
        // A bad line can look like one more automaton or definition.
        (Some(_), ..) if analysis.items().any(|(_, item)| is_unreadable(item)) => errors(None),
        (Some(_), ..) => several(file, &names),
        (None, _, Some(name)) if !names.is_empty() => no_such_name(file, name, &names),
        (None, ..) => errors(None),
    })
}

/// The first errors of the file, with those of `item` before the others.
pub(crate) fn reading_errors(
    analysis: &Analysis,
    item: Option<ItemId>,
    budget: &Budget,
) -> Option<Error> {
    let mut errors = match analysis.reading_errors(budget) {
        Ok(errors) => errors,
        Err(limit) => return Some(limit.into()),
    };
    errors.sort_by_key(|error| analysis.item_at(error.place.line) != item);
    errors.truncate(MOST_ERRORS);
    (!errors.is_empty()).then(|| analysis.report(errors).into())
}

pub(crate) fn no_automaton(file: &str) -> Error {
    let message = message!(
        "{file} has no automaton and no definition",
        "{file} ne contient ni automate ni définition",
        file = quoted_path(file)
    );
    Error::new(Reason::NoTarget, message)
}

pub(crate) fn no_such_name(file: &str, name: &str, names: &[&str]) -> Error {
    let message = message!(
        |lang| "{file} does not define {name}, only {names}",
        "{file} ne définit pas {name}, seulement {names}",
        file = quoted_path(file),
        name = code(name),
        names = lang.and_list(names.iter().map(code))
    );
    Error::new(Reason::NoTarget, message)
}

fn several(file: &str, names: &[&str]) -> Error {
    let message = message!(
        |lang| "{path} defines {names}; choose one, as in {example}",
        "{path} définit {names} ; choisissez, par exemple {example}",
        path = quoted_path(file),
        names = lang.and_list(names.iter().map(code)),
        example = quoted_path(&format!("{file}::{}", shorten(names[0])))
    );
    Error::new(Reason::NoTarget, message)
}
