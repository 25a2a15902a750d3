//! `fmt`, `--in-place` and `-o`: what they write, and what they leave as it was.

use expect_test::expect;

use crate::sandbox::{ENDS_IN_AB, Sandbox};

const UNTIDY: &str = "# été\ndfa A {\ninitial   0\nfinal 1, 2\n0 -a-> 1 -a-> 2 -a-> 1\n}\n";

#[test]
fn fmt_checks_then_formats() {
    let sandbox =
        Sandbox::new(&[("d/a.auto", ENDS_IN_AB), ("d/b.auto", UNTIDY), ("d/c.att", "0  1 a")]);
    assert_eq!(sandbox.run("fmt d --check").exits(1).replace('\\', "/"), "d/b.auto\n");
    assert_eq!(sandbox.text("d/b.auto"), UNTIDY);
    sandbox.run("fmt d/c.att d/none.auto d/b.auto").tells("c.att").tells("none.auto").exits(2);
    assert_eq!(sandbox.run("fmt d --check").exits(0), "");
    assert_eq!(sandbox.pipe(UNTIDY, "fmt -").exits(0), sandbox.text("d/b.auto"));
    assert_eq!(sandbox.pipe(ENDS_IN_AB, "fmt -").exits(0), ENDS_IN_AB);
    sandbox.pipe(UNTIDY, "fmt - --check").exits(1);
}

#[test]
fn fmt_keeps_each_line_end() {
    let ran = Sandbox::new(&[]).pipe("A=a\r\nB=b\rC=c\nD=(\nE=e", "fmt -");
    assert_eq!(ran.exits(0), "A = a\r\nB = b\rC = c\nD=(\nE = e");
}

#[test]
fn in_place_touches_only_its_automaton() {
    let sandbox = Sandbox::new(&[("a.auto", &format!("L  =  aa*\n{UNTIDY}assert  A == L\n"))]);
    assert_eq!(sandbox.run("minimize a.auto::A --in-place").exits(0), "");
    let once = sandbox.text("a.auto");
    expect![[r#"
        L  =  aa*
        # été
        dfa A {
        initial   0
        final 1
        0 -a-> 1
        1 -a-> 1
        }
        assert  A == L
    "#]]
    .assert_eq(&once);
    sandbox.run("minimize a.auto::A --in-place").exits(0);
    sandbox.run("determinize a.auto::L --in-place").refuses("is a definition");
    assert_eq!(sandbox.text("a.auto"), once);
}

#[test]
fn in_place_refuses_what_it_would_lose() {
    let broken = "initial 0\n0 -a-> 0, 1\n1 -> 2\n";
    let sandbox = Sandbox::new(&[("a.auto", broken), ("a.att", "0 1 a\n")]);
    sandbox.run("determinize a.auto --in-place").refuses("a.auto:3:");
    sandbox.run("determinize a.att --in-place").refuses("not `.auto` text");
    sandbox.run("determinize - --in-place").refuses("needs a file");
    sandbox.run("determinize a.auto --in-place -o b").refuses("--in-place");
    assert_eq!(sandbox.text("a.auto"), broken);
}

#[test]
fn rewriting_keeps_the_encoding_and_the_line_ends() {
    let savers: [fn(&str) -> Vec<u8>; 4] = [
        |text| format!("\u{feff}{text}").replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| text.chars().map(|c| c as u8).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for (command, save) in
        ["fmt", "minimize --in-place"].iter().flat_map(|c| savers.map(|s| (c, s)))
    {
        let sandbox = Sandbox::new(&[("plain.auto", UNTIDY)]);
        sandbox.write("saved.auto", save(UNTIDY));
        sandbox.run(&format!("{command} plain.auto")).exits(0);
        sandbox.run(&format!("{command} saved.auto")).exits(0);
        assert_ne!(sandbox.text("plain.auto"), UNTIDY);
        assert_eq!(sandbox.bytes("saved.auto"), save(&sandbox.text("plain.auto")));
    }
}

#[test]
fn a_failure_leaves_the_old_output() {
    let sandbox = Sandbox::new(&[("out.svg", "old")]);
    sandbox.run("convert -e 'a^5000' -o out.svg").refuses("--to dot");
    sandbox.run("convert -e a -o no/such/folder").refuses("cannot write");
    assert_eq!((sandbox.text("out.svg"), sandbox.file_count()), ("old".into(), 1));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let sandbox = Sandbox::new(&[("bad.auto", "assert a == b")]);
    for (line, code) in [
        ("convert -", 0),
        ("info - --json", 0),
        ("run - ab", 0),
        ("equiv - -e a", 1),
        ("check - bad.auto --format short", 1),
    ] {
        let mut command = sandbox.command(line);
        command.stdout(std::io::pipe().unwrap().1);
        let ran = crate::sandbox::Ran::of(&mut command, ENDS_IN_AB.as_bytes());
        assert_eq!((ran.code, &*ran.stderr), (Some(code), ""), "{line}");
    }
}

#[cfg(unix)]
mod unix {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};
    use std::os::unix::process::ExitStatusExt;

    use super::*;
    use crate::sandbox::Ran;

    fn shell(sandbox: &Sandbox, script: &str) -> Ran {
        Ran::of(sandbox.program("sh").args(["-c", script, env!("CARGO_BIN_EXE_nerode")]), b"")
    }

    #[test]
    fn links_and_permissions_are_kept() {
        for command in ["fmt", "minimize --in-place", "minimize -e a -o"] {
            let sandbox = Sandbox::new(&[("real/a.auto", UNTIDY)]);
            fs::set_permissions(sandbox.path("real/a.auto"), Permissions::from_mode(0o640))
                .unwrap();
            symlink("a.auto", sandbox.path("real/b.auto")).unwrap();
            symlink("real/b.auto", sandbox.path("link.auto")).unwrap();
            sandbox.run(&format!("{command} link.auto")).exits(0);
            assert_ne!(sandbox.text("real/a.auto"), UNTIDY);
            assert!(
                sandbox.path("link.auto").is_symlink() && sandbox.path("real/b.auto").is_symlink()
            );
            let mode = sandbox.path("real/a.auto").metadata().unwrap().permissions().mode();
            assert_eq!(mode & 0o777, 0o640);
        }
    }

    #[test]
    fn a_new_file_follows_the_umask() {
        let sandbox = Sandbox::new(&[]);
        shell(&sandbox, "umask 027; $0 convert -e a -o new").exits(0);
        assert_eq!(sandbox.path("new").metadata().unwrap().permissions().mode() & 0o777, 0o640);
    }

    #[test]
    fn a_write_that_fails_midway_leaves_the_old_file() {
        let long = format!("{UNTIDY}{}", "# filler\n".repeat(1000));
        let sandbox = Sandbox::new(&[("a.auto", &long)]);
        for command in ["fmt", "minimize --in-place", "convert -e a^999 -o"] {
            shell(&sandbox, &format!("ulimit -f 1; $0 {command} a.auto")).refuses("cannot write");
            assert!(sandbox.text("a.auto") == long && sandbox.file_count() == 1);
        }
    }

    #[test]
    fn streams_are_written_and_not_replaced() {
        let sandbox = Sandbox::new(&[]);
        let script = "p() { $0 convert -e $1 --to regex -o $2; }; mkfifo f
            { echo first; p a /dev/stdout; } >log; p b /dev/fd/3 3>>log; p c f & cat f >>log; test -p f";
        shell(&sandbox, script).exits(0);
        assert_eq!(sandbox.text("log"), "first\na\nb\nc\n");
    }

    #[test]
    fn ctrl_c_leaves_no_temporary_file() {
        let sandbox = Sandbox::new(&[("out", "old")]);
        let mut child = sandbox.command("minimize -e '(a+b)*a(a+b)^16' -o out").spawn().unwrap();
        // It is started beforehand, so that the signal follows the first write closely.
        let mut killer = sandbox.program("sh");
        let script = format!("read _; kill -INT {}", child.id());
        let mut killer = killer.args(["-c", &script]).spawn().unwrap();
        let entries = || fs::read_dir(sandbox.path("")).unwrap().count();
        let is_old = || sandbox.path("out").metadata().unwrap().len() == 3;
        while entries() == 1 && is_old() {
            assert!(child.try_wait().unwrap().is_none() || !is_old());
        }
        drop(killer.stdin.take());
        killer.wait().unwrap();
        let status = child.wait().unwrap();
        assert_eq!(entries(), 1);
        // On a busy machine the signal can come too late.
        assert!(is_old() && status.signal() == Some(2) || sandbox.text("out").ends_with("}\n"));
    }
}
