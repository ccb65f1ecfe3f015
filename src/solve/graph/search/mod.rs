//! Local search: simulated annealing over ruin-and-recreate moves, in windows of the graph.

mod half_edges;
mod repair;
mod router;
mod ruin_recreate;
mod stamped_set;
mod window;

use super::drawing::Drawing;
use crate::check::graph::bound::rotation_system::RotationSystem;
use crate::model::graph::Shape;
use crate::solve::WorkLimit;
use crate::solve::metropolis::tolerance;
use half_edges::EmbeddedSolution;
use repair::Repairer;
use ruin_recreate::RuinRecreate;
use window::Window;

/// A step takes time in proportion to the degrees that it meets, so larger ones are split.
const MOST_DEGREE: usize = 12;
/// The terminals of a large window, within which the small ones of a large graph are opened.
const OUTER_WINDOW: usize = 2000;
/// The usual number of terminals in a window.
const WINDOW: f64 = 40.0;
/// The steps for each terminal: in one window, and at most from hot to cold.
const STEPS_PER_VISIT: f64 = 2.0;
const STEPS_PER_COOLING: f64 = 600.0;
/// The first and the last temperature, as shares of the length for one terminal.
const HOT: f64 = 0.15;
const COLD: f64 = 0.02;

pub(super) struct Search {
    system: RotationSystem,
    /// The edges of the graph before it was split.
    edges: usize,
    /// The length of one unit, for reports.
    unit: f64,
    solution: EmbeddedSolution,
    moves: RuinRecreate,
    /// The window of the whole solution. `improve` takes it out while it works.
    whole: Option<Window>,
    /// How often each vertex has been a terminal of a window.
    visits: Vec<u32>,
    steps: u64,
}

/// Removes the cycles and dead ends that a solution does not need.
pub(super) fn pruned(shape: Shape, system: &RotationSystem, drawing: &Drawing) -> Drawing {
    let mut solution = EmbeddedSolution::of(shape, system, drawing);
    let whole = Window::whole(&mut solution);
    Repairer::default().break_cycles(&mut solution, &whole);
    whole
        .segments
        .iter()
        .flat_map(|&segment| [segment, segment ^ 1])
        .for_each(|half| solution.prune(half));
    solution.drawing()
}

impl Search {
    pub(super) fn new(shape: Shape, system: &RotationSystem, seed: u64, unit: f64) -> Self {
        let (edges, system) = (system.weights.len(), system.clone().split(MOST_DEGREE));
        let (solution, visits) =
            (EmbeddedSolution::empty(shape, &system), vec![0; system.rotation.len()]);
        let mut search = Self {
            system,
            edges,
            unit,
            solution,
            moves: RuinRecreate::new(seed),
            whole: None,
            visits,
            steps: 0,
        };
        search.whole = Some(search.construct());
        search
    }

    fn construct(&mut self) -> Window {
        self.solution = EmbeddedSolution::empty(self.solution.shape, &self.system);
        let mut whole = Window::whole(&mut self.solution);
        self.moves.construct(&mut self.solution, &mut whole);
        whole
    }

    /// Anneals this drawing next, unless a vertex was split: it has no segments within those.
    pub(super) fn adopt(&mut self, drawing: &Drawing) {
        if self.system.weights.len() == self.edges {
            self.solution = EmbeddedSolution::of(self.solution.shape, &self.system, drawing);
            self.whole = Some(Window::whole(&mut self.solution));
        }
    }

    pub(super) fn drawing(&self) -> Drawing {
        self.solution.drawing().contracted(self.edges)
    }

    /// The work that suits this size and effort.
    pub(super) fn work(&self, effort: f64) -> f64 {
        let terminals: usize = self.system.terminals.iter().map(Vec::len).sum();
        let size = (terminals * self.system.rotation.len()) as f64;
        effort * (size * 1e4).min(1.3e7 * size.powf(0.18))
    }

    fn work_done(&self) -> u64 {
        self.moves.repairer.router.work
    }

    /// Anneals, afresh each time that it has cooled, until the work limit ends or the length is at most
    /// `goal`. Returns the best solution, if that is shorter than `best`.
    pub(super) fn improve(
        &mut self,
        work_limit: &WorkLimit,
        mut best: u64,
        goal: u64,
    ) -> Option<Drawing> {
        let mut whole = self.whole.take()?;
        let first = self.work_done();
        let progress = |search: &Self| work_limit.progress(search.work_done() - first);
        let cycle = whole.terminals.len() as f64 * STEPS_PER_COOLING;
        let (mut found, mut saved_at) = (None, first);
        while progress(self) < 1.0 && best > goal {
            let (began, steps) = (progress(self), self.steps);
            let cooled = |search: &Self| {
                ((progress(search) - began) / (1.0 - began))
                    .max((search.steps - steps) as f64 / cycle)
            };
            let mut is_cold = false;
            while !is_cold && best > goal {
                self.visit(&mut whole, &cooled);
                is_cold = cooled(self) >= 1.0 || self.solution.length <= goal;
                // A copy takes time in proportion to the whole graph.
                let is_due = self.work_done() - saved_at > 50 * self.solution.halves.len() as u64;
                if self.solution.length < best && (is_cold || is_due) {
                    (best, found, saved_at) =
                        (self.solution.length, Some(self.drawing()), self.work_done());
                }
                work_limit.clock.report("searching", progress(self), Some(best as f64 * self.unit));
            }
            if progress(self) < 1.0 && best > goal {
                whole = self.construct();
            }
        }
        self.whole = Some(whole);
        found
    }

    /// Works for a while in a window: in smaller ones within it, if it is large.
    fn visit(&mut self, window: &mut Window, cooled: &impl Fn(&Self) -> f64) {
        let count = window.terminals.len();
        let small = (WINDOW * (0.5 + self.moves.rng.f64())) as usize;
        if count <= 2 * small {
            return self.anneal(window, cooled);
        }
        let size = if count > 3 * OUTER_WINDOW { OUTER_WINDOW } else { small };
        let rng = &mut self.moves.rng;
        let sample = (0..8).map(|_| window.terminals[rng.usize(..count)]);
        let centre =
            sample.min_by_key(|&terminal| self.visits[terminal as usize]).unwrap_or_default();
        let mut inner = window.narrow(&mut self.solution, centre, size, &mut self.moves.seen);
        self.moves.repairer.router.work += 2 * window.segments.len() as u64;
        if size == small {
            self.anneal(&mut inner, cooled);
        } else {
            (0..size / small).for_each(|_| self.visit(&mut inner, cooled));
        }
        window.widen(&mut self.solution, inner);
    }

    fn anneal(&mut self, window: &mut Window, cooled: &impl Fn(&Self) -> f64) {
        let segments = window.segments.iter();
        let length: u64 = segments
            .map(|&it| self.solution.weight(it) * u64::from(self.solution.half(it).strands))
            .sum();
        let spacing = length as f64 / window.terminals.len() as f64;
        window.terminals.iter().for_each(|&terminal| self.visits[terminal as usize] += 1);
        let is_whole = self.solution.depth == 0;
        let steps = if is_whole { 10.0 } else { window.terminals.len() as f64 * STEPS_PER_VISIT };
        let mut temperature = 0.0;
        for step in 0..steps as usize {
            if step % 16 == 0 {
                let cooled = cooled(self);
                if cooled >= 1.0 {
                    break;
                }
                temperature = spacing * HOT * (COLD / HOT).powf(cooled);
            }
            let allowance = tolerance(temperature, &mut self.moves.rng);
            self.moves.step(&mut self.solution, window, allowance as u64, spacing as f32);
            self.steps += 1;
        }
    }
}
