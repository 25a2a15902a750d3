//! `allow` lines: what they silence, and the codes in them that do not exist.

use foldhash::HashSet;
use nerode_base::{Diagnostic, code, message};
use nerode_grammar::ast::{Name, Statement};

use super::check::{Check, Run};
use super::{CHECKS, unknown_name};
use crate::batch::Batch;
use crate::suggest::{did_you_mean, near_miss};
use crate::{Analysis, ItemId};

pub(super) const CHECK: Check =
    Check::error(unknown_name::CODE, "allow nothing", Run::File(unknown_codes));

pub(super) fn silence(analysis: &Analysis, diagnostics: &mut Vec<Diagnostic>) {
    let allowed: HashSet<_> = codes(analysis).map(|(_, block, name)| (name.text, block)).collect();
    diagnostics.retain(|found| {
        let is_allowed = |block| allowed.contains(&(found.code.0.into(), block));
        let is_here = found.place.file == analysis.file();
        let in_block = || is_here && is_allowed(analysis.item_at(found.place.line));
        allowed.is_empty() || !found.can_be_allowed() || !(is_allowed(None) || in_block())
    });
}

fn unknown_codes(analysis: &Analysis, found: &mut Batch) {
    let known = || CHECKS.iter().map(|check| check.code.0);
    for (line, _, name) in codes(analysis).filter(|(_, _, name)| known().all(|it| it != name.text))
    {
        let near = near_miss(&name.text, known());
        let message = message!(
            "no diagnostic has the code {name}",
            "aucun diagnostic n'a le code {name}",
            name = code(&name.text)
        );
        let (place, message) = (analysis.place(line, name.span), did_you_mean(message, near));
        found.add(Diagnostic::error(CHECK.code, place, message).suggest(near));
    }
}

fn codes(analysis: &Analysis) -> impl Iterator<Item = (u32, Option<ItemId>, Name)> {
    analysis.outline.allow_lines.iter().flat_map(|&(line, block)| {
        let names = match analysis.line(line).statement().into_owned() {
            Statement::Allow(list) => list.items,
            _ => Vec::new(),
        };
        names.into_iter().map(move |name| (line, block, name))
    })
}

#[test]
fn allow_has_a_scope_and_leaves_errors() {
    let block = |header, allow| format!("{header} {{\n  {allow}\n  initial 0\n  final 0, 1\n}}\n");
    let (allowed, plain) = (block("nfa A", "allow inaccessible"), block("nfa B", ""));
    assert_eq!(crate::tests::codes(&format!("{allowed}{plain}")), ["inaccessible"]);
    assert_eq!(crate::tests::codes(&format!("allow inaccessible\n{plain}")), [""; 0]);
    assert_eq!(crate::tests::codes(&block("trim nfa A", "allow inaccessible")), ["inaccessible"]);
}
