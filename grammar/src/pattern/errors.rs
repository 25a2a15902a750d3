//! What is wrong with a pattern. The library only says it in English.

use nerode_base::{Diagnostic, Edit, code, message};
use regex_syntax::ast::{self, Ast, ErrorKind};
use regex_syntax::hir;

use super::extent::slashed;
use super::tree::{in_line, parse};
use crate::ast::Span;
use crate::chars;
use crate::limits;

const FLAGS: &str = "imsxa";
/// JavaScript's other flags, which do not change which whole strings match.
const SEARCH_FLAGS: &str = "guyd";

/// `/users/42/edit/` would be a pattern that ends at its second slash, and then something else.
pub(crate) fn inner_slash(line: &str, source: Span, flags: Span) -> Option<Diagnostic> {
    let (closing, after) = (source.range().end, flags.range().end);
    let run = &line[after..after + chars::prefix_len(&line[after..], |c| !chars::is_space(c))];
    let between =
        run[..run.find('/')?].trim_start_matches([')', '*', '?']).trim_end_matches(['(', '~']);
    let is_operator = ["+", "|", "&", "-", ",", "==", "!=", "<=", ">="].iter().any(|it| {
        between.starts_with(it) && (between == *it || between[it.len()..].starts_with('@'))
    });
    if is_operator && of_flags(line, flags).is_none() {
        return None;
    }
    let whole = Span::new(source.range().start - 1, after + run.rfind('/')? + 1);
    let meant = slashed(&line[source.range().start..whole.range().end - 1]);
    let message = message!(
        "this slash ends the pattern; one that is part of it is written `\\/`",
        "cette barre oblique termine le motif ; celle qui en fait partie s'écrit `\\/`"
    );
    Some(
        Diagnostic::syntax(Span::new(closing, closing + 1), message)
            .with_fixes([Edit::replace(whole, meant)]),
    )
}

pub(super) fn of_flags(line: &str, flags: Span) -> Option<Diagnostic> {
    let letters = &line[flags.range()];
    let is_wrong = |&(at, c): &(usize, char)| !FLAGS.contains(c) || letters[..at].contains(c);
    let (at, flag) = letters.char_indices().find(is_wrong)?;
    let span = Span::new(flags.range().start + at, flags.range().start + at + flag.len_utf8());
    if letters.len() <= 4
        && letters.chars().all(|c| FLAGS.contains(c) || SEARCH_FLAGS.contains(c))
        && SEARCH_FLAGS.contains(flag)
    {
        let message = message!(
            "the flag `{flag}` is not needed: a pattern is over Unicode, and `@found(…)` is a search",
            "le drapeau `{flag}` est inutile : un motif porte sur Unicode, et `@found(…)` est une recherche"
        );
        let kept = letters.replace(|c| SEARCH_FLAGS.contains(c), "");
        return Some(Diagnostic::syntax(span, message).with_fixes([Edit::replace(flags, kept)]));
    }
    let message = message!(
        "{found} is read as flags, which are `i`, `s`, `m`, `x` and `a`, each once; a slash in a pattern is `\\/`, and a symbol that follows needs a space",
        "{found} est lu comme des drapeaux, qui sont `i`, `s`, `m`, `x` et `a`, une fois chacun ; une barre oblique dans un motif s'écrit `\\/`, et un symbole qui suit demande une espace",
        found = code(letters)
    );
    Some(Diagnostic::syntax(span, message))
}

pub(super) fn of_syntax(line: &str, source: Span, flags: Span, error: &ast::Error) -> Diagnostic {
    use ErrorKind::*;
    let span = in_line(source, error.span());
    let is_named_reference =
        ["\\k", "\\g", "P="].iter().any(|start| line[span.range().start..].starts_with(start));
    let why = match error.kind() {
        _ if &line[span.range()] == "\\Z" => {
            return describe(line, span, ["is written `\\z`", "s'écrit `\\z`"]).replace_with("\\z");
        }
        _ if &line[span.range()] == "\\0" => [
            "is octal, which is not read; the character NUL is `\\x00`",
            "est en octal, qui ne se lit pas ; le caractère NUL s'écrit `\\x00`",
        ],
        ClassUnclosed if line[source.range()].contains(']') => [
            "is never closed; within a class, a bracket that is a character is `\\[` or `\\]`",
            "n'est jamais fermé ; dans une classe, le caractère crochet s'écrit `\\[` ou `\\]`",
        ],
        NestLimitExceeded(_) => return limits::too_deep(span),
        UnsupportedLookAround => return look_around(line, source, flags, span),
        kind if *kind == UnsupportedBackreference || is_named_reference => [
            "is a back-reference, which no finite automaton can follow",
            "est une référence arrière, qu'aucun automate fini ne peut suivre",
        ],
        ClassUnclosed | GroupUnclosed | RepetitionCountUnclosed | SpecialWordBoundaryUnclosed => {
            ["is never closed", "n'est jamais fermé"]
        }
        GroupUnopened => ["closes nothing", "ne ferme rien"],
        ClassRangeInvalid | RepetitionCountInvalid => [
            "runs backwards: the smaller bound comes first",
            "est à l'envers : la plus petite borne vient en premier",
        ],
        ClassRangeLiteral => [
            "cannot be the end of a range; a dash that is a character is `\\-`",
            "ne peut pas borner un intervalle ; le caractère tiret s'écrit `\\-`",
        ],
        RepetitionMissing => ["has nothing to repeat", "n'a rien à répéter"],
        DecimalEmpty | DecimalInvalid | RepetitionCountDecimalEmpty => [
            "is not a number of repetitions; a brace that is a character is `\\{`",
            "n'est pas un nombre de répétitions ; le caractère accolade s'écrit `\\{`",
        ],
        ClassEscapeInvalid
        | EscapeHexEmpty
        | EscapeHexInvalid
        | EscapeHexInvalidDigit
        | EscapeUnexpectedEof
        | EscapeUnrecognized => ["does not make an escape here", "ne forme pas ici un échappement"],
        FlagDanglingNegation
        | FlagDuplicate { .. }
        | FlagRepeatedNegation { .. }
        | FlagUnexpectedEof
        | FlagUnrecognized => [
            "does not fit after `(?`, where `:`, `<name>` or the flags `imsxuUR` may stand",
            "ne convient pas après `(?`, où peuvent venir `:`, `<nom>` ou les drapeaux `imsxuUR`",
        ],
        _ => ["cannot stand here", "ne peut pas figurer ici"],
    };
    describe(line, span, why)
}

pub(super) fn of_meaning(line: &str, source: Span, error: &hir::Error) -> Diagnostic {
    let why = match error.kind() {
        hir::ErrorKind::UnicodePropertyNotFound | hir::ErrorKind::UnicodePropertyValueNotFound => {
            ["is not a property of Unicode", "n'est pas une propriété d'Unicode"]
        }
        _ => [
            "is about bytes under `(?-u)`, and symbols are characters; for ASCII classes, use the flag `a`",
            "porte sur des octets sous `(?-u)`, or les symboles sont des caractères ; pour des classes ASCII, prenez le drapeau `a`",
        ],
    };
    describe(line, in_line(source, error.span()), why)
}

fn describe(line: &str, span: Span, [en, fr]: [&str; 2]) -> Diagnostic {
    // An empty range is hard to see. The closing slash comes after it, if nothing else does.
    let start = span.range().start;
    let span = Span::new(start, span.range().end.max(line.ceil_char_boundary(start + 1)));
    let found = code(&line[span.range()]);
    Diagnostic::syntax(
        span,
        message!("in this pattern, {found} {en}", "dans ce motif, {found} {fr}"),
    )
}

fn look_around(line: &str, source: Span, flags: Span, span: Span) -> Diagnostic {
    if line[span.range()].contains('<') {
        let why = [
            "is a look-behind, which is not supported; write each condition as a pattern, with `&` between them",
            "est une assertion arrière (look-behind), non prise en charge ; écrivez chaque condition comme un motif, avec `&` entre eux",
        ];
        return describe(line, span, why);
    }
    let why = [
        "is a look-ahead, which is not supported; write each condition as a pattern, with `&` between them",
        "est une assertion avant (look-ahead), non prise en charge ; écrivez chaque condition comme un motif, avec `&` entre eux",
    ];
    let whole = Span { start: source.start - 1, end: flags.end };
    let (before, after) =
        (line[..whole.range().start].trim_end(), line[whole.range().end..].trim());
    // There, a look-ahead may see past what is matched.
    let is_found = before.to_ascii_lowercase().ends_with("@found(");
    let is_alone = (before.is_empty() || before.ends_with('=')) && after.is_empty();
    let fix = intersection(&line[source.range()], &line[flags.range()]).filter(|_| !is_found);
    let fix =
        fix.map(|text| Edit::replace(whole, if is_alone { text } else { format!("({text})") }));
    describe(line, span, why).with_fixes(fix)
}

/// `(?=A)B` matches the strings that start with `A` and match `B`.
fn intersection(text: &str, flags: &str) -> Option<String> {
    let mut rest = text.strip_prefix('^').or(text.strip_prefix("\\A")).unwrap_or(text);
    let mut terms = Vec::new();
    while let Some((sign, inside)) = [("", "(?="), ("~", "(?!")]
        .into_iter()
        .find_map(|(sign, start)| Some((sign, rest.strip_prefix(start)?)))
    {
        let closing =
            parse(inside, flags).err().filter(|it| *it.kind() == ErrorKind::GroupUnopened)?;
        let (condition, after) = inside.split_at(closing.span().start.offset);
        let is_union = matches!(parse(condition, flags).ok()?, Ast::Alternation(_));
        let [open, close] =
            if is_union || condition.contains("(?") { ["(?:", ")"] } else { ["", ""] };
        terms.push(format!("{sign}/{open}{condition}{close}(?s:.*)/{flags}"));
        rest = &after[1..];
    }
    // In `(?=a)b|c`, the look-ahead is about one branch only.
    let is_product = !matches!(parse(rest, flags).ok()?, Ast::Alternation(_));
    terms.push(format!("/{}/{flags}", if rest.is_empty() { "(?:)" } else { rest }));
    is_product.then(|| terms.join(" & "))
}
