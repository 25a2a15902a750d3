use nerode_analysis::Analysis;
use nerode_automata::{Automaton, Budget};
use nerode_formats::{
    Format, Labels, ReadOptions, WriteOptions, WriteWarning, decode, read, write,
};
use nerode_base::Lang;

use crate::{assert_same_language, budget};

/// Larger automata only slow the search down.
const MOST_TRANSITIONS: usize = 200;
/// Drawings are slow, and are not read back.
const WRITTEN: [Format; 9] = [
    Format::Auto,
    Format::Table,
    Format::Regex,
    Format::Equations,
    Format::Json,
    Format::Jff,
    Format::Dot,
    Format::Att,
    Format::Mata,
];

/// Whatever a reader accepts can be written in another format and read back.
pub fn import(format: Format, data: &[u8]) {
    let Ok(decoded) = decode(data.to_vec()) else { return };
    assert_eq!(decoded.encoding.encode(&decoded.text).expect("it came from there"), data);
    let labels = Labels::ALL.get(data.len() % 5).copied();
    match read(format, &decoded.text, &ReadOptions { labels, ..ReadOptions::default() }, &budget())
    {
        Ok(imported) => {
            assert_eq!(imported.state_places(&decoded.text).len(), imported.named_states);
            assert!(imported.notes.iter().all(|note| !note.message(Lang::Fr).is_empty()));
            reads_back(&imported.automaton, data.len());
        }
        Err(error) => assert!(error.message(Lang::En).len() < 2000),
    }
}

/// `choice` picks the format.
pub(crate) fn reads_back(automaton: &Automaton, choice: usize) {
    let size = automaton.nfa.transition_count().max(automaton.alphabet.len());
    let (format, mut bytes) = (WRITTEN[choice % WRITTEN.len()], Vec::new());
    // JFLAP files are laid out, which would take nearly all the time.
    if size > MOST_TRANSITIONS || (format == Format::Jff && automaton.nfa.state_count() > 2) {
        return;
    }
    let Ok(warnings) = write(format, automaton, &WriteOptions::default(), &mut bytes, &budget())
    else {
        return;
    };
    if warnings.iter().any(|warning| matches!(warning, WriteWarning::LongSymbols(_))) {
        return;
    }
    let text = decode(bytes).expect("it is text").text;
    let context = format!("{automaton:?} as {format:?}:\n{text}");
    let again = match format {
        Format::Auto | Format::Table | Format::Equations => first_item(&text, &context),
        Format::Regex => first_item(&format!("E = {text}"), &context),
        _ => {
            read(format, &text, &ReadOptions::default(), &Budget::default())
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
