//! Parsed lines take tens of times the memory of their text, so they count against the limit.

use nerode_base::{Budget, Limit};

use crate::Line;

/// One short line in this many is looked at. A prime, so as not to fall in step with the text.
const SAMPLING: usize = 61;
const LONGEST_SHORT_LINE: usize = 4096;

// These are below what was measured, so that only what would exhaust the machine is refused.
const SYNTAX_TREE_BYTES: usize = 200;
const BYTES_PER_BYTE: usize = 8;
/// A long line's tokens are all held at once.
const BYTES_PER_LONG_BYTE: usize = 32;
const BYTES_PER_EXPRESSION_BYTE: usize = 128;
/// In a pattern, `\w` is some 800 ranges.
const BYTES_PER_ESCAPE: usize = 6000;

/// Refuses text whose parsed lines would not fit in the budget, in much less time than parsing takes.
pub fn check_memory(text: &str, budget: &Budget) -> Result<(), Limit> {
    let ends = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()).chain([text.len()]);
    let (mut start, mut bytes) = (0, 0);
    for (number, end) in (1..).zip(ends) {
        if end - start > LONGEST_SHORT_LINE {
            bytes += tree_bytes(&text[start..end], BYTES_PER_LONG_BYTE);
        } else if number % SAMPLING == 0 {
            bytes += SAMPLING * short_line_bytes(&text[start..end]);
        }
        budget.check_bytes(bytes)?;
        start = end + 1;
    }
    Ok(())
}

/// The same for a text that is one expression.
pub fn check_expression_memory(text: &str, budget: &Budget) -> Result<(), Limit> {
    budget.check_bytes(
        text.len().saturating_mul(BYTES_PER_EXPRESSION_BYTE).saturating_add(class_bytes(text)),
    )
}

fn short_line_bytes(line: &str) -> usize {
    let has_tree = !line.is_empty() && Line::parse(line).plain().is_none();
    size_of::<Line>() + if has_tree { tree_bytes(line, BYTES_PER_BYTE) } else { 0 }
}

fn tree_bytes(line: &str, per_byte: usize) -> usize {
    let is_comment = line.trim_start().starts_with(['#', '/']);
    let has_expression = !is_comment && (line.contains('=') || line.starts_with("assert"));
    let per_byte = if has_expression { BYTES_PER_EXPRESSION_BYTE } else { per_byte };
    line.len().saturating_mul(per_byte).saturating_add(SYNTAX_TREE_BYTES + class_bytes(line))
}

fn class_bytes(text: &str) -> usize {
    let patterns = text.find('/').map_or("", |start| &text[start..]);
    let escapes = patterns.split('\\').skip(1).filter(|it| it.starts_with(['w', 'W', 'p', 'P']));
    escapes.count().saturating_mul(BYTES_PER_ESCAPE)
}
