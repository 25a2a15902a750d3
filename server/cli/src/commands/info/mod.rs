//! `nerode info`.

mod json;
mod table;
mod unary;

use nerode_automata::{
    self as engine, Automaton, Budget, Dfa, Limit, Nfa, Pumping, Sink, State, Word,
};
use nerode_base::{Result, Severity};
use nerode_grammar::spelling;

use self::json::Json;
use crate::args::Info;
use crate::context::Context;
use crate::input::Examined;
use crate::output::print_json;
use crate::status::Status;

/// Words are counted up to this length.
const LONGEST_COUNTED: usize = 10;
/// Closures and word counts are extras, which get a tenth of the budget: a long ε-chain has a
/// quadratic number of states in its closures.
const EXTRAS_SHARE: usize = 10;

/// A fact is an error when the budget did not reach it.
struct Summary {
    examined: Examined,
    shortest: Option<Word>,
    /// Why it is not finite.
    pumping: Option<Pumping>,
    /// Why it is not universal.
    rejected: Result<Option<Word>, Limit>,
    /// Why it is not local.
    nonlocal: Result<Option<Word>, Limit>,
    /// For each length from 0, or `None` past 64 bits.
    word_counts: Result<Vec<Option<u64>>, Limit>,
    /// When the alphabet has one symbol.
    unary: Option<Result<unary::Unary, Limit>>,
}

pub(super) fn info(args: Info, context: &Context) -> Result<Status> {
    let Context { lang, budget, .. } = context;
    let [input] = args.inputs.exactly()?;
    let examined = Examined::new(context.load(&input, &args.reading)?, budget)?;
    let extras = budget.at_most(budget.max_states / EXTRAS_SHARE);
    let nfa = &examined.automaton.nfa;
    let summary = Summary {
        shortest: engine::shortest_word(nfa),
        pumping: engine::pumping(nfa),
        rejected: engine::rejected_word(nfa, budget),
        nonlocal: engine::nonlocal_word(nfa, budget),
        word_counts: word_counts(&examined.automaton, &extras),
        unary: (examined.automaton.alphabet.size() == 1).then(|| unary::Unary::of(nfa, budget)),
        examined,
    };
    let mut limits = vec![
        summary.examined.facts.as_ref().err().copied(),
        summary.rejected.as_ref().err().copied(),
        summary.nonlocal.as_ref().err().copied(),
        summary.word_counts.as_ref().err().copied(),
        summary.unary.as_ref().and_then(|form| form.as_ref().err().copied()),
    ];
    if args.json {
        let closures = summary.closures(&extras);
        limits.push(closures.as_ref().err().copied());
        let members = summary.examined.automaton.alphabet.spelled_out(budget).ok();
        print_json(&Json::new(&summary, members.as_ref(), closures.ok()), context)?;
    } else {
        context.console.print(&summary.table(*lang))?;
    }
    if limits.iter().any(Option::is_some) {
        let warning = lang.pick(
            "some facts were too large to find; raise `--max-states` or `--max-memory`",
            "certains faits sont trop coûteux à établir ; augmentez `--max-states` ou `--max-memory`",
        );
        context.tell(Severity::Warning, warning);
    }
    Ok(Status::Yes)
}

fn word_counts(
    Automaton { alphabet, nfa, .. }: &Automaton,
    budget: &Budget,
) -> Result<Vec<Option<u64>>, Limit> {
    let dfa = Dfa::try_from(nfa.clone())
        .or_else(|nfa| engine::determinize(&short_words(&nfa, budget)?, Sink::Without, budget))?;
    Ok(engine::count_words(&dfa, alphabet, LONGEST_COUNTED))
}

/// An automaton of the words that are counted, whose subsets are few even when `nfa` has too many.
fn short_words(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    let lengths = engine::language::lengths(nfa.symbol_count(), 0, LONGEST_COUNTED, budget)?;
    engine::language::intersection(nfa, &lengths, budget)
}

impl Summary {
    /// The written states in the closure of each written state.
    fn closures(&self, budget: &Budget) -> Result<Vec<Vec<State>>, Limit> {
        let Examined { automaton, written_states, .. } = &self.examined;
        let (nfa, mut meter, mut others) = (&automaton.nfa, budget.meter(), 0);
        let closure = |state| {
            let mut closure = engine::closure(nfa, &[state]);
            others += closure.len() - 1;
            budget.check_states(others)?;
            meter.spend(closure.iter().map(|&member| nfa.epsilon_edges(member).len()).sum())?;
            closure.retain(|member| member.index() < *written_states);
            Ok(closure)
        };
        nfa.states().take(*written_states).map(closure).collect()
    }

    /// In the order of a set's members.
    fn names(&self, states: &[State]) -> Vec<String> {
        spelling::sorted(
            states.iter().map(|&state| self.examined.automaton.states.name(state).into()),
        )
    }
}
