use nerode_base::{Lang, Noun, STATE, say};

use super::layout::{LONGEST_TEXT, MOST_ARROWS, MOST_STATES, TooLargeToDraw};

const ARROW: Noun = Noun(["arrow", "arrows"], ["flèche", "flèches"]);

impl TooLargeToDraw {
    pub fn message(&self, lang: Lang) -> String {
        let reason = match *self {
            TooLargeToDraw::States(count) => say!(
                lang,
                "it has {count} states, and the limit is {MOST_STATES}",
                "il a {count} états, et la limite est de {MOST_STATES}"
            ),
            TooLargeToDraw::Arrows(count) => say!(
                lang,
                "it has {count} arrows, and the limit is {MOST_ARROWS}",
                "il a {count} flèches, et la limite est de {MOST_ARROWS}"
            ),
            TooLargeToDraw::Text(length) => say!(
                lang,
                "a name or a label has {length} characters, and the limit is {LONGEST_TEXT}",
                "un nom ou une étiquette a {length} caractères, et la limite est de {LONGEST_TEXT}"
            ),
            TooLargeToDraw::Crowded => say!(
                lang,
                "its labels cannot all be kept clear of its arrows",
                "ses étiquettes ne peuvent pas toutes être écartées de ses flèches"
            ),
        };
        say!(
            lang,
            "this automaton is too large to draw: {reason}; use `--to dot` and let Graphviz lay it out",
            "cet automate est trop grand pour être dessiné : {reason} ; utilisez `--to dot` et confiez le dessin à Graphviz"
        )
    }
}

pub(super) fn title(lang: Lang, states: usize, arrows: usize) -> String {
    let (states, arrows) = (lang.count(states, STATE), lang.count(arrows, ARROW));
    say!(
        lang,
        "Finite automaton with {states} and {arrows}",
        "Automate fini à {states} et {arrows}"
    )
}
