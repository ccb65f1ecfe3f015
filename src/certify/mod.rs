//! Certificates made from the curves of other programs.

mod colors;
mod tidy;

pub(crate) mod api {
    pub use super::{Certified, certify};
}

use crate::author::length_claim;
use crate::check::{Verdict, check};
use crate::io::{Source, curves};
use crate::model::{Certificate, Claims, Content, Geometric, Instance, Problem};
use crate::solve::Task;
use crate::{Error, Result};

/// Someone else's solution as a certificate, and the checker's finding on it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Certified {
    /// The certificate's JSON. If the verdict is not valid, it serves to draw the fault.
    pub certificate: Vec<u8>,
    /// The verdict on these same bytes.
    pub verdict: Verdict,
    /// One sentence for each way in which the curves were tidied.
    pub notes: Vec<String>,
}

/// Checks curves in WKT, GeoJSON or a TSPLIB tour against an instance, and claims their length.
///
/// No point is moved. A ring may repeat its first point. A curve has the colour that its GeoJSON
/// feature names, or else that of the terminals on it.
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
    let problem = match task {
        Task::Tours => Problem::Tours,
        Task::Separate => Problem::Separation,
        Task::Paths => Problem::Paths,
        Task::Trees => return Err(Error::input("only tours, fences and paths are certified")),
    };
    let Content::Points(terminals) = &instance.0 else {
        return Err(Error::input("curves are certified for points, not for a graph or a formula"));
    };
    let mut terminals = terminals.clone();
    let mut notes = Vec::new();
    let lines = tidy::tidy(problem, curves::read(curves, &terminals)?, &mut notes);
    let curves = colors::paint(problem, &terminals, lines);
    if problem != Problem::Paths {
        terminals.iter_mut().for_each(|group| group.weight = None);
    }
    let length_at_most = Some(length_claim(problem, &terminals, &curves));
    let claims = Claims { length_at_most, ..Claims::default() };
    let body = Geometric { terminals, curves, claims };
    let certificate = Certificate::geometric(problem, body).to_json(None);
    let verdict = check(&certificate, None)?;
    Ok(Certified { certificate, verdict, notes })
}
