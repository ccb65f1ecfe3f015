//! The listed edges, the triangles filed under them, and the columns of both.
//!
//! The list is closed: with an edge it holds the sides of all triangles filed there. So whatever
//! holds an edge's multipliers up is in the program.

use super::geometry::Geometry;
use super::multiplier::Multiplier;
use crate::check::bound::sparse::completion::Multipliers;
use crate::check::bound::sparse::tables::{SLOTS, Tables};
use crate::model::bound::ListedEdge;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

/// A column is in use from this value on, and then stays for so many rounds.
const LEAST_VALUE: f32 = 1e-5;
const LEASE: u8 = 2;
/// An edge across a wide empty space needs multipliers of about this share of its length.
const LENGTH_SHARE: f32 = 0.3;

#[derive(Clone)]
pub(super) struct Flip {
    pub slot: usize,
    pub threshold: i32,
    pub multiplier: Multiplier,
}

#[derive(Clone)]
pub(super) struct Edge {
    /// Its place in the order of lengths.
    pub number: usize,
    pub ends: [usize; 2],
    /// The size of its multipliers: the usual distance of terminals near it, or more if it is long.
    pub spacing: f32,
    pub sides: [[Multiplier; SLOTS]; 2],
    pub flips: Vec<Flip>,
    /// The columns of its states. Those of its faces follow them.
    pub columns: Range<usize>,
    pub faces: Range<usize>,
}

#[derive(Clone)]
pub(super) struct Face {
    pub corners: [u16; 3],
    /// From each corner to the next: twice the place of the edge in the list, and 1 on its right.
    pub sides: [u32; 3],
    /// The bound on the cotangent opposite each side.
    pub cotangents: [i32; 3],
    pub columns: Range<u32>,
}

impl Face {
    pub(super) fn corners(&self) -> [usize; 3] {
        self.corners.map(usize::from)
    }

    pub(super) fn columns(&self) -> Range<usize> {
        self.columns.start as usize..self.columns.end as usize
    }
}

#[derive(Clone, Default)]
pub(super) struct Listing {
    /// Ordered by their ends, which keeps neighbours close in memory.
    pub edges: Vec<Edge>,
    pub faces: Vec<Face>,
    /// The place in the list of each edge, by its number.
    pub places: FxHashMap<usize, usize>,
    /// For each side, its faces with the corner at which the side starts.
    incident: Vec<(u32, u8)>,
    starts: Vec<u32>,
    /// By column.
    pub values: Vec<f32>,
    pub reduced: Vec<f32>,
    /// For how many more rounds a column stays in the restricted program.
    pub leases: Vec<u8>,
}

/// Adds an edge and all that it needs to a closed set. Visits those that were new.
pub(super) fn close(
    core: &Geometry,
    set: &mut FxHashSet<usize>,
    number: usize,
    mut visit: impl FnMut(usize),
) {
    let mut open = vec![number];
    while let Some(number) = open.pop() {
        if set.insert(number) {
            visit(number);
            let filed = [0, 1].into_iter().flat_map(|side| core.cells.filed(2 * number + side));
            open.extend(filed.flatten().map(|&side| side as usize / 2));
        }
    }
}

impl Listing {
    pub(super) fn faces_at(&self, side: usize) -> impl Iterator<Item = (&Face, usize)> + Clone {
        let incident = &self.incident[self.starts[side] as usize..self.starts[side + 1] as usize];
        incident.iter().map(|&(face, corner)| (&self.faces[face as usize], corner.into()))
    }

    /// All columns of an edge and of its faces.
    pub(super) fn span(&self, edge: &Edge) -> Range<usize> {
        let last = self.faces[edge.faces.clone()].last();
        edge.columns.start..last.map_or(edge.columns.end, |face| face.columns().end)
    }

    /// The list with more edges, each with its multipliers. It has to be closed again.
    pub(super) fn extended(
        mut self,
        core: &Geometry,
        tables: &Tables,
        new: FxHashMap<usize, Multipliers>,
    ) -> Self {
        let cells = &core.cells;
        let mut numbers = Vec::from_iter(self.places.keys().chain(new.keys()).copied());
        numbers.sort_unstable_by_key(|&number| cells.pairs[number].ends());
        let mut next =
            Self { places: numbers.iter().copied().zip(0..).collect(), ..Self::default() };
        for number in numbers {
            let (ends, first) = (cells.pairs[number].ends(), next.values.len());
            let (old, first_face) = (self.places.get(&number).copied(), next.faces.len());
            let mut end = first + tables.edge(ends).len();
            let columns = first..end;
            let filed = |side| cells.filed(side).iter().map(move |&[a, b]| [side as u32, a, b]);
            for (at, sides) in filed(2 * number).chain(filed(2 * number + 1)).enumerate() {
                let (corners, cotangents) = match old {
                    Some(old) => {
                        let face = &self.faces[self.edges[old].faces.start + at];
                        (face.corners, face.cotangents)
                    }
                    None => measure(core, sides),
                };
                let start = end as u32;
                end += tables.face(corners.map(usize::from)).len();
                let sides =
                    sides.map(|side| 2 * next.places[&(side as usize / 2)] as u32 + side % 2);
                next.faces.push(Face { corners, sides, cotangents, columns: start..end as u32 });
            }
            let (sides, flips) = if let Some(old) = old {
                let span = self.span(&self.edges[old]);
                next.values.extend(&self.values[span.clone()]);
                next.leases.extend(&self.leases[span]);
                (self.edges[old].sides, std::mem::take(&mut self.edges[old].flips))
            } else {
                next.values.resize(end, 0.0);
                next.leases.resize(end, 0);
                inherit(core, &new[&number])
            };
            let spacing = (core.spacings[ends[0]] + core.spacings[ends[1]]) / 2.0;
            let spacing = spacing.max(LENGTH_SHARE * core.real(cells.pairs[number].length));
            let faces = first_face..next.faces.len();
            next.edges.push(Edge { number, ends, spacing, sides, flips, columns, faces });
        }
        next.reduced = vec![0.0; next.values.len()];
        next.link();
        next
    }

    fn link(&mut self) {
        self.starts = vec![0; 2 * self.edges.len() + 1];
        let sides = self.faces.iter().flat_map(|face| face.sides);
        sides.for_each(|side| self.starts[side as usize] += 1);
        (1..self.starts.len()).for_each(|side| self.starts[side] += self.starts[side - 1]);
        self.incident = vec![(0, 0); 3 * self.faces.len()];
        for (place, face) in self.faces.iter().enumerate().rev() {
            for (corner, side) in (0..).zip(face.sides) {
                self.starts[side as usize] -= 1;
                self.incident[self.starts[side as usize] as usize] = (place as u32, corner);
            }
        }
    }

    /// Chooses the columns of the restricted program: those in use or nearly worth using, by a
    /// margin in units of the spacing.
    pub(super) fn lease(&mut self, margin: f32) {
        for edge in &self.edges {
            for column in self.span(edge) {
                let (value, reduced) = (&mut self.values[column], self.reduced[column]);
                let lease = &mut self.leases[column];
                *lease = match *value > LEAST_VALUE || reduced < 0.0 {
                    true => LEASE,
                    false => lease.saturating_sub(1).max((reduced < margin * edge.spacing).into()),
                };
                if *lease == 0 {
                    *value = 0.0;
                }
            }
        }
    }

    pub(super) fn proof(&self, core: &Geometry, tables: &Tables) -> Vec<ListedEdge> {
        let listed = |Edge { ends, sides, flips, .. }: &Edge| {
            let slots = tables.slots(*ends).len();
            let flip = |flip: &Flip| (flip.slot, flip.threshold, core.whole(flip.multiplier.value));
            ListedEdge {
                ends: *ends,
                sides: sides
                    .map(|side| side[..slots].iter().map(|it| core.whole(it.value)).collect()),
                flips: flips.iter().map(flip).filter(|flip| flip.2 > 0).collect(),
            }
        };
        self.edges.iter().map(listed).collect()
    }
}

/// The corners of a triangle with these sides, and the cotangents opposite the sides.
fn measure(core: &Geometry, sides: [u32; 3]) -> ([u16; 3], [i32; 3]) {
    let [a, b, c] = sides.map(|side| core.cells.ends(side as usize)[0]);
    let cotangent = |[apex, a, b]: [usize; 3]| {
        let most = i64::from(i32::MAX);
        core.cells.plane.cotangent_above(apex, a, b).clamp(1 - most, most) as i32
    };
    ([a, b, c].map(|corner| corner as u16), [[c, a, b], [a, b, c], [b, c, a]].map(cotangent))
}

/// A newly listed edge keeps its flip cuts too. Otherwise each listing would set off the next.
fn inherit(core: &Geometry, derived: &Multipliers) -> ([[Multiplier; SLOTS]; 2], Vec<Flip>) {
    let real = |units: i64| Multiplier::new(core.real(units));
    let flip = |(slot, &multiplier): (usize, &i64)| {
        (multiplier > 0).then(|| Flip { slot, threshold: 0, multiplier: real(multiplier) })
    };
    let flips = derived.flips.iter().enumerate().filter_map(flip).collect();
    (derived.sides.map(|side| side.map(real)), flips)
}
