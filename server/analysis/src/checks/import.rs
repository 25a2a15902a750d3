//! A file that cannot be imported. `crate::imports` finds that out, and words the reason.

use super::check::{Check, Run};

pub(super) const CHECK: Check =
    Check::error(crate::imports::CODE, "import A from \"missing.auto\"", Run::WhileEvaluating);
