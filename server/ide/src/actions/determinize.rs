use nerode_analysis::codes;
use nerode_functions::forms;

use super::Rewrite;

pub const DETERMINIZE: Rewrite = Rewrite {
    title: ["Determinize", "Déterminiser"],
    applies: |subject| !subject.facts.is_deterministic,
    apply: forms::determinize,
    dfa_command: Some("determinize"),
    fixes: &[codes::NONDETERMINISTIC],
    shows_size: true,
    ..Rewrite::DEFAULT
};

#[test]
fn determinize_names_subsets_and_updates_the_header() {
    expect_test::expect![[r#"
            dfa A { # header
            	# guess
            	initial [0]
            	final [0,1] # the end
            	# loops
            	[0] -a-> [0,1]
            	[0,1] -a-> [0,1]
            }
        "#]]
.assert_eq(&super::tests::run("Determinize:", "nfa A { # header\n\tinitial 0\n\tfinal 1 # the end\n\t# loops\n\t$00 -a-> 0, 1 # guess\n}\n"));
}
