use nerode_analysis::codes;
use nerode_functions::forms;

use super::Rewrite;

pub const MINIMIZE: Rewrite = Rewrite {
    title: ["Minimize", "Minimiser"],
    applies: |subject| !subject.facts.is_minimal() && subject.facts.written_states > 0,
    apply: forms::minimize,
    dfa_command: Some("minimize"),
    fixes: &[codes::EQUIVALENT_STATES],
    shows_size: true,
    ..Rewrite::DEFAULT
};

#[test]
fn minimize_keeps_the_lines_that_are_still_true() {
    assert_eq!(
        super::tests::run(
            "Minimize:",
            "dfa A {\n  initial p\n  final q, r\n  $0p -a-> q # stays\n  p -b-> r # goes\n\n  q -a-> q\n  r -a-> r\n}\n"
        ),
        "dfa A {\n  # goes\n  initial p\n  final q\n  p -a-> q # stays\n  p -b-> q\n\n  q -a-> q\n}\n"
    );
}

#[test]
fn a_table_stays_a_table() {
    expect_test::expect![[r#"
            complete dfa A {
              # twin
              |      | y | x | # labels
              |------|---|---|
              | -> 0 | 1 | 1 | # start
              | <- 1 | 1 | 1 |
            }
        "#]]
.assert_eq(&super::tests::run("Minimize:", "complete dfa A {\n  | | y | x | # labels\n  |---|---|---|\n  | -> 0 | 1 | 2 | # start\n  $0| * 1 | 1 | 2 |\n  | * 2 | 2 | 1 | # twin\n}\n"));
}
