//! The same transition twice.

use foldhash::HashMap;
use nerode_automata::Limit;
use nerode_base::{Code, Diagnostic, Edit, Place, Severity, code, message};
use nerode_grammar::ast::{LabelKind, Statement};

use super::check::{Check, Run};
use super::context::AutomatonContext;
use super::context::Written;
use crate::{WrittenTransition, state_text, symbol_text};

pub const CODE: Code = Code("duplicate-transition");

pub(super) const CHECK: Check = Check::warning(CODE, "0 -a-> 0\n0 -a-> 0", Run::Automaton(run));

const BYTES_PER_ENTRY: usize = 64;

fn run(context: &mut AutomatonContext) -> Result<(), Limit> {
    let Some(written) = context.written.filter(|it| it.model.has_repeated_transition) else {
        return Ok(());
    };
    let (automaton, mut seen) = (context.automaton, HashMap::default());
    written.transitions(&mut |WrittenTransition { source, symbols, target, place, .. }| {
        // One message is enough for a class.
        let mut repeat = None;
        for &symbol in symbols.unwrap_or_default() {
            match seen.get(&(source, symbol, target)) {
                Some(&first) => repeat = repeat.or(Some((symbol, first))),
                None => _ = seen.insert((source, symbol, target), place),
            }
        }
        if let Some((symbol, first)) = repeat {
            context.report((CODE, place.line), &[source], &mut || {
                let [source, target] = [source, target].map(|state| state_text(automaton, state));
                let message = message!(
                    "the transition {arrow} is already written",
                    "la transition {arrow} est déjà écrite",
                    arrow =
                        code(format!("{source} -{}-> {target}", symbol_text(automaton, symbol)))
                );
                Diagnostic::new(CODE, Severity::Warning, place, message)
                    .relate(first, message!("first written here", "première occurrence"))
                    .with_fixes(removal(written, place))
            });
        }
        context.budget.check_cancelled()?;
        context.budget.check_bytes(BYTES_PER_ENTRY * seen.len())
    })
}

/// Empties a line that says nothing but one transition.
fn removal(written: Written, place: Place) -> Option<Edit> {
    let line = written.analysis.line(written.block().members[place.line as usize]);
    let Statement::Transition(transition) = &*line.statement() else { return None };
    let [step] = &transition.steps[..] else { return None };
    let ([label], [_]) = (&step.labels[..], &step.targets[..]) else { return None };
    matches!(label.kind, LabelKind::Symbol { .. } | LabelKind::Epsilon)
        .then(|| Edit::replace(place.with(line.code()), ""))
}

#[test]
fn repeated_transitions() {
    crate::tests::check(
        "initial 0\nfinal 0\n0 -a,b-> 0\n0 -b-> 0",
        expect_test::expect![[r#"
        4«-b-> 0» warning duplicate-transition: the transition `0 -b-> 0` is already written | see 3«-a,b-> 0» | fix 
    "#]],
    );
}
