//! The open documents and the settings. Nothing here waits, so changes apply in their order.

use std::collections::HashMap;
use std::sync::Arc;

use lsp_types::{self as lsp, TextDocumentContentChangeEvent as Change, Uri};
use nerode_grammar::Buffer;
use serde_json::Value;

use crate::capabilities::Capabilities;
use crate::positions::Positions;
use crate::settings::Settings;
use crate::snapshot::{Shared, Snapshot};

pub(crate) struct Session {
    pub(crate) client: Arc<Capabilities>,
    pub(crate) settings: Settings,
    /// What holds where the client's settings say nothing.
    pub(crate) defaults: Settings,
    pub(crate) folders: Vec<Uri>,
    documents: HashMap<Uri, Document>,
}

struct Document {
    buffer: Buffer,
    latest: Arc<Snapshot>,
}

/// The workspace's folders, or else its root.
pub(crate) fn folders(params: &lsp::InitializeParams) -> Vec<Uri> {
    let json = serde_json::json!(params);
    let folders =
        json["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
    let uris = folders.chain(json["workspaceFolders"][0].is_null().then_some(&json["rootUri"]));
    uris.filter_map(Value::as_str).map(|uri| Uri(uri.to_owned())).collect()
}

impl Session {
    pub(crate) fn new(settings: Settings, client: Arc<Capabilities>, folders: Vec<Uri>) -> Session {
        let documents = HashMap::new();
        Session { client, settings, defaults: settings, folders, documents }
    }

    pub(crate) fn snapshot(&self, uri: &Uri) -> Option<Arc<Snapshot>> {
        self.documents.get(uri).map(|document| document.latest.clone())
    }

    pub(crate) fn snapshots(&self) -> Vec<Arc<Snapshot>> {
        self.documents.values().map(|document| document.latest.clone()).collect()
    }

    pub(crate) fn open(&mut self, item: lsp::TextDocumentItem) -> Arc<Snapshot> {
        self.take(&item.uri);
        self.put((item.uri, item.version), Buffer::new(&item.text), Arc::default())
    }

    /// `None` when the document is not open.
    pub(crate) fn change(
        &mut self,
        uri: Uri,
        version: i32,
        changes: &[Change],
    ) -> Option<Arc<Snapshot>> {
        let Document { mut buffer, latest } = self.take(&uri)?;
        for change in changes {
            match change {
                Change::TextDocumentContentChangePartial(edit) => {
                    let positions = Positions::new(buffer.lines(), self.client.encoding);
                    buffer.edit(positions.read_range(edit.range), &edit.text);
                }
                Change::TextDocumentContentChangeWholeDocument(whole) => {
                    buffer.replace(&whole.text);
                }
            }
        }
        Some(self.put((uri, version), buffer, latest.shared.clone()))
    }

    /// Whether it was open.
    pub(crate) fn close(&mut self, uri: &Uri) -> bool {
        self.take(uri).is_some()
    }

    /// Gives the snapshots to check again, if anything changed, and the keys that were refused.
    pub(crate) fn configure(&mut self, json: &Value) -> (Vec<Arc<Snapshot>>, Vec<&'static str>) {
        let (settings, refused) = self.defaults.with(json);
        let old = if settings == self.settings { Vec::new() } else { self.snapshots() };
        self.settings = settings;
        let renew = |old: Arc<Snapshot>| self.change(old.uri.clone(), old.version, &[]);
        (old.into_iter().filter_map(renew).collect(), refused)
    }

    /// Also stops the work on its latest version.
    fn take(&mut self, uri: &Uri) -> Option<Document> {
        self.documents.remove(uri).inspect(|document| document.latest.outdated.cancel())
    }

    fn put(&mut self, name: (Uri, i32), buffer: Buffer, shared: Arc<Shared>) -> Arc<Snapshot> {
        let (lines, client) = (buffer.lines().clone(), self.client.clone());
        let latest = Arc::new(Snapshot::new(name, lines, shared, self.settings, client));
        self.documents.insert(latest.uri.clone(), Document { buffer, latest: latest.clone() });
        latest
    }
}
