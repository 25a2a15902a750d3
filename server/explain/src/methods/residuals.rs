//! The minimal automaton of an expression, by computing its residuals.

use nerode_automata::expression::algebra::{product, star, sum};

use super::prelude::*;

pub(super) static RESIDUALS: Method = Method {
    name: "residuals",
    synonyms: "derivatives brzozowski quotients residus",
    titles: ["Residuals", "Résiduels"],
    example: &["(a+b)*abaaab"],
    form: Form::Expression,
    record,
    ..Method::DEFAULT
};

#[derive(Serialize)]
struct Residuals {
    steps: Vec<Step>,
    /// The distinct ones, in the order of the result's states.
    residuals: Vec<Residual>,
    result: Automaton,
}

#[derive(Serialize)]
struct Residual {
    word: Word,
    expression: Expression,
}

#[derive(Serialize)]
struct Step {
    word: Word,
    expression: Expression,
    /// The index of the residual that is divided by the word's last letter.
    from: usize,
    /// The outermost rule, unless that residual is a letter, ε or ∅.
    rule: Option<Rule>,
    /// The sum that this rule gives.
    expansion: Vec<Term>,
    /// The rules that the terms of that sum need.
    inner_rules: Vec<Rule>,
    /// The index of the residual that this one equals.
    to: usize,
    new: bool,
}

/// `(divided/x) then`
#[derive(Clone, Serialize)]
struct Term {
    divided: Expression,
    then: Expression,
}

#[derive(Clone, Copy, PartialEq, PartialOrd, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Rule {
    Sum,
    Product,
    NullableProduct,
    Star,
}

fn record(task @ &Task { automaton, .. }: &Task) -> Result<Box<dyn Record>> {
    let mut languages = Languages::default();
    languages.index(&task.expression().regex, task)?;
    let mut found = vec![(Vec::new(), task.expression().clone())];
    let mut dfa = NfaBuilder::default();
    dfa.set_initial(State(0));
    let mut steps = Vec::new();
    while let Some((prefix, residual)) = found.get(dfa.state_count()).cloned() {
        let source = dfa.add_state();
        if residual.regex.is_nullable() {
            dfa.set_final(source);
        }
        let (rule, terms) = expand(&residual)?;
        for symbol in automaton.alphabet.symbols() {
            let mut inner_rules = Vec::new();
            let expression = residual.with(&divide(&residual, symbol, &mut inner_rules)?);
            limits::check_built_letters(expression.regex.letters())?;
            let to = languages.index(&expression.regex, task)?;
            dfa.add_transition(source, symbol, State(to as u32));
            let (word, new) = ([&prefix[..], &[symbol]].concat(), to == found.len());
            if new {
                found.push((word.clone(), expression.clone()));
            }
            let (word, from, expansion) = (automaton.word(&word), source.index(), terms.clone());
            steps.push(Step { word, expression, from, rule, expansion, inner_rules, to, new });
        }
        limits::check_built_states(found.len())?;
        limits::check_steps(steps.len())?;
    }
    let residuals =
        map_vec(found, |(word, expression)| Residual { word: automaton.word(&word), expression });
    let mut names = engine::NameTable::default();
    for Residual { word, .. } in &residuals {
        let letters = word.symbols.join(if word.is_spaced { "·" } else { "" });
        names.fresh(&format!("L/{}", if letters.is_empty() { "ε" } else { &letters }));
    }
    let result = automaton.with(names.into_names(), dfa.build(automaton.alphabet.len()));
    Ok(Box::new(Residuals { steps, residuals, result }))
}

/// The rule for the outermost operator, if there is one, and the sum that it gives.
fn expand(whole: &Expression) -> Result<(Option<Rule>, Vec<Term>)> {
    let term = |divided: &Regex, then: &Regex| Term {
        divided: whole.with(divided),
        then: whole.with(then),
    };
    let alone = |divided: &Regex| term(divided, &Regex::epsilon());
    let (rule, terms) = match whole.regex.kind() {
        RegexKind::Empty | RegexKind::Epsilon | RegexKind::Symbol(_) | RegexKind::Class(_) => {
            return Ok((None, Vec::new()));
        }
        RegexKind::Union(terms) => (Rule::Sum, map_vec(terms.iter(), alone)),
        RegexKind::Optional(body) => (Rule::Sum, vec![alone(&Regex::epsilon()), alone(body)]),
        RegexKind::Star(body) => (Rule::Star, vec![term(body, &whole.regex)]),
        RegexKind::Plus(body) => (Rule::Star, vec![term(body, &star(body)?)]),
        RegexKind::Concat(factors) => {
            let (first, rest) = (&factors[0], &Regex::concat(factors[1..].to_vec())?);
            if first.is_nullable() {
                (Rule::NullableProduct, vec![term(first, rest), alone(rest)])
            } else {
                (Rule::Product, vec![term(first, rest)])
            }
        }
    };
    Ok((Some(rule), terms))
}

/// `whole/symbol`. The rules used below the outermost one are added to `inner_rules`, in order.
fn divide(whole: &Expression, symbol: Symbol, inner_rules: &mut Vec<Rule>) -> Result<Regex> {
    let (Some(_), terms) = expand(whole)? else {
        let is_read = whole.regex.letter_symbols().contains(&symbol);
        return Ok(if is_read { Regex::epsilon() } else { Regex::empty() });
    };
    let mut products = Vec::new();
    for Term { divided, then } in &terms {
        if let Some(rule) = expand(divided)?.0.filter(|rule| !inner_rules.contains(rule)) {
            inner_rules.insert(inner_rules.partition_point(|&known| known < rule), rule);
        }
        // Products are distributed over sums, so that there are only finitely many results.
        for term in divide(divided, symbol, inner_rules)?.terms() {
            products.push(product([term, &then.regex])?);
        }
    }
    Ok(sum(&products)?)
}

/// Numbers expressions by their languages: two that look different may be one residual.
#[derive(Default)]
struct Languages {
    minimal: Vec<engine::Dfa>,
    seen: foldhash::HashMap<Regex, usize>,
}

impl Languages {
    fn index(&mut self, regex: &Regex, &Task { automaton, budget, .. }: &Task) -> Result<usize> {
        if let Some(&index) = self.seen.get(regex) {
            return Ok(index);
        }
        // The intermediate subset automaton may be larger than the minimal one.
        let small = budget.at_most(50 * limits::MOST_BUILT_STATES);
        let nfa = engine::expression::antimirov(regex, automaton.alphabet.len(), budget)?;
        let dfa = engine::minimal_dfa(&nfa, Sink::With, &small)
            .map_err(|limit| limits::exceeded(limit, limits::check_built_states))?;
        limits::check_built_states(dfa.state_count())?;
        let index = index_or_push(&mut self.minimal, dfa);
        self.seen.insert(regex.clone(), index);
        Ok(index)
    }
}

impl Record for Residuals {
    fn write(&self, sheet: &mut Sheet, _: &[Input]) {
        sheet.method(message!(
            "Let `L` be the language. Its residual `L/u` is the set of words `w` such that `uw` is in `L`. We start from `L/ε = L`, and divide each new residual by each letter `x`. We have `x/x = ε`, while `ε`, `∅` and any other letter give `∅`. The other rules are:",
            "Soit `L` le langage. Son résiduel `L/u` est l'ensemble des mots `w` tels que `uw` est dans `L`. On part de `L/ε = L`, et on divise chaque nouveau résiduel par chaque lettre `x`. On a `x/x = ε`, tandis que `ε`, `∅` et toute autre lettre donnent `∅`. Les autres règles sont :"
        ));
        let rule = |text: &str| Message::new(|lang| text.replace("when", lang.pick("when", "si")));
        sheet.list(vec![
            rule("(α) `L/ux = (L/u)/x`"),
            rule("(β) `(E + F)/x = E/x + F/x`"),
            rule("(γ1) `(EF)/x = (E/x)F` when `ε ∉ E`"),
            rule("(γ2) `(EF)/x = (E/x)F + F/x` when `ε ∈ E`"),
            rule("(δ) `E*/x = E⁺/x = (E/x)E*`"),
        ]);
        sheet.steps();
        for step in &self.steps {
            sheet.paragraph(self.verdict(step));
            sheet.formula(self.calculation(step));
        }
        sheet.result(message!(
            |lang| "The distinct residuals are the states of the minimal complete automaton, which has {count}. The initial state is `L/ε`, and the final states are the residuals that hold `ε`.",
            "Les résiduels distincts sont les états de l'automate minimal complet, qui a {count}. L'état initial est `L/ε`, et les états finaux sont les résiduels qui contiennent `ε`.",
            count = state_count(&self.result, lang)
        ));
        let value =
            |r: &Residual| format!("{} = {}", name(&r.word), self.abbreviated(&r.expression));
        sheet.formulas(map_vec(&self.residuals, value));
        sheet.automaton(&self.result);
    }
}

impl Residuals {
    /// The rules that a step uses, and whether its residual is new.
    fn verdict(&self, step: &Step) -> Message {
        let inner = step.inner_rules.iter().filter(|&&rule| Some(rule) != step.rule);
        let mut rules = map_vec(step.rule.iter().chain(inner), |rule| match rule {
            Rule::Sum => "β",
            Rule::Product => "γ1",
            Rule::NullableProduct => "γ2",
            Rule::Star => "δ",
        });
        if step.from > 0 {
            rules.insert(0, "α");
        }
        let by = |lang: Lang| match rules[..] {
            [] => String::new(),
            _ => say!(lang, ", by {rules},", ", par {rules},", rules = lang.and_list(&rules)),
        };
        let to = &self.residuals[step.to];
        let (own, known) = (inline(name(&step.word)), inline(name(&to.word)));
        if step.new {
            message!(|lang| "{own}{by} is new:", "{own}{by} est nouveau :", by = by(lang))
        } else if self.abbreviated(&to.expression) == self.abbreviated(&step.expression) {
            message!(
                |lang| "{own}{by} is {known}, already met:",
                "{own}{by} est {known}, déjà rencontré :",
                by = by(lang)
            )
        } else {
            message!(
                |lang| "{own}{by} has the same words as {known}, already met:",
                "{own}{by} a les mêmes mots que {known}, déjà rencontré :",
                by = by(lang)
            )
        }
    }

    /// `L/ab = (L/a)/b = …`
    fn calculation(&self, step: &Step) -> String {
        let letter = step.word.symbols.last().map(|name| symbol(name)).unwrap_or_default();
        let quotient = |divided: &Expression| {
            let text = self.abbreviated(divided);
            let is_simple = text == "L" || divided.regex.kind().children().len() <= 1;
            if is_simple { format!("{text}/{letter}") } else { format!("({text})/{letter}") }
        };
        let term = |Term { divided, then }: &Term| match self.abbreviated(then) {
            _ if then.regex.factors().is_empty() => quotient(divided),
            text if text.ends_with('L') && then.regex.terms().len() == 1 => {
                format!("({}){text}", quotient(divided))
            }
            _ => format!("({}){}", quotient(divided), factor(then)),
        };
        let mut values = vec![name(&step.word)];
        if step.from > 0 {
            let from = &self.residuals[step.from];
            values.extend([format!("({})/{letter}", name(&from.word)), quotient(&from.expression)]);
        }
        if step.rule.is_some() {
            values.push(map_vec(&step.expansion, term).join(" + "));
        }
        values.push(self.abbreviated(&step.expression));
        values.dedup();
        values.join(" = ")
    }

    /// The text of `residual`, with `L` for the whole expression wherever that ends a term.
    fn abbreviated(&self, residual: &Expression) -> String {
        let whole = &self.residuals[0].expression.regex;
        if residual.regex == *whole && whole.depth() > 1 {
            return "L".to_owned();
        }
        if whole.depth() == 1 || residual.regex.terms().is_empty() {
            return expression(residual);
        }
        let term = |term: &Regex| match term.factors().strip_suffix(whole.factors()) {
            Some([]) => "L".to_owned(),
            Some(head) if let Ok(head) = Regex::concat(head.to_vec()) => {
                factor(&residual.with(&head)) + "L"
            }
            _ => expression(&residual.with(term)),
        };
        map_vec(residual.regex.terms(), term).join(" + ")
    }
}

fn name(prefix: &Word) -> String {
    let word = word(prefix);
    if word.contains(' ') { format!("L/({word})") } else { format!("L/{word}") }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::*;

    #[test]
    fn agrees_with_the_engine() {
        for_all(regex(3, 2), |regex| {
            let found: Residuals = Case::regex(&regex).record(&RESIDUALS);
            let nfa = nfa_of(&regex);
            let minimal = engine::minimal_dfa(&nfa, Sink::With, &budget()).unwrap();
            assert_eq!(found.result.nfa, *minimal);
            for step in &found.steps {
                let residual = nfa_of(&step.expression.regex);
                for w in words_up_to(2, 2) {
                    let whole = [symbols(&step.word), w.clone()].concat();
                    assert_eq!(accepts(&residual, &w), accepts(&nfa, &whole));
                }
            }
        });
    }

    #[test]
    fn output() {
        Case::example(&RESIDUALS).shows(&RESIDUALS, &["L/a = L + baaab", "L/ab = L + aaab", "γ2"]);
        let step = "expansion expression from inner_rules new rule to word";
        assert_keys(&RESIDUALS, &format!("residuals | {step} | AUTOMATON"));
        Case::exponential().exceeds(&RESIDUALS, "200 states");
    }
}
