//! Completions that are the same in every file.

use nerode_grammar::Function;

use super::{CompletionKind, List};
use crate::wording;

/// A character that keyboards lack, what to type for it, and what it is in English and French.
const CONSTANTS: [(&str, &str, [&str; 2]); 3] = [
    ("ε", "eps", ["the empty word", "le mot vide"]),
    ("∅", "empty", ["the empty language", "le langage vide"]),
    ("Σ", "sigma", ["any symbol", "n'importe quel symbole"]),
];

struct Snippet {
    label: &'static str,
    detail: [&'static str; 2],
    body: &'static str,
    fits_in_block: bool,
}

const SNIPPETS: [Snippet; 6] = [
    Snippet {
        label: "dfa … { }",
        detail: ["a deterministic automaton", "un automate déterministe"],
        body: "dfa ${1:Name} {\n  initial ${2:0}\n  final ${3:1}\n  ${2:0} -${4:a}-> ${3:1}$0\n}",
        fits_in_block: false,
    },
    Snippet {
        label: "nfa … { }",
        detail: ["a nondeterministic automaton", "un automate non déterministe"],
        body: "nfa ${1:Name} {\n  initial ${2:0}\n  final ${3:1}\n  ${2:0} -${4:a}-> ${2:0}, ${3:1}$0\n}",
        fits_in_block: false,
    },
    Snippet {
        label: "assert … == …",
        detail: ["two languages are equal", "deux langages sont égaux"],
        body: "assert ${1:a*} == ${2:ε + aa*}",
        fits_in_block: false,
    },
    Snippet {
        label: "definition",
        detail: ["a named expression", "une expression nommée"],
        body: "${1:L} = ${2:(a+b)*}",
        fits_in_block: false,
    },
    Snippet {
        label: "transition",
        detail: ["an arrow between two states", "une flèche entre deux états"],
        body: "${1:p} -${2:a}-> ${3:q}",
        fits_in_block: true,
    },
    Snippet {
        label: "table",
        detail: ["a transition table", "une table de transitions"],
        body: "|      | ${1:a} | ${2:b} |\n| -> ${3:0} | ${4:1} | ${3:0} |\n| <- ${4:1} | ${4:1} | ${3:0} |",
        fits_in_block: true,
    },
];

impl List<'_> {
    pub(super) fn keywords(&mut self, keywords: impl IntoIterator<Item = &'static str>) {
        for keyword in keywords {
            let detail = wording::keyword(keyword, self.lang).map(Into::into);
            self.add(keyword, CompletionKind::Keyword).detail = detail;
        }
    }

    pub(super) fn constants(&mut self, wanted: &[&str]) {
        for (text, label, [en, fr]) in CONSTANTS.into_iter().filter(|row| wanted.contains(&row.0)) {
            let detail = format!("{text}, {}", self.lang.pick(en, fr));
            let item = self.add(text, CompletionKind::Constant);
            (item.label, item.detail) = (label.to_owned(), Some(detail));
        }
    }

    pub(super) fn functions(&mut self) {
        for function in Function::all() {
            let documentation = wording::function(function, self.lang).to_owned();
            let item = self.add(format!("@{}", function.name()), CompletionKind::Function);
            item.snippet = Some(format!("{}($0)", item.text));
            (item.detail, item.documentation) = (Some(function.signature()), Some(documentation));
        }
    }

    pub(super) fn snippets(&mut self, is_in_block: bool) {
        for snippet in SNIPPETS.iter().filter(|snippet| snippet.fits_in_block || !is_in_block) {
            let detail = self.lang.pick(snippet.detail[0], snippet.detail[1]).to_owned();
            let item = self.add("", CompletionKind::Snippet);
            item.label = snippet.label.to_owned();
            (item.snippet, item.detail) = (Some(snippet.body.to_owned()), Some(detail));
        }
    }
}
