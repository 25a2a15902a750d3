//! How `mark` finds students and their work, in folders and in archives.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::mark::{EVEN, HOMEWORK};
use crate::sandbox::Sandbox;

/// A file whose text starts with `->` is a link.
fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let (mut writer, options) =
        (ZipWriter::new(Cursor::new(Vec::new())), SimpleFileOptions::default());
    for (name, bytes) in files {
        match bytes.strip_prefix(b"->") {
            Some(target) => writer
                .add_symlink(*name, str::from_utf8(target).expect("it is in memory"), options)
                .expect("it is written to memory"),
            None => writer
                .start_file(*name, options)
                .map(|()| writer.write_all(bytes).expect("it is in memory"))
                .expect("it is in memory"),
        }
    }
    writer.finish().expect("it is in memory").into_inner()
}

fn replaced(bytes: &[u8], old: &[u8], new: &[u8]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    while let Some(at) = bytes.windows(old.len()).position(|window| window == old) {
        bytes[at..at + old.len()].copy_from_slice(new);
    }
    bytes
}

/// A line for each student.
fn rows(sandbox: &Sandbox, arguments: &str) -> String {
    sandbox.write("homework.auto", HOMEWORK);
    let marks = sandbox.run(&format!("mark homework.auto {arguments} --to json")).json(0);
    let row = |it: &serde_json::Value| {
        let mark = &it["exercises"]["Even"];
        let parts =
            [&it["student"], &it["id"], &mark["verdict"], &mark["file"], &mark["explanation"]];
        Vec::from_iter(parts.iter().filter_map(|it| it.as_str()).filter(|it| !it.is_empty()))
            .join(" | ")
            + "\n"
    };
    marks.as_array().expect("a list").iter().map(row).collect()
}

#[test]
fn each_entry_at_the_top_is_a_student() {
    let (even, unnamed) = (EVEN.as_bytes(), EVEN.replace("Even", "A"));
    let inner = zip(&[("work/Q1.auto", unnamed.as_bytes()), ("__MACOSX/work/._Q1.auto", b"\0")]);
    let files = [
        ("hw/First Last_123_assignsubmission_file/sheet.auto", even),
        ("hw/Flat Name_7_assignsubmission_file_ex1.auto", unnamed.as_bytes()),
        ("hw/lastfirst_LATE_1_456_ex2.auto", unnamed.as_bytes()),
        ("hw/lastfirst_LATE_1_457_ex1.pdf", b"%PDF"),
        ("hw/zipped.zip", &inner),
        ("hw/notepad/sheet.auto.txt", even),
        ("hw/notes/ex1.md", b"My answer is in the other file."),
        ("hw/notes/ex1.auto", unnamed.as_bytes()),
        ("hw/binary.auto", b"\0\0\x01"),
        ("hw/Thumbs.db", b"x"),
        ("hw/.hidden/sheet.auto", even),
        ("__MACOSX/hw/._x", b"x"),
        ("hw/Zoe\u{301}.auto", even),
    ];
    let sandbox = Sandbox::new(&[]);
    sandbox.write("class.zip", zip(&files));
    files.iter().for_each(|(name, bytes)| sandbox.write(format!("class/{name}"), bytes));
    expect_test::expect![[r#"
        binary | error | binary.auto | `binary.auto`: this is a binary file, not text: it holds NUL bytes
        First Last | 123 | right | sheet.auto
        Flat Name | 7 | right | ex1.auto
        lastfirst | 1 | missing | no automaton, definition or file has the name or the number of this exercise; no work was found in `ex2.auto` and `ex1.pdf`
        notepad | right | sheet.auto.txt
        notes | right | ex1.auto
        zipped | right | zipped.zip/work/Q1.auto
        Zoé | right | Zoé.auto
    "#]].assert_eq(&rows(&sandbox, "class.zip"));
    assert_eq!(rows(&sandbox, "class"), rows(&sandbox, "class.zip"));
    std::fs::create_dir(sandbox.path("absent")).unwrap();
    assert!(rows(&sandbox, "absent class/hw/zipped.zip").starts_with("absent | missing"));
    sandbox.run("mark homework.auto absent").refuses("no submission");
    sandbox.run("mark homework.auto none.zip").refuses("no such file");
}

#[test]
fn a_windows_archive_keeps_its_accents() {
    let sandbox = Sandbox::new(&[]);
    let archive = zip(&[("Helene-sheet.auto", EVEN.as_bytes()), ("other.auto", EVEN.as_bytes())]);
    sandbox.write("class.zip", replaced(&archive, b"Helene-", b"H\x82l\x8ane\\"));
    assert!(rows(&sandbox, "class.zip").starts_with("Hélène | right | sheet.auto"));
}

#[test]
fn a_hostile_archive_costs_only_its_student() {
    let (even, zeros) = (("sheet.auto", EVEN.as_bytes()), vec![b' '; 3 << 20]);
    let deep = (0..6).fold(zip(&[even]), |inner, _| zip(&[("more.zip", &inner)]));
    let liar = replaced(
        &zip(&[("sheet.auto", &zeros)]),
        &(3u32 << 20).to_le_bytes(),
        &100u32.to_le_bytes(),
    );
    let sandbox = Sandbox::new(&[]);
    sandbox.write(
        "class.zip",
        zip(&[
            ("hw/bomb.zip", &zip(&[even, ("zeros.bin", &zeros)])),
            ("hw/damaged.zip", b"PK\x03\x04 and no more"),
            ("hw/deep.zip", &deep),
            ("hw/escape.zip", &zip(&[even, ("../x.auto", b"x")])),
            ("hw/escape here/../../x.auto", even.1),
            ("hw/honest.auto", even.1),
            ("hw/huge/sheet.auto", &zeros),
            ("hw/liar.zip", &liar),
            ("hw/link.zip", &zip(&[("sheet.auto", b"->../../homework.auto")])),
            ("hw/link here/sheet.auto", b"->../honest.auto"),
            ("../outside.auto", even.1),
        ]),
    );
    expect_test::expect![[r#"
        .. | error | the archive is refused, since the path `../outside.auto` leads out of it
        bomb | too-large | the archive `bomb.zip` is refused, since it unpacks to more than 2 MB; `--max-file-size` raises that
        damaged | error | `damaged.zip` cannot be unpacked: the zip archive is damaged, or is not one
        deep | too-large | the archive is refused, since it nests more than 3 deep at `deep.zip/more.zip/more.zip/more.zip`
        escape | error | the archive is refused, since the path `../x.auto` leads out of it
        escape here | error | the archive is refused, since the path `hw/escape here/../../x.auto` leads out of it
        honest | right | honest.auto
        huge | too-large | sheet.auto | `sheet.auto` is too large: a student's automata may take 2 MB in all
        liar | error | liar.zip/sheet.auto | `liar.zip/sheet.auto` cannot be unpacked: the zip archive is damaged, or is not one
        link | error | the archive is refused, since `sheet.auto` is a link and not a file
        link here | error | the archive is refused, since `hw/link here/sheet.auto` is a link and not a file
    "#]].assert_eq(&rows(&sandbox, "class.zip --max-file-size 2"));
    assert_eq!(sandbox.file_count(), 2);
}

#[cfg(unix)]
#[test]
fn a_link_on_the_disk_stays_within_the_students_folder() {
    let sandbox = Sandbox::new(&[
        ("class/honest/real.txt", EVEN),
        ("class/thief/sheet.auto", "import Even from \"l.auto\""),
    ]);
    for (target, link) in [
        ("real.txt", "honest/a.auto"),
        ("../honest/real.txt", "thief/l.auto"),
        ("honest/real.txt", "top.auto"),
    ] {
        std::os::unix::fs::symlink(target, sandbox.path("class").join(link)).unwrap();
    }
    expect_test::expect![[r#"
        honest | right | a.auto
        thief | error | sheet.auto | line 1, column 18: cannot read `l.auto`: no such file or folder
        top | error | top.auto | `top.auto` is a link to something that is not among this student's files
    "#]].assert_eq(&rows(&sandbox, "class"));
}

#[test]
fn a_class_is_never_taken_for_a_student_nor_a_student_for_a_class() {
    let files = ["A_1_assignsubmission_file/s.auto", "B_2_assignsubmission_file/s.auto"];
    let sandbox = Sandbox::new(&[(files[0], EVEN), ("late.auto", EVEN)]);
    sandbox.write("class.zip", zip(&files.map(|name| (name, EVEN.as_bytes()))));
    assert_eq!(rows(&sandbox, "A_1_assignsubmission_file"), "A | 1 | right | s.auto\n");
    assert!(
        rows(&sandbox, "class.zip late.auto")
            .starts_with("class | error | this holds the files of several students")
    );
}
