//! Hover on a word in an assertion.

use nerode_analysis::{Shape, Trace, Undecided, words};
use nerode_automata::State;
use nerode_grammar::ast::{Expr, Word};
use nerode_grammar::spelling;

use super::Context;
use crate::run::{test, verdict};
use crate::summary::set_members;

const MOST_STEPS: usize = 16;

impl Context<'_> {
    pub(super) fn run(self, subject: &Expr, word: &Word) -> Result<Vec<String>, Undecided> {
        let Context { analysis, line, at, style, budget } = self;
        let value = analysis.value_on_line(at.line, subject, budget)?;
        let letters = words::cut(word, &analysis.alphabet_on_line(at.line, budget)?);
        if value.is_set() {
            return Ok(vec![
                test(&value, &letters, &line.text()[subject.span.range()], style, budget)?.1,
            ]);
        }
        let automaton = value.automaton(budget)?;
        let trace = Trace::new(&automaton, letters, budget)?;

        let written = value.model().map_or(usize::MAX, |model| model.written_states());
        let set = |states: &[State]| match &set_members(&automaton, written, states)[..] {
            [] if states.is_empty() => "∅".to_owned(),
            [] => "…".to_owned(),
            [state] => style.code(state),
            members => style.set(members.iter()),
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
        let run = if value.shape() == Shape::Plain {
            self.fact(
                "run in its Glushkov automaton",
                "calcul dans son automate de Glushkov",
                Ok(run),
            )
        } else {
            self.fact("run", "calcul", Ok(run))
        };
        Ok(vec![verdict(&trace, &line.text()[subject.span.range()], style), run])
    }
}
