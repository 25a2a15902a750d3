//! Each value stays a slice of the text until it is used, so that an error has its place.

use std::borrow::Cow;

use nerode_automata::{Budget, State, Symbol};
use nerode_base::{Message, code, message, shorten};
use serde_json::Deserializer;
use serde_json::value::RawValue;

use super::repair::repair;
use crate::read::{Builder, Imported, ParseError, ParseResult, ReadOptions, TextSpan, span_in};

pub(super) fn read(text: &str, _: &ReadOptions, budget: &Budget) -> ParseResult<Imported> {
    let mut builder = Builder::new(text, budget)?;
    let repaired;
    let (source, root) = match serde_json::from_str::<&RawValue>(text) {
        Ok(root) => (text, root),
        Err(_) => {
            repaired = repair(text);
            let root = serde_json::from_str(&repaired).map_err(|error| syntax(text, &error))?;
            (repaired.as_str(), root)
        }
    };
    fill(&mut builder, Value { source, json: root.get() })?;
    Ok(builder.finish())
}

fn fill(builder: &mut Builder, root: Value) -> ParseResult<()> {
    let members = members(root)?;
    let member = |key| members.iter().find(|(known, _)| *known == key).map(|&(_, value)| value);
    let list = |key| {
        match member(key) {
        Some(list) if list.json.starts_with('[') => Ok(list.items()),
        Some(other) => Err(other.expected(message!("a list for `{key}`", "une liste pour `{key}`"))),
        None => Err(root.error(message!(
            "the key `{key}` is missing: an automaton has `alphabet`, `states`, `initial`, `final` and `transitions`",
            "il manque la clé `{key}` : un automate a `alphabet`, `states`, `initial`, `final` et `transitions`"
        ))),
    }
    };
    if let Some(name) = member("name") {
        builder.name = name.text()?.into();
    }
    for symbol in list("alphabet")? {
        let name = symbol.text()?;
        if name.is_empty() {
            return Err(symbol.error(message!(
                "a symbol cannot be empty: ε is `null` in a transition, and is not in `alphabet`",
                "un symbole ne peut pas être vide : ε s'écrit `null` dans une transition, et n'est pas dans `alphabet`"
            )));
        }
        builder.symbol(&name);
        builder.check_size()?;
    }
    for state in list("states")? {
        let name = state.text()?;
        if builder.find_state(&name).is_some() {
            return Err(state.error(message!(
                "the state {name} is listed twice",
                "l'état {name} est listé deux fois",
                name = code(&name)
            )));
        }
        builder.new_state(&name, state.span())?;
    }
    for state in list("initial")? {
        builder.nfa.set_initial(state.state(builder)?);
    }
    for state in list("final")? {
        builder.nfa.set_final(state.state(builder)?);
    }
    for transition in list("transitions")? {
        let Ok(parts) = serde_json::from_str::<[&RawValue; 3]>(transition.json) else {
            return Err(transition.expected(message!(
                "a transition `[source, symbol, target]`",
                "une transition `[source, symbole, cible]`"
            )));
        };
        let [source, symbol, target] = parts.map(|part| Value { json: part.get(), ..root });
        let (source, symbol) = (source.state(builder)?, symbol.symbol(builder)?);
        builder.add_transition(source, symbol, target.state(builder)?)?;
    }
    Ok(())
}

/// The members whose keys are known. The others are ignored.
fn members(object: Value<'_>) -> ParseResult<Vec<(&'static str, Value<'_>)>> {
    const KEYS: [&str; 6] = ["name", "alphabet", "states", "initial", "final", "transitions"];
    if !object.json.starts_with('{') {
        return Err(object.expected(message!("an object", "un objet")));
    }
    let (mut members, mut items) = (Vec::new(), object.items());
    while let (Some(name), Some(value)) = (items.next(), items.next()) {
        let spelled = name.text()?;
        if let Some(key) = KEYS.into_iter().find(|key| key.eq_ignore_ascii_case(&spelled)) {
            if members.iter().any(|(earlier, _)| *earlier == key) {
                return Err(name.error(message!(
                    "the key `{key}` comes twice",
                    "la clé `{key}` apparaît deux fois"
                )));
            }
            members.push((key, value));
        }
    }
    Ok(members)
}

fn syntax(text: &str, error: &serde_json::Error) -> ParseError {
    let lines_before = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    let offset = lines_before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let offset = if error.is_eof() { text.len() } else { text.floor_char_boundary(offset) };
    ParseError::unexpected("JSON", text, offset..text.ceil_char_boundary(offset + 1))
}

/// `json` is well-formed, and is a slice of `source`.
#[derive(Clone, Copy)]
struct Value<'a> {
    source: &'a str,
    json: &'a str,
}

impl<'a> Value<'a> {
    fn text(self) -> ParseResult<Cow<'a, str>> {
        serde_json::from_str(self.json)
            .map(Cow::Borrowed)
            .or_else(|_| serde_json::from_str(self.json).map(Cow::Owned))
            .map_err(|_| self.expected(message!("a string", "une chaîne")))
    }

    fn state(self, builder: &Builder) -> ParseResult<State> {
        let name = self.text()?;
        builder.find_state(&name).ok_or_else(|| {
            self.error(message!(
                "the state {name} is not in `states`",
                "l'état {name} n'est pas dans `states`",
                name = code(&name)
            ))
        })
    }

    fn symbol(self, builder: &Builder) -> ParseResult<Symbol> {
        if self.json == "null" {
            return Ok(Symbol::EPSILON);
        }
        let name = self.text()?;
        builder.find_symbol(&name).ok_or_else(|| {
            self.error(message!(
                "the symbol {name} is not in `alphabet` (ε is written `null`)",
                "le symbole {name} n'est pas dans `alphabet` (ε s'écrit `null`)",
                name = code(&name)
            ))
        })
    }

    /// The items of a list, or the keys and values of an object in turn.
    fn items(self) -> impl Iterator<Item = Value<'a>> {
        let mut rest = &self.json[1..];
        std::iter::from_fn(move || {
            rest = rest.trim_start_matches([',', ':', ' ', '\t', '\n', '\r']);
            if rest.starts_with([']', '}']) {
                return None;
            }
            let json = Deserializer::from_str(rest).into_iter::<&RawValue>().next()?.ok()?.get();
            rest = &rest[json.len()..];
            Some(Value { json, ..self })
        })
    }

    fn span(self) -> TextSpan {
        span_in(self.source, self.json)
    }

    fn expected(self, shape: Message) -> ParseError {
        self.error(message!(
            |lang| "expected {shape}, found {found}",
            "il faut {shape} à la place de {found}",
            shape = shape.text(lang),
            found = code(shorten(self.json))
        ))
    }

    fn error(self, message: Message) -> ParseError {
        ParseError::new(self.span(), message)
    }
}
