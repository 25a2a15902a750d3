//! What lenses and code actions ask an editor, or the server, to do.

use std::ops::Range;

use nerode_analysis::{Analysis, Diagnostic, ItemId, Problem};
use nerode_automata::{Budget, Sink};
use nerode_base::Lang;
use nerode_grammar::Position;
use nerode_grammar::ast::{Expr, ExprKind, Statement};

use crate::actions::{self, Rewrite};
use crate::summary::natural_sink;
use crate::{Refusal, Target, TextEdit, wording};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Command {
    pub title: String,
    pub verb: Verb,
    pub target: Target,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verb {
    Preview,
    Determinize,
    Minimize,
    Explain,
    /// With the index of the diagnostic that the word comes from.
    Run {
        word: String,
        diagnostic: usize,
    },
}

/// The code actions at `range` that change no text.
pub fn offered(
    analysis: &Analysis,
    range: &Range<Position>,
    diagnostics: &[Diagnostic],
    lang: Lang,
) -> Vec<Command> {
    let lines = range.start.line..=range.end.line;
    let in_range =
        diagnostics.iter().enumerate().filter(|(_, found)| lines.contains(&found.place.line));
    let runs = in_range.filter_map(|(index, found)| counterexample(analysis, index, found, lang));
    let explain = analysis.item_at(range.start.line);
    runs.chain(explain.map(|id| Command::on_item(analysis, id, Verb::Explain, lang))).collect()
}

/// The edits of Determinize or Minimize. There are none when nothing would change.
pub fn rewrite(
    analysis: &Analysis,
    target: &Target,
    rewrite: fn(Sink) -> Rewrite,
    budget: &Budget,
) -> Result<Vec<TextEdit>, Refusal> {
    let id = target.block_in(analysis)?;
    let sink = natural_sink(&*analysis.model(id, budget)?.facts(budget)?);
    actions::rewrite(analysis, id, rewrite(sink), budget).map_err(Refusal::Action)
}

impl Command {
    pub(crate) fn on_item(analysis: &Analysis, id: ItemId, verb: Verb, lang: Lang) -> Command {
        let target = Target::named(&analysis.item(id).name);
        Command { title: wording::command(&verb, lang), verb, target }
    }
}

fn counterexample(
    analysis: &Analysis,
    index: usize,
    found: &Diagnostic,
    lang: Lang,
) -> Option<Command> {
    let Problem::AssertionFailed(failure) = &found.problem else { return None };
    let (word, side) = failure.counterexample()?;
    let line = &analysis.lines()[found.place.line as usize];
    let Statement::Assertion(assertion) = &*line.statement() else { return None };
    // The automaton that someone drew is where the word teaches most, whichever side accepts it.
    let is_block = |expr: &Expr| matches!(&expr.kind, ExprKind::Name(name) if analysis.find(name).is_some_and(|id| analysis.block(id).is_some()));
    let is_right_side = match assertion.expressions().map(is_block).collect::<Vec<_>>()[..] {
        [left, right] if left != right => right,
        _ => side != &line.text()[assertion.subject.span.range()],
    };
    let target = Target {
        position: Some(Position { line: found.place.line, byte: found.place.span.start }),
        item: None,
        is_right_side,
    };
    let verb = Verb::Run { word: word.to_owned(), diagnostic: index };
    Some(Command { title: wording::command(&verb, lang), verb, target })
}
