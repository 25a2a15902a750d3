use nerode_base::Lang;
use nerode_formats::{DecodeError, Decoded, EncodeError, Encoding, decode};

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
        (b"a\xE9\r\n", Encoding::Windows1252),
    ] {
        assert_eq!(decode(bytes.to_vec()), Ok(Decoded { text: "aé\r\n".into(), encoding }));
        assert_eq!(encoding.encode("aé\r\n").as_deref(), Ok(bytes));
        assert_eq!(encoding.note(Lang::Fr).is_some(), encoding == Encoding::Windows1252);
    }
}

#[test]
fn windows_1252_keeps_every_byte_and_names_what_it_lacks() {
    let bytes: Vec<u8> = (1..=255).collect();
    let Decoded { text, encoding } = decode(bytes.clone()).expect("it is text");
    assert_eq!(encoding.encode(&text), Ok(bytes));
    assert_eq!(encoding.encode("p -ε-> q"), Err(EncodeError('ε')));
}

#[test]
fn french_quotes_in_windows_1252_are_not_taken_for_utf8() {
    let decoded = decode(b"\xAB\xA0\xE9mond\xE9\xA0\xBB".to_vec()).expect("it is text");
    assert_eq!(decoded.text, "«\u{a0}émondé\u{a0}»");
}

#[test]
fn what_is_not_text_is_refused() {
    let damaged = |encoding, line| DecodeError::Damaged { encoding, line };
    for (bytes, error) in [
        (&b"%PDF-1.7"[..], DecodeError::Binary(Some("PDF"))),
        (b"\xD6\xFD\xB2\x7E\x06\0\0\0vector", DecodeError::Binary(Some("OpenFst"))),
        (b"initial 0\n\0\0\0\0", DecodeError::Binary(None)),
        (b"\xFF\xFE\0\0a\0\0\0", DecodeError::Utf32),
        (b"\xCE\xB5\r\xCE\xB5\r\n\xE9 ", damaged("UTF-8", 3)),
        (b"\xFF\xFEa\0\n\0b", damaged("UTF-16", 2)),
    ] {
        assert_eq!(decode(bytes.to_vec()), Err(error));
    }
}
