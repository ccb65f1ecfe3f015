//! The two-coloured graph of a Steiner instance, and the two trees that a Steiner tree gives it.

use crate::check::DisjointSets;
use crate::check::reduction::steiner::prepared::Prepared;
use crate::check::reduction::steiner::rings::{BLUE, RED, Rings};
use crate::exact::Number;
use crate::model::graph::{Block, End, Thickened};
use crate::model::reduction::SteinerReduction;
use crate::{Error, Result};

/// The most that the kept edges may weigh together. The image has ten times as many edges.
const MOST_UNIT_EDGES: u32 = 250_000;

pub(super) fn admit(prepared: &Prepared) -> Result<()> {
    if prepared.unit_edges <= MOST_UNIT_EDGES.into() {
        return Ok(());
    }
    let [vertices, edges] = prepared.image_size();
    Err(Error::limit(format!(
        "the edges weigh {} in all, so the image would need {vertices} vertices and {edges} edges, \
         and the limit is {} edges; divide and round the weights",
        prepared.unit_edges,
        10 * MOST_UNIT_EDGES
    )))
}

/// `tree` lists the kept edges of a Steiner tree.
pub(super) fn build(
    prepared: &Prepared,
    budget: Number,
    tree: Option<&[usize]>,
) -> Result<SteinerReduction> {
    let threshold = prepared.threshold(&budget)?;
    let rings = Rings::of(prepared);
    let solution = tree.map(|tree| draw(&rings, &colors(&rings, tree)));
    Ok(SteinerReduction {
        source: prepared.source.clone(),
        budget,
        threshold,
        graph: rings.graph,
        solution,
    })
}

/// The tree that each edge of the image belongs to.
fn colors(rings: &Rings, tree: &[usize]) -> Vec<Option<&'static str>> {
    let graph = &rings.graph;
    let mut colors = vec![None; graph.edges.len()];
    for &edge in tree {
        colors[rings.halves[edge].clone()].fill(Some(BLUE));
    }
    let free: Vec<usize> =
        (0..rings.darts / 2).step_by(2).filter(|&half| colors[half].is_none()).collect();
    let mut parts = DisjointSets::new(graph.vertices.len());
    let mut join_in_red = |edge: usize| {
        if parts.unite(graph.edges[edge].tail, graph.edges[edge].head) {
            colors[edge] = Some(RED);
        }
    };
    let darts = (0..rings.darts).map(End);
    darts.for_each(|dart| join_in_red(rings.ring(dart)));
    // Red passes from face to face only at the midpoint of a unit edge that blue leaves free.
    for half in free {
        [End::head(half), End::tail(half + 1)]
            .into_iter()
            .for_each(|dart| join_in_red(rings.spoke(dart)));
    }
    // All rings are one part by now, so each red vertex that is left gets a single spoke.
    for dart in (0..rings.darts).map(End) {
        if graph.vertices[graph.vertex_at(dart)].color.as_deref() == Some(RED) {
            join_in_red(rings.spoke(dart));
        }
    }
    colors
}

/// One strand on each coloured edge, and at each vertex one block for each colour.
fn draw(rings: &Rings, colors: &[Option<&str>]) -> Thickened {
    let strands = colors.iter().map(|color| color.iter().map(|&it| it.into()).collect()).collect();
    let blocks = rings.graph.vertices.iter().map(|vertex| {
        let block = |color: &str| {
            let round = vertex.rotation.iter().filter_map(|end| colors[end.edge()]).enumerate();
            let ends: Vec<_> =
                round.filter(|(_, it)| *it == color).map(|(place, _)| place).collect();
            let marked = vertex.color.as_deref() == Some(color);
            (marked || !ends.is_empty()).then(|| Block { color: color.into(), ends, marked })
        };
        [BLUE, RED].into_iter().filter_map(block).collect()
    });
    Thickened { strands, blocks: blocks.collect() }
}
