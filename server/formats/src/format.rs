/// A way to write an automaton down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Format {
    Auto,
    Table,
    Json,
    Regex,
    Equations,
    Jff,
    Dot,
    Svg,
    Tikz,
    Mermaid,
    Att,
    Mata,
}

impl Format {
    pub const ALL: [Format; 12] = [
        Format::Auto,
        Format::Table,
        Format::Json,
        Format::Regex,
        Format::Equations,
        Format::Jff,
        Format::Dot,
        Format::Svg,
        Format::Tikz,
        Format::Mermaid,
        Format::Att,
        Format::Mata,
    ];

    /// What follows `--to` and `--from`.
    pub fn name(self) -> &'static str {
        match self {
            Format::Auto => "auto",
            Format::Table => "table",
            Format::Json => "json",
            Format::Regex => "regex",
            Format::Equations => "equations",
            Format::Jff => "jff",
            Format::Dot => "dot",
            Format::Svg => "svg",
            Format::Tikz => "tikz",
            Format::Mermaid => "mermaid",
            Format::Att => "att",
            Format::Mata => "mata",
        }
    }

    pub fn from_name(name: &str) -> Option<Format> {
        Format::ALL.into_iter().find(|format| format.name().eq_ignore_ascii_case(name))
    }

    /// The extension of a new file, without its dot.
    pub fn extension(self) -> &'static str {
        match self {
            Format::Table | Format::Equations => "auto",
            Format::Regex => "txt",
            Format::Tikz => "tex",
            Format::Mermaid => "mmd",
            _ => self.name(),
        }
    }

    /// `extension` has no dot, and may be in any case.
    pub fn from_extension(extension: &str) -> Option<Format> {
        match extension.to_ascii_lowercase().as_str() {
            "gv" => Some(Format::Dot),
            "jflap" => Some(Format::Jff),
            "tex" => Some(Format::Tikz),
            "mmd" => Some(Format::Mermaid),
            "att4" => Some(Format::Att),
            "vtf" => Some(Format::Mata),
            other => Format::from_name(other),
        }
    }

    /// Whether Nerode reads it: `.auto` text (tables and equations too), or through [`crate::read`].
    pub fn is_readable(self) -> bool {
        !matches!(self, Format::Regex | Format::Svg | Format::Tikz | Format::Mermaid)
    }
}
