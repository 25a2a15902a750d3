//! Everything that the command line says, in English and French.

mod errors;
mod help;
mod info;
mod options;
mod usage;

use nerode_automata::Alphabet;
use nerode_base::{Lang, Noun, STATE, code, say, shorten};
use nerode_grammar::spelling;

pub(crate) use self::help::describe;
pub(crate) use self::usage::usage_error;
use crate::commands::{Relation, Tally};
use crate::findings::Level;

const FILE: Noun = Noun(["file", "files"], ["fichier", "fichiers"]);

impl Level {
    pub(crate) fn word(self, lang: Lang) -> &'static str {
        match self {
            Level::Error => lang.pick("error", "erreur"),
            Level::Warning => lang.pick("warning", "avertissement"),
            Level::Info => "info",
            Level::Hint => lang.pick("hint", "conseil"),
        }
    }
}

impl Tally {
    pub(crate) fn message(&self, lang: Lang) -> String {
        let checked =
            Noun(["file checked", "files checked"], ["fichier vérifié", "fichiers vérifiés"]);
        let mut parts = vec![match self.errors {
            0 => lang.pick("no error", "aucune erreur").to_owned(),
            errors => lang.count(errors, Noun(["error", "errors"], ["erreur", "erreurs"])),
        }];
        let others = [
            (self.warnings, Noun(["warning", "warnings"], ["avertissement", "avertissements"])),
            (
                self.unchecked,
                Noun(
                    ["part too large to check", "parts too large to check"],
                    [
                        "partie trop grande pour être vérifiée",
                        "parties trop grandes pour être vérifiées",
                    ],
                ),
            ),
            (
                self.unreadable,
                Noun(
                    ["unreadable file", "unreadable files"],
                    ["fichier illisible", "fichiers illisibles"],
                ),
            ),
        ];
        let others = others.into_iter().filter(|(count, _)| *count > 0);
        parts.extend(others.map(|(count, noun)| lang.count(count, noun)));
        labelled(&lang.count(self.files, checked), &parts.join(", "), lang)
    }
}

pub(crate) fn labelled(label: &str, text: &str, lang: Lang) -> String {
    say!(lang, "{label}: {text}", "{label} : {text}")
}

/// `files` are those done and those in all.
pub(crate) fn progress(files: (usize, usize), states: usize, lang: Lang) -> String {
    let (done, all) = files;
    let built = lang.count(states, STATE);
    match (all, states) {
        (2.., _) => say!(lang, "{done} of {all}", "{done} sur {all}", all = lang.count(all, FILE)),
        (_, 0) => say!(lang, "working", "calcul en cours"),
        _ => say!(lang, "working: {built} so far", "calcul en cours : déjà {built}"),
    }
}

/// The title of a diagnostic's fix of that rank.
pub(crate) fn fix_title(rank: usize, removes: bool, lang: Lang) -> &'static str {
    match (rank, removes) {
        (0, false) => lang.pick("you may mean this", "vous vouliez peut-être écrire ceci"),
        (0, true) => lang.pick("you can remove it", "vous pouvez le supprimer"),
        (_, false) => lang.pick("or this", "ou ceci"),
        (_, true) => lang.pick("or remove it", "ou le supprimer"),
    }
}

pub(crate) fn holds(relation: Relation, reference: &str, lang: Lang) -> String {
    let reference = shorten(reference);
    match relation {
        Relation::Equal => say!(lang, "equivalent", "équivalent"),
        Relation::Included => say!(lang, "includes {reference}", "contient {reference}"),
    }
}

/// `is_missing` when it is the reference that accepts `word`.
pub(crate) fn differs(
    relation: Relation,
    reference: &str,
    word: &str,
    is_missing: bool,
    lang: Lang,
) -> String {
    let reference = shorten(reference);
    match (relation, is_missing) {
        (Relation::Equal, true) => say!(
            lang,
            "different: it rejects `{word}`, which the reference accepts",
            "différent : il rejette `{word}`, que la référence accepte"
        ),
        (Relation::Equal, false) => say!(
            lang,
            "different: it accepts `{word}`, which the reference rejects",
            "différent : il accepte `{word}`, que la référence rejette"
        ),
        (Relation::Included, _) => say!(
            lang,
            "does not include {reference}: it rejects `{word}`",
            "ne contient pas {reference} : il rejette `{word}`"
        ),
    }
}

pub(crate) fn undecided(is_limit: bool, lang: Lang) -> &'static str {
    match is_limit {
        true => lang.pick("not decided: too large", "sans verdict : trop grand"),
        false => lang.pick("not decided: unreadable", "sans verdict : illisible"),
    }
}

pub(crate) fn outside_alphabet(symbol: &str, alphabet: &Alphabet, lang: Lang) -> String {
    say!(
        lang,
        "{symbol} is not in the alphabet {alphabet}, so any word that has it is rejected",
        "{symbol} n'est pas dans l'alphabet {alphabet}, donc tout mot qui le contient est rejeté",
        symbol = code(spelling::symbol(symbol)),
        alphabet = set(alphabet.names().map(spelling::symbol), nerode_base::LONGEST_LIST),
    )
}

pub(crate) fn not_a_picture(extension: &str, lang: Lang) -> String {
    say!(
        lang,
        "the `.{extension}` file holds `.auto` text; for a picture, write a `.svg`, `.tex` or `.dot` file",
        "le fichier `.{extension}` contient du texte `.auto` ; pour une image, écrivez un fichier `.svg`, `.tex` ou `.dot`"
    )
}

pub(crate) fn facts_left_out(lang: Lang) -> String {
    say!(
        lang,
        "some facts were too large to find; raise `--max-states` or `--max-memory`",
        "certains faits sont trop coûteux à établir ; augmentez `--max-states` ou `--max-memory`"
    )
}

/// `{a, b}`, with `…` after the first `most`.
fn set(members: impl ExactSizeIterator<Item: AsRef<str>>, most: usize) -> String {
    let rest = (members.len() > most).then(|| "…".to_owned());
    let shown = members.take(most).map(|member| shorten(member.as_ref()));
    format!("{{{}}}", Vec::from_iter(shown.chain(rest)).join(", "))
}
