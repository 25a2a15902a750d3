//! What must hold of any input, beyond the absence of a panic. `$NERODE_FUZZ` names the target.

#![no_main]

mod auto_file;
mod conditions;
mod edits;
mod formats;
mod gestures;
mod patterns;
mod seals;

use std::sync::{Arc, LazyLock};

use nerode_analysis::{Analysis, Undecided};
use nerode_automata::{Automaton, Budget, compare};

static TARGET: LazyLock<String> =
    LazyLock::new(|| std::env::var("NERODE_FUZZ").expect("`tests/fuzz/run` sets it"));

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let on_text = |target: fn(&str)| str::from_utf8(data).into_iter().for_each(target);
    match TARGET.as_str() {
        "auto" => on_text(auto_file::auto_file),
        "edits" => on_text(edits::edits),
        "conditions" => on_text(conditions::condition),
        "patterns" => on_text(patterns::pattern),
        "gestures" => on_text(gestures::gestures),
        "seals" => seals::seal(data),
        "bits" => formats::import("mata", &[b"@NFA-bits\n", data].concat()),
        extension => formats::import(extension, data),
    }
});

/// Small, so that the time goes to many inputs and not to a few large automata.
fn budget() -> Budget {
    Budget::new(300, 1 << 20)
}

#[track_caller]
fn assert_same_language(old: &Automaton, new: &Automaton, context: &str) {
    let compared = old.alphabet.union(&new.alphabet, &budget()).and_then(|alphabet| {
        let [old, new] = [old, new].map(|it| it.nfa_over(&alphabet, &budget()));
        compare(&*old?, &*new?, &budget())
    });
    if let Ok(difference) = compared {
        assert_eq!(difference, None, "{context}");
    }
}

fn language(analysis: &Analysis, name: &str) -> Result<Arc<Automaton>, Undecided> {
    let id = analysis.find(name).ok_or(Undecided::Broken)?;
    Ok(analysis.value(id, &budget())?.language(&budget())?)
}

/// The words of up to three of these letters.
fn short_words<T: Copy>(letters: &[T]) -> Vec<Vec<T>> {
    let mut words = vec![Vec::new()];
    for index in 0..1 + letters.len() + letters.len().pow(2) {
        let stem = words[index].clone();
        words.extend(letters.iter().map(|&letter| [&stem[..], &[letter]].concat()));
    }
    words
}
