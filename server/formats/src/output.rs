//! What a writer writes to, with its options and its warnings.

use std::io::{self, BufWriter, Write};

use nerode_automata::{Alphabet, Automaton, Budget};
use nerode_base::{MOST_SPELLED_SYMBOLS, Message, Places, Result, code, message};
use nerode_grammar::spelling;

use crate::draw::Diagram;
use crate::read::lines;

#[derive(Clone, Debug, Default)]
pub struct WriteOptions {
    /// Go at the top, in the formats that have comments.
    pub comments: Vec<String>,
    /// Those of `.auto` text, which only JFLAP gets: it shows them beside the drawing.
    pub notes: Vec<String>,
    /// AT&T in foma's four columns even when the symbols are numbers: what `.att4` asks for.
    pub four_columns: bool,
    /// For `.auto` text, JFLAP and pictures.
    pub places: Places,
    /// What a picture shows, where the automaton spells out expressions that were on its arrows.
    pub generalized: Option<Diagram>,
}

pub(crate) type Out<'a> = BufWriter<&'a mut dyn Write>;

/// What a format's writer is given besides the automaton.
pub(crate) struct Output<'a> {
    pub(crate) out: Out<'a>,
    pub(crate) options: &'a WriteOptions,
    pub(crate) budget: &'a Budget,
    pub(crate) warnings: Vec<Message>,
}

impl Output<'_> {
    /// When the alphabet is too large for that, the symbols that are read may still be few enough.
    pub(crate) fn spelled_out(&mut self, automaton: &Automaton) -> Result<Automaton> {
        let (alphabet, budget) = (&automaton.alphabet, self.budget);
        let unused = automaton.unused_symbols();
        let used =
            Vec::from_iter(alphabet.symbols().filter(|it| unused.binary_search(it).is_err()));
        if alphabet.size() <= MOST_SPELLED_SYMBOLS as u128 || alphabet.variables().is_some() {
            return Ok(automaton.clone().spelled_out(budget)?);
        }
        let sets = Vec::from_iter(used.iter().map(|&symbol| alphabet.ranges(&[symbol])));
        let names = used.iter().map(|&symbol| alphabet.name(symbol).into()).collect();
        let smaller = automaton.over(&Alphabet::with_sets(names, &sets), budget)?;
        self.warnings.push(message!(
            "the alphabet is too large for this format, so only the symbols that are on a transition are kept",
            "l'alphabet est trop grand pour ce format : seuls les symboles présents sur une transition sont gardés"
        ));
        Ok(smaller.spelled_out(budget)?)
    }

    pub(crate) fn diagram(&self, automaton: &Automaton) -> Diagram {
        let WriteOptions { generalized, places, .. } = self.options;
        generalized.clone().unwrap_or_else(|| Diagram::of(automaton)).placed(places)
    }

    /// Each line of the comments, with nothing in it that could end a comment.
    pub(crate) fn comment_lines(comments: &[String]) -> Vec<String> {
        let mut cleaned = Vec::new();
        for line in lines(&comments.join("\n")) {
            cleaned.push(line.replace(char::is_control, " ").trim_end().to_owned());
        }
        cleaned
    }

    pub(crate) fn write_comments(&mut self, mark: &str) -> io::Result<()> {
        for line in Output::comment_lines(&self.options.comments) {
            writeln!(self.out, "{}", format!("{mark} {line}").trim_end())?;
        }
        Ok(())
    }

    /// For the formats that store no alphabet.
    pub(crate) fn warn_of_unused_symbols(&mut self, automaton: &Automaton) {
        let unused = automaton.unused_symbols();
        if !unused.is_empty() {
            let names = unused.iter().map(|&symbol| code(automaton.alphabet.name(symbol)));
            self.warnings.push(message!(
                |lang| "this format stores no alphabet, so it loses what is on no transition: {symbols}", "ce format ne garde pas l'alphabet, et perd donc ce qui n'est sur aucune transition : {symbols}",
                symbols = lang.and_list(names.clone())
            ));
        }
    }

    /// For the formats whose symbols are all read in NFC. Other tools read them as they are.
    pub(crate) fn warn_of_replaced_symbols(&mut self, alphabet: &Alphabet) {
        if let Some(name) = alphabet.names().find(|it| spelling::replaced_char(it).is_some()) {
            self.warnings.push(message!(
                "Nerode reads this format in Unicode's normal form C, so {symbol} would come back as {other}; `.auto` and JSON keep them apart",
                "Nerode lit ce format dans la forme normale C d'Unicode, et {symbol} reviendrait comme {other} ; `.auto` et JSON les distinguent",
                symbol = code(spelling::symbol(name)),
                other = code(spelling::nfc(name))
            ));
        }
    }

    pub(crate) fn warn_of_new_initial_state(&mut self) {
        self.warnings.push(message!(
            "this format has one initial state, so a new one was added, with an ε-transition to each of the others",
            "ce format n'a qu'un état initial : un nouvel état a été ajouté, avec une ε-transition vers chacun des autres"
        ));
    }
}
