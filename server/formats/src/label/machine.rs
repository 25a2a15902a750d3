//! Labels that belong to another kind of machine. One warning stands for the whole drawing.

use nerode_base::{Message, code, message};
use nerode_grammar::Machine;

use crate::read::{is_epsilon, lines};

/// The index of the first label that shows it, and the warning.
pub(super) fn find(labels: &[&str]) -> Option<(usize, Message)> {
    let kind_of = |label: &str| lines(label).filter_map(Machine::of_label).max();
    let written =
        || labels.iter().flat_map(|label| lines(label)).filter(|it| !it.trim().is_empty());
    let are_triples = written().all(|line| line.split([',', ';']).count() == 3);
    let kinds = labels.iter().map(|label| {
        let has_stack = are_triples && lines(label).any(moves_a_stack);
        kind_of(label).max(has_stack.then_some(Machine::Pushdown))
    });
    let found = kinds.enumerate().rev().max_by_key(|(_, kind)| *kind);
    let Some((index, Some(kind))) = found else {
        let index = labels.iter().position(|label| is_boolean(label))?;
        return Some((index, boolean(labels[index])));
    };
    let [en, fr] = match kind {
        Machine::Transducer => [
            "a transducer (an input and an output) or a weighted automaton",
            "un transducteur (une entrée et une sortie) ou un automate pondéré",
        ],
        Machine::Pushdown => ["a pushdown automaton", "un automate à pile"],
        Machine::Turing => ["a Turing machine", "une machine de Turing"],
    };
    let label = code(labels[index]);
    let message = message!(
        "the label {label} belongs to {en}; Nerode reads it as plain symbols, so its answers are not about that machine",
        "l'étiquette {label} appartient à {fr} ; Nerode la lit comme de simples symboles, et ses réponses ne portent donc pas sur cette machine"
    );
    Some((index, message))
}

pub(crate) fn boolean(label: &str) -> Message {
    message!(
        "the label {label} is a Boolean condition on several variables; Nerode reads it as plain symbols, so its answers are not about those conditions",
        "l'étiquette {label} est une condition booléenne sur plusieurs variables ; Nerode la lit comme de simples symboles, et ses réponses ne portent donc pas sur ces conditions",
        label = code(label)
    )
}

/// Whether three items are what is read, popped and pushed, and no list of three symbols.
fn moves_a_stack(line: &str) -> bool {
    let items = Vec::from_iter(line.split([',', ';']).map(str::trim));
    let [read, pop, push] = items[..] else { return false };
    let is_of_stack = |item: &str| item.starts_with(char::is_uppercase);
    !line.contains(['"', '…'])
        && ([read, pop].into_iter().any(is_epsilon)
            || read == pop
            || read == push
            || pop == push
            || (is_of_stack(pop) && push.ends_with(pop))
            || (read.starts_with(char::is_lowercase) && [pop, push].into_iter().any(is_of_stack)))
}

fn is_boolean(label: &str) -> bool {
    let starts_operand = |rest: &str| rest.starts_with(|c: char| c.is_alphanumeric() || c == '(');
    let is_operator = |(index, sign): (usize, &str)| {
        let (before, after) = (label[..index].trim_end(), &label[index + sign.len()..]);
        match sign {
            "!" | "~" | "¬" => before.is_empty() && starts_operand(after),
            _ => {
                before.ends_with(|c: char| c.is_alphanumeric() || c == ')')
                    && starts_operand(after.trim_start_matches([' ', '&', '!', '~', '¬']))
            }
        }
    };
    !label.contains('"') && label.match_indices(['!', '~', '¬', '&', '∧', '∨']).any(is_operator)
}
