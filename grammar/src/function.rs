/// What follows `@` in an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Function {
    Determinize,
    Minimize,
    Complete,
    Trim,
    Accessible,
    Productive,
    RemoveEpsilon,
    RemoveEpsilonForward,
    Normalize,
    Thompson,
    Glushkov,
    Antimirov,
    Residuals,
    Special,
    Product,
    Reverse,
    Prefixes,
    Suffixes,
    Factors,
    Subwords,
    Conjugates,
    Half,
    Shuffle,
    LeftQuotient,
    RightQuotient,
    Substitute,
    Preimage,
}

/// Forms and constructions give an automaton whose states are specified; the rest give a language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FunctionKind {
    Form,
    Construction,
    Language,
}

use FunctionKind::{Construction, Form, Language};

/// In the order of the variants. The last column is the parameters.
const TABLE: [(Function, &str, FunctionKind, &[&str]); 27] = [
    (Function::Determinize, "determinize", Form, &["A"]),
    (Function::Minimize, "minimize", Form, &["A"]),
    (Function::Complete, "complete", Form, &["A"]),
    (Function::Trim, "trim", Form, &["A"]),
    (Function::Accessible, "accessible", Form, &["A"]),
    (Function::Productive, "productive", Form, &["A"]),
    (Function::RemoveEpsilon, "remove_epsilon", Form, &["A"]),
    (Function::RemoveEpsilonForward, "remove_epsilon_forward", Form, &["A"]),
    (Function::Normalize, "normalize", Form, &["A"]),
    (Function::Thompson, "thompson", Construction, &["e"]),
    (Function::Glushkov, "glushkov", Construction, &["e"]),
    (Function::Antimirov, "antimirov", Construction, &["e"]),
    (Function::Residuals, "residuals", Construction, &["e"]),
    (Function::Special, "special", Construction, &["e"]),
    (Function::Product, "product", Construction, &["A", "B"]),
    (Function::Reverse, "reverse", Language, &["L"]),
    (Function::Prefixes, "prefixes", Language, &["L"]),
    (Function::Suffixes, "suffixes", Language, &["L"]),
    (Function::Factors, "factors", Language, &["L"]),
    (Function::Subwords, "subwords", Language, &["L"]),
    (Function::Conjugates, "conjugates", Language, &["L"]),
    (Function::Half, "half", Language, &["L"]),
    (Function::Shuffle, "shuffle", Language, &["L", "M"]),
    (Function::LeftQuotient, "left_quotient", Language, &["M", "L"]),
    (Function::RightQuotient, "right_quotient", Language, &["L", "M"]),
    (Function::Substitute, "substitute", Language, &["L"]),
    (Function::Preimage, "preimage", Language, &["L"]),
];

impl Function {
    pub fn all() -> impl Iterator<Item = Function> + Clone {
        TABLE.iter().map(|row| row.0)
    }

    /// Like keywords, function names ignore letter case.
    pub fn named(name: &str) -> Option<Function> {
        Function::all().find(|function| function.name().eq_ignore_ascii_case(name))
    }

    pub fn name(self) -> &'static str {
        TABLE[self as usize].1
    }

    pub fn kind(self) -> FunctionKind {
        TABLE[self as usize].2
    }

    /// The expressions that it takes, before any binding.
    pub fn parameters(self) -> &'static [&'static str] {
        TABLE[self as usize].3
    }

    /// Whether `a = e, b = f` follow the parameters.
    pub fn takes_bindings(self) -> bool {
        matches!(self, Function::Substitute | Function::Preimage)
    }

    /// `@substitute(L, a = e, …)`
    pub fn signature(self) -> String {
        let bindings = if self.takes_bindings() { ", a = e, …" } else { "" };
        format!("@{}({}{bindings})", self.name(), self.parameters().join(", "))
    }
}

/// The operator that does what someone may expect of a function of this name.
pub fn operator_named(name: &str) -> Option<&'static str> {
    Some(match name.to_lowercase().as_str() {
        "complement" | "complément" | "complementaire" | "complémentaire" | "not" => "~",
        "union" => "+",
        "intersection" | "intersect" | "inter" => "&",
        "difference" | "différence" => "-",
        "star" | "etoile" | "étoile" => "*",
        _ => return None,
    })
}

#[test]
fn the_table_follows_the_variants() {
    assert!(Function::all().enumerate().all(|(index, function)| function as usize == index));
}
