//! The open documents and the settings, and the messages that change them.

use std::collections::HashMap;
use std::sync::Arc;

use lsp_types::{MessageType, Range, TextDocumentIdentifier, Uri};
use nerode_base::{Lang, code, say};
use nerode_grammar::Buffer;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::call::{Call, Started};
use crate::capabilities::Capabilities;
use crate::offer::offer;
use crate::settings::{SECTION, Settings};
use crate::snapshot::{Document, OpenDocuments, Snapshot, Stage};
use crate::{Server, check, lock};

pub(crate) struct Session {
    pub(crate) phase: Phase,
    pub(crate) client: Arc<Capabilities>,
    pub(crate) settings: Settings,
    /// What holds where the client's settings say nothing.
    defaults: Settings,
    pub(crate) folders: Vec<Uri>,
    /// Counts the snapshots.
    pub(crate) revision: u64,
    documents: HashMap<Uri, (Buffer, Arc<Snapshot>)>,
    pub(crate) open: OpenDocuments,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Phase {
    #[default]
    Starting,
    Running,
    ShutDown,
}

/// The parameters of `didOpen` and `didChange`.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Changed {
    text_document: Versioned,
    #[serde(default)]
    content_changes: Vec<Change>,
}

#[derive(Deserialize)]
struct Versioned {
    uri: Uri,
    version: i32,
    #[serde(default)]
    text: String,
}

#[derive(Deserialize)]
struct Change {
    /// The whole text without it.
    range: Option<Range>,
    text: String,
}

impl Session {
    pub(crate) fn new(settings: Settings) -> Session {
        let (phase, client, folders, revision, documents, open) = Default::default();
        Session { phase, client, settings, defaults: settings, folders, revision, documents, open }
    }

    pub(crate) fn snapshot(&self, uri: &Uri) -> Option<Arc<Snapshot>> {
        self.documents.get(uri).map(|(_, latest)| latest.clone())
    }

    pub(crate) fn snapshots(&self) -> Vec<Arc<Snapshot>> {
        self.documents.values().map(|(_, latest)| latest.clone()).collect()
    }
}

pub(crate) fn initialize(call: &Arc<Call>) -> Started {
    let (server, params) = (&call.server, &call.params);
    let client = Arc::new(Capabilities::of(params)?);
    let lang = server.lang.or(params["locale"].as_str().map(Lang::from_locale));
    let settings = server.session().defaults.speaking(lang.unwrap_or(call.lang));
    let (settings, refused) = settings.with(&params["initializationOptions"]);
    let mut folders = folder_uris(&params["workspaceFolders"]);
    if folders.is_empty() {
        folders.extend(params["rootUri"].as_str().map(|uri| Uri(uri.to_owned())));
    }
    let capabilities = offer(&client, settings.lang);
    *server.session() =
        Session { phase: Phase::Running, client, folders, ..Session::new(settings) };
    warn_of(server, &refused);
    let info = json!({ "name": "nerode", "version": env!("CARGO_PKG_VERSION") });
    call.succeed(json!({ "capabilities": capabilities, "serverInfo": info }));
    Ok(())
}

pub(crate) fn initialized(server: &Arc<Server>, _: Value) {
    pull_configuration(server);
    if server.session().client.registers_configuration {
        let method = "workspace/didChangeConfiguration";
        let registration =
            json!({ "id": method, "method": method, "registerOptions": { "section": SECTION } });
        server.ask("client/registerCapability", json!({ "registrations": [registration] }), drop);
    }
}

pub(crate) fn shutdown(call: &Arc<Call>) -> Started {
    call.server.session().phase = Phase::ShutDown;
    call.succeed(());
    Ok(())
}

pub(crate) fn change_folders(server: &Arc<Server>, params: Value) {
    let (folders, removed) =
        (&mut server.session().folders, folder_uris(&params["event"]["removed"]));
    folders.retain(|uri| !removed.contains(uri));
    folders.extend(folder_uris(&params["event"]["added"]));
}

fn folder_uris(folders: &Value) -> Vec<Uri> {
    let uris = folders.as_array().into_iter().flatten().filter_map(|folder| folder["uri"].as_str());
    uris.map(|uri| Uri(uri.to_owned())).collect()
}

pub(crate) fn open(server: &Arc<Server>, params: Changed) {
    let Versioned { uri, version, text } = params.text_document;
    take(server, &uri);
    let (file, budget) = (server.workspace.id(&uri.0), server.session().settings.budget());
    put(server, Document::new(uri.clone(), file), version, Buffer::new(&text, &budget));
    check_importers(server, &uri);
}

pub(crate) fn change(server: &Arc<Server>, params: Changed) {
    let Some((mut buffer, old)) = take(server, &params.text_document.uri) else { return };
    let budget = old.settings.budget();
    for Change { range, text } in params.content_changes {
        let Some(range) = range else {
            buffer.replace(&text, &budget);
            continue;
        };
        let read =
            |at: lsp_types::Position| old.client.encoding.read(at, &buffer.line(at.line as usize));
        buffer.edit(read(range.start)..read(range.end), &text, &budget);
    }
    put(server, old.document.clone(), params.text_document.version, buffer);
    check_importers(server, &old.document.uri);
}

pub(crate) fn close(server: &Arc<Server>, params: crate::types::Document) {
    let TextDocumentIdentifier { uri } = params.text_document;
    if take(server, &uri).is_some_and(|(_, old)| !old.client.pulls_diagnostics) {
        check::publish(server, json!({ "uri": uri, "diagnostics": [] }));
    }
    lock(&server.session().open).remove(&uri);
    server.workspace.forget_imports();
    check_importers(server, &uri);
}

/// Checks again the documents that import the one which has changed.
fn check_importers(server: &Arc<Server>, changed: &Uri) {
    let (path, mut importers) = (crate::uri::path_of_uri(&changed.0), server.session().snapshots());
    importers.retain(|other| {
        let imports_it = other
            .dependencies()
            .map(|files| files.iter().any(|(own, _)| own.file_name() == path.file_name()));
        other.document.uri != *changed && imports_it.unwrap_or_else(|| other.own.text.has_imports())
    });
    check_again(server, &importers);
}

/// Makes a new snapshot of each, for when something other than its text has changed.
pub(crate) fn check_again(server: &Arc<Server>, outdated: &[Arc<Snapshot>]) {
    for (mut buffer, old) in outdated.iter().filter_map(|old| take(server, &old.document.uri)) {
        if old.too_large.is_some() {
            buffer.replace(&buffer.text(), &server.session().settings.budget());
        }
        put(server, old.document.clone(), old.version, buffer);
    }
    outdated.first().inspect(|snapshot| check::refresh(server, &snapshot.client));
}

/// Also stops the work on its latest version.
fn take(server: &Server, uri: &Uri) -> Option<(Buffer, Arc<Snapshot>)> {
    let taken = server.session().documents.remove(uri);
    taken.inspect(|(_, latest)| latest.advance(Stage::Outdated))
}

fn put(server: &Arc<Server>, document: Arc<Document>, version: i32, buffer: Buffer) {
    let mut session = server.session();
    session.revision += 1;
    let latest =
        Arc::new(Snapshot::new(document, version, &buffer, &session, server.workspace.clone()));
    match latest.too_large {
        None => lock(&session.open).insert(latest.uri(), latest.own.clone()),
        Some(_) => lock(&session.open).remove(&latest.uri()),
    };
    session.documents.insert(latest.uri(), (buffer, latest.clone()));
    drop(session);
    check::start(server, latest);
}

pub(crate) fn change_configuration(server: &Arc<Server>, params: Value) {
    match params["settings"].get(SECTION) {
        Some(section) => configure(server, section),
        None => pull_configuration(server),
    }
}

fn pull_configuration(server: &Arc<Server>) {
    if server.session().client.has_configuration {
        let (own, params) = (server.clone(), json!({ "items": [{ "section": SECTION }] }));
        server.ask("workspace/configuration", params, move |answer| {
            answer
                .iter()
                .filter_map(|sections| sections.get(0))
                .for_each(|section| configure(&own, section));
        });
    }
}

fn configure(server: &Arc<Server>, json: &Value) {
    let mut session = server.session();
    let (settings, refused) = session.defaults.with(json);
    let outdated = if settings == session.settings { Vec::new() } else { session.snapshots() };
    session.settings = settings;
    drop(session);
    check_again(server, &outdated);
    warn_of(server, &refused);
}

fn warn_of(server: &Server, refused: &[&str]) {
    let lang = server.session().settings.lang;
    if !refused.is_empty() {
        let message = say!(
            lang,
            "the default is used for {keys}, where the settings have a value that is not valid",
            "la valeur par défaut est utilisée pour {keys}, dont le réglage n'est pas valide",
            keys = lang.and_list(refused.iter().map(|key| code(format!("nerode.{key}"))))
        );
        server.show_message(MessageType::Warning, &message);
    }
}
