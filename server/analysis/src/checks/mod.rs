//! Every check. A new one is a file that defines a [`Check`], and a line in [`CHECKS`].
//!
//! The table of `docs/diagnostics.md` and completion after `allow` follow that list.

pub(crate) mod accessibility;
mod allow;
mod assertion_failed;
mod braced_list;
pub(crate) mod calls;
mod cascade;
mod check;
mod context;
mod duplicate_name;
mod duplicate_transition;
pub(crate) mod equivalent_states;
mod exercises;
mod glued_symbols;
pub(crate) mod guessed_alphabet;
mod hash_comment;
mod import;
pub(crate) mod incomplete;
mod language_of;
mod long_exponent;
mod lookalike;
mod lower_case_name;
mod missing_at;
mod name_as_label;
pub(crate) mod no_automaton;
pub(crate) mod nondeterministic;
pub(crate) mod nonlinear_recursion;
mod pattern;
mod preimage;
pub(crate) mod productivity;
mod runner;
mod set_notation;
mod space_in_word;
mod spelled_symbol;
mod syntax;
mod table_header;
pub(crate) mod unknown_name;
mod unknown_place;
pub(crate) mod unknown_state;
pub(crate) mod unknown_symbol;
mod unquoted_word;

use nerode_base::Code;

pub use self::accessibility::no_initial;
use self::check::Check;
pub use self::runner::{Checked, check_imported};

/// Diagnostics at one place and of one severity come in the order of their codes here.
const CHECKS: &[&Check] = &[
    &syntax::CHECK,
    &calls::CHECK,
    &unknown_symbol::CHECK,
    &unknown_state::CHECK,
    &unknown_place::CHECK,
    &unknown_name::CHECK,
    &allow::CHECK,
    &duplicate_name::CHECK,
    &nonlinear_recursion::CHECK,
    &no_automaton::CHECK,
    &import::CHECK,
    &assertion_failed::CHECK,
    &exercises::ILL_FORMED,
    &exercises::FAILED,
    &exercises::NOT_STARTED,
    &runner::TOO_LARGE,
    &missing_at::CHECK,
    &lower_case_name::DECLARED,
    &lower_case_name::USED,
    &guessed_alphabet::CHECK,
    &spelled_symbol::CHECK,
    &long_exponent::CHECK,
    &hash_comment::CHECK,
    &glued_symbols::CHECK,
    &name_as_label::CHECK,
    &set_notation::CHECK,
    &space_in_word::CHECK,
    &unquoted_word::CHECK,
    &lookalike::IN_EXPRESSION,
    &lookalike::IN_LABEL,
    &language_of::CHECK,
    &pattern::FLAG,
    &pattern::STRING,
    &preimage::CHECK,
    &table_header::CHECK,
    &braced_list::CHECK,
    &duplicate_transition::CHECK,
    &accessibility::NO_INITIAL,
    &productivity::NO_FINAL,
    &nondeterministic::CHECK,
    &accessibility::INACCESSIBLE,
    &productivity::UNPRODUCTIVE,
    &incomplete::CHECK,
    &equivalent_states::CHECK,
];

/// The codes that other crates react to.
pub mod codes {
    pub use super::accessibility::{
        INACCESSIBLE_CODE as INACCESSIBLE, NO_INITIAL_CODE as NO_INITIAL,
    };
    pub use super::duplicate_transition::CODE as DUPLICATE_TRANSITION;
    pub use super::equivalent_states::CODE as EQUIVALENT_STATES;
    pub use super::incomplete::CODE as INCOMPLETE;
    pub use super::nondeterministic::CODE as NONDETERMINISTIC;
    pub use super::productivity::{NO_FINAL_CODE as NO_FINAL, UNPRODUCTIVE_CODE as UNPRODUCTIVE};
    pub use super::unknown_state::CODE as UNKNOWN_STATE;
    pub use crate::assertion::CODE as ASSERTION_FAILED;
    pub use crate::exercise::CODE as EXERCISE;
}

/// The codes that `allow` can silence.
pub fn allowable_codes() -> Vec<Code> {
    let mut codes = Vec::from_iter(CHECKS.iter().filter(|it| it.can_be_allowed).map(|it| it.code));
    codes.dedup();
    codes
}

#[test]
fn each_check_reports_its_example_and_is_in_the_manual() {
    let manual = include_str!("../../../../docs/diagnostics.md");
    let rows = manual.lines().filter_map(|row| row.strip_prefix("| ")?.split(" | ").next());
    let listed = Vec::from_iter(rows.flat_map(|cell| cell.split(", ")));
    for Check { code, example, .. } in CHECKS {
        let found = crate::tests::diagnostics(example);
        let found = found.iter().find(|found| found.code == *code).expect(example);
        assert!(!found.can_be_allowed() || allowable_codes().contains(code), "{example}");
        assert!(listed.contains(&format!("`{}`", code.0).as_str()), "{code:?}");
    }
}
