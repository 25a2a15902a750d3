use nerode_automata::Regex;
use nerode_base::say;

use crate::data::Expression;
use crate::render::Sheet;
use crate::render::notation::{expression, factor, inline, join, symbol, word};
use crate::steps::residuals::{Part, Residual, Residuals, Rule, Step};

pub(super) fn write(sheet: &mut Sheet, record: &Residuals) {
    let lang = sheet.lang;
    let language = Language(&record.residuals[0].expression);
    sheet.method(say!(
        lang,
        "Let `L` be the language. Its residual `L/u` is the set of words `w` such that `uw` is in `L`. We start from `L/ε = L`, and divide each new residual by each letter `x`. We have `x/x = ε`, while `ε`, `∅` and any other letter give `∅`. The other rules are:",
        "Soit `L` le langage. Son résiduel `L/u` est l'ensemble des mots `w` tels que `uw` est dans `L`. On part de `L/ε = L`, et on divise chaque nouveau résiduel par chaque lettre `x`. On a `x/x = ε`, tandis que `ε`, `∅` et toute autre lettre donnent `∅`. Les autres règles sont :"
    ));
    let when = lang.pick("when", "si");
    sheet.list([
        "(α) `L/ux = (L/u)/x`".to_owned(),
        "(β) `(E + F)/x = E/x + F/x`".to_owned(),
        format!("(γ1) `(EF)/x = (E/x)F` {when} `ε ∉ E`"),
        format!("(γ2) `(EF)/x = (E/x)F + F/x` {when} `ε ∈ E`"),
        "(δ) `E*/x = E⁺/x = (E/x)E*`".to_owned(),
    ]);
    sheet.steps();
    for step in &record.steps {
        write_step(sheet, step, &record.residuals, &language);
    }

    sheet.result(say!(
        lang,
        "The distinct residuals are the states of the minimal complete automaton, which has {count}. The initial state is `L/ε`, and the final states are the residuals that hold `ε`.",
        "Les résiduels distincts sont les états de l'automate minimal complet, qui a {count}. L'état initial est `L/ε`, et les états finaux sont les résiduels qui contiennent `ε`.",
        count = sheet.state_count(&record.result)
    ));
    let value = |r: &Residual| format!("{} = {}", name(r), language.shorten(&r.expression));
    sheet.formulas(record.residuals.iter().map(value));
    sheet.automaton(&record.result);
}

fn write_step(sheet: &mut Sheet, step: &Step, residuals: &[Residual], language: &Language) {
    let lang = sheet.lang;
    let (from, to, own) = (&residuals[step.from], &residuals[step.to], name(&step.residual));
    let letter = step.residual.word.symbols.last().map(|name| symbol(name)).unwrap_or_default();
    let divided = |dividend: &Expression| match language.shorten(dividend) {
        text if text == "L" || dividend.regex.kind().children().len() <= 1 => {
            format!("{text}/{letter}")
        }
        text => format!("({text})/{letter}"),
    };
    let part = |Part { divided: dividend, then }: &Part| match language.shorten(then) {
        _ if then.regex.factors().is_empty() => divided(dividend),
        text if text.ends_with('L') && then.regex.terms().len() == 1 => {
            format!("({}){text}", divided(dividend))
        }
        _ => format!("({}){}", divided(dividend), factor(then)),
    };
    let mut values = vec![own.clone()];
    if step.from > 0 {
        values.extend([format!("({})/{letter}", name(from)), divided(&from.expression)]);
    }
    values.extend(step.rule.map(|_| join(step.expansion.iter().map(part), " + ")));
    values.push(language.shorten(&step.residual.expression));
    values.dedup();

    let inner = step.inner_rules.iter().filter(|&&rule| Some(rule) != step.rule);
    let rules = step.rule.iter().chain(inner).map(|rule| match rule {
        Rule::Sum => "β",
        Rule::Product => "γ1",
        Rule::NullableProduct => "γ2",
        Rule::Star => "δ",
    });
    let rules: Vec<&str> = (step.from > 0).then_some("α").into_iter().chain(rules).collect();
    let by = match rules[..] {
        [] => String::new(),
        _ => say!(lang, ", by {rules},", ", par {rules},", rules = lang.and_list(rules)),
    };
    let (own, known) = (inline(own), inline(name(to)));
    sheet.paragraph(if step.new {
        say!(lang, "{own}{by} is new:", "{own}{by} est nouveau :")
    } else if language.shorten(&to.expression) == language.shorten(&step.residual.expression) {
        say!(lang, "{own}{by} is {known}, already met:", "{own}{by} est {known}, déjà rencontré :")
    } else {
        say!(
            lang,
            "{own}{by} has the same words as {known}, already met:",
            "{own}{by} a les mêmes mots que {known}, déjà rencontré :"
        )
    });
    sheet.formulas([values.join(" = ")]);
}

fn name(residual: &Residual) -> String {
    match word(&residual.word) {
        spaced if spaced.contains(' ') => format!("L/({spaced})"),
        word => format!("L/{word}"),
    }
}

/// The whole expression, which is written `L` wherever it comes back.
struct Language<'a>(&'a Expression);

impl Language<'_> {
    fn shorten(&self, residual: &Expression) -> String {
        let whole = &self.0.regex;
        if residual.regex == *whole && whole.depth() > 1 {
            return "L".to_owned();
        }
        if whole.depth() == 1 || residual.regex.terms().is_empty() {
            return expression(residual);
        }
        let term = |term: &Regex| match term.factors().strip_suffix(whole.factors()) {
            Some([]) => "L".to_owned(),
            Some(head) => match Regex::concat(head.to_vec()) {
                Ok(head) => factor(&residual.with(&head)) + "L",
                Err(_) => expression(&residual.with(term)),
            },
            None => expression(&residual.with(term)),
        };
        join(residual.regex.terms().iter().map(term), " + ")
    }
}
