//! A problem with its place, its severity and its fixes.

use compact_str::CompactString as Text;

use crate::{Code, Place, Problem};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub place: Place,
    pub severity: Severity,
    pub problem: Problem,
    /// The states that it is about.
    pub states: Vec<Text>,
    /// How many more of its kind it stands for. Their states are in `states` too.
    pub more: usize,
    pub related: Vec<Related>,
    /// Alternatives, the likeliest first.
    pub fixes: Vec<Edit>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub place: Place,
    pub replacement: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Related {
    pub place: Place,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    OtherInitial,
    OtherTransition,
    EquivalentState,
    FirstWritten,
    InCycle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Info,
    Hint,
}

impl Diagnostic {
    pub(crate) fn new(place: Place, severity: Severity, problem: Problem) -> Diagnostic {
        let (states, related, fixes) = Default::default();
        Diagnostic { place, severity, problem, states, more: 0, related, fixes }
    }

    pub(crate) fn error(place: Place, problem: Problem) -> Diagnostic {
        Diagnostic::new(place, Severity::Error, problem)
    }

    pub(crate) fn warning(place: Place, problem: Problem) -> Diagnostic {
        Diagnostic::new(place, Severity::Warning, problem)
    }

    /// Adds a fix that replaces the diagnostic's own place.
    pub(crate) fn fix(mut self, replacement: Option<impl Into<String>>) -> Diagnostic {
        let place = self.place;
        self.fixes.extend(replacement.map(|text| Edit { place, replacement: text.into() }));
        self
    }

    pub(crate) fn without_fixes(self) -> Diagnostic {
        Diagnostic { fixes: Vec::new(), ..self }
    }

    pub(crate) fn relate(mut self, place: Place, role: Role) -> Diagnostic {
        self.related.push(Related { place, role });
        self
    }

    pub(crate) fn moved(mut self, move_place: impl Fn(Place) -> Place) -> Diagnostic {
        let related = self.related.iter_mut().map(|related| &mut related.place);
        let fixed = self.fixes.iter_mut().map(|fix| &mut fix.place);
        related.chain(fixed).chain([&mut self.place]).for_each(|place| *place = move_place(*place));
        self
    }

    pub fn code(&self) -> Code {
        self.problem.code()
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// Whether editors should fade its place.
    pub fn is_faded(&self) -> bool {
        matches!(self.code(), Code::Inaccessible | Code::Unproductive)
    }

    /// Whether `allow` can silence it.
    pub fn can_be_allowed(&self) -> bool {
        !self.is_error() && self.code() != Code::TooLarge
    }
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Info => "info",
            Severity::Hint => "hint",
        }
    }
}
