//! Adds to a violation what the instance's file calls the terminals at fault.

use super::{Verdict, Violation};
use crate::exact::Point;
use crate::model::Instance;
use crate::text::one_line;

impl Verdict {
    /// Only the messages change.
    pub(crate) fn name_terminals(&mut self, instance: &Instance) {
        let listed = self.listing.iter_mut().flat_map(|listing| &mut listing.violations);
        let mut violations: Vec<_> = listed.chain(self.outcome.as_mut().err()).collect();
        let points: Vec<Vec<Point>> = violations.iter().map(|it| points(it)).collect();
        if points.is_empty() {
            return;
        }
        let names = instance.names_of(points.iter().flatten().collect());
        for (violation, points) in violations.iter_mut().zip(&points) {
            let named = points.iter().filter_map(|it| Some(format!("{it} is {}", names.get(it)?)));
            let named = named.collect::<Vec<_>>().join(", ");
            if !named.is_empty() {
                violation.message += &one_line(&format!("; in the instance, {named}"));
            }
        }
    }
}

fn points(violation: &Violation) -> Vec<Point> {
    let mut points = Vec::new();
    for point in violation.point.iter().chain(violation.segments.iter().take(2).flatten()) {
        if !points.contains(point) {
            points.push(point.clone());
        }
    }
    points
}
