//! Every edge and every empty triangle of a core. The triangles come from the visibility graphs of
//! star-shaped polygons (Dobkin, Edelsbrunner and Overmars), and are filed under their last edge.

use super::plane::Plane;
use crate::Error;
use crate::check::Checked;
use crate::check::bound::grid::{dot, least_distance};
use std::cmp::Ordering;

pub(crate) const MAX_TRIANGLES: usize = 48_000_000;

/// An edge. Its number is its place in the order of lengths.
#[derive(Clone, Copy)]
pub(crate) struct Pair {
    ends: [u16; 2],
    /// The cost of each strand.
    pub length: i64,
}

impl Pair {
    /// In ascending order.
    pub(crate) fn ends(self) -> [usize; 2] {
        self.ends.map(usize::from)
    }
}

/// A *side* is twice the number of an edge for its left, seen from its lower end, and one more for
/// its right. It is directed so that its faces lie on its left.
pub(crate) struct Cells<'a> {
    pub plane: Plane<'a>,
    pub pairs: Vec<Pair>,
    /// The side from `a` to `b` is at `a · n + b`.
    sides: Vec<u32>,
    /// Where the triangles of each side start.
    starts: Vec<u32>,
    triangles: Vec<[u32; 2]>,
}

impl<'a> Cells<'a> {
    /// The steps that a core of this size is charged.
    pub(crate) fn work(count: usize) -> u64 {
        60 * (count as u64).pow(2)
    }

    pub(crate) fn new(plane: Plane<'a>) -> Checked<Self> {
        let (count, spots) = (plane.len(), &plane.spots);
        let found = empty_triangles(&plane)?;
        // A squared length has at most 102 bits, and a vertex 12.
        let key = |a: usize, b: usize| {
            dot(spots[a], spots[b], spots[b]).unsigned_abs() << 24 | (a << 12 | b) as u128
        };
        let mut keys: Vec<_> =
            (0..count).flat_map(|a| (a + 1..count).map(move |b| key(a, b))).collect();
        keys.sort_unstable();
        let (mut pairs, mut sides) = (Vec::with_capacity(keys.len()), vec![0; count * count]);
        for (left, key) in (0..).step_by(2).zip(keys) {
            let [a, b] = [key >> 12, key].map(|bits| (bits & 0xfff) as usize);
            (sides[a * count + b], sides[b * count + a]) = (left, left + 1);
            let length = least_distance(spots[a], spots[b]);
            pairs.push(Pair { ends: [a as u16, b as u16], length });
        }
        let filed = |corners: &[u16; 3]| {
            let [a, b, c] = corners.map(usize::from);
            let [x, y, z] = [a * count + b, b * count + c, c * count + a].map(|at| sides[at]);
            [(x, [y, z]), (y, [z, x]), (z, [x, y])].into_iter().fold((0, [0; 2]), Ord::max)
        };
        // A counting sort: the ends move back to the starts as the triangles are put in.
        let mut starts = vec![0; 2 * pairs.len() + 1];
        found.iter().for_each(|corners| starts[filed(corners).0 as usize] += 1);
        (1..starts.len()).for_each(|side| starts[side] += starts[side - 1]);
        let mut triangles = vec![[0; 2]; found.len()];
        for (side, others) in found.iter().map(filed) {
            starts[side as usize] -= 1;
            triangles[starts[side as usize] as usize] = others;
        }
        Ok(Self { plane, pairs, sides, starts, triangles })
    }

    pub(crate) fn side(&self, tail: usize, head: usize) -> usize {
        self.sides[tail * self.plane.len() + head] as usize
    }

    /// The tail and the head of a side.
    pub(crate) fn ends(&self, side: usize) -> [usize; 2] {
        let [low, high] = self.pairs[side / 2].ends();
        if side.is_multiple_of(2) { [low, high] } else { [high, low] }
    }

    /// The triangles filed under a side, each as its next two sides anticlockwise.
    pub(crate) fn filed(&self, side: usize) -> &[[u32; 2]] {
        &self.triangles[self.starts[side] as usize..self.starts[side + 1] as usize]
    }
}

/// Each is anticlockwise from its leftmost corner.
fn empty_triangles(plane: &Plane) -> Checked<Vec<[u16; 3]>> {
    let mut triangles = Vec::new();
    for (place, &apex) in plane.by_x.iter().enumerate() {
        let mut star = plane.by_x[place + 1..].to_vec();
        star.sort_unstable_by(|&a, &b| match a == b {
            true => Ordering::Equal,
            false if plane.turns_left(apex, a, b) => Ordering::Less,
            false => Ordering::Greater,
        });
        // Each vertex of the star has a queue of the earlier ones that it sees.
        let (mut seen, mut queues, mut stack) = (Vec::new(), vec![0..0; star.len()], Vec::new());
        for next in 1..star.len() {
            let first = seen.len();
            stack.push(next - 1);
            while let Some(&at) = stack.last() {
                match seen[queues[at].clone()].first() {
                    Some(&front) if plane.turns_left(star[front], star[at], star[next]) => {
                        queues[at].start += 1;
                        stack.push(front);
                    }
                    _ => {
                        stack.pop();
                        seen.push(at);
                        triangles.push([apex, star[at], star[next]].map(|corner| corner as u16));
                    }
                }
            }
            queues[next] = first..seen.len();
            plane.afford()?;
            if triangles.len() > MAX_TRIANGLES {
                let message = format!(
                    "a sparse core has over {MAX_TRIANGLES} empty triangles; use a smaller core"
                );
                return Err(Error::limit(message).into());
            }
        }
    }
    Ok(triangles)
}
