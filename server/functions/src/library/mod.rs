//! Every function. A new one is a [`Function`], in a file of its own or beside its kin, and a line
//! in the list. `docs/functions.md` is tested against that list.

mod constructions;
mod forms;
mod languages;
pub mod textbook;

use crate::Function;

const ALL: &[&Function] = &[
    &forms::DETERMINIZE,
    &forms::MINIMIZE,
    &forms::COMPLETE,
    &forms::TRIM,
    &forms::ACCESSIBLE,
    &forms::PRODUCTIVE,
    &forms::REMOVE_EPSILON,
    &forms::REMOVE_EPSILON_FORWARD,
    &forms::NORMALIZE,
    &constructions::THOMPSON,
    &constructions::GLUSHKOV,
    &constructions::ANTIMIROV,
    &constructions::RESIDUALS,
    &constructions::SPECIAL,
    &constructions::PRODUCT,
    &textbook::UNION,
    &textbook::CONCATENATION,
    &textbook::STAR,
    &textbook::COMPLEMENT,
    &textbook::FROM,
    &textbook::TO,
    &textbook::BETWEEN,
    &languages::REVERSE,
    &languages::PREFIXES,
    &languages::SUFFIXES,
    &languages::FACTORS,
    &languages::SUBWORDS,
    &languages::SUPERWORDS,
    &languages::HAMMING,
    &languages::LEVENSHTEIN,
    &languages::CONJUGATES,
    &languages::HALF,
    &languages::SHUFFLE,
    &languages::LEFT_QUOTIENT,
    &languages::RIGHT_QUOTIENT,
    &languages::SUBSTITUTE,
    &languages::PREIMAGE,
    &languages::INVERSE,
    &languages::FOUND,
];

/// Those whose result has every symbol of the alphabet, and not only those of their arguments.
const OVER_THE_ALPHABET: &[&Function] =
    &[&textbook::COMPLEMENT, &languages::SUPERWORDS, &languages::HAMMING, &languages::LEVENSHTEIN];

/// What other books call them, in lower case and without accents. These are only suggested.
const SYNONYMS: &[(&Function, &str)] = &[
    (&forms::DETERMINIZE, "det dfa subset subsets powerset determinise determiniser"),
    (&forms::MINIMIZE, "min minimal minimise minimiser"),
    (&forms::COMPLETE, "total totalize completer"),
    (&forms::TRIM, "prune emonde emonder"),
    (&forms::ACCESSIBLE, "reachable"),
    (&forms::PRODUCTIVE, "coaccessible coreachable productif"),
    (&constructions::PRODUCT, "produit"),
    (&textbook::CONCATENATION, "concat"),
    (&textbook::STAR, "etoile kleene"),
    (&textbook::COMPLEMENT, "complementaire"),
    (&languages::SUPERWORDS, "supersequences surmots"),
    (&languages::REVERSE, "mirror miroir reversal rev transpose transposer renverse"),
    (&languages::PREFIXES, "pref prefix init"),
    (&languages::SUFFIXES, "suff suffix"),
    (&languages::FACTORS, "fact facteurs infixes substrings"),
    (&languages::SUBWORDS, "subsequences sous_mots sousmots"),
    (&languages::CONJUGATES, "cycle cyc rotations rotate conjugues"),
    (&languages::HALF, "moitie firsthalves"),
    (&languages::SHUFFLE, "interleave melange"),
    (&languages::LEFT_QUOTIENT, "derivative derivee residual residuel"),
    (&languages::SUBSTITUTE, "homomorphism morphism morphisme hom image replace"),
    (&languages::FOUND, "search find matches contains"),
    (&languages::INVERSE, "inverse_homomorphism inverse_image image_reciproque"),
];

impl Function {
    pub const ALL: &[&Function] = ALL;

    /// Like keywords, function names ignore letter case.
    pub fn named(name: &str) -> Option<&'static Function> {
        Function::ALL.iter().copied().find(|function| function.name.eq_ignore_ascii_case(name))
    }

    /// The function that `name` is, or is another name for.
    pub fn meant(name: &str) -> Option<&'static Function> {
        let plain = name.to_lowercase().replace(['é', 'è'], "e");
        let synonym = SYNONYMS.iter().find(|(_, names)| names.split(' ').any(|it| it == plain));
        Function::named(&plain).or(synonym.map(|(function, _)| *function))
    }

    pub fn ranges_over_alphabet(&self) -> bool {
        OVER_THE_ALPHABET.iter().any(|function| function.name == self.name)
    }

    /// Whether its result depends on how many symbols a class has.
    pub fn tells_symbols_apart(&self) -> bool {
        self.name == constructions::SPECIAL.name
    }
}
