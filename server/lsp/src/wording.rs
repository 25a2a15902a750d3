//! What the server itself says.

use nerode_locale::{Lang, code, say};

/// Work that may take long enough to be shown.
#[derive(Clone, Copy)]
pub(crate) enum Task {
    Check,
}

impl Task {
    pub(crate) fn title(self, lang: Lang) -> &'static str {
        match self {
            Task::Check => lang.pick("Checking", "Vérification"),
        }
    }
}

pub(crate) fn refused_settings(keys: &[&str], lang: Lang) -> String {
    say!(
        lang,
        "the default is used for {keys}, where the settings have a value that is not valid",
        "la valeur par défaut est utilisée pour {keys}, dont le réglage n'est pas valide",
        keys = lang.and_list(keys.iter().map(|key| code(format!("nerode.{key}"))))
    )
}
