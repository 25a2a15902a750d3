//! Where each transition of a block is written.
//!
//! A place for each would double the memory of a large automaton, so the lines are read again by
//! whoever needs them.

use nerode_automata::{Limit, State, Symbol};
use nerode_base::Place;
use nerode_grammar::ast::LabelKind;
use nerode_grammar::walk::{Mention, Visitor, walk};

use super::{Model, label_symbols};
use crate::{Analysis, ItemId};

/// One label from one state to another.
pub struct WrittenTransition<'a> {
    pub source: State,
    /// What the label reads, ε included. `None` for an expression.
    pub symbols: Option<&'a [Symbol]>,
    pub target: State,
    /// On the arrow, or in the table's header.
    pub label_place: Place,
    /// From the arrow to the target, or the target alone in a table.
    pub place: Place,
}

type Visit<'a> = &'a mut dyn FnMut(WrittenTransition) -> Result<(), Limit>;

impl Analysis {
    /// Visits the transitions of block `id`, in the order in which they are written.
    pub fn transitions(&self, id: ItemId, model: &Model, visit: Visit) -> Result<(), Limit> {
        self.member_transitions(id, model, &mut |transition| {
            let [label_place, place] =
                [transition.label_place, transition.place].map(|place| self.in_file(id, place));
            visit(WrittenTransition { label_place, place, ..transition })
        })
    }

    /// The same, with places that count the block's members.
    pub(crate) fn member_transitions(
        &self,
        id: ItemId,
        model: &Model,
        visit: Visit,
    ) -> Result<(), Limit> {
        let members = self.block(id).map_or(&[][..], |block| &block.members);
        walk(self.lines(), members, &mut Reader { model, visit })
    }
}

struct Reader<'a> {
    model: &'a Model,
    visit: Visit<'a>,
}

impl Visitor for Reader<'_> {
    type State = State;
    type Label = (Option<Vec<Symbol>>, Place);

    fn state(&mut self, name: &str, _: Place, _: Mention) -> State {
        self.model.find_state(name).expect("the model was read from these lines")
    }

    fn symbol(&mut self, name: &str, place: Place) -> Self::Label {
        (Some(Vec::from_iter(self.model.automaton.alphabet.find(name))), place)
    }

    fn label(&mut self, label: &LabelKind, place: Place) -> Self::Label {
        let is_expression = matches!(label, LabelKind::Expression(_));
        ((!is_expression).then(|| label_symbols(label, &self.model.automaton.alphabet)), place)
    }

    fn transition(
        &mut self,
        source: State,
        (symbols, label_place): &Self::Label,
        target: State,
        place: Place,
    ) -> Result<(), Limit> {
        let (symbols, label_place) = (symbols.as_deref(), *label_place);
        (self.visit)(WrittenTransition { source, symbols, target, label_place, place })
    }
}
