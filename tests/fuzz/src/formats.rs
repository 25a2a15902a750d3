use nerode_analysis::Analysis;
use nerode_automata::{Automaton, Budget};
use nerode_base::{FileId, Lang};
use nerode_formats::{Format, Labels, ReadOptions, Reader, WriteOptions, decode, read, write};

use crate::{assert_same_language, budget};

/// Larger automata only slow the search down.
const MOST_TRANSITIONS: usize = 200;

/// Whatever a reader accepts can be written in another format and read back.
pub fn import(extension: &str, data: &[u8]) {
    let format = Format::from_extension(extension).expect("it names a format");
    let Ok(decoded) = decode(data.to_vec()) else { return };
    assert_eq!(decoded.encoding.encode(&decoded.text).expect("it came from there"), data);
    let labels = Labels::ALL.get(data.len() % 5).copied();
    match read(
        format,
        FileId::default(),
        &decoded.text,
        &ReadOptions { labels, ..ReadOptions::default() },
        &budget(),
    ) {
        Ok(imported) => {
            assert_eq!(imported.state_places(&decoded.text).len(), imported.named_states);
            assert!(
                imported.diagnostics.iter().all(|note| !note.message.text(Lang::Fr).is_empty())
            );
            reads_back(&imported.automaton, data.len());
        }
        Err(error) => assert!(error.message.text(Lang::En).len() < 2000),
    }
}

/// `choice` picks the format.
pub(crate) fn reads_back(automaton: &Automaton, choice: usize) {
    let size = automaton.nfa.transition_count().max(automaton.alphabet.len());
    let readable = Vec::from_iter(
        Format::ALL.iter().filter(|it| it.is_writable() && !matches!(it.reader, Reader::None)),
    );
    let (format, mut bytes) = (*readable[choice % readable.len()], Vec::new());
    // JFLAP and TikZ files are laid out, which would take nearly all the time.
    if size > MOST_TRANSITIONS
        || (["jff", "tikz"].contains(&format.name) && automaton.nfa.state_count() > 2)
    {
        return;
    }
    let Ok(warnings) = write(format, automaton, &WriteOptions::default(), &mut bytes, &budget())
    else {
        return;
    };
    // JFLAP reads a symbol of several characters as a word, and the writer warns of that.
    let has_long_symbol = automaton.alphabet.names().any(|name| name.chars().count() > 1);
    if format.name == "jff" && has_long_symbol && !warnings.is_empty() {
        return;
    }
    // What does not read back says so.
    let says_so = |text: &str| text.contains(" back");
    if warnings.iter().any(|warning| says_so(warning.text(Lang::En))) {
        return;
    }
    let text = decode(bytes).expect("it is text").text;
    let context = format!("{automaton:?} as {format:?}:\n{text}");
    let again = match format.reader {
        Reader::Auto => first_item(&text, &context),
        _ if format.name == "pattern" => {
            first_item(&format!("E = /{}/", text.trim_end_matches('\n')), &context)
        }
        Reader::Expression => first_item(&format!("E = {text}"), &context),
        _ => {
            read(format, FileId::default(), &text, &ReadOptions::default(), &Budget::default())
                .expect(&context)
                .automaton
        }
    };
    assert_same_language(automaton, &again, &context);
}

fn first_item(text: &str, context: &str) -> Automaton {
    let (analysis, budget) = (Analysis::of_text(text), Budget::default());
    let (id, _) = analysis.items().next().expect(context);
    (*analysis.value(id, &budget).expect(context).language(&budget).expect(context)).clone()
}
