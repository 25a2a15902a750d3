//! The run of one word, step by step.

use nerode_analysis::words::{self, Letters};
use nerode_analysis::{Trace, Value};
use nerode_automata::{Budget, State, Symbol};
use nerode_base::Limit;
use nerode_base::{Error, Lang, Result, message, say};
use nerode_grammar::spelling;

use crate::{Style, Subject, View};

/// The states and transitions of all the steps together.
const MOST_ENTRIES: usize = 200_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub symbols: Vec<String>,
    pub is_accepted: bool,
    pub message: String,
    /// Before each symbol, and at the end.
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Step {
    pub states: Vec<State>,
    pub names: Vec<String>,
    /// The ends of the transitions just taken.
    pub arrows: Vec<(State, State)>,
}

pub fn run(subject: &Subject, view: View, word: &str, lang: Lang, budget: &Budget) -> Result<Run> {
    if subject.value.needs_automaton().is_err() {
        let letters = words::read(word, subject.value.alphabet());
        let (is_accepted, message) =
            test(&subject.value, &letters, &subject.name, Style::plain(lang), budget)?;
        let steps = vec![Step::default(); letters.len() + 1];
        return Ok(Run {
            symbols: letters.iter().map(ToString::to_string).collect(),
            is_accepted,
            message,
            steps,
        });
    }
    let automaton = &*subject.show(view, budget)?.automaton;
    let trace = Trace::new(automaton, words::read(word, &automaton.alphabet), budget)?;
    let (mut steps, mut entries) = (Vec::new(), 0);
    for (read, states) in trace.sets.iter().enumerate() {
        let arrows = arrows_into(&trace, read);
        entries += 1 + states.len() + arrows.len();
        if entries > MOST_ENTRIES {
            return Err(Error::too_large(message!(
                "this run passes through more than {MOST_ENTRIES} states and transitions; use `nerode run`",
                "ce calcul passe par plus de {MOST_ENTRIES} états et transitions ; utilisez `nerode run`"
            )));
        }
        let names = states.iter().map(|&state| automaton.states.name(state).into()).collect();
        steps.push(Step { states: states.clone(), names, arrows });
    }
    Ok(Run {
        symbols: trace.letters.iter().map(ToString::to_string).collect(),
        is_accepted: trace.is_accepted(),
        message: verdict(&trace, &subject.name, Style::plain(lang)),
        steps,
    })
}

/// Whether a set has the word, and a sentence that says so and why.
pub(crate) fn test(
    set: &Value,
    letters: &Letters,
    name: &str,
    style: Style,
    budget: &Budget,
) -> Result<(bool, String), Limit> {
    let (lang, name, alphabet, oracle) =
        (style.lang, style.code(name), set.alphabet(), set.oracle(budget)?);
    let word = style.code(words::spell(letters.iter().map(|it| it.as_str()), alphabet));
    let symbols: Option<Vec<Symbol>> = letters.iter().map(|letter| alphabet.find(letter)).collect();
    let (is_accepted, reason) = match &symbols {
        Some(symbols) => (
            oracle.accepts(symbols, budget)?,
            oracle.reason(&Vec::from_iter(letters.iter().map(|it| it.as_str())), budget)?,
        ),
        None => (false, None),
    };
    let [en, fr] = if is_accepted { ["accepted", "accepté"] } else { ["rejected", "rejeté"] };
    let why = reason
        .map(|it| say!(lang, ": {why}", " : {why}", why = style.message(it.text(lang))))
        .unwrap_or_default();
    Ok((
        is_accepted,
        say!(lang, "{word} is {en} by {name}{why}", "{word} est {fr} par {name}{why}"),
    ))
}

/// Whether `name` accepts the word, and if not, why.
pub(crate) fn verdict(trace: &Trace, name: &str, style: Style) -> String {
    let (lang, name) = (style.lang, style.code(name));
    let word = style.code(trace.prefix(trace.letters.len()));
    let letter = |index: usize| trace.letters.get(index).map(|it| style.code(spelling::symbol(it)));
    let why = if trace.is_accepted() {
        return say!(lang, "{word} is accepted by {name}", "{word} est accepté par {name}");
    } else if let Some(symbol) = letter(trace.symbols.len()) {
        say!(lang, "{symbol} is not in its alphabet", "{symbol} n'est pas dans son alphabet")
    } else if trace.sets[0].is_empty() {
        say!(lang, "there is no initial state", "il n'y a pas d'état initial")
    } else if let Some(symbol) = letter(trace.read()) {
        say!(
            lang,
            "after {read}, no transition reads {symbol}",
            "après {read}, aucune transition ne lit {symbol}",
            read = style.code(trace.prefix(trace.read()))
        )
    } else {
        say!(lang, "the run ends in no final state", "le calcul ne finit dans aucun état final")
    };
    say!(lang, "{word} is rejected by {name}: {why}", "{word} est rejeté par {name} : {why}")
}

fn arrows_into(trace: &Trace, step: usize) -> Vec<(State, State)> {
    let mut arrows = Vec::new();
    let letter = step.checked_sub(1).and_then(|before| Some((before, *trace.symbols.get(before)?)));
    for (step, symbol) in letter.into_iter().chain([(step, Symbol::EPSILON)]) {
        for &source in &trace.sets[step] {
            let edges = trace.automaton.nfa.edges_on(source, symbol);
            arrows.extend(edges.iter().map(|edge| (source, edge.target)));
        }
    }
    arrows.sort_unstable();
    arrows.dedup();
    arrows
}
