//! Diagnostics under their source lines, as rustc prints them. The console strips the colours.

use std::ops::Range;

use annotate_snippets::{
    self as snippets, AnnotationKind, Element, Group, Origin, Patch, Renderer, Snippet,
};
use nerode_base::{Detail, Diagnostic, FileId, Lang, Place, Severity, say};

use super::{Printer, inert};

/// A longer line is shown in part.
const WIDTH: usize = 120;
/// The characters of such a line that are shown before the place.
const LEAD: usize = 40;
/// A related place that is more lines away than this gets an excerpt of its own.
const NEAR: u32 = 200;

/// We cut lines ourselves, since the renderer's time and memory grow with the whole line.
const RENDERER: Renderer = Renderer::styled().term_width(8 * WIDTH);

/// A place to underline, with a label unless it is the diagnostic's own.
type Mark<'a> = (Place, Option<&'a str>);

impl<'a> Printer<'a> {
    pub(crate) fn snippets(&self) -> String {
        let render = |diagnostic| {
            // The renderer gives the excerpt that follows an `Origin` a second, empty one.
            let is_shown =
                |line: &&str| anstream::adapter::strip_str(line).to_string().trim() != ":::";
            let text = RENDERER.render(&self.groups(diagnostic));
            Vec::from_iter(text.split('\n').filter(is_shown)).join("\n") + "\n\n"
        };
        self.report.diagnostics.iter().map(render).collect()
    }

    fn groups(&self, diagnostic: &'a Diagnostic) -> Vec<Group<'a>> {
        let Diagnostic { place, severity, code, message, .. } = diagnostic;
        let is_near = |(other, _): &Mark| {
            other.file == place.file
                && other.line.abs_diff(place.line) <= NEAR
                && self.skipped(*other) + self.skipped(*place) == 0
        };
        let related =
            diagnostic.related.iter().map(|(place, label)| (*place, Some(label.text(self.lang))));
        let (near, far): (Vec<Mark>, Vec<Mark>) = related.partition(is_near);
        let excerpts = [[vec![(*place, None)], near].concat()].into_iter();
        let excerpts = excerpts.chain(far.into_iter().map(|mark| vec![mark]));
        let title = style(*severity, &format!("[{}]", code.0), self.lang)
            .primary_title(inert(message.text(self.lang)));
        let main = title.elements(excerpts.flat_map(|marks| self.excerpt(&marks)));
        [main].into_iter().chain(self.fixes(diagnostic)).collect()
    }

    /// The lines from the first mark to the last. The renderer folds those in between.
    fn excerpt(&self, marks: &[Mark<'a>]) -> Vec<Element<'a>> {
        let main @ Place { file, line, .. } = marks[0].0;
        let (path, skipped) = (inert(&self.workspace.name(file)).into_owned(), self.skipped(main));
        let lines = marks.iter().map(|(place, _)| place.line);
        let (first, last) = (lines.clone().fold(line, u32::min), lines.fold(line, u32::max));
        let (mut source, mut annotations) = (String::new(), Vec::new());
        for line in first..=last {
            let window = self.window(file, line, skipped);
            for &(place, label) in marks.iter().filter(|(place, _)| place.line == line) {
                let Range { start, end } = window.bytes(self.report.columns(place));
                let kind = label.map_or(AnnotationKind::Primary, |_| AnnotationKind::Context);
                annotations.push(kind.span(source.len() + start..source.len() + end).label(label));
            }
            source.extend([&window.text, "\n"]);
        }
        let snippet =
            Snippet::source(source).line_start(first as usize + 1).annotations(annotations);
        if skipped == 0 {
            return vec![snippet.path(path).into()];
        }
        // The renderer would count columns from the cut.
        let origin =
            Origin::path(path).line(line as usize + 1).char_column(self.report.columns(main)[0]);
        vec![origin.into(), snippet.into()]
    }

    fn fixes(&self, diagnostic: &Diagnostic) -> Vec<Group<'a>> {
        let (mut groups, lang) = (Vec::new(), self.lang);
        let help = || snippets::Level::HELP.with_name(lang.pick("help", "aide "));
        if let (Detail::Passage { .. }, [_]) = (&diagnostic.detail, &diagnostic.fixes[..]) {
            let option = if diagnostic.is_error() { "--fix" } else { "--fix=all" };
            let title = say!(
                lang,
                "`nerode check {option}` rewrites it",
                "`nerode check {option}` le réécrit"
            );
            return vec![Group::with_title(help().secondary_title(title))];
        }
        for fix in &diagnostic.fixes {
            let (place, columns) = (fix.place(), self.report.columns(fix.place()));
            if columns[1].saturating_sub(columns[0]).max(fix.text.chars().count()) > WIDTH - LEAD {
                continue;
            }
            let title = match (groups.len(), fix.text.as_str()) {
                (0, "") => lang.pick("you can remove it", "vous pouvez le supprimer"),
                (0, _) => lang.pick("you may mean this", "vous vouliez peut-être écrire ceci"),
                (_, "") => lang.pick("or remove it", "ou le supprimer"),
                (_, _) => lang.pick("or this", "ou ceci"),
            };
            let window = self.window(place.file, place.line, self.skipped(place));
            let lines: Vec<_> = fix.text.split('\n').map(inert).collect();
            let patch = Patch::new(window.bytes(columns), lines.join("\n"));
            let snippet =
                Snippet::source(window.text).line_start(place.line as usize + 1).patch(patch);
            groups.push(help().secondary_title(title).element(snippet));
        }
        groups
    }

    /// The characters of its line that are left out before a place.
    fn skipped(&self, place: Place) -> usize {
        let ([column, _], line) =
            (self.report.columns(place), self.report.line(place.file, place.line));
        let is_in_sight = column <= WIDTH - LEAD || line.chars().nth(WIDTH).is_none();
        if is_in_sight { 0 } else { column - LEAD }
    }

    fn window(&self, file: FileId, line: u32, skipped: usize) -> Window {
        let mut shown =
            Vec::from_iter(self.report.line(file, line).chars().skip(skipped).take(WIDTH + 1));
        if let Some(first) = shown.first_mut().filter(|_| skipped > 0) {
            *first = '…';
        }
        if let Some(beyond) = shown.get_mut(WIDTH) {
            *beyond = '…';
        }
        Window { skipped, text: inert(&String::from_iter(shown)).into_owned() }
    }
}

/// What is shown of one line.
struct Window {
    /// The characters before it.
    skipped: usize,
    text: String,
}

impl Window {
    fn bytes(&self, [start, end]: [usize; 2]) -> Range<usize> {
        let offset = |column: usize| {
            let shown = self.text.char_indices().nth(column.saturating_sub(self.skipped + 1));
            shown.map_or(self.text.len(), |(offset, _)| offset)
        };
        offset(start)..offset(end.max(start))
    }
}

/// A message that points at no line.
pub(crate) fn headline(severity: Severity, message: &str, lang: Lang) -> String {
    RENDERER.render(&[Group::with_title(style(severity, "", lang).primary_title(inert(message)))])
        + "\n"
}

/// French has a space before the colon.
fn style(severity: Severity, code: &str, lang: Lang) -> snippets::Level<'static> {
    let (level, french) = match severity {
        Severity::Error => (snippets::Level::ERROR, "erreur"),
        Severity::Warning => (snippets::Level::WARNING, "avertissement"),
        Severity::Info => (snippets::Level::INFO, "info"),
        Severity::Hint => (snippets::Level::NOTE, "conseil"),
    };
    level.with_name(lang.pick(format!("{}{code}", severity.keyword()), format!("{french}{code} ")))
}
