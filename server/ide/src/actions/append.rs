//! Adds an automaton's expression or equations below it.

use nerode_analysis::{Analysis, ItemId, Place};
use nerode_automata::expression::{System, to_regex};
use nerode_automata::{Automaton, Budget};
use nerode_formats::expression::{equations_named, regex_text};
use nerode_grammar::ast::Span;
use nerode_grammar::spelling;

use super::id::Recipe;
use super::{ActionError, Command, MOST_TRANSITIONS_IN_EDITOR, Offers, for_editor, wording};
use crate::TextEdit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Addition {
    Expression,
    Equations(System),
}

impl Addition {
    pub(super) const ALL: [Addition; 3] = [
        Addition::Expression,
        Addition::Equations(System::Departure),
        Addition::Equations(System::Arrival),
    ];
}

pub(super) fn offer(offers: &mut Offers, id: ItemId) {
    let Offers { analysis, budget, lang, .. } = *offers;
    let Ok(model) = analysis.model(id, budget) else { return };
    // A definition cannot use a symbol that the file's alphabet lacks.
    let fits = analysis
        .file_alphabet()
        .is_ok_and(|file| file.is_none_or(|f| f.includes(&model.automaton.alphabet)));
    if model.is_sound && fits && model.written_states() > 0 {
        for addition in Addition::ALL {
            offers.add(
                analysis.item(id).place.line,
                Recipe::Append(addition),
                wording::append(addition, lang),
            );
        }
    }
}

pub(super) fn edits(
    analysis: &Analysis,
    id: ItemId,
    addition: Addition,
    budget: &Budget,
) -> Result<Vec<TextEdit>, ActionError> {
    let automaton = analysis.value(id, budget)?.automaton(budget)?;
    let flags = if addition == Addition::Expression { " --to regex" } else { " --to equations" };
    let command = Command::OnItem { verb: "convert", name: automaton.name.clone(), flags };
    let definitions = for_editor(MOST_TRANSITIONS_IN_EDITOR, budget, command, |budget| {
        let named = |suffix| fresh_name(analysis, &automaton.name, suffix);
        Ok(match addition {
            Addition::Expression => {
                let regex = to_regex(&automaton.nfa, budget)?;
                let is_printable = regex.size() <= MOST_TRANSITIONS_IN_EDITOR;
                let text = is_printable.then(|| regex_text(&regex, &automaton.alphabet));
                (vec![format!("{} = {}", named("Expr"), text.unwrap_or_default())], regex.size())
            }
            Addition::Equations(system) => {
                let renamed = Automaton { name: named("System"), ..(*automaton).clone() };
                let lines =
                    equations_named(&renamed, system, &|name| analysis.find(name).is_some());
                (lines, automaton.nfa.transition_count())
            }
        })
    })?;

    let last = analysis.block(id).ok_or(ActionError::NotApplicable)?.last_line();
    let (end, line_end) =
        (analysis.lines()[last as usize].text().len(), analysis.lines().line_ending());
    let text = format!("{line_end}{line_end}{}", definitions.join(line_end));
    Ok(vec![TextEdit::replace(Place::new(last, Span::new(end, end)), text)])
}

fn fresh_name(analysis: &Analysis, automaton: &str, suffix: &str) -> String {
    let stem = if spelling::is_name(automaton) { automaton } else { "" };
    let mut name = format!("{stem}{suffix}");
    while analysis.find(&name).is_some() {
        name.push('\'');
    }
    name
}
