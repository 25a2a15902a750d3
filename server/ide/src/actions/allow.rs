//! Silences a warning with an `allow` line, in its block or else in the file.

use nerode_base::{Edit, Span, say};

use super::declare::at_top;
use super::offers::Offers;

pub(super) fn offer(offers: &mut Offers) {
    let Offers { analysis, lang, .. } = *offers;
    for (index, found) in offers.diagnostics.clone().into_iter().filter(|it| it.1.can_be_allowed())
    {
        let (code, block) = (found.code.0, analysis.block_at(found.place.line));
        let (scope, edit) = match block.filter(|(_, block)| block.header.is_some()) {
            Some((_, block)) => {
                let indent =
                    block.members.get(1).map_or("  ", |&it| analysis.line(it).indentation());
                let end = analysis.line(block.first_line()).text().len();
                let text = format!("{}{indent}allow {code}", analysis.lines().line_ending());
                let edit =
                    Edit::replace(analysis.place(block.first_line(), Span::new(end, end)), text);
                (lang.pick("in this automaton", "dans cet automate"), edit)
            }
            None => (
                lang.pick("in this file", "dans ce fichier"),
                at_top(analysis, &format!("allow {code}")),
            ),
        };
        let title = say!(lang, "Allow `{code}` {scope}", "Autoriser `{code}` {scope}");
        offers.add_edit(title, edit).fixes.push(index);
    }
}

#[test]
fn the_line_follows_the_header() {
    let text = super::tests::run("Allow `incomplete`", "dfa A {\n    $0p -a-> q\n}");
    assert_eq!(text, "dfa A {\n    allow incomplete\n    p -a-> q\n}");
}
