use nerode_automata::Budget;
use nerode_automata::expression::testing::parse;
use nerode_automata::testing::build;
use nerode_base::Lang;

use super::*;
use crate::Measure;

fn refusal(method: Method, subject: &Subject, options: &Options) -> ExplainError {
    run(method, subject, options).unwrap_err()
}

#[test]
fn what_no_one_could_read() {
    let none = Options::default();
    let long = refusal(Method::Accessible, &automaton(build(1, &[0], &[64], &[])), &none);
    assert_eq!(
        long.message(Lang::En),
        "the explanation would be too large to read: the automaton has more than the limit of 64 states"
    );
    let exponential = expression(parse(&format!("(a+b)*a{}", "(a+b)".repeat(25))));
    let rows: Vec<_> = (0..60).map(|q| ((q + 1) % 60, (q * 7 + 3) % 60)).collect();
    let tangle = table(&rows, &[0]);
    for (method, subject, measure) in [
        (Method::Determinize, &exponential, Measure::BuiltStates),
        (Method::Residuals, &exponential, Measure::BuiltStates),
        (Method::Moore, &exponential, Measure::DeterminizedStates),
        (Method::Elimination, &tangle, Measure::BuiltLetters),
        (Method::Arrival, &tangle, Measure::BuiltLetters),
        (Method::Glushkov, &expression(parse(&"a".repeat(61))), Measure::Letters),
    ] {
        assert_eq!(refusal(method, subject, &none), ExplainError::TooLarge(measure), "{method:?}");
    }
    let long_word = refusal(Method::Run, &tangle, &reading(&"a".repeat(201)));
    assert_eq!(long_word, ExplainError::TooLarge(Measure::WordLength));
}

#[test]
fn bad_orders() {
    let mut subject = table(&[(1, 0), (0, 1)], &[1]);
    subject.automaton.states = ["[0,1]", "q"].into_iter().collect();
    let message = |order| refusal(Method::Departure, &subject, &in_order(order)).message(Lang::En);
    assert_eq!(
        message(&["q", "r"]),
        "`--order` names `r`, which is not a state; choose among `[0,1]` and `q`"
    );
    assert_eq!(message(&["[0,1]", "q", "[0,1]"]), "`--order` names the state `[0,1]` twice");
}

#[test]
fn bad_words_and_inputs() {
    let (subject, none) = (expression(parse("ab")), Options::default());
    assert_eq!(refusal(Method::Run, &subject, &none), ExplainError::MissingWord(Method::Run));
    assert_eq!(refusal(Method::Run, &subject, &reading("ac")), ExplainError::ForeignSymbol);
    assert_eq!(refusal(Method::Pumping, &subject, &reading("a")), ExplainError::RejectedWord);
    let alone = explain(Method::Product, &[subject], &none, &Budget::default()).unwrap_err();
    assert_eq!(alone.message(Lang::Fr), "`product` compare deux entrées, et non 1");
}
