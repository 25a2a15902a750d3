//! The section `nerode` of the client's settings.

use std::num::NonZeroUsize;

use nerode_base::{Budget, Lang, MEGABYTE};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

pub(crate) const SECTION: &str = "nerode";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Settings {
    pub(crate) closure_hints: bool,
    pub(crate) size_hints: bool,
    pub(crate) assertion_marks: Marks,
    pub(crate) lenses: bool,
    pub(crate) lang: Lang,
    /// What `"language": "auto"` stands for.
    usual_lang: Lang,
    max_states: usize,
    max_bytes: usize,
}

/// Where the mark of an assertion that holds is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Marks {
    Lens,
    Hint,
    Off,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Language {
    Auto,
    En,
    Fr,
}

impl Settings {
    pub(crate) fn new(budget: &Budget) -> Settings {
        let lang = Lang::of_system();
        Settings {
            closure_hints: true,
            size_hints: true,
            assertion_marks: Marks::Lens,
            lenses: true,
            lang,
            usual_lang: lang,
            max_states: budget.max_states,
            max_bytes: budget.max_bytes,
        }
    }

    pub(crate) fn speaking(self, lang: Lang) -> Settings {
        Settings { lang, usual_lang: lang, ..self }
    }

    /// These with what `json` sets, and the keys whose values were refused.
    pub(crate) fn with(self, json: &Value) -> (Settings, Vec<&'static str>) {
        let mut reader = Reader { section: json.get(SECTION).unwrap_or(json), refused: Vec::new() };
        let bytes = |megabytes: NonZeroUsize| megabytes.get().saturating_mul(MEGABYTE);
        let settings = Settings {
            closure_hints: reader.get("hints.closures").unwrap_or(self.closure_hints),
            size_hints: reader.get("hints.sizes").unwrap_or(self.size_hints),
            assertion_marks: reader.get("assertionMarks").unwrap_or(self.assertion_marks),
            lenses: reader.get("lenses").unwrap_or(self.lenses),
            lang: match reader.get("language") {
                None => self.lang,
                Some(Language::Auto) => self.usual_lang,
                Some(Language::En) => Lang::En,
                Some(Language::Fr) => Lang::Fr,
            },
            usual_lang: self.usual_lang,
            max_states: reader.get("maxStates").map_or(self.max_states, NonZeroUsize::get),
            max_bytes: reader.get("maxMemory").map_or(self.max_bytes, bytes),
        };
        (settings, reader.refused)
    }

    /// Each has a cancel flag of its own.
    pub(crate) fn budget(&self) -> Budget {
        Budget::new(self.max_states, self.max_bytes)
    }
}

struct Reader<'a> {
    section: &'a Value,
    refused: Vec<&'static str>,
}

impl Reader<'_> {
    fn get<T: DeserializeOwned>(&mut self, key: &'static str) -> Option<T> {
        let value = key.split('.').fold(self.section, |value, name| &value[name]);
        Option::deserialize(value).unwrap_or_else(|_| {
            self.refused.push(key);
            None
        })
    }
}

#[test]
fn the_language_can_go_back_to_auto() {
    let set = |settings: Settings, language| {
        settings.with(&serde_json::json!({ "language": language })).0
    };
    let french = set(Settings::new(&Budget::default()).speaking(Lang::En), "fr");
    assert_eq!((french.lang, set(french, "auto").lang), (Lang::Fr, Lang::En));
}
