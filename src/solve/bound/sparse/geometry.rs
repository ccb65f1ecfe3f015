//! What the relaxations of all cases of a core share: its cells, its scale and its first edges.

use super::listing::close;
use crate::check::bound::grid::Spot;
use crate::check::bound::setting::Setting;
use crate::check::bound::sparse::cells::Cells;
use crate::check::bound::sparse::plane::Plane;
use crate::planar::floats::{determinant, distance};
use crate::solve::bound::delaunay::delaunay;
use fastrand::Rng;
use rustc_hash::FxHashSet;
use spade::Triangulation;

/// So many nearest neighbours of each terminal are listed at the start.
const NEIGHBOURS: usize = 6;

pub(super) struct Geometry<'a> {
    /// The terminal of each vertex.
    pub members: Vec<usize>,
    pub cells: Cells<'a>,
    /// The grid steps in a float's 1: a usual distance between neighbours.
    pub unit: f64,
    inverse: f32,
    /// For each vertex, the usual distance between terminals near it.
    pub spacings: Vec<f32>,
    /// Their harmonic mean.
    pub fine_spacing: f32,
    /// A closed set with the Delaunay edges, the hull and the nearest neighbours.
    pub first_edges: FxHashSet<usize>,
}

impl<'a> Geometry<'a> {
    /// `None` if the checker would not take this core.
    pub(super) fn new(setting: &Setting<'a>, members: &[usize]) -> Option<Self> {
        let (members, cells) = numbered(setting, members)?;
        let count = members.len();
        let (mut near, mut first) = (vec![Vec::new(); count], Vec::new());
        for (number, pair) in cells.pairs.iter().enumerate() {
            let [a, b] = pair.ends();
            for [from, to] in [[a, b], [b, a]] {
                if near[from].len() < NEIGHBOURS {
                    near[from].push((to, pair.length.max(1) as f64));
                    first.push(number);
                }
            }
        }
        // On random points of density 1, the fourth neighbour is about 1.1 away.
        let reach = |near: &[(usize, f64)]| near[near.len().min(4) - 1].1;
        let spacing = |own: &Vec<(usize, f64)>| {
            let all = own.iter().map(|&(other, _)| reach(&near[other])).chain([reach(own)]);
            0.9 * (all.map(f64::sqrt).sum::<f64>() / (own.len() + 1) as f64).powi(2)
        };
        let spacings: Vec<_> = near.iter().map(spacing).collect();
        let unit = spacings.iter().sum::<f64>() / count as f64;
        let spacings: Vec<_> = spacings.iter().map(|spacing| (spacing / unit) as f32).collect();
        let fine_spacing = count as f32 / spacings.iter().map(|it| it.recip()).sum::<f32>();
        let inverse = unit.recip() as f32;
        let first_edges = FxHashSet::default();
        let mut core = Self { members, cells, unit, inverse, spacings, fine_spacing, first_edges };
        let number = |[a, b]: [usize; 2]| core.cells.side(a, b) / 2;
        let triangulation = delaunay(core.cells.plane.spots.iter().copied());
        let ends = triangulation.undirected_edges().map(|edge| edge.vertices());
        first.extend(ends.map(|ends| number(ends.map(|end| end.data().number as usize))));
        let hull = (0..core.cells.plane.hull.len()).map(|place| core.cells.plane.around(place));
        first.extend(hull.map(|[_, from, to]| number([from, to])));
        let mut closed = FxHashSet::default();
        first.into_iter().for_each(|number| close(&core, &mut closed, number, |_| ()));
        core.first_edges = closed;
        Some(core)
    }

    /// The number of triangles filed under an edge.
    pub(super) fn faces(&self, number: usize) -> usize {
        self.cells.filed(2 * number).len() + self.cells.filed(2 * number + 1).len()
    }

    pub(super) fn whole(&self, value: f32) -> i64 {
        (f64::from(value) * self.unit) as i64
    }

    #[inline]
    pub(super) fn real(&self, units: i64) -> f32 {
        units as f32 * self.inverse
    }
}

/// An order of the vertices, with its cells.
///
/// The order decides the perturbation. One that keeps neighbours close in memory bends a line of
/// terminals into a convex chain, all of whose triangles are empty. A random one does not.
fn numbered<'a>(setting: &Setting<'a>, members: &[usize]) -> Option<(Vec<usize>, Cells<'a>)> {
    let spot = |&member: &usize| Some((member, setting.terminals[member]?.spot));
    let mut placed: Vec<_> = members.iter().filter_map(spot).collect();
    order_by_halves(&mut placed);
    let mut members: Vec<_> = placed.iter().map(|pair| pair.0).collect();
    if has_long_lines(&placed) {
        Rng::with_seed(0).shuffle(&mut members);
    }
    let cells = Cells::new(Plane::new(setting, &members).ok()?).ok()?;
    Some((members, cells))
}

/// Whether many terminals are about in line with the next two.
fn has_long_lines(placed: &[(usize, Spot)]) -> bool {
    let is_flat = |three: &&[(usize, Spot)]| {
        let from_first = |at: usize| [0, 1].map(|k| (three[at].1[k] - three[0].1[k]) as f64);
        let (u, v) = (from_first(1), from_first(2));
        determinant([0.0; 2], u, v).abs() <= 2.0 * (distance([0.0; 2], u) + distance([0.0; 2], v))
    };
    10 * placed.windows(3).filter(is_flat).count() > placed.len()
}

/// The order of the leaves of a k-d tree, in which neighbours mostly stand close.
fn order_by_halves(placed: &mut [(usize, Spot)]) {
    let span = |axis: usize| {
        let values = placed.iter().map(|pair| pair.1[axis]);
        values.clone().max().unwrap_or(0) - values.min().unwrap_or(0)
    };
    if placed.len() > 2 {
        let (axis, middle) = (usize::from(span(1) > span(0)), placed.len() / 2);
        placed.select_nth_unstable_by_key(middle, |&(member, spot)| (spot[axis], member));
        let (low, high) = placed.split_at_mut(middle);
        order_by_halves(low);
        order_by_halves(high);
    }
}
