//! From a path or some bytes to a text of a known format, and from there to a value.

use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use nerode_analysis::{Analysis, Cache, Item, MAIN, Value, codes, no_initial};
use nerode_automata::Automaton;
use nerode_base::{Budget, Diagnostic, Error, Limit, MEGABYTE, Place, Reason};
use nerode_base::{Report, Result, Severity, message, split_lines};
use nerode_formats::{self as formats, Format, Imported, ReadOptions, Reader};
use nerode_grammar::{Line, LineKind, Lines, TokenKind, check_memory, spelling};

use crate::choose::{choose, no_automaton, no_such_name};
use crate::{File, Input, Loaded};
use crate::{Text, Workspace, cannot_read, extension, quoted_path};

pub const MAX_FILE_BYTES: usize = 256 * MEGABYTE;

#[derive(Clone)]
pub struct Loader<'a> {
    pub workspace: &'a Workspace,
    pub budget: &'a Budget,
    pub max_file_bytes: usize,
    /// The format that the user named.
    pub format: Option<&'static Format>,
    /// Whether `format` is only for the files whose extension names none.
    pub trusts_extensions: bool,
    pub options: ReadOptions,
    pub allows_imports: bool,
    /// Whether a language that is known only by its words is an error.
    pub needs_automaton: bool,
}

impl<'a> Loader<'a> {
    pub fn new(workspace: &'a Workspace, budget: &'a Budget) -> Loader<'a> {
        let (max_file_bytes, options) = (MAX_FILE_BYTES, ReadOptions::default());
        Loader {
            workspace,
            budget,
            max_file_bytes,
            format: None,
            trusts_extensions: false,
            options,
            allows_imports: true,
            needs_automaton: true,
        }
    }

    /// Adds to `notes` what there is to say about how it was read.
    pub fn load(&self, input: &Input, notes: &mut Report) -> Result<Loaded> {
        match input {
            Input::File { path, name } => self.load_file(self.read(path)?, name.as_deref(), notes),
            Input::Expression { text, scope } => {
                let scope = match scope {
                    Some(path) => self.scope(self.read(path)?, notes)?,
                    None => Analysis::of_text(""),
                };
                self.evaluate(text, self.workspace.id("<expression>"), &scope, notes)
            }
        }
    }

    pub fn read(&self, path: &Path) -> Result<File> {
        let name = self.workspace.source.name(path);
        // Before the bytes are read, since those of a picture would be refused as binary.
        self.named_format(path)?;
        let opened = self.workspace.source.open(path);
        let (reader, size) = opened.map_err(|cause| cannot_read(&name, cause))?;
        self.decode(path, self.read_all(reader, size, &name)?)
    }

    /// `size` is zero when it is not known, as for a pipe.
    pub fn read_all(&self, reader: impl Read, size: u64, name: &str) -> Result<Vec<u8>> {
        self.check_size(size, name)?;
        let mut bytes = Vec::with_capacity(size as usize);
        let mut reader = reader.take((self.max_file_bytes as u64).saturating_add(1));
        reader.read_to_end(&mut bytes).map_err(|cause| cannot_read(name, cause))?;
        self.check_size(bytes.len() as u64, name).map(|()| bytes)
    }

    pub fn check_size(&self, size: u64, name: &str) -> Result<()> {
        if size <= self.max_file_bytes as u64 {
            return Ok(());
        }
        Err(Error::too_large(message!(
            "{file} is larger than the limit of {most} MB; raise it with `--max-file-size`",
            "{file} dépasse la limite de {most} Mo ; augmentez-la avec `--max-file-size`",
            file = quoted_path(name),
            most = self.max_file_bytes / MEGABYTE
        )))
    }

    /// The format comes from the user, else from the extension of `path`, else from the text.
    pub fn decode(&self, path: &Path, bytes: Vec<u8>) -> Result<File> {
        let (name, format) = (self.workspace.source.name(path), self.named_format(path)?);
        let decoded =
            formats::decode(bytes).map_err(|error| error.labelled(&quoted_path(&name)))?;
        let id = self.workspace.id(&name);
        let format = match format {
            // `-o` writes `.auto` text under the extension of a format that is only read.
            Some(own)
                if !own.is_writable() && self.format.is_none() && is_auto_text(&decoded.text) =>
            {
                &formats::AUTO
            }
            format => format.unwrap_or_else(|| Format::sniff(&decoded.text)),
        };
        log::debug!(
            "{name}: {} bytes of {format:?}, in {:?}",
            decoded.text.len(),
            decoded.encoding
        );
        let mut notes = Vec::from_iter(decoded.note(id));
        if !notes.is_empty() && !matches!(format.reader, Reader::Foreign(_)) {
            let label = guessed_label(&decoded.text);
            notes
                .extend(label.and_then(|label| decoded.encoding.warning(id, &decoded.text, label)));
        }
        Ok(File {
            notes,
            format,
            default_name: name_from_path(path).unwrap_or_else(|| MAIN.to_owned()),
            text: decoded.text,
            encoding: decoded.encoding,
            id,
            path: path.to_owned(),
            name,
        })
    }

    /// Parses `.auto` text, unless its lines would not fit in the budget.
    pub fn parse(&self, file: &File) -> Result<Text, Limit> {
        check_memory(&file.text, self.budget)?;
        Ok(Text {
            path: file.path.clone(),
            file: file.id,
            lines: Lines::parse(&file.text),
            cache: Arc::default(),
        })
    }

    pub fn analyse(&self, file: &File) -> Result<Arc<Analysis>, Limit> {
        Ok(self.analyse_among(&self.parse(file)?, &[]).0)
    }

    pub fn load_file(&self, file: File, name: Option<&str>, notes: &mut Report) -> Result<Loaded> {
        if let Reader::Auto = file.format.reader {
            let (label, analysis) = (file.name.clone(), self.scope(file, notes)?);
            let exercise = name.filter(|name| analysis.find(name).is_none());
            if let Some((line, expr)) =
                exercise.and_then(|it| analysis.answer(analysis.exercise_named(it)?))
            {
                let name = name.unwrap_or_default().to_owned();
                let value = analysis
                    .value_on_line(line, expr, self.budget)
                    .map_err(|why| why.error(&name))?;
                if self.needs_automaton {
                    value.needs_automaton()?;
                }
                return Ok(Loaded::new(name, value));
            }
            let (id, value) = choose(&analysis, &label, name, self.budget)?;
            let (Item { name, place, block, .. }, mut found) =
                (analysis.item(id), analysis.ambiguities(&[id], self.budget)?);
            if let Some(error) = value.no_automaton(*place).filter(|_| self.needs_automaton) {
                return Err(analysis.report(vec![error]).into());
            }
            let mut lines =
                block.iter().flat_map(|block| &block.declarations).map(|&line| analysis.line(line));
            let lacks_initial = value.model().is_some_and(|model| has_no_start(&model.automaton))
                && lines.all(|line| line.kind() != LineKind::Initial);
            found.extend(lacks_initial.then(|| no_initial_warning(*place)));
            notes.append(analysis.report(found));
            let (name, places, analysis) =
                (name.to_string(), analysis.places(id), Some(analysis.clone()));
            return Ok(Loaded { places, analysis, lacks_initial, ..Loaded::new(name, value) });
        }
        notes.append(Report::of_text(file.notes.clone(), &file.text));
        if let Reader::Expression = file.format.reader {
            return self.evaluate(&file.expression(), file.id, &Analysis::of_text(""), notes);
        }
        let part = name.and_then(|name| name.parse().ok());
        let Imported { automaton, regex, comments, places, mut diagnostics, parts, .. } =
            self.import(&file, part)?;
        diagnostics
            .extend(has_no_start(&automaton).then(|| no_initial_warning(Place::start_of(file.id))));
        let lacks_initial = has_no_start(&automaton) && !file.format.lists_initial_states;
        notes.append(Report::of_text(diagnostics, &file.text));
        if let Some(name) =
            name.filter(|&name| name != automaton.name && (parts == 0 || part.is_none()))
        {
            return Err(no_such_name(&file.name, name, &[&automaton.name]));
        }
        let name = automaton.name.clone();
        Ok(Loaded {
            name,
            value: Value::imported(automaton, regex),
            comments,
            places,
            analysis: None,
            lacks_initial,
        })
    }

    /// The names that a file defines. Its text is freed.
    pub(crate) fn scope(&self, file: File, notes: &mut Report) -> Result<Arc<Analysis>> {
        match file.format.reader {
            Reader::Auto => {
                notes.append(Report::of_text(file.notes.clone(), &file.text));
                Ok(self.analyse(&file)?)
            }
            Reader::Expression => Err(no_automaton(&file.name)),
            _ => {
                let (id, options, mut text) = (file.id, Default::default(), Vec::new());
                let automaton = self.load_file(file, None, notes)?.into_automaton(self.budget)?;
                formats::write(&formats::AUTO, &automaton, &options, &mut text, self.budget)?;
                let text = String::from_utf8_lossy(&text);
                check_memory(&text, self.budget)?;
                Ok(Analysis::new(id, Lines::parse(&text), &Cache::default()))
            }
        }
    }

    pub(crate) fn import(&self, file: &File, part: Option<usize>) -> Result<Imported> {
        let options = ReadOptions { part: part.or(self.options.part), ..self.options.clone() };
        let read = formats::read(file.format, file.id, &file.text, &options, self.budget);
        let mut imported = read.map_err(|error| match error.reason {
            Reason::Several => error.labelled(&quoted_path(&file.name)),
            _ => error,
        })?;
        let automaton = &mut imported.automaton;
        if automaton.name.is_empty() {
            let number = options.part.filter(|_| imported.parts > 1).map(|part| part.to_string());
            automaton.name = file.default_name.clone() + &number.unwrap_or_default();
        }
        let epsilons = ["ε", "λ"].into_iter().filter(|_| automaton.nfa.has_epsilon());
        let guessed = automaton.alphabet.names().filter(|name| !name.is_ascii()).chain(epsilons);
        let label = guessed
            .filter(|_| file.encoding.guessed().is_some())
            .take(100)
            .find_map(|label| file.text.matches(label).next());
        imported
            .diagnostics
            .extend(label.and_then(|it| file.encoding.warning(file.id, &file.text, it)));
        Ok(imported)
    }

    fn named_format(&self, path: &Path) -> Result<Option<&'static Format>> {
        let own = Format::from_extension(&extension(path));
        let is_trusted = self.trusts_extensions && own.is_some_and(Format::is_writable);
        match if is_trusted { own } else { self.format.or(own) } {
            Some(format) if matches!(format.reader, Reader::None) => Err(Error::invalid(message!(
                "{file} is taken for `{format}`, which is written but not read; if it is in another format, name that with `--from`",
                "{file} est pris pour du `{format}`, qui s'écrit mais ne se lit pas ; s'il est dans un autre format, indiquez-le avec `--from`",
                file = quoted_path(&self.workspace.source.name(path)),
                format = format.name
            ))),
            format => Ok(format),
        }
    }
}

/// Whether it is readable throughout, or else has a block.
fn is_auto_text(text: &str) -> bool {
    let lines = || split_lines(text).map(Line::parse);
    let has_block = || {
        text.contains('{') && lines().any(|it| it.kind() == LineKind::Header && it.is_readable())
    };
    lines().all(|line| line.is_readable()) || has_block()
}

/// The first symbol or `ε` of `.auto` text that is not ASCII.
fn guessed_label(text: &str) -> Option<&str> {
    split_lines(text).filter(|line| !line.is_ascii()).find_map(|line| {
        use TokenKind::{Class, Constant, Piece, Symbol};
        let mut tokens = Line::parse(line).tokens();
        tokens.retain(|token| matches!(token.kind, Symbol(_) | Class(_) | Piece(_) | Constant));
        tokens.iter().map(|token| &line[token.span.range()]).find(|label| !label.is_ascii())
    })
}

fn has_no_start(automaton: &Automaton) -> bool {
    automaton.nfa.initial().is_empty() && automaton.nfa.state_count() > 0
}

fn no_initial_warning(place: Place) -> Diagnostic {
    Diagnostic::new(codes::NO_INITIAL, Severity::Warning, place, no_initial())
}

/// `EndsInAbb` for `ends-in-abb.jff`, unless that makes no name.
fn name_from_path(path: &Path) -> Option<String> {
    let stem = spelling::nfc(path.extension().and(path.file_stem())?.to_str()?);
    let capitalized = stem.split(|c: char| !c.is_alphanumeric()).flat_map(|word| {
        let mut letters = word.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters)
    });
    Some(capitalized.collect::<String>()).filter(|name| spelling::is_name(name))
}

#[test]
fn a_nameless_automaton_is_named_after_its_file() {
    let (workspace, budget) = (Workspace::new(()), Budget::default());
    let loader = Loader::new(&workspace, &budget);
    let name = |path: &str, text: &str| {
        let file = loader.decode(Path::new(path), text.into()).unwrap();
        loader.load_file(file, None, &mut Report::default()).unwrap().name
    };
    assert_eq!(name("class/ends-in abb.dot", "digraph { Maintenance }"), "EndsInAbb");
    assert_eq!(name("e\u{301}lève_2.dot", "digraph Main { p }"), "Main");
    assert_eq!(name("e\u{301}lève_2.txt", "0 1 a"), "Élève2");
    for nameless in ["01.att", "-", "/dev/stdin"] {
        assert_eq!(name(nameless, "0 1 a"), "Main");
    }
}
