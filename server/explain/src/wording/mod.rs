//! Everything that an explanation says, in English and French.

mod constructions;
mod errors;
mod inputs;
mod kleene;
mod minimize;
mod residuals;
mod states;
mod words;

use nerode_automata::Symbol;
use nerode_base::{Lang, STATE, say};
use nerode_formats::draw::Diagram;

use crate::data::Machine;
use crate::render::Sheet;
use crate::render::notation::{inline, label, set, state};
use crate::steps::Record;
use crate::{Explanation, Method};

pub(crate) fn sheet(explanation: &Explanation, lang: Lang) -> Sheet {
    let Explanation { method, inputs, record } = explanation;
    let names = lang.and_list(inputs.iter().map(|input| inline(state(&input.name))));
    let title = say!(lang, "{title}: {names}", "{title} : {names}", title = method.title(lang));
    let mut written = Sheet { lang, title, blocks: Vec::new(), has_legend: false };
    let (sheet, automaton) = (&mut written, &inputs[0].automaton);
    inputs::write(sheet, inputs);
    match record {
        Record::Reach(reach) => states::reach(sheet, reach, *method == Method::Accessible),
        Record::Closures(closures) => states::closures(sheet, closures),
        Record::Removal(removal) => states::removal(sheet, removal),
        Record::Subsets(subsets) => states::subsets(sheet, subsets),
        Record::Moore(moore) => minimize::moore(sheet, moore, automaton),
        Record::Refinement(refinement) => minimize::refinement(sheet, refinement),
        Record::Residuals(residuals) => residuals::write(sheet, residuals),
        Record::Thompson(thompson) => constructions::thompson(sheet, thompson),
        Record::Glushkov(glushkov) => constructions::glushkov(sheet, glushkov),
        Record::Local(local) => constructions::local(sheet, local),
        Record::Equations(equations) => kleene::equations(sheet, equations),
        Record::Elimination(elimination) => kleene::elimination(sheet, elimination),
        Record::Product(product) => words::product(sheet, product, inputs),
        Record::Run(run) => words::run(sheet, run, automaton),
        Record::Pumping(pumping) => words::pumping(sheet, pumping, automaton),
    }
    written
}

impl Method {
    pub fn title(self, lang: Lang) -> String {
        let (en, fr) = match self {
            Method::Accessible => ("Accessible states", "États accessibles"),
            Method::Productive => ("Productive states", "États productifs"),
            Method::Closures => ("ε-closures", "ε-clôtures"),
            Method::RemoveEpsilon => ("Removal of ε-transitions", "Élimination des ε-transitions"),
            Method::Determinize => ("Determinization", "Déterminisation"),
            Method::Moore => ("Moore's minimization", "Minimisation de Moore"),
            Method::Refine => ("Minimization by splitters", "Minimisation par raffinements"),
            Method::Residuals => ("Residuals", "Résiduels"),
            Method::Thompson => ("Thompson's construction", "Construction de Thompson"),
            Method::Glushkov => ("Glushkov's automaton", "Automate de Glushkov"),
            Method::Local => ("Local language", "Langage local"),
            Method::Departure => ("Departure system", "Système du départ"),
            Method::Arrival => ("Arrival system", "Système de l'arrivée"),
            Method::Elimination => ("State elimination", "Élimination d'états"),
            Method::Product => ("Product automaton", "Automate produit"),
            Method::Run => ("Run of a word", "Lecture d'un mot"),
            Method::Pumping => ("Pumping lemma", "Lemme d'itération"),
        };
        lang.pick(en, fr).to_owned()
    }
}

/// What several methods say alike.
impl Sheet {
    fn method(&mut self, prose: String) {
        self.heading(say!(self.lang, "Method", "Méthode"));
        self.paragraph(prose);
    }

    fn steps(&mut self) {
        self.heading(say!(self.lang, "Steps", "Étapes"));
    }

    fn result(&mut self, prose: String) {
        self.heading(say!(self.lang, "Result", "Résultat"));
        self.paragraph(prose);
    }

    fn state_header(&self) -> String {
        say!(self.lang, "State", "État")
    }

    fn state_count(&self, automaton: &Machine) -> String {
        self.lang.count(automaton.nfa.state_count(), STATE)
    }

    fn yes_or_no(&self, answer: bool) -> String {
        if answer { say!(self.lang, "yes", "oui") } else { say!(self.lang, "no", "non") }
    }

    fn automaton(&mut self, automaton: &Machine) {
        self.transition_table(automaton);
        self.picture(Diagram::of(automaton), Vec::new());
    }

    /// Said once, before the first table that needs it.
    fn legend(&mut self) {
        if !std::mem::replace(&mut self.has_legend, true) {
            self.paragraph(say!(
                self.lang,
                "In a table, `→` marks an initial state, `←` a final state, and `↔` a state that is both.",
                "Dans une table, `→` marque un état initial, `←` un état final, et `↔` un état initial et final."
            ));
        }
    }

    fn transition_table(&mut self, automaton: &Machine) {
        self.legend();
        let nfa = &automaton.nfa;
        let epsilon = nfa.has_epsilon().then_some(Symbol::EPSILON);
        let symbols: Vec<Symbol> =
            epsilon.into_iter().chain(automaton.alphabet.symbols()).collect();
        let is_deterministic = nfa.is_deterministic();
        let rows = nfa.states().map(|source| {
            let cells = symbols.iter().map(|&symbol| {
                let targets = automaton.set(nfa.edges_on(source, symbol).iter().map(|e| e.target));
                match &targets[..] {
                    [] => "–".to_owned(),
                    [only] if is_deterministic => inline(state(only)),
                    _ => inline(set(&targets)),
                }
            });
            let mark = mark(nfa.is_initial(source), nfa.is_final(source));
            [mark, inline(state(&automaton.state(source)))].into_iter().chain(cells).collect()
        });
        let labels =
            symbols.iter().map(|&symbol| inline(label(automaton.label(symbol).as_deref())));
        self.table(2, [String::new(), self.state_header()].into_iter().chain(labels), rows);
    }
}

fn mark(is_initial: bool, is_final: bool) -> String {
    match (is_initial, is_final) {
        (true, true) => inline("↔"),
        (true, false) => inline("→"),
        (false, true) => inline("←"),
        (false, false) => String::new(),
    }
}

/// A column's header for each symbol.
fn symbol_headers(automaton: &Machine) -> impl Iterator<Item = String> {
    automaton.alphabet.names().map(|name| inline(label(Some(name))))
}
