//! Limits on the size of a sheet. Unlike those of the budget, they cannot be raised.

use nerode_base::{Error, Limit, Message, Noun, Reason, Result, STATE, message};

/// The most states that an input may have.
pub const MOST_STATES: usize = 64;
pub const MOST_SYMBOLS: usize = 64;
pub(crate) const MOST_BUILT_STATES: usize = 200;
pub(crate) const MOST_BUILT_LETTERS: usize = 1000;

/// Refuses a `count` of `unit` above `limit`. `en` and `fr` start the sentence that says so.
pub(crate) fn check(count: usize, limit: usize, unit: Noun, [en, fr]: [&str; 2]) -> Result<()> {
    if count <= limit {
        return Ok(());
    }
    Err(too_large(message!(
        |lang| "{en} more than the limit of {limit}",
        "{fr} dépasse la limite de {limit}",
        limit = lang.count(limit, unit)
    )))
}

pub(crate) fn check_built_states(count: usize) -> Result<()> {
    check(count, MOST_BUILT_STATES, STATE, ["the method builds", "l'automate construit"])
}

pub(crate) fn check_steps(count: usize) -> Result<()> {
    const STEP: Noun = Noun(["step", "steps"], ["étape", "étapes"]);
    check(count, 1000, STEP, ["the method takes", "la méthode"])
}

pub(crate) fn check_built_letters(count: usize) -> Result<()> {
    if count > MOST_BUILT_LETTERS { Err(too_many_letters()) } else { Ok(()) }
}

/// The error for a `limit` that the engine met under a budget that we lowered. If it needed more
/// states than `check` allows, raising the user's budget would not help, so `check` is reported.
pub(crate) fn exceeded(limit: Limit, check: fn(usize) -> Result<()>) -> Error {
    match limit {
        Limit::States(most) => check(most + 1).err().unwrap_or(limit.into()),
        _ => limit.into(),
    }
}

/// The engine's limit on letters is not part of the budget, so it is reported as ours.
pub(crate) fn reword(error: Error) -> Error {
    if let Reason::Limit(Limit::Letters(_)) = error.reason { too_many_letters() } else { error }
}

fn too_many_letters() -> Error {
    too_large(message!(
        "the expressions grow past the limit of {MOST_BUILT_LETTERS} letters",
        "les expressions obtenues dépassent la limite de {MOST_BUILT_LETTERS} lettres"
    ))
}

fn too_large(excess: Message) -> Error {
    Error::too_large(message!(
        |lang| "the explanation would be too large to read: {excess}",
        "l'explication serait trop longue pour être lue : {excess}",
        excess = excess.text(lang)
    ))
}
