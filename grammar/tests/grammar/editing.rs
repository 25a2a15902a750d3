use nerode_base::{Budget, Position};
use nerode_grammar::{Buffer, Line, Lines};
use proptest::prelude::*;

fn at(line: u32, byte: u32) -> Position {
    Position { line, byte }
}

/// The start and the text of each line, the slow way.
fn split(text: &str) -> Vec<(usize, &str)> {
    let mut lines = Vec::new();
    let mut start = 0;
    while let Some(len) = text[start..].find(['\r', '\n']) {
        lines.push((start, &text[start..start + len]));
        start += len + if text[start + len..].starts_with("\r\n") { 2 } else { 1 };
    }
    lines.push((start, &text[start..]));
    lines
}

fn offset(text: &str, position: Position) -> usize {
    let line = split(text).get(position.line as usize).copied();
    line.map_or(text.len(), |(start, line)| {
        start + line.floor_char_boundary(position.byte as usize)
    })
}

proptest! {
    #[test]
    fn edits_give_what_a_fresh_parse_gives(
        // The padding puts the edits near the end of a chunk of lines.
        padding in prop::sample::select(vec![0, 0, 0, 508, 1020]),
        edits in prop::collection::vec(
            ([0..8u32, 0..8u32], [0..5u32, 0..5u32], "(\r|\n|é|𝜀|p -a-> q|final |#){0,6}", 0..12),
            1..25,
        ),
    ) {
        let mut text = "}\r\n".repeat(padding as usize + 6);
        let mut buffer = Buffer::new(&text, &Budget::default());
        for (lines, bytes, new, how) in edits {
            let mut ends = [0, 1].map(|end| at(padding + lines[end], bytes[end]));
            ends.sort();
            text.replace_range(offset(&text, ends[0])..offset(&text, ends[1]), &new);
            if how == 0 {
                buffer.replace(&text, &Budget::default());
            } else {
                buffer.edit(ends[0]..ends[1], &new, &Budget::default());
            }
            prop_assert_eq!(&buffer.text(), &text);
            let (edited, fresh) = (buffer.lines().unwrap(), Lines::parse(&text));
            prop_assert_eq!(edited, &fresh);
            for (index, (_, line)) in split(&text).into_iter().enumerate() {
                prop_assert_eq!(edited[index].text(), line);
                prop_assert_eq!(edited[index].statement(), fresh[index].statement());
            }
        }
    }
}

#[test]
fn an_edit_parses_only_the_lines_it_touches() {
    let mut buffer = Buffer::new(&"final p\n".repeat(2000), &Budget::default());
    let snapshot = buffer.lines().unwrap().clone();
    assert_eq!(buffer.edit(at(700, 7)..at(700, 7), ", q", &Budget::default()), 1);
    assert_eq!(buffer.edit(at(700, 0)..at(700, 0), "initial p\n", &Budget::default()), 2);
    assert_eq!(buffer.edit(at(10, 7)..at(1500, 7), "", &Budget::default()), 1);
    assert_eq!((snapshot.len(), snapshot[700].text()), (2001, "final p"));
    assert!(same_parse(&snapshot[1999], &buffer.lines().unwrap()[510]));
}

#[test]
fn a_whole_new_text_keeps_the_lines_that_are_the_same() {
    let mut buffer = Buffer::new("final a\nfinal b\nfinal c\nfinal d\nfinal e", &Budget::default());
    let before = buffer.lines().unwrap().clone();
    buffer.replace("final a\nfinal x\nfinal c\nfinal y\nfinal e", &Budget::default());
    let kept: Vec<bool> =
        before.iter().zip(buffer.lines().unwrap().iter()).map(|(a, b)| same_parse(a, b)).collect();
    assert_eq!(kept, [true, false, true, false, true]);
}

fn same_parse(a: &Line, b: &Line) -> bool {
    std::ptr::eq(&*a.statement(), &*b.statement())
}

/// Any crate in the build can turn on ropey's `unicode_lines`.
#[test]
fn only_the_line_ends_of_lsp_end_a_line() {
    assert_eq!(ropey::Rope::from_str("a\u{2028}b\u{2029}c\u{85}d\u{b}e\u{c}f").len_lines(), 1);
    assert_eq!(ropey::Rope::from_str("a\rb\r\nc\n").len_lines(), 4);
}

#[test]
fn lines_know_their_ending_and_their_bounds() {
    for (text, ending) in [("", "\n"), ("a\r\nb\n", "\r\n"), ("a\rb\n", "\r"), ("\n\r\n", "\n")] {
        assert_eq!(Lines::parse(text).line_ending(), ending);
    }
    let lines = Lines::parse("a\nb\n");
    assert_eq!(lines.range(1..9).map(Line::text).collect::<Vec<_>>(), ["b", ""]);
    assert_eq!((lines.len(), lines.get(3)), (3, None));
    assert!(size_of::<Line>() <= 48);
}
