//! Certificates made from the solutions of other programs. Untrusted: the checker judges them.

mod colors;
mod curves;
mod degrees;
mod graph;
mod hint;
mod legs;
mod options;
mod snap;
mod start;
mod strands;
mod tidy;
mod touching;

pub(crate) mod api {
    pub use super::options::CertifyOptions;
    pub use super::start::solve_from;
    pub use super::{Certified, certify, certify_with};
}

pub(crate) use start::read_start;

use crate::author::meta;
use crate::check::{CheckOptions, Contact, Verdict, Violation, check_with};
use crate::io::{Source, json};
use crate::model::graph::Shape;
use crate::model::{Certificate, Content, Instance, Problem};
use crate::solve::{Listener, Task, add_bound, on_threads};
use crate::{Error, Result};
use curves::{Given, Repair};
use options::CertifyOptions;
use std::time::Instant;

/// Someone else's solution as a certificate, and the checker's finding on it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Certified {
    /// The certificate's JSON. If the verdict is not valid, it serves to draw the fault.
    pub certificate: Vec<u8>,
    /// The verdict on these same bytes. Where curves may touch, it names a real crossing first.
    pub verdict: Verdict,
    /// One sentence for each way in which the solution was read, tidied or changed.
    pub notes: Vec<String>,
    /// For an invalid solution, what would mend it, if anything was found.
    pub hint: Option<String>,
    /// The number of vertices that were moved onto a terminal.
    pub snapped: usize,
    /// Whether the certificate proves the gap that the options asked for, if they asked for one.
    pub meets_epsilon: bool,
}

/// Checks another program's solution against an instance, and claims its length.
///
/// Curves are WKT, GeoJSON, a table of vertices or a TSPLIB tour. No point is moved. A ring may
/// repeat its first point. A curve has the colour that the file names, or else that of the terminals
/// on it. In a graph, each colour has a walk or a list of edges.
///
/// ```
/// use noncrossing::{ReadOptions, Source, Task, certify, read_instance};
///
/// let points = Source::new("points.csv", "x,y,color\n1,1,red\n5,5,blue\n");
/// let instance = read_instance(&points, &ReadOptions::default())?.instance;
/// let fence = Source::new("fence.wkt", "POLYGON ((0 0, 4 0, 0 3, 0 0))");
/// let certified = certify(Task::Separate, &instance, &fence)?;
/// assert!(certified.verdict.is_valid());
/// assert_eq!(certified.verdict.length(), Some(12.0));
/// # Ok::<(), noncrossing::Error>(())
/// ```
pub fn certify(task: Task, instance: &Instance, curves: &Source) -> Result<Certified> {
    certify_with(task, instance, curves, &CertifyOptions::default())
}

/// [`certify()`] for curves that touch or are rounded, or with a proof of how far from optimal the
/// solution can be.
///
/// ```
/// use noncrossing::{CertifyOptions, Instance, Source, Task, certify, certify_with};
///
/// let points = [(0.0, 0.0, "red"), (0.3, 0.4, "red"), (1.0, 0.0, "blue"), (0.0, 1.0, "blue")];
/// let instance = Instance::from_points(points)?;
/// let fence = Source::new("fence.csv", "x,y\n0,0\n0.30000000000000004,0.4\n");
/// let hint = certify(Task::Separate, &instance, &fence)?.hint;
/// assert!(hint.is_some_and(|hint| hint.contains("--touching")));
///
/// let mut options = CertifyOptions::default();
/// (options.snap, options.touching, options.epsilon) = (Some(1e-9), true, Some(0.01));
/// let certified = certify_with(Task::Separate, &instance, &fence, &options)?;
/// assert!(certified.verdict.is_valid() && certified.meets_epsilon);
/// assert_eq!(certified.snapped, 1);
/// # Ok::<(), noncrossing::Error>(())
/// ```
pub fn certify_with(
    task: Task,
    instance: &Instance,
    solution: &Source,
    options: &CertifyOptions,
) -> Result<Certified> {
    certify_reporting(task, instance, solution, options, None)
}

pub(crate) fn certify_reporting(
    task: Task,
    instance: &Instance,
    solution: &Source,
    options: &CertifyOptions,
    listener: Option<Listener>,
) -> Result<Certified> {
    options.validate()?;
    let began = Instant::now();
    on_threads(options.threads, || {
        let mut judged = judged(task, instance, solution, options, false)?;
        if options.wants_bound() && judged.verdict.is_valid() {
            let (mut draft, mut rest) = (judged.draft, options.for_bound());
            rest.time_limit = rest.time_limit.map(|limit| limit.saturating_sub(began.elapsed()));
            draft.notes.extend(add_bound(&mut draft.certificate, &rest, listener)?);
            judged = draft.judged(instance, options.all)?;
            if let Some(fault) = judged.verdict.violation() {
                return Err(Error::internal(format!("the bound is not valid: {fault}")));
            }
        }
        let Judged { draft: Draft { notes, hint, snapped, .. }, certificate, verdict } = judged;
        let is_within = |most| verdict.gap().is_some_and(|gap| gap <= most);
        let meets_epsilon = options.epsilon.is_none_or(is_within);
        Ok(Certified { certificate, verdict, notes, hint, snapped, meets_epsilon })
    })
}

/// A certificate that the checker has not seen.
struct Draft {
    certificate: Certificate,
    notes: Vec<String>,
    /// What kept it from being a solution. The checker sees only what came of that.
    fault: Option<Violation>,
    hint: Option<String>,
    snapped: usize,
}

struct Judged {
    draft: Draft,
    certificate: Vec<u8>,
    verdict: Verdict,
}

/// With `takes_hint`, a repair that would make the curves valid is made instead of named.
fn judged(
    task: Task,
    instance: &Instance,
    source: &Source,
    options: &CertifyOptions,
    takes_hint: bool,
) -> Result<Judged> {
    let (problem, terminals) = match (&instance.0, task) {
        (Content::Points(terminals), Task::Tours) => (Problem::Tours, terminals),
        (Content::Points(terminals), Task::Separate) => (Problem::Separation, terminals),
        (Content::Points(terminals), Task::Paths) => (Problem::Paths, terminals),
        (Content::Graph(graph), Task::Tours | Task::Trees) => {
            let shape = if task == Task::Tours { Shape::Tours } else { Shape::Trees };
            let mut draft = graph::draft(shape, graph, source)?;
            if options.snap.is_some() || options.touching {
                draft.notes.push("--snap and --touching have no effect in a graph".into());
            }
            return draft.judged(instance, options.all);
        }
        (Content::Points(_), _) => {
            return Err(Error::input("trees need a plane graph, but the instance holds points"));
        }
        (Content::Graph(_), _) => {
            return Err(Error::input("the instance is a graph, which has only tours and trees"));
        }
        (Content::Formula(_), _) => {
            return Err(Error::input("the instance is a formula; give points or a graph"));
        }
    };
    let given = Given::read(problem, terminals, &instance.1, source, options)?;
    let repair = Repair { snap: options.snap, touching: options.touching };
    let mut judged = given.draft(repair)?.judged(instance, options.all)?;
    match judged.verdict.violation().and_then(|fault| hint::advice(&given, repair, fault)) {
        Some(hint::Advice { repair: Some(repair), .. }) if takes_hint => {
            return given.draft(repair)?.judged(instance, options.all);
        }
        advice => judged.draft.hint = advice.map(|advice| advice.sentence),
    }
    Ok(judged)
}

impl Draft {
    fn new(certificate: Certificate, notes: Vec<String>) -> Self {
        Self { certificate, notes, fault: None, hint: None, snapped: 0 }
    }

    fn judged(mut self, instance: &Instance, all: bool) -> Result<Judged> {
        let certificate = self.certificate.to_json(meta(&instance.1.coordinates, []).as_ref());
        let options = CheckOptions { all, ..CheckOptions::default() };
        let mut verdict = check_with(&certificate, None, &options)?;
        if let Some(fault) = self.fault.take() {
            // Of what the checker lists, only a crossing is sure to be a fault in any order.
            if let Some(listing) = &mut verdict.listing {
                let is_other = |it: &Violation| {
                    it.contact() == Some(Contact::Crossing) && it.point != fault.point
                };
                listing.violations.retain(is_other);
                listing.violations.insert(0, fault.clone());
                listing
                    .cut_short
                    .get_or_insert_with(|| "other faults depend on the strands' order".into());
            }
            verdict.outcome = Err(fault);
        }
        verdict.name_terminals(instance);
        Ok(Judged { draft: self, certificate, verdict })
    }
}

/// The source as a certificate, if it is one.
fn given_certificate(
    source: &Source,
    kind: &str,
    notes: &mut Vec<String>,
) -> Result<Option<Certificate>> {
    if !json::is_certificate(source.text()) {
        return Ok(None);
    }
    let name = source.name();
    let certificate = Certificate::from_json(source.bytes()).map_err(|error| error.at(name))?;
    if certificate.kind() != kind {
        let message = format!("its kind is {}; give a solution of kind {kind}", certificate.kind());
        return Err(Error::input(message).at(name));
    }
    notes.push(format!("{name}: only its solution is read, and none of its claims"));
    Ok(Some(certificate))
}
