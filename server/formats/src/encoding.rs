//! From a file's bytes to its text, and back to the same bytes.

use encoding_rs::{EncoderResult, WINDOWS_1252};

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
    /// A guess, which [`Encoding::note`] tells.
    Windows1252,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecodeError {
    /// Not text. Holds the kind of file, when its first bytes tell.
    Binary(Option<&'static str>),
    Utf32,
    /// The line, from 1, holds bytes that the rest of the file's encoding does not allow.
    Damaged {
        encoding: &'static str,
        line: usize,
    },
}

/// A character that Windows-1252 lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EncodeError(pub char);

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

pub fn decode(mut bytes: Vec<u8>) -> Result<Decoded, DecodeError> {
    if let Some((_, kind)) = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(DecodeError::Binary(Some(kind)));
    }
    match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err(DecodeError::Utf32),
        [0xFF, 0xFE, ..] => return decode_utf16(&bytes[2..], false, true),
        [0xFE, 0xFF, ..] => return decode_utf16(&bytes[2..], true, true),
        _ => {}
    }
    if memchr::memchr(0, &bytes).is_some() {
        let big_endian = utf16_byte_order(&bytes).ok_or(DecodeError::Binary(None))?;
        return decode_utf16(&bytes, big_endian, false);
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

impl Encoding {
    /// The bytes that [`decode`] would turn into `text`, with the byte-order mark if there was one.
    pub fn encode(self, text: &str) -> Result<Vec<u8>, EncodeError> {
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
                    (EncoderResult::Unmappable(c), _) => Err(EncodeError(c)),
                    _ => Ok(bytes),
                }
            }
        }
    }
}

fn decode_utf16(bytes: &[u8], big_endian: bool, bom: bool) -> Result<Decoded, DecodeError> {
    let (pairs, rest) = bytes.as_chunks();
    let unit = if big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
    let mut text = String::with_capacity(pairs.len());
    for c in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match c {
            Ok('\0') => return Err(DecodeError::Binary(None)),
            Ok(c) => text.push(c),
            Err(_) => return Err(damaged("UTF-16", &text)),
        }
    }
    if !rest.is_empty() {
        return Err(damaged("UTF-16", &text));
    }
    Ok(Decoded { text, encoding: Encoding::Utf16 { big_endian, bom } })
}

/// Whether it is big-endian. Every format is largely ASCII, whose high bytes are zero.
fn utf16_byte_order(bytes: &[u8]) -> Option<bool> {
    let pairs: &[[u8; 2]] = bytes.as_chunks().0;
    [false, true].into_iter().find(|&big_endian| {
        let high = usize::from(!big_endian);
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

fn damaged(encoding: &'static str, before: &str) -> DecodeError {
    let line = crate::read::Locator::new(before).place(before.len()..before.len()).line;
    DecodeError::Damaged { encoding, line }
}
