//! The text of `nerode info`.

use nerode_analysis::{Facts, words};
use nerode_automata::{self as engine, Limit, Pumping, State, Symbol};
use nerode_base::{Lang, code, say, set_text, shorten};
use nerode_functions::labels;
use nerode_grammar::spelling;

use super::Summary;
use crate::input::Examined;

const LONGEST_SET: usize = 40;
const MOST_CLOSURES: usize = 20;

type Row = (String, String);

impl Summary {
    pub(super) fn table(&self, lang: Lang) -> String {
        let rows = [self.structure(lang), self.closure_rows(lang), self.language(lang)].concat();
        let width = rows.iter().map(|(title, _)| title.chars().count()).max().unwrap_or(0);
        rows.iter().map(|(title, value)| format!("{title:width$}  {value}\n")).collect()
    }

    fn structure(&self, lang: Lang) -> Vec<Row> {
        let Examined { automaton, written_states, facts } = &self.examined;
        let holds =
            |test: fn(&Facts) -> bool| known(facts, lang, |facts| yes_no(test(facts), lang));
        let states = |list: fn(&Facts) -> &[State]| known(facts, lang, |f| self.state_set(list(f)));
        let alphabet = labels::alphabet_text(&automaton.alphabet, LONGEST_SET);
        let rows = [
            ("name", "nom", shorten(&automaton.name)),
            ("alphabet", "alphabet", alphabet),
            ("states", "états", written_states.to_string()),
            ("transitions", "transitions", automaton.transition_count().to_string()),
            ("deterministic", "déterministe", holds(|facts| facts.is_deterministic)),
            ("complete", "complet", holds(Facts::is_complete)),
            ("minimal", "minimal", holds(Facts::is_minimal)),
            ("inaccessible", "inaccessibles", states(|facts| &facts.inaccessible)),
            ("unproductive", "improductifs", states(|facts| &facts.unproductive)),
        ];
        rows.map(|(en, fr, value)| (lang.pick(en, fr).into(), value)).into()
    }

    /// For the first few states that have an ε-transition.
    fn closure_rows(&self, lang: Lang) -> Vec<Row> {
        let Examined { automaton, written_states, .. } = &self.examined;
        let written = automaton.nfa.states().take(*written_states);
        let mut states = written.filter(|&state| !automaton.nfa.epsilon_edges(state).is_empty());
        let row = |state| {
            let mut closure = engine::closure(&automaton.nfa, &[state]);
            closure.retain(|member| member.index() < *written_states);
            let name = shorten(&spelling::state(&automaton.states.name(state)));
            format!("{name} → {}", self.state_set(&closure))
        };
        let mut values: Vec<String> = states.by_ref().take(MOST_CLOSURES).map(row).collect();
        values.extend(states.next().map(|_| "…".to_owned()));
        let titles =
            [lang.pick("ε-closures", "ε-clôtures")].into_iter().chain(std::iter::repeat(""));
        titles.map(String::from).zip(values).collect()
    }

    fn language(&self, lang: Lang) -> Vec<Row> {
        let word = |word: &[Symbol]| code(words::text(word, &self.examined.automaton.alphabet));
        let unless = |why: Option<String>| match why {
            Some(why) => say!(lang, "no: {why}", "non : {why}"),
            None => yes_no(true, lang),
        };
        let empty = unless(self.shortest.as_deref().map(word).map(|word| {
            say!(lang, "its shortest word is {word}", "son plus court mot est {word}")
        }));
        let finite = unless(self.pumping.as_ref().map(|Pumping { prefix, cycle, suffix }| {
            let [prefix, cycle, suffix] = [prefix, cycle, suffix].map(|part| word(part));
            say!(
                lang,
                "{cycle} can repeat between {prefix} and {suffix}",
                "{cycle} peut se répéter entre {prefix} et {suffix}"
            )
        }));
        let universal = known(&self.rejected, lang, |rejected| {
            let why = |word| say!(lang, "it rejects {word}", "il rejette {word}");
            unless(rejected.as_deref().map(word).map(why))
        });
        let local = known(&self.nonlocal, lang, |nonlocal| {
            unless(nonlocal.as_deref().map(word).map(|word| {
                say!(
                    lang,
                    "it rejects {word}, though its ends and pairs of letters are all allowed",
                    "il rejette {word}, dont les extrémités et les paires de lettres sont permises"
                )
            }))
        });
        let counts = known(&self.word_counts, lang, |counts| {
            let count =
                |count: &Option<u64>| count.map_or("≥ 2⁶⁴".into(), |count| count.to_string());
            let (last, counts) =
                (counts.len() - 1, Vec::from_iter(counts.iter().map(count)).join(", "));
            say!(lang, "{counts} (of length 0 to {last})", "{counts} (de longueur 0 à {last})")
        });
        let rows = [
            ("empty", "vide", empty),
            ("finite", "fini", finite),
            ("universal", "universel", universal),
            ("local", "local", local),
            ("words", "mots", counts),
        ];
        let letter =
            || spelling::symbol_in_expression(self.examined.automaton.alphabet.name(Symbol(0)));
        let unary = self.unary.iter().map(|form| {
            ("A + Bγ*", "A + Bγ*", known(form, lang, |it| it.text(&shorten(&letter()))))
        });
        rows.into_iter()
            .chain(unary)
            .map(|(en, fr, value)| (lang.pick(en, fr).into(), value))
            .collect()
    }

    fn state_set(&self, states: &[State]) -> String {
        set_text(self.names(states).iter().map(|name| spelling::state(name)), LONGEST_SET)
    }
}

fn known<T>(fact: &Result<T, Limit>, lang: Lang, text: impl FnOnce(&T) -> String) -> String {
    fact.as_ref().map_or_else(|_| say!(lang, "unknown: too large", "inconnu : trop grand"), text)
}

fn yes_no(holds: bool, lang: Lang) -> String {
    if holds { say!(lang, "yes", "oui") } else { say!(lang, "no", "non") }
}
