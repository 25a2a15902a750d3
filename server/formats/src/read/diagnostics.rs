//! The warnings and the notes about a file that could be read.

use nerode_base::{Code, Detail, Diagnostic, FileId, Message, Noun, Place, Severity, message};

use super::{Ambiguity, Locator, TextSpan};
use crate::sort::sort_by_key;

const IMPORT: Code = Code("import");
/// Of each severity, so that notes never crowd a warning out.
const MOST_KEPT: usize = 50;

#[derive(Default)]
pub(crate) struct Diagnostics {
    /// They get their places at the end, in one pass over the text.
    kept: Vec<(TextSpan, Diagnostic)>,
    /// The labels that `kept` is about.
    labels: Vec<(Ambiguity, String)>,
    notes: usize,
    warnings: usize,
    is_other_machine: bool,
}

impl Diagnostics {
    /// Says how the file was read.
    pub(crate) fn info(&mut self, span: TextSpan, message: Message) {
        self.add(span, Diagnostic::new(IMPORT, Severity::Info, Place::default(), message));
    }

    /// Says that the author probably meant something else. A repeated warning is dropped.
    pub(crate) fn warning(&mut self, span: TextSpan, message: Message) {
        if !self.kept.iter().any(|(_, earlier)| earlier.message == message) {
            self.add(span, Diagnostic::new(IMPORT, Severity::Warning, Place::default(), message));
        }
    }

    /// Says that the file's own tool does something else with it.
    pub(crate) fn other_tool(&mut self, span: TextSpan, message: Message) {
        if !self.kept.iter().any(|(_, earlier)| earlier.message == message) {
            let warning = Diagnostic::new(IMPORT, Severity::Warning, Place::default(), message);
            self.add(span, warning.with_detail(Detail::OtherTool));
        }
    }

    /// Says which of two readings was chosen.
    pub(crate) fn ambiguous(&mut self, span: TextSpan, severity: Severity, message: Message) {
        self.add(span, Diagnostic::new(Code::AMBIGUOUS, severity, Place::default(), message));
    }

    /// For the edges of a drawing that have no label.
    pub(crate) fn unlabelled(&mut self, edges: &[TextSpan]) {
        if let Some(first) = edges.first() {
            let message = message!(
                "an edge with no label is read as an ε-transition ({count} in this file)",
                "un arc sans étiquette est lu comme une ε-transition ({count} dans ce fichier)",
                count = edges.len()
            );
            self.ambiguous(first.clone(), Severity::Warning, message);
        }
    }

    /// Says that the labels are not those of a finite automaton, after which none gets a message.
    pub(crate) fn other_machine(&mut self, span: TextSpan, message: Message) {
        if !std::mem::replace(&mut self.is_other_machine, true) {
            self.ambiguous(span, Severity::Warning, message);
        }
    }

    /// A label may be on a million lines, so a repeat is dropped before it is put in words.
    pub(crate) fn label(&mut self, span: TextSpan, ambiguity: Ambiguity, label: &str) {
        let is_new = !self.labels.iter().any(|(kind, text)| *kind == ambiguity && text == label);
        if is_new && !self.is_other_machine && self.add(span, ambiguity.diagnostic(label)) {
            self.labels.push((ambiguity, label.into()));
        }
    }

    /// Returns whether there was room for it.
    fn add(&mut self, span: TextSpan, diagnostic: Diagnostic) -> bool {
        let is_note = diagnostic.severity == Severity::Info;
        let count = if is_note { &mut self.notes } else { &mut self.warnings };
        *count += 1;
        if *count <= MOST_KEPT {
            self.kept.push((span, diagnostic));
        }
        *count <= MOST_KEPT
    }

    /// In the order of the text, followed by the number of those left out.
    pub(crate) fn finish(mut self, text: &str) -> Vec<Diagnostic> {
        sort_by_key(&mut self.kept, |(span, _)| span.start as f64);
        let mut locator = Locator::new(FileId::default(), text);
        let mut located = Vec::new();
        for (span, diagnostic) in self.kept {
            located.push(Diagnostic { place: locator.place(span), ..diagnostic });
        }
        let left_out = self.notes + self.warnings - located.len();
        if let Some(last) = located.last().filter(|_| left_out > 0) {
            let noun = Noun(["more remark is", "more remarks are"], ["remarque", "remarques"]);
            let message = message!(
                |lang| "{more} not shown",
                "{more} en plus de celles-ci",
                more = lang.count(left_out, noun)
            );
            located.push(Diagnostic::new(IMPORT, Severity::Info, last.place, message));
        }
        located
    }
}
