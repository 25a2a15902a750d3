use crate::{Analysis, Undecided};
use nerode_automata::Budget;

use crate::tests::codes;

#[test]
fn what_is_too_large_is_not_checked_and_the_rest_is() {
    let doubling: String = (1..=60).map(|n| format!("D{n} = D{0} D{0}\n", n - 1)).collect();
    for text in [
        "assert @determinize((a+b)*a(a+b)^40) has 3 states".to_owned(),
        "assert ((a^9999)^9999)^9999 accepts a".to_owned(),
        "assert ((a^9999)^9999)^9999 has 3 states".to_owned(),
        format!("D0 = a\n{doubling}assert D60 is finite"),
    ] {
        let analysis = Analysis::of_text(&format!("allow too-large\n{text}\nassert a == b"));
        let budget = Budget::new(20_000, 64 << 20);
        let found = analysis.diagnostics(&budget).unwrap();
        assert!(found.iter().map(|d| d.code.0).eq(["too-large", "assertion-failed"]), "{text}");
        assert!(matches!(
            analysis.verdict(analysis.assertions()[0], &budget),
            Err(Undecided::TooLarge(_))
        ));
    }
}

#[test]
fn a_hard_assertion_is_left_for_the_second_pass() {
    let analysis = Analysis::of_text("assert @minimize((a+b)*a(a+b)^13) has 3 states\nL = (");
    let budget = Budget::interactive();
    let quick = analysis.quick_diagnostics(&budget).unwrap();
    assert_eq!((quick.diagnostics.len(), quick.is_partial), (1, true));
    assert_eq!(analysis.diagnostics(&budget).unwrap().len(), 2);
    assert!(!analysis.quick_diagnostics(&budget).unwrap().is_partial);
}

#[test]
fn long_chains_of_definitions_need_no_deep_stack() {
    const LENGTH: usize = 3000;
    let chain = |step: &str, last: &str| {
        let definitions = (1..=LENGTH)
            .rev()
            .map(|n| format!("D{n} = {}\n", step.replace('D', &format!("D{}", n - 1))));
        codes(&format!(
            "alphabet a\n{}D0 = a\nassert D{LENGTH} {last}",
            definitions.collect::<String>()
        ))
    };
    assert_eq!(chain("D a", &format!("has {} states", LENGTH + 2)), [""; 0]);
    assert_eq!(chain("(D a)?", "is finite"), [""; 0]);
    assert_eq!(chain("@minimize(~D)", "== a"), [""; 0]);
    assert_eq!(chain("D", "has 2 states"), [""; 0]);
}

#[test]
fn a_class_of_many_symbols_on_many_states_is_refused_before_it_is_spelled_out() {
    let arrows: String =
        (0..1000).map(|n| format!("{n} -[\\u{{10000}}-\\u{{1FFFE}}]-> 0\n")).collect();
    assert_eq!(codes(&format!("initial 0\nfinal 0\nallow inaccessible\n{arrows}")), [""; 0]);
    let listed = Vec::from_iter((0x10000..0x1FFFF).map(|code| format!("\"\\u{{{code:x}}}\"")));
    assert_eq!(codes(&format!("alphabet {}\n{arrows}", listed.join(", "))), ["too-large"]);
}
