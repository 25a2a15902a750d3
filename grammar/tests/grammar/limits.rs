use nerode_base::Lang;
use nerode_grammar::{Line, MAX_NESTING, SyntaxErrorKind};

/// On a thread with the stack that tests and blocking tasks get.
fn error(text: String) -> Option<SyntaxErrorKind> {
    let parse = move || {
        let error = Line::parse(&text).error()?.clone();
        assert!(error.message(Lang::Fr).len() < 500);
        Some(error.kind)
    };
    let thread = std::thread::Builder::new().stack_size(2 << 20).spawn(parse);
    thread.expect("a thread").join().expect("no panic")
}

#[test]
fn nesting() {
    let shapes = [
        ("L = ", "(", ")"),
        ("L = ", "~(a+b&c", ")*"),
        ("L = ", "{", "}"),
        ("assert a == ", "@half(", ")"),
        ("final ", "[", "]"),
        ("final ", "( ", ")"),
        ("final ", "[b,", ",a]"),
    ];
    for (start, open, close) in shapes {
        let nested = |levels| format!("{start}{}a{}", open.repeat(levels), close.repeat(levels));
        assert_eq!(error(nested(MAX_NESTING)), None, "{open}");
        assert_eq!(error(nested(MAX_NESTING + 1)), Some(SyntaxErrorKind::TooDeep), "{open}");
        assert_eq!(error(nested(200_000)), Some(SyntaxErrorKind::TooDeep), "{open}");
        assert!(error(format!("{start}{}", open.repeat(MAX_NESTING))).is_some(), "{open}");
    }
}

#[test]
fn stacked_operators_are_levels() {
    assert_eq!(error(format!("L = a{}", "*".repeat(MAX_NESTING))), None);
    let too_deep = [
        format!("L = a{}", "*".repeat(20_000)),
        format!("L = {}a", "~".repeat(20_000)),
        format!("L = {}a{}", "(".repeat(100), format!("){}", "?".repeat(90)).repeat(100)),
    ];
    for text in too_deep {
        assert_eq!(error(text), Some(SyntaxErrorKind::TooDeep));
    }
}

#[test]
fn counts_and_classes() {
    assert_eq!(error("L = a^1000000".into()), None);
    for count in ["^{1,1000001}", "^99999999999999999999", "¹⁰⁰⁰⁰⁰¹"] {
        assert_eq!(error(format!("L = a{count}")), Some(SyntaxErrorKind::RepetitionTooLarge));
    }
    assert_eq!(error(r"L = [\u{10000}-\u{1FFFF}]".into()), None);
    assert_eq!(error(r"L = [a\u{10000}-\u{1FFFF}]".into()), Some(SyntaxErrorKind::ClassTooLarge));
}

#[test]
fn long_lines_are_not_deep() {
    assert_eq!(error(format!("L = {}a", "ab* + ".repeat(5000))), None);
    assert_eq!(error(format!("0{}", " -a-> 0".repeat(5000))), None);
    assert!(matches!(error("é".repeat(100_000)), Some(SyntaxErrorKind::Unexpected { .. })));
}
