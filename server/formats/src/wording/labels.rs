use nerode_base::{Lang, say};

use crate::label::Doubt;

/// `label` is already quoted.
pub(super) fn doubt(doubt: Doubt, label: &str, lang: Lang) -> String {
    match doubt {
        Doubt::Word => say!(
            lang,
            "the label {label} is read as a word, one letter after the other; `--labels symbols` makes it one symbol",
            "l'étiquette {label} est lue comme un mot, lettre après lettre ; `--labels symbols` en fait un seul symbole"
        ),
        Doubt::Name => say!(
            lang,
            "the label {label} looks like a name, but JFLAP reads it letter by letter; `--labels symbols` keeps it whole",
            "l'étiquette {label} ressemble à un nom, mais JFLAP la lit lettre par lettre ; `--labels symbols` la garde entière"
        ),
        Doubt::List => say!(
            lang,
            "the label {label} looks like a list, but JFLAP reads it as one word, commas included; `--labels lists` splits it",
            "l'étiquette {label} ressemble à une liste, mais JFLAP la lit comme un seul mot, virgules comprises ; `--labels lists` la découpe"
        ),
        Doubt::EpsilonAsText => say!(
            lang,
            "JFLAP reads {label} as it is written, not as the empty word; `--labels lists` takes it for ε",
            "JFLAP lit {label} tel qu'il est écrit, et non comme le mot vide ; `--labels lists` le prend pour ε"
        ),
        Doubt::MaybeEpsilon => say!(
            lang,
            "{label} is read as a symbol; if it stands for ε, name it with `--epsilon`",
            "{label} est lu comme un symbole ; s'il désigne ε, indiquez-le avec `--epsilon`"
        ),
        Doubt::RangeAsWord => say!(
            lang,
            "the label {label} looks like a range, but is read letter by letter; a range is written like `[0-9]`",
            "l'étiquette {label} ressemble à un intervalle, mais elle est lue lettre par lettre ; un intervalle s'écrit comme `[0-9]`"
        ),
        Doubt::Expression => say!(
            lang,
            "the label {label} looks like an expression, but its operators are read as plain characters",
            "l'étiquette {label} ressemble à une expression, mais ses opérateurs sont lus comme de simples caractères"
        ),
        Doubt::OtherList => say!(
            lang,
            "the label {label} is read as one symbol; a list is written `a, b`",
            "l'étiquette {label} est lue comme un seul symbole ; une liste s'écrit `a, b`"
        ),
        Doubt::Spaces => say!(
            lang,
            "the label {label} holds a space, which is read like any other character",
            "l'étiquette {label} contient une espace, qui est lue comme tout autre caractère"
        ),
        Doubt::Escape => say!(
            lang,
            "the label {label} is read with its backslash, which escapes nothing",
            "l'étiquette {label} est lue avec sa barre oblique inverse, qui n'échappe rien"
        ),
        Doubt::Output => say!(
            lang,
            "the label {label} looks like a transducer's input and output, but is read as one symbol",
            "l'étiquette {label} ressemble à l'entrée et à la sortie d'un transducteur, mais elle est lue comme un seul symbole"
        ),
        Doubt::WordAsSymbol => say!(
            lang,
            "the label {label} is read as one symbol, though its letters are symbols too; `--labels words` spells it out",
            "l'étiquette {label} est lue comme un seul symbole, alors que ses lettres sont aussi des symboles ; `--labels words` l'épelle"
        ),
        Doubt::Range => say!(
            lang,
            "the label {label} is read as a range of characters",
            "l'étiquette {label} est lue comme un intervalle de caractères"
        ),
        Doubt::WholeClass => say!(
            lang,
            "the class {label} is read whole, whereas JFLAP reads only its first range",
            "la classe {label} est lue en entier, alors que JFLAP ne lit que son premier intervalle"
        ),
        Doubt::OddClass => say!(
            lang,
            "the label {label} is read as a class: any one of the characters between its brackets, commas and spaces included",
            "l'étiquette {label} est lue comme une classe : un seul des caractères entre ses crochets, virgules et espaces comprises"
        ),
        Doubt::AroundClass => say!(
            lang,
            "only the first class of the label {label} is read: as in JFLAP, the rest is ignored",
            "seule la première classe de l'étiquette {label} est lue : comme dans JFLAP, le reste est ignoré"
        ),
        Doubt::BackwardRange => say!(
            lang,
            "the label {label} has a range that runs backwards, and so holds nothing",
            "l'étiquette {label} a un intervalle à l'envers, qui ne contient donc rien"
        ),
        Doubt::OverAlphabet => say!(
            lang,
            "the label {label} ranges over the symbols that this file uses",
            "l'étiquette {label} porte sur les symboles que ce fichier utilise"
        ),
        Doubt::BarAsLetter => say!(
            lang,
            "JFLAP reads {label} as a letter, and writes union `+`; `--labels lists` takes it for union",
            "JFLAP lit {label} comme une lettre, et note l'union `+` ; `--labels lists` le prend pour l'union"
        ),
        Doubt::OperatorAsLetter => say!(
            lang,
            "JFLAP reads {label} as a letter: its expressions have only `+`, `*`, parentheses, and `!` for ε",
            "JFLAP lit {label} comme une lettre : ses expressions n'ont que `+`, `*`, les parenthèses, et `!` pour ε"
        ),
    }
}
