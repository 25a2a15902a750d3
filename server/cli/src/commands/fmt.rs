//! `nerode fmt`.

use std::io::Write;
use std::path::Path;

use nerode_base::{Report, Result};
use nerode_ide::formatting::format;
use nerode_workspace::Loader;

use crate::args::{Fmt, Reading};
use crate::console::unless_closed;
use crate::context::Context;
use crate::disk::is_stdin;
use crate::error::catch_panic;
use crate::input::files_named;
use crate::input::read_auto;
use crate::output::{edit_in_place, edited};
use crate::report::inert;
use crate::status::Status;

pub(super) fn fmt(args: Fmt, context: &Context) -> Result<Status> {
    let loader = context.loader(&Reading::default(), [])?;
    let files =
        files_named(&*context.workspace.source, &args.paths, |extension| extension == "auto");
    context.console.expect_files(files.len());
    let statuses = files.into_iter().map(|path| {
        let status = catch_panic(|| fmt_file(&path?, &args, &loader, context));
        context.console.file_done();
        status.unwrap_or_else(|error| context.report(&error))
    });
    Ok(statuses.max().unwrap_or(Status::Yes))
}

fn fmt_file(path: &Path, args: &Fmt, loader: &Loader, context: &Context) -> Result<Status> {
    let file = read_auto(loader, path)?;
    context.show(&Report::of_text(file.notes.clone(), &file.text));
    let edits =
        format(&*Loader { allows_imports: false, ..loader.clone() }.analyse(&file)?, 0..u32::MAX);
    if args.check && !edits.is_empty() {
        context.console.print(&format!("{}\n", inert(&file.name)))?;
        return Ok(Status::No);
    }
    if !args.check && is_stdin(path) {
        unless_closed(context.console.stdout().write_all(&edited(&file, &edits)?))?;
    } else {
        edit_in_place(path, &file, &edits)?;
    }
    Ok(Status::Yes)
}
