//! The ways in which the author of a label may have meant something other than what is read.

use nerode_base::{Code, Detail, Diagnostic, Message, Place, Severity, code, message};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ambiguity {
    Word,
    Name,
    List,
    EpsilonAsText,
    MaybeEpsilon,
    RangeAsWord,
    Expression,
    Spaces,
    OtherList,
    Escape,
    Output,
    WordAsSymbol,
    MaybeWord,
    Ellipsis,
    Others,
    Range,
    WholeClass,
    OddClass,
    AroundClass,
    BackwardRange,
    OverAlphabet,
    BarAsLetter,
    OperatorAsLetter,
}

impl Ambiguity {
    /// It has no place yet.
    pub(crate) fn diagnostic(self, label: &str) -> Diagnostic {
        use Ambiguity::{
            BarAsLetter, MaybeEpsilon, MaybeWord, Range, WholeClass, Word, WordAsSymbol,
        };
        let is_note = matches!(self, Word | MaybeEpsilon | Range | WholeClass);
        let severity = if is_note { Severity::Info } else { Severity::Warning };
        let has_option =
            self.is_settled_by_option() || matches!(self, WordAsSymbol | MaybeWord | BarAsLetter);
        Diagnostic::new(Code::AMBIGUOUS, severity, Place::default(), self.message(&code(label)))
            .with_detail(if has_option { Detail::LabelReading } else { Detail::None })
    }

    /// Whether its message would only suggest another `--labels`.
    pub(crate) fn is_settled_by_option(self) -> bool {
        matches!(
            self,
            Ambiguity::Word | Ambiguity::Name | Ambiguity::List | Ambiguity::EpsilonAsText
        )
    }

    fn message(self, label: &str) -> Message {
        match self {
            Ambiguity::Word => message!(
                "the label {label} is read as a word, one letter after the other; `--labels symbols` makes it one symbol",
                "l'étiquette {label} est lue comme un mot, lettre après lettre ; `--labels symbols` en fait un seul symbole"
            ),
            Ambiguity::Name => message!(
                "the label {label} looks like a name, but JFLAP reads it letter by letter; `--labels symbols` keeps it whole",
                "l'étiquette {label} ressemble à un nom, mais JFLAP la lit lettre par lettre ; `--labels symbols` la garde entière"
            ),
            Ambiguity::List => message!(
                "the label {label} looks like a list, but JFLAP reads it as one word, commas included; `--labels lists` splits it",
                "l'étiquette {label} ressemble à une liste, mais JFLAP la lit comme un seul mot, virgules comprises ; `--labels lists` la découpe"
            ),
            Ambiguity::EpsilonAsText => message!(
                "JFLAP reads {label} as it is written, not as the empty word; `--labels lists` takes it for ε",
                "JFLAP lit {label} tel qu'il est écrit, et non comme le mot vide ; `--labels lists` le prend pour ε"
            ),
            Ambiguity::MaybeEpsilon => message!(
                "{label} is read as a symbol; if it stands for ε, name it with `--epsilon`",
                "{label} est lu comme un symbole ; s'il désigne ε, indiquez-le avec `--epsilon`"
            ),
            Ambiguity::RangeAsWord => message!(
                "the label {label} looks like a range, but is read letter by letter; a range is written like `[0-9]`",
                "l'étiquette {label} ressemble à un intervalle, mais elle est lue lettre par lettre ; un intervalle s'écrit comme `[0-9]`"
            ),
            Ambiguity::Expression => message!(
                "the label {label} looks like an expression, but its operators are read as plain characters",
                "l'étiquette {label} ressemble à une expression, mais ses opérateurs sont lus comme de simples caractères"
            ),
            Ambiguity::OtherList => message!(
                "the label {label} is read as one symbol; a list is written `a, b`",
                "l'étiquette {label} est lue comme un seul symbole ; une liste s'écrit `a, b`"
            ),
            Ambiguity::Spaces => message!(
                "the label {label} holds a space, which is read like any other character",
                "l'étiquette {label} contient une espace, qui est lue comme tout autre caractère"
            ),
            Ambiguity::Escape => message!(
                "the label {label} is read with its backslash, which escapes nothing",
                "l'étiquette {label} est lue avec sa barre oblique inverse, qui n'échappe rien"
            ),
            Ambiguity::Output => message!(
                "the label {label} looks like a transducer's input and output, but is read as one symbol",
                "l'étiquette {label} ressemble à l'entrée et à la sortie d'un transducteur, mais elle est lue comme un seul symbole"
            ),
            Ambiguity::WordAsSymbol => message!(
                "the label {label} is read as one symbol, though its letters are symbols too; `--labels words` spells it out",
                "l'étiquette {label} est lue comme un seul symbole, alors que ses lettres sont aussi des symboles ; `--labels words` l'épelle"
            ),
            Ambiguity::MaybeWord => message!(
                "the label {label} is read as one symbol; if it is a word, `--labels words` spells it out",
                "l'étiquette {label} est lue comme un seul symbole ; si c'est un mot, `--labels words` l'épelle"
            ),
            Ambiguity::Ellipsis => message!(
                "the label {label} is read as one symbol, dots included; a range is written like `a..z` or `0, 1, …, 9`",
                "l'étiquette {label} est lue comme un seul symbole, points compris ; un intervalle s'écrit comme `a..z` ou `0, 1, …, 9`"
            ),
            Ambiguity::Others => message!(
                "the label {label} is read as one symbol of that name, and not as all the other symbols",
                "l'étiquette {label} est lue comme un seul symbole de ce nom, et non comme tous les autres symboles"
            ),
            Ambiguity::Range => message!(
                "the label {label} is read as a range of symbols",
                "l'étiquette {label} est lue comme un intervalle de symboles"
            ),
            Ambiguity::WholeClass => message!(
                "the class {label} is read whole, whereas JFLAP reads only its first range",
                "la classe {label} est lue en entier, alors que JFLAP ne lit que son premier intervalle"
            ),
            Ambiguity::OddClass => message!(
                "the label {label} is read as a class: any one of the characters between its brackets, commas and spaces included",
                "l'étiquette {label} est lue comme une classe : un seul des caractères entre ses crochets, virgules et espaces comprises"
            ),
            Ambiguity::AroundClass => message!(
                "only the first class of the label {label} is read: as in JFLAP, the rest is ignored",
                "seule la première classe de l'étiquette {label} est lue : comme dans JFLAP, le reste est ignoré"
            ),
            Ambiguity::BackwardRange => message!(
                "the label {label} has a range that runs backwards, and so holds nothing",
                "l'étiquette {label} a un intervalle à l'envers, qui ne contient donc rien"
            ),
            Ambiguity::OverAlphabet => message!(
                "the label {label} ranges over the symbols that this file uses",
                "l'étiquette {label} porte sur les symboles que ce fichier utilise"
            ),
            Ambiguity::BarAsLetter => message!(
                "JFLAP reads {label} as a letter, and writes union `+`; `--labels lists` takes it for union",
                "JFLAP lit {label} comme une lettre, et note l'union `+` ; `--labels lists` le prend pour l'union"
            ),
            Ambiguity::OperatorAsLetter => message!(
                "JFLAP reads {label} as a letter: its expressions have only `+`, `*`, parentheses, and `!` for ε",
                "JFLAP lit {label} comme une lettre : ses expressions n'ont que `+`, `*`, les parenthèses, et `!` pour ε"
            ),
        }
    }
}
