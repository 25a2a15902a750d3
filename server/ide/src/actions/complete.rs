use nerode_analysis::codes;
use nerode_functions::forms;

use super::Rewrite;
use super::advice::Advice;

pub(super) const COMPLETE: Rewrite = Rewrite {
    title: ["Complete with a sink", "Compléter par un puits"],
    applies: |subject| !subject.facts.is_complete(),
    apply: |automaton, _, budget| forms::complete(automaton, budget),
    advice: Some(Advice::Eval(Some("complete"))),
    fixes: &[codes::INCOMPLETE],
    is_preferred: true,
    ..Rewrite::DEFAULT
};

#[test]
fn complete_only_adds_lines_and_drops_the_claim_that_it_breaks() {
    expect_test::expect![[r#"
            dfa A {
              initial 0
              final 2
              0 -a-> 1 -b-> 2
              0 -b-> sink
              1 -a-> sink
              2 -a,b-> sink
              sink -a,b-> sink
            }
        "#]]
    .assert_eq(&super::tests::run(
        "Complete",
        "trim dfa A {\n  initial 0\n  final 2\n  $00 -a-> 1 -b-> 2\n}\n",
    ));
}
