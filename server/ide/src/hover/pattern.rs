//! Hover on a pattern: what its slashes and its flags mean.

use nerode_base::say;

use super::Context;

const FLAGS: [(char, &str, &str); 5] = [
    ('i', "case is ignored", "la casse est ignorée"),
    ('s', "`.` also matches a line feed", "`.` reconnaît aussi un saut de ligne"),
    ('m', "`^` and `$` also match at line feeds", "`^` et `$` valent aussi aux sauts de ligne"),
    ('x', "spaces and comments are skipped", "les espaces et les commentaires sont ignorés"),
    (
        'a',
        r"`\d`, `\w`, `\s`, `\b` and case are those of ASCII",
        r"`\d`, `\w`, `\s`, `\b` et la casse sont ceux de l'ASCII",
    ),
];

impl Context<'_> {
    pub(super) fn pattern(self, flags: &str) -> Vec<String> {
        let lang = self.style.lang;
        let whole = say!(
            lang,
            "a pattern: the strings that it matches whole; `@found(…)` is a search",
            "un motif : les chaînes qu'il reconnaît en entier ; `@found(…)` est une recherche"
        );
        let flags = FLAGS.iter().filter(|(flag, ..)| flags.contains(*flag));
        let flags = flags
            .map(|(flag, en, fr)| say!(lang, "flag `{flag}`: {en}", "drapeau `{flag}` : {fr}"));
        std::iter::once(whole).chain(flags).collect()
    }
}
