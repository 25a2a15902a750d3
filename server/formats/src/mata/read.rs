use foldhash::{HashMap, HashSet};
use nerode_automata::{Budget, Edge, State, Symbol};
use nerode_base::{code, message};

use super::bits;
use super::statement::{self, Token};
use crate::read::{
    Ambiguity, Builder, Imported, ParseError, ParseResult, ReadOptions, TextSpan, choose_part,
    lines, span_in,
};
use crate::sort::sort_by_key;

const SECTIONS: [&str; 4] = ["nfa-explicit", "nfa", "dfa-explicit", "dfa"];
const BITS_SECTIONS: [&str; 2] = ["nfa-bits", "dfa-bits"];
const OPERATORS: [char; 5] = ['!', '&', '|', '(', ')'];
const BYTES_PER_LABEL: usize = 128;
/// Transitions are counted against the budget this often.
const BYTES_BETWEEN_CHECKS: usize = 1 << 16;

pub(super) fn read(text: &str, options: &ReadOptions, budget: &Budget) -> ParseResult<Imported> {
    let mut builder = Builder::new(text, budget)?;
    let sections = sections(text);
    let chosen = if sections.is_empty() { 0 } else { choose_part(&sections, options)? };
    let start = if chosen == 0 { 0 } else { sections[chosen].start };
    let end = sections.get(chosen + 1).map_or(text.len(), |next| next.start);
    let heading = lines(text).map_while(|line| line.trim_start().strip_prefix('#'));
    for comment in heading {
        builder.add_comment(comment.trim())?;
    }
    let (labels, label_indices, transitions, symbols, marks) = Default::default();
    let epsilons = options.epsilon.iter().cloned().collect();
    let mut file = File {
        text,
        builder,
        section: None,
        labels,
        label_indices,
        transitions,
        symbols,
        epsilons,
        marks,
    };
    file.scan(start, end)?;
    file.mark_states()?;
    let mut imported = match file.section {
        Some(Section::Explicit) => file.with_symbols(),
        Some(Section::Bits) => file.with_formulas(),
        None => Err(no_section(0..0)),
    }?;
    imported.parts = sections.len();
    Ok(imported)
}

/// The lines that start an automaton. Some tools write `@Alphabet-auto` for the key.
fn sections(text: &str) -> Vec<TextSpan> {
    let starts_line = |&at: &usize| at == 0 || matches!(text.as_bytes()[at - 1], b'\n' | b'\r');
    let lines = memchr::memchr_iter(b'@', text.as_bytes()).filter(starts_line);
    let lines = lines.filter_map(|at| crate::read::lines(&text[at..]).next());
    lines
        .filter(|line| !line.to_lowercase().starts_with("@alphabet"))
        .map(|it| span_in(text, it))
        .collect()
}

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Explicit,
    Bits,
}

/// Keys may come after the transitions that they affect, so labels get their meaning at the end.
struct File<'a> {
    text: &'a str,
    builder: Builder<'a>,
    section: Option<Section>,
    labels: Vec<Token<'a>>,
    /// The index in `labels` of each one, by how it is written.
    label_indices: HashMap<&'a str, u32>,
    /// The symbol of each edge is an index in `labels`.
    transitions: (Vec<State>, Vec<Edge>),
    /// Those of the `%Alphabet` lines.
    symbols: Vec<Token<'a>>,
    epsilons: HashSet<String>,
    /// Whether it is `%Initial` or `%Final`, the place of that key, and what follows it.
    marks: Vec<(bool, TextSpan, Vec<Token<'a>>)>,
}

impl<'a> File<'a> {
    fn scan(&mut self, mut position: usize, end: usize) -> ParseResult<()> {
        let (text, mut tokens) = (self.text, Vec::new());
        let (mut next_check, mut kept_tokens) = (0, 0);
        while position < end {
            if let Some(([source, label, target], next)) =
                statement::plain_transition(text, position)
                && let Some(&label) = self.label_indices.get(label)
            {
                let ends = [self.plain_state(source)?, self.plain_state(target)?];
                self.add_transition(ends, label);
                position = next;
            } else {
                position = statement::read(text, position, &mut tokens, self.builder.budget)?;
                kept_tokens += if tokens.first().is_some_and(|it| it.after('%').is_some()) {
                    tokens.len() + 1
                } else {
                    0
                };
                self.statement(&mut tokens)?;
            }
            if position >= next_check {
                next_check = position + BYTES_BETWEEN_CHECKS;
                self.builder
                    .budget
                    .check_bytes((self.labels.len() + kept_tokens) * BYTES_PER_LABEL)?;
                self.builder.budget.check_transitions(self.transitions.0.len())?;
                self.builder.check_size()?;
            }
        }
        Ok(())
    }

    #[inline]
    fn plain_state(&mut self, name: &str) -> ParseResult<State> {
        match self.builder.states.find(name) {
            Some(state) => Ok(state),
            None => self.builder.state(name, &span_in(self.text, name)),
        }
    }

    #[inline]
    fn add_transition(&mut self, [source, target]: [State; 2], label: u32) {
        self.transitions.0.push(source);
        self.transitions.1.push(Edge { symbol: Symbol(label), target });
    }

    fn statement(&mut self, tokens: &mut Vec<Token<'a>>) -> ParseResult<()> {
        let Some(first) = tokens.first() else { return Ok(()) };
        let span = first.span.clone();
        match (first.after('@'), self.section) {
            (Some(key), Some(_)) if key.starts_with("alphabet") => return Ok(()),
            (Some(_), Some(_)) => return Err(ParseError::second_automaton(span)),
            (Some(name), None) => return section(&name, first).map(|it| self.section = Some(it)),
            (None, None) => return Err(no_section(span)),
            (None, Some(_)) => {}
        }
        let Some(key) = first.after('%') else { return self.transition(tokens) };
        let values = tokens.split_off(1);
        match key.as_str() {
            "epsilon" => self.epsilons.extend(values.iter().map(|token| token.text.to_string())),
            "name" => self.builder.name = values.first().map_or("", |token| &token.text).into(),
            "initial" | "final" => self.marks.push((key == "initial", span, values)),
            "alphabet" | "alphabet-enum" => self.symbols.extend(values),
            "states" | "states-enum" => {
                for token in &values {
                    listed_name(token)
                        .map(|name| self.builder.state(name, &token.span))
                        .transpose()?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn transition(&mut self, tokens: &[Token<'a>]) -> ParseResult<()> {
        let whole = tokens[0].span.start..tokens[tokens.len() - 1].span.end;
        let (source, label, target) = match (tokens, self.section) {
            ([source, symbol, target], Some(Section::Explicit)) => (source, symbol.clone(), target),
            ([source, formula @ .., target], Some(Section::Bits))
                if !formula.is_empty()
                    && (target.is_quoted || !target.text.contains(OPERATORS)) =>
            {
                // Mata reads the target as one more operand.
                let is_link = formula.len() > 1
                    && formula[formula.len() - 1].text == "&"
                    && target.text.starts_with('q');
                let span = formula[0].span.start
                    ..formula[formula.len() - 1 - usize::from(is_link)].span.end;
                (
                    source,
                    Token { text: self.text[span.clone()].into(), is_quoted: false, span },
                    target,
                )
            }
            (_, Some(Section::Bits)) => {
                let message = message!(
                    "expected a transition `source formula target`, with spaces between the three",
                    "une transition `source formule cible` est attendue, avec des espaces entre les trois"
                );
                return Err(ParseError::new(whole, message));
            }
            _ => {
                let message = message!(
                    "expected a transition `source symbol target`; put names with spaces or `#` in double quotes",
                    "une transition `source symbole cible` est attendue ; mettez entre guillemets les noms avec des espaces ou `#`"
                );
                return Err(ParseError::new(whole, message));
            }
        };
        let mut state = |token: &Token| self.builder.state(&token.text, &token.span);
        let (ends, fresh) = ([state(source)?, state(target)?], self.labels.len() as u32);
        let written = &self.text[label.span.clone()];
        let index = *self.label_indices.entry(written).or_insert(fresh);
        self.labels.extend((index == fresh).then_some(label));
        self.add_transition(ends, index);
        Ok(())
    }

    /// Gives the builder its states, initial and final.
    fn mark_states(&mut self) -> ParseResult<()> {
        let builder = &mut self.builder;
        let mut formulas = Vec::new();
        for (is_initial, key, tokens) in std::mem::take(&mut self.marks) {
            formulas.push((is_initial, Formula::read(&tokens, &key, builder)?));
        }
        // A set, since each short line may stand for every state.
        let mut initial = HashSet::default();
        let mut meter = builder.budget.meter();
        for (is_initial, formula) in formulas {
            let states = formula.states(builder.states.len());
            meter.spend(states.len())?;
            match is_initial {
                true => initial.extend(states),
                false => states.into_iter().for_each(|state| builder.nfa.set_final(state)),
            }
        }
        initial.into_iter().for_each(|state| builder.nfa.set_initial(state));
        Ok(())
    }

    fn with_symbols(self) -> ParseResult<Imported> {
        let File { mut builder, labels, transitions, symbols, epsilons, .. } = self;
        let is_epsilon = |token: &Token| {
            token.text.is_empty()
                || epsilons.contains(&*token.text)
                || (matches!(&*token.text, "()" | "<eps>") && !token.is_quoted)
        };
        for name in symbols.iter().filter(|token| !is_epsilon(token)).filter_map(listed_name) {
            builder.symbol(name);
        }
        let symbols = Vec::from_iter(labels.iter().map(|token| {
            if is_epsilon(token) {
                return Symbol::EPSILON;
            } else if !token.is_quoted && crate::read::is_epsilon(&token.text) {
                builder.diagnostics.label(token.span.clone(), Ambiguity::MaybeEpsilon, &token.text);
            }
            builder.symbol(&token.text)
        }));
        builder.nfa.set_transitions(transitions.0, transitions.1);
        builder.nfa.relabel(&symbols);
        builder.check_size()?;
        Ok(builder.finish())
    }

    fn with_formulas(self) -> ParseResult<Imported> {
        let File { text, mut builder, labels, transitions: (sources, edges), epsilons, .. } = self;
        let is_formula = |token: &&Token| !epsilons.contains(&*token.text);
        let formulas = Vec::from_iter(labels.iter().filter(is_formula).map(|it| it.span.clone()));
        let (alphabet, satisfying) = bits::alphabet(text, &formulas, builder.budget)?;
        if let Some(name) =
            alphabet.variables().into_iter().flatten().find(|it| builder.find_state(it).is_some())
        {
            let message = message!(
                "{name} is a state, and a formula here is only about bits",
                "{name} est un état, et une formule ne porte ici que sur des bits",
                name = code(name)
            );
            let span = formulas.iter().find(|it| text[(*it).clone()].contains(name.as_str()));
            return Err(ParseError::new(span.cloned().unwrap_or_default(), message));
        }
        let mut satisfying = satisfying.into_iter();
        let symbols = Vec::from_iter(labels.iter().map(|token| {
            if is_formula(&token) {
                satisfying.next().unwrap_or_default()
            } else {
                vec![Symbol::EPSILON]
            }
        }));
        builder.reserve(edges.iter().map(|edge| symbols[edge.symbol.index()].len()).sum())?;
        for (source, edge) in sources.into_iter().zip(edges) {
            for &symbol in &symbols[edge.symbol.index()] {
                builder.nfa.add_transition(source, symbol, edge.target);
            }
        }
        Ok(builder.finish_over(alphabet))
    }
}

fn section(name: &str, token: &Token) -> ParseResult<Section> {
    match name.replace(['–', '‑'], "-").as_str() {
        name if SECTIONS.contains(&name) => Ok(Section::Explicit),
        name if BITS_SECTIONS.contains(&name) => Ok(Section::Bits),
        _ => {
            let message = message!(
                "{section} is not supported: Nerode reads `@NFA-explicit`, `@NFA-bits` and `@NFA`",
                "{section} n'est pas pris en charge : Nerode lit `@NFA-explicit`, `@NFA-bits` et `@NFA`",
                section = code(&token.text)
            );
            Err(ParseError::new(token.span.clone(), message))
        }
    }
}

fn no_section(span: TextSpan) -> ParseError {
    let message = message!(
        "a Mata file starts with `@NFA-explicit` or `@NFA`",
        "un fichier Mata commence par `@NFA-explicit` ou `@NFA`"
    );
    ParseError::new(span, message)
}

/// People put commas in lists, though Mata has none.
fn listed_name<'a>(token: &'a Token) -> Option<&'a str> {
    if token.is_quoted {
        return Some(&token.text);
    }
    Some(token.text.trim_end_matches(',')).filter(|name| !name.is_empty())
}

/// `p q`, `p | q` and, as Mata reads it, `p & q` list states.
/// `!p & !q` is all the others, and `\true` is all.
#[derive(Default)]
struct Formula {
    listed: Vec<State>,
    negated: Vec<State>,
    is_true: bool,
}

impl Formula {
    fn read(tokens: &[Token], key: &TextSpan, builder: &mut Builder) -> ParseResult<Formula> {
        let mut formula = Formula::default();
        let mut operators = String::new();
        for token in tokens {
            let is_name = token.is_quoted || builder.find_state(&token.text).is_some();
            let parts = match listed_name(token) {
                _ if is_name => vec![&*token.text],
                name => name.unwrap_or("").split_inclusive(OPERATORS).collect(),
            };
            for part in parts {
                let name = if is_name { part } else { part.trim_end_matches(OPERATORS) };
                match name.trim_start_matches('\\') {
                    "" | "false" if !is_name => {}
                    "true" if !is_name => formula.is_true = true,
                    _ if operators.ends_with('!') => {
                        formula.negated.push(builder.state(name, &token.span)?)
                    }
                    _ => formula.listed.push(builder.state(name, &token.span)?),
                }
                operators.extend([if name.is_empty() { "" } else { " " }, &part[name.len()..]]);
            }
        }
        let is_list = !operators.contains('!');
        let is_conjunction = !operators.contains('|') && !operators.contains("!(");
        if is_list || is_conjunction {
            return Ok(formula);
        }
        let message = message!(
            "this formula is not a set of states: write `p q`, `p | q` or `!p & !q`",
            "cette formule n'est pas un ensemble d'états : écrivez `p q`, `p | q` ou `!p & !q`"
        );
        Err(ParseError::new(key.clone(), message))
    }

    fn states(mut self, count: usize) -> Vec<State> {
        if self.is_true || (self.listed.is_empty() && !self.negated.is_empty()) {
            self.listed = (0..count as u32).map(State).collect();
        }
        sort_by_key(&mut self.negated, |state| state.0.into());
        self.listed.retain(|state| self.negated.binary_search(state).is_err());
        self.listed
    }
}
