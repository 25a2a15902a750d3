use std::io::{BufRead, BufReader, Write};

use expect_test::expect;

use crate::sandbox::{ENDS_IN_AB, Sandbox, nerode};

#[test]
fn it_succeeds_when_every_word_is_accepted() {
    assert_eq!(nerode("run -e 'a*' '' aa ε").exits(0), "accept ε\naccept aa\naccept ε\n");
    assert_eq!(nerode("run a b -e 'a+bb'").exits(1), "accept a\nreject b\n");
    nerode("run -e a").refuses("expected a word");
}

#[test]
fn a_word_may_end_with_an_epsilon_move() {
    Sandbox::new(&[]).pipe("initial 0\nfinal 2\n0 -a-> 1 -ε-> 2", "run - a").exits(0);
}

#[test]
fn words_are_read_as_in_assertions() {
    nerode(r#"run -e '("open" "close")*' 'open close' eps"#).exits(0);
    nerode(r#"run -e '"-"? [0-9] + é' -1 'é'"#).exits(0);
    assert_eq!(nerode("run -e a 'a\nb\u{1b}'").exits(1), "reject a␊b␛\n");
}

#[test]
fn a_symbol_outside_the_alphabet_is_told_once() {
    let ran = nerode("run -e 'ab' b ax ay");
    assert_eq!(ran.tells("`x` is not in the alphabet {a, b}").stderr.lines().count(), 1);
}

#[test]
fn a_trace_stays_on_its_words_line() {
    let ran = Sandbox::new(&[]).pipe(ENDS_IN_AB, "run - aab '' axb --trace");
    expect![[r#"
        accept aab: {0} -a-> {0,1} -a-> {0,1} -b-> {0,2}
        reject ε: {0}
        reject axb: {0} -a-> {0,1} -x-> {}
    "#]]
    .assert_eq(ran.exits(1));
}

#[test]
fn a_list_may_be_saved_in_any_way() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let lists = [
        "é\n\nb\n".into(),
        "\u{feff}é\r\n\r\nb".into(),
        "é\r\rb\r".into(),
        b"\xe9\n\nb\n".to_vec(),
        utf16("\u{feff}é\r\n\r\nb\r\n"),
    ];
    for list in lists {
        let ran = Sandbox::new(&[]).pipe(&list, "run -e 'é?b?' bb --words -");
        assert_eq!(ran.exits(1), "reject bb\naccept é\naccept ε\naccept b\n", "{list:?}");
    }
}

#[test]
fn a_list_is_cut_at_its_line_ends_alone() {
    // Seven bytes a line, so that the reads end at every place in one.
    let sandbox = Sandbox::new(&[("list", &"ééa\r\n".repeat(160_000))]);
    let ran = sandbox.run("run -e ééa --words list --max-file-size 1");
    assert!(ran.exits(0) == "accept ééa\n".repeat(160_000));
}

#[test]
fn each_answer_comes_before_the_next_word() {
    let sandbox = Sandbox::new(&[]);
    let mut child = sandbox.command("run -e a --words -").spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (word, answer) in [("a", "accept a"), ("aa", "reject aa")] {
        writeln!(stdin, "{word}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    drop(stdin);
    assert_eq!(child.wait().unwrap().code(), Some(1));
}
