//! Changes to states, and the lines that all changes work on.

use std::sync::Arc;

use compact_str::CompactString;
use nerode_analysis::{Analysis, ItemId, Model, Undecided};
use nerode_base::{Budget, Edit, Result, Span};
use nerode_grammar::ast::{List, Name, Statement};
use nerode_grammar::{Line, LineKind, Lines, TokenKind, item_span, spelling};

use super::lines::{INDENT, line_edits};

/// Each change touches as little text as it can, and no comment is lost. States are given by their
/// names, and labels as they are written.
pub struct BlockEditor<'a> {
    analysis: &'a Analysis,
    members: &'a [u32],
    pub(super) model: Arc<Model>,
    /// The block as it now is. Each line has the number of the one that it replaces or follows.
    pub(super) lines: Vec<(u32, Line)>,
    /// The states that must still be there at the end.
    states: Vec<CompactString>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Initial,
    Final,
}

impl<'a> BlockEditor<'a> {
    /// A block that has an error is refused, since something typed could be lost.
    pub fn new(analysis: &'a Analysis, id: ItemId, budget: &Budget) -> Result<BlockEditor<'a>> {
        let broken = || Undecided::Broken.error(&analysis.item(id).name);
        let members = &analysis.block(id).ok_or_else(broken)?.members;
        let model =
            Some(analysis.model(id, budget)?).filter(|it| it.is_sound).ok_or_else(broken)?;
        let lines = members.iter().map(|&number| (number, analysis.line(number).clone())).collect();
        let states = model.automaton.states.iter().take(model.written_states()).collect();
        Ok(BlockEditor { analysis, members, model, lines, states })
    }

    /// Does nothing when it is there already.
    pub fn add_state(&mut self, name: &str) {
        if !self.states.iter().any(|state| state == name) {
            self.states.push(name.into());
        }
    }

    /// Removes its transitions too.
    pub fn remove_state(&mut self, name: &str) {
        self.states.retain(|state| state != name);
        self.remove_transitions(&|source, _, target| source == name || target == name);
        self.remove_places(&|state| state == name);
        for kind in [LineKind::States, LineKind::Initial, LineKind::Final] {
            self.unlist(kind, name);
        }
        while let Some(&index) = self.rows_of(name).first() {
            self.replace(index, self.line(index).code(), "");
        }
    }

    /// Makes a state initial or final: by a mark if it has a row, and otherwise in a list.
    pub fn add_role(&mut self, name: &str, role: Role) {
        self.remove_role(name, role);
        self.add_state(name);
        if let Some(row) = self.row_for(name) {
            return self.mark(row, role, true);
        }
        let keyword = if role == Role::Initial { "initial" } else { "final" };
        self.list(role.line_kind(), keyword, &[name.into()]);
    }

    pub fn remove_role(&mut self, name: &str, role: Role) {
        self.unlist(role.line_kind(), name);
        for row in self.rows_of(name) {
            self.mark(row, role, false);
        }
    }

    pub fn finish(mut self) -> Vec<Edit> {
        self.declare_states();
        let is_table =
            |line: &Line| matches!(line.kind(), LineKind::TableHeader | LineKind::TableRow);
        let is_changed = |(number, line): &(u32, Line)| line != self.analysis.line(*number);
        if self.lines.iter().any(|entry| is_table(&entry.1) && is_changed(entry)) {
            let text = Vec::from_iter(self.lines.iter().map(|(_, line)| line.text())).join("\n");
            for (index, aligned) in nerode_grammar::format(&Lines::parse(&text)) {
                let line = &mut self.lines[index].1;
                if is_table(line) {
                    *line = Line::parse(&[line.indentation(), aligned.trim_start()].concat());
                }
            }
        }
        let mut lines = self.lines.iter().peekable();
        let replacements = self.members.iter().map(|&number| {
            let own = std::iter::from_fn(|| lines.next_if(|(origin, _)| *origin == number));
            let texts = own.map(|(_, line)| line.text().to_owned());
            (number, texts.filter(|text| !text.trim().is_empty()).collect())
        });
        line_edits(self.analysis, replacements.collect())
    }

    /// A state that no line names needs a row or a `states` line, which must then list them all.
    fn declare_states(&mut self) {
        let named_in = |editor: &Self, is_read: &dyn Fn(LineKind) -> bool| {
            let lines = editor.lines.iter().filter(|(_, line)| is_read(line.kind()));
            Vec::from_iter(lines.flat_map(|(_, line)| line.tokens()).map(|token| token.kind))
        };
        let missing_from = |editor: &Self, named: Vec<TokenKind>| {
            let mut missing = editor.states.clone();
            missing.retain(|state| !named.contains(&TokenKind::State(state.clone())));
            missing
        };
        let mut unnamed = missing_from(self, named_in(self, &|kind| kind != LineKind::Place));
        unnamed.retain(|state| self.row_for(state).is_none());
        if !unnamed.is_empty() || self.last(LineKind::States).is_some() {
            let unlisted = missing_from(self, named_in(self, &|kind| kind == LineKind::States));
            self.list(LineKind::States, "states", &unlisted);
        }
    }

    /// Adds states to the last list of that kind, or else writes one.
    fn list(&mut self, kind: LineKind, keyword: &str, names: &[CompactString]) {
        let text = Vec::from_iter(names.iter().map(|name| spelling::state(name))).join(", ");
        match self
            .last(kind)
            .and_then(|index| Some((index, list_of(self.line(index))?.items.pop()?)))
        {
            _ if names.is_empty() => {}
            Some((index, last)) => self.append(index, last.span, &text),
            None => {
                let earlier =
                    [LineKind::Header, LineKind::Alphabet, LineKind::States, LineKind::Initial];
                let after =
                    earlier.into_iter().take_while(|&it| it != kind).filter_map(|it| self.last(it));
                self.insert(after.max().map_or(0, |index| index + 1), &format!("{keyword} {text}"));
            }
        }
    }

    fn unlist(&mut self, kind: LineKind, name: &str) {
        for index in 0..self.lines.len() {
            while let Some(list) =
                list_of(self.line(index)).filter(|_| self.line(index).kind() == kind)
                && let Some(position) = list.items.iter().position(|item| item.text == name)
            {
                let spans = Vec::from_iter(list.items.iter().map(|item| item.span));
                self.replace(
                    index,
                    item_span(&spans, position).unwrap_or(self.line(index).code()),
                    "",
                );
            }
        }
    }

    /// Writes a row's marks again, with or without `role`.
    fn mark(&mut self, index: usize, role: Role, has_it: bool) {
        let Statement::TableRow(row) = self.line(index).statement().into_owned() else { return };
        let marks =
            if role == Role::Initial { (has_it, row.is_final) } else { (row.initial, has_it) };
        let text = match marks {
            _ if marks == (row.initial, row.is_final) => return,
            (true, true) => "| <-> ",
            (true, false) => "| -> ",
            (false, true) => "| <- ",
            (false, false) => "| ",
        };
        self.replace(
            index,
            Span { start: self.line(index).code().start, end: row.state.span.start },
            text,
        );
    }

    pub(super) fn rows_of(&self, name: &str) -> Vec<usize> {
        let is_its = |line: &Line| {
            line.kind() == LineKind::TableRow
                && matches!(&*line.statement(), Statement::TableRow(row) if row.state.text == name)
        };
        (0..self.lines.len()).filter(|&index| is_its(self.line(index))).collect()
    }

    /// The state's row. In a block that is only a table, one is added if need be.
    pub(super) fn row_for(&mut self, name: &str) -> Option<usize> {
        if let Some(row) = self.rows_of(name).pop() {
            return Some(row);
        }
        let header = self
            .last(LineKind::TableHeader)
            .filter(|_| self.last(LineKind::Transition).is_none())?;
        let Statement::TableHeader(columns) = &*self.line(header).statement() else { return None };
        let row = format!("| {} |{}", spelling::state(name), " - |".repeat(columns.len()));
        let index = self.last(LineKind::TableRow).unwrap_or(0).max(header) + 1;
        self.insert(index, &row);
        Some(index)
    }

    pub(super) fn line(&self, index: usize) -> &Line {
        &self.lines[index].1
    }

    pub(super) fn last(&self, kind: LineKind) -> Option<usize> {
        self.lines.iter().rposition(|(_, line)| line.kind() == kind)
    }

    /// A line that is left empty goes at the end.
    pub(super) fn replace(&mut self, index: usize, span: Span, text: &str) {
        self.lines[index].1 = replaced(self.line(index), span, text);
    }

    /// Adds an item to a list whose last one is at `last`.
    pub(super) fn append(&mut self, index: usize, last: Span, item: &str) {
        self.replace(index, Span { start: last.end, ..last }, &format!(", {item}"));
    }

    pub(super) fn insert(&mut self, index: usize, statement: &str) {
        let mut statements = self.lines.iter().filter(|(_, line)| line.kind() != LineKind::Header);
        let indent = statements.next().map_or(INDENT, |(_, line)| line.indentation());
        let line = Line::parse(&format!("{indent}{statement}"));
        self.lines.insert(index, (self.lines[index.saturating_sub(1)].0, line));
    }
}

impl Role {
    fn line_kind(self) -> LineKind {
        if self == Role::Initial { LineKind::Initial } else { LineKind::Final }
    }
}

fn list_of(line: &Line) -> Option<List<Name>> {
    match line.statement().into_owned() {
        Statement::States(list) | Statement::Initial(list) | Statement::Final(list) => Some(list),
        _ => None,
    }
}

/// A line that loses its statement keeps its comment.
pub(super) fn replaced(line: &Line, span: Span, text: &str) -> Line {
    let new = Edit::apply(&[Edit::replace(span, text)], line.text());
    Line::parse(&[line.indentation(), new.trim_start()].concat())
}
