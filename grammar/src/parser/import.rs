//! `import A, B as C from "path"`.

use chumsky::prelude::*;
use compact_str::CompactString;
use nerode_base::{Diagnostic, message};

use super::expression::defined_name;
use super::token::*;
use crate::ast::{Import, ImportedName};
use crate::scanner::Scanner;
use crate::{Expected, TokenKind};

pub(super) fn import<'a>() -> impl Rule<'a, Import> {
    let declared = name(Expected::Name, |name| TokenKind::Declaration(name.clone()), unless_from);
    let renamed = name(Expected::Name, |name| TokenKind::Imported(name.clone()), before_as)
        .then_ignore(keyword(Expected::From, "as"))
        .then(declared.clone())
        .map(|(theirs, ours)| ImportedName { theirs, ours });
    // Else a mistake after `as` would have the name read again, and lose its tokens.
    let same = lookahead(None, |it| before_as(&mut Scanner::new(it.line, it.at)).is_none())
        .ignore_then(declared)
        .map(|name| ImportedName { theirs: name.clone(), ours: name });
    keyword(Expected::Statement, "import")
        .ignore_then(separated(0, TokenKind::Punctuation, renamed.or(same)))
        .then_ignore(keyword(Expected::From, "from"))
        .then(name(Expected::Path, |path| TokenKind::Path(path.clone()), Scanner::quoted))
        .map_with(|(names, path), extra| {
            // It is read to its end, so that completion knows the file.
            if names.is_empty() {
                let message = message!(
                    "name what is imported, as in `import A from …`",
                    "nommez ce qui est importé, comme dans `import A from …`"
                );
                let scanner: &mut Scanner = &mut extra.state().0;
                scanner.report(Diagnostic::syntax(path.span, message));
            }
            Import { names, path }
        })
}

fn unless_from(scanner: &mut Scanner) -> Option<CompactString> {
    if scanner.rest().starts_with('f') && scanner.spelled(&["from"]).is_some() {
        None
    } else {
        defined_name(scanner)
    }
}

/// A block may have a lower-case name, which can then be imported under another.
fn before_as(scanner: &mut Scanner) -> Option<CompactString> {
    let name = scanner.run()?;
    let mut ahead = Scanner::new(scanner.line, scanner.at);
    ahead.skip_space();
    ahead.spelled(&["as"]).map(|()| name)
}
