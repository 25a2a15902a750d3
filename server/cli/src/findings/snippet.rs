//! Findings under their source lines, as rustc prints them. The console strips the colours.

use std::ops::Range;

use annotate_snippets::{
    self as snippets, AnnotationKind, Element, Group, Origin, Patch, Renderer, Snippet,
};
use nerode_base::Lang;
use nerode_formats::Place;

use super::{Finding, Findings, Level, inert};
use crate::wording;

/// A longer line is shown in part.
const WIDTH: usize = 120;
/// The characters of such a line that are shown before the place.
const LEAD: usize = 40;
/// A related place that is more lines away than this gets an excerpt of its own.
const NEAR: usize = 200;

/// We cut lines ourselves, since the renderer's time and memory grow with the whole line.
const RENDERER: Renderer = Renderer::styled().term_width(8 * WIDTH);

/// A place to underline, with a label unless it is the finding's own.
type Mark = (Place, Option<&'static str>);

impl Findings {
    pub(crate) fn snippets(&self, lang: Lang) -> String {
        let render = |finding| RENDERER.render(&self.groups(finding, lang)) + "\n\n";
        self.list.iter().map(render).collect()
    }

    fn groups<'a>(&'a self, finding: &'a Finding, lang: Lang) -> Vec<Group<'a>> {
        let Finding { place, level, code, message, .. } = finding;
        let is_near = |(other, _): &Mark| {
            other.line.abs_diff(place.line) <= NEAR
                && self.skipped(*other) + self.skipped(*place) == 0
        };
        let related = finding.related.iter().map(|&(place, label)| (place, Some(label)));
        let (near, far): (Vec<Mark>, Vec<Mark>) = related.partition(is_near);
        let excerpts = [[vec![(*place, None)], near].concat()].into_iter();
        let excerpts = excerpts.chain(far.into_iter().map(|mark| vec![mark]));
        let title = style(*level, lang).primary_title(inert(message)).id(*code);
        let main = title.elements(excerpts.flat_map(|marks| self.excerpt(&marks)));
        [main].into_iter().chain(self.fixes(finding, lang)).collect()
    }

    /// The lines from the first mark to the last. The renderer folds those in between.
    fn excerpt(&self, marks: &[Mark]) -> Vec<Element<'static>> {
        let (file, Place { line, column, .. }) = (inert(&self.file), marks[0].0);
        let skipped = self.skipped(marks[0].0);
        let lines = marks.iter().map(|(place, _)| place.line);
        let (first, last) = (lines.clone().fold(line, usize::min), lines.fold(line, usize::max));
        let (mut source, mut annotations) = (String::new(), Vec::new());
        for line in first..=last {
            let window = self.window(line, skipped);
            for &(place, label) in marks.iter().filter(|(place, _)| place.line == line) {
                let Range { start, end } = window.bytes(place);
                let kind = label.map_or(AnnotationKind::Primary, |_| AnnotationKind::Context);
                annotations.push(kind.span(source.len() + start..source.len() + end).label(label));
            }
            source.extend([&window.text, "\n"]);
        }
        let snippet = Snippet::source(source).line_start(first).annotations(annotations);
        if skipped == 0 {
            return vec![snippet.path(file).into()];
        }
        // The renderer would count columns from the cut.
        vec![Origin::path(file).line(line).char_column(column).into(), snippet.into()]
    }

    fn fixes(&self, finding: &Finding, lang: Lang) -> impl Iterator<Item = Group<'static>> {
        let short = finding.fixes.iter().filter(|(place, replacement)| {
            place.end_column.saturating_sub(place.column).max(replacement.chars().count())
                <= WIDTH - LEAD
        });
        short.enumerate().map(move |(index, (place, replacement))| {
            let window = self.window(place.line, self.skipped(*place));
            let lines: Vec<String> = replacement.split('\n').map(inert).collect();
            let patch = Patch::new(window.bytes(*place), lines.join("\n"));
            let help = snippets::Level::HELP.with_name(lang.pick("help", "aide"));
            help.secondary_title(wording::fix_title(index, replacement.is_empty(), lang))
                .element(Snippet::source(window.text).line_start(place.line).patch(patch))
        })
    }

    /// The characters of its line that are left out before a place.
    fn skipped(&self, place: Place) -> usize {
        let is_in_sight =
            place.column <= WIDTH - LEAD || self.line(place.line).chars().nth(WIDTH).is_none();
        if is_in_sight { 0 } else { place.column - LEAD }
    }

    fn window(&self, line: usize, skipped: usize) -> Window {
        let mut shown: Vec<char> = self.line(line).chars().skip(skipped).take(WIDTH + 1).collect();
        if let Some(first) = shown.first_mut().filter(|_| skipped > 0) {
            *first = '…';
        }
        if let Some(beyond) = shown.get_mut(WIDTH) {
            *beyond = '…';
        }
        Window { skipped, text: inert(&String::from_iter(shown)) }
    }

    fn line(&self, number: usize) -> &str {
        self.lines.get(&number).map_or("", String::as_str)
    }
}

/// What is shown of one line.
struct Window {
    /// The characters before it.
    skipped: usize,
    text: String,
}

impl Window {
    fn bytes(&self, place: Place) -> Range<usize> {
        let offset = |column: usize| {
            let shown = self.text.char_indices().nth(column.saturating_sub(self.skipped + 1));
            shown.map_or(self.text.len(), |(offset, _)| offset)
        };
        offset(place.column)..offset(place.end_column.max(place.column))
    }
}

/// A message that points at no line.
pub(crate) fn headline(level: Level, message: &str, lang: Lang) -> String {
    RENDERER.render(&[Group::with_title(style(level, lang).primary_title(inert(message)))]) + "\n"
}

fn style(level: Level, lang: Lang) -> snippets::Level<'static> {
    let style = match level {
        Level::Error => snippets::Level::ERROR,
        Level::Warning => snippets::Level::WARNING,
        Level::Info => snippets::Level::INFO,
        Level::Hint => snippets::Level::NOTE,
    };
    style.with_name(level.word(lang))
}
