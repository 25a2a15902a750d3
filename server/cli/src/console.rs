//! Standard output and standard error, and the progress line that must keep out of their way.

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use nerode_base::{Budget, Error, Lang, Noun, Reason, Result, STATE, say};

use crate::error::cannot_write;
use crate::interrupt::Delay;

/// Progress shows once nothing has been printed for this long.
const PATIENCE: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);
const LINE_WIDTH: usize = 44;

/// The default one shows no progress.
#[derive(Clone, Default)]
pub(crate) struct Console(Arc<Mutex<Progress>>);

#[derive(Default)]
struct Progress {
    /// `None` once the command is over.
    silent_since: Option<Instant>,
    /// Files done, and files in all.
    files: (usize, usize),
    /// What they are, if not files.
    unit: Option<Noun>,
    /// Held while the line is on the screen, so that Ctrl-C clears it.
    shown: Option<Delay>,
}

impl Console {
    /// Starts a thread only when someone is watching.
    pub(crate) fn new(lang: Lang, budget: &Budget) -> Console {
        let progress = Progress { silent_since: Some(Instant::now()), ..Progress::default() };
        let console = Console(Arc::new(Mutex::new(progress)));
        if io::stderr().is_terminal() {
            let (watched, budget) = (console.clone(), budget.clone());
            let _ = std::thread::Builder::new().spawn(move || watched.watch(lang, &budget));
        }
        console
    }

    /// Prints a result. When nobody reads any more, the command still ends with its verdict.
    pub(crate) fn print(&self, text: &str) -> Result<()> {
        unless_closed(self.stdout().write_all(text.as_bytes()))
    }

    /// As [`Console::print`], for text whose colours are only for a terminal.
    pub(crate) fn print_styled(&self, text: &str) -> Result<()> {
        unless_closed(self.aside(|| anstream::stdout().write_all(text.as_bytes())))
    }

    /// Prints on standard error, whose failures there is nowhere to report.
    pub(crate) fn tell(&self, text: &str) {
        if !text.is_empty() {
            let _ = self.aside(|| anstream::stderr().write_all(text.as_bytes()));
        }
    }

    /// Unbuffered.
    pub(crate) fn stdout(&self) -> impl Write {
        Stdout(self)
    }

    /// Does something that may use the terminal, with no progress line on it.
    pub(crate) fn aside<T>(&self, work: impl FnOnce() -> T) -> T {
        let mut progress = self.lock();
        progress.hide();
        let result = work();
        progress.silent_since = Some(Instant::now());
        result
    }

    pub(crate) fn expect_files(&self, count: usize) {
        self.lock().files = (0, count);
    }

    pub(crate) fn expect(&self, count: usize, unit: Noun) {
        self.expect_files(count);
        self.lock().unit = Some(unit);
    }

    pub(crate) fn file_done(&self) {
        self.lock().files.0 += 1;
    }

    pub(crate) fn finish(&self) {
        let mut progress = self.lock();
        progress.hide();
        progress.silent_since = None;
    }

    fn watch(&self, lang: Lang, budget: &Budget) {
        for spinner in r"|/-\".chars().cycle() {
            std::thread::sleep(TICK);
            let mut progress = self.lock();
            if progress.silent_since.is_some_and(|since| since.elapsed() >= PATIENCE) {
                if progress.shown.get_or_insert_with(Delay::new).is_interrupted() {
                    return progress.hide();
                }
                draw(&format!("{spinner} {}", progress.text(budget.progress(), lang)));
            }
        }
    }

    fn lock(&self) -> MutexGuard<'_, Progress> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Progress {
    fn text(&self, states: usize, lang: Lang) -> String {
        let ((done, all), built) = (self.files, lang.count(states, STATE));
        let files =
            lang.count(all, self.unit.unwrap_or(Noun(["file", "files"], ["fichier", "fichiers"])));
        match (all, states) {
            (2.., _) => say!(lang, "{done} of {files}", "{done} sur {files}"),
            (_, 0) => say!(lang, "working", "calcul en cours"),
            _ => say!(lang, "working: {built} so far", "calcul en cours : déjà {built}"),
        }
    }

    fn hide(&mut self) {
        if let Some(_delay) = self.shown.take() {
            draw("");
        }
    }
}

/// Covers the line that is there. Unlike indicatif it stops short of the right margin, where the
/// echo of Ctrl-C would move to the next line and leave this one behind.
fn draw(message: &str) {
    let _ = io::stderr().write_all(format!("\r{message:LINE_WIDTH$}\r").as_bytes());
}

struct Stdout<'a>(&'a Console);

impl Write for Stdout<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut stdout = io::stdout().lock();
        self.0.aside(|| stdout.write_all(bytes).and_then(|()| stdout.flush()))?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The outcome of printing, where a closed pipe is no error.
pub(crate) fn unless_closed(printed: io::Result<()>) -> Result<()> {
    printed.or_else(|cause| write_failed("<stdout>", cause.into()))
}

pub(crate) fn write_failed(file: &str, error: Error) -> Result<()> {
    match error.reason {
        Reason::Io(io::ErrorKind::BrokenPipe) => Ok(()),
        Reason::Io(_) => Err(cannot_write(file, error)),
        _ => Err(error),
    }
}
