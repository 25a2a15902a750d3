//! Reads the arrows, chains and tables of one automaton as one stream of states and transitions.

use nerode_base::{Diagnostic, Limit, Noun, Place, message};

use crate::ast::{Cell, Label, LabelKind, Name, Span, Statement, TableRow, Transition};
use crate::plain::Plain;
use crate::{Line, LineKind, Lines};

/// What a line says of a state by naming it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mention {
    Declared,
    Initial,
    Final,
    /// Before an arrow, or at the start of a row.
    Source,
    Target,
}

/// The `line` of each place is an index into the automaton's lines, not a line of the file.
pub trait Visitor {
    type State: Copy;
    type Label;

    fn state(&mut self, name: &str, place: Place, mention: Mention) -> Self::State;

    /// A label that is one symbol, without quotes.
    fn symbol(&mut self, name: &str, place: Place) -> Self::Label;

    /// Any other label.
    fn label(&mut self, label: &LabelKind, place: Place) -> Self::Label;

    /// `place` goes from the arrow to the target. In a table it is the target alone.
    fn transition(
        &mut self,
        source: Self::State,
        label: &Self::Label,
        target: Self::State,
        place: Place,
    ) -> Result<(), Limit>;

    /// In an automaton too large for the processor's cache, some targets that are about to come.
    fn prefetch<'a>(&self, _targets: impl Iterator<Item = &'a str>) {}

    /// A row that does not fit its table.
    fn error(&mut self, _error: Diagnostic) {}
}

/// Low in tests, so that small automata take this path too.
const LINES_IN_CACHE: usize = if cfg!(debug_assertions) { 4 } else { 300_000 };
const LINES_AHEAD: usize = 256;

/// `members` are the numbers of the automaton's lines.
pub fn walk<V: Visitor>(lines: &Lines, members: &[u32], visitor: &mut V) -> Result<(), Limit> {
    let mut columns = Columns::Missing;
    for (member, &number) in (0..).zip(members) {
        if members.len() > LINES_IN_CACHE && (member as usize).is_multiple_of(LINES_AHEAD) {
            let ahead = lines.range(number as usize..number as usize + LINES_AHEAD);
            visitor.prefetch(
                ahead.filter_map(|line| Some(&line.text()[line.plain()?.spans()[2].range()])),
            );
        }
        let line = &lines[number as usize];
        let mut walker = Walker { visitor: &mut *visitor, member };
        match line.plain() {
            Some(plain) => walker.plain(line.text(), plain)?,
            None => walker.line(line, &mut columns)?,
        }
    }
    Ok(())
}

/// The labels of each column of the current table.
enum Columns<L> {
    Missing,
    Unreadable,
    Known(Vec<Vec<L>>),
}

struct Walker<'a, V> {
    visitor: &'a mut V,
    member: u32,
}

impl<V: Visitor> Walker<'_, V> {
    fn plain(&mut self, text: &str, plain: Plain) -> Result<(), Limit> {
        let [source, symbol, target] = plain.spans();
        let place = self.place(plain.arrow().to(target));
        let source = self.visitor.state(&text[source.range()], self.place(source), Mention::Source);
        let label = self.visitor.symbol(&text[symbol.range()], self.place(symbol));
        let target = self.visitor.state(&text[target.range()], self.place(target), Mention::Target);
        self.visitor.transition(source, &label, target, place)
    }

    fn line(&mut self, line: &Line, columns: &mut Columns<V::Label>) -> Result<(), Limit> {
        match &*line.statement() {
            Statement::States(list) => self.states(&list.items, Mention::Declared),
            Statement::Initial(list) => self.states(&list.items, Mention::Initial),
            Statement::Final(list) => self.states(&list.items, Mention::Final),
            Statement::Transition(transition) => self.transition(transition)?,
            Statement::TableHeader(cells) => {
                *columns = Columns::Known(cells.iter().map(|c| self.labels(&c.items)).collect());
            }
            Statement::TableRow(row) => self.row(line, row, columns)?,
            Statement::Unreadable => match (line.kind(), &columns) {
                // With no header yet, an unreadable row may have been the header.
                (LineKind::TableHeader, _) | (LineKind::TableRow, Columns::Missing) => {
                    *columns = Columns::Unreadable;
                }
                _ => {}
            },
            _ => {}
        }
        Ok(())
    }

    fn transition(&mut self, transition: &Transition) -> Result<(), Limit> {
        let mut source = self.state(&transition.source, Mention::Source);
        for (index, step) in transition.steps.iter().enumerate() {
            let labels = self.labels(&step.labels);
            let goes_on = index + 1 < transition.steps.len();
            let mention = if goes_on { Mention::Source } else { Mention::Target };
            let step_source = source;
            for name in &step.targets {
                source = self.state(name, mention);
                self.arrow(step_source, &labels, source, step.arrow.to(name.span))?;
            }
        }
        Ok(())
    }

    fn row(
        &mut self,
        line: &Line,
        row: &TableRow,
        columns: &mut Columns<V::Label>,
    ) -> Result<(), Limit> {
        let source = self.state(&row.state, Mention::Source);
        if row.initial {
            self.state(&row.state, Mention::Initial);
        }
        if row.is_final {
            self.state(&row.state, Mention::Final);
        }
        let whole = self.place(line.code());
        match columns {
            Columns::Unreadable => {}
            Columns::Missing => {
                self.visitor.error(row_without_header(whole));
                *columns = Columns::Unreadable;
            }
            Columns::Known(columns) if !fits(&row.cells, columns.len()) => {
                self.visitor.error(wrong_length(whole, row.cells.len(), columns.len()));
            }
            Columns::Known(columns) => {
                for (cell, labels) in row.cells.iter().zip(columns) {
                    for name in &cell.items {
                        let target = self.state(name, Mention::Target);
                        self.arrow(source, labels, target, name.span)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn arrow(
        &mut self,
        source: V::State,
        labels: &[V::Label],
        target: V::State,
        span: Span,
    ) -> Result<(), Limit> {
        let place = self.place(span);
        labels.iter().try_for_each(|label| self.visitor.transition(source, label, target, place))
    }

    fn labels(&mut self, labels: &[Label]) -> Vec<V::Label> {
        let read = |Label { kind, span }: &Label| match kind {
            LabelKind::Symbol { text, quoted: false } => {
                self.visitor.symbol(text, self.place(*span))
            }
            _ => self.visitor.label(kind, self.place(*span)),
        };
        labels.iter().map(read).collect()
    }

    fn states(&mut self, names: &[Name], mention: Mention) {
        for name in names {
            self.state(name, mention);
        }
    }

    fn state(&mut self, name: &Name, mention: Mention) -> V::State {
        self.visitor.state(&name.text, self.place(name.span), mention)
    }

    fn place(&self, span: Span) -> Place {
        Place { line: self.member, span, ..Place::default() }
    }
}

/// A short row has likely lost a bar, which would put its targets under the wrong labels.
fn fits(cells: &[Cell<Name>], columns: usize) -> bool {
    cells.get(columns..).is_some_and(|extra| extra.iter().all(|cell| cell.items.is_empty()))
}

fn row_without_header(row: Place) -> Diagnostic {
    let message = message!(
        "this row has no header; expected a row of labels such as `| | a | b |` above it",
        "cette ligne n'a pas d'en-tête ; il faut au-dessus une ligne d'étiquettes comme `| | a | b |`"
    );
    Diagnostic::syntax(row, message)
}

fn wrong_length(row: Place, cells: usize, columns: usize) -> Diagnostic {
    let message = message!(
        |lang| "expected {columns} after the state, one under each label of the header, but found {cells}",
        "il faut {columns} après l'état, une par étiquette de l'en-tête, mais il y en a {cells}",
        columns = lang.count(columns, Noun(["cell", "cells"], ["case", "cases"]))
    );
    Diagnostic::syntax(row, message)
}
