//! A solution of the search, routed through portals as in the paper's structure theorem, and read
//! as a state for each leaf.

use super::program::{Guess, Kind, Mark, PortalPosition, State, Tree};
use super::snap::{Grid, Snapped};
use crate::check::simplicity::{Boundary, Dissection};
use crate::check::{Place, arrange};
use crate::exact::{Number, Point};
use crate::model::simplicity::RSimple;
use crate::model::{Claims, Geometric, Problem, TerminalGroup};
use crate::patch::{MOST_STRANDS, Passage, route};
use crate::solve::{Clock, search};
use crate::{Error, Result};
use fastrand::Rng;
use rustc_hash::FxHashMap;

/// Curves for the snapped terminals, in the local coordinates of the shift (1, 1).
pub(super) struct Seed {
    body: Geometric,
    pub guess: Guess,
    /// In units of the grid.
    pub length: f64,
}

/// A passage by its curve and its number along that.
type Id = (usize, usize);

impl Seed {
    pub(super) fn search(
        problem: Problem,
        terminals: &[TerminalGroup],
        grid: &Grid,
        seed: u64,
        clock: &Clock,
    ) -> Result<Self> {
        let terminals = Snapped::new(terminals, grid, [1, 1])?.instance(terminals);
        let search::Found { mut curves, length, .. } =
            search::shortest(problem, &terminals, seed, 1.0, clock)?;
        curves.sort_by_key(|c| {
            terminals.iter().position(|group| c.color.as_ref() == Some(&group.color))
        });
        let found = arrange(&curves, true, terminals.iter().map(|group| &group.points[0]));
        let found = found.map_err(|_| Error::internal("the curves of the seed meet"))?;
        let mut curves_of = [0; 3];
        for (curves, place) in curves_of.iter_mut().zip(found.places) {
            *curves = match place {
                Place::On(curve) => 1 << curve,
                Place::Inside(curve) => {
                    1 << curve | found.parents[curve].map_or(0, |outer| 1 << outer)
                }
                Place::Outside => 0,
            };
        }
        let guess = Guess { fences: problem == Problem::Separation, curves_of };
        Ok(Self { body: Geometric { terminals, curves, claims: Claims::default() }, guess, length })
    }

    /// The tree with the portals at and beside the seed's crossings, and its state in each leaf.
    pub(super) fn route(
        &self,
        snapped: &Snapped,
        r: u32,
        rng: &mut Rng,
    ) -> Option<(Tree, Vec<(usize, State)>)> {
        // Lines between sites often pass through corners of cells, which this slight move avoids.
        let origin = [(); 2].map(|()| Number::decimal(rng.u32(490_000..510_000), -6));
        let dissection = Dissection::new(&RSimple {
            r: i64::from(r).into(),
            origin: Point::from(origin),
            scale: 1.into(),
            crossings_per_portal: (MOST_STRANDS as i64).into(),
            ..snapped.claim.clone()
        });
        let dissection = dissection.ok()?;
        let curves = route(&dissection, &self.body)?;
        let passage = |(curve, index): Id| -> &Passage { &curves[curve][index] };
        let mut crossed = FxHashMap::<Boundary, Vec<Id>>::default();
        for id in (0..curves.len()).flat_map(|c| (0..curves[c].len()).map(move |i| (c, i))) {
            crossed.entry(passage(id).boundary).or_default().push(id);
        }
        // Each passage's portal and its rank along the boundary, and each boundary's portals.
        let (mut slots, mut open) = (FxHashMap::default(), FxHashMap::default());
        for (boundary, mut ids) in crossed {
            ids.sort_by_key(|&id| &passage(id).offset);
            let offsets: Vec<_> = ids.iter().map(|&id| passage(id).offset.clone()).collect();
            let usage = dissection.portals.admit(boundary.length, &offsets, &mut 0)?;
            let share = |portal: u64| PortalPosition::new(portal as u32, usage.grid as u32 - 1);
            let used = usage.portals.iter().flat_map(|&(portal, count)| vec![share(portal); count]);
            slots.extend(ids.into_iter().zip(used.zip(0i64..)));
            let beside =
                |&(portal, _): &(u64, usize)| portal.max(1) - 1..usage.grid.min(portal + 2);
            let mut portals: Vec<u64> = usage.portals.iter().flat_map(beside).collect();
            portals.sort_unstable();
            portals.dedup();
            open.insert(boundary, portals.into_iter().map(share).collect::<Vec<_>>());
        }
        let sites = snapped.sites.clone();
        let tree = Tree::new(dissection.root, sites, &mut |b| open.remove(&b).unwrap_or_default());
        let numbers: FxHashMap<_, _> = tree
            .portals
            .iter()
            .zip(0..)
            .map(|(p, number)| ((p.boundary, p.share), number))
            .collect();

        // A chord is named by the passage at which it begins.
        let mut rims = vec![Vec::new(); tree.nodes.len()];
        let mut flips = vec![0; tree.portals.len()];
        for (id @ (curve, index), (share, rank)) in slots {
            let number: usize = *numbers.get(&(passage(id).boundary, share))?;
            let (portal, entered) = (&tree.portals[number], passage(id).side);
            let earlier = index.checked_sub(1).unwrap_or(curves[curve].len() - 1);
            for (side, chord) in [(entered, id), (1 - entered, (curve, earlier))] {
                let (leaf, place) = portal.leaves[side];
                rims[leaf].push((place, if portal.ascends(side) { rank } else { -rank }, chord));
            }
            flips[number] ^= 1 << curve;
        }
        let loops = (0..curves.len()).filter(|&c| curves[c].is_empty()).map(|c| 1 << c).sum();
        let leaves = self.leaf_states(&tree, rims, &flips, loops);
        Some((tree, leaves))
    }

    /// `flips` has, for each portal, the curves that cross it an odd number of times.
    fn leaf_states(
        &self,
        tree: &Tree,
        rims: Vec<Vec<(usize, i64, Id)>>,
        flips: &[u8],
        loops: u8,
    ) -> Vec<(usize, State)> {
        let (mut labels, mut leaves) = (vec![0; tree.nodes.len()], Vec::new());
        for (node, mut rim) in rims.into_iter().enumerate().rev() {
            match tree.nodes[node].kind {
                Kind::Join(common) => {
                    let [first, second] = common.parts.map(|part| &tree.nodes[part].rim);
                    let way = first[..common.starts[0]]
                        .iter()
                        .chain(&second[..common.starts[1] + common.portals]);
                    labels[common.parts[0]] = labels[node];
                    labels[common.parts[1]] =
                        way.fold(labels[node], |label, &portal| label ^ flips[portal]);
                }
                Kind::Leaf(_, site) => {
                    rim.sort_unstable();
                    let mut open = Vec::new();
                    let mark = |(place, _, chord): (usize, i64, Id)| {
                        let opens = open.pop_if(|last| *last == chord).is_none();
                        open.extend(opens.then_some(chord));
                        Mark::new(place, chord.0, opens)
                    };
                    let marks = rim.into_iter().map(mark).collect();
                    let closed = site.map_or(0, |site| self.guess.curves_of[site.color] & loops);
                    let label = if self.guess.fences { labels[node] } else { 0 };
                    leaves.push((node, State { marks, label, closed }));
                }
            }
        }
        leaves
    }
}
