//! The text files of French schools' projects: the numbers of symbols and of states, the initial
//! and the final states, each list after its length, the number of transitions, and lines `0a1`.

use nerode_automata::{Budget, Symbol};
use nerode_base::{Message, code, message};

use crate::read::{
    Builder, Imported, ParseError, ParseResult, ReadOptions, is_epsilon, is_space, lines, span_in,
};
use crate::{Format, Reader};

pub(crate) static NUMERIC: Format = Format {
    recognises: |_, text| Header::read(&mut statements(text)).is_some(),
    ..Format::read_only(
        "numeric",
        ["Numeric text", "Texte numérique"],
        &["numeric"],
        Reader::Foreign(read),
    )
};

struct Header<'a> {
    symbols: usize,
    states: usize,
    /// The line that gives that number.
    states_line: &'a str,
    initial: Vec<usize>,
    finals: Vec<usize>,
}

/// The lines without their comments. A `#` between two numbers is a symbol.
fn statements(text: &str) -> impl Iterator<Item = &str> {
    let lines = lines(text).map(|line| {
        let code = line.split("//").next().unwrap_or(line);
        let is_symbol =
            |it: &&str| transition(it.trim_matches(is_space)).is_some_and(|it| it.1 == "#");
        Some(code)
            .filter(is_symbol)
            .or(code.split('#').next())
            .unwrap_or(code)
            .trim_matches(is_space)
    });
    lines.filter(|line| !line.is_empty())
}

impl<'a> Header<'a> {
    fn read(lines: &mut dyn Iterator<Item = &'a str>) -> Option<Header<'a>> {
        let (symbols, states_line) = (lines.next()?.parse().ok()?, lines.next()?);
        let states: usize = states_line.parse().ok().filter(|&count| count > 0)?;
        let mut list = || {
            let numbers =
                lines.next()?.split([' ', '\t', ',', '\u{a0}']).filter(|it| !it.is_empty());
            let numbers: Vec<usize> = numbers.map(|it| it.parse().ok()).collect::<Option<_>>()?;
            let (&count, listed) = numbers.split_first()?;
            (count == listed.len()).then(|| listed.to_vec())
        };
        Some(Header { symbols, states, states_line, initial: list()?, finals: list()? })
    }
}

/// `0a1`, `0 a 1` or `0,a,1`.
fn transition(line: &str) -> Option<(usize, &str, usize)> {
    let rest = line.trim_start_matches(|c: char| c.is_ascii_digit());
    let middle = rest.trim_end_matches(|c: char| c.is_ascii_digit());
    let (source, target) = (&line[..line.len() - rest.len()], &rest[middle.len()..]);
    let symbol = Some(middle.trim_matches(|c| is_space(c) || c == ',' || c == ';'));
    let symbol = symbol.filter(|it| !it.is_empty() && !it.contains(is_space))?;
    Some((source.parse().ok()?, symbol, target.parse().ok()?))
}

fn read(text: &str, options: &ReadOptions, budget: &Budget) -> ParseResult<Imported> {
    let mut builder = Builder::new(text, budget)?;
    let error = |line: &str, message: Message| ParseError::new(span_in(text, line), message);
    let mut lines = statements(text).peekable();
    let Some(header) = Header::read(&mut lines) else {
        return Err(error(
            &text[..0],
            message!(
                "expected four lines: the number of symbols, that of states, then the initial and the final states, each list after its length",
                "il faut quatre lignes : le nombre de symboles, celui des états, puis les états initiaux et terminaux, chaque liste après sa longueur"
            ),
        ));
    };
    let announced = lines.next_if(|line| line.parse::<usize>().is_ok());
    let mut transitions = Vec::new();
    for line in lines {
        budget.check_transitions(2 * transitions.len())?;
        transitions.push((
            line,
            transition(line).ok_or_else(|| {
                error(
                    line,
                    message!(
                        "expected a transition such as `0a1` or `0 a 1`",
                        "il faut une transition comme `0a1` ou `0 a 1`"
                    ),
                )
            })?,
        ));
    }
    if let Some(line) = announced.filter(|line| line.parse() != Ok(transitions.len())) {
        builder.diagnostics.warning(
            span_in(text, line),
            message!(
                "this announces {line} transitions, and the file has {count}",
                "ceci annonce {line} transitions, et le fichier en a {count}",
                count = transitions.len()
            ),
        );
    }

    let ends = transitions.iter().flat_map(|(_, (source, _, target))| [source, target]);
    let used = || ends.clone().chain(&header.initial).chain(&header.finals);
    let first =
        usize::from(used().all(|&state| state > 0) && used().any(|&it| it == header.states));
    let home = span_in(text, header.states_line);
    budget.check_states(header.states)?;
    for number in first..first + header.states {
        builder.new_state(&number.to_string(), home.clone())?;
    }
    if let Some(state) = used().find(|&&state| state >= first + header.states) {
        builder.diagnostics.warning(
            home.clone(),
            message!(
                "this announces {count} states, and the file also uses the state {state}",
                "ceci annonce {count} états, et le fichier utilise aussi l'état {state}",
                count = header.states
            ),
        );
    }
    for number in header.initial.iter().map(usize::to_string) {
        let state = builder.state(&number, &home)?;
        builder.nfa.set_initial(state);
    }
    for number in header.finals.iter().map(usize::to_string) {
        let state = builder.state(&number, &home)?;
        builder.nfa.set_final(state);
    }

    // The alphabet is the first letters, unless the file has symbols of its own.
    let letters = Vec::from_iter(('a'..='z').take(header.symbols).map(String::from));
    let is_letter = |name: &str| letters.iter().any(|letter| letter == name);
    let has_letters = transitions.iter().any(|(_, (_, name, _))| is_letter(name));
    for letter in letters.iter().filter(|_| has_letters || transitions.is_empty()) {
        builder.symbol(letter);
    }
    for (line, (source, name, target)) in transitions.iter().copied() {
        let span = span_in(text, line);
        let is_empty_word =
            name == "*" || is_epsilon(name) || options.epsilon.as_deref() == Some(name);
        let symbol = if is_empty_word { Symbol::EPSILON } else { builder.symbol(name) };
        if !is_empty_word && symbol.index() >= header.symbols {
            builder.diagnostics.warning(span.clone(), message!(
                "{name} is read as a symbol, beyond the {count} that the file announces; if it stands for ε, name it with `--epsilon`",
                "{name} est lu comme un symbole, en plus des {count} que le fichier annonce ; s'il désigne ε, indiquez-le avec `--epsilon`",
                name = code(name),
                count = header.symbols
            ));
        }
        let source = builder.state(&source.to_string(), &span)?;
        let target = builder.state(&target.to_string(), &span)?;
        builder.add_transition(source, symbol, target)?;
    }
    Ok(builder.finish())
}

#[test]
fn it_is_read_as_students_write_it() {
    let numeric = crate::tests::Importer::of(&NUMERIC);
    for text in [
        "2 # symboles\n2\n1 0\n1 1 // fin\n2\n0a1 # a\n1*0",
        "2\r\n2\r\n1 0\r\n1 1\r\n0 a 1\r\n\r\n1,ε,0\r\n",
    ] {
        assert_eq!(Format::sniff(text), &NUMERIC);
        numeric.gives(text, "initial 0; final 1; 0 -a-> 1; 1 -ε-> 0");
        assert_eq!(numeric.open(text).automaton.alphabet.len(), 2);
        numeric.reports(text, &[]);
    }
    numeric.gives("2\n3\n1 1\n1 3\n1\n1 0 3", "states 1, 2, 3; initial 1; final 3; 1 -0-> 3");
    numeric.reports(
        "1\n1\n1 0\n0\n3\n0a0\n0e4",
        &[
            "2:1 Warning this announces 1 states",
            "5:1 Warning this announces 3",
            "7:1 Warning `e` is read as a symbol",
        ],
    );
    numeric.refuses("2\n2\n1 0\n1 1\n1\n011", "6:1 expected a transition");
    numeric.refuses("2\n2\n2 0\n1 1", "expected four lines");
}
