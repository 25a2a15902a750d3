use foldhash::HashMap;
use nerode_automata::{Automaton, Budget, Edge, NfaBuilder, State, StateNames, Symbol};

use super::labels;
use super::plain::{Plain, PlainLines};
use super::scan::{self, Line};
use crate::read::{
    Diagnostics, Imported, ParseResult, ReadOptions, StateSpans, TextSpan, lines, span_in,
};

const BYTES_BETWEEN_CHECKS: usize = 1 << 18;
/// A distinct tail, its fields and its symbol.
const BYTES_PER_TAIL: usize = 160;

pub(super) fn read(text: &str, options: &ReadOptions, budget: &Budget) -> ParseResult<Imported> {
    let mut file = File::scan(text, budget)?;
    let mut diagnostics = Diagnostics::default();
    let (alphabet, symbols) = labels::interpret(text, &file.tails, options, &mut diagnostics)?;
    let states = file.close_gaps();
    file.name_symbols(&symbols);

    let mut nfa = NfaBuilder::with_states(states.len());
    nfa.set_transitions(file.sources, file.edges);
    nfa.set_initial(file.initial);
    file.finals.into_iter().for_each(|state| nfa.set_final(state));
    let nfa = nfa.build(alphabet.len());
    let automaton = Automaton { name: String::new(), alphabet, states, nfa };
    Ok(Imported::new(automaton, StateSpans::Scanned(state_spans), diagnostics.finish(text)))
}

/// Where each state's number first comes in `text`, which was read without error.
fn state_spans(text: &str, states: &StateNames) -> Vec<TextSpan> {
    let numbers: Vec<u32> = states.iter().filter_map(|name| name.parse().ok()).collect();
    let mut spans = vec![0..0; numbers.len()];
    let mut mention = |number: scan::Number| {
        if let Ok(index) = numbers.binary_search(&number.value)
            && spans[index].is_empty()
        {
            spans[index] = span_in(text, number.digits);
        }
    };
    for line in lines(text) {
        match scan::line(text, line) {
            Ok(Line::State { state, .. }) => mention(state),
            Ok(Line::Arc { source, target, .. }) => {
                [source, target].into_iter().for_each(&mut mention)
            }
            Ok(Line::Blank) | Err(_) => {}
        }
    }
    spans
}

/// The lines of a file, with the states numbered as it numbers them.
struct File<'a> {
    /// An empty file is the empty language: state 0 alone.
    initial: State,
    /// An arc is a source and an edge, whose symbol is an index in `tails` until `name_symbols`.
    sources: Vec<State>,
    edges: Vec<Edge>,
    finals: Vec<State>,
    /// The states whose own line says that they are not final.
    others: Vec<State>,
    /// The distinct ends of the arcs' lines, each where it first comes.
    tails: Vec<&'a str>,
}

impl<'a> File<'a> {
    fn scan(text: &'a str, budget: &Budget) -> ParseResult<File<'a>> {
        let (sources, edges, finals, others, tails) = Default::default();
        let mut file = File { initial: first_state(text)?, sources, edges, finals, others, tails };
        let mut ranks = HashMap::default();
        let mut plain = PlainLines::new();
        let (mut position, mut next_check) = (0, 0);
        while position < text.len() {
            position += match plain.read(&text.as_bytes()[position..]) {
                Some((Plain::Arc { source, target, tail }, length)) => {
                    file.add_arc(source, target, tail);
                    length
                }
                Some((Plain::Final(state), length)) => {
                    file.finals.push(State(state));
                    length
                }
                None => file.scan_line(text, position, &mut ranks, &mut plain)? + 1,
            };
            // The second half of a CRLF.
            position += usize::from(text.as_bytes().get(position) == Some(&b'\n'));
            if position >= next_check {
                next_check = position + BYTES_BETWEEN_CHECKS;
                budget.check_cancelled()?;
                let states = file.finals.len() + file.others.len();
                budget.check_transitions(file.edges.len() + states / 2)?;
                budget.check_bytes(file.tails.len() * BYTES_PER_TAIL)?;
            }
        }
        Ok(file)
    }

    /// Reads the line at `start` whatever its form, and returns its length.
    #[inline(never)]
    fn scan_line(
        &mut self,
        text: &'a str,
        start: usize,
        ranks: &mut HashMap<&'a str, u32>,
        plain: &mut PlainLines,
    ) -> ParseResult<usize> {
        let rest = &text[start..];
        let line = &rest[..memchr::memchr2(b'\n', b'\r', rest.as_bytes()).unwrap_or(rest.len())];
        match scan::line(text, line)? {
            Line::Blank => {}
            Line::State { state, weight } => {
                let is_final = labels::is_present(text, weight)?;
                if is_final { &mut self.finals } else { &mut self.others }.push(State(state.value));
            }
            Line::Arc { source, target, tail } => {
                let rank = *ranks.entry(tail).or_insert_with(|| {
                    self.tails.push(tail);
                    self.tails.len() as u32 - 1
                });
                plain.learn(tail, rank);
                self.add_arc(source.value, target.value, rank);
            }
        }
        Ok(line.len())
    }

    #[inline]
    fn add_arc(&mut self, source: u32, target: u32, tail: u32) {
        self.sources.push(State(source));
        self.edges.push(Edge { symbol: Symbol(tail), target: State(target) });
    }

    /// Gives each arc the symbol of its tail, and drops those that have none.
    fn name_symbols(&mut self, symbols: &[Option<Symbol>]) {
        if symbols.contains(&None) {
            let mut edges = self.edges.iter();
            self.sources
                .retain(|_| edges.next().and_then(|edge| symbols[edge.symbol.index()]).is_some());
        }
        self.edges.retain_mut(|edge| {
            symbols[edge.symbol.index()].map(|symbol| edge.symbol = symbol).is_some()
        });
    }

    /// Renumbers the states from 0 without gaps, in order, and gives their numbers in the file.
    fn close_gaps(&mut self) -> StateNames {
        let mentions = 2 * self.edges.len() + self.finals.len() + self.others.len();
        let mut highest = 0;
        self.for_each_state(|state| highest = highest.max(*state));
        let mut numbers = Vec::new();
        if highest as usize <= mentions {
            let mut is_used = vec![false; highest as usize + 1];
            self.for_each_state(|state| is_used[*state as usize] = true);
            if !is_used.contains(&false) {
                return StateNames::numbered(is_used.len());
            }
            numbers.extend((0..=highest).filter(|&number| is_used[number as usize]));
            let mut ranks = vec![0; is_used.len()];
            numbers.iter().zip(0..).for_each(|(&number, rank)| ranks[number as usize] = rank);
            self.for_each_state(|state| *state = ranks[*state as usize]);
        } else {
            self.for_each_state(|state| numbers.push(*state));
            numbers.sort_unstable();
            numbers.dedup();
            self.for_each_state(|state| *state = numbers.partition_point(|n| n < state) as u32);
        }
        StateNames::numbers(numbers)
    }

    fn for_each_state(&mut self, mut visit: impl FnMut(&mut u32)) {
        visit(&mut self.initial.0);
        for states in [&mut self.sources, &mut self.finals, &mut self.others] {
            states.iter_mut().for_each(|state| visit(&mut state.0));
        }
        self.edges.iter_mut().for_each(|edge| visit(&mut edge.target.0));
    }
}

fn first_state(text: &str) -> ParseResult<State> {
    for line in lines(text) {
        if let Line::State { state, .. } | Line::Arc { source: state, .. } = scan::line(text, line)?
        {
            return Ok(State(state.value));
        }
    }
    Ok(State(0))
}
