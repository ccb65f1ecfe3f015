//! The few terminals that hold the solution: a bound for them is a bound for all.

use super::budget::{ProofBudget, search_work};
use super::delaunay::{Numbered, delaunay};
use crate::check::arrange;
use crate::check::bound::grid::{Spot, distance};
use crate::check::bound::setting::Setting;
use crate::model::{Curve, Problem, TerminalGroup};
use crate::planar::floats::{self, Xy};
use crate::planar::sides;
use crate::solve::Clock;
use crate::solve::search::{self, Found};
use rustc_hash::FxHashSet;
use spade::Triangulation;

/// So few terminals are all kept.
const SMALL: usize = 12;
/// The effort of a search on a core. A poor solution only adds a needless terminal.
const MOST_EFFORT: f64 = 0.2;
/// The work to find the region of a terminal.
const LOCATE_WORK: f64 = 600.0;
/// The work to put a terminal into a Delaunay triangulation.
const DELAUNAY_WORK: f64 = 1500.0;
/// If fences touch so many terminals, growing a core from the extreme ones takes too long.
const RAGGED: usize = 48;
/// Fences have fewer corners than these for each terminal that they touch.
pub(super) const CORNERS_EACH: usize = 3;

pub(super) struct Core {
    /// The numbers of its terminals. It has none if no core is of use.
    pub members: Vec<usize>,
    /// The length of the best solution known for it, in units; infinite if it has all terminals.
    pub length: f64,
    /// The terminals that this solution puts in a wrong region, the worst first.
    misplaced: Vec<usize>,
    /// Whether only a fence round the first colour counts.
    is_enclosing: bool,
    searches: u64,
}

/// Some terminals of a setting, and short curves for them.
pub(super) struct Solved {
    groups: Vec<TerminalGroup>,
    curves: Vec<Curve>,
    /// The segments of the touching curves.
    pub sides: Vec<[Spot; 2]>,
}

impl Solved {
    pub(super) fn new(
        setting: &Setting,
        members: &[usize],
        is_enclosing: bool,
        (seed, effort, clock): (u64, f64, &Clock),
    ) -> Option<Self> {
        let group =
            |name: &str| TerminalGroup { color: name.into(), weight: None, points: Vec::new() };
        let mut groups: Vec<_> = setting.colors.iter().map(|color| group(color.name)).collect();
        let mut spots = vec![Vec::new(); groups.len()];
        for terminal in members.iter().filter_map(|&number| setting.terminals[number]) {
            groups[terminal.color].points.push(terminal.point.clone());
            spots[terminal.color].push(terminal.spot);
        }
        let found = match (setting.tours, is_enclosing) {
            (true, _) => search::shortest(Problem::Tours, &groups, seed, effort, clock),
            (false, false) => search::shortest(Problem::Separation, &groups, seed, effort, clock),
            (false, true) => search::enclosing(&groups, seed, effort, clock),
        };
        let Found { curves, touched, .. } = found.ok()?;
        let sides = touched.iter().flat_map(|corners| sides(corners));
        let sides = sides.map(|(a, b)| [a, b].map(|(group, place)| spots[group][place])).collect();
        Some(Self { groups, curves, sides })
    }
}

/// In units, and positive.
pub(super) fn length(sides: &[[Spot; 2]]) -> f64 {
    sides.iter().map(|&[a, b]| distance(a, b) as f64).sum::<f64>().max(1.0)
}

impl Core {
    /// All terminals of tours, if they are at most `most`. For a separation, the extreme ones and,
    /// if the fences with these corners are ragged, those along them.
    pub(super) fn new(
        setting: &Setting,
        most: usize,
        corners: &[Xy],
        is_enclosing: bool,
        budget: &mut ProofBudget,
    ) -> Self {
        let count: usize = setting.colors.iter().map(|color| color.spots.len()).sum();
        let (mut members, mut length) = (Vec::new(), 0.0);
        let is_ragged = !setting.tours && (RAGGED..=CORNERS_EACH * most).contains(&corners.len());
        let border = if is_ragged { border(setting, corners, most, budget) } else { Vec::new() };
        if count <= if setting.tours { most } else { SMALL.max(most.min(2 * border.len())) } {
            members.extend(setting.numbered().map(|(number, _)| number));
            length = f64::INFINITY;
        } else if !setting.tours {
            for color in 0..setting.colors.len() {
                for (axis, sign) in [(0, 1), (0, -1), (1, 1), (1, -1)] {
                    let own = setting.numbered().filter(|(_, terminal)| terminal.color == color);
                    let extreme = own.max_by_key(|(_, terminal)| sign * terminal.spot[axis]);
                    members.extend(extreme.map(|(number, _)| number));
                }
            }
            members.extend(border);
        }
        let mut seen = FxHashSet::default();
        members.retain(|&number| seen.insert(setting.terminals[number].map(|at| at.point)));
        members.truncate(most.max(SMALL));
        Self { members, length, misplaced: Vec::new(), is_enclosing, searches: 0 }
    }

    /// Adds misplaced terminals until the core's solution is as long as `aim`, within `most`
    /// terminals and about so much work. Returns whether the core has changed.
    pub(super) fn grow(
        &mut self,
        setting: &Setting,
        aim: f64,
        most: usize,
        work: f64,
        budget: &mut ProofBudget,
    ) -> bool {
        const SEARCHES: f64 = 16.0;
        let (before, floor) = (self.members.len(), budget.left() - work);
        let effort = (work / SEARCHES / search_work(0)).min(MOST_EFFORT);
        while before > 0 && self.length < aim && !budget.is_spent() && budget.left() > floor {
            let room = most.saturating_sub(self.members.len());
            let batch = room.min(2 + self.members.len() / 6).min(self.misplaced.len());
            if batch == 0 && self.length > 0.0 {
                break;
            }
            self.members.extend(self.misplaced.drain(..).take(batch));
            budget.spend(effort * search_work(self.members.len()));
            budget.spend(LOCATE_WORK * setting.terminals.len() as f64);
            if self.solve(setting, effort, budget).is_none() {
                self.length = aim;
            }
        }
        self.members.len() > before
    }

    /// Takes back the length, since a program has found less.
    pub(super) fn doubt(&mut self) {
        if self.length.is_finite() {
            self.length = 0.0;
        }
    }

    /// Searches for the fences of the core, and sees which terminals they misplace.
    fn solve(&mut self, setting: &Setting, effort: f64, budget: &ProofBudget) -> Option<()> {
        self.searches += 1;
        let search = (self.searches, effort, &budget.clock);
        let Solved { groups, curves, sides } =
            Solved::new(setting, &self.members, self.is_enclosing, search)?;
        self.length = length(&sides);
        let anchors = groups.iter().map(|group| &group.points[0]);
        let points = anchors.chain(setting.terminals.iter().flatten().map(|at| at.point));
        let places = arrange(&curves, true, points).ok()?.places;
        let (homes, places) = places.split_at(groups.len());
        let wrong =
            setting.numbered().zip(places).filter(|((_, at), place)| **place != homes[at.color]);
        self.misplaced = worst_by_side(&sides, wrong.map(|((number, at), _)| (number, at.spot)));
        Some(())
    }
}

/// The terminals that the fences touch, then those with a Delaunay neighbour of another colour.
/// None if the former are too few to need this, or more than `most`.
fn border(setting: &Setting, corners: &[Xy], most: usize, budget: &mut ProofBudget) -> Vec<usize> {
    budget.spend(DELAUNAY_WORK * setting.terminals.len() as f64);
    let terminals: Vec<_> = setting.numbered().collect();
    let mesh = delaunay(terminals.iter().map(|(_, terminal)| terminal.spot));
    let terminal = |vertex: &Numbered| terminals[vertex.number as usize];
    let nearest = |&corner: &Xy| Some(terminal(mesh.nearest_neighbor(corner.into())?.data()).0);
    let mut seen = FxHashSet::default();
    let mut border: Vec<_> =
        corners.iter().filter_map(nearest).filter(|&at| seen.insert(at)).collect();
    if !(RAGGED..=most).contains(&border.len()) {
        return Vec::new();
    }
    let edges = mesh.undirected_edges().map(|edge| edge.vertices().map(|end| terminal(end.data())));
    let ends = edges.filter(|[a, b]| a.1.color != b.1.color).flatten();
    border.extend(ends.map(|end| end.0).filter(|&at| seen.insert(at)));
    border
}

/// For each side, of the terminals whose least detour starts from it, the one with the greatest.
fn worst_by_side(sides: &[[Spot; 2]], wrong: impl Iterator<Item = (usize, Spot)>) -> Vec<usize> {
    // The difference is taken first, since floats may not hold a spot.
    let between =
        |a: Spot, b: Spot| floats::distance([0, 1].map(|k| (a[k] - b[k]) as f64), [0.0; 2]);
    let mut worst = vec![None; sides.len()];
    for (number, spot) in wrong {
        let detour =
            |&[a, b]: &[Spot; 2]| (between(a, spot) + between(spot, b) - between(a, b)) as i64;
        if let Some((least, side)) = sides.iter().map(detour).zip(0..).min() {
            worst[side] = worst[side].max(Some((least, number)));
        }
    }
    worst.sort_unstable();
    worst.into_iter().rev().flatten().map(|(_, number)| number).collect()
}
