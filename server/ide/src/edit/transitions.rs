//! Changes to transitions.

use nerode_analysis::label_symbols;
use nerode_base::Span;
use nerode_grammar::ast::{Cell, Label, LabelKind, Name, Statement, Step, Transition};
use nerode_grammar::{Line, LineKind, parse_symbol, spelling};

use super::BlockEditor;
use super::editor::item_span;

/// Takes a source, a label in its usual spelling, and a target.
type Filter<'a> = &'a dyn Fn(&str, &str, &str) -> bool;

impl BlockEditor<'_> {
    /// It goes in a table's cell where it can, else on an arrow between the same states.
    pub fn add_transition(&mut self, source: &str, label: &str, target: &str) {
        self.remove_transitions(&|p, x, q| (p, x, q) == (source, &usual_spelling(label), target));
        self.add_state(source);
        self.add_state(target);
        if self.add_to_table(source, label, target).is_some() {
            return;
        }
        for index in 0..self.lines.len() {
            let Statement::Transition(line) = self.line(index).statement().into_owned() else {
                continue;
            };
            let is_parallel = |(from, step): &(&Name, &Step)| {
                from.text == source && matches!(&step.targets[..], [only] if only.text == target)
            };
            if let Some(last) =
                line.arrows().find(is_parallel).and_then(|(_, step)| step.labels.last())
            {
                return self.replace(
                    index,
                    Span { start: last.span.end, ..last.span },
                    &format!(",{label}"),
                );
            }
        }
        let sibling = self.lines.iter().rposition(|(_, line)| line.source() == Some(source));
        let after = sibling.or(self.last(LineKind::Transition)).unwrap_or(self.lines.len() - 1);
        self.insert(after + 1, &arrow(source, label, &[target]));
    }

    /// A symbol is also taken out of a class or of `Σ`, which is then written as a list.
    pub fn remove_transition(&mut self, source: &str, label: &str, target: &str) {
        if let Some(symbol) = parse_symbol(label) {
            self.spell_out_classes(source, &symbol, target);
        }
        self.remove_transitions(&|p, x, q| (p, x, q) == (source, &usual_spelling(label), target));
    }

    pub fn relabel_transition(&mut self, source: &str, old: &str, new: &str, target: &str) {
        // In this order, the new label takes the place of the old on its arrow.
        if usual_spelling(old) != usual_spelling(new) {
            self.add_transition(source, new, target);
            self.remove_transition(source, old, target);
        }
    }

    /// Where the arrow has no other label and ends its line, only its target changes.
    pub fn redirect_transition(&mut self, source: &str, label: &str, old: &str, new: &str) {
        let wanted = usual_spelling(label);
        let leading_to = |editor: &Self, index, target: &str| {
            editor.find(index, &mut |line, p, x, q| {
                (p, &spelling_of(line, x), q) == (source, &wanted, target)
            })
        };
        let is_there = (0..self.lines.len()).any(|index| leading_to(self, index, new).is_some());
        for index in (0..self.lines.len()).filter(|_| !is_there) {
            if let Some(found) = leading_to(self, index, old)
                && let Statement::Transition(chain) = self.line(index).statement().into_owned()
                && let [last] = &chain.steps[found.step..]
                && last.labels.len() == 1
            {
                self.add_state(new);
                self.replace(index, last.targets[found.target].span, &spelling::state(new));
                return self.remove_transition(source, label, old);
            }
        }
        if old != new {
            self.remove_transition(source, label, old);
            self.add_transition(source, label, new);
        }
    }

    pub(super) fn remove_transitions(&mut self, is_removed: Filter) {
        let mut index = 0;
        while index < self.lines.len() {
            let line = self.line(index).clone();
            let found = self.find(index, &mut |labels_line, source, label, target| {
                is_removed(source, &spelling_of(labels_line, label), target)
            });
            match (found, &*line.statement()) {
                (Some(found), Statement::Transition(chain)) => {
                    self.remove_from_chain(index, chain, found)
                }
                (Some(found), Statement::TableRow(row)) => {
                    let (header, columns) = self.header_above(index).expect("the row has a header");
                    let (targets, labels) =
                        (&row.cells[found.step].items, &columns[found.step].items);
                    let spans = Vec::from_iter(targets.iter().map(|target| target.span));
                    match item_span(&spans, found.target) {
                        Some(span) => self.replace(index, span, ""),
                        None => self.replace(index, row.cells[found.step].span, " - "),
                    }
                    // The column's other labels still lead there.
                    let others = labels.iter().enumerate().filter(|(at, _)| *at != found.label);
                    let others =
                        Vec::from_iter(others.map(|(_, it)| &header.text()[it.span.range()]));
                    if !others.is_empty() {
                        let kept = arrow(
                            &row.state.text,
                            &others.join(","),
                            &[&targets[found.target].text],
                        );
                        self.insert(self.lines.len(), &kept);
                    }
                }
                _ => index += 1,
            }
        }
    }

    fn remove_from_chain(&mut self, index: usize, chain: &Transition, found: Found) {
        let line = self.line(index).clone();
        let (source, step) = chain.arrows().nth(found.step).expect("it was found there");
        let labels = Vec::from_iter(step.labels.iter().map(|label| label.span));
        let targets = Vec::from_iter(step.targets.iter().map(|target| target.span));
        match (item_span(&labels, found.label), item_span(&targets, found.target)) {
            (Some(span), None) | (None, Some(span)) => self.replace(index, span, ""),
            (Some(span), Some(_)) => {
                let mut others = Vec::from_iter(step.targets.iter().map(|target| &*target.text));
                others.remove(found.target);
                let label = &line.text()[labels[found.label].range()];
                self.insert(index + 1, &arrow(&source.text, label, &others));
                self.replace(index, span, "");
            }
            // The chain is cut in two. Either part may be empty.
            (None, None) => {
                let code = line.code();
                let before = (found.step > 0).then_some(Span { end: source.span.end, ..code });
                let goes_on = found.step + 1 < chain.steps.len();
                let after = goes_on.then_some(Span { start: targets[0].start, ..code });
                let mut parts = before.into_iter().chain(after).map(|it| &line.text()[it.range()]);
                self.replace(index, code, parts.next().unwrap_or_default());
                parts.for_each(|part| self.insert(index + 1, part));
            }
        }
    }

    fn add_to_table(&mut self, source: &str, label: &str, target: &str) -> Option<()> {
        let index = self.row_for(source)?;
        let (header, columns) = self.header_above(index)?;
        let wanted = usual_spelling(label);
        let is_its = |column: &Cell<Label>| matches!(&column.items[..], [only] if spelling_of(&header, only) == wanted);
        let column = columns.iter().position(is_its).unwrap_or_else(|| {
            self.add_column(index, columns.len(), label);
            columns.len()
        });
        let Statement::TableRow(row) = self.line(index).statement().into_owned() else {
            return None;
        };
        match row.cells[column].items.last() {
            Some(last) => self.append(index, last.span, &spelling::state(target)),
            None => self.replace(
                index,
                row.cells[column].span,
                &format!(" {} ", spelling::state(target)),
            ),
        }
        Some(())
    }

    /// To the table that has the row `within`, which has `count` columns.
    fn add_column(&mut self, within: usize, count: usize, label: &str) {
        let is_header = |index: &usize| self.line(*index).kind() == LineKind::TableHeader;
        let end = (within..self.lines.len()).find(is_header).unwrap_or(self.lines.len());
        for index in (0..within).rfind(is_header).unwrap_or(0)..end {
            let cell = match &*self.line(index).statement() {
                Statement::TableHeader(_) => format!(" {label} |"),
                Statement::TableRow(row) if row.cells.len() == count => " - |".to_owned(),
                Statement::TableRule => "---|".to_owned(),
                _ => continue,
            };
            let code = self.line(index).code();
            self.replace(index, Span { start: code.end, ..code }, &cell);
        }
    }

    /// Where a class or `Σ` reads `symbol` from `source` to `target`, lists its symbols instead.
    fn spell_out_classes(&mut self, source: &str, symbol: &str, target: &str) {
        let alphabet = self.model.automaton.alphabet.clone();
        for index in 0..self.lines.len() {
            let mut class = None;
            while self
                .find(index, &mut |_, from, label, to| {
                    let symbols = label_symbols(&label.kind, &alphabet);
                    let names = Vec::from_iter(symbols.iter().filter_map(|&it| alphabet.label(it)));
                    let list =
                        Vec::from_iter(names.iter().map(|name| spelling::symbol(name))).join(",");
                    class = Some((label.span, list));
                    let is_class = matches!(label.kind, LabelKind::Class(_) | LabelKind::Any);
                    is_class && (from, to) == (source, target) && names.contains(&symbol)
                })
                .is_some()
                && let Some((span, list)) = class.take()
            {
                let is_row = self.line(index).kind() == LineKind::TableRow;
                let header = (0..index).rfind(|&it| self.line(it).kind() == LineKind::TableHeader);
                self.replace(header.filter(|_| is_row).unwrap_or(index), span, &list);
            }
        }
    }

    /// The first transition of a line that passes `test`, which also gets the line of its label.
    fn find(
        &self,
        index: usize,
        test: &mut dyn FnMut(&Line, &str, &Label, &str) -> bool,
    ) -> Option<Found> {
        let mut among = |line: &Line, step, source: &Name, labels: &[Label], targets: &[Name]| {
            let pairs =
                (0..labels.len()).flat_map(|label| (0..targets.len()).map(move |it| (label, it)));
            let mut all = pairs.map(|(label, target)| Found { step, label, target });
            all.find(|it| test(line, &source.text, &labels[it.label], &targets[it.target].text))
        };
        match &*self.line(index).statement() {
            Statement::Transition(chain) => {
                chain.arrows().enumerate().find_map(|(at, (source, step))| {
                    among(self.line(index), at, source, &step.labels, &step.targets)
                })
            }
            Statement::TableRow(row) => {
                let (header, columns) = self.header_above(index)?;
                let mut cells = columns.iter().zip(&row.cells).enumerate();
                cells.find_map(|(at, (column, cell))| {
                    among(&header, at, &row.state, &column.items, &cell.items)
                })
            }
            _ => None,
        }
    }

    fn header_above(&self, row: usize) -> Option<(Line, Vec<Cell<Label>>)> {
        let (_, header) =
            self.lines[..row].iter().rfind(|(_, it)| it.kind() == LineKind::TableHeader)?;
        let Statement::TableHeader(columns) = header.statement().into_owned() else { return None };
        Some((header.clone(), columns))
    }
}

/// A transition within its line, by three indices. In a row, the step is the column.
#[derive(Clone, Copy)]
struct Found {
    step: usize,
    label: usize,
    target: usize,
}

fn arrow(source: &str, label: &str, targets: &[&str]) -> String {
    let targets = Vec::from_iter(targets.iter().map(|target| spelling::state(target)));
    format!("{} -{label}-> {}", spelling::state(source), targets.join(", "))
}

/// One spelling for each symbol and for ε. Any other label is compared as it is written.
fn usual_spelling(label: &str) -> String {
    match parse_symbol(label) {
        Some(symbol) => spelling::symbol(&symbol).into(),
        None if spelling::is_epsilon(label) || label == "\"\"" => "ε".into(),
        None => label.into(),
    }
}

fn spelling_of(line: &Line, label: &Label) -> String {
    usual_spelling(&line.text()[label.span.range()])
}
