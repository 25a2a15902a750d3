//! What the parser would have taken where it stopped: for error messages, and for completion.

use nerode_base::{Lang, code, say};

use crate::ast::{Kind, Property};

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
pub struct ExpectedSet(u32);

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
    let properties = lang.or_list(Property::ALL.map(|property| code(property.keyword())));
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
