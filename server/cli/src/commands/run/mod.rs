//! `nerode run`.

mod cutter;
mod word_list;

use std::io::{self, BufWriter, Write};

use nerode_analysis::words;
use nerode_automata::{self as engine, Automaton, Matcher, State, Word};
use nerode_grammar::spelling;

use self::cutter::Cutter;
use self::word_list::WordList;
use crate::args::{Misuse, Run};
use crate::console::unless_closed;
use crate::context::Context;
use crate::error::Result;
use crate::findings::{Level, inert};
use crate::input::{self, is_stdin};
use crate::{Status, wording};

pub(super) fn run(args: Run, context: &Context) -> Result<Status> {
    let (input, words) = args.inputs.with_words()?;
    match &args.words {
        None if words.is_empty() => return Err(Misuse::NoWords.into()),
        Some(list) if is_stdin(list) && input.path().is_some_and(is_stdin) => {
            return Err(Misuse::StdinTwice.into());
        }
        _ => {}
    }
    let list = args.words.map(|path| WordList::open(&path, context)).transpose()?;
    let (loaded, budget) = (input::load(&input, &args.reading, context)?, &context.budget);
    let automaton =
        if args.trace { loaded.into_automaton(budget)? } else { loaded.into_language(budget)? };
    let mut runner = Runner {
        automaton: &automaton,
        cutter: Cutter::new(&automaton.alphabet),
        matcher: Matcher::new(&automaton.nfa),
        traces: args.trace,
        word: Word::new(),
        status: Status::Yes,
        has_warned: false,
        out: BufWriter::with_capacity(1 << 16, context.console.stdout()),
        context,
    };
    let mut is_wanted = runner.run_all(words.iter().map(String::as_str))?;
    if let Some(mut list) = list {
        while is_wanted && let Some(batch) = list.next_batch()? {
            is_wanted = runner.run_all(word_list::lines(&batch))?;
        }
    }
    Ok(runner.status)
}

struct Runner<'a, W: Write> {
    automaton: &'a Automaton,
    cutter: Cutter<'a>,
    matcher: Matcher<'a>,
    traces: bool,
    /// Kept from one word to the next, to allocate nothing.
    word: Word,
    status: Status,
    /// Of a symbol outside the alphabet. Once is enough.
    has_warned: bool,
    out: BufWriter<W>,
    context: &'a Context,
}

impl<W: Write> Runner<'_, W> {
    /// Gives whether anyone still reads the answers.
    fn run_all<'t>(&mut self, texts: impl Iterator<Item = &'t str>) -> Result<bool> {
        let mut printed = Ok(());
        for text in texts {
            let is_accepted = self.accepts(text);
            let trace = if self.traces { self.trace(text)? } else { String::new() };
            printed = self.print(is_accepted, text, &trace);
            if printed.is_err() {
                break;
            }
        }
        // Whoever sent these words may be waiting for the answers before sending more.
        let printed = printed.and_then(|()| self.out.flush());
        let is_wanted = printed.is_ok();
        unless_closed(printed).map(|()| is_wanted)
    }

    fn accepts(&mut self, text: &str) -> bool {
        self.cutter.cut(text, &mut self.word);
        let is_accepted = self.matcher.accepts(self.word.iter().copied());
        if !is_accepted {
            self.status = Status::No;
            if !self.has_warned {
                self.warn_of_outsider(text);
            }
        }
        is_accepted
    }

    /// So that a typo does not pass for a rejection.
    fn warn_of_outsider(&mut self, text: &str) {
        let (alphabet, lang) = (&self.automaton.alphabet, self.context.lang);
        if let Some(index) = self.word.iter().position(|symbol| symbol.index() >= alphabet.len()) {
            let symbol = &words::read(text, alphabet)[index];
            self.context.tell(Level::Warning, &wording::outside_alphabet(symbol, alphabet, lang));
            self.has_warned = true;
        }
    }

    fn print(&mut self, is_accepted: bool, text: &str, trace: &str) -> io::Result<()> {
        self.out.write_all(if is_accepted { b"accept " } else { b"reject " })?;
        if text.is_empty() {
            self.out.write_all("ε".as_bytes())?;
        } else if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
            self.out.write_all(text.as_bytes())?;
        } else {
            self.out.write_all(inert(text).as_bytes())?;
        }
        self.out.write_all(trace.as_bytes())?;
        self.out.write_all(b"\n")
    }

    /// `: {0} -a-> {0,1} -b-> {}`, as far as some state is active.
    fn trace(&self, text: &str) -> Result<String> {
        let Automaton { alphabet, states, nfa, .. } = self.automaton;
        let letters = words::read(text, alphabet);
        let known = words::known_prefix(&letters, alphabet);
        let mut active = engine::trace(nfa, &known, &self.context.budget)?.into_iter();
        let set = |members: &[State]| {
            let set = spelling::set(members.iter().map(|&member| states.name(member)));
            format!("{{{}}}", &set[1..set.len() - 1])
        };
        let mut now = active.next().unwrap_or_default();
        let mut trace = format!(": {}", set(&now));
        for letter in &letters {
            if now.is_empty() {
                break;
            }
            now = active.next().unwrap_or_default();
            trace += &format!(" -{}-> {}", spelling::symbol(letter), set(&now));
            self.context.budget.check_bytes(trace.len())?;
        }
        Ok(trace)
    }
}
