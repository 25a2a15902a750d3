//! What a check gets to see, and how it reports.

use nerode_automata::{Alphabet, Automaton, Budget, Limit, State};
use nerode_base::{Code, Detail, Diagnostic, Message, Place, Severity, Span};
use nerode_grammar::LineKind;
use nerode_grammar::ast::{Claim, Expr, ExprKind, Kind};

use crate::batch::Batch;
use crate::source_line::SourceLine;
use crate::{Analysis, Block, Facts, ItemId, Model, WrittenTransition};

/// For a block, places count its members and not the file's lines.
pub(super) struct AutomatonContext<'a> {
    pub(super) automaton: &'a Automaton,
    pub(super) facts: &'a Facts,
    /// `None` for a file of another format, which claims nothing.
    pub(super) written: Option<Written<'a>>,
    /// Where a message about the whole automaton goes.
    pub(super) title: Place,
    /// Where a message about a state goes. A state that has none gets no message.
    pub(super) home: &'a dyn Fn(State) -> Option<Place>,
    pub(super) budget: &'a Budget,
    pub(super) found: Batch,
}

#[derive(Clone, Copy)]
pub(super) struct Written<'a> {
    pub(super) analysis: &'a Analysis,
    pub(super) id: ItemId,
    pub(super) model: &'a Model,
}

pub(super) struct LineContext<'a> {
    pub(super) analysis: &'a Analysis,
    pub(super) line: SourceLine<'a>,
    /// Every expression of the line, and every part of one.
    pub(super) parts: &'a [&'a Expr],
    pub(super) alphabet: &'a Alphabet,
    /// The part of `alphabet` that `alphabet` lines back.
    pub(super) declared: Option<&'a Alphabet>,
    /// Those of the block for a label, and otherwise those of the whole file.
    pub(super) known_symbols: &'a Alphabet,
    /// Whether its expressions can be evaluated, within `budget`.
    pub(super) is_sound: bool,
    pub(super) budget: &'a Budget,
    pub(super) found: &'a mut Batch,
}

impl AutomatonContext<'_> {
    pub(super) fn kind(&self) -> Kind {
        self.written.map_or(Kind::Automaton, |written| written.block().kind())
    }

    /// No claim is held against a block that has an unreadable line, which may be what it needs.
    pub(super) fn claims(&self, claim: Claim) -> bool {
        self.written.is_some_and(|written| written.model.is_sound && written.block().claims(claim))
    }

    /// Whether a line that may be of that kind has an error. It may be what the automaton lacks.
    pub(super) fn has_unreadable(&self, kind: LineKind) -> bool {
        self.written.is_some_and(|written| {
            let mut lines = written.block().declarations.iter().map(|&n| written.analysis.line(n));
            let kinds = [kind, LineKind::TableRow, LineKind::TableHeader, LineKind::Unknown];
            lines.any(|line| !line.is_readable() && kinds.contains(&line.kind()))
        })
    }

    /// `describe` is only called for a diagnostic that is kept.
    pub(super) fn report(
        &mut self,
        (code, line): (Code, u32),
        states: &[State],
        describe: &mut dyn FnMut() -> Diagnostic,
    ) {
        let names = states.iter().map(|&state| self.automaton.states.name(state));
        self.found.push(code, line, describe).extend(names);
    }

    /// Reports each of `states` at its home.
    pub(super) fn report_each(
        &mut self,
        (code, severity): (Code, Severity),
        states: &[State],
        message: fn(&Automaton, State) -> Message,
        detail: &Detail,
    ) {
        let automaton = self.automaton;
        for &state in states {
            let Some(place) = (self.home)(state) else { continue };
            self.report((code, place.line), &[state], &mut || {
                Diagnostic::new(code, severity, place, message(automaton, state))
                    .with_detail(detail.clone())
            });
        }
    }
}

impl<'a> Written<'a> {
    pub(super) fn block(self) -> &'a Block {
        self.analysis.block(self.id).expect("only a block has a model")
    }

    /// A check of a block counts its members, and not the file's lines.
    pub(super) fn place(self, line: u32, span: Span) -> Place {
        let member = self.block().members.partition_point(|&it| it < line) as u32;
        Place { line: member, span, ..Place::default() }
    }

    pub(super) fn transitions(
        self,
        visit: &mut dyn FnMut(WrittenTransition) -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        self.analysis.member_transitions(self.id, self.model, visit)
    }
}

impl<'a> LineContext<'a> {
    /// The line's text before and after `span`.
    pub(super) fn around(&self, span: Span) -> [&'a str; 2] {
        let text = self.line.line.text();
        [&text[..span.start as usize], &text[span.end as usize..]]
    }

    /// Whether an `alphabet` line lists `symbol`.
    pub(super) fn is_declared(&self, symbol: &str) -> bool {
        self.declared.is_some_and(|declared| declared.find(symbol).is_some())
    }

    /// The runs of several letters that are read one letter at a time.
    pub(super) fn spelled_runs(&self) -> Vec<Span> {
        let mut runs: Vec<Span> = Vec::new();
        for part in self.parts {
            let is_new = runs.last().is_none_or(|last| last.end <= part.span.start);
            if is_new && matches!(part.kind, ExprKind::Symbol { quoted: false, .. }) {
                runs.extend(Some(self.line.run_around(part.span)).filter(|&run| run != part.span));
            }
        }
        runs
    }

    pub(super) fn warn(&mut self, span: Span, message: Message, replacements: Vec<String>) {
        self.found.add(Diagnostic::ambiguous(self.line.place(span), message).suggest(replacements));
    }
}

/// An error when the header claims otherwise.
pub(super) fn error_if(is_claimed: bool, usual: Severity) -> Severity {
    if is_claimed { Severity::Error } else { usual }
}
