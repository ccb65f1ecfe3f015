//! Bounds on more than two curves, as sums of bounds on one or two. See `proofs/many-curves.md`.

use super::setting::{Case, Region, Setting};
use super::{ProgramWork, case_bounds, flaw, tree_bounds};
use crate::Error;
use crate::check::Checked;
use crate::model::bound::{CurveProof, Part, SideStep};

/// The limit on the steps for the classes of all parts, and for the leaves of all splits.
pub(crate) const MAX_WORK: u64 = 4_000_000_000;
/// The steps that a terminal of a part, or a corner of a hull, is charged.
const SORTING_STEPS: usize = 20;

/// The case of a fence round the first of two colours.
pub(crate) const ENCLOSING: Case = Case { tours: false, regions: 2, ring: 1, outside: 1 };

/// No closed curve with all of some colours inside it, and all of others outside, is shorter.
pub(crate) struct Fence {
    pub inside: Vec<Region>,
    pub outside: Vec<Region>,
    pub bound: i128,
}

/// A leaf of the splits of a colour.
pub(crate) struct Leaf {
    /// Its place among the steps.
    #[cfg_attr(not(feature = "full"), allow(dead_code, reason = "only solvers ask"))]
    pub step: usize,
    /// For each colour, whether it is inside the fence, if that is known here.
    pub is_inside: Vec<Option<bool>>,
}

pub(super) fn bound(setting: &Setting, proof: &CurveProof) -> Checked<i128> {
    let CurveProof { unit_exponent: _, trees, cases, sparse, parts, splits } = proof;
    let is_foreign = if setting.tours { !splits.is_empty() } else { !trees.is_empty() };
    if is_foreign || !cases.is_empty() || !sparse.is_empty() {
        return Err(flaw(
            "many tours have only `trees` and `parts`; many fences `parts` and `splits`",
        ));
    }
    let mut work = 0;
    charge(&mut work, parts.len().saturating_mul(part_work(setting)))?;
    if setting.tours { tours(setting, proof) } else { fences(setting, proof, &mut work) }
}

/// The steps that each part is charged.
pub(crate) fn part_work(setting: &Setting) -> usize {
    SORTING_STEPS * setting.terminals.len()
}

/// The sum over a partition of the colours into singles and pairs.
fn tours(setting: &Setting, proof: &CurveProof) -> Checked<i128> {
    let alone = alone(setting, &tree_bounds(setting, &proof.trees)?);
    let (mut total, mut is_taken) = (alone.iter().sum::<i128>(), vec![false; alone.len()]);
    let mut work = ProgramWork::default();
    for part in &proof.parts {
        let classes = classes(setting, part, &mut is_taken)?;
        if classes.len() > 2 || classes.iter().any(|class| class.len() > 1) {
            return Err(flaw("a part of tours has one or two classes of one colour each"));
        }
        let bounds = part_bounds(setting, &classes, part, &mut work)?;
        let together = bounds.into_iter().map(|(_, bound)| bound).min().unwrap_or(0);
        total += (together - classes.iter().map(|class| alone[class[0]]).sum::<i128>()).max(0);
    }
    Ok(total)
}

/// The bound on the tour of each colour, given that of its tree.
pub(crate) fn alone(setting: &Setting, trees: &[i128]) -> Vec<i128> {
    trees.iter().enumerate().map(|(color, &tree)| setting.perimeter([color]).max(tree)).collect()
}

/// The least, over the outer colour, of the sum over the outer fences of all other colours.
fn fences(setting: &Setting, proof: &CurveProof, work: &mut u64) -> Checked<i128> {
    let (count, mut known, mut program_work) =
        (setting.colors.len(), Vec::new(), Default::default());
    for part in &proof.parts {
        let classes = classes(setting, part, &mut vec![false; count])?;
        let [inside, outside] = &classes[..] else {
            return Err(flaw("a part of fences has two classes: inside and outside"));
        };
        let bounds = part_bounds(setting, &classes, part, &mut program_work)?;
        let bound = bounds.into_iter().find(|pair| pair.0 == ENCLOSING).map_or(0, |pair| pair.1);
        known.push(Fence { inside: inside.clone(), outside: outside.clone(), bound });
    }
    let mut splits = vec![None; count];
    for listed in &proof.splits {
        charge(work, listed.steps.len().saturating_mul(count))?;
        let asked = |step: &SideStep| match step {
            SideStep::Split(name) => setting.color(name).map(Some),
            SideStep::Leaf => Ok(None),
        };
        let steps = listed.steps.iter().map(asked).collect::<Checked<Vec<_>>>()?;
        if splits[setting.color(&listed.color)?].replace(steps).is_some() {
            return Err(flaw(format!("the colour {:?} is split twice", listed.color)));
        }
    }
    let splits: Vec<_> = splits.into_iter().map(|steps| steps.unwrap_or(vec![None])).collect();
    Ok(by_outer_color(setting, &known, &splits, work)?.into_iter().min().unwrap_or(0))
}

/// For each colour, a bound on the solutions in which it has the unbounded region.
pub(crate) fn by_outer_color(
    setting: &Setting,
    known: &[Fence],
    splits: &[Vec<Option<Region>>],
    work: &mut u64,
) -> Checked<Vec<i128>> {
    let mut totals = vec![0; splits.len()];
    for (color, steps) in splits.iter().enumerate() {
        // The first leaf has no other colour inside, so it lowers all of these but the own.
        let mut least = vec![i128::MAX; splits.len()];
        least[color] = 0;
        each_leaf(splits.len(), color, steps, |leaf| {
            let bounds = leaf.bounds(setting, known, work)?;
            least.iter_mut().zip(bounds).for_each(|(least, bound)| *least = bound.min(*least));
            Ok(())
        })?;
        totals.iter_mut().zip(least).for_each(|(total, least)| *total += least);
    }
    Ok(totals)
}

/// Visits the leaves of the splits of a colour, among so many.
pub(crate) fn each_leaf(
    colors: usize,
    color: Region,
    steps: &[Option<Region>],
    mut visit: impl FnMut(&Leaf) -> Checked,
) -> Checked {
    let (mut leaf, mut asked) = (Leaf { step: 0, is_inside: vec![None; colors] }, Vec::new());
    leaf.is_inside[color] = Some(true);
    for (place, &step) in steps.iter().enumerate() {
        if let Some(other) = step {
            if leaf.is_inside[other].replace(false).is_some() {
                return Err(flaw("a split asks for a colour whose side is known"));
            }
            asked.push(other);
            continue;
        }
        leaf.step = place;
        visit(&leaf)?;
        while let Some(answered) = asked.pop_if(|other| leaf.is_inside[*other] == Some(true)) {
            leaf.is_inside[answered] = None;
        }
        match asked.last() {
            Some(&other) => leaf.is_inside[other] = Some(true),
            None if place + 1 == steps.len() => return Ok(()),
            None => return Err(flaw("the splits of a colour go on after their last leaf")),
        }
    }
    Err(flaw("the splits of a colour lack a leaf"))
}

impl Leaf {
    pub(crate) fn inside(&self) -> impl Iterator<Item = Region> {
        (0..self.is_inside.len()).filter(|&color| self.is_inside[color] == Some(true))
    }

    /// For each choice of the outer colour, a bound on the fence. That colour is outside it, so one
    /// that is inside here gets the greatest number.
    pub(crate) fn bounds(
        &self,
        setting: &Setting,
        known: &[Fence],
        work: &mut u64,
    ) -> Checked<Vec<i128>> {
        let corners: usize = self.inside().map(|color| setting.colors[color].hull.len()).sum();
        let listed: usize =
            known.iter().map(|fence| fence.inside.len() + fence.outside.len()).sum();
        charge(work, 4 * self.is_inside.len() + SORTING_STEPS * corners + listed)?;
        let is = |color: Region, side: bool| self.is_inside[color] == Some(side);
        let (mut always, mut bounds) =
            (setting.perimeter(self.inside()), vec![0; self.is_inside.len()]);
        for fence in known.iter().filter(|fence| fence.inside.iter().all(|&at| is(at, true))) {
            let mut unknown = fence.outside.iter().filter(|&&color| !is(color, false));
            match (unknown.next(), unknown.next()) {
                (None, _) => always = always.max(fence.bound),
                (Some(&outer), None) => bounds[outer] = fence.bound.max(bounds[outer]),
                _ => {}
            }
        }
        let bound = |(outer, own): (Region, i128)| {
            if is(outer, true) { i128::MAX } else { always.max(own) }
        };
        Ok(bounds.into_iter().enumerate().map(bound).collect())
    }
}

/// The colours of a part's classes, none of which may be taken yet.
fn classes(setting: &Setting, part: &Part, is_taken: &mut [bool]) -> Checked<Vec<Vec<Region>>> {
    if part.classes.is_empty() || part.classes.iter().any(Vec::is_empty) {
        return Err(flaw("a part has no class, or an empty one"));
    }
    let mut take = |name: &String| {
        let color = setting.color(name)?;
        if std::mem::replace(&mut is_taken[color], true) {
            return Err(flaw(format!("the colour {name:?} is in two classes")));
        }
        Ok(color)
    };
    part.classes.iter().map(|class| class.iter().map(&mut take).collect()).collect()
}

fn part_bounds(
    setting: &Setting,
    classes: &[Vec<Region>],
    part: &Part,
    work: &mut ProgramWork,
) -> Checked<Vec<(Case, i128)>> {
    case_bounds(&setting.merged(classes), &part.trees, &part.cases, &part.sparse, work)
}

fn charge(work: &mut u64, steps: usize) -> Checked {
    *work = work.saturating_add(steps as u64);
    if *work > MAX_WORK {
        let message =
            format!("the parts take over {MAX_WORK} steps to check; use fewer, or fewer splits");
        return Err(Error::limit(message).into());
    }
    Ok(())
}
