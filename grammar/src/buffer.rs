use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use nerode_base::Position;
use ropey::{Rope, RopeSlice};

use crate::line::Line;
use crate::lines::{self, Lines};

/// A text that is being edited, with its lines kept parsed.
#[derive(Clone, Debug)]
pub struct Buffer {
    rope: Rope,
    lines: Lines,
}

impl Buffer {
    pub fn new(text: &str) -> Buffer {
        Buffer { rope: Rope::from_str(text), lines: Lines::parse(text) }
    }

    /// Puts `text` in the place of `range`, and returns how many lines that took parsing.
    pub fn edit(&mut self, range: Range<Position>, text: &str) -> usize {
        let (first, start) = self.locate(range.start.min(range.end));
        let (last, end) = self.locate(range.start.max(range.end));
        let untouched = self.lines.len() - (last + 1 - first);
        self.rope.remove(start..end);
        self.rope.insert(start, text);
        // The rope's count stays right when the edit brings a CR and an LF together.
        let count = self.rope.len_lines() - untouched;
        let parse = |line: RopeSlice| Line::parse(Cow::from(line).trim_end_matches(['\r', '\n']));
        let new = (first..first + count).map(|index| parse(self.rope.line(index))).collect();
        let line_ending = lines::line_ending(&Cow::from(self.rope.line(0)));
        self.lines.splice(first..last + 1, new, line_ending);
        count
    }

    /// Takes a whole new text, and parses only the lines that the old one did not have.
    pub fn replace(&mut self, text: &str) {
        let new: Vec<&str> = lines::split(text).collect();
        let same = |(old, new): &(&Line, &&str)| old.text() == **new;
        let head = self.lines.iter().zip(&new).take_while(same).count();
        let tails = self.lines.range(head..self.lines.len()).rev().zip(new[head..].iter().rev());
        let tail = tails.take_while(same).count();

        let old = head..self.lines.len() - tail;
        // A plain line is parsed faster than it is looked up.
        let worth_keeping = self.lines.range(old.clone()).filter(|line| line.plain().is_none());
        let known: HashMap<&str, &Line> = worth_keeping.map(|line| (line.text(), line)).collect();
        let reuse =
            |text: &&str| known.get(text).map_or_else(|| Line::parse(text), |&line| line.clone());
        let middle = new[head..new.len() - tail].iter().map(reuse).collect();
        self.lines.splice(old, middle, lines::line_ending(text));
        self.rope = Rope::from_str(text);
    }

    pub fn lines(&self) -> &Lines {
        &self.lines
    }

    pub fn text(&self) -> String {
        String::from(&self.rope)
    }

    /// The line and the rope's character index. A position past the end of its line or of the text
    /// goes back to that end, and one inside a character to its start.
    fn locate(&self, position: Position) -> (usize, usize) {
        let index = position.line as usize;
        let Some(line) = self.lines.get(index) else {
            return (self.lines.len() - 1, self.rope.len_chars());
        };
        let byte = line.text().len().min(position.byte as usize);
        (index, self.rope.byte_to_char(self.rope.line_to_byte(index) + byte))
    }
}
