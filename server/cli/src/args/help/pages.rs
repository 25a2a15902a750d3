//! `--help`: what each command does, with examples. `options` describes their arguments.

use clap::Command;
use nerode_base::{Lang, say};

use super::options::describe_argument;

struct Page {
    name: &'static str,
    /// In English, then in French.
    about: [&'static str; 2],
    /// What follows the command's name.
    usage: &'static str,
    examples: &'static [&'static str],
}

const PAGES: &[Page] = &[
    Page {
        name: "nerode",
        about: [
            "Finite automata and regular expressions: check, transform, compare and explain",
            "Automates finis et expressions régulières : vérifier, transformer, comparer, expliquer",
        ],
        usage: "COMMAND",
        examples: &[
            "check exercises/",
            "minimize -e '(a+b)*abb' --to table",
            "mark homework.auto submissions.zip -o marks.csv",
        ],
    },
    Page {
        name: "check",
        about: [
            "Report errors, warnings and failed assertions",
            "Signale les erreurs, les avertissements et les assertions fausses",
        ],
        usage: "PATH...",
        examples: &[
            "check lexer.auto",
            "check pasted.auto --fix=all",
            "check . --deny-warnings --format json",
        ],
    },
    Page {
        name: "fmt",
        about: ["Format .auto files in place", "Met en forme des fichiers .auto, sur place"],
        usage: "PATH...",
        examples: &["fmt lexer.auto", "fmt . --check"],
    },
    Page {
        name: "determinize",
        about: ["Print the subset automaton", "Affiche l'automate des parties"],
        usage: "INPUT",
        examples: &["determinize nfa.jff --to table", "determinize sheet.auto::A --in-place"],
    },
    Page {
        name: "minimize",
        about: [
            "Print the minimal deterministic automaton",
            "Affiche l'automate déterministe minimal",
        ],
        usage: "INPUT",
        examples: &[
            "minimize -e '(a+b)*abb' -o abb.svg",
            "minimize big.att --partial -o small.att",
        ],
    },
    Page {
        name: "eval",
        about: ["Print the automaton of an expression", "Affiche l'automate d'une expression"],
        usage: "EXPRESSION [FILE]",
        examples: &["eval '@thompson((ab+ba)*)'", "eval '@minimize(A & ~B)' sheet.auto"],
    },
    Page {
        name: "convert",
        about: [
            "Print the same automaton in another format",
            "Affiche le même automate dans un autre format",
        ],
        usage: "INPUT",
        examples: &["convert homework.jff -o homework.auto", "convert sheet.auto::A --to regex"],
    },
    Page {
        name: "info",
        about: ["Describe an automaton and its language", "Décrit un automate et son langage"],
        usage: "INPUT",
        examples: &["info homework.jff", "info -e 'a*b*' --json"],
    },
    Page {
        name: "run",
        about: ["Tell which words are accepted", "Indique quels mots sont acceptés"],
        usage: "INPUT [WORD]...",
        examples: &["run sheet.auto::A abb '' --trace", "run lexicon.att --words list.txt"],
    },
    Page {
        name: "words",
        about: [
            "List the words of a language, shortest first",
            "Énumère les mots d'un langage, les plus courts d'abord",
        ],
        usage: "INPUT",
        examples: &[
            "words -e '{a^n b^n}' --count 5",
            "words sheet.auto::A --max-length 4 --rejected",
        ],
    },
    Page {
        name: "equiv",
        about: [
            "Compare languages with a reference, and give shortest counterexamples",
            "Compare des langages à une référence et donne les plus courts contre-exemples",
        ],
        usage: "REFERENCE INPUT...",
        examples: &["equiv -e '(a+b)*abb' homework.jff", "equiv answer.auto submissions/ --csv"],
    },
    Page {
        name: "subset",
        about: [
            "Tell whether every word of A is a word of B",
            "Indique si tout mot de A est un mot de B",
        ],
        usage: "A B",
        examples: &["subset door.auto::System door.auto::Safe", "subset -e '(ab)*' -e '(a+b)*'"],
    },
    Page {
        name: "explain",
        about: [
            "Show the steps of a method, as in a course",
            "Détaille les étapes d'une méthode, comme en cours",
        ],
        usage: "METHOD INPUT...",
        examples: &[
            "explain glushkov -e '(ab+b)*ba'",
            "explain moore sheet.auto::A -o solution.tex",
        ],
    },
    Page {
        name: "handout",
        about: [
            "Write a sheet of exercises without its answers",
            "Écrit l'énoncé d'un devoir, sans ses réponses",
        ],
        usage: "HOMEWORK",
        examples: &[
            "handout homework.auto -o sheet.auto",
            "handout homework.auto --print sheet.html",
            "handout homework.auto --link https://example.org/nerode/",
        ],
    },
    Page {
        name: "mark",
        about: ["Mark the work of a class", "Note les copies d'une classe"],
        usage: "HOMEWORK SUBMISSIONS...",
        examples: &[
            "mark homework.auto submissions.zip -o marks.csv --feedback feedback/",
            "mark homework.auto submission/ --single --to gradescope",
        ],
    },
    Page {
        name: "lsp",
        about: [
            "Run the language server, for editors",
            "Lance le serveur de langage, pour les éditeurs",
        ],
        usage: "",
        examples: &["lsp --max-states 5000000"],
    },
    Page {
        name: "completions",
        about: ["Print a shell's completion script", "Affiche le script de complétion d'un shell"],
        usage: "SHELL",
        examples: &["completions fish > ~/.config/fish/completions/nerode.fish"],
    },
    Page {
        name: "manual",
        about: ["Print the manual page, in roff", "Affiche la page de manuel, en roff"],
        usage: "",
        examples: &["manual | man -l -"],
    },
    Page {
        name: "help",
        about: ["Print the help of a command", "Affiche l'aide d'une commande"],
        usage: "[COMMAND]",
        examples: &["help minimize"],
    },
];

/// Gives its help to `command`, which has been built, and to those under it.
pub(crate) fn describe(command: Command, lang: Lang) -> Command {
    let name = command.get_name().to_owned();
    let page = PAGES.iter().find(|page| page.name == name).expect("each command has a page");
    let is_top = name == "nerode";
    let heading = |title: &str| {
        let style = command.get_styles().get_header();
        format!("{style}{title}:{style:#}")
    };
    let (usage_title, examples_title) =
        (heading(lang.pick("Usage", "Utilisation")), heading(lang.pick("Examples", "Exemples")));
    let words = ["nerode", if is_top { "" } else { &name }, page.usage, "[OPTIONS]"];
    let usage = Vec::from_iter(words.into_iter().filter(|word| !word.is_empty())).join(" ");
    let examples: String = page.examples.iter().map(|line| format!("\n  nerode {line}")).collect();
    let closing = if is_top { exit_codes(lang) } else { String::new() };
    command
        .about(lang.pick(page.about[0], page.about[1]))
        .help_template(format!(
            "{{about}}\n\n{usage_title} {{usage}}\n\n{{all-args}}{{after-help}}"
        ))
        .override_usage(usage)
        .subcommand_help_heading(lang.pick("Commands", "Commandes"))
        .after_help(format!("{examples_title}{examples}{closing}"))
        .mut_args(|argument| describe_argument(&name, argument, lang))
        .mut_subcommands(|command| describe(command, lang))
}

fn exit_codes(lang: Lang) -> String {
    say!(
        lang,
        "\n\nExit codes: 0 done, or yes; 1 an error was found, or no; 2 could not do it.",
        "\n\nCodes de sortie : 0 fait, ou oui ; 1 une erreur trouvée, ou non ; 2 impossible."
    )
}
