//! A patch's segment, rectangle and portal are its author's choice, and its claims hang on them.

use super::frame::{Frame, Rectangle, square_distance};
use crate::check::Proved;
use crate::exact::{Number, Point};
use crate::model::Problem;
use crate::model::patching::{Patching, Portal};
use serde_json::json;

/// A portal counts as on the segment within 10 to this power of its length.
const PORTAL_TOLERANCE: i32 = -7;

/// Puts the setting into the headline and the JSON, and warns where it empties a claim.
pub(super) fn state(body: &Patching, frame: &Frame, was_met: bool, proved: &mut Proved) {
    let Patching { problem, segment: segment @ [a, b], half_height, margin, claims, .. } = body;
    let curves = if *problem == Problem::Tours { "tours" } else { "a separation" };
    proved.conditions.push(format!(
        "of {curves} in the rectangle {half_height}·|S| beside and {margin}·|S| beyond S = {a} to {b}"
    ));
    let Rectangle { low, high } = Rectangle::round_segment(margin, half_height);
    let corners = [(&low, &low), (&high, &low), (&high, &high), (&low, &high)];
    let corners = corners.map(|(along, across)| frame.world(&along.x, &across.y));
    let rectangle = json!({"half_height": half_height, "margin": margin, "corners": corners});
    proved.details.extend([
        ("problem".into(), json!(problem)),
        ("segment".into(), json!(segment)),
        ("rectangle".into(), rectangle),
        ("portal".into(), json!(claims.portal)),
    ]);
    proved.warnings.extend(far_reach(body));
    if !was_met {
        proved
            .warnings
            .push("no curve met S before the patch, so there was nothing to patch".into());
    }
    let Some(Portal { point, radius }) = &claims.portal else { return };
    proved.conditions.push(format!("with the portal {point} of radius {radius}·|S|"));
    let (centre, tolerance) = (frame.local(point), Number::decimal(1, PORTAL_TOLERANCE));
    if !Rectangle::round_segment(&tolerance, &tolerance).holds(&centre) {
        proved.warnings.push(format!("the portal {point} is not on S"));
    }
    let holds = |end: i64| square_distance(&centre, &Point::new(end, 0)) <= radius * radius;
    if holds(0) && holds(1) {
        proved
            .warnings
            .push("the portal's disc holds all of S, so the claim portal is empty".into());
    }
}

/// What is wrong with a rectangle that reaches further from the segment than that is long.
pub(super) fn far_reach(Patching { half_height, margin, .. }: &Patching) -> Option<String> {
    let reach = half_height.max(margin);
    (*reach > 1.into()).then(|| {
        format!(
            "the rectangle reaches {reach}·|S| from S, so the added length may count changes far from S"
        )
    })
}
