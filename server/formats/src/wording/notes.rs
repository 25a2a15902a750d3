use nerode_base::{Lang, Noun, code, say};

use super::labels;
use crate::Note;
use crate::read::note::Remark;

impl Note {
    /// Without the place.
    pub fn message(&self, lang: Lang) -> String {
        match &self.remark {
            Remark::More(count) => say!(
                lang,
                "{more} not shown",
                "{more} en plus de celles-ci",
                more = lang.count(
                    *count,
                    Noun(["more remark is", "more remarks are"], ["remarque", "remarques"])
                )
            ),
            Remark::Label(doubt, label) => labels::doubt(*doubt, &code(label), lang),
            Remark::ZeroIsEpsilon => say!(
                lang,
                "the label `0` is read as ε, as OpenFst does; `--epsilon '<eps>'` makes it a symbol",
                "l'étiquette `0` est lue comme ε, comme dans OpenFst ; `--epsilon '<eps>'` en fait un symbole"
            ),
            Remark::ZeroIsSymbol => say!(
                lang,
                "the label `0` is read as a symbol, as foma does; `--epsilon 0` makes it ε",
                "l'étiquette `0` est lue comme un symbole, comme dans foma ; `--epsilon 0` en fait ε"
            ),
            Remark::ZeroWeights => say!(
                lang,
                "the fourth column is always `0`: it is read as a weight, not as a transducer's output",
                "la quatrième colonne vaut toujours `0` : elle est lue comme un poids, pas comme la sortie d'un transducteur"
            ),
            Remark::TableNames => say!(
                lang,
                "the labels could be the symbol table's names or its numbers: they are read as its names",
                "les étiquettes peuvent être les noms ou les numéros de la table des symboles : elles sont lues comme ses noms"
            ),
            Remark::AnyOtherSymbol => say!(
                lang,
                "to foma, `@_IDENTITY_SYMBOL_@` is any symbol outside the alphabet; here it is one symbol of that name",
                "pour foma, `@_IDENTITY_SYMBOL_@` est tout symbole hors de l'alphabet ; ici c'est un seul symbole de ce nom"
            ),
            Remark::Renamed { name, new_name } => say!(
                lang,
                "several states are named {name}: this one becomes {new_name}",
                "plusieurs états s'appellent {name} : celui-ci devient {new_name}",
                name = code(name),
                new_name = code(new_name)
            ),
            Remark::OneInitial(name) => say!(
                lang,
                "several states are marked initial, but JFLAP has only one: it is {name}, the last",
                "plusieurs états sont marqués initiaux, mais JFLAP n'en a qu'un : c'est {name}, le dernier",
                name = code(name)
            ),
            Remark::EmptyExpression => say!(
                lang,
                "the expression is empty, and is read as ε",
                "l'expression est vide, et elle est lue comme ε"
            ),
            Remark::NoInitialMark => say!(
                lang,
                "DOT shows an initial state by an arrow from a point: add `start [shape=point]; start -> STATE`",
                "en DOT, un état initial se marque par une flèche venant d'un point : ajoutez `start [shape=point]; start -> ÉTAT`"
            ),
            Remark::NoFinalMark => say!(
                lang,
                "DOT shows a final state by a double circle: add `STATE [shape=doublecircle]`",
                "en DOT, un état final se marque par un double cercle : ajoutez `ÉTAT [shape=doublecircle]`"
            ),
            Remark::GuessedInitial(name) => say!(
                lang,
                "no arrow shows the initial state: {name} is taken for it, from its name or its look",
                "aucune flèche ne désigne l'état initial : {name} est pris pour tel, d'après son nom ou son aspect",
                name = code(name)
            ),
            Remark::Unlabelled(count) => say!(
                lang,
                "an edge with no label is read as an ε-transition ({count} in this file)",
                "un arc sans étiquette est lu comme une ε-transition ({count} dans ce fichier)"
            ),
            Remark::SecondLabel(label) => say!(
                lang,
                "this edge has several labels, and only one is read: {label} is left out",
                "cet arc a plusieurs étiquettes, et une seule est lue : {label} est laissée de côté",
                label = code(label)
            ),
            Remark::Overwritten(label) => say!(
                lang,
                "Graphviz merges this edge with an earlier one (the graph is `strict`, or they share a `key`), so the label {label} is lost",
                "Graphviz fusionne cet arc avec un précédent (le graphe est `strict`, ou ils ont la même `key`) : l'étiquette {label} est perdue",
                label = code(label)
            ),
        }
    }
}
