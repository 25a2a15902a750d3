//! The pumping lemma turned against a language: every cut of one word, for one constant.

use super::prelude::*;

/// What `pumping` becomes when it is given a constant.
pub(super) static CUTS: Method =
    Method { needs_constant: true, form: Form::Words, record, ..super::run::PUMPING };

const LARGEST_EXPONENT: usize = 12;

#[derive(Serialize)]
struct Cuts {
    word: Word,
    constant: usize,
    largest_exponent: usize,
    steps: Vec<Cut>,
    /// Whether every cut has an exponent that leaves the language.
    result: bool,
}

#[derive(Serialize)]
struct Cut {
    u: Word,
    v: Word,
    w: Word,
    exponent: Option<usize>,
}

fn record(task @ &Task { automaton, word, options, .. }: &Task) -> Result<Box<dyn Record>> {
    let Some(constant) = options.constant.filter(|constant| (1..=word.len()).contains(constant))
    else {
        return Err(Error::invalid(message!(
            "give with `--constant` a number from 1 to the length of the word, which is {length}",
            "donnez avec `--constant` un nombre de 1 à la longueur du mot, qui est {length}",
            length = word.len()
        )));
    };
    if !task.accepts(word)? {
        return Err(super::run::rejected());
    }
    limits::check_steps(constant * (constant + 1) / 2)?;
    let mut steps = Vec::new();
    for (start, end) in
        (0..constant).flat_map(|start| (start + 1..=constant).map(move |end| (start, end)))
    {
        let [u, v, w] = [&word[..start], &word[start..end], &word[end..]];
        let leaves =
            |times| Ok((!task.accepts(&[u, &v.repeat(times), w].concat())?).then_some(times));
        let exponent: Result<_> =
            (0..=LARGEST_EXPONENT).find_map(|times| leaves(times).transpose()).transpose();
        steps.push(Cut {
            u: automaton.word(u),
            v: automaton.word(v),
            w: automaton.word(w),
            exponent: exponent?,
        });
    }
    let result = steps.iter().all(|cut| cut.exponent.is_some());
    Ok(Box::new(Cuts {
        word: automaton.word(word),
        constant,
        largest_exponent: LARGEST_EXPONENT,
        steps,
        result,
    }))
}

impl Record for Cuts {
    fn write(&self, sheet: &mut Sheet, _: &[Input]) {
        let (whole, n) = (powers(&self.word), self.constant);
        sheet.method(message!(
            "Suppose that an automaton with at most `N = {n}` states accepts the language. By the pumping lemma, the word `{whole}` can then be cut into `u·v·w`, with `|uv| ≤ {n}` and `v` not empty, so that `uvᵏw` is in the language for every `k ≥ 0`. We try every such cut, and look for an exponent `k` for which this fails.",
            "Supposons qu'un automate d'au plus `N = {n}` états reconnaisse le langage. D'après le lemme d'itération, le mot `{whole}` se découpe alors en `u·v·w`, avec `|uv| ≤ {n}` et `v` non vide, de sorte que `uvᵏw` soit dans le langage pour tout `k ≥ 0`. On essaie chacun de ces découpages, en cherchant un exposant `k` qui le met en défaut."
        ));
        sheet.steps();
        let rows = map_vec(&self.steps, |Cut { u, v, w, exponent }| {
            let pumped = |times| Word {
                symbols: [
                    vec![u.symbols.clone()],
                    vec![v.symbols.clone(); times],
                    vec![w.symbols.clone()],
                ]
                .concat()
                .concat(),
                ..*v
            };
            let found = match *exponent {
                Some(times) => inline_all(&[times.to_string(), powers(&pumped(times))]),
                None => vec![
                    say!(
                        sheet.lang,
                        "none up to {LARGEST_EXPONENT}",
                        "aucun jusqu'à {LARGEST_EXPONENT}"
                    ),
                    "–".to_owned(),
                ],
            };
            [inline_all(&[u, v, w].map(powers)), found].concat()
        });
        sheet.table(
            3,
            message!(
                "`u` | `v` | `w` | `k` | Not in the language",
                "`u` | `v` | `w` | `k` | Hors du langage"
            ),
            rows,
        );
        sheet.result(if self.result {
            message!(
                "Every cut fails, so no automaton with at most `{n}` states accepts the language. To prove that it is not regular, give such a word for every `N`.",
                "Tous les découpages échouent : aucun automate d'au plus `{n}` états ne reconnaît le langage. Pour prouver qu'il n'est pas régulier, il faut donner un tel mot pour tout `N`."
            )
        } else {
            message!(
                "For some cut, no exponent up to {LARGEST_EXPONENT} leaves the language, so nothing can be concluded. Another word may do better.",
                "Pour l'un des découpages, aucun exposant jusqu'à {LARGEST_EXPONENT} ne fait sortir du langage : on ne peut rien conclure. Un autre mot conviendra peut-être mieux."
            )
        });
    }
}

#[test]
fn every_cut_is_tried() {
    use crate::tests::*;
    let (pumping, case) = (&super::run::PUMPING, |word| Case::balanced().reading(word).constant(3));
    let exponents = |word| map_vec(case(word).record::<Cuts>(pumping).steps, |cut| cut.exponent);
    assert_eq!(exponents("aaabbb"), [Some(0); 6]);
    assert_eq!(exponents("abab"), [Some(0), None, Some(0), Some(0), None, Some(0)]);
    case("aaaabbbb").shows(pumping, &["aaab⁴"]);
    case("aab").is_invalid(pumping, "the word is rejected");
    case("ab").is_invalid(pumping, "from 1 to the length");
    Case::balanced().reading("ab").is_invalid(pumping, "`--constant`");
}
