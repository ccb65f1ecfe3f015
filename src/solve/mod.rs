//! The solvers. Untrusted: whatever they return goes through the checker.

mod bound;
mod clearance;
mod clock;
mod given;
pub(crate) mod graph;
mod metropolis;
mod options;
mod paths;
mod points;
pub(crate) mod scheme;
mod search;
mod solution;
mod work_limit;

pub(crate) mod api {
    pub use super::options::{Method, SolveOptions, Task};
    pub use super::scheme::{SchemeOptions, Seeding};
    pub use super::solution::Solution;
    pub use super::solve;
}

pub(crate) use clock::Listener;
pub(crate) use given::add_bound;
pub(crate) use options::{Method, SolveOptions, Task};
pub(crate) use solution::Solution;

use crate::model::{Certificate, Content, Instance, Problem, TerminalGroup};
use crate::{Error, Result, parallel};
use clock::Clock;
use solution::{Solved, shorter, with_length};
use work_limit::WorkLimit;

/// Finds a short solution, and returns it as a certificate that the checker has accepted.
///
/// An instance with no feasible solution is an error. An `epsilon` that could not be proved is not:
/// see [`Solution::meets_epsilon`].
pub fn solve(task: Task, instance: &Instance, options: &SolveOptions) -> Result<Solution> {
    solve_reporting(task, instance, None, options, None)
}

/// A solution of the task and the instance at hand, which the checker has accepted.
pub(crate) struct Start {
    pub certificate: Certificate,
    pub notes: Vec<String>,
}

pub(crate) fn solve_reporting(
    task: Task,
    instance: &Instance,
    start: Option<Start>,
    options: &SolveOptions,
    listener: Option<Listener>,
) -> Result<Solution> {
    options.validate()?;
    let is_closed_curves = matches!(instance.0, Content::Points(_)) && task != Task::Paths;
    options.scheme.validate(is_closed_curves && options.method == Method::Scheme)?;
    let clearance = clearance::asked(options)?;
    if clearance.is_some() && matches!(instance.0, Content::Graph(_)) {
        return Err(Error::input(
            "the input is a graph, and --clearance is for points; leave it out",
        ));
    }
    let clock = Clock::start(options, listener);
    if start.is_some() && options.method == Method::Scheme {
        return Err(Error::input("the scheme takes no --start; use --method search"));
    }
    let (curves, strands) = match start.as_ref().map(|start| &start.certificate) {
        Some(Certificate::Tours(it) | Certificate::Separation(it) | Certificate::Paths(it)) => {
            (Some(it), None)
        }
        Some(Certificate::GraphTours(it) | Certificate::GraphTrees(it)) => (None, Some(it)),
        _ => (None, None),
    };
    on_threads(options.threads, || {
        let mut solved = match (&instance.0, task) {
            (Content::Points(groups), Task::Tours | Task::Separate | Task::Paths) => {
                let problem = match task {
                    Task::Tours => Problem::Tours,
                    Task::Paths => Problem::Paths,
                    _ => Problem::Separation,
                };
                match &clearance {
                    Some(it) => clearance::solve(problem, groups, curves, it, options, &clock),
                    None if task == Task::Paths => paths::solve(groups, curves, options, &clock),
                    None => points::solve(problem, groups, curves, options, &clock),
                }
            }
            (Content::Graph(graph), Task::Tours | Task::Trees) => {
                graph::solve(task, graph, strands, options, &clock)
            }
            (Content::Points(_), Task::Trees) => Err(Error::input(
                "`solve trees` needs a plane graph, but the input holds points; \
                 for points, solve tours, separate or paths",
            )),
            (Content::Graph(_), Task::Separate | Task::Paths) => Err(Error::input(
                "this problem needs points, but the input is a graph; \
                 for a graph, solve tours or trees",
            )),
            (Content::Formula(_), _) => Err(Error::input(
                "the input is a formula; `reduce max2sat` turns it into terminal pairs",
            )),
        }?;
        solved.notes.splice(..0, start.iter().flat_map(|start| start.notes.clone()));
        clock.report("checking", 1.0, None);
        Solution::checked(solved, &instance.1.coordinates, options)
    })
}

/// Does a job in a pool of its own, which the checker keeps to as well.
pub(crate) fn on_threads<T: Send>(
    threads: Option<usize>,
    job: impl FnOnce() -> Result<T> + Send,
) -> Result<T> {
    parallel::limited(threads, || {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0)).build();
        let pool =
            pool.map_err(|error| Error::limit(format!("{error}; ask for fewer --threads")))?;
        pool.install(|| parallel::limited(threads, job))
    })
}

fn count_points(terminals: &[TerminalGroup]) -> usize {
    terminals.iter().map(|group| group.points.len()).sum()
}
