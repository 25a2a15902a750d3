//! Which parts of a condition a word meets or breaks.

use nerode_automata::{Limit, Meter, Symbol};
use nerode_base::{Lang, Message, Span, code, message, say, shorten};
use nerode_grammar::ast::{
    Condition, ConditionKind, Letter, Number, NumberKind, NumberProperty, Part,
};

use super::Definition;
use super::member::{Trial, Values};

impl Definition {
    /// What decides whether `word` is in the set, as clauses whose subject is the word.
    pub(crate) fn reasons(
        &self,
        word: &[Symbol],
        meter: &mut Meter,
    ) -> Result<Vec<Message>, Limit> {
        let mut trial = Trial { definition: self, word, values: Values::new(), meter };
        let (is_member, is_pattern) = (trial.is_member()?, self.is_pattern());
        let form =
            code(self.set.source(self.set.within().map_or(self.set.form_span, |expr| expr.span)));
        if !is_member && !trial.has_form(&mut |_| Ok(true))? {
            return Ok(vec![if is_pattern {
                message!("is not of the form {form}", "n'est pas de la forme {form}")
            } else {
                message!("is not in {form}", "n'est pas dans {form}")
            }]);
        }
        let mut tests = Vec::new();
        self.set
            .condition
            .iter()
            .try_for_each(|it| trial.deciding_tests(it, is_member, &mut tests))?;
        if !is_pattern {
            return tests.into_iter().map(|(test, truth)| trial.clause(test, truth)).collect();
        }
        let values =
            Vec::from_iter(trial.values.iter().map(|(name, value)| format!("{name} = {value}")));
        let broken = Vec::from_iter(
            tests
                .iter()
                .filter(|_| !is_member)
                .map(|&(test, truth)| (code(self.set.source(test.span)), truth)),
        );
        Ok(vec![Message::new(|lang| {
            let mut text = say!(lang, "is of the form {form}", "est de la forme {form}");
            if !values.is_empty() {
                text += &say!(
                    lang,
                    " with {values}",
                    " avec {values}",
                    values = lang.and_list(&values)
                );
            }
            broken.iter().take(1).fold(text, |text, (test, truth)| text + &so(test, *truth, lang))
        })])
    }
}

impl Trial<'_, '_> {
    /// Adds the tests that give `condition` the truth that it has, each with its own.
    fn deciding_tests<'c>(
        &mut self,
        condition: &'c Condition,
        truth: bool,
        found: &mut Vec<(&'c Condition, bool)>,
    ) -> Result<(), Limit> {
        match (&condition.kind, truth) {
            (ConditionKind::Not(inner), _) => self.deciding_tests(inner, !truth, found),
            (ConditionKind::All(parts), true) | (ConditionKind::Any(parts), false) => {
                parts.iter().try_for_each(|part| self.deciding_tests(part, truth, found))
            }
            (ConditionKind::All(parts) | ConditionKind::Any(parts), _) => {
                match self.first_that_is(truth, parts)? {
                    Some(part) => self.deciding_tests(part, truth, found),
                    None => Ok(()),
                }
            }
            _ => {
                found.push((condition, truth));
                Ok(())
            }
        }
    }

    fn clause(&mut self, test: &Condition, truth: bool) -> Result<Message, Limit> {
        let (set, alphabet) = (&self.definition.set, &self.definition.alphabet);
        let source = |span: Span| shorten(set.source(span));
        let either = |yes: [&str; 2], no: [&str; 2], rest: &str| {
            let [en, fr] = if truth { yes } else { no };
            message!("{en}{rest}", "{fr}{rest}")
        };
        let mut facts = Vec::new();
        for number in test.operands().into_iter().filter(|it| !is_constant(it)) {
            facts.push(format!(
                "{} = {}",
                source(number.span),
                shorten(&self.number(number)?.to_string())
            ));
        }
        Ok(match &test.kind {
            ConditionKind::Palindrome => either(
                ["is a palindrome", "est un palindrome"],
                ["is not a palindrome", "n'est pas un palindrome"],
                "",
            ),
            ConditionKind::Square => either(
                ["is a square", "est un carré"],
                ["is not a square", "n'est pas un carré"],
                "",
            ),
            ConditionKind::Has(part, expr) => {
                let (yes, no) = match part {
                    Part::Prefix => (
                        ["starts with", "commence par"],
                        ["does not start with", "ne commence pas par"],
                    ),
                    Part::Suffix => {
                        (["ends with", "finit par"], ["does not end with", "ne finit pas par"])
                    }
                    Part::Factor => {
                        (["contains", "contient"], ["does not contain", "ne contient pas"])
                    }
                    Part::Whole => (["is in", "est dans"], ["is not in", "n'est pas dans"]),
                };
                either(yes, no, &format!(" {}", code(set.source(expr.span))))
            }
            ConditionKind::Letter(index, _, other) => {
                let other = if let Letter::At(other) = other { Some(other) } else { None };
                for index in [index].into_iter().chain(other) {
                    let place = source(index.span);
                    let Some(letter) = self.letter(*index) else {
                        return Ok(message!(
                            "is too short to have a {place}",
                            "est trop court pour avoir un {place}"
                        ));
                    };
                    facts.push(format!(
                        "{place} {} {}",
                        if alphabet.is_class(letter) { "∈" } else { "=" },
                        shorten(&nerode_functions::labels::of_symbol(alphabet, letter))
                    ));
                }
                Message::new(|lang| has(&facts, lang))
            }
            ConditionKind::Is(_, property) if !facts.is_empty() => Message::new(|lang| {
                let property = match property {
                    NumberProperty::Even => say!(lang, "even", "pair"),
                    NumberProperty::Odd => say!(lang, "odd", "impair"),
                    NumberProperty::Prime => say!(lang, "prime", "premier"),
                    NumberProperty::Multiple(divisor) => {
                        say!(lang, "a multiple of {divisor}", "un multiple de {divisor}")
                    }
                };
                let verb = if truth {
                    lang.pick("which is", "qui est")
                } else {
                    lang.pick("which is not", "qui n'est pas")
                };
                format!("{}, {verb} {property}", has(&facts, lang))
            }),
            _ if facts.is_empty() => either(
                ["meets", "vérifie"],
                ["breaks", "ne vérifie pas"],
                &format!(" {}", code(set.source(test.span))),
            ),
            _ => Message::new(|lang| {
                has(&facts, lang) + &so(&code(set.source(test.span)), truth, lang)
            }),
        })
    }
}

fn has(facts: &[String], lang: Lang) -> String {
    say!(lang, "has {facts}", "vérifie {facts}", facts = lang.and_list(facts))
}

fn so(test: &str, truth: bool, lang: Lang) -> String {
    let [en, fr] = if truth { ["true", "vrai"] } else { ["false", "faux"] };
    say!(lang, ", so {test} is {en}", ", donc {test} est {fr}")
}

fn is_constant(number: &Number) -> bool {
    use NumberKind::{Constant, Power, Residue, Sum};
    number
        .parts()
        .iter()
        .all(|part| matches!(part.kind, Constant(_) | Sum(_) | Residue(..) | Power(_)))
}
