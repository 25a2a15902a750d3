//! `nerode fmt`.

use std::io::Write;
use std::path::Path;

use nerode_grammar::format;

use crate::Status;
use crate::args::{Fmt, Reading};
use crate::console::unless_closed;
use crate::context::Context;
use crate::error::{Result, catch_panic};
use crate::findings::inert;
use crate::input::{Loader, files_named, is_stdin, parse_lines};

pub(super) fn fmt(args: Fmt, context: &Context) -> Result<Status> {
    let loader = Loader::new(&Reading::default(), [], context)?;
    let files = files_named(&args.paths, &["auto"]);
    context.console.expect_files(files.len());
    let statuses = files.into_iter().map(|path| {
        let status = catch_panic(|| fmt_file(&path?, args.check, &loader, context));
        context.console.file_done();
        status.unwrap_or_else(|error| context.report(&error))
    });
    Ok(statuses.max().unwrap_or(Status::Yes))
}

fn fmt_file(path: &Path, only_checks: bool, loader: &Loader, context: &Context) -> Result<Status> {
    let source = loader.read_auto(path)?;
    context.show(&source.findings(source.encoding_note(context.lang).into_iter().collect()));
    let changes = format(&parse_lines(&source.text, context)?);
    if only_checks && !changes.is_empty() {
        context.console.print(&(inert(&source.label) + "\n"))?;
        return Ok(Status::No);
    }
    if !only_checks && is_stdin(path) {
        let bytes = source.encode(&with_changes(&source.text, changes))?;
        unless_closed(context.console.stdout().write_all(&bytes))?;
    } else if !changes.is_empty() {
        source.rewrite(path, &with_changes(&source.text, changes))?;
    }
    Ok(Status::Yes)
}

/// Each line keeps its own end, even in a file that mixes them.
fn with_changes(text: &str, changes: Vec<(usize, String)>) -> String {
    let mut changes = changes.into_iter().peekable();
    let (mut result, mut rest) = (String::with_capacity(text.len()), text);
    for number in 0.. {
        let (line, after) = rest.split_at(rest.find(['\n', '\r']).unwrap_or(rest.len()));
        let change = changes.next_if(|(changed, _)| *changed == number);
        result.push_str(change.as_ref().map_or(line, |(_, line)| line));
        let end;
        (end, rest) =
            after.split_at(if after.starts_with("\r\n") { 2 } else { after.len().min(1) });
        result.push_str(end);
        if end.is_empty() {
            break;
        }
    }
    result
}
