//! Findings under their source lines, as rustc prints them. The console strips the colours.

use std::collections::BTreeMap;
use std::ops::Range;

use annotate_snippets::{
    self as snippets, AnnotationKind, Group, Origin, Patch, Renderer, Snippet,
};
use nerode_formats::Place;
use nerode_locale::Lang;

use super::{Finding, Findings, Level, inert};
use crate::wording;

/// A longer line is shown in part.
const WIDTH: usize = 120;
/// The characters of such a line that are shown before the place.
const LEAD: usize = 40;

/// We cut lines ourselves, since the renderer's time and memory grow with the whole line.
const RENDERER: Renderer = Renderer::styled().term_width(8 * WIDTH);

impl Findings {
    pub(crate) fn snippets(&self, lang: Lang) -> String {
        let render = |finding| RENDERER.render(&self.groups(finding, lang)) + "\n\n";
        self.list.iter().map(render).collect()
    }

    fn groups<'a>(&'a self, finding: &'a Finding, lang: Lang) -> Vec<Group<'a>> {
        let Finding { place, level, code, message, .. } = finding;
        let mut marks: BTreeMap<Window, Vec<_>> = BTreeMap::new();
        let related = finding.related.iter().map(|&(place, label)| (place, Some(label)));
        for (place, label) in [(*place, None)].into_iter().chain(related) {
            marks.entry(self.window(place)).or_default().push((place, label));
        }
        let snippets = marks.into_iter().map(|(window, marks)| {
            let annotations = marks.into_iter().map(|(place, label)| {
                let kind = label.map_or(AnnotationKind::Primary, |_| AnnotationKind::Context);
                kind.span(window.bytes(place)).label(label)
            });
            Snippet::source(window.text.clone()).line_start(window.line).annotations(annotations)
        });
        let origin = Origin::path(inert(&self.file)).line(place.line).char_column(place.column);
        let title = style(*level, lang).primary_title(inert(message)).id(*code);
        let mut groups = vec![title.element(origin).elements(snippets)];
        groups.extend(self.fixes(finding, lang));
        groups
    }

    fn fixes(&self, finding: &Finding, lang: Lang) -> impl Iterator<Item = Group<'static>> {
        let short = finding.fixes.iter().filter(|(place, replacement)| {
            place.end_column.saturating_sub(place.column).max(replacement.chars().count())
                <= WIDTH - LEAD
        });
        short.enumerate().map(move |(index, (place, replacement))| {
            let window = self.window(*place);
            let lines: Vec<String> = replacement.split('\n').map(inert).collect();
            let patch = Patch::new(window.bytes(*place), lines.join("\n"));
            let help = snippets::Level::HELP.with_name(lang.pick("help", "aide"));
            help.secondary_title(wording::fix_title(index, replacement.is_empty(), lang))
                .element(Snippet::source(window.text).line_start(window.line).patch(patch))
        })
    }

    fn window(&self, place: Place) -> Window {
        let line = self.lines.get(&place.line).map_or("", String::as_str);
        let is_long = line.chars().nth(WIDTH).is_some();
        let skipped = if is_long { place.column.saturating_sub(LEAD + 1) } else { 0 };
        let mut shown: Vec<char> = line.chars().skip(skipped).take(WIDTH + 1).collect();
        if let Some(first) = shown.first_mut().filter(|_| skipped > 0) {
            *first = '…';
        }
        if let Some(beyond) = shown.get_mut(WIDTH) {
            *beyond = '…';
        }
        // The renderer draws nothing for an empty source.
        let text = if shown.is_empty() { " ".into() } else { inert(&String::from_iter(shown)) };
        Window { line: place.line, skipped, text }
    }
}

/// What is shown of one line.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Window {
    line: usize,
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
