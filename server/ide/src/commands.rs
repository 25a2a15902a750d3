//! What lenses and code actions ask an editor, or the server, to do.

use std::ops::Range;

use nerode_analysis::{Analysis, ItemId};
use nerode_base::{Detail, Diagnostic, Lang, Position, code, say};
use nerode_grammar::ast::{Expr, ExprKind};

use crate::Target;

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

impl Command {
    pub(crate) fn on_item(analysis: &Analysis, id: ItemId, verb: Verb, lang: Lang) -> Command {
        Command::new(verb, Target::named(&analysis.item(id).name), lang)
    }

    fn new(verb: Verb, target: Target, lang: Lang) -> Command {
        let title = match &verb {
            Verb::Preview => say!(lang, "Preview", "Aperçu"),
            Verb::Determinize => say!(lang, "Determinize", "Déterminiser"),
            Verb::Minimize => say!(lang, "Minimize", "Minimiser"),
            Verb::Explain => say!(lang, "Explain…", "Expliquer…"),
            Verb::Run { word, .. } => {
                let word = code(word);
                say!(lang, "Run the counterexample {word}", "Dérouler le contre-exemple {word}")
            }
        };
        Command { title, verb, target }
    }
}

fn counterexample(
    analysis: &Analysis,
    index: usize,
    found: &Diagnostic,
    lang: Lang,
) -> Option<Command> {
    let Detail::Counterexample { word, subject } = &found.detail else { return None };
    let line = analysis.line(found.place.line);
    let is_block = |expr: &Expr| match &expr.kind {
        ExprKind::Name(name) => analysis.find(name).is_some_and(|id| analysis.block(id).is_some()),
        _ => false,
    };
    // The word teaches most on the automaton that someone wrote, whichever side accepts it.
    let is_right_side = match line.expressions()[..] {
        [left, right] if is_block(left) != is_block(right) => is_block(right),
        [left, _] => *subject != line.text()[left.span.range()],
        _ => false,
    };
    let target = Target { position: Some(found.place.range().start), item: None, is_right_side };
    Some(Command::new(Verb::Run { word: word.clone(), diagnostic: index }, target, lang))
}
