//! The methods that work on sets of states.

use nerode_automata::ClosureSide;
use nerode_base::say;
use nerode_formats::draw::Diagram;

use super::{mark, symbol_headers};
use crate::render::Sheet;
use crate::render::notation::{
    inline, inline_list, join, path, set, state, subscripted, transition,
};
use crate::steps::epsilon::{Addition, Closure, Closures, Removal};
use crate::steps::reach::Reach;
use crate::steps::subsets::Subsets;

pub(super) fn reach(sheet: &mut Sheet, reach: &Reach, is_forward: bool) {
    let lang = sheet.lang;
    sheet.method(match is_forward {
        true => say!(
            lang,
            "A state is accessible when a path leads to it from an initial state. `U₀` is the set of initial states, and `Uᵢ₊₁` adds to `Uᵢ` the targets of the transitions that leave it. We stop when `U₀ ⊆ U₁ ⊆ …` stops growing.",
            "Un état est accessible quand un chemin y mène depuis un état initial. `U₀` est l'ensemble des états initiaux, et `Uᵢ₊₁` ajoute à `Uᵢ` l'arrivée des transitions qui en partent. On s'arrête quand la suite `U₀ ⊆ U₁ ⊆ …` ne croît plus."
        ),
        false => say!(
            lang,
            "A state is productive (or co-accessible) when a path leads from it to a final state. `U₀` is the set of final states, and `Uᵢ₊₁` adds to `Uᵢ` the sources of the transitions that enter it. We stop when `U₀ ⊆ U₁ ⊆ …` stops growing.",
            "Un état est productif (ou co-accessible) quand un chemin en part vers un état final. `U₀` est l'ensemble des états finaux, et `Uᵢ₊₁` ajoute à `Uᵢ` le départ des transitions qui y arrivent. On s'arrête quand la suite `U₀ ⊆ U₁ ⊆ …` ne croît plus."
        ),
    });
    sheet.steps();
    sheet.list(reach.steps.iter().enumerate().map(|(rank, step)| {
        let value = format!("{} = {}", subscripted("U", rank), set(&step.states));
        let through = inline_list(step.through.iter().map(transition));
        match rank {
            0 => inline(value),
            _ if through.is_empty() => say!(
                lang,
                "`{value} = {previous}`: nothing is added",
                "`{value} = {previous}` : rien ne s'ajoute",
                previous = subscripted("U", rank - 1)
            ),
            _ => say!(lang, "`{value}`, by {through}", "`{value}`, par {through}"),
        }
    }));

    let (kept, removed) = (set(&reach.result.states), set(&reach.result.removed));
    sheet.result(match is_forward {
        true => say!(
            lang,
            "The accessible states are `{kept}`.",
            "Les états accessibles sont `{kept}`."
        ),
        false => {
            say!(lang, "The productive states are `{kept}`.", "Les états productifs sont `{kept}`.")
        }
    });
    if reach.result.removed.is_empty() {
        return sheet.paragraph(say!(lang, "No state is left out.", "Aucun état n'est écarté."));
    }
    let names = inline_list(reach.result.removed.iter().map(|name| state(name)));
    let verdict = match (is_forward, reach.result.removed.len()) {
        (true, 1) => say!(lang, "State {names} is inaccessible", "L'état {names} est inaccessible"),
        (false, 1) => say!(lang, "State {names} is unproductive", "L'état {names} est improductif"),
        (true, _) => {
            say!(lang, "States {names} are inaccessible", "Les états {names} sont inaccessibles")
        }
        (false, _) => {
            say!(lang, "States {names} are unproductive", "Les états {names} sont improductifs")
        }
    };
    sheet.paragraph(say!(
        lang,
        "{verdict}. Without `{removed}`, the automaton accepts the same words.",
        "{verdict}. Privé de `{removed}`, l'automate accepte les mêmes mots."
    ));
    sheet.automaton(&reach.result.automaton);
}

pub(super) fn closures(sheet: &mut Sheet, closures: &Closures) {
    let lang = sheet.lang;
    sheet.method(say!(
        lang,
        "`ε⁺(q)` is the set of states that one ε-transition or more lead to from `q`: we start from those one step away, and follow ε-transitions until nothing is added. The ε-closure of `q` is `ε⁺(q)` with `q` itself. So `q` is in `ε⁺(q)` only when it is on a cycle of ε-transitions.",
        "`ε⁺(q)` est l'ensemble des états atteints depuis `q` par une ε-transition ou plus : on part de ceux qui sont à un pas, et on suit les ε-transitions jusqu'à ce que rien ne s'ajoute. L'ε-clôture de `q` est `ε⁺(q)` augmenté de `q`. Ainsi `q` n'est dans `ε⁺(q)` que s'il est sur un cycle d'ε-transitions."
    ));
    sheet.steps();
    let header = [
        sheet.state_header(),
        say!(lang, "One step", "Un pas"),
        inline("ε⁺"),
        say!(lang, "ε-closure", "ε-clôture"),
    ];
    let rows = closures.steps.iter().map(|step| {
        [state(&step.state), set(&step.next), set(&step.plus), set(&step.closure)]
            .map(inline)
            .into()
    });
    sheet.table(1, header, rows);
    sheet.result(closure_summary(sheet, &closures.steps));
}

fn closure_summary(sheet: &Sheet, closures: &[Closure]) -> String {
    let lang = sheet.lang;
    let (large, trivial): (Vec<_>, Vec<_>) = closures.iter().partition(|c| c.closure.len() > 1);
    let arrows = large.iter().map(|c| format!("{} → {}", state(&c.state), set(&c.closure)));
    let arrows = inline_list(arrows);
    match (large.is_empty(), trivial.is_empty()) {
        (true, _) => say!(
            lang,
            "Each state is alone in its ε-closure.",
            "Chaque état est seul dans son ε-clôture."
        ),
        (_, true) => say!(lang, "The ε-closures are {arrows}.", "Les ε-clôtures sont {arrows}."),
        _ => say!(
            lang,
            "The ε-closures are {arrows}; any other state is alone in its own.",
            "Les ε-clôtures sont {arrows} ; tout autre état est seul dans la sienne."
        ),
    }
}

pub(super) fn removal(sheet: &mut Sheet, removal: &Removal) {
    let lang = sheet.lang;
    sheet.method(match removal.side {
        ClosureSide::Before => say!(
            lang,
            "We take the closure before the letter. Each path from `p` to `q` made of ε-transitions and then one letter gives a transition from `p` to `q` on that letter. A state becomes final when its ε-closure holds a final state.",
            "On prend la clôture avant la lettre. Tout chemin de `p` à `q` formé d'ε-transitions puis d'une lettre donne une transition de `p` à `q` par cette lettre. Un état devient final quand son ε-clôture contient un état final."
        ),
        ClosureSide::After => say!(
            lang,
            "We take the closure after the letter. Each path from `p` to `q` made of one letter and then ε-transitions gives a transition from `p` to `q` on that letter. A state becomes initial when it is in the ε-closure of an initial state.",
            "On prend la clôture après la lettre. Tout chemin de `p` à `q` formé d'une lettre puis d'ε-transitions donne une transition de `p` à `q` par cette lettre. Un état devient initial quand il est dans l'ε-clôture d'un état initial."
        ),
        ClosureSide::Both => say!(
            lang,
            "We take the closure on both sides of the letter. Each path from `p` to `q` with one letter among its ε-transitions gives a transition from `p` to `q` on that letter. A state becomes final when its ε-closure holds a final state.",
            "On prend la clôture des deux côtés de la lettre. Tout chemin de `p` à `q` qui porte une seule lettre parmi ses ε-transitions donne une transition de `p` à `q` par cette lettre. Un état devient final quand son ε-clôture contient un état final."
        ),
    });
    sheet.steps();
    sheet.paragraph(closure_summary(sheet, &removal.closures));
    let rows = removal.steps.iter().map(|step| {
        let (added, reason) = match step {
            Addition::Transition { transition: new, path } => (inline(transition(new)), path),
            Addition::Initial { state: name, path } => {
                (say!(lang, "`{q}` is initial", "`{q}` est initial", q = state(name)), path)
            }
            Addition::Final { state: name, path } => {
                (say!(lang, "`{q}` is final", "`{q}` est final", q = state(name)), path)
            }
        };
        vec![added, inline(path(reason))]
    });
    let header =
        [say!(lang, "Added", "Ajout"), say!(lang, "Because of the path", "Chemin qui le justifie")];
    sheet.table(1, header, rows);
    if removal.steps.is_empty() {
        sheet.paragraph(say!(lang, "There is nothing to add.", "Il n'y a rien à ajouter."));
    }
    sheet.result(say!(
        lang,
        "We drop the ε-transitions and keep all the others. The states and the language are the same.",
        "On supprime les ε-transitions et on garde toutes les autres. Les états et le langage sont inchangés."
    ));
    sheet.automaton(&removal.result);
}

pub(super) fn subsets(sheet: &mut Sheet, subsets: &Subsets) {
    let lang = sheet.lang;
    sheet.method(say!(
        lang,
        "Each new state is a set of old states. The first is the set of initial states. On a letter, a set goes to all the states that its members go to, and each set that is new gets a row. A set is final when it holds a final state.",
        "Chaque nouvel état est un ensemble d'anciens états. Le premier est l'ensemble des états initiaux. Par une lettre, un ensemble mène à tous les états où mènent ses éléments, et chaque ensemble nouveau reçoit une ligne. Un ensemble est final quand il contient un état final."
    ));
    if subsets.closures.iter().any(|step| step.closure.len() > 1) {
        let summary = closure_summary(sheet, &subsets.closures);
        sheet.paragraph(say!(
            lang,
            "Every set, the first included, is extended to its ε-closure. {summary}",
            "Tout ensemble, y compris le premier, est étendu à son ε-clôture. {summary}"
        ));
    }
    sheet.steps();
    let rows = subsets.steps.iter().map(|row| {
        let sets = std::iter::once(&row.subset).chain(&row.targets).map(|s| inline(set(s)));
        std::iter::once(mark(row.initial, row.r#final)).chain(sets).collect()
    });
    let header = [String::new(), say!(lang, "Subset", "Partie")];
    sheet.table(2, header.into_iter().chain(symbol_headers(&subsets.result)), rows);

    sheet.result(say!(
        lang,
        "The table is a complete deterministic automaton with {count}. As names of states, the subsets are written:",
        "La table est un automate déterministe complet à {count}. Comme noms d'états, les parties s'écrivent :",
        count = sheet.state_count(&subsets.result)
    ));
    sheet.formulas([join(subsets.result.states.iter().map(|name| state(&name)), " ")]);
    if subsets.steps.iter().any(|row| row.subset.is_empty()) {
        sheet.paragraph(say!(
            lang,
            "The empty set is the sink: no word is accepted from it.",
            "L'ensemble vide est le puits : aucun mot n'est accepté à partir de lui."
        ));
    }
    sheet.picture(Diagram::of(&subsets.result), Vec::new());
}
