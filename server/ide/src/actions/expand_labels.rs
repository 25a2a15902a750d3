use nerode_analysis::codes;

use super::Rewrite;

/// The automaton already spells its labels out, so it only has to be written.
pub(super) const EXPAND_LABELS: Rewrite = Rewrite {
    title: ["Expand expression labels", "Développer les étiquettes en transitions"],
    applies: |subject| subject.model.is_generalized,
    fixes: &[codes::NONDETERMINISTIC],
    ..Rewrite::DEFAULT
};

#[test]
fn new_states_are_named_after_the_source() {
    let text = super::tests::run("Expand", "initial p\nfinal q\n$0p -(ab + c)-> q\n");
    assert_eq!(text, "initial p\nfinal q\np -a-> p_2\np -c-> q\np_2 -b-> q\n");
}
