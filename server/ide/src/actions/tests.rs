//! Actions are picked by their title at `$0`, and applied.

use std::sync::Arc;

use expect_test::expect;
use nerode_analysis::Analysis;
use nerode_base::{Budget, Diagnostic, Edit, Lang, Position, Result};

use super::{Action, Editor, offered};
use crate::fixture::at_cursor;

pub(super) struct File {
    pub(super) text: String,
    pub(super) analysis: Arc<Analysis>,
    cursor: Position,
    diagnostics: Vec<Diagnostic>,
    editor: Editor,
    budget: Budget,
}

impl File {
    pub(super) fn new(marked: &str) -> File {
        let (analysis, cursor) =
            at_cursor(&if marked.contains("$0") { marked.into() } else { format!("$0{marked}") });
        let (editor, budget) = (Editor::new("my file.auto".into()), Budget::interactive());
        let diagnostics = analysis.diagnostics(&budget).unwrap();
        File { text: marked.replace("$0", ""), analysis, cursor, diagnostics, editor, budget }
    }

    pub(super) fn actions(&self) -> Vec<Action<'_>> {
        let File { analysis, editor, cursor, diagnostics, budget, .. } = self;
        offered(analysis, editor, &(*cursor..*cursor), diagnostics, Lang::En, budget)
    }

    pub(super) fn has(&self, code: &str) -> bool {
        self.diagnostics.iter().any(|found| found.code.0 == code)
    }

    pub(super) fn titles(&self) -> Vec<String> {
        self.actions().into_iter().map(|action| action.title).collect()
    }

    pub(super) fn apply(&self, action: &Action) -> Result<String> {
        Ok(Edit::apply(&(action.edits)(&self.budget)?, &self.text))
    }

    pub(super) fn run(&self, title: &str) -> Result<String> {
        let action = self.actions().into_iter().find(|action| action.title.starts_with(title));
        self.apply(&action.unwrap_or_else(|| panic!("no {title:?} in {:?}", self.titles())))
    }
}

/// The text after the action that starts with `title`.
pub(super) fn run(title: &str, before: &str) -> String {
    File::new(before).run(title).unwrap()
}

pub(super) fn is_offered(title: &str, text: &str) -> bool {
    File::new(text).titles().iter().any(|offered| offered.starts_with(title))
}

#[test]
fn a_diagnostic_gets_its_fix_first() {
    let file = File::new("initial 0\nfinal 1, 2\n0 -a-> 1\n0 -b-> 2\n$01 -a-> 1\n2 -a-> 2\n");
    let shown = file.actions().into_iter().map(|action| {
        let marks = [(!action.fixes.is_empty(), " [fix]"), (action.is_preferred, " [preferred]")];
        marks.iter().filter(|mark| mark.0).fold(action.title, |title, mark| title + mark.1) + "\n"
    });
    expect![[r#"
        Minimize: 3 → 2 states [fix] [preferred]
        Minimize and complete: 3 → 3 states [fix]
        Complete with a sink [fix] [preferred]
        Allow `incomplete` in this file [fix]
        Allow `equivalent-states` in this file [fix]
        Write as a table
        Declare the alphabet
        Declare the states
        Add its expression below
        Add its right-linear equations below
        Add its left-linear equations below
    "#]]
    .assert_eq(&shown.collect::<String>());
}

#[test]
fn nothing_is_rewritten_while_a_line_is_unreadable() {
    let titles = File::new("dfa A {\n  initial 0\n  $00 -a-> 0, 1\n  1 -a->\n}\n").titles();
    assert!(titles.iter().all(|title| title.starts_with("Allow")), "{titles:?}");
}

#[test]
fn a_result_too_large_gives_the_command_line() {
    let steps: String = (1..18).map(|n| format!("{n} -a,b-> {}\n", n + 1)).collect();
    let file = File::new(&format!("initial 0\nfinal 18\n$00 -a,b-> 0\n0 -a-> 1\n{steps}"));
    let message = file.run("Determinize").unwrap_err().message;
    expect!["the result is too large for an editor; save the file and run `nerode determinize 'my file.auto::Main' --partial -o result.auto`"].assert_eq(message.text(Lang::En));
}
