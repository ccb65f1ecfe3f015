//! The paper's patching procedures. Untrusted: whatever they return goes through the checker.

mod framing;
mod restore;
mod rings;
mod segment;
mod simple;
mod strip;
mod sweep;

pub(crate) mod api {
    pub use super::framing::SimplifyOptions;
    pub use super::{Patched, make_r_simple, patch};
    pub use crate::model::simplicity::Scope;
}

use crate::author::{length_claim, meta};
use crate::check::simplicity::Dissection;
use crate::check::{Length, Verdict, check, judge};
use crate::exact::{Number, Point, Rounded};
use crate::model::{Certificate, Claims, Coordinates, Curve, Geometric, Problem};
use crate::{Error, Result};
pub(crate) use framing::{SimplifyOptions, rounded_up};
pub(crate) use restore::{Move, restore};
use segment::Site;
pub(crate) use simple::{Passage, route};

pub(crate) use sweep::MOST_STRANDS;

/// How far the rectangle may reach from the segment, in decimal places of its length. The first
/// is well within the portal's radius; the others are for crossings very near an end.
const REACH_PLACES: [i32; 6] = [8, 16, 40, 100, 300, 1000];
/// An origin fails only if its digits happen to match those of the input.
const ORIGINS_TRIED: usize = 16;

/// Rerouted curves, as a certificate that the checker has accepted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Patched {
    /// The certificate's JSON.
    pub certificate: Vec<u8>,
    /// The verdict on these same bytes.
    pub verdict: Verdict,
    /// The length after over the length before, rounded for reading.
    pub growth: f64,
}

/// Reroutes the curves of a valid certificate so that they meet a segment S in at most 6 points,
/// all at the portal if there is one, and grow by at most 12·|S|.
///
/// Coordinates are exact numbers in text, such as `"0.1"` or `"1/3"`.
///
/// ```
/// let snake = noncrossing::generate_crossings(&noncrossing::Crossings::random(50, 2, 0))?;
/// let patched = noncrossing::patch(&snake, [["0", "0"], ["51", "0"]], Some(["10", "0"]))?;
/// assert!(patched.verdict.is_valid());
/// # Ok::<(), noncrossing::Error>(())
/// ```
pub fn patch(
    certificate: &[u8],
    segment: [[&str; 2]; 2],
    portal: Option<[&str; 2]>,
) -> Result<Patched> {
    let point = |[x, y]: [&str; 2]| -> Result<Point> { Ok(Point { x: x.parse()?, y: y.parse()? }) };
    let segment = [point(segment[0])?, point(segment[1])?];
    let portal = portal.map(point).transpose()?;
    Closed::valid(certificate)?.patch(&segment, portal.as_ref())
}

/// Reroutes the curves of a valid certificate so that they are r-simple for a randomly shifted
/// dissection.
///
/// ```
/// use noncrossing::{Crossings, SimplifyOptions, generate_crossings, make_r_simple};
///
/// let snake = generate_crossings(&Crossings::random(10, 2, 0))?;
/// let simple = make_r_simple(&snake, 41, &SimplifyOptions::default())?;
/// assert!(simple.verdict.is_valid() && simple.growth < 2.0);
/// # Ok::<(), noncrossing::Error>(())
/// ```
pub fn make_r_simple(certificate: &[u8], r: u32, options: &SimplifyOptions) -> Result<Patched> {
    Closed::valid(certificate)?.make_r_simple(r, options)
}

/// Feasible tours or fences.
pub(crate) struct Closed {
    problem: Problem,
    body: Geometric,
    coordinates: Coordinates,
}

impl Closed {
    /// The curves of a certificate, or the verdict on an invalid one.
    pub(crate) fn read(certificate: &[u8]) -> Result<Result<Self, Verdict>> {
        let coordinates = Coordinates::of_certificate(certificate);
        let certificate = Certificate::from_json(certificate)?;
        let (problem, terminals, curves) = match &certificate {
            Certificate::Tours(body) => (Problem::Tours, &body.terminals, &body.curves),
            Certificate::Separation(body) => (Problem::Separation, &body.terminals, &body.curves),
            Certificate::Patching(body) => (body.problem, &body.terminals, &body.curves),
            other => {
                return Err(Error::input(format!(
                    "only closed curves in the plane can be patched, and this is a {} \
                     certificate; give one of tours, a separation or an earlier patch",
                    other.kind()
                )));
            }
        };
        let verdict = judge(&certificate, None)?;
        let (terminals, curves) = (terminals.clone(), curves.clone());
        let body = Geometric { terminals, curves, claims: Claims::default() };
        Ok(if verdict.is_valid() { Ok(Self { problem, body, coordinates }) } else { Err(verdict) })
    }

    fn valid(certificate: &[u8]) -> Result<Self> {
        Self::read(certificate)?.map_err(|verdict| {
            let report = verdict.to_string().replace("\n  ", ": ");
            Error::input(format!("the certificate to patch is {report}"))
        })
    }

    pub(crate) fn patch(&self, segment: &[Point; 2], portal: Option<&Point>) -> Result<Patched> {
        let site = Site::new(self.problem, &self.body, segment, portal)?;
        for places in REACH_PLACES {
            let patching = site.patch(&Number::decimal(1, -places));
            let growth = self.growth(&patching.curves);
            let meta = meta(&self.coordinates, []);
            let certificate = Certificate::Patching(patching).to_json(meta.as_ref());
            let verdict = check(&certificate, None)?;
            if verdict.violation().is_none_or(|violation| violation.code() != "added-length") {
                return accepted(Patched { certificate, verdict, growth });
            }
        }
        Err(Error::limit("curves cross within 1e-1000·|S| of the segment's ends; prolong it"))
    }

    pub(crate) fn make_r_simple(&self, r: u32, options: &SimplifyOptions) -> Result<Patched> {
        let Self { problem, body, coordinates } = self;
        if body.curves.len() > 2 {
            let count = body.curves.len();
            return Err(Error::input(format!("there are {count} curves; only two can be patched")));
        }
        for claim in framing::claims(body, r, options)?.take(ORIGINS_TRIED) {
            let dissection = Dissection::new(&claim)?;
            let Some(curves) = simple::simplify(&dissection, body) else { continue };
            let growth = self.growth(&curves);
            let length_at_most = Some(length_claim(*problem, &body.terminals, &curves));
            let claims = Claims { length_at_most, r_simple: Some(claim), ..Claims::default() };
            let body = Geometric { terminals: body.terminals.clone(), curves, claims };
            let meta = meta(
                coordinates,
                [("seed".into(), options.seed.into()), ("growth".into(), growth.into())],
            );
            let certificate = Certificate::geometric(*problem, body).to_json(meta.as_ref());
            let verdict = check(&certificate, None)?;
            return accepted(Patched { certificate, verdict, growth });
        }
        Err(Error::internal("no dissection in general position was found"))
    }

    fn growth(&self, curves: &[Curve]) -> f64 {
        let length = |curves| Length::of(self.problem, &self.body.terminals, curves).measure();
        let (before, after) = (length(&self.body.curves).bounds, length(curves));
        if before[0].is_zero() {
            1.0
        } else {
            Rounded::between(&after.over(&before), None).to_f64()
        }
    }
}

fn accepted(patched: Patched) -> Result<Patched> {
    match patched.verdict.violation() {
        Some(violation) => Err(Error::internal(format!("the patch is not valid: {violation}"))),
        None => Ok(patched),
    }
}
