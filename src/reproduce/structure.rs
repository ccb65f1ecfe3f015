//! Theorems 5.2 and 6.2: the growth of a solution that is made r-simple, over random shifts.

use super::plot::Plot;
use super::record::{Cell, ExperimentRecord, by};
use crate::{Method, Pattern, Result, SimplifyOptions, Task, generate, make_r_simple};

const POINTS: usize = 40;
const GRID: u32 = 32;
const RS: [u32; 5] = [4, 8, 16, 41, 100];
const SHIFTS: u64 = 4;

pub(super) fn tours(record: &mut ExperimentRecord) -> Result<String> {
    run(record, Task::Tours, 2)
}

pub(super) fn separation(record: &mut ExperimentRecord) -> Result<String> {
    run(record, Task::Separate, 3)
}

fn run(record: &mut ExperimentRecord, task: Task, colors: usize) -> Result<String> {
    let points = record.input("points.csv", generate(Pattern::Uniform, POINTS, colors, 1)?)?;
    let start = record.solve("start", task, &points, &by(Method::Search))?;
    let (mut rows, mut means, mut all) = (Vec::new(), Vec::new(), Vec::new());
    let mut is_simple = true;
    for r in RS {
        let (mut row, mut mean) = (vec![Cell::text(r)], 0.0);
        for seed in 1..=SHIFTS {
            let options = SimplifyOptions { seed, grid: Some(GRID), ..SimplifyOptions::default() };
            let bytes = make_r_simple(&start.bytes, r, &options)?.certificate;
            let simple = record.certify(&format!("r{r}-shift{seed}"), bytes, Some(&points))?;
            is_simple &= simple.figure("/r_simple/r")? == f64::from(r);
            let growth = 100.0 * (simple.figure("/length")? / start.figure("/length")? - 1.0);
            row.push(simple.link(format!("{growth:.1}%")));
            mean += growth / SHIFTS as f64;
            all.push(simple);
        }
        row.extend(
            [format!("{mean:.1}%"), format!("{:.2}", f64::from(r) * mean / 100.0)].map(Cell::text),
        );
        rows.push(row);
        means.push(mean);
    }
    let ([least_r, .., most_r], first, last) = (RS, means[0], means[RS.len() - 1]);
    record.demand(is_simple, "every result is feasible and r-simple");
    record.demand(
        last < first / 2.0,
        format!("the mean growth at r = {most_r} is under half that at r = {least_r}"),
    );
    record.table(&["r", "growth, shift 1", "2", "3", "4", "mean", "r · mean"], rows);
    record.plot(&Plot {
        x_title: "r",
        y_title: "mean growth, %",
        columns: RS.map(|r| r.to_string()).into(),
        series: vec![(format!("{POINTS} points, L = {GRID}"), means)],
        limit: None,
    });
    record.picture(
        &all[0],
        &format!("A {least_r}-simple solution, with its dissection and portals."),
    )?;
    Ok(format!(
        "{} solutions are r-simple; the mean growth is {first:.1}% at r = {least_r} and {last:.1}% \
         at r = {most_r}",
        all.len()
    ))
}
