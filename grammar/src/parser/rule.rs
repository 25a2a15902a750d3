//! `S -> aS | bA`, the rule of a grammar. It is never read, but it defines its name.

use crate::scanner::{Scanner, code_len};
use crate::spelling;

/// The left side and the right side.
pub(crate) fn rule_sides(text: &str) -> Option<(&str, &str)> {
    let mut scanner = Scanner::new(text.trim(), 0);
    if scanner.eat('<').is_some() {
        scanner.eat_while(|c| c != '>');
        scanner.eat('>')?;
    } else {
        scanner.raw_run().filter(|run| spelling::is_name(run))?;
    }
    let left = &text.trim()[..scanner.at];
    scanner.skip_space();
    scanner.eat_one_of(&["::=", "=>"]).map(drop).or_else(|| scanner.arrowhead().map(drop))?;
    Some((left, scanner.rest().trim()))
        .filter(|(_, right)| !right.is_empty() && !right.contains([':', '=']))
}

/// `A -> B` alone may as well be a transition that lacks its label.
pub(crate) fn is_rule(line: &str) -> bool {
    rule_sides(&line[..code_len(line)]).is_some_and(|(left, right)| {
        let is_like_left =
            spelling::is_name(right) && (left.chars().count() > 1 || right.chars().count() == 1);
        let is_numbered_state = right.starts_with('q') && right.ends_with(char::is_numeric);
        !is_like_left && !is_numbered_state
    })
}
