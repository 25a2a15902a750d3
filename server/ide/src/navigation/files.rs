//! What an entity is in the other files, through their imports.

use std::sync::Arc;

use compact_str::CompactString;
use nerode_analysis::{Analysis, ItemId};

use super::Entity;

/// An entity, and the file in which it is that.
pub(crate) type Sighting = (Arc<Analysis>, Entity);

impl Entity {
    /// The same thing in each of `files` that can mention it. The file that introduces it is first.
    pub(crate) fn everywhere(self, analysis: &Analysis, files: &[Arc<Analysis>]) -> Vec<Sighting> {
        let (home, entity) = self.at_home(analysis);
        let (mut found, mut seen) =
            (vec![(home.clone(), entity.clone())], foldhash::HashSet::default());
        let all = [&home, &analysis.shared()]
            .into_iter()
            .cloned()
            .chain(analysis.imported_files())
            .chain(files.iter().cloned())
            .collect::<Vec<_>>();
        for file in all.iter().filter(|file| seen.insert(file.file())) {
            for (id, item) in file.items() {
                let is_its_name = |name: &str, (other, _): (&Arc<Analysis>, ItemId)| {
                    named_in(other, name).file() == home.file()
                };
                let import = item
                    .import
                    .as_ref()
                    .and_then(|import| Some((&import.theirs, import.target()?)));
                let sighting = match (&entity, import) {
                    (Entity::Name(name), Some((theirs, target)))
                        if theirs.text == name && is_its_name(name, target) =>
                    {
                        if theirs.span == item.place.span {
                            entity.clone()
                        } else {
                            Entity::Imported(item.place.line, name.clone())
                        }
                    }
                    (Entity::State(block, state), _) => {
                        let (origin, origin_id) = file.origin(id);
                        if origin.file() != home.file()
                            || origin.item(origin_id).name != home.item(*block).name
                        {
                            continue;
                        }
                        Entity::StateOf(item.name.clone(), state.clone())
                    }
                    _ => continue,
                };
                if !found
                    .iter()
                    .any(|(known, same)| known.file() == file.file() && *same == sighting)
                {
                    found.push((file.clone(), sighting));
                }
            }
        }
        found
    }

    /// In the file where its name is chosen.
    pub(crate) fn at_home(self, analysis: &Analysis) -> Sighting {
        let target = |line: u32, name: &CompactString| {
            let imports = analysis
                .items()
                .filter(|(_, item)| item.place.line == line)
                .filter_map(|(_, item)| item.import.as_ref());
            imports.filter(|import| import.theirs.text == name).find_map(|import| import.target())
        };
        let elsewhere = match &self {
            Entity::Name(name) => Some((named_in(analysis, name), self.clone())),
            Entity::Imported(line, name) => target(*line, name)
                .map(|(other, _)| (named_in(other, name), Entity::Name(name.clone()))),
            Entity::StateOf(name, state) => (analysis.find(name).map(|id| analysis.origin(id)))
                .filter(|(origin, id)| origin.block(*id).is_some())
                .map(|(origin, id)| (origin, Entity::State(id, state.clone()))),
            _ => None,
        };
        elsewhere.unwrap_or_else(|| (analysis.shared(), self))
    }
}

/// The file that gives `name` its spelling: imports are followed unless they have an `as`.
fn named_in(analysis: &Analysis, name: &str) -> Arc<Analysis> {
    let item = analysis.find(name).map(|id| analysis.item(id));
    let import =
        item.and_then(|item| item.import.as_ref().filter(|it| it.theirs.span == item.place.span));
    import
        .and_then(|import| import.target())
        .map_or_else(|| analysis.shared(), |(other, _)| named_in(other, name))
}
