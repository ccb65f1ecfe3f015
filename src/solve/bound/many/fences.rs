//! Many fences: branch and bound on which colours each fence holds.
//!
//! Each step finds the outer colour with the least bound, and the weakest leaf of each fence under
//! it. A leaf is split on a colour that intrudes into its hull, or gets a part against those outside.

use super::part::{self, Part, holds};
use crate::check::bound::grid::{Spot, hull};
use crate::check::bound::many::{Fence, MAX_WORK, by_outer_color, each_leaf, part_work};
use crate::check::bound::setting::{Region, Setting};
use crate::model::bound::{CurveProof, SideStep, Splits};
use crate::solve::bound::budget::{ProofBudget, SECOND};
use crate::solve::bound::proving::{Goal, Proving};
use crate::solve::bound::tree::CHECK_WORK;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;

/// With more colours than these lying mostly in its hull, a fence has too many cases to list.
const MOST_MIXED: usize = 3;
/// The most steps in the splits of a colour.
const MOST_STEPS: usize = 255;
/// The work of the first attempt at a part.
const FIRST_WORK: f64 = 0.01 * SECOND;
/// The work to test a spot against a hull.
const SPOT_WORK: f64 = 40.0;

/// A colour with terminals in a hull, and their share.
type Intruder = (Region, f64);

enum Action {
    Split(Region),
    /// A part, and the bound that it has to beat.
    Raise(usize, i128),
}

pub(in crate::solve::bound) struct ManyFences<'a> {
    setting: &'a Setting<'a>,
    budget: ProofBudget,
    whole_work: f64,
    splits: Vec<Vec<Option<Region>>>,
    parts: Vec<Part>,
    /// By the colours that make the hull. The deepest intruder comes first.
    intruders: FxHashMap<Vec<Region>, Vec<Intruder>>,
    /// The outer colour with the least bound, and that bound.
    weakest: (Region, i128),
    /// The steps that the checker will take for the splits.
    check_work: u64,
    is_rising: bool,
}

impl<'a> ManyFences<'a> {
    pub(in crate::solve::bound) fn new(setting: &'a Setting<'a>, mut budget: ProofBudget) -> Self {
        budget.keep_time_to_check(CHECK_WORK * setting.terminals.len() as f64);
        let mut fences = Self {
            setting,
            whole_work: budget.left(),
            budget,
            splits: vec![vec![None]; setting.colors.len()],
            parts: Vec::new(),
            intruders: FxHashMap::default(),
            weakest: (0, 0),
            check_work: 0,
            is_rising: true,
        };
        fences.evaluate();
        fences
    }

    fn known(&self) -> Vec<Fence> {
        let fence = |Part { classes, bound, .. }: &Part| Fence {
            inside: classes[0].clone(),
            outside: classes[1].clone(),
            bound: *bound,
        };
        self.parts.iter().map(fence).collect()
    }

    fn evaluate(&mut self) {
        self.check_work = 0;
        let totals =
            by_outer_color(self.setting, &self.known(), &self.splits, &mut self.check_work);
        let least = totals.ok().and_then(|all| all.into_iter().enumerate().min_by_key(|it| it.1));
        self.weakest = least.unwrap_or((0, 0));
        self.budget.spend(4.0 * self.check_work as f64);
    }

    /// Splits or raises the weakest leaves once. Returns false if there is nothing to do.
    fn step(&mut self, goal: Goal) -> bool {
        let (known, outer, count) = (self.known(), self.weakest.0, self.splits.len());
        let (mut has_split, mut wanted) = (false, FxHashMap::default());
        for color in (0..count).filter(|&color| color != outer) {
            // Of equal leaves the last has the most inside, and is the least likely to rise.
            let mut weakest = (i128::MAX, 0, Vec::new());
            let listed = each_leaf(count, color, &self.splits[color], |leaf| {
                let bound = leaf.bounds(self.setting, &known, &mut 0)?[outer];
                if bound <= weakest.0 {
                    weakest = (bound, leaf.step, leaf.is_inside.clone());
                }
                Ok(())
            });
            let (bound, step, is_inside) = weakest;
            match listed.ok().and_then(|()| self.action(color, &is_inside, bound)) {
                Some(Action::Split(other)) => {
                    self.splits[color].splice(step..=step, [Some(other), None, None]);
                    has_split = true;
                }
                Some(Action::Raise(part, bound)) => drop(wanted.insert(part, bound)),
                None => {}
            }
        }
        if !has_split {
            let used = self.parts.iter().map(Part::size).sum();
            let parts = self.parts.iter_mut().enumerate();
            let open = parts.filter_map(|(at, part)| Some((*wanted.get(&at)?, part))).collect();
            part::raise(open, self.setting, goal.gap(), used, &mut self.budget);
        }
        self.evaluate();
        has_split || !wanted.is_empty()
    }

    /// What may raise a leaf of a colour, whose bound is so high.
    fn action(&mut self, color: Region, is_inside: &[Option<bool>], bound: i128) -> Option<Action> {
        let outer = self.weakest.0;
        let inside: Vec<_> =
            (0..is_inside.len()).filter(|&at| is_inside[at] == Some(true)).collect();
        let intruders = self.intruders(&inside);
        let (outside, open): (Vec<_>, Vec<_>) =
            intruders.iter().partition(|it| it.0 == outer || is_inside[it.0].is_some());
        let is_mixed = open.iter().filter(|it: &&Intruder| it.1 > 0.5).count() > MOST_MIXED
            && outside.iter().any(|it: &Intruder| it.0 == outer);
        let mut outside: Vec<_> = outside.into_iter().map(|it| it.0).collect();
        let may_split = self.splits[color].len() < MOST_STEPS;
        let classes = if is_mixed {
            // The largest colour is on one side of every fence, so its pairs serve them all.
            let size = |&at: &Region| (self.setting.colors[at].spots.len(), Reverse(at));
            let hub =
                intruders.iter().map(|it| it.0).chain(inside.iter().copied()).max_by_key(size)?;
            match is_inside[hub] {
                None if hub != outer && may_split => return Some(Action::Split(hub)),
                Some(true) => vec![vec![hub], vec![outer]],
                Some(false) => vec![vec![color], vec![hub]],
                None => vec![vec![color], vec![outer]],
            }
        } else if let Some(&(other, _)) = open.first().filter(|_| may_split) {
            return Some(Action::Split(other));
        } else {
            outside.first()?;
            outside.sort_unstable();
            vec![inside, outside]
        };
        let at = self.parts.iter().position(|part| part.classes == classes).unwrap_or_else(|| {
            self.parts.push(Part::new(classes, FIRST_WORK));
            self.parts.len() - 1
        });
        self.parts[at].can_raise(bound, &self.budget).then_some(Action::Raise(at, bound))
    }

    fn intruders(&mut self, inside: &[Region]) -> Vec<Intruder> {
        let (colors, budget) = (&self.setting.colors, &mut self.budget);
        let find = || {
            let mut corners: Vec<Spot> =
                inside.iter().flat_map(|&at| &colors[at].hull).copied().collect();
            corners.sort_unstable();
            corners.dedup();
            let (hull, [left, right]) = (hull(&corners), [corners[0], corners[corners.len() - 1]]);
            let mut intruders = Vec::new();
            for (other, color) in colors.iter().enumerate().filter(|it| !inside.contains(&it.0)) {
                let [from, to] =
                    [left, right].map(|end| color.spots.partition_point(|&at| at < end));
                budget.spend(SPOT_WORK * (to - from + 1) as f64);
                let held = color.spots[from..to].iter().filter(|&&spot| holds(&hull, spot)).count();
                intruders
                    .extend((held > 0).then(|| (other, held as f64 / color.spots.len() as f64)));
            }
            intruders.sort_by(|a, b| b.1.total_cmp(&a.1));
            intruders
        };
        self.intruders.entry(inside.to_vec()).or_insert_with(find).clone()
    }

    /// Whether the proof may double, and stay within the checker's limit.
    fn has_room(&self) -> bool {
        let parts = (self.parts.len() + self.splits.len()) * part_work(self.setting);
        4 * self.check_work + (parts as u64) < MAX_WORK
    }
}

impl<'a> Proving<'a> for ManyFences<'a> {
    fn budget(&self) -> &ProofBudget {
        &self.budget
    }

    fn budget_mut(&mut self) -> &mut ProofBudget {
        &mut self.budget
    }

    fn done(&self) -> f64 {
        1.0 - self.budget.left() / self.whole_work.max(1.0)
    }

    fn bound(&self) -> i128 {
        self.weakest.1
    }

    fn advance(&mut self, goal: Goal, work: f64) {
        let floor = self.budget.left() - work;
        while self.is_rising && !self.is_done(goal) && self.budget.left() > floor {
            self.is_rising = self.has_room() && self.step(goal);
            self.report(goal);
        }
    }

    fn is_rising(&self, _: Goal) -> bool {
        self.is_rising
    }

    fn finish(self: Box<Self>, unit_exponent: i16) -> (i128, CurveProof) {
        let setting = self.setting;
        let name = |color: Region| setting.colors[color].name.to_owned();
        let named = |(color, steps): (Region, Vec<Option<Region>>)| Splits {
            color: name(color),
            steps: steps
                .into_iter()
                .map(|step| step.map(name).map_or(SideStep::Leaf, SideStep::Split))
                .collect(),
        };
        let splits = self.splits.into_iter().enumerate().filter(|it| it.1.len() > 1).map(named);
        let gains = |part: &Part| part.bound > setting.perimeter(part.classes[0].clone());
        let parts =
            self.parts.into_iter().filter(gains).filter_map(|part| part.into_proof(setting));
        let (parts, splits) = (parts.collect(), splits.collect());
        (self.weakest.1, CurveProof { unit_exponent, parts, splits, ..CurveProof::default() })
    }
}
