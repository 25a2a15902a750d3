//! `/api/max`, which is the pattern `api` with three flags.

use nerode_base::{Edit, code, message};

use super::finder::Finder;
use crate::pattern::slashed;

pub(super) fn find(finder: &mut Finder) {
    for (part, pattern) in finder.parts.iter().filter_map(|it| Some((it, it.pattern()?))) {
        let (whole, flags) = (finder.text(part.span), finder.text(pattern.flags));
        let source = &whole[1..whole.len() - flags.len() - 1];
        let is_word = source.chars().nth(1).is_some()
            && source.chars().all(|c| c.is_alphanumeric() || "-_".contains(c));
        // A plain word can only be matched in either case, so any other flag was not meant.
        if is_word && !["", "i", "ia", "ai"].contains(&flags) {
            let path = slashed(whole);
            let message = message!(
                "{flags} is read as flags of the pattern {source}; a slash in a pattern is `\\/`, as in {path}",
                "{flags} est lu comme des drapeaux du motif {source} ; une barre oblique dans un motif s'écrit `\\/`, comme dans {path}",
                flags = code(flags),
                source = code(source),
                path = code(&path)
            );
            finder.report(pattern.flags, message, [Edit::replace(part.span, path)]);
        }
    }
}
