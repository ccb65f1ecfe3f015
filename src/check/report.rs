//! A verdict as users read it: accessors, text and JSON.

use super::{Proved, Verdict, Violation};
use crate::exact::Point;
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

    /// The false claim of an invalid certificate.
    pub fn violation(&self) -> Option<&Violation> {
        self.outcome.as_ref().err()
    }

    /// One sentence for each property that was proved; none if the certificate is invalid.
    pub fn statements(&self) -> &[String] {
        self.proved().map_or(&[], |proved| &proved.statements)
    }

    /// The length of a valid solution, rounded for reading.
    pub fn length(&self) -> Option<f64> {
        self.proved()?.length
    }

    /// The proved lower bound on the optimum, rounded for reading.
    pub fn lower_bound(&self) -> Option<f64> {
        self.proved()?.lower_bound
    }

    /// `length / lower_bound - 1`, rounded for reading; none if that is not a number.
    pub fn gap(&self) -> Option<f64> {
        let (length, bound) = (self.length()?, self.lower_bound()?);
        // A float that has overflowed or underflowed says nothing about the ratio.
        let gap = (length.is_normal() && bound.is_normal()).then(|| (length - bound) / bound);
        let gap = gap.filter(|gap| gap.is_finite() && bound > 0.0).map(|gap| gap.max(0.0));
        if length == 0.0 { Some(0.0) } else { gap }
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
}

impl fmt::Display for Violation {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}: {}", self.code, self.message)
    }
}

/// A headline, then an indented line for each statement or for the violation.
impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some(violation) = self.violation() {
            return write!(out, "INVALID {}\n  {violation}", self.kind);
        }
        write!(out, "valid {}", self.kind)?;
        for (name, figure) in [("length", self.length()), ("lower bound", self.lower_bound())] {
            match figure.filter(|figure| figure.is_normal() || *figure == 0.0) {
                Some(figure) if figure == 0.0 || (1e-5..1e16).contains(&figure) => {
                    write!(out, ", {name} {figure}")?;
                }
                Some(figure) => write!(out, ", {name} {figure:e}")?,
                None => {}
            }
        }
        if let Some(gap) = self.gap() {
            write!(out, ", proven within {}% of optimal", percent_rounded_up(gap))?;
        }
        self.statements().iter().try_for_each(|statement| write!(out, "\n  {statement}"))
    }
}

/// Two significant digits. The margin covers the rounding of the length, so this is never too low.
fn percent_rounded_up(gap: f64) -> f64 {
    let percent = (100.0 * (gap + 2e-10 * (1.0 + gap))).max(1e-6);
    let scale = 10f64.powi((1 - percent.log10().floor() as i32).max(0));
    (percent * scale).ceil() / scale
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
            }
            Err(violation) => report.serialize_entry("violation", violation)?,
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
        }
        if !self.segments.is_empty() {
            report.serialize_entry("segments", &self.segments)?;
        }
        report.end()
    }
}
