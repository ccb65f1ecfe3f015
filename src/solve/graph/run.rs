//! One run of the solver: rounds of annealing beside the dual bounds, with the dynamic program
//! between them.

use super::carving;
use super::drawing::{Drawing, system_colors};
use super::duals::Duals;
use super::exact::{self, Outcome, own_fault};
use super::search::{Search, pruned};
use crate::check::graph::bound::rotation_system::RotationSystem;
use crate::check::graph::bound::{MOST_STEPS, program};
use crate::exact::Number;
use crate::model::graph::{GraphSolution, Program, Shape};
use crate::solve::{Clock, SolveOptions, WorkLimit};
use crate::{Error, Result};
use num_bigint::BigInt;
use serde_json::{Map, Value};

/// The effort of the first round, which settles easy instances. The default effort is 1.
const FIRST_EFFORT: f64 = 0.06;
/// The further efforts that an `--epsilon` may call for.
const MORE_EFFORT: [f64; 2] = [3.0, 9.0];
/// The steps that the dynamic program gets where it is only a short cut.
const CHEAP_STEPS: u64 = MOST_STEPS / 10;
/// Up to this size the exact method searches in full for a low ceiling before it gives up.
const MOST_EDGES_SEARCHED: usize = 10_000;

pub(super) struct Run<'a> {
    pub shape: Shape,
    pub system: &'a RotationSystem,
    pub unit: Number,
    pub epsilon: Option<f64>,
    pub clock: Clock,
    pub best: Drawing,
    /// The length whose gap counts, if that is not the best one's.
    pub judged: Option<u64>,
    /// A bound by the dynamic program, which is its ceiling.
    pub program: Option<Program>,
    /// Whether it runs on the edges that the moats leave.
    program_uses_moats: bool,
    duals: Duals<'a>,
    pub notes: Vec<String>,
    pub details: Map<String, Value>,
    search: Search,
}

impl<'a> Run<'a> {
    /// Finds a first solution and a first bound.
    pub(super) fn start(
        shape: Shape,
        system: &'a RotationSystem,
        unit: Number,
        options: &SolveOptions,
        clock: Clock,
    ) -> Self {
        let (search, duals) = rayon::join(
            || Search::new(shape, system, options.seed, unit.to_f64()),
            || Duals::new(shape, system, options.seed, &clock),
        );
        let (best, epsilon) = (search.drawing(), options.epsilon);
        let (notes, details) = Default::default();
        Self {
            shape,
            system,
            unit,
            epsilon,
            clock,
            best,
            judged: None,
            program: None,
            program_uses_moats: false,
            duals,
            notes,
            details,
            search,
        }
    }

    /// Goes on from a feasible drawing, if that is shorter than the best.
    pub(super) fn adopt(&mut self, drawing: Drawing) {
        let drawing = pruned(self.shape, self.system, &drawing);
        if drawing.length(self.system) < self.length() {
            self.search.adopt(&drawing);
            self.best = drawing;
        }
    }

    pub(super) fn length(&self) -> u64 {
        self.best.length(self.system)
    }

    fn bound(&self) -> u64 {
        self.duals.bound().max(self.program.as_ref().map_or(0, |program| program.ceiling))
    }

    /// The length that would end the run. It stays clear of the rounding of the reported gap.
    fn goal(&self) -> u64 {
        let bound = self.bound();
        bound + (bound as f64 * (self.epsilon.unwrap_or(0.0) - 1e-6).max(0.0) * 0.999) as u64
    }

    fn is_over(&self) -> bool {
        let is_optimal = self.length() <= self.bound();
        is_optimal || self.judged.unwrap_or(self.length()) <= self.goal() || self.clock.expired()
    }

    /// Works on the solution and the bound side by side, for this effort or this share of the time.
    fn round(&mut self, effort: f64, share: f64) {
        if self.is_over() {
            return;
        }
        let (clock, goal, length) = (self.clock.share(share), self.goal(), self.length());
        let bounding = clock.share(if rayon::current_num_threads() > 1 { 0.9 } else { 0.3 });
        let (duals, search) = (&mut self.duals, &mut self.search);
        let ((), found) = rayon::join(
            || duals.improve(effort, &bounding, length),
            || search.improve(&WorkLimit::new(search.work(effort), clock), length, goal),
        );
        if let Some(found) = found {
            self.best = found;
        }
    }

    pub(super) fn first_round(&mut self) {
        self.round(FIRST_EFFORT, FIRST_EFFORT);
    }

    pub(super) fn search(&mut self) -> Result<()> {
        self.first_round();
        self.try_program(CHEAP_STEPS, 0.1)?;
        if self.clock.deadline.is_some() {
            // A long limit is not spent on what the fixed amount of work can prove.
            let patient = self.clock.remaining().is_some_and(|left| left.as_secs() >= 4);
            if patient && self.system.weights.len() <= MOST_EDGES_SEARCHED {
                self.round(1.0, 0.15);
                self.try_program(MOST_STEPS, 0.1)?;
            }
            self.round(f64::INFINITY, 1.0);
            return Ok(());
        }
        let before = (self.length(), self.bound());
        self.round(1.0, 1.0);
        if self.epsilon.is_some() {
            self.try_program(MOST_STEPS, 1.0)?;
            MORE_EFFORT.into_iter().for_each(|effort| self.round(effort, 1.0));
        } else if before != (self.length(), self.bound()) {
            self.try_program(CHEAP_STEPS, 1.0)?;
        }
        Ok(())
    }

    pub(super) fn exact(&mut self) -> Result<()> {
        self.epsilon = None;
        self.first_round();
        self.try_program(CHEAP_STEPS, 0.1)?;
        if self.system.weights.len() <= MOST_EDGES_SEARCHED {
            self.round(0.5, 0.2);
        }
        // The checker needs as long again.
        let obstacle = match self.try_program(MOST_STEPS, 0.5)? {
            Some(Outcome::TooWide) => {
                let most = carving::most_width(self.system);
                format!(
                    "the graph is too wide for it: no way was found to split it by cuts of at most {most} edges"
                )
            }
            Some(Outcome::TooLong) => {
                format!("its tables pass the limit of {MOST_STEPS} steps, or about 1 GB")
            }
            _ => return Ok(()),
        };
        let gap = 100.0 * (self.length() as f64 / self.bound() as f64 - 1.0);
        Err(Error::limit(format!(
            "--method exact cannot run, because {obstacle}; the default method proves a gap of about {gap:.1}%"
        )))
    }

    /// Tries to prove the optimum by the dynamic program. If that fails, tells why.
    fn try_program(&mut self, steps: u64, share: f64) -> Result<Option<Outcome>> {
        // Each edge takes a join or more, and each join hundreds of steps.
        let is_hopeless = steps < MOST_STEPS && self.system.weights.len() > 5 * MOST_EDGES_SEARCHED;
        if self.is_over() || is_hopeless {
            return Ok(None);
        }
        let (ceiling, clock) = (self.length(), self.clock.share(share));
        let cubic = program::prepare(self.shape, self.system, self.duals.moats(), ceiling)
            .map_err(own_fault)?;
        let Some(joins) = carving::joins(&cubic) else { return Ok(Some(Outcome::TooWide)) };
        let mut program = Program { ceiling, slit: Vec::new(), joins };
        match exact::run(self.shape, &cubic, &program, steps, &clock) {
            Outcome::Shorter(drawing) => self.best = drawing.contracted(self.system.weights.len()),
            Outcome::NoneShorter => {}
            failure => return Ok(Some(failure)),
        }
        // The checker rules out edges by the same ceiling, so a lower one needs its own
        // decomposition.
        self.program_uses_moats = self.shape == Shape::Trees && self.system.terminals.len() == 1;
        if self.program_uses_moats && self.length() < ceiling {
            return self.try_program(steps, share);
        }
        program.ceiling = self.length();
        self.program = Some(program);
        Ok(None)
    }

    /// Puts the bound and its proof among the claims.
    pub(super) fn claim_bound(&self, body: &mut GraphSolution) {
        let mut proof = self.duals.proof(self.unit.clone(), system_colors(&body.graph));
        proof.program = self.program.clone().filter(|program| program.ceiling > self.duals.bound());
        if proof.program.is_some() && !self.program_uses_moats {
            proof.moats.clear();
            proof.multipliers.clear();
        }
        body.claims.optimum_at_least = Some(&Number::from(BigInt::from(self.bound())) * &self.unit);
        body.claims.optimum_proof = Some(proof);
    }
}
