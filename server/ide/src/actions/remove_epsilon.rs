use nerode_analysis::codes;
use nerode_automata::ClosureSide;
use nerode_functions::forms;

use super::Rewrite;
use super::advice::Advice;

pub(super) const REMOVE_EPSILON: Rewrite = Rewrite {
    title: ["Remove ε-transitions", "Supprimer les ε-transitions"],
    applies: |subject| !subject.model.is_generalized && subject.model.automaton.nfa.has_epsilon(),
    apply: |automaton, _, budget| forms::remove_epsilon(automaton, ClosureSide::Before, budget),
    advice: Some(Advice::Eval(Some("remove_epsilon"))),
    fixes: &[codes::NONDETERMINISTIC],
    ..Rewrite::DEFAULT
};

#[test]
fn line_ends_are_kept() {
    let text =
        super::tests::run("Remove ε-transitions", "initial 0\r\nfinal 2\r\n$00 -ε-> 1 -a-> 2");
    assert_eq!(text, "initial 0\r\nfinal 2\r\n0 -a-> 2\r\n1 -a-> 2");
}
