//! The parts of a sheet that several methods share.

use nerode_automata::{Nfa, State, Symbol};
use nerode_base::{Lang, Message, STATE, message, say};
use nerode_formats::draw::Diagram;

use crate::data::{Automaton, map_vec};
use crate::render::Sheet;
use crate::render::notation::{inline, label, set, state, symbol};

impl Sheet {
    pub(crate) fn method(&mut self, prose: Message) {
        self.heading(message!("Method", "Méthode"));
        self.paragraph(prose);
    }

    pub(crate) fn steps(&mut self) {
        self.heading(message!("Steps", "Étapes"));
    }

    pub(crate) fn result(&mut self, prose: Message) {
        self.heading(message!("Result", "Résultat"));
        self.paragraph(prose);
    }

    pub(crate) fn automaton(&mut self, automaton: &Automaton) {
        self.transition_table(automaton);
        self.picture(Diagram::of(automaton), Vec::new());
    }

    pub(crate) fn transition_table(&mut self, automaton: &Automaton) {
        let nfa = &automaton.nfa;
        if !std::mem::replace(&mut self.has_legend, true) {
            self.paragraph(message!(
                "In a table, `→` marks an initial state, `←` a final state, and `↔` a state that is both.",
                "Dans une table, `→` marque un état initial, `←` un état final, et `↔` un état initial et final."
            ));
        }
        let mut symbols = if nfa.has_epsilon() { vec![Symbol::EPSILON] } else { Vec::new() };
        symbols.extend(automaton.alphabet.symbols());
        let is_deterministic = nfa.is_deterministic();
        let rows = map_vec(nfa.states(), |source| {
            let cell = |&symbol| match &automaton.set(&automaton.targets(source, symbol))[..] {
                [] => "–".to_owned(),
                [only] if is_deterministic => inline(state(only)),
                targets => inline(set(targets)),
            };
            let keys = vec![mark(nfa, source), inline(state(&automaton.state(source)))];
            [keys, map_vec(&symbols, cell)].concat()
        });
        let labels = map_vec(&symbols, |&symbol| inline(label(automaton.alphabet.label(symbol))));
        self.wide_table(2, message!(" | State", " | État"), labels, rows);
    }
}

pub(crate) fn state_count(automaton: &Automaton, lang: Lang) -> String {
    lang.count(automaton.nfa.state_count(), STATE)
}

pub(crate) fn yes_or_no(truth: bool, lang: Lang) -> String {
    if truth { say!(lang, "yes", "oui") } else { say!(lang, "no", "non") }
}

/// The arrow that marks an initial or a final state in a table.
pub(crate) fn mark(nfa: &Nfa, state: State) -> String {
    match (nfa.is_initial(state), nfa.is_final(state)) {
        (true, true) => "`↔`".to_owned(),
        (true, false) => "`→`".to_owned(),
        (false, true) => "`←`".to_owned(),
        (false, false) => String::new(),
    }
}

/// A column's header for each symbol.
pub(crate) fn symbol_headers(automaton: &Automaton) -> Vec<String> {
    map_vec(automaton.alphabet.names(), |name| inline(symbol(name)))
}
