use crate::check::Checked;
use crate::check::Proved;
use crate::model::{Geometric, Problem, simplicity::RSimple};
pub(crate) fn verify(_: Problem, _: &Geometric, _: &RSimple, _: &mut Proved) -> Checked {
    Err(crate::Error::input("this release cannot check that").into())
}
