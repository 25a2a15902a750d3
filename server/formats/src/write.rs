//! What the writers share.

use std::io::{self, BufWriter, Write};

use nerode_automata::expression::to_regex;
use nerode_automata::{Alphabet, Automaton, Budget, Edge, Limit, Nfa, State};

use crate::draw::{self, Diagram, TooLargeToDraw};
use crate::expression::regex_text;
use crate::{Format, att, auto, dot, jflap, json, mata};

/// Writes nothing when it refuses. `out` need not be buffered.
pub fn write(
    format: Format,
    automaton: &Automaton,
    options: &WriteOptions,
    out: &mut dyn Write,
    budget: &Budget,
) -> Result<Vec<WriteWarning>, WriteError> {
    // These two have no escape for it, and a file that holds one is not text.
    if let Format::Att | Format::Mata = format
        && let Some(symbol) = automaton.alphabet.names().find(|name| name.contains('\0'))
    {
        return Err(WriteError::Symbol { format, symbol: symbol.into() });
    }
    let out = &mut BufWriter::with_capacity(1 << 16, out);
    let mut warnings = Vec::new();
    match format {
        Format::Att => warnings = att::write(automaton, options, out)?,
        Format::Jff => warnings = jflap::write(automaton, options, out)?,
        Format::Dot => dot::write(automaton, options, out)?,
        Format::Mata => mata::write(automaton, options, out)?,
        Format::Json => json::write(automaton, out)?,
        Format::Auto => auto::write(automaton, false, options, out, budget)?,
        Format::Table => auto::write(automaton, true, options, out, budget)?,
        Format::Regex => {
            let regex = to_regex(&automaton.nfa, budget)?;
            writeln!(out, "{}", regex_text(&regex, &automaton.alphabet))?;
        }
        Format::Equations => auto::write_equations(automaton, options, out)?,
        Format::Svg => out.write_all(draw::svg(&Diagram::of(automaton))?.as_bytes())?,
        Format::Tikz => {
            let picture = draw::tikz(&Diagram::of(automaton))?;
            write_comments(out, "%", options)?;
            out.write_all(picture.as_bytes())?;
        }
        Format::Mermaid => out.write_all(draw::mermaid(&Diagram::of(automaton)).as_bytes())?,
    }
    out.flush()?;
    Ok(warnings)
}

#[derive(Clone, Debug, Default)]
pub struct WriteOptions {
    /// Go at the top, in the formats that have comments.
    pub comments: Vec<String>,
    /// AT&T in foma's four columns even when the symbols are numbers: what `.att4` asks for.
    pub four_columns: bool,
}

/// What the format could not say as it was.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum WriteWarning {
    /// Several initial states became one, with an ε-transition to each.
    NewInitialState,
    /// Symbols that are on no transition.
    LostSymbols(Vec<String>),
    /// Symbols of several characters, which JFLAP reads as words.
    LongSymbols(Vec<String>),
    /// AT&T cannot name an initial state that leads nowhere.
    EmptyFile,
    /// OpenFst would take the symbol `0` for ε.
    ZeroSymbol,
}

#[derive(Debug)]
pub enum WriteError {
    Io(io::Error),
    Limit(Limit),
    Drawing(TooLargeToDraw),
    /// The format has no way to write this symbol.
    Symbol {
        format: Format,
        symbol: String,
    },
}

impl From<io::Error> for WriteError {
    fn from(error: io::Error) -> WriteError {
        WriteError::Io(error)
    }
}

impl From<Limit> for WriteError {
    fn from(limit: Limit) -> WriteError {
        WriteError::Limit(limit)
    }
}

impl From<TooLargeToDraw> for WriteError {
    fn from(reason: TooLargeToDraw) -> WriteError {
        WriteError::Drawing(reason)
    }
}

pub(crate) type Out<'a> = BufWriter<&'a mut dyn Write>;

/// Each line of the comments, with nothing in it that could end a comment.
pub(crate) fn comment_lines(options: &WriteOptions) -> impl Iterator<Item = String> {
    let lines = options.comments.iter().flat_map(|comment| crate::read::text::lines(comment));
    lines.map(|line| line.replace(char::is_control, " ").trim_end().to_owned())
}

pub(crate) fn write_comments(out: &mut Out, mark: &str, options: &WriteOptions) -> io::Result<()> {
    comment_lines(options)
        .try_for_each(|line| writeln!(out, "{}", format!("{mark} {line}").trim_end()))
}

/// Whether some state is on no transition, and neither initial nor final.
pub(crate) fn has_unmentioned_state(nfa: &Nfa) -> bool {
    let stays_out =
        |&state: &_| nfa.edges(state).is_empty() && !nfa.is_final(state) && !nfa.is_initial(state);
    let mut candidates = nfa.states().filter(stays_out).peekable();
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

/// For the formats that store no alphabet.
pub(crate) fn lost_symbols(automaton: &Automaton) -> Option<WriteWarning> {
    let name = |symbol| automaton.alphabet.name(symbol).to_owned();
    let lost: Vec<String> = automaton.unused_symbols().into_iter().map(name).collect();
    (!lost.is_empty()).then_some(WriteWarning::LostSymbols(lost))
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
