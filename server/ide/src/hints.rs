//! Inlay hints. Each stands at the end of its statement, so that tables stay aligned.

use std::ops::Range;

use nerode_analysis::{Analysis, ItemId, state_text};
use nerode_automata::{self as engine, Budget};
use nerode_base::{Lang, Position, say, shorten};

use crate::summary::{holds, minimal_size, quick_budget, set_members};
use crate::{Style, exercises};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    pub position: Position,
    pub label: String,
}

#[derive(Clone, Copy, Debug)]
pub struct Wanted {
    pub closures: bool,
    pub sizes: bool,
    pub marks: bool,
}

/// Along a chain of ε-transitions, the closures add up to the square of its length.
const MOST_CLOSURE_MEMBERS: usize = 200_000;

/// In order.
pub fn hints(
    analysis: &Analysis,
    lines: Range<u32>,
    wanted: Wanted,
    lang: Lang,
    budget: &Budget,
) -> Vec<Hint> {
    let budget = &quick_budget(budget);
    let mut labels: Vec<(u32, String)> = Vec::new();
    for (id, item) in analysis.items() {
        match &item.block {
            Some(block)
                if wanted.closures
                    && block.first_line() < lines.end
                    && lines.start <= block.last_line() =>
            {
                labels.extend(closures(analysis, id, &lines, lang, budget));
            }
            None if wanted.sizes && item.import.is_none() && lines.contains(&item.place.line) => {
                if let Ok(value) = analysis.value(id, budget)
                    && let Ok(size) = minimal_size(&value, lang, budget)
                {
                    let label = say!(lang, "minimal DFA: {size}", "AFD minimal : {size}");
                    labels.push((item.place.line, label));
                }
            }
            _ => {}
        }
    }
    let is_marked =
        |line: &&u32| wanted.marks && lines.contains(line) && holds(analysis, **line, budget);
    labels
        .extend(analysis.assertions().iter().filter(is_marked).map(|&line| (line, "✓".to_owned())));
    for exercise in
        analysis.exercises().iter().filter(|it| wanted.marks && lines.contains(&it.place.line))
    {
        labels.extend(
            exercises::mark(analysis, exercise, lang, budget)
                .map(|mark| (exercise.place.line, mark)),
        );
    }
    labels.sort_by_key(|&(line, _)| line);
    let hint = |(line, label): (u32, String)| Hint {
        position: analysis.statement_place(line).range().end,
        label,
    };
    labels.into_iter().map(hint).collect()
}

fn closures(
    analysis: &Analysis,
    id: ItemId,
    lines: &Range<u32>,
    lang: Lang,
    budget: &Budget,
) -> Vec<(u32, String)> {
    let Ok(model) = analysis.model(id, budget) else { return Vec::new() };
    let (automaton, written) = (&*model.automaton, model.written_states());
    let (mut labels, mut members) = (Vec::new(), 0);
    for state in automaton.nfa.states().take(written) {
        let line = analysis.home(id, &model, state).line;
        if members > MOST_CLOSURE_MEMBERS
            || !lines.contains(&line)
            || automaton.nfa.epsilon_edges(state).is_empty()
        {
            continue;
        }
        let closure = set_members(automaton, written, &engine::closure(&automaton.nfa, &[state]));
        members += closure.len();
        if closure.len() > 1 {
            let (name, set) =
                (shorten(&state_text(automaton, state)), Style::plain(lang).set(closure.iter()));
            labels
                .push((line, say!(lang, "ε-closure({name}) = {set}", "ε-clôture({name}) = {set}")));
        }
    }
    labels
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use super::*;

    const FILE: &str = "initial 0\n0 -ε-> 10 -ε-> 2 # why\n2 -a-> 2\n2 -\nL = ab\nBroken = (a\nHuge = (a+b)*a(a+b)^40\nassert L accepts ab\nassert L accepts a\nassert Broken accepts a";
    const ALL: Wanted = Wanted { closures: true, sizes: true, marks: true };

    fn shown(lines: Range<u32>, wanted: Wanted, lang: Lang) -> String {
        let found =
            hints(&Analysis::of_text(FILE), lines, wanted, lang, &Budget::new(2000, 1 << 26));
        found
            .iter()
            .map(|hint| format!("{}:{} {}\n", hint.position.line, hint.position.byte, hint.label))
            .collect()
    }

    #[test]
    fn only_what_is_known_is_shown() {
        expect![[r#"
            1:18 ε-closure(0) = {0, 2, 10}
            1:18 ε-closure(10) = {2, 10}
            4:6 minimal DFA: 4 states (3 without the sink)
            7:19 ✓
        "#]]
        .assert_eq(&shown(0..9, ALL, Lang::En));
        expect![[r#"
            1:18 ε-clôture(0) = {0, 2, 10}
            1:18 ε-clôture(10) = {2, 10}
            4:6 AFD minimal : 4 états (3 sans le puits)
        "#]]
        .assert_eq(&shown(1..5, ALL, Lang::Fr));
        assert_eq!(shown(9..10, ALL, Lang::En), "");
    }

    #[test]
    fn each_kind_can_be_turned_off() {
        assert_eq!(
            shown(0..9, Wanted { closures: false, sizes: false, marks: false }, Lang::En),
            ""
        );
    }
}
