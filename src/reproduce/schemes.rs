//! Theorems 1.1 and 1.2: the quadtree scheme against proven optima, with ever more portals.

use super::plot::Plot;
use super::record::{Cell, ExperimentRecord, by};
use crate::{Method, Pattern, Result, SchemeOptions, Seeding, SolveOptions, Task, generate, solve};

const SIZES: [usize; 3] = [6, 7, 8];
/// The portals of a boundary.
const BUDGETS: [u32; 3] = [1, 2, 3];
const CROSSINGS_OF_A_CELL: u32 = 4;
const SHIFTS: u32 = 4;
/// The size and the r of the run under the paper's own rule for portals.
const SEEDED: (usize, u32) = (30, 41);

pub(super) fn separation(record: &mut ExperimentRecord) -> Result<String> {
    run(record, Task::Separate, 3)
}

pub(super) fn tours(record: &mut ExperimentRecord) -> Result<String> {
    run(record, Task::Tours, 2)
}

fn scheme(options: SchemeOptions) -> SolveOptions {
    SolveOptions { scheme: SchemeOptions { shifts: Some(SHIFTS), ..options }, ..by(Method::Scheme) }
}

fn run(record: &mut ExperimentRecord, task: Task, colors: usize) -> Result<String> {
    let (mut rows, mut is_proved) = (Vec::new(), true);
    let [mut in_tables, mut taut] = [[0.0; BUDGETS.len()]; 2];
    for size in SIZES {
        let table = generate(Pattern::Uniform, size, colors, size as u64)?;
        let points = record.input(&format!("n{size}.csv"), table)?;
        let best = record.solve(&format!("n{size}-exact"), task, &points, &by(Method::Exact))?;
        let bound = best.figure("/lower_bound")?;
        is_proved &= best.figure("/gap")? <= 1e-4;
        let mut row = vec![Cell::text(size), best.link(format!("{bound:.0}"))];
        for (at, portals) in BUDGETS.into_iter().enumerate() {
            let (crossings, seeding) = (Some(CROSSINGS_OF_A_CELL), Seeding::Never);
            let budget =
                SchemeOptions { portals: Some(portals), crossings, seeding, ..Default::default() };
            let found = record.solve(
                &format!("n{size}-portals{portals}"),
                task,
                &points,
                &scheme(budget),
            )?;
            let lengths = [found.remark("/scheme/table_length")?, found.figure("/length")?];
            let [before, after] = lengths.map(|length| 100.0 * (length / bound - 1.0));
            in_tables[at] += before / SIZES.len() as f64;
            taut[at] += after / SIZES.len() as f64;
            row.push(found.link(format!("{before:.1}% → {after:.1}%")));
        }
        rows.push(row);
    }
    let ([first, .., last], [.., most]) = (in_tables, BUDGETS);
    record.demand(is_proved, "each optimum is proved to within 0.01%");
    record.demand(
        last < first,
        "the tables' mean length is less with the most portals than the fewest",
    );
    let budgets = BUDGETS.map(|portals| format!("portals: {portals}"));
    let header = ["points", "optimum"].into_iter().chain(budgets.iter().map(String::as_str));
    record.table(&header.collect::<Vec<_>>(), rows);
    record.plot(&Plot {
        x_title: "portals of a boundary",
        y_title: "mean excess over the optimum, %",
        columns: BUDGETS.map(|portals| portals.to_string()).into(),
        series: vec![
            ("in the tables".into(), in_tables.into()),
            ("pulled taut".into(), taut.into()),
        ],
        limit: None,
    });
    seeded(record, task, colors)?;
    Ok(format!(
        "with {most} portals a boundary, the scheme's curves are on average {:.1}% above the proven \
         optimum; the theorem's ratio needs a larger budget than can run",
        taut[BUDGETS.len() - 1]
    ))
}

/// Runs the paper's rule for portals, on tables that hold only states near a search's solution.
fn seeded(record: &mut ExperimentRecord, task: Task, colors: usize) -> Result<()> {
    let (size, r) = SEEDED;
    let points =
        record.input(&format!("n{size}.csv"), generate(Pattern::Uniform, size, colors, 1)?)?;
    let budget = SchemeOptions { r: Some(r), seeding: Seeding::Always, ..Default::default() };
    let solution = solve(task, &points, &scheme(budget))?;
    record.certify(&format!("n{size}-r{r}"), solution.certificate().to_vec(), Some(&points))?;
    let snapped =
        record.certify(&format!("n{size}-r{r}-snapped"), solution.snapped_certificate()?, None)?;
    let is_simple = snapped.figure("/r_simple/r")? == f64::from(r);
    record.demand(is_simple, format!("under the paper's rule, the tables' solution is {r}-simple"));
    let caption = format!(
        "What the tables find for {size} snapped points under the paper's rule with r = {r}. Full \
         tables for that r cannot run, so these hold only states near a solution of the search."
    );
    record.picture(&snapped, &caption)
}
