//! One student's result for one exercise.

use nerode_analysis::words;
use nerode_automata::Automaton;
use nerode_base::{Error, Lang, Limit, Message, keywords, message};
use nerode_grammar::ast::Points;
use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

keywords! {
    pub(super) enum Verdict {
        Right = "right",
        Form = "form",
        Wrong = "wrong",
        Missing = "missing",
        Error = "error",
        TooLarge = "too-large",
        Review = "review",
    }
}

#[derive(Clone)]
pub(super) struct Mark {
    pub(super) verdict: Verdict,
    pub(super) points: Points,
    pub(super) file: Option<String>,
    /// What is wrong, a sentence for each thing.
    pub(super) faults: Vec<Message>,
    pub(super) word: Option<words::Letters>,
    pub(super) hint: Option<Message>,
    /// How the points came about.
    pub(super) steps: Vec<Message>,
    pub(super) shown: Option<Shown>,
    /// The trim minimal DFA of wrong work.
    pub(super) language: Option<Arc<Automaton>>,
}

#[derive(Clone)]
pub(super) enum Shown {
    Automaton(Arc<Automaton>),
    Expression(String),
}

impl Verdict {
    pub(super) fn title(self, lang: Lang) -> &'static str {
        let (en, fr) = match self {
            Verdict::Right => ("right", "juste"),
            Verdict::Form => ("requirement not met", "exigence non remplie"),
            Verdict::Wrong => ("wrong", "faux"),
            Verdict::Missing => ("missing", "absent"),
            Verdict::Error => ("unreadable", "illisible"),
            Verdict::TooLarge => ("too large", "trop grand"),
            Verdict::Review => ("to review", "à revoir"),
        };
        lang.pick(en, fr)
    }
}

impl Mark {
    /// With no points.
    pub(super) fn unjudged(verdict: Verdict, why: Message) -> Mark {
        let (points, file, word, hint, steps, shown, language) = Default::default();
        Mark { verdict, points, file, faults: vec![why], word, hint, steps, shown, language }
    }

    pub(super) fn of_error(error: &Error) -> Mark {
        if error.reason == nerode_base::Reason::Limit(Limit::Cancelled) {
            return Mark::unjudged(
                Verdict::TooLarge,
                message!("it takes too long to check", "sa vérification prend trop de temps"),
            );
        }
        let why = Message::new(|lang| crate::error::text(error, lang));
        Mark::unjudged(if error.is_limit() { Verdict::TooLarge } else { Verdict::Error }, why)
    }

    /// All that there is to say, on one line.
    pub(super) fn explanation(&self, lang: Lang) -> String {
        let parts = self.faults.iter().chain(&self.hint).chain(&self.steps).map(|it| it.text(lang));
        Vec::from_iter(parts).join(lang.pick("; ", " ; "))
    }
}

/// The same for trim minimal DFAs of one language, whatever their alphabets.
pub(super) fn fingerprint(minimal: &Automaton) -> u64 {
    let mut hasher = DefaultHasher::new();
    for (source, edge) in minimal.nfa.transitions() {
        (source, minimal.alphabet.name(edge.symbol), edge.target).hash(&mut hasher);
    }
    Vec::from_iter(minimal.nfa.finals()).hash(&mut hasher);
    hasher.finish()
}

/// `3 × right, 1 × wrong`
pub(super) fn counts(verdicts: &BTreeMap<Verdict, usize>, lang: Lang) -> String {
    let each = verdicts.iter().map(|(verdict, count)| format!("{count} × {}", verdict.title(lang)));
    Vec::from_iter(each).join(", ")
}
