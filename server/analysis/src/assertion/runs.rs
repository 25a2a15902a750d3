//! `accepts` and `rejects`, and what to say of a run that goes the wrong way.

use nerode_automata::{self as engine, Automaton, Budget, Limit, Path, State, Word};
use nerode_base::{LONGEST_LIST, Lang, Message, code, message, say, set_text, shorten};
use nerode_grammar::ast::Predicate;
use nerode_grammar::spelling;

use super::Decider;
use crate::{Oracle, Shape, Trace, state_text, symbol_text, words};

const MOST_STATES_SHOWN: usize = 200;
/// A longer path would not fit in a message.
pub(super) const LONGEST_PATH: usize = 24;

impl Decider<'_> {
    pub(super) fn runs(&mut self) -> Result<(), Limit> {
        let (subject, budget) = (&self.assertion.subject, self.evaluator.budget);
        let should_accept = matches!(self.assertion.predicate, Predicate::Accepts(_));
        let value = self.evaluator.value(subject, &self.scope.alphabet)?;
        if value.is_set() {
            return self.tests(&*value.oracle(budget)?, should_accept);
        }
        let (language, alphabet) = (value.language(budget)?, &self.scope.alphabet);
        let mut wrong = Vec::new();
        for word in self.assertion.words() {
            let trace = Trace::new(&language, words::cut(word, alphabet), budget)?;
            wrong.extend((trace.is_accepted() != should_accept).then_some(word));
        }
        // The automaton whose states have names may cost more, and is only for the message. The
        // positions of a pattern would mean nothing to its author.
        let mut named = None;
        if !wrong.is_empty()
            && value.shape() != Shape::Language
            && !(value.shape() == Shape::Plain && alphabet.is_unicode())
        {
            named = value.automaton(&budget.at_most(MOST_STATES_SHOWN)).ok();
        }
        budget.check_cancelled()?;
        for written in wrong {
            let automaton = named.as_ref().unwrap_or(&language);
            let trace = Trace::new(automaton, words::cut(written, alphabet), budget)?;
            let (name, text) = (self.name(subject), trace.prefix(trace.letters.len()));
            let word = words::quoted(&text);
            let message = if should_accept {
                let active = if named.is_some() { &trace.sets[trace.read()][..] } else { &[] };
                message!(
                    |lang| "{name} rejects {word}: {why}",
                    "{name} rejette {word} : {why}",
                    why = why_rejected(&trace, active, lang)
                )
            } else if named.is_some() {
                by_path(&name, &word, &trace, budget)?
            } else {
                message!("{name} accepts {word}", "{name} accepte {word}")
            };
            self.fail(written.span, message, self.counterexample(text, subject));
        }
        Ok(())
    }

    /// A set needs no automaton to decide a word.
    fn tests(&mut self, oracle: &Oracle, should_accept: bool) -> Result<(), Limit> {
        let (subject, alphabet, budget) =
            (&self.assertion.subject, &self.scope.alphabet, self.evaluator.budget);
        for written in self.assertion.words() {
            let letters = words::cut(written, alphabet);
            let symbols: Option<Word> =
                letters.iter().map(|letter| alphabet.find(letter)).collect();
            if symbols.as_ref().map_or(Ok(false), |symbols| oracle.accepts(symbols, budget))?
                == should_accept
            {
                continue;
            }
            let (name, text) =
                (self.name(subject), words::spell(letters.iter().map(|it| it.as_str()), alphabet));
            let ([en, fr], word) = (
                if should_accept { ["rejects", "rejette"] } else { ["accepts", "accepte"] },
                words::quoted(&text),
            );
            let message = message!("{name} {en} {word}", "{name} {fr} {word}");
            let reason =
                oracle.reason(&Vec::from_iter(letters.iter().map(|it| it.as_str())), budget)?;
            self.fail(
                written.span,
                reason.map_or(message.clone(), |it| message.because(&it)),
                self.counterexample(text, subject),
            );
        }
        Ok(())
    }
}

fn by_path(name: &str, word: &str, trace: &Trace, budget: &Budget) -> Result<Message, Limit> {
    let path = engine::accepting_path(&trace.automaton.nfa, &trace.symbols, budget)?
        .expect("the word is accepted");
    Ok(message!(
        "{name} accepts {word}, by the path `{path}`",
        "{name} accepte {word}, par le chemin `{path}`",
        path = path_text(trace.automaton, &path, LONGEST_PATH)
    ))
}

/// `0 -a-> 1 -b-> 2`, with only the end of what follows the first `most` transitions.
pub fn path_text(automaton: &Automaton, Path { start, edges }: &Path, most: usize) -> String {
    let state = |state| shorten(&state_text(automaton, state));
    let mut text = state(*start);
    for edge in edges.iter().take(most) {
        let symbol = shorten(&symbol_text(automaton, edge.symbol));
        text += &format!(" -{symbol}-> {}", state(edge.target));
    }
    if let Some(last) = edges[edges.len().min(most)..].last() {
        text += &format!(" … {}", state(last.target));
    }
    text
}

/// `active` are the last active states, or none when they would mean nothing to the reader.
fn why_rejected(trace: &Trace, active: &[State], lang: Lang) -> String {
    let names = spelling::sorted(active.iter().map(|&state| trace.automaton.states.name(state)));
    let states = set_text(names.iter().map(|name| spelling::state(name)), LONGEST_LIST);
    let when = match trace.read() {
        0 => say!(lang, "at the start", "dès le début"),
        read => {
            say!(lang, "after {read}", "après {read}", read = words::quoted(&trace.prefix(read)))
        }
    };
    match (trace.letters.get(trace.read()).map(|letter| code(spelling::symbol(letter))), active) {
        (Some(symbol), []) => say!(
            lang,
            "the run stops {when}, where {symbol} cannot be read",
            "le calcul s'arrête {when}, où l'on ne peut pas lire {symbol}"
        ),
        (Some(symbol), _) => say!(
            lang,
            "the run stops {when} in {states}, with no transition on {symbol}",
            "le calcul s'arrête {when} dans {states}, sans transition sur {symbol}"
        ),
        (None, []) => say!(
            lang,
            "the run ends outside the final states",
            "le calcul finit hors des états finaux"
        ),
        (None, _) => say!(
            lang,
            "the run ends in {states}, where no state is final",
            "le calcul finit dans {states}, où aucun état n'est final"
        ),
    }
}
