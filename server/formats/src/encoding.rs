//! From a file's bytes to its text, and back to the same bytes.

use encoding_rs::{EncoderResult, WINDOWS_1252};
use nerode_base::{Code, Diagnostic, Error, FileId, Result, Severity, code, message, split_lines};

use crate::read::Locator;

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
    Windows1252,
}

#[derive(Clone, Copy, PartialEq)]
enum ByteOrder {
    Little,
    Big,
}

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
        Err(error) if bom || is_mostly_utf8(error.as_bytes()) => {
            let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
            Err(damaged("UTF-8", &String::from_utf8_lossy(valid)))
        }
        Err(error) => {
            let text = WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into_owned();
            Ok(Decoded { text, encoding: Encoding::Windows1252 })
        }
    }
}

impl Decoded {
    /// Says that the encoding is a guess, at the first character that depends on it.
    pub fn note(&self, file: FileId) -> Option<Diagnostic> {
        if self.encoding != Encoding::Windows1252 {
            return None;
        }
        let span = self.text.find(|c: char| !c.is_ascii()).map_or(0..0, |start| start..start + 1);
        let place = Locator::new(file, &self.text).place(span);
        let message = message!(
            "this file is not UTF-8, so it was read as Windows-1252; if its accents look wrong, save it as UTF-8",
            "ce fichier n'est pas en UTF-8 : il a été lu en Windows-1252 ; si ses accents sont faux, enregistrez-le en UTF-8"
        );
        Some(Diagnostic::new(Code("encoding"), Severity::Info, place, message))
    }
}

impl Encoding {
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
            Encoding::Windows1252 => {
                let mut bytes = Vec::with_capacity(text.len() + 1);
                let mut encoder = WINDOWS_1252.new_encoder();
                match encoder.encode_from_utf8_to_vec_without_replacement(text, &mut bytes, true) {
                    (EncoderResult::Unmappable(c), _) => Err(Error::invalid(message!(
                        "this file is in Windows-1252, which has no {c}: save it as UTF-8 first",
                        "ce fichier est en Windows-1252, où {c} n'existe pas : enregistrez-le d'abord en UTF-8",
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
