//! The function whose arguments are being typed.

use nerode_analysis::Analysis;
use nerode_base::Lang;
use nerode_grammar::{Line, Position};

use crate::tokens::{Expects, Guess};
use crate::wording;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    pub label: String,
    pub documentation: &'static str,
    /// Each as it stands in the label.
    pub parameters: Vec<&'static str>,
    /// Past the parameters when there are too many arguments.
    pub active: usize,
}

pub fn signature(analysis: &Analysis, at: Position, lang: Lang) -> Option<Signature> {
    let before = analysis.lines().get(at.line as usize)?.text().get(..at.byte as usize)?;
    let guess =
        Some(Guess::of(&Line::parse(before))).filter(|g| g.expects == Expects::Expression)?;
    let (function, commas) =
        guess.open.iter().rev().find_map(|&(function, commas)| Some((function?, commas)))?;
    let mut parameters = function.parameters().to_vec();
    let mut active = commas;
    if function.takes_bindings() {
        active = active.min(parameters.len());
        parameters.push("a = e");
    }
    let documentation = wording::function(function, lang);
    Some(Signature { label: function.signature(), documentation, parameters, active })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::at_cursor;

    fn active(fixture: &str) -> Option<(String, usize)> {
        let (analysis, at) = at_cursor(fixture);
        signature(&analysis, at, Lang::En).map(|found| (found.label, found.active))
    }

    #[test]
    fn the_innermost_open_call_is_shown() {
        let shuffle = |index| Some(("@shuffle(L, M)".to_owned(), index));
        assert_eq!(active("L = @shuffle($0"), shuffle(0));
        assert_eq!(active("L = @shuffle({a, b}\",\"[,]$0, c)"), shuffle(0));
        assert_eq!(active("assert @shuffle(@half(a), (b$0"), shuffle(1));
        assert_eq!(active("0 -(@shuffle(a, $0"), shuffle(1));
        assert_eq!(active("L = @shuffle(@half($0"), Some(("@half(L)".to_owned(), 0)));
        assert_eq!(active("L = @substitute(M, a = b, c = $0").map(|found| found.1), Some(1));
    }

    #[test]
    fn nothing_is_shown_outside_a_call() {
        for fixture in ["L = @half(a)$0", "L = (a, $0", "L = @nope($0", "L = @half( # why $0"] {
            assert_eq!(active(fixture), None, "{fixture}");
        }
    }
}
