use nerode_base::{Lang, code, say};
use nerode_grammar::{Function, spelling};

use crate::Few;

pub(super) fn wrong_arguments(function: Function, lang: Lang) -> String {
    say!(
        lang,
        "wrong arguments; expected {signature}",
        "arguments incorrects ; il faut {signature}",
        signature = code(function.signature())
    )
}

pub(super) fn unknown_symbol(symbol: &str, alphabet: &Few, lang: Lang) -> String {
    say!(
        lang,
        "{symbol} is not in the alphabet {alphabet}",
        "{symbol} n'est pas dans l'alphabet {alphabet}",
        symbol = code(symbol),
        alphabet = alphabet.set()
    )
}

pub(super) fn unknown_state(state: &str, lang: Lang) -> String {
    say!(
        lang,
        "state {state} is not in the `states` line",
        "l'état {state} n'est pas dans la ligne `states`",
        state = code(state)
    )
}

pub(super) fn unknown_name(name: &str, lang: Lang) -> String {
    say!(
        lang,
        "no automaton or definition is named {name}",
        "aucun automate ni aucune définition ne s'appelle {name}",
        name = code(name)
    )
}

pub(super) fn glued_name(name: &str, meant: &str, lang: Lang) -> String {
    say!(
        lang,
        "{name} is read as one name, and nothing has that name; for a product, write {meant}",
        "{name} est lu comme un seul nom, que rien ne porte ; pour un produit, écrivez {meant}",
        name = code(name),
        meant = code(meant)
    )
}

pub(super) fn capital_symbols(name: &str, meant: &str, lang: Lang) -> String {
    say!(
        lang,
        "{name} starts with a capital, so it is read as a name, and nothing has that name; for symbols, write {meant}",
        "{name} commence par une majuscule : c'est un nom, que rien ne porte ; pour des symboles, écrivez {meant}",
        name = code(name),
        meant = code(meant)
    )
}

pub(super) fn duplicate(name: &str, lang: Lang) -> String {
    say!(lang, "the name {name} is already taken", "le nom {name} est déjà pris", name = code(name))
}

pub(super) fn nonlinear(cycle: &Few, through_block: bool, lang: Lang) -> String {
    let cycle = cycle.and(lang);
    if through_block {
        return say!(
            lang,
            "the cycle through {cycle} goes through a label: an automaton cannot be made of itself",
            "le cycle par {cycle} passe par une étiquette : un automate ne peut pas être fait de lui-même"
        );
    }
    say!(
        lang,
        "the cycle through {cycle} is neither all right-linear (`X = aY + b`) nor all left-linear (`X = Y a + b`), so its language may not be regular",
        "le cycle par {cycle} n'est ni tout linéaire à droite (`X = aY + b`) ni tout linéaire à gauche (`X = Y a + b`) : son langage peut ne pas être régulier"
    )
}

pub(super) fn lower_case(name: &str, lang: Lang) -> String {
    say!(
        lang,
        "expressions cannot refer to {name}: there, a name starts with a capital, and anything else is read as symbols",
        "les expressions ne peuvent pas citer {name} : un nom y commence par une majuscule, et le reste est lu comme des symboles",
        name = code(name)
    )
}

pub(super) fn guessed_alphabet(alphabet: &Few, lang: Lang) -> String {
    say!(
        lang,
        "no alphabet is declared, so this ranges over the symbols in use, {alphabet}; add an `alphabet` line to say which you mean",
        "aucun alphabet n'est déclaré : ceci porte sur les symboles employés, {alphabet} ; ajoutez une ligne `alphabet` pour le préciser",
        alphabet = alphabet.set()
    )
}

pub(super) fn spelled_symbol(symbol: &str, lang: Lang) -> String {
    say!(
        lang,
        "{bare} is read letter by letter; for the one symbol, write {quoted}",
        "{bare} est lu lettre par lettre ; pour le symbole entier, écrivez {quoted}",
        bare = code(symbol),
        quoted = code(spelling::quoted(symbol))
    )
}

pub(super) fn glued_symbols(symbol: &str, lang: Lang) -> String {
    let listed: Vec<String> = symbol.chars().map(String::from).collect();
    say!(
        lang,
        "{bare} is read as one symbol; write {word} for the word, {list} for any of its letters, or {quoted} to keep it",
        "{bare} est lu comme un seul symbole ; écrivez {word} pour le mot, {list} pour l'une de ses lettres, ou {quoted} pour le garder",
        bare = code(symbol),
        word = code(format!("({})", listed.join(" "))),
        list = code(listed.join(",")),
        quoted = code(spelling::quoted(symbol))
    )
}

pub(super) fn long_exponent(exponent: &str, meant: &str, lang: Lang) -> String {
    say!(
        lang,
        "the exponent takes every digit, so it is {exponent}; write `^{meant}` if symbols follow it, or `^{{{exponent}}}` to keep it",
        "l'exposant prend tous les chiffres et vaut donc {exponent} ; écrivez `^{meant}` si des symboles le suivent, ou `^{{{exponent}}}` pour le garder"
    )
}

pub(super) fn set_notation(name: &str, keyword: &str, lang: Lang) -> String {
    say!(
        lang,
        "this defines a language named {name}, and declares nothing; for that, write `{keyword} …` without `=`",
        "ceci définit un langage nommé {name} et ne déclare rien ; pour cela, écrivez `{keyword} …` sans `=`",
        name = code(name)
    )
}
