use nerode_base::{Detail, Lang};
use nerode_grammar::{Line, MAX_NESTING};

const TOO_DEEP: &str = "this is nested too deeply";

/// The message, which must be short. The thread has the stack that all of Nerode's threads have.
fn error(text: String) -> Option<String> {
    let parse = move || {
        let line = Line::parse(&text);
        assert!(!line.tokens().is_empty());
        let (error, message) = (line.error()?, line.error()?.message.text(Lang::En));
        assert!(error.message.text(Lang::Fr).len() < 500);
        assert_eq!(error.detail == Detail::PastLimit, message.contains("the limit is"));
        Some(message.split([':', ',']).next()?.to_owned())
    };
    let thread = std::thread::Builder::new().stack_size(nerode_base::STACK_BYTES).spawn(parse);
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
        assert_eq!(error(nested(MAX_NESTING + 1)), Some(TOO_DEEP.into()), "{open}");
        assert_eq!(error(nested(200_000)), Some(TOO_DEEP.into()), "{open}");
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
        assert_eq!(error(text), Some(TOO_DEEP.into()));
    }
}

#[test]
fn counts_and_classes() {
    assert_eq!(error("L = a^1000000".into()), None);
    for count in ["^{1,1000001}", "^99999999999999999999", "¹⁰⁰⁰⁰⁰¹"] {
        assert_eq!(error(format!("L = a{count}")).unwrap(), "this repetition count is too large");
    }
    assert_eq!(error(r"L = [\u{0}-\u{10FFFF}]".into()), None);
    assert_eq!(error(format!("L = /{}/", "a".repeat(20_000))), None);
    assert_eq!(error(format!("L = /{}/", "a".repeat(20_001))).unwrap(), "this pattern is too long");
    assert_eq!(
        error(format!("L = /{}/", "(".repeat(900) + &")".repeat(900))).unwrap(),
        "this is nested too deeply"
    );
}

#[test]
fn long_lines_are_not_deep() {
    assert_eq!(error(format!("L = {}a", "ab* + ".repeat(5000))), None);
    assert_eq!(error(format!("0{}", " -a-> 0".repeat(5000))), None);
    assert!(error("é".repeat(100_000)).unwrap().starts_with("expected a transition"));
}
