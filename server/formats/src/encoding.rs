//! From a file's bytes to its text, and back to the same bytes.

use encoding_rs::{BIG5, EUC_JP, EUC_KR, EncoderResult, GBK, ISO_8859_7, KOI8_U, SHIFT_JIS};
use encoding_rs::{WINDOWS_1251, WINDOWS_1252, WINDOWS_1253};
use nerode_base::{Code, Diagnostic, Error, FileId, Result, Severity, code, message, split_lines};

use crate::read::{Locator, span_in};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    /// Without the byte-order mark. Line ends are as the file has them.
    pub text: String,
    pub encoding: Encoding,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    #[default]
    Utf8,
    Utf8WithBom,
    Utf16 {
        big_endian: bool,
        bom: bool,
    },
    /// A guess, which [`Decoded::note`] reports.
    Legacy(&'static encoding_rs::Encoding),
}

#[derive(Clone, Copy, PartialEq)]
enum ByteOrder {
    Little,
    Big,
}

const ENCODING: Code = Code("encoding");
const UTF8_BOM: &[u8] = b"\xEF\xBB\xBF";

const SIGNATURES: [(&[u8], &str); 9] = [
    (b"%PDF-", "PDF"),
    (b"PK\x03\x04", "ZIP, Word"),
    (b"\xD0\xCF\x11\xE0", "Word"),
    (b"{\\rtf", "RTF"),
    (b"\x89PNG", "PNG"),
    (b"\xFF\xD8\xFF", "JPEG"),
    (b"\x1F\x8B", "gzip, foma"),
    (b"\xD6\xFD\xB2\x7E", "OpenFst"),
    (b"\xAC\xED\x00\x05", "Java, JFLAP 3"),
];

pub fn decode(mut bytes: Vec<u8>) -> Result<Decoded> {
    if let Some((_, kind)) = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(Error::invalid(message!(
            "this is a binary file ({kind}), not plain text: save or print the automaton as text",
            "ce fichier est binaire ({kind}) et non du texte brut : enregistrez l'automate en texte"
        )));
    }
    match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err(Error::invalid(message!(
                "this file is in UTF-32: save it as UTF-8",
                "ce fichier est en UTF-32 : enregistrez-le en UTF-8"
            )));
        }
        [0xFF, 0xFE, ..] => return decode_utf16(&bytes, ByteOrder::Little),
        [0xFE, 0xFF, ..] => return decode_utf16(&bytes, ByteOrder::Big),
        _ => {}
    }
    if memchr::memchr(0, &bytes).is_some() {
        return decode_utf16(&bytes, utf16_byte_order(&bytes).ok_or_else(contains_nul)?);
    }
    let bom = bytes.starts_with(UTF8_BOM);
    if bom {
        bytes.drain(..UTF8_BOM.len());
    }
    match String::from_utf8(bytes) {
        Ok(text) if bom => Ok(Decoded { text, encoding: Encoding::Utf8WithBom }),
        Ok(text) => Ok(Decoded { text, encoding: Encoding::Utf8 }),
        Err(error)
            if bom
                || (is_mostly_utf8(error.as_bytes())
                    && guess(error.as_bytes()) == WINDOWS_1252) =>
        {
            let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
            Err(damaged("UTF-8", &String::from_utf8_lossy(valid)))
        }
        Err(error) => {
            let encoding = guess(error.as_bytes());
            let text = encoding.decode_without_bom_handling(error.as_bytes()).0.into_owned();
            Ok(Decoded { text, encoding: Encoding::Legacy(encoding) })
        }
    }
}

/// Windows-1252, unless the bytes are clearly of another script. Between Latin code pages, a few
/// accents are too little to go by.
fn guess(bytes: &[u8]) -> &'static encoding_rs::Encoding {
    let sample =
        &bytes[bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(16)..];
    let mut detector = chardetng::EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
    detector.feed(&sample[..sample.len().min(1 << 16)], sample.len() <= 1 << 16);
    let eastern = [GBK, SHIFT_JIS, EUC_KR, BIG5, EUC_JP];
    let has_word = bytes.windows(3).any(|three| three.iter().all(|byte| !byte.is_ascii()))
        || bytes.chunks(2).filter(|pair| !pair[0].is_ascii()).count() > 8;
    let detected = Some(detector.guess(None, chardetng::Utf8Detection::Deny)).filter(|found| {
        has_word
            && (eastern.contains(found)
                || [WINDOWS_1253, ISO_8859_7, WINDOWS_1251, KOI8_U].contains(found))
    });
    // Its text, if that gives the same bytes back, as an edit in place needs.
    let text_in = |encoding: &'static encoding_rs::Encoding| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
        (*encoding.encode(&text).0 == *bytes).then_some(text)
    };
    // In an automaton, often the only other character is `ε`, whose two bytes are no Western text.
    let has_epsilon =
        |&encoding: &&'static _| text_in(encoding).is_some_and(|text| text.contains(['ε', 'λ']));
    let detected = detected.filter(|&encoding| text_in(encoding).is_some());
    detected.or_else(|| eastern.into_iter().find(has_epsilon)).unwrap_or(WINDOWS_1252)
}

impl Decoded {
    /// Says that the encoding is a guess, at the first character that depends on it.
    pub fn note(&self, file: FileId) -> Option<Diagnostic> {
        let encoding = self.encoding.guessed()?;
        let span = self.text.find(|c: char| !c.is_ascii()).map_or(0..0, |start| start..start + 1);
        let place = Locator::new(file, &self.text).place(span);
        let message = message!(
            "this file is not UTF-8, so it was read as {encoding}; if its accents look wrong, save it as UTF-8",
            "ce fichier n'est pas en UTF-8 : il a été lu en {encoding} ; si ses accents sont faux, enregistrez-le en UTF-8"
        );
        Some(Diagnostic::new(ENCODING, Severity::Info, place, message))
    }
}

impl Encoding {
    /// Its name, if it is a guess.
    pub fn guessed(self) -> Option<String> {
        let Encoding::Legacy(encoding) = self else { return None };
        Some(encoding.name().replace("windows", "Windows"))
    }

    /// Warns that `label`, a slice of `text`, depends on the guess.
    pub fn warning(self, file: FileId, text: &str, label: &str) -> Option<Diagnostic> {
        let (encoding, place) =
            (self.guessed()?, Locator::new(file, text).place(span_in(text, label)));
        let message = message!(
            "the label {label} is a guess: this file is not UTF-8, and was read as {encoding}; if you meant another character, such as `ε`, save the file as UTF-8",
            "l'étiquette {label} est une supposition : ce fichier n'est pas en UTF-8 et a été lu en {encoding} ; si vous vouliez un autre caractère, comme `ε`, enregistrez-le en UTF-8",
            label = code(label)
        );
        Some(Diagnostic::new(ENCODING, Severity::Warning, place, message))
    }

    /// The bytes that [`decode`] would turn into `text`, with the byte-order mark if there was one.
    pub fn encode(self, text: &str) -> Result<Vec<u8>> {
        match self {
            Encoding::Utf8 => Ok(text.as_bytes().to_vec()),
            Encoding::Utf8WithBom => Ok([UTF8_BOM, text.as_bytes()].concat()),
            Encoding::Utf16 { big_endian, bom } => {
                let units = bom.then_some(0xFEFF).into_iter().chain(text.encode_utf16());
                let bytes = if big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
                Ok(units.flat_map(bytes).collect())
            }
            Encoding::Legacy(encoding) => {
                let mut bytes = Vec::with_capacity(2 * text.len() + 4);
                let (mut encoder, name) =
                    (encoding.new_encoder(), self.guessed().unwrap_or_default());
                match encoder.encode_from_utf8_to_vec_without_replacement(text, &mut bytes, true) {
                    (EncoderResult::Unmappable(c), _) => Err(Error::invalid(message!(
                        "this file is in {name}, which has no {c}: save it as UTF-8 first",
                        "ce fichier est en {name}, où {c} n'existe pas : enregistrez-le d'abord en UTF-8",
                        c = code(c.to_string())
                    ))),
                    _ => Ok(bytes),
                }
            }
        }
    }
}

fn decode_utf16(bytes: &[u8], order: ByteOrder) -> Result<Decoded> {
    let big_endian = order == ByteOrder::Big;
    let bom = matches!(bytes, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]);
    let (pairs, rest) = bytes[if bom { 2 } else { 0 }..].as_chunks();
    let unit = if big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
    let mut text = String::with_capacity(pairs.len());
    for c in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match c {
            Ok('\0') => return Err(contains_nul()),
            Ok(c) => text.push(c),
            Err(_) => return Err(damaged("UTF-16", &text)),
        }
    }
    if !rest.is_empty() {
        return Err(damaged("UTF-16", &text));
    }
    Ok(Decoded { text, encoding: Encoding::Utf16 { big_endian, bom } })
}

/// Every format is largely ASCII, whose high bytes are zero.
fn utf16_byte_order(bytes: &[u8]) -> Option<ByteOrder> {
    let pairs: &[[u8; 2]] = bytes.as_chunks().0;
    [ByteOrder::Little, ByteOrder::Big].into_iter().find(|&order| {
        let high = usize::from(order == ByteOrder::Little);
        let ascii = pairs.iter().filter(|pair| pair[high] == 0 && pair[1 - high] >= b'\t');
        ascii.count() * 3 > pairs.len()
    })
}

/// Reading such a file as Windows-1252 would silently turn each `ε` into `Îµ`.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += usize::from(!chunk.invalid().is_empty());
    }
    valid >= invalid
}

fn contains_nul() -> Error {
    Error::invalid(message!(
        "this is a binary file, not text: it holds NUL bytes",
        "ce fichier est binaire et non du texte : il contient des octets nuls"
    ))
}

/// `before` is the text up to the first bytes that `encoding` does not allow.
fn damaged(encoding: &str, before: &str) -> Error {
    let line = split_lines(before).count();
    Error::invalid(message!(
        "this file is in {encoding}, but line {line} has bytes that are not: it is cut short, or mixes two encodings",
        "ce fichier est en {encoding}, mais la ligne {line} a des octets qui ne le sont pas : il est tronqué, ou mêle deux encodages"
    ))
}
