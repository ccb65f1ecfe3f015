//! The part of a Steiner instance that matters, and the trees in it.

use crate::check::graph::plane;
use crate::check::reduction::whole;
use crate::check::{Checked, DisjointSets, Violation};
use crate::exact::Number;
use crate::model::graph::{Edge, GraphInstance};
use crate::{Error, Result};
use num_bigint::BigInt;
use std::collections::BTreeMap;

/// The component of the terminals, without loops and with one lightest of parallel edges.
pub(crate) struct Prepared<'a> {
    pub source: &'a GraphInstance,
    /// The terminals, the kept vertices and the kept edges of the source, in increasing order.
    pub terminals: Vec<usize>,
    pub vertices: Vec<usize>,
    pub edges: Vec<usize>,
    /// The total weight of the kept edges.
    pub unit_edges: BigInt,
}

impl<'a> Prepared<'a> {
    pub(crate) fn of(source: &'a GraphInstance) -> Checked<Self> {
        plane(source)?;
        let terminals = terminals(source)?;
        let mut components = DisjointSets::new(source.vertices.len());
        let mut lightest = BTreeMap::new();
        for (index, Edge { tail, head, weight, .. }) in source.edges.iter().enumerate() {
            if tail != head {
                components.unite(*tail, *head);
                let known =
                    lightest.entry((tail.min(head), tail.max(head))).or_insert((weight, index));
                *known = (*known).min((weight, index));
            }
        }
        let home = components.find(terminals[0]);
        if let Some(&apart) = terminals.iter().find(|&&vertex| components.find(vertex) != home) {
            let (a, b) = (source.name(terminals[0]), source.name(apart));
            let message = format!("no path joins the terminals {a:?} and {b:?}, so no tree does");
            return Err(Error::input(message).into());
        }
        let vertices = (0..source.vertices.len()).filter(|&v| components.find(v) == home).collect();
        let mut edges: Vec<usize> = lightest.into_values().map(|(_, index)| index).collect();
        edges.retain(|&edge| components.find(source.edges[edge].tail) == home);
        edges.sort_unstable();
        let unit_edges = edges.iter().map(|&edge| units(source, edge)).sum::<Result<_>>()?;
        Ok(Self { source, terminals, vertices, edges, unit_edges })
    }

    /// The numbers of vertices and of edges of the two-coloured graph.
    pub(crate) fn image_size(&self) -> [BigInt; 2] {
        let (kept, units) = (self.edges.len(), &self.unit_edges);
        [self.vertices.len() + 6 * units - kept, 10 * units]
    }

    /// Twice the budget for blue, and a spanning tree for red if there is a red vertex.
    pub(crate) fn threshold(&self, budget: &Number) -> Result<Number> {
        let [vertices, _] = self.image_size();
        let red = (vertices - self.terminals.len() - 1u8).max(BigInt::ZERO);
        Ok((2u8 * whole(budget, "the budget")? + red).into())
    }

    /// The weight of these edges of the source, which must form a tree with all terminals.
    pub(crate) fn tree_weight(&self, edges: &[usize]) -> Checked<Number> {
        let source = self.source;
        let fault = |edge: usize, what: &str| {
            let message = format!("the edge {} {what}", edge_name(source, edge));
            Err(Violation::new("not-a-tree", message).into())
        };
        let mut parts = DisjointSets::new(source.vertices.len());
        let ends = |edge: usize| (source.edges[edge].tail, source.edges[edge].head);
        if let Some(&edge) = edges.iter().find(|&&edge| !parts.unite(ends(edge).0, ends(edge).1)) {
            return fault(edge, "closes a cycle in the Steiner tree");
        }
        let home = parts.find(self.terminals[0]);
        if let Some(&apart) = self.terminals.iter().find(|&&vertex| parts.find(vertex) != home) {
            let (a, b) = (source.name(self.terminals[0]), source.name(apart));
            let message = format!("the Steiner tree does not join the terminals {a:?} and {b:?}");
            return Err(Violation::new("uncovered", message).into());
        }
        if let Some(&edge) = edges.iter().find(|&&edge| parts.find(ends(edge).0) != home) {
            return fault(edge, "is apart from the rest of the Steiner tree");
        }
        Ok(edges.iter().fold(0.into(), |sum, &edge| &sum + &source.edges[edge].weight))
    }
}

fn terminals(source: &GraphInstance) -> Result<Vec<usize>> {
    let mut colors = source.terminals();
    match colors.pop_first() {
        Some((_, terminals)) if colors.is_empty() => Ok(terminals),
        Some(_) => Err(Error::input(format!(
            "the terminals have {} colours, but those of a Steiner instance have one",
            colors.len() + 1
        ))),
        None => Err(Error::input("the graph has no terminals; colour some with --vertex-colors")),
    }
}

/// The number of unit edges that an edge becomes.
fn units(source: &GraphInstance, edge: usize) -> Result<BigInt> {
    let weight = &source.edges[edge].weight;
    if weight.is_integer() && !weight.is_zero() {
        return whole(weight, "an edge's weight");
    }
    Err(Error::input(format!(
        "the edge {} weighs {weight}, but the reduction needs whole weights of at least 1; \
         scale and round them, and contract edges of weight 0",
        edge_name(source, edge)
    )))
}

fn edge_name(source: &GraphInstance, edge: usize) -> String {
    let Edge { tail, head, .. } = source.edges[edge];
    format!("{:?}–{:?}", source.name(tail), source.name(head))
}
