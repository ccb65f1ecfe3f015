//! Reads the curves back from the states of the leaves, and draws them strictly apart.
//!
//! Each crossing gets its own point of its portal. From there a curve steps a little way into
//! the leaf, onto a strictly convex outline, between whose points straight chords cannot meet.

use super::program::{Answer, Detour, Kind, Program, Site, State};
use super::snap::centre;
use crate::author::power_of_ten_below;
use crate::check::simplicity::{Cell, Portals};
use crate::exact::{Number, Point, on_axis, orientation};
use fastrand::Rng;
use std::collections::BTreeMap;

/// A crossing as seen from one leaf: the portal, the rank in it, and the side of the boundary.
type End = (usize, usize, usize);

/// Crossings are this many steps apart, give or take a random few. Ten fit in 500.
const STEPS_APART: u32 = 40;

struct Tracer<'a> {
    program: &'a Program<'a>,
    portals: &'a Portals,
    /// At most a 500th of a portal's width.
    step: Number,
    /// Each crossing's coordinate along its boundary.
    slots: BTreeMap<(usize, usize), Number>,
    /// From each end: the curve, the vertices in the leaf, and the other end.
    chords: BTreeMap<End, (usize, Vec<Point>, End)>,
    polygons: Vec<Vec<Point>>,
    rng: &'a mut Rng,
}

/// The polygons in local coordinates. They are feasible unless a chord happens to pass through or
/// all but through a site; then another try will do.
pub(super) fn trace(
    program: &Program,
    answer: &Answer,
    portals: &Portals,
    rng: &mut Rng,
) -> Option<Vec<Vec<Point>>> {
    let step = power_of_ten_below(&(&portals.width / &500.into()), 0);
    let polygons = vec![Vec::new(); program.guess.curves().count_ones() as usize];
    let (slots, chords) = Default::default();
    let mut tracer = Tracer { program, portals, step, slots, chords, polygons, rng };
    for (leaf, state) in &answer.leaves {
        tracer.draw_leaf(*leaf, state)?;
    }
    let Tracer { mut chords, mut polygons, .. } = tracer;
    while let Some((&start, _)) = chords.first_key_value() {
        let mut end = start;
        while let Some((curve, points, last @ (portal, rank, side))) = chords.remove(&end) {
            chords.remove(&last);
            polygons[curve].extend(points);
            end = (portal, rank, 1 - side);
        }
    }
    Some(polygons)
}

impl Tracer<'_> {
    fn ends(&self, leaf: usize, state: &State) -> Vec<End> {
        let (tree, mut ends) = (self.program.tree, Vec::new());
        for marks in state.marks.chunk_by(|a, b| a.place() == b.place()) {
            let (portal, count) = (tree.nodes[leaf].rim[marks[0].place()], marks.len());
            let side = usize::from(tree.portals[portal].leaves[1].0 == leaf);
            let ascends = tree.portals[portal].ascends(side);
            ends.extend(
                (0..count).map(|i| (portal, if ascends { i } else { count - 1 - i }, side)),
            );
        }
        ends
    }

    /// The point of the leaf's outline opposite a crossing. `bend` is the outline's curvature.
    fn inner_point(&mut self, cell: Cell, bend: &Number, (index, rank, side): End) -> Point {
        let portal = &self.program.tree.portals[index];
        let (boundary, share) = (portal.boundary, portal.share);
        let along = self.slots.entry((index, rank)).or_insert_with(|| {
            let grid = u64::from(share.bottom) + 1;
            let start = self.portals.start(boundary.length, grid, share.top.into());
            let steps = STEPS_APART * (rank as u32 + 1) + self.rng.u32(1..STEPS_APART - 10);
            &(&Number::from((&start / &self.step).floor() + steps) * &self.step)
                + &boundary.start.into()
        });
        let off_middle = &*along - &Number::ratio(2 * cell.corner[boundary.axis] + cell.side, 2);
        let depth = &self.step + &(bend * &(&off_middle * &off_middle));
        let across = &Number::from(boundary.line) + &if side == 1 { depth } else { -&depth };
        on_axis(boundary.axis, along.clone(), across)
    }

    fn draw_leaf(&mut self, leaf: usize, state: &State) -> Option<()> {
        let Kind::Leaf(cell, site) = self.program.tree.nodes[leaf].kind else { return None };
        let bend = power_of_ten_below(&(&self.step / &(2 * cell.side * cell.side).into()), 0);
        let (ends, partners) = (self.ends(leaf, state), state.partners()?);
        let points: Vec<Point> =
            ends.iter().map(|&end| self.inner_point(cell, &bend, end)).collect();
        let mut apexes = vec![None; ends.len()];
        if let Some(site) = site {
            let nudge = &bend * &Number::decimal(1, -3);
            for (first, apex) in self.apexes(state, site, &points, &partners, &nudge)? {
                (apexes[first], apexes[partners[first]]) = (Some(apex.clone()), Some(apex));
            }
            if state.closed != 0 {
                self.polygons[state.closed.ilog2() as usize] =
                    self.tiny_loop(site, &(&nudge * &bend));
            }
        }
        for ((mark, &last), apex) in partners.iter().enumerate().zip(apexes) {
            let path = [points[mark].clone()].into_iter().chain(apex).chain([points[last].clone()]);
            self.chords.insert(ends[mark], (state.marks[mark].curve(), path.collect(), ends[last]));
        }
        Some(())
    }

    /// The first mark of each chord that is bent, and its vertex: just behind the site, in the
    /// order of the chords, or on the site for the tour that visits it.
    fn apexes(
        &self,
        state: &State,
        site: Site,
        points: &[Point],
        partners: &[usize],
        nudge: &Number,
    ) -> Option<Vec<(usize, Point)>> {
        let at = centre(site);
        let detour = |(mark, &partner): (usize, &usize)| {
            let [a, b] = [mark.min(partner), mark.max(partner)].map(|mark| &points[mark]);
            let extra = Detour::new([a.to_f64(), b.to_f64()], at.to_f64()).extra;
            Detour { holds_site: orientation(a, b, &at).is_lt(), extra }
        };
        let detours: Vec<Detour> = partners.iter().enumerate().map(detour).collect();
        let (gap, _) = self.program.cheapest_gap(state, site, &detours)?;
        let bent = |holds_site: bool| {
            let detours = &detours;
            (0..points.len()).filter(move |&first| {
                let holds_gap = first < gap && gap <= partners[first];
                first < partners[first]
                    && detours[first].holds_site == holds_site
                    && holds_gap != holds_site
            })
        };
        // From the gap to the site: out of the chords round the one, and into those round the other.
        let order: Vec<usize> = bent(false).rev().chain(bent(true)).collect();
        let Some(&nearest) = order.first() else { return Some(Vec::new()) };
        let middle = points[nearest].towards(&points[partners[nearest]], &Number::ratio(1, 2));
        let is_visit = !self.program.guess.fences && state.closed == 0;
        let apex = |depth: i64| at.towards(&middle, &(nudge * &(-depth).into()));
        Some(order.into_iter().zip((i64::from(!is_visit)..).map(apex)).collect())
    }

    /// A triangle round the site or, for a tour, through it.
    fn tiny_loop(&self, site: Site, size: &Number) -> Vec<Point> {
        let Point { x, y } = centre(site);
        let first = if self.program.guess.fences { [-2, -3] } else { [0, 0] };
        let corner =
            |[dx, dy]: [i64; 2]| Point::new(&x + &(size * &dx.into()), &y + &(size * &dy.into()));
        [first, [5, 1], [-1, 4]].map(corner).into()
    }
}
