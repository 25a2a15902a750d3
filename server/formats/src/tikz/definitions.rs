//! The macros and styles that hold at some place of a document.

use foldhash::HashMap;

use super::cursor::{Cursor, keys};

pub(super) const BEGIN: &str = r"\begin{tikzpicture}";
pub(super) const END: &str = r"\end{tikzpicture}";

#[derive(Clone, Default)]
pub(crate) struct Definitions<'a> {
    /// Those that take no argument.
    pub(super) macros: HashMap<&'a str, &'a str>,
    /// Each with its lists of options, in order.
    pub(super) styles: HashMap<&'a str, Vec<&'a str>>,
    /// The options that `\tikzset` has set for all that follows.
    pub(super) options: Vec<&'a str>,
}

impl<'a> Definitions<'a> {
    /// Those up to `end`, other than in pictures.
    pub(super) fn before(code: &'a str, end: usize) -> Definitions<'a> {
        let mut definitions = Definitions::default();
        for (index, part) in code[..end].split(BEGIN).enumerate() {
            let rest = if index == 0 { part } else { part.split_once(END).unwrap_or_default().1 };
            let mut cursor = Cursor { rest };
            while let Some(index) = cursor.rest.find('\\') {
                cursor.advance(index);
                cursor.command().map(|command| definitions.define(command, &mut cursor));
            }
        }
        definitions
    }

    /// Reads the arguments of `command`, if it is one that defines something.
    pub(super) fn define(&mut self, command: &str, cursor: &mut Cursor<'a>) -> Option<()> {
        match command {
            "tikzset" => {
                let list = cursor.group('{')?;
                self.add_styles(list);
                self.options.push(list);
            }
            "tikzstyle" => {
                let name =
                    cursor.group('{').or_else(|| {
                        Some(cursor.advance(
                            cursor.rest.bytes().take(100).position(|b| b"+=[".contains(&b))?,
                        ))
                    })?;
                let (appends, _) = (cursor.eat("+"), cursor.eat("="));
                self.add_style(name, cursor.group('[')?, appends);
            }
            "def" | "newcommand" | "renewcommand" | "providecommand" => {
                cursor.eat("*");
                let name =
                    cursor.command().or_else(|| Cursor { rest: cursor.group('{')? }.command())?;
                match cursor.group('{') {
                    Some(body) => _ = self.macros.insert(name, body),
                    // It takes arguments, so it will get a warning where it is used.
                    None => {
                        _ = (
                            self.macros.remove(name),
                            cursor.group('['),
                            cursor.group('['),
                            cursor.group('{'),
                        )
                    }
                }
            }
            _ => return None,
        }
        Some(())
    }

    /// Takes the `name/.style={…}` among some options.
    pub(super) fn add_styles(&mut self, list: &'a str) {
        for (key, value) in keys(list) {
            if let Some((name, handler @ ("style" | "append style"))) = key.split_once("/.") {
                self.add_style(name, value, handler != "style");
            }
        }
    }

    fn add_style(&mut self, name: &'a str, list: &'a str, appends: bool) {
        let lists = self.styles.entry(name.trim()).or_default();
        if !appends {
            lists.clear();
        }
        lists.push(list);
    }
}
