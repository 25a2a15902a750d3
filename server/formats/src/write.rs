//! What the writers share.

use std::io::{BufWriter, Write};

use nerode_automata::{Alphabet, Automaton, Budget, Edge, Nfa, State};
use nerode_base::{Error, Message, Result, code, message};

use crate::Format;
use crate::WriteOptions;
use crate::output::Output;

/// Gives a warning for each thing that the format loses. Writes nothing when the format cannot
/// hold the automaton. `out` need not be buffered.
pub fn write(
    format: &Format,
    automaton: &Automaton,
    options: &WriteOptions,
    out: &mut dyn Write,
    budget: &Budget,
) -> Result<Vec<Message>> {
    let out = BufWriter::with_capacity(1 << 16, out as &mut dyn Write);
    let mut output = Output { out, options, budget, warnings: Vec::new() };
    let spelled;
    let mut automaton = automaton;
    if automaton.alphabet.has_classes() && !(format.takes_classes)(&automaton.alphabet) {
        spelled = output.spelled_out(automaton)?;
        automaton = &spelled;
    }
    format.write.expect("only a format that is written is offered")(automaton, &mut output)?;
    output.out.flush()?;
    Ok(output.warnings)
}

pub(crate) fn unwritable_symbol(format: &Format, symbol: &str) -> Error {
    let (format, symbol) = (code(format.name), code(symbol));
    Error::invalid(message!(
        "the {format} format has no way to write the symbol {symbol}: rename it, or choose another format",
        "le format {format} ne permet pas d'écrire le symbole {symbol} : renommez-le, ou choisissez un autre format"
    ))
}

/// For the formats that have no escape for NUL: a file that contains one is not text.
pub(crate) fn refuse_nul(format: &Format, alphabet: &Alphabet) -> Result<()> {
    let symbol = alphabet.names().find(|name| name.contains('\0'));
    symbol.map_or(Ok(()), |symbol| Err(unwritable_symbol(format, symbol)))
}

/// Whether some state is on no transition, and neither initial nor final.
pub(crate) fn has_unmentioned_state(nfa: &Nfa) -> bool {
    let is_candidate =
        |&state: &_| nfa.edges(state).is_empty() && !nfa.is_final(state) && !nfa.is_initial(state);
    let mut candidates = nfa.states().filter(is_candidate).peekable();
    if candidates.peek().is_none() {
        return false;
    }
    let mut is_target = vec![false; nfa.state_count()];
    nfa.transitions().for_each(|(_, edge)| is_target[edge.target.index()] = true);
    candidates.any(|state| !is_target[state.index()])
}

/// Beside the symbols `a` and `b`, an unquoted `ab` would be reported as ambiguous.
pub(crate) fn is_spelled_by_others(name: &str, alphabet: &Alphabet) -> bool {
    let is_symbol = |c: char| alphabet.find(c.encode_utf8(&mut [0; 4])).is_some();
    name.chars().nth(1).is_some() && name.chars().all(is_symbol)
}

/// Groups a state's transitions by target, reusing its memory from one state to the next.
#[derive(Default)]
pub(crate) struct Arrows {
    edges: Vec<Edge>,
    groups: Vec<std::ops::Range<usize>>,
}

impl Arrows {
    /// The groups come in the order of their first symbols, and each is sorted by symbol.
    pub(crate) fn from(&mut self, nfa: &Nfa, state: State) -> impl Iterator<Item = &[Edge]> {
        let Arrows { edges, groups } = self;
        edges.clear();
        edges.extend(nfa.edges(state));
        edges.sort_unstable_by_key(|edge| (edge.target, edge.symbol));
        groups.clear();
        for group in edges.chunk_by(|a, b| a.target == b.target) {
            let start = groups.last().map_or(0, |previous| previous.end);
            groups.push(start..start + group.len());
        }
        groups.sort_unstable_by_key(|group| edges[group.start]);
        groups.iter().map(|group| &edges[group.clone()])
    }
}

/// For the formats that have ranges of characters.
pub(crate) fn has_no_bits(alphabet: &Alphabet) -> bool {
    alphabet.variables().is_none()
}
