//! Mermaid text, which the page that shows it lays out.

use std::io::Write;

use nerode_automata::Automaton;
use nerode_base::{Result, message};

use super::{Diagram, text};
use crate::Format;
use crate::output::Output;

pub(crate) static MERMAID: Format = Format {
    takes_classes: |_| true,
    ..Format::new("mermaid", ["Mermaid"; 2], &["mmd", "mermaid"], write)
};

/// Mermaid's default `maxEdges` and `maxTextSize`.
const MOST_EDGES: usize = 500;
const LONGEST_TEXT: usize = 50_000;

fn write(automaton: &Automaton, output: &mut Output) -> Result<()> {
    let diagram = output.diagram(automaton);
    let (text, edges) = (mermaid(&diagram), diagram.arrows.len() + automaton.nfa.initial().len());
    if edges > MOST_EDGES || text.len() > LONGEST_TEXT {
        output.warnings.push(message!(
            "Mermaid refuses more than {MOST_EDGES} edges or {LONGEST_TEXT} characters, and this has {edges} and {length}; raise its `maxEdges` and `maxTextSize`, or use `--to dot`",
            "Mermaid refuse plus de {MOST_EDGES} arcs ou de {LONGEST_TEXT} caractères, et il y en a ici {edges} et {length} ; augmentez ses `maxEdges` et `maxTextSize`, ou utilisez `--to dot`",
            length = text.len()
        ));
    }
    Ok(output.out.write_all(text.as_bytes())?)
}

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
        // A line that has `direction LR` anywhere in it is taken for that statement.
        let is_inner_space = c == ' ' && index > 0 && index + 1 < text.len();
        let is_inner_space = is_inner_space && !text[..index].ends_with("direction");
        if (!c.is_ascii() && !c.is_whitespace())
            || c.is_ascii_alphanumeric()
            || c == ','
            || is_inner_space
        {
            quoted.push(c);
        } else {
            quoted.push_str(&format!("#{};", u32::from(c)));
        }
    }
    quoted + "\""
}
