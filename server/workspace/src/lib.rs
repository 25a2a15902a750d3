//! Files, and the one loader that turns them into automata for the command line and the server.
//!
//! Nothing here touches a disk, since a browser has none: a [`FileSource`] is passed in.

mod check;
mod choose;
mod diagram;
mod expression;
mod file;
mod imports;
mod loaded;
mod loader;
mod source;

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use nerode_base::FileId;

pub use self::choose::choose;
pub use self::diagram::generalized_diagram;
pub use self::file::{File, Input, Text};
pub use self::imports::Dependencies;
pub use self::loaded::Loaded;
pub use self::loader::{Loader, MAX_FILE_BYTES};
pub use source::{FileSource, Listing, Stamp, cannot_read, extension, quoted_path};

/// Gives each file that is mentioned an id, which is what places hold.
pub struct Workspace {
    pub source: Box<dyn FileSource>,
    files: Mutex<(Vec<String>, HashMap<String, FileId>)>,
    imported: imports::Imported,
}

impl Workspace {
    pub fn new(source: impl FileSource + 'static) -> Workspace {
        Workspace {
            source: Box::new(source),
            files: Mutex::default(),
            imported: Default::default(),
        }
    }

    /// Frees the files that were kept because something imported them.
    pub fn forget_imports(&self) {
        self.imported.clear();
    }

    /// `name` is a path on the command line, and a URI in the server.
    pub fn id(&self, name: &str) -> FileId {
        let (names, ids) = &mut *self.files.lock().unwrap_or_else(PoisonError::into_inner);
        *ids.entry(name.to_owned()).or_insert_with(|| {
            names.push(name.to_owned());
            // The default id is for texts that are in no workspace.
            FileId(names.len() as u32)
        })
    }

    pub fn name(&self, id: FileId) -> String {
        let (names, _) = &*self.files.lock().unwrap_or_else(PoisonError::into_inner);
        id.0.checked_sub(1).map_or_else(String::new, |index| names[index as usize].clone())
    }
}
