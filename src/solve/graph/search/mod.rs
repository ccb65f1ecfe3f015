//! Local search: simulated annealing whose steps take out a few lanes and draw them anew.

mod board;
mod marks;
mod mend;
mod router;
mod step;
mod window;

use super::drawing::Drawing;
use crate::check::graph::bound::mesh::Mesh;
use crate::model::graph::Shape;
use crate::solve::Stint;
use crate::solve::metropolis::tolerance;
use board::Board;
use mend::Mender;
use step::Stepper;
use window::Window;

/// A step takes time in proportion to the degrees that it meets, so larger ones are split.
const MOST_DEGREE: usize = 12;
/// The terminals of a district, within which the windows of a large graph are opened.
const DISTRICT: usize = 2000;
/// The usual number of terminals in a window.
const WINDOW: f64 = 40.0;
/// The steps for each terminal: in one window, and at most from hot to cold.
const STAY: f64 = 2.0;
const CYCLE: f64 = 600.0;
/// The first and the last temperature, as shares of the length for one terminal.
const HOT: f64 = 0.15;
const COLD: f64 = 0.02;

pub(super) struct Search {
    mesh: Mesh,
    /// The edges of the graph before it was split.
    edges: usize,
    /// The length of one unit, for reports.
    unit: f64,
    board: Board,
    stepper: Stepper,
    /// The window of the whole board. `improve` takes it out while it works.
    whole: Option<Window>,
    /// How often each vertex has been a terminal of a window.
    visits: Vec<u32>,
    steps: u64,
}

/// Removes the cycles and dead ends that a solution does not need.
pub(super) fn tidy(shape: Shape, mesh: &Mesh, drawing: &Drawing) -> Drawing {
    let mut board = Board::of(shape, mesh, drawing);
    let whole = Window::whole(&mut board);
    Mender::default().thin_out(&mut board, &whole);
    whole.lanes.iter().flat_map(|&lane| [lane, lane ^ 1]).for_each(|tip| board.prune(tip));
    board.drawing()
}

impl Search {
    pub(super) fn new(shape: Shape, mesh: &Mesh, seed: u64, unit: f64) -> Self {
        let (edges, mesh) = (mesh.weights.len(), mesh.clone().split(MOST_DEGREE));
        let (board, visits) = (Board::empty(shape, &mesh), vec![0; mesh.rotation.len()]);
        let mut search = Self {
            mesh,
            edges,
            unit,
            board,
            stepper: Stepper::new(seed),
            whole: None,
            visits,
            steps: 0,
        };
        search.whole = Some(search.construct());
        search
    }

    fn construct(&mut self) -> Window {
        self.board = Board::empty(self.board.shape, &self.mesh);
        let mut whole = Window::whole(&mut self.board);
        self.stepper.construct(&mut self.board, &mut whole);
        whole
    }

    /// Anneals this drawing next, unless a vertex was split: it has no lanes within those.
    pub(super) fn adopt(&mut self, drawing: &Drawing) {
        if self.mesh.weights.len() == self.edges {
            self.board = Board::of(self.board.shape, &self.mesh, drawing);
            self.whole = Some(Window::whole(&mut self.board));
        }
    }

    pub(super) fn drawing(&self) -> Drawing {
        self.board.drawing().contracted(self.edges)
    }

    /// The work that suits this size and effort.
    pub(super) fn work(&self, effort: f64) -> f64 {
        let terminals: usize = self.mesh.terminals.iter().map(Vec::len).sum();
        let size = (terminals * self.mesh.rotation.len()) as f64;
        effort * (size * 1e4).min(1.3e7 * size.powf(0.18))
    }

    fn work_done(&self) -> u64 {
        self.stepper.mender.router.work
    }

    /// Anneals, afresh each time that it has cooled, until the stint ends or the length is at most
    /// `goal`. Returns the best solution, if that is shorter than `best`.
    pub(super) fn improve(&mut self, stint: &Stint, mut best: u64, goal: u64) -> Option<Drawing> {
        let mut whole = self.whole.take()?;
        let first = self.work_done();
        let progress = |search: &Self| stint.progress(search.work_done() - first);
        let cycle = whole.terminals.len() as f64 * CYCLE;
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
                is_cold = cooled(self) >= 1.0 || self.board.length <= goal;
                // A copy takes time in proportion to the whole graph.
                let is_due = self.work_done() - saved_at > 50 * self.board.tips.len() as u64;
                if self.board.length < best && (is_cold || is_due) {
                    (best, found, saved_at) =
                        (self.board.length, Some(self.drawing()), self.work_done());
                }
                stint.clock.report("searching", progress(self), Some(best as f64 * self.unit));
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
        let small = (WINDOW * (0.5 + self.stepper.rng.f64())) as usize;
        if count <= 2 * small {
            return self.anneal(window, cooled);
        }
        let size = if count > 3 * DISTRICT { DISTRICT } else { small };
        let rng = &mut self.stepper.rng;
        let sample = (0..8).map(|_| window.terminals[rng.usize(..count)]);
        let centre =
            sample.min_by_key(|&terminal| self.visits[terminal as usize]).unwrap_or_default();
        let mut inner = window.narrow(&mut self.board, centre, size, &mut self.stepper.seen);
        self.stepper.mender.router.work += 2 * window.lanes.len() as u64;
        if size == small {
            self.anneal(&mut inner, cooled);
        } else {
            (0..size / small).for_each(|_| self.visit(&mut inner, cooled));
        }
        window.widen(&mut self.board, inner);
    }

    fn anneal(&mut self, window: &mut Window, cooled: &impl Fn(&Self) -> f64) {
        let lanes = window.lanes.iter();
        let length: u64 =
            lanes.map(|&it| self.board.weight(it) * u64::from(self.board.tip(it).strands)).sum();
        let spacing = length as f64 / window.terminals.len() as f64;
        window.terminals.iter().for_each(|&terminal| self.visits[terminal as usize] += 1);
        let is_whole = self.board.depth == 0;
        let steps = if is_whole { 10.0 } else { window.terminals.len() as f64 * STAY };
        let mut temperature = 0.0;
        for step in 0..steps as usize {
            if step % 16 == 0 {
                let cooled = cooled(self);
                if cooled >= 1.0 {
                    break;
                }
                temperature = spacing * HOT * (COLD / HOT).powf(cooled);
            }
            let allowance = tolerance(temperature, &mut self.stepper.rng);
            self.stepper.step(&mut self.board, window, allowance as u64, spacing as f32);
            self.steps += 1;
        }
    }
}
