//! The keys that say what a command or a request is about.

use lsp_types::{Position, TextDocumentIdentifier};
use nerode_automata::Budget;
use nerode_ide::{self as ide, Refusal, Subject};
use serde::{Deserialize, Serialize};

use crate::snapshot::Snapshot;

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Target {
    pub(super) text_document: TextDocumentIdentifier,
    #[serde(skip_serializing_if = "Option::is_none")]
    position: Option<Position>,
    #[serde(skip_serializing_if = "Option::is_none")]
    item: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    side: Option<Side>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
enum Side {
    Left,
    Right,
}

impl Target {
    pub(super) fn of(target: &ide::Target, snapshot: &Snapshot) -> Target {
        Target {
            text_document: TextDocumentIdentifier { uri: snapshot.uri.clone() },
            position: target.position.map(|position| snapshot.positions().position(position)),
            item: target.item.clone(),
            side: target.is_right_side.then_some(Side::Right),
        }
    }

    pub(super) fn read(&self, snapshot: &Snapshot) -> ide::Target {
        ide::Target {
            position: self.position.map(|position| snapshot.positions().read(position)),
            item: self.item.clone(),
            is_right_side: self.side == Some(Side::Right),
        }
    }

    pub(super) fn subject<'a>(
        &self,
        snapshot: &'a Snapshot,
        budget: &Budget,
    ) -> Result<Subject<'a>, Refusal> {
        Subject::find(snapshot.analysis(), &self.read(snapshot), budget)
    }
}
