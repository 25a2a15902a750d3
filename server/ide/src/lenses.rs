//! Code lenses: what an automaton is and what can be done with it, the assertions that hold,
//! and the exercises that are right.

use nerode_analysis::Analysis;
use nerode_automata::Budget;
use nerode_base::{Lang, Place, say};

use crate::commands::{Command, Verb};
use crate::exercises;
use crate::summary::{describe, holds, quick_budget};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Lens {
    Label(String),
    Command(Command),
}

pub fn on_automata(analysis: &Analysis, lang: Lang, budget: &Budget) -> Vec<(Place, Lens)> {
    let budget = &quick_budget(budget);
    let mut lenses = Vec::new();
    // A second automaton of one name could not be told from the first.
    for (id, item) in analysis.items().filter(|(id, item)| analysis.find(&item.name) == Some(*id)) {
        let is_to_fill_in = analysis.is_blank(id) && analysis.exercise_named(&item.name).is_some();
        if is_to_fill_in {
            lenses.push((
                item.place,
                Lens::Command(Command::on_item(analysis, id, Verb::Preview, lang)),
            ));
            continue;
        }
        let Some(summary) = describe(analysis, id, lang, budget) else { continue };
        let is_sound = analysis.model(id, budget).is_ok_and(|model| model.is_sound);
        let rewrites = [Verb::Determinize, Verb::Minimize].into_iter().filter(|_| is_sound);
        let commands = [Verb::Preview].into_iter().chain(rewrites);
        lenses.push((item.place, Lens::Label(summary)));
        lenses.extend(
            commands.map(|verb| {
                (item.place, Lens::Command(Command::on_item(analysis, id, verb, lang)))
            }),
        );
    }
    lenses
}

pub fn on_assertions(analysis: &Analysis, lang: Lang, budget: &Budget) -> Vec<(Place, Lens)> {
    let budget = &quick_budget(budget);
    let mark =
        |&line| (analysis.statement_place(line), Lens::Label(say!(lang, "✓ holds", "✓ vraie")));
    let held = analysis.assertions().iter().filter(|&&line| holds(analysis, line, budget));
    let exercises = analysis.exercises().iter();
    let met = exercises.filter_map(|it| {
        Some((it.place, Lens::Label(exercises::mark(analysis, it, lang, budget)?)))
    });
    held.map(mark).chain(met).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn titles(lenses: Vec<(Place, Lens)>) -> Vec<String> {
        let title = |lens| match lens {
            Lens::Label(title) | Lens::Command(Command { title, .. }) => title,
        };
        lenses.into_iter().map(|(place, lens)| format!("{} {}", place.line, title(lens))).collect()
    }

    #[test]
    fn an_automaton_says_what_it_is_then_what_can_be_done() {
        let analysis = Analysis::of_text(
            "dfa A {\n initial 0\n final 0\n 0 -a-> 0\n}\nnfa B {\n initial 0\n 0 -\n}\nL = a",
        );
        assert_eq!(
            titles(on_automata(&analysis, Lang::En, &Budget::default())),
            [
                "0 DFA · 1 state · complete · minimal · trim",
                "0 Preview",
                "0 Determinize",
                "0 Minimize",
                "5 1 state · has an error",
                "5 Preview"
            ]
        );
        let french = titles(on_automata(&analysis, Lang::Fr, &Budget::default()));
        assert_eq!(french[..2], ["0 AFD · 1 état · complet · minimal · émondé", "0 Aperçu"]);
    }

    #[test]
    fn only_an_assertion_that_is_known_to_hold_is_marked() {
        let text = "assert a* == ε + aa*\nassert a == b\nassert X == X\nassert @determinize((a+b)*a(a+b)^12) is complete";
        let analysis = Analysis::of_text(text);
        assert_eq!(
            titles(on_assertions(&analysis, Lang::En, &Budget::new(500, 1 << 26))),
            ["0 ✓ holds"]
        );
        assert_eq!(
            titles(on_assertions(&analysis, Lang::En, &Budget::default())),
            ["0 ✓ holds", "3 ✓ holds"]
        );
    }
}
