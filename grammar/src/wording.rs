//! Syntax errors and habits in words.

use nerode_base::{Lang, code, say};

use crate::ast::Property;
use crate::error::{Expected, Habit, HabitKind, SyntaxError, SyntaxErrorKind};
use crate::limits::{MAX_CLASS_SIZE, MAX_NESTING, MAX_REPETITION};
use crate::spelling;

impl SyntaxError {
    pub fn message(&self, lang: Lang) -> String {
        use SyntaxErrorKind::*;
        match &self.kind {
            Unexpected { expected, found } => unexpected(lang, expected, found),
            NearMiss { found, meant } => say!(
                lang,
                "{found} cannot be read here: did you mean {meant}?",
                "{found} ne se lit pas ici : vouliez-vous dire {meant} ?",
                found = code(found),
                meant = code(meant)
            ),
            UnclosedQuote => say!(
                lang,
                "this quote is never closed: expected `\"` before the end of the line",
                "ce guillemet n'est jamais fermé : il faut `\"` avant la fin de la ligne"
            ),
            UnclosedClass => say!(
                lang,
                "this class is never closed: expected `]`",
                "cette classe n'est jamais fermée : il manque `]`"
            ),
            BadEscape(found) => say!(
                lang,
                "{found} is not an escape: there are {known}, which takes a code point in hexadecimal",
                "{found} n'est pas un échappement : il y a {known}, qui prend un point de code en hexadécimal",
                found = code(found),
                known = lang.and_list([r#"\""#, r"\\", r"\n", r"\t", r"\u{…}"].map(code))
            ),
            EmptyClass => say!(
                lang,
                "a class needs at least one symbol: the empty word is `ε` and the empty language is `∅`",
                "une classe doit contenir un symbole au moins : le mot vide s'écrit `ε` et le langage vide `∅`"
            ),
            Backwards(found) => say!(
                lang,
                "{found} runs backwards: the smaller bound comes first",
                "{found} est à l'envers : la plus petite borne vient en premier",
                found = code(found)
            ),
            Invisible(c) => say!(
                lang,
                "there is an invisible character ({c}) between these letters: remove it to join them, or write a space to part them",
                "un caractère invisible ({c}) se trouve entre ces lettres : supprimez-le pour les joindre, ou mettez une espace pour les séparer",
                c = code_point(*c)
            ),
            BadName(found) => say!(
                lang,
                "{found} cannot be defined: a name starts with a capital, goes on with letters, digits, `_` and `'`, and has no `Σ`, `Ø`, `ε`, `λ` or superscript",
                "{found} ne peut pas être défini : un nom commence par une majuscule, continue par des lettres, des chiffres, `_` et `'`, et ne contient ni `Σ`, ni `Ø`, ni `ε`, ni `λ`, ni exposant",
                found = code(found)
            ),
            NotASymbol(found) => say!(
                lang,
                "{found} is not a symbol: an alphabet lists neither the empty word, which every automaton may use, nor `Σ` or `[^…]`, which depend on it",
                "{found} n'est pas un symbole : un alphabet ne contient ni le mot vide, que tout automate peut employer, ni `Σ` ou `[^…]`, qui dépendent de lui",
                found = code(found)
            ),
            BranchInChain => say!(
                lang,
                "this arrow needs exactly one state before it: only the last step of a chain may have several targets, and a state that is a set is written `[p,q]`",
                "il faut exactement un état avant cette flèche : seule la dernière étape d'une chaîne peut avoir plusieurs cibles, et un état qui est un ensemble s'écrit `[p,q]`"
            ),
            GluedComment(marker) => say!(
                lang,
                "`{marker}` starts a comment only after a space; as a symbol it is written `\"{marker}\"`",
                "`{marker}` ne commence un commentaire qu'après une espace ; comme symbole, il s'écrit `\"{marker}\"`"
            ),
            HashSymbol => hash_symbol(lang),
            NeedsQuotes(found) => say!(
                lang,
                "{found} needs quotes, as does anything but letters, digits, `_` and `'`: write {quoted}",
                "{found} demande des guillemets, comme tout ce qui n'est pas lettres, chiffres, `_` et `'` : écrivez {quoted}",
                found = code(found),
                quoted = code(spelling::quoted(found))
            ),
            NeedsParentheses(found) => say!(
                lang,
                "an expression on an arrow goes in parentheses, as in {meant}; several symbols are separated by commas",
                "une expression sur une flèche se met entre parenthèses, comme dans {meant} ; plusieurs symboles se séparent par des virgules",
                meant = code(format!("-({found})->"))
            ),
            NeedsBrackets(found) => say!(
                lang,
                "a range of symbols goes in brackets: write `[{found}]`",
                "un intervalle de symboles se met entre crochets : écrivez `[{found}]`"
            ),
            DanglingPlus => say!(
                lang,
                "`+` is union here, and needs an expression after it; one or more, as in a regex, is `^+`",
                "`+` est ici l'union, et demande une expression à sa droite ; « une fois ou plus », comme dans une regex, s'écrit `^+`"
            ),
            Wildcard => say!(
                lang,
                "`.` is concatenation here; any symbol, as in a regex, is `Σ` or `_`",
                "`.` est ici la concaténation ; « n'importe quel symbole », comme dans une regex, s'écrit `Σ` ou `_`"
            ),
            RegexEscape { found, meant } => regex_escape(lang, found, meant),
            MissingAt(function) => missing_at(lang, function, function),
            MissingLabel => say!(
                lang,
                "this arrow has no label: write `-a->` to read a symbol, or `-ε->` to move without reading",
                "cette flèche n'a pas d'étiquette : écrivez `-a->` pour lire un symbole, ou `-ε->` pour avancer sans rien lire"
            ),
            BracedState { found, meant } => say!(
                lang,
                "{found} is a list of states, since braces never name one; the single state made of them is {meant}",
                "{found} est une liste d'états, car les accolades n'en nomment jamais un ; l'état unique qui les réunit s'écrit {meant}",
                found = code(found),
                meant = code(meant)
            ),
            TooDeep => say!(
                lang,
                "this is nested too deeply: the limit is {MAX_NESTING} levels; give an inner part a name of its own",
                "l'imbrication est trop profonde : la limite est de {MAX_NESTING} niveaux ; donnez un nom à une partie intérieure"
            ),
            RepetitionTooLarge => say!(
                lang,
                "this repetition count is too large: the limit is {MAX_REPETITION}",
                "ce nombre de répétitions est trop grand : la limite est de {MAX_REPETITION}"
            ),
            ClassTooLarge => say!(
                lang,
                "this class is too large: the limit is {MAX_CLASS_SIZE} characters; `Σ` and `[^…]` need no list",
                "cette classe est trop grande : la limite est de {MAX_CLASS_SIZE} caractères ; `Σ` et `[^…]` se passent de liste"
            ),
            NumberTooLarge => say!(
                lang,
                "this number is too large: the limit is {limit}",
                "ce nombre est trop grand : la limite est de {limit}",
                limit = u64::MAX
            ),
        }
    }
}

impl Habit {
    pub fn message(&self, lang: Lang) -> String {
        use HabitKind::*;
        match &self.kind {
            MixedUnions => say!(
                lang,
                "`+` is union here, just like `|`; one or more, as in a regex, is `^+`",
                "`+` est ici l'union, tout comme `|` ; « une fois ou plus », comme dans une regex, s'écrit `^+`"
            ),
            BracedCount(found) => say!(
                lang,
                "{found} is a set of words here; a number of repetitions, as in a regex, is {meant}",
                "{found} est ici un ensemble de mots ; un nombre de répétitions, comme dans une regex, s'écrit {meant}",
                found = code(found),
                meant = code(format!("^{found}"))
            ),
            BareRange(range) => say!(
                lang,
                "`{range}` is a difference here; the range of symbols is `[{range}]`",
                "`{range}` est ici une différence ; l'intervalle de symboles s'écrit `[{range}]`"
            ),
            RegexEscape { found, meant } => regex_escape(lang, found, meant),
            CommaInClass => say!(
                lang,
                "a comma in a class is one of its symbols, not a separator: write `[ab]` for `a` or `b`, and `\\,` for the comma",
                "dans une classe, la virgule est un symbole et non un séparateur : écrivez `[ab]` pour `a` ou `b`, et `\\,` pour la virgule"
            ),
            SpaceInClass => say!(
                lang,
                "a space in a class is skipped; as a symbol, as in a regex, it is written `\\ `",
                "dans une classe, une espace est ignorée ; comme symbole, comme dans une regex, elle s'écrit `\\ `"
            ),
            MissingAt { word, function } => missing_at(lang, word, function),
            OperatorWord { word, operator } => say!(
                lang,
                "`{word}` is read letter by letter, as symbols; the operator is `{operator}`",
                "`{word}` se lit lettre par lettre, comme des symboles ; l'opérateur s'écrit `{operator}`"
            ),
            InitialAndFinal(word) => say!(
                lang,
                "`{word}` is the name of a state here; a state that is both initial and final goes on an `initial` line and on a `final` line",
                "`{word}` est ici le nom d'un état ; un état à la fois initial et final figure sur une ligne `initial` et sur une ligne `final`"
            ),
            NounInList(word) => say!(
                lang,
                "`{word}` is the name of a state here, not part of the keyword: remove it, or put a comma after it",
                "`{word}` est ici le nom d'un état, et non la suite du mot-clé : supprimez-le, ou faites-le suivre d'une virgule"
            ),
            HashSymbol => hash_symbol(lang),
        }
    }
}

fn hash_symbol(lang: Lang) -> String {
    say!(
        lang,
        "`#` starts a comment here; as a symbol it is written `\"#\"`",
        "`#` commence ici un commentaire ; comme symbole, il s'écrit `\"#\"`"
    )
}

fn regex_escape(lang: Lang, found: &str, meant: &str) -> String {
    say!(
        lang,
        "`\\` is the difference of two languages here; what `{found}` means in a regex is written `{meant}`",
        "`\\` est ici la différence de deux langages ; ce que `{found}` signifie dans une regex s'écrit `{meant}`"
    )
}

fn missing_at(lang: Lang, word: &str, function: &str) -> String {
    say!(
        lang,
        "`{word}` is read letter by letter, as symbols; the function is `@{function}`",
        "`{word}` se lit lettre par lettre, comme des symboles ; la fonction s'écrit `@{function}`"
    )
}

fn unexpected(lang: Lang, expected: &[Expected], found: &str) -> String {
    let expected = lang.or_list(expected.iter().flat_map(|&expected| names(lang, expected)));
    let found = match spelling::only_char(found) {
        _ if found.is_empty() => names(lang, Expected::End).concat(),
        Some(c) if c.is_ascii_graphic() || c.is_alphanumeric() => code(found),
        // It may be invisible, or look like the character that was expected.
        Some(c) => format!("{} ({})", code(found), code_point(c)),
        None => code(found),
    };
    say!(lang, "expected {expected}, found {found}", "on attend ici {expected}, et non {found}")
}

fn code_point(c: char) -> String {
    format!("U+{:04X}", u32::from(c))
}

fn names(lang: Lang, expected: Expected) -> Vec<String> {
    use Expected::*;
    let words = |en: &str, fr: &str| vec![lang.pick(en, fr).to_owned()];
    let signs = |signs: &[&str]| signs.iter().map(code).collect();
    match expected {
        Statement => words(
            "a transition (`p -a-> q`), a definition (`L = a*`), a table row or a keyword such as `initial`, `final`, `dfa` or `assert`",
            "une transition (`p -a-> q`), une définition (`L = a*`), une ligne de table ou un mot-clé comme `initial`, `final`, `dfa` ou `assert`",
        ),
        Kind => signs(&crate::ast::Kind::ALL.map(crate::ast::Kind::keyword)),
        Name => words("a name", "un nom"),
        State => words("a state", "un état"),
        Symbol => words("a symbol", "un symbole"),
        Label => words("a label", "une étiquette"),
        Code => words("a diagnostic's code", "un code de diagnostic"),
        Expression => words("an expression", "une expression"),
        Function => words("a function's name", "un nom de fonction"),
        Word => words("a word (`ε` if it is empty)", "un mot (`ε` s'il est vide)"),
        Property => {
            vec![say!(lang, "a property ({all})", "une propriété ({all})", all = properties(lang))]
        }
        Number => words("a number", "un nombre"),
        StatesNoun => signs(&["states"]),
        Operator => words("an operator", "un opérateur"),
        Relation => words("a comparison such as `==`", "une comparaison comme `==`"),
        Verb => signs(&["accepts", "rejects", "is", "has"]),
        Arrow => words("an arrow such as `-a->`", "une flèche comme `-a->`"),
        Arrowhead => signs(&["->"]),
        Equals => signs(&["="]),
        Comma => signs(&[","]),
        Bar => signs(&["|"]),
        OpenParenthesis => signs(&["("]),
        OpenBrace => signs(&["{"]),
        CloseParenthesis => signs(&[")"]),
        CloseBracket => signs(&["]"]),
        CloseBrace => signs(&["}"]),
        End => words("the end of the line", "la fin de la ligne"),
    }
}

fn properties(lang: Lang) -> String {
    lang.or_list(Property::ALL.map(|property| code(property.keyword())))
}
