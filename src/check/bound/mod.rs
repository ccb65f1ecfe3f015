use crate::check::Checked;
use crate::check::Proved;
use crate::model::{Geometric, Problem};
/// Verifies `optimum_at_least` and `optimum_proof`, of which the body has at least one, after feasibility.
pub(crate) fn verify(_: Problem, _: &Geometric, _: &mut Proved) -> Checked {
    Err(crate::Error::input("this release cannot check that").into())
}
