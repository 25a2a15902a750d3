//! The exit code.

/// How a command ends. Each is graver than the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Yes,
    No,
    Failed,
}

impl Status {
    pub(crate) fn of(holds: bool) -> Status {
        if holds { Status::Yes } else { Status::No }
    }
}
