//! `nerode run`.

mod word_list;

use std::io::{self, BufWriter, Write};

use nerode_analysis::Trace;
use nerode_analysis::words::{self, Cutter};
use nerode_analysis::{Oracle, path_text};
use nerode_automata::{Automaton, Limit, Matcher, State, Word, all_paths};
use nerode_base::say;
use nerode_base::{Error, Result, Severity, message};
use nerode_grammar::spelling;

use self::word_list::WordList;
use crate::args::{Run, stdin_twice};
use crate::console::unless_closed;
use crate::context::Context;
use crate::disk::is_stdin;
use crate::report::inert;
use crate::status::Status;

pub(super) fn run(args: Run, context: &Context) -> Result<Status> {
    let (input, words) = args.inputs.with_words()?;
    match &args.words {
        None if words.is_empty() => {
            return Err(Error::invalid(message!(
                "expected a word after the input, or `--words FILE`; the empty word is `''` or `ε`",
                "il faut un mot après l'entrée, ou `--words FICHIER` ; le mot vide s'écrit `''` ou `ε`"
            )));
        }
        Some(list) if is_stdin(list) && input.path().is_some_and(is_stdin) => {
            return Err(stdin_twice());
        }
        _ => {}
    }
    let list = args.words.map(|path| WordList::open(&path, context)).transpose()?;
    let (shows_states, budget) = (args.trace || args.all_paths.is_some(), &context.budget);
    let loaded = if shows_states {
        context.load(&input, &args.reading)?
    } else {
        context.load_words(&input, &args.reading)?
    };
    let set = (loaded.value.is_set() && !shows_states)
        .then(|| loaded.value.oracle(budget))
        .transpose()?;
    let automaton = match &set {
        // Only its alphabet is used.
        Some(set) => Automaton::empty(set.alphabet()),
        None if shows_states => loaded.into_automaton(budget)?,
        None => loaded.into_language(budget)?,
    };
    let mut runner = Runner {
        automaton: &automaton,
        set: set.as_deref(),
        cutter: Cutter::new(&automaton.alphabet),
        matcher: Matcher::new(&automaton.nfa),
        traces: args.trace,
        most_paths: args.all_paths,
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
    /// A set decides its words with no automaton.
    set: Option<&'a Oracle>,
    traces: bool,
    most_paths: Option<usize>,
    /// Kept from one word to the next, to allocate nothing.
    word: Word,
    status: Status,
    /// Of a word that may be a slip. Once is enough.
    has_warned: bool,
    out: BufWriter<W>,
    context: &'a Context,
}

impl<W: Write> Runner<'_, W> {
    /// Gives whether anyone still reads the answers.
    fn run_all<'t>(&mut self, texts: impl Iterator<Item = &'t str>) -> Result<bool> {
        let mut printed = Ok(());
        for text in texts {
            let is_accepted = self.accepts(text)?;
            let trace = match self.most_paths {
                Some(most) => self.paths(most)?,
                None if self.traces => self.trace(text)?,
                None => String::new(),
            };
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

    fn accepts(&mut self, text: &str) -> Result<bool, Limit> {
        self.cutter.cut(text, &mut self.word);
        if text == "ε" && self.automaton.alphabet.is_unicode() && !self.has_warned {
            let warning = self.context.lang.pick(
                "over Unicode, `ε` is a letter; the empty word is `''`, or an empty line",
                "sur Unicode, `ε` est une lettre ; le mot vide s'écrit `''`, ou par une ligne vide",
            );
            self.context.tell(Severity::Warning, warning);
            self.has_warned = true;
        }
        let is_accepted = match self.set {
            Some(set) => set.accepts(&self.word, &self.context.budget)?,
            None => self.matcher.accepts(&self.word),
        };
        if !is_accepted {
            self.status = Status::No;
            if !self.has_warned {
                self.warn_of_unknown_symbol(text);
            }
        }
        Ok(is_accepted)
    }

    /// So that a typo does not pass for a rejection.
    fn warn_of_unknown_symbol(&mut self, text: &str) {
        let (alphabet, lang) = (&self.automaton.alphabet, self.context.lang);
        if let Some(index) = self.word.iter().position(|symbol| symbol.index() >= alphabet.len()) {
            let symbol = &words::read(text, alphabet)[index];
            self.context
                .tell(Severity::Warning, words::outside_alphabet(symbol, alphabet).text(lang));
            self.has_warned = true;
        }
    }

    fn print(&mut self, is_accepted: bool, text: &str, trace: &str) -> io::Result<()> {
        self.out.write_all(if is_accepted { b"accept " } else { b"reject " })?;
        self.out.write_all(inert(if text.is_empty() { "ε" } else { text }).as_bytes())?;
        self.out.write_all(trace.as_bytes())?;
        self.out.write_all(b"\n")
    }

    /// The paths of the latest word, each on a line of its own with how it ends.
    fn paths(&self, most: usize) -> Result<String> {
        let (nfa, lang) = (&self.automaton.nfa, self.context.lang);
        let paths = all_paths(nfa, &self.word, most.saturating_add(1), &self.context.budget)?;
        let mut text = String::from_iter(paths.iter().take(most).map(|path| {
            let end = match (path.word().len() == self.word.len(), nfa.is_final(path.end())) {
                (true, true) => "final",
                (true, false) => lang.pick("not final", "non final"),
                (false, _) => lang.pick("stuck", "bloqué"),
            };
            format!("\n  {}  ({end})", inert(&path_text(self.automaton, path, usize::MAX)))
        }));
        if paths.len() > most {
            text += &say!(
                lang,
                "\n  … there are more; `--all-paths=N` shows N",
                "\n  … il y en a d'autres ; `--all-paths=N` en montre N"
            );
        }
        Ok(text)
    }

    /// `: {0} -a-> {0,1} -b-> {}`, as far as some state is active.
    fn trace(&self, text: &str) -> Result<String> {
        let Automaton { alphabet, states, .. } = self.automaton;
        let Trace { letters, sets, .. } =
            Trace::new(self.automaton, words::read(text, alphabet), &self.context.budget)?;
        let set = |members: &[State]| {
            let set = spelling::set(members.iter().map(|&member| states.name(member)));
            format!("{{{}}}", &set[1..set.len() - 1])
        };
        let mut trace = format!(": {}", set(&sets[0]));
        for (letter, step) in
            letters.iter().zip(sets.windows(2)).take_while(|(_, step)| !step[0].is_empty())
        {
            trace += &format!(" -{}-> {}", spelling::symbol(letter), set(&step[1]));
            self.context.budget.check_bytes(trace.len())?;
        }
        Ok(trace)
    }
}
