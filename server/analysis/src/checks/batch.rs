use compact_str::CompactString;
use foldhash::HashMap;

use crate::{Code, Diagnostic, Place};

const MOST_ON_A_LINE: usize = 5;
const MOST_OF_A_CODE: usize = 100;

/// Diagnostics that do not flood: past a few of one code, the last one stands for the rest.
#[derive(Debug, Default)]
pub(crate) struct Batch {
    found: Vec<Diagnostic>,
    of_code: HashMap<Code, Tally>,
    on_line: HashMap<(Code, u32), Tally>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Tally {
    count: usize,
    last: usize,
}

impl Batch {
    /// `describe` is only called for a diagnostic that is kept.
    pub(crate) fn push(
        &mut self,
        code: Code,
        place: Place,
        states: impl IntoIterator<Item = CompactString>,
        describe: impl FnOnce() -> Diagnostic,
    ) {
        let of_code = self.of_code.entry(code).or_default();
        let full = if of_code.count == MOST_OF_A_CODE {
            Some(*of_code)
        } else {
            self.on_line.get(&(code, place.line)).copied().filter(|t| t.count == MOST_ON_A_LINE)
        };
        let index = full.map_or(self.found.len(), |tally| tally.last);
        if full.is_some() {
            self.found[index].more += 1;
        } else {
            self.found.push(describe());
            for tally in [of_code, self.on_line.entry((code, place.line)).or_default()] {
                *tally = Tally { count: tally.count + 1, last: index };
            }
        }
        self.found[index].states.extend(states);
    }

    pub(crate) fn extend(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        for diagnostic in diagnostics {
            self.push(diagnostic.code(), diagnostic.place, [], || diagnostic);
        }
    }

    pub(crate) fn into_vec(self) -> Vec<Diagnostic> {
        self.found
    }
}
