//! The restricted master program: the columns that matter now, and the rows that they touch.

use super::geometry::Geometry;
use super::listing::{Edge, Face};
use super::matrix::Rows;
use super::multiplier::Multiplier;
use super::pdhg::{LinearProgram, Variable};
use super::pricing::Bearings;
use super::relaxation::{HULL_ROWS, Relaxation, VERTEX_ROWS};
use crate::check::bound::sparse::completion::counts;
use crate::check::bound::sparse::prices::Prices;
use crate::check::bound::sparse::sets::Family;
use crate::check::bound::sparse::tables::SLOTS;
use crate::model::bound::Cut;
use rustc_hash::{FxHashMap, FxHasher};
use std::hash::{Hash, Hasher};

/// The weights of step sizes, beside 1 for an equation and for a column of value 1. The many rows of
/// cuts must not slow the equations down, and a column near 0 moves little.
const SET_WEIGHT: f32 = 0.6;
const FLIP_WEIGHT: f32 = 0.3;
const WEIGHT_AT_ZERO: f32 = 0.1;

/// Where each kind of row starts among all rows. The regions come first.
struct Offsets {
    vertices: usize,
    hull: usize,
    cuts: usize,
    /// For each listed edge: its two sides, and then its flip cuts.
    edges: Vec<usize>,
    sums: usize,
}

pub(super) struct Master {
    pub program: LinearProgram,
    /// The place among all rows of each row and then of each set cut.
    rows: Vec<u32>,
    /// The listed columns, which follow those of the vertices and of the hull.
    columns: Vec<u32>,
}

struct Builder<'a> {
    core: &'a Geometry<'a>,
    relaxation: &'a Relaxation,
    prices: &'a Prices<'a>,
    bearings: Bearings,
    offsets: Offsets,
    columns: Vec<Variable>,
    listed: Vec<u32>,
    by_column: Rows,
    by_sum: Rows,
    /// The sums, by a hash of the cuts that hold them. A collision only misleads the search.
    sums: FxHashMap<u64, usize>,
    holders: Vec<usize>,
}

impl Master {
    pub(super) fn new(core: &Geometry, relaxation: &Relaxation, prices: &Prices) -> Self {
        let (all, offsets) = all_rows(core, relaxation);
        let mut builder = Builder {
            core,
            relaxation,
            prices,
            bearings: Bearings::new(&relaxation.listing, prices),
            offsets,
            columns: Vec::new(),
            listed: Vec::new(),
            by_column: Rows::default(),
            by_sum: Rows::default(),
            sums: FxHashMap::default(),
            holders: Vec::new(),
        };
        builder.add_vertices();
        builder.add_hull();
        let listing = &relaxation.listing;
        for (place, edge) in listing.edges.iter().enumerate() {
            builder.add_edge(place, edge);
            listing.faces[edge.faces.clone()].iter().for_each(|face| builder.add_face(face));
        }
        let Builder { offsets, columns, listed, mut by_column, mut by_sum, .. } = builder;
        let mut rows = renumber(&mut by_column, offsets.sums);
        let (count, cuts) = (rows.len(), renumber(&mut by_sum, relaxation.cuts.len()));
        rows.extend(cuts.iter().map(|cut| offsets.cuts as u32 + cut));
        let variables = |rows: &[u32]| rows.iter().map(|&row| all[row as usize]).collect();
        let (equations, cuts) = (variables(&rows[..count]), variables(&rows[count..]));
        let program = LinearProgram { columns, rows: equations, cuts, by_column, by_sum };
        Self { program, rows, columns: listed }
    }

    /// Writes the values and the multipliers back.
    pub(super) fn store(&self, relaxation: &mut Relaxation, momentum: f32) {
        let LinearProgram { columns, rows, cuts, .. } = &self.program;
        let mut all: Vec<_> = relaxation.multipliers().collect();
        let mut moved: Vec<_> = all.iter().map(|multiplier| multiplier.value).collect();
        for (&row, variable) in self.rows.iter().zip(rows.iter().chain(cuts)) {
            moved[row as usize] = variable.value;
        }
        all.iter_mut()
            .zip(moved)
            .for_each(|(multiplier, value)| multiplier.move_to(value, momentum));
        let (fixed, listed) = columns.split_at(columns.len() - self.columns.len());
        let values = relaxation.vertex_values.iter_mut().chain(&mut relaxation.hull_values);
        values.flatten().zip(fixed).for_each(|(value, column)| *value = column.value);
        for (&column, variable) in self.columns.iter().zip(listed) {
            relaxation.listing.values[column as usize] = variable.value;
        }
    }
}

/// Closes the gaps in the numbers below `count`, and lets the higher ones follow. Returns the former.
fn renumber(matrix: &mut Rows, count: usize) -> Vec<u32> {
    let mut places = vec![u32::MAX; count];
    for entry in &matrix.entries {
        places.get_mut(entry.0 as usize).into_iter().for_each(|place| *place = 0);
    }
    let used: Vec<_> = (0..count as u32).filter(|&at| places[at as usize] == 0).collect();
    (0..).zip(&used).for_each(|(place, &at)| places[at as usize] = place);
    let gaps = (count - used.len()) as u32;
    for entry in &mut matrix.entries {
        entry.0 = places.get(entry.0 as usize).copied().unwrap_or(entry.0.wrapping_sub(gaps));
    }
    used
}

/// Every row, in the order of [`Relaxation::multipliers`].
fn all_rows(core: &Geometry, relaxation: &Relaxation) -> (Vec<Variable>, Offsets) {
    let (mut all, balance, case) = (Vec::new(), relaxation.balance(), relaxation.tables.case);
    let row = |least: f32, multiplier: &Multiplier, constant: f32, weight: f32| Variable {
        value: multiplier.ahead().max(least),
        constant,
        least,
        weight: balance * weight,
    };
    let equation = |multiplier, constant, weight| row(f32::MIN, multiplier, constant, weight);
    let inequality = |multiplier, constant, weight| row(0.0, multiplier, constant, weight);
    for (region, multiplier) in relaxation.regions.iter().enumerate() {
        all.push(equation(multiplier, case.characteristic(region) as f32, core.fine_spacing));
    }
    let vertices = all.len();
    for (rows, &spacing) in relaxation.vertices.iter().zip(&core.spacings) {
        all.extend((0..VERTEX_ROWS).map(|at| equation(&rows[at], f32::from(at == 0), spacing)));
    }
    let hull = all.len();
    for (rows, &vertex) in relaxation.hull.iter().zip(&core.cells.plane.hull) {
        let spacing = core.spacings[vertex];
        all.extend((0..HULL_ROWS).map(|at| equation(&rows[at], f32::from(at == 0), spacing)));
    }
    let cuts = all.len();
    all.extend(relaxation.cuts.iter().map(|(cut, multiplier)| match cut {
        Cut::Euler(members) | Cut::Connection(members) => {
            let weight = SET_WEIGHT / (members.len() as f32).sqrt();
            inequality(multiplier, 1.0, weight * core.spacings[members[0]])
        }
        Cut::Wrap(sight) | Cut::Taut(sight) => {
            inequality(multiplier, 0.0, core.spacings[sight.from])
        }
    }));
    let mut edges = Vec::with_capacity(relaxation.listing.edges.len());
    for Edge { sides, flips, spacing, .. } in &relaxation.listing.edges {
        edges.push(all.len());
        all.extend(sides.as_flattened().iter().map(|side| equation(side, 0.0, *spacing)));
        all.extend(flips.iter().map(|it| inequality(&it.multiplier, 0.0, FLIP_WEIGHT * spacing)));
    }
    let sums = all.len();
    (all, Offsets { vertices, hull, cuts, edges, sums })
}

impl Builder<'_> {
    fn end_column(&mut self, value: f32, cost: f32) {
        self.by_column.end_row();
        let weight = WEIGHT_AT_ZERO + value.min(1.0);
        self.columns.push(Variable { value, constant: cost, least: 0.0, weight });
    }

    fn end_listed(&mut self, column: usize, cost: f32) {
        self.listed.push(column as u32);
        self.end_column(self.relaxation.listing.values[column], cost);
    }

    /// The row of the sum that these cuts hold, if there are any.
    fn sum(&mut self, find: impl FnOnce(&mut Vec<usize>)) -> Option<usize> {
        self.holders.clear();
        find(&mut self.holders);
        self.holders.first()?;
        let mut hasher = FxHasher::default();
        self.holders.hash(&mut hasher);
        let sum = self.sums.entry(hasher.finish()).or_insert_with(|| {
            self.holders.iter().for_each(|&cut| self.by_sum.put(cut, 1));
            self.by_sum.end_row();
            self.by_sum.len() - 1
        });
        Some(self.offsets.sums + *sum)
    }

    fn within<const N: usize>(&mut self, family: &Family, vertices: [usize; N]) -> Option<usize> {
        self.sum(|holders| _ = family.holding(vertices, |at| holders.push(family.cuts[at].index)))
    }

    fn leaving(&mut self, family: &Family, [a, b]: [usize; 2]) -> Option<usize> {
        self.sum(|holders| {
            for [inside, outside] in [[a, b], [b, a]] {
                family.holding([inside], |at| {
                    let cut = &family.cuts[at];
                    holders.extend(cut.members.binary_search(&outside).err().map(|_| cut.index));
                });
            }
        })
    }

    fn put(&mut self, row: Option<usize>, factor: i8) {
        row.into_iter().for_each(|row| self.by_column.put(row, factor));
    }

    /// The equation of the ring follows from those of the discs.
    fn put_characteristic(&mut self, region: usize, factor: i8) {
        self.put((region != self.prices.tables.case.ring).then_some(region), factor);
    }

    fn add_vertices(&mut self) {
        let (prices, plane, tours) =
            (self.prices, self.prices.plane, self.prices.tables.case.tours);
        let mut holes = vec![Vec::new(); plane.len()];
        for (color, family) in prices.euler.iter().enumerate().filter(|_| !tours) {
            for cut in &family.cuts {
                let own = plane
                    .enclosed(&cut.members)
                    .into_iter()
                    .filter(|&at| plane.colors[at] == color);
                own.for_each(|at| holes[at].push(cut.index));
            }
        }
        for (vertex, holes) in holes.into_iter().enumerate() {
            let euler = prices.euler.each_ref().map(|family| self.within(family, [vertex]));
            let connection = (prices.connection.each_ref())
                .map(|family| tours.then(|| self.within(family, [vertex]))?);
            let hole = self.sum(|holders| holders.extend(holes));
            let rows = self.offsets.vertices + VERTEX_ROWS * vertex;
            let values = &self.relaxation.vertex_values[vertex];
            for (state, &value) in prices.tables.vertex(vertex).iter().zip(values) {
                for &layer in &state.walks[0] {
                    self.by_column.put(rows + layer, if layer == 0 { 1 } else { -2 });
                }
                for region in 0..3 {
                    self.put_characteristic(region, state.pieces[region] as i8);
                    self.put(euler[region], state.pieces[region] as i8);
                    self.put(connection[region], state.borders(region) as i8);
                }
                self.put(hole, (state.strands() == 0).into());
                for sight in &prices.sights[vertex] {
                    let row = self.offsets.cuts + sight.index;
                    self.by_column.put(row, -sight.factors[state.walks[0][0]]);
                }
                self.end_column(value, 0.0);
            }
        }
    }

    /// A column for each face at infinity, which stands for the edge to infinity before it too.
    fn add_hull(&mut self) {
        let (prices, relaxation, count) =
            (self.prices, self.relaxation, self.relaxation.hull.len());
        for place in 0..count {
            let [before, from, to] = prices.plane.around(place);
            let side = self.core.cells.side(to, from);
            let side =
                self.offsets.edges[relaxation.listing.places[&(side / 2)]] + SLOTS * (side % 2);
            let rows = [place, (place + 1) % count].map(|at| self.offsets.hull + HULL_ROWS * at);
            let bearings = [before, to].map(|neighbour| prices.bearing(from, neighbour));
            let states = relaxation.outer_states(self.core, place);
            for ((slot, [here, there]), &value) in states.zip(&relaxation.hull_values[place]) {
                let region = prices.tables.layers(from).regions[here];
                self.by_column.put(side + slot, -1);
                self.by_column.put(rows[0], 1);
                self.by_column.put(rows[0] + 1 + here, 1);
                self.by_column.put(rows[1] + 1 + there, -1);
                self.put_characteristic(region, (place == 0).into());
                if !prices.tables.case.tours {
                    let leaving = self.within(&prices.connection[region], [from]);
                    self.put(leaving, 1);
                }
                prices.seen(from, bearings, true, |sight| {
                    self.by_column.put(self.offsets.cuts + sight.index, sight.factors[here]);
                });
                self.end_column(value, 0.0);
            }
        }
    }

    fn add_edge(&mut self, place: usize, edge: &Edge) {
        let (prices, leases) = (self.prices, &self.relaxation.listing.leases);
        let length = self.core.real(self.core.cells.pairs[edge.number].length);
        let (rows, mut euler, mut connection) = (self.offsets.edges[place], [None; 3], [None; 3]);
        let states = prices.tables.edge(edge.ends).iter().zip(edge.columns.clone());
        for (state, column) in states.filter(|pair| leases[pair.1] > 0) {
            let [left, right] = state.slots.map(usize::from);
            self.by_column.put(rows + left, 1);
            self.by_column.put(rows + SLOTS + right, 1);
            for (row, flip) in (rows + 2 * SLOTS..).zip(&edge.flips) {
                let room =
                    i8::from(flip.slot == left) + i8::from(flip.slot == right && state.strands > 0);
                self.by_column.put(row, room);
            }
            for (end, counts) in edge.ends.into_iter().zip(state.ends) {
                let strands = self.offsets.vertices + VERTEX_ROWS * end + 1..;
                strands.zip(counts).for_each(|(row, count)| self.by_column.put(row, count));
            }
            for region in (0..3).filter(|&region| state.pieces[region] > 0) {
                self.put_characteristic(region, -state.pieces[region]);
                let sum = euler[region]
                    .get_or_insert_with(|| self.within(&prices.euler[region], edge.ends));
                self.put(*sum, -state.pieces[region]);
                let (family, known) = (&prices.connection[region], &mut connection[region]);
                if !prices.tables.case.tours {
                    let sum = known.get_or_insert_with(|| self.leaving(family, edge.ends));
                    self.put(*sum, state.pieces[region]);
                } else if state.borders[region] > 0 {
                    let sum = known.get_or_insert_with(|| self.within(family, edge.ends));
                    self.put(*sum, -state.borders[region]);
                }
            }
            self.end_listed(column, length * f32::from(state.strands));
        }
    }

    fn add_face(&mut self, face: &Face) {
        let (prices, listing, corners) = (self.prices, &self.relaxation.listing, face.corners());
        if listing.leases[face.columns()].iter().all(|&lease| lease == 0) {
            return;
        }
        let (bearings, mut euler) = (self.bearings.of(face), [None; 3]);
        let states = prices.tables.face(corners).iter().zip(face.columns());
        for (state, column) in states.filter(|pair| listing.leases[pair.1] > 0) {
            for at in 0..3 {
                let (place, side) = (face.sides[at] as usize / 2, face.sides[at] as usize % 2);
                let (rows, slot) = (self.offsets.edges[place], usize::from(state.slots[at]));
                self.by_column.put(rows + SLOTS * side + slot, -1);
                for (row, flip) in (rows + 2 * SLOTS..).zip(&listing.edges[place].flips) {
                    if flip.slot == slot
                        && counts(face.cotangents[at].into(), side == 1, flip.threshold)
                    {
                        self.by_column.put(row, -1);
                    }
                }
                prices.seen(corners[at], bearings[at], false, |sight| {
                    let factor = sight.factors[usize::from(state.layers[at])];
                    self.by_column.put(self.offsets.cuts + sight.index, factor);
                });
            }
            let region = usize::from(state.region);
            self.put_characteristic(region, 1);
            let sum =
                euler[region].get_or_insert_with(|| self.within(&prices.euler[region], corners));
            self.put(*sum, 1);
            self.end_listed(column, 0.0);
        }
    }
}
