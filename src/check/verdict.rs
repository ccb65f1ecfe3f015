//! What a check found.

use crate::Error;
use crate::exact::Point;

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
}

impl Violation {
    pub(crate) fn new(code: &'static str, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), point: None, segments: Vec::new(), vertex: None }
    }

    pub(crate) fn at(mut self, point: &Point) -> Self {
        self.point = Some(point.clone());
        self
    }
}

/// All that a valid certificate establishes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Proved {
    /// One sentence for each property that was checked.
    pub statements: Vec<String>,
    /// Rounded for reading, as is the bound.
    pub length: Option<f64>,
    pub lower_bound: Option<f64>,
    /// Further figures of this kind, for the JSON report.
    pub details: serde_json::Map<String, serde_json::Value>,
}

/// The checker's finding on a certificate that it understood.
#[derive(Clone, Debug)]
pub struct Verdict {
    pub(crate) kind: &'static str,
    pub(crate) outcome: Result<Proved, Violation>,
}
