//! The `.ba` files of RABIT and Reduce, read as automata on finite words: the initial states,
//! then lines `symbol,source->target`, then the final states.

use nerode_automata::{Budget, State};
use nerode_base::message;

use crate::read::{
    Builder, Imported, ParseError, ParseResult, ReadOptions, is_space, lines, span_in,
};
use crate::{Format, Reader};

pub(crate) static BA: Format = Format {
    is_checked_in_folders: true,
    recognises,
    ..Format::read_only("ba", ["RABIT"; 2], &["ba"], Reader::Foreign(read))
};

/// A state alone, then a transition. No line of `.auto` text is either.
fn recognises(_: &str, text: &str) -> bool {
    let mut lines = statements(text);
    let is_state =
        |line: &str| !line.contains("->") && (line.starts_with('[') || line.parse::<u64>().is_ok());
    lines.next().is_some_and(is_state) && lines.next().and_then(transition).is_some()
}

fn statements(text: &str) -> impl Iterator<Item = &str> {
    let lines = lines(text).map(|line| line.trim_matches(is_space));
    lines.filter(|line| !line.is_empty() && !line.starts_with('%'))
}

fn transition(line: &str) -> Option<[&str; 3]> {
    let (symbol, ends) = line.split_once(',')?;
    let (source, target) = ends.split_once("->")?;
    let parts = [symbol, source, target].map(|part| part.trim_matches(is_space));
    (!parts.contains(&"") && !target.contains("->")).then_some(parts)
}

fn read(text: &str, options: &ReadOptions, budget: &Budget) -> ParseResult<Imported> {
    let mut builder = Builder::new(text, budget)?;
    let (mut has_transition, mut has_final, has_none) = (false, false, !text.contains("->"));
    for line in statements(text) {
        let is_first = builder.nfa.state_count() == 0;
        let mut state = |name: &str| builder.state(name, &span_in(text, name));
        if let Some([symbol, source, target]) = transition(line) {
            let (source, target) = (state(source)?, state(target)?);
            let symbol = builder.named_symbol(symbol, span_in(text, symbol), options);
            builder.add_transition(source, symbol, target)?;
            if is_first {
                builder.nfa.set_initial(source);
            }
            has_transition = true;
        } else if line.contains("->") {
            let message = message!(
                "expected a transition `symbol,source->target`, or a state alone",
                "il faut une transition `symbole,source->cible`, ou un état seul"
            );
            return Err(ParseError::new(span_in(text, line), message));
        } else {
            let state = state(line)?;
            // With no transition at all, only the first state is initial.
            has_final |= has_transition || (has_none && !is_first);
            if has_final { builder.nfa.set_final(state) } else { builder.nfa.set_initial(state) }
        }
    }
    if !has_final {
        (0..builder.states.len() as u32).for_each(|state| builder.nfa.set_final(State(state)));
        let message = message!(
            "no final state is listed, which in this format makes every state final",
            "aucun état final n'est listé, ce qui dans ce format les rend tous finaux"
        );
        builder.diagnostics.info(0..0, message);
    }
    Ok(builder.finish())
}

#[test]
fn states_before_the_transitions_are_initial_and_those_after_are_final() {
    let ba = crate::tests::Importer::of(&BA);
    ba.gives(
        "p\nq\n% why\n12,p->q\r\n b , q -> r\nr\n",
        "initial p, q; final r; p -12-> q; q -b-> r",
    );
    ba.gives("a,[1]->[0]\n[0]", "initial [1]; final [0]; [1] -a-> [0]");
    ba.gives("0\na,0->1", "initial 0; final 0, 1; 0 -a-> 1");
    ba.reports("0\na,0->1", &["makes every state final"]);
    ba.gives("p\nq", "initial p; final q");
    ba.refuses("0\n0->1", "2:1 expected a transition");
    assert_eq!(Format::sniff("0\n7,0->1\n1"), &BA);
}
