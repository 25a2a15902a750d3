//! The files around a document: those of the workspace's folders, and those that it imports.

use std::collections::BTreeSet;
use std::sync::{Arc, Weak};
use std::time::Duration;

use lsp_types::{Location, Uri};
use nerode_analysis::Analysis;
use nerode_base::{Budget, FileId, MEGABYTE, Place};
use nerode_workspace::{File, Loader, extension};

use crate::positions::Positions;
use crate::server::Server;
use crate::snapshot::{Open, Snapshot, texts};
use crate::{session, uri};

/// Past these, files that are not open are not searched.
const MOST_FILES: usize = 50_000;
const LARGEST_FILE: usize = 16 * MEGABYTE;
/// Not every editor watches files, and none watches those outside its folders.
const POLL_PERIOD: Duration = Duration::from_secs(1);

/// The `.auto` files of `folders` that are not in `open`.
pub(crate) fn closed_files<'a>(
    loader: &'a Loader,
    folders: &[Uri],
    open: &[Uri],
) -> impl Iterator<Item = File> + use<'a> {
    let list = |folder: &Uri| {
        loader.workspace.source.files_in(&uri::path_of_uri(&folder.0), &["node_modules", "target"])
    };
    let listed = folders.iter().filter_map(list).flatten().take(MOST_FILES).flatten();
    let mut paths = BTreeSet::from_iter(listed.filter(|path| extension(path) == "auto"));
    open.iter().for_each(|uri| _ = paths.remove(&uri::path_of_uri(&uri.0)));
    let small =
        Loader { max_file_bytes: LARGEST_FILE, ..Loader::new(loader.workspace, loader.budget) };
    paths
        .into_iter()
        .take_while(|_| loader.budget.check_cancelled().is_ok())
        .filter_map(move |path| small.read(&path).ok())
}

/// A document and some files around it, as they were at one moment.
pub(crate) struct Project<'a> {
    pub(crate) snapshot: &'a Snapshot,
    pub(crate) files: Vec<Arc<Analysis>>,
    open: Vec<Open>,
}

impl Snapshot {
    /// This document and the files that it imports.
    pub(crate) fn with_imports(&self) -> Project<'_> {
        let mut files = vec![self.analysis().shared()];
        files.extend(self.analysis().imported_files());
        Project { snapshot: self, files, open: self.open_documents() }
    }

    /// The same, and every other file that imports something.
    pub(crate) fn with_importers(&self, budget: &Budget) -> Project<'_> {
        let (loader, mut project) = (Loader::new(&self.workspace, budget), self.with_imports());
        let uris = Vec::from_iter(project.open.iter().map(|open| open.uri.clone()));
        let closed = closed_files(&loader, &self.folders, &uris)
            .filter(|file| file.text.to_ascii_lowercase().contains("import"))
            .filter_map(|file| loader.parse(&file).ok().map(Arc::new));
        let open = texts(&project.open);
        let others = open.iter().filter(|text| text.file != self.document.file).cloned();
        let importers = others.chain(closed).filter(|text| text.has_imports());
        project.files.extend(importers.map(|text| loader.analyse_among(&text, &open).0));
        project
    }
}

impl Project<'_> {
    /// With its version, if it is open.
    pub(crate) fn uri_of(&self, file: FileId) -> (Uri, Option<i32>) {
        self.open.iter().find(|open| open.text.file == file).map_or_else(
            || (uri::of_path(self.snapshot.workspace.name(file).as_ref()), None),
            |open| (open.uri.clone(), Some(open.version)),
        )
    }

    pub(crate) fn location(&self, place: Place) -> Location {
        let text = self.files.iter().find_map(|it| it.line_of(place.file, place.line));
        let encoding = self.snapshot.client.encoding;
        Location {
            uri: self.uri_of(place.file).0,
            range: Positions::in_line(text.unwrap_or_default(), encoding, place),
        }
    }
}

/// Checks the document again when a file that it imports changes on the disk.
pub(crate) fn watch_imports(server: &Arc<Server>, snapshot: &Arc<Snapshot>) {
    if snapshot.dependencies().is_none_or(Vec::is_empty) {
        return;
    }
    let (own, watched): (_, Weak<Snapshot>) = (server.clone(), Arc::downgrade(snapshot));
    let look = move || {
        let Some(snapshot) = watched.upgrade().filter(|it| !it.is_outdated()) else { return };
        let mut files = snapshot.dependencies().into_iter().flatten();
        if files.any(|(path, stamp)| own.workspace.source.stamp(path).ok() != *stamp) {
            session::check_again(&own, &[snapshot]);
        } else {
            watch_imports(&own, &snapshot);
        }
    };
    server.host.after(POLL_PERIOD, Box::new(look));
}
