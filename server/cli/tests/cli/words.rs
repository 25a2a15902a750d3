use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::sandbox::{Sandbox, nerode};

fn words(arguments: &str) -> String {
    nerode(&format!("words {arguments}")).exits(0).replace('\n', " ")
}

#[test]
fn words_come_in_order() {
    assert_eq!(words("-e a*b* --count 5"), "ε a b aa ab ");
    assert_eq!(words("-e a*b* --length 2"), "aa ab bb ");
    assert_eq!(words("-e a*b* --max-length 3 --rejected"), "ba aba baa bab bba ");
    assert_eq!(words("-e ((a+b)(a+b))* --length 41"), "");
    assert_eq!(words("-e a* --count 0"), "");
    assert_eq!(
        words("-e {a^nb^n} --count 20").split(' ').nth(19),
        Some(&*("a".repeat(19) + &"b".repeat(19)))
    );
    assert_eq!(words("-e {a^nb^n} --max-length 2 --rejected"), "a b aa ba bb ");
}

#[test]
fn they_are_counted_without_being_listed() {
    assert_eq!(words("-e (a+b)* --length 70 --count"), "1180591620717411303424 ");
    assert_eq!(words("-e a+ab+ab --count"), "2 ");
    assert_eq!(words("-e a --rejected --count"), "∞ ");
    assert_eq!(words("-e {a^nb^n} --max-length 9 --count"), "5 ");
    nerode("words -e {a^nb^n} --count").refuses("needs `--length`");
}

#[test]
fn an_endless_list_streams_and_ends_with_its_reader() {
    let sandbox = Sandbox::new(&[]);
    let mut child = sandbox.command("words -e (a+b)*").stdout(Stdio::piped()).spawn().unwrap();
    let third = BufReader::new(child.stdout.take().unwrap()).lines().nth(2);
    assert_eq!(third.unwrap().unwrap(), "b");
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_language_without_an_automaton_is_run_and_compared() {
    assert_eq!(nerode("run -e {a^nb^n} aabb aab").exits(1), "accept aabb\nreject aab\n");
    assert!(
        nerode("equiv -e {a^nb^n} -e a*b*").exits(1).contains("`a` is not of the form `a^nb^n`")
    );
    nerode("subset -e {a^nb^n} -e a*b*").exits(0);
    nerode("equiv -e {a^nb^n} -e {a^mb^m} --max-states 1000").tells("up to length").exits(2);
    nerode("minimize -e {a^nb^n}").tells("error[no-automaton]").exits(2);
}

#[test]
fn every_path_of_a_word() {
    let sandbox = Sandbox::new(&[("a.auto", "initial 0\nfinal 1\n0 -a-> 0, 1")]);
    let paths = "accept aa\n  0 -a-> 0 -a-> 1  (final)\n  0 -a-> 0 -a-> 0  (not final)\n  0 -a-> 1  (stuck)\n";
    assert_eq!(sandbox.run("run a.auto aa --all-paths").exits(0), paths);
    assert!(
        sandbox
            .run("run a.auto aa --all-paths=1")
            .exits(0)
            .ends_with("(final)\n  … there are more; `--all-paths=N` shows N\n")
    );
}

#[test]
fn on_one_letter_the_form_has_the_same_words() {
    for language in ["(aaa+aaaaa)*", "a(aaa)*+aa(aaa)*+ε", "aa+a^5", "(aa)*", "a&aa", "0^3(00)*"] {
        let shown = nerode(&format!("info -e {language}")).exits(0).to_owned();
        let form = shown.lines().find_map(|line| line.strip_prefix("A + Bγ*")).unwrap();
        let sandbox = Sandbox::new(&[("a.auto", &format!("assert {form} == {language}"))]);
        sandbox.run("check a.auto").exits(0);
    }
}

#[test]
fn a_system_is_solved_as_it_was_typed() {
    let sandbox = Sandbox::new(&[("a.auto", "X = aX + bY\nY = bY + ε\nP = P a + Q\nQ = Q b + ε")]);
    let sheet = |line| sandbox.run(line).exits(0).to_owned();
    let right = sheet("explain right-linear a.auto::X");
    assert!(right.contains("X = aX + bY\nY = bY + ε\n") && right.contains("X = a*bb*"), "{right}");
    assert!(sheet("explain arrival a.auto::P").contains("P = b*a*"));
    assert!(
        sheet("explain departure a.auto::P")
            .contains("P = P a + Q\n```\n\nIt is not given as an automaton")
    );
}
