//! Which vertices lie left of which lines, after a perturbation that leaves no three on a line.

use crate::Error;
use crate::check::Checked;
use crate::exact::{Frame, Point, Site};
use std::ops::BitAnd;

/// The limit on arithmetic with long numbers for one core.
const MAX_EXACT_WORK: u64 = 1 << 29;

/// A set of vertices, each below [`Set::CAPACITY`].
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Set([u64; 4]);

impl Set {
    pub(crate) const CAPACITY: usize = 256;

    pub(crate) fn insert(&mut self, vertex: usize) {
        self.0[vertex / 64] |= 1 << (vertex % 64);
    }

    pub(crate) fn contains(&self, vertex: usize) -> bool {
        self.0[vertex / 64] >> (vertex % 64) & 1 == 1
    }

    pub(crate) fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }
}

impl BitAnd for Set {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }
}

impl FromIterator<usize> for Set {
    fn from_iter<I: IntoIterator<Item = usize>>(vertices: I) -> Self {
        let mut set = Self::default();
        vertices.into_iter().for_each(|vertex| set.insert(vertex));
        set
    }
}

pub(crate) struct Order {
    count: usize,
    left: Vec<Set>,
}

impl Order {
    /// The points must be distinct.
    pub(super) fn new(points: &[&Point]) -> Checked<Self> {
        let (count, frame) = (points.len(), Frame::around(points.iter().copied()));
        let sites: Vec<_> = points.iter().map(|point| frame.site(point)).collect();
        let (mut left, mut work) = (vec![Set::default(); count * count], 0);
        for [i, j, k] in triples(count) {
            let is_left = turns_left(&sites[i], &sites[j], &sites[k], &mut work);
            afford_exact(work)?;
            let [a, b, c] = if is_left { [i, j, k] } else { [i, k, j] };
            left[a * count + b].insert(c);
            left[b * count + c].insert(a);
            left[c * count + a].insert(b);
        }
        Ok(Self { count, left })
    }

    /// The vertices left of the line from `a` to `b`.
    pub(crate) fn left(&self, a: usize, b: usize) -> &Set {
        &self.left[a * self.count + b]
    }

    /// The vertex after this one, anticlockwise round the hull, if it lies on the hull.
    pub(super) fn next_on_hull(&self, vertex: usize) -> Option<usize> {
        (0..self.count).find(|&next| self.left(vertex, next).len() == self.count - 2)
    }

    /// The triangles with no vertex inside, each anticlockwise.
    pub(super) fn empty_triangles(&self) -> impl Iterator<Item = [usize; 3]> {
        let anticlockwise = |[i, j, k]: [usize; 3]| match self.left(i, j).contains(k) {
            true => [i, j, k],
            false => [i, k, j],
        };
        triples(self.count).map(anticlockwise).filter(|&[a, b, c]| {
            *self.left(a, b) & *self.left(b, c) & *self.left(c, a) == Set::default()
        })
    }

    /// Whether a vertex lies in the convex hull of a set that is not empty and lacks infinity.
    pub(crate) fn in_hull(&self, vertex: usize, set: &Set) -> bool {
        let others = set.len() - 1;
        let tangent =
            |to: usize| set.contains(to) && (*self.left(vertex, to) & *set).len() == others;
        set.contains(vertex) || !(0..self.count).any(tangent)
    }
}

/// Refuses a core whose orientations have taken too much arithmetic with long numbers.
pub(crate) fn afford_exact(work: u64) -> Checked {
    if work > MAX_EXACT_WORK {
        let message = "a core has too many long numbers on one line; use a smaller core";
        return Err(Error::limit(message).into());
    }
    Ok(())
}

fn triples(count: usize) -> impl Iterator<Item = [usize; 3]> {
    let from = move |i| (i + 1..count).flat_map(move |j| (j + 1..count).map(move |k| [i, j, k]));
    (0..count).flat_map(from)
}

/// `first` precedes the others in the core, so it is moved furthest: up, and far less to the right.
pub(crate) fn turns_left(first: &Site, b: &Site, c: &Site, work: &mut u64) -> bool {
    let moved = || c.point.x.cmp(&b.point.x).then_with(|| b.point.y.cmp(&c.point.y));
    c.side_counting(first, b, work).then_with(moved).is_gt()
}
