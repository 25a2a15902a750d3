use nerode_base::{Noun, say};

use super::symbol_headers;
use crate::data::{Machine, Set};
use crate::render::Sheet;
use crate::render::notation::{inline, inline_list, join, set, state, subscripted, symbol, word};
use crate::steps::minimize::{Moore, Quotient, Refinement};

const CLASS: Noun = Noun(["class", "classes"], ["classe", "classes"]);

pub(super) fn moore(sheet: &mut Sheet, moore: &Moore, automaton: &Machine) {
    let lang = sheet.lang;
    sheet.method(say!(
        lang,
        "Two states are in the same class of `βᵢ` when no word of at most `i` letters tells them apart. `β₀` separates the final states from the others. Two states stay together in `βᵢ₊₁` when they are together in `βᵢ` and each letter takes them to one class of `βᵢ`. We stop when a round splits nothing.",
        "Deux états sont dans la même classe de `βᵢ` quand aucun mot d'au plus `i` lettres ne les distingue. `β₀` sépare les états finaux des autres. Deux états restent ensemble dans `βᵢ₊₁` quand ils le sont dans `βᵢ` et que chaque lettre les mène dans une même classe de `βᵢ`. On s'arrête quand un tour ne sépare plus rien."
    ));
    sheet.steps();
    for (rank, round) in moore.steps.iter().enumerate() {
        let name = subscripted("β", rank);
        sheet.subheading(say!(lang, "Round {rank}", "Tour {rank}"));
        if let Some(previous) = rank.checked_sub(1) {
            sheet.paragraph(say!(
                lang,
                "Where each letter leads, with the classes of `{previous}` numbered I, II, … from the left:",
                "Où mène chaque lettre, les classes de `{previous}` étant numérotées I, II, … de gauche à droite :",
                previous = subscripted("β", previous)
            ));
            signatures(sheet, &moore.steps[previous].partition, automaton);
        }
        sheet.formulas([format!("{name} = {}", partition(&round.partition))]);
    }
    sheet.paragraph(say!(
        lang,
        "This round splits nothing, so its classes are those of Nerode's equivalence.",
        "Ce tour ne sépare plus rien : ses classes sont celles de l'équivalence de Nerode."
    ));
    separations(sheet, moore, automaton);
    quotient(sheet, &moore.result);
}

/// For each state, class by class, the class that each letter leads to.
fn signatures(sheet: &mut Sheet, classes: &[Set], automaton: &Machine) {
    let class_of = |state| {
        let name = automaton.state(state);
        classes.iter().position(|class| class.contains(&name)).unwrap_or_default()
    };
    let mut states: Vec<_> = automaton.nfa.states().collect();
    states.sort_by_key(|&state| class_of(state));
    let rows = states.into_iter().map(|source| {
        let targets =
            automaton.nfa.edges(source).iter().map(|edge| roman(class_of(edge.target) + 1));
        let keys = [roman(class_of(source) + 1), inline(state(&automaton.state(source)))];
        keys.into_iter().chain(targets).collect()
    });
    let header = [say!(sheet.lang, "Class", "Classe"), sheet.state_header()];
    sheet.table(2, header.into_iter().chain(symbol_headers(automaton)), rows);
}

/// Up to 89, which is more than the limit on states.
fn roman(number: usize) -> String {
    const TENS: [&str; 9] = ["", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX"];
    const UNITS: [&str; 10] = ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"];
    [TENS[number / 10], UNITS[number % 10]].concat()
}

/// The triangle of all pairs.
fn separations(sheet: &mut Sheet, moore: &Moore, automaton: &Machine) {
    let lang = sheet.lang;
    if moore.separations.is_empty() {
        return;
    }
    sheet.heading(say!(lang, "Separating words", "Mots séparateurs"));
    sheet.paragraph(say!(
        lang,
        "For each pair of states, a shortest word that is accepted from one and not from the other. `≡` marks equivalent states.",
        "Pour chaque paire d'états, un plus court mot accepté depuis l'un et non depuis l'autre. `≡` marque les états équivalents."
    ));
    let width = automaton.nfa.state_count();
    let rows = moore.separations.chunk_by(|a, b| a.states[1] == b.states[1]).map(|pairs| {
        let words = pairs.iter().map(|pair| pair.word.as_ref().map_or("≡".to_owned(), word));
        let mut row: Vec<String> =
            std::iter::once(state(&pairs[0].states[1])).chain(words).map(inline).collect();
        row.resize(width, String::new());
        row
    });
    let names = automaton.states.iter().take(width - 1).map(|name| inline(state(&name)));
    sheet.table(1, std::iter::once(String::new()).chain(names), rows);
}

pub(super) fn refinement(sheet: &mut Sheet, refinement: &Refinement) {
    let lang = sheet.lang;
    sheet.method(say!(
        lang,
        "The partition `Π` starts by separating the final states from the others. For a class `T` and a letter `x`, `T·x⁻¹` is the set of states that `x` takes into `T`. When a class `S` has states both inside and outside `T·x⁻¹`, we split it into those two parts. We stop when no class and no letter split anything.",
        "La partition `Π` sépare d'abord les états finaux des autres. Pour une classe `T` et une lettre `x`, `T·x⁻¹` est l'ensemble des états que `x` envoie dans `T`. Quand une classe `S` a des états dans `T·x⁻¹` et d'autres en dehors, on la remplace par ces deux parties. On s'arrête quand aucune classe et aucune lettre ne permettent plus de raffiner."
    ));
    sheet.steps();
    sheet.formulas([format!("Π₀ = {}", partition(&refinement.start))]);
    for (rank, split) in refinement.steps.iter().enumerate() {
        let (inside, outside): (Set, Set) =
            split.class.iter().cloned().partition(|member| split.preimage.contains(member));
        sheet.paragraph(say!(
            lang,
            "`{splitter}·{letter}⁻¹ = {preimage}` splits `{class}` into `{inside}` and `{outside}`:",
            "`{splitter}·{letter}⁻¹ = {preimage}` coupe `{class}` en `{inside}` et `{outside}` :",
            splitter = set(&split.splitter),
            letter = symbol(&split.symbol),
            preimage = set(&split.preimage),
            class = set(&split.class),
            inside = set(&inside),
            outside = set(&outside)
        ));
        sheet.formulas([format!(
            "{} = {}",
            subscripted("Π", rank + 1),
            partition(&split.partition)
        )]);
    }
    sheet.paragraph(say!(
        lang,
        "No class and no letter split this partition.",
        "Aucune classe et aucune lettre ne raffinent cette partition."
    ));
    quotient(sheet, &refinement.result);
}

fn quotient(sheet: &mut Sheet, quotient: &Quotient) {
    let lang = sheet.lang;
    let members = quotient.partition.iter().flatten();
    let map = members.map(|name| format!("{} ↦ {}", state(name), state(&quotient.classes[name])));
    let count = lang.count(quotient.partition.len(), CLASS);
    sheet.result(say!(
        lang,
        "The partition has {count}. Each class becomes one state, named after its first member: {map}.",
        "La partition a {count}. Chaque classe devient un état, qui porte le nom de son premier élément : {map}.",
        map = inline_list(map)
    ));
    sheet.paragraph(say!(
        lang,
        "The minimal complete automaton has {count}:",
        "L'automate minimal complet a {count} :",
        count = sheet.state_count(&quotient.automaton)
    ));
    sheet.automaton(&quotient.automaton);
}

fn partition(classes: &[Set]) -> String {
    join(classes.iter().map(|class| set(class)), " ")
}
