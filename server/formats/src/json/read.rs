//! Our own layout, and the five-tuples that other programs save.

use foldhash::HashMap;
use nerode_automata::{Budget, State, Symbol};
use nerode_base::{code, message};
use serde_json::value::RawValue;

use super::keys::{self, Object};
use super::repair::repair;
use super::value::Value;
use crate::label::{LabelledEdges, Rules, quoted_list};
use crate::read::{Builder, Imported, ParseError, ParseResult, ReadOptions, is_epsilon};

const LAYOUT: &str = r#"{"alphabet": ["a"], "states": ["p", "q"], "initial": ["p"], "final": ["q"], "transitions": [["p", "a", "q"]]}"#;
/// A member of an object, once it is looked up.
const BYTES_PER_KEY: usize = 96;
/// Automatarium draws a state 60 pixels wide.
const PIXELS_PER_CM: f64 = 60.0;

struct Reader<'a, 'b> {
    builder: &'a mut Builder<'b>,
    options: &'a ReadOptions,
    /// In our layout, only `null` is ε.
    is_ours: bool,
    is_automatarium: bool,
    has_states: bool,
    has_alphabet: bool,
    /// Of the states that are objects.
    ids: HashMap<String, State>,
    /// The transitions whose symbols are not declared, and so may be lists or ranges.
    labelled: LabelledEdges,
}

pub(super) fn read(text: &str, options: &ReadOptions, budget: &Budget) -> ParseResult<Imported> {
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
    fill(&mut builder, Value { source, json: root.get() }, options)?;
    Ok(builder.finish())
}

fn fill(builder: &mut Builder, root: Value, options: &ReadOptions) -> ParseResult<()> {
    if !root.is_object() {
        return Err(
            root.expected(message!("an object such as `{LAYOUT}`", "un objet comme `{LAYOUT}`"))
        );
    }
    builder.budget.check_bytes(
        memchr::memchr_iter(b':', root.json.as_bytes()).count().saturating_mul(BYTES_PER_KEY),
    )?;
    let object = Object::new(root);
    let parts = [keys::ALPHABET, keys::STATES, keys::INITIAL, keys::FINAL, keys::TRANSITIONS];
    let is_our_list = |names: &&str| {
        let found = object.get(names.split(' ').next().unwrap_or(names)).ok().flatten();
        found.is_some_and(|list| list.is_list() && !list.items().take(1).any(Value::is_object))
    };
    let is_ours = parts.iter().all(is_our_list);
    if !is_ours {
        object.check_kind()?;
    }
    if let Some(name) = object.get("name")? {
        builder.name = name.name()?.into();
    }
    builder.is_exact = is_ours && object.get("exact")?.is_some_and(|flag| flag.json == "true");
    let [alphabet, states, initial, finals, transitions] = parts.map(|names| object.get(names));
    let (alphabet, states, (ids, labelled)) = (alphabet?, states?, Default::default());
    let (has_states, has_alphabet) = (states.is_some(), alphabet.is_some());
    let is_automatarium = object.get("projecttype")?.is_some();
    let mut reader = Reader {
        builder,
        options,
        is_ours,
        is_automatarium,
        has_states,
        has_alphabet,
        ids,
        labelled,
    };
    let missing = |key: &str| {
        root.error(message!(
            "the key `{key}` is missing; expected an automaton such as `{LAYOUT}`",
            "il manque la clé `{key}` ; il faut un automate comme `{LAYOUT}`"
        ))
    };

    for symbol in alphabet.into_iter().flat_map(Value::one_or_many) {
        reader.declare_symbol(symbol)?;
    }
    // Whether the states say by themselves which are initial, and which are final.
    let mut has_flags = [false; 2];
    for state in states.into_iter().flat_map(Value::one_or_many) {
        reader.declare_state(state, &mut has_flags)?;
    }
    let transitions = transitions?.ok_or_else(|| missing("transitions"))?;
    for (role, (list, key)) in [(initial?, "initial"), (finals?, "final")].into_iter().enumerate() {
        if list.is_none() && !has_flags[role] {
            return Err(missing(key));
        }
        for state in list.into_iter().flat_map(Value::one_or_many) {
            let state = reader.state(state)?;
            reader.mark(state, role);
        }
    }
    reader.transitions(transitions)?;
    reader.labelled.connect(builder, &Rules::drawing(options))
}

impl Reader<'_, '_> {
    fn declare_symbol(&mut self, symbol: Value) -> ParseResult<()> {
        match symbol.name()? {
            name if self.is_epsilon(&name) => {}
            name if name.is_empty() => return Err(symbol.error(message!(
                "a symbol cannot be empty: ε is `null` in a transition, and is not in `alphabet`",
                "un symbole ne peut pas être vide : ε s'écrit `null` dans une transition, et n'est pas dans `alphabet`"
            ))),
            name => _ = self.builder.symbol(&name),
        }
        self.builder.check_size()
    }

    fn declare_state(&mut self, value: Value, has_flags: &mut [bool; 2]) -> ParseResult<()> {
        let object = Object::new(value);
        object.check_kind()?;
        let id = object.get("id name label")?.unwrap_or(value).name()?;
        if self.find_state(&id).is_some() {
            return Err(value.error(message!(
                "the state {name} is listed twice",
                "l'état {name} est listé deux fois",
                name = code(&id)
            )));
        }
        let name = match object.get("name")?.and_then(|name| name.name().ok()) {
            Some(name) if !name.is_empty() => name,
            _ if self.is_automatarium => format!("q{id}").into(),
            _ => id.clone(),
        };
        let state = self.builder.new_state(&name, value.span())?;
        let pixels = |key| object.get(key).ok()??.json.parse::<f64>().ok();
        if let (Some(x), Some(y)) = (pixels("x"), pixels("y")) {
            self.builder.place(state, x / PIXELS_PER_CM, -y / PIXELS_PER_CM);
        }
        self.ids.extend(value.is_object().then(|| (id.into(), state)));
        for (role, names) in [keys::IS_INITIAL, keys::IS_FINAL].into_iter().enumerate() {
            match object.get(names)? {
                Some(flag) if matches!(flag.json, "true" | "1") => self.mark(state, role),
                Some(flag) if !matches!(flag.json, "false" | "0" | "null") => {
                    return Err(flag.expected(message!("`true` or `false`", "`true` ou `false`")));
                }
                Some(_) => {}
                None => continue,
            }
            has_flags[role] = true;
        }
        Ok(())
    }

    fn mark(&mut self, state: State, role: usize) {
        if role == 0 {
            self.builder.nfa.set_initial(state)
        } else {
            self.builder.nfa.set_final(state)
        }
    }

    /// A list of triples or of objects, a map of maps, or a map whose keys are like `"p,a"`.
    fn transitions(&mut self, all: Value) -> ParseResult<()> {
        let expected = |found: Value| {
            found.expected(message!(
                "a transition `[source, symbol, target]`",
                "une transition `[source, symbole, cible]`"
            ))
        };
        for (key, value) in all.members() {
            if value.is_object() {
                let source = self.state(key)?;
                value
                    .members()
                    .try_for_each(|(symbol, targets)| self.add(source, symbol, targets))?;
                continue;
            }
            let text = key.text()?;
            let pair = text.strip_prefix('(').and_then(|it| it.strip_suffix(')')).unwrap_or(&text);
            let cuts = pair.match_indices([',', '|', ';', ':']).chain(pair.match_indices(' '));
            let mut pairs = cuts.take(16).map(|(at, _)| {
                [&pair[..at], &pair[at + 1..]].map(|it| it.trim().trim_matches('\''))
            });
            let is_pair =
                |[source, _]: &[&str; 2]| !self.has_states || self.find_state(source).is_some();
            let [source, symbol] = pairs.find(is_pair).ok_or_else(|| expected(key))?;
            let source = self.named_state(source, key)?;
            self.add_named(source, symbol, key, value)?;
        }
        for item in all.one_or_many().filter(|_| !all.is_object()) {
            let parts = if item.is_object() {
                let object = Object::new(item);
                object.check_kind()?;
                let [source, label, target] =
                    [keys::SOURCE, keys::LABEL, keys::TARGET].map(|it| object.get(it));
                source?
                    .zip(label?)
                    .zip(target?)
                    .map(|((source, label), target)| [source, label, target])
            } else {
                // Only a declaration tells a triple from `[source, target, symbol]`.
                let parts = serde_json::from_str::<[&RawValue; 3]>(item.json).ok();
                parts
                    .filter(|_| self.has_states || self.has_alphabet)
                    .map(|it| it.map(|part| Value { json: part.get(), ..all }))
            };
            let [source, symbol, targets] = parts.ok_or_else(|| expected(item))?;
            let source = self.state(source)?;
            match symbol.is_list() {
                true => symbol.items().try_for_each(|symbol| self.add(source, symbol, targets))?,
                false => self.add(source, symbol, targets)?,
            }
        }
        Ok(())
    }

    fn add(&mut self, source: State, symbol: Value, targets: Value) -> ParseResult<()> {
        if symbol.json == "null" {
            return self.add_symbol(source, Symbol::EPSILON, targets);
        }
        self.add_named(source, &symbol.name()?, symbol, targets)
    }

    fn add_named(
        &mut self,
        source: State,
        name: &str,
        at: Value,
        targets: Value,
    ) -> ParseResult<()> {
        if let Some(symbol) =
            self.is_epsilon(name).then_some(Symbol::EPSILON).or(self.builder.find_symbol(name))
        {
            return self.add_symbol(source, symbol, targets);
        }
        let is_declared =
            |item: &str| self.is_epsilon(item) || self.builder.find_symbol(item).is_some();
        if self.is_ours || (self.has_alphabet && !name.split(',').map(str::trim).all(is_declared)) {
            return Err(at.error(message!(
                "the symbol {name} is not in `alphabet` (ε is written `null`)",
                "le symbole {name} n'est pas dans `alphabet` (ε s'écrit `null`)",
                name = code(name)
            )));
        }
        let text = if self.is_automatarium { automatarium_label(name) } else { name.to_owned() };
        let label = self.labelled.label(&text, at.span());
        for target in targets.one_or_many() {
            let target = self.state(target)?;
            self.labelled.edges.push((source, label, target));
        }
        Ok(())
    }

    fn add_symbol(&mut self, source: State, symbol: Symbol, targets: Value) -> ParseResult<()> {
        for target in targets.one_or_many() {
            let target = self.state(target)?;
            self.builder.add_transition(source, symbol, target)?;
        }
        Ok(())
    }

    fn is_epsilon(&self, name: &str) -> bool {
        !self.is_ours
            && (name.is_empty()
                || is_epsilon(name)
                || self.options.epsilon.as_deref() == Some(name))
    }

    fn find_state(&self, name: &str) -> Option<State> {
        if self.ids.is_empty() {
            self.builder.find_state(name)
        } else {
            self.ids.get(name).copied()
        }
    }

    fn state(&mut self, value: Value) -> ParseResult<State> {
        self.named_state(&value.name()?, value)
    }

    fn named_state(&mut self, name: &str, at: Value) -> ParseResult<State> {
        if !self.has_states {
            return self.builder.state(name, &at.span());
        }
        self.find_state(name).or_else(|| self.builder.find_state(name)).ok_or_else(|| {
            at.error(message!(
                "the state {name} is not in `states`",
                "l'état {name} n'est pas dans `states`",
                name = code(name)
            ))
        })
    }
}

/// In Automatarium a transition reads any one of its characters and ranges, or after `!` any other.
fn automatarium_label(read: &str) -> String {
    if let Some(excluded) = read.strip_prefix('!').filter(|rest| !rest.is_empty()) {
        return format!("[^{}]", excluded.replace(['[', ']', '(', ')', ' '], ""));
    }
    let (mut items, chars) =
        (Vec::new(), Vec::from_iter(read.chars().filter(|c| !c.is_whitespace())));
    let mut rest = &chars[..];
    while let [first, after @ ..] = rest {
        let is_range = matches!(rest, ['[', _, '-', _, ']', ..]);
        items.push(if is_range {
            String::from_iter(&rest[..5])
        } else {
            quoted_list([first.to_string()])
        });
        rest = if is_range { &rest[5..] } else { after };
    }
    items.join(", ")
}

fn syntax(text: &str, error: &serde_json::Error) -> ParseError {
    let lines_before = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    let offset = lines_before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let offset = if error.is_eof() { text.len() } else { text.floor_char_boundary(offset) };
    ParseError::unexpected("JSON", text, offset..text.ceil_char_boundary(offset + 1))
}
