//! Names from other files. Whoever makes an analysis says what each path leads to.

use std::sync::Arc;

use nerode_base::{Code, Diagnostic, Error, FileId, Limit, Place, Reason, Report, code, message};
use nerode_grammar::ast::{Name, Pattern};

use crate::checks::unknown_name;
use crate::eval::{Evaluator, Scope};
use crate::graph::{Fingerprint, hash_texts};
use crate::suggest::{did_you_mean, near_miss};
use crate::{Analysis, ItemId, Shape, Undecided, Value};

pub(crate) const CODE: Code = Code("import");

/// A file that another one imports.
#[derive(Clone, Debug)]
pub enum Source {
    Auto(Arc<Analysis>),
    /// The one automaton of a file in another format.
    Other {
        file: FileId,
        value: Value,
        /// That of a `.pattern` file, which `@found` needs for its anchors.
        pattern: Option<Arc<Pattern>>,
        fingerprint: Fingerprint,
        warnings: Report,
    },
}

/// Gives the file that an import's path leads to.
pub type Resolver<'a> = &'a mut dyn FnMut(&str) -> Result<Source, Error>;

/// Where an imported item comes from.
#[derive(Clone, Debug)]
pub struct Import {
    /// What the other file calls it.
    pub theirs: Name,
    pub path: Name,
    pub source: Result<Source, Error>,
}

impl Source {
    pub fn file(&self) -> FileId {
        match self {
            Source::Auto(analysis) => analysis.file(),
            Source::Other { file, .. } => *file,
        }
    }

    /// What tells one text of another format from the next.
    pub fn fingerprint(text: &str) -> Fingerprint {
        hash_texts([text])
    }
}

impl Import {
    /// The item that it stands for, when the other file is `.auto` text.
    pub fn target(&self) -> Option<(&Arc<Analysis>, ItemId)> {
        let Ok(Source::Auto(other)) = &self.source else { return None };
        Some((other, other.find(&self.theirs.text)?))
    }

    pub(crate) fn fingerprint(&self) -> Fingerprint {
        match (self.target(), &self.source) {
            (Some((other, id)), _) => other.graph.node(id).fingerprint,
            (_, Ok(Source::Other { fingerprint, .. })) => *fingerprint,
            _ => 0,
        }
    }
}

impl Analysis {
    /// The item that `id` stands for, once every import has been followed.
    pub fn origin(&self, id: ItemId) -> (Arc<Analysis>, ItemId) {
        let target = self.item(id).import.as_ref().and_then(|import| import.target());
        target.map_or_else(|| (self.shared(), id), |(other, id)| other.origin(id))
    }

    /// The `.auto` files that it imports, directly or not, each once.
    pub fn imported_files(&self) -> Vec<Arc<Analysis>> {
        let mut found = vec![self.shared()];
        let mut done = 0;
        while let Some(file) = found.get(done).cloned() {
            for (_, _, source) in &file.outline.sources {
                if let Ok(Source::Auto(other)) = source
                    && found.iter().all(|known| known.file() != other.file())
                {
                    found.push(other.clone());
                }
            }
            done += 1;
        }
        found.split_off(1)
    }

    /// The file that an `import` line names, even when that line has an error.
    pub fn source_on(&self, line: u32) -> Option<&Source> {
        self.outline.sources.iter().find(|(own, ..)| *own == line)?.2.as_ref().ok()
    }
}

impl Evaluator<'_> {
    pub(crate) fn import_scope(self, id: ItemId, import: &Import) -> Result<Scope, Limit> {
        let (path, name) = (
            self.analysis.item(id).place.with(import.path.span),
            self.analysis.item(id).place.with(import.theirs.span),
        );
        let error = match (&import.source, import.target()) {
            (_, Some((other, target))) => {
                let theirs = Evaluator { analysis: other, budget: self.budget }.scope(target)?;
                if theirs.is_sound {
                    let warnings = other.ambiguities(&[target], self.budget)?;
                    let diagnostics = warnings
                        .first()
                        .map(|first| relayed(Diagnostic::ambiguous, name, import, first))
                        .into_iter()
                        .collect();
                    return Ok(Scope { diagnostics, ..Scope::clone(&theirs) });
                }
                let errors = other.reading_errors_of(target, self.budget)?;
                match errors.first() {
                    Some(first) => relayed(
                        |place, message| Diagnostic::error(CODE, place, message),
                        name,
                        import,
                        first,
                    ),
                    None => Diagnostic::error(
                        CODE,
                        name,
                        Undecided::Broken.error(&import.theirs.text).message,
                    ),
                }
            }
            (Ok(Source::Other { value, warnings, .. }), _) => {
                let diagnostics = warnings
                    .diagnostics
                    .iter()
                    .take(1)
                    .map(|first| relayed(Diagnostic::ambiguous, path, import, first))
                    .collect();
                let shape = if value.shape() == Shape::Automaton {
                    Shape::Automaton
                } else {
                    Shape::Language
                };
                let alphabet = value.alphabet().clone();
                return Ok(Scope {
                    declared: Some(alphabet.clone()),
                    alphabet,
                    shape,
                    diagnostics,
                    ..Scope::default()
                });
            }
            (Ok(Source::Auto(other)), None) => {
                let near = near_miss(
                    &import.theirs.text,
                    other.items().map(|(_, item)| item.name.as_str()),
                );
                let message = message!(
                    "{file} does not define {name}",
                    "{file} ne définit pas {name}",
                    file = code(&import.path.text),
                    name = code(&import.theirs.text)
                );
                Diagnostic::error(unknown_name::CODE, name, did_you_mean(message, near))
                    .suggest(near)
            }
            (Err(Error { reason: Reason::Limit(limit), .. }), _) => return Err(*limit),
            (Err(error), _) => match error.report.diagnostics.first() {
                Some(first) => relayed(
                    |place, message| Diagnostic::error(CODE, place, message),
                    path,
                    import,
                    first,
                ),
                None => Diagnostic::error(CODE, path, error.message.clone()),
            },
        };
        Ok(Scope { is_sound: false, diagnostics: vec![error], ..Scope::default() })
    }
}

/// What was found in the other file, said again at `place`.
fn relayed(
    make: fn(Place, nerode_base::Message) -> Diagnostic,
    place: Place,
    import: &Import,
    found: &Diagnostic,
) -> Diagnostic {
    let message = message!(
        |lang| "in {file}, line {line}: {text}",
        "dans {file}, ligne {line} : {text}",
        file = code(&import.path.text),
        line = found.place.line + 1,
        text = found.message.text(lang)
    );
    make(place, message).relate(found.place, message!("it is here", "c'est ici"))
}
