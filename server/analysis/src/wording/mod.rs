//! Diagnostics in words.

mod assertions;
mod automata;
mod names;

use nerode_base::{Lang, Noun, code, say};

pub use self::assertions::{adjective, meaning};

use crate::{Diagnostic, Few, Misplaced, Problem, Role};

impl Diagnostic {
    pub fn message(&self, lang: Lang) -> String {
        let message = self.problem.message(lang);
        if self.more == 0 {
            return message;
        }
        let more = lang.count(self.more, Noun(["more", "more"], ["autre", "autres"]));
        say!(lang, "{message} (and {more} like it)", "{message} (et {more} du même genre)")
    }
}

impl Problem {
    pub fn message(&self, lang: Lang) -> String {
        use Problem::*;
        match self {
            Syntax(error) => error.message(lang),
            Habit(habit) => habit.message(lang),
            Misplaced(misplaced) => misplaced.message(lang),
            AssertionFailed(failure) => failure.message(lang),
            Nondeterministic(conflict) => conflict.message(lang),
            TooLarge(limit) => say!(
                lang,
                "this was not checked: {why}; raise `--max-states` or `--max-memory`, or the same editor settings",
                "ceci n'a pas été vérifié : {why} ; augmentez `--max-states` ou `--max-memory`, ou les mêmes réglages de l'éditeur",
                why = limit.message(lang)
            ),
            WrongArguments(function) => names::wrong_arguments(*function, lang),
            RepeatedBinding(symbol) => say!(
                lang,
                "{symbol} is given two images; write one, with `+` between them",
                "{symbol} reçoit deux images ; n'en écrivez qu'une, avec `+` entre les deux",
                symbol = code(symbol)
            ),
            NoStructure(subject) => assertions::no_structure(subject, lang),
            UnknownSymbol { symbol, alphabet, near } => {
                names::unknown_symbol(symbol, alphabet, lang) + &did_you_mean(near, lang)
            }
            UnknownState { state, near } => {
                names::unknown_state(state, lang) + &did_you_mean(near, lang)
            }
            UnknownName { name, near } => {
                names::unknown_name(name, lang) + &did_you_mean(near, lang)
            }
            UnknownFunction { name, near } => {
                say!(
                    lang,
                    "there is no function {name}",
                    "il n'y a pas de fonction {name}",
                    name = code(name)
                ) + &did_you_mean(near, lang)
            }
            UnknownCode { code: name, near } => {
                say!(
                    lang,
                    "no diagnostic has the code {name}",
                    "aucun diagnostic n'a le code {name}",
                    name = code(name)
                ) + &did_you_mean(near, lang)
            }
            GluedName { name, meant } => names::glued_name(name, meant, lang),
            CapitalSymbols { name, meant } => names::capital_symbols(name, meant, lang),
            DuplicateName(name) => names::duplicate(name, lang),
            NonlinearRecursion { cycle, through_block } => {
                names::nonlinear(cycle, *through_block, lang)
            }
            LowerCaseName(name) => names::lower_case(name, lang),
            GuessedAlphabet(alphabet) => names::guessed_alphabet(alphabet, lang),
            SpelledSymbol(symbol) => names::spelled_symbol(symbol, lang),
            HashComment => say!(
                lang,
                "this `#` starts a comment; for the symbol, write `\"#\"`",
                "ce `#` ouvre un commentaire ; pour le symbole, écrivez `\"#\"`"
            ),
            GluedSymbols(symbol) => names::glued_symbols(symbol, lang),
            LongExponent { exponent, meant } => names::long_exponent(exponent, meant, lang),
            SetNotation { name, keyword } => names::set_notation(name, keyword, lang),
            SpaceInWord { joined } => assertions::space_in_word(joined, lang),
            DuplicateTransition { source, symbol, target } => say!(
                lang,
                "the transition {arrow} is already written",
                "la transition {arrow} est déjà écrite",
                arrow = code(format!("{source} -{symbol}-> {target}"))
            ),
            NoInitial => automata::no_initial(lang),
            NoFinal => automata::no_final(lang),
            Inaccessible(state) => automata::inaccessible(state, lang),
            Unproductive { state, is_sink } => automata::unproductive(state, *is_sink, lang),
            Incomplete { state, missing } => automata::incomplete(state, missing, lang),
            EquivalentStates(states) => automata::equivalent(states, lang),
        }
    }
}

impl Misplaced {
    fn message(&self, lang: Lang) -> String {
        match self {
            Misplaced::Close => say!(
                lang,
                "this `}}` closes nothing; expected a header such as `dfa A {{` before it",
                "cette `}}` ne ferme rien ; il faut d'abord un en-tête comme `dfa A {{`"
            ),
            Misplaced::Unclosed(name) => say!(
                lang,
                "{name} is never closed; expected `}}` after its last line",
                "{name} n'est jamais fermé ; il faut une `}}` après sa dernière ligne",
                name = code(name)
            ),
            Misplaced::InBlock => say!(
                lang,
                "definitions and assertions stand outside blocks; expected a transition, a list or `}}`",
                "les définitions et les assertions s'écrivent hors des blocs ; il faut ici une transition, une liste ou `}}`"
            ),
            Misplaced::RowWithoutHeader => say!(
                lang,
                "this row has no header; expected a row of labels such as `| | a | b |` above it",
                "cette ligne n'a pas d'en-tête ; il faut au-dessus une ligne d'étiquettes comme `| | a | b |`"
            ),
            &Misplaced::RowLength { cells, columns } => {
                let cell = Noun(["cell", "cells"], ["case", "cases"]);
                say!(
                    lang,
                    "expected {columns} after the state, one under each label of the header, but found {cells}",
                    "il faut {columns} après l'état, une par étiquette de l'en-tête, mais il y en a {cells}",
                    columns = lang.count(columns, cell)
                )
            }
        }
    }
}

impl Role {
    pub fn message(self, lang: Lang) -> &'static str {
        match self {
            Role::OtherInitial => lang.pick("the other initial state", "l'autre état initial"),
            Role::OtherTransition => lang.pick("the other transition", "l'autre transition"),
            Role::EquivalentState => lang.pick("an equivalent state", "un état équivalent"),
            Role::FirstWritten => lang.pick("first written here", "première occurrence"),
            Role::InCycle => lang.pick("part of the same cycle", "dans le même cycle"),
        }
    }
}

impl Few {
    /// `` `a`, `b` and `c` ``
    fn and(&self, lang: Lang) -> String {
        lang.and_list(self.quoted())
    }

    fn or(&self, lang: Lang) -> String {
        lang.or_list(self.quoted())
    }

    /// The list counts the items that it does not show.
    fn quoted(&self) -> impl Iterator<Item = String> {
        self.first.iter().map(code).chain(std::iter::repeat(String::new())).take(self.count)
    }

    /// `{a, b}`
    fn set(&self) -> String {
        let shown: Vec<String> = self.first.iter().map(|item| nerode_base::shorten(item)).collect();
        format!("{{{}{}}}", shown.join(", "), if self.count > shown.len() { ", …" } else { "" })
    }
}

fn did_you_mean(near: &Option<impl AsRef<str>>, lang: Lang) -> String {
    let ask = |near| say!(lang, "; did you mean {near}?", " ; vouliez-vous dire {near} ?");
    near.as_ref().map(code).map(ask).unwrap_or_default()
}
