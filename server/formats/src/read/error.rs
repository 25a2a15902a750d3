//! Why a file could not be read, and the errors that several formats have.

use nerode_base::{
    Code, Diagnostic, Error, FileId, Lang, Limit, Message, Reason, Report, code, message,
};

use super::{Locator, TextSpan};

/// Of DOT's subgraphs and of XML's elements, whose parsers recurse.
pub(crate) const MAX_NESTING: usize = 64;

pub(crate) type ParseResult<T> = Result<T, ParseError>;

/// It is one pointer wide, so that the readers' inner loops return their results in registers.
#[derive(Debug)]
pub struct ParseError(Box<Cause>);

const _: () = assert!(size_of::<ParseResult<()>>() == size_of::<usize>());

#[derive(Debug)]
enum Cause {
    Limit(Limit),
    Invalid(TextSpan, Message),
    /// Where each automaton starts, when none was chosen.
    Several(Vec<TextSpan>),
}

impl From<Limit> for ParseError {
    #[cold]
    fn from(limit: Limit) -> ParseError {
        ParseError(Box::new(Cause::Limit(limit)))
    }
}

impl ParseError {
    #[cold]
    pub(crate) fn new(span: TextSpan, message: Message) -> ParseError {
        ParseError(Box::new(Cause::Invalid(span, message)))
    }

    pub(crate) fn unexpected(language: &str, text: &str, span: TextSpan) -> ParseError {
        let message = message!(
            |lang| "this is not valid {language}: {found} is not expected here",
            "ce n'est pas du {language} valide : on n'attend pas {found} ici",
            found = found(&text[span.clone()], lang)
        );
        ParseError::new(span, message)
    }

    pub(crate) fn unclosed(opening: &str, start: usize) -> ParseError {
        let (span, opening) = (start..start + opening.len(), code(opening));
        let message =
            message!("this {opening} is never closed", "ce {opening} n'est jamais refermé");
        ParseError::new(span, message)
    }

    pub(crate) fn too_deep(span: TextSpan) -> ParseError {
        let message = message!(
            "the nesting here is past the fixed limit of {MAX_NESTING} levels",
            "l'imbrication dépasse ici la limite fixe de {MAX_NESTING} niveaux"
        );
        ParseError::new(span, message)
    }

    pub(crate) fn second_automaton(span: TextSpan) -> ParseError {
        let message = message!(
            "another automaton starts here: put each in a file of its own",
            "un autre automate commence ici : mettez chacun dans son propre fichier"
        );
        ParseError::new(span, message)
    }

    pub(super) fn several(parts: &[TextSpan]) -> ParseError {
        ParseError(Box::new(Cause::Several(parts.to_vec())))
    }

    pub(super) fn into_error(self, file: FileId, text: &str) -> Error {
        match *self.0 {
            Cause::Limit(limit) => limit.into(),
            Cause::Invalid(span, message) => {
                let place = Locator::new(file, text).place(span);
                let diagnostic = Diagnostic::error(Code("unreadable"), place, message);
                Report::of_text(vec![diagnostic], text).into()
            }
            Cause::Several(parts) => {
                let (mut locator, count) = (Locator::new(file, text), parts.len());
                let places = parts.into_iter().map(|span| locator.place(span));
                Error::new(
                    Reason::Several,
                    message!(
                        "this file has {count} automata; choose one by adding `::1` to `::{count}` to its name",
                        "ce fichier contient {count} automates ; choisissez-en un en ajoutant à son nom de `::1` à `::{count}`"
                    ),
                )
                .with_choices(places.map(|place| place.line).collect())
            }
        }
    }
}

/// How a syntax error names the token that it found, which is empty at the end of the file.
pub(crate) fn found(token: &str, lang: Lang) -> String {
    match token {
        "" => lang.pick("the end of the file", "la fin du fichier").into(),
        _ => code(token),
    }
}
