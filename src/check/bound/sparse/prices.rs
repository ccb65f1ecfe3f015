//! The reduced costs of columns under all multipliers but those of the edges' sides and flip cuts.

use super::cells::Pair;
use super::plane::Plane;
use super::sets::{Family, SetCut};
use super::tables::{EdgeState, FaceState, Tables};
use crate::Error;
use crate::check::Checked;
use crate::check::bound::setting::{Case, Region};
use crate::check::bound::triangulation::states::State;
use crate::check::bound::{flaw, no_rule, not_negative};
use crate::model::bound::{Cut, Dual, Sight};

/// The most that the sizes of all multipliers of a dual add up to.
pub(crate) const MAX_WEIGHT: i64 = 1 << 54;
pub(crate) const MAX_CUTS: usize = 1 << 17;
/// The most wrap and taut cuts at one vertex, which are the bits of a [`Bearing`].
pub(crate) const MAX_SIGHTS: usize = Bearing::BITS as usize;

/// A direction from a vertex. It has a bit for each of the vertex's sights that lies less than half
/// a turn anticlockwise of it.
pub(crate) type Bearing = u32;

/// A wrap cut or a taut cut.
pub(crate) struct SightCut {
    /// Its place among the cuts of the proof.
    #[cfg_attr(not(feature = "full"), allow(dead_code, reason = "only the solver asks"))]
    pub index: usize,
    pub multiplier: i64,
    pub past: usize,
    pub is_taut: bool,
    /// For each layer, its coefficient in a face that the sight looks through.
    pub factors: [i8; 4],
}

pub(crate) struct Prices<'a> {
    pub plane: &'a Plane<'a>,
    pub tables: &'a Tables,
    regions: [i64; 3],
    strands: Vec<[i64; 3]>,
    /// By colour.
    pub euler: [Family; 3],
    pub connection: [Family; 3],
    /// By vertex.
    pub sights: Vec<Vec<SightCut>>,
    /// For each vertex, the multipliers of the Euler cuts in which it could make a hole.
    holes: Vec<i64>,
}

impl<'a> Prices<'a> {
    /// The steps that a dual is charged before its triangles. Refuses one that passes a limit.
    pub(crate) fn work(count: usize, dual: &Dual) -> Checked<u64> {
        let of_edges = dual.edges.iter().flat_map(|edge| {
            edge.sides.iter().flatten().chain(edge.flips.iter().map(|flip| &flip.2))
        });
        let others = dual.regions.iter().chain(dual.strands.iter().flatten());
        let all = others.chain(dual.cuts.iter().map(|cut| &cut.1)).chain(of_edges);
        if all.map(|&multiplier| i128::from(multiplier).abs()).sum::<i128>() > MAX_WEIGHT.into() {
            let message = "the multipliers of a dual add up to over 2^54; raise `unit_exponent`";
            return Err(Error::limit(message).into());
        }
        if dual.cuts.len() > MAX_CUTS {
            return Err(Error::limit(format!("a dual has over {MAX_CUTS} cuts; use fewer")).into());
        }
        let mut sights = vec![0; count];
        for (cut, _) in &dual.cuts {
            if let Cut::Wrap(sight) | Cut::Taut(sight) = cut {
                sights.get_mut(sight.from).into_iter().for_each(|count| *count += 1);
            }
        }
        if sights.into_iter().any(|count: usize| count > MAX_SIGHTS) {
            let message = format!("a vertex has over {MAX_SIGHTS} wrap and taut cuts; use fewer");
            return Err(Error::limit(message).into());
        }
        let pairs = |size: usize| (size as u64).pow(2) / 2;
        let of_cut = |(cut, _): &(Cut, i64)| match cut {
            Cut::Euler(members) | Cut::Connection(members) => pairs(members.len().min(count)),
            _ => 0,
        };
        let cuts: u64 = dual.cuts.iter().map(of_cut).sum();
        Ok(100 * pairs(count) + 2 * (count * dual.cuts.len()) as u64 + cuts)
    }

    /// The dual must be within the limits of [`Self::work`]. Its edges are not looked at.
    pub(crate) fn new(plane: &'a Plane<'a>, tables: &'a Tables, dual: &Dual) -> Checked<Self> {
        let count = plane.len();
        let fits =
            |vertex: usize| dual.strands[vertex].len() + 1 == tables.layers(vertex).regions.len();
        let is_whole = dual.strands.len() == count && (0..count).all(fits);
        if dual.regions.len() != tables.case.regions || !is_whole {
            return Err(flaw("a dual needs one multiplier for each region and each strand"));
        }
        let (mut euler, mut connection): ([Vec<_>; 3], [Vec<_>; 3]) = Default::default();
        let (mut sights, mut holes) =
            (Vec::from_iter((0..count).map(|_| Vec::new())), vec![0; count]);
        for (index, &(ref cut, multiplier)) in dual.cuts.iter().enumerate() {
            not_negative(multiplier)?;
            plane.afford()?;
            match cut {
                Cut::Euler(members) => {
                    let (own, members) = anchored(plane, members).ok_or_else(|| no_rule(cut))?;
                    let enclosed = plane.enclosed(&members);
                    let own_ones = enclosed.iter().filter(|&&at| plane.colors[at] == own);
                    own_ones.for_each(|&at| holes[at] += multiplier);
                    let encloses =
                        [0, 1, 2].map(|it| holds(plane, it, members.iter().chain(&enclosed)));
                    euler[own].push(SetCut { index, multiplier, members, encloses });
                }
                Cut::Connection(members) => {
                    let set = anchored(plane, members).filter(|set| !holds(plane, set.0, &set.1));
                    let (own, members) = set.ok_or_else(|| no_rule(cut))?;
                    connection[own].push(SetCut {
                        index,
                        multiplier,
                        members,
                        encloses: [false; 3],
                    });
                }
                &Cut::Wrap(sight) | &Cut::Taut(sight) => {
                    let (past, is_taut) = (sight.past, matches!(cut, Cut::Taut(_)));
                    let factors = factors(plane, tables, sight, is_taut);
                    let factors = factors.ok_or_else(|| no_rule(cut))?;
                    sights[sight.from].push(SightCut { index, multiplier, past, is_taut, factors });
                }
            }
        }
        let families = |sets: [Vec<SetCut>; 3]| sets.map(|cuts| Family::new(count, cuts));
        Ok(Self {
            plane,
            tables,
            regions: padded(&dual.regions),
            strands: dual.strands.iter().map(|strands| padded(strands)).collect(),
            euler: families(euler),
            connection: families(connection),
            sights,
            holes,
        })
    }

    /// The right-hand sides times their multipliers, and the cheapest state of each terminal.
    pub(super) fn base(&self, case: Case) -> i128 {
        let mut total = 0;
        for region in 0..case.regions {
            total += i128::from(self.regions[region]) * i128::from(case.characteristic(region));
            for cut in &self.euler[region].cuts {
                let at_least = case.least_characteristic(region, |other| cut.encloses[other]);
                total += i128::from(cut.multiplier) * i128::from(at_least);
            }
            total +=
                self.connection[region].cuts.iter().map(|cut| cut.multiplier).sum::<i64>() as i128;
        }
        let cheapest = |vertex| {
            self.tables.vertex(vertex).iter().map(|state| self.vertex(vertex, state)).min()
        };
        let infinity = -i128::from(self.regions[case.outside]);
        total + infinity + (0..self.plane.len()).filter_map(cheapest).map(i128::from).sum::<i128>()
    }

    fn vertex(&self, vertex: usize, state: &State) -> i64 {
        let layers = &state.walks[0];
        let strands = layers.iter().filter(|&&layer| layer > 0);
        let mut cost: i64 = strands.map(|layer| 2 * self.strands[vertex][layer - 1]).sum();
        for region in 0..3 {
            let piece = self.regions[region] + self.euler[region].totals[vertex];
            cost -= piece * i64::from(state.pieces[region]);
            if self.tables.case.tours {
                cost -= self.connection[region].totals[vertex] * i64::from(state.borders(region));
            }
        }
        for sight in &self.sights[vertex] {
            cost += sight.multiplier * i64::from(sight.factors[layers[0]]);
        }
        cost - if state.strands() == 0 { self.holes[vertex] } else { 0 }
    }

    pub(crate) fn edge(&self, pair: Pair, work: &mut u64) -> EdgePrice {
        let ends = pair.ends();
        let mut price = EdgePrice {
            length: pair.length,
            pieces: self.regions,
            borders: [0; 3],
            ends: ends.map(|end| self.strands[end]),
            is_in_a_set: false,
        };
        for region in 0..3 {
            let (euler, connection) =
                (self.euler[region].sum(ends, work), &self.connection[region]);
            price.pieces[region] += euler;
            price.is_in_a_set |= euler > 0;
            let within = connection.sum(ends, work);
            if self.tables.case.tours {
                price.borders[region] = within;
            } else {
                let leaving = ends.map(|end| connection.totals[end] - within);
                price.pieces[region] -= leaving[0] + leaving[1];
            }
        }
        price
    }

    /// The price of a triangle on an edge. Each corner has the bearings of its two sides,
    /// anticlockwise.
    #[inline]
    pub(crate) fn face(
        &self,
        corners: [usize; 3],
        bearings: [[Bearing; 2]; 3],
        edge: &EdgePrice,
        work: &mut u64,
    ) -> FacePrice {
        let mut price = FacePrice { regions: self.regions, corners: [[0; 4]; 3] };
        if edge.is_in_a_set {
            (0..3).for_each(|at| price.regions[at] += self.euler[at].sum(corners, work));
        }
        for at in 0..3 {
            self.seen(corners[at], bearings[at], false, |sight| {
                sight.add_to(&mut price.corners[at]);
                *work += 1;
            });
        }
        price
    }

    /// By layer, the cost of the edge from a vertex of the hull to infinity. Its own piece and
    /// that of the next face at infinity cancel in every Euler characteristic.
    pub(super) fn edge_to_infinity(&self, vertex: usize, neighbours: [usize; 2]) -> [i64; 4] {
        let mut prices = [0; 4];
        let bearings = neighbours.map(|neighbour| self.bearing(vertex, neighbour));
        self.seen(vertex, bearings, true, |sight| sight.add_to(&mut prices));
        if !self.tables.case.tours {
            for (price, &region) in prices.iter_mut().zip(&self.tables.layers(vertex).regions) {
                *price += self.connection[region].totals[vertex];
            }
        }
        prices.map(|price| -price)
    }

    pub(crate) fn bearing(&self, from: usize, to: usize) -> Bearing {
        let is_after =
            |sight: &SightCut| sight.past == to || self.plane.turns_left(from, to, sight.past);
        self.sights[from].iter().rev().fold(0, |bits, sight| bits << 1 | u32::from(is_after(sight)))
    }

    /// Visits the sights of a vertex that look into a sector, and the taut ones that look away.
    #[inline]
    pub(crate) fn seen(
        &self,
        vertex: usize,
        [start, end]: [Bearing; 2],
        is_reflex: bool,
        mut visit: impl FnMut(&SightCut),
    ) {
        let sights = &self.sights[vertex];
        let between = |start: u32, end: u32| if is_reflex { start | !end } else { start & !end };
        for (is_ahead, mut bits) in [(true, between(start, end)), (false, between(end, start))] {
            while let Some(sight) = sights.get(bits.trailing_zeros() as usize) {
                if is_ahead || sight.is_taut {
                    visit(sight);
                }
                bits &= bits - 1;
            }
        }
    }
}

impl SightCut {
    #[inline]
    fn add_to(&self, prices: &mut [i64; 4]) {
        (0..4).for_each(|layer| prices[layer] += self.multiplier * i64::from(self.factors[layer]));
    }
}

/// What each feature of an edge's state adds to its reduced cost; its ends take theirs off.
pub(crate) struct EdgePrice {
    length: i64,
    pieces: [i64; 3],
    borders: [i64; 3],
    ends: [[i64; 3]; 2],
    /// False if no Euler cut reaches a triangle on this edge.
    is_in_a_set: bool,
}

impl EdgePrice {
    #[inline]
    pub(crate) fn of(&self, state: &EdgeState) -> i64 {
        let dot = |prices: [i64; 3], counts: [i8; 3]| -> i64 {
            (0..3).map(|at| prices[at] * i64::from(counts[at])).sum()
        };
        let ends = dot(self.ends[0], state.ends[0]) + dot(self.ends[1], state.ends[1]);
        let regions = dot(self.pieces, state.pieces) + dot(self.borders, state.borders);
        self.length * i64::from(state.strands) + regions - ends
    }
}

/// What the region of a triangle, and the layer at each corner, take off its reduced cost.
pub(crate) struct FacePrice {
    regions: [i64; 3],
    corners: [[i64; 4]; 3],
}

impl FacePrice {
    #[inline]
    pub(crate) fn of(&self, state: &FaceState) -> i64 {
        let corner = |at: usize| self.corners[at][usize::from(state.layers[at])];
        -(self.regions[usize::from(state.region)] + corner(0) + corner(1) + corner(2))
    }
}

/// Whether some distinct vertices include all of a region.
pub(crate) fn holds<'v>(
    plane: &Plane,
    region: Region,
    vertices: impl IntoIterator<Item = &'v usize>,
) -> bool {
    vertices.into_iter().filter(|&&at| plane.colors[at] == region).count() == plane.counts[region]
}

/// The colour of the first member, and the distinct members.
fn anchored(plane: &Plane, members: &[usize]) -> Option<(Region, Vec<usize>)> {
    let mut distinct = members.to_vec();
    distinct.sort_unstable();
    distinct.dedup();
    (*distinct.last()? < plane.len()).then(|| (plane.colors[members[0]], distinct))
}

fn factors(plane: &Plane, tables: &Tables, sight: Sight, is_taut: bool) -> Option<[i8; 4]> {
    let Sight { from, strand, past } = sight;
    let layers = (from.max(past) < plane.len() && from != past).then(|| tables.layers(from))?;
    let first = 1 + usize::from(is_taut && layers.pinned);
    let sign = if is_taut { 1 } else { -1 };
    let factor = |layer| sign * i8::from(layers.beyond(layer, strand));
    (first..layers.regions.len()).contains(&strand).then(|| [0, 1, 2, 3].map(factor))
}

/// The multipliers, and zeros after them.
pub(super) fn padded<const N: usize>(multipliers: &[i64]) -> [i64; N] {
    std::array::from_fn(|at| multipliers.get(at).copied().unwrap_or(0))
}
