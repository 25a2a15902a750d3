use crate::sandbox::{Sandbox, nerode};

#[test]
fn each_limit_names_its_option() {
    let hard = "minimize -e '(a+b)*a(a+b)^40'";
    nerode(&format!("{hard} --max-states 1000"))
        .refuses("1000 states; raise it with `--max-states`");
    nerode(&format!("{hard} --max-memory 1")).refuses("1 MB; raise it with `--max-memory`");
    nerode(&format!("{hard} --max-states 1000 --lang fr")).refuses("1000 états");
}

#[test]
fn files_and_pipes_have_a_size_limit() {
    let text = format!("L = a #{}", " ".repeat(1 << 20));
    let sandbox = Sandbox::new(&[("big.auto", &text)]);
    for command in ["info big.auto", "fmt big.auto", "info -", "run -e a --words -"] {
        sandbox.pipe(&text, &format!("{command} --max-file-size 1")).refuses("`--max-file-size`");
    }
    sandbox.run("info big.auto --max-file-size 2").exits(0);
    #[cfg(unix)]
    sandbox.run("info /dev/zero --max-file-size 1").refuses("`--max-file-size`");
}

#[test]
fn parsed_lines_count_as_memory() {
    let heavy =
        ["\n".repeat(50_000), "?!\r".repeat(10_000), format!("final {}", "a ".repeat(30_000))];
    for text in heavy {
        let sandbox = Sandbox::new(&[("x.auto", &text)]);
        sandbox.run("info x.auto --max-memory 1").refuses("`--max-memory`");
        assert!(sandbox.run("check x.auto --max-memory 1").exits(2).contains("too-large"));
    }
    Sandbox::new(&[]).pipe("0 -a-> 1\n".repeat(10_000), "convert - --max-memory 1").exits(0);
}

#[test]
fn a_limit_of_the_language_is_a_limit_too() {
    let deep = format!("L = {}a{}", "(".repeat(200_000), ")".repeat(200_000));
    for text in [&deep, "L = a^99999999", &format!("L = /{}/", "a".repeat(30_000))] {
        let sandbox = Sandbox::new(&[("x.auto", text)]);
        sandbox.run("minimize x.auto").refuses("limit");
        assert!(sandbox.run("check x.auto").exits(2).len() < 2000);
    }
}

#[test]
fn nesting_within_the_limit_fits_on_both_threads() {
    let deep = format!("-e '{}a{}'", "(b".repeat(190), ")*".repeat(190));
    nerode(&format!("equiv {deep} {deep} {deep} {deep} --csv")).exits(0);
}

#[test]
fn a_counter_that_cannot_fit_is_refused_before_it_is_built() {
    // Building them would reach the limit on memory first.
    for condition in
        ["|w| mod 1000000000 = 0", "|w|_1 >= 1000000000", "value(w, 2) mod 1000000007 = 0"]
    {
        nerode(&format!("minimize -e '{{w in (0+1)* : {condition}}}' --max-memory 1"))
            .refuses("`--max-states`");
    }
}
