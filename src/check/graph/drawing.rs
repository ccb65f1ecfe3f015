//! Strands and blocks form one tour or one tree a colour, by union-find; and nothing crosses, by
//! matching the blocks round each vertex like brackets.

use crate::check::{Checked, Contact, DisjointSets, Faults, Stop, Violation};
use crate::exact::Number;
use crate::model::graph::{Block, GraphInstance, Shape, Strand, Thickened};
use crate::{Error, Result};
use num_bigint::BigInt;
use num_integer::Integer;
use std::collections::BTreeMap;

/// Weights with many coprime denominators would make their exact sum slow to find.
const DENOMINATOR_BITS: u64 = 16_384;

/// Adds each way in which a solution is not feasible, in a graph that is
/// [`admissible`](super::admissible).
pub(crate) fn list_infeasibilities(
    shape: Shape,
    graph: &GraphInstance,
    drawing: &Thickened,
    faults: &mut Faults,
) -> Checked {
    if drawing.strands.len() != graph.edges.len() || drawing.blocks.len() != graph.vertices.len() {
        let message = "`strands` needs one list for each edge, and `blocks` one for each vertex";
        return Err(Error::input(message).into());
    }
    // Blocks are numbered through all vertices; a strand waits here for its second end.
    let mut waiting: Vec<_> = drawing.strands.iter().map(|lanes| vec![None; lanes.len()]).collect();
    let mut pieces = DisjointSets::new(drawing.blocks.iter().map(Vec::len).sum());
    let (mut first_block, mut is_wired) = (0, true);
    for (vertex, blocks) in drawing.blocks.iter().enumerate() {
        let disc = Disc { graph, drawing, vertex, blocks };
        let round = drawing.strands_round(graph, vertex);
        let owners = faults.note(disc.owners(&round))?;
        is_wired &= owners.is_some();
        let owners = owners.unwrap_or_default();
        if !graph.is_abstract {
            faults.note(disc.nested(&owners))?;
        }
        faults.note(disc.marked())?;
        if shape == Shape::Tours {
            faults.note(disc.paired())?;
        }
        for (strand, owner) in round.iter().zip(owners) {
            let block = first_block + owner;
            if let Some(other) = waiting[strand.edge][strand.lane].replace(block)
                && !pieces.unite(block, other)
                && shape == Shape::Trees
            {
                let message = format!("a strand of edge {} closes a cycle", strand.edge);
                faults.add(disc.violation("not-a-tree", &message))?;
            }
        }
        first_block += blocks.len();
    }
    if is_wired { connected(graph, drawing, &mut pieces, faults) } else { Ok(()) }
}

/// Each colour that is drawn has a terminal, and is in one piece.
fn connected(
    graph: &GraphInstance,
    drawing: &Thickened,
    pieces: &mut DisjointSets,
    faults: &mut Faults,
) -> Checked {
    let terminals = graph.terminals();
    let mut first_seen = BTreeMap::new();
    let blocks = drawing.blocks.iter().enumerate();
    let blocks = blocks.flat_map(|(vertex, list)| list.iter().map(move |block| (vertex, block)));
    for (index, (vertex, Block { color, .. })) in blocks.enumerate() {
        if !terminals.contains_key(color.as_str()) {
            let name = graph.name(vertex);
            let message = format!("{color:?} is drawn at vertex {name:?}, but has no terminal");
            faults.add(at_vertex(Violation::new("blocks", message), graph, vertex))?;
            continue;
        }
        let (first, first_vertex) = *first_seen.entry(color).or_insert((index, vertex));
        // Uniting them names each further piece once.
        if pieces.unite(first, index) {
            let (a, b) = (graph.name(first_vertex), graph.name(vertex));
            let message = format!("the {color:?} blocks at {a:?} and {b:?} are not connected");
            faults.add(at_vertex(Violation::new("disconnected", message), graph, vertex))?;
        }
    }
    Ok(())
}

fn at_vertex(violation: Violation, graph: &GraphInstance, vertex: usize) -> Violation {
    Violation { vertex: Some(vertex), point: graph.vertices[vertex].position.clone(), ..violation }
}

/// What is drawn at one vertex.
struct Disc<'a> {
    graph: &'a GraphInstance,
    drawing: &'a Thickened,
    vertex: usize,
    blocks: &'a [Block],
}

impl Disc<'_> {
    fn violation(&self, code: &'static str, what: &str) -> Violation {
        let message = format!("at vertex {:?}, {what}", self.graph.name(self.vertex));
        at_vertex(Violation::new(code, message), self.graph, self.vertex)
    }

    fn fault(&self, code: &'static str, what: &str) -> Stop {
        self.violation(code, what).into()
    }

    /// The one block, of its own colour, that holds each strand end.
    fn owners(&self, round: &[Strand]) -> Checked<Vec<usize>> {
        let mut owners = vec![None; round.len()];
        for (index, block) in self.blocks.iter().enumerate() {
            for &place in &block.ends {
                let fault = match round.get(place) {
                    None => "does not exist",
                    Some(it) if self.drawing.strands[it.edge][it.lane] != block.color => {
                        "has another colour"
                    }
                    Some(_) if owners[place].replace(index).is_some() => "is listed twice",
                    Some(_) => continue,
                };
                return Err(self.fault("blocks", &format!("end {place} of block {index} {fault}")));
            }
        }
        let unowned = |place| self.fault("blocks", &format!("end {place} is in no block"));
        owners
            .iter()
            .enumerate()
            .map(|(place, owner)| owner.ok_or_else(|| unowned(place)))
            .collect()
    }

    /// No two blocks interleave, whatever their colours.
    fn nested(&self, owners: &[usize]) -> Checked {
        let mut met = vec![0; self.blocks.len()];
        let mut open = Vec::new();
        for &block in owners {
            if met[block] == 0 {
                open.push(block);
            }
            if let Some(&top) = open.last().filter(|&&top| top != block) {
                let (a, b) = (&self.blocks[block].color, &self.blocks[top].color);
                let message = format!("blocks {block} ({a:?}) and {top} ({b:?}) cross");
                let violation = self.violation("intersection", &message);
                return Err(Violation { contact: Some(Contact::Crossing), ..violation }.into());
            }
            met[block] += 1;
            if met[block] == self.blocks[block].ends.len() {
                open.pop();
            }
        }
        Ok(())
    }

    /// A terminal marks one block, of its colour; another vertex marks none.
    fn marked(&self) -> Checked {
        let mut marks = self.blocks.iter().filter(|block| block.marked).map(|block| &block.color);
        let (mark, second) = (marks.next(), marks.next());
        match &self.graph.vertices[self.vertex].color {
            _ if second.is_some() => Err(self.fault("blocks", "two blocks are marked")),
            None if mark.is_some() => Err(self.fault("blocks", "there is no terminal to mark")),
            Some(color) if mark != Some(color) => {
                Err(self.fault("uncovered", &format!("the terminal marks no {color:?} block")))
            }
            _ => Ok(()),
        }
    }

    /// A tour neither branches nor stops. An empty block is connected only if it is its whole colour.
    fn paired(&self) -> Checked {
        match self.blocks.iter().position(|block| !matches!(block.ends.len(), 0 | 2)) {
            Some(index) => {
                Err(self.fault("not-a-tour", &format!("block {index} has not two ends")))
            }
            None => Ok(()),
        }
    }
}

/// The exact sum of weight × strands.
pub(crate) fn length(graph: &GraphInstance, drawing: &Thickened) -> Result<Number> {
    let (mut sum, mut denominator) = (BigInt::ZERO, BigInt::from(1));
    let used = graph.edges.iter().zip(&drawing.strands).filter(|(_, lanes)| !lanes.is_empty());
    for (edge, lanes) in used {
        let weight = edge.weight.to_rational();
        let rest = &denominator % weight.denom();
        if rest != BigInt::ZERO {
            let factor = weight.denom() / rest.gcd(weight.denom());
            sum *= &factor;
            denominator *= factor;
        }
        if denominator.bits() > DENOMINATOR_BITS {
            return Err(Error::limit(format!(
                "the weights' common denominator has over {DENOMINATOR_BITS} bits; round them to decimals"
            )));
        }
        sum += weight.numer() * (&denominator / weight.denom()) * lanes.len();
    }
    Ok(Number::ratio(sum, denominator))
}
