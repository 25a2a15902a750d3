//! `initial final q0` and `final states p q`, where the second word is a state.

use nerode_base::{Edit, message};

use super::finder::Finder;
use crate::ast::{Span, Statement};
use crate::{chars, vocabulary};

pub(super) fn find(finder: &mut Finder) {
    let (list, other_role) = match finder.statement {
        Statement::Initial(list) => (list, "final"),
        Statement::Final(list) => (list, "initial"),
        _ => return,
    };
    let [word, next, ..] = &list.items[..] else { return };
    let is_space = |start, end| finder.text(Span { start, end }).chars().all(chars::is_space);
    if !is_space(list.keyword.end, word.span.start) || !is_space(word.span.end, next.span.start) {
        return;
    }
    let written = finder.text(word.span);
    let as_state = Edit::replace(word.span, format!("{written},"));
    let removal = Span { end: next.span.start, ..word.span };
    if vocabulary::spells(written, other_role) {
        let states = next.span.to(list.items.last().unwrap_or(next).span);
        let indent = finder.line[..list.keyword.start as usize].trim_start_matches('\u{feff}');
        let names = finder.text(states);
        let two_lines = format!("{names}\n{indent}{written} {names}");
        let message = message!(
            "`{written}` is the name of a state here; a state that is both initial and final goes on an `initial` line and on a `final` line",
            "`{written}` est ici le nom d'un état ; un état à la fois initial et final figure sur une ligne `initial` et sur une ligne `final`"
        );
        finder.report(word.span, message, [Edit::replace(removal.to(states), two_lines), as_state]);
    } else if vocabulary::synonym(written, ["states"].into_iter()).is_some() {
        let message = message!(
            "`{written}` is the name of a state here, not part of the keyword: remove it, or put a comma after it",
            "`{written}` est ici le nom d'un état, et non la suite du mot-clé : supprimez-le, ou faites-le suivre d'une virgule"
        );
        finder.report(word.span, message, [Edit::replace(removal, ""), as_state]);
    }
}
