//! Baker's layering scheme: slit the cycles between every k-th pair of layers, solve exactly, and
//! close the slits again.

use super::carving;
use super::drawing::Drawing;
use super::exact::{self, Outcome, own_fault};
use super::faces::dual_levels;
use super::run::Run;
use crate::check::graph::bound::rotation_system::RotationSystem;
use crate::check::graph::bound::{MOST_STEPS, program};
use crate::model::graph::{Program, Shape};
use crate::{Error, Result};
use serde_json::json;

/// The edges between faces of two consecutive levels, level by level. They form disjoint cycles.
struct BakerLayers {
    cubic: RotationSystem,
    cycles: Vec<Vec<usize>>,
}

struct Layered {
    k: usize,
    /// Its ceiling is the optimum of the slit graph.
    program: Program,
    drawing: Drawing,
    /// The weight of the slit edges.
    slit_weight: u64,
}

/// Why a k did not run.
#[derive(Clone, Copy, PartialEq)]
enum Obstacle {
    Size,
    Time,
}

impl BakerLayers {
    fn new(cubic: RotationSystem) -> Self {
        let (levels, _) = dual_levels(&cubic);
        let mut cycles = vec![Vec::new(); levels.iter().copied().max().unwrap_or(0)];
        for (edge, sides) in levels.chunks(2).enumerate().filter(|(_, sides)| sides[0] != sides[1])
        {
            cycles[sides[0].min(sides[1])].push(edge);
        }
        Self { cubic, cycles }
    }

    /// The lightest of the k classes of layers, with its weight.
    fn lightest(&self, k: usize) -> (u64, Vec<usize>) {
        let class = |first: usize| {
            let edges: Vec<usize> =
                self.cycles.iter().skip(first).step_by(k).flatten().copied().collect();
            (edges.iter().map(|&edge| self.cubic.weights[edge]).sum::<u64>(), edges)
        };
        (0..k).map(class).min_by_key(|(weight, edges)| (*weight, edges.len())).unwrap_or_default()
    }
}

impl Run<'_> {
    pub(super) fn scheme(&mut self) -> Result<()> {
        // The search only supplies a ceiling for the tables.
        let epsilon = self.epsilon.take();
        self.first_round();
        let layers = BakerLayers::new(
            program::prepare(self.shape, self.system, None, 0).map_err(own_fault)?,
        );
        let most_strands = match (self.shape, self.system.terminals.len()) {
            (Shape::Tours, 2) => 6.0,
            (Shape::Trees, 2) => 3.0,
            (Shape::Tours, _) => 2.0,
            (Shape::Trees, _) => 1.0,
        };
        let needed = epsilon.map(|epsilon| (3.0 * most_strands / epsilon).ceil().max(1.0));
        // With more classes than layers one class is empty, and the scheme is exact.
        let wanted = (layers.cycles.len() + 1).min(needed.map_or(usize::MAX, |k| k as usize));
        let (found, obstacle) = self.largest(&layers, wanted)?;
        let Some(Layered { k, program, drawing, slit_weight }) = found else {
            if obstacle == Some(Obstacle::Time) {
                self.notes
                    .push("the scheme was stopped, so this is the local search's solution".into());
                return Ok(());
            }
            return Err(Error::limit(
                "--method scheme cannot run on a graph of this size, even with k = 1; \
                 the default method proves a gap at any size",
            ));
        };
        let [optimum, slit_weight] =
            [program.ceiling, slit_weight].map(|it| it as f64 * self.unit.to_f64());
        self.details.insert(
            "scheme".into(),
            json!({"k": k, "slit_weight": slit_weight, "slit_optimum": optimum}),
        );
        let can_run = if obstacle == Some(Obstacle::Time) { "ran in the time" } else { "can run" };
        self.notes.push(match needed {
            _ if program.slit.is_empty() => format!("with k = {k} no ring is slit, so the scheme is exact"),
            Some(needed) if k < wanted => format!(
                "this --epsilon needs k = {needed}, but the largest that {can_run} is k = {k}; \
                 only the reported gap is proved"
            ),
            Some(_) => format!("the scheme ran with k = {k}, as this --epsilon needs where all vertices are coloured and all weights equal"),
            None => format!("the scheme ran with k = {k}, the largest that {can_run}"),
        });
        (self.best, self.program) = (drawing, Some(program));
        Ok(())
    }

    /// The result for the wanted k or else the largest below it, and what stopped the next.
    fn largest(
        &self,
        layers: &BakerLayers,
        wanted: usize,
    ) -> Result<(Option<Layered>, Option<Obstacle>)> {
        let at_wanted = match self.layered(layers, wanted)? {
            Ok(layered) => return Ok((Some(layered), None)),
            Err(obstacle) => obstacle,
        };
        let mut found = None;
        for k in 1..wanted {
            match self.layered(layers, k)? {
                Ok(layered) => found = Some(layered),
                Err(obstacle) => return Ok((found, Some(obstacle))),
            }
        }
        Ok((found, Some(at_wanted)))
    }

    fn layered(&self, layers: &BakerLayers, k: usize) -> Result<Result<Layered, Obstacle>> {
        let (slit_weight, slit) = layers.lightest(k);
        let system = layers.cubic.clone().slit(&slit)?;
        let Some(joins) = carving::joins(&system) else { return Ok(Err(Obstacle::Size)) };
        let mut program = Program { ceiling: self.length() + 1, slit, joins };
        let outcome = exact::run(self.shape, &system, &program, MOST_STEPS, &self.clock.share(0.5));
        let drawing = match outcome {
            Outcome::Shorter(drawing) => drawing,
            Outcome::Stopped => return Ok(Err(Obstacle::Time)),
            _ => return Ok(Err(Obstacle::Size)),
        };
        program.ceiling = drawing.length(&system);
        let drawing = drawing.closed_up(&program.slit, layers.cubic.weights.len());
        let drawing = drawing.contracted(self.system.weights.len()).patched(self.shape);
        Ok(Ok(Layered { k, program, drawing, slit_weight }))
    }
}
