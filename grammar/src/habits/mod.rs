//! Spellings that parse, but mean something else in another notation.

mod expression;

use crate::ast::{Class, Label, LabelKind, List, Name, Span, Statement};
use crate::error::{Fix, Habit, HabitKind};
use crate::{chars, mistakes, parser, vocabulary};

const MOST_HABITS: usize = 8;

pub(crate) fn find(line: &str, statement: &Statement, comment: Option<Span>) -> Vec<Habit> {
    let mut finder = Finder { line, habits: Vec::new() };
    match statement {
        Statement::Alphabet(list) => {
            finder.labels(&list.items);
            finder.hash_symbol(comment, &[',', '}']);
        }
        Statement::Initial(list) => finder.phrase(list, "final"),
        Statement::Final(list) => finder.phrase(list, "initial"),
        Statement::Transition(transition) => {
            transition.steps.iter().for_each(|step| finder.labels(&step.labels));
        }
        Statement::TableHeader(cells) => {
            cells.iter().for_each(|cell| finder.labels(&cell.items));
            finder.hash_symbol(comment.filter(|span| line[span.range()].contains('|')), &['|']);
        }
        Statement::Definition(definition) => finder.expression(&definition.expr),
        Statement::Assertion(assertion) => {
            assertion.expressions().for_each(|expr| finder.expression(expr))
        }
        _ => {}
    }
    let mut habits = finder.habits;
    habits.sort_by_key(|habit| habit.span);
    for habit in &mut habits {
        habit
            .fixes
            .retain(|fix| fix.apply(line).split('\n').all(|line| parser::parse(line).is_ok()));
    }
    habits
}

struct Finder<'a> {
    line: &'a str,
    habits: Vec<Habit>,
}

impl<'a> Finder<'a> {
    fn report(&mut self, span: Span, kind: HabitKind, fixes: impl IntoIterator<Item = Fix>) {
        if !self.is_full() {
            self.habits.push(Habit { span, kind, fixes: fixes.into_iter().collect() });
        }
    }

    /// Each habit has its fixes tried on the whole line, so a long line gets fewer.
    fn is_full(&self) -> bool {
        self.habits.len() >= mistakes::affordable_parses(self.line).min(MOST_HABITS)
    }

    fn text(&self, span: Span) -> &'a str {
        &self.line[span.range()]
    }

    fn labels(&mut self, labels: &[Label]) {
        for label in labels {
            match &label.kind {
                LabelKind::Class(class) => self.class(class, label.span),
                LabelKind::Expression(expr) => self.expression(expr),
                _ => {}
            }
        }
    }

    /// `[a,b]` and `[a b]`
    fn class(&mut self, class: &Class, span: Span) {
        let members = class.ranges.iter().map(|&(_, span)| self.text(span));
        let caret = if class.negated { "^" } else { "" };
        let rewrite = |comma: &str, more: &str| {
            let mut inside = String::from(caret);
            for member in members.clone() {
                match member {
                    "," => inside.push_str(comma),
                    // These would take a new meaning beside new neighbours.
                    "-" | "^" => inside.extend(["\\", member]),
                    _ if member.contains('\\') => inside.push_str(member),
                    _ => inside.extend(member.split(chars::is_space)),
                }
            }
            Fix::new(span, format!("[{inside}{more}]"))
        };
        let text = self.text(span);
        if members.clone().any(|member| member == ",") {
            let fixes = [rewrite("", ""), rewrite("\\,", "")];
            self.report(span, HabitKind::CommaInClass, fixes);
        } else if text.match_indices(char::is_whitespace).any(|(at, _)| !text[..at].ends_with('\\'))
        {
            let fixes = [rewrite("", "\\ "), rewrite("", "")];
            self.report(span, HabitKind::SpaceInClass, fixes);
        }
    }

    /// `alphabet 0, 1, #`: a comment that is only `#`, or that goes on with one of `separators`.
    fn hash_symbol(&mut self, comment: Option<Span>, separators: &[char]) {
        let Some(comment) = comment else { return };
        let Some(rest) = self.text(comment).strip_prefix('#') else { return };
        let rest = rest.trim_start_matches(chars::is_space);
        if rest.is_empty() || rest.starts_with(separators) {
            let hash = Span { end: comment.start + 1, ..comment };
            self.report(hash, HabitKind::HashSymbol, [Fix::new(hash, "\"#\"")]);
        }
    }

    /// `initial final q0` and `final states p q`
    fn phrase(&mut self, list: &List<Name>, other_role: &str) {
        let [word, next, ..] = &list.items[..] else { return };
        let is_space =
            |start: u32, end: u32| self.text(Span { start, end }).chars().all(chars::is_space);
        if !is_space(list.keyword.end, word.span.start) || !is_space(word.span.end, next.span.start)
        {
            return;
        }
        let written = self.text(word.span);
        let as_state = Fix::new(word.span, format!("{written},"));
        let removal = Span { end: next.span.start, ..word.span };
        if vocabulary::spells(written, other_role) {
            let last = list.items.last().unwrap_or(next);
            let states = next.span.to(last.span);
            let (indent, names) = (&self.line[..list.keyword.start as usize], self.text(states));
            let indent = indent.trim_start_matches('\u{feff}');
            let two_lines =
                Fix::new(removal.to(states), format!("{names}\n{indent}{written} {names}"));
            self.report(
                word.span,
                HabitKind::InitialAndFinal(written.into()),
                [two_lines, as_state],
            );
        } else if vocabulary::synonym(written, ["states"].into_iter()).is_some() {
            self.report(
                word.span,
                HabitKind::NounInList(written.into()),
                [Fix::new(removal, ""), as_state],
            );
        }
    }
}
