//! Every diagnostic of a file, whatever its format.

use crate::{File, Loader};
use nerode_analysis::{Analysis, check_imported};
use nerode_base::{Detail, Diagnostic, Place, Reason};
use nerode_base::{Report, Result};
use nerode_formats::{Imported, Reader};
use std::sync::Arc;

impl Loader<'_> {
    /// Every diagnostic of a file of any format, with the analysis of `.auto` text.
    pub fn check(&self, file: File) -> Result<(Report, Option<Arc<Analysis>>)> {
        let start = Place::start_of(file.id);
        self.check_within_budget(file).or_else(|error| match error.reason {
            Reason::Limit(limit) => {
                Ok((Report::of_text(vec![Diagnostic::too_large(start, limit)], ""), None))
            }
            _ => Err(error),
        })
    }

    fn check_within_budget(&self, file: File) -> Result<(Report, Option<Arc<Analysis>>)> {
        let mut report = Report::default();
        match file.format.reader {
            Reader::Auto => {
                let analysis = self.scope(file, &mut report)?;
                report.append(analysis.report(analysis.diagnostics(self.budget)?));
                return Ok((report, Some(analysis)));
            }
            Reader::Expression => match (Loader { needs_automaton: false, ..self.clone() })
                .load_file(file, None, &mut report)
            {
                Err(error) if error.report.diagnostics.is_empty() => return Err(error),
                Err(error) => report.append(error.report),
                Ok(_) => {}
            },
            _ => {
                let mut found = file.notes.clone();
                match self.import(&file, None) {
                    Ok(imported) => found.extend(self.check_part(&file, imported)?),
                    Err(error) if error.reason != Reason::Several => return Err(error),
                    Err(several) => {
                        for part in 1..=several.choices.len() {
                            found.extend(match self.import(&file, Some(part)) {
                                Ok(imported) => self.check_part(&file, imported)?,
                                Err(error) if error.is_limit() => return Err(error),
                                Err(error) => error.report.diagnostics,
                            });
                        }
                    }
                }
                found.sort_by_key(|diagnostic| diagnostic.place);
                report = Report::of_text(found, &file.text);
            }
        }
        Ok((report, None))
    }

    fn check_part(&self, file: &File, imported: Imported) -> Result<Vec<Diagnostic>> {
        let (homes, mut found) = (imported.state_places(&file.text), imported.diagnostics);
        found.retain(|diagnostic| diagnostic.detail != Detail::OtherTool);
        // The states of an expression's automaton are ours, and so are their faults.
        if imported.regex.is_none() {
            let checked = check_imported(&imported.automaton, file.id, &homes, self.budget)?;
            // Among several, what concerns a whole automaton goes to its first state.
            let title = homes.first().filter(|_| imported.parts > 1);
            let moved = |place| {
                title.copied().filter(|_| place == Place::start_of(file.id)).unwrap_or(place)
            };
            found.extend(checked.into_iter().map(|diagnostic| diagnostic.moved(moved)));
        }
        Ok(found)
    }
}
