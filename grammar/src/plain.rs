//! The fast path for `p -a-> q`, which is nearly every line of a large file. Such a line skips the
//! parser and keeps no syntax tree. Nothing outside this crate can tell.

use crate::ast::{Label, LabelKind, Name, Span, Statement, Step, Transition};
use crate::{Token, TokenKind, chars, spelling};

/// A line that is only `p -a-> q`, in bare ASCII runs: where each of the three starts and ends.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plain([u16; 6]);

impl Plain {
    #[inline]
    pub(crate) fn scan(line: &str) -> Option<Plain> {
        u16::try_from(line.len()).ok()?;
        let bytes = line.as_bytes();
        let skip = |mut at: usize, test: fn(u8) -> bool| {
            while bytes.get(at).is_some_and(|&byte| test(byte)) {
                at += 1;
            }
            at
        };
        let space = |at| skip(at, |byte| byte == b' ' || byte == b'\t');
        let run = |at| Some(skip(at, chars::is_ascii_run)).filter(|&end| end > at);
        let expect = |at: usize, byte| (bytes.get(at) == Some(&byte)).then_some(at + 1);

        let source = space(0);
        let source_end = run(source)?;
        let symbol = expect(space(source_end), b'-')?;
        let symbol_end = run(symbol)?;
        let target = space(expect(expect(symbol_end, b'-')?, b'>')?);
        let target_end = run(target)?;
        let label = &line[symbol..symbol_end];
        let offsets = [source, source_end, symbol, symbol_end, target, target_end];
        (space(target_end) == line.len()
            && !spelling::is_epsilon(label)
            && !spelling::is_any(label))
        .then(|| Plain(offsets.map(|offset| offset as u16)))
    }

    /// The source, the symbol and the target. The text of each span is its name.
    #[inline]
    pub(crate) fn spans(self) -> [Span; 3] {
        [0, 2, 4].map(|index| Span { start: self.0[index].into(), end: self.0[index + 1].into() })
    }

    /// From the dash to the arrowhead.
    #[inline]
    pub(crate) fn arrow(self) -> Span {
        let [_, symbol, _] = self.spans();
        Span { start: symbol.start - 1, end: symbol.end + 2 }
    }

    pub(crate) fn statement(self, line: &str) -> Statement {
        let [source, symbol, target] =
            self.spans().map(|span| Name { text: line[span.range()].into(), span });
        let kind = LabelKind::Symbol { text: symbol.text, quoted: false };
        let labels = vec![Label { kind, span: symbol.span }];
        let steps = vec![Step { arrow: self.arrow(), labels, targets: vec![target] }];
        Statement::Transition(Transition { source, steps })
    }

    pub(crate) fn tokens(self, line: &str) -> Vec<Token> {
        let ([source, symbol, target], arrow) = (self.spans(), self.arrow());
        let text = |span: Span| line[span.range()].into();
        vec![
            Token { span: source, kind: TokenKind::State(text(source)) },
            Token { span: Span { end: symbol.start, ..arrow }, kind: TokenKind::ArrowTail },
            Token { span: symbol, kind: TokenKind::Symbol(text(symbol)) },
            Token { span: Span { start: symbol.end, ..arrow }, kind: TokenKind::Arrowhead },
            Token { span: target, kind: TokenKind::State(text(target)) },
        ]
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::parser;

    const RUN: &str = "([a-cA_'0]{1,3}|eps|lambda|final|assert|dfa|δ)";

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(2000))]

        #[test]
        fn agrees_with_the_parser(
            line in prop::string::string_regex(
                &format!("[ \t]?{RUN} ?--?{RUN}-> ?{RUN}( |,| #|#| a|-)?")
            ).unwrap()
        ) {
            if let Some(plain) = Plain::scan(&line) {
                let kind = parser::classify(&line);
                prop_assert_eq!(parser::parse(kind, &line).unwrap(), (plain.statement(&line), None));
                prop_assert_eq!(parser::tokens(kind, &line), plain.tokens(&line));
            }
        }
    }

    #[test]
    fn takes_the_usual_line() {
        let plain = Plain::scan("  q0 -a-> q10").unwrap();
        assert_eq!(plain.spans().map(Span::range), [2..4, 6..7, 10..13]);
    }
}
