//! Changes to `place` lines.

use compact_str::CompactString;
use nerode_base::Coordinates;
use nerode_formats::auto::{LINE_WIDTH, place_lines};
use nerode_grammar::ast::{Placement, Statement};
use nerode_grammar::{Line, LineKind, item_span, spelling};

use super::BlockEditor;

impl BlockEditor<'_> {
    /// A state that has a place keeps its line, and the others go after the last.
    pub fn place(&mut self, places: Vec<(CompactString, Coordinates)>) {
        let mut new = Vec::new();
        for (name, at) in places {
            let mut all = (0..self.lines.len()).flat_map(|index| {
                placements(self.line(index)).into_iter().map(move |it| (index, it))
            });
            match all.rfind(|(_, it)| it.state.text == name) {
                Some((index, old)) if old.at != at => {
                    self.replace(index, old.span, &at.to_string())
                }
                Some(_) => {}
                None => new.push((name, at)),
            }
        }
        let last = self.last(LineKind::Place);
        if let ([(name, at)], Some(index)) = (&new[..], last)
            && let Some(item) = placements(self.line(index)).pop()
            && let text = format!("{} {at}", spelling::state(name))
            && item.span.end as usize + text.len() < LINE_WIDTH
        {
            return self.append(index, item.span, &text);
        }
        let mut indices = last.map_or(self.lines.len(), |last| last + 1)..;
        place_lines(new.into_iter(), &mut |line| {
            self.insert(indices.next().unwrap_or_default(), line)
        });
    }

    pub fn remove_places(&mut self, is_removed: &dyn Fn(&str) -> bool) {
        for index in 0..self.lines.len() {
            let rest = without_places(self.line(index), is_removed);
            self.lines[index].1 = rest;
        }
    }
}

/// A line that loses all its places keeps its comment.
pub(super) fn without_places(line: &Line, is_removed: &dyn Fn(&str) -> bool) -> Line {
    let mut line = line.clone();
    loop {
        let placements = placements(&line);
        let Some(position) = placements.iter().position(|it| is_removed(&it.state.text)) else {
            return line;
        };
        let spans = Vec::from_iter(placements.iter().map(|it| it.state.span.to(it.span)));
        line =
            super::editor::replaced(&line, item_span(&spans, position).unwrap_or(line.code()), "");
    }
}

fn placements(line: &Line) -> Vec<Placement> {
    match (line.kind() == LineKind::Place).then(|| line.statement().into_owned()) {
        Some(Statement::Place(list)) => list.items,
        _ => Vec::new(),
    }
}
