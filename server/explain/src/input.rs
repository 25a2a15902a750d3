//! Checks the subjects, converts each to the form that its method needs, and says so on the sheet.

use std::sync::Arc;

use nerode_automata::expression::{LinearSystem, System};

use crate::prelude::*;
use crate::{Language, MOST_STATES, MOST_SYMBOLS, Origin, Subject};

/// What a method works on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Form {
    /// Only membership matters, so it needs no automaton, and may have one of any size.
    Words,
    /// Only the language matters, so no conversion is shown.
    Language,
    /// An expression becomes Glushkov's automaton.
    Automaton,
    /// An expression becomes Thompson's automaton, which has ε-transitions to show.
    EpsilonNfa,
    /// The system that was typed, if it is linear on that side. Otherwise an automaton.
    Equations(System),
    /// A complete DFA that keeps all its states.
    WholeDfa,
    /// With no inaccessible state.
    CompleteDfa,
    Expression,
}

#[derive(Serialize)]
pub(crate) struct Input {
    pub name: String,
    conversions: Vec<Conversion>,
    /// The automaton as given, unless the subject is an expression.
    #[serde(skip)]
    given: Option<Automaton>,
    /// The automaton of a subject that is only a language, before the other conversions.
    #[serde(skip)]
    built: Option<Automaton>,
    /// The expression as given, or the one found for a method that needs one.
    pub expression: Option<Expression>,
    /// After the conversions.
    pub automaton: Automaton,
    /// The subject's states that are still in `automaton`, in the subject's own order.
    #[serde(skip)]
    pub original_order: Vec<String>,
    #[serde(skip)]
    definition: Option<String>,
    /// The system that the method is to solve, and the names of its unknowns.
    #[serde(skip)]
    pub system: Option<(Vec<String>, LinearSystem)>,
    #[serde(skip)]
    pub set: Option<Arc<dyn Language>>,
    #[serde(skip)]
    has_automaton: bool,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
enum Conversion {
    Labels,
    Built,
    Glushkov,
    Thompson,
    Expression,
    Determinize { subsets: Vec<Set> },
    Accessible { removed: Set },
    Complete { sink: String },
}

pub(crate) fn prepare(form: Form, given: &[Subject], budget: &Budget) -> Result<Vec<Input>> {
    let mut alphabet = Alphabet::default();
    for subject in given {
        match &subject.no_automaton {
            _ if form == Form::Words => check_alphabet(&subject.automaton.alphabet)?,
            Some(error) => return Err(error.clone()),
            None => check_size(subject)?,
        }
        alphabet = alphabet.union(&subject.automaton.alphabet, budget)?;
    }
    let mut inputs = Vec::new();
    for (subject, name) in given.iter().zip(names(given)) {
        let mut input = Input::new(subject, name, &alphabet, form, budget)?;
        input.convert(form, budget)?;
        inputs.push(input);
    }
    Ok(inputs)
}

fn check_size(Subject { automaton, regex, .. }: &Subject) -> Result<()> {
    regex.iter().try_for_each(check_expression)?;
    limits::check(automaton.states.len(), MOST_STATES, STATE, ["the automaton has", "l'automate"])?;
    automaton.states.iter().try_for_each(|name| check_name(&name))?;
    check_alphabet(&automaton.alphabet)
}

fn check_alphabet(alphabet: &Alphabet) -> Result<()> {
    limits::check(
        alphabet.size().try_into().unwrap_or(usize::MAX),
        MOST_SYMBOLS,
        SYMBOL,
        ["the alphabet has", "l'alphabet"],
    )?;
    alphabet.names().try_for_each(check_name)
}

fn check_name(name: &str) -> Result<()> {
    const CHARACTER: Noun = Noun(["character", "characters"], ["caractère", "caractères"]);
    let what = ["the name of a state or a symbol has", "le nom d'un état ou d'un symbole"];
    limits::check(name.chars().count(), 200, CHARACTER, what)
}

fn check_expression(regex: &Regex) -> Result<()> {
    const LETTER: Noun = Noun(["letter", "letters"], ["lettre", "lettres"]);
    const NODE: Noun = Noun(["operators and operands"; 2], ["opérateurs et opérandes"; 2]);
    let what = ["the language's expression has", "l'expression du langage"];
    limits::check(regex.letters(), 60, LETTER, what)?;
    limits::check(regex.size(), 300, NODE, what)
}

fn check_determinized(state_count: usize) -> Result<()> {
    let what = ["once determinized, the automaton has", "une fois déterminisé, l'automate"];
    limits::check(state_count, MOST_STATES, STATE, what)
}

/// A subject without a name gets a letter, and two with the same name get numbers.
fn names(subjects: &[Subject]) -> Vec<String> {
    let names = map_vec(subjects, |subject| match (&subject.automaton.name[..], &subject.regex) {
        ("", None) if subject.origin == Origin::Built => "L".to_owned(),
        ("", None) => "A".to_owned(),
        ("", Some(_)) => "E".to_owned(),
        (name, _) => nerode_base::shorten(name),
    });
    match &names[..] {
        [left, right] if left == right => vec![format!("{left}1"), format!("{right}2")],
        _ => names,
    }
}

/// Sorts the states by number if they are all named like `q0`, `q1`, …
fn in_counting_order(automaton: Automaton) -> Automaton {
    let names = automaton.all_names();
    let stems = map_vec(&names, |name| name.trim_end_matches(|c: char| c.is_ascii_digit()));
    if stems.iter().any(|stem| *stem != stems[0]) {
        return automaton;
    }
    let order = automaton.sorted_states(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    automaton.mapped(order, &|state| state)
}

impl Input {
    fn new(
        subject: &Subject,
        name: String,
        alphabet: &Alphabet,
        form: Form,
        budget: &Budget,
    ) -> Result<Input> {
        let given = Automaton(subject.automaton.clone());
        let is_small = given.states.len() <= MOST_STATES;
        let (original_order, given) = if is_small {
            (given.all_names(), in_counting_order(given))
        } else {
            (Vec::new(), given)
        };
        let mut automaton =
            given.with(given.states.clone(), given.nfa_over(alphabet, budget)?.into_owned());
        (automaton.0.name, automaton.0.alphabet) = (name.clone(), alphabet.clone());
        let system =
            subject.systems.iter().find(|(_, it)| form == Form::Equations(it.system())).cloned();
        let conversions = match subject.origin {
            _ if system.is_some() || form == Form::Words => Vec::new(),
            Origin::Given => Vec::new(),
            Origin::Labels => vec![Conversion::Labels],
            Origin::Built => vec![Conversion::Built],
        };
        let regex = subject
            .regex
            .as_ref()
            .filter(|regex| system.is_none() && check_expression(regex).is_ok());
        let expression = regex.map(|regex| given.expression(regex));
        let is_shown = subject.regex.is_none() && subject.origin != Origin::Built && is_small;
        let (definition, set, has_automaton) =
            (subject.definition.clone(), subject.set.clone(), subject.no_automaton.is_none());
        Ok(Input {
            name,
            conversions,
            built: (subject.origin == Origin::Built && is_small).then(|| given.clone()),
            given: is_shown.then_some(given),
            expression,
            automaton,
            original_order,
            definition,
            system,
            set,
            has_automaton,
        })
    }

    pub(crate) fn has_automaton(&self) -> bool {
        self.has_automaton
    }

    fn convert(&mut self, form: Form, budget: &Budget) -> Result<()> {
        match (&self.expression, form) {
            (None, Form::Expression) => {
                let regex = engine::expression::to_regex(&self.automaton.nfa, budget)?;
                check_expression(&regex)?;
                self.expression = Some(self.automaton.expression(&regex));
                self.conversions.push(Conversion::Expression);
            }
            (Some(expression), Form::EpsilonNfa) => {
                let nfa = engine::expression::thompson(
                    &expression.regex,
                    expression.alphabet.len(),
                    budget,
                )?;
                limits::check_built_states(nfa.state_count())?;
                self.replace(nfa, Conversion::Thompson);
            }
            (
                Some(_),
                Form::Automaton | Form::Equations(_) | Form::WholeDfa | Form::CompleteDfa,
            ) => {
                self.conversions.push(Conversion::Glushkov);
            }
            (None, _) | (Some(_), Form::Words | Form::Language | Form::Expression) => {}
        }
        if form == Form::WholeDfa {
            // An exercise on equivalent states may well give no initial state.
            if !self.automaton.nfa.is_deterministic() {
                self.determinize(budget)?;
            }
            self.complete(budget)?;
        } else if form == Form::CompleteDfa {
            self.determinize(budget)?;
            self.remove_inaccessible();
            self.complete(budget)?;
        }
        Ok(())
    }

    /// Replaces the automaton by one with new, numbered states.
    fn replace(&mut self, nfa: Nfa, conversion: Conversion) {
        self.automaton = self.automaton.with(StateNames::numbered(nfa.state_count()), nfa);
        self.original_order.clear();
        self.conversions.push(conversion);
    }

    fn determinize(&mut self, budget: &Budget) -> Result<()> {
        let nfa = &self.automaton.nfa;
        if nfa.is_deterministic() && !nfa.initial().is_empty() {
            return Ok(());
        }
        let small = budget.at_most(MOST_STATES);
        let (dfa, subsets) = engine::determinize_with_subsets(nfa, Sink::With, &small)
            .map_err(|limit| limits::exceeded(limit, check_determinized))?;
        check_determinized(dfa.state_count())?;
        let subsets = map_vec(dfa.states(), |state| self.automaton.set(&subsets.members(state)));
        self.replace(dfa.into_nfa(), Conversion::Determinize { subsets });
        Ok(())
    }

    fn remove_inaccessible(&mut self) {
        let keep = engine::accessible(&self.automaton.nfa);
        let removed = self.automaton.set(&self.automaton.states_where(&|s| !keep[s.index()]));
        if !removed.is_empty() {
            self.automaton = self.automaton.restricted(&keep);
            self.original_order.retain(|name| !removed.contains(name));
            self.conversions.push(Conversion::Accessible { removed });
        }
    }

    fn complete(&mut self, budget: &Budget) -> Result<()> {
        let nfa = engine::complete(&self.automaton.nfa, budget)?;
        if let Some(sink) = nfa.states().nth(self.automaton.nfa.state_count()) {
            self.automaton.0.states.push_fresh("⊥");
            self.automaton.0.nfa = nfa;
            self.conversions.push(Conversion::Complete { sink: self.automaton.state(sink) });
        }
        Ok(())
    }
}

/// Writes what was given, and how it was converted.
pub(crate) fn write(sheet: &mut Sheet, inputs: &[Input]) {
    sheet.heading(message!("Input", "Données"));
    for input in inputs {
        let name = state(&input.name);
        let alphabet = &input.given.as_ref().unwrap_or(&input.automaton).alphabet;
        let alphabet = braces(&map_vec(alphabet.names(), symbol));
        if let Some(given) = &input.given {
            sheet.paragraph(message!(
                |lang| "The automaton `{name}` has {count}, over the alphabet `Σ = {alphabet}`.",
                "L'automate `{name}` a {count}, sur l'alphabet `Σ = {alphabet}`.",
                count = state_count(given, lang)
            ));
            sheet.automaton(given);
        } else if let Some(given) = &input.expression {
            sheet.paragraph(message!(
                "The expression `{name}` is over the alphabet `Σ = {alphabet}`:",
                "L'expression `{name}` est écrite sur l'alphabet `Σ = {alphabet}` :"
            ));
            sheet.formula(format!("{name} = {}", expression(given)));
        } else {
            sheet.paragraph(message!(
                "The language `{name}` is over the alphabet `Σ = {alphabet}`.",
                "Le langage `{name}` est défini sur l'alphabet `Σ = {alphabet}`."
            ));
            if let Some(text) = input.definition.as_ref().filter(|_| input.system.is_none()) {
                sheet.typed(source(&format!("{} = {text}", input.name)));
            }
        }
        for conversion in &input.conversions {
            sheet.paragraph(describe(conversion));
            if let (Conversion::Built, Some(built), true) =
                (conversion, &input.built, input.conversions.len() > 1)
            {
                sheet.automaton(built);
            }
        }
        match (input.conversions.last(), &input.expression) {
            (None | Some(Conversion::Labels), _) => {}
            (Some(Conversion::Expression), Some(found)) => sheet.formula(expression(found)),
            (Some(_), _) => sheet.automaton(&input.automaton),
        }
    }
}

fn describe(conversion: &Conversion) -> Message {
    match conversion {
        Conversion::Labels => message!(
            "Some of these states are not in the file: they spell out its expression labels, and are named after the state that each label leaves.",
            "Certains de ces états ne sont pas dans le fichier : ils développent ses étiquettes qui sont des expressions, et portent le nom de l'état d'où part chacune."
        ),
        Conversion::Built => message!(
            "It is not given as an automaton or as a regular expression, so we start from this automaton, which accepts it.",
            "Il n'est donné ni par un automate ni par une expression régulière : on part donc de cet automate, qui le reconnaît."
        ),
        Conversion::Glushkov => message!(
            "The method needs an automaton, so we use the Glushkov automaton, whose states are the letters of the expression, numbered from left to right.",
            "La méthode demande un automate : on prend celui de Glushkov, dont les états sont les lettres de l'expression, numérotées de gauche à droite."
        ),
        Conversion::Thompson => message!(
            "The method needs an automaton with ε-transitions, so we use Thompson's construction.",
            "La méthode demande un automate avec des ε-transitions : on prend celui de Thompson."
        ),
        Conversion::Expression => message!(
            "The method needs an expression, so we first find one by state elimination:",
            "La méthode demande une expression : on en obtient d'abord une par élimination d'états."
        ),
        Conversion::Determinize { subsets } => message!(
            "The method needs a deterministic automaton with an initial state, so we first determinize, and number the subsets: {subsets}.",
            "La méthode demande un automate déterministe avec un état initial : on déterminise d'abord, en numérotant les parties : {subsets}.",
            subsets = inline_list((0..).zip(subsets), |(n, s)| format!("{n} = {}", set(s)))
        ),
        Conversion::Accessible { removed } => message!(
            "We first remove the inaccessible states, `{removed}`.",
            "On supprime d'abord les états inaccessibles, `{removed}`.",
            removed = set(removed)
        ),
        Conversion::Complete { sink } => message!(
            "The method needs a complete automaton, so the missing transitions go to a new sink, `{sink}`.",
            "La méthode demande un automate complet : les transitions manquantes mènent à un nouveau puits, `{sink}`.",
            sink = state(sink)
        ),
    }
}
