//! Each value stays a slice of the text until it is used, so that an error has its place.

use std::borrow::Cow;
use std::fmt;

use nerode_automata::{Budget, State, Symbol};
use serde::de::{Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::tidy::tidy;
use crate::read::draft::Draft;
use crate::read::fault::{Fault, JsonProblem, JsonShape, Problem};
use crate::read::text::span_in;
use crate::read::{Imported, Span};

pub(crate) fn read(text: &str, budget: &Budget) -> Result<Imported, Fault> {
    let tidied;
    let (source, root) = match serde_json::from_str::<&RawValue>(text) {
        Ok(root) => (text, root),
        Err(_) => {
            tidied = tidy(text);
            let root = serde_json::from_str(&tidied).map_err(|error| syntax(text, &error))?;
            (tidied.as_str(), root)
        }
    };
    let mut draft = Draft::new(text, budget);
    fill(&mut draft, Value { source, json: root.get() })?;
    Ok(draft.finish(text))
}

fn fill(draft: &mut Draft, root: Value) -> Result<(), Fault> {
    let root = Object::new(root)?;
    if let Some(name) = root.member("name") {
        draft.name = Some(name.text()?.into());
    }
    root.each_of("alphabet", |symbol| match &*symbol.text()? {
        "" => Err(symbol.fault(JsonProblem::EmptySymbol)),
        name => {
            draft.symbol(name);
            draft.check_size(&symbol.span())
        }
    })?;
    root.each_of("states", |state| {
        let name = state.text()?;
        if draft.find_state(&name).is_some() {
            return Err(state.fault(JsonProblem::RepeatedState(name.into())));
        }
        draft.new_state(&name, state.span()).map(drop)
    })?;
    root.each_of("initial", |state| state.state(draft).map(|state| draft.set_initial(state)))?;
    root.each_of("final", |state| state.state(draft).map(|state| draft.set_final(state)))?;
    root.each_of("transitions", |transition| {
        let parts: [&RawValue; 3] = serde_json::from_str(transition.json)
            .map_err(|_| transition.expected(JsonShape::Transition))?;
        let [source, symbol, target] = parts.map(|part| transition.inner(part));
        let (source, symbol) = (source.state(draft)?, symbol.symbol(draft)?);
        draft.add_transition(source, symbol, target.state(draft)?, &transition.span())
    })
}

fn syntax(text: &str, error: &serde_json::Error) -> Fault {
    let lines_before = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    let offset = lines_before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let offset = if error.is_eof() { text.len() } else { text.floor_char_boundary(offset) };
    Problem::syntax("JSON", text, offset..text.ceil_char_boundary(offset + 1))
}

/// `json` is well-formed, and is a slice of `source`.
#[derive(Clone, Copy)]
struct Value<'a> {
    source: &'a str,
    json: &'a str,
}

impl<'a> Value<'a> {
    fn inner(self, raw: &'a RawValue) -> Value<'a> {
        Value { json: raw.get(), ..self }
    }

    fn text(self) -> Result<Cow<'a, str>, Fault> {
        serde_json::from_str(self.json)
            .map(Cow::Borrowed)
            .or_else(|_| serde_json::from_str(self.json).map(Cow::Owned))
            .map_err(|_| self.expected(JsonShape::Text))
    }

    fn state(self, draft: &Draft) -> Result<State, Fault> {
        let name = self.text()?;
        draft.find_state(&name).ok_or_else(|| self.fault(JsonProblem::UndeclaredState(name.into())))
    }

    fn symbol(self, draft: &Draft) -> Result<Symbol, Fault> {
        if self.json == "null" {
            return Ok(Symbol::EPSILON);
        }
        let name = self.text()?;
        let undeclared = || self.fault(JsonProblem::UndeclaredSymbol(name.to_string()));
        draft.find_symbol(&name).ok_or_else(undeclared)
    }

    /// Visits the items of a list, or the keys and values of an object in turn.
    fn each(self, visit: impl FnMut(&'a RawValue) -> Result<(), Fault>) -> Result<(), Fault> {
        let mut outcome = Ok(());
        // The text is well-formed, so serde fails only when a visit made it stop early.
        let _ = serde_json::Deserializer::from_str(self.json)
            .deserialize_any(Each { visit, outcome: &mut outcome });
        outcome
    }

    fn span(self) -> Span {
        span_in(self.source, self.json)
    }

    fn expected(self, shape: JsonShape) -> Fault {
        self.fault(JsonProblem::Expected { shape, found: nerode_base::shorten(self.json) })
    }

    fn fault(self, problem: JsonProblem) -> Fault {
        Problem::Json(problem).at(self.span())
    }
}

const KEYS: [&str; 6] = ["name", "alphabet", "states", "initial", "final", "transitions"];

/// The members that we know. Other keys are ignored.
struct Object<'a> {
    whole: Value<'a>,
    members: Vec<(&'static str, Value<'a>)>,
}

impl<'a> Object<'a> {
    fn new(whole: Value<'a>) -> Result<Object<'a>, Fault> {
        if !whole.json.starts_with('{') {
            return Err(whole.expected(JsonShape::Object));
        }
        let mut object = Object { whole, members: Vec::new() };
        let mut pending_key = None;
        whole.each(|raw| {
            let Some(key) = pending_key.take() else {
                pending_key = Some(whole.inner(raw));
                return Ok(());
            };
            let spelled = key.text()?;
            match KEYS.into_iter().find(|known| known.eq_ignore_ascii_case(&spelled)) {
                Some(known) if object.member(known).is_some() => {
                    return Err(key.fault(JsonProblem::RepeatedKey(known)));
                }
                Some(known) => object.members.push((known, whole.inner(raw))),
                None => {}
            }
            Ok(())
        })?;
        Ok(object)
    }

    fn member(&self, key: &str) -> Option<Value<'a>> {
        self.members.iter().find(|(known, _)| *known == key).map(|&(_, value)| value)
    }

    fn each_of(
        &self,
        key: &'static str,
        mut visit: impl FnMut(Value<'a>) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        match self.member(key) {
            None => Err(self.whole.fault(JsonProblem::MissingKey(key))),
            Some(list) if list.json.starts_with('[') => list.each(|raw| visit(list.inner(raw))),
            Some(other) => Err(other.expected(JsonShape::List(key))),
        }
    }
}

struct Each<'o, F> {
    visit: F,
    outcome: &'o mut Result<(), Fault>,
}

impl<'de, F: FnMut(&'de RawValue) -> Result<(), Fault>> Visitor<'de> for Each<'_, F> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a list or an object")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        while let (Ok(()), Some(item)) = (&self.outcome, items.next_element()?) {
            *self.outcome = (self.visit)(item);
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut members: A) -> Result<(), A::Error> {
        while let (Ok(()), Some((key, value))) = (&self.outcome, members.next_entry()?) {
            *self.outcome = (self.visit)(key).and_then(|()| (self.visit)(value));
        }
        Ok(())
    }
}
