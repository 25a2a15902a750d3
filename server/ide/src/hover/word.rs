//! Hover on a word in an assertion.

use nerode_analysis::{Shape, Undecided, words};
use nerode_automata::State;
use nerode_grammar::ast::{Expr, Word};
use nerode_grammar::spelling;

use super::Context;
use crate::run::Trace;
use crate::summary::spell_state;
use crate::wording::{self, Fact};

const MOST_STEPS: usize = 16;

impl Context<'_> {
    pub(super) fn word(self, subject: &Expr, word: &Word) -> Vec<String> {
        self.run(subject, word)
            .unwrap_or_else(|why| vec![wording::not_computed(why, self.style.lang)])
    }

    fn run(self, subject: &Expr, word: &Word) -> Result<Vec<String>, Undecided> {
        let Context { analysis, at, style, budget } = self;
        let value = analysis.value_on_line(at.line, subject, budget)?;
        let automaton = value.automaton(budget)?;
        let letters = words::cut(word, &analysis.alphabet_on_line(at.line, budget)?);
        let trace = Trace::new(&automaton, letters, budget)?;

        let written = value.model().map_or(usize::MAX, |model| model.written_states());
        let set = |states: &[State]| {
            let shown = &states[..states.partition_point(|state| state.index() < written)];
            match shown {
                [] if states.is_empty() => "∅".to_owned(),
                [] => "…".to_owned(),
                &[state] => style.code(spell_state(&automaton, state)),
                _ => style.set(shown.iter().map(|&state| spell_state(&automaton, state))),
            }
        };
        let steps = trace.letters.len().min(trace.read() + 1);
        let mut run = set(&trace.sets[0]);
        for (letter, states) in
            trace.letters.iter().zip(&trace.sets[1..]).take(steps.min(MOST_STEPS))
        {
            let label = style.code(spelling::symbol(letter));
            run += &format!(" –{label}→ {}", set(states));
        }
        if steps > MOST_STEPS {
            run += &format!(" … {}", set(&trace.sets[steps]));
        }
        let name = &analysis.lines()[at.line as usize].text()[subject.span.range()];
        let fact = if value.shape() == Shape::Plain { Fact::GlushkovRun } else { Fact::Run };
        Ok(vec![trace.verdict(name, style), fact.line(Ok(run), style.lang)])
    }
}
