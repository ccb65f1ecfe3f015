//! What the user hears if curves jam: the place, and a clearance that fits, found by bisection.

use super::thicken::{Jam, Thickener};
use crate::Error;
use crate::author::power_of_ten_below;
use crate::exact::{Number, Rounded};
use crate::model::Curve;

const BISECTIONS: usize = 4;

pub(super) fn refusal(
    thickener: &Thickener,
    thin: &[Curve],
    clearance: &Number,
    jam: &Jam,
) -> Error {
    let clock = thickener.clock;
    // Another run's curves are the same only if its search does the same work.
    let is_repeatable = clock.deadline.is_none() && !clock.expired();
    let whose = if is_repeatable { "" } else { " the curves that were found in this time" };
    let advice = match fitting(thickener, thin, clearance, jam.share) {
        Some(fitting) => format!("--clearance {fitting} fits{whose}"),
        None => "give a smaller --clearance".into(),
    };
    let words = &jam.words;
    Error::limit(format!(
        "no solution with a clearance of {clearance} was found: {words}; {advice}"
    ))
}

/// A clearance of two digits for which [`Thickener::thicken`] has succeeded.
fn fitting(
    thickener: &Thickener,
    thin: &[Curve],
    clearance: &Number,
    share: f64,
) -> Option<Rounded> {
    let clock = thickener.clock;
    // The candidates are the clearance times ten to these powers.
    let candidate = |power: f64| {
        let digits = (1e6 * 10f64.powf(power - power.floor())) as i64;
        let value = clearance * &Number::decimal(digits, power.floor() as i32 - 6);
        value.floor_to(&power_of_ten_below(&value, -1))
    };
    let fits = |power: f64| matches!(thickener.thicken(thin, &candidate(power)), Ok(Ok(_)));
    let first = (0.98 * share).max(1e-300).log10();
    let drops = [0.0, 0.3, 1.0, 3.0, 10.0, 30.0, 100.0, 1000.0];
    let (mut low, mut high) =
        (drops.map(|drop| first - drop).into_iter().find(|&it| fits(it))?, 0.0);
    for step in (0..BISECTIONS).take_while(|_| !clock.expired()) {
        clock.report("narrowing", step as f64 / BISECTIONS as f64, None);
        // Rerouting mostly gets far beyond the first fit, so this leans upwards.
        let middle = ((10f64.powf(low) + 10f64.powf(high)) / 2.0).log10();
        if candidate(middle) <= candidate(low) {
            break;
        }
        *(if fits(middle) { &mut low } else { &mut high }) = middle;
    }
    Some(Rounded::short(&candidate(low)))
}
