use nerode_analysis::{Analysis, Cache};
use nerode_base::{Budget, FileId, Position};
use nerode_grammar::{Buffer, Lines};

use crate::budget;

/// A series of edits gives what a fresh reading gives.
///
/// The script is a text, then edits, separated by NUL. An edit starts with four characters that
/// stand for its start line, its start byte, and how many lines and bytes it replaces.
pub fn edits(script: &str) {
    let mut parts = script.split('\0');
    let (mut buffer, cache) =
        (Buffer::new(parts.next().unwrap_or(""), &Budget::default()), Cache::default());
    let kept = |buffer: &Buffer| {
        Analysis::new(FileId::default(), buffer.lines().expect("it is small").clone(), &cache)
            .diagnostics(&budget())
    };
    drop(kept(&buffer));
    for part in parts {
        let mut chars = part.chars();
        let [line, byte, lines, bytes] =
            [24, 48, 3, 12].map(|most| chars.next().map_or(0, |c| c as u32 % most));
        buffer.edit(
            Position { line, byte }..Position { line: line + lines, byte: byte + bytes },
            chars.as_str(),
            &Budget::default(),
        );

        let text = buffer.text();
        assert!(buffer.lines() == Ok(&Lines::parse(&text)), "{text:?}");
        assert_eq!(kept(&buffer), Analysis::of_text(&text).diagnostics(&budget()), "{text:?}");
    }
}
