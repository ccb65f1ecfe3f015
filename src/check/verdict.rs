//! What a check found.

use super::drawing::Id;
use super::figures::Measure;
use crate::exact::{Number, Point};
use crate::{Error, text};

/// The outcome of one rule.
pub(crate) type Checked<T = ()> = Result<T, Stop>;

/// Why checking ended early.
#[derive(Debug)]
pub(crate) enum Stop {
    /// A claim is false.
    Violated(Box<Violation>),
    /// The file is malformed or past a limit, so nothing is known.
    Refused(Error),
}

impl From<Violation> for Stop {
    fn from(violation: Violation) -> Self {
        Self::Violated(Box::new(violation))
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

/// How two curves, or two parts of one, meet at a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Contact {
    /// One passes from one side of the other to its other side.
    Crossing,
    /// Each stays on one side of the other, or ends there.
    Touching,
    /// They leave the point along one ray, so only their further course tells if they cross.
    Overlap,
}

/// A claim that is false, and where.
#[derive(Clone, Debug)]
pub struct Violation {
    pub(crate) code: &'static str,
    pub(crate) message: String,
    /// The point and the segments at fault, for a picture to mark.
    pub(crate) point: Option<Point>,
    pub(crate) segments: Vec<[Point; 2]>,
    /// The vertex of a graph, which need not have a position.
    #[cfg_attr(not(feature = "full"), allow(dead_code, reason = "only pictures ask"))]
    pub(crate) vertex: Option<usize>,
    pub(super) contact: Option<Contact>,
    /// The passes that meet at the point, by which two sweeps know one contact.
    pub(super) passes: Option<[Id; 2]>,
}

impl Violation {
    pub(crate) fn new(code: &'static str, message: impl Into<String>) -> Self {
        let (message, segments) = (text::one_line(&message.into()), Vec::new());
        Self { code, message, point: None, segments, vertex: None, contact: None, passes: None }
    }

    pub(crate) fn at(mut self, point: &Point) -> Self {
        self.point = Some(point.clone());
        self
    }

    pub(super) fn along(mut self, segments: impl IntoIterator<Item = [Point; 2]>) -> Self {
        self.segments.extend(segments);
        self
    }
}

/// All that a valid certificate establishes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Proved {
    /// One sentence for each property that was checked.
    pub statements: Vec<String>,
    /// The author's choices that the meaning hangs on, as phrases for the headline.
    pub conditions: Vec<String>,
    /// One sentence for each claim that is true, but says less than it seems to.
    pub warnings: Vec<String>,
    pub length: Option<Measure>,
    /// Set by the check of `optimum_proof`, once the claim is proved.
    pub lower_bound: Option<f64>,
    /// That claim itself.
    pub exact_bound: Option<Number>,
    /// Further figures of this kind, for the JSON report.
    pub details: serde_json::Map<String, serde_json::Value>,
}

/// The checker's finding on a certificate that it understood.
#[derive(Clone, Debug)]
pub struct Verdict {
    pub(crate) kind: &'static str,
    pub(crate) outcome: Result<Proved, Violation>,
    /// Every violation, if that was asked for.
    pub(crate) listing: Option<Listing>,
}

#[derive(Clone, Debug)]
pub(crate) struct Listing {
    pub violations: Vec<Violation>,
    /// Why the check ended before it had looked everywhere.
    pub cut_short: Option<String>,
}
