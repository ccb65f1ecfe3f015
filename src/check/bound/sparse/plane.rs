//! The geometry of a core, under the symbolic perturbation that leaves no three vertices in line.

use crate::Error;
use crate::check::Checked;
use crate::check::bound::grid::{Spot, cross, dot};
use crate::check::bound::setting::{Region, Setting};
use crate::check::bound::triangulation::order::{afford_exact, turns_left};
use crate::exact::{Frame, Site};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

pub(crate) const MAX_CORE: usize = 4096;
/// The most grid steps that a core spans on an axis.
const MAX_SPAN: i64 = 1 << 50;
/// The most cost of a point, which stands for about 4,096 bits.
const MAX_POINT_COST: u64 = 64 * 64;
/// Cotangents and thresholds count parts of 1 in so many.
pub(crate) const COTANGENT_SCALE: i128 = 1024;

pub(crate) struct Plane<'a> {
    pub colors: Vec<Region>,
    pub spots: Vec<Spot>,
    /// The number of vertices of each colour.
    pub counts: [usize; 3],
    /// The vertices from left to right, and the place of each in that order.
    pub by_x: Vec<usize>,
    places: Vec<usize>,
    /// The corners of the convex hull, anticlockwise.
    pub hull: Vec<usize>,
    sites: Vec<Site<'a>>,
    exact_work: AtomicU64,
}

impl<'a> Plane<'a> {
    pub(crate) fn new(setting: &Setting<'a>, core: &[usize]) -> Checked<Self> {
        let refuse = |what: String| Err(Error::limit(format!("a sparse core {what}")).into());
        if core.len() > MAX_CORE {
            return refuse(format!("has over {MAX_CORE} terminals; leave some out"));
        }
        let terminals = core.iter().filter_map(|&at| setting.terminal(at).ok());
        if terminals.clone().any(|terminal| terminal.point.cost() > MAX_POINT_COST) {
            return refuse("has a terminal of over 4,096 bits; leave it out".into());
        }
        let core = setting.core(core)?;
        let spots: Vec<_> = core.iter().map(|terminal| terminal.spot).collect();
        let is_far = |axis: usize| {
            let least = spots.iter().map(|spot| spot[axis]).min().unwrap_or(0);
            spots.iter().any(|spot| spot[axis] - least > MAX_SPAN)
        };
        if is_far(0) || is_far(1) {
            return refuse("spans over 2^50 units; raise `unit_exponent`".into());
        }
        let mut by_x: Vec<_> = (0..core.len()).collect();
        // An earlier vertex is moved further right.
        by_x.sort_by(|&a, &b| core[a].point.x.cmp(&core[b].point.x).then(b.cmp(&a)));
        let mut places = vec![0; core.len()];
        by_x.iter().enumerate().for_each(|(place, &vertex)| places[vertex] = place);
        let frame = Frame::around(core.iter().map(|terminal| terminal.point));
        let mut plane = Self {
            colors: core.iter().map(|terminal| terminal.color).collect(),
            spots,
            counts: [0, 1, 2].map(|color| core.iter().filter(|at| at.color == color).count()),
            by_x,
            places,
            hull: Vec::new(),
            sites: core.iter().map(|terminal| frame.site(terminal.point)).collect(),
            exact_work: AtomicU64::new(0),
        };
        plane.hull = plane.chains(&plane.by_x).map(|mut chain| chain.split_off(1)).concat();
        Ok(plane)
    }

    pub(crate) fn len(&self) -> usize {
        self.spots.len()
    }

    /// A corner of the hull, between the one before and the one after it.
    pub(crate) fn around(&self, place: usize) -> [usize; 3] {
        [self.hull.len() - 1, 0, 1].map(|step| self.hull[(place + step) % self.hull.len()])
    }

    /// Refuses to go on once the orientations have taken too much exact arithmetic.
    pub(super) fn afford(&self) -> Checked {
        afford_exact(self.exact_work.load(Relaxed))
    }

    /// More than the spots can be wrong in a product of the vectors from `apex` to `a` and to `b`.
    #[inline]
    fn error(&self, apex: usize, a: usize, b: usize) -> i128 {
        let [x, y] = self.spots[apex];
        let reach = |to: usize| (self.spots[to][0] - x).abs() + (self.spots[to][1] - y).abs();
        (reach(a) + reach(b) + 2).into()
    }

    /// Whether three different vertices turn left.
    #[inline]
    pub(crate) fn turns_left(&self, a: usize, b: usize, c: usize) -> bool {
        let area = cross(self.spots[a], self.spots[b], self.spots[c]);
        if area.abs() >= self.error(a, b, c) { area > 0 } else { self.turns_left_exactly(a, b, c) }
    }

    #[cold]
    fn turns_left_exactly(&self, a: usize, b: usize, c: usize) -> bool {
        let first = a.min(b).min(c);
        let [b, c] = if first == a {
            [b, c]
        } else if first == b {
            [c, a]
        } else {
            [a, b]
        };
        let mut work = 0;
        let is_left = turns_left(&self.sites[first], &self.sites[b], &self.sites[c], &mut work);
        if work > 0 {
            self.exact_work.fetch_add(work, Relaxed);
        }
        is_left
    }

    /// More than the scalar product of the true vectors from `apex` to `a` and to `b`.
    #[inline]
    fn product_above(&self, apex: usize, a: usize, b: usize) -> i128 {
        dot(self.spots[apex], self.spots[a], self.spots[b]) + self.error(apex, a, b)
    }

    /// Whether [`Self::cotangent_above`] is at most 0.
    #[inline]
    pub(super) fn is_obtuse(&self, apex: usize, a: usize, b: usize) -> bool {
        self.product_above(apex, a, b) <= 0
    }

    /// Strictly more than the scaled cotangent of the angle at `apex`, for all small perturbations.
    /// `i64::MAX` stands for no bound.
    pub(crate) fn cotangent_above(&self, apex: usize, a: usize, b: usize) -> i64 {
        let area = cross(self.spots[apex], self.spots[a], self.spots[b]).abs();
        let (product, error) = (self.product_above(apex, a, b), self.error(apex, a, b));
        let area = if product > 0 { area - error } else { area + error };
        if area <= 0 {
            return i64::MAX;
        }
        let ceiling = -(-COTANGENT_SCALE * product).div_euclid(area);
        ceiling.clamp((-i64::MAX).into(), i64::MAX.into()) as i64
    }

    /// The lower chain of the hull from the left, and the upper one from the right (Andrew).
    fn chains(&self, by_x: &[usize]) -> [Vec<usize>; 2] {
        let chain = |vertices: &mut dyn Iterator<Item = &usize>| {
            let mut chain = Vec::new();
            for &vertex in vertices {
                while matches!(chain[..], [.., a, b] if !self.turns_left(a, b, vertex)) {
                    chain.pop();
                }
                chain.push(vertex);
            }
            chain
        };
        [chain(&mut by_x.iter()), chain(&mut by_x.iter().rev())]
    }

    /// The other vertices in the convex hull of some distinct ones, of which there is at least one.
    pub(crate) fn enclosed(&self, members: &[usize]) -> Vec<usize> {
        let mut members = members.to_vec();
        members.sort_unstable_by_key(|&member| self.places[member]);
        let [lower, upper] = self.chains(&members);
        let (mut below, mut above, mut enclosed) = (0, upper.len() - 1, Vec::new());
        for pair in members.windows(2) {
            let between = &self.by_x[self.places[pair[0]] + 1..self.places[pair[1]]];
            enclosed.extend(between.iter().filter(|&&vertex| {
                self.turns_left(lower[below], lower[below + 1], vertex)
                    && self.turns_left(upper[above - 1], upper[above], vertex)
            }));
            below += usize::from(lower[below + 1] == pair[1]);
            above -= usize::from(upper[above - 1] == pair[1]);
        }
        enclosed
    }
}
