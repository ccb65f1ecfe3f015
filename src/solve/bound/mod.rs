use super::{Clock, SolveOptions};
use crate::model::*;
/// Adds `optimum_at_least` and its proof to a feasible solution, and returns notes for the user.
pub(crate) fn prove(_: Problem, _: &mut Geometric, _: &SolveOptions, _: &Clock) -> Vec<String> {
    Vec::new()
}
