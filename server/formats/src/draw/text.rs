//! Names and labels as blocks of lines whose size is known without a font.

use unicode_normalization::char::is_combining_mark;
use unicode_width::UnicodeWidthChar;

use super::geometry::Point;

pub(super) const FONT_SIZE: f64 = 16.0;
pub(super) const LINE_HEIGHT: f64 = 18.0;

/// The width of a character in pixels, or a little more.
pub(super) type Measure = fn(char) -> f64;

#[derive(Clone, Debug)]
pub(super) struct Block {
    /// Before it was cut into lines.
    pub text: String,
    pub lines: Vec<String>,
    pub size: Point,
}

impl Block {
    /// A label stays on one line as long as an arrow can be, and then grows both ways.
    pub(super) fn label(text: &str, measure: Measure) -> Block {
        let text = visible(text);
        let width = width(&text, measure);
        let lines = (width / 170.0).sqrt().ceil().max(1.0);
        Block::wrapped(&text, width / lines + 2.0 * FONT_SIZE, measure)
    }

    /// A long name is wrapped to fit in the smallest circle. Only a very long word is cut.
    pub(super) fn name(text: &str, measure: Measure) -> Block {
        let text = visible(text);
        let whole = Block::wrapped(&text, f64::INFINITY, measure);
        if whole.size.x <= 5.0 * FONT_SIZE {
            return whole;
        }
        let longest_word = words(&text).map(|word| width(word, measure)).fold(0.0, f64::max);
        let narrowest = longest_word.min(11.0 * FONT_SIZE);
        let wrappings =
            (0..40).map(|step| Block::wrapped(&text, narrowest + f64::from(8 * step), measure));
        wrappings.fold(
            whole,
            |best, next| if next.size.length() < best.size.length() { next } else { best },
        )
    }

    fn wrapped(text: &str, limit: f64, measure: Measure) -> Block {
        let mut lines = Vec::new();
        let (mut line, mut used) = (String::new(), 0.0);
        for word in words(text) {
            let whole = width(word.trim_end(), measure);
            for (index, c) in word.chars().enumerate() {
                let needed = if index == 0 && whole <= limit { whole } else { measure(c) };
                if used > 0.0 && c != ' ' && needed > 0.0 && used + needed > limit + 0.01 {
                    lines.push(line.trim_end().to_owned());
                    (line, used) = (String::new(), 0.0);
                }
                line.push(c);
                used += measure(c);
            }
        }
        lines.push(line);
        let widest = lines.iter().map(|line| width(line, measure)).fold(0.0, f64::max);
        let size = Point::new(widest, LINE_HEIGHT * lines.len() as f64);
        Block { text: text.to_owned(), lines, size }
    }
}

/// The pieces after which a line may end.
fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive([' ', ',', '_', '-', '+', '|', '/'])
}

fn width(text: &str, measure: Measure) -> f64 {
    text.chars().map(measure).sum()
}

/// Follows DejaVu Serif, the widest font that a viewer is likely to fall back on.
pub(super) fn serif_width(c: char) -> f64 {
    let ems = match c {
        ' ' | ',' | '.' | ':' | ';' | '\'' | '|' | '/' | '\\' | '-' | 'i' | 'j' | 'l' => 0.33,
        '(' | ')' | '[' | ']' | '!' | 'f' | 't' | 'I' | 'J' | '₀'..='₉' => 0.4,
        '"' | '*' | '_' | '–' | 'r' | 's' => 0.5,
        'm' | 'w' | 'M' | 'W' | '@' | '%' | '&' => 1.0,
        _ if is_combining_mark(c) => 0.0,
        _ if c.width() == Some(2) => 1.25,
        '0'..='9' | 'a'..='z' | 'ß'..='ÿ' | 'α'..='ω' => 0.64,
        'E' | 'F' | 'L' | 'P' | 'S' | 'T' | 'Y' | 'Z' => 0.7,
        _ if c.is_ascii() => 0.82,
        _ => 1.0,
    };
    ems * FONT_SIZE
}

/// Characters that show nothing, reorder their neighbours, or are not allowed in XML.
pub(super) fn is_unseen(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}')
        || matches!(c, '\u{2060}'..='\u{206f}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

/// Spells unseen characters as `.auto` files do: `\n`, `\u{200b}`.
pub(super) fn visible(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        match c {
            '\n' | '\t' => shown.extend(c.escape_default()),
            _ if is_unseen(c) => shown.extend(c.escape_unicode()),
            _ => shown.push(c),
        }
    }
    shown
}

/// The letter and the number of a name like `q12` or `q_12`, which books print as q₁₂.
pub(super) fn indexed(name: &str) -> Option<(&str, &str)> {
    let (letter, number) = name.split_at_checked(1)?;
    let number = number.strip_prefix('_').unwrap_or(number);
    let is_number = (1..=3).contains(&number.len()) && number.bytes().all(|b| b.is_ascii_digit());
    (is_number && letter.bytes().all(|b| b.is_ascii_alphabetic())).then_some((letter, number))
}
