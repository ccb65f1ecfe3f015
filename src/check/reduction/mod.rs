use crate::check::Checked;
use crate::check::Proved;
use crate::model::{Instance, reduction::*};
pub(crate) fn verify_max2sat(_: &Max2SatReduction, _: Option<&Instance>) -> Checked<Proved> {
    Err(crate::Error::input("this release cannot check that").into())
}
pub(crate) fn verify_steiner(_: &SteinerReduction, _: Option<&Instance>) -> Checked<Proved> {
    Err(crate::Error::input("this release cannot check that").into())
}
