//! A sheet, and its printed forms.

mod html;
mod latex;
mod markdown;
pub(crate) mod notation;
mod sheet;

pub(crate) use html::html;
pub(crate) use latex::latex;
pub(crate) use markdown::markdown;

pub(crate) use self::sheet::Sheet;
