//! What the parser, the checks and the readers of other formats report.

use compact_str::CompactString;

use crate::{Edit, FileId, Limit, Message, Place, keywords, message};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub code: Code,
    pub severity: Severity,
    pub place: Place,
    pub message: Message,
    /// The states that it is about.
    pub states: Vec<CompactString>,
    /// Other places to look at, each with a label.
    pub related: Vec<(Place, Message)>,
    /// Alternatives, the likeliest first.
    pub fixes: Vec<Edit>,
    pub detail: Detail,
}

/// What scripts and `allow` lines call a diagnostic. Once released, a code never changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Code(pub &'static str);

/// The codes that several crates report. Any other is declared by its check.
impl Code {
    pub const SYNTAX: Code = Code("syntax");
    pub const AMBIGUOUS: Code = Code("ambiguous");
    pub const TOO_LARGE: Code = Code("too-large");
}

keywords! {
    pub enum Severity {
        Error = "error",
        Warning = "warning",
        Info = "info",
        Hint = "hint",
    }
}

/// What a program needs to know of a diagnostic, so that none has to search its message.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Detail {
    #[default]
    None,
    /// Its place could be removed, so editors fade it.
    Unnecessary,
    /// The input is past a limit, and was not found to be wrong.
    PastLimit,
    /// This symbol, as it would be written, is missing from the `alphabet` line.
    MissingSymbol(CompactString),
    /// An `alphabet` line would settle it.
    GuessedAlphabet,
    /// Running `word` on the expression `subject` shows the failure.
    Counterexample { word: String, subject: CompactString },
    /// It is about what another tool does with the file, so `check` leaves it out.
    OtherTool,
    /// Another value of `--labels` reads this label differently.
    LabelReading,
    /// Its fix is possible but not likely, so it is only made when someone picks it.
    Guess,
    /// Its last fix is such a guess: it reads the whole expression as a pattern.
    PatternOffered,
    /// It stands for all that is wrong from its own line to this one.
    Passage { last_line: u32 },
}

impl Diagnostic {
    pub fn new(
        code: Code,
        severity: Severity,
        place: impl Into<Place>,
        message: Message,
    ) -> Diagnostic {
        let (states, related, fixes, detail) = Default::default();
        Diagnostic { code, severity, place: place.into(), message, states, related, fixes, detail }
    }

    pub fn error(code: Code, place: impl Into<Place>, message: Message) -> Diagnostic {
        Diagnostic::new(code, Severity::Error, place, message)
    }

    pub fn syntax(place: impl Into<Place>, message: Message) -> Diagnostic {
        Diagnostic::error(Code::SYNTAX, place, message)
    }

    /// A valid spelling that its author probably meant otherwise.
    pub fn ambiguous(place: impl Into<Place>, message: Message) -> Diagnostic {
        Diagnostic::new(Code::AMBIGUOUS, Severity::Warning, place, message)
    }

    /// Says that what stands at `place` was not checked.
    pub fn too_large(place: Place, limit: Limit) -> Diagnostic {
        let [en, fr] = match limit {
            Limit::Spelling | Limit::Variables(_) => ["", ""],
            _ => [
                "; raise `--max-states` or `--max-memory`, or the same editor settings",
                " ; augmentez `--max-states` ou `--max-memory`, ou les mêmes réglages de l'éditeur",
            ],
        };
        let message = message!(
            |lang| "this was not checked: {why}{en}",
            "ceci n'a pas été vérifié : {why}{fr}",
            why = limit.message(lang)
        );
        Diagnostic::new(Code::TOO_LARGE, Severity::Warning, place, message)
            .with_detail(Detail::PastLimit)
    }

    /// Adds a fix that replaces the diagnostic's own place.
    pub fn replace_with(self, text: impl Into<String>) -> Diagnostic {
        let fix = Edit::replace(self.place, text);
        self.with_fixes([fix])
    }

    /// Adds such a fix for each of `texts`.
    pub fn suggest(self, texts: impl IntoIterator<Item: Into<String>>) -> Diagnostic {
        texts.into_iter().fold(self, Diagnostic::replace_with)
    }

    pub fn with_fixes(mut self, fixes: impl IntoIterator<Item = Edit>) -> Diagnostic {
        self.fixes.extend(fixes);
        self
    }

    pub fn with_detail(self, detail: Detail) -> Diagnostic {
        Diagnostic { detail, ..self }
    }

    pub fn relate(mut self, place: Place, label: Message) -> Diagnostic {
        self.related.push((place, label));
        self
    }

    /// The same diagnostic, with each of its places put on the file and line that `to` gives.
    pub fn moved(mut self, to: impl Fn(Place) -> Place) -> Diagnostic {
        self.place = to(self.place);
        for (place, _) in &mut self.related {
            *place = to(*place);
        }
        for fix in &mut self.fixes {
            *fix = Edit::replace(to(fix.place()), std::mem::take(&mut fix.text));
        }
        self
    }

    /// The same diagnostic, about another file.
    pub fn in_file(mut self, file: FileId) -> Diagnostic {
        self.place.file = file;
        self.fixes.iter_mut().for_each(|fix| fix.file = file);
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// Whether an `allow` line can silence it.
    pub fn can_be_allowed(&self) -> bool {
        !self.is_error() && self.code != Code::TOO_LARGE
    }
}
