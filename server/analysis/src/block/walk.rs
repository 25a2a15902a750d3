//! Reads arrows, chains and tables as one stream of states and transitions.

use nerode_automata::{Limit, State};
use nerode_grammar::ast::{Cell, Intent, Label, Name, Span, Statement, TableRow, Transition};
use nerode_grammar::{Line, Lines};

use crate::place::statement_span;
use crate::{Block, Misplaced, Place};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mention {
    Declared,
    Initial,
    Final,
    /// Before an arrow, or at the start of a row.
    Source,
    Target,
}

pub(super) struct Arrow<'a, L> {
    pub(super) source: State,
    pub(super) label: &'a L,
    pub(super) target: State,
    /// From the arrow to the target, or the target alone in a table.
    pub(super) place: Place,
}

pub(super) trait Visitor {
    type Label;

    fn state(&mut self, name: &str, place: Place, mention: Mention) -> State;

    /// The label of a line such as `p -a-> q`, which has no syntax tree.
    fn symbol(&mut self, name: &str, place: Place) -> Self::Label;

    fn label(&mut self, label: &Label, place: Place) -> Self::Label;

    fn arrow(&mut self, arrow: Arrow<Self::Label>) -> Result<(), Limit>;

    /// In a block too large for the cache, the targets that are about to come.
    fn expect<'a>(&self, _targets: impl Iterator<Item = &'a str>) {}

    fn misplaced(&mut self, _place: Place, _misplaced: Misplaced) {}
}

/// Low in tests, so that small blocks take this path too.
const LINES_IN_CACHE: usize = if cfg!(debug_assertions) { 4 } else { 300_000 };
const LINES_AHEAD: usize = 256;

enum Columns<L> {
    Missing,
    Unreadable,
    Known(Vec<Vec<L>>),
}

pub(super) fn walk<V: Visitor>(lines: &Lines, block: &Block, visitor: &mut V) -> Result<(), Limit> {
    let mut columns = Columns::Missing;
    for (member, &number) in (0..).zip(&block.members) {
        if block.members.len() > LINES_IN_CACHE && (member as usize).is_multiple_of(LINES_AHEAD) {
            let ahead = lines.range(number as usize..number as usize + LINES_AHEAD);
            visitor
                .expect(ahead.filter_map(|line| Some(&line.text()[line.plain()?.target.range()])));
        }
        let line = &lines[number as usize];
        let mut walker = Walker { visitor: &mut *visitor, member };
        if let Some(plain) = line.plain() {
            walker.plain(line.text(), [plain.source, plain.symbol, plain.target])?;
            continue;
        }
        match &*line.statement() {
            Statement::States(list) => walker.states(&list.items, Mention::Declared),
            Statement::Initial(list) => walker.states(&list.items, Mention::Initial),
            Statement::Final(list) => walker.states(&list.items, Mention::Final),
            Statement::Transition(transition) => walker.transition(transition)?,
            Statement::TableHeader(cells) => {
                columns = Columns::Known(cells.iter().map(|c| walker.labels(&c.items)).collect());
            }
            Statement::Unreadable(Intent::TableHeader) => columns = Columns::Unreadable,
            // With no header yet, the unreadable line may have been it.
            Statement::Unreadable(Intent::TableRow) if matches!(columns, Columns::Missing) => {
                columns = Columns::Unreadable;
            }
            Statement::TableRow(row) => walker.row(line, row, &mut columns)?,
            _ => {}
        }
    }
    Ok(())
}

struct Walker<'a, V> {
    visitor: &'a mut V,
    member: u32,
}

impl<V: Visitor> Walker<'_, V> {
    fn plain(&mut self, text: &str, [source, symbol, target]: [Span; 3]) -> Result<(), Limit> {
        let place = self.place(Span { start: symbol.start - 1, end: target.end });
        let source = self.visitor.state(&text[source.range()], self.place(source), Mention::Source);
        let label = &self.visitor.symbol(&text[symbol.range()], self.place(symbol));
        let target = self.visitor.state(&text[target.range()], self.place(target), Mention::Target);
        self.visitor.arrow(Arrow { source, label, target, place })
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
                self.arrows(step_source, &labels, source, step.arrow.to(name.span))?;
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
        for (is_marked, mention) in
            [(row.initial, Mention::Initial), (row.is_final, Mention::Final)]
        {
            if is_marked {
                self.state(&row.state, mention);
            }
        }
        let whole = self.place(statement_span(line));
        match columns {
            Columns::Unreadable => {}
            Columns::Missing => {
                self.visitor.misplaced(whole, Misplaced::RowWithoutHeader);
                *columns = Columns::Unreadable;
            }
            Columns::Known(columns) if !fits(&row.cells, columns.len()) => {
                let (cells, columns) = (row.cells.len(), columns.len());
                self.visitor.misplaced(whole, Misplaced::RowLength { cells, columns });
            }
            Columns::Known(columns) => {
                for (cell, labels) in row.cells.iter().zip(columns) {
                    for name in &cell.items {
                        let target = self.state(name, Mention::Target);
                        self.arrows(source, labels, target, name.span)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn arrows(
        &mut self,
        source: State,
        labels: &[V::Label],
        target: State,
        span: Span,
    ) -> Result<(), Limit> {
        let place = self.place(span);
        labels
            .iter()
            .try_for_each(|label| self.visitor.arrow(Arrow { source, label, target, place }))
    }

    fn labels(&mut self, labels: &[Label]) -> Vec<V::Label> {
        labels.iter().map(|label| self.visitor.label(label, self.place(label.span))).collect()
    }

    fn states(&mut self, names: &[Name], mention: Mention) {
        for name in names {
            self.state(name, mention);
        }
    }

    fn state(&mut self, name: &Name, mention: Mention) -> State {
        self.visitor.state(&name.text, self.place(name.span), mention)
    }

    fn place(&self, span: Span) -> Place {
        Place::new(self.member, span)
    }
}

/// A short row has likely lost a bar, which would put its targets under the wrong labels.
fn fits(cells: &[Cell<Name>], columns: usize) -> bool {
    cells.get(columns..).is_some_and(|extra| extra.iter().all(|cell| cell.items.is_empty()))
}
