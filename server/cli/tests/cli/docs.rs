//! The examples in the README and in docs/.
//!
//! An `auto` block is a file without an error, and an `auto,error` block has one. In a `console`
//! block each `$ nerode …` line is followed by its standard output.

use std::fs;

use crate::sandbox::{Sandbox, files_under, repository};

struct Block {
    tag: String,
    line: usize,
    text: String,
}

#[test]
fn examples_do_what_they_say() {
    let mut pages = files_under(&repository().join("docs"));
    pages.extend(fs::read_dir(repository()).unwrap().map(|entry| entry.unwrap().path()));
    pages.retain(|page| page.extension().is_some_and(|extension| extension == "md"));
    let (mut count, mut failures) = (0, Vec::new());
    for page in pages {
        // A page's commands may use the files that its earlier ones wrote.
        let sandbox = Sandbox::copy_of(&repository().join("samples"), "samples");
        for Block { tag, line, text } in blocks(&fs::read_to_string(&page).unwrap()) {
            let found = match &*tag {
                "auto" => check(&sandbox, &text, false),
                "auto,error" => check(&sandbox, &text, true),
                "console" => replay(&sandbox, &text),
                _ => continue,
            };
            count += 1;
            failures.extend(found.err().map(|why| format!("{}:{line}: {why}", page.display())));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(count > 10);
}

fn check(sandbox: &Sandbox, text: &str, has_error: bool) -> Result<(), String> {
    let ran = sandbox.pipe(text, "check - --from auto --format short");
    let is_right = ran.code == Some(i32::from(has_error));
    is_right.then_some(()).ok_or(format!("`check` gives {:?}\n{}", ran.code, ran.stdout))
}

fn replay(sandbox: &Sandbox, session: &str) -> Result<(), String> {
    let mut replayed = String::new();
    for line in session.lines().filter(|line| line.starts_with("$ ")) {
        let arguments = line.strip_prefix("$ nerode ").ok_or(format!("cannot run `{line}`"))?;
        let ran = sandbox.run(arguments);
        if ran.code == Some(2) && ran.stdout.is_empty() {
            return Err(format!("`{line}` fails\n{}", ran.stderr));
        }
        replayed.extend([line, "\n", &ran.stdout]);
    }
    // Blank lines may set commands apart, and editors remove the spaces at the ends of lines.
    let tidy = |text: &str| {
        let text = Vec::from_iter(text.lines().map(str::trim_end)).join("\n");
        Vec::from_iter(text.split("\n$ ").map(str::trim_end)).join("\n$ ")
    };
    (tidy(&replayed) == tidy(session)).then_some(()).ok_or(format!("it prints\n{replayed}"))
}

/// The fenced blocks, less the indentation of their fences.
fn blocks(page: &str) -> Vec<Block> {
    let (mut blocks, mut lines) = (Vec::new(), (1..).zip(page.lines()));
    while let Some((line, opening)) = lines.find(|(_, text)| text.trim_start().starts_with("```")) {
        let (indent, fenced) = opening.split_at(opening.len() - opening.trim_start().len());
        let tag = fenced.trim_start_matches('`');
        let fence = &fenced[..fenced.len() - tag.len()];
        let inside = lines.by_ref().map(|(_, text)| text).take_while(|text| text.trim() != fence);
        let text =
            inside.flat_map(|text| [text.strip_prefix(indent).unwrap_or(text), "\n"]).collect();
        blocks.push(Block { tag: tag.trim().into(), line, text });
    }
    blocks
}

#[test]
fn wrong_examples_are_caught() {
    let page =
        "- item\n\n  ````console\n  $ nerode run -e a b\n  accept b\n  ````\n```auto\nL = (\n```";
    let (sandbox, blocks) = (Sandbox::new(&[]), blocks(page));
    assert!(replay(&sandbox, &blocks[0].text).is_err());
    assert!(replay(&sandbox, &blocks[0].text.replace("accept", "reject")).is_ok());
    assert!(
        check(&sandbox, &blocks[1].text, false).is_err() && check(&sandbox, "L = a", true).is_err()
    );
}
