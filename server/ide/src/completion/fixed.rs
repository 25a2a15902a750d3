//! Completions that are the same in every file.

use nerode_grammar::Function;

use super::{CompletionKind, List};
use crate::wording;

/// The characters that keyboards lack, and what to type for each.
const CONSTANTS: [(&str, &str); 3] = [("ε", "eps"), ("∅", "empty"), ("Σ", "sigma")];

struct Snippet {
    label: &'static str,
    body: &'static str,
    fits_in_block: bool,
}

const SNIPPETS: [Snippet; 6] = [
    Snippet {
        label: "dfa … { }",
        body: "dfa ${1:Name} {\n  initial ${2:0}\n  final ${3:1}\n  ${2:0} -${4:a}-> ${3:1}$0\n}",
        fits_in_block: false,
    },
    Snippet {
        label: "nfa … { }",
        body: "nfa ${1:Name} {\n  initial ${2:0}\n  final ${3:1}\n  ${2:0} -${4:a}-> ${2:0}, ${3:1}$0\n}",
        fits_in_block: false,
    },
    Snippet {
        label: "assert … == …",
        body: "assert ${1:a*} == ${2:ε + aa*}",
        fits_in_block: false,
    },
    Snippet { label: "definition", body: "${1:L} = ${2:(a+b)*}", fits_in_block: false },
    Snippet { label: "transition", body: "${1:p} -${2:a}-> ${3:q}", fits_in_block: true },
    Snippet {
        label: "table",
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
        for (text, label) in CONSTANTS.into_iter().filter(|row| wanted.contains(&row.0)) {
            let detail = wording::shorthand(label, self.lang).map(Into::into);
            let item = self.add(text, CompletionKind::Constant);
            (item.label, item.detail) = (label.to_owned(), detail);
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
            let detail = wording::shorthand(snippet.label, self.lang).map(Into::into);
            let item = self.add("", CompletionKind::Snippet);
            item.label = snippet.label.to_owned();
            (item.snippet, item.detail) = (Some(snippet.body.to_owned()), detail);
        }
    }
}
