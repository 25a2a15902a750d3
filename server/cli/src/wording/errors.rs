use std::io::{self, ErrorKind};

use nerode_automata::Limit;
use nerode_base::{Lang, code, say, shorten};
use nerode_formats::Place;

use super::{labelled, outside_alphabet};
use crate::context::MEGABYTE;
use crate::error::Error;

impl Error {
    /// One line, which also serves as a cell of `equiv`'s table.
    pub(crate) fn message(&self, lang: Lang) -> String {
        match self {
            Error::Usage(misuse) => misuse.message(lang),
            Error::Read { file, cause } => say!(
                lang,
                "cannot read {file}: {why}",
                "impossible de lire {file} : {why}",
                file = path(file),
                why = reason(cause, lang)
            ),
            Error::Write { file, cause } => say!(
                lang,
                "cannot write {file}: {why}",
                "impossible d'écrire {file} : {why}",
                file = path(file),
                why = reason(cause, lang)
            ),
            Error::FileTooLarge { file, max_bytes } => say!(
                lang,
                "{file} is larger than the limit of {most} MB; raise it with `--max-file-size`",
                "{file} dépasse la limite de {most} Mo ; augmentez-la avec `--max-file-size`",
                file = path(file),
                most = max_bytes / MEGABYTE
            ),
            Error::Decode { file, cause } => labelled(&path(file), &cause.message(lang), lang),
            Error::Encode { file, cause } => labelled(&path(file), &cause.message(lang), lang),
            Error::WriteOnly { file, format } => say!(
                lang,
                "{file} is taken for `{format}`, which is written but not read; if it is in another format, name that with `--from`",
                "{file} est pris pour du `{format}`, qui s'écrit mais ne se lit pas ; s'il est dans un autre format, indiquez-le avec `--from`",
                file = path(file),
                format = format.name()
            ),
            Error::NotAuto { file } => say!(
                lang,
                "{file} is not `.auto` text, so it is left as it is; `nerode convert` makes `.auto` text of it",
                "{file} n'est pas du texte `.auto`, il reste donc tel quel ; `nerode convert` en fait du texte `.auto`",
                file = path(file)
            ),
            Error::EmptyFolder { folder } => say!(
                lang,
                "there is no file in {folder}",
                "il n'y a aucun fichier dans {folder}",
                folder = path(folder)
            ),
            Error::Invalid(findings) => findings.list.first().map_or_else(String::new, |first| {
                let (Place { line, column, .. }, message) = (first.place, &first.message);
                say!(
                    lang,
                    "line {line}, column {column}: {message}",
                    "ligne {line}, colonne {column} : {message}"
                )
            }),
            Error::NoAutomaton { file } => say!(
                lang,
                "{file} has no automaton and no definition",
                "{file} ne contient ni automate ni définition",
                file = path(file)
            ),
            Error::SeveralAutomata { file, names } => say!(
                lang,
                "{path} defines {names}; choose one, as in {example}",
                "{path} définit {names} ; choisissez, par exemple {example}",
                path = path(file),
                names = lang.and_list(names.iter().map(code)),
                example = path(&format!("{file}::{}", shorten(&names[0])))
            ),
            Error::NoSuchName { file, name, names } => say!(
                lang,
                "{file} does not define {name}, only {names}",
                "{file} ne définit pas {name}, seulement {names}",
                file = path(file),
                name = code(name),
                names = lang.and_list(names.iter().map(code))
            ),
            Error::NotABlock { name } => say!(
                lang,
                "{name} is a definition, and `--in-place` only rewrites automata; leave it out to print the result",
                "{name} est une définition, et `--in-place` ne réécrit que des automates ; sans cette option, le résultat est affiché",
                name = code(name)
            ),
            Error::NotRewritten { file, refusal } => refusal.message(lang, file),
            Error::Unexplained(refusal) => refusal.message(lang),
            Error::Outsider { symbol, alphabet } => outside_alphabet(symbol, alphabet, lang),
            Error::Limit(limit) => too_large(*limit, lang),
            Error::Unwritable(refusal) => refusal.message(lang),
            Error::Panic(text) => say!(
                lang,
                "Nerode met a fault of its own, which is not your file's: {text}",
                "Nerode a rencontré une erreur interne, qui ne vient pas de votre fichier : {text}",
                text = code(text)
            ),
        }
    }
}

fn too_large(limit: Limit, lang: Lang) -> String {
    let option = match limit {
        Limit::States(_) | Limit::Steps(_) => Some("--max-states"),
        Limit::Bytes(_) => Some("--max-memory"),
        Limit::Depth(_) | Limit::Letters(_) | Limit::Cancelled => None,
    };
    let advice = option
        .map(|option| say!(lang, "; raise it with `{option}`", " ; augmentez-la avec `{option}`"));
    let why = limit.message(lang) + &advice.unwrap_or_default();
    say!(lang, "too large: {why}", "trop grand : {why}")
}

/// Unlike other quoted text, a long path keeps its end, which tells most.
fn path(file: &str) -> String {
    const LONGEST: usize = 200;
    match file.char_indices().rev().nth(LONGEST) {
        Some((start, _)) => format!("`…{}`", &file[start..]),
        None => format!("`{file}`"),
    }
}

fn reason(cause: &io::Error, lang: Lang) -> String {
    let (en, fr) = match cause.kind() {
        ErrorKind::NotFound => ("no such file or folder", "fichier ou dossier introuvable"),
        ErrorKind::PermissionDenied => ("permission denied", "permission refusée"),
        ErrorKind::IsADirectory => ("it is a folder", "c'est un dossier"),
        ErrorKind::NotADirectory => ("its folder is a file", "son dossier est un fichier"),
        ErrorKind::StorageFull => ("no space left on the disk", "le disque est plein"),
        ErrorKind::QuotaExceeded => ("the disk quota is used up", "le quota de disque est épuisé"),
        ErrorKind::ReadOnlyFilesystem => {
            ("the disk is read-only", "le disque est en lecture seule")
        }
        ErrorKind::FileTooLarge => ("the file is too large", "le fichier est trop grand"),
        _ => return cause.to_string(),
    };
    lang.pick(en, fr).to_owned()
}
