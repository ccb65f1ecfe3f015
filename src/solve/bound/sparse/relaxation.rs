//! The linear relaxation of some cases with the same layers, solved by cutting and pricing.

use super::Certified;
use super::audit::Audit;
use super::geometry::Geometry;
use super::listing::Listing;
use super::master::Master;
use super::multiplier::Multiplier;
use crate::check::bound::setting::Case;
use crate::check::bound::sparse::MAX_WORK;
use crate::check::bound::sparse::cells::Cells;
use crate::check::bound::sparse::completion::Multipliers;
use crate::check::bound::sparse::prices::Prices;
use crate::check::bound::sparse::tables::Tables;
use crate::model::bound::{Cut, Dual};
use crate::solve::Clock;
use fastrand::Rng;
use std::sync::Arc;

/// A vertex has a row for having one state, and one for each strand.
pub(super) const VERTEX_ROWS: usize = 4;
/// A vertex of the hull has a row for having one face at infinity, and one for each layer.
pub(super) const HULL_ROWS: usize = 5;

/// The steps of the first-order method in a round.
const STEPS: usize = 100;
/// In so many first rounds every listed column is in the restricted program.
const OPEN_ROUNDS: usize = 2;
/// So many pass with the first list and no momentum, while the first cuts are found.
const ROUGH_ROUNDS: usize = 6;
const MOMENTUM: f32 = 0.6;
/// The dual steps are half as long after so many rounds, and never shorter than this share.
const HALVING_ROUNDS: f32 = 20.0;
const LEAST_BALANCE: f32 = 0.1;
/// A column is in the restricted program if its reduced cost is below this share of the spacing,
/// times the balance.
const MARGIN: f32 = 0.05;
/// Once an audit lists under one edge for so many terminals, audits are so many rounds apart.
const SETTLED: usize = 8;
const AUDIT_INTERVAL: usize = 3;
/// The bound is not judged on fewer rounds.
const LEAST_JUDGED: usize = 24;

/// The work for an entry of the restricted program over a round, for a listed column, for a step
/// of the search for sets, and for a step and an edge of the completion.
const ENTRY_WORK: f64 = 350.0;
const COLUMN_WORK: f64 = 150.0;
const SET_WORK: f64 = 3.0;
const COMPLETION_WORK: f64 = 8.0;
const EDGE_WORK: f64 = 800.0;

#[derive(Clone)]
pub(super) struct Relaxation {
    /// The outside region is a variable, if they differ in it.
    pub cases: Vec<Case>,
    pub tables: Arc<Tables>,
    pub listing: Listing,
    pub regions: [Multiplier; 3],
    pub vertices: Vec<[Multiplier; VERTEX_ROWS]>,
    pub hull: Vec<[Multiplier; HULL_ROWS]>,
    pub cuts: Vec<(Cut, Multiplier)>,
    /// The value of each state of a vertex, and of the face at infinity after one of the hull.
    pub vertex_values: Vec<Vec<f32>>,
    pub hull_values: Vec<Vec<f32>>,
    /// The best bound after each round since the start or the split.
    pub history: Vec<f64>,
    pub rounds: usize,
    /// The round of the next audit.
    next_audit: usize,
    /// Set when the checker would refuse the multipliers, or a round was cut short.
    is_broken: bool,
    rng: Rng,
}

impl Relaxation {
    pub(super) fn new(core: &Geometry, cases: Vec<Case>) -> Self {
        let plane = &core.cells.plane;
        let tables = Tables::new(plane, cases[0]);
        let first = core.first_edges.iter().map(|&number| (number, Multipliers::default()));
        let mut relaxation = Self {
            cases,
            listing: Listing::default().extended(core, &tables, first.collect()),
            regions: Default::default(),
            vertices: vec![Default::default(); plane.len()],
            hull: vec![Default::default(); plane.hull.len()],
            cuts: Vec::new(),
            vertex_values: (0..plane.len()).map(|at| vec![0.0; tables.vertex(at).len()]).collect(),
            hull_values: Vec::new(),
            tables: Arc::new(tables),
            history: Vec::new(),
            rounds: 0,
            next_audit: ROUGH_ROUNDS - 1,
            is_broken: false,
            rng: Rng::with_seed(0),
        };
        relaxation.clear_hull(core);
        relaxation
    }

    /// One of its cases alone, which starts from the present values.
    pub(super) fn only(&self, core: &Geometry, case: Case) -> Self {
        let rounds = self.rounds.min(LEAST_JUDGED);
        let mut child = Self { cases: vec![case], history: Vec::new(), rounds, ..self.clone() };
        child.next_audit = rounds;
        child.clear_hull(core);
        child
    }

    fn clear_hull(&mut self, core: &Geometry) {
        let outer = |place| self.outer_states(core, place).map(|_| 0.0).collect();
        self.hull_values = (0..self.hull.len()).map(outer).collect();
    }

    /// The states of the face at infinity after a vertex of the hull: the slot, and the layers at
    /// that vertex and the next.
    pub(super) fn outer_states(
        &self,
        core: &Geometry,
        place: usize,
    ) -> impl Iterator<Item = (usize, [usize; 2])> {
        let [_, from, to] = core.cells.plane.around(place);
        let regions = &self.tables.layers(from).regions;
        let is_outside = |layer: usize| self.cases.iter().any(|it| it.outside == regions[layer]);
        self.tables.directed_slots(from, to).filter(move |(_, layers)| is_outside(layers[0]))
    }

    pub(super) fn multipliers(&mut self) -> impl Iterator<Item = &mut Multiplier> {
        let of_edges = self.listing.edges.iter_mut().flat_map(|edge| {
            let flips = edge.flips.iter_mut().map(|flip| &mut flip.multiplier);
            edge.sides.as_flattened_mut().iter_mut().chain(flips)
        });
        (self.regions.iter_mut())
            .chain(self.vertices.as_flattened_mut())
            .chain(self.hull.as_flattened_mut())
            .chain(self.cuts.iter_mut().map(|cut| &mut cut.1))
            .chain(of_edges)
    }

    /// The ratio of the dual to the primal step sizes. Long dual steps raise the bound at first,
    /// and short ones leave less to lose on the columns outside the restricted program.
    pub(super) fn balance(&self) -> f32 {
        (HALVING_ROUNDS / (HALVING_ROUNDS + self.rounds as f32)).max(LEAST_BALANCE)
    }

    /// Whether the last third of the rounds gained under this share of what the goal lacks.
    pub(super) fn has_slowed(&self, goal: f64, share: f64) -> bool {
        let count = self.history.len();
        self.is_broken
            || count >= LEAST_JUDGED && {
                let (then, now) = (self.history[2 * count / 3 - 1], self.history[count - 1]);
                now - then < share * (goal - now)
            }
    }

    /// The multipliers of all but the edges, with every cut of the pool.
    pub(super) fn dual(&self, core: &Geometry) -> Dual {
        let whole = |all: &[Multiplier]| all.iter().map(|it| core.whole(it.value)).collect();
        let strands = |(vertex, rows): (usize, &[Multiplier; VERTEX_ROWS])| {
            whole(&rows[1..self.tables.layers(vertex).regions.len()])
        };
        Dual {
            cases: Vec::new(),
            regions: whole(&self.regions[..self.tables.case.regions]),
            strands: self.vertices.iter().enumerate().map(strands).collect(),
            cuts: self.cuts.iter().map(|(cut, it)| (cut.clone(), core.whole(it.value))).collect(),
            edges: Vec::new(),
        }
    }

    /// Solves the restricted program a while, then adds cuts and edges. Returns the work done, and
    /// a proof if it had an audit, as it does if little work is `left`.
    pub(super) fn round(
        &mut self,
        core: &Geometry,
        left: f64,
        clock: &Clock,
    ) -> (f64, Option<Certified>) {
        let outcome =
            self.optimize(core, clock).and_then(|work| self.extend(core, left, work, clock));
        self.is_broken = outcome.is_none();
        self.rounds += 1;
        outcome.unwrap_or_default()
    }

    fn optimize(&mut self, core: &Geometry, clock: &Clock) -> Option<f64> {
        let tables = self.tables.clone();
        let prices = Prices::new(&core.cells.plane, &tables, &self.dual(core)).ok()?;
        let margin = if self.rounds < OPEN_ROUNDS { f32::MAX } else { MARGIN * self.balance() };
        self.listing.lease(margin);
        let mut master = Master::new(core, self, &prices);
        master.program.run(STEPS, clock);
        master.store(self, if self.rounds + 1 < ROUGH_ROUNDS { 0.0 } else { MOMENTUM });
        let columns = self.listing.values.len() as f64;
        Some(ENTRY_WORK * master.program.entries() as f64 + COLUMN_WORK * columns)
    }

    fn extend(
        &mut self,
        core: &Geometry,
        left: f64,
        mut work: f64,
        clock: &Clock,
    ) -> Option<(f64, Option<Certified>)> {
        let (mut dual, tables, count) = (self.dual(core), self.tables.clone(), self.vertices.len());
        Prices::work(count, &dual).ok()?;
        let prices = Prices::new(&core.cells.plane, &tables, &dual).ok()?;
        self.listing.price(core, &prices);
        if self.rounds + 1 >= OPEN_ROUNDS {
            [false, true]
                .into_iter()
                .for_each(|backwards| self.listing.diffuse(&tables, backwards));
        }
        let is_due = self.rounds >= self.next_audit || left < 2.5 * work + 2.0 * check_work(count);
        if is_due {
            dual.edges = self.listing.proof(core, &tables);
        }
        let first_steps = Cells::work(count) + Prices::work(count, &dual).ok()?;
        let mut rng = self.rng.fork();
        let (audit, violated) = rayon::join(
            || is_due.then(|| self.audit(core, &prices, &dual, clock)),
            || self.violated(core, &mut rng),
        );
        work += SET_WORK * violated.steps as f64;
        self.renew_cuts(violated);
        let best = self.history.last().copied().unwrap_or(f64::MIN);
        let Some(audit) = audit else {
            self.history.push(best);
            return Some((work, None));
        };
        let Audit { bounds, edges, steps } = audit?;
        work += COMPLETION_WORK * steps as f64 + EDGE_WORK * core.cells.pairs.len() as f64;
        self.history.push(best.max(bounds.iter().map(|pair| pair.1).min()? as f64));
        let is_settled = SETTLED * edges.len() < count;
        self.next_audit = self.rounds + if is_settled { AUDIT_INTERVAL } else { 1 };
        if !edges.is_empty() {
            self.listing = std::mem::take(&mut self.listing).extended(core, &tables, edges);
            self.listing.price(core, &prices);
        }
        dual.cuts.retain(|cut| cut.1 > 0);
        // There are at most nine cases, so their duals then stay within the limit together.
        let fits = first_steps + steps <= MAX_WORK / 9;
        Some((work, fits.then(|| Certified { core: core.members.clone(), dual, bounds })))
    }
}

/// About the work of completing every edge of a core.
pub(super) fn check_work(count: usize) -> f64 {
    800.0 * (count as f64).powi(2)
}
