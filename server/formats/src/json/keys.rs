//! The names that people give to the parts of an automaton.

use nerode_base::message;

use super::value::Value;
use crate::read::ParseResult;

/// Ours comes first. They are compared in lower case, without `_`, `-` and spaces.
pub(super) const ALPHABET: &str =
    "alphabet sigma σ symbols inputsymbols inputalphabet inputs letters";
pub(super) const STATES: &str = "states q nodes etats états";
pub(super) const INITIAL: &str = "initial initialstate initialstates initials initialid start \
    startstate startstates startingstate init q0 i s initiaux";
pub(super) const FINAL: &str = "final finalstates finalstate finals accept accepting acceptstates \
    acceptstate acceptingstates acceptedstates endstates terminal terminalstates f finaux";
pub(super) const TRANSITIONS: &str =
    "transitions transition delta δ transitionfunction transitiontable edges links";

pub(super) const SOURCE: &str = "from source src fromstate state currentstate";
pub(super) const LABEL: &str = "read symbol symbols input label on letter char";
pub(super) const TARGET: &str =
    "to target targets dst dest destination tostate tostates next nextstate nextstates";
pub(super) const IS_INITIAL: &str = "isinitial initial isstart start";
pub(super) const IS_FINAL: &str = "isfinal final isaccepting accepting isaccept accept";

pub(super) struct Object<'a>(Vec<(String, Value<'a>, Value<'a>)>);

impl<'a> Object<'a> {
    pub(super) fn new(value: Value<'a>) -> Object<'a> {
        let member = |(key, value): (Value<'a>, _)| {
            (key.text().unwrap_or_default().to_lowercase().replace(['_', '-', ' '], ""), key, value)
        };
        Object(value.members().map(member).collect())
    }

    /// The value of the first of `names` that it has.
    pub(super) fn get(&self, names: &str) -> ParseResult<Option<Value<'a>>> {
        for name in names.split_whitespace() {
            let mut found = self.0.iter().filter(|(key, ..)| key == name);
            match (found.next(), found.next()) {
                (_, Some((_, again, _))) => {
                    let message = message!(
                        "the key `{name}` comes twice",
                        "la clé `{name}` apparaît deux fois"
                    );
                    return Err(again.error(message));
                }
                (Some((.., value)), _) => return Ok(Some(*value)),
                _ => {}
            }
        }
        Ok(None)
    }

    /// Refuses the keys and the types that other machines have.
    pub(super) fn check_kind(&self) -> ParseResult<()> {
        for (name, key, value) in &self.0 {
            let is_type = name.ends_with("type") || name == "kind";
            let word = if is_type {
                value.text().unwrap_or_default().to_lowercase()
            } else {
                name.clone()
            };
            let has = |parts: &[&str]| parts.iter().any(|part| word.contains(part));
            let [en, fr] = if has(&["stack", "pda", "pushdown"]) || matches!(&*word, "pop" | "push")
            {
                ["a pushdown automaton", "un automate à pile"]
            } else if has(&["tape", "turing"]) || matches!(&*word, "tm" | "write") {
                ["a Turing machine", "une machine de Turing"]
            } else if has(&["output", "mealy", "moore", "transducer"]) {
                ["a transducer", "un transducteur"]
            } else {
                continue;
            };
            return Err(if is_type { value } else { key }.error(message!(
                "this belongs to {en}; Nerode reads finite automata",
                "ceci appartient à {fr} ; Nerode lit les automates finis"
            )));
        }
        Ok(())
    }
}
