//! Completions that are the same in every file.

use nerode_base::say;
use nerode_functions::Function;
use nerode_grammar::ast::{Feedback, Property, WorkForm};
use nerode_grammar::{Expected, ExpectedSet, LineKind, Token, TokenKind};

use super::{CompletionKind, List};
use crate::keywords;

/// A label, what it inserts, and what that is in English and in French.
type Shorthand = [&'static str; 4];

/// The characters that keyboards lack.
const CONSTANTS: [Shorthand; 3] = [
    ["eps", "ε", "ε, the empty word", "ε, le mot vide"],
    ["empty", "∅", "∅, the empty language", "∅, le langage vide"],
    ["sigma", "Σ", "Σ, any symbol", "Σ, n'importe quel symbole"],
];

pub(super) const OUTSIDE_BLOCKS: &[Shorthand] = &[
    [
        "dfa … { }",
        "dfa ${1:Name} {\n  initial ${2:0}\n  final ${3:1}\n  ${2:0} -${4:a}-> ${3:1}$0\n}",
        "a deterministic automaton",
        "un automate déterministe",
    ],
    [
        "nfa … { }",
        "nfa ${1:Name} {\n  initial ${2:0}\n  final ${3:1}\n  ${2:0} -${4:a}-> ${2:0}, ${3:1}$0\n}",
        "a nondeterministic automaton",
        "un automate non déterministe",
    ],
    [
        "assert … == …",
        "assert ${1:a*} == ${2:ε + aa*}",
        "two languages are equal",
        "deux langages sont égaux",
    ],
    [
        "exercise … { }",
        "exercise ${1:Name} {\n  ask \"${2:Give a DFA for the words that end with ab.}\"\n  answer ${3:(a+b)*ab}\n  require ${4:deterministic}\n  points ${5:1}\n}",
        "a question for students",
        "une question pour les étudiants",
    ],
    ["definition", "${1:L} = ${2:(a+b)*}", "a named expression", "une expression nommée"],
];

pub(super) const SETS: &[Shorthand] = &[
    [
        "{w : …}",
        "{w : ${1:|w|_a is even}\\}",
        "the words that meet a condition",
        "les mots qui vérifient une condition",
    ],
    [
        "{a^n b^m : …}",
        "{${1:a^n b^m} : ${2:n >= 1}\\}",
        "the words of a pattern",
        "les mots d'un motif",
    ],
];

pub(super) const ANYWHERE: &[Shorthand] = &[
    [
        "transition",
        "${1:p} -${2:a}-> ${3:q}",
        "an arrow between two states",
        "une flèche entre deux états",
    ],
    [
        "table",
        "|      | ${1:a} | ${2:b} |\n| -> ${3:0} | ${4:1} | ${3:0} |\n| <- ${4:1} | ${4:1} | ${3:0} |",
        "a transition table",
        "une table de transitions",
    ],
];

impl List<'_> {
    pub(super) fn keywords(&mut self, keywords: impl IntoIterator<Item = &'static str>) {
        for keyword in keywords {
            let detail = keywords::meaning(keyword, self.lang).map(Into::into);
            self.add(keyword, CompletionKind::Keyword).detail = detail;
        }
    }

    /// Gives `false` where an exercise expects what other lines do too.
    pub(super) fn in_exercise(&mut self, expected: ExpectedSet) -> bool {
        let words = if expected.contains(Expected::Statement) {
            keywords::CLAUSES.to_vec()
        } else if expected.contains(Expected::Feedback) {
            Feedback::ALL.map(Feedback::keyword).to_vec()
        } else if expected.contains(Expected::WorkForm) {
            let properties = Property::ALL.map(Property::keyword);
            [&properties[..], &WorkForm::ALL.map(WorkForm::keyword), &["at most", "not"]].concat()
        } else if expected.contains(Expected::Name)
            && self.analysis.line(self.line).kind() == LineKind::Clause
        {
            self.names();
            Vec::new()
        } else {
            return false;
        };
        for word in words {
            self.add(word, CompletionKind::Keyword).detail =
                keywords::in_exercise(word, self.lang).map(Into::into);
        }
        true
    }

    /// `before` is the text of `tokens`.
    pub(super) fn condition_words(
        &mut self,
        expected: ExpectedSet,
        tokens: &[Token],
        before: &str,
    ) {
        let word = tokens.windows(2).rfind(|pair| {
            &before[pair[0].span.range()] == "{" && pair[1].kind == TokenKind::Variable
        });
        let word = word.map(|pair| &before[pair[1].span.range()]);
        if let Some(w) = word.filter(|_| expected.contains(Expected::Quantity)) {
            self.add(format!("|{w}|"), CompletionKind::Keyword).detail =
                Some(say!(self.lang, "the length", "la longueur"));
            let count =
                say!(self.lang, "the count of one symbol", "le nombre d'occurrences d'un symbole");
            self.add(format!("|{w}|_"), CompletionKind::Keyword).detail = Some(count);
        }
        if let Some(w) = word.filter(|_| {
            expected.contains(Expected::Condition) || expected.contains(Expected::Variable)
        }) {
            self.add(w, CompletionKind::Keyword).detail =
                Some(say!(self.lang, "the word", "le mot"));
        }
        for &(place, words, en, fr) in keywords::IN_CONDITIONS {
            if expected.contains(place) && (place != Expected::Quantity || word.is_some()) {
                self.add(words, CompletionKind::Keyword).detail =
                    Some(self.lang.pick(en, fr).into());
            }
        }
    }

    pub(super) fn constants(&mut self, wanted: &[&str]) {
        for [label, text, en, fr] in CONSTANTS.into_iter().filter(|row| wanted.contains(&row[1])) {
            let detail = Some(self.lang.pick(en, fr).into());
            let item = self.add(text, CompletionKind::Constant);
            (item.label, item.detail) = (label.to_owned(), detail);
        }
    }

    pub(super) fn functions(&mut self) {
        for function in Function::ALL {
            let documentation = function.summary(self.lang).to_owned();
            let item = self.add(format!("@{}", function.name), CompletionKind::Function);
            item.snippet = Some(format!("{}($0)", item.text));
            (item.detail, item.documentation) = (Some(function.signature()), Some(documentation));
        }
    }

    pub(super) fn snippets(&mut self, snippets: &[Shorthand]) {
        for &[label, body, en, fr] in snippets {
            let detail = Some(self.lang.pick(en, fr).into());
            let item = self.add("", CompletionKind::Snippet);
            (item.label, item.snippet, item.detail) = (label.into(), Some(body.into()), detail);
        }
    }
}
