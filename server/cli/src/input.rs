//! Between the command line and the workspace's loader.

use std::path::Path;
use std::sync::Arc;

use nerode_analysis::Facts;
use nerode_automata::Automaton;
use nerode_base::{Budget, Error, Limit, Report, Result, message};
use nerode_formats::{Format, ReadOptions, Reader};
use nerode_workspace::FileSource;
use nerode_workspace::{File, Input, Loaded, Loader, extension, quoted_path};
use std::path::PathBuf;

use crate::args::Reading;
use crate::context::Context;

/// An automaton with its four analyses, unless they are past the budget.
pub(crate) struct Examined {
    pub(crate) automaton: Automaton,
    /// The states that its author wrote, which come first. The rest spell out expression labels.
    pub(crate) written_states: usize,
    pub(crate) facts: Result<Arc<Facts>, Limit>,
}

impl Context {
    /// `paths` are all the command's files: in `equiv a.auto - --from att`, only `-` is AT&T.
    pub(crate) fn loader<'p>(
        &self,
        reading: &Reading,
        paths: impl IntoIterator<Item = &'p Path>,
    ) -> Result<Loader<'_>> {
        let mut loader = Loader {
            max_file_bytes: self.max_file_bytes,
            ..Loader::new(&self.workspace, &self.budget)
        };
        let symbols = reading.symbols.as_deref().map(|path| loader.read(path)).transpose()?;
        let Reading { from, labels, epsilon, .. } = reading;
        loader.options = ReadOptions {
            labels: *labels,
            symbols: symbols.map(|file| file.text),
            epsilon: epsilon.clone(),
            part: None,
        };
        loader.format = *from;
        loader.trusts_extensions = paths.into_iter().any(|path| {
            Format::from_extension(&extension(path)).is_none_or(|it| !it.is_writable())
        });
        Ok(loader)
    }

    /// For the commands that have one input.
    pub(crate) fn load(&self, input: &Input, reading: &Reading) -> Result<Loaded> {
        self.load_with(&self.loader(reading, input.path())?, input)
    }

    /// The same, for those that need no automaton.
    pub(crate) fn load_words(&self, input: &Input, reading: &Reading) -> Result<Loaded> {
        self.load_with(
            &Loader { needs_automaton: false, ..self.loader(reading, input.path())? },
            input,
        )
    }

    /// Prints the notes about how it was read.
    pub(crate) fn load_with(&self, loader: &Loader, input: &Input) -> Result<Loaded> {
        let mut notes = Report::default();
        let loaded = loader.load(input, &mut notes);
        self.show(&notes);
        loaded
    }
}

/// For a command that writes the text back.
pub(crate) fn read_auto(loader: &Loader, path: &Path) -> Result<File> {
    let file = loader.read(path)?;
    if matches!(file.format.reader, Reader::Auto) {
        return Ok(file);
    }
    Err(Error::invalid(message!(
        "{file} is not `.auto` text, so it is left as it is; `nerode convert` makes `.auto` text of it",
        "{file} n'est pas du texte `.auto`, il reste donc tel quel ; `nerode convert` en fait du texte `.auto`",
        file = quoted_path(&file.name)
    )))
}

impl Examined {
    pub(crate) fn new(loaded: Loaded, budget: &Budget) -> Result<Examined> {
        let automaton = loaded.value.automaton(budget)?;
        let written_states = loaded
            .value
            .model()
            .map_or(automaton.nfa.state_count(), |model| model.written_states());
        let (facts, name) = (loaded.value.facts(&automaton, budget), loaded.name.clone());
        // This leaves the automaton with one owner, so it is not copied.
        drop(loaded);
        Ok(Examined {
            automaton: Automaton { name, ..Arc::unwrap_or_clone(automaton) },
            written_states,
            facts,
        })
    }
}

/// Each path that is not a folder, and in those that are, the files whose extension is wanted.
pub(crate) fn files_named(
    source: &dyn FileSource,
    paths: &[PathBuf],
    is_wanted: fn(&str) -> bool,
) -> Vec<Result<PathBuf>> {
    let is_kept =
        |file: &Result<PathBuf>| file.as_ref().map_or(true, |file| is_wanted(&extension(file)));
    let files = |path: PathBuf| match source.files_in(&path, &[]) {
        Some(files) => files.filter(is_kept).collect(),
        None => vec![Ok(path)],
    };
    paths.iter().flat_map(|path| crate::wildcards::expanded(path)).flat_map(files).collect()
}
