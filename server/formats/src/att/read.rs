use foldhash::HashMap;
use nerode_automata::{Automaton, Budget, NfaBuilder, State, StateNames};

use super::labels;
use super::scan::{self, Line};
use crate::read::fault::Fault;
use crate::read::note::Notes;
use crate::read::text::{lines, span_in};
use crate::read::{DEFAULT_NAME, Imported, Origins, ReadOptions, Span};

const LINES_BETWEEN_CHECKS: usize = 1 << 16;
/// A distinct tail, its fields and its symbol.
const BYTES_PER_TAIL: usize = 160;

pub(crate) fn read(text: &str, options: &ReadOptions, budget: &Budget) -> Result<Imported, Fault> {
    let mut file = File::scan(text, budget)?;
    let mut notes = Notes::default();
    let (alphabet, symbols) = labels::interpret(text, &file.tails, options, &mut notes)?;
    let states = file.close_gaps();

    let mut nfa = NfaBuilder::with_states(states.len());
    nfa.set_initial(State(file.initial));
    for (state, is_final) in file.states {
        if is_final {
            nfa.set_final(State(state));
        }
    }
    for arc in file.arcs {
        if let Some(symbol) = symbols[arc.tail as usize] {
            nfa.add_transition(State(arc.source), symbol, State(arc.target));
        }
    }
    let nfa = nfa.build(alphabet.len());
    let automaton = Automaton { name: DEFAULT_NAME.into(), alphabet, states, nfa };
    Ok(Imported::new(automaton, Origins::AttNumbers, notes, text))
}

/// Where each state's number first comes in `text`, which was read without error.
pub(crate) fn state_spans(text: &str, states: &StateNames) -> Vec<Span> {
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
#[derive(Default)]
struct File<'a> {
    /// An empty file is the empty language: state 0 alone.
    initial: u32,
    arcs: Vec<Arc>,
    /// The states that have a line of their own, and whether it makes them final.
    states: Vec<(u32, bool)>,
    /// The distinct ends of the arcs' lines, each where it first comes.
    tails: Vec<&'a str>,
}

struct Arc {
    source: u32,
    target: u32,
    tail: u32,
}

impl<'a> File<'a> {
    fn scan(text: &'a str, budget: &Budget) -> Result<File<'a>, Fault> {
        let mut file = File::default();
        let mut tail_ranks: HashMap<&str, u32> = HashMap::default();
        let mut initial = None;
        for (index, line) in lines(text).enumerate() {
            match scan::line(text, line)? {
                Line::Blank => {}
                Line::State { state, weight } => {
                    initial.get_or_insert(state.value);
                    file.states.push((state.value, labels::is_present(text, weight)?));
                }
                Line::Arc { source, target, tail } => {
                    initial.get_or_insert(source.value);
                    let tail = *tail_ranks.entry(tail).or_insert_with(|| {
                        file.tails.push(tail);
                        file.tails.len() as u32 - 1
                    });
                    file.arcs.push(Arc { source: source.value, target: target.value, tail });
                }
            }
            if index % LINES_BETWEEN_CHECKS == 0 {
                budget.check_cancelled()?;
                budget.check_transitions(file.arcs.len() + file.states.len() / 2)?;
                budget.check_bytes(file.tails.len() * BYTES_PER_TAIL)?;
            }
        }
        file.initial = initial.unwrap_or(0);
        Ok(file)
    }

    /// Renumbers the states from 0 without gaps, in order, and gives their numbers in the file.
    fn close_gaps(&mut self) -> StateNames {
        let mentions = 2 * self.arcs.len() + self.states.len();
        let mut highest = 0;
        self.for_each_state(|state| highest = highest.max(*state as usize));
        let mut numbers = Vec::new();
        if highest <= mentions {
            let mut is_used = vec![false; highest + 1];
            self.for_each_state(|state| is_used[*state as usize] = true);
            if !is_used.contains(&false) {
                return StateNames::numbered(highest + 1);
            }
            numbers.extend((0..=highest as u32).filter(|&number| is_used[number as usize]));
            let mut ranks = vec![0; highest + 1];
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
        visit(&mut self.initial);
        for arc in &mut self.arcs {
            visit(&mut arc.source);
            visit(&mut arc.target);
        }
        self.states.iter_mut().for_each(|(state, _)| visit(state));
    }
}
