use nerode_base::{Lang, code, say};

use crate::{WriteError, WriteWarning};

impl WriteWarning {
    pub fn message(&self, lang: Lang) -> String {
        match self {
            WriteWarning::NewInitialState => say!(
                lang,
                "this format has one initial state, so a new one was added, with an ε-transition to each of the others",
                "ce format n'a qu'un état initial : un nouvel état a été ajouté, avec une ε-transition vers chacun des autres"
            ),
            WriteWarning::LostSymbols(symbols) => say!(
                lang,
                "this format stores no alphabet, so it loses what is on no transition: {symbols}",
                "ce format ne garde pas l'alphabet, et perd donc ce qui n'est sur aucune transition : {symbols}",
                symbols = lang.and_list(symbols.iter().map(code))
            ),
            WriteWarning::LongSymbols(symbols) => say!(
                lang,
                "JFLAP has no long symbols, and will read {symbols} letter by letter; read the file back with `--labels symbols`",
                "JFLAP n'a pas de symboles longs, et lira {symbols} lettre par lettre ; relisez le fichier avec `--labels symbols`",
                symbols = lang.and_list(symbols.iter().map(code))
            ),
            WriteWarning::EmptyFile => say!(
                lang,
                "no transition leaves an initial state, so the language is empty, which AT&T writes as an empty file",
                "aucune transition ne part d'un état initial : le langage est vide, ce qui s'écrit en AT&T par un fichier vide"
            ),
            WriteWarning::ZeroSymbol => say!(
                lang,
                "`0` is a symbol here, so the file has foma's four columns; OpenFst needs a symbol table to read it",
                "`0` est ici un symbole : le fichier a donc les quatre colonnes de foma ; OpenFst a besoin d'une table des symboles pour le lire"
            ),
        }
    }
}

impl WriteError {
    /// After a [`WriteError::Limit`], the caller adds how to raise it.
    pub fn message(&self, lang: Lang) -> String {
        match self {
            WriteError::Io(error) => {
                say!(lang, "cannot write: {error}", "écriture impossible : {error}")
            }
            WriteError::Limit(limit) => say!(
                lang,
                "the result is too large to write in this format: {limit}",
                "le résultat est trop grand pour ce format : {limit}",
                limit = limit.message(lang)
            ),
            WriteError::Drawing(reason) => reason.message(lang),
            WriteError::Symbol { format, symbol } => say!(
                lang,
                "the {format} format has no way to write the symbol {symbol}: rename it, or choose another format",
                "le format {format} ne permet pas d'écrire le symbole {symbol} : renommez-le, ou choisissez un autre format",
                format = code(format.name()),
                symbol = code(symbol)
            ),
        }
    }
}
