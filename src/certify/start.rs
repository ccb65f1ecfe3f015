//! Someone else's solution as the start of a search.

use super::{CertifyOptions, Judged, judged};
use crate::io::{ReadOptions, Source};
use crate::model::{Content, Instance};
use crate::solve::{Solution, SolveOptions, Start, Task, on_threads, solve_reporting};
use crate::{Error, Result};

/// [`solve`](crate::solve()), beginning at a solution: a certificate, or anything that
/// [`certify`](crate::certify()) reads. The result is no longer, up to 1e-7 of the length.
///
/// Its curves may touch, and their vertices may be rounded. If it is no solution even so, that is
/// an error.
///
/// ```
/// use noncrossing::{Instance, SolveOptions, Source, Task, solve_from};
///
/// let instance = Instance::from_points([(0, 0, "a"), (4, 0, "a"), (0, 3, "a")])?;
/// let start = Source::new("start.wkt", "POLYGON ((0 0, 4 0, 4 3, 0 3))");
/// let tour = solve_from(Task::Tours, &instance, &start, &SolveOptions::default())?;
/// assert_eq!(tour.verdict().length(), Some(12.0));
/// # Ok::<(), noncrossing::Error>(())
/// ```
pub fn solve_from(
    task: Task,
    instance: &Instance,
    start: &Source,
    options: &SolveOptions,
) -> Result<Solution> {
    let began = std::time::Instant::now();
    let start = read_start(task, instance, start, ReadOptions::default(), options.threads)?;
    let time_limit = options.time_limit.map(|limit| limit.saturating_sub(began.elapsed()));
    solve_reporting(
        task,
        instance,
        Some(start),
        &SolveOptions { time_limit, ..options.clone() },
        None,
    )
}

/// A solution that the checker has accepted for this instance.
pub(crate) fn read_start(
    task: Task,
    instance: &Instance,
    source: &Source,
    reading: ReadOptions,
    threads: Option<usize>,
) -> Result<Start> {
    let touching = matches!(instance.0, Content::Points(_));
    let options = CertifyOptions { touching, reading, ..CertifyOptions::default() };
    let Judged { draft, verdict, .. } =
        on_threads(threads, || judged(task, instance, source, &options, true))?;
    match verdict.violation() {
        None => Ok(Start { certificate: draft.certificate, notes: draft.notes }),
        Some(fault) => Err(Error::input(format!(
            "it is not a solution: {}; give one that is, or leave out --start",
            fault.message()
        ))
        .at(source.name())),
    }
}
