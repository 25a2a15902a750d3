use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use lsp_types as lsp;
use nerode_analysis::{Analysis, Cache, Place};
use nerode_grammar::Lines;
use nerode_ide::Style;
use tokio::sync::watch;
use tokio_util::sync::CancellationToken;

use crate::capabilities::Capabilities;
use crate::check::Checked;
use crate::positions::Positions;
use crate::settings::Settings;

/// One version of one document, with all that it takes to answer about it from any thread.
pub(crate) struct Snapshot {
    pub(crate) uri: lsp::Uri,
    pub(crate) version: i32,
    /// No other snapshot has it, whereas versions start again when a document is reopened.
    pub(crate) revision: u64,
    pub(crate) settings: Settings,
    pub(crate) client: Arc<Capabilities>,
    /// Set when the document changes or closes.
    pub(crate) outdated: CancellationToken,
    /// The best diagnostics so far.
    pub(crate) checked: watch::Sender<Option<Arc<Checked>>>,
    pub(crate) check_ended: CancellationToken,
    pub(crate) shared: Arc<Shared>,
    lines: Lines,
    analysis: OnceLock<Analysis>,
}

/// What the versions of a document have in common.
#[derive(Default)]
pub(crate) struct Shared {
    cache: Cache,
    /// Held by the quick check, so that a storm of edits keeps one thread busy and no more.
    pub(crate) turn: Arc<tokio::sync::Mutex<()>>,
}

impl Snapshot {
    pub(crate) fn new(
        (uri, version): (lsp::Uri, i32),
        lines: Lines,
        shared: Arc<Shared>,
        settings: Settings,
        client: Arc<Capabilities>,
    ) -> Snapshot {
        let (outdated, check_ended, checked, analysis) = Default::default();
        static REVISIONS: AtomicU64 = AtomicU64::new(0);
        let revision = REVISIONS.fetch_add(1, Ordering::Relaxed);
        Snapshot {
            uri,
            version,
            revision,
            settings,
            client,
            outdated,
            checked,
            check_ended,
            shared,
            lines,
            analysis,
        }
    }

    /// Takes time the first time: not for the thread that reads messages.
    pub(crate) fn analysis(&self) -> &Analysis {
        self.analysis.get_or_init(|| Analysis::new(self.lines.clone(), &self.shared.cache))
    }

    pub(crate) fn positions(&self) -> Positions<'_> {
        Positions::new(&self.lines, self.client.encoding)
    }

    pub(crate) fn style(&self, is_markdown: bool) -> Style {
        Style { lang: self.settings.lang, is_markdown }
    }

    pub(crate) fn location(&self, positions: &Positions, place: Place) -> lsp::Location {
        lsp::Location { uri: self.uri.clone(), range: positions.place(place) }
    }
}
