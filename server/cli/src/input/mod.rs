//! From what the user typed as an `INPUT` to an automaton. Every command loads its inputs here.

mod file;
mod folder;
mod guess;
mod loaded;
mod weight;
mod written;

use std::path::{Path, PathBuf};

use nerode_base::Lang;
use nerode_formats::{Format, ReadOptions};

pub(crate) use self::file::{Source, extension, file_label, is_stdin, open};
pub(crate) use self::folder::{files_in, files_named};
pub(crate) use self::loaded::{Examined, Loaded};
pub(crate) use self::written::{analyse, choose, diagnostics_in, parse_lines};
use crate::args::Reading;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::findings::{Finding, Findings};

#[derive(Clone, Debug)]
pub(crate) enum Input {
    /// `FILE`, `FILE::Name` or `-`.
    File { path: PathBuf, name: Option<String> },
    /// `-e`, or the expression of `eval` with the file whose names it may use.
    Expression { text: String, scope: Option<PathBuf> },
}

/// Reads inputs as `--from`, `--labels`, `--symbols` and `--epsilon` say.
pub(crate) struct Loader<'a> {
    context: &'a Context,
    from: Option<Format>,
    /// Whether `from` leaves alone the files whose extension names a format.
    trusts_extensions: bool,
    options: ReadOptions,
}

impl Input {
    /// A file that exists is taken whole, even if its name holds `::`.
    pub(crate) fn parse(argument: PathBuf) -> Input {
        let is_name = |name: &str| !name.is_empty() && !name.contains(['/', '\\', '.']);
        match argument.to_str().and_then(|text| text.rsplit_once("::")) {
            Some((path, name)) if is_name(name) && !argument.exists() => {
                Input::File { path: path.into(), name: Some(name.into()) }
            }
            _ => Input::File { path: argument, name: None },
        }
    }

    /// As it was typed.
    pub(crate) fn label(&self) -> String {
        match self {
            Input::File { path, name: None } => path.display().to_string(),
            Input::File { path, name: Some(name) } => format!("{}::{name}", path.display()),
            Input::Expression { text, .. } => text.clone(),
        }
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        match self {
            Input::File { path, .. } => Some(path),
            Input::Expression { scope, .. } => scope.as_deref(),
        }
    }
}

/// For the commands that have one input.
pub(crate) fn load(input: &Input, reading: &Reading, context: &Context) -> Result<Loaded> {
    Loader::new(reading, input.path(), context)?.load(input)
}

impl<'a> Loader<'a> {
    /// `paths` are all the command's files: in `equiv a.auto - --from att`, only `-` is AT&T.
    pub(crate) fn new<'p>(
        reading: &Reading,
        paths: impl IntoIterator<Item = &'p Path>,
        context: &'a Context,
    ) -> Result<Loader<'a>> {
        let table = |path| Source::read(path, context).map(|source| source.text);
        let symbols = reading.symbols.as_deref().map(table).transpose()?;
        let options =
            ReadOptions { labels: reading.labels, symbols, epsilon: reading.epsilon.clone() };
        let trusts_extensions = paths.into_iter().any(|path| format_of(path).is_none());
        Ok(Loader { context, from: reading.from, trusts_extensions, options })
    }

    /// Prints the notes about how it was read.
    pub(crate) fn load(&self, input: &Input) -> Result<Loaded> {
        let mut notes = Vec::new();
        let loaded = self.load_quietly(input, &mut notes);
        notes.iter().for_each(|notes| self.context.show(notes));
        loaded
    }

    pub(crate) fn load_quietly(&self, input: &Input, notes: &mut Vec<Findings>) -> Result<Loaded> {
        match input {
            Input::File { path, name } => self.load_file(path, name.as_deref(), notes),
            Input::Expression { text, scope } => {
                let scope =
                    scope.as_ref().map(|path| self.read_as_auto(path, notes)).transpose()?;
                written::expression(
                    text,
                    "<expression>",
                    scope.unwrap_or_default(),
                    notes,
                    self.context,
                )
            }
        }
    }

    /// `.auto` text is given as [`Format::Auto`], whether or not it holds tables or equations.
    pub(crate) fn read(&self, path: &Path) -> Result<(Source, Format)> {
        let named = format_of(path);
        let format = if self.trusts_extensions { named.or(self.from) } else { self.from.or(named) };
        if let Some(format) = format.filter(|&format| !is_readable(format)) {
            return Err(Error::WriteOnly { file: file_label(path), format });
        }
        let source = Source::read(path, self.context)?;
        let format = match format.unwrap_or_else(|| guess::format(&source.text)) {
            Format::Table | Format::Equations => Format::Auto,
            format => format,
        };
        Ok((source, format))
    }

    /// For a command that writes the text back.
    pub(crate) fn read_auto(&self, path: &Path) -> Result<Source> {
        match self.read(path)? {
            (source, Format::Auto) => Ok(source),
            (source, _) => Err(Error::NotAuto { file: source.label }),
        }
    }

    /// Reads another tool's format. What there is to say of the reading comes with it.
    pub(crate) fn import(
        &self,
        source: &Source,
        format: Format,
    ) -> Result<(nerode_formats::Imported, Vec<Finding>)> {
        let Context { lang, budget, .. } = self.context;
        let imported =
            nerode_formats::read(format, &source.text, &self.options, budget).map_err(|error| {
                match error.limit() {
                    Some(limit) => Error::Limit(limit),
                    None => Error::Invalid(
                        source.findings(vec![Finding::of_read_error(&error, *lang)]).into(),
                    ),
                }
            })?;
        let notes = imported.notes.iter().map(|note| Finding::of_note(note, *lang)).collect();
        Ok((imported, notes))
    }

    /// The errors or the doubts in a file that holds one expression.
    pub(crate) fn check_expression(&self, source: &Source) -> Result<Findings> {
        let mut notes = Vec::new();
        match self.load_expression(source, &mut notes) {
            Ok(_) => Ok(notes.pop().unwrap_or_default()),
            Err(Error::Invalid(findings)) => Ok(*findings),
            Err(error) => Err(error),
        }
    }

    fn load_expression(&self, source: &Source, notes: &mut Vec<Findings>) -> Result<Loaded> {
        let text = source.text.trim_end();
        written::expression(text, &source.label, Source::default(), notes, self.context)
    }

    fn load_file(
        &self,
        path: &Path,
        name: Option<&str>,
        notes: &mut Vec<Findings>,
    ) -> Result<Loaded> {
        let (source, format) = self.read(path)?;
        notes.push(encoding_note(&source, self.context.lang));
        match format {
            Format::Auto => {
                let (analysis, file) = (analyse(&source.text, self.context)?, source.into_label());
                written::item(analysis, &file, name, self.context)
            }
            Format::Regex => self.load_expression(&source, notes),
            _ => self.load_foreign(source, format, path, name, notes),
        }
    }

    fn load_foreign(
        &self,
        source: Source,
        format: Format,
        path: &Path,
        name: Option<&str>,
        notes: &mut Vec<Findings>,
    ) -> Result<Loaded> {
        let (mut imported, remarks) = self.import(&source, format)?;
        notes.push(source.findings(remarks));
        let own_name = &mut imported.automaton.name;
        // The readers name `Main` whatever the file leaves without a name.
        let is_nameless = own_name == nerode_analysis::MAIN
            && (matches!(format, Format::Att) || !source.text.contains(nerode_analysis::MAIN));
        if let Some(name) = guess::name(path).filter(|_| is_nameless) {
            *own_name = name;
        }
        match name.filter(|name| name != own_name) {
            Some(name) => {
                let names = vec![own_name.clone()];
                Err(Error::NoSuchName { file: source.label, name: name.into(), names })
            }
            None => Ok(Loaded::Imported(imported.into())),
        }
    }

    /// Another format's automaton is put in `.auto` text, so that an expression can name it.
    fn read_as_auto(&self, path: &Path, notes: &mut Vec<Findings>) -> Result<Source> {
        let (source, format) = self.read(path)?;
        let budget = &self.context.budget;
        notes.push(encoding_note(&source, self.context.lang));
        match format {
            Format::Auto => Ok(source),
            Format::Regex => Err(Error::NoAutomaton { file: source.label }),
            _ => {
                let loaded = self.load_foreign(source, format, path, None, notes)?;
                let (automaton, mut text) = (loaded.into_automaton(budget)?, Vec::new());
                nerode_formats::write(
                    Format::Auto,
                    &automaton,
                    &Default::default(),
                    &mut text,
                    budget,
                )
                .map_err(Error::Unwritable)?;
                let text = String::from_utf8(text).expect("`.auto` text is UTF-8");
                Ok(Source { label: file_label(path), text, ..Source::default() })
            }
        }
    }
}

/// Whether `--from` may name it. A `regex` file is what `-e` would take.
pub(crate) fn is_readable(format: Format) -> bool {
    format.is_readable() || format == Format::Regex
}

fn format_of(path: &Path) -> Option<Format> {
    Format::from_extension(&extension(path))
}

fn encoding_note(source: &Source, lang: Lang) -> Findings {
    source.findings(source.encoding_note(lang).into_iter().collect())
}
