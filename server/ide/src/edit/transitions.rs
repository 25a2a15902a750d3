//! Changes to transitions.

use foldhash::HashMap;
use nerode_analysis::{Analysis, ItemId, Model, label_symbols};
use nerode_automata::State;
use nerode_base::{Limit, Span};
use nerode_functions::labels;
use nerode_grammar::ast::{Cell, Label, LabelKind, Name, Statement, Step, Transition};
use nerode_grammar::{Line, LineKind, item_span, parse_symbol, spelling};

use super::BlockEditor;

/// Takes a source, a label in its usual spelling, and a target.
type Filter<'a> = &'a dyn Fn(&str, &str, &str) -> bool;

/// For each source and target, the labels between them, in their usual spelling.
pub(crate) fn written_labels(
    analysis: &Analysis,
    id: ItemId,
    model: &Model,
) -> Result<HashMap<(State, State), Vec<String>>, Limit> {
    let mut arrows: HashMap<_, Vec<String>> = HashMap::default();
    analysis.transitions(id, model, &mut |it| {
        let label =
            usual_spelling(&analysis.line(it.label_place.line).text()[it.label_place.span.range()]);
        let labels = arrows.entry((it.source, it.target)).or_default();
        labels.extend((!labels.contains(&label)).then_some(label));
        Ok(())
    })?;
    Ok(arrows)
}

impl BlockEditor<'_> {
    /// It goes in a table's cell where it can, else on an arrow between the same states.
    pub fn add_transition(&mut self, source: &str, label: &str, target: &str) {
        if self.has_transition(source, label, target) {
            return;
        }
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
        let after = sibling.or(self.last(LineKind::Transition));
        let before_places =
            || self.lines.iter().rposition(|(_, line)| line.kind() != LineKind::Place);
        let index = after.or_else(before_places).map_or(0, |after| after + 1);
        self.insert(index, &arrow(source, label, &[target]));
    }

    /// A symbol is also taken out of a class or of `Σ`, which is then written as a list.
    pub fn remove_transition(&mut self, source: &str, label: &str, target: &str) {
        if let Some(symbol) = parse_symbol(label) {
            self.spell_out_classes(source, &symbol, target);
        }
        self.remove_transitions(&|p, x, q| (p, x, q) == (source, &usual_spelling(label), target));
    }

    /// `old` are all the labels that lead from `source` to `target`, as [`written_labels`] gives them.
    pub fn set_labels(&mut self, source: &str, target: &str, old: &[String], new: &[&str]) {
        // In this order, the new labels take the place of the old on their arrow.
        new.iter().for_each(|label| self.add_transition(source, label, target));
        let is_dropped = |label: &str| {
            old.iter().any(|it| it == label) && !new.iter().any(|it| usual_spelling(it) == label)
        };
        self.remove_transitions(&|p, x, q| (p, q) == (source, target) && is_dropped(x));
    }

    pub fn redirect_transition(&mut self, source: &str, label: &str, old: &str, new: &str) {
        self.redirect_arrow(source, &[usual_spelling(label)], old, new);
    }

    /// Where the arrow has no other label and ends its line, only its target changes.
    pub fn redirect_arrow(&mut self, source: &str, labels: &[String], old: &str, new: &str) {
        if old == new {
            return;
        }
        self.add_state(new);
        let is_there = labels.iter().any(|label| self.has_transition(source, label, new));
        for index in (0..self.lines.len()).filter(|_| !is_there) {
            let line = self.line(index).clone();
            if let Statement::Transition(chain) = &*line.statement()
                && let Some((from, last)) = chain.arrows().last()
                && let Some(target) =
                    last.targets.iter().find(|it| from.text == source && it.text == old)
                && last.labels.iter().all(|label| labels.contains(&spelling_of(&line, label)))
            {
                self.replace(index, target.span, &spelling::state(new));
                break;
            }
        }
        for label in labels {
            self.add_transition(source, label, new);
        }
        // Classes first, so that they are not spelled out for the sake of a symbol that goes too.
        self.remove_transitions(&|p, x, q| {
            (p, q) == (source, old) && labels.iter().any(|it| it == x)
        });
        labels.iter().for_each(|label| self.remove_transition(source, label, old));
    }

    fn has_transition(&self, source: &str, label: &str, target: &str) -> bool {
        let wanted = usual_spelling(label);
        let mut is_it = |line: &Line, p: &str, x: &Label, q: &str| {
            (p, q) == (source, target) && spelling_of(line, x) == wanted
        };
        (0..self.lines.len()).any(|index| self.find(index, &mut is_it).is_some())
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
                    let alone = symbols.iter().filter(|&&it| !alphabet.is_class(it));
                    let names = Vec::from_iter(alone.filter_map(|&it| alphabet.label(it)));
                    let list = symbols.iter().map(|&it| labels::of_symbol(&alphabet, it));
                    let list = Vec::from_iter(list).join(",");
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
