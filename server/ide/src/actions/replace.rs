//! The fixes that a diagnostic brings with it.

use nerode_base::{Detail, Lang, code, say};

use super::offers::Offers;
use crate::edit::replace_lines;

pub(super) fn offer(offers: &mut Offers) {
    for (index, diagnostic) in offers.diagnostics.clone() {
        for (rank, fix) in diagnostic.fixes.iter().enumerate() {
            if let Detail::Passage { .. } = diagnostic.detail {
                let title = say!(
                    offers.lang,
                    "Rewrite this in Nerode's notation",
                    "Réécrire ceci dans la notation de Nerode"
                );
                let action = offers.add_edit(title, fix.clone());
                (action.fixes, action.is_preferred) = (vec![index], true);
                continue;
            }
            let (place, mut edit) = (fix.place(), fix.clone());
            let line = offers.analysis.line(place.line).text();
            let old = &line[place.span.range()];
            if fix.text.is_empty() && old == line.trim() {
                edit = replace_lines(offers.analysis, place.line..place.line + 1, &[]);
            }
            let action = offers.add_edit(title(old, &fix.text, offers.lang), edit);
            action.fixes.push(index);
            action.is_preferred |= rank == 0;
        }
    }
}

fn title(old: &str, new: &str, lang: Lang) -> String {
    let on_one_line = new.trim().lines().collect::<Vec<_>>().join(" ⏎ ");
    match (code(old.trim()), code(on_one_line)) {
        (shown, _) if old == new.trim() => {
            say!(lang, "Set {shown} apart with space", "Séparer {shown} par une espace")
        }
        (old, _) if new.is_empty() => say!(lang, "Delete {old}", "Effacer {old}"),
        _ if new.trim().is_empty() => say!(lang, "Put a space here", "Mettre une espace ici"),
        (_, new) if old.trim().is_empty() => say!(lang, "Insert {new}", "Insérer {new}"),
        (old, new) => say!(lang, "Replace {old} with {new}", "Remplacer {old} par {new}"),
    }
}

#[test]
fn a_repeated_transition_goes_with_its_line() {
    assert_eq!(
        super::tests::run("Delete", "initial 0\n0 -a-> 0\n  $00 -a-> 0\nfinal 0\n"),
        "initial 0\n0 -a-> 0\nfinal 0\n"
    );
}
