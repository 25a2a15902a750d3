//! From an expression or a language to an automaton.

use nerode_base::{Lang, say};
use nerode_formats::draw::Diagram;
use nerode_formats::expression::{Token, tokens};

use crate::render::Sheet;
use crate::render::notation::{
    braces, expression, inline, inline_list, join, state, transition, word,
};
use crate::steps::glushkov::{self, Glushkov, Position};
use crate::steps::local::Local;
use crate::steps::thompson::{self, Rule, Thompson};

pub(super) fn thompson(sheet: &mut Sheet, thompson: &Thompson) {
    const ON_A_LINE: usize = 6;
    let lang = sheet.lang;
    sheet.method(say!(
        lang,
        "Each sub-expression gets an automaton with one initial state, which nothing enters, and one final state, which nothing leaves. We build them from the inside out. States already have the numbers that they keep in the whole automaton, from left to right.", "Chaque sous-expression reçoit un automate à un seul état initial, où rien n'arrive, et un seul état final, d'où rien ne part. On les construit de l'intérieur vers l'extérieur. Les états portent déjà le numéro qu'ils gardent dans l'automate entier, de gauche à droite."
    ));
    sheet.steps();
    let (leaves, operators): (Vec<_>, Vec<_>) =
        thompson.steps.iter().partition(|step| step.expression.regex.depth() == 1);
    sheet.paragraph(say!(
        lang,
        "A letter or `ε` is one transition between two states, and `∅` is two states with none:",
        "Une lettre ou `ε` donne une transition entre deux états, et `∅` deux états sans transition :"
    ));
    let header = [
        "Expression".to_owned(),
        "Initial".to_owned(),
        "Final".to_owned(),
        "Transitions".to_owned(),
    ];
    let rows = leaves.into_iter().map(|step| {
        let (start, end) = ends(step);
        let cells = [expression(&step.expression), start, end].map(inline);
        cells.into_iter().chain([inline_list(step.added.iter().map(transition))]).collect()
    });
    sheet.table(1, header, rows);
    for step in operators {
        let part = expression(&step.expression);
        sheet.subheading(say!(lang, "Automaton of `{part}`", "Automate de `{part}`"));
        sheet.paragraph(rule(step, lang));
        let transitions = step.automaton.transitions();
        let lines =
            transitions.chunks(ON_A_LINE).map(|line| join(line.iter().map(transition), ",  "));
        sheet.picture(Diagram::of(&step.automaton), lines.collect());
    }
    sheet.result(say!(
        lang,
        "Thompson's automaton has {count}.",
        "L'automate de Thompson a {count}.",
        count = sheet.state_count(&thompson.result)
    ));
    sheet.transition_table(&thompson.result);
}

fn ends(step: &thompson::Step) -> (String, String) {
    let mut names = step.automaton.states.iter().map(String::from);
    (names.next().unwrap_or_default(), names.last().unwrap_or_default())
}

fn rule(step: &thompson::Step, lang: Lang) -> String {
    let (start, end) = ends(step);
    let added = inline_list(step.added.iter().map(transition));
    let reason = match step.rule {
        Rule::Empty | Rule::Letter | Rule::Product => {
            return say!(
                lang,
                "Product: the final state of each factor is the initial state of the next. The automaton goes from `{start}` to `{end}`.",
                "Produit : l'état final de chaque facteur est l'état initial du suivant. L'automate va de `{start}` à `{end}`."
            );
        }
        Rule::Sum => {
            say!(lang, "Sum: either term can be read", "Somme : on lit l'un ou l'autre terme")
        }
        Rule::Star => say!(
            lang,
            "Star: the inner automaton can be skipped or repeated",
            "Étoile : l'automate intérieur peut être évité ou répété"
        ),
        Rule::Plus => say!(
            lang,
            "One or more: the inner automaton can be repeated",
            "Une fois ou plus : l'automate intérieur peut être répété"
        ),
        Rule::Optional => say!(
            lang,
            "Option: the inner automaton can be skipped",
            "Option : l'automate intérieur peut être évité"
        ),
    };
    say!(
        lang,
        "{reason}. We add the initial state `{start}`, the final state `{end}`, and {added}.",
        "{reason}. On ajoute l'état initial `{start}`, l'état final `{end}`, et {added}."
    )
}

pub(super) fn glushkov(sheet: &mut Sheet, glushkov: &Glushkov) {
    let lang = sheet.lang;
    let Some((whole, parts)) = glushkov.steps.split_last() else { return };
    sheet.method(say!(
        lang,
        "By Berry and Sethi's method, we number the letters so that none comes twice. The language of this linear expression is local: it is decided by its first letters `P`, its last letters `S` and its factors of two letters `F`. We build its local automaton, then drop the numbers from the transitions.",
        "Selon la méthode de Berry et Sethi, on numérote les lettres pour qu'aucune ne se répète. Le langage de cette expression linéaire est local : il est déterminé par ses premières lettres `P`, ses dernières lettres `S` et ses facteurs de deux lettres `F`. On construit son automate local, puis on efface les numéros des transitions."
    ));
    sheet.steps();
    let positions = &glushkov.positions;
    sheet.paragraph(say!(lang, "The linearized expression is:", "L'expression linéarisée est :"));
    sheet.formulas([linearized(whole, positions)]);
    if !positions.is_empty() {
        let names = join(positions.iter().map(|position| state(&position.name)), " ");
        sheet.paragraph(say!(
            lang,
            "Its positions are `{names}`.",
            "Ses positions sont `{names}`."
        ));
    }
    let classes = positions.iter().filter(|p| p.letter.regex.letter_symbols().len() > 1);
    sheet.list(classes.map(|position| {
        let (name, class) = (state(&position.name), expression(&position.letter));
        say!(
            lang,
            "`{name}` reads any symbol of `{class}`",
            "`{name}` lit tout symbole de `{class}`"
        )
    }));

    let names = |names: &[String]| braces(names.iter().map(|name| state(name)));
    let separator = separator(positions);
    let factors = |step: &glushkov::Step| {
        braces(step.factors.iter().map(|[p, q]| [state(p), state(q)].join(separator)))
    };
    let rows = parts.iter().map(|step| {
        let sets = [names(&step.first), names(&step.last), factors(step)].map(inline);
        let keys = [inline(linearized(step, positions)), sheet.yes_or_no(step.nullable)];
        keys.into_iter().chain(sets).collect()
    });
    let rows: Vec<_> = rows.collect();
    let header =
        [say!(lang, "Sub-expression", "Sous-expression"), say!(lang, "Has `ε`", "Contient `ε`")];
    sheet.table(1, header.into_iter().chain(["P", "S", "F"].map(inline)), rows);
    sheet.paragraph(say!(
        lang,
        "The first letters, last letters and factors of the whole expression are:",
        "Les premières lettres, dernières lettres et facteurs de l'expression entière sont :"
    ));
    let sets = [("P", names(&whole.first)), ("S", names(&whole.last)), ("F", factors(whole))];
    sheet.formulas(sets.map(|(name, set)| format!("{name} = {set}")));

    sheet.result(say!(
        lang,
        "The automaton has {count}: the initial state `0` and one for each position. A transition reads the letter of its target. `0` leads to each position of `P`, each factor of `F` is a transition, and the positions of `S` are final. {epsilon}",
        "L'automate a {count} : l'état initial `0` et un état par position. Une transition lit la lettre de son arrivée. `0` mène à chaque position de `P`, chaque facteur de `F` est une transition, et les positions de `S` sont finales. {epsilon}",
        count = sheet.state_count(&glushkov.result),
        epsilon = initial_is_final(whole.nullable, lang)
    ));
    sheet.automaton(&glushkov.result);
}

fn initial_is_final(is_nullable: bool, lang: Lang) -> String {
    match is_nullable {
        true => say!(
            lang,
            "The language holds the empty word, so the initial state is final too.",
            "Le langage contient le mot vide, donc l'état initial est aussi final."
        ),
        false => say!(
            lang,
            "The language does not hold the empty word, so the initial state is not final.",
            "Le langage ne contient pas le mot vide, donc l'état initial n'est pas final."
        ),
    }
}

/// `a1b2` is clear, and `0_11_2` is not.
fn separator(positions: &[Position]) -> &'static str {
    let is_clear = |position: &Position| {
        matches!(position.name.as_bytes(), [b'a'..=b'z' | b'A'..=b'Z', b'0'..=b'9', ..])
            && !position.name.contains('_')
    };
    if positions.iter().all(is_clear) { "" } else { " " }
}

fn linearized(step: &glushkov::Step, positions: &[Position]) -> String {
    let mut names = positions[step.offset..].iter().map(|position| state(&position.name));
    let mut text = String::new();
    let mut follows_letter = false;
    for token in tokens(&step.expression.regex) {
        let is_letter = matches!(token, Token::Letter(_));
        text += if is_letter && follows_letter { separator(positions) } else { "" };
        text += &token.sign().map_or_else(|| names.next().unwrap_or_default(), str::to_owned);
        follows_letter = is_letter;
    }
    text
}

pub(super) fn local(sheet: &mut Sheet, local: &Local) {
    let (lang, result) = (sheet.lang, &local.result);
    sheet.method(say!(
        lang,
        "`P` holds the first letters of the words of the language `L`, `S` their last letters, `F` their factors of two letters, and `N` the other words of two letters. Every word of `L` but `ε` starts in `P`, ends in `S` and has no factor in `N`. The language is local when the converse holds too:",
        "`P` contient les premières lettres des mots du langage `L`, `S` leurs dernières lettres, `F` leurs facteurs de deux lettres, et `N` les autres mots de deux lettres. Tout mot de `L` autre que `ε` commence dans `P`, finit dans `S` et n'a aucun facteur dans `N`. Le langage est local quand la réciproque est vraie :"
    ));
    sheet.formulas(["L ∖ {ε} = (PΣ* ∩ Σ*S) ∖ Σ*NΣ*".to_owned()]);
    sheet.steps();
    let sets = local.steps.iter().map(|set| (set.name, braces(set.words.iter().map(word))));
    sheet.formulas(sets.map(|(name, set)| format!("{name} = {set}")));
    if let Some(counterexample) = &result.counterexample {
        return sheet.result(say!(
            lang,
            "The language is not local. The word `{word}` starts in `P`, ends in `S` and has no factor in `N`, but it is not in `L`.",
            "Le langage n'est pas local. Le mot `{word}` commence dans `P`, finit dans `S` et n'a aucun facteur dans `N`, mais il n'est pas dans `L`.",
            word = word(counterexample)
        ));
    }
    sheet.result(say!(
        lang,
        "The language is local: it is accepted by the local automaton, whose state is the last letter read. The initial state leads to each letter of `P`, each factor of `F` is a transition, and the letters of `S` are final. {epsilon}",
        "Le langage est local : il est reconnu par l'automate local, dont l'état est la dernière lettre lue. L'état initial mène à chaque lettre de `P`, chaque facteur de `F` est une transition, et les lettres de `S` sont finales. {epsilon}",
        epsilon = initial_is_final(result.nullable, lang)
    ));
    sheet.automaton(&result.automaton);
}
