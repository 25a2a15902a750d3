//! What a reader has to say about a file that it did open.

use super::{Locator, Place, Span};
use crate::label::Doubt;

#[derive(Clone, Debug, PartialEq)]
pub struct Note {
    pub place: Place,
    pub severity: Severity,
    pub(crate) remark: Remark,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// Says how the file was read.
    Note,
    /// Its author probably meant something else.
    Warning,
}

impl Note {
    /// `ambiguous` for a label that has two readings, `import` for the rest.
    pub fn code(&self) -> &'static str {
        match self.remark {
            Remark::Label(..)
            | Remark::Unlabelled(_)
            | Remark::ZeroIsEpsilon
            | Remark::ZeroIsSymbol
            | Remark::TableNames => "ambiguous",
            _ => "import",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Remark {
    /// Stands for the notes past [`MOST_NOTES`].
    More(usize),
    ZeroIsEpsilon,
    ZeroIsSymbol,
    ZeroWeights,
    TableNames,
    AnyOtherSymbol,
    Label(Doubt, String),
    Renamed {
        name: String,
        new_name: String,
    },
    OneInitial(String),
    EmptyExpression,
    NoInitialMark,
    NoFinalMark,
    GuessedInitial(String),
    Unlabelled(usize),
    Overwritten(String),
    /// An edge has a label of a second kind, such as `headlabel`.
    SecondLabel(String),
}

impl Remark {
    fn severity(&self) -> Severity {
        match self {
            Remark::Label(doubt, _) => doubt.severity(),
            Remark::AnyOtherSymbol
            | Remark::OneInitial(_)
            | Remark::EmptyExpression
            | Remark::Unlabelled(_)
            | Remark::SecondLabel(_)
            | Remark::Overwritten(_) => Severity::Warning,
            _ => Severity::Note,
        }
    }
}

/// Of each severity, so that plain notes never crowd a warning out.
const MOST_NOTES: usize = 50;

#[derive(Debug, Default)]
pub(crate) struct Notes {
    kept: Vec<(Span, Remark)>,
    counts: [usize; 2],
}

impl Notes {
    /// A remark is made once, where it first applies.
    pub(crate) fn add(&mut self, span: Span, remark: Remark) {
        if self.kept.iter().any(|(_, earlier)| *earlier == remark) {
            return;
        }
        let count = &mut self.counts[remark.severity() as usize];
        *count += 1;
        if *count <= MOST_NOTES {
            self.kept.push((span, remark));
        }
    }

    pub(super) fn locate(mut self, text: &str) -> Vec<Note> {
        self.kept.sort_by_key(|(span, _)| span.start);
        let left_out = self.counts.iter().sum::<usize>() - self.kept.len();
        if let Some((last, _)) = self.kept.last().filter(|_| left_out > 0) {
            self.kept.push((last.clone(), Remark::More(left_out)));
        }
        let mut locator = Locator::new(text);
        let note = |(span, remark): (Span, Remark)| Note {
            place: locator.place(span),
            severity: remark.severity(),
            remark,
        };
        self.kept.into_iter().map(note).collect()
    }
}
