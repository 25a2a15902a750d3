//! Adds an automaton's expression or equations below it.

use nerode_analysis::{Analysis, ItemId};
use nerode_automata::Automaton;
use nerode_automata::expression::{System, to_regex};
use nerode_base::{Budget, Edit, Result, Span};
use nerode_formats::expression::{equations_named, regex_text};
use nerode_grammar::spelling;

use super::Editor;
use super::advice::Advice;
use super::offers::Offers;

/// Each with the system that it adds, and the options of `convert` that print the same.
const ADDITIONS: [([&str; 2], Option<System>, &str); 3] = [
    (["Add its expression below", "Ajouter son expression en dessous"], None, "-o result.regex"),
    (
        ["Add its right-linear equations below", "Ajouter son système du départ en dessous"],
        Some(System::Departure),
        "--to equations -o result.auto",
    ),
    (
        ["Add its left-linear equations below", "Ajouter son système de l'arrivée en dessous"],
        Some(System::Arrival),
        "--to arrival -o result.auto",
    ),
];

pub(super) fn offer(offers: &mut Offers) {
    let Offers { analysis, editor, lang, .. } = *offers;
    let Some(subject) = offers.subject.clone() else { return };
    // A definition cannot use a symbol that the file's alphabet lacks.
    let alphabet = &subject.model.automaton.alphabet;
    let fits =
        analysis.file_alphabet().is_ok_and(|file| file.is_none_or(|it| it.includes(alphabet)));
    for ([en, fr], system, options) in
        ADDITIONS.into_iter().filter(|_| fits && subject.facts.written_states > 0)
    {
        let id = subject.id;
        let edits = move |budget: &Budget| edits(analysis, id, (system, options), editor, budget);
        offers.add(en.into(), lang.pick(en, fr).into(), Box::new(edits));
    }
}

fn edits(
    analysis: &Analysis,
    id: ItemId,
    (system, options): (Option<System>, &str),
    editor: &Editor,
    budget: &Budget,
) -> Result<Vec<Edit>> {
    let (automaton, most) = (&*analysis.model(id, budget)?.automaton, editor.most_transitions);
    let advice = (analysis, id, Advice::Command("convert", options));
    let definitions = editor.limit(advice, most, budget, |budget| {
        let Some(system) = system else {
            let regex = to_regex(&automaton.nfa, budget)?;
            let text = if regex.size() <= most {
                regex_text(&regex, &automaton.alphabet)
            } else {
                String::new()
            };
            let name = fresh_name(analysis, &automaton.name, "Expr");
            return Ok((vec![format!("{name} = {text}")], regex.size()));
        };
        let name = fresh_name(analysis, &automaton.name, "System");
        let is_taken = |name: &str| analysis.find(name).is_some();
        let lines = equations_named(&Automaton { name, ..automaton.clone() }, system, &is_taken);
        Ok((lines, automaton.nfa.transition_count()))
    })?;
    let last = analysis.block(id).map_or(0, |block| block.last_line());
    let (end, line_end) = (analysis.line(last).text().len(), analysis.lines().line_ending());
    let text = format!("{line_end}{line_end}{}", definitions.join(line_end));
    Ok(vec![Edit::replace(analysis.place(last, Span::new(end, end)), text)])
}

fn fresh_name(analysis: &Analysis, automaton: &str, suffix: &str) -> String {
    let stem = if spelling::is_name(automaton) { automaton } else { "" };
    let mut name = format!("{stem}{suffix}");
    while analysis.find(&name).is_some() {
        name.push('\'');
    }
    name
}

#[test]
fn they_follow_the_block() {
    let block = "dfa A {\n  initial 0\n  final 1\n  0 -a-> 1 -b-> 1\n}\n";
    let added = |title| super::tests::run(title, block).replace(block, "");
    assert_eq!(added("Add its expression"), "\nAExpr = ab*\n");
    assert_eq!(added("Add its right-linear"), "\nASystem = X0\nX0 = aX1\nX1 = bX1 + ε\n");
}
