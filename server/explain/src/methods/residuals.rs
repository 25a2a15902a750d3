//! The minimal automaton of an expression, by computing its residuals.

use nerode_automata::expression::algebra::{product, star, sum};

use super::prelude::*;
use crate::Notation;

pub(super) static RESIDUALS: Method = Method {
    name: "residuals",
    synonyms: "derivatives brzozowski quotients residus",
    topic: Topic::FromExpression,
    titles: ["Residuals (left quotients)", "Résiduels"],
    choice: Some(Choice {
        option: "notation",
        question: ["How is a residual written?", "Comment noter un résiduel ?"],
        values: &[(Some("slash"), ["L/u", "L/u"]), (Some("inverse"), ["u⁻¹L", "u⁻¹L"])],
    }),
    example: &["(a+b)*abaaab"],
    form: Form::Expression,
    record,
    ..Method::DEFAULT
};

#[derive(Serialize)]
struct Residuals {
    #[serde(skip)]
    notation: Notation,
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
    /// The same, before the terms that are included in another one were dropped.
    #[serde(skip)]
    unsimplified: Expression,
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
            let unsimplified = residual.with(&divide(&residual, symbol, &mut inner_rules)?);
            limits::check_built_letters(unsimplified.regex.letters())?;
            let expression = residual.with(&absorbed(&unsimplified.regex, task)?);
            let to = languages.index(&expression.regex, task)?;
            dfa.add_transition(source, symbol, State(to as u32));
            let (word, new) = ([&prefix[..], &[symbol]].concat(), to == found.len());
            if new {
                found.push((word.clone(), expression.clone()));
            }
            let (word, from, expansion) = (automaton.word(&word), source.index(), terms.clone());
            steps.push(Step {
                word,
                expression,
                unsimplified,
                from,
                rule,
                expansion,
                inner_rules,
                to,
                new,
            });
        }
        limits::check_built_states(found.len())?;
        limits::check_steps(steps.len())?;
    }
    let residuals =
        map_vec(found, |(word, expression)| Residual { word: automaton.word(&word), expression });
    let mut names = engine::NameTable::default();
    for Residual { word, .. } in &residuals {
        names.fresh(&match task.options.notation {
            Notation::Inverse if word.symbols.len() > 1 => format!("({})⁻¹L", word.name()),
            notation => quotient("L", &word.name(), notation),
        });
    }
    let result = automaton.with(names.into_names(), dfa.build(automaton.alphabet.len()));
    Ok(Box::new(Residuals { notation: task.options.notation, steps, residuals, result }))
}

/// The sum without its terms that are included in another one, as `L` is in `(a + b)*`.
fn absorbed(whole: &Regex, &Task { automaton, budget, .. }: &Task) -> Result<Regex> {
    let (mut kept, small) = (Vec::new(), budget.at_most(limits::MOST_BUILT_STATES));
    // When an inclusion is costly to decide, the term stays.
    let includes =
        |outer: &Nfa, inner: &Nfa| engine::word_outside(inner, outer, &small) == Ok(None);
    for term in whole.terms() {
        let nfa = engine::expression::antimirov(term, automaton.alphabet.len(), budget)?;
        if !kept.iter().any(|(_, other)| includes(other, &nfa)) {
            kept.retain(|(_, other)| !includes(&nfa, other));
            kept.push((term, nfa));
        }
    }
    Ok(sum(kept.into_iter().map(|(term, _)| term))?)
}

/// Both are already in parentheses if they need them.
fn quotient(language: &str, word: &str, notation: Notation) -> String {
    match notation {
        Notation::Slash => format!("{language}/{word}"),
        Notation::Inverse => format!("{word}⁻¹{language}"),
    }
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
        let by = |language, word| quotient(language, word, self.notation);
        let [residual, start, letter, e, f] =
            [by("L", "u"), by("L", "ε"), by("x", "x"), by("E", "x"), by("F", "x")];
        sheet.method(message!(
            "Let `L` be the language. Its residual `{residual}` is the set of words `w` such that `uw` is in `L`. We start from `{start} = L`, and take the residual of each new one by each letter `x`. We have `{letter} = ε`, while `ε`, `∅` and any other letter give `∅`. In a sum, we drop a term that is included in another. The other rules are:",
            "Soit `L` le langage. Son résiduel `{residual}` est l'ensemble des mots `w` tels que `uw` est dans `L`. On part de `{start} = L`, et on divise chaque nouveau résiduel par chaque lettre `x`. On a `{letter} = ε`, tandis que `ε`, `∅` et toute autre lettre donnent `∅`. Dans une somme, on supprime tout terme inclus dans un autre. Les autres règles sont :"
        ));
        let rule =
            |text: String| Message::new(|lang| text.replace("when", lang.pick("when", "si")));
        let longer = by("L", if self.notation == Notation::Slash { "ux" } else { "(ux)" });
        sheet.list(vec![
            rule(format!(
                "(α) `{longer} = {}`",
                quotient(&format!("({residual})"), "x", self.notation)
            )),
            rule(format!("(β) `{} = {e} + {f}`", by("(E + F)", "x"))),
            rule(format!("(γ1) `{} = ({e})F` when `ε ∉ E`", by("(EF)", "x"))),
            rule(format!("(γ2) `{} = ({e})F + {f}` when `ε ∈ E`", by("(EF)", "x"))),
            rule(format!("(δ) `{} = {} = ({e})E*`", by("E*", "x"), by("E⁺", "x"))),
        ]);
        sheet.steps();
        for step in &self.steps {
            sheet.paragraph(self.verdict(step));
            sheet.formula(self.calculation(step));
        }
        sheet.result(message!(
            |lang| "The distinct residuals are the states of the minimal complete automaton, which has {count}. The initial state is `{start}`, and the final states are the residuals that contain `ε`.",
            "Les résiduels distincts sont les états de l'automate minimal complet, qui a {count}. L'état initial est `{start}`, et les états finaux sont les résiduels qui contiennent `ε`.",
            count = state_count(&self.result, lang)
        ));
        let value =
            |r: &Residual| format!("{} = {}", self.name(&r.word), self.abbreviated(&r.expression));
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
        let (own, known) = (inline(self.name(&step.word)), inline(self.name(&to.word)));
        if step.new {
            message!(|lang| "{own}{by} is new:", "{own}{by} est nouveau :", by = by(lang))
        } else if self.abbreviated(&to.expression) == self.abbreviated(&step.expression) {
            message!(
                |lang| "{own}{by} is {known} again:",
                "{own}{by} redonne {known} :",
                by = by(lang)
            )
        } else {
            message!(
                |lang| "{own}{by} is the same language as {known}:",
                "{own}{by} est le même langage que {known} :",
                by = by(lang)
            )
        }
    }

    /// `L/ab = (L/a)/b = …`
    fn calculation(&self, step: &Step) -> String {
        let letter = step.word.symbols.last().map(|name| symbol(name)).unwrap_or_default();
        let of = |divided: &Expression| {
            let text = self.abbreviated(divided);
            let is_simple = text == "L" || divided.regex.kind().children().len() <= 1;
            quotient(&if is_simple { text } else { format!("({text})") }, &letter, self.notation)
        };
        let term = |Term { divided, then }: &Term| match self.abbreviated(then) {
            _ if then.regex.factors().is_empty() => of(divided),
            text if text.ends_with('L') && then.regex.terms().len() == 1 => {
                format!("({}){text}", of(divided))
            }
            _ => format!("({}){}", of(divided), factor(then)),
        };
        let mut values = vec![self.name(&step.word)];
        if step.from > 0 {
            let from = &self.residuals[step.from];
            values.extend([
                quotient(&format!("({})", self.name(&from.word)), &letter, self.notation),
                of(&from.expression),
            ]);
        }
        if step.rule.is_some() {
            values.push(map_vec(&step.expansion, term).join(" + "));
        }
        values.extend([&step.unsimplified, &step.expression].map(|it| self.abbreviated(it)));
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

    fn name(&self, prefix: &Word) -> String {
        let (word, is_long) = (word(prefix), prefix.symbols.len() > 1);
        let needs_parentheses =
            word.contains(' ') || (is_long && self.notation == Notation::Inverse);
        quotient("L", &if needs_parentheses { format!("({word})") } else { word }, self.notation)
    }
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
        Case::parse("(a+b)*a(a+b)*").shows(&RESIDUALS, &["= L + (a + b)* = (a + b)*\n"]);
        Case::example(&RESIDUALS)
            .notation(Notation::Inverse)
            .shows(&RESIDUALS, &["(ab)⁻¹L = b⁻¹(a⁻¹L)", "| `(ab)⁻¹L` "]);
        let step = "expansion expression from inner_rules new rule to word";
        assert_keys(&RESIDUALS, &format!("residuals | {step} | AUTOMATON"));
        Case::exponential().exceeds(&RESIDUALS, "200 states");
    }
}
