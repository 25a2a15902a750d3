//! What was given, and how it was converted.

use nerode_base::{Lang, say};

use crate::input::{Conversion, Input};
use crate::render::Sheet;
use crate::render::notation::{braces, expression, inline_list, set, state, symbol};

pub(super) fn write(sheet: &mut Sheet, inputs: &[Input]) {
    let lang = sheet.lang;
    sheet.heading(say!(lang, "Input", "Données"));
    for input in inputs {
        let (name, worked) = (state(&input.name), &input.automaton);
        let alphabet = input.given.as_ref().map_or(&worked.alphabet, |given| &given.alphabet);
        let alphabet = braces(alphabet.names().map(symbol));
        if let Some(given) = &input.given {
            sheet.paragraph(say!(
                lang,
                "The automaton `{name}` has {count}, over the alphabet `Σ = {alphabet}`.",
                "L'automate `{name}` a {count}, sur l'alphabet `Σ = {alphabet}`.",
                count = sheet.state_count(given)
            ));
            sheet.automaton(given);
        } else if let Some(given) = &input.expression {
            sheet.paragraph(say!(
                lang,
                "The expression `{name}` is over the alphabet `Σ = {alphabet}`:",
                "L'expression `{name}` est écrite sur l'alphabet `Σ = {alphabet}` :"
            ));
            sheet.formulas([format!("{name} = {}", expression(given))]);
        }
        for conversion in &input.conversions {
            sheet.paragraph(converted(conversion, lang));
        }
        match (input.conversions.last(), &input.expression) {
            (None | Some(Conversion::Labels), _) => {}
            (Some(Conversion::Expression), Some(found)) => sheet.formulas([expression(found)]),
            (Some(_), _) => sheet.automaton(worked),
        }
    }
}

fn converted(conversion: &Conversion, lang: Lang) -> String {
    match conversion {
        Conversion::Labels => say!(
            lang,
            "Some of these states are not in the file: they spell out its expression labels, and are named after the state that each label leaves.",
            "Certains de ces états ne sont pas dans le fichier : ils développent ses étiquettes qui sont des expressions, et portent le nom de l'état d'où part chacune."
        ),
        Conversion::Glushkov => say!(
            lang,
            "The method needs an automaton, so we take Glushkov's, whose states are the letters of the expression, numbered from the left.",
            "La méthode demande un automate : on prend celui de Glushkov, dont les états sont les lettres de l'expression, numérotées de gauche à droite."
        ),
        Conversion::Thompson => say!(
            lang,
            "The method needs an automaton with ε-transitions, so we take Thompson's.",
            "La méthode demande un automate avec des ε-transitions : on prend celui de Thompson."
        ),
        Conversion::Expression => say!(
            lang,
            "The method needs an expression, so we first find one by state elimination:",
            "La méthode demande une expression : on en obtient d'abord une par élimination d'états."
        ),
        Conversion::Determinize { subsets } => say!(
            lang,
            "The method needs a deterministic automaton with an initial state, so we first determinize, and number the subsets: {subsets}.",
            "La méthode demande un automate déterministe avec un état initial : on déterminise d'abord, en numérotant les parties : {subsets}.",
            subsets = inline_list((0..).zip(subsets).map(|(n, s)| format!("{n} = {}", set(s))))
        ),
        Conversion::Accessible { removed } => say!(
            lang,
            "We first remove the inaccessible states, `{removed}`.",
            "On supprime d'abord les états inaccessibles, `{removed}`.",
            removed = set(removed)
        ),
        Conversion::Complete { sink } => say!(
            lang,
            "The method needs a complete automaton, so the missing transitions go to a new sink, `{sink}`.",
            "La méthode demande un automate complet : les transitions manquantes mènent à un nouveau puits, `{sink}`.",
            sink = state(sink)
        ),
    }
}
