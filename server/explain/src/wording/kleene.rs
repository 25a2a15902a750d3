//! From an automaton to an expression.

use nerode_automata::expression::System;
use nerode_base::say;
use nerode_formats::draw::{Arrow, Diagram, DiagramState};

use crate::data::Expression;
use crate::render::Sheet;
use crate::render::notation::{
    arrow, expression, factor, inline, inline_list, join, state, unknown,
};
use crate::steps::elimination::{Elimination, Snapshot};
use crate::steps::equations::{Equation, Equations, Solution, Step, Term};

const LONGEST_ON_AN_ARROW: usize = 80;

pub(super) fn equations(sheet: &mut Sheet, record: &Equations) {
    let (lang, side) = (sheet.lang, record.side);
    let x = unknown("q");
    sheet.method(match side {
        System::Departure => say!(
            lang,
            "`{x}` is the set of words that lead from the state `q` to a final state. Its equation has a term for each transition that leaves `q`, and `ε` if `q` is final. The language `L` is the sum of the unknowns of the initial states. By Arden's lemma, when `ε ∉ Y` the only solution of `X = YX + Z` is `X = Y*Z`.",
            "`{x}` est l'ensemble des mots qui mènent de l'état `q` à un état final. Son équation a un terme par transition qui part de `q`, et `ε` si `q` est final. Le langage `L` est la somme des inconnues des états initiaux. D'après le lemme d'Arden, si `ε ∉ Y`, l'unique solution de `X = YX + Z` est `X = Y*Z`."
        ),
        System::Arrival => say!(
            lang,
            "`{x}` is the set of words that lead from an initial state to the state `q`. Its equation has a term for each transition that enters `q`, and `ε` if `q` is initial. The language `L` is the sum of the unknowns of the final states. By Arden's lemma, when `ε ∉ Y` the only solution of `X = XY + Z` is `X = ZY*`.",
            "`{x}` est l'ensemble des mots qui mènent d'un état initial à l'état `q`. Son équation a un terme par transition qui arrive en `q`, et `ε` si `q` est initial. Le langage `L` est la somme des inconnues des états finaux. D'après le lemme d'Arden, si `ε ∉ Y`, l'unique solution de `X = XY + Z` est `X = ZY*`."
        ),
    });
    sheet.heading(say!(lang, "System", "Système"));
    let language = format!("L = {}", sum(record.wanted.iter().map(|name| unknown(name))));
    sheet.formulas(record.system.iter().map(|e| equation(e, side)).chain([language]));

    sheet.steps();
    sheet.paragraph(match record.steps.is_empty() {
        true => say!(lang, "There is nothing to solve.", "Il n'y a rien à résoudre."),
        false => say!(
            lang,
            "We take the unknowns in the order {order}.",
            "On traite les inconnues dans l'ordre {order}.",
            order = inline_list(record.order.iter().map(|name| unknown(name)))
        ),
    });
    for step in &record.steps {
        let (Step::Arden { equation: new, .. } | Step::Substitute { equation: new, .. }) = step;
        let own = unknown(&new.unknown);
        sheet.paragraph(match step {
            Step::Substitute { unknown: other, .. } => say!(
                lang,
                "Substitute `{other}` in the equation of `{own}`:",
                "On remplace `{other}` dans l'équation de `{own}` :",
                other = unknown(other)
            ),
            Step::Arden { coefficient, .. } if coefficient.regex.is_nullable() => say!(
                lang,
                "Arden's lemma on `{own}`, with `Y = {y}`. Here `ε ∈ Y`, so there may be other solutions, and this is the least:",
                "Lemme d'Arden sur `{own}`, avec `Y = {y}`. Ici `ε ∈ Y` : il peut y avoir d'autres solutions, et celle-ci est la plus petite :",
                y = expression(coefficient)
            ),
            Step::Arden { coefficient, .. } => say!(
                lang,
                "Arden's lemma on `{own}`, with `Y = {y}`:",
                "Lemme d'Arden sur `{own}`, avec `Y = {y}` :",
                y = expression(coefficient)
            ),
        });
        sheet.formulas([equation(new, side)]);
    }
    solution(sheet, &record.result);
}

fn equation(equation: &Equation, side: System) -> String {
    let term = |Term { unknown: name, coefficient }: &Term| match side {
        _ if coefficient.regex.factors().is_empty() => unknown(name),
        System::Departure => factor(coefficient) + &unknown(name),
        System::Arrival => format!("{} {}", unknown(name), factor(coefficient)),
    };
    let constant = Some(&equation.constant).filter(|constant| !constant.regex.terms().is_empty());
    let terms = equation.terms.iter().map(term).chain(constant.map(expression));
    format!("{} = {}", unknown(&equation.unknown), sum(terms))
}

fn sum(terms: impl Iterator<Item = String>) -> String {
    Some(join(terms, " + ")).filter(|sum| !sum.is_empty()).unwrap_or_else(|| "∅".to_owned())
}

fn solution(sheet: &mut Sheet, solution: &Solution) {
    let lang = sheet.lang;
    sheet.result(say!(lang, "The language of the automaton is:", "Le langage de l'automate est :"));
    let [found, simplified] = [&solution.expression, &solution.simplified].map(expression);
    sheet.formulas([format!("L = {found}")]);
    if simplified != found {
        sheet.paragraph(say!(
            lang,
            "The algebra's identities shorten it, where `E⁺ = EE*` and `E? = ε + E`:",
            "Les identités rationnelles l'abrègent, avec `E⁺ = EE*` et `E? = ε + E` :"
        ));
        sheet.formulas([format!("L = {simplified}")]);
    }
}

pub(super) fn elimination(sheet: &mut Sheet, record: &Elimination) {
    let lang = sheet.lang;
    let states = &record.start.states;
    let (start, end) = (state(&states[0]), state(&states[states.len() - 1]));
    sheet.method(say!(
        lang,
        "In a generalized automaton, labels are expressions. We add an initial state `{start}` and a final state `{end}`, then remove the other states one by one. To remove a state whose loop is `Z`, each path `{through}` through it becomes `{bypass}`, which is added to any label from `p` to `q`. What is left from `{start}` to `{end}` is the language.",
        "Dans un automate généralisé, les étiquettes sont des expressions. On ajoute un état initial `{start}` et un état final `{end}`, puis on élimine un à un les autres états. Pour éliminer un état dont la boucle est `Z`, chaque chemin `{through}` qui le traverse devient `{bypass}`, qui s'ajoute à l'étiquette éventuelle de `p` à `q`. Ce qui reste de `{start}` à `{end}` est le langage.",
        through = format!("p{}r{}q", arrow("X"), arrow("Y")),
        bypass = format!("p{}q", arrow("XZ*Y"))
    ));
    sheet.steps();
    sheet.paragraph(say!(
        lang,
        "With its two new states, the automaton is:",
        "Avec ses deux nouveaux états, l'automate est :"
    ));
    snapshot(sheet, &record.start);
    for step in &record.steps {
        let (name, looped) = (state(&step.state), expression(&step.r#loop));
        sheet.subheading(say!(lang, "Removing `{name}`", "Élimination de `{name}`"));
        sheet.paragraph(match (step.paths.is_empty(), step.r#loop.regex.terms().is_empty()) {
            (true, _) => say!(lang, "No path goes through it.", "Aucun chemin ne le traverse."),
            (_, true) => say!(lang, "It has no loop.", "Il n'a pas de boucle."),
            _ => say!(lang, "Its loop is `Z = {looped}`.", "Sa boucle est `Z = {looped}`."),
        });
        let header = [
            say!(lang, "Path", "Chemin"),
            "`X`".into(),
            "`Y`".into(),
            say!(lang, "New label", "Nouvelle étiquette"),
        ];
        let rows = step.paths.iter().map(|path| {
            let through = format!("{} → {name} → {}", state(&path.source), state(&path.target));
            let labels = [&path.entry, &path.exit, &path.label].map(expression);
            std::iter::once(through).chain(labels).map(inline).collect()
        });
        sheet.table(1, header, rows);
        snapshot(sheet, &step.automaton);
    }
    solution(sheet, &record.result);
}

fn snapshot(sheet: &mut Sheet, Snapshot { states, transitions }: &Snapshot) {
    let index = |name: &String| states.iter().position(|known| known == name).unwrap_or_default();
    let circles = states.iter().enumerate().map(|(rank, name)| DiagramState {
        name: name.clone(),
        initial: rank == 0,
        is_final: rank == states.len() - 1,
    });
    let arrows = transitions.iter().map(|(source, label, target)| Arrow {
        source: index(source),
        target: index(target),
        label: label.text(),
    });
    let line = |(source, label, target): &(String, Expression, String)| {
        let label = match expression(label) {
            text if text.len() > LONGEST_ON_AN_ARROW => {
                return format!("{} → {}: {text}", state(source), state(target));
            }
            text if label.regex.depth() > 1 => format!("({text})"),
            text => text,
        };
        [state(source), arrow(&label), state(target)].concat()
    };
    let diagram = Diagram { states: circles.collect(), arrows: arrows.collect() };
    sheet.picture(diagram, transitions.iter().map(line).collect());
}
