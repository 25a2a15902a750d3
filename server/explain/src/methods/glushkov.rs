//! Glushkov's automaton, by Berry and Sethi's method.

use nerode_automata::expression::{glushkov, linearize};
use nerode_formats::expression::{Token, tokens};

use super::local::empty_word_sentence;
use super::prelude::*;

pub(super) static GLUSHKOV: Method = Method {
    name: "glushkov",
    synonyms: "berry-sethi positions",
    topic: Topic::FromExpression,
    titles: ["Glushkov automaton", "Automate de Glushkov"],
    example: &["(ab+b)*ba"],
    form: Form::Expression,
    record: |task| Ok(Box::new(positions(task)?)),
    ..Method::DEFAULT
};

pub(super) static SPECIAL: Method = Method {
    name: "special",
    synonyms: "",
    titles: ["Special automaton", "Automate spécial"],
    record: |task| {
        let mut record = positions(task)?;
        record.result = special(task, &record)?;
        Ok(Box::new(Glushkov { is_special: true, ..record }))
    },
    ..GLUSHKOV
};

#[derive(Serialize)]
struct Glushkov {
    /// Whether a state is the letter about to be read, and not the one just read.
    #[serde(skip)]
    is_special: bool,
    /// The letters, from position 1.
    positions: Vec<Position>,
    /// The sub-expressions that have an operator, from the inside out, and last the whole.
    steps: Vec<Step>,
    result: Automaton,
}

#[derive(Serialize)]
struct Position {
    name: String,
    letter: Expression,
}

#[derive(Serialize)]
struct Step {
    expression: Expression,
    /// The number of letters to its left.
    offset: usize,
    nullable: bool,
    first: Vec<String>,
    last: Vec<String>,
    factors: Vec<[String; 2]>,
}

fn positions(task @ &Task { automaton, budget, .. }: &Task) -> Result<Glushkov> {
    let whole = &task.expression().regex;
    let built = glushkov(whole, &automaton.alphabet, budget)?;
    let result = automaton.with(built.states, built.nfa);
    let letters = (1..).map(State).zip(linearize(whole, budget)?.letters);
    let positions = map_vec(letters, |(state, letter)| Position {
        name: result.state(state),
        letter: result.expression(&letter),
    });
    let mut record = Glushkov { is_special: false, positions, steps: Vec::new(), result };
    record.walk(whole, 0, budget)?;
    Ok(record)
}

/// The engine's, with each state named after its position.
fn special(task: &Task, glushkov: &Glushkov) -> Result<Automaton> {
    let (alphabet, is_productive) =
        (&task.automaton.alphabet, engine::productive(&glushkov.result.nfa));
    let nfa = engine::expression::special(&task.expression().regex, alphabet.len(), task.budget)?;
    limits::check_built_states(nfa.state_count())?;
    let mut names = engine::NameTable::default();
    for (Position { name, letter }, _) in
        glushkov.positions.iter().zip(&is_productive[1..]).filter(|(_, is_kept)| **is_kept)
    {
        match letter.regex.letter_symbols() {
            [_] => _ = names.fresh(name),
            class => class
                .iter()
                .for_each(|&it| _ = names.fresh(&format!("{name}·{}", alphabet.name(it)))),
        }
    }
    names.fresh("t");
    Ok(task.automaton.with(names.into_names(), nfa))
}

impl Glushkov {
    /// Records the parts of `regex`, and then itself.
    fn walk(&mut self, regex: &Regex, offset: usize, budget: &Budget) -> Result<()> {
        let mut before = offset;
        for part in regex.kind().children() {
            if part.depth() > 1 {
                self.walk(part, before, budget)?;
            }
            before += part.letters();
        }
        let mut found = linearize(regex, budget)?;
        found.factors.sort_unstable();
        found.factors.dedup();
        let name = |position: State| self.result.state(State(position.0 + offset as u32));
        self.steps.push(Step {
            expression: self.result.expression(regex),
            offset,
            nullable: regex.is_nullable(),
            first: map_vec(found.first, name),
            last: map_vec(found.last, name),
            factors: map_vec(found.factors, |(p, q)| [name(p), name(q)]),
        });
        Ok(())
    }

    /// What goes between two positions: `a1b2` can be read without a space, but `0_11_2` cannot.
    fn separator(&self) -> &'static str {
        let is_clear = |position: &Position| {
            matches!(position.name.as_bytes(), [b'a'..=b'z' | b'A'..=b'Z', b'0'..=b'9', ..])
                && !position.name.contains('_')
        };
        if self.positions.iter().all(is_clear) { "" } else { " " }
    }

    fn linearized(&self, step: &Step) -> String {
        let mut names = self.positions[step.offset..].iter().map(|position| state(&position.name));
        let mut text = String::new();
        let mut follows_letter = false;
        for token in tokens(&step.expression.regex) {
            let is_letter = matches!(token, Token::Letter(_));
            text += if is_letter && follows_letter { self.separator() } else { "" };
            text += &token.sign().map_or_else(|| names.next().unwrap_or_default(), str::to_owned);
            follows_letter = is_letter;
        }
        text
    }

    /// `P`, `S` and `F`. Their members are numbered letters, listed from left to right.
    fn sets(&self, step: &Step) -> [String; 3] {
        let factors = map_vec(&step.factors, |[p, q]| [state(p), state(q)].join(self.separator()));
        [set(&step.first), set(&step.last), braces(&factors)]
    }
}

impl Record for Glushkov {
    fn write(&self, sheet: &mut Sheet, _: &[Input]) {
        let Some((whole, parts)) = self.steps.split_last() else { return };
        sheet.method(if self.is_special {
            message!(
                "An automaton is special when it has a single final state, with no outgoing transition, and each other state reads only one letter. We number the letters of the expression, and find its first letters `P`, its last letters `S` and its two-letter factors `F`. Each numbered letter then becomes a state, in which that letter is the next to be read.",
                "Un automate est spécial lorsqu'il a un seul état final, sans transition sortante, et que chaque autre état ne lit qu'une seule lettre. On numérote les lettres de l'expression, et on calcule ses premières lettres `P`, ses dernières lettres `S` et ses facteurs de deux lettres `F`. Chaque lettre numérotée devient alors un état, dans lequel elle est la prochaine lettre à lire."
            )
        } else {
            message!(
                "Following Berry and Sethi, we number the letters so that none occurs twice. The language of this linear expression is local: it is determined by its first letters `P`, its last letters `S` and its two-letter factors `F`. We build its local automaton, then erase the numbers from the labels.",
                "Selon la méthode de Berry et Sethi, on numérote les lettres pour qu'aucune ne se répète. Le langage de cette expression linéaire est local : il est déterminé par ses premières lettres `P`, ses dernières lettres `S` et ses facteurs de deux lettres `F`. On construit son automate local, puis on efface les numéros des étiquettes."
            )
        });
        sheet.steps();
        sheet.paragraph(message!("The linearized expression is:", "L'expression linéarisée est :"));
        sheet.formula(self.linearized(whole));
        let names = map_vec(&self.positions, |position| state(&position.name)).join(" ");
        if !names.is_empty() {
            sheet.paragraph(message!(
                "Its positions are `{names}`.",
                "Ses positions sont `{names}`."
            ));
        }
        let classes = self.positions.iter().filter(|p| p.letter.regex.letter_symbols().len() > 1);
        sheet.list(map_vec(classes, |position| {
            let (name, class) = (state(&position.name), expression(&position.letter));
            message!(
                "`{name}` reads any symbol of `{class}`",
                "`{name}` lit tout symbole de `{class}`"
            )
        }));

        let rows = map_vec(parts, |step| {
            let keys = vec![inline(self.linearized(step)), yes_or_no(step.nullable, sheet.lang)];
            [keys, inline_all(&self.sets(step))].concat()
        });
        let header = message!(
            "Sub-expression | Contains `ε` | `P` | `S` | `F`",
            "Sous-expression | Contient `ε` | `P` | `S` | `F`"
        );
        sheet.table(1, header, rows);
        sheet.paragraph(message!(
            "The first letters, last letters and factors of the whole expression are:",
            "Les premières lettres, dernières lettres et facteurs de l'expression entière sont :"
        ));
        let [p, s, f] = self.sets(whole);
        sheet.formulas(vec![format!("P = {p}"), format!("S = {s}"), format!("F = {f}")]);

        if self.is_special {
            sheet.result(message!(
                |lang| "The automaton has {count}. The positions of `P` are initial. A position reads its own letter, and leads to the positions that follow it in `F`, and to the final state `t` if it is in `S`. That state is initial only if the language contains `ε`.",
                "L'automate a {count}. Les positions de `P` sont initiales. Une position lit sa propre lettre, et mène aux positions qui la suivent dans `F`, ainsi qu'à l'état final `t` si elle est dans `S`. Cet état n'est initial que si le langage contient `ε`.",
                count = state_count(&self.result, lang)
            ));
            return sheet.automaton(&self.result);
        }
        sheet.result(message!(
            |lang| "The automaton has {count}: the initial state `0` and one for each position. A transition is labelled with the letter of the position that it enters. `0` leads to each position of `P`, each factor of `F` is a transition, and the positions of `S` are final. {epsilon}",
            "L'automate a {count} : l'état initial `0` et un état par position. Une transition est étiquetée par la lettre de la position qu'elle atteint. `0` mène à chaque position de `P`, chaque facteur de `F` est une transition, et les positions de `S` sont finales. {epsilon}",
            count = state_count(&self.result, lang),
            epsilon = empty_word_sentence(&self.result).text(lang)
        ));
        sheet.automaton(&self.result);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::*;

    #[test]
    fn agrees_with_the_engine() {
        for_all(regex(3, 2), |regex| {
            let Glushkov { steps, result, .. } = Case::regex(&regex).record(&GLUSHKOV);
            assert_eq!(result.nfa, glushkov(&regex, &letters(2), &budget()).unwrap().nfa);
            let whole = steps.last().unwrap();
            for (source, _, target) in result.transitions() {
                let is_first = source == "0" && whole.first.contains(&target);
                assert!(is_first || whole.factors.contains(&[source, target]));
            }
        });
    }

    #[test]
    fn the_special_automaton_has_a_name_for_each_state() {
        for_all(regex(3, 2), |regex| {
            let result = Case::regex(&regex).record::<Glushkov>(&SPECIAL).result;
            assert!(
                result.states.len() == result.nfa.state_count()
                    && is_equivalent(&result.nfa, &nfa_of(&regex))
            );
        });
        Case::parse("ab").shows(&SPECIAL, &["| → | a1 ", "| ← | t "]);
    }

    #[test]
    fn output() {
        let factors = "F = {a1b2,b2a1,b2b3,b2b4,b3a1,b3b3,b3b4,b4a5}";
        let values = ["(a1b2 + b3)*b4a5", "a1 b2 b3 b4 a5", "P = {a1,b3,b4}", "S = {a5}", factors];
        Case::example(&GLUSHKOV).shows(&GLUSHKOV, &values);
        let keys = "positions | expression factors first last nullable offset | AUTOMATON";
        assert_keys(&GLUSHKOV, keys);
        Case::parse(&"a".repeat(61)).exceeds(&GLUSHKOV, "60 letters");
    }
}
