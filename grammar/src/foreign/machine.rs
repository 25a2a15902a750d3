//! Stacks, outputs and tapes: the notations of machines that are not finite automata.

use nerode_base::{Message, message};

use super::moves;
use super::text::{Passage, items_in, plain_code, run_around};
use crate::scanner::unquoted_chars;
use crate::{Line, LineKind, Lines, chars};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Machine {
    Transducer,
    Pushdown,
    Turing,
}

pub(super) fn find(lines: &Lines, index: usize) -> Option<Passage> {
    machine(&lines[index])?;
    let is_in_table =
        |line: &Line| matches!(line.kind(), LineKind::TableHeader | LineKind::TableRow);
    let belongs = |line: &Line| {
        machine(line).is_some() || line.kind() == LineKind::Transition || is_in_table(line)
    };
    let run = run_around(lines, index, &belongs);
    let found = Vec::from_iter(run.filter_map(|index| Some((index, machine(&lines[index])?))));
    let message = found.iter().map(|(_, machine)| machine).max()?.message();
    Some(Passage { lines: found.first()?.0..found.last()?.0 + 1, message, fixed: Vec::new() })
}

fn machine(line: &Line) -> Option<Machine> {
    let text = (!line.is_readable()).then(|| plain_code(line))?;
    let pair = |text| items_in(text, &[['(', ')']]);
    if let Some((arguments, result)) = moves::application(&text)
        .filter(|_| line.kind() != LineKind::Transition || text.contains('('))
    {
        let result =
            items_in(result, moves::BRACES).and_then(|set| set.first().copied()).unwrap_or(result);
        match (arguments.len(), pair(result).filter(|_| pair(arguments[0]).is_none())) {
            (3, _) => return Some(Machine::Pushdown),
            (2, Some(parts)) if parts.len() == 3 => return Some(Machine::Turing),
            (2, Some(_)) => return Some(Machine::Transducer),
            _ => {}
        }
    }
    match line.kind() {
        LineKind::Definition => {
            let parts =
                pair(text.split_once('=')?.1.trim()).filter(|parts| parts.contains(&"δ"))?;
            (parts.len() > 5).then_some(if parts.contains(&"Γ") {
                Machine::Pushdown
            } else {
                Machine::Transducer
            })
        }
        LineKind::TableRow => text.split(chars::is_bar).find_map(Machine::of_label),
        LineKind::Transition => {
            let (dash, _) = unquoted_chars(&text, 0).find(|&(_, c)| chars::is_dash(c))?;
            let head =
                text.rfind(|c| c == '>' || chars::is_right_arrow(c)).filter(|&head| dash < head)?;
            let label = text[dash..head].trim_matches(chars::is_dash);
            // A Moore machine has its outputs in its states.
            Machine::of_label(label).or_else(|| Machine::of_label(&text[..dash]))
        }
        _ => None,
    }
}

impl Machine {
    /// The machine that a label such as `a/1`, `a, Z → AZ` or `a/b, R` belongs to.
    pub fn of_label(label: &str) -> Option<Machine> {
        let label = label.replace("->", "/").replace(|c| chars::is_right_arrow(c) || c == ':', "/");
        let is_short = |part: &str| {
            (1..=12).contains(&part.trim().chars().count()) && !part.contains(['"', '-', '['])
        };
        let is_of_stack = |part: &str| {
            part.trim().starts_with(|c: char| {
                c.is_uppercase() || chars::is_epsilon(c) || "$#⊥".contains(c)
            })
        };
        let items = Vec::from_iter(label.split([',', ';']));
        if !label.split([',', ';', '/']).all(is_short) {
            return None;
        }
        let has_output = |item: &&str| item.matches('/').count() == 1;
        match items[..] {
            _ if items.iter().all(has_output) => Some(Machine::Transducer),
            [first, side]
                if has_output(&first) && ["L", "R", "S", "G", "D"].contains(&side.trim()) =>
            {
                Some(Machine::Turing)
            }
            [_, second] if has_output(&second) && second.split('/').any(is_of_stack) => {
                Some(Machine::Pushdown)
            }
            [_, second]
                if has_output(&second)
                    && second
                        .split('/')
                        .all(|part| part.trim().chars().all(char::is_alphabetic)) =>
            {
                Some(Machine::Pushdown)
            }
            [_, _, _]
                if label.contains(';')
                    && !label.contains('/')
                    && items[1..].iter().any(|it| is_of_stack(it)) =>
            {
                Some(Machine::Pushdown)
            }
            _ => items.last().is_some_and(has_output).then_some(Machine::Transducer),
        }
    }

    pub fn message(self) -> Message {
        match self {
            Machine::Transducer => message!(
                "this has an output, as a transducer or a Mealy or Moore machine has, and Nerode only has automata that accept or reject; a symbol such as `0/1` goes in quotes",
                "ceci a une sortie, comme un transducteur ou une machine de Mealy ou de Moore, et Nerode n'a que des automates qui acceptent ou rejettent ; un symbole comme `0/1` se met entre guillemets"
            ),
            Machine::Pushdown => message!(
                "this uses a stack, as a pushdown automaton does, and Nerode only has finite automata",
                "ceci emploie une pile, comme un automate à pile, et Nerode n'a que des automates finis"
            ),
            Machine::Turing => message!(
                "this writes on a tape, as a Turing machine does, and Nerode only has finite automata",
                "ceci écrit sur un ruban, comme une machine de Turing, et Nerode n'a que des automates finis"
            ),
        }
    }
}
