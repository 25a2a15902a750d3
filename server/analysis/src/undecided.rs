//! Why an item, an assertion or an exercise has no value.

use nerode_base::{Error, Limit, Reason, code, message};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undecided {
    /// It has an error, or names something that has: see [`crate::Analysis::reading_errors`].
    Broken,
    TooLarge(Limit),
}

impl Undecided {
    /// The error of a request about `name`.
    pub fn error(self, name: &str) -> Error {
        let message = message!(
            "{name} has an error, or names something that has",
            "{name} contient une erreur, ou cite quelque chose qui en contient",
            name = code(name)
        );
        match self {
            Undecided::Broken => Error::new(Reason::Broken, message),
            Undecided::TooLarge(limit) => limit.into(),
        }
    }
}

impl From<Limit> for Undecided {
    fn from(limit: Limit) -> Undecided {
        Undecided::TooLarge(limit)
    }
}
