//! A result that is too large for an editor comes with a command line, which must make that result.

use nerode_analysis::Analysis;
use nerode_base::{Budget, Edit, Lang, Position};
use nerode_ide::actions::{Editor, offered};

use crate::sandbox::Sandbox;

const FILE: &str = "nfa A {\n  initial 0\n  final 4\n  0 -a,b-> 0\n  0 -a-> 1 -a,b-> 2 -a,b-> 3 -a,b-> 4\n}\nL = (a+b)*ab\n";

#[test]
fn each_advised_command_makes_what_its_action_would() {
    let (analysis, budget, mut advised) = (Analysis::of_text(FILE), Budget::default(), Vec::new());
    let usual = Editor::new("my file.auto".into());
    let small = Editor { most_transitions: 0, ..Editor::new("my file.auto".into()) };
    for (line, name) in [(0, "A"), (6, "L")] {
        let at = Position { line, byte: 0 };
        let [made, refused] = [&usual, &small]
            .map(|editor| offered(&analysis, editor, &(at..at), &[], Lang::En, &budget));
        for (made, refused) in made.iter().zip(refused) {
            let Err(error) = (refused.edits)(&budget) else { continue };
            let line = error
                .message
                .text(Lang::En)
                .split('`')
                .nth(1)
                .unwrap()
                .strip_prefix("nerode ")
                .unwrap();
            let (sandbox, result) =
                (Sandbox::new(&[("my file.auto", FILE)]), line.rsplit(' ').next().unwrap());
            sandbox.run(line).exits(0);
            sandbox.run(&format!("check {result}")).exits(0);

            let (text, edited) =
                (sandbox.text(result), Edit::apply(&(made.edits)(&budget).unwrap(), FILE));
            if made.title.contains("equations") {
                assert!(
                    text.lines().skip(1).all(|equation| edited.contains(equation)),
                    "{text}\n{edited}"
                );
            } else {
                sandbox.run(&format!("equiv 'my file.auto::{name}' {result}")).exits(0);
            }
            advised.push(line.replace("my file.auto", "FILE"));
        }
    }
    expect_test::expect![[r#"
        determinize 'FILE::A' --partial -o result.auto
        minimize 'FILE::A' --partial -o result.auto
        convert 'FILE::A' -o result.regex
        convert 'FILE::A' --to equations -o result.auto
        convert 'FILE::A' --to arrival -o result.auto
        eval '@thompson(L)' 'FILE' -o result.auto
        eval '@glushkov(L)' 'FILE' -o result.auto
        eval '@antimirov(L)' 'FILE' -o result.auto
        eval '@residuals(L)' 'FILE' -o result.auto
        eval '@special(L)' 'FILE' -o result.auto
        eval '@minimize(L)' 'FILE' -o result.auto"#]]
    .assert_eq(&advised.join("\n"));
}
