use nerode_analysis::{Analysis, Undecided};
use nerode_base::{Diagnostic, Edit, Lang, Position};
use nerode_ide::actions::{self, Editor};

use crate::formats::reads_back;
use crate::{assert_same_language, budget, language};

/// Formatting keeps the meaning, so does every code action, and what is printed reads back.
pub fn auto_file(text: &str) {
    let analysis = Analysis::of_text(text);
    let diagnostics = analysis.diagnostics(&budget()).expect("nothing cancels it");
    for found in &diagnostics {
        assert!(analysis.line(found.place.line).text().get(found.place.span.range()).is_some());
        assert!([Lang::En, Lang::Fr].iter().all(|&lang| !found.message.text(lang).is_empty()));
    }
    formatting(&analysis, &diagnostics);

    // One line and one item for each input: the fuzzer gets to the others.
    code_actions(text, &analysis, &diagnostics, text.len() % analysis.lines().len());
    let item = analysis.items().nth(text.len() % analysis.items().len().max(1));
    if let Some(Ok(automaton)) = item.map(|(_, item)| language(&analysis, &item.name)) {
        reads_back(&automaton, text.len());
    }
}

fn formatting(analysis: &Analysis, diagnostics: &[Diagnostic]) {
    let mut lines: Vec<String> = analysis.lines().iter().map(|line| line.text().into()).collect();
    for (number, line) in nerode_grammar::format(analysis.lines()) {
        lines[number] = line;
    }
    let formatted = Analysis::of_text(&lines.join("\n"));
    assert_eq!(nerode_grammar::format(formatted.lines()), [], "formatting twice");

    let sorted = |found: &[Diagnostic]| {
        let mut codes: Vec<_> =
            found.iter().map(|found| (found.place.line, found.code.0)).collect();
        codes.sort();
        codes
    };
    assert_eq!(
        sorted(&formatted.diagnostics(&budget()).expect("nothing cancels it")),
        sorted(diagnostics)
    );
    for (_, item) in analysis.items() {
        assert_eq!(language(analysis, &item.name), language(&formatted, &item.name));
    }
}

fn code_actions(text: &str, analysis: &Analysis, diagnostics: &[Diagnostic], line: usize) {
    let cursor = Position { line: line as u32, byte: 0 };
    let syntax_errors =
        |analysis: &Analysis| analysis.lines().iter().filter(|l| !l.is_readable()).count();
    let (editor, budget) = (Editor::new("FILE".into()), budget());
    for action in
        actions::offered(analysis, &editor, &(cursor..cursor), diagnostics, Lang::En, &budget)
    {
        let Ok(edits) = (action.edits)(&budget) else { continue };
        let edited = Edit::apply(&edits, text);
        let (after, context) =
            (Analysis::of_text(&edited), format!("{} gave\n{edited}", action.title));
        assert!(syntax_errors(&after) <= syntax_errors(analysis), "{context}");
        // These mend what is wrong, or choose the other reading of what is ambiguous.
        let changes_meaning = [
            "Repair",
            "Look longer",
            "Replace",
            "Insert",
            "Delete",
            "Put",
            "Set",
            "Add `",
            "Declare the alphabet of",
        ];
        if changes_meaning.iter().any(|start| action.title.starts_with(start)) {
            continue;
        }
        for (_, item) in analysis.items() {
            match (language(analysis, &item.name), language(&after, &item.name)) {
                (Ok(old), Ok(new)) => assert_same_language(&old, &new, &context),
                (Ok(_), Err(Undecided::Broken)) => panic!("{} is broken: {context}", item.name),
                _ => {}
            }
        }
    }
}
