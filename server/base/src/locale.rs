//! The languages that Nerode speaks, and the pieces that every message is made of.

use std::fmt::Display;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Lang {
    #[default]
    En,
    Fr,
}

/// Formats a message. Both languages are required, so a missing translation does not compile.
///
/// `say!(lang, "{count} left", "il en reste {count}")`; named arguments that follow serve both.
#[macro_export]
macro_rules! say {
    ($lang:expr, $en:literal, $fr:literal $(, $name:ident = $value:expr)* $(,)?) => {
        match $lang {
            $crate::Lang::En => format!($en $(, $name = $value)*),
            $crate::Lang::Fr => format!($fr $(, $name = $value)*),
        }
    };
}

/// Makes a [`Message`], where the reader's language is not known yet.
///
/// It takes the arguments of [`say!`] without the language. When a named argument depends on the
/// language, bind it first: `message!(|lang| "{n}", "{n}", n = lang.count(3, STATE))`.
#[macro_export]
macro_rules! message {
    (|$lang:ident| $($arguments:tt)*) => {
        $crate::Message::new(|$lang| $crate::say!($lang, $($arguments)*))
    };
    ($($arguments:tt)*) => {
        $crate::Message::new(|lang| $crate::say!(lang, $($arguments)*))
    };
}

/// A text for people, in every language. A clone is cheap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message(Arc<[String; 2]>);

impl Message {
    pub fn new(text: impl Fn(Lang) -> String) -> Message {
        Message::in_every_language(&text)
    }

    /// Not generic, so it is compiled once and not for each of hundreds of messages.
    fn in_every_language(text: &dyn Fn(Lang) -> String) -> Message {
        Message(Arc::new([text(Lang::En), text(Lang::Fr)]))
    }

    pub fn text(&self, lang: Lang) -> &str {
        &self.0[lang as usize]
    }

    /// `message: reason`
    pub fn because(&self, reason: &Message) -> Message {
        message!(
            |lang| "{text}: {why}",
            "{text} : {why}",
            text = self.text(lang),
            why = reason.text(lang)
        )
    }

    /// `message; more`
    pub fn and(&self, more: &Message) -> Message {
        message!(
            |lang| "{text}; {more}",
            "{text} ; {more}",
            text = self.text(lang),
            more = more.text(lang)
        )
    }

    /// `label: message`, with the space that French puts before a colon.
    pub fn labelled(&self, label: &str) -> Message {
        message!(|lang| "{label}: {text}", "{label} : {text}", text = self.text(lang))
    }
}

/// The singular and the plural, in English then in French.
#[derive(Clone, Copy, Debug)]
pub struct Noun(pub [&'static str; 2], pub [&'static str; 2]);

pub const STATE: Noun = Noun(["state", "states"], ["état", "états"]);
pub const TRANSITION: Noun = Noun(["transition", "transitions"], ["transition", "transitions"]);
pub const SYMBOL: Noun = Noun(["symbol", "symbols"], ["symbole", "symboles"]);

const LONGEST_QUOTE: usize = 80;
pub const LONGEST_LIST: usize = 10;

impl Lang {
    /// From `LC_ALL`, `LC_MESSAGES` or `LANG`, or else from the system's settings.
    pub fn of_system() -> Lang {
        let variable = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
        let locale = ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().find_map(variable);
        locale.or_else(sys_locale::get_locale).map_or(Lang::En, |locale| Lang::from_locale(&locale))
    }

    /// Reads `fr`, `fr-CA`, `fr_FR.UTF-8` and the like. Anything else is English.
    pub fn from_locale(locale: &str) -> Lang {
        let language = locale.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or("");
        if language.eq_ignore_ascii_case("fr") { Lang::Fr } else { Lang::En }
    }

    pub fn pick<T>(self, en: T, fr: T) -> T {
        match self {
            Lang::En => en,
            Lang::Fr => fr,
        }
    }

    /// `3 states`. Zero is plural in English and singular in French.
    pub fn count(self, count: usize, noun: Noun) -> String {
        let forms = self.pick(noun.0, noun.1);
        let plural = self.pick(count != 1, count > 1);
        format!("{count} {}", forms[usize::from(plural)])
    }

    /// `a, b and c`. A long list ends with the number of items left out.
    pub fn and_list(self, items: impl IntoIterator<Item: Display>) -> String {
        self.list(items, self.pick("and", "et"))
    }

    /// `a, b or c`. A long list ends with the number of items left out.
    pub fn or_list(self, items: impl IntoIterator<Item: Display>) -> String {
        self.list(items, self.pick("or", "ou"))
    }

    fn list(self, items: impl IntoIterator<Item: Display>, conjunction: &str) -> String {
        let mut items = items.into_iter();
        let mut shown: Vec<String> =
            items.by_ref().take(LONGEST_LIST).map(|item| item.to_string()).collect();
        let left_out = match items.size_hint() {
            (fewest, Some(most)) if fewest == most => most,
            _ => items.count(),
        };
        if left_out > 0 {
            shown.push(self.count(left_out, Noun(["more", "more"], ["autre", "autres"])));
        }
        match shown.pop() {
            Some(last) if !shown.is_empty() => format!("{} {conjunction} {last}", shown.join(", ")),
            last => last.unwrap_or_default(),
        }
    }
}

/// A user's text in a plain-text message: in backticks, on one line, and short.
pub fn code(text: impl AsRef<str>) -> String {
    format!("`{}`", shorten(text.as_ref()))
}

/// More backticks than `text` has in a row, to enclose it in Markdown.
pub fn fence(text: &str, fewest: usize) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(fewest.max(longest + 1))
}

pub fn markdown_code(text: &str) -> String {
    let fence = fence(text, 1);
    let padding = if fence.len() > 1 { " " } else { "" };
    format!("{fence}{padding}{text}{padding}{fence}")
}

/// `{a, b}`, with `…` after the first `most` members.
pub fn set_text(members: impl ExactSizeIterator<Item: AsRef<str>>, most: usize) -> String {
    let rest = (members.len() > most).then(|| "…".to_owned());
    let shown = members.take(most).map(|member| shorten(member.as_ref()));
    format!("{{{}}}", Vec::from_iter(shown.chain(rest)).join(", "))
}

/// Cuts long text and spells out control characters, which a terminal would obey.
pub fn shorten(text: &str) -> String {
    let mut short = String::new();
    for (index, c) in text.chars().enumerate() {
        if index == LONGEST_QUOTE {
            short.push('…');
            break;
        }
        if c.is_control() { short.extend(c.escape_default()) } else { short.push(c) }
    }
    short
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn locales() {
        for french in ["fr", "FR", "fr-CA", "fr_FR.UTF-8"] {
            assert_eq!(Lang::from_locale(french), Lang::Fr);
        }
        for other in ["", "C", "en_GB", "frr_DE"] {
            assert_eq!(Lang::from_locale(other), Lang::En);
        }
    }

    #[test]
    fn plurals() {
        assert_eq!(
            [0, 1, 2].map(|n| Lang::En.count(n, STATE)),
            ["0 states", "1 state", "2 states"]
        );
        assert_eq!([0, 1, 2].map(|n| Lang::Fr.count(n, STATE)), ["0 état", "1 état", "2 états"]);
    }

    #[test]
    fn lists() {
        assert_eq!(Lang::En.and_list(["a"]), "a");
        assert_eq!(Lang::Fr.or_list(["a", "b", "c"]), "a, b ou c");
        assert_eq!(Lang::En.and_list(0..12), "0, 1, 2, 3, 4, 5, 6, 7, 8, 9 and 2 more");
    }

    #[test]
    fn quoted_text_is_short_and_inert() {
        assert_eq!(code("a\n\u{1b}"), "`a\\n\\u{1b}`");
        assert_eq!(code("é".repeat(500)).chars().count(), LONGEST_QUOTE + 3);
    }
}
