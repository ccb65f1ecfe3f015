use crate::check::Checked;
use crate::check::Proved;
use crate::model::{Instance, patching::Patching};
pub(crate) fn verify(_: &Patching, _: Option<&Instance>) -> Checked<Proved> {
    Err(crate::Error::input("this release cannot check that").into())
}
