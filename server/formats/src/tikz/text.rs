//! The text that a piece of LaTeX shows. A line break is kept, and `q_{12}` is `q_12`.

use nerode_grammar::latex::to_plain;

use super::cursor::{Cursor, is_letter};
use super::definitions::Definitions;
use crate::draw::latex::{accent, character};
use crate::read::{is_space, nfc};

/// These show nothing, or only their argument, which follows as a group like any other.
const IGNORED: &str = "tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge \
    ttfamily bfseries itshape sffamily rmfamily it sf cal centering strut mathstrut relax string \
    scriptstyle textstyle displaystyle textsc textnormal shortstack substack makecell mathclap \
    allowbreak underline tt bf rm left right text textrm texttt textbf textit textsf emph mbox \
    mathrm mathtt mathbf mathit mathsf mathcal mathbb boldsymbol operatorname ensuremath";
/// Their first argument shows nothing.
const WITH_HIDDEN_ARGUMENT: &str =
    "color textcolor phantom hphantom vphantom hspace vspace scalebox";
/// Macros may name each other, even in a circle.
const MOST_EXPANSIONS: usize = 100;

#[derive(Default)]
pub(crate) struct Shown {
    pub(crate) text: String,
    /// The first command that is not known. It stays in the text.
    pub(crate) unknown: Option<String>,
}

pub(super) fn is_ignored(command: &str) -> bool {
    IGNORED.split_whitespace().any(|name| name == command)
}

pub(crate) fn shown(latex: &str, definitions: &Definitions) -> Shown {
    let (mut shown, mut expansions) = (Shown::default(), 0);
    let mut pending = vec![Cursor { rest: latex }];
    while let Some(cursor) = pending.last_mut() {
        if cursor.rest.is_empty() {
            pending.pop();
        } else if let Some(body) = shown.step(cursor, definitions, &mut expansions) {
            pending.push(Cursor { rest: body });
        }
    }
    let lines = Vec::from_iter(shown.text.split('\n').map(str::trim).filter(|it| !it.is_empty()));
    Shown { text: nfc(&lines.join("\n").replace(",\n", ", ")).into(), ..shown }
}

impl Shown {
    /// Takes one character or command. Gives a macro's body, which is to be read next.
    fn step<'a>(
        &mut self,
        cursor: &mut Cursor<'a>,
        definitions: &Definitions<'a>,
        expansions: &mut usize,
    ) -> Option<&'a str> {
        let mut after = *cursor;
        let command = cursor.rest.starts_with('\\').then(|| after.command()).flatten();
        if let Some(body) = command.and_then(|name| definitions.macros.get(name))
            && *expansions < MOST_EXPANSIONS
        {
            *expansions += 1;
            *cursor = after;
            return Some(body);
        }
        if let Some((c, length)) = character(cursor.rest).or_else(|| code_point(cursor.rest)) {
            if cursor.advance(length).ends_with(is_letter) {
                cursor.peek();
            }
            self.text.push(c);
        } else if let Some(name) = command {
            *cursor = after;
            self.command(name, cursor);
        } else {
            match cursor.advance(1) {
                "$" | "{" | "}" => {}
                "^" if cursor.rest.trim_start_matches('{').starts_with(['*', '\'']) => {}
                space if space == "~" || space.starts_with(is_space) => self.space(),
                other => self.text.push_str(other),
            }
        }
        None
    }

    fn command(&mut self, name: &str, cursor: &mut Cursor) {
        if let Some(mark) = name.parse().ok().and_then(accent) {
            let letter = cursor.group('{').unwrap_or_else(|| cursor.advance(1));
            return self.text.extend([letter.trim_start_matches('\\'), &mark.to_string()]);
        }
        match name {
            "\\" if cursor.eat(r"\space") => self.space(),
            "\\" if cursor.eat(r"\relax") => self.text.truncate(self.text.trim_end().len()),
            "\\" | "newline" | "par" => _ = (cursor.group('['), self.text.push('\n')),
            " " | "," | ";" | ":" | "quad" | "qquad" | "space" => self.space(),
            "land" => self.text.push('∧'),
            "lor" => self.text.push('∨'),
            "(" | ")" | "!" | "-" | "" => {}
            "begin" | "end" => {
                _ = (cursor.group('{'), (name == "begin").then(|| cursor.group('{')))
            }
            _ if !name.starts_with(is_letter) => self.text.push_str(name),
            _ if is_ignored(name) => {}
            _ if WITH_HIDDEN_ARGUMENT.split(' ').any(|it| it == name) => _ = cursor.group('{'),
            _ => {
                let plain = to_plain(&format!("\\{name}"));
                if plain.starts_with('\\') {
                    self.unknown.get_or_insert(plain.clone());
                }
                self.text.push_str(&plain);
            }
        }
        if name.starts_with(is_letter) || name == "\\" {
            cursor.peek();
        }
    }

    fn space(&mut self) {
        if !self.text.ends_with(' ') {
            self.text.push(' ');
        }
    }
}

/// `\texttt{[U+4E2D]}`, which our pictures have for a character that LaTeX lacks.
fn code_point(latex: &str) -> Option<(char, usize)> {
    const START: &str = r"\texttt{[U+";
    let rest = latex.strip_prefix(START)?;
    let (digits, _) = rest[..rest.floor_char_boundary(8)].split_once("]}")?;
    Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, START.len() + digits.len() + 2))
}
