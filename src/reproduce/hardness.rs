//! Theorems 1.4 and 1.6: both reductions against brute force, on small instances.

use super::record::{Cell, ExperimentRecord, by};
use crate::{Error, Method, Result, Source, Task, decode, export, reduce_max2sat, reduce_steiner};
use petgraph::unionfind::UnionFind;

/// Its ends, numbered from 1, and its weight.
type Edge = (usize, usize, u128);

/// The name, the number of vertices, the edges and the terminals of a Steiner instance.
struct Steiner(&'static str, usize, &'static [Edge], &'static [usize]);

const STEINER: [Steiner; 4] = [
    Steiner("edge", 2, &[(1, 2, 3)], &[1, 2]),
    Steiner("star", 4, &[(1, 4, 1), (2, 4, 1), (3, 4, 2)], &[1, 2]),
    Steiner("triangle", 3, &[(1, 2, 1), (2, 3, 1), (1, 3, 1)], &[1, 2, 3]),
    Steiner("square", 4, &[(1, 2, 1), (2, 3, 1), (3, 4, 1), (4, 1, 2)], &[1, 3]),
];

impl Steiner {
    fn file(&self) -> String {
        let Self(_, vertices, edges, terminals) = *self;
        let edge_lines: String = edges.iter().map(|(a, b, w)| format!("E {a} {b} {w}\n")).collect();
        let terminal_lines: String = terminals.iter().map(|t| format!("T {t}\n")).collect();
        let (edges, terminals) = (edges.len(), terminals.len());
        format!(
            "SECTION Graph\nNodes {vertices}\nEdges {edges}\n{edge_lines}END\n\n\
             SECTION Terminals\nTerminals {terminals}\n{terminal_lines}END\n\nEOF\n"
        )
    }

    /// The weight and the PACE solution of a lightest tree, by trying every set of edges.
    fn lightest_tree(&self) -> Option<(u128, String)> {
        let Self(_, vertices, edges, terminals) = *self;
        let connects = |chosen: &Vec<&Edge>| {
            let mut parts = UnionFind::new(vertices + 1);
            chosen.iter().all(|&&(a, b, _)| parts.union(a, b))
                && terminals.iter().all(|&terminal| parts.equiv(terminal, terminals[0]))
        };
        let subset = |bits: u32| (0..edges.len()).filter(move |at| bits >> at & 1 == 1);
        let subsets = (0..1 << edges.len()).map(|bits| subset(bits).map(|at| &edges[at]).collect());
        let solution = |tree: Vec<&Edge>| {
            let weight: u128 = tree.iter().map(|edge| edge.2).sum();
            let lines: String = tree.iter().map(|(a, b, _)| format!("{a} {b}\n")).collect();
            (weight, format!("VALUE {weight}\n{lines}"))
        };
        subsets.filter(connects).map(solution).min()
    }
}

pub(super) fn steiner(record: &mut ExperimentRecord) -> Result<String> {
    let (mut rows, mut witnesses) = (Vec::new(), Vec::new());
    let (mut is_tight, mut is_out_of_reach) = (true, true);
    for case @ Steiner(name, ..) in &STEINER {
        let graph = record.input(&format!("{name}.gr"), case.file())?;
        let (k, tree) = case.lightest_tree().ok_or_else(|| Error::internal("there is no tree"))?;
        let yes = reduce_steiner(&graph, k, Some(&Source::new("tree", tree)))?.certificate;
        let yes = record.certify(&format!("{name}-k{k}"), yes, Some(&graph))?;
        let no = reduce_steiner(&graph, k - 1, None)?.certificate;
        let no = record.certify(&format!("{name}-k{}", k - 1), no, Some(&graph))?;

        let built = export(&no.bytes, None)?.bytes.unwrap_or_default();
        let built = record.input(&format!("{name}-built.graphml"), built)?;
        let best =
            record.solve(&format!("{name}-optimum"), Task::Trees, &built, &by(Method::Exact))?;
        let (optimum, bound) = (best.figure("/length")?, best.figure("/lower_bound")?);
        let (within, beyond) = (yes.figure("/threshold")?, no.figure("/threshold")?);
        is_tight &= yes.figure("/tree_weight")? == k as f64 && optimum == within;
        is_out_of_reach &= bound > beyond;
        let sizes = [k as f64, yes.figure("/vertices")?].map(Cell::text);
        let figures = [yes.link(within), best.link(optimum), best.link(bound), no.link(beyond)];
        rows.push([Cell::text(name)].into_iter().chain(sizes).chain(figures).collect());
        witnesses.push(yes);
    }
    record.demand(is_tight, "the threshold for k is the optimum, and its trees decode to weight k");
    record.demand(is_out_of_reach, "the proven lower bound exceeds the threshold for k − 1");
    let header =
        ["graph", "k", "vertices built", "threshold for k", "optimum", "bound", "for k − 1"];
    record.table(&header, rows);
    record.picture(&witnesses[2], "The graph built from a triangle, and its two trees.")?;
    let count = STEINER.len();
    Ok(format!(
        "{count} graphs are reduced, and each proven optimum is held against the thresholds for k and k − 1"
    ))
}

const VARIABLES: i32 = 3;
/// No assignment satisfies all of these, and they use every form of the clause gadget.
const CLAUSES: [[i32; 2]; 5] = [[1, 2], [1, -2], [-1, 3], [-1, -3], [2, 3]];

pub(super) fn max2sat(record: &mut ExperimentRecord) -> Result<String> {
    let lines: String = CLAUSES.iter().map(|[a, b]| format!("{a} {b} 0\n")).collect();
    let formula =
        record.input("formula.cnf", format!("p cnf {VARIABLES} {}\n{lines}", CLAUSES.len()))?;
    let (mut rows, mut witnesses) = (Vec::new(), Vec::new());
    let (mut decodes, mut misses) = (true, true);
    for bits in 0..1 << VARIABLES {
        let literal =
            |variable: i32| if bits >> (variable - 1) & 1 == 1 { variable } else { -variable };
        let literals: Vec<i32> = (1..=VARIABLES).map(literal).collect();
        let fails = |clause: &&[i32; 2]| !clause.iter().any(|literal| literals.contains(literal));
        let unsatisfied = CLAUSES.iter().filter(fails).count() as u128;
        let words = literals.iter().map(i32::to_string).collect::<Vec<_>>().join(" ");
        let line = format!("v {words} 0\n");
        let reduce =
            |most| reduce_max2sat(&formula, most, Some(&Source::new("assignment", &*line)));

        let name = format!("assignment{bits}");
        let witness = record.certify(&name, reduce(unsatisfied)?.certificate, Some(&formula))?;
        decodes &=
            decode(&witness.bytes, None)?.bytes.is_some_and(|v| v.ends_with(line.as_bytes()));
        let tighter = reduce(unsatisfied - 1)?.verdict;
        let code = tighter.violation().map_or("valid", |violation| violation.code());
        misses &= code == "length";
        let outcome = if code == "length" { "too long" } else { code };
        let [words, unsatisfied] = [words, unsatisfied.to_string()].map(Cell::text);
        rows.push(vec![words, unsatisfied, witness.link("within"), Cell::text(outcome)]);
        witnesses.push(witness);
    }
    record.demand(decodes, "the paths are disjoint, within the threshold for U, and decode again");
    record.demand(misses, "the same paths are too long for U − 1");
    record.table(&["assignment", "U", "threshold for U", "threshold for U − 1"], rows);
    record.picture(
        &witnesses[0],
        "The gadgets: a row for each variable, a column for each clause.",
    )?;
    let (pairs, count) = (witnesses[0].figure("/pairs")?, witnesses.len());
    Ok(format!(
        "on {pairs} pairs, the paths of all {count} assignments are tried at two thresholds"
    ))
}
