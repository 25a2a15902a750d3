//! "Did you mean…?"

use nerode_base::{Message, code, message};

/// Past this many candidates a near miss is more luck than help, and costs too much.
const MOST_CANDIDATES: usize = 5000;
const LONGEST_WORD: usize = 64;

/// The candidate that `word` is most likely a slip for.
pub(crate) fn near_miss<'a>(
    word: &str,
    candidates: impl ExactSizeIterator<Item = &'a str>,
) -> Option<&'a str> {
    if candidates.len() > MOST_CANDIDATES || word.len() > LONGEST_WORD {
        return None;
    }
    let word = word.to_lowercase();
    // Any single letter is one slip from any other, which says nothing.
    let tolerance = (word.chars().count() + 1) / 3;
    candidates
        .filter(|candidate| candidate.len().abs_diff(word.len()) <= 2 * tolerance)
        .map(|candidate| (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate))
        .filter(|(distance, _)| *distance <= tolerance)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, candidate)| candidate)
}

/// `message`, then the question, if there is something to suggest.
pub(crate) fn did_you_mean(message: Message, near: Option<&str>) -> Message {
    let Some(near) = near.map(code) else { return message };
    message!(
        |lang| "{text}; did you mean {near}?",
        "{text} ; vouliez-vous dire {near} ?",
        text = message.text(lang)
    )
}
