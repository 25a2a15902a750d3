//! A colour for everything but spaces, with what the analysis knows of each state.

use std::ops::Range;
use std::sync::Arc;

use nerode_analysis::{Analysis, Facts, ItemId, Model, Place};
use nerode_automata::Budget;
use nerode_grammar::ast::PieceKind;

use crate::summary::{glance, is_useless};
use crate::tokens::{Kind, lexemes, tokens};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Highlight {
    pub place: Place,
    pub colour: Colour,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    State { is_initial: bool, is_final: bool, is_useless: bool },
    Symbol,
    Constant,
    Name { is_declaration: bool },
    Function,
    Property,
    Keyword,
    Number,
    Comment,
    Operator,
}

/// In order, and without overlap.
pub fn highlights(analysis: &Analysis, lines: Range<u32>, budget: &Budget) -> Vec<Highlight> {
    let mut states = States { analysis, budget: &glance(budget), block: None };
    let mut found = Vec::new();
    for (number, line) in
        lines.clone().zip(analysis.lines().range(lines.start as usize..lines.end as usize))
    {
        let mut end = 0;
        for token in tokens(line) {
            between(number, &line.text()[..token.span.start as usize], end, &mut found);
            end = token.span.end as usize;
            let colour = match &token.kind {
                Kind::State(name) => states.colour(number, name),
                Kind::Constant | Kind::Piece(PieceKind::Epsilon) => Colour::Constant,
                Kind::Symbol(_) | Kind::InClass(_) | Kind::Piece(_) => Colour::Symbol,
                &Kind::Name { is_declaration, .. } => Colour::Name { is_declaration },
                Kind::Function(_) => Colour::Function,
                Kind::Keyword => Colour::Keyword,
                Kind::Property => Colour::Property,
                Kind::Number => Colour::Number,
                Kind::Comment => Colour::Comment,
            };
            found.push(Highlight { place: Place::new(number, token.span), colour });
        }
        between(number, line.text(), end, &mut found);
    }
    found
}

/// What the tokens leave out, from `start` to the end of `text`: punctuation and exponents.
fn between(line: u32, text: &str, start: usize, found: &mut Vec<Highlight>) {
    for lexeme in lexemes(text, start) {
        let colour = if lexeme.text.starts_with(char::is_numeric) {
            Colour::Number
        } else {
            Colour::Operator
        };
        match found.last_mut() {
            Some(last)
                if last.colour == colour
                    && (last.place.line, last.place.span.end) == (line, lexeme.span.start) =>
            {
                last.place.span.end = lexeme.span.end;
            }
            _ => found.push(Highlight { place: Place::new(line, lexeme.span), colour }),
        }
    }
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
            is_useless: facts.as_ref().is_some_and(|facts| is_useless(facts, state)),
        }
    }

    fn known(&mut self, line: u32) -> Option<&Known> {
        let id = self.analysis.item_at(line).filter(|&id| self.analysis.block(id).is_some())?;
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
              I .s..sss... Q .c.. FFFFF. U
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
            kkkkkk N kk pppppppppp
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
              kkkkkkk Q.. QQ
              0 -a,"b -> [1
              Q .s.ssssssss
              0 -(aL)-> 1 -
              Q ..sN... Q .
              | -> 0 | 1 2 ( # why
              . .. Q . Q Q Q #####
            L = @min(aX + [a-c] + ε
            D . ffff.sN . .sss. . c
            assert L accepts ab, (
            kkkkkk N kkkkkkk ss. .
            assert L has 3
            kkkkkk N kkk 9
        "#]]
        .assert_eq(&painted(text));
    }
}
