//! Why a request cannot be done, in words.

use nerode_base::{Lang, Noun, STATE, code, say};
use nerode_formats::Format;

use super::on_line;
use crate::diagram::{MOST_ARROWS, MOST_STATES};
use crate::rename::RenameError;
use crate::{Refusal, convert, run};

impl Refusal {
    /// `file` is the name to show in a command line.
    pub fn message(&self, lang: Lang, file: &str) -> String {
        match self {
            Refusal::NoItem => say!(
                lang,
                "this file has no automaton or definition yet",
                "ce fichier n'a pas encore d'automate ni de définition"
            ),
            Refusal::UnknownItem(name) => say!(
                lang,
                "no automaton or definition is named {name}",
                "aucun automate ni aucune définition ne s'appelle {name}",
                name = code(name)
            ),
            Refusal::NotInAutomaton => say!(
                lang,
                "put the cursor in an automaton; a code action turns a definition into one",
                "placez le curseur dans un automate ; une action de code en construit un à partir d'une définition"
            ),
            Refusal::Broken(name) => say!(
                lang,
                "{name} has an error, or names something that has",
                "{name} contient une erreur, ou cite quelque chose qui en contient",
                name = code(name)
            ),
            Refusal::TooLarge(limit) => {
                say!(
                    lang,
                    "this is too large: {why}",
                    "c'est trop grand : {why}",
                    why = limit.message(lang)
                )
            }
            Refusal::TooLargeToShow { name, states, arrows } => {
                let (size, most) = match *states > MOST_STATES {
                    true => (lang.count(*states, STATE), MOST_STATES),
                    false => (
                        lang.count(*arrows, Noun(["arrow", "arrows"], ["flèche", "flèches"])),
                        MOST_ARROWS,
                    ),
                };
                say!(
                    lang,
                    "{name} is too large to draw: it has {size}, and the limit is {most}; export it as DOT instead",
                    "{name} est trop grand pour être dessiné : il a {size}, et la limite est de {most} ; exportez-le plutôt en DOT",
                    name = code(name)
                )
            }
            Refusal::RunTooLong => say!(
                lang,
                "this run passes through more than {most} states and transitions; use `nerode run`",
                "ce calcul passe par plus de {most} états et transitions ; utilisez `nerode run`",
                most = run::MOST_ENTRIES
            ),
            Refusal::FileTooLarge => say!(
                lang,
                "this automaton has more than {most} transitions, too many for an editor; use `nerode convert`",
                "cet automate a plus de {most} transitions, trop pour un éditeur ; utilisez `nerode convert`",
                most = convert::MOST_TRANSITIONS
            ),
            Refusal::UnknownFormat(name) => say!(
                lang,
                "{name} is not in a format that can be imported: {formats}",
                "{name} n'est pas dans un format qui peut être importé : {formats}",
                name = code(name),
                formats = lang
                    .or_list(Format::ALL.into_iter().filter(|f| f.is_readable()).map(Format::name))
            ),
            Refusal::Drawing(error) => error.message(lang),
            Refusal::Decode(error) => error.message(lang),
            Refusal::Read(error) => on_line(error.place, &error.message(lang), lang),
            Refusal::Write(error) => error.message(lang),
            Refusal::Explain(error) => error.message(lang),
            Refusal::Action(error) => error.message(lang, file),
            Refusal::Rename(error) => error.message(lang),
        }
    }
}

impl RenameError {
    fn message(&self, lang: Lang) -> String {
        match self {
            RenameError::Nothing => say!(
                lang,
                "only a state, a symbol or a name can be renamed",
                "seuls un état, un symbole ou un nom peuvent être renommés"
            ),
            RenameError::Unnamed => say!(
                lang,
                "`Main` is the name of the automaton that has no header; put its lines in `automaton Main {{ … }}` first",
                "`Main` est le nom de l'automate sans en-tête ; placez d'abord ses lignes dans `automaton Main {{ … }}`"
            ),
            RenameError::Empty => say!(lang, "the new name is empty", "le nouveau nom est vide"),
            RenameError::NotAName(name) => say!(
                lang,
                "{name} is not a name: it must start with a capital and go on with letters, digits, `_` and `'`",
                "{name} n'est pas un nom : il faut une majuscule, puis des lettres, des chiffres, `_` ou `'`",
                name = code(name)
            ),
            RenameError::Taken(name) => say!(
                lang,
                "{name} is already in use, so the two would become one",
                "{name} est déjà utilisé : les deux n'en feraient plus qu'un",
                name = code(name)
            ),
            RenameError::InRange(line) => say!(
                lang,
                "this symbol is part of a range on line {line}; write that range out first",
                "ce symbole fait partie d'un intervalle à la ligne {line} ; écrivez-le d'abord en toutes lettres",
                line = line + 1
            ),
            RenameError::LongInClass(line) => say!(
                lang,
                "a class on line {line} has this symbol, and a class holds only symbols of one character",
                "une classe de la ligne {line} contient ce symbole, et une classe n'admet que des symboles d'un caractère",
                line = line + 1
            ),
            RenameError::Unwritable(line) => say!(
                lang,
                "with that name, line {line} would no longer read as it does",
                "avec ce nom, la ligne {line} ne se lirait plus de la même façon",
                line = line + 1
            ),
        }
    }
}
