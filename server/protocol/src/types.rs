//! The JSON of the `nerode/*` requests. docs/protocol.md describes it, and a test makes the
//! TypeScript types from it.

use lsp_types::{Position, Range, TextDocumentIdentifier};
use nerode_ide::View;
use serde::{Deserialize, Serialize};
#[cfg(test)]
use ts_rs::TS;

/// What any request about a document has.
#[derive(Deserialize)]
#[cfg_attr(test, derive(TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Document {
    #[cfg_attr(test, ts(type = "{ uri: string }"))]
    pub text_document: TextDocumentIdentifier,
}

#[derive(Clone, Deserialize, Serialize)]
#[cfg_attr(test, derive(TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Target {
    #[cfg_attr(test, ts(type = "{ uri: string }"))]
    pub text_document: TextDocumentIdentifier,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional, type = "Position"))]
    pub position: Option<Position>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub item: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub side: Option<Side>,
}

#[derive(Clone, Copy, PartialEq, Deserialize, Serialize)]
#[cfg_attr(test, derive(TS))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Side {
    Left,
    Right,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(TS), ts(optional_fields))]
pub(crate) struct DiagramParams {
    #[serde(flatten)]
    pub target: Target,
    #[cfg_attr(test, ts(optional, type = "View"))]
    pub view: Option<View>,
    pub svg: Option<bool>,
    pub drawing: Option<bool>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(crate) struct Diagram {
    pub name: String,
    pub target: Target,
    pub version: i32,
    #[cfg_attr(test, ts(type = "View"))]
    pub view: View,
    pub summary: String,
    pub dot: String,
    pub svg: Option<String>,
    pub drawing: Option<Drawing>,
    pub states: Vec<State>,
    pub arrows: Vec<Arrow>,
    pub cursor: Option<String>,
    pub editable: bool,
    pub alphabet: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(crate) struct Drawing {
    pub svg: String,
    #[cfg_attr(test, ts(type = "Point"))]
    pub origin: [f64; 2],
    pub unit: f64,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(crate) struct State {
    pub id: String,
    pub name: String,
    #[cfg_attr(test, ts(type = "Range | null"))]
    pub range: Option<Range>,
    pub initial: bool,
    pub r#final: bool,
    pub useless: bool,
    pub closure: Vec<String>,
    pub missing: Vec<String>,
    pub equivalent: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(crate) struct Arrow {
    pub id: String,
    pub source: String,
    pub target: String,
    pub label: String,
    pub conflicting: bool,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(TS), ts(optional_fields))]
pub(crate) struct GestureParams {
    #[serde(flatten)]
    pub target: Target,
    #[cfg_attr(test, ts(optional, type = "View"))]
    pub view: Option<View>,
    pub version: i32,
    #[cfg_attr(test, ts(type = "Gesture"))]
    pub gesture: nerode_ide::gesture::Gesture,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(crate) struct Gestured {
    pub target: Target,
    pub state: Option<String>,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(TS), ts(optional_fields))]
pub(crate) struct RunParams {
    #[serde(flatten)]
    pub target: Target,
    #[cfg_attr(test, ts(optional, type = "View"))]
    pub view: Option<View>,
    pub word: String,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(crate) struct Run {
    pub name: String,
    pub version: i32,
    pub symbols: Vec<String>,
    pub accepted: bool,
    pub message: String,
    pub steps: Vec<Step>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(crate) struct Step {
    pub states: Vec<String>,
    pub names: Vec<String>,
    pub edges: Vec<String>,
}

/// Listed in the server's capabilities.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(crate) struct Format {
    pub name: &'static str,
    pub title: &'static str,
    pub extension: &'static str,
    pub readable: bool,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(TS), ts(optional_fields))]
pub(crate) struct ExportParams {
    #[serde(flatten)]
    pub target: Target,
    #[cfg_attr(test, ts(optional, type = "View"))]
    pub view: Option<View>,
    pub format: String,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(crate) struct Exported {
    pub name: String,
    pub text: String,
    pub extension: &'static str,
    pub warnings: Vec<String>,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub(crate) struct ImportParams {
    pub file_name: String,
    pub base64: Option<String>,
    pub text: Option<String>,
    pub format: Option<String>,
    #[cfg_attr(test, ts(optional, type = "Labels"))]
    pub labels: Option<String>,
    pub part: Option<usize>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(crate) struct Imported {
    pub text: String,
    pub notes: Vec<Note>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Note {
    pub message: String,
    #[cfg_attr(test, ts(type = r#""note" | "warning""#))]
    pub severity: &'static str,
    pub about_labels: bool,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(crate) struct Methods {
    pub name: String,
    pub methods: Vec<Method>,
    pub others: Vec<String>,
    pub states: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Method {
    pub method: &'static str,
    pub title: &'static str,
    pub topic: &'static str,
    pub needs_word: bool,
    pub needs_other: bool,
    pub takes_order: bool,
    pub needs_constant: bool,
    pub choice: Option<Choice>,
}

/// A question whose answer is the value of one parameter of `nerode/explain`.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(crate) struct Choice {
    #[cfg_attr(test, ts(type = r#""closure" | "operation" | "notation""#))]
    pub parameter: &'static str,
    pub question: &'static str,
    pub alternatives: Vec<Alternative>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(crate) struct Alternative {
    pub label: &'static str,
    pub value: Option<&'static str>,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(TS), ts(optional_fields))]
pub(crate) struct ExplainParams {
    #[serde(flatten)]
    pub target: Target,
    pub method: String,
    pub word: Option<String>,
    pub other: Option<String>,
    pub order: Option<Vec<String>>,
    #[cfg_attr(test, ts(optional, type = "Closure"))]
    pub closure: Option<String>,
    pub operation: Option<String>,
    pub notation: Option<String>,
    pub constant: Option<usize>,
    pub html: Option<bool>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(crate) struct Explanation {
    pub name: String,
    pub title: &'static str,
    pub markdown: String,
    pub html: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(crate) struct Exercise {
    pub name: String,
    pub question: String,
    pub points: String,
    #[cfg_attr(test, ts(type = "Standing"))]
    pub standing: nerode_ide::exercises::Standing,
    pub messages: Vec<String>,
    #[cfg_attr(test, ts(type = "Range"))]
    pub range: Range,
}
