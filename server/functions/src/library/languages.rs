//! The operations on languages.

use std::collections::BTreeSet;

use nerode_automata::{Automaton, Budget, Limit, Nfa, NfaBuilder, Symbol, language, reverse};

use crate::{Arguments, BINDINGS, Function, Gives};

pub(crate) static REVERSE: Function = Function {
    name: "reverse",
    parameters: &["L"],
    summary: ["the words of L, read backwards", "les miroirs des mots de L"],
    example: "assert @reverse(ab*) == b*a",
    gives: Gives::Language,
    call: |args| unary(args, |nfa, _| Ok(reverse(nfa))),
};

pub(crate) static PREFIXES: Function = Function {
    name: "prefixes",
    parameters: &["L"],
    summary: ["the words that start a word of L", "les préfixes des mots de L"],
    example: "assert @prefixes(ab) == ε + a + ab",
    gives: Gives::Language,
    call: |args| unary(args, language::prefixes),
};

pub(crate) static SUFFIXES: Function = Function {
    name: "suffixes",
    parameters: &["L"],
    summary: ["the words that end a word of L", "les suffixes des mots de L"],
    example: "assert @suffixes(ab) == ε + b + ab",
    gives: Gives::Language,
    call: |args| unary(args, language::suffixes),
};

pub(crate) static FACTORS: Function = Function {
    name: "factors",
    parameters: &["L"],
    summary: ["the words that stand in one piece inside a word of L", "les facteurs des mots de L"],
    example: "assert @factors(aba) == ε + a + b + ab + ba + aba",
    gives: Gives::Language,
    call: |args| unary(args, language::factors),
};

pub(crate) static SUBWORDS: Function = Function {
    name: "subwords",
    parameters: &["L"],
    summary: [
        "what is left of a word of L when any of its letters are erased",
        "les sous-mots : ce qui reste d'un mot de L quand on en efface des lettres",
    ],
    example: "assert @subwords(abc) == a?b?c?",
    gives: Gives::Language,
    call: |args| unary(args, language::subwords),
};

pub(crate) static SUPERWORDS: Function = Function {
    name: "superwords",
    parameters: &["L"],
    summary: [
        "the words of L, with any letters inserted anywhere",
        "les sur-mots : les mots de L, où l'on insère des lettres n'importe où",
    ],
    example: "alphabet a, b\nassert @superwords(ab) == Σ*aΣ*bΣ*",
    gives: Gives::Language,
    call: |args| unary(args, language::superwords),
};

pub(crate) static HAMMING: Function = Function {
    name: "hamming",
    parameters: &["L", "k"],
    summary: [
        "the words of L, with at most k letters changed",
        "les mots de L, où l'on change au plus k lettres",
    ],
    example: "alphabet a, b\nassert @hamming(aa, 1) == aa + ab + ba",
    gives: Gives::Language,
    call: |args| edited(args, language::hamming),
};

pub(crate) static LEVENSHTEIN: Function = Function {
    name: "levenshtein",
    parameters: &["L", "k"],
    summary: [
        "the words of L, with at most k letters changed, inserted or deleted",
        "les mots de L, où l'on change, insère ou supprime au plus k lettres",
    ],
    example: "alphabet a, b\nassert @levenshtein(a, 1) == Σ? + aΣ + Σa",
    gives: Gives::Language,
    call: |args| edited(args, language::levenshtein),
};

pub(crate) static CONJUGATES: Function = Function {
    name: "conjugates",
    parameters: &["L"],
    summary: ["the words vu such that uv is in L", "les mots vu tels que uv est dans L"],
    example: "assert @conjugates(aab) == aab + aba + baa",
    gives: Gives::Language,
    call: |args| unary(args, language::conjugates),
};

pub(crate) static HALF: Function = Function {
    name: "half",
    parameters: &["L"],
    summary: [
        "the first halves of the words of L that have an even length",
        "les premières moitiés des mots de L de longueur paire",
    ],
    example: "assert @half(abba + abc) == ab",
    gives: Gives::Language,
    call: |args| unary(args, language::half),
};

pub(crate) static SHUFFLE: Function = Function {
    name: "shuffle",
    parameters: &["L", "M"],
    summary: [
        "every way to interleave a word of L and a word of M",
        "toutes les façons d'entrelacer un mot de L et un mot de M",
    ],
    example: "assert @shuffle(ab, c) == cab + acb + abc",
    gives: Gives::Language,
    call: |args| binary(args, language::shuffle),
};

pub(crate) static LEFT_QUOTIENT: Function = Function {
    name: "left_quotient",
    parameters: &["M", "L"],
    summary: [
        "M⁻¹L: the words v such that uv is in L for some u in M",
        "M⁻¹L : les mots v tels que uv est dans L pour un u de M",
    ],
    example: "assert @left_quotient(a*, aab) == aab + ab + b",
    gives: Gives::Language,
    call: |args| binary(args, language::left_quotient),
};

pub(crate) static RIGHT_QUOTIENT: Function = Function {
    name: "right_quotient",
    parameters: &["L", "M"],
    summary: [
        "LM⁻¹: the words u such that uv is in L for some v in M",
        "LM⁻¹ : les mots u tels que uv est dans L pour un v de M",
    ],
    example: "assert @right_quotient(abb, b^+) == ab + a",
    gives: Gives::Language,
    call: |args| binary(args, language::right_quotient),
};

pub(crate) static SUBSTITUTE: Function = Function {
    name: "substitute",
    parameters: &["L", BINDINGS],
    summary: [
        "the words of L, with each symbol that is listed replaced by a word of its expression",
        "les mots de L, où chaque symbole cité est remplacé par un mot de son expression",
    ],
    example: "assert @substitute(ab*, b = zz) == a(zz)*",
    gives: Gives::Language,
    call: |args| morphism(args, language::substitute),
};

pub(crate) static PREIMAGE: Function = Function {
    name: "preimage",
    parameters: &["L", BINDINGS],
    summary: [
        "the words that this substitution can turn into a word of L",
        "les mots que cette substitution peut changer en un mot de L",
    ],
    example: "assert @preimage((aa)*, a = aa, b = a) == (a + ba*b)*",
    gives: Gives::Language,
    call: |args| morphism(args, language::preimage),
};

pub(crate) static INVERSE: Function = Function {
    name: "inverse",
    parameters: &["L", BINDINGS],
    summary: [
        "the inverse image: the words over the letters given whose image is in L",
        "l'image réciproque : les mots sur les lettres données dont l'image est dans L",
    ],
    example: "assert @inverse(ab, 0 = a, 1 = b) == 01",
    gives: Gives::Language,
    call: |args| {
        // A letter with the empty language for its image is in no word of the result.
        let mut images = args.bindings()?;
        let nothing = NfaBuilder::with_states(0).build(args.alphabet().len());
        let given = BTreeSet::from_iter(images.iter().map(|(symbol, _)| *symbol));
        images.extend(
            args.alphabet()
                .symbols()
                .filter(|it| !given.contains(it))
                .map(|it| (it, nothing.clone())),
        );
        Ok(args.numbered(language::preimage(&args.language(0)?.nfa, &images, args.budget())?))
    },
};

pub(crate) static FOUND: Function = Function {
    name: "found",
    parameters: &[crate::PATTERN],
    summary: [
        "the strings in which a search finds the pattern",
        "les chaînes dans lesquelles une recherche trouve le motif",
    ],
    example: r#"assert @found(/\bcat\b/) accepts "a cat""#,
    gives: Gives::Language,
    call: |args| args.found(0),
};

type Built = Result<Nfa, Limit>;
type Images = [(Symbol, Nfa)];

fn unary(args: &dyn Arguments, build: fn(&Nfa, &Budget) -> Built) -> Result<Automaton, Limit> {
    Ok(args.numbered(build(&args.language(0)?.nfa, args.budget())?))
}

fn edited(
    args: &dyn Arguments,
    build: fn(&Nfa, u32, &Budget) -> Built,
) -> Result<Automaton, Limit> {
    let most = args.constant(0).parse().expect("the parser takes only a small number there");
    Ok(args.numbered(build(&args.language(0)?.nfa, most, args.budget())?))
}

fn binary(
    args: &dyn Arguments,
    build: fn(&Nfa, &Nfa, &Budget) -> Built,
) -> Result<Automaton, Limit> {
    Ok(args.numbered(build(&args.language(0)?.nfa, &args.language(1)?.nfa, args.budget())?))
}

fn morphism(
    args: &dyn Arguments,
    build: fn(&Nfa, &Images, &Budget) -> Built,
) -> Result<Automaton, Limit> {
    Ok(args.numbered(build(&args.language(0)?.nfa, &args.bindings()?, args.budget())?))
}
