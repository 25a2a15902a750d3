//! The function whose arguments are being typed.

use nerode_analysis::Analysis;
use nerode_base::{Lang, Position};
use nerode_functions::Function;
use nerode_grammar::TokenKind;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    pub label: String,
    pub documentation: &'static str,
    /// Each as it stands in the label.
    pub parameters: &'static [&'static str],
    /// Past the parameters when there are too many arguments.
    pub active: usize,
}

pub fn signature(analysis: &Analysis, at: Position, lang: Lang) -> Option<Signature> {
    let line = analysis.lines().get(at.line as usize)?;
    // The brackets that are open, each with its function and its commas so far.
    let (mut open, mut called) = (Vec::new(), None);
    for token in line.cursor(at.byte as usize)?.tokens {
        match (&token.kind, &line.text()[token.span.range()]) {
            (TokenKind::Operator, "(" | "{") => open.push((called, 0)),
            (TokenKind::Operator, ")" | "}") => _ = open.pop(),
            (TokenKind::Operator, ",") => open.last_mut()?.1 += 1,
            _ => {}
        }
        called =
            if let TokenKind::Function(name) = token.kind { Function::named(&name) } else { None };
    }
    let (function, commas) = open.into_iter().rev().find_map(|(it, commas)| Some((it?, commas)))?;
    let (parameters, documentation) = (function.parameters, function.summary(lang));
    let active = if function.takes_bindings() { commas.min(parameters.len() - 1) } else { commas };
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
