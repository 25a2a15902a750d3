//! The keywords, and the words that people write in their place.

use unicode_normalization::UnicodeNormalization;

use crate::ast::{Claim, Kind, Property};
use crate::{LineKind, chars};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verb {
    Accepts,
    Rejects,
    Is,
    Has,
}

impl Verb {
    pub(crate) const ALL: [Verb; 4] = [Verb::Accepts, Verb::Rejects, Verb::Is, Verb::Has];

    pub(crate) fn keyword(self) -> &'static str {
        ["accepts", "rejects", "is", "has"][self as usize]
    }
}

/// The keywords that start a line, other than a header.
pub(crate) const STATEMENTS: [(&str, LineKind); 16] = [
    ("alphabet", LineKind::Alphabet),
    ("states", LineKind::States),
    ("initial", LineKind::Initial),
    ("final", LineKind::Final),
    ("place", LineKind::Place),
    ("assert", LineKind::Assertion),
    ("allow", LineKind::Allow),
    ("import", LineKind::Import),
    ("exercise", LineKind::Exercise),
    ("answer", LineKind::Answer),
    ("ask", LineKind::Clause),
    ("given", LineKind::Clause),
    ("require", LineKind::Clause),
    ("points", LineKind::Clause),
    ("feedback", LineKind::Clause),
    ("sealed", LineKind::Clause),
];

/// Inside a condition, these end an expression.
pub(crate) const CONNECTIVES: &[&str] = &["and", "or", "implies"];

/// Whether `run` starts a phrase of a condition, and so is unlikely as a word to be listed.
pub(crate) fn starts_condition_phrase(run: &str) -> bool {
    ["is", "starts", "ends", "contains", "does", "mod"].contains(&run)
}

/// Each keyword's synonyms in English and French, without accents.
const SYNONYMS: [(&str, &str); 39] = [
    ("alphabet", "sigma σ ∑ symbols symboles letters lettres inputs"),
    ("states", "state etat etats"),
    (
        "initial",
        "start starts starting init initials initiaux initiale initiales depart debut entree entrees",
    ),
    (
        "final",
        "accept accepts accepting end finals finaux finale finales terminal terminaux acceptant acceptants accepteur accepteurs acceptation sortie sorties fin",
    ),
    ("assert", "check test expect verify verifier verifie tester affirmer"),
    ("place", "position placer"),
    ("allow", "ignore autoriser permettre"),
    ("import", "importer include use"),
    ("exercise", "exercice exo"),
    ("ask", "question enonce"),
    ("given", "donne donnee donnees"),
    ("answer", "solution reponse corrige"),
    ("require", "exiger exige"),
    ("points", "marks bareme"),
    ("unambiguous", "inambigu"),
    ("epsilon_free", "no_epsilon sans_epsilon"),
    ("expression", "regex regexp"),
    ("linear", "lineaire"),
    ("not unambiguous", "ambiguous ambigu"),
    ("automaton", "automate automata fa fsa fsm machine"),
    ("dfa", "afd"),
    ("nfa", "afn afnd enfa ndfa"),
    ("accepts", "accepte matches contains recognizes reconnait contient"),
    ("rejects", "rejette refuse refuses"),
    ("is", "est"),
    ("has", "have possede"),
    ("not", "non pas"),
    ("deterministic", "deterministe dfa"),
    ("complete", "complet total"),
    ("minimal", "minimum minimized minimale"),
    ("trim", "trimmed emonde"),
    ("accessible", "reachable"),
    ("productive", "productif coaccessible coreachable"),
    ("empty", "vide"),
    ("universal", "universel"),
    ("finite", "fini"),
    ("not finite", "infinite infini"),
    ("not deterministic", "nondeterministic indeterministe"),
    ("not complete", "incomplete incomplet partial"),
];

/// Whether `run` is `keyword`, in any letter case, and with the `ﬁ` of a PDF.
pub(crate) fn spells(run: &str, keyword: &str) -> bool {
    if run.is_ascii() { run.eq_ignore_ascii_case(keyword) } else { fold(run) == keyword }
}

pub(crate) fn fold(run: &str) -> String {
    run.nfkc().flat_map(char::to_lowercase).collect()
}

pub(crate) fn header_words() -> impl Iterator<Item = &'static str> + Clone {
    Kind::ALL.into_iter().map(Kind::keyword).chain(Claim::ALL.map(Claim::keyword))
}

pub(crate) fn property_words() -> impl Iterator<Item = &'static str> + Clone {
    let negated = SYNONYMS.iter().map(|row| row.0).filter(|word| word.starts_with("not"));
    Property::ALL.into_iter().map(Property::keyword).chain(negated)
}

/// The one of `keywords` that `word` is, or is a synonym of.
pub(crate) fn synonym(
    word: &str,
    mut keywords: impl Iterator<Item = &'static str>,
) -> Option<&'static str> {
    let word = without_accents(word)?;
    keywords.find(|&keyword| {
        let row = SYNONYMS.iter().find(|row| row.0 == keyword);
        keyword == word || row.is_some_and(|row| row.1.split(' ').any(|other| other == word))
    })
}

/// The same, or else the one that it is a slip of the fingers away from.
pub(crate) fn nearest(
    word: &str,
    keywords: impl Iterator<Item = &'static str> + Clone,
) -> Option<&'static str> {
    synonym(word, keywords.clone()).or_else(|| {
        let word = without_accents(word)?;
        let slips = |keyword: &str| (keyword.len().min(word.len()) + 1) / 4;
        keywords
            .filter(|keyword| keyword.len().abs_diff(word.len()) <= slips(keyword))
            .map(|keyword| (strsim::osa_distance(&word, keyword), keyword))
            .filter(|&(distance, keyword)| distance <= slips(keyword))
            .min()
            .map(|(_, keyword)| keyword)
    })
}

pub(crate) fn without_accents(word: &str) -> Option<String> {
    const LONGEST_WORD: usize = 32;
    let is_word = word.len() <= LONGEST_WORD && !word.starts_with(|c: char| c.is_ascii_digit());
    is_word.then(|| fold(word).nfd().filter(|&c| !chars::is_mark(c)).collect())
}

/// The operator that does what someone may expect of a function of this name.
pub fn operator_named(name: &str) -> Option<&'static str> {
    Some(match name.to_lowercase().as_str() {
        "complement" | "complément" | "complementaire" | "complémentaire" | "not" => "~",
        "union" => "+",
        "intersection" | "intersect" | "inter" => "&",
        "difference" | "différence" => "-",
        "star" | "etoile" | "étoile" => "*",
        _ => return None,
    })
}
