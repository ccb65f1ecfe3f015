//! Theorems 1.3 and 1.5.

use super::lab::{Cell, Lab, by};
use crate::{Method, Result, SolveOptions, Task};

/// Columns and rows of vertices.
const GRIDS: [[usize; 2]; 3] = [[8, 2], [5, 3], [7, 3]];
const EPSILONS: [f64; 3] = [1.0, 0.5, 0.1];

pub(super) fn tours(lab: &mut Lab) -> Result<String> {
    run(lab, Task::Tours)
}

pub(super) fn trees(lab: &mut Lab) -> Result<String> {
    run(lab, Task::Trees)
}

fn run(lab: &mut Lab, task: Task) -> Result<String> {
    let (mut rows, mut optima) = (Vec::new(), Vec::new());
    let (mut is_within, mut worst) = (true, 1.0_f64);
    for [columns, lines] in GRIDS {
        let name = format!("grid{columns}x{lines}");
        let graph = lab.input(&format!("{name}.graphml"), grid(columns, lines))?;
        let best = lab.solve(&format!("{name}-exact"), task, &graph, &by(Method::Exact))?;
        let (optimum, bound) = (best.figure("/length")?, best.figure("/lower_bound")?);
        let mut row =
            vec![Cell::text(format!("{columns} × {lines}")), best.link(optimum), best.link(bound)];
        for epsilon in EPSILONS {
            let options = SolveOptions { epsilon: Some(epsilon), ..by(Method::Scheme) };
            let found = lab.solve(&format!("{name}-epsilon{epsilon}"), task, &graph, &options)?;
            let length = found.figure("/length")?;
            is_within &= length <= (1.0 + epsilon) * bound;
            worst = worst.max(length / bound);
            row.push(found.link(length));
        }
        rows.push(row);
        optima.push(best);
    }
    lab.demand(is_within, "each length is at most 1 + ε times the proven lower bound");
    let columns = EPSILONS.map(|epsilon| format!("ε = {epsilon}"));
    let header =
        ["grid", "exact", "proven bound"].into_iter().chain(columns.iter().map(String::as_str));
    lab.table(&header.collect::<Vec<_>>(), rows);
    lab.picture(&optima[1], "An optimum in the thickened graph.")?;
    let count = GRIDS.len() * EPSILONS.len();
    Ok(format!("{count} runs of the scheme are proven within {worst:.3} times the optimum"))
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
