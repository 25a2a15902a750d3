use nerode_analysis::Facts;
use nerode_automata::{Budget, Limit};
use nerode_grammar::ast::{Claim, Header, Kind};

use super::Plan;

/// The header's line, with no claim that is false of the result.
pub(super) fn updated(
    text: &str,
    header: &Header,
    plan: &Plan,
    budget: &Budget,
) -> Result<String, Limit> {
    let mut text = text.to_owned();
    match header.kind {
        Kind::Nfa if plan.becomes_dfa => text.replace_range(header.kind_span.range(), "dfa"),
        Kind::Dfa if !plan.result.nfa.is_deterministic() => {
            text.replace_range(header.kind_span.range(), "nfa")
        }
        _ => {}
    }
    if header.claims.is_empty() {
        return Ok(text);
    }
    let facts = Facts::of(plan.result, budget)?;
    for (claim, span) in header.claims.iter().rev() {
        let holds = match claim {
            Claim::Complete => facts.is_complete(),
            Claim::Minimal => facts.is_minimal(),
            Claim::Trim => facts.is_trim(),
        };
        if !holds {
            let next_word = text.len() - text[span.end as usize..].trim_start().len();
            text.replace_range(span.start as usize..next_word, "");
        }
    }
    Ok(text)
}
