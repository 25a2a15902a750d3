//! Each value stays a slice of the text until it is used, so that an error has its place.

use std::borrow::Cow;

use nerode_base::{Message, code, message, shorten};
use serde_json::Deserializer;
use serde_json::value::RawValue;

use crate::read::{ParseError, ParseResult, TextSpan, span_in};

/// `json` is well-formed, and is a slice of `source`.
#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    pub(super) source: &'a str,
    pub(super) json: &'a str,
}

impl<'a> Value<'a> {
    pub(super) fn text(self) -> ParseResult<Cow<'a, str>> {
        serde_json::from_str(self.json)
            .map(Cow::Borrowed)
            .or_else(|_| serde_json::from_str(self.json).map(Cow::Owned))
            .map_err(|_| self.expected(message!("a string", "une chaîne")))
    }

    /// A string or a number.
    pub(super) fn name(self) -> ParseResult<Cow<'a, str>> {
        if self.json.parse::<i64>().is_ok() { Ok(self.json.into()) } else { self.text() }
    }

    pub(super) fn is_list(self) -> bool {
        self.json.starts_with('[')
    }

    pub(super) fn is_object(self) -> bool {
        self.json.starts_with('{')
    }

    /// The items of a list, none for `null`, or else the value alone.
    pub(super) fn one_or_many(self) -> impl Iterator<Item = Value<'a>> {
        let alone = (!self.is_list() && self.json != "null").then_some(self);
        self.is_list().then(|| self.items()).into_iter().flatten().chain(alone)
    }

    /// The keys and the values of an object.
    pub(super) fn members(self) -> impl Iterator<Item = (Value<'a>, Value<'a>)> {
        let mut items = self.is_object().then(|| self.items()).into_iter().flatten();
        std::iter::from_fn(move || items.next().zip(items.next()))
    }

    /// The items of a list, or the keys and values of an object in turn.
    pub(super) fn items(self) -> impl Iterator<Item = Value<'a>> {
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

    pub(super) fn span(self) -> TextSpan {
        span_in(self.source, self.json)
    }

    pub(super) fn expected(self, shape: Message) -> ParseError {
        self.error(message!(
            |lang| "expected {shape}, found {found}",
            "il faut {shape} à la place de {found}",
            shape = shape.text(lang),
            found = code(shorten(self.json))
        ))
    }

    pub(super) fn error(self, message: Message) -> ParseError {
        ParseError::new(self.span(), message)
    }
}
