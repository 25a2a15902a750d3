//! The fast path for `p -a-> q`, which is nearly every line of a large file.

use crate::ast::{Label, LabelKind, Name, Span, Statement, Step, Transition};
use crate::{chars, spelling};

/// A line that is only `p -a-> q`, in bare ASCII runs. The text of each span is its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PlainTransition {
    pub source: Span,
    pub symbol: Span,
    pub target: Span,
}

/// The same in half the room: the start and the end of each span.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Packed([u16; 6]);

impl Packed {
    #[inline]
    pub(crate) fn scan(line: &str) -> Option<Packed> {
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
        .then(|| Packed(offsets.map(|offset| offset as u16)))
    }

    #[inline]
    pub(crate) fn unpack(self) -> PlainTransition {
        let span =
            |index: usize| Span { start: self.0[index].into(), end: self.0[index + 1].into() };
        PlainTransition { source: span(0), symbol: span(2), target: span(4) }
    }
}

impl PlainTransition {
    pub(crate) fn statement(self, line: &str) -> Statement {
        let name = |span: Span| Name { text: line[span.range()].into(), span };
        let kind = LabelKind::Symbol { text: name(self.symbol).text, quoted: false };
        let step = Step {
            arrow: Span { start: self.symbol.start - 1, end: self.symbol.end + 2 },
            labels: vec![Label { kind, span: self.symbol }],
            targets: vec![name(self.target)],
        };
        Statement::Transition(Transition { source: name(self.source), steps: vec![step] })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    const RUN: &str = "([a-cA_'0]{1,3}|eps|lambda|final|assert|dfa|δ)";

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 2000,
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn agrees_with_the_parser(
            line in prop::string::string_regex(
                &format!("[ \t]?{RUN} ?--?{RUN}-> ?{RUN}( |,| #|#| a|-)?")
            ).unwrap()
        ) {
            if let Some(packed) = Packed::scan(&line) {
                let parsed = crate::parser::parse(&line).unwrap();
                prop_assert_eq!(parsed, (packed.unpack().statement(&line), None));
            }
        }
    }

    #[test]
    fn takes_the_usual_line() {
        let plain = Packed::scan("  q0 -a-> q10").unwrap().unpack();
        assert_eq!(
            [plain.source, plain.symbol, plain.target].map(Span::range),
            [2..4, 6..7, 10..13]
        );
    }
}
