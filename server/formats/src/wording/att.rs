use nerode_base::{Lang, code, say};

use crate::read::fault::AttProblem;

pub(super) fn problem(problem: &AttProblem, lang: Lang) -> String {
    match problem {
        AttProblem::NotAState(field) => say!(
            lang,
            "expected a state number, found {field}: an AT&T line is `source target label`, or a final state alone",
            "un numéro d'état est attendu à la place de {field} : une ligne AT&T est `source cible étiquette`, ou un état final seul",
            field = code(field)
        ),
        AttProblem::HugeState(field) => say!(
            lang,
            "the state number {field} is past the limit of {most}",
            "le numéro d'état {field} dépasse la limite de {most}",
            field = code(field),
            most = u32::MAX
        ),
        AttProblem::TooManyColumns => say!(
            lang,
            "too many columns: an AT&T line has at most two states, two labels and a weight",
            "trop de colonnes : une ligne AT&T a au plus deux états, deux étiquettes et un poids"
        ),
        AttProblem::NotAWeight(field) => say!(
            lang,
            "expected a weight or the end of the line, found {field}",
            "un poids ou la fin de la ligne est attendu à la place de {field}",
            field = code(field)
        ),
        AttProblem::Weight(weight) => say!(
            lang,
            "this is a weighted automaton (the weight here is {weight}), and Nerode has no weights: remove them with `fstmap --map_type=rmweight`, or add the label if this line is a transition",
            "cet automate est pondéré (le poids vaut ici {weight}), et Nerode n'a pas de poids : retirez-les avec `fstmap --map_type=rmweight`, ou ajoutez l'étiquette si cette ligne est une transition",
            weight = code(weight)
        ),
        AttProblem::Transducer { input, output } => say!(
            lang,
            "this is a transducer (here it reads {input} and writes {output}{or_weight}), not a finite automaton: keep one side with `fstproject`, or foma's `upper-side net`",
            "ceci est un transducteur (il lit ici {input} et écrit {output}{or_weight}), pas un automate fini : gardez un côté avec `fstproject`, ou `upper-side net` dans foma",
            input = code(input),
            output = code(output),
            or_weight = match output.parse::<u64>() {
                Ok(_) => lang.pick(", unless that is a weight", ", à moins que ce soit un poids"),
                Err(_) => "",
            }
        ),
        AttProblem::FlagDiacritic(label) => say!(
            lang,
            "{label} is a flag diacritic, not a symbol: run foma's `eliminate flags` first",
            "{label} est un drapeau (flag diacritic), pas un symbole : lancez d'abord `eliminate flags` dans foma",
            label = code(label)
        ),
        AttProblem::BadTableLine(line) => say!(
            lang,
            "the symbol table has the line {line}, which is not a name and a number",
            "la table des symboles a la ligne {line}, qui n'est pas un nom suivi d'un numéro",
            line = code(line)
        ),
        AttProblem::NotInTable(label) => say!(
            lang,
            "the label {label} is not in the symbol table",
            "l'étiquette {label} n'est pas dans la table des symboles",
            label = code(label)
        ),
    }
}
