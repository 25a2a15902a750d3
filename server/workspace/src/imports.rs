//! Finds the files that `import` lines name: among the open ones, or else in the file source.

use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use nerode_analysis::{Analysis, Source};
use nerode_base::{Diagnostic, Error, Reason, Report, Result, Severity, message};
use nerode_formats::{PATTERN, Reader};
use nerode_grammar::Line;

use crate::Text;
use crate::{Loader, Stamp, cannot_read, quoted_path};

/// Analysing a file recurses on the files that it imports.
const LONGEST_CHAIN: usize = 32;
const MOST_FILES: usize = 1000;

/// The files that have been imported, so that each keystroke does not read them again.
#[derive(Default)]
pub(crate) struct Imported(Mutex<HashMap<String, (Stamp, Result<Parsed>)>>);

#[derive(Clone)]
enum Parsed {
    Auto(Arc<Text>),
    Other(Source),
}

/// Each file that an analysis looked for, with its stamp unless it was missing.
pub type Dependencies = Vec<(PathBuf, Option<Stamp>)>;

struct Importer<'a> {
    loader: &'a Loader<'a>,
    open: &'a [Arc<Text>],
    /// The files whose imports are being resolved, by their real paths.
    chain: Vec<PathBuf>,
    /// The first file of the chain that has been imported again.
    cycle: Option<usize>,
    done: HashMap<String, Result<Source>>,
    dependencies: Dependencies,
}

impl Loader<'_> {
    /// The texts of `open` win over the files of the same paths.
    pub fn analyse_among(&self, text: &Text, open: &[Arc<Text>]) -> (Arc<Analysis>, Dependencies) {
        let (chain, cycle, done, dependencies) = Default::default();
        let mut importer = Importer { loader: self, open, chain, cycle, done, dependencies };
        (importer.analyse(text).0, importer.dependencies)
    }

    fn real_path(&self, path: &Path) -> PathBuf {
        self.workspace.source.stamp(path).map_or_else(|_| normalized(path), |stamp| stamp.real_path)
    }

    fn parse_import(&self, path: &Path, part: Option<&str>) -> Result<Parsed> {
        let file = self.read(path)?;
        if let Reader::Auto = file.format.reader {
            return Ok(Parsed::Auto(Arc::new(self.parse(&file)?)));
        }
        let (id, fingerprint, mut warnings) =
            (file.id, Source::fingerprint(&file.text), Report::default());
        let line = (*file.format == PATTERN).then(|| Line::parse_expression(&file.expression()));
        let pattern = line.and_then(|line| line.expressions().first()?.pattern().cloned());
        let value = self.load_file(file, part, &mut warnings)?.value;
        warnings.diagnostics.retain(|note| note.severity == Severity::Warning);
        Ok(Parsed::Other(Source::Other { file: id, value, pattern, fingerprint, warnings }))
    }
}

impl Imported {
    pub(crate) fn clear(&self) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clear();
    }

    fn get_or(
        &self,
        key: &str,
        stamp: Stamp,
        parse: impl FnOnce() -> Result<Parsed>,
    ) -> Result<Parsed> {
        let files = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, known)) = files().get(key).filter(|(old, _)| *old == stamp) {
            return known.clone();
        }
        let parsed = parse();
        // Another budget, or another try, may do better.
        if !parsed
            .as_ref()
            .is_err_and(|error| matches!(error.reason, Reason::Limit(_) | Reason::Io(_)))
        {
            files().insert(key.to_owned(), (stamp, parsed.clone()));
        }
        parsed
    }
}

impl Importer<'_> {
    /// With the import that leads back to a file which is still being analysed, if there is one.
    fn analyse(&mut self, text: &Text) -> (Arc<Analysis>, Option<String>) {
        let (depth, mut earliest, mut culprit) = (self.chain.len(), self.cycle.take(), None);
        self.chain.push(text.path.clone());
        let analysis =
            Analysis::importing(text.file, text.lines.clone(), &text.cache, &mut |written| {
                let source = self.resolve(&text.path, written);
                if let Some(start) = self.cycle.take().filter(|&start| start < depth) {
                    earliest = Some(earliest.map_or(start, |earliest| start.min(earliest)));
                    culprit.get_or_insert(written.to_owned());
                }
                source
            });
        self.chain.pop();
        self.cycle = earliest;
        (analysis, culprit)
    }

    fn resolve(&mut self, from: &Path, written: &str) -> Result<Source> {
        if !self.loader.allows_imports {
            return Err(Error::invalid(message!(
                "only the reference may import other files, so that no answer is borrowed; `--allow-imports` lifts this",
                "seule la référence peut importer d'autres fichiers, pour qu'aucune réponse ne soit empruntée ; `--allow-imports` le permet"
            )));
        }
        let numbered = written.rsplit_once("::").filter(|(_, part)| part.parse::<usize>().is_ok());
        let (relative, part) = numbered.map_or((written, None), |(path, part)| (path, Some(part)));
        if relative.is_empty()
            || relative.starts_with('/')
            || relative.contains('\\')
            || relative.get(1..2) == Some(":")
        {
            return Err(Error::invalid(message!(
                "the path of an import is relative to this file, with `/` between its folders",
                "le chemin d'un import est relatif à ce fichier, avec `/` entre ses dossiers"
            )));
        }
        let path = normalized(&from.parent().unwrap_or(Path::new("")).join(relative));
        let real = self.loader.real_path(&path);
        self.cycle = self.chain.iter().position(|earlier| self.loader.real_path(earlier) == real);
        if self.cycle.is_some() {
            return Err(Error::invalid(message!(
                "the imports form a cycle, which comes back to {file}",
                "les imports forment un cycle, qui revient à {file}",
                file = quoted_path(relative)
            )));
        }
        let key = format!("{}::{}", path.display(), part.unwrap_or_default());
        if !self.done.contains_key(&key) {
            let source = self.load(&path, &real, part, &key);
            self.done.insert(key.clone(), source);
        }
        self.done[&key].clone()
    }

    fn load(&mut self, path: &Path, real: &Path, part: Option<&str>, key: &str) -> Result<Source> {
        if self.chain.len() >= LONGEST_CHAIN || self.dependencies.len() >= MOST_FILES {
            return Err(Error::too_large(message!(
                "there are too many imports: the limit is {MOST_FILES} files, and {LONGEST_CHAIN} in a chain",
                "il y a trop d'imports : la limite est de {MOST_FILES} fichiers, et de {LONGEST_CHAIN} en chaîne"
            )));
        }
        let Loader { workspace, .. } = self.loader;
        let stamp = workspace.source.stamp(path);
        let open = self.open.iter().find(|text| self.loader.real_path(&text.path) == real);
        self.dependencies
            .push((open.map_or(path, |text| &text.path).to_owned(), stamp.as_ref().ok().cloned()));
        let parsed = match (open, stamp) {
            (Some(text), _) => Parsed::Auto(text.clone()),
            (None, Ok(stamp)) => {
                workspace.imported.get_or(key, stamp, || self.loader.parse_import(path, part))?
            }
            (None, Err(cause)) => return Err(cannot_read(&workspace.source.name(path), cause)),
        };
        let text = match parsed {
            Parsed::Auto(text) => text,
            Parsed::Other(source) => return Ok(source),
        };
        let (analysis, culprit) = self.analyse(&text);
        let on_cycle = analysis.items().find_map(|(_, item)| {
            let import = item
                .import
                .as_ref()
                .filter(|it| Some(it.path.text.as_str()) == culprit.as_deref())?;
            Some(Diagnostic::syntax(
                item.place.with(import.path.span),
                import.source.as_ref().err()?.message.clone(),
            ))
        });
        match on_cycle {
            Some(error) => {
                Err(Error { message: error.message.clone(), ..analysis.report(vec![error]).into() })
            }
            None => Ok(Source::Auto(analysis)),
        }
    }
}

/// Without `.` and `..`, where they can go. `-` alone would be standard input.
fn normalized(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path.components().filter(|part| *part != Component::CurDir) {
        if part == Component::ParentDir && plain.file_name().is_some() {
            plain.pop();
        } else {
            plain.push(part);
        }
    }
    if plain.as_os_str() == "-" { "./-".into() } else { plain }
}
