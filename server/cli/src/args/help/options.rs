//! The help of each argument.

use clap::Arg;
use nerode_base::Lang;

pub(super) fn describe_argument(command: &str, argument: Arg, lang: Lang) -> Arg {
    let (en, fr) = help(command, argument.get_id().as_str());
    let mut help = lang.pick(en, fr).to_owned();
    // Clap would introduce the values in English, and on one long line.
    let values = argument.get_possible_values();
    let takes_value = argument.get_action().takes_values();
    for names in values.chunks(6).filter(|_| takes_value) {
        help += "\n  ";
        help += &Vec::from_iter(names.iter().map(|value| value.get_name())).join(", ");
    }
    let is_common =
        argument.is_global_set() || ["help", "version"].contains(&argument.get_id().as_str());
    let heading = is_common.then(|| lang.pick("Common options", "Options communes"));
    let argument = argument.help(help).long_help(None::<&str>).help_heading(heading);
    argument.hide_possible_values(takes_value).hide_default_value(takes_value)
}

fn help(command: &str, argument: &str) -> (&'static str, &'static str) {
    match (command, argument) {
        (_, "help") => ("Print this help", "Affiche cette aide"),
        (_, "version") => ("Print the version", "Affiche la version"),
        (_, "command") => ("The command", "La commande"),
        (_, "lang") => (
            "Language of messages (default: the locale's)",
            "Langue des messages (par défaut, celle du système)",
        ),
        (_, "max_states") => (
            "Most states to build\n(default: 10000000; check, handout, mark and lsp: 1000000)",
            "Nombre maximal d'états à construire\n(par défaut 10000000 ; check, handout, mark et lsp : 1000000)",
        ),
        (_, "max_memory") => (
            "Most megabytes for one step\n(default: 1024; check, handout, mark and lsp: 512)",
            "Mémoire maximale d'une étape, en Mo\n(par défaut 1024 ; check, handout, mark et lsp : 512)",
        ),
        (_, "max_file_size") => (
            "Most megabytes in a file (default: 256)",
            "Taille maximale d'un fichier, en Mo (par défaut 256)",
        ),
        (_, "paths") => (
            "Files or folders; - is standard input",
            "Fichiers ou dossiers ; - est l'entrée standard",
        ),
        (_, "format") => (
            "How to print diagnostics (default: human)",
            "Présentation des diagnostics (par défaut human)",
        ),
        (_, "deny_warnings") => {
            ("Exit with 1 on a warning too", "Sort avec le code 1 dès un avertissement")
        }
        (_, "fix") => (
            "Mend, in place, the errors that have one fix;\nwith =all, also take the first fix of each `ambiguous`",
            "Corrige sur place les erreurs qui n'ont qu'une correction ;\navec =all, prend aussi la première de chaque `ambiguous`",
        ),
        (_, "check") => (
            "List the files that would change, and change none",
            "Liste les fichiers qui changeraient, sans y toucher",
        ),
        ("run", "inputs") => (
            "FILE, FILE::Name or - (standard input), then the words",
            "FICHIER, FICHIER::Nom ou - (entrée standard), puis les mots",
        ),
        ("equiv", "inputs") => (
            "FILE, FILE::Name, - (standard input) or a folder",
            "FICHIER, FICHIER::Nom, - (entrée standard) ou un dossier",
        ),
        (_, "inputs") => (
            "FILE, FILE::Name or - (standard input)",
            "FICHIER, FICHIER::Nom ou - (entrée standard)",
        ),
        (_, "expressions") => {
            ("An expression, in the place of an input", "Une expression, à la place d'une entrée")
        }
        (_, "expression") => ("Any expression", "Une expression quelconque"),
        (_, "file") => (
            "A file whose names the expression may use",
            "Un fichier dont l'expression peut employer les noms",
        ),
        (_, "layout") => (
            "Keep the coordinates of a JFLAP, Automatarium or TikZ drawing",
            "Garde les coordonnées d'un dessin JFLAP, Automatarium ou TikZ",
        ),
        (_, "partial") => ("Leave out the sink", "Omet le puits"),
        (_, "in_place") => (
            "Rewrite the automaton in its file, as the editor does",
            "Réécrit l'automate dans son fichier, comme l'éditeur",
        ),
        (_, "output") => ("Write to this file", "Écrit dans ce fichier"),
        ("explain", "to") => (
            "Output format (default: from -o, else md)",
            "Format de sortie (par défaut selon -o, sinon md)",
        ),
        ("mark", "to") => (
            "Output format (default: from -o, else csv)",
            "Format de sortie (par défaut selon -o, sinon csv)",
        ),
        (_, "homework") => (
            "The teacher's file, with its answers",
            "Le fichier de l'enseignant, avec ses réponses",
        ),
        (_, "link") => (
            "Print a link to the sheet in the playground at this address",
            "Affiche un lien vers l'énoncé, dans la page web à cette adresse",
        ),
        (_, "print") => {
            ("Write the sheet as a web page, to print", "Écrit l'énoncé en page web, à imprimer")
        }
        (_, "submissions") => (
            "A folder or a zip archive with an entry for each student;\nor else those entries",
            "Un dossier ou une archive zip, avec une entrée par étudiant ;\nou bien ces entrées",
        ),
        (_, "feedback") => (
            "Write there a page for each student, and one for the class",
            "Y écrit une page par étudiant, et une pour la classe",
        ),
        (_, "single") => {
            ("All the files are one student's", "Tous les fichiers sont ceux d'un seul étudiant")
        }
        (_, "all_or_nothing") => {
            ("Give no partial credit", "Ne donne aucun point à un travail imparfait")
        }
        (_, "to") => (
            "Output format (default: from -o, else auto)",
            "Format de sortie (par défaut selon -o, sinon auto)",
        ),
        (_, "from") => (
            "Input format (default: from the extension)",
            "Format d'entrée (par défaut selon l'extension)",
        ),
        (_, "labels") => {
            ("How to read the labels of drawings", "Lecture des étiquettes des dessins")
        }
        (_, "symbols") => (
            "An OpenFst symbol table, for AT&T text",
            "Une table de symboles OpenFst, pour le texte AT&T",
        ),
        (_, "epsilon") => ("The label to read as ε", "L'étiquette à lire comme ε"),
        (_, "json") => ("Print JSON", "Affiche du JSON"),
        (_, "csv") => ("Print a table for a spreadsheet", "Affiche un tableau pour un tableur"),
        (_, "trace") => (
            "Show the active states after each symbol",
            "Montre les états actifs après chaque symbole",
        ),
        (_, "words") => (
            "Read one word a line; - is standard input",
            "Lit un mot par ligne ; - est l'entrée standard",
        ),
        (_, "all_paths") => (
            "Show each path of a word, those that accept it first\n(default: at most 100)",
            "Montre chaque chemin d'un mot, les acceptants d'abord\n(par défaut, 100 au plus)",
        ),
        (_, "length") => ("Only the words of this length", "Seulement les mots de cette longueur"),
        (_, "max_length") => {
            ("Only the words up to this length", "Seulement les mots jusqu'à cette longueur")
        }
        (_, "count") => (
            "Stop after N words; without N, print how many there are",
            "S'arrête après N mots ; sans N, affiche leur nombre",
        ),
        (_, "rejected") => {
            ("The words that are not in the language", "Les mots qui ne sont pas dans le langage")
        }
        (_, "allow_imports") => (
            "Let every input import files, and not only the reference",
            "Laisse chaque entrée importer des fichiers, et pas\nseulement la référence",
        ),
        (_, "method") => ("The method to show", "La méthode à détailler"),
        (_, "word") => ("The word, for run and pumping", "Le mot, pour run et pumping"),
        (_, "order") => (
            "The states to remove first, for elimination,\ndeparture and arrival",
            "Les états à éliminer d'abord, pour elimination,\ndeparture et arrival",
        ),
        (_, "closure") => (
            "Closure in remove-epsilon (default: before the letter)",
            "Clôture dans remove-epsilon (par défaut, avant la lettre)",
        ),
        (_, "operation") => (
            "The automaton that product gives (default: it compares)",
            "L'automate que donne product (par défaut, il compare)",
        ),
        (_, "notation") => (
            "How residuals are written: L/u (default) or u⁻¹L",
            "Notation des résiduels : L/u (par défaut) ou u⁻¹L",
        ),
        (_, "constant") => (
            "For pumping: try every cut uvw with |uv| ≤ N",
            "Pour pumping : essaie tout découpage uvw avec |uv| ≤ N",
        ),
        (_, "stdio") => (
            "Use standard input and output, as it always does",
            "Utilise l'entrée et la sortie standard, comme toujours",
        ),
        (_, "shell") => ("The shell", "Le shell"),
        _ => unreachable!("`{argument}` of `{command}` has no help"),
    }
}
