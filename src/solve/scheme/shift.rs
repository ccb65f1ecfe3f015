//! One run of the whole pipeline, for one random shift.

use super::dissection::{Setting, random_shift};
use super::plan::Plan;
use super::program::{Answer, Halt, Meter, Program, Rule, best_near, optimum};
use super::seed::Seed;
use super::snap::{Grid, Snapped};
use super::trace::trace;
use crate::check::simplicity::{Dissection, MAX_R};
use crate::check::{Length, feasible};
use crate::exact::Point;
use crate::model::simplicity::RSimple;
use crate::model::{Curve, Geometric, Problem, TerminalGroup};
use crate::patch::restore;
use crate::solve::{Clock, search, with_length};
use crate::{Error, Result};
use fastrand::Rng;
use rustc_hash::FxHashMap;

/// Each step that needs general position is tried this often, with other random digits.
const TRIES: usize = 4;

#[derive(Clone, Copy)]
pub(super) struct Pipeline<'a> {
    pub problem: Problem,
    pub terminals: &'a [TerminalGroup],
    pub plan: &'a Plan,
}

/// What one shift gives.
pub(super) struct Outcome {
    pub taut: search::Found,
    /// The portal-respecting curves of the snapped terminals, with their claim.
    pub snapped: Geometric,
    pub table_length: f64,
    pub unsnapped_length: f64,
    pub states: usize,
}

/// Why a shift gave nothing.
pub(super) enum Failure {
    NoSolution,
    Halted(Halt),
    Error(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

impl Pipeline<'_> {
    /// The optimum of the budget, over all guesses.
    pub(super) fn full(&self, rng: &mut Rng, clock: &Clock) -> Result<Outcome, Failure> {
        let settings = self.plan.settings(self.problem, self.terminals, rng)?;
        let (mut programs, mut owners) = (Vec::new(), Vec::new());
        for Setting { snapped, tree, limits, guesses } in &settings {
            let unit = (&snapped.claim.scale / &settings[0].snapped.claim.scale).to_f64();
            programs.extend(
                guesses.iter().map(|&guess| (Program { tree, limits: *limits, guess }, unit)),
            );
            owners.resize(programs.len(), snapped);
        }
        let meter = &mut Meter::new(clock, self.plan.most_steps, self.plan.most_states);
        let (index, answer) =
            optimum(&programs, meter).map_err(Failure::Halted)?.ok_or(Failure::NoSolution)?;
        Ok(self.finish(owners[index], &programs[index].0, &answer, meter.peak, rng)?)
    }

    /// The best solution near the seed. If time runs out, that is the routed seed itself.
    pub(super) fn seeded(
        &self,
        grid: &Grid,
        seed: &Seed,
        rng: &mut Rng,
        clock: &Clock,
    ) -> Result<Outcome, Failure> {
        let snapped = Snapped::new(self.terminals, grid, random_shift(grid, rng))?;
        let r = self.plan.r().unwrap_or(1);
        let routed = (0..TRIES).find_map(|_| seed.route(&snapped, r, rng));
        let (tree, leaves) =
            routed.ok_or_else(|| Error::internal("the seed could not be routed"))?;
        let program =
            Program { tree: &tree, limits: self.plan.limits(grid.size), guess: seed.guess };
        let meter = &mut Meter::new(clock, u64::MAX, self.plan.most_states);
        let answer = best_near(&program, &leaves, self.plan.width, meter).or_else(|_| {
            best_near(
                &program,
                &leaves,
                0,
                &mut Meter::new(&Clock::default(), u64::MAX, usize::MAX),
            )
        });
        let answer =
            answer.ok().flatten().ok_or_else(|| Error::internal("the tables lost the seed"))?;
        Ok(self.finish(&snapped, &program, &answer, meter.peak, rng)?)
    }

    /// Draws an answer, un-snaps it and pulls it taut.
    fn finish(
        &self,
        snapped: &Snapped,
        program: &Program,
        answer: &Answer,
        states: usize,
        rng: &mut Rng,
    ) -> Result<Outcome> {
        let Self { problem, terminals, .. } = *self;
        let claim = RSimple {
            r: least_r(program, answer).into(),
            crossings_per_portal: (program.limits.per_portal as i64).into(),
            ..snapped.claim.clone()
        };
        let dissection = Dissection::new(&claim)?;
        let world = |points: &[Point]| points.iter().map(|point| dissection.world(point)).collect();
        let curves = |polygons: &[Vec<Point>]| -> Vec<Curve> {
            let color =
                |curve: usize| (problem == Problem::Tours).then(|| terminals[curve].color.clone());
            (0..)
                .zip(polygons)
                .map(|(i, points)| Curve { color: color(i), points: world(points) })
                .collect()
        };
        let mut stand_ins = snapped.instance(terminals);
        stand_ins.iter_mut().for_each(|group| group.points = world(&group.points));
        let moves = snapped.moves(program.guess);
        let beyond: Vec<Point> = snapped.beyond.iter().map(|(point, _)| point.clone()).collect();
        for _ in 0..TRIES {
            let Some(polygons) = trace(program, answer, &dissection.portals, rng) else { continue };
            let drawn = curves(&polygons);
            if feasible(problem, &stand_ins, &drawn).is_err() {
                continue;
            }
            let Some(restored) = restore(&polygons, &moves, &beyond, rng)? else { continue };
            let restored = curves(&restored);
            let mut body = with_length(problem, stand_ins, drawn);
            body.claims.r_simple = Some(claim);
            return Ok(Outcome {
                taut: search::pull_taut(problem, terminals, &restored)?,
                table_length: answer.length * snapped.claim.scale.to_f64(),
                unsnapped_length: Length::of(problem, terminals, &restored).rounded().to_f64(),
                snapped: body,
                states,
            });
        }
        Err(Error::internal("the curves of the tables could not be drawn"))
    }
}

/// The r of the rule or, for evenly spaced portals, the least that allows their grid on the
/// boundary that is crossed most.
fn least_r(program: &Program, answer: &Answer) -> i64 {
    let portals = match program.limits.rule {
        Rule::Sparse { r, .. } => return r.into(),
        Rule::Even { portals } => i64::from(portals),
    };
    let (tree, mut ends) = (program.tree, FxHashMap::<_, i64>::default());
    for (leaf, state) in &answer.leaves {
        for mark in &state.marks {
            *ends.entry(tree.portals[tree.nodes[*leaf].rim[mark.place()]].boundary).or_default() +=
                1;
        }
    }
    let most = ends.into_values().max().unwrap_or(0) / 2;
    (1..MAX_R).find(|r| r * r >= most * (portals + 2)).unwrap_or(MAX_R)
}
