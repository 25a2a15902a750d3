//! A text that is being edited, with its lines kept parsed.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use nerode_base::{Budget, Limit, Position, split_lines};
use ropey::Rope;

use crate::lines::{self, Lines};
use crate::{Line, check_memory};

#[derive(Clone, Debug)]
pub struct Buffer {
    rope: Rope,
    /// A text whose lines would not fit in memory is kept, and not parsed.
    lines: Result<Lines, Limit>,
}

/// A shorter insertion cannot add much to the memory in use, so it is not weighed.
const LONGEST_UNWEIGHED_EDIT: usize = 1 << 16;

impl Buffer {
    pub fn new(text: &str, budget: &Budget) -> Buffer {
        let lines = check_memory(text, budget).map(|()| Lines::parse(text));
        Buffer { rope: Rope::from_str(text), lines }
    }

    /// Puts `text` in the place of `range`, and returns how many lines that took parsing.
    pub fn edit(&mut self, range: Range<Position>, text: &str, budget: &Budget) -> usize {
        let (first, start) = self.locate(range.start.min(range.end));
        let (last, end) = self.locate(range.start.max(range.end));
        let untouched = self.rope.len_lines() - (last + 1 - first);
        self.rope.remove(start..end);
        self.rope.insert(start, text);
        if self.lines.is_err() || text.len() > LONGEST_UNWEIGHED_EDIT {
            self.replace(&self.text(), budget);
            return self.rope.len_lines();
        }
        // The rope's count stays right when the edit brings a CR and an LF together.
        let count = self.rope.len_lines() - untouched;
        let new = (first..first + count).map(|index| Line::parse(&self.line(index))).collect();
        let line_ending = lines::line_ending(&Cow::from(self.rope.line(0)));
        if let Ok(lines) = &mut self.lines {
            lines.splice(first..last + 1, new, line_ending);
        }
        count
    }

    /// Takes a whole new text, and parses only the lines that the old one did not have.
    pub fn replace(&mut self, text: &str, budget: &Budget) {
        let (Ok(lines), Ok(())) = (&mut self.lines, check_memory(text, budget)) else {
            return *self = Buffer::new(text, budget);
        };
        let new: Vec<&str> = split_lines(text).collect();
        let same = |(old, new): &(&Line, &&str)| old.text() == **new;
        let head = lines.iter().zip(&new).take_while(same).count();
        let tails = lines.range(head..lines.len()).rev().zip(new[head..].iter().rev());
        let tail = tails.take_while(same).count();

        let old = head..lines.len() - tail;
        // A plain line is parsed faster than it is looked up.
        let worth_keeping = lines.range(old.clone()).filter(|line| line.plain().is_none());
        let known: HashMap<&str, &Line> = worth_keeping.map(|line| (line.text(), line)).collect();
        let reuse =
            |text: &&str| known.get(text).map_or_else(|| Line::parse(text), |&line| line.clone());
        let middle = new[head..new.len() - tail].iter().map(reuse).collect();
        lines.splice(old, middle, lines::line_ending(text));
        self.rope = Rope::from_str(text);
    }

    pub fn lines(&self) -> Result<&Lines, Limit> {
        self.lines.as_ref().map_err(|limit| *limit)
    }

    pub fn text(&self) -> String {
        String::from(&self.rope)
    }

    /// A line without its end. Past the last one, it is empty.
    pub fn line(&self, index: usize) -> String {
        let mut line = self.rope.get_line(index).map(String::from).unwrap_or_default();
        line.truncate(line.trim_end_matches(['\r', '\n']).len());
        line
    }

    /// The line and the rope's character index. A position past the end of its line or of the text
    /// goes back to that end, and one inside a character to its start.
    fn locate(&self, position: Position) -> (usize, usize) {
        let index = position.line as usize;
        if index >= self.rope.len_lines() {
            return (self.rope.len_lines() - 1, self.rope.len_chars());
        }
        let byte = self.line(index).len().min(position.byte as usize);
        (index, self.rope.byte_to_char(self.rope.line_to_byte(index) + byte))
    }
}
