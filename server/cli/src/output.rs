//! Where results go: to standard output or to the file of `-o`, in the format that was asked for.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use nerode_automata::Automaton;
use nerode_formats::{Format, WriteError, WriteOptions};
use serde::Serialize;

use crate::args::Output;
use crate::atomic::NewFile;
use crate::console::unless_closed;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::findings::Level;
use crate::input::{extension, file_label};
use crate::wording;

/// What someone may hope to get from `-o`, and would get as `.auto` text.
const PICTURES: [&str; 6] = ["png", "pdf", "jpg", "jpeg", "gif", "eps"];

impl Output {
    pub(crate) fn format(&self) -> Format {
        self.to.or_else(|| Format::from_extension(&self.extension())).unwrap_or(Format::Auto)
    }

    pub(crate) fn write_automaton(
        &self,
        automaton: Automaton,
        comments: Vec<String>,
        context: &Context,
    ) -> Result<()> {
        let (lang, extension) = (context.lang, self.extension());
        let options = WriteOptions { comments, four_columns: extension == "att4" };
        let mut warnings = Vec::new();
        write_to(self.output.as_deref(), context, |out| {
            warnings =
                nerode_formats::write(self.format(), &automaton, &options, out, &context.budget)?;
            Ok(())
        })?;
        for warning in warnings {
            context.tell(Level::Warning, &warning.message(lang));
        }
        if self.to.is_none() && PICTURES.contains(&extension.as_str()) {
            context.tell(Level::Warning, &wording::not_a_picture(&extension, lang));
        }
        // The process is about to end, which frees it faster.
        std::mem::forget(automaton);
        Ok(())
    }

    fn extension(&self) -> String {
        self.output.as_deref().map(extension).unwrap_or_default()
    }
}

pub(crate) fn write_text(path: Option<&Path>, text: &str, context: &Context) -> Result<()> {
    write_to(path, context, |out| Ok(out.write_all(text.as_bytes())?))
}

pub(crate) fn print_json(value: &impl Serialize, context: &Context) -> Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, context.console.stdout());
    let printed = serde_json::to_writer(&mut out, value).map_err(io::Error::from);
    unless_closed(printed.and_then(|()| writeln!(out)).and_then(|()| out.flush()))
}

/// Prints an array with one item on each line.
pub(crate) fn print_json_list(items: &[impl Serialize], context: &Context) -> Result<()> {
    let text = |item| serde_json::to_string(item).expect("its keys are strings");
    context.console.print(&format!("[{}]\n", Vec::from_iter(items.iter().map(text)).join(",\n ")))
}

fn write_to(
    path: Option<&Path>,
    context: &Context,
    write: impl FnOnce(&mut dyn Write) -> std::result::Result<(), WriteError>,
) -> Result<()> {
    let path = path.filter(|path| !["-", "/dev/stdout"].map(Path::new).contains(path));
    let written = match path {
        None => write(&mut context.console.stdout()),
        Some(path) => NewFile::open(path).map_err(WriteError::Io).and_then(|mut file| {
            write(&mut file)?;
            Ok(file.commit()?)
        }),
    };
    match (written, path) {
        (Ok(()), _) => Ok(()),
        (Err(WriteError::Io(cause)), Some(path)) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::Write { file: file_label(path), cause })
        }
        (Err(WriteError::Io(cause)), _) => unless_closed(Err(cause)),
        (Err(WriteError::Limit(limit)), _) => Err(limit.into()),
        (Err(refusal), _) => Err(Error::Unwritable(refusal)),
    }
}
