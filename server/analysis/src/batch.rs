//! Diagnostics that do not flood: past a few of one code, the last one stands for the rest.

use compact_str::CompactString;
use foldhash::HashMap;
use nerode_base::{Code, Diagnostic, Noun, message};

const MOST_ON_A_LINE: usize = 5;
const MOST_OF_A_CODE: usize = 100;

#[derive(Debug, Default)]
pub(crate) struct Batch {
    /// Each with how many more it stands for.
    found: Vec<(Diagnostic, usize)>,
    of_code: HashMap<Code, Tally>,
    on_line: HashMap<(Code, u32), Tally>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Tally {
    count: usize,
    last: usize,
}

impl Batch {
    /// `describe` is only called for a diagnostic that is kept. Gives the list of states of the
    /// one that stands for it.
    pub(crate) fn push(
        &mut self,
        code: Code,
        line: u32,
        describe: &mut dyn FnMut() -> Diagnostic,
    ) -> &mut Vec<CompactString> {
        let of_code = self.of_code.entry(code).or_default();
        let full = if of_code.count == MOST_OF_A_CODE {
            Some(*of_code)
        } else {
            self.on_line.get(&(code, line)).copied().filter(|t| t.count == MOST_ON_A_LINE)
        };
        let index = full.map_or(self.found.len(), |tally| tally.last);
        if full.is_some() {
            self.found[index].1 += 1;
        } else {
            self.found.push((describe(), 0));
            for tally in [of_code, self.on_line.entry((code, line)).or_default()] {
                *tally = Tally { count: tally.count + 1, last: index };
            }
        }
        &mut self.found[index].0.states
    }

    pub(crate) fn add(&mut self, diagnostic: Diagnostic) {
        self.push(diagnostic.code, diagnostic.place.line, &mut || diagnostic.clone());
    }

    pub(crate) fn into_vec(self) -> Vec<Diagnostic> {
        let count_rest = |(mut diagnostic, more): (Diagnostic, usize)| {
            if more > 0 {
                diagnostic.message = message!(
                    |lang| "{text} (and {more} like it)",
                    "{text} (et {more} du même genre)",
                    text = diagnostic.message.text(lang),
                    more = lang.count(more, Noun(["more", "more"], ["autre", "autres"]))
                );
            }
            diagnostic
        };
        self.found.into_iter().map(count_rest).collect()
    }
}
