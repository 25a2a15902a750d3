//! The diagram of a block that has expressions on its arrows.

use nerode_analysis::{Analysis, ItemId, Model};
use nerode_automata::{Automaton, NfaBuilder};
use nerode_base::Limit;
use nerode_formats::draw::{Arrow, Diagram};

/// It has the written states alone, and each expression as a label. `None` for any other block,
/// whose automaton is what was written.
pub fn generalized_diagram(
    analysis: &Analysis,
    id: ItemId,
    model: &Model,
) -> Result<Option<Diagram>, Limit> {
    if !model.is_generalized {
        return Ok(None);
    }
    let (spelled, mut expressions) = (&*model.automaton, Vec::new());
    let mut nfa = NfaBuilder::with_states(model.written_states());
    spelled.nfa.initial().iter().for_each(|&state| nfa.set_initial(state));
    spelled.nfa.finals().for_each(|state| nfa.set_final(state));
    analysis.transitions(id, model, &mut |it| {
        it.symbols
            .into_iter()
            .flatten()
            .for_each(|&symbol| nfa.add_transition(it.source, symbol, it.target));
        if it.symbols.is_none() {
            let text = &analysis.line(it.label_place.line).text()[it.label_place.span.range()];
            let label = text[1..text.len() - 1].trim().to_owned();
            expressions.push(Arrow { source: it.source.index(), target: it.target.index(), label });
        }
        Ok(())
    })?;
    let mut diagram =
        Diagram::of(&Automaton { nfa: nfa.build(spelled.alphabet.len()), ..spelled.clone() });
    diagram.arrows.extend(expressions);
    diagram.arrows = diagram.merged_arrows();
    Ok(Some(diagram))
}
