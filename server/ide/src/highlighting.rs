//! A colour for everything but spaces, with what the analysis knows of each state.

use std::ops::Range;
use std::sync::Arc;

use nerode_analysis::{Analysis, Facts, ItemId, Model};
use nerode_automata::Budget;
use nerode_base::Place;
use nerode_grammar::TokenKind;
use nerode_grammar::ast::PieceKind;

use crate::summary::quick_budget;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Highlight {
    pub place: Place,
    pub colour: Colour,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    State {
        is_initial: bool,
        is_final: bool,
        is_useless: bool,
    },
    Symbol,
    Constant,
    Name {
        is_declaration: bool,
    },
    /// The word or a number of a set.
    Variable,
    Function,
    Property,
    Keyword,
    Number,
    Comment,
    Operator,
}

/// In order, and without overlap.
pub fn highlights(analysis: &Analysis, lines: Range<u32>, budget: &Budget) -> Vec<Highlight> {
    let mut states = States { analysis, budget: &quick_budget(budget), block: None };
    let mut found = Vec::new();
    for (number, line) in
        lines.clone().zip(analysis.lines().range(lines.start as usize..lines.end as usize))
    {
        for token in line.tokens() {
            let colour = match &token.kind {
                TokenKind::State(name) => states.colour(number, name),
                TokenKind::Constant | TokenKind::Piece(PieceKind::Epsilon) => Colour::Constant,
                TokenKind::Symbol(_) | TokenKind::Class(_) | TokenKind::Piece(_) => Colour::Symbol,
                TokenKind::Error if line.text()[token.span.range()].starts_with('"') => {
                    Colour::Symbol
                }
                TokenKind::Declaration(_) => Colour::Name { is_declaration: true },
                TokenKind::StateOf(..) => {
                    Colour::State { is_initial: false, is_final: false, is_useless: false }
                }
                TokenKind::Variable => Colour::Variable,
                TokenKind::Path(_) | TokenKind::Text | TokenKind::Pattern => Colour::Symbol,
                TokenKind::Name(_) | TokenKind::Imported(_) => {
                    Colour::Name { is_declaration: false }
                }
                TokenKind::Function(_) => Colour::Function,
                TokenKind::Keyword => Colour::Keyword,
                TokenKind::Property | TokenKind::Code => Colour::Property,
                TokenKind::Number => Colour::Number,
                TokenKind::Comment => Colour::Comment,
                _ => Colour::Operator,
            };
            found.push(Highlight { place: analysis.place(number, token.span), colour });
        }
    }
    found
}

struct States<'a> {
    analysis: &'a Analysis,
    budget: &'a Budget,
    /// The latest one asked about.
    block: Option<(ItemId, Option<Known>)>,
}

/// While a line cannot be read there are no facts: it may be the one that makes a state useful.
struct Known(Arc<Model>, Option<Arc<Facts>>);

impl States<'_> {
    fn colour(&mut self, line: u32, name: &str) -> Colour {
        let found = self.known(line).and_then(|known| Some((known, known.0.find_state(name)?)));
        let Some((Known(model, facts), state)) = found else {
            return Colour::State { is_initial: false, is_final: false, is_useless: false };
        };
        Colour::State {
            is_initial: model.automaton.nfa.is_initial(state),
            is_final: model.automaton.nfa.is_final(state),
            is_useless: facts.as_ref().is_some_and(|facts| facts.is_useless(state)),
        }
    }

    fn known(&mut self, line: u32) -> Option<&Known> {
        let (id, _) = self.analysis.block_at(line)?;
        if self.block.as_ref().is_none_or(|(latest, _)| *latest != id) {
            let known = self.analysis.model(id, self.budget).ok().map(|model| {
                let facts = model.is_sound.then(|| model.facts(self.budget).ok()).flatten();
                Known(model, facts)
            });
            self.block = Some((id, known));
        }
        self.block.as_ref()?.1.as_ref()
    }
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use super::*;

    /// Under each line, a letter for the colour of each character.
    fn painted(text: &str) -> String {
        let found = highlights(&Analysis::of_text(text), 0..u32::MAX, &Budget::default());
        let mut out = String::new();
        for (number, line) in (0..).zip(text.lines()) {
            let letter = |(at, _): (usize, char)| {
                let covers =
                    |h: &&Highlight| h.place.line == number && h.place.span.range().contains(&at);
                found.iter().find(covers).map_or(' ', |highlight| match highlight.colour {
                    Colour::State { is_useless: true, .. } => 'U',
                    Colour::State { is_initial: true, .. } => 'I',
                    Colour::State { is_final: true, .. } => 'F',
                    Colour::State { .. } => 'Q',
                    Colour::Name { is_declaration: true } => 'D',
                    Colour::Name { .. } => 'N',
                    Colour::Operator => '.',
                    Colour::Comment => '#',
                    Colour::Number => '9',
                    other => format!("{other:?}").to_lowercase().remove(0),
                })
            };
            out += &format!("{line}\n{}\n", line.char_indices().map(letter).collect::<String>());
        }
        out
    }

    #[test]
    fn every_kind_of_line() {
        let text = "trim nfa A { # why\n  initial 0\n  final: {[1,2]}\n  0 -a,[x-z]-> 1 -ε-> [1,2], 3\n  |   | b |\n  | 1 | 0 |\n}\nL = @reverse(A)b^12 + ∅\nassert L accepts ab, ε\nassert A is not finite\nassert A has 4 states\nallow no-final";
        expect![[r#"
            trim nfa A { # why
            kkkk kkk D . #####
              initial 0
              kkkkkkk I
              final: {[1,2]}
              kkkkk. .FFFFF.
              0 -a,[x-z]-> 1 -ε-> [1,2], 3
              I .s.sssss.. Q .c.. FFFFF. U
              |   | b |
              .   . s .
              | 1 | 0 |
              . Q . I .
            }
            .
            L = @reverse(A)b^12 + ∅
            D . ffffffff.N.s.99 . c
            assert L accepts ab, ε
            kkkkkk N kkkkkkk ss. c
            assert A is not finite
            kkkkkk N kk ppp pppppp
            assert A has 4 states
            kkkkkk N kkk 9 kkkkkk
            allow no-final
            kkkkk pppppppp
        "#]]
        .assert_eq(&painted(text));
    }

    #[test]
    fn half_typed_lines() {
        let text = "dfa A\n  initial 0,, (1\n  0 -a,\"b -> [1\n  0 -(aL)-> 1 -\n  | -> 0 | 1 2 ( # why\nL = @min(aX + [a-c] + ε\nassert L accepts ab, (\nassert L has 3";
        expect![[r#"
            dfa A
            kkk D
              initial 0,, (1
              kkkkkkk Q.. ..
              0 -a,"b -> [1
              Q .s.ssssssss
              0 -(aL)-> 1 -
              Q ..sN... Q .
              | -> 0 | 1 2 ( # why
              . .. Q . Q Q . #####
            L = @min(aX + [a-c] + ε
            D . ffff.sN . sssss . c
            assert L accepts ab, (
            kkkkkk N kkkkkkk ss. .
            assert L has 3
            kkkkkk N kkk 9
        "#]]
        .assert_eq(&painted(text));
    }
}
