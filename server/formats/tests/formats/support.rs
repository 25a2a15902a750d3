use nerode_analysis::Analysis;
use nerode_automata::{Automaton, Budget};
use nerode_base::Lang;
use nerode_formats::auto::{BodyStyle, body};
use nerode_formats::{
    Format, Imported, Labels, Place, ReadError, ReadOptions, WriteOptions, WriteWarning,
};

/// A format and the options to read it with.
pub(crate) struct Reader(pub(crate) Format, pub(crate) ReadOptions);

impl Reader {
    pub(crate) fn of(format: Format) -> Reader {
        Reader(format, ReadOptions::default())
    }

    pub(crate) fn labels(self, labels: Labels) -> Reader {
        Reader(self.0, ReadOptions { labels: Some(labels), ..self.1 })
    }

    pub(crate) fn epsilon(self, label: &str) -> Reader {
        Reader(self.0, ReadOptions { epsilon: Some(label.into()), ..self.1 })
    }

    pub(crate) fn read(&self, text: &str) -> Result<Imported, ReadError> {
        nerode_formats::read(self.0, text, &self.1, &Budget::default())
    }

    #[track_caller]
    pub(crate) fn open(&self, text: &str) -> Imported {
        self.read(text).expect("it opens")
    }

    /// `expected` is the automaton's `.auto` lines, joined by `; `.
    #[track_caller]
    pub(crate) fn gives(&self, text: &str, expected: &str) {
        assert_eq!(lines(&self.open(text).automaton), expected, "for {text:?}");
    }

    /// Each note, as `line:column Severity message`, must hold its piece of `expected`.
    #[track_caller]
    pub(crate) fn notes(&self, text: &str, expected: &[&str]) {
        let describe = |note: &nerode_formats::Note| {
            assert_ne!(note.message(Lang::En), note.message(Lang::Fr));
            format!("{} {:?} {}", at(note.place), note.severity, note.message(Lang::En))
        };
        let notes: Vec<String> = self.open(text).notes.iter().map(describe).collect();
        let all_match = notes.iter().zip(expected).all(|(note, piece)| note.contains(piece));
        assert!(all_match && notes.len() == expected.len(), "{notes:#?} for {text:?}");
    }

    /// The error, as `line:column message`, must hold `expected` and be short.
    #[track_caller]
    pub(crate) fn refuses(&self, text: &str, expected: &str) {
        let error = self.read(text).map(drop).expect_err("it is refused");
        assert_ne!(error.message(Lang::En), error.message(Lang::Fr));
        let message = format!("{} {}", at(error.place), error.message(Lang::En));
        assert!(message.contains(expected) && message.len() < 500, "{message}");
    }

    pub(crate) fn state_places(&self, text: &str) -> Vec<String> {
        self.open(text).state_places(text).into_iter().map(at).collect()
    }
}

fn at(place: Place) -> String {
    format!("{}:{}", place.line, place.column)
}

pub(crate) fn lines(automaton: &Automaton) -> String {
    let mut lines = Vec::new();
    body(automaton, &BodyStyle::default(), &mut |line| lines.push(line.to_owned()));
    lines.join("; ")
}

/// The only automaton of `.auto` text, in which `; ` may stand for a line end.
pub(crate) fn automaton(text: &str) -> Automaton {
    let analysis = Analysis::of_text(&text.replace("; ", "\n"));
    let (id, _) = analysis.items().next().expect("it has an automaton");
    let model = analysis.model(id, &Budget::default()).expect("it is small");
    assert!(model.is_sound, "{text}");
    (*model.automaton).clone()
}

pub(crate) fn written(format: Format, automaton: &Automaton) -> (String, Vec<WriteWarning>) {
    written_with(format, automaton, &WriteOptions::default())
}

pub(crate) fn written_with(
    format: Format,
    automaton: &Automaton,
    options: &WriteOptions,
) -> (String, Vec<WriteWarning>) {
    let mut bytes = Vec::new();
    let warnings =
        nerode_formats::write(format, automaton, options, &mut bytes, &Budget::default());
    (String::from_utf8(bytes).expect("it is text"), warnings.expect("it can be written"))
}

/// The message of a refusal, which must come before any byte.
pub(crate) fn write_error(format: Format, automaton: &Automaton, budget: &Budget) -> String {
    let mut bytes = Vec::new();
    let outcome =
        nerode_formats::write(format, automaton, &WriteOptions::default(), &mut bytes, budget);
    assert!(bytes.is_empty());
    outcome.expect_err("it is refused").message(Lang::En)
}
