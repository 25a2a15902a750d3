//! Mermaid text, which the page that shows it lays out.

use std::io::Write;

use super::{Diagram, text};
use crate::Format;

pub(crate) static MERMAID: Format =
    Format::new("mermaid", ["Mermaid"; 2], &["mmd", "mermaid"], |automaton, output| {
        Ok(output.out.write_all(mermaid(&Diagram::of(automaton)).as_bytes())?)
    });

/// A flowchart, since Mermaid's state diagrams have neither circles nor double circles.
pub fn mermaid(diagram: &Diagram) -> String {
    let mut lines = vec!["flowchart LR".to_owned()];
    for (index, state) in diagram.states.iter().enumerate() {
        let (open, close) = if state.is_final { ("(((", ")))") } else { ("((", "))") };
        lines.push(format!("  s{index}{open}{}{close}", quoted(&state.name)));
        if state.initial {
            lines.push(format!("  start{index}[\" \"]:::start --> s{index}"));
        }
    }
    for arrow in &diagram.arrows {
        lines.push(format!("  s{} -->|{}| s{}", arrow.source, quoted(&arrow.label), arrow.target));
    }
    lines.push("  classDef start fill:none,stroke:none\n".to_owned());
    lines.join("\n")
}

/// Mermaid reads Markdown, HTML, formulas and icons even between quotes, but not in entity codes.
fn quoted(text: &str) -> String {
    if text.is_empty() {
        return "\" \"".to_owned();
    }
    let text = text::visible(text);
    let mut quoted = String::from('"');
    for (index, c) in text.char_indices() {
        let is_inner_space = c == ' ' && index > 0 && index + 1 < text.len();
        if !c.is_ascii() || c.is_ascii_alphanumeric() || c == ',' || is_inner_space {
            quoted.push(c);
        } else {
            quoted.push_str(&format!("#{};", u32::from(c)));
        }
    }
    quoted + "\""
}
