//! Limits on work that can blow up, and the two ways to stop it early.
//!
//! An algorithm reports what it has built to its [`Budget`], and returns the [`Limit`] that it gets
//! back. Another thread can stop it with [`Budget::cancel`]. Where there is only one thread, as in
//! a browser, [`Budget::stopped_by`] makes those same reports ask the host whether to stop.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use crate::{Lang, STATE, say};

/// What one run of an algorithm may use. Clones share the cancel flag and the progress.
#[derive(Clone, Debug)]
pub struct Budget {
    /// States that it may build. Those of its input do not count.
    pub max_states: usize,
    /// Memory that it may hold, by its own estimate.
    pub max_bytes: usize,
    shared: Arc<Shared>,
}

#[derive(Default)]
struct Shared {
    cancelled: AtomicBool,
    states_built: AtomicUsize,
    should_stop: Option<Box<dyn Fn() -> bool + Send + Sync>>,
    /// How often the algorithm has checked, when there is a `should_stop` to ask.
    checks: AtomicUsize,
}

impl fmt::Debug for Shared {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Shared").field("cancelled", &self.cancelled).finish_non_exhaustive()
    }
}

/// Why there is no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Limit {
    States(usize),
    Bytes(usize),
    Steps(u64),
    /// The nesting of an expression.
    Depth(usize),
    /// The letters of an expression that is being built.
    Letters(usize),
    /// The words of up to this length were tried one by one, and they did not settle it.
    Length(usize),
    /// The language is known only by its words. Whoever asks for an automaton checks that first.
    NoAutomaton,
    /// Each member of a class would need a symbol of its own, and they are too many.
    Spelling,
    /// The bits whose assignments are the symbols.
    Variables(usize),
    Cancelled,
}

/// Counts the work of an algorithm whose time is not bounded by its memory.
#[derive(Debug)]
pub struct Meter<'a> {
    budget: &'a Budget,
    steps: u64,
    next_check: u64,
}

/// The stack that every thread needs, which is what the limits on nesting were set for.
pub const STACK_BYTES: usize = 8 * MEGABYTE;
/// What the classes of an alphabet may grow to, for a format or a method that knows of none.
pub const MOST_SPELLED_SYMBOLS: usize = 1_000_000;
pub const MOST_SPELLED_TRANSITIONS: usize = 10_000_000;
pub const MEGABYTE: usize = 1 << 20;
const STEPS_PER_STATE: u64 = 200;
/// A small `max_states` must not starve work that builds no state.
const FEWEST_STEPS: u64 = 100_000_000;
const STEPS_BETWEEN_CHECKS: u64 = 1 << 14;
/// Asking the host may cost a call into JavaScript, and some loops check at every transition.
const CHECKS_BETWEEN_POLLS: usize = 256;

impl Default for Budget {
    fn default() -> Budget {
        Budget::new(10_000_000, 1024 * MEGABYTE)
    }
}

impl Budget {
    pub fn new(max_states: usize, max_bytes: usize) -> Budget {
        // States are 32-bit, and the largest values are kept as markers.
        let max_states = max_states.min(i32::MAX as usize);
        // So are the places in a flat array, whose items take at least four bytes.
        let max_bytes = max_bytes.min(MEGABYTE.saturating_mul(15 * 1024));
        Budget { max_states, max_bytes, shared: Arc::default() }
    }

    /// For checks that run while someone types.
    pub fn interactive() -> Budget {
        Budget::new(1_000_000, 512 * MEGABYTE)
    }

    /// The same limits, for work that is cancelled as soon as `should_stop` returns true.
    pub fn stopped_by(self, should_stop: impl Fn() -> bool + Send + Sync + 'static) -> Budget {
        let shared = Shared { should_stop: Some(Box::new(should_stop)), ..Shared::default() };
        Budget { shared: Arc::new(shared), ..self }
    }

    /// A smaller budget, for work that is optional. It is cancelled with this one.
    pub fn at_most(&self, states: usize) -> Budget {
        let max_bytes = self.max_bytes.min(states.saturating_mul(1024).max(16 * MEGABYTE));
        Budget { max_states: self.max_states.min(states), max_bytes, shared: self.shared.clone() }
    }

    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    /// The number of states last reported to [`Budget::check_states`].
    pub fn progress(&self) -> usize {
        self.shared.states_built.load(Relaxed)
    }

    #[inline]
    pub fn check_cancelled(&self) -> Result<(), Limit> {
        if let Some(should_stop) = &self.shared.should_stop {
            self.poll(should_stop);
        }
        if self.shared.cancelled.load(Relaxed) { Err(Limit::Cancelled) } else { Ok(()) }
    }

    #[cold]
    fn poll(&self, should_stop: &dyn Fn() -> bool) {
        let checks = self.shared.checks.fetch_add(1, Relaxed);
        if checks.is_multiple_of(CHECKS_BETWEEN_POLLS) && should_stop() {
            self.cancel();
        }
    }

    #[inline]
    pub fn check_states(&self, states: usize) -> Result<(), Limit> {
        if states > self.max_states {
            return Err(Limit::States(self.max_states));
        }
        self.shared.states_built.store(states, Relaxed);
        self.check_cancelled()
    }

    #[inline]
    pub fn check_bytes(&self, bytes: usize) -> Result<(), Limit> {
        if bytes > self.max_bytes { Err(Limit::Bytes(self.max_bytes)) } else { Ok(()) }
    }

    /// For transitions gathered in an `NfaBuilder`, which then sorts a copy.
    #[inline]
    pub fn check_transitions(&self, transitions: usize) -> Result<(), Limit> {
        self.check_bytes(transitions.saturating_mul(24))
    }

    pub fn meter(&self) -> Meter<'_> {
        Meter { budget: self, steps: 0, next_check: 0 }
    }
}

impl<'a> Meter<'a> {
    #[inline]
    pub fn budget(&self) -> &'a Budget {
        self.budget
    }

    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// A step is about one transition followed or one word of a set compared.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), Limit> {
        self.steps = self.steps.saturating_add(steps as u64);
        if self.steps < self.next_check { Ok(()) } else { self.check() }
    }

    #[cold]
    fn check(&mut self) -> Result<(), Limit> {
        let max_steps = (self.budget.max_states as u64 * STEPS_PER_STATE).max(FEWEST_STEPS);
        if self.steps > max_steps {
            return Err(Limit::Steps(max_steps));
        }
        self.next_check = self.steps + STEPS_BETWEEN_CHECKS;
        self.budget.check_cancelled()
    }
}

impl Limit {
    /// A clause that names the limit. The caller adds how to raise it.
    pub fn message(self, lang: Lang) -> String {
        match self {
            Limit::States(most) => say!(
                lang,
                "it needs more than the limit of {most}",
                "il faut dépasser la limite de {most}",
                most = lang.count(most, STATE)
            ),
            Limit::Bytes(most) => say!(
                lang,
                "it needs more than the memory limit of {most} MB",
                "il faut dépasser la limite de mémoire de {most} Mo",
                most = most / MEGABYTE
            ),
            Limit::Steps(most) => say!(
                lang,
                "it needs more than the limit of {most} steps, which grows with the limit on states",
                "il faut dépasser la limite de {most} étapes, qui croît avec celle des états"
            ),
            Limit::Depth(most) => say!(
                lang,
                "the expression nests deeper than the limit of {most} levels",
                "l'expression dépasse la limite de {most} niveaux d'imbrication"
            ),
            Limit::Letters(most) => say!(
                lang,
                "the expression is longer than the limit of {most} letters",
                "l'expression dépasse la limite de {most} lettres"
            ),
            Limit::Length(most) => say!(
                lang,
                "a language here is known only by its words, and those up to length {most} do not settle it",
                "un langage n'est connu ici que par ses mots, et ceux de longueur au plus {most} ne tranchent pas"
            ),
            Limit::NoAutomaton => say!(
                lang,
                "it needs an automaton for a language that is known only by its words",
                "il faudrait un automate pour un langage qui n'est connu que par ses mots"
            ),
            Limit::Spelling => say!(
                lang,
                "it needs the symbols one by one, and the fixed limit for that is {MOST_SPELLED_SYMBOLS} symbols and {MOST_SPELLED_TRANSITIONS} transitions; use a smaller alphabet",
                "il faut les symboles un par un, et la limite fixe est alors de {MOST_SPELLED_SYMBOLS} symboles et {MOST_SPELLED_TRANSITIONS} transitions ; prenez un alphabet plus petit"
            ),
            Limit::Variables(most) => say!(
                lang,
                "it has more than the fixed limit of {most} variables",
                "il y a plus de variables que la limite fixe de {most}"
            ),
            Limit::Cancelled => say!(lang, "it was cancelled", "le calcul a été annulé"),
        }
    }
}
