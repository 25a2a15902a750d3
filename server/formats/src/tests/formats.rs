use crate::{Format, Reader};

#[test]
fn formats_have_names_and_extensions() {
    for &format in Format::ALL {
        assert_eq!(Format::from_extension(format.name), Some(format));
    }
    let name = |extension| Format::from_extension(extension).map_or("", |format| format.name);
    let names = ["GV", "Jff", "att4", "tex", "mmd", "pdf", "txt"].map(name);
    assert_eq!(names, ["dot", "jff", "att", "tikz", "mermaid", "", ""]);
}

#[test]
fn the_manual_lists_every_format() {
    let manual = include_str!("../../../../docs/formats.md");
    let table = manual.lines().skip_while(|line| !line.starts_with("| Format |")).skip(2);
    let rows: Vec<&str> = table.take_while(|line| line.starts_with('|')).collect();
    assert_eq!(rows.len(), Format::ALL.len());
    for (row, format) in rows.iter().zip(Format::ALL) {
        let read = match format.reader {
            Reader::None => "no",
            Reader::Auto => "as `.auto`",
            Reader::Expression => "as `-e`",
            Reader::Foreign(_) => "yes",
        };
        let cells = format!("| `.{}` | {read} |", format.extensions.join("`, `."));
        assert!(row.starts_with(&format!("| `{}`", format.name)) && row.contains(&cells), "{row}");
    }
}

#[test]
fn other_lists_follow_ours() {
    let extensions = |is_listed: fn(&Format) -> bool| {
        Vec::from_iter(
            Format::ALL.iter().filter(|it| is_listed(it)).flat_map(|it| it.extensions).copied(),
        )
    };
    let manual = include_str!("../../../../docs/command-line.md").replace('\n', " ");
    let names = Vec::from_iter(Format::writable().iter().map(|format| format.name));
    assert!(manual.contains(&format!("`--to {}`", names.join("|"))));
    let checked = nerode_base::Lang::En
        .and_list(extensions(|it| it.is_checked_in_folders).iter().map(|it| format!("`.{it}`")));
    assert!(manual.contains(&format!("it takes the {checked} files")), "{checked}");
    // Most such files are not automata, so VS Code's explorer offers no import for them.
    const OTHERS: [&str; 3] = ["json", "markdown", "csv"];
    let imported =
        extensions(|it| matches!(it.reader, Reader::Foreign(_)) && !OTHERS.contains(&it.name))
            .join("|");
    assert!(
        include_str!("../../../../editors/vscode/package.json").contains(&format!("({imported})"))
    );
}

#[test]
fn the_first_line_tells_the_format() {
    for (text, name) in [
        ("<?xml version=\"1.0\"?><structure>", "jff"),
        ("{\n \"name\": \"A\"", "json"),
        ("{\"name\": \"A\"}", "json"),
        ("// drawn by hand\rdigraph{", "dot"),
        ("strict digraph G {", "dot"),
        ("# a test\n@NFA-explicit", "mata"),
        ("0\t1\ta\n1\n", "att"),
        ("0\n", "att"),
        ("0 -a-> 1", "auto"),
        ("digraph -a-> 1", "auto"),
        ("{0,1} -a-> 2", "auto"),
        ("", "auto"),
    ] {
        assert_eq!(Format::sniff(text).name, name, "{text}");
    }
}
