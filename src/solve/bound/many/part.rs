//! One or two classes of colours as an instance of their own, bounded in attempts of growing size.

use crate::check::bound::grid::{Spot, cross};
use crate::check::bound::many::{ENCLOSING, part_work};
use crate::check::bound::setting::{Color, Region, Setting};
use crate::model::bound::{self, CurveProof, Step};
use crate::solve::Clock;
use crate::solve::bound::budget::{ProofBudget, search_work};
use crate::solve::bound::core::{Solved, length};
use crate::solve::bound::prover::Prover;
use crate::solve::bound::proving::{Goal, Proving};
use rayon::prelude::*;

/// An attempt starts from nothing, with so many times the work of the last.
const GROWTH: f64 = 4.0;
/// The share of an attempt that goes to a solution of the part, which tells when to stop.
const SEARCH_SHARE: f64 = 0.15;
/// A part aims at this share of the whole gap, since the sum of the parts falls short too.
const GAP_SHARE: f64 = 0.25;
/// The size of all proofs together, which keeps them within the limits of the checker.
const MOST_SIZE: usize = 2_000_000;
/// So many parts are worked on at once, whatever the number of threads.
const AT_ONCE: usize = 2;

pub(super) struct Part {
    pub classes: Vec<Vec<Region>>,
    pub bound: i128,
    /// The length of the best solution known for it; infinite before the first attempt.
    length: f64,
    /// The work of the next attempt.
    work: f64,
    /// Whether more work would not help.
    is_settled: bool,
    proof: Option<CurveProof>,
}

impl Part {
    pub(super) fn new(classes: Vec<Vec<Region>>, work: f64) -> Self {
        Self { classes, bound: 0, length: f64::INFINITY, work, is_settled: false, proof: None }
    }

    /// Whether another attempt may raise a bound that is so high already, and is affordable.
    pub(super) fn can_raise(&self, bound: i128, budget: &ProofBudget) -> bool {
        !self.is_settled && (bound as f64) < self.length && self.work <= 2.0 * budget.left()
    }

    /// Returns the work that it took. Its proof may grow by `room`.
    fn attempt(
        &mut self,
        whole: &Setting,
        gap: f64,
        (work, room): (f64, usize),
        clock: &Clock,
    ) -> f64 {
        let mut setting = whole.merged(&self.classes);
        if !setting.tours {
            drop_distant(&mut setting);
        }
        let members: Vec<_> = setting.numbered().map(|(number, _)| number).collect();
        let searching = search_work(members.len());
        let effort = (SEARCH_SHARE * work / searching).min(1.0);
        let search = (work as u64, effort, &clock.share(SEARCH_SHARE));
        let spent = effort * searching + 4.0 * part_work(whole) as f64;
        self.work *= GROWTH;
        let Some(Solved { sides, .. }) = Solved::new(&setting, &members, true, search) else {
            self.is_settled = true;
            return spent;
        };
        self.length = self.length.min(length(&sides));
        let corners = sides.iter().map(|side| side[0].map(|at| at as f64)).collect();
        let cases = if setting.tours { setting.cases() } else { vec![ENCLOSING] };
        let goal = Goal::new(self.length, GAP_SHARE * gap);
        let mut prover =
            Prover::new(&setting, cases, corners, ProofBudget::new(work, clock.clone()), 0.0);
        prover.advance(goal, f64::INFINITY);
        self.is_settled = prover.is_proved(goal);
        let spent = spent + prover.spent().clamp(0.0, 2.0 * work);
        let (bound, proof) = Box::new(prover).finish(0);
        if size(&proof) > self.size() + room {
            self.is_settled = true;
        } else if bound > self.bound {
            (self.bound, self.proof) = (bound, Some(proof));
        }
        spent
    }

    pub(super) fn size(&self) -> usize {
        self.proof.as_ref().map_or(0, size)
    }

    pub(super) fn into_proof(self, setting: &Setting) -> Option<bound::Part> {
        let CurveProof { trees, cases, sparse, .. } = self.proof?;
        let name = |&color: &Region| setting.colors[color].name.to_owned();
        let classes = self.classes.iter().map(|class| class.iter().map(name).collect()).collect();
        Some(bound::Part { classes, trees, cases, sparse })
    }
}

/// The dense multipliers of a proof, and as many as take as long to check as its sparse cores.
fn size(proof: &CurveProof) -> usize {
    let steps = proof.cases.iter().flat_map(|case| &case.steps);
    let dense =
        steps.map(|step| if let Step::Leaf(leaf) = step { leaf.equations.len() } else { 0 });
    dense.chain(proof.sparse.iter().map(|sparse| sparse.core.len().pow(2) / 40)).sum()
}

/// Makes an attempt at each of these parts that has had none, or else at those that promise the most
/// for their work. Each comes with the bound that it has to beat. `used` is the size of all proofs.
pub(super) fn raise(
    mut parts: Vec<(i128, &mut Part)>,
    whole: &Setting,
    gap: f64,
    used: usize,
    budget: &mut ProofBudget,
) {
    let promise = |(bound, part): &(i128, &mut Part)| (part.length - *bound as f64) / part.work;
    parts.sort_by(|a, b| promise(b).total_cmp(&promise(a)));
    let fresh = parts.iter().filter(|(_, part)| part.length.is_infinite()).count();
    parts.truncate(if fresh > 0 { fresh } else { AT_ONCE });
    let room = MOST_SIZE.saturating_sub(used) / parts.len().max(1);
    for batch in parts.chunks_mut(AT_ONCE) {
        if budget.is_spent() {
            return;
        }
        let (left, asked) = (budget.left(), batch.iter().map(|it| it.1.work).sum::<f64>());
        let clock = budget.clock.share((asked / left).min(1.0)).muted();
        let attempt = |(_, part): &mut (i128, &mut Part)| {
            part.attempt(whole, gap, (part.work * (left / asked).min(1.0), room), &clock)
        };
        let spent: Vec<f64> = batch.par_iter_mut().map(attempt).collect();
        budget.spend(spent.into_iter().sum());
    }
}

/// Whether a spot is in a hull, whose first corner is repeated at its end.
pub(super) fn holds(hull: &[Spot], spot: Spot) -> bool {
    hull.len() > 3 && hull.windows(2).all(|side| cross(side[0], side[1], spot) >= 0)
}

/// The shortest fence round the first colour stays within its hull, so of the second it keeps only
/// the terminals in there, and the two that every core needs.
fn drop_distant(setting: &mut Setting) {
    let [inside, outside] = &mut setting.colors[..] else { return };
    let needed = [0, outside.spots.len() - 1].map(|place| outside.spots[place]);
    let is_kept = |spot: Spot| needed.contains(&spot) || holds(&inside.hull, spot);
    let mut spots = Vec::new();
    for slot in &mut setting.terminals {
        *slot = slot.filter(|terminal| terminal.color == 0 || is_kept(terminal.spot));
        spots.extend(slot.filter(|terminal| terminal.color == 1).map(|terminal| terminal.spot));
    }
    *outside = Color::new(outside.name, spots);
}
