//! The files that the client has handed over, with `$/file`.
//!
//! Nothing here can wait for one. Each look at a file sends `$/wantFile`, and the server looks at
//! imports every second, so it sees a file soon after it comes or changes.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, UNIX_EPOCH};

use base64::prelude::{BASE64_STANDARD, Engine};
use nerode_protocol::{Host, path_of_uri, uri_of_path};
use nerode_workspace::{FileSource, Listing, Stamp};
use serde_json::{Value, json};

use crate::host::Worker;

/// Its bytes, and how many files had come before it.
type File = (Rc<[u8]>, u64);

thread_local! {
    static FILES: RefCell<BTreeMap<PathBuf, File>> = RefCell::default();
    static RECEIVED: Cell<u64> = const { Cell::new(0) };
}

/// Without `base64`, the file is gone.
pub(crate) fn put(params: &Value) {
    let path = path_of_uri(params["uri"].as_str().unwrap_or(""));
    let bytes = params["base64"].as_str().and_then(|text| BASE64_STANDARD.decode(text).ok());
    FILES.with_borrow_mut(|files| match bytes {
        Some(bytes) => files.insert(path, (bytes.into(), RECEIVED.replace(RECEIVED.get() + 1))),
        None => files.remove(&path),
    });
}

fn get(path: &Path) -> io::Result<File> {
    FILES
        .with_borrow(|files| files.get(path).cloned())
        .ok_or_else(|| io::ErrorKind::NotFound.into())
}

pub(crate) struct Files;

impl FileSource for Files {
    fn open(&self, path: &Path) -> io::Result<(Box<dyn Read + '_>, u64)> {
        let (bytes, _) = get(path)?;
        Ok((Box::new(Cursor::new(bytes.clone())), bytes.len() as u64))
    }

    fn stamp(&self, path: &Path) -> io::Result<Stamp> {
        Worker.send("$/wantFile", json!({ "uri": uri_of_path(path) }), None);
        let (bytes, rank) = get(path)?;
        let modified = Some(UNIX_EPOCH + Duration::from_secs(rank));
        Ok(Stamp { real_path: path.to_owned(), size: bytes.len() as u64, modified })
    }

    fn files_in(&self, folder: &Path, _: &'static [&str]) -> Option<Listing> {
        let paths = FILES.with_borrow(|files| {
            Vec::from_iter(files.keys().filter(|it| it.starts_with(folder)).cloned())
        });
        Some(Box::new(paths.into_iter().map(Ok)))
    }
}
