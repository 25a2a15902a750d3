//! `nerode words`.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::time::{Duration, Instant};

use nerode_analysis::{Oracle, words};
use nerode_automata::{self as engine, Alphabet, Budget, Limit, Nfa, Sink, language};
use nerode_base::{Error, Result, Severity, message, say};
use num_bigint::BigUint;

use crate::args::Words;
use crate::console::unless_closed;
use crate::context::Context;
use crate::report::inert;
use crate::status::Status;

/// Nobody wants an endless list on a terminal.
const SCREENFUL: u64 = 100;
/// Words that are slow to find are shown as they come.
const LONGEST_DELAY: Duration = Duration::from_millis(20);

pub(super) fn words(args: Words, context: &Context) -> Result<Status> {
    let (budget, [input]) = (&context.budget, args.inputs.exactly()?);
    let oracle = context.load_words(&input, &args.reading)?.value.oracle(budget)?;
    let (shortest, longest) = (args.length.unwrap_or(0), args.length.or(args.max_length));
    let lengths = longest
        .map(|longest| language::lengths(oracle.alphabet().len(), shortest, longest, budget))
        .transpose()?;
    if args.count == Some(None) {
        let count = count(&oracle, !args.rejected, lengths.as_ref(), budget)?;
        context
            .console
            .print(&(count.map_or_else(|| "∞".to_owned(), |count| count.to_string()) + "\n"))?;
        return Ok(Status::Yes);
    }
    let is_for_screen = args.count.is_none() && longest.is_none() && io::stdout().is_terminal();
    let most = args.count.flatten().unwrap_or(if is_for_screen { SCREENFUL + 1 } else { u64::MAX });
    let mut out = BufWriter::with_capacity(1 << 16, context.console.stdout());
    let (mut printed, mut listed, mut flushed) = (Ok(()), 0, Instant::now());
    let searched = oracle.each_word(!args.rejected, lengths.as_ref(), budget, &mut |word| {
        listed += 1;
        if listed <= most - u64::from(is_for_screen) {
            printed =
                writeln!(out, "{}", inert(&words::spell(word.iter().copied(), oracle.alphabet())));
        }
        if printed.is_ok() && (oracle.obstacle().is_some() || flushed.elapsed() > LONGEST_DELAY) {
            (printed, flushed) = (out.flush(), Instant::now());
        }
        Ok(printed.is_ok() && listed < most)
    });
    unless_closed(printed.and_then(|()| out.flush()))?;
    searched?;
    if is_for_screen && listed == most {
        let note = say!(
            context.lang,
            "these are the first {SCREENFUL}; `--count N` or `--max-length N` lists more",
            "ce sont les {SCREENFUL} premiers ; `--count N` ou `--max-length N` en donne davantage"
        );
        context.tell(Severity::Info, &note);
    }
    Ok(Status::Yes)
}

/// `None` when there are infinitely many.
fn count(
    oracle: &Oracle,
    membership: bool,
    among: Option<&Nfa>,
    budget: &Budget,
) -> Result<Option<BigUint>> {
    if oracle.obstacle().is_some() {
        among.ok_or_else(|| {
            Error::invalid(message!(
                "this language is known only by its words, so counting them needs `--length` or `--max-length`",
                "ce langage n'est connu que par ses mots : pour les compter, il faut `--length` ou `--max-length`"
            ))
        })?;
        let mut count = 0;
        oracle.each_word(membership, among, budget, &mut |_| {
            count += 1;
            budget.check_states(count).map(|()| true)
        })?;
        return Ok(Some(count.into()));
    }
    let (own, all) = (&oracle.automaton(budget)?.nfa, language::universal(oracle.alphabet().len()));
    let restrict = if membership { language::intersection } else { language::difference };
    let wanted = engine::trim(&restrict(among.unwrap_or(&all), own, budget)?);
    if engine::pumping(&wanted).is_some() {
        return Ok(None);
    }
    Ok(Some(count_finite(&wanted, oracle.alphabet(), budget)?))
}

/// In a trim DFA with no cycle, a state accepts its own word if it is final, and those of its targets.
fn count_finite(nfa: &Nfa, alphabet: &Alphabet, budget: &Budget) -> Result<BigUint, Limit> {
    let (dfa, mut bytes) = (engine::determinize(nfa, Sink::Without, budget)?, 0);
    let mut counts = vec![BigUint::ZERO; dfa.state_count()];
    for state in engine::components(&dfa).into_iter().flatten() {
        let below = dfa
            .edges(state)
            .iter()
            .map(|edge| &counts[edge.target.index()] * alphabet.size_of(edge.symbol))
            .sum::<BigUint>();
        bytes += below.bits() as usize / 8;
        budget.check_bytes(bytes)?;
        counts[state.index()] = below + u32::from(dfa.is_final(state));
    }
    Ok(dfa.start().map_or(BigUint::ZERO, |start| counts.swap_remove(start.index())))
}
