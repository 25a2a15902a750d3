use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock};

use lsp_types::{Location, Uri};
use nerode_analysis::{Analysis, Cache};
use nerode_base::Diagnostic;
use nerode_base::{Budget, FileId, Limit, Place};
use nerode_grammar::Buffer;
use nerode_ide::actions::Editor;
use nerode_workspace::{Dependencies, Loader, Text, Workspace};

use crate::capabilities::Capabilities;
use crate::positions::Positions;
use crate::session::Session;
use crate::settings::Settings;
use crate::{Job, lock, uri};

/// One version of one document, with all that it takes to answer about it from any thread.
pub(crate) struct Snapshot {
    pub(crate) document: Arc<Document>,
    pub(crate) version: i32,
    /// No other snapshot has it, whereas versions start again when a document is reopened.
    pub(crate) revision: u64,
    pub(crate) settings: Settings,
    pub(crate) client: Arc<Capabilities>,
    pub(crate) workspace: Arc<Workspace>,
    pub(crate) folders: Vec<Uri>,
    /// Why it was not parsed. It then has no lines.
    pub(crate) too_large: Option<Limit>,
    pub(crate) own: Open,
    open: OpenDocuments,
    analysis: OnceLock<(Arc<Analysis>, Dependencies)>,
    state: Mutex<State>,
}

/// The text of a document at one version.
#[derive(Clone)]
pub(crate) struct Open {
    pub(crate) uri: Uri,
    pub(crate) version: i32,
    pub(crate) text: Arc<Text>,
}

/// The latest version of each. The session keeps this up to date.
pub(crate) type OpenDocuments = Arc<Mutex<HashMap<Uri, Open>>>;

/// What the versions of a document have in common.
pub(crate) struct Document {
    pub(crate) uri: Uri,
    pub(crate) file: FileId,
    pub(crate) turn: Mutex<Turn>,
    pub(crate) drawings: nerode_ide::diagram::Drawings,
    cache: Arc<Cache>,
}

/// A snapshot goes through these in order, and may skip some.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stage {
    #[default]
    Parsed,
    QuicklyChecked,
    Checked,
    /// The document has changed or closed.
    Outdated,
}

#[derive(Default)]
struct State {
    stage: Stage,
    /// The best so far.
    findings: Option<Arc<Findings>>,
    waiting: Vec<(Stage, Job)>,
}

impl Document {
    pub(crate) fn new(uri: Uri, file: FileId) -> Arc<Document> {
        Arc::new(Document {
            uri,
            file,
            turn: Mutex::default(),
            drawings: Default::default(),
            cache: Arc::default(),
        })
    }
}

impl Snapshot {
    pub(crate) fn new(
        document: Arc<Document>,
        version: i32,
        buffer: &Buffer,
        session: &Session,
        workspace: Arc<Workspace>,
    ) -> Snapshot {
        let (lines, cache) = (buffer.lines().cloned().unwrap_or_default(), document.cache.clone());
        let text = Arc::new(Text {
            path: uri::path_of_uri(&document.uri.0),
            file: document.file,
            lines,
            cache,
        });
        Snapshot {
            own: Open { uri: document.uri.clone(), version, text },
            open: session.open.clone(),
            workspace,
            folders: session.folders.clone(),
            document,
            version,
            revision: session.revision,
            settings: session.settings,
            client: session.client.clone(),
            too_large: buffer.lines().err(),
            analysis: OnceLock::new(),
            state: Mutex::default(),
        }
    }

    /// Takes time the first time: not for the thread that reads messages.
    pub(crate) fn analysis(&self) -> &Analysis {
        let analyse = || {
            Loader::new(&self.workspace, &self.settings.budget())
                .analyse_among(&self.own.text, &texts(&self.open_documents()))
        };
        &self.analysis.get_or_init(analyse).0
    }

    /// The files that it imports. `None` until it has been analysed.
    pub(crate) fn dependencies(&self) -> Option<&Dependencies> {
        self.analysis.get().map(|(_, dependencies)| dependencies)
    }

    /// This version of this document, and the others as they are now.
    pub(crate) fn open_documents(&self) -> Vec<Open> {
        let mut open = lock(&self.open).clone();
        open.insert(self.uri(), self.own.clone());
        open.into_values().collect()
    }

    pub(crate) fn uri(&self) -> Uri {
        self.document.uri.clone()
    }

    pub(crate) fn editor(&self) -> Editor {
        Editor::new(uri::file_name(&self.document.uri))
    }

    pub(crate) fn positions(&self) -> Positions<'_> {
        Positions::new(&self.own.text.lines, self.client.encoding)
    }

    pub(crate) fn location(&self, positions: &Positions, place: Place) -> Location {
        if place.file != self.document.file {
            return self.with_imports().location(place);
        }
        Location { uri: self.uri(), range: positions.place(place) }
    }

    /// A budget that the next edit cancels.
    pub(crate) fn budget(&self) -> Budget {
        let budget = self.settings.budget();
        let own = budget.clone();
        self.when(Stage::Outdated, move || own.cancel());
        budget
    }

    pub(crate) fn is_outdated(&self) -> bool {
        lock(&self.state).stage == Stage::Outdated
    }

    pub(crate) fn findings(&self) -> Option<Arc<Findings>> {
        lock(&self.state).findings.clone()
    }

    pub(crate) fn set_findings(&self, findings: Arc<Findings>) {
        lock(&self.state).findings = Some(findings);
    }

    /// Runs `job`, which is short, as soon as `stage` is reached or passed.
    pub(crate) fn when(&self, stage: Stage, job: impl FnOnce() + Send + 'static) {
        lock(&self.state).waiting.push((stage, Box::new(job)));
        self.advance(Stage::Parsed);
    }

    pub(crate) fn advance(&self, stage: Stage) {
        let mut state = lock(&self.state);
        let stage = state.stage.max(stage);
        state.stage = stage;
        let ready = Vec::from_iter(state.waiting.extract_if(.., |(awaited, _)| *awaited <= stage));
        drop(state);
        ready.into_iter().for_each(|(_, job)| job());
    }
}

pub(crate) fn texts(open: &[Open]) -> Vec<Arc<Text>> {
    open.iter().map(|open| open.text.clone()).collect()
}

pub(crate) struct Findings {
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// The same, as the client gets them.
    pub(crate) items: Vec<lsp_types::Diagnostic>,
    pub(crate) is_partial: bool,
}

/// A document has one quick check at a time, so a storm of edits keeps one thread busy and no more.
#[derive(Default)]
pub(crate) struct Turn {
    pub(crate) is_taken: bool,
    pub(crate) next: Option<Arc<Snapshot>>,
}
