use crate::sandbox::{Ran, Sandbox, nerode};

const COMMANDS: &str = "check fmt determinize minimize eval convert info run equiv subset explain lsp completions manual";

#[test]
fn every_command_has_help_in_both_languages() {
    let (overview, manual) = (nerode("--help"), nerode("manual"));
    for command in COMMANDS.split(' ') {
        assert!(overview.exits(0).contains(&format!("\n  {command} ")));
        assert!(manual.exits(0).contains(&format!(".SH NERODE {}\n", command.to_uppercase())));
        let english = nerode(&format!("{command} --help"));
        assert!(english.exits(0).contains(&format!("Examples:\n  nerode {command}")));
        assert_eq!(nerode(&format!("help {command}")).exits(0), english.stdout);
        assert!(nerode(&format!("{command} -h --lang=fr")).exits(0).contains("Exemples"));
    }
    assert!(nerode("help run --lang fr").exits(0).contains("Exemples"));
}

#[test]
fn version_and_completions() {
    assert_eq!(nerode("--version").exits(0), concat!("nerode ", env!("CARGO_PKG_VERSION"), "\n"));
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(nerode(&format!("completions {shell}")).exits(0).contains("deny-warnings"));
    }
}

#[test]
fn misuse_exits_with_2() {
    nerode("").refuses("Usage");
    nerode("minimise").refuses("'minimize'");
    nerode("help minimise").refuses("`minimise`");
    nerode("minimize").refuses("expected 1 input but found 0");
    nerode("minimize a -e b").refuses("expected 1 input but found 2");
    nerode("equiv a").refuses("expected 2 inputs");
    nerode("equiv - -").refuses("only once");
    nerode("run - --words -").refuses("only once");
    nerode("equiv a b --json --csv").refuses("--csv");
    nerode("convert a --from svg").refuses("svg");
}

#[test]
fn misuse_is_told_in_french() {
    nerode("minimise --lang fr").refuses("vouliez-vous dire `minimize` ?");
    nerode("--lang fr convert a --to png").refuses("les valeurs possibles sont `auto`");
    nerode("check --lang fr").refuses("il manque `<PATH>...`");
    nerode("info a --lang fr --max-states many").refuses("`many` ne convient pas");
    nerode("info a --lang fr --jsno").refuses("`--jsno` n'est pas attendu");
}

#[test]
fn the_locale_chooses_the_language() {
    let sandbox = Sandbox::new(&[]);
    let is_french = |options: &str, values: [&str; 3]| {
        let mut command = sandbox.command(&format!("info missing {options}"));
        command.envs(["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().zip(values));
        Ran::of(&mut command, b"").stderr.contains("introuvable")
    };
    assert!(is_french("", ["", "", "fr_CA.UTF-8"]) && is_french("", ["", "fr_FR", "en_GB"]));
    assert!(is_french("--lang fr", ["C", "", ""]));
    assert!(!is_french("", ["C", "fr_FR", "fr_FR"]) && !is_french("--lang en", ["fr_FR", "", ""]));
}
