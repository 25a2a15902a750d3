use nerode_explain::Method;

use crate::sandbox::{ENDS_IN_AB, Sandbox, nerode};

#[test]
fn every_method_comes_in_every_format() {
    let sandbox = Sandbox::new(&[("a.auto", ENDS_IN_AB)]);
    for method in Method::ALL {
        let other = if method.needs_other { "-e 'a*b'" } else { "" };
        let line = format!("explain {} a.auto {other} --word aaaab", method.name);
        assert!(sandbox.run(&line).exits(0).starts_with("# "));
        assert!(sandbox.run(&format!("{line} --to latex")).exits(0).contains("\\end{document}"));
        assert_eq!(sandbox.run(&format!("{line} --to json")).json(0)["method"], method.name);
    }
}

#[test]
fn the_extension_chooses_the_format() {
    let sandbox = Sandbox::new(&[]);
    for (file, format) in [("a.tex", "latex"), ("a.json", "json"), ("a.md", "md")] {
        sandbox.run(&format!("explain glushkov -e ab --lang fr -o {file}")).exits(0);
        let printed = sandbox.run(&format!("explain glushkov -e ab --lang fr --to {format}"));
        assert_eq!(sandbox.text(file), printed.exits(0));
    }
    assert!(sandbox.text("a.md").contains("lettres"));
}

#[test]
fn options_change_the_steps() {
    let sandbox = Sandbox::new(&[("a.auto", "initial 0\nfinal 2\n0 -ε-> 1 -a-> 2 -ε-> 3 -b-> 0")]);
    let steps = |line: &str| sandbox.run(&format!("explain {line} a.auto --to json")).json(0);
    assert_ne!(steps("elimination --order 1,2"), steps("elimination --order 2,1"));
    assert_eq!(steps("remove-epsilon"), steps("remove-epsilon --closure before"));
    assert_ne!(steps("remove-epsilon --closure after"), steps("remove-epsilon --closure both"));
}

#[test]
fn refusals_say_why() {
    nerode("explain run -e a").refuses("--word");
    nerode("explain run -e a --word ab").refuses("`b` is not in the alphabet");
    nerode("explain product -e a").refuses("two inputs");
    nerode("explain arrival -e a --order nobody").refuses("`nobody`");
    nerode("explain glushkov -e 'a^500'").refuses("60");
}

#[test]
fn states_that_spell_out_labels_are_announced() {
    let sandbox = Sandbox::new(&[("g.auto", "initial p\nfinal q\np -(ab)-> q")]);
    assert!(
        sandbox
            .run("explain elimination g.auto")
            .exits(0)
            .contains("spell out its expression labels")
    );
}
