//! One cause gives one message.
//!
//! A passage in another notation stands for all that is wrong on its lines. A foreign spelling
//! stands for the unknown names and symbols that it is read as, and becomes their error.

use std::ops::Range;

use nerode_base::{Code, Detail, Diagnostic, Place, Severity};

use super::{unknown_name, unknown_symbol};

/// Empty unless it is about a passage.
pub(super) fn covered_lines(found: &Diagnostic) -> Range<u32> {
    match found.detail {
        Detail::Passage { last_line } => found.place.line..last_line + 1,
        _ => 0..0,
    }
}

/// `found` is sorted by line.
pub(super) fn remove(found: &mut Vec<Diagnostic>) {
    for passage in Vec::from_iter(found.iter().filter(|it| !covered_lines(it).is_empty()).cloned())
    {
        let lines = covered_lines(&passage);
        let is_effect =
            |it: &Diagnostic| lines.contains(&it.place.line) && covered_lines(it).is_empty();
        let has_error =
            found.extract_if(.., |it| is_effect(it)).filter(Diagnostic::is_error).count() > 0;
        for own in found.iter_mut().filter(|it| has_error && it.place == passage.place) {
            (own.code, own.severity) = (Code::SYNTAX, Severity::Error);
        }
    }
    let mut kept = Vec::new();
    for on_line in found.chunk_by(|first, second| first.place.line == second.place.line) {
        let mut on_line = on_line.to_vec();
        let mut causes = Vec::from_iter(on_line.extract_if(.., |it| it.code == Code::AMBIGUOUS));
        causes.sort_by_key(|cause| (cause.place.span.start, u32::MAX - cause.place.span.end));
        causes.dedup_by(|inner, outer| is_within(inner.place, outer.place));
        for cause in &mut causes {
            let is_unknown = |it: &Diagnostic| {
                it.is_error() && [unknown_name::CODE, unknown_symbol::CODE].contains(&it.code)
            };
            let effects = Vec::from_iter(
                on_line.extract_if(.., |it| is_unknown(it) && is_within(it.place, cause.place)),
            );
            if let Some(first) = effects.first() {
                // The other fixes keep the reading that has turned out to be wrong.
                cause.fixes.truncate(1);
                (cause.code, cause.severity) = (first.code, first.severity);
                if first.detail != Detail::Guess {
                    cause.detail = first.detail.clone();
                }
            }
        }
        kept.extend(on_line.into_iter().chain(causes));
    }
    *found = kept;
}

fn is_within(inner: Place, outer: Place) -> bool {
    outer.span.start <= inner.span.start && inner.span.start < outer.span.end
}
