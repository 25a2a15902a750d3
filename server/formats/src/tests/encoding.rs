use nerode_base::{Code, Severity};

use super::{FILE, at, english};
use crate::{Decoded, Encoding, decode};

#[test]
fn each_encoding_is_found_and_gives_its_bytes_back() {
    let utf16 = |big_endian, bom| Encoding::Utf16 { big_endian, bom };
    for (bytes, encoding) in [
        (&b"a\xC3\xA9\r\n"[..], Encoding::Utf8),
        (b"\xEF\xBB\xBFa\xC3\xA9\r\n", Encoding::Utf8WithBom),
        (b"\xFF\xFEa\0\xE9\0\r\0\n\0", utf16(false, true)),
        (b"\xFE\xFF\0a\0\xE9\0\r\0\n", utf16(true, true)),
        (b"a\0\xE9\0\r\0\n\0", utf16(false, false)),
        (b"\0a\0\xE9\0\r\0\n", utf16(true, false)),
        (b"a\xE9\r\n", Encoding::Legacy(encoding_rs::WINDOWS_1252)),
    ] {
        let decoded = decode(bytes.to_vec()).unwrap();
        assert_eq!(decoded, Decoded { text: "aé\r\n".into(), encoding });
        assert_eq!(encoding.encode("aé\r\n").as_deref(), Ok(bytes));
        let note = decoded.note(FILE).map(|d| (d.code, d.severity, at(d.place, &decoded.text)));
        let expected = (Code("encoding"), Severity::Info, "1:2".into());
        assert_eq!(
            note,
            (encoding == Encoding::Legacy(encoding_rs::WINDOWS_1252)).then_some(expected)
        );
    }
}

#[test]
fn windows_1252_keeps_every_byte_and_names_what_it_lacks() {
    let bytes: Vec<u8> = (1..=255).collect();
    let Decoded { text, encoding } = decode(bytes.clone()).expect("it is text");
    assert_eq!(encoding.encode(&text), Ok(bytes));
    assert!(english(&encoding.encode("p -ε-> q").unwrap_err().message).contains("has no `ε`"));
}

#[test]
fn french_quotes_in_windows_1252_are_not_taken_for_utf8() {
    let decoded = decode(b"\xAB\xA0\xE9mond\xE9\xA0\xBB".to_vec()).expect("it is text");
    assert_eq!(decoded.text, "«\u{a0}émondé\u{a0}»");
}

#[test]
fn what_is_not_text_is_refused() {
    for (bytes, error) in [
        (&b"%PDF-1.7"[..], "binary file (PDF)"),
        (b"\xD6\xFD\xB2\x7E\x06\0\0\0vector", "binary file (OpenFst)"),
        (b"initial 0\n\0\0\0\0", "NUL bytes"),
        (b"\xFF\xFE\0\0a\0\0\0", "in UTF-32"),
        (b"\xCE\xB5\r\xCE\xB5\r\n\xE9 ", "in UTF-8, but line 3 "),
        (b"\xFF\xFEa\0\n\0b", "in UTF-16, but line 2 "),
    ] {
        assert!(english(&decode(bytes.to_vec()).unwrap_err().message).contains(error), "{error}");
    }
}

#[test]
fn epsilon_is_found_in_other_code_pages() {
    use encoding_rs::{BIG5, EUC_JP, EUC_KR, GBK, SHIFT_JIS, WINDOWS_1253};
    for (encoding, comment) in [
        (WINDOWS_1253, "# Το αυτόματο δέχεται την κενή λέξη"),
        (GBK, "# 这个自动机接受空字符串"),
        (SHIFT_JIS, "# このオートマトンは空の語を受理します"),
        (EUC_KR, "# 이 오토마타는 빈 문자열을 받아들입니다"),
        (GBK, ""),
        (BIG5, ""),
        (EUC_JP, ""),
        (EUC_KR, ""),
        (SHIFT_JIS, ""),
    ] {
        let text = format!("{comment}\np -ε-> q\n");
        let bytes = encoding.encode(&text).0.into_owned();
        let decoded = decode(bytes.clone()).unwrap();
        assert_eq!((&decoded.text, decoded.encoding.encode(&text)), (&text, Ok(bytes)));
    }
}
