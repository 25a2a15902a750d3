//! `is`: each property, what it means, and the witness that it does not hold.

use nerode_automata::{self as engine, Alphabet, Automaton, Budget, Limit, Regex, Word};
use nerode_base::{Detail, Lang, Message, code, message};
use nerode_grammar::ast::{Property, PropertyClaim};
use nerode_grammar::spelling;

use super::Decider;
use super::runs::{LONGEST_PATH, path_text};
use crate::checks::{accessibility, equivalent_states, incomplete, nondeterministic, productivity};
use crate::{Facts, Value, state_text, symbol_text, words};

/// Why a property does not hold, with the word that shows it if there is one.
type Witness = (Message, Option<String>);

impl Decider<'_> {
    pub(super) fn properties(&mut self, claims: &[PropertyClaim]) -> Result<(), Limit> {
        let (value, subject) = (self.own_value()?, self.name(&self.assertion.subject));
        for &PropertyClaim { negated, property, span } in claims {
            match witness_against(property, &value, self.evaluator.budget)? {
                Some((why, word)) if !negated => {
                    let message = message!(
                        |lang| "{subject} is not {property}: {why}",
                        "{subject} n'est pas {property} : {why}",
                        property = adjective(property, lang),
                        why = why.text(lang)
                    );
                    let detail =
                        word.map(|word| self.counterexample(word, &self.assertion.subject));
                    self.fail(span, message, detail.unwrap_or_default());
                }
                None if negated => {
                    let message = message!(
                        |lang| "{subject} is {property}: {why}",
                        "{subject} est {property} : {why}",
                        property = adjective(property, lang),
                        why = meaning(property, lang)
                    );
                    self.fail(span, message, Detail::None);
                }
                _ => {}
            }
        }
        Ok(())
    }
}

pub(crate) fn is_about_states(property: Property) -> bool {
    !matches!(
        property,
        Property::Empty
            | Property::Universal
            | Property::Finite
            | Property::Local
            | Property::Linear
    )
}

pub(crate) fn witness_against(
    property: Property,
    value: &Value,
    budget: &Budget,
) -> Result<Option<Witness>, Limit> {
    if property == Property::Linear {
        return Ok(repeated_letter(&value.any_regex(budget)?, value.alphabet(), budget)?
            .map(|why| (why, None)));
    }
    if property == Property::Unambiguous {
        return two_paths(&*value.automaton(budget)?, budget);
    }
    if is_about_states(property) {
        let automaton = value.automaton(budget)?;
        let facts = value.facts(&automaton, budget)?;
        return Ok(first_defect(property, &automaton, &facts).map(|why| (why, None)));
    }
    let nfa = &value.language(budget)?.nfa;
    let quoted = |word: &Word| words::quoted(&words::text(word, value.alphabet()));
    let shown_by = |word: Option<Word>, why: fn(String) -> Message| {
        word.map(|word| (why(quoted(&word)), Some(words::text(&word, value.alphabet()))))
    };
    Ok(match property {
        Property::Empty => shown_by(engine::shortest_word(nfa), |word| {
            message!("it accepts {word}", "il accepte {word}")
        }),
        Property::Universal => shown_by(engine::rejected_word(nfa, budget)?, |word| {
            message!("it rejects {word}", "il rejette {word}")
        }),
        Property::Local => shown_by(engine::nonlocal_word(nfa, budget)?, |word| {
            message!(
                "it rejects {word}, whose first letter, last letter and factors of two letters all occur in its words",
                "il rejette {word}, dont la première lettre, la dernière et les facteurs de deux lettres figurent tous dans ses mots"
            )
        }),
        _ => engine::pumping(nfa).map(|cut| {
            let [u, v, w] = [&cut.prefix, &cut.cycle, &cut.suffix].map(quoted);
            let why = message!(
                "it accepts u·vⁿ·w for every n, with u = {u}, v = {v} and w = {w}",
                "il accepte u·vⁿ·w pour tout n, avec u = {u}, v = {v} et w = {w}"
            );
            (why, None)
        }),
    })
}

/// The first reason why a property of the states does not hold.
pub(super) fn first_defect(
    property: Property,
    automaton: &Automaton,
    facts: &Facts,
) -> Option<Message> {
    let conflict = || nondeterministic::first_conflict(automaton, facts).map(|(_, why)| why);
    let inaccessible = || Some(accessibility::message(automaton, *facts.inaccessible.first()?));
    let unproductive = || Some(productivity::message(automaton, *facts.unproductive.first()?));
    match property {
        Property::Deterministic => conflict(),
        Property::Complete => Some(incomplete::message(automaton, *facts.incomplete.first()?)),
        Property::Accessible => inaccessible(),
        Property::Productive => unproductive(),
        Property::Trim => inaccessible().or_else(unproductive),
        Property::EpsilonFree => epsilon_transition(automaton),
        Property::LocalAutomaton => conflict().or_else(|| two_targets(automaton)),
        _ => conflict()
            .or_else(|| (!facts.has_initial).then(accessibility::no_initial))
            .or_else(inaccessible)
            .or_else(|| Some(equivalent_states::message(automaton, facts.equivalent.first()?)))
            .or_else(|| unproductive().filter(|_| facts.has_needless_sink())),
    }
}

fn two_paths(automaton: &Automaton, budget: &Budget) -> Result<Option<Witness>, Limit> {
    Ok(engine::ambiguity(&automaton.nfa, budget)?.map(|paths| {
        let word = words::text(&paths[0].word(), &automaton.alphabet);
        let [first, second] = paths.map(|path| path_text(automaton, &path, LONGEST_PATH));
        let why = message!(
            "it accepts {word} by the paths `{first}` and `{second}`",
            "il accepte {word} par les chemins `{first}` et `{second}`",
            word = words::quoted(&word)
        );
        (why, Some(word))
    }))
}

fn epsilon_transition(automaton: &Automaton) -> Option<Message> {
    let (source, edge) = automaton.nfa.transitions().find(|(_, edge)| edge.symbol.is_epsilon())?;
    let [source, target] = [source, edge.target].map(|state| state_text(automaton, state));
    let arrow = code(format!("{source} -ε-> {target}"));
    Some(message!("it has the transition {arrow}", "il a la transition {arrow}"))
}

fn two_targets(automaton: &Automaton) -> Option<Message> {
    let mut targets = vec![None; automaton.alphabet.len()];
    let (first, edge) = automaton.nfa.transitions().find_map(|(_, edge)| {
        let first = *targets[edge.symbol.index()].get_or_insert(edge.target);
        (first != edge.target).then_some((first, edge))
    })?;
    let [first, second] = [first, edge.target].map(|state| code(state_text(automaton, state)));
    Some(message!(
        "the transitions on {symbol} lead to both {first} and {second}",
        "les transitions sur {symbol} mènent à la fois à {first} et à {second}",
        symbol = code(symbol_text(automaton, edge.symbol))
    ))
}

fn repeated_letter(
    regex: &Regex,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Result<Option<Message>, Limit> {
    let (mut is_seen, mut pending, mut meter) =
        (vec![false; alphabet.len()], vec![regex], budget.meter());
    while let Some(part) = pending.pop() {
        meter.spend(1)?;
        if let Some(&symbol) = part
            .letter_symbols()
            .iter()
            .find(|it| std::mem::replace(&mut is_seen[it.index()], true))
        {
            let symbol = code(spelling::symbol(alphabet.name(symbol)));
            return Ok(Some(message!(
                "{symbol} occurs more than once in it",
                "{symbol} y figure plusieurs fois"
            )));
        }
        pending.extend(part.kind().children().iter().rev());
    }
    Ok(None)
}

/// A property as it stands after "is".
pub fn adjective(property: Property, lang: Lang) -> &'static str {
    let french = match property {
        Property::Deterministic => "déterministe",
        Property::Complete => "complet",
        Property::Minimal => "minimal",
        Property::Trim => "émondé",
        Property::Accessible => "accessible",
        Property::Productive => "productif",
        Property::Empty => "vide",
        Property::Universal => "universel",
        Property::Finite => "fini",
        Property::Local => "local",
        Property::Unambiguous => "non ambigu",
        Property::Linear => "linéaire",
        Property::EpsilonFree => return lang.pick("ε-free", "sans ε-transition"),
        Property::LocalAutomaton => return lang.pick("a local automaton", "un automate local"),
    };
    lang.pick(property.keyword(), french)
}

/// What it is to have a property, as a clause.
pub fn meaning(property: Property, lang: Lang) -> &'static str {
    let (en, fr) = match property {
        Property::Deterministic => {
            ("no word has two paths to choose from", "aucun mot n'a le choix entre deux chemins")
        }
        Property::Complete => {
            ("every state can read every symbol", "chaque état peut lire chaque symbole")
        }
        Property::Minimal => (
            "it is deterministic, and no state can be removed or merged",
            "il est déterministe, et aucun état ne peut être retiré ni fusionné",
        ),
        Property::Trim => {
            ("every state is accessible and productive", "chaque état est accessible et productif")
        }
        Property::Accessible => (
            "every state can be reached from an initial state",
            "chaque état est atteint depuis un état initial",
        ),
        Property::Productive => {
            ("every state leads to a final state", "chaque état mène à un état final")
        }
        Property::Unambiguous => {
            ("no word has two accepting paths", "aucun mot n'a deux chemins acceptants")
        }
        Property::EpsilonFree => {
            ("every transition reads a symbol", "chaque transition lit un symbole")
        }
        Property::LocalAutomaton => (
            "it is deterministic, and all the transitions on a symbol lead to one state",
            "il est déterministe, et toutes les transitions sur un symbole mènent au même état",
        ),
        Property::Linear => ("no symbol occurs twice in it", "aucun symbole n'y figure deux fois"),
        Property::Empty => ("it accepts no word", "il n'accepte aucun mot"),
        Property::Universal => {
            ("it accepts every word over its alphabet", "il accepte tous les mots sur son alphabet")
        }
        Property::Finite => ("it accepts finitely many words", "il accepte un nombre fini de mots"),
        Property::Local => (
            "first letters, last letters and factors of two letters tell its words",
            "ses mots se reconnaissent à leur première lettre, à leur dernière et à leurs facteurs de deux lettres",
        ),
    };
    lang.pick(en, fr)
}
