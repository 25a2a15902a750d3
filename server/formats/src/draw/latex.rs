//! Any text as LaTeX that pdflatex compiles with no package, under any font encoding or language.
//!
//! The result is ASCII. A character that LaTeX has no glyph for is shown by its code, `[U+4E2D]`.

use unicode_normalization::UnicodeNormalization;

use super::text::{FONT_SIZE, serif_width, visible};

/// For running text.
pub fn text(text: &str) -> String {
    let mut latex = String::new();
    for c in visible(text).nfc() {
        let previous = latex.chars().next_back();
        match glyph(c) {
            // Keeps `--` and `,,` from becoming one sign, and a second space from vanishing.
            Glyph::Plain if previous == Some(c) && "-, ".contains(c) => {
                latex += &format!("{{}}{c}")
            }
            // After `\\` or `\item`, these would be read as an option.
            Glyph::Plain if previous.is_none() && "[*".contains(c) => latex += &format!("{{{c}}}"),
            Glyph::Plain => latex.push(c),
            Glyph::Letter(command) | Glyph::Text(command) => latex += &command,
            Glyph::Math(command) => latex += &format!(r"\ensuremath{{{command}}}"),
            Glyph::Script(mark, script) => {
                latex += &format!(r"\ensuremath{{{{}}{mark}{{{script}}}}}")
            }
        }
    }
    latex
}

/// For a formula, without its `$`. Words are in italics, and a star after an operand is raised.
pub fn math(text: &str) -> String {
    let chars: Vec<char> = visible(text).nfc().collect();
    let script = |c: char| match glyph(c) {
        Glyph::Script(mark, script) => Some((mark, script)),
        _ => None,
    };
    let same_run = |&a: &char, &b: &char| {
        (a.is_ascii_alphabetic() && b.is_ascii_alphabetic())
            || script(a).zip(script(b)).is_some_and(|(a, b)| a.0 == b.0)
    };
    let mut latex = String::new();
    let mut previous = ' ';
    for run in chars.chunk_by(same_run) {
        let c = run[0];
        // TeX refuses two exponents on one base.
        let base = if "*'".contains(previous) || script(previous).is_some() { "{}" } else { "" };
        let follows_operand = previous.is_alphanumeric() || ")]}*'∅".contains(previous);
        let piece = match (c, glyph(c)) {
            (_, Glyph::Script(mark, _)) => {
                let scripts: String = run.iter().filter_map(|&c| Some(script(c)?.1)).collect();
                format!("{base}{mark}{{{scripts}}}")
            }
            _ if run.len() > 1 => format!(r"\mathit{{{}}}", String::from_iter(run)),
            ('*', _) if follows_operand => format!("{base}^*"),
            ('\'', _) if previous != '\'' => format!("{base}'"),
            // TeX puts its own space round a comma and an operator.
            (' ', _) if ",+".contains(previous) => " ".to_owned(),
            ('+', _) if latex.ends_with(r"\ ") => {
                latex.truncate(latex.len() - 2);
                " +".to_owned()
            }
            (' ', _) => r"\ ".to_owned(),
            ('-', _) => r"\mbox{-}".to_owned(),
            ('<' | '>' | '|' | '\'', _) | (_, Glyph::Plain) => c.to_string(),
            ('{' | '}' | '#' | '%' | '&' | '_', _) => format!(r"\{c}"),
            (_, Glyph::Math(command)) => command.to_owned(),
            (_, Glyph::Letter(command)) => format!(r"\textit{{{command}}}"),
            (_, Glyph::Text(command)) => format!(r"\mbox{{{command}}}"),
        };
        let last_word = latex.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let ends_in_command = last_word.len() < latex.len() && last_word.ends_with('\\');
        if ends_in_command && piece.starts_with(|c: char| c.is_ascii_alphabetic()) {
            latex.push(' ');
        }
        latex += &piece;
        previous = run[run.len() - 1];
    }
    latex
}

/// The width of a character in a picture, in pixels.
pub(super) fn width(c: char) -> f64 {
    match glyph(c) {
        Glyph::Text(command) if command.contains("[U+") => 4.3 * FONT_SIZE,
        _ => serif_width(c),
    }
}

/// The character that `latex` starts with, as this module writes it, and the length of that.
pub(crate) fn character(latex: &str) -> Option<(char, usize)> {
    let is_letter = |c: char| c.is_ascii_alphabetic();
    SYMBOLS.iter().chain(PUNCTUATION).chain(LETTERS).find_map(|&(c, written)| {
        // `{}` only keeps a command apart from what follows.
        let command = written.strip_suffix("{}").unwrap_or(written);
        let rest = latex.strip_prefix(command).filter(|_| command.starts_with(['\\', '{']))?;
        let is_cut = command.ends_with(is_letter) && rest.starts_with(is_letter);
        (!is_cut && command.len() > 2 && !command.starts_with(r"\mathrm"))
            .then_some((c, command.len()))
    })
}

/// The combining mark that the command `\'`, `\c` or the like puts on a letter.
pub(crate) fn accent(command: char) -> Option<char> {
    ACCENTS.iter().find(|row| row.1 == command).map(|row| row.0)
}

enum Glyph {
    /// Stands for itself.
    Plain,
    Letter(String),
    Text(String),
    Math(&'static str),
    /// `_` or `^`, and what is lowered or raised.
    Script(char, char),
}

fn glyph(c: char) -> Glyph {
    let find =
        |table: &[(char, &'static str)]| table.iter().find(|row| row.0 == c).map(|row| row.1);
    let position = |scripts: &str| scripts.chars().zip(SCRIPTS.chars()).find(|pair| pair.0 == c);
    if c.is_ascii_alphanumeric() || " ()[]*+,-./=@".contains(c) {
        Glyph::Plain
    } else if "#$%&_{}".contains(c) {
        Glyph::Text(format!(r"\{c}"))
    } else if ":;!?".contains(c) {
        // French babel makes these active, to put a space before them.
        Glyph::Text(format!(r"\string{c}"))
    } else if let Some(command) = find(PUNCTUATION) {
        Glyph::Text(command.to_owned())
    } else if let Some(command) = find(SYMBOLS) {
        Glyph::Math(command)
    } else if let Some((_, script)) = position(SUBSCRIPTS) {
        Glyph::Script('_', script)
    } else if let Some((_, script)) = position(SUPERSCRIPTS) {
        Glyph::Script('^', script)
    } else if let Some(command) = find(LETTERS).map(str::to_owned).or_else(|| accented(c)) {
        Glyph::Letter(command)
    } else {
        Glyph::Text(format!(r"\texttt{{[U+{:04X}]}}", u32::from(c)))
    }
}

fn accented(c: char) -> Option<String> {
    let [letter, mark] = c.nfd().collect::<Vec<char>>()[..] else { return None };
    let accent = ACCENTS.iter().find(|row| row.0 == mark)?.1;
    let base =
        if letter == 'i' && !"cdb".contains(accent) { r"\i".into() } else { letter.to_string() };
    letter.is_ascii_alphabetic().then(|| format!(r"\{accent}{{{base}}}"))
}

const SCRIPTS: &str = "0123456789+-=()nijk";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₙᵢⱼₖ";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱʲᵏ";

#[rustfmt::skip]
const ACCENTS: &[(char, char)] = &[
    ('\u{300}', '`'), ('\u{301}', '\''), ('\u{302}', '^'), ('\u{303}', '~'), ('\u{304}', '='),
    ('\u{306}', 'u'), ('\u{307}', '.'), ('\u{308}', '"'), ('\u{30a}', 'r'), ('\u{30b}', 'H'),
    ('\u{30c}', 'v'), ('\u{323}', 'd'), ('\u{327}', 'c'), ('\u{331}', 'b'),
];

#[rustfmt::skip]
const LETTERS: &[(char, &str)] = &[
    ('œ', r"\oe{}"), ('Œ', r"\OE{}"), ('æ', r"\ae{}"), ('Æ', r"\AE{}"), ('ø', r"\o{}"),
    ('Ø', r"\O{}"), ('ß', r"\ss{}"), ('ł', r"\l{}"), ('Ł', r"\L{}"), ('ı', r"\i{}"),
];

#[rustfmt::skip]
const PUNCTUATION: &[(char, &str)] = &[
    ('\\', r"\textbackslash{}"), ('^', r"\textasciicircum{}"), ('~', r"\textasciitilde{}"),
    ('<', r"\textless{}"), ('>', r"\textgreater{}"), ('|', r"\textbar{}"),
    ('"', r"\texttt{\char34}"), ('\'', "'{}"), ('`', r"\`{}"), ('‘', "{`}"), ('’', "'{}"),
    ('“', r"\textquotedblleft{}"), ('”', r"\textquotedblright{}"),
    ('«', r"{\fontencoding{T1}\selectfont\guillemotleft}"),
    ('»', r"{\fontencoding{T1}\selectfont\guillemotright}"),
    ('–', "{--}"), ('—', "{---}"), ('…', r"\dots{}"), ('§', r"\S{}"), ('£', r"\pounds{}"),
    ('€', r"\texteuro{}"), ('°', r"\textdegree{}"), ('\u{a0}', "~"), ('\u{202f}', r"\,"),
];

#[rustfmt::skip]
const SYMBOLS: &[(char, &str)] = &[
    ('α', r"\alpha"), ('β', r"\beta"), ('γ', r"\gamma"), ('δ', r"\delta"), ('ε', r"\varepsilon"),
    ('ϵ', r"\epsilon"), ('ζ', r"\zeta"), ('η', r"\eta"), ('θ', r"\theta"), ('ι', r"\iota"),
    ('κ', r"\kappa"), ('λ', r"\lambda"), ('μ', r"\mu"), ('µ', r"\mu"), ('ν', r"\nu"),
    ('ξ', r"\xi"), ('ο', "o"), ('π', r"\pi"), ('ρ', r"\rho"), ('σ', r"\sigma"),
    ('ς', r"\varsigma"), ('τ', r"\tau"), ('υ', r"\upsilon"), ('φ', r"\varphi"), ('ϕ', r"\phi"),
    ('χ', r"\chi"), ('ψ', r"\psi"), ('ω', r"\omega"), ('Γ', r"\Gamma"), ('Δ', r"\Delta"),
    ('Θ', r"\Theta"), ('Λ', r"\Lambda"), ('Ξ', r"\Xi"), ('Π', r"\Pi"), ('Σ', r"\Sigma"),
    ('Υ', r"\Upsilon"), ('Φ', r"\Phi"), ('Ψ', r"\Psi"), ('Ω', r"\Omega"), ('Α', r"\mathrm{A}"),
    ('Β', r"\mathrm{B}"), ('Ε', r"\mathrm{E}"), ('Ζ', r"\mathrm{Z}"), ('Η', r"\mathrm{H}"),
    ('Ι', r"\mathrm{I}"), ('Κ', r"\mathrm{K}"), ('Μ', r"\mathrm{M}"), ('Ν', r"\mathrm{N}"),
    ('Ο', r"\mathrm{O}"), ('Ρ', r"\mathrm{P}"), ('Τ', r"\mathrm{T}"), ('Χ', r"\mathrm{X}"),
    ('∅', r"\emptyset"), ('∪', r"\cup"), ('∩', r"\cap"), ('∖', r"\setminus"), ('∈', r"\in"),
    ('∉', r"\notin"), ('⊆', r"\subseteq"), ('⊇', r"\supseteq"), ('⊂', r"\subset"),
    ('⊃', r"\supset"), ('≠', r"\neq"), ('≤', r"\leq"), ('≥', r"\geq"), ('≡', r"\equiv"),
    ('∼', r"\sim"), ('≈', r"\approx"), ('¬', r"\neg"), ('∧', r"\wedge"), ('∨', r"\vee"),
    ('∀', r"\forall"), ('∃', r"\exists"), ('⊤', r"\top"), ('⊥', r"\bot"), ('⊢', r"\vdash"),
    ('→', r"\rightarrow"), ('←', r"\leftarrow"), ('↔', r"\leftrightarrow"), ('↦', r"\mapsto"),
    ('↑', r"\uparrow"), ('↓', r"\downarrow"), ('⇒', r"\Rightarrow"), ('⇔', r"\Leftrightarrow"),
    ('·', r"\cdot"), ('⋅', r"\cdot"), ('×', r"\times"), ('÷', r"\div"), ('±', r"\pm"),
    ('−', "-"), ('∗', r"\ast"), ('∘', r"\circ"), ('•', r"\bullet"), ('∞', r"\infty"),
    ('′', r"{}^\prime{}"), ('⟨', r"\langle"), ('⟩', r"\rangle"), ('✓', r"\surd"), ('∂', r"\partial"),
];
