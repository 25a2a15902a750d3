//! What the parser would have taken where it stopped: for error messages, and for completion.

use nerode_base::{Lang, code, say};

use crate::ast::{Feedback, Kind, Property, WorkForm};

/// Something that can come next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expected {
    Statement,
    Kind,
    Name,
    State,
    Symbol,
    Label,
    Code,
    Expression,
    Function,
    Word,
    Property,
    Number,
    StatesNoun,
    Operator,
    Relation,
    Verb,
    /// The start of a condition, of which a number is one kind.
    Condition,
    /// A number of a condition or an exponent.
    Quantity,
    Variable,
    Arithmetic,
    Mod,
    Comparison,
    NumberProperty,
    Naturals,
    WordVerb,
    WordProperty,
    Connective,
    Colon,
    From,
    Path,
    Text,
    WorkForm,
    Feedback,
    Arrow,
    Arrowhead,
    Equals,
    Comma,
    Bar,
    OpenParenthesis,
    OpenBrace,
    CloseParenthesis,
    CloseBracket,
    CloseBrace,
    End,
}

/// One bit for each [`Expected`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ExpectedSet(u64);

impl ExpectedSet {
    pub(crate) fn of(expected: Option<Expected>) -> ExpectedSet {
        ExpectedSet(expected.map_or(0, |expected| 1 << expected as u32))
    }

    pub(crate) fn union(self, other: ExpectedSet) -> ExpectedSet {
        ExpectedSet(self.0 | other.0)
    }

    pub fn contains(self, expected: Expected) -> bool {
        self.0 & ExpectedSet::of(Some(expected)).0 != 0
    }

    /// As a list that goes after "expected".
    pub(crate) fn describe(self, lang: Lang) -> String {
        // After an operand or a piece of a word another may follow, which goes without saying.
        let is_implied = |expected| match expected {
            Expected::Expression => self.contains(Expected::Operator),
            Expected::Quantity => self.contains(Expected::Condition),
            Expected::Arithmetic | Expected::Mod if self.contains(Expected::Comparison) => true,
            Expected::Word => self.contains(Expected::End),
            _ => false,
        };
        let named = names(lang).into_iter();
        let named =
            named.filter(|(expected, _)| self.contains(*expected) && !is_implied(*expected));
        lang.or_list(named.flat_map(|(_, names)| names))
    }
}

pub(crate) fn end_of_line(lang: Lang) -> &'static str {
    lang.pick("the end of the line", "la fin de la ligne")
}

/// In the order in which a message lists them.
fn names(lang: Lang) -> Vec<(Expected, Vec<String>)> {
    let words = |en: &str, fr: &str| vec![lang.pick(en, fr).to_owned()];
    let signs = |signs: &[&str]| signs.iter().map(code).collect();
    let properties = Property::ALL.map(|property| code(property.keyword())).join(", ");
    let statement = words(
        "a transition (`p -a-> q`), a definition (`L = a*`), a table row or a keyword such as `initial`, `final`, `dfa` or `assert`",
        "une transition (`p -a-> q`), une définition (`L = a*`), une ligne de table ou un mot-clé comme `initial`, `final`, `dfa` ou `assert`",
    );
    let property = say!(lang, "a property ({properties})", "une propriété ({properties})");
    vec![
        (Expected::Statement, statement),
        (Expected::Kind, signs(&Kind::ALL.map(Kind::keyword))),
        (Expected::Name, words("a name", "un nom")),
        (Expected::State, words("a state", "un état")),
        (Expected::Symbol, words("a symbol", "un symbole")),
        (Expected::Label, words("a label", "une étiquette")),
        (Expected::Code, words("a diagnostic's code", "un code de diagnostic")),
        (Expected::Expression, words("an expression", "une expression")),
        (Expected::Function, words("a function's name", "un nom de fonction")),
        (Expected::Word, words("a word (`ε` if it is empty)", "un mot (`ε` s'il est vide)")),
        (Expected::Property, vec![property]),
        (Expected::Number, words("a number", "un nombre")),
        (Expected::StatesNoun, signs(&["states"])),
        (Expected::Operator, words("an operator", "un opérateur")),
        (Expected::Relation, words("a comparison such as `==`", "une comparaison comme `==`")),
        (Expected::Verb, signs(&["accepts", "rejects", "is", "has"])),
        (
            Expected::Condition,
            words(
                "a condition such as `|w|_a is even` or `w ends with ab`",
                "une condition comme `|w|_a is even` ou `w ends with ab`",
            ),
        ),
        (
            Expected::Quantity,
            words("a number such as `3`, `n` or `|w|`", "un nombre comme `3`, `n` ou `|w|`"),
        ),
        (
            Expected::Variable,
            words("the letter that names the word", "la lettre qui désigne le mot"),
        ),
        (Expected::Arithmetic, signs(&["+"])),
        (Expected::Mod, signs(&["mod"])),
        (
            Expected::Comparison,
            words(
                "a comparison such as `= 2`, `is even` or `≡ 1 mod 3`",
                "une comparaison comme `= 2`, `is even` ou `≡ 1 mod 3`",
            ),
        ),
        (Expected::NumberProperty, signs(&["even", "odd", "prime", "a multiple of"])),
        (Expected::Naturals, signs(&["ℕ"])),
        (
            Expected::WordVerb,
            signs(&["starts with", "ends with", "contains", "does not …", "in", "is", "[1]"]),
        ),
        (Expected::WordProperty, signs(&["a palindrome", "a square"])),
        (Expected::Connective, signs(&["and", "or", "implies"])),
        (Expected::Colon, signs(&[":"])),
        (Expected::From, signs(&["as", "from"])),
        (
            Expected::Path,
            words("a file's path, in quotes", "le chemin d'un fichier, entre guillemets"),
        ),
        (Expected::Text, words("a text in quotes", "un texte entre guillemets")),
        (Expected::WorkForm, signs(&WorkForm::ALL.map(WorkForm::keyword))),
        (Expected::Feedback, signs(&Feedback::ALL.map(Feedback::keyword))),
        (Expected::Arrow, words("an arrow such as `-a->`", "une flèche comme `-a->`")),
        (Expected::Arrowhead, signs(&["->"])),
        (Expected::Equals, signs(&["="])),
        (Expected::Comma, signs(&[","])),
        (Expected::Bar, signs(&["|"])),
        (Expected::OpenParenthesis, signs(&["("])),
        (Expected::OpenBrace, signs(&["{"])),
        (Expected::CloseParenthesis, signs(&[")"])),
        (Expected::CloseBracket, signs(&["]"])),
        (Expected::CloseBrace, signs(&["}"])),
        (Expected::End, vec![end_of_line(lang).to_owned()]),
    ]
}
