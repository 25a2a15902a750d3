//! Where results go: to standard output or to the file of `-o`, in the format that was asked for.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use nerode_automata::Automaton;
use nerode_base::{Edit, Result, Severity, say};
use nerode_formats::{AUTO, Format, WriteOptions};
use nerode_workspace::{File, extension, quoted_path};
use serde::Serialize;

use crate::args::Output;
use crate::atomic::{self, NewFile};
use crate::console::{unless_closed, write_failed};
use crate::context::Context;
use crate::error::cannot_write;

/// What someone may hope to get from `-o`, and would get as text.
const PICTURES: [&str; 6] = ["png", "pdf", "jpg", "jpeg", "gif", "eps"];
const DOCUMENTS: [&str; 7] = ["pdf", "doc", "docx", "odt", "xls", "xlsx", "ods"];

impl Output {
    pub(crate) fn format(&self) -> &'static Format {
        let own =
            || Format::from_extension(&self.extension()).filter(|format| format.is_writable());
        self.to.or_else(own).unwrap_or(&AUTO)
    }

    pub(crate) fn write_automaton(
        &self,
        automaton: Automaton,
        options: WriteOptions,
        context: &Context,
    ) -> Result<()> {
        let (lang, extension) = (context.lang, self.extension());
        let options = WriteOptions { four_columns: extension == "att4", ..options };
        let mut warnings = Vec::new();
        write_to(self.output.as_deref(), context, |out| {
            warnings =
                nerode_formats::write(self.format(), &automaton, &options, out, &context.budget)?;
            Ok(())
        })?;
        for warning in warnings {
            context.tell(Severity::Warning, warning.text(lang));
        }
        if self.to.is_none() && PICTURES.contains(&extension.as_str()) {
            let warning = say!(
                lang,
                "the `.{extension}` file holds `.auto` text; for a picture, write a `.svg`, `.tex` or `.dot` file",
                "le fichier `.{extension}` contient du texte `.auto` ; pour une image, écrivez un fichier `.svg`, `.tex` ou `.dot`"
            );
            context.tell(Severity::Warning, &warning);
        }
        // The process is about to end, which frees it faster.
        std::mem::forget(automaton);
        Ok(())
    }

    fn extension(&self) -> String {
        self.output.as_deref().map(extension).unwrap_or_default()
    }
}

/// `holds` is the format that was written, and `others` are more extensions that it does not fit.
pub(crate) fn warn_of_extension(
    path: Option<&Path>,
    holds: &str,
    others: &[&str],
    context: &Context,
) {
    let extension = path.map(extension).unwrap_or_default();
    if [&PICTURES[..], &DOCUMENTS, others].concat().contains(&&*extension) {
        let warning = say!(
            context.lang,
            "Nerode writes no `.{extension}` file here, so this one holds {holds} text",
            "Nerode n'écrit pas ici de fichier `.{extension}` : celui-ci contient du texte {holds}"
        );
        context.tell(Severity::Warning, &warning);
    }
}

pub(crate) fn write_text(path: Option<&Path>, text: &str, context: &Context) -> Result<()> {
    write_to(path, context, |out| Ok(out.write_all(text.as_bytes())?))
}

/// The bytes of `file` after `edits`, in the encoding that it had.
pub(crate) fn edited(file: &File, edits: &[Edit]) -> Result<Vec<u8>> {
    file.encoding
        .encode(&Edit::apply(edits, &file.text))
        .map_err(|error| error.labelled(&quoted_path(&file.name)))
}

/// `file` was read from `path`, which is not touched when there are no edits.
pub(crate) fn edit_in_place(path: &Path, file: &File, edits: &[Edit]) -> Result<()> {
    if edits.is_empty() {
        return Ok(());
    }
    atomic::rewrite(path, &edited(file, edits)?)
        .map_err(|cause| cannot_write(&file.name, cause.into()))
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

pub(crate) fn write_to(
    path: Option<&Path>,
    context: &Context,
    write: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    let Some(path) = path.filter(|path| !["-", "/dev/stdout"].map(Path::new).contains(path)) else {
        return write(&mut context.console.stdout())
            .or_else(|error| write_failed("<stdout>", error));
    };
    let replace = || {
        let mut file = NewFile::open(path)?;
        write(&mut file)?;
        Ok(file.commit()?)
    };
    replace().or_else(|error| write_failed(&path.display().to_string(), error))
}
