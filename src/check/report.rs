//! A verdict as users read it: accessors, text and JSON.

use super::{Contact, Proved, Verdict, Violation};
use crate::exact::{Number, Point, Rounded};
use crate::text::count;
use serde::ser::{Serialize, SerializeMap, Serializer};
use std::fmt;

impl Verdict {
    /// Whether every claim of the certificate holds.
    pub fn is_valid(&self) -> bool {
        self.outcome.is_ok()
    }

    /// The certificate's `kind`, such as `tours`.
    pub fn kind(&self) -> &str {
        self.kind
    }

    /// The first false claim of an invalid certificate, or the first demand that it misses.
    pub fn violation(&self) -> Option<&Violation> {
        self.outcome.as_ref().err()
    }

    /// All violations if [`CheckOptions::all`](crate::CheckOptions::all) was set, or else the first.
    pub fn violations(&self) -> &[Violation] {
        match &self.listing {
            Some(listing) => &listing.violations,
            None => self.violation().map_or(&[], std::slice::from_ref),
        }
    }

    /// Why the list of all violations ends early, if it does.
    pub fn violations_cut_short(&self) -> Option<&str> {
        self.listing.as_ref()?.cut_short.as_deref()
    }

    /// One sentence for each claim that is true, but says less than it seems to.
    pub fn warnings(&self) -> &[String] {
        self.proved().map_or(&[], |proved| &proved.warnings)
    }

    /// One sentence for each property that was proved; none if the certificate is invalid.
    pub fn statements(&self) -> &[String] {
        self.proved().map_or(&[], |proved| &proved.statements)
    }

    /// The length of a valid solution, rounded for reading.
    pub fn length(&self) -> Option<f64> {
        Some(self.proved()?.length.as_ref()?.figure.value().to_length())
    }

    /// The proved lower bound on the optimum, rounded down for reading.
    pub fn lower_bound(&self) -> Option<f64> {
        Some(self.proved()?.bound_figure()?.to_f64())
    }

    /// `length / lower_bound - 1`, rounded for reading; none if that is not a number.
    pub fn gap(&self) -> Option<f64> {
        let (length, bound) = (self.length()?, self.lower_bound()?);
        if length == 0.0 {
            return Some(0.0);
        }
        // A reader could not tell the gap from floats that have overflowed or underflowed.
        let bounds =
            self.proved()?.gap_bounds().filter(|_| length.is_normal() && bound.is_normal());
        Some(Rounded::between(&bounds?, None).to_f64()).filter(|gap| gap.is_finite())
    }

    /// The gap in percent, rounded up to two digits or, up to a million, to a whole number.
    pub(crate) fn gap_percent(&self) -> Option<String> {
        let high = self.gap().and(self.proved())?.gap_bounds().map(|[_, high]| high);
        let percent = (&high.unwrap_or_default() * &100.into()).max(Number::decimal(1, -6));
        Some(match percent.magnitude()? {
            first @ ..6 => Rounded::up(&percent, (first - 1).min(0)).value().to_string(),
            first => Rounded::up(&percent, first - 1).to_string(),
        })
    }

    /// The author's choices that the meaning hangs on, each after a comma.
    pub(crate) fn conditions(&self) -> String {
        let conditions = self.proved().into_iter().flat_map(|proved| &proved.conditions);
        conditions.map(|condition| format!(", {condition}")).collect()
    }

    /// The length and the lower bound, where there are any, with their names.
    pub(crate) fn figures(&self) -> impl Iterator<Item = (&'static str, Rounded)> {
        let length = self.proved().and_then(|proved| Some(proved.length.as_ref()?.figure.clone()));
        let figures =
            [("length", length), ("lower bound", self.proved().and_then(Proved::bound_figure))];
        figures.into_iter().filter_map(|(name, figure)| Some((name, figure?)))
    }

    /// How many violations there are, if all were asked for and that is not just one.
    pub(crate) fn tally(&self) -> Option<String> {
        let number = count(self.violations().len(), "violation");
        match self.violations_cut_short() {
            Some(_) => Some(format!("at least {number}")),
            None => (self.violations().len() > 1).then_some(number),
        }
    }

    /// The report as one line of JSON. A verdict also serialises to the same object.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a report has only string keys")
    }

    fn proved(&self) -> Option<&Proved> {
        self.outcome.as_ref().ok()
    }
}

impl Violation {
    /// The rule that is broken, such as `intersection`.
    pub fn code(&self) -> &str {
        self.code
    }

    /// What is wrong, naming the curves, segments or terminals at fault.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The exact x and y of the fault, each a decimal or `p/q`.
    pub fn point(&self) -> Option<[String; 2]> {
        self.point.as_ref().map(|Point { x, y }| [x.to_string(), y.to_string()])
    }

    /// The same point as the nearest floats.
    pub fn point_decimal(&self) -> Option<[f64; 2]> {
        self.point.as_ref().map(Point::to_f64)
    }

    /// Whether the curves of an `intersection` cross, touch or overlap at the point.
    pub fn contact(&self) -> Option<Contact> {
        self.contact
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}: {}", self.code, self.message)
    }
}

/// A headline, then an indented line for each statement and warning, or for each violation.
impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if !self.is_valid() {
            write!(out, "INVALID {}", self.kind)?;
            self.tally().iter().try_for_each(|tally| write!(out, ", {tally}"))?;
            self.violations().iter().try_for_each(|violation| write!(out, "\n  {violation}"))?;
            let cause = self.violations_cut_short();
            return cause
                .iter()
                .try_for_each(|cause| write!(out, "\n  the list ends here: {cause}"));
        }
        write!(out, "valid {}", self.kind)?;
        self.figures().try_for_each(|(name, figure)| write!(out, ", {name} {figure}"))?;
        if let Some(percent) = self.gap_percent() {
            write!(out, ", proven within {percent}% of optimal")?;
        }
        out.write_str(&self.conditions())?;
        self.statements().iter().try_for_each(|statement| write!(out, "\n  {statement}"))?;
        self.warnings().iter().try_for_each(|warning| write!(out, "\n  warning: {warning}"))
    }
}

impl Serialize for Verdict {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut report = serializer.serialize_map(None)?;
        report.serialize_entry("valid", &self.is_valid())?;
        report.serialize_entry("kind", self.kind)?;
        match &self.outcome {
            Ok(proved) => {
                report.serialize_entry("length", &self.length())?;
                report.serialize_entry("lower_bound", &self.lower_bound())?;
                report.serialize_entry("gap", &self.gap())?;
                for (key, value) in &proved.details {
                    report.serialize_entry(key, value)?;
                }
                report.serialize_entry("proved", &proved.statements)?;
                if !proved.warnings.is_empty() {
                    report.serialize_entry("warnings", &proved.warnings)?;
                }
            }
            Err(violation) => report.serialize_entry("violation", violation)?,
        }
        if let Some(listing) = &self.listing {
            report.serialize_entry("violations", &listing.violations)?;
            report.serialize_entry("violations_cut_short", &listing.cut_short)?;
        }
        report.end()
    }
}

impl Serialize for Violation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut report = serializer.serialize_map(None)?;
        report.serialize_entry("code", self.code)?;
        report.serialize_entry("message", &self.message)?;
        if let Some(point) = &self.point {
            report.serialize_entry("point", point)?;
            report.serialize_entry("point_decimal", &point.to_f64())?;
        }
        if let Some(contact) = &self.contact {
            report.serialize_entry("contact", contact)?;
        }
        if !self.segments.is_empty() {
            report.serialize_entry("segments", &self.segments)?;
        }
        report.end()
    }
}
