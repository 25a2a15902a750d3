//! Actions are picked by their title at `$0`, and applied.

mod examples;
mod properties;

use nerode_analysis::Analysis;
use nerode_automata::Budget;
use nerode_base::Lang;
use nerode_grammar::Position;

use super::{Action, ActionError, ActionId, offered, resolve};
use crate::TextEdit;

struct File {
    text: String,
    analysis: Analysis,
    cursor: Position,
}

impl File {
    fn new(marked: &str) -> File {
        let before = &marked[..marked.find("$0").unwrap_or(0)];
        let line = before.matches('\n').count() as u32;
        let cursor = Position { line, byte: before.rsplit('\n').next().unwrap().len() as u32 };
        let text = marked.replace("$0", "");
        File { analysis: Analysis::of_text(&text), text, cursor }
    }

    fn actions(&self) -> Vec<Action> {
        let budget = Budget::interactive();
        let diagnostics = self.analysis.diagnostics(&budget).unwrap();
        offered(&self.analysis, self.cursor..self.cursor, &diagnostics, Lang::En, &budget)
    }

    fn titles(&self) -> Vec<String> {
        self.actions().into_iter().map(|action| action.title).collect()
    }

    fn apply(&self, action: &Action) -> Result<String, ActionError> {
        let id: ActionId = action.id.to_string().parse()?;
        assert_eq!(id, action.id);
        Ok(TextEdit::apply(&resolve(&self.analysis, &id, &Budget::interactive())?, &self.text))
    }

    fn run(&self, title: &str) -> Result<String, ActionError> {
        let action = self.actions().into_iter().find(|action| action.title.starts_with(title));
        self.apply(&action.unwrap_or_else(|| panic!("no {title:?} in {:?}", self.titles())))
    }
}
