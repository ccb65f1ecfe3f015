//! The two hardness reductions. A construction is the definition of its kind of certificate, so
//! it is trusted. The arguments are in `proofs/reductions.md`.

pub(crate) mod max2sat;
pub(crate) mod steiner;

pub(crate) use max2sat::verify as verify_max2sat;
pub(crate) use steiner::verify as verify_steiner;

use super::{Checked, Stop, Violation};
use crate::exact::Number;
use crate::{Error, Result};
use num_bigint::BigInt;

/// Weights and budgets stay below 2 to this power.
const WEIGHT_BITS: u64 = 128;

/// A weight or a budget.
pub(crate) fn whole(number: &Number, what: &str) -> Result<BigInt> {
    let floor = number.floor();
    if !number.is_integer() || number.sign().is_lt() {
        Err(Error::input(format!("{what} is {number}, but must be a whole number from 0 up")))
    } else if floor.bits() > WEIGHT_BITS {
        Err(Error::limit(format!("{what} passes the limit of {WEIGHT_BITS} bits")))
    } else {
        Ok(floor)
    }
}

/// The file's instance is not what its source reduces to.
fn not_the_image(message: String) -> Stop {
    Violation::new("not-the-image", message).into()
}

fn same_threshold(stated: &Number, built: &Number) -> Checked {
    if stated == built {
        return Ok(());
    }
    let message = format!("the threshold is {stated}, but the construction gives {built}");
    Err(Violation::new("threshold", message).into())
}
