//! Theorems 1.3 and 1.5: Baker's layering against the exact optimum, on small grids.

use super::plot::Plot;
use super::record::{Cell, ExperimentRecord, by};
use crate::{Method, Result, SolveOptions, Task};

/// Columns and rows of vertices.
const GRIDS: [[usize; 2]; 3] = [[7, 3], [4, 4], [5, 4]];

pub(super) fn tours(record: &mut ExperimentRecord) -> Result<String> {
    run(record, Task::Tours, 6.0)
}

pub(super) fn trees(record: &mut ExperimentRecord) -> Result<String> {
    run(record, Task::Trees, 3.0)
}

/// Some optimum has at most `strands` on each edge.
fn run(record: &mut ExperimentRecord, task: Task, strands: f64) -> Result<String> {
    // The scheme takes k = 3·strands/ε, so only the first two slit graphs as shallow as these.
    let epsilons = [3.0 * strands, 1.5 * strands, 0.25];
    let (mut rows, mut series, mut optima) = (Vec::new(), Vec::new(), Vec::new());
    let (mut meets_ratio, mut meets_sum) = (true, true);
    for [columns, lines] in GRIDS {
        let (name, title) = (format!("grid{columns}x{lines}"), format!("{columns} × {lines}"));
        let graph = record.input(&format!("{name}.graphml"), grid(columns, lines))?;
        let best = record.solve(&format!("{name}-exact"), task, &graph, &by(Method::Exact))?;
        let (optimum, mut excesses) = (best.figure("/lower_bound")?, Vec::new());
        for epsilon in epsilons {
            let options = SolveOptions { epsilon: Some(epsilon), ..by(Method::Scheme) };
            let found =
                record.solve(&format!("{name}-epsilon{epsilon}"), task, &graph, &options)?;
            let (length, slit) = (found.figure("/length")?, found.remark("/scheme/slit_weight")?);
            meets_ratio &= length <= (1.0 + epsilon) * optimum;
            meets_sum &= length <= optimum + strands * slit;
            excesses.push(100.0 * (length / optimum - 1.0));
            let settings = [epsilon, found.remark("/scheme/k")?, slit].map(Cell::text);
            let lengths = [found.link(length), best.link(optimum)];
            rows.push([Cell::text(&title)].into_iter().chain(settings).chain(lengths).collect());
        }
        series.push((title, excesses));
        optima.push(best);
    }
    record.demand(meets_ratio, "each length is at most 1 + ε times the proven optimum");
    record.demand(
        meets_sum,
        format!("it exceeds the optimum by at most {strands} for each slit edge"),
    );
    let worst = |at: usize| series.iter().map(|(_, excesses)| excesses[at]).fold(0.0, f64::max);
    let summary = format!(
        "on {} grids the scheme is at most {:.0}% above the proven optimum at ε = {}, and {:.0}% \
         at ε = {}",
        GRIDS.len(),
        worst(0),
        epsilons[0],
        worst(2),
        epsilons[2],
    );
    record.table(&["grid", "ε", "k", "slit edges", "length", "optimum"], rows);
    let columns = epsilons.map(|epsilon| epsilon.to_string()).into();
    record.plot(&Plot {
        x_title: "ε",
        y_title: "above the optimum, %",
        columns,
        series,
        limit: None,
    });
    record.picture(&optima[2], "An optimum in the thickened graph.")?;
    Ok(summary)
}

/// A grid with unit edges and randomly coloured vertices, as GraphML.
fn grid(columns: usize, rows: usize) -> String {
    let mut rng = fastrand::Rng::with_seed((columns * rows) as u64);
    let mut text = String::from("<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
    for key in ["x", "y", "color"] {
        text +=
            &format!("<key id=\"{key}\" for=\"node\" attr.name=\"{key}\" attr.type=\"string\"/>\n");
    }
    text += "<key id=\"weight\" for=\"edge\" attr.name=\"weight\" attr.type=\"int\"/>\n";
    text += "<graph edgedefault=\"undirected\">\n";
    let data =
        |key: &str, value: &dyn std::fmt::Display| format!("<data key=\"{key}\">{value}</data>");
    for vertex in 0..columns * rows {
        let (x, y, color) = (vertex % columns, vertex / columns, ["red", "blue"][rng.usize(..2)]);
        let values = data("x", &x) + &data("y", &y) + &data("color", &color);
        text += &format!("<node id=\"{vertex}\">{values}</node>\n");
        for other in
            [(x > 0).then(|| vertex - 1), vertex.checked_sub(columns)].into_iter().flatten()
        {
            text += &format!(
                "<edge source=\"{other}\" target=\"{vertex}\">{}</edge>\n",
                data("weight", &1)
            );
        }
    }
    text + "</graph>\n</graphml>\n"
}
