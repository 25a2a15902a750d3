use nerode_base::{Lang, code, say};

use crate::{DecodeError, EncodeError, Encoding};

impl Encoding {
    /// What to tell the user when the encoding was a guess.
    pub fn note(self, lang: Lang) -> Option<String> {
        (self == Encoding::Windows1252).then(|| {
            say!(
                lang,
                "this file is not UTF-8, so it was read as Windows-1252; if its accents look wrong, save it as UTF-8",
                "ce fichier n'est pas en UTF-8 : il a été lu en Windows-1252 ; si ses accents sont faux, enregistrez-le en UTF-8"
            )
        })
    }
}

impl DecodeError {
    pub fn message(&self, lang: Lang) -> String {
        match self {
            DecodeError::Binary(Some(kind)) => say!(
                lang,
                "this is a binary file ({kind}), not plain text: save or print the automaton as text",
                "ce fichier est binaire ({kind}) et non du texte brut : enregistrez l'automate en texte"
            ),
            DecodeError::Binary(None) => say!(
                lang,
                "this is a binary file, not text: it holds NUL bytes",
                "ce fichier est binaire et non du texte : il contient des octets nuls"
            ),
            DecodeError::Utf32 => say!(
                lang,
                "this file is in UTF-32: save it as UTF-8",
                "ce fichier est en UTF-32 : enregistrez-le en UTF-8"
            ),
            DecodeError::Damaged { encoding, line } => say!(
                lang,
                "this file is in {encoding}, but line {line} has bytes that are not: it is cut short, or mixes two encodings",
                "ce fichier est en {encoding}, mais la ligne {line} a des octets qui ne le sont pas : il est tronqué, ou mêle deux encodages"
            ),
        }
    }
}

impl EncodeError {
    pub fn message(&self, lang: Lang) -> String {
        say!(
            lang,
            "this file is in Windows-1252, which has no {c}: save it as UTF-8 first",
            "ce fichier est en Windows-1252, où {c} n'existe pas : enregistrez-le d'abord en UTF-8",
            c = code(self.0.to_string())
        )
    }
}
