//! `allow` lines.

use foldhash::HashSet;
use nerode_grammar::ast::{Name, Statement};

use crate::suggest::near_miss;
use crate::{Analysis, Code, Diagnostic, ItemId, Place, Problem};

pub(super) fn silence(analysis: &Analysis, diagnostics: &mut Vec<Diagnostic>) {
    let allowed: HashSet<(Code, Option<ItemId>)> = codes(analysis)
        .filter_map(|(_, block, name)| Some((Code::named(&name.text)?, block)))
        .collect();
    if allowed.is_empty() {
        return;
    }
    diagnostics.retain(|diagnostic| {
        let scopes = [None, analysis.item_at(diagnostic.place.line)];
        let is_allowed = scopes.iter().any(|&scope| allowed.contains(&(diagnostic.code(), scope)));
        !(is_allowed && diagnostic.can_be_allowed())
    });
}

pub(super) fn unknown_codes(analysis: &Analysis) -> Vec<Diagnostic> {
    let mut found = super::Batch::default();
    for (line, _, name) in codes(analysis).filter(|(_, _, name)| Code::named(&name.text).is_none())
    {
        let near = near_miss(&name.text, Code::all().map(Code::name));
        let problem = Problem::UnknownCode { code: name.text, near: near.map(Into::into) };
        found.extend([Diagnostic::error(Place::new(line, name.span), problem).fix(near)]);
    }
    found.into_vec()
}

fn codes(analysis: &Analysis) -> impl Iterator<Item = (u32, Option<ItemId>, Name)> {
    analysis.outline.allow_lines.iter().flat_map(|&(line, block)| {
        let names = match analysis.lines()[line as usize].statement().into_owned() {
            Statement::Allow(list) => list.items,
            _ => Vec::new(),
        };
        names.into_iter().map(move |name| (line, block, name))
    })
}
