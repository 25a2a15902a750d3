//! What is shown at the cursor.

use lsp_types::*;
use nerode_base::Budget;
use nerode_ide::Style;
use nerode_ide::completion::{Completion, CompletionKind, completions};
use nerode_ide::signature::signature;

use super::At;
use crate::snapshot::Snapshot;

pub(crate) fn hover(snapshot: &Snapshot, at: At, budget: &Budget) -> Option<Hover> {
    let is_markdown = snapshot.client.has_markdown_hover;
    let style = Style { lang: snapshot.settings.lang, is_markdown };
    let hover = nerode_ide::hover::hover(snapshot.analysis(), at.read(snapshot), style, budget)?;
    let kind = if is_markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
    let contents = MarkupContent { kind, value: hover.text }.into();
    Some(Hover { contents, range: Some(snapshot.positions().place(hover.place)) })
}

pub(crate) fn completion(snapshot: &Snapshot, at: At, budget: &Budget) -> Option<CompletionList> {
    let found =
        completions(snapshot.analysis(), at.read(snapshot), snapshot.settings.lang, budget)?;
    let range = snapshot.positions().place(found.place);
    let convert = |(rank, item): (usize, Completion)| {
        let snippet = item.snippet.filter(|_| snapshot.client.has_snippets);
        let insert_text_format = snippet.is_some().then_some(InsertTextFormat::Snippet);
        let new_text = snippet.or(Some(item.text).filter(|text| !text.is_empty()))?;
        Some(CompletionItem {
            // Without it, Neovim takes the list as filtered already.
            filter_text: Some(item.label.clone()),
            label: item.label,
            kind: Some(completion_kind(item.kind)),
            detail: item.detail,
            documentation: item.documentation.map(Documentation::String),
            sort_text: Some(format!("{rank:04}")),
            text_edit: Some(TextEdit { range, new_text }.into()),
            insert_text_format,
            ..CompletionItem::default()
        })
    };
    let items = found.items.into_iter().enumerate().filter_map(convert).collect();
    Some(CompletionList { is_incomplete: found.is_incomplete, items, ..CompletionList::default() })
}

pub(crate) fn signature_help(snapshot: &Snapshot, at: At, _: &Budget) -> Option<SignatureHelp> {
    let found = signature(snapshot.analysis(), at.read(snapshot), snapshot.settings.lang)?;
    let parameter = |name: &&str| {
        // The `e` of `@residuals(e)` is not the first. Up to there the label is ASCII.
        let start = found.label.rfind(name).filter(|_| snapshot.client.has_parameter_offsets);
        let offsets =
            |start| ParameterInformationLabel::Tuple((start as u32, (start + name.len()) as u32));
        let label =
            start.map_or_else(|| ParameterInformationLabel::String((*name).to_owned()), offsets);
        ParameterInformation { label, documentation: None }
    };
    let signature = SignatureInformation {
        parameters: Some(found.parameters.iter().map(parameter).collect()),
        documentation: Some(Documentation::String(found.documentation.to_owned())),
        label: found.label,
        active_parameter: None,
    };
    let active_parameter = Some(ActiveParameter::Int(found.active as u32));
    Some(SignatureHelp { signatures: vec![signature], active_signature: Some(0), active_parameter })
}

/// Only the kinds that every client knows.
fn completion_kind(kind: CompletionKind) -> CompletionItemKind {
    match kind {
        CompletionKind::Keyword => CompletionItemKind::Keyword,
        CompletionKind::State => CompletionItemKind::Variable,
        CompletionKind::Symbol => CompletionItemKind::Value,
        CompletionKind::Constant => CompletionItemKind::Unit,
        CompletionKind::Name => CompletionItemKind::Class,
        CompletionKind::Function => CompletionItemKind::Function,
        CompletionKind::Property => CompletionItemKind::Property,
        CompletionKind::Snippet => CompletionItemKind::Snippet,
    }
}
