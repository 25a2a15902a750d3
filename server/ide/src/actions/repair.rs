//! On a failed `assert A == e`, the fewest changes to `A` that make it hold.

use nerode_analysis::{
    Analysis, Attempt, ItemId, QUICK_REPAIR_STEPS, Verdict, codes, state_text, symbol_text,
};
use nerode_automata::{Automaton, Change, MOST_CHANGES};
use nerode_base::{Budget, Edit, Error, Lang, Limit, Result, code, message, say};

use super::offers::Offers;
use crate::edit::{BlockEditor, Role};
use crate::summary::quick_budget;

/// For the longer search, which someone asks for.
const STEPS_PER_STATE: u64 = 250;

pub(super) fn offer(offers: &mut Offers) {
    let (Offers { analysis, lang, .. }, budget) = (&*offers, &quick_budget(offers.budget));
    let (analysis, lang) = (*analysis, *lang);
    for (index, found) in
        offers.diagnostics.clone().into_iter().filter(|it| it.1.code == codes::ASSERTION_FAILED)
    {
        let line = found.place.line;
        for (id, attempt) in analysis.attempts(line, budget).unwrap_or_default() {
            let name = code(&analysis.item(id).name);
            let key = format!("repair {name} on {line}");
            let action = match attempt.repair(QUICK_REPAIR_STEPS, budget) {
                Ok(Some(changes)) => {
                    let Ok(edits) =
                        edits(analysis, (line, id), &attempt.automaton, &changes, budget)
                    else {
                        continue;
                    };
                    let changes = lang
                        .and_list(changes.iter().map(|&it| describe(&attempt.automaton, it, lang)));
                    let title = say!(lang, "Repair: {changes}", "Réparer : {changes}");
                    offers.add(key, title, Box::new(move |_| Ok(edits.clone())))
                }
                Err(Limit::Steps(_)) => {
                    let title = say!(
                        lang,
                        "Look longer for a repair of {name}",
                        "Chercher plus longtemps à réparer {name}"
                    );
                    offers.add(
                        key,
                        title,
                        Box::new(move |budget| search(analysis, (line, id), &attempt, budget)),
                    )
                }
                _ => continue,
            };
            action.fixes.push(index);
        }
    }
}

fn search(
    analysis: &Analysis,
    at: (u32, ItemId),
    attempt: &Attempt,
    budget: &Budget,
) -> Result<Vec<Edit>> {
    let changes = attempt.repair(budget.max_states as u64 * STEPS_PER_STATE, budget)?;
    edits(analysis, at, &attempt.automaton, &changes.ok_or_else(no_repair)?, budget)
}

fn no_repair() -> Error {
    Error::invalid(message!(
        "no repair of at most {MOST_CHANGES} changes makes this assertion hold",
        "aucune réparation d'au plus {MOST_CHANGES} changements ne rend cette assertion vraie"
    ))
}

fn edits(
    analysis: &Analysis,
    (line, id): (u32, ItemId),
    automaton: &Automaton,
    changes: &[Change],
    budget: &Budget,
) -> Result<Vec<Edit>> {
    let (mut editor, name) =
        (BlockEditor::new(analysis, id, budget)?, |state| automaton.states.name(state));
    for &change in changes {
        match change {
            Change::Final(state, true) => editor.add_role(&name(state), Role::Final),
            Change::Final(state, false) => editor.remove_role(&name(state), Role::Final),
            Change::Initial(state) => {
                editor.add_role(&name(state), Role::Initial);
                automaton
                    .nfa
                    .initial()
                    .iter()
                    .for_each(|&old| editor.remove_role(&name(old), Role::Initial));
            }
            Change::Transition(source, symbol, new) => {
                let (from, label) = (&name(source), &symbol_text(automaton, symbol));
                match (automaton.nfa.edges_on(source, symbol).first(), new) {
                    (Some(old), Some(new)) => {
                        editor.redirect_transition(from, label, &name(old.target), &name(new))
                    }
                    (Some(old), None) => editor.remove_transition(from, label, &name(old.target)),
                    (None, new) => new
                        .into_iter()
                        .for_each(|new| editor.add_transition(from, label, &name(new))),
                }
            }
        }
    }
    // The other side may name this automaton, or depend on the symbols that it uses.
    let edits = editor.finish();
    let after = analysis.edited(&edits);
    let rank = analysis.assertions().partition_point(|&earlier| earlier < line);
    let verdict = after.assertions().get(rank).and_then(|&line| after.verdict(line, budget).ok());
    verdict.filter(|verdict| **verdict == Verdict::Holds).map(|_| edits).ok_or_else(no_repair)
}

fn describe(automaton: &Automaton, change: Change, lang: Lang) -> String {
    let text = |state| state_text(automaton, state);
    match change {
        Change::Final(it, true) => {
            say!(lang, "make {it} final", "rendre {it} final", it = code(text(it)))
        }
        Change::Final(it, false) => {
            say!(lang, "make {it} not final", "rendre {it} non final", it = code(text(it)))
        }
        Change::Initial(it) => say!(lang, "start in {it}", "partir de {it}", it = code(text(it))),
        Change::Transition(source, symbol, new) => {
            let arrow = format!("{} -{}->", text(source), symbol_text(automaton, symbol));
            let whole = |target| code(format!("{arrow} {}", text(target)));
            match (automaton.nfa.edges_on(source, symbol).first(), new) {
                (Some(_), Some(new)) => say!(
                    lang,
                    "send {arrow} to {new}",
                    "envoyer {arrow} vers {new}",
                    arrow = code(&arrow),
                    new = code(text(new))
                ),
                (Some(old), None) => {
                    say!(lang, "remove {it}", "retirer {it}", it = whole(old.target))
                }
                (None, new) => {
                    say!(lang, "add {it}", "ajouter {it}", it = whole(new.unwrap_or(source)))
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use nerode_automata::testing::{self, changed, changes};
    use nerode_automata::{Alphabet, Automaton, Budget, Dfa, Sink, minimal_dfa};
    use nerode_formats::auto::{BodyStyle, body};
    use proptest::prelude::*;

    use super::super::tests::{File, is_offered, run};

    #[test]
    fn changes_the_one_transition_that_is_wrong() {
        let text = "dfa A {\n  initial q0\n  final q2\n  q0 -a-> q1 -b-> q2\n  q0 -b-> q0\n  q1 -a-> q1\n  q2 -a-> q0 # back\n  q2 -b-> q0\n}\n$0assert A == (a+b)*ab";
        assert_eq!(
            run("Repair: send `q2 -a->` to `q1`", text),
            text.replace("q0 # back", "q1 # back").replace("$0", "")
        );
    }

    #[test]
    fn is_not_offered_where_it_would_not_hold() {
        let block = "dfa A {\n  alphabet a\n  initial 0\n  final 0\n}\n";
        assert!(is_offered("Repair: add `0 -a-> 0`", &format!("{block}$0assert a* == A")));
        for other in ["~A", "b*", "aa"] {
            assert!(!is_offered("Repair", &format!("{block}$0assert A == {other}")), "{other}");
        }
    }

    fn block(name: &str, dfa: &Dfa, table: bool) -> String {
        let (mut text, style) =
            (format!("dfa {name} {{\n"), BodyStyle { table, ..BodyStyle::default() });
        let automaton = Automaton::numbered("", Alphabet::new(["a", "b"]), dfa.clone().into_nfa());
        body(&automaton, &style, &mut |line| text.extend([line, "\n"]));
        text + "}\n"
    }

    proptest! {
        #[test]
        fn makes_the_assertion_hold(
            dfa in testing::dfa(6, 2),
            picks in prop::collection::vec(any::<prop::sample::Index>(), 1..=3),
            table: bool,
        ) {
            let right = minimal_dfa(&dfa, Sink::With, &Budget::default()).unwrap();
            let wrong = changed(&right, &Vec::from_iter(picks.iter().map(|it| *it.get(&changes(&right)))));
            let text = format!("alphabet a, b\n{}{}", block("A", &wrong, table), block("B", &right, false));
            let fails = |text: &str| File::new(text).has("assertion-failed");
            let marked = format!("{text}$0assert A == (B)");
            prop_assert!(!fails(&marked) || !fails(&run("Repair", &marked)));
        }
    }
}
