//! An expression in the syntax of Rust's `regex` crate, which is close to that of most languages.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use nerode_automata::{Alphabet, Regex, RegexKind, Symbol};
use nerode_base::Result;
use nerode_grammar::spelling;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use crate::write::unwritable_symbol;

/// Each saves listing many ranges. One that includes another comes before it.
static NAMED: LazyLock<[(&str, ClassUnicode); 7]> = LazyLock::new(|| {
    [r"\w", r"\W", r"\p{L}", r"\p{Lu}", r"\p{Ll}", r"\d", r"\s"].map(|name| {
        match regex_syntax::parse(name).map(|hir| hir.into_kind()) {
            Ok(HirKind::Class(Class::Unicode(class))) => (name, class),
            _ => unreachable!("it is a class"),
        }
    })
});

/// `xxxx` is no longer than `x{4}`.
const FEWEST_COUNTED_BYTES: usize = 5;

pub(super) fn text(regex: &Regex, alphabet: &Alphabet) -> Result<String> {
    let repeated = |body: &Regex, sign: &str| Ok(atom(body, alphabet)? + sign);
    match regex.kind() {
        RegexKind::Empty => Ok(r"[^\s\S]".into()),
        RegexKind::Epsilon => Ok("(?:)".into()),
        RegexKind::Symbol(_) | RegexKind::Class(_) => class(regex.letter_symbols(), alphabet),
        RegexKind::Star(body) => repeated(body, "*"),
        RegexKind::Plus(body) => repeated(body, "+"),
        RegexKind::Optional(body) => repeated(body, "?"),
        RegexKind::Union(terms) => match letters(regex) {
            Some(symbols) => class(&symbols, alphabet),
            None => {
                Ok(terms.iter().map(|it| text(it, alphabet)).collect::<Result<Vec<_>>>()?.join("|"))
            }
        },
        RegexKind::Concat(factors) => {
            let runs = factors.chunk_by(|a, b| without_option(a) == without_option(b));
            runs.map(|run| counted(run, alphabet)).collect()
        }
    }
}

/// Factors that are all `x` or `x?`.
fn counted(run: &[Regex], alphabet: &Alphabet) -> Result<String> {
    let (body, most) = (without_option(&run[0]), run.len());
    let fewest = run.iter().filter(|&factor| factor == body).count();
    if most == 1 && run[0].terms().len() < 2 {
        return text(&run[0], alphabet);
    }
    let atom = atom(body, alphabet)?;
    Ok(match (fewest, most) {
        (_, 1) => atom,
        _ if fewest < most => format!("{atom}{{{fewest},{most}}}"),
        _ if atom.len() * most < FEWEST_COUNTED_BYTES => atom.repeat(most),
        _ => format!("{atom}{{{most}}}"),
    })
}

fn without_option(factor: &Regex) -> &Regex {
    if let RegexKind::Optional(body) = factor.kind() { body } else { factor }
}

fn atom(regex: &Regex, alphabet: &Alphabet) -> Result<String> {
    let text = text(regex, alphabet)?;
    Ok(if regex.depth() > 1 && letters(regex).is_none() { format!("({text})") } else { text })
}

/// The sorted symbols of a union that has only letters.
fn letters(regex: &Regex) -> Option<Vec<Symbol>> {
    let terms = regex.terms().iter().map(Regex::letter_symbols);
    let symbols = BTreeSet::from_iter(terms.clone().flatten().copied());
    terms.clone().all(|it| !it.is_empty()).then(|| Vec::from_iter(symbols))
}

fn class(symbols: &[Symbol], alphabet: &Alphabet) -> Result<String> {
    if let Some(long) =
        symbols.iter().map(|&it| alphabet.name(it)).find(|it| spelling::only_char(it).is_none())
    {
        return Err(unwritable_symbol(&super::PATTERN, long));
    }
    Ok(characters(symbols, alphabet))
}

/// The characters among `symbols`, in the shortest of the ways to write their class.
pub(crate) fn characters(symbols: &[Symbol], alphabet: &Alphabet) -> String {
    let ranges = alphabet.ranges(symbols).into_iter();
    let own = ClassUnicode::new(ranges.map(|it| ClassUnicodeRange::new(*it.start(), *it.end())));
    let mut others = own.clone();
    others.negate();
    if let [only] = own.ranges()
        && only.start() == only.end()
    {
        return character(only.start(), r"\.+*?()|[]{}^$/");
    }
    match (members(own), members(others)) {
        (_, others) if others.is_empty() => "(?s:.)".into(),
        (_, others) if others == r"\n" => ".".into(),
        (own, others) if others.len() < own.len() => format!("[^{others}]"),
        (own, _) if NAMED.iter().any(|(name, _)| *name == own) => own,
        (own, _) => format!("[{own}]"),
    }
}

/// What lists the class between brackets.
fn members(mut class: ClassUnicode) -> String {
    let (whole, mut members) = (class.clone(), String::new());
    for (name, named) in NAMED.iter() {
        let (mut outside, mut rest) = (named.clone(), class.clone());
        outside.difference(&whole);
        rest.difference(named);
        if outside.ranges().is_empty() && rest.ranges().len() < class.ranges().len() {
            members += name;
            class = rest;
        }
    }
    let member = |c| character(c, r"\[]^-&~/");
    for range in class.iter() {
        let (first, last) = (range.start(), range.end());
        match (first..=last).nth(2) {
            Some(_) => members += &format!("{}-{}", member(first), member(last)),
            None => members.extend((first..=last).map(member)),
        }
    }
    members
}

/// `signs` are those that have a meaning where it stands.
fn character(c: char, signs: &str) -> String {
    match c {
        '\n' | '\r' | '\t' => c.escape_default().to_string(),
        _ if signs.contains(c) => format!("\\{c}"),
        _ if c == ' ' || c.is_ascii_graphic() || (c.is_alphanumeric() && c < '\u{2b0}') => c.into(),
        '\0'..='\u{ff}' => format!("\\x{:02X}", c as u32),
        _ => format!("\\x{{{:X}}}", c as u32),
    }
}
