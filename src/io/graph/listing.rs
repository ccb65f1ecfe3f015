//! A graph as a file lists it.

use super::names::counted;
use crate::exact::{Number, Point};
use crate::io::{Ledger, ReadOptions, Source};
use crate::model::graph::{Edge, Vertex};
use crate::{Error, Result};
use std::collections::HashMap;

/// The most vertices of a file that only states their number.
const MOST_VERTICES: usize = 4_000_000;
/// The most by which they may outnumber its bytes.
const MOST_UNLISTED: usize = 500_000;

#[derive(Default)]
pub(super) struct Listing {
    /// Without their rotations.
    pub vertices: Vec<Vertex>,
    /// Each edge, and whether it is directed.
    edges: Vec<(Edge, bool)>,
    /// For each of those, whether it is a bridge or a tunnel. It is empty if the file does not say.
    pub off_ground: Vec<bool>,
    /// The neighbours of each vertex in clockwise order, where the file gives them.
    pub clockwise: Option<Vec<Vec<usize>>>,
    /// Whether the file says which vertices are terminals, even if it says that none is.
    pub colored: bool,
    /// The attribute or column that does so.
    pub color_name: Option<String>,
    /// An attribute that also names each vertex, and its values.
    pub labels: Option<(String, Vec<String>)>,
    /// The flags for a table's layout were about this file, so they are not about one of colours.
    pub is_table: bool,
    /// The same for `--id`.
    pub took_id: bool,
    has_unit_weights: bool,
    /// Whether `--weight none` has changed a weight.
    pub dropped_weights: bool,
}

impl Listing {
    pub(super) fn of(vertices: Vec<Vertex>) -> Self {
        Self { vertices, ..Self::default() }
    }

    /// Vertices that are named by numbers from `first` on, for a format whose weights have no name.
    pub(super) fn numbered(
        first: usize,
        count: usize,
        source: &Source,
        options: &ReadOptions,
    ) -> Result<Self> {
        if count > MOST_VERTICES {
            return Err(Error::limit(format!(
                "{count} vertices are over the {MOST_VERTICES} allowed"
            )));
        }
        if count > MOST_UNLISTED + source.bytes().len() {
            return Err(Error::limit(format!(
                "over {MOST_UNLISTED} of the {count} vertices have no edge; leave those out"
            )));
        }
        let vertex = |number: usize| Vertex { id: Some(number.to_string()), ..Vertex::default() };
        let has_unit_weights = options.weight.as_deref() == Some("none");
        Ok(Self { has_unit_weights, ..Self::of((first..first + count).map(vertex).collect()) })
    }

    pub(super) fn edge_count(&self) -> usize {
        self.edges.len()
    }

    pub(super) fn add(
        &mut self,
        [tail, head]: [usize; 2],
        mut weight: Number,
        bends: Vec<Point>,
        directed: bool,
    ) -> Result<()> {
        if self.has_unit_weights {
            self.dropped_weights |= std::mem::replace(&mut weight, 1.into()) != 1.into();
        }
        if weight.sign().is_lt() {
            return Err(Error::input(format!("the weight {weight} is negative; give 0 or more")));
        }
        self.edges.push((Edge { tail, head, weight, bends }, directed));
        Ok(())
    }

    /// Takes the edges out, and makes one of two opposite arcs that take the same course. With
    /// them comes which are off the ground.
    pub(super) fn undirected(&mut self, ledger: &mut Ledger) -> (Vec<Edge>, Vec<bool>) {
        let mut edges: Vec<Edge> = Vec::with_capacity(self.edges.len());
        let mut unpaired = HashMap::<_, Vec<usize>>::new();
        let (mut unequal, mut off_ground) = (0, Vec::new());
        for (index, (edge, directed)) in std::mem::take(&mut self.edges).into_iter().enumerate() {
            if directed {
                let backwards = (edge.head, edge.tail, edge.bends.iter().rev().cloned().collect());
                if let Some(waiting) = unpaired.get_mut(&backwards).filter(|it| !it.is_empty()) {
                    let mut nearest = waiting.iter().take(8);
                    let same = nearest.position(|&it| edges[it].weight == edge.weight);
                    let first = &mut edges[waiting.swap_remove(same.unwrap_or(0))];
                    // The two directions of a street are often summed to different last digits.
                    let ratio = edge.weight.to_f64() / first.weight.to_f64();
                    unequal += usize::from((ratio - 1.0).abs() > 1e-9);
                    first.weight = edge.weight.min(first.weight.clone());
                    continue;
                }
                let forwards: (_, _, Vec<_>) = (edge.tail, edge.head, edge.bends.clone());
                unpaired.entry(forwards).or_default().push(edges.len());
            }
            edges.push(edge);
            off_ground.push(self.off_ground.get(index) == Some(&true));
        }
        if unequal > 0 {
            let edges = counted(unequal, "edge");
            ledger.note(format!("opposite arcs differ in weight on {edges}; the lesser counts"));
        }
        let one_way = unpaired.iter().filter(|((tail, head, _), _)| tail != head);
        match one_way.map(|(_, arcs)| arcs.len()).sum() {
            0 => {}
            count => ledger.note(format!(
                "direction is ignored: {} without an opposite may be used both ways",
                counted(count, "arc")
            )),
        }
        (edges, off_ground)
    }
}
